"""The efficient curve: its corners, its weights, and the plan at any point of it."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from operator import add

import numpy as np

from motp_graph.analysis.choosing.limited_plan import unreachable_limit
from motp_graph.analysis.curves.flow_sequence import FlowSequence, checked_index
from motp_graph.faces.face import Face
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.faces.tabular import Record, Tabular
from motp_graph.faces.values import fresh
from motp_graph.intake.what_if.limits import limited_among, varying_amount
from motp_graph.intake.what_if.typed_figures import typed_figure
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import Exact, Number, ratio
from motp_graph.model.plan import PlanData, average, blend, shares
from motp_graph.model.tables.names import Name
from motp_graph.model.weights import weighted
from motp_graph.model.words import counted, listed


class CurveData:
    """What is inside a `Curve`."""

    def __init__(self, sequence: FlowSequence, scores: list[tuple[Exact, ...]]) -> None:
        self.model = sequence.formulation.model
        self.points = list(map(self.model.scores, scores)) if self.model.maximised else scores
        self.flow_sequence = sequence

    @cached_property
    def weights(self) -> list[Exact]:
        return list(map(self.weight, range(len(self.points) - 1)))

    def weight(self, segment: int) -> Exact:
        (cost, time), (dearer, faster) = map(self.model.scores, self.points[segment : segment + 2])
        return ratio(dearer - cost, dearer - cost + time - faster)

    def plan(self, corner: int) -> PlanData:
        corner = checked_index(corner, len(self.points))
        low, high = self.weight_range(corner)
        # The mediant is a small fraction strictly inside the range.
        mediant = ratio(low.numerator + high.numerator, low.denominator + high.denominator)
        weight = mediant if corner else 0
        weights = (1 - weight, weight)[: len(self.model.objectives)]
        return self.flow_sequence.plan(corner, weights)

    def at(self, limit: Mapping[str, Number]) -> PlanData:
        """The best plan under one limit, as in ``{"cost": 2060}``."""
        model, objectives = self.model, self.model.objectives
        if len(limit) != 1:
            raise InputError(f"give one limit, on one of {listed(objectives)}")
        ((key, given),) = limit.items()
        name, is_average = limited_among(key, objectives)
        with located(key):
            most = model.sign(name) * typed_figure(given, model, name)
            if is_average and self.always_delivered is None:
                raise varying_amount()
        if is_average:
            most *= self.delivered[0]

        axis = objectives.index(name)

        def score(corner: int) -> Exact:
            return self.model.sign(name) * self.points[corner][axis]

        corners = range(len(self.points))
        if axis:
            corners = corners[::-1]  # so that this total rises along them
        within = bisect_right(corners, most, key=score)
        if not within:
            as_said = replace(model, averaged_over={name: self.delivered[0]} if is_average else {})
            raise unreachable_limit(as_said, name, most, score(corners[0]))
        near = corners[within - 1]
        if within == len(corners) or score(near) == most:
            return self.plan(near)
        far = corners[within]
        low, high = score(near), score(far)
        share, weight = ratio(most - low, high - low), self.weight(min(near, far))
        return blend([(1 - share, self.plan(near)), (share, self.plan(far))], (1 - weight, weight))

    def weight_range(self, corner: int) -> tuple[Exact, Exact]:
        corner = checked_index(corner, len(self.points))
        low = self.weight(corner - 1) if corner else 0
        return low, self.weight(corner) if corner < len(self.points) - 1 else 1

    def compromise(self) -> tuple[int, bool]:
        """Return the corner that `compromise_plan` picks, and whether deviations are by range.

        A deviation is relative to the objective's optimum. If an optimum is 0 or negative, the
        deviations are relative to the objectives' ranges instead.
        """
        totals = list(zip(*self.points, strict=True))
        # The first objective is best at the first corner, and the second at the last.
        best = [each[0] if axis == 0 else each[-1] for axis, each in enumerate(totals)]
        is_by_range = min(best) <= 0
        sizes = [max(each) - min(each) for each in totals] if is_by_range else best
        weights = self.model.scores(ratio(1, size or 1) for size in sizes)
        deviations = [weighted(weights, point) for point in self.points]
        return deviations.index(min(deviations)), is_by_range

    @cached_property
    def prices(self) -> list[Exact]:
        return [ratio(weight, 1 - weight) for weight in self.weights]

    @cached_property
    def totals(self) -> list[dict[str, Exact]]:
        return self.flow_sequence.all_totals(self.points)

    @cached_property
    def delivered(self) -> list[Exact]:
        return self.flow_sequence.delivered()

    @property
    def always_delivered(self) -> Exact | None:
        """What every plan on the curve delivers, or None if they differ."""
        return self.delivered[0] if len(set(self.delivered)) == 1 else None

    @cached_property
    def mode_shares(self) -> list[dict[Name, Exact]]:
        return [shares(self.model.mode_names, loads) for loads in self.mode_loads()]

    def mode_loads(self) -> list[list[Exact]]:
        """For each corner, what each mode carries, in the network's units."""
        sequence, names = self.flow_sequence, self.model.mode_names
        padding = np.full(len(sequence.network.tails) - sequence.formulation.leg_count, -1)
        modes = np.append(self.model.legs.modes, padding)[sequence.log()[0]]
        fixed: list[Exact] = [0] * len(names)
        for row, amount in self.model.legs.minimums().items():
            fixed[self.model.legs.modes[row]] += amount * sequence.network.scale
        by_mode = (sequence.totals((modes == mode).astype(np.int64)) for mode in range(len(names)))
        return [list(map(add, fixed, loads)) for loads in zip(*by_mode, strict=True)]


class Curve(Face[CurveData], Tabular):
    """All efficient totals of a problem: corners, cheapest first, joined by segments."""

    @property
    def problem(self) -> Problem:
        """The problem that was solved."""
        return Problem(self._inner.model)

    @property
    def points(self) -> list[tuple[Exact, ...]]:
        """The (cost, time) of each corner, as int or Fraction.

        They run from the best end of the first objective, so a maximised one falls along them.
        """
        return fresh(self._inner.points)

    def plan(self, corner: int) -> Plan:
        """The plan at a corner, counted from 0."""
        return Plan(self._inner.plan(corner))

    def at(self, **limit: Number) -> Plan:
        """The best plan with one total at most this: ``at(cost=2060)`` or ``at(time=700)``.

        ``at(average_time=3.5)`` limits the total for each unit delivered. For a maximised
        objective the limit is the least that it may be.

        Raises
        ------
        InfeasibleError
            If no plan meets the limit. The message says what can be met.
        """
        return Plan(self._inner.at(limit))

    def weight_range(self, corner: int) -> tuple[Exact, Exact]:
        """The least and the greatest λ at which a corner is optimal."""
        return self._inner.weight_range(corner)

    @property
    def weights(self) -> list[Exact]:
        """For each segment, the λ at which all its plans are optimal."""
        return fresh(self._inner.weights)

    @property
    def prices(self) -> list[Exact]:
        """For each segment, the cost of each unit of time saved along it."""
        return fresh(self._inner.prices)

    @property
    def totals(self) -> list[dict[str, Exact]]:
        """For each corner, the objectives' totals and those of the values only reported."""
        return fresh(self._inner.totals)

    @property
    def mode_shares(self) -> list[dict[Name, Exact]]:
        """For each corner, each mode's fraction of the amount on all lanes."""
        return fresh(self._inner.mode_shares)

    def _records(self) -> Iterator[Record]:
        rows = zip(self.totals, [None, *self.prices], self.mode_shares, strict=True)
        for corner, (totals, price, modes) in enumerate(rows):
            low, high = self.weight_range(corner)
            yield {
                "corner": corner,
                **totals,
                "weight_from": low,
                "weight_to": high,
                "price_of_saving": price,
                **{f"share_{mode}": share for mode, share in modes.items() if len(modes) > 1},
            }

    def _shown(self) -> Iterator[Record]:
        model = self._inner.model
        for row, delivered in zip(self._records(), self._inner.delivered, strict=True):
            if "time" in model.measures:
                row["average time"] = average(row["time"], delivered)
            yield row

    def _content(self) -> tuple[object, ...]:
        return self._inner.model, self._inner.points

    def __repr__(self) -> str:
        corners = counted(len(self._inner.points), "corner")
        return f"<Curve: {corners} of {listed(self._inner.model.objectives)}>"
