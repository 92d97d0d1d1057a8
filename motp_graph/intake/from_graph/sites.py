"""The sites that a graph's nodes stand for, and their figures."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from motp_graph.intake.facts import HUB_HINT, Fact, facts_in
from motp_graph.intake.from_graph.parts import Parts
from motp_graph.intake.from_graph.positions import Position
from motp_graph.intake.wording.vocabulary import AMOUNTS
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import Exact, exact_amount, readable
from motp_graph.model.tables.names import DiGraph, Name, plain_name
from motp_graph.model.tables.places import Place, Role, role_of


def has_hubs(graph: DiGraph, nodes: Mapping[Name, Any], used: Mapping[str, Any]) -> bool:
    """Whether it is a network as NetworkX takes them, and not only origins and destinations."""
    amounts = [used[kind] for kind in ("demand", "supply") if kind in used]
    return any(
        (graph.succ[node] and graph.pred[node]) or not any(name in data for name in amounts)
        for node, data in nodes.items()
    )


def node_facts(
    site: int, node: Name, data: Mapping[Any, Any], columns: Mapping[str, Any], parts: Parts
) -> Iterator[Fact]:
    """`columns` has the attribute of each amount, term and label."""
    where = f"node {node!r}"
    for column, name in columns.items():
        if name not in data:
            continue
        with located(where), located(str(name)):
            figures = list(parts.figures(data[name]))
            if column in AMOUNTS:
                for product, period, figure in figures:
                    yield Fact(site, product, column, exact_amount(figure), where, period)
                continue
        for product, period, figure in figures:
            yield from facts_in({product: figure}, site, column, where, period)


def site_of(
    graph: DiGraph, node: Name, facts: list[Fact], position: Position | None, transship: bool
) -> Place:
    """A site with no amount of its own, as the facts give those."""
    amounts = [fact for fact in facts if fact.column in AMOUNTS]
    needs: defaultdict[tuple[Name, Name], Exact] = defaultdict(int)
    for fact in amounts:
        needs[fact.product, fact.period] += fact.value if fact.column == "demand" else -fact.value
    need, given = sum(needs.values()), {fact.column for fact in amounts}
    role = role_of(need)
    if not transship:
        if len({_end(graph, node, each, given) for each in needs.values() if each}) > 1:
            parts = "product or period" if any(x is not None for _, x in needs) else "product"
            raise InputError(f"it supplies one {parts} and demands another; ", HUB_HINT)
        role = _end(graph, node, need, given)
    name, own = plain_name(node), graph.nodes[node].get("place")
    if not transship and isinstance(name, tuple) and len(name) == 2 and name[0] == role:
        name = name[1] if own in (name[1], str(name[1])) else name  # as `node_keys` tagged it
    return Place(name, role, 0, position)


def _end(graph: DiGraph, node: Name, need: Exact, given: Collection[str]) -> Role:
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
        # With no edges at all, nothing else shows which end a place with 0 is.
        is_taker = "supply" not in given and not graph.number_of_edges()
        role = graph.nodes[node].get("role", "destination" if is_taker else "origin")
        return "destination" if role == "destination" else "origin"
    return "destination" if receives or need > 0 else "origin"
