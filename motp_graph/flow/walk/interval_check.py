"""The proof that no arc outside the candidate list should have entered.

Over an interval of the walk, each node's potential is piecewise linear in the weight, with a
breakpoint wherever a pivot changed it. Write it as the straight line between its two end values,
plus a deviation. Then at every weight of the interval

    reduced(arc) ≥ min(reduced at the start, reduced at the end)
                   + least deviation(source) − greatest deviation(target).

So pricing all arcs twice clears almost every arc. The few that are left are priced at each
breakpoint of their two ends. An arc that cannot be cleared for certain counts as missed.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from motp_graph.flow import kernels
from motp_graph.flow.simplex.bulk import near_rows
from motp_graph.flow.simplex.pricing import rough_reduced
from motp_graph.flow.simplex.tree import AT_UPPER, Tree
from motp_graph.flow.walk.candidate_list import CandidateList
from motp_graph.formulation.network import Arcs
from motp_graph.model.column import Floats, Indices

_MOST_ENTRIES = 1 << 22
_ROWS_IN_USE = 2  # of reduced costs, at most, when another is asked for


class RoughDuals(NamedTuple):
    """The potentials and every arc's reduced cost at one weight, in floats."""

    weight: float
    potentials: Floats
    reduced: Floats


class IntervalCheck:
    """Prices every arc at the two ends of an interval, in floats.

    A *weight* here runs from 0 to 1 over objectives that are scaled to a similar size, so that the
    pivots are spread evenly along it. A *price* is the cost of one unit of time, with both counted
    in steps of their grids.
    """

    def __init__(self, candidates: CandidateList, most_steps: int) -> None:
        tree, self._grids, self._most_steps = candidates.tree, candidates.grids, most_steps
        self.arcs = tree.network.arcs
        self._scales = [1 / _typical_size(values) for values in self.arcs.rough]
        self._steps = [
            scale * grid.unit for scale, grid in zip(self._scales, self._grids, strict=True)
        ]
        sizes = [step * grid.reach for step, grid in zip(self._steps, self._grids, strict=True)]
        # Single precision halves the time, and only has to tell far from near.
        self._type = np.float32 if 1e-20 < max(sizes) < 1e20 else np.float64
        pairs = list(zip(self._scales, self.arcs.rough, strict=True))
        values = (
            np.multiply(x, scale, out=self._new_row(), casting="same_kind") for scale, x in pairs
        )
        tails, heads = _narrowed(self.arcs.tails), _narrowed(self.arcs.heads)
        self._short_arcs = Arcs(self.arcs.ids, tails, heads, tuple(values))
        # A new array for each pass would cost as much again, since the system must clear it.
        self._rows = [self._new_row() for _ in range(_ROWS_IN_USE + 1)]
        self.scratch = np.empty(len(self.arcs), np.intp)
        self._most_negative = sum(-scale * values.min(initial=0) for scale, values in pairs)
        entries = min(most_steps * tree.root // 2, _MOST_ENTRIES) + 2 * tree.root + 2
        self._entries = tree.view(np.empty(entries, np.int64))

    def _new_row(self) -> Floats:
        return np.empty(len(self.arcs), self._type)

    def price(self, weight: float) -> float:
        return weight * self._steps[1] / ((1 - weight) * self._steps[0]) if weight < 1 else math.inf

    def weight(self, price: Any) -> Any:
        return 1 - self._steps[1] / (price * self._steps[0] + self._steps[1])

    def duals_at(
        self, candidates: CandidateList, weight: float, in_use: Sequence[RoughDuals] = ()
    ) -> RoughDuals:
        """This may write over any earlier result that is not `in_use`."""
        cost, time = candidates.potentials()
        potentials = (1 - weight) * self._steps[0] * cost + weight * self._steps[1] * time
        out = next(row for row in self._rows if not any(row is each.reduced for each in in_use))
        factors = [1 - float(weight), float(weight)]
        reduced = rough_reduced(
            candidates.tree, self._short_arcs, factors, potentials.astype(self._type), out
        )
        return RoughDuals(weight, potentials, reduced)

    def new_log(self, tree: Tree) -> tuple[Any, Any]:
        """A new log for the kernel to fill, and the array that will hold its steps' prices."""
        by_step = [tree.cells(np.zeros(self._most_steps, x)) for x in (*[np.int64] * 5, float)]
        bits = tree.view(np.zeros((tree.root + 1) * math.ceil(self._most_steps / 32), np.uint32))
        errors = tuple(grid.error for grid in self._grids)
        log = tree.load("potential_log").PotentialLog(self._entries, bits, by_step, errors)
        return log, by_step[-1]

    def missed(
        self,
        candidates: CandidateList,
        log: Any,
        prices: Floats,
        horizon: float,
        start: RoughDuals,
        end: RoughDuals,
    ) -> tuple[Indices, int]:
        """The other arcs that may have had to enter, and the count of pivots that are proven."""
        tree, arcs, potentials = candidates.tree, self.arcs, candidates.potentials()
        below, above = self._deviations(candidates, log, self.weight(prices), start, end)
        error = float(np.dot(self._steps, [grid.float_error for grid in self._grids]))
        # An arc that is near has a value of at most about twice the largest potential.
        sizes = (np.abs(each).max() for each in (start.potentials, end.potentials, below, above))
        error += 2.0**-18 * (sum(sizes) + self._most_negative)
        if tree.network.has_capacities:  # a full arc has its head as its source
            below = above = np.maximum(below, above)
        bounds: tuple[Any, Any] = (below + error).astype(self._type), above.astype(self._type)
        rows = near_rows(self._short_arcs, (start.reduced, end.reduced), *bounds, self.scratch)
        ids = arcs.ids[rows]
        rows = rows[(tree.state[ids] != 0) & (candidates.is_candidate[ids] == 0)]
        ids, tails, heads = arcs.ids[rows], arcs.tails[rows], arcs.heads[rows]
        state = tree.state[ids]
        sources, targets = np.where(state == AT_UPPER, [heads, tails], [tails, heads])

        reduced = (
            state * grid.values[ids] + at[sources] - at[targets]
            for grid, at in zip(self._grids, potentials, strict=True)
        )
        firsts = tree.cells(np.zeros(len(ids), np.int64))
        log.find_misses(
            *map(tree.cells, (*candidates.representatives[np.array([sources, targets])], *reduced)),
            horizon,
            firsts,
        )
        is_missed = np.array(firsts, np.int64) >= 0
        return ids[is_missed], int(np.array(firsts, np.int64)[is_missed].min(initial=len(prices)))

    def _deviations(
        self,
        candidates: CandidateList,
        log: Any,
        weights: Floats,
        start: RoughDuals,
        end: RoughDuals,
    ) -> tuple[Floats, Floats]:
        """How far each node's potential goes below its straight line, and above it."""
        tree, span = candidates.tree, end.weight - start.weight
        along = np.clip((weights - start.weight) / span, 0, 1) if span > 0 else 0 * weights
        by_step = (1 - weights) * self._steps[0], weights * self._steps[1], along
        line = start.potentials, end.potentials - start.potentials
        own = (each.copy() for each in candidates.potentials())
        by_node = list(map(tree.cells, (*own, *line, *np.zeros((2, tree.root + 1)))))
        log.find_deviations(list(map(tree.cells, by_step)), by_node)
        lowest, highest = (np.asarray(each)[candidates.representatives] for each in by_node[-2:])
        return -lowest, highest


def _typical_size(values: Floats) -> float:
    sample = np.abs(values[:: len(values) // 1000 | 1])
    return float(np.median(sample[sample > 0])) if sample.any() else 1.0


def _narrowed(nodes: Indices) -> Any:
    """The compiled passes are limited by the speed of memory. NumPy's need the full width."""
    return nodes.astype(np.int32) if kernels.is_compiled() else nodes
