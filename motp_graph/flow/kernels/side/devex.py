# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""Primal pivots under side constraints, on a list of candidates, with Devex pricing.

The reduced costs are floats, and only choose what enters. The pivots themselves are exact.

References
----------
P. M. J. Harris, "Pivot selection methods of the Devex LP code", Mathematical Programming 5, 1973.
"""

from collections.abc import Callable
from typing import Any

NONE = -1
_BETWEEN_TICKS = 32  # pivots


class Devex:
    """A candidate's `loss` is its reduced cost, signed so that a negative one calls for a pivot.

    The variable that leaves takes the place of the one that enters. A violated row is charged
    `penalty` for each unit of its excess.
    """

    def __init__(self, basis: Any, by_slot: list[Any], margin: float, penalty: float) -> None:
        self.basis, self.margin, self.penalty = basis, margin, penalty
        self.variables, self.losses, self.weights = by_slot
        self.pivots = self.stalled = 0
        self.is_unbounded = False

    def descend(self, most: int, by_number: bool, tick: Callable[[], None]) -> None:
        """Make up to `most` pivots. `stalled` counts the last ones that moved nothing."""
        basis = self.basis
        while self.pivots < most and basis.order + 1 < basis.room:
            slot = self._steepest()
            if slot == NONE:
                return
            basis.find_direction(self.variables[slot])
            leaving = basis.ratio_test(by_number)
            if leaving == NONE:
                self.is_unbounded = True
                return
            basis.find_row(leaving)
            if basis.is_too_long():
                return
            self._reprice(slot, leaving)
            self.stalled = 0 if basis.exchange(basis.reached(leaving)) else self.stalled + 1
            self.pivots += 1
            if self.pivots % _BETWEEN_TICKS == 0:
                tick()

    def _steepest(self) -> int:
        best, most = NONE, 0.0
        for slot in range(len(self.losses)):
            loss = self.losses[slot]
            if loss < -self.margin and loss * loss > most * self.weights[slot]:
                best, most = slot, loss * loss / self.weights[slot]
        return best

    def _reprice(self, entering: int, leaving: int) -> None:
        basis, loss, weight = self.basis, self.losses[entering], self.weights[entering]
        basis.price_row()
        for slot in range(len(self.losses)):
            variable = self.variables[slot]
            if variable != NONE:
                rate = basis.effect(variable) * basis.sign(variable)
                if rate:
                    rate /= basis.pivot
                    self.losses[slot] -= loss * rate
                    self.weights[slot] = max(self.weights[slot], weight * rate * rate)

        rate = basis.determinant / basis.pivot * basis.reached(leaving)
        self.variables[entering], self.losses[entering] = leaving, loss * rate
        self.weights[entering] = max(weight * rate * rate, 1.0)
        if leaving >= basis.first_artificial:  # it never returns
            self.variables[entering], self.losses[entering] = NONE, 0.0
        elif leaving >= basis.first_slack and basis.violated[leaving - basis.first_slack]:
            self.losses[entering] += self.penalty
