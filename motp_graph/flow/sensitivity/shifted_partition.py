"""Shifts of a network with side rows, by the dual simplex method from the optimal basis."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from motp_graph.flow.side.dual_simplex import DualSimplex, perturbation
from motp_graph.flow.side.incidence import Incidence
from motp_graph.flow.side.partition import Partition
from motp_graph.flow.side.pricing import OptimalFace
from motp_graph.flow.side.simplex import SideBasis
from motp_graph.formulation.network import Network, Shift
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.weights import multipliers


class ShiftedPartition:
    def __init__(self, network: Network, rates: Sequence[Exact]) -> None:
        self._optimum = _Optimum(network, rates)
        self._denominator = multipliers(rates, network.columns)[1] * network.scale
        # The last rows only choose among the flows that serve the tiers best without those rows.
        self._by_tiers = None
        if network.side_rows.after_tiers:
            unlimited = replace(network, side_rows=network.side_rows.before_tiers())
            costless = replace(unlimited, columns=(network.tier_ranks(),))
            self._by_tiers = _Optimum(costless, [1])

    def change(self, shift: Shift) -> Exact | None:
        """What the shift adds to the least weighted total. None if it leaves no feasible flow."""
        changes = self._optimum.changes(shift)
        if changes is None:
            return None
        if self._by_tiers and (self._by_tiers.changes(shift) or [])[:-1] != changes[:-1]:
            return None
        return ratio(changes[-1], self._denominator)


class _Optimum:
    """A basis that is optimal for each tier in turn and then for the rates."""

    def __init__(self, network: Network, rates: Sequence[Exact]) -> None:
        solver = SideBasis(network, [rates])
        self._basis = solver.basis
        every = OptimalFace(
            self._basis, np.arange(len(network.tails)), np.ones(len(self._basis.violated), bool)
        )
        objectives = [*solver.shortfalls(), solver.values(rates)]
        self._simplex = DualSimplex(
            Incidence(every, self._basis), [*objectives, perturbation(self._basis)]
        )
        self._objectives = [np.append(values, 0) for values in objectives]
        self._totals = list(map(self._basis.total, self._objectives))

    def changes(self, shift: Shift) -> list[Exact] | None:
        """What the shift adds to each objective."""
        basis = self._shifted(self._basis, shift)
        if basis.broken_bound() is not None:
            if not self._simplex.make_feasible(basis):
                return None
            # If the new basis also fits without the shift, it is likely to suit the next shifts.
            unshifted = self._shifted(basis, shift.reversed())
            if unshifted.broken_bound() is None:
                self._basis = unshifted
        totals = map(basis.total, self._objectives)
        return [ratio(new - old) for new, old in zip(totals, self._totals, strict=True)]

    def _shifted(self, basis: Partition, shift: Shift) -> Partition:
        shifted = basis.copy()
        for arc in shift.capacities:
            if not basis.can_move(np.array([arc])).all():  # so no pivot has heeded its price
                self._simplex.settle(shifted, arc)
        shifted.shift(shift)
        return shifted
