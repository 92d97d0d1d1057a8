# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, overflowcheck=True
"""A branch-and-bound node: a basis whose bounds can be tightened, with a log to undo changes.

An arc carries from its lower bound up to that bound plus its capacity. The tree is optimal at the
weights `on_cost` and `on_time`, and its flow has the totals `cost` and `time`. Only the first
`count` arcs of `free` may still change. Tighter bounds lose strong feasibility, so ties go to the
arc with the lowest number, which also cannot cycle (Bland, 1977).
"""

from typing import Any

NONE = -1
_DRIFT = 2**40  # of the root's potentials


class BranchNode:
    """In `values`, each arc of the first tree must have cost 0 and time 0."""

    def __init__(
        self,
        tree: Any,
        values: list[Any],
        arcs: list[Any],
        nodes: list[Any],
        weights: tuple[int, int],
    ) -> None:
        self.tree, (self.costs, self.times) = tree, values
        self.capacities, self.lower_bounds, self.base, self.free = arcs
        self.cost_potentials, self.time_potentials, self.stamps = nodes
        self.count = self.reach = len(arcs[3])
        self.cost = self.time = self.stamp = 0
        self.on_cost, self.on_time = weights
        self.log: list[int] = []

    def cost_of(self, arc: int) -> Any:
        """The cost of sending one unit round the arc's cycle."""
        tail, head = self.tree.tails[arc], self.tree.heads[arc]
        rise = self.cost_potentials[tail] - self.cost_potentials[head]
        return self.tree.state[arc] * (self.costs[arc] + rise)

    def time_of(self, arc: int) -> Any:
        tail, head = self.tree.tails[arc], self.tree.heads[arc]
        rise = self.time_potentials[tail] - self.time_potentials[head]
        return self.tree.state[arc] * (self.times[arc] + rise)

    def next_break_even(self, is_faster: bool, budget: int) -> int:
        """Shift the weights towards time, or cost, until an arc breaks even. Return that arc.

        Also fix each arc whose reduced cost is above `budget`, unless `budget` is NONE.
        """
        best, best_price, best_gain, at = NONE, 1, 0, 0
        while at < self.count:
            arc = self.free[at]
            if self.tree.state[arc]:
                cost, time = self.cost_of(arc), self.time_of(arc)
                if (
                    not self.capacities[arc]
                    or 0 <= budget < self.on_cost * cost + self.on_time * time
                ):
                    self.count -= 1
                    self.free[at], self.free[self.count] = self.free[self.count], arc
                    continue
                price, gain = (cost, -time) if is_faster else (time, -cost)
                if gain > 0:
                    lead = best_price * gain - price * best_gain
                    if lead > 0 or (lead == 0 and arc < best):
                        best, best_price, best_gain = arc, price, gain
            at += 1
        if best != NONE:
            self.on_cost = best_gain if is_faster else best_price
            self.on_time = best_price if is_faster else best_gain
        return best

    def ratio_test(self, arc: int) -> Any:
        """How much flow fits round the arc's cycle. The leaving arc is kept for `pivot`."""
        tree = self.tree
        tree.find_cycle(arc)
        self.amount, self.leaving, self.leaving_state = self.capacities[arc], arc, -tree.state[arc]
        for climbs in range(2):
            node = tree.target if climbs else tree.source
            while node != tree.apex:
                residual = tree.residual_up[node] if climbs else tree.residual_down[node]
                if residual < self.amount or (
                    residual == self.amount and tree.arc[node] < self.leaving
                ):
                    self.amount, self.leaving = residual, tree.arc[node]
                    self.leaving_state = -1 if tree.points_up[node] == climbs else 1
                node = tree.parent[node]
        return self.amount

    def pivot(self, arc: int) -> None:
        self._move(arc, self.leaving, self.amount, self.leaving_state, self.amount)

    def push(self, arc: int, amount: int) -> None:
        """Send flow round the arc's cycle, and move the arc's bound so that it cannot return."""
        state, least = self.tree.state[arc], self.lower_bounds[arc]
        self._move(arc, arc, amount, state, -amount)
        self._bound(arc, least + amount if state > 0 else least, self.capacities[arc] - amount)

    def cap(self, arc: int, amount: int) -> None:
        """Send flow round the arc's cycle, and move the arc's other bound to allow no more."""
        state, least = self.tree.state[arc], self.lower_bounds[arc]
        self._bound(arc, least if state > 0 else least + self.capacities[arc] - amount, amount)
        if amount:
            self._move(arc, arc, amount, -state, amount)

    def dual_simplex(self, budget: int) -> bool:
        """Make the flow feasible by dual pivots. Return False if that costs more than `budget`."""
        tree = self.tree
        while budget >= 0:
            cut = NONE
            for node in range(tree.root):
                is_over = tree.residual_up[node] < 0 or tree.residual_down[node] < 0
                if is_over and (cut == NONE or tree.arc[node] < tree.arc[cut]):
                    cut = node
            if cut == NONE:
                return True
            is_outward = tree.residual_up[cut] < 0
            arc = self._cheapest_across(cut, is_outward)
            if arc == NONE:
                return False
            amount = -(tree.residual_up[cut] if is_outward else tree.residual_down[cut])
            budget -= amount * self.reduced(arc)
            state = -1 if tree.points_up[cut] == is_outward else 1
            self._move(arc, tree.arc[cut], amount, state, -amount)
        return False

    def reduced(self, arc: int) -> Any:
        return self.on_cost * self.cost_of(arc) + self.on_time * self.time_of(arc)

    def _cheapest_across(self, cut: int, is_outward: bool) -> int:
        tree, best, least = self.tree, NONE, 0
        tree.gather(cut)
        self.stamp += 1
        for at in range(tree.count):
            self.stamps[tree.moved[at]] = self.stamp
        for at in range(self.count):
            arc = self.free[at]
            leaves = self._is_inside(tree.tails[arc]) - self._is_inside(tree.heads[arc])
            if tree.state[arc] * leaves == (1 if is_outward else -1) and self.capacities[arc]:
                reduced = self.reduced(arc)
                if best == NONE or reduced < least or (reduced == least and arc < best):
                    best, least = arc, reduced
        return best

    def _is_inside(self, node: int) -> int:
        return 1 if self.stamps[node] == self.stamp else 0

    def _move(self, entering: int, leaving: int, amount: int, state: int, back: int) -> None:
        """Pivot, and log it. Sending `back` round the leaving arc's cycle undoes the pivot."""
        self._note(leaving, entering, back, self.tree.state[entering])
        self._force(entering, leaving, amount, state)

    def _force(self, entering: int, leaving: int, amount: int, state: int) -> None:
        tree, cost, time = self.tree, self.cost_of(entering), self.time_of(entering)
        self.cost += amount * cost
        self.time += amount * time
        sign = tree.state[entering]
        tree.force(entering, leaving, amount, state)
        if leaving != entering:
            drift = abs(self.cost_potentials[tree.root]) + abs(self.time_potentials[tree.root])
            sign *= tree.gather_side(drift < _DRIFT)
            for at in range(tree.count):
                self.cost_potentials[tree.moved[at]] += sign * cost
                self.time_potentials[tree.moved[at]] += sign * time

    def _bound(self, arc: int, least: int, capacity: int) -> None:
        self._note(arc, NONE, self.lower_bounds[arc], self.capacities[arc])
        self.lower_bounds[arc], self.capacities[arc] = least, capacity

    def _note(self, arc: int, other: int, first: int, second: int) -> None:
        self.log.append(second)
        self.log.append(first)
        self.log.append(other)
        self.log.append(arc)

    def undo(self, length: int) -> None:
        """Undo changes until the log has this length."""
        while len(self.log) > length:
            arc = self.log.pop()
            other = self.log.pop()
            first = self.log.pop()
            second = self.log.pop()
            if other == NONE:
                self.lower_bounds[arc], self.capacities[arc] = first, second
            else:
                self._force(arc, other, first, second)

    def changes(self) -> dict[int, int]:
        """The flow minus `base`. The two differ only on the first `reach` arcs of `free`."""
        tree, changes = self.tree, {}
        for at in range(self.reach):
            arc = self.free[at]
            units = self.lower_bounds[arc] + (self.capacities[arc] if tree.state[arc] < 0 else 0)
            if tree.state[arc] and units != self.base[arc]:
                changes[arc] = units - self.base[arc]
        for node in range(tree.root):
            arc = tree.arc[node]
            if arc != NONE and self.lower_bounds[arc] + tree.units(node) != self.base[arc]:
                changes[arc] = self.lower_bounds[arc] + tree.units(node) - self.base[arc]
        return changes
