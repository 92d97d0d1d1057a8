# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""The pivots of the parametric network simplex method, on a candidate list of arcs.

After a pivot, the potentials change on the smaller side of the cut, and only the candidates that
cross the cut are priced again. Each candidate has a *slot*, with two *ends* numbered 2·slot and
2·slot + 1. The ends at a node form a list, which starts at `first_end` and is linked by `next_end`.

Most candidates cannot break even before the horizon, and one sum of floats shows that. An end's
`value` is its arc's weighted value at the horizon, a node's `potential` is taken at the horizon
too, and `direction` is the sign that makes their sum a reduced cost. The direction is 0 for an arc
that may break even, so such an arc is always priced again.
"""

from typing import Any

NONE = -1
_NEVER = float("inf")


class ParametricSimplex:
    """An arc that leaves the tree becomes a candidate, so each pivot needs one free slot."""

    def __init__(
        self, tree: Any, tournament: Any, by_arc: list[Any], by_node: list[Any], by_slot: list[Any]
    ) -> None:
        self.tree, self.tournament, self.slots, self.pivots = tree, tournament, 0, 0
        self.costs, self.times, self.is_candidate = by_arc
        self.cost_at, self.time_at, self.first_end, self.moved_in, self.potential = by_node
        self.arcs, self.next_end, self.far_node, self.queue, self.value, self.direction = by_slot
        self.on_cost = self.on_time = self.margin = 0.0
        self.cost_drift = self.time_drift = 0
        self.unbounded = NONE
        # For each pivot: its arc, its exact cost and saving, its amount, and the changes so far.
        self.steps: list[tuple[int, int, int, int, int]] = []

    def add_candidates(self, arcs: Any) -> None:
        for row in range(len(arcs)):
            if self.tree.state[arcs[row]]:
                self._add_candidate(arcs[row])

    def _add_candidate(self, arc: int) -> None:
        if self.is_candidate[arc]:
            return
        slot, tail, head = self.slots, self.tree.tails[arc], self.tree.heads[arc]
        self.slots += 1
        self.arcs[slot], self.is_candidate[arc] = arc, 1
        self._add_end(2 * slot, tail, head)
        self._add_end(2 * slot + 1, head, tail)
        self.value[2 * slot] = self.on_cost * self.costs[arc] + self.on_time * self.times[arc]
        self.value[2 * slot + 1] = -self.value[2 * slot]
        self._price(slot, tail, head)

    def _add_end(self, end: int, node: int, far: int) -> None:
        self.next_end[end], self.far_node[end] = self.first_end[node], far
        self.first_end[node] = end

    def _price(self, slot: int, tail: int, head: int) -> None:
        arc = self.arcs[slot]
        state = self.tree.state[arc]
        if state:
            cost = self.costs[arc] + self.cost_at[tail] - self.cost_at[head]
            time = self.times[arc] + self.time_at[tail] - self.time_at[head]
            self.tournament.enter(slot, state * cost, -state * time)
        else:
            self.tournament.enter(slot, 0, -self.tournament.saving_error)
        direction = state if self.tournament.low[slot] == _NEVER else 0
        self.direction[2 * slot], self.direction[2 * slot + 1] = direction, -direction

    def advance(self, most: int, log: Any) -> bool:
        """Make up to `most` pivots, and say whether the horizon is reached.

        Each change of the potentials is recorded in `log`, unless that is None.
        """
        tree, tournament = self.tree, self.tournament
        for _ in range(most):
            slot, price = tournament.winners[1], tournament.winning_price()
            if price == _NEVER:
                return True
            exact_cost, exact_saving = tournament.exact_break_even(slot)
            if tree.is_log_full() or (log is not None and log.is_full()):
                break
            arc, cost, saving = self.arcs[slot], tournament.costs[slot], tournament.savings[slot]
            state = tree.state[arc]
            if not tree.pivot(arc, NONE):
                self.unbounded = arc
                return True
            self.steps.append((arc, exact_cost, exact_saving, tree.amount, tree.logged))
            self.pivots += 1
            if log is not None:
                log.begin(price, cost, saving)
            if tree.leaving == arc:
                self._price(slot, tree.tails[arc], tree.heads[arc])
                continue
            self._shift(state * cost, -state * saving, log)
            self._price_crossing()
            if tree.leaving != NONE:
                self._add_candidate(tree.leaving)
        return False

    def _shift(self, cost: int, time: int, log: Any) -> None:
        tree = self.tree
        sign = tree.gather_side(
            -self.cost_drift <= self.cost_at[tree.root] <= self.cost_drift
            and -self.time_drift <= self.time_at[tree.root] <= self.time_drift
        )
        cost, time = sign * cost, sign * time
        cost_at, time_at, moved, step = self.cost_at, self.time_at, tree.moved, self.pivots
        for row in range(tree.count):
            node = moved[row]
            cost_at[node] += cost
            time_at[node] += time
            self.potential[node] = self.on_cost * cost_at[node] + self.on_time * time_at[node]
            self.moved_in[node] = step
        if log is not None:
            log.record(tree, cost, time)

    def _price_crossing(self) -> None:
        """The ends at the moved nodes go through a queue, as in `SpanningTree.gather_quickly`."""
        value, direction, potential = self.value, self.direction, self.potential
        next_end, far_node, queue, margin = self.next_end, self.far_node, self.queue, self.margin
        at = count = 0
        for row in range(self.tree.count):
            queue[count] = self.first_end[self.tree.moved[row]]
            count += queue[count] != NONE
        while at < count:
            end = queue[at]
            queue[count] = next_end[end]
            count += next_end[end] != NONE
            at += 1
            node, far = far_node[end ^ 1], far_node[end]
            if direction[end] * (value[end] + potential[node] - potential[far]) <= margin:
                self._price_if_crossing(end, node, far)

    def _price_if_crossing(self, end: int, node: int, far: int) -> None:
        if self.moved_in[far] == self.pivots:
            return
        if end & 1:
            node, far = far, node
        self._price(end >> 1, node, far)
