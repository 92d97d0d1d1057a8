"""The designs that a search has traced, and the lower envelope of their curves."""

from typing import NamedTuple

import numpy as np

from motp_graph.analysis.curves.curve_data import ConvexCurve
from motp_graph.analysis.curves.tracing import traced_curve
from motp_graph.analysis.designs.front.lower_envelope import Envelope, excesses, lower
from motp_graph.analysis.designs.space import DesignSpace
from motp_graph.model.column import Floats
from motp_graph.model.design.choices import Counts
from motp_graph.model.errors import InfeasibleError

_ROUNDING = 1e-11  # of the floats, as a share of a cell's size
_NEAR = 100  # roundings, within which a curve is kept for the exact envelope
_LEAST_SIZE = 1e-100  # which stands for 0 in a division
_SPARE = 20  # curves that may be kept after they have left the envelope


class Traced(NamedTuple):
    counts: Counts
    outline: Envelope  # its curve in floats


class Pool:
    def __init__(self, space: DesignSpace) -> None:
        self.space = space
        self.traced: list[Traced] = []
        self.curves: dict[int, ConvexCurve] = {}  # of those on or near the envelope
        self.improvements = 0
        self.last_curve: ConvexCurve | None = None  # of the design that was traced last
        self._numbers: dict[frozenset[tuple[int, int]], int | None] = {}
        self._envelope: Envelope | None = None

    def __bool__(self) -> bool:
        return self._envelope is not None

    @property
    def envelope(self) -> Envelope:
        assert self._envelope is not None
        return self._envelope

    def knows(self, counts: Counts) -> bool:
        return frozenset(counts.items()) in self._numbers

    def add(self, counts: Counts, is_timed: bool = True) -> int | None:
        """Trace a design, unless that was done. Return its number, or None if it has no plan.

        If it `is_timed`, this raises OutOfTime once the time is up and there is something to show.
        """
        key = frozenset(counts.items())
        if key not in self._numbers:
            curve = self._curve_of(counts, is_timed and bool(self))
            self._numbers[key] = None if curve is None else self._keep(counts, curve)
            self.last_curve = curve
        return self._numbers[key]

    def _curve_of(self, counts: Counts, is_timed: bool) -> ConvexCurve | None:
        space, clock = self.space, self.space.clock
        if not space.allows(counts):
            return None
        progress = clock.check if is_timed else lambda share: clock.tick()
        progress(0)
        try:
            curve = traced_curve(space.settled(counts), "walk", progress)
        except InfeasibleError:
            return None
        return curve if space.shortfalls is None or space.serves_tiers(curve.plan(0)) else None

    def _keep(self, counts: Counts, curve: ConvexCurve) -> int:
        number, model = len(self.traced), curve.model
        signs = [model.sign(name) for name in model.objectives]
        costs, times = (np.array(curve.points, float) * signs).T
        outline = Envelope.of_curve(costs, times, number)
        self.traced.append(Traced(counts, outline))
        if self._envelope is None:
            self.curves[number], self._envelope = curve, outline
            self.improvements += 1
            return number

        if (above := self._least_share_above(number)) <= _NEAR * _ROUNDING:
            self.curves[number] = curve
        if above < -_ROUNDING:
            self._envelope = lower(self._envelope, outline, _ROUNDING)
            self.improvements += 1
            if len(self.curves) > 2 * len(self.owners()) + _SPARE:
                self.drop_beaten()
        return number

    def owners(self) -> list[int]:
        """The designs on the envelope, from the one with the most of it."""
        starts, owners = self.envelope.starts, self.envelope.owners
        shares = np.bincount(owners, np.append(np.diff(starts), np.ptp(starts) / 10))
        return sorted(np.unique(owners).tolist(), key=lambda number: -shares[number])

    def excess_of(self, number: int) -> float:
        """How far a design's curve is above the envelope where it is nearest, as a share."""
        cells, above = excesses(self.traced[number].outline, self.envelope)
        return float(above.min() / (np.median(np.abs(cells.costs)) or 1))

    def _shares_above(self, number: int) -> tuple[Floats, Floats]:
        """The starts of some cells, and how far a curve is above each, as a share of its size."""
        cells, above = excesses(self.traced[number].outline, self.envelope)
        return cells.starts, above / np.maximum(cells.sizes, _LEAST_SIZE)

    def _least_share_above(self, number: int) -> float:
        if self.traced[number].outline.starts[0] < self.envelope.starts[0]:
            return -np.inf
        return float(self._shares_above(number)[1].min())

    def span_near_envelope(self, number: int) -> tuple[float, float]:
        """The times outside which a kept curve is surely above the envelope."""
        starts, above = self._shares_above(number)
        near = np.flatnonzero(above <= max(above.min(), 0) + 2 * _NEAR * _ROUNDING)
        return float(starts[near[0]]), float(np.append(starts, np.inf)[near[-1] + 1])

    def drop_beaten(self) -> None:
        owners = set(self.envelope.owners.tolist())
        self.curves = {
            number: curve
            for number, curve in self.curves.items()
            if number in owners or self._least_share_above(number) <= _NEAR * _ROUNDING
        }
