"""The simplex method on a `Partition`: to a feasible basis, and then to an optimal one.

The method starts from the optimum of the network without its side constraints. Phase one puts a
penalty on the excess of the violated rows, and raises it step by step. So the first feasible basis
is close to optimal. Each round prices the whole face, and lets the kernel pivot among the best
variables. After many degenerate pivots in a row, Bland's rule takes over, which cannot cycle.
"""

import copy
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from motp_graph.flow import kernels
from motp_graph.flow.side.partition import Partition, Prices
from motp_graph.flow.side.pricing import FEW, Objective, OptimalFace, Pricing, in_units
from motp_graph.flow.side.working_copy import WorkingCopy, pivot
from motp_graph.flow.simplex.cold_start import optimal_tree
from motp_graph.flow.simplex.pricing import lowest
from motp_graph.flow.simplex.tree import AT_UPPER
from motp_graph.flow.status import Conflict, NegativeCycle
from motp_graph.formulation.network import Flow, Network
from motp_graph.model.column import Column, Floats, Indices, Integers, weighted_sum
from motp_graph.model.numbers import Exact
from motp_graph.model.progress import tick
from motp_graph.model.weights import multipliers

MOST_DEGENERATE = 500  # pivots in a row that move nothing
_CANDIDATES = 3  # for each node. With fewer, the pivots zigzag and their count explodes
_ROUND = 1000  # pivots
_RANGE = 4096  # a round skips any variable whose loss is over this many times the best gain
_MARGIN = 2.0**-20  # and makes no pivot that gains less than this share of it
_PENALTIES = [Fraction(3, 2) ** power for power in range(-12, 6)]  # times a usual value


class Level(NamedTuple):
    """The prices that prove a basis optimal for one objective, over `denominator`."""

    prices: Prices
    denominator: int


class SideBasis:
    """Holds a basis that is optimal for `levels`, among the plans that keep the priorities."""

    def __init__(
        self, network: Network, levels: Sequence[Sequence[Exact]], by_networkx: bool = False
    ) -> None:
        self.network, self._stalled = network, 0
        values = self.values(levels[0])
        try:
            tree, _ = optimal_tree(network, levels, by_networkx)
        except NegativeCycle:  # a side constraint may yet bound it
            values = np.zeros(len(values), np.int64)
            tree, _ = optimal_tree(replace(network, columns=(Column(values),)), [(1,)], by_networkx)
        self.basis = Partition(tree, network.side_rows)
        self.face = OptimalFace(
            self.basis, network.arcs.ids, np.ones(len(self.basis.violated), bool)
        )
        later = network.side_rows.after_tiers
        self._make_feasible(values, len(self.basis.rows) - later)
        for shortfall in self.shortfalls():
            self.minimise_on_face(shortfall)
        self.allowed = self.face
        if later:
            self._make_feasible(0 * values, len(self.basis.rows))
        self.refine(levels)

    def copy(self) -> "SideBasis":
        twin = copy.copy(self)
        twin.basis = self.basis.copy()
        return twin

    def values(self, weights: Sequence[Exact]) -> Integers:
        factors, _ = multipliers(weights, self.network.columns)
        return weighted_sum(factors, (column.numerators() for column in self.network.columns))

    def shortfalls(self) -> Iterator[Integers]:
        """Yield an objective for each priority tier, which measures the tier's unmet demand."""
        for tier in self.network.tiers:
            values = np.zeros(len(self.network.tails), np.int64)
            values[tier] = 1
            yield values

    def level(self, values: Integers, denominator: int = 1) -> Level:
        return Level(self.basis.prices(np.append(values, 0)), denominator * self.basis.determinant)

    def flow(self) -> Flow:
        return self.basis.flow()

    def is_far(self, weights: Sequence[Exact]) -> bool:
        """Whether so many variables would gain at these weights that a new start is quicker."""
        if len(self.allowed.arcs) <= FEW:
            return False
        pricing = Pricing(self.basis, Objective(self.values(weights)))
        return bool((pricing.rough(self.allowed) < -pricing.error).sum() > self.basis.tree.root)

    def minimise(self, levels: Iterable[Sequence[Exact]]) -> None:
        self.face = self.allowed
        self.refine(levels)

    def refine(self, levels: Iterable[Sequence[Exact]]) -> None:
        for weights in filter(any, levels):
            self.minimise_on_face(self.values(weights))

    def minimise_on_face(self, values: Integers) -> None:
        """Minimise these values on the current face, and then narrow the face to the optima."""
        self.face = self.optimal_face(Objective(values), self.face)

    def optimal_face(self, objective: Objective, face: OptimalFace) -> OptimalFace:
        while (optimal := self._improve(objective, face)) is None:
            tick()
        return optimal

    def _improve(
        self, objective: Objective, face: OptimalFace, penalty: int = 0
    ) -> OptimalFace | None:
        """Make one round of pivots. If none would gain, return the face of the optima."""
        basis, pricing = self.basis, objective.priced(self.basis, penalty)
        is_stalled = self._stalled > MOST_DEGENERATE
        if len(face.arcs) > FEW:
            rough = pricing.rough(face)
            if (gain := -rough.min()) * _MARGIN > pricing.error and not is_stalled:
                charge = float(Fraction(penalty, objective.unit)) / gain
                self._descend(face.variables(basis), rough / gain, charge)
                return None
            face = face.where(basis, rough <= pricing.error)
        reduced, variables = pricing.exact(face), face.variables(basis)
        if (most := -int(reduced.min(initial=0))) == 0:
            return face.where(basis, reduced == 0)
        if is_stalled:
            self._descend(variables[reduced < 0][:1], -np.ones(1), 0, by_number=True)
        else:
            is_near = reduced <= _RANGE * most
            charge = min(penalty * basis.determinant, most << 500) / most
            self._descend(variables[is_near], in_units(reduced[is_near], most), charge)
        return None

    def _descend(
        self, variables: Indices, losses: Floats, penalty: float, by_number: bool = False
    ) -> None:
        """Let the kernel pivot among the best of these variables. The least loss is −1."""
        basis = self.basis
        rows = np.flatnonzero(basis.is_outside(variables) & (losses <= _RANGE))
        rows = rows[lowest(losses[rows], _CANDIDATES * (basis.tree.root + 100))]

        def work(working: WorkingCopy) -> int:
            by_slot = variables[rows], losses[rows], np.ones(len(rows))
            cells = [kernels.cells(each, working.is_compiled) for each in by_slot]
            devex = working.load("side.devex").Devex(working.kernel, cells, _MARGIN, penalty)
            devex.stalled = self._stalled
            devex.descend(1 if by_number else _ROUND, by_number, tick)
            # Only the first variable's gain is sure. Any other ray will be met again.
            if devex.is_unbounded and not devex.pivots and not working.kernel.is_too_long():
                raise NegativeCycle(working.arcs_in_direction())
            return int(devex.stalled)

        self._stalled = pivot(basis, work)

    def _make_feasible(self, values: Integers, rows: int) -> None:
        """Pivot until the first `rows` rows hold. The basis must start optimal for `values`."""
        basis, cost, nothing = self.basis, Objective(values), Objective(0 * values)
        basis.enforce(rows)
        in_use = np.sort(abs(cost.values[basis.basic]))
        usual = int(in_use[3 * len(in_use) // 4]) if in_use.size else 0
        penalties = sorted({math.floor(usual * share) for share in _PENALTIES} - {0})
        while (basis.amounts.slacks[:rows] < 0).any():
            if penalties:
                if self._improve(cost, self.face, penalties[0]) is not None:
                    del penalties[0]
            elif self._improve(nothing, self.face, 1) is not None:
                raise self._conflict(Pricing(basis, nothing, 1))
            tick()
        basis.enforce(rows)

    def _conflict(self, excess: Pricing) -> Conflict:
        """The rows and the capacities that have a price when the excess is least."""
        basis, arcs = self.basis, self.face.arcs
        priced = arcs[excess.exact(self.face)[: len(arcs)] > 0]
        full = priced[basis.state[priced] == AT_UPPER]
        return Conflict(np.flatnonzero(excess.prices.rows > 0).tolist(), full.tolist(), self.flow())
