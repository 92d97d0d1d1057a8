"""A model from a NetworkX graph."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

import networkx as nx

from motp_graph.intake.design_rules import with_rules
from motp_graph.intake.edges import lanes_from_edges, open_edges
from motp_graph.intake.facts import HUB_HINT, Fact, places_from
from motp_graph.intake.finishing import directed, maximised_among
from motp_graph.intake.from_graph.attributes import Attributes
from motp_graph.intake.from_graph.card import (
    modes_in,
    own_modes,
    priced,
    with_names_matched,
    without_saved_rates,
)
from motp_graph.intake.from_graph.lanes import graph_edges, take_fixed, take_own_rates, take_values
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE, POS, nested
from motp_graph.intake.from_graph.parts import Parts, note_months, parts_of
from motp_graph.intake.from_graph.positions import node_positions
from motp_graph.intake.from_graph.sites import has_hubs, node_facts, site_of
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.notes import Notes, Part
from motp_graph.intake.rate_card.made_lanes import has_hub_kind
from motp_graph.intake.wording.captions import Wording, header_caption, term_captions, wording_of
from motp_graph.intake.wording.paid_once import check_paid_once
from motp_graph.intake.wording.rules import as_yes_or_no
from motp_graph.intake.wording.unit_words import units_differ
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    BOUNDS,
    MEASURES,
    means,
    term_of,
)
from motp_graph.model.design.choices import DesignRules
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.messages import Option
from motp_graph.model.numbers import Exact, exact
from motp_graph.model.tables.lanes import lane_term_columns
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import with_fleets
from motp_graph.model.tables.names import DiGraph, Name, plain_name
from motp_graph.model.tables.places import CHARGES, LIMITS, Place, term_columns
from motp_graph.model.tables.rate_card import distance_unit, every_rate, priced_measures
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
    periods: Iterable[Name] | None = None,
    modes: Any = None,
) -> Model:
    """`named` gives the attribute that the user says has each meaning. `modes` is a table."""
    if not isinstance(graph, nx.DiGraph):
        raise InputError("the graph must be a NetworkX DiGraph or MultiDiGraph")
    nodes = {node: nested(data, _is_figure) for node, data in graph.nodes(data=True)}
    parts = parts_of(graph, periods, nodes.values(), notes, source)
    if not objectives and not named.keys() & {"cost", "time"}:
        objectives = _saved_names(graph, "objectives")
    also = [*also, *_saved_names(graph, "measures")]
    known = list(dict.fromkeys([*objectives, *also, *(maximise or ()), *MEASURES]))
    saved_card = own_modes(graph, known)
    card = saved_card if modes is None else modes_in(modes, known)
    makes_lanes = not graph.number_of_edges()
    if makes_lanes and not every_rate(card):
        raise InputError("the graph has no edges")

    on_edges = Attributes("edge", (data for *_, data in graph.edges(data=True)))
    if parts.are_stated:
        on_edges.take_stated(["lead"], named)
    take_fixed(on_edges, known, named)
    is_priced = graph.graph.get("priced") is True and not makes_lanes
    has_card = is_priced or bool(every_rate(card))
    rated = [*priced_measures(card, known), *take_own_rates(on_edges, known, named, has_card)]
    measures = take_values(on_edges, objectives, also, maximise, named, rated)
    for name in set(known) - set(measures.needed):
        on_edges.used.pop(f"fixed {name}", None)
    on_edges.take(BOUNDS, named)
    # An attribute of the edges may have the name of another one of the nodes, such as "demand".
    for_nodes = {x: name for x, name in named.items() if on_edges.used.get(x) != name}
    on_nodes = _node_attributes(nodes, measures.needed, for_nodes, parts)

    amounts = (x for kind in AMOUNTS for x in on_nodes.cells(on_nodes.used.get(kind)))
    products = parts.products(amounts)
    note_months(products, notes, source)
    if products and "product" in on_edges.present:
        on_edges.used["product"] = "product"
    if "weight" not in on_edges.present and on_edges.used.get("cost") == "weight":
        notes.guess(source, "no edge has a cost or a weight, so every cost is 0")
    if not on_nodes.used.keys() & {"demand", "supply"}:
        notes.guess(source, "no node has a demand, so there is nothing to deliver")
    _account(on_nodes, on_edges, measures.objectives[0], notes, source)
    for column, name in (*on_nodes.used.items(), *on_edges.used.items()):
        if column.startswith("fixed "):
            check_paid_once(column, str(name), source, len(parts.periods), notes)
    if _is_balanced_by_demand(nodes):
        _note_what_networkx_ignores(on_nodes, on_edges, named, notes, source)

    if transship is None:
        transship = bool(graph.graph.get("transship")) or has_hubs(graph, nodes, on_nodes.used)
        transship |= makes_lanes and has_hub_kind(card)
    sites, facts = _sites(graph, nodes, on_nodes.used, parts, transship, notes, source)

    if maximise is None and "maximised" in graph.graph:
        maximise = tuple(_saved_names(graph, "maximised"))
    used = on_edges.used
    attributes = {name: used.get(name, name) for name in measures.needed}
    edges = graph_edges(graph, products, card, notes, source)
    card = with_names_matched(card, list(dict.fromkeys(edge.mode for edge in edges)), products)
    edges = open_edges(edges, attributes, maximised_among(attributes, maximise))
    # NetworkX itself reads a missing "weight" as 0, so its graphs rely on that.
    zeros = dict.fromkeys(attributes.values() if rated else ["weight"], 0)
    if zeros.keys() & set(attributes.values()):
        edges = [edge._replace(data=zeros | dict(edge.data)) for edge in edges]
    table = lanes_from_edges(
        edges,
        attributes,
        used.get("minimum"),
        used.get("capacity"),
        modes=[mode.name for mode in card],
        terms={x: used[x] for x in lane_term_columns(measures.needed) if x in used},
    )

    units, titles = _wording(graph, on_nodes.used | used, measures.needed, notes, source)
    check_leg_count(table, len(products), len(parts.periods))
    model = Model(
        places_from(sites, products, facts, transship, parts.periods, notes),
        table,
        measures.objectives,
        modes=card,
        transship=transship,
        max_flow=graph.graph.get("max_flow") is True,
        # With whole loads, the saved values of the edges are without the vehicles' prices.
        rules=DesignRules(whole_loads=is_priced and _saved_rules(graph).whole_loads),
        geographic=GLOBE[0] in on_nodes.used,
        units=units,
        titles=titles,
    )
    if is_priced and modes is not None:
        model, is_priced = without_saved_rates(model, saved_card), False
    if (rated or model.has_rate_card) and not is_priced:
        _check_distance_unit(model)
        model = priced(model, None if makes_lanes else edges, attributes, notes)
    return _with_saved_terms(directed(model, maximise, notes), graph)


def _node_attributes(
    nodes: Mapping[Name, Mapping[Any, Any]],
    measures: tuple[str, ...],
    named: Mapping[str, str],
    parts: Parts,
) -> Attributes:
    attributes = Attributes("node", nodes.values())
    attributes.take_labels(named)
    attributes.take_opening_stock(named, parts.are_stated)
    attributes.take_stated((f"production {name}" for name in measures), named)
    attributes.take(_OF_NODES, named)
    attributes.take_terms(measures, named, parts.are_stated)
    return attributes


def _sites(
    graph: DiGraph,
    nodes: Mapping[Name, Mapping[Any, Any]],
    used: Mapping[str, Any],
    parts: Parts,
    transship: bool,
    notes: Notes,
    source: str,
) -> tuple[list[Place], list[Fact]]:
    positions = node_positions(nodes, used, notes, source)
    columns = {x: name for x, name in used.items() if x not in (*GLOBE, *PLANE)}
    sites, facts = [], []
    for site, (node, data) in enumerate(nodes.items()):
        own = list(node_facts(site, node, data, columns, parts))
        with located(f"node {node!r}"):
            if not transship and not any(x in used and used[x] in data for x in AMOUNTS):
                raise InputError(
                    f"it has no {used.get('demand', 'demand')!r} attribute; ", HUB_HINT
                )
            sites.append(site_of(graph, node, own, positions.get(node), transship))
        facts += own
    return sites, facts


def _check_distance_unit(model: Model) -> None:
    own, unit = model.units.get("distance"), distance_unit(model)
    if own is not None and units_differ("distance", own, unit):
        raise InputError(f"the distances are in {own}, but the rates are for each {unit}")


def _with_saved_terms(model: Model, graph: DiGraph) -> Model:
    """Add what `to_networkx` keeps among the graph's own attributes."""

    modes = {str(mode): mode for mode in model.mode_names}  # GraphML has made text of them
    fleets = {modes.get(str(x), x): most for x, most in _saved_figures(graph, "fleets").items()}
    modes_with_fleets = with_fleets(fleets | model.fleets, model.modes)
    model = replace(model, modes=modes_with_fleets, limits=_saved_figures(graph, "limits"))
    rules = _saved_rules(graph)
    with located("the graph's attributes"):
        return with_rules(model, rules)


def _saved_rules(graph: DiGraph) -> DesignRules:
    rules = {x: graph.graph[x] for x in DesignRules._fields if graph.graph.get(x) is not None}
    for name in rules.keys() & {"single_source", "whole_loads"}:
        with located(f"the graph's {name}"):
            rules[name] = as_yes_or_no(rules[name])
    return DesignRules(**rules)


def _wording(
    graph: DiGraph, used: Mapping[str, Any], measures: Sequence[str], notes: Notes, source: str
) -> Wording:
    """What the attributes' names say, or else the graph's own "units" and "titles"."""
    names = {name: str(used.get(name, name)) for name in measures}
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
    is_stated = plain_header(name) in (*LIMITS, "rule") or name.startswith(CHARGES)
    return is_stated or means(name, *AMOUNTS, "minimum") or bool(term_of(name))


def _account(nodes: Attributes, edges: Attributes, lead: str, notes: Notes, source: str) -> None:
    for axes in (GLOBE, PLANE):
        is_second = axes == PLANE and set(GLOBE) <= nodes.used.keys()
        if is_second or not set(axes) <= nodes.used.keys():
            nodes.used = {meaning: at for meaning, at in nodes.used.items() if meaning not in axes}
    for label, fault in (("rule", "not =, <= or >="), ("open", "not yes or no")):
        if (own := nodes.spelled(label)) and own not in (*nodes.used.values(), *nodes.unused()):
            notes.left_out.append(Part(f"the node attribute {own!r}", source, fault))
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
            is_term = meaning not in (*AMOUNTS, *BOUNDS) and (
                str(name).startswith(meaning) or plain_header(name) == meaning
            )
            is_stated = meaning in named or is_term or name == meaning != "supply"

            if changes_answer and not is_stated:
                notes.guess(
                    source,
                    f"the {each.kind} attribute {name!r} was taken as the {meaning}, though "
                    "NetworkX would ignore it; remove it to get the answer of NetworkX",
                )
