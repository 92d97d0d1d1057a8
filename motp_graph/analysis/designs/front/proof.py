"""HiGHS proves the envelope, one span of time after another, or else finds a design below it.

The *floor* is a function that no design goes below, other than those in the pool. It comes from the
relaxations, and from the bound of each question. Where the floor meets the envelope, that part is
proven. For a span, HiGHS is asked for a plan under a line that lies on top of the envelope. If it
finds one that does not improve the envelope, the line was too loose, and the span is split.

References
----------
N. Boland, H. Charkhgard and M. Savelsbergh, "A criterion space search algorithm for biobjective
mixed integer programming: the triangle splitting method", INFORMS Journal on Computing 27, 2015.
"""

import math
from collections import Counter
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

import numpy as np

from motp_graph.analysis.designs.front.lower_envelope import Envelope, common_grid, lower
from motp_graph.analysis.designs.front.pool import Pool
from motp_graph.analysis.designs.space import TOLERANCE
from motp_graph.flow.engines.highs import Proposal, Question
from motp_graph.formulation.mixed.program import RowBlock
from motp_graph.model.column import Floats
from motp_graph.model.design.choices import Counts

_FAR = 1e30
_ATTEMPTS = 4  # at one cell, while HiGHS's answers hold only within its tolerances
_SLICES = 6  # a question may take this part of the time that is left
_LEAST_SECONDS = 2
_MOST_TRACED = 4  # of the designs that one question brings


class _Span(NamedTuple):
    start: float
    end: float
    slope: float  # cost + slope × time is constant along the line on top of it
    top: float  # that constant
    size: float  # the least of its cells' sizes
    inner_starts: Floats  # of the envelope's cells within it


class FrontProof:
    def __init__(self, pool: Pool) -> None:
        self._pool, self._space, self._clock = pool, pool.space, pool.space.clock
        self._cost, self._time = self._space.model.objectives
        self._small_cost, self._small_time = map(self._space.small_total, (self._cost, self._time))
        self._lines = count(1)
        # It is kept upside down, so that its highest line is a lower envelope.
        self._floor = Envelope(
            np.array([-_FAR]), np.array([_FAR]), np.zeros(1), np.zeros(1, np.intp)
        )
        self.least_time = -math.inf  # no design is faster
        self._splits: list[float] = []
        self._attempts = Counter[tuple[float, float]]()
        self._given_up: list[tuple[float, float]] = []
        self._excluded: dict[frozenset[int], RowBlock] = {}

    def raise_floor(self, start: float, end: float, slope: float, least: float) -> None:
        """From `start` to `end`, every other plan has cost + slope × time of at least `least`."""
        if least == -math.inf:
            return
        starts, costs = [start], [-(min(least, _FAR) - slope * start)]
        if end < math.inf:
            starts, costs = [start, end], [*costs, _FAR]
        slopes, owners = [slope, 0][: len(starts)], [next(self._lines) for _ in starts]
        line = Envelope(
            np.array(starts), np.array(costs), np.array(slopes, float), np.array(owners)
        )
        self._floor = lower(self._floor, line, TOLERANCE / 100)

    def _time_size(self, time: float) -> float:
        return max(abs(time), self._small_time)

    def _cost_sizes(self, grid: Floats) -> Floats:
        """For each of these times, the size of the envelope's cell."""
        envelope = self._pool.envelope
        cells = np.searchsorted(envelope.starts, grid, side="right") - 1
        return np.maximum(envelope.sizes[cells], self._small_cost)

    def _gaps(self) -> tuple[Envelope, Floats]:
        """The envelope on a finer grid, and the share by which each cell is above the floor."""
        envelope = self._pool.envelope
        grid = common_grid(envelope, self._floor)
        grid = grid[grid >= envelope.starts[0]]
        cells, floor, sizes = envelope.on(grid), self._floor.on(grid), self._cost_sizes(grid)
        above = np.maximum(cells.costs + floor.costs, cells.end_costs + floor.end_costs)
        time_sizes = np.maximum(np.abs(grid), self._small_time)
        is_sliver = np.append(np.diff(grid), np.inf) <= TOLERANCE * time_sizes / 100
        above[is_sliver | (above <= 2 * TOLERANCE * sizes)] = 0
        costs = np.minimum(np.abs(cells.costs), np.abs(cells.end_costs))
        return cells, above / np.maximum(costs, TOLERANCE * sizes)

    @property
    def _gap_in_time(self) -> float:
        fastest = float(self._pool.envelope.starts[0])
        faster = (fastest - self.least_time) / self._time_size(fastest)
        return 0 if faster <= 2 * TOLERANCE else faster

    @property
    def gap(self) -> float | None:
        gap = max(float(self._gaps()[1].max()), self._gap_in_time)
        return gap if gap < 1 / TOLERANCE else None

    def run(self, search_nearby: Callable[[], None]) -> None:
        """It ends when the gap is closed, or when the time is up."""
        clock = self._clock
        for attempt in range(_ATTEMPTS * 10):
            if (
                self._gap_in_time <= clock.effort.gap
                or not clock.left
                or not self._go_faster(attempt)
            ):
                break
        while clock.left and (span := self._worst_span()) is not None:
            self._examine(span)
            search_nearby()

    def _ask(self, question: Question, seconds: float) -> tuple[Proposal, bool]:
        """Also return whether any of the designs that it found improves the envelope."""
        space, before = self._space, self._pool.improvements
        if space.has_only_sites:
            for number in self._pool.owners():
                self._exclude(self._pool.traced[number].counts)
        rows = [*question.rows, *self._excluded.values()]
        proposal = space.ask(question._replace(rows=rows), min(seconds, self._clock.left))
        for at, values in enumerate(proposal.found[:_MOST_TRACED]):
            counts = space.mixed.counts_in(values)
            self._pool.add(counts, is_timed=at > 0)
            if at == 0 and space.has_only_sites:
                self._exclude(counts)
        return proposal, self._pool.improvements > before

    def _exclude(self, counts: Counts) -> None:
        if frozenset(counts) not in self._excluded:
            self._excluded[frozenset(counts)] = self._space.mixed.other_than(counts)

    @property
    def _slice(self) -> float:
        return max(self._clock.left / _SLICES, _LEAST_SECONDS)

    def _go_faster(self, attempt: int) -> bool:
        """Look for a design that is faster than any so far. Return whether to look again."""
        fastest = float(self._pool.envelope.starts[0])
        cutoff = fastest - TOLERANCE * self._time_size(fastest)
        question = Question(
            *self._space.mixed.score({self._time: 1}), cutoff=cutoff, is_careful=attempt > 1
        )
        proposal, has_improved = self._ask(question, self._slice)
        self.least_time = max(self.least_time, proposal.bound)
        return proposal.is_finished and (has_improved or attempt < _ATTEMPTS)

    def _worst_span(self) -> _Span | None:
        """The unproven cells round the one with the widest gap, as far as the nearest splits."""
        cells, gaps = self._gaps()
        starts, ends = cells.starts, np.append(cells.starts[1:], np.inf)
        for start, end in self._given_up:
            gaps[(starts >= start) & (starts < end)] = 0
        is_open = gaps > self._clock.effort.gap
        if not is_open.any():
            return None
        # The flat cell after the cheapest plan has no end, so it is a span by itself.
        own_starts = self._pool.envelope.starts
        splits = np.sort([*self._splits, own_starts[-1]])
        parts = np.searchsorted(splits, starts, side="right")
        runs = np.cumsum(np.append(True, (parts[1:] != parts[:-1]) | (is_open[1:] != is_open[:-1])))
        own = np.flatnonzero(runs == runs[gaps.argmax()])
        start, end = float(starts[own[0]]), float(ends[own[-1]])
        costs, end_costs = cells.costs[own], cells.end_costs[own]
        slope, top = 0.0, float(costs[0])
        if end < math.inf:
            slope = max(float(costs[0] - end_costs[-1]) / (end - start), 0)
            top = float(
                max((costs + slope * starts[own]).max(), (end_costs + slope * ends[own]).max())
            )
        slivers = TOLERANCE * np.maximum(np.abs(own_starts), self._small_time)
        inner = own_starts[(own_starts - slivers > start) & (own_starts + slivers < end)]
        return _Span(start, end, slope, top, float(self._cost_sizes(starts[own]).min()), inner)

    def _examine(self, span: _Span) -> None:
        space, key = self._space, (span.start, span.end)
        attempt = self._attempts[key]
        self._attempts[key] += 1
        # The span stops short of its end, where the envelope may jump down to a cheaper plan.
        short = TOLERANCE * self._time_size(span.end) * 10**attempt if span.end < math.inf else 0
        if span.end - short <= span.start:
            self.raise_floor(span.start, span.end, span.slope, span.top)
            return
        question = Question(
            *space.mixed.score({self._cost: 1, self._time: span.slope}),
            [space.row({self._time: 1}, span.start, span.end - short)],
            cutoff=span.top - TOLERANCE * span.size,
            gap=self._clock.effort.gap / 2,
            is_careful=attempt > 0,
        )
        is_cell = not span.inner_starts.size
        proposal, has_improved = self._ask(
            question, self._slice * (_SLICES if is_cell and attempt else 1)
        )
        self.raise_floor(span.start, span.end, span.slope, proposal.bound)
        if has_improved and proposal.is_finished:
            self._attempts[key] = 0
        elif not is_cell:
            self._split(span, proposal)
        elif attempt + 1 >= _ATTEMPTS:
            self._given_up.append(key)

    def _split(self, span: _Span, proposal: Proposal) -> None:
        """Split at the cell nearest to the plan that was found, but not very near an end."""
        inner, time = span.inner_starts, (span.start + span.end) / 2
        if proposal.found:
            factors, constant = self._space.mixed.score({self._time: 1})
            time = float(factors @ proposal.found[0]) + constant
        margin = len(inner) // 4
        at = int(np.clip(np.abs(inner - time).argmin(), margin, len(inner) - 1 - margin))
        self._splits.append(float(inner[at]))
