"""Why a plan leaves demand unmet: what is full, or spent, on every way to those places.

The search goes backwards from the places that go short, along any lane that has room. Where it
must stop is a minimum cut of the network, if the plan ships as much as can get through.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from motp_graph.model.column import Mask
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import LANE_NAMES, Name, lane_label
from motp_graph.model.tables.shared_bounds import SharedBounds


class Bottleneck(NamedTuple):
    bound: str  # "supply", "capacity", "throughput", "fleet" or "holding capacity"
    names: dict[str, Name]  # of its lane, place or mode, and of any product and period
    label: str
    limit: Exact


def bottlenecks(plan: PlanData) -> list[Bottleneck]:
    return list({(each.bound, each.label): each for each in _Search(plan).found()}.values())


def unreached(plan: PlanData) -> list[str]:
    """The places that go short, and to which every lane is closed."""
    model, is_open = plan.model, ~_closed_legs(plan.model)
    reached = set(model.site_of_place[model.legs.heads[is_open]].tolist())
    short = dict.fromkeys(model.site_of_place[list(plan.left_at("destination"))].tolist())
    return [str(model.sites[site].name) for site in short if site not in reached]


def _closed_legs(model: Model) -> Mask:
    legs = model.legs
    if legs.capacity is None or legs.capped is None:
        return model.is_late.copy()
    is_closed: Mask = model.is_late | (legs.capped & (legs.capacity.rough == 0))
    return is_closed


class _Search:
    """It has two nodes for each place: where goods arrive, and where they are once taken in."""

    def __init__(self, plan: PlanData) -> None:
        self._plan, self._model = plan, plan.model
        self._full = {bounds: _full_groups(plan, bounds) for bounds in self._model.shared_bounds}
        self._is_blocked = self._blocked_legs()
        self._at_inlet, self._at_place = self._reach()

    def _blocked_legs(self) -> Mask:
        legs, is_blocked = self._model.legs, _closed_legs(self._model)
        is_blocked[
            [x for x, amount in self._plan.amounts.items() if amount == legs.capacity_of(x)]
        ] = True
        for bounds, is_full in self._full.items():
            if bounds.kind != "minimum" and not bounds.is_of_stock and not bounds.is_of_one_place:
                is_blocked |= is_full[bounds.groups]
        return is_blocked

    def _reach(self) -> tuple[Mask, Mask]:
        """Mark the inlets and the places from which one more unit could get to unmet demand."""
        plan, legs, count = self._plan, self._model.legs, len(self._model.places)
        has_room = np.ones(count, bool)
        for bounds, is_full in self._full.items():
            if bounds.is_of_one_place:
                has_room[bounds.subjects] = ~is_full[:-1]
        # An arc is a way in which one more unit can go. The inlet of place k is node count + k.
        arcs = [(count + row, row) for row in np.flatnonzero(has_room).tolist()]
        arcs += ((row, count + row) for row in plan.arrivals)
        used = (leg for leg, amount in plan.amounts.items() if amount > legs.minimum_of(leg))
        arcs += ((count + legs.heads.item(leg), legs.tails.item(leg)) for leg in used)
        for row, next_row, capacity in self._model.holdings:
            if next_row is not None and not self._full_store(row, capacity):
                arcs.append((row, next_row))
            if next_row is not None and row in plan.stock:
                arcs.append((next_row, row))
        starts, ends = np.array(arcs, np.intp).reshape(-1, 2).T
        starts = np.append(starts, legs.tails[~self._is_blocked])
        ends = np.append(ends, count + legs.heads[~self._is_blocked])

        is_inside = np.zeros(2 * count, bool)
        is_inside[list(plan.left_at("destination"))] = True
        while (reached := starts[is_inside[ends] & ~is_inside[starts]]).size:
            is_inside[reached] = True
        return is_inside[count:], is_inside[:count]

    def _full_store(self, row: int, capacity: Exact | None) -> Bottleneck | None:
        place = self._model.places[row]
        for bounds, is_full in self._full.items():
            if bounds.is_of_stock and is_full[bounds.groups[row]]:
                return self._shared(bounds, bounds.groups.item(row))
        if capacity is not None and self._plan.stock.get(row, 0) == capacity:
            return Bottleneck("holding capacity", place.names, place.label, capacity)
        return None

    def found(self) -> Iterator[Bottleneck]:
        model, legs = self._model, self._model.legs
        crosses = self._at_inlet[legs.heads] & ~self._at_place[legs.tails] & ~model.is_late
        for bounds, is_full in self._full.items():
            if bounds.is_of_one_place:
                is_cut = self._at_place[bounds.subjects] & ~self._at_inlet[bounds.subjects]
                groups = np.flatnonzero(is_cut)
            elif bounds.kind == "minimum" or bounds.is_of_stock:
                continue
            else:
                groups = np.unique(bounds.groups[crosses & is_full[bounds.groups]])
            yield from (self._shared(bounds, group) for group in groups.tolist())
        for leg in np.flatnonzero(crosses).tolist():
            if self._plan.is_full(leg) and (capacity := legs.capacity_of(leg)):
                names = model.departure_names(model.departure_of_leg.item(leg))
                yield Bottleneck("capacity", names, lane_label(tuple(names.values())), capacity)
        for row, next_row, capacity in model.holdings:
            is_cut_off = next_row is not None and self._at_place[next_row] > self._at_place[row]
            if is_cut_off and (store := self._full_store(row, capacity)):
                yield store
        spare = self._plan.left_at("origin")
        for row in np.flatnonzero(self._at_place).tolist():
            place = model.places[row]
            if place.role == "origin" and place.amount and place.rule != ">=" and row not in spare:
                yield Bottleneck("supply", place.names, place.label, place.amount)

    def _shared(self, bounds: SharedBounds, group: int) -> Bottleneck:
        naming = self._model.naming
        if bounds.is_of_lanes:
            names = dict(zip(LANE_NAMES, naming.lane(bounds.subjects[group]), strict=False))
        else:
            names = {"mode" if bounds.kind == "fleet" else "place": naming.subject(bounds, group)}
        label = naming.bound_label(bounds, group)
        return Bottleneck(bounds.kind, names | bounds.within[group], label, bounds.limits[group])


def _full_groups(plan: PlanData, bounds: SharedBounds) -> Mask:
    """By group, with a last entry for the members of none."""
    pairs = zip(plan.use_of(bounds), bounds.limits, strict=True)
    return np.array([*(load >= limit for load, limit in pairs), False])
