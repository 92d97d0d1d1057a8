# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""The pivots along the curve under side constraints, on a list of candidates.

Each candidate's cost and saving are exact numerators over the basis's determinant. The prices of
time are also followed, in floats, to tell how fast any other arc can be coming near to break even.
"""

from typing import Any

NONE = -1


class ParametricPartition:
    """The variable that leaves takes the slot of the one that enters.

    The rows of a family run from its `firsts` to the next. `unit` is the largest time of an arc.
    """

    def __init__(self, basis: Any, by_slot: list[Any], of_time: list[Any], unit: float) -> None:
        self.basis, self.unit = basis, unit
        self.variables, self.costs, self.savings, self.weights = by_slot
        self.potentials, self.prices, self.firsts, self.largest_factors = of_time
        self.winner = self._next_to_break_even()

    def break_even(self) -> tuple[int, int] | None:
        if self.winner == NONE:
            return None
        return int(self.costs[self.winner]), int(self.savings[self.winner])

    def largest_saving(self) -> float:
        """A bound on the reduced time of any arc, in `unit`s."""
        low = high = 0.0
        for node in range(len(self.potentials)):
            low, high = min(low, self.potentials[node]), max(high, self.potentials[node])
        largest = 1 + high - low
        for family in range(len(self.largest_factors)):
            high = 0.0
            for row in range(self.firsts[family], self.firsts[family + 1]):
                high = max(high, abs(self.prices[row]))
            largest += high * self.largest_factors[family]
        return largest

    def advance(self, most_degenerate: int) -> bool:
        """Make every pivot at the next break-even price. Return False if that cannot be done."""
        basis, stalled = self.basis, 0
        cost, saving = self.costs[self.winner], self.savings[self.winner]
        for slot in range(len(self.weights)):
            self.weights[slot] = 1
        while self.winner != NONE:
            if basis.lead(cost, saving, self.costs[self.winner], self.savings[self.winner]):
                break
            basis.find_direction(self.variables[self.winner])
            leaving = basis.ratio_test(False)
            if leaving == NONE or stalled > most_degenerate or basis.order + 1 >= basis.room:
                return False
            basis.find_row(leaving)
            basis.price_row()
            if basis.is_too_long():
                return False
            self._follow_time()
            self._reprice(leaving)
            stalled = 0 if basis.exchange(basis.reached(leaving)) else stalled + 1
            self.winner = self._next_to_break_even()
        return not basis.is_too_long()

    def _next_to_break_even(self) -> int:
        """Devex weights choose among those that tie."""
        best, most = NONE, 0.0
        for slot in range(len(self.savings)):
            saving = self.savings[slot]
            if saving <= 0:
                continue
            lead = 1.0
            if best != NONE:
                lead = self.basis.lead(
                    self.costs[slot], saving, self.costs[best], self.savings[best]
                )
            if lead > 0 or (lead == 0 and saving * saving > most * self.weights[slot]):
                best, most = slot, saving * saving / self.weights[slot]
        return best

    def _follow_time(self) -> None:
        basis = self.basis
        step = self.savings[self.winner] / (basis.pivot * basis.determinant * self.unit)
        for node in range(len(self.potentials)):
            self.potentials[node] += step * basis.potentials[node]
        for row in range(len(self.prices)):
            self.prices[row] += step * basis.prices[row]

    def _reprice(self, leaving: int) -> None:
        basis, entering = self.basis, self.winner
        turn = 1 if basis.pivot > 0 else -1
        cost, saving = turn * self.costs[entering], turn * self.savings[entering]
        weight = self.weights[entering] / (basis.pivot * basis.pivot)
        for slot in range(len(self.variables)):
            variable = self.variables[slot]
            effect = 0 if variable == NONE else basis.effect(variable) * basis.sign(variable)
            if effect or basis.scale != basis.determinant:
                self.costs[slot] = basis.combined(self.costs[slot], -cost, effect)
                self.savings[slot] = basis.combined(self.savings[slot], -saving, effect)
                self.weights[slot] = max(self.weights[slot], weight * effect * effect)

        sign = basis.reached(leaving) if leaving < basis.first_artificial else 0
        self.variables[entering] = leaving if sign else NONE
        self.costs[entering], self.savings[entering] = sign * cost, sign * saving
        self.weights[entering] = max(weight * basis.determinant * basis.determinant, 1.0)
