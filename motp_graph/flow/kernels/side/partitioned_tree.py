# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""The exact pivot of a basis under side constraints. `flow.side.partition` describes that basis.

The variables are the arcs, then the rows' slacks, and then an artificial arc for each node. Every
figure is an integer. The compiled form holds them in floats, which is exact while they are short.
It notes the largest that it meets, and if that `is_too_long`, its work must be thrown away.
"""

from typing import Any

NONE = ARTIFICIAL = -1
AT_LOWER, BASIC, AT_UPPER = 1, 0, -1
_LONGEST = 2.0**48  # a few roundings of such a float add up to less than a half
_ROUNDER = 1.5 * 2.0**52  # a sum with this keeps no fraction


class PartitionedTree:
    """A pivot is `find_direction`, a choice of the variable that leaves, `find_row`, `exchange`.

    Each arc has `families` entries in `rows` and `factors`. A line of `rates` is `room` long.
    """

    def __init__(self, tree: Any, arrays: list[list[Any]], figures: tuple[Any, ...]) -> None:
        by_node, by_arc, by_row, by_variable, square = arrays
        self.parent, self.arc, self.points_up, self.size, self.moved, self.potentials = by_node
        self.tails, self.heads, self.state, self.capped, self.capacities = by_arc[:5]
        self.rows, self.factors = by_arc[5:]
        self.is_enforced, self.violated, self.prices = by_row
        self.amounts, self.direction, self.is_touched, self.touched = by_variable
        self.rates, self.extras, self.tight, self.down, self.across = square
        self.order, self.determinant, self.families, self.is_in_floats = figures
        self.tree, self.root, self.room = tree, len(self.parent) - 1, len(self.extras)
        self.first_slack = len(self.state)
        self.first_artificial = self.first_slack + len(self.prices)
        self.touched_count, self.largest = 0, 0

    def is_too_long(self) -> bool:
        return bool(self.largest > _LONGEST)

    def _noted(self, number: Any) -> Any:
        if self.is_in_floats and abs(number) > self.largest:
            self.largest = abs(number)
        return number

    def sign(self, variable: int) -> int:
        """The way in which a nonbasic variable can move."""
        return self.state[variable] if variable < self.first_slack else AT_LOWER

    def _above(self, node: int) -> int:
        """The variable that joins a node to its parent."""
        return self.first_artificial + node if self.arc[node] == ARTIFICIAL else self.arc[node]

    def find_direction(self, entering: int) -> None:
        """How each variable changes as one moves from its bound. `touched` lists those that do."""
        for at in range(self.touched_count):
            self.direction[self.touched[at]], self.is_touched[self.touched[at]] = 0, 0
        self.touched_count, self.entering = 0, entering
        sign = self.sign(entering)
        if entering < self.first_slack:
            self.amounts[entering] = self._noted(self._bound(entering, sign))
            self._send_round(entering, sign)

        # The extra arcs make up for what that unit does to the tight rows.
        for line in range(self.order):
            self.down[line] = 0
        for column in range(self.order):
            slack = self.first_slack + self.tight[column]
            excess = 1 if slack == entering else -self.direction[slack]
            if excess:
                for line in range(self.order):
                    rate = self.rates[line * self.room + column]
                    self.down[line] = self._noted(self.down[line] + rate * excess)
        if entering < self.first_slack and self.determinant != 1:
            self._send_round(entering, sign * (self.determinant - 1))
        for line in range(self.order):
            if self.down[line]:
                self._send_round(self.extras[line], self.down[line])

    def _send_round(self, arc: int, amount: Any) -> None:
        """Add an amount round the cycle that an arc closes in the tree."""
        self._send(arc, amount)
        near, far = self.tails[arc], self.heads[arc]
        while near != far:
            if self.size[near] < self.size[far]:
                self._send(self._above(near), -amount if self.points_up[near] else amount)
                near = self.parent[near]
            else:
                self._send(self._above(far), amount if self.points_up[far] else -amount)
                far = self.parent[far]

    def _send(self, arc: int, amount: Any) -> None:
        self._add(arc, amount)
        if arc < self.first_slack:
            for entry in range(arc * self.families, (arc + 1) * self.families):
                if self.factors[entry]:
                    self._add(self.first_slack + self.rows[entry], -amount * self.factors[entry])

    def _add(self, variable: int, amount: Any) -> None:
        self.direction[variable] = self._noted(self.direction[variable] + amount)
        if not self.is_touched[variable]:
            self.is_touched[variable], self.touched[self.touched_count] = 1, variable
            self.touched_count += 1

    def _bound(self, variable: int, state: int) -> Any:
        if state == AT_UPPER and variable < self.first_slack:
            return self.capacities[variable] * self.determinant
        return 0

    def _is_blocked(self, variable: int) -> bool:
        """Whether a variable that changes is on its way to a bound."""
        is_rising = self.direction[variable] > 0
        if variable < self.first_slack:
            return not is_rising or self.capped[variable] != 0
        if variable >= self.first_artificial:
            return True
        row = variable - self.first_slack
        return bool(self.is_enforced[row] != 0 and is_rising == (self.violated[row] != 0))

    def reached(self, variable: int) -> int:
        """The bound that a variable moves towards."""
        is_arc = variable < self.first_slack
        return AT_UPPER if is_arc and self.direction[variable] > 0 else AT_LOWER

    def ratio_test(self, by_number: bool) -> int:
        """The variable that blocks first, which may be the entering arc itself; or NONE.

        Ties go to the least rate, which keeps the determinant small. With `by_number` they go to
        the lowest-numbered variable, which is Bland's rule.
        """
        best, least_gap, its_rate = NONE, 0, 0
        for at in range(self.touched_count):
            variable = self.touched[at]
            rate = abs(self.direction[variable])
            if not rate or not self._is_blocked(variable):
                continue
            gap = abs(self._bound(variable, self.reached(variable)) - self.amounts[variable])
            lead = 1 if best == NONE else self.lead(gap, rate, least_gap, its_rate)
            if lead > 0 or (lead == 0 and (variable < best if by_number else rate < its_rate)):
                best, least_gap, its_rate = variable, gap, rate
        return best

    def lead(self, gap: Any, rate: Any, its_gap: Any, its_rate: Any) -> Any:
        """A figure that is above 0 if the first quotient is the less, and 0 if they are equal."""
        own, its = gap * its_rate, its_gap * rate
        if self.is_in_floats and own > _LONGEST and abs(its - own) * _LONGEST <= own:
            return _cross_difference(self._noted(gap), rate, self._noted(its_gap), its_rate)
        return its - own

    def find_row(self, leaving: int) -> None:
        """Find `across`: how the variable that leaves changes with each tight row's slack."""
        self.leaving = leaving
        self.pivot = self.direction[leaving]
        self.scale = abs(self.pivot)  # the next determinant
        self.reciprocal = 1.0 / self.determinant if self.is_in_floats else 0.0
        self.tree.gather_quickly(self.root)
        self._find_potentials(1, self.first_slack <= leaving < self.first_artificial)
        self.replacement = NONE
        for column in range(self.order):
            self.across[column] = 0
        for line in range(self.order):
            effect = self.effect(self.extras[line]) + (1 if self.extras[line] == leaving else 0)
            if effect:
                self.replacement = self.extras[line]
                for column in range(self.order):
                    rate = self.rates[line * self.room + column]
                    self.across[column] = self._noted(self.across[column] + rate * effect)
        if self.entering < self.first_slack and self.effect(self.entering):
            self.replacement = self.entering
        self._clear_prices()

    def price_row(self) -> None:
        """Make `effect` a variable's effect on the one that leaves, over the determinant."""
        for column in range(self.order):
            self.prices[self.tight[column]] = self.across[column]
        self._find_potentials(self.determinant, True)

    def _find_potentials(self, unit: Any, has_prices: bool) -> None:
        """Give each tree arc the reduced cost 0, where only the leaving variable has a value."""
        if self.first_slack <= self.leaving < self.first_artificial:
            self.prices[self.leaving - self.first_slack] = -unit
        for rank in range(self.root):
            node = self.moved[rank]
            variable = self._above(node)
            value = self._charge(variable) if has_prices and variable < self.first_slack else 0
            if variable == self.leaving:
                value += unit
            above = self.potentials[self.parent[node]]
            self.potentials[node] = self._noted(
                above - value if self.points_up[node] else above + value
            )

    def _clear_prices(self) -> None:
        for column in range(self.order):
            self.prices[self.tight[column]] = 0
        if self.first_slack <= self.leaving < self.first_artificial:
            self.prices[self.leaving - self.first_slack] = 0

    def _charge(self, arc: int) -> Any:
        charge = 0
        for entry in range(arc * self.families, (arc + 1) * self.families):
            charge += self._noted(self.prices[self.rows[entry]] * self.factors[entry])
        return charge

    def effect(self, variable: int) -> Any:
        if variable >= self.first_slack:
            return self.prices[variable - self.first_slack]
        rise = self.potentials[self.tails[variable]] - self.potentials[self.heads[variable]]
        return rise + self._charge(variable)

    def exchange(self, state: int) -> bool:
        """Finish the pivot, where the variable that leaves takes `state`. Say if any flow moved."""
        entering, leaving = self.entering, self.leaving
        turn = 1 if self.pivot > 0 else -1
        gap = self._noted((self._bound(leaving, state) - self.amounts[leaving]) * turn)
        self._clear_prices()
        self._update_amounts(gap)
        if leaving != entering:
            self._update_rates(turn)
            self._update_tree()
        if entering < self.first_slack:
            self.state[entering] = BASIC
        if leaving < self.first_slack:
            self.state[leaving] = state
        elif leaving < self.first_artificial:
            self.violated[leaving - self.first_slack] = 0
        self.determinant = self.scale
        return bool(gap != 0)

    def combined(self, own: Any, factor: Any, other: Any) -> Any:
        """A figure over the new determinant. The division leaves no remainder (Bareiss, 1968)."""
        if not self.is_in_floats:
            return (own * self.scale + factor * other) // self.determinant
        first, second = own * self.scale * self.reciprocal, factor * other * self.reciprocal
        self._noted(abs(first) + abs(second))
        return (first + second + _ROUNDER) - _ROUNDER

    def _update_amounts(self, gap: Any) -> None:
        if self.scale != self.determinant:  # then every basic amount changes
            for node in range(self.root):
                self._add(self._above(node), 0)
            for line in range(self.order):
                self._add(self.extras[line], 0)
            for slack in range(self.first_slack, self.first_artificial):
                self._add(slack, 0)
        for at in range(self.touched_count):
            variable = self.touched[at]
            change = self.direction[variable]
            self.amounts[variable] = self.combined(self.amounts[variable], gap, change)

    def _update_rates(self, turn: int) -> None:
        """Apply the pivot to `rates`, and add the line and the column that it may bring."""
        lines = columns = self.order
        for line in range(lines):
            start, factor = line * self.room, -turn * self.down[line]
            if factor or self.scale != self.determinant:
                for column in range(columns):
                    own = self.rates[start + column]
                    self.rates[start + column] = self.combined(own, factor, self.across[column])
            self.rates[start + columns] = -factor
        if self.first_slack <= self.leaving < self.first_artificial:
            self.tight[columns] = self.leaving - self.first_slack
            self.across[columns] = -self.determinant
            columns += 1
        if self.entering < self.first_slack:
            self.extras[lines], factor = self.entering, -turn * self.sign(self.entering)
            for column in range(columns):
                self.rates[lines * self.room + column] = factor * self.across[column]
            lines += 1
        else:
            column, columns = _index(self.tight, self.entering - self.first_slack), columns - 1
            self.tight[column] = self.tight[columns]
            for line in range(lines):
                self.rates[line * self.room + column] = self.rates[line * self.room + columns]
        self.order = columns

    def _update_tree(self) -> None:
        """If an arc leaves, there is one extra arc too many. A tree arc is replaced by one."""
        gone = self.leaving
        if self.first_slack <= gone < self.first_artificial:
            return
        cut = gone - self.first_artificial
        if gone < self.first_slack:
            cut = self.tails[gone] if self.arc[self.tails[gone]] == gone else self.heads[gone]
        if self._above(cut) == gone:
            gone = self.replacement
            self.tree.swap(gone, cut)
        line, last = _index(self.extras, gone), self.order
        self.extras[line] = self.extras[last]
        for column in range(self.order):
            self.rates[line * self.room + column] = self.rates[last * self.room + column]


def _index(items: Any, item: int) -> int:
    at = 0
    while items[at] != item:
        at += 1
    return at


def _cross_difference(gap: Any, rate: Any, its_gap: Any, its_rate: Any) -> float:
    return float(int(its_gap) * int(rate) - int(gap) * int(its_rate))
