"""The lanes that a graph's edges stand for, and which of their attributes give values."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import count
from typing import Any

import networkx as nx

from motp_graph.intake.edges import Edge
from motp_graph.intake.from_graph.attributes import Attributes
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.notes import Notes
from motp_graph.intake.wording.measures import Measures, choose_measures
from motp_graph.intake.wording.vocabulary import BOUNDS, MEASURES, fixed_term, mentions
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.numbers import exact
from motp_graph.model.tables.lanes import EVERY_PRODUCT
from motp_graph.model.tables.modes import Mode, per_distance_columns
from motp_graph.model.tables.names import NO_MODE, DiGraph, Lane, Name, lane_label, plain_name
from motp_graph.model.tables.rate_card import every_rate


def take_own_rates(
    edges: Attributes, measures: Sequence[str], named: Mapping[str, str], has_card: bool
) -> list[str]:
    """Take the rates for each km, and return the measures that have one."""
    rated = []
    for measure in (name for name in measures if name != "distance"):
        for column in per_distance_columns(measure):
            rate = edges.spelled(column)
            if rate is None or column in measures or rate in named.values():
                continue
            if has_card or not _may_be_included(edges, measure, rate, named):
                edges.take_stated([column], named)
                rated.append(measure)
    return rated


def take_fixed(edges: Attributes, measures: Sequence[str], named: Mapping[str, str]) -> None:
    """Take what an edge pays once, so that it is not mistaken for what each unit pays."""
    own = {plain_header(name) for name in measures}
    free = (x for x in edges.unused() if plain_header(x) not in own and x not in named.values())
    by_words = {fixed_term(str(name), tuple(measures)): name for name in free}
    for column in (f"fixed {name}" for name in measures):
        if plain_header(column) in own:
            continue
        is_stated = column in named or edges.spelled(column) or column not in by_words
        edges.take_stated([column], named if is_stated else {column: by_words[column]})


def _may_be_included(edges: Attributes, measure: str, rate: Any, named: Mapping[str, str]) -> bool:
    """Whether each edge has a value of its own, which is no less than its rate would add."""
    found = edges.offered(named)
    own = [edges.present[at] for at in found.get(measure, ()) if edges.present[at] != rate]
    own += ["weight"] if measure == "cost" and "weight" in edges.present else []
    if not own or any(own[0] not in data for data in edges.items):
        return False
    with suppress(KeyError, InputError):  # With no sound distances, the rate cannot be used.
        distance = edges.present[found["distance"][0]]
        by_rate = (
            (exact(data[own[0]]), exact(data[rate]) * exact(data[distance]))
            for data in edges.items
            if rate in data
        )
        return all(100 * value >= 99 * added for value, added in by_rate)  # it may be rounded
    return True


def take_values(
    edges: Attributes,
    objectives: Sequence[str],
    also: Sequence[str],
    maximise: Sequence[str] | None,
    named: Mapping[str, str],
    rated: Sequence[str],
) -> Measures:
    """The `rated` measures need no attribute, and then nor does the distance."""
    found = edges.offered(named)
    offered = {name for name in MEASURES if name in found or name in named}
    has_cost = "cost" in named or any(str(name).casefold() == "cost" for name in edges.present)
    has_others = bool((offered | set(rated)) - {"time"})
    is_weighed = not has_cost and ("weight" in edges.present or not has_others)
    if rated:
        also = [*also, *rated, *(offered & {"distance"})]
    offered |= {*rated, "cost"} if is_weighed else set(rated)
    measures = choose_measures(offered, objectives, also, maximise)
    if is_weighed and "cost" in measures.needed:
        has_values = not all(mentions(str(name), *BOUNDS) for name in edges.unused())
        if "weight" not in edges.present and has_values:
            raise unknown("edge attribute", "cost", edges.present)
        edges.used["cost"] = "weight"
    wanted = [name for name in measures.needed if name not in edges.used]
    optional = {*rated, "distance"} - set(edges.present) if rated else set()
    edges.take(wanted, {name: name for name in wanted if name not in optional} | dict(named))
    return measures


def graph_edges(
    graph: DiGraph, products: list[Name], card: Sequence[Mode], notes: Notes, source: str
) -> list[Edge]:
    index = {node: number for number, node in enumerate(graph)}
    edges = []
    for lane, data in _by_lane(graph, bool(products), card, notes, source).items():
        where, product = f"edge {lane_label(lane)}", EVERY_PRODUCT
        if lane[3:]:
            if lane[3] not in products:
                raise InputError(f"{where}: {unknown('product', lane[3], products)}")
            product = products.index(lane[3])
        edges.append(Edge(where, index[lane[0]], index[lane[1]], lane[2], data, product))
    return edges


def _by_lane(
    graph: DiGraph, has_products: bool, card: Sequence[Mode], notes: Notes, source: str
) -> dict[Lane, Mapping[str, Any]]:
    if isinstance(graph, nx.MultiDiGraph):
        keyed = list(graph.edges(keys=True, data=True))
    else:
        keyed = [(tail, head, NO_MODE, data) for tail, head, data in graph.edges(data=True)]
    names = [str(mode.name) for mode in card]
    if every_rate(card) and all(key == 0 for _, _, key, _ in keyed) and "0" not in names:
        keyed = [(tail, head, NO_MODE, data) for tail, head, _, data in keyed]  # NetworkX's own key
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
