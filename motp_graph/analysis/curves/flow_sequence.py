"""A sequence of flows, each stored as its changes from the one before."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, starmap

import numpy as np

from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.network import Flow, add_flow
from motp_graph.model.column import Indices, Integers, size_of, widened
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.weights import Weights


class FlowSequence:
    """All the changes are kept in one log. Flow k is the sum of the first `stops[k]` of them."""

    def __init__(self, formulation: Formulation, first: Flow) -> None:
        self.formulation, self.network = formulation, formulation.network
        self.stops: list[int] = []
        self._parts: list[tuple[Indices, Integers]] = []
        self._length = 0
        self.amount_type: type = self.network.amount_type if self.network.is_integral else object
        self._last_seen: tuple[int, Integers] | None = None
        self.append(first)

    @staticmethod
    def of(
        formulation: Formulation, changes: Sequence[Flow], amount_type: type | None = None
    ) -> "FlowSequence":
        """Make a sequence from the changes of each flow. The first item is a complete flow."""
        sequence = FlowSequence(formulation, {})
        sequence.amount_type = amount_type or sequence.amount_type
        arcs = np.array([arc for each in changes for arc in each], np.intp)
        amounts = [amount for each in changes for amount in each.values()]
        sequence.extend(arcs, np.array(amounts, sequence.amount_type))
        sequence.stops = list(accumulate(map(len, changes)))
        return sequence

    def at(self, positions: Sequence[Exact]) -> "FlowSequence":
        """The flows at some rising positions. A fraction lies between two flows, and blends them.

        No whole position may be left out between the first and the last.
        """
        arcs, changes = self.log()

        def part(start: Exact, stop: Exact) -> Flow:
            step: Flow = {}
            if start < stop:
                rows = slice(*self.stops[math.floor(start) :][:2])
                for arc, change in zip(arcs[rows].tolist(), changes[rows].tolist(), strict=True):
                    step[arc] = ratio(step.get(arc, 0) + change * (stop - start))
            return step

        first = self.flow(before := math.floor(positions[0]))
        add_flow(first, part(before, positions[0]))
        return FlowSequence.of(
            self.formulation, [first, *starmap(part, pairwise(positions))], object
        )

    def __len__(self) -> int:
        return len(self.stops)

    def append(self, changes: Flow) -> None:
        self.extend(
            np.array(list(changes), np.intp), np.array(list(changes.values()), self.amount_type)
        )
        self.stops.append(self._length)

    def extend(self, arcs: Indices, changes: Integers) -> int:
        """Add changes to the log, and return where they start. The caller must update `stops`."""
        self._parts.append((arcs, changes))
        self._length += len(arcs)
        return self._length - len(arcs)

    def log(self) -> tuple[Indices, Integers]:
        """Every change in order: its arc, and its amount."""
        if len(self._parts) > 1:
            arcs, changes = map(np.concatenate, zip(*self._parts, strict=True))
            self._parts = [(arcs, changes)]
        return self._parts[0]

    def flow(self, index: int) -> Flow:
        """Return one flow. The work starts from the last flow asked for, so a scan is quick."""
        arcs, changes = self.log()
        start, units = self._last_seen or (0, np.zeros(len(self.network.tails), self.amount_type))
        stop, units = self.stops[index], units.copy()
        np.add.at(units, arcs[start:stop], changes[start:stop])
        np.subtract.at(units, arcs[stop:start], changes[stop:start])
        self._last_seen = stop, units
        used = np.flatnonzero(units != 0)
        return dict(zip(used.tolist(), units[used].tolist(), strict=True))

    def plan(self, index: int, weights: Weights | None = None) -> PlanData:
        return self.formulation.plan(self.flow(index), weights)

    def amount_changes(self) -> Iterator[dict[int, Exact]]:
        """Yield the first plan's amounts by leg, and then each later plan's changed amounts."""
        formulation = self.formulation
        yield dict(self.plan(0).amounts)
        for flows in self._changed_flows(range(formulation.leg_count)):
            yield {arc: formulation.amount(arc, units) for arc, units in flows.items()}

    def stock_changes(self) -> Iterator[dict[int, Exact]]:
        """Yield the same for the stock, by place."""
        formulation = self.formulation
        yield dict(self.plan(0).stock)
        for flows in self._changed_flows(range(formulation.leg_count, formulation.first_split_arc)):
            yield {formulation.place_of(x): formulation.amount(x, flows[x]) for x in flows}

    def _changed_flows(self, wanted: range) -> Iterator[Flow]:
        """Yield, for each flow after the first, what the wanted arcs carry if that has changed."""
        flow = self.flow(0)
        arcs, changes = (each.tolist() for each in self.log())
        for start, stop in pairwise(self.stops):
            before = {arc: flow.get(arc, 0) for arc in arcs[start:stop] if arc in wanted}
            for arc, change in zip(arcs[start:stop], changes[start:stop], strict=True):
                flow[arc] = flow.get(arc, 0) + change
            yield {arc: flow[arc] for arc, units in before.items() if flow[arc] != units}

    def totals(self, values: Integers) -> list[Exact]:
        """For each flow, the sum of flow × value, given a value for each change in the log."""
        changes = self.log()[1]
        if changes.dtype != object:
            changes = widened(changes, len(changes) * size_of(values))
        totals: list[Exact] = np.append(0, np.cumsum(changes * values))[self.stops].tolist()
        return totals

    def delivered(self) -> list[Exact]:
        """What each flow delivers. Only a place's rule can make that differ among them."""
        if (known := self.formulation.model.balance.delivered) is not None or not self.stops:
            return [known or 0] * len(self)
        first, sums = (
            self.plan(0).delivered,
            self.totals(self.formulation.delivery().numerators(self.log()[0])),
        )
        return [ratio(first + ratio(own - sums[0], self.network.scale)) for own in sums]

    def all_totals(self, points: Sequence[Sequence[Exact]]) -> list[dict[str, Exact]]:
        """Return each flow's totals by name: its point, and the measures that are only reported."""
        formulation, model = self.formulation, self.formulation.model
        totals = [dict(zip(model.objectives, point, strict=True)) for point in points]
        if not points:
            return totals
        for name in model.measures[len(model.objectives) :]:
            column, sign = formulation.scores(name), model.sign(name)
            unit = column.denominator * self.network.scale
            first = self.plan(0).totals[name]
            sums = self.totals(column.numerators(self.log()[0]))
            for each, own in zip(totals, sums, strict=True):
                each[name] = ratio(first * unit + sign * (own - sums[0]), unit)
        return totals


def checked_index(index: int, count: int, noun: str = "corner") -> int:
    """Check a corner's number; as in a list, a negative one counts from the end."""
    if not -count <= index < count:
        span = f"they run from 0 to {count - 1}" if count else "there are none"
        raise InputError(f"there is no {noun} {index}; {span}")
    return index % count
