"""The dual simplex method on a `Partition`. Its pivots keep the prices optimal.

The objectives are minimised in turn, so the ratio test is lexicographic. After many pivots the
method changes to Bland's rule, which cannot cycle.

References
----------
C. E. Lemke, "The dual method of solving the linear programming problem", Naval Research Logistics
Quarterly 1, 1954.
"""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from motp_graph.flow.side.incidence import Incidence
from motp_graph.flow.side.partition import Partition, near_least
from motp_graph.flow.side.pricing import OptimalFace
from motp_graph.flow.side.working_copy import WorkingCopy, pivot
from motp_graph.flow.simplex.tree import AT_LOWER, AT_UPPER
from motp_graph.model.column import Indices, Integers, weighted_sum
from motp_graph.model.numbers import ratio

_MOST_BEFORE_BLAND = 500  # pivots
_SPREAD = 1000  # of the perturbation's values


class _Row(NamedTuple):
    """A row of the simplex tableau: the effects of some variables on the one at `position`."""

    position: int
    face: OptimalFace
    effects: Integers


class DualSimplex:
    """Only the variables of the incidence's face may enter. The objectives are by arc."""

    def __init__(self, incidence: Incidence, objectives: Sequence[Integers]) -> None:
        self._incidence = incidence
        self._objectives = [np.append(values, 0) for values in objectives]

    def make_feasible(self, basis: Partition) -> bool:
        """Pivot until every basic variable is within its bounds, and say if that was possible."""
        for pivots in count():
            by_number = pivots > _MOST_BEFORE_BLAND
            if (broken := basis.broken_bound(by_number)) is None:
                break
            if not self._leave(basis, self._row(basis, broken[0]), broken[1], by_number):
                return False
        return True

    def join_trees(self, basis: Partition) -> None:
        """Replace artificial arcs by arcs of the face, wherever one joins two trees.

        The flow stays as it is. Without this, the potentials of separate trees mean nothing.
        """
        for top in basis.tree.tops():
            position = np.flatnonzero(basis.preorder.nodes == top).item()
            row = self._row(basis, position)
            if not self._leave(basis, row, AT_UPPER):
                self._leave(basis, row, AT_LOWER)

    def settle(self, basis: Partition, arc: int) -> None:
        """Put a nonbasic arc at the bound that its reduced costs call for."""
        alone = OptimalFace(basis, np.array([arc]), np.zeros(len(basis.violated), bool))
        reduced = [int(self._reduced(basis, alone, values)[0]) for values in self._objectives]
        if next(filter(None, reduced), 0) < 0:
            basis.turn(arc)

    def _row(self, basis: Partition, position: int) -> _Row:
        _, face = self._incidence.affected(basis, prices := basis.prices_of(position))
        return _Row(position, face, face.reduced(basis, prices))

    def _leave(self, basis: Partition, row: _Row, state: int, by_number: bool = False) -> bool:
        """Send a basic variable to one of its bounds, if any variable can move it that way."""
        position, face, rates = row.position, row.face, row.effects * state
        if not (rates > 0).any():
            return False
        helps = np.flatnonzero(rates > 0)
        arcs = face.arcs[helps[helps < len(face.arcs)]]
        slacks = face.slacks(basis)[helps[len(arcs) :] - len(face.arcs)]
        can_move = basis.can_move(arcs)
        is_open = np.zeros(len(face.is_open), bool)
        is_open[slacks] = True
        candidates = OptimalFace(basis, arcs[can_move], is_open)
        rates = rates[helps][np.append(can_move, np.ones(len(slacks), bool))]
        if not rates.size:
            return False

        tied = np.arange(len(rates))
        for values in self._objectives:
            if len(tied) > 1:
                costs = self._reduced(basis, candidates, values)
                tied = tied[_least_ratios(costs[tied], rates[tied])]
        chosen = tied[0] if by_number else tied[rates[tied].argmin()]
        entering = candidates.variables(basis).item(chosen)

        def work(working: WorkingCopy) -> None:
            working.kernel.find_direction(entering)
            working.kernel.find_row(working.variables(basis).item(position))
            if not working.kernel.is_too_long():
                working.kernel.exchange(state)

        pivot(basis, work)
        return True

    @staticmethod
    def _reduced(basis: Partition, face: OptimalFace, values: Integers) -> Integers:
        return face.reduced(basis, basis.prices(values), values[face.arcs])


def perturbation(basis: Partition) -> Integers:
    """An objective for which this basis is optimal, and under which variables seldom tie.

    Products with the same costs can swap lanes for nothing. Without this as a last objective,
    the method would wander among those ties for thousands of pivots.
    """
    random = np.random.default_rng(0)
    prices = np.zeros(len(basis.violated), np.int64)
    prices[basis.tight] = random.integers(1, _SPREAD, len(basis.tight))
    charges = [each[:-1] for each in basis.rows.charges(prices)]
    reduced = random.integers(1, _SPREAD, len(basis.state)) * basis.state
    return weighted_sum([1] + [-1] * len(charges), [reduced, *charges])


def _least_ratios(costs: Integers, rates: Integers) -> Indices:
    """The rows with the least cost for each unit of rate. A later objective's may be below 0."""
    near = np.arange(len(costs)) if (costs < 0).any() else near_least(costs, rates)
    if not costs[near].any():
        return near
    ratios = list(map(ratio, costs[near].tolist(), rates[near].tolist()))
    least = min(ratios)
    return near[[each == least for each in ratios]]
