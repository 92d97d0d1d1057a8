"""The nodes that stand for places in a NetworkX graph."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction
from typing import Any

from motp_graph.model.errors import InputError
from motp_graph.model.tables.names import MultiDiGraph, Name
from motp_graph.model.tables.places import Place

PLANE = ("x", "y")
GLOBE = ("longitude", "latitude")
POS = "pos"  # taken but never given: GraphML cannot hold a pair


def node_attributes(site: Place, places: Sequence[Place], geographic: bool) -> dict[str, Any]:
    """Of a site and its places. A figure that differs is a dict by product, and then by period."""
    axes = GLOBE if geographic else PLANE
    # A demand of 0 would not show that a place may send without limit.
    open_ended = {x: 0 for x in places if x.role == "origin" and x.rule and not x.amount}
    demands = {place: -place.balance for place in places if place not in open_ended}
    attributes = {"place": site.name, "role": site.role}
    for kind, amounts in (("demand", demands), ("supply", open_ended)):
        if amounts:
            attributes[kind] = by_part(amounts)
    cells = {place: place.labels | place.terms for place in places}
    for column in dict.fromkeys(column for own in cells.values() for column in own):
        given = {place: own[column] for place, own in cells.items() if column in own}
        is_one = len(given) == len(places) and len(set(given.values())) == 1
        is_amount = column in ("minimum", "opening stock")
        attributes[column] = given[places[0]] if is_one and not is_amount else by_part(given)
    if site.position:
        attributes |= dict(zip(axes, site.position, strict=True))
    return attributes


def by_part(figures: Mapping[Place, Any]) -> Any:
    """The figures of one site's places: by product and then by period, where there are those."""
    found: dict[Name, Any] = {}
    for place, figure in figures.items():
        if not place.within:
            return figure
        *outer, last = place.within.values()
        (found.setdefault(outer[0], {}) if outer else found)[last] = figure
    return found


def with_plain_numbers(graph: MultiDiGraph) -> MultiDiGraph:
    """What a file can hold: dicts as attributes such as "demand:flour", no tuple, no fraction."""
    views = (graph.nodes, graph.edges)
    for items in ([graph.graph], *([data for *_, data in view(data=True)] for view in views)):
        for data in items:
            for key in [key for key in data if isinstance(data[key], dict | list)]:
                data.update(_flat(key, data.pop(key)))
            data.update({key: str(x) for key, x in data.items() if isinstance(x, tuple | date)})
        # All of an attribute becomes floats, so that it keeps one type.
        broken = {key for data in items for key, cell in data.items() if isinstance(cell, Fraction)}
        for data in items:
            data.update({key: float(data[key]) for key in broken & data.keys()})
    return graph


def _flat(key: str, cell: Any) -> Iterator[tuple[str, Any]]:
    if not isinstance(cell, dict | list):
        yield key, cell
    elif not cell:
        yield key, ""
    else:
        for name, inner in cell.items() if isinstance(cell, dict) else enumerate(cell):
            yield from _flat(f"{key}:{name}", inner)


def as_list(data: Mapping[Any, Any]) -> list[Any] | None:
    """The list that was flattened to keys such as "0" and "1:speed", if these are such keys."""
    if not all(isinstance(key, str) and key.partition(":")[0].isdecimal() for key in data):
        return None
    cells = nested(data, str.isdecimal)
    return [cells[key] for key in sorted(cells, key=int)]


def nested(data: Mapping[Any, Any], is_figure: Callable[[str], object]) -> Mapping[Any, Any]:
    """Attributes such as "demand:flour" as dicts again."""
    flat = [key for key in data if isinstance(key, str) and ":" in key]
    flat = [key for key in flat if is_figure(key.partition(":")[0])]
    if not flat:
        return data
    found = {key: cell for key, cell in data.items() if key not in flat}
    for key in flat:
        outer, _, inner = key.partition(":")
        if not isinstance(found.setdefault(outer, {}), dict):
            raise InputError(f"there is both {outer!r} and {key!r}")
        found[outer] = found[outer] | {inner: data[key]}
    return found
