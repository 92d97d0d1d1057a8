# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""A rooted spanning tree with its flows, and the pivot.

Each node is joined to its `parent` by an `arc`, which is artificial if the parent is the root.
`residual_up` and `residual_down` are that arc's residual capacities towards and away from the root.
`size` counts the nodes of a subtree. The children of a node form a doubly linked list, which starts
at `child` and is linked by `after` and `before`.

The tree is *strongly feasible* if each node can send more flow to the root. The pivot's choice of a
leaving arc keeps it so, and then no choice of entering arcs can cycle (Cunningham, 1976).
"""

from typing import Any

NONE = ARTIFICIAL = -1
AT_LOWER, BASIC, AT_UPPER = 1, 0, -1


class SpanningTree:
    """A basis. An arc with no capacity has the capacity `infinity`.

    `infinity` is more than twice any amount that a pivot can send.
    """

    def __init__(self, arcs: tuple[Any, ...], state: Any, nodes: list[Any], infinity: int) -> None:
        self.tails, self.heads, self.capped, self.capacities = arcs
        self.state, self.infinity = state, infinity
        self.parent, self.arc, self.points_up, self.residual_up, self.residual_down = nodes[:5]
        self.size, self.child, self.after, self.before, self.moved = nodes[5:]
        self.root = len(nodes[0]) - 1
        self.logged = NONE  # the count of changes of flow, once they are being logged

    def start_log(self, arcs: Any, changes: Any) -> None:
        """Write each change of flow from now on in these arrays."""
        self.changed_arcs, self.changes, self.logged = arcs, changes, 0

    def is_log_full(self) -> bool:
        return bool(self.logged + self.root + 1 >= len(self.changes))

    def pivot(self, entering: int, leaving: int) -> bool:
        """Send as much flow as fits round the entering arc's cycle. Return False if unbounded.

        The arc `leaving` leaves the tree. If that is NONE, the last blocking arc leaves, going
        round the cycle from its apex. That may be the entering arc itself, which then only moves to
        its other bound.
        """
        self.find_cycle(entering)
        self._ratio_test(entering)
        if 2 * self.amount > self.infinity:
            return False
        if leaving != NONE:
            self._set_leaving(leaving)
        if self.amount:
            self._push(entering)
        self._set_leaving_state(entering)
        if self.cut != NONE:
            self._exchange(entering)
        return True

    def force(self, entering: int, leaving: int, amount: int, state: int) -> None:
        """Pivot by `amount` with no ratio test, and give the leaving arc this `state`."""
        self.find_cycle(entering)
        self.amount, self.cut = amount, NONE
        if amount:
            self._push(entering)
        if leaving != entering:
            self._set_leaving(leaving)
            self._exchange(entering)
        self.state[leaving] = state

    def swap(self, entering: int, cut: int) -> None:
        """Put an arc in place of the one above the node `cut`, and change no flow."""
        self.state[entering] = AT_LOWER
        self.find_cycle(entering)
        node = self.target
        while node != self.apex and node != cut:
            node = self.parent[node]
        self.cut, self.is_cut_ahead, self.amount = cut, node != self.apex, 0
        self._exchange(entering)

    def find_cycle(self, entering: int) -> None:
        """Find the entering arc's cycle.

        Flow crosses the arc from `source` to `target`, goes up the tree to `apex`, and comes down
        to `source` again.
        """
        near, far = self.tails[entering], self.heads[entering]
        if self.state[entering] == AT_UPPER:
            near, far = far, near
        self.source, self.target = near, far
        while near != far:
            if self.size[near] < self.size[far]:
                near = self.parent[near]
            else:
                far = self.parent[far]
        self.apex = near

    def capacity(self, arc: int) -> Any:
        return self.capacities[arc] if self.capped[arc] else self.infinity

    def units(self, node: int) -> Any:
        """The flow between a node and its parent."""
        return self.residual_down[node] if self.points_up[node] else self.residual_up[node]

    def flow(self) -> dict[int, int]:
        """The flow on each arc of the tree that carries any."""
        flow = {}
        for node in range(self.root):
            if self.arc[node] != ARTIFICIAL and self.units(node):
                flow[self.arc[node]] = self.units(node)
        return flow

    def _ratio_test(self, entering: int) -> None:
        """Find the `amount` that fits round the cycle, and the node `cut` below the blocking arc.

        `is_cut_ahead` says whether that node is on the path from `target` up to `apex`.
        """
        amount, cut, is_ahead = self.capacity(entering), NONE, False
        node = self.source
        while node != self.apex:
            if self.residual_down[node] < amount:
                amount, cut = self.residual_down[node], node
            node = self.parent[node]
        node = self.target
        while node != self.apex:
            if self.residual_up[node] <= amount:
                amount, cut, is_ahead = self.residual_up[node], node, True
            node = self.parent[node]
        self.amount, self.cut, self.is_cut_ahead = amount, cut, is_ahead

    def _set_leaving(self, leaving: int) -> None:
        self.cut = self._below(leaving, self.target)
        self.is_cut_ahead = self.cut != NONE
        if self.cut == NONE:
            self.cut = self._below(leaving, self.source)

    def _below(self, arc: int, node: int) -> int:
        while node != self.apex and self.arc[node] != arc:
            node = self.parent[node]
        return NONE if node == self.apex else node

    def _push(self, entering: int) -> None:
        self._log_change(entering, self.state[entering] * self.amount)
        self._send_up(self.target, self.amount)
        self._send_up(self.source, -self.amount)

    def _send_up(self, node: int, amount: int) -> None:
        while node != self.apex:
            self.residual_up[node] -= amount
            self.residual_down[node] += amount
            self._log_change(self.arc[node], amount if self.points_up[node] else -amount)
            node = self.parent[node]

    def _log_change(self, arc: int, change: int) -> None:
        if self.logged != NONE:
            self.changed_arcs[self.logged], self.changes[self.logged] = arc, change
            self.logged += 1

    def _set_leaving_state(self, entering: int) -> None:
        """Give the blocking arc the state of the bound that it has reached."""
        if self.cut == NONE:
            self.leaving = entering
            self.state[entering] = -self.state[entering]
            return
        self.leaving = self.arc[self.cut]
        if self.leaving != ARTIFICIAL:
            has_filled = self.is_cut_ahead == (self.points_up[self.cut] == 1)
            self.state[self.leaving] = AT_UPPER if has_filled else AT_LOWER

    def _exchange(self, entering: int) -> None:
        """Cut off the subtree of `cut`, and join it again by the entering arc.

        `reattached` is then the end of the entering arc that is inside that subtree.
        """
        count, ahead = self.size[self.cut], self.capacity(entering) - self.amount
        if self.is_cut_ahead:
            node, parent, up, down = self.target, self.source, self.amount, ahead
        else:
            node, parent, up, down = self.source, self.target, ahead, self.amount
        self._add_size(self.parent[self.cut], -count)
        self._add_size(parent, count)
        self.reattached, self.state[entering] = node, BASIC

        # Each node from there up to the cut becomes the child of the one that was below it.
        arc, points_up, below = entering, 1 if self.tails[entering] == node else 0, 0
        while parent != self.cut:
            above = self.parent[node]
            self._unlink(node)
            self._link(node, parent)
            arc, self.arc[node] = self.arc[node], arc
            points_up, self.points_up[node] = 1 - self.points_up[node], points_up
            down, self.residual_up[node], up, self.residual_down[node] = (
                self.residual_up[node], up, self.residual_down[node], down,
            )  # fmt: skip
            below, self.size[node] = self.size[node], count - below
            parent, node = node, above

    def _add_size(self, node: int, count: int) -> None:
        while node != self.apex:
            self.size[node] += count
            node = self.parent[node]

    def _unlink(self, node: int) -> None:
        before, after = self.before[node], self.after[node]
        if before == NONE:
            self.child[self.parent[node]] = after
        else:
            self.after[before] = after
        if after != NONE:
            self.before[after] = before

    def _link(self, node: int, parent: int) -> None:
        after = self.child[parent]
        self.parent[node], self.before[node], self.after[node] = parent, NONE, after
        if after != NONE:
            self.before[after] = node
        self.child[parent] = node

    def gather_side(self, may_move_root: bool) -> int:
        """List in `moved` the nodes on the smaller side of the cut of the last entering arc.

        Returns +1 if that side has the arc's head, and −1 if it has the tail. The arc's reduced
        cost becomes 0 if that sign times the reduced cost is added to the potentials of these
        nodes.
        """
        sign = -1 if self.points_up[self.reattached] else 1
        if may_move_root and 2 * self.size[self.reattached] > self.root:
            self._unlink(self.reattached)
            self.gather_quickly(self.root)
            self._link(self.reattached, self.parent[self.reattached])
            return -sign
        self.gather_quickly(self.reattached)
        return sign

    def gather_quickly(self, top: int) -> None:
        """List a subtree in `moved`, with each node after its parent, but `top` last.

        The list is its own queue. A node that is not there is written, but not counted. With no
        branch to mispredict, this is several times as quick as a preorder.
        """
        self.moved[0] = self.child[top]
        at, count = 0, 1 if self.child[top] != NONE else 0
        while at < count:
            below, beside = self.child[self.moved[at]], self.after[self.moved[at]]
            self.moved[count] = below
            count += below != NONE
            self.moved[count] = beside
            count += beside != NONE
            at += 1
        self.moved[count] = top
        self.count = count + 1

    def gather(self, top: int) -> None:
        """List a subtree in `moved`, in preorder. `count` is then the length of the list."""
        count, node = 0, top
        while True:
            self.moved[count] = node
            count += 1
            if self.child[node] != NONE:
                node = self.child[node]
                continue
            while node != top and self.after[node] == NONE:
                node = self.parent[node]
            if node == top:
                break
            node = self.after[node]
        self.count = count

    def prune(self, is_needed: Any, representatives: Any) -> None:
        """Hide from `gather` the subtrees that have no needed node, so that pivots skip them.

        A node's representative is itself if it stays, and otherwise its nearest ancestor that
        stays.
        """
        self.gather(self.root)
        for rank in range(self.root, 0, -1):
            is_needed[self.parent[self.moved[rank]]] |= is_needed[self.moved[rank]]
        representatives[self.root] = self.root
        for rank in range(1, self.root + 1):
            node = self.moved[rank]
            representatives[node] = node if is_needed[node] else representatives[self.parent[node]]
            if representatives[node] == self.parent[node]:
                self._unlink(node)

    def unprune(self, representatives: Any) -> None:
        """Put back the subtrees that `prune` hid."""
        for node in range(self.root):
            if representatives[node] == self.parent[node]:
                self._link(node, self.parent[node])

    def build(self, tops: Any, excess: Any, arcs: Any, units: Any) -> None:
        """Build the tree from `arcs`, which carry `units`.

        Each of `tops` that has not yet been reached is joined to the root by an artificial arc.
        """
        exits: list[list[int]] = [[] for _ in range(self.root if len(arcs) else 0)]
        for at in range(len(arcs)):
            exits[self.tails[arcs[at]]].append(at)
            exits[self.heads[arcs[at]]].append(at)
        for rank in range(self.root):
            top = tops[rank]
            if self.parent[top] != NONE:
                continue
            self._attach(top, self.root, ARTIFICIAL, excess[top] >= 0, abs(excess[top]))
            waiting = [top] if exits else []
            while waiting:
                node = waiting.pop()
                for at in exits[node]:
                    tail, head = self.tails[arcs[at]], self.heads[arcs[at]]
                    other = tail if head == node else head
                    if self.parent[other] == NONE:
                        self._attach(other, node, arcs[at], other == tail, units[at])
                        waiting.append(other)
        self.gather(self.root)
        for rank in range(self.root, 0, -1):
            self.size[self.parent[self.moved[rank]]] += self.size[self.moved[rank]]

    def _attach(self, node: int, parent: int, arc: int, points_up: bool, units: int) -> None:
        residual = (self.infinity if arc == ARTIFICIAL else self.capacity(arc)) - units
        self._link(node, parent)
        self.arc[node], self.points_up[node] = arc, 1 if points_up else 0
        self.residual_up[node] = residual if points_up else units
        self.residual_down[node] = units if points_up else residual
