"""A model from a NetworkX graph."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from numbers import Real
from typing import Any

import networkx as nx

from motp_graph.intake.edges import Edge, lanes_from_edges
from motp_graph.intake.facts import HUB_HINT, Fact, by_product, facts_in, places_from
from motp_graph.intake.finishing import directed, maximised_among
from motp_graph.intake.from_graph.attributes import Attributes
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE, POS, nested
from motp_graph.intake.from_graph.positions import node_positions
from motp_graph.intake.notes import Notes, Part
from motp_graph.intake.wording.captions import Wording, header_caption, term_captions, wording_of
from motp_graph.intake.wording.measures import Measures, choose_measures
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    BOUNDS,
    MEASURES,
    means,
    mentions,
    term_of,
)
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.messages import Option
from motp_graph.model.numbers import Exact, exact, exact_amount, readable
from motp_graph.model.tables.lanes import EVERY_PRODUCT
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import with_fleets
from motp_graph.model.tables.names import NO_MODE, DiGraph, Lane, Name, lane_label, plain_name
from motp_graph.model.tables.places import CHARGES, Place, Role, role_of, term_columns
from motp_graph.model.units import AMOUNT

_OF_NODES = ("demand", "supply", *GLOBE, *PLANE)


def model_of_graph(
    graph: DiGraph,
    notes: Notes,
    source: str,
    *,
    objectives: Sequence[str] = (),
    also: Sequence[str] = (),
    maximise: tuple[str, ...] | None = None,
    named: Mapping[str, str],
    transship: bool | None = None,
) -> Model:
    """`named` gives the attribute that the user says has each meaning."""
    if not isinstance(graph, nx.DiGraph):
        raise InputError("the graph must be a NetworkX DiGraph or MultiDiGraph")
    if not graph.number_of_edges():
        raise InputError("the graph has no edges")
    nodes = {node: nested(data, _is_figure) for node, data in graph.nodes(data=True)}
    on_nodes = Attributes("node", nodes.values())
    has_products = any(
        isinstance(cell, Mapping) for data in nodes.values() for cell in data.values()
    )
    lanes = _edges(graph, has_products, notes, source)

    on_edges = Attributes("edge", lanes.values())
    if not objectives and not named.keys() & {"cost", "time"}:
        objectives = _saved_names(graph, "objectives")
    also = [*also, *_saved_names(graph, "measures")]
    measures = _take_values(on_edges, objectives, also, maximise, named)
    on_edges.take(BOUNDS, named)
    # An attribute of the edges may have the name of another one of the nodes, such as "demand".
    for_nodes = {x: name for x, name in named.items() if on_edges.used.get(x) != name}
    on_nodes.take(_OF_NODES, for_nodes)
    terms = on_nodes.take_terms(measures.needed, for_nodes)

    products = on_nodes.products()
    if products and "product" in on_edges.present:
        on_edges.used["product"] = "product"
    if "weight" not in on_edges.present and on_edges.used.get("cost") == "weight":
        notes.guess(source, "no edge has a cost or a weight, so every cost is 0")
    if not on_nodes.used.keys() & {"demand", "supply"}:
        notes.guess(source, "no node has a demand, so there is nothing to deliver")
    _account(on_nodes, on_edges, measures.objectives[0], notes, source)
    if _is_balanced_by_demand(nodes):
        _note_what_networkx_ignores(on_nodes, on_edges, named, notes, source)

    if transship is None:
        transship = bool(graph.graph.get("transship")) or _has_hubs(graph, nodes, on_nodes.used)
    positions = node_positions(nodes, on_nodes.used, notes, source)
    index = {node: number for number, node in enumerate(graph)}
    # NetworkX itself reads a missing "weight" as 0, so its graphs rely on that.
    edges = []
    for at, data in lanes.items():
        where, product = f"edge {lane_label(at)}", EVERY_PRODUCT
        if products and at[3:]:
            if at[3] not in products:
                raise InputError(f"{where}: {unknown('product', at[3], products)}")
            product = products.index(at[3])
        edges.append(Edge(where, index[at[0]], index[at[1]], at[2], {"weight": 0, **data}, product))
    sites = []
    facts: list[Fact] = []
    for site, (node, data) in enumerate(nodes.items()):
        given = {meaning: data[name] for meaning, name in on_nodes.used.items() if name in data}
        with located(where := f"node {node!r}"):
            if not given.keys() & set(AMOUNTS) and not transship:
                lacking = on_nodes.used.get("demand", "demand")
                raise InputError(f"it has no {lacking!r} attribute; ", HUB_HINT)
            needs = _needs(given, on_nodes.used)
            sites.append(_site(graph, node, needs, positions.get(node), transship))
        if products:
            facts += (Fact(site, product, "demand", need, where) for product, need in needs.items())
        for column in given.keys() & terms:
            facts += facts_in(given[column], site, column, where)
    used = on_edges.used
    if products:
        sites = [replace(site, amount=0) for site in sites]
    attributes = {name: used[name] for name in measures.needed}
    if maximise is None and "maximised" in graph.graph:
        maximise = tuple(_saved_names(graph, "maximised"))
    table = lanes_from_edges(
        edges,
        attributes,
        used.get("minimum"),
        used.get("capacity"),
        maximised=maximised_among(attributes, maximise),
    )

    units, titles = _wording(graph, on_nodes.used | used, measures.needed, notes, source)
    check_leg_count(table, len(products))
    places = places_from(sites, products, facts, transship)
    model = Model(
        places,
        table,
        measures.objectives,
        transship=transship,
        geographic=GLOBE[0] in on_nodes.used,
        units=units,
        titles=titles,
    )
    return _with_saved_terms(directed(model, maximise, notes), graph)


def _with_saved_terms(model: Model, graph: DiGraph) -> Model:
    """Add what `to_networkx` keeps among the graph's own attributes."""

    modes = {str(mode): mode for mode in model.mode_names}  # GraphML has made text of them
    fleets = {modes.get(str(x), x): most for x, most in _saved_figures(graph, "fleets").items()}
    return replace(
        model, modes=with_fleets(fleets, model.modes), limits=_saved_figures(graph, "limits")
    )


def _wording(
    graph: DiGraph, used: Mapping[str, Any], measures: Sequence[str], notes: Notes, source: str
) -> Wording:
    """What the attributes' names say, or else the graph's own "units" and "titles"."""
    names = {name: str(used[name]) for name in measures}
    captions = [
        header_caption(AMOUNT, str(used[x]), source) for x in (*AMOUNTS, *BOUNDS) if x in used
    ]
    captions += (
        header_caption(name, label, source)
        for name, label in names.items()
        if label != "weight"  # NetworkX's word, and not the user's
    )
    for column in (x for x in term_columns(measures) if x in used and x not in BOUNDS):
        captions += term_captions(column, str(used[column]), source)
    return wording_of(captions, measures, notes).with_saved(Wording.among(graph.graph), names)


def _saved_names(graph: DiGraph, key: str) -> list[str]:
    """What `to_networkx` lists in the graph's own attributes."""
    return [name for name in str(graph.graph.get(key, "")).split(",") if name]


def _saved_figures(graph: DiGraph, key: str) -> dict[Any, Exact]:
    """A mapping among the graph's own attributes, such as its fleets."""
    figures = nested(graph.graph, key.__eq__).get(key, {})
    with located(f"the graph's {key}"):
        if not isinstance(figures, Mapping):
            raise InputError("they must be a mapping from names to numbers")
        return {plain_name(name): exact(figure) for name, figure in figures.items()}


def _is_figure(name: str) -> bool:
    return means(name, *AMOUNTS, "minimum") or name.startswith(CHARGES) or bool(term_of(name))


def _take_values(
    edges: Attributes,
    objectives: Sequence[str],
    also: Sequence[str],
    maximise: Sequence[str] | None,
    named: Mapping[str, str],
) -> Measures:
    found = edges.offered(named)
    offered = {name for name in MEASURES if name in found or name in named}
    has_cost = "cost" in named or any(str(name).casefold() == "cost" for name in edges.present)
    is_weighed = not has_cost and ("weight" in edges.present or not offered - {"time"})
    measures = choose_measures(
        offered | {"cost"} if is_weighed else offered, objectives, also, maximise
    )
    if is_weighed and "cost" in measures.needed:
        has_values = not all(mentions(str(name), *BOUNDS) for name in edges.unused())
        if "weight" not in edges.present and has_values:
            raise unknown("edge attribute", "cost", edges.present)
        edges.used["cost"] = "weight"
    wanted = [name for name in measures.needed if name not in edges.used]
    edges.take(wanted, {name: name for name in wanted} | dict(named))
    return measures


def _account(nodes: Attributes, edges: Attributes, lead: str, notes: Notes, source: str) -> None:
    for axes in (GLOBE, PLANE):
        is_second = axes == PLANE and set(GLOBE) <= nodes.used.keys()
        if is_second or not set(axes) <= nodes.used.keys():
            nodes.used = {meaning: at for meaning, at in nodes.used.items() if meaning not in axes}
    for each in (nodes, edges):
        notes.used += (
            Part(meaning, source, f"{each.kind} attribute {name!r}")
            for meaning, name in each.used.items()
            if name in each.present
        )
        for name in each.unused():
            is_repeat = name == "weight" and any(
                each.is_copy(name, edges.used[lead], sign) for sign in (1, -1)
            )
            is_settled = name in ("place", "mode") or (name == POS and each is nodes)
            if not is_settled and not is_repeat:
                notes.left_out.append(Part(f"the {each.kind} attribute {name!r}", source))
                if each is edges and name == "demand" and "minimum" not in edges.used:
                    notes.hint(
                        "if it is a lower bound, use ", Option("columns", {"minimum": "demand"})
                    )


def _is_balanced_by_demand(nodes: Mapping[Name, Mapping[str, Any]]) -> bool:
    """Whether it is already a whole problem for NetworkX, with no other attribute of a node."""
    demands = [data.get("demand", 0) for data in nodes.values()]
    if not all(isinstance(demand, Real) for demand in demands) or not any(demands):
        return False
    return math.isclose(sum(x for x in demands if x > 0), -sum(x for x in demands if x < 0))


def _note_what_networkx_ignores(
    nodes: Attributes, edges: Attributes, named: Mapping[str, str], notes: Notes, source: str
) -> None:
    """Name each amount, bound or term that only a likeness of words has brought in."""
    for each in (nodes, edges):
        for meaning, name in each.used.items():
            changes_answer = meaning in BOUNDS if each is edges else meaning not in (*GLOBE, *PLANE)
            is_term = meaning not in (*AMOUNTS, *BOUNDS) and str(name).startswith(meaning)
            is_stated = meaning in named or is_term or name == meaning != "supply"

            if changes_answer and not is_stated:
                notes.guess(
                    source,
                    f"the {each.kind} attribute {name!r} was taken as the {meaning}, though "
                    "NetworkX would ignore it; remove it to get the answer of NetworkX",
                )


def _has_hubs(graph: DiGraph, nodes: Mapping[Name, Any], used: Mapping[str, Any]) -> bool:
    """Whether it is a network as NetworkX takes them, and not only origins and destinations."""
    amounts = [used[kind] for kind in ("demand", "supply") if kind in used]
    return any(
        (graph.succ[node] and graph.pred[node]) or not any(name in data for name in amounts)
        for node, data in nodes.items()
    )


def _needs(given: Mapping[str, Any], used: Mapping[str, Any]) -> dict[Name, Exact]:
    """A node's net demand by product, or under None."""
    needs: dict[Name, Exact] = {}
    for kind, sign in (("demand", 1), ("supply", -1)):
        for product, amount in by_product(given.get(kind, {})).items():
            with located(used[kind]):
                needs[plain_name(product)] = needs.get(product, 0) + sign * exact_amount(amount)
    return needs


def _site(
    graph: DiGraph,
    node: Name,
    needs: Mapping[Name, Exact],
    position: tuple[float, float] | None,
    transship: bool,
) -> Place:
    need = sum(needs.values())
    role = role_of(need)
    if not transship:
        roles = {_end(graph, node, each) for each in needs.values() if each}
        if len(roles) > 1:
            raise InputError("it supplies one product and demands another; ", HUB_HINT)
        role = _end(graph, node, need)
    name, own = plain_name(node), graph.nodes[node].get("place")
    if not transship and isinstance(name, tuple) and len(name) == 2 and name[0] == role:
        name = name[1] if own in (name[1], str(name[1])) else name  # as `node_keys` tagged it
    return Place(name, role, max(need, -need), position)


def _end(graph: DiGraph, node: Name, need: Exact) -> Role:
    """Which end of its lanes a node is, where nothing may pass through it."""
    sends, receives = bool(graph.succ[node]), bool(graph.pred[node])
    if sends and receives:
        raise InputError("lanes both enter and leave it; ", HUB_HINT)
    if (sends and need > 0) or (receives and need < 0):
        raise InputError(
            f"its demand is {readable(need)}, but its lanes {'leave' if sends else 'enter'} it; "
            "in NetworkX a supply is a negative demand"
        )
    if need == 0 and not sends and not receives:
        return "destination" if graph.nodes[node].get("role") == "destination" else "origin"
    return "destination" if receives or need > 0 else "origin"


def _edges(
    graph: DiGraph, has_products: bool, notes: Notes, source: str
) -> dict[Lane, Mapping[str, Any]]:
    if isinstance(graph, nx.MultiDiGraph):
        keyed = list(graph.edges(keys=True, data=True))
    else:
        keyed = [(tail, head, NO_MODE, data) for tail, head, data in graph.edges(data=True)]
    modes = {str(data.get("mode", key)) for _, _, key, data in keyed}
    edges: dict[Lane, Mapping[str, Any]] = {}
    renamed = []
    for tail, head, key, data in keyed:
        mode = plain_name(data.get("mode", key))
        has_product = has_products and data.get("product") not in (None, "")
        product = (plain_name(data["product"]),) if has_product else ()
        lane: Lane = (tail, head, mode, *product)
        if lane in edges:
            numbered = (f"{mode} {number}" for number in count(2))
            lanes = ((tail, head, name, *product) for name in numbered if name not in modes)
            lane = next(each for each in lanes if each not in edges)
            renamed.append((mode, lane))
        edges[lane] = data
    if renamed:
        mode, lane = renamed[0]
        notes.guess(
            source,
            "parallel edges have the same mode, so the later ones got modes of their own, as in "
            f"{lane_label(lane)}; a fleet or a what-if for {mode!r} does not apply to {lane[2]!r}",
        )
    return edges
