"""Bounds on several legs together: a lane's, a site's throughput or stock, a mode's fleet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from motp_graph.model.column import Indices
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.modes import Mode
from motp_graph.model.tables.names import Name, part_names
from motp_graph.model.tables.places import Place

NO_GROUP = -1
BoundKind: TypeAlias = Literal["capacity", "minimum", "throughput", "fleet", "holding capacity"]


@dataclass(frozen=True, eq=False)
class SharedBounds:
    """Bounds of one kind. Each is on what one group of legs carries together."""

    kind: BoundKind
    groups: Indices  # by leg; for a holding capacity, by the place that keeps the stock
    subjects: list[int]  # by group: the row of its lane, its mode, or one of its places
    within: list[dict[str, Name]]  # by group: its product and its period, if it is for only one
    limits: list[Exact]
    is_of_one_place: bool = False  # each group is all that arrives at one row of the places

    def loads(self, amounts: Mapping[int, Exact]) -> list[Exact]:
        loads: list[Exact] = [0] * (len(self.limits) + 1)  # the last is for NO_GROUP
        for member, amount in amounts.items():
            loads[self.groups[member]] += amount
        return list(map(ratio, loads[:-1]))

    @property
    def is_of_lanes(self) -> bool:
        return self.kind in ("capacity", "minimum")

    @property
    def is_of_stock(self) -> bool:
        return self.kind == "holding capacity"

    @property
    def sign(self) -> int:
        """What turns a load and its limit into "at most"."""
        return -1 if self.kind == "minimum" else 1


class _Group(NamedTuple):
    subject: int
    within: dict[str, Name]
    limit: Exact | None


def shared_bounds(
    places: Sequence[Place],
    grid: Indices,
    lanes: Lanes,
    legs: Lanes,
    departure_of_leg: Indices,
    modes: Sequence[Mode],
) -> Iterator[SharedBounds]:
    """`grid` has the row of each place by product, period and site."""
    periods = [places[row].period for row in grid[0, :, 0].tolist()]
    if len(grid) > 1:
        yield from _of_lanes(lanes, legs, departure_of_leg, periods)
    yield from _of_places(places, grid, legs)
    if any(mode.fleets for mode in modes):
        yield from _of_fleets(places, grid, legs, modes)


def _of_lanes(
    lanes: Lanes, legs: Lanes, departure_of_leg: Indices, periods: list[Name]
) -> Iterator[SharedBounds]:
    """A capacity of 0 closes each leg by itself, and so it is not among these."""
    if legs.capacity is None and lanes.minimum is None:
        return
    capacities, minimums = {}, {}
    departures, firsts, counts = np.unique(departure_of_leg, return_index=True, return_counts=True)
    for departure, leg in zip(
        departures[counts > 1].tolist(), firsts[counts > 1].tolist(), strict=True
    ):
        lane, period = divmod(departure, len(periods))
        within = part_names(None, periods[period])
        capacities[departure] = _Group(lane, within, legs.capacity_of(leg) or None)
        minimums[departure] = _Group(lane, within, lanes.minimum_of(lane) or None)
    yield from _bounds("capacity", departure_of_leg, capacities)
    yield from _bounds("minimum", departure_of_leg, minimums)


def _of_places(places: Sequence[Place], grid: Indices, legs: Lanes) -> Iterator[SharedBounds]:
    """The row of the first product stands for a site in a period."""
    first_of = np.empty(len(places), np.intp)
    first_of[grid] = grid[0]
    together, stocks = {}, {}
    for row in grid[0].ravel().tolist():
        place = places[row]
        if place.throughput is not None:
            together[row] = _Group(row, part_names(None, place.period), place.throughput)
        if place.holding_capacity is not None and len(grid) > 1:
            stocks[row] = _Group(row, part_names(None, place.period), place.holding_capacity)
    alone = {
        row: _Group(row, place.within, place.product_throughput)
        for row, place in enumerate(places)
        if place.product_throughput is not None
    }
    if len(grid) == 1:  # so the two kinds of throughput are one
        for row, (_, _, limit) in alone.items():
            limits = (each for each in (limit, places[row].throughput) if each is not None)
            together[row] = _Group(row, part_names(None, places[row].period), min(limits))
        alone = {}
    if together:
        yield from _bounds("throughput", first_of[legs.heads], together, len(grid) == 1)
    yield from _bounds("throughput", legs.heads, alone, True)
    for row in grid[0, -1].tolist():  # nothing is kept after the last period
        stocks.pop(row, None)
    yield from _bounds("holding capacity", first_of, stocks)


def _of_fleets(
    places: Sequence[Place], grid: Indices, legs: Lanes, modes: Sequence[Mode]
) -> Iterator[SharedBounds]:
    """Goods count towards the fleet of the period in which they leave."""
    _, period_count, site_count = grid.shape
    part_of = np.empty(len(places), np.intp)  # product × periods + period
    part_of[grid.ravel()] = np.arange(grid.size) // site_count
    together, alone = {}, {}
    for part, row in enumerate(grid[:, :, 0].ravel().tolist()):
        place = places[row]
        for at, mode in enumerate(modes):
            key = part * len(modes) + at
            if part < period_count:
                together[key] = _Group(at, part_names(None, place.period), mode.fleets.get(None))
            if place.product is not None:
                alone[key] = _Group(at, place.within, mode.fleets.get(place.product))
    parts = part_of[legs.tails]
    yield from _bounds("fleet", parts % period_count * len(modes) + legs.modes, together)
    yield from _bounds("fleet", parts * len(modes) + legs.modes, alone)


def _bounds(
    kind: BoundKind, keys: Indices, groups: Mapping[int, _Group], is_of_one_place: bool = False
) -> Iterator[SharedBounds]:
    """`keys` has the key of each member's group. A group with no limit is no bound."""
    limits = {key: group.limit for key, group in groups.items() if group.limit is not None}
    if limits:
        group_of = np.full(max(int(keys.max(initial=0)), *limits) + 1, NO_GROUP)
        group_of[list(limits)] = np.arange(len(limits))
        subjects = [groups[key].subject for key in limits]
        within = [groups[key].within for key in limits]
        yield SharedBounds(
            kind, group_of[keys], subjects, within, list(limits.values()), is_of_one_place
        )
