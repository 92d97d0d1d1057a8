# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""A rooted spanning tree with its flows, and the pivot.

Each node hangs from its `parent` by an `arc`, or from the root by a link. `room_up` and `room_down`
say how much more can pass that way. `size` counts a subtree's nodes, and the children of a node
are a list that starts at `child` and runs both ways by `after` and `before`.

The tree is *strongly feasible* if each node can send more to the root. The pivot's choice of a
leaving arc keeps it so, and then no choice of entering arcs can cycle (Cunningham, 1976).
"""

from typing import Any

NONE = LINK = -1
EMPTY, BASIC, FULL = 1, 0, -1


class SpanningTree:
    """`endless` is the room of an arc with no capacity: over twice any amount that can move."""

    def __init__(self, arcs: tuple[Any, ...], side: Any, nodes: list[Any], endless: int) -> None:
        self.tails, self.heads, self.capped, self.rooms = arcs
        self.side, self.endless = side, endless
        self.parent, self.arc, self.points_up, self.room_up, self.room_down = nodes[:5]
        self.size, self.child, self.after, self.before, self.moved = nodes[5:]
        self.root = len(nodes[0]) - 1
        self.changed_arcs: list[int] | None = None  # if a list, each change of flow is noted
        self.changes: list[int] = []

    def pivot(self, entering: int, leaving: int) -> bool:
        """Send all that fits round the entering arc's cycle; False if there is no end to that.

        The arc that leaves is `leaving`, or if that is NONE the last to block, going round from
        the cycle's top. It may be the entering arc itself, which then only changes its bound.
        """
        self.find_cycle(entering)
        self._find_blocking(entering)
        if 2 * self.amount > self.endless:
            return False
        if leaving != NONE:
            self._choose(leaving)
        if self.amount:
            self._push(entering)
        self._rest(entering)
        if self.cut != NONE:
            self._exchange(entering)
        return True

    def force(self, entering: int, leaving: int, amount: int, side: int) -> None:
        """Send this amount, whatever fits, and leave an arc of the cycle on this side."""
        self.find_cycle(entering)
        self.amount, self.cut = amount, NONE
        if amount:
            self._push(entering)
        if leaving != entering:
            self._choose(leaving)
            self._exchange(entering)
        self.side[leaving] = side

    def swap(self, entering: int, cut: int) -> None:
        """Put an arc in place of the one above the node `cut`, and move no goods."""
        self.side[entering] = EMPTY
        self.find_cycle(entering)
        node = self.target
        while node != self.top and node != cut:
            node = self.parent[node]
        self.cut, self.is_cut_ahead, self.amount = cut, node != self.top, 0
        self._exchange(entering)

    def find_cycle(self, entering: int) -> None:
        """Goods cross from `source` to `target`, climb to `top`, and come down again."""
        near, far = self.tails[entering], self.heads[entering]
        if self.side[entering] == FULL:
            near, far = far, near
        self.source, self.target = near, far
        while near != far:
            if self.size[near] < self.size[far]:
                near = self.parent[near]
            else:
                far = self.parent[far]
        self.top = near

    def room(self, arc: int) -> Any:
        return self.rooms[arc] if self.capped[arc] else self.endless

    def units(self, node: int) -> Any:
        """The flow between a node and its parent."""
        return self.room_down[node] if self.points_up[node] else self.room_up[node]

    def flow(self) -> dict[int, int]:
        """On the tree's own arcs."""
        flow = {}
        for node in range(self.root):
            if self.arc[node] != LINK and self.units(node):
                flow[self.arc[node]] = self.units(node)
        return flow

    def _find_blocking(self, entering: int) -> None:
        """`cut` is the node below the blocking arc, and is *ahead* if that is on the climb."""
        amount, cut, is_ahead = self.room(entering), NONE, False
        node = self.source
        while node != self.top:
            if self.room_down[node] < amount:
                amount, cut = self.room_down[node], node
            node = self.parent[node]
        node = self.target
        while node != self.top:
            if self.room_up[node] <= amount:
                amount, cut, is_ahead = self.room_up[node], node, True
            node = self.parent[node]
        self.amount, self.cut, self.is_cut_ahead = amount, cut, is_ahead

    def _choose(self, leaving: int) -> None:
        self.cut = self._below(leaving, self.target)
        self.is_cut_ahead = self.cut != NONE
        if self.cut == NONE:
            self.cut = self._below(leaving, self.source)

    def _below(self, arc: int, node: int) -> int:
        while node != self.top and self.arc[node] != arc:
            node = self.parent[node]
        return NONE if node == self.top else node

    def _push(self, entering: int) -> None:
        self._note(entering, self.side[entering] * self.amount)
        self._send_up(self.target, self.amount)
        self._send_up(self.source, -self.amount)

    def _send_up(self, node: int, amount: int) -> None:
        while node != self.top:
            self.room_up[node] -= amount
            self.room_down[node] += amount
            self._note(self.arc[node], amount if self.points_up[node] else -amount)
            node = self.parent[node]

    def _note(self, arc: int, change: int) -> None:
        if self.changed_arcs is not None:
            self.changed_arcs.append(arc)
            self.changes.append(change)

    def _rest(self, entering: int) -> None:
        """Leave the blocking arc outside the tree, at the bound that it has reached."""
        if self.cut == NONE:
            self.leaving = entering
            self.side[entering] = -self.side[entering]
            return
        self.leaving = self.arc[self.cut]
        if self.leaving != LINK:
            has_filled = self.is_cut_ahead == (self.points_up[self.cut] == 1)
            self.side[self.leaving] = FULL if has_filled else EMPTY

    def _exchange(self, entering: int) -> None:
        """Cut off the subtree of `cut`, and hang it by its end of the entering arc, `hung`."""
        count, ahead = self.size[self.cut], self.room(entering) - self.amount
        if self.is_cut_ahead:
            node, parent, up, down = self.target, self.source, self.amount, ahead
        else:
            node, parent, up, down = self.source, self.target, ahead, self.amount
        self._grow(self.parent[self.cut], -count)
        self._grow(parent, count)
        self.hung, self.side[entering] = node, BASIC

        # Each node from there up to the cut becomes the child of the one that was below it.
        arc, points_up, below = entering, 1 if self.tails[entering] == node else 0, 0
        while parent != self.cut:
            above = self.parent[node]
            self._unlink(node)
            self._link(node, parent)
            arc, self.arc[node] = self.arc[node], arc
            points_up, self.points_up[node] = 1 - self.points_up[node], points_up
            down, self.room_up[node], up, self.room_down[node] = (
                self.room_up[node], up, self.room_down[node], down,
            )  # fmt: skip
            below, self.size[node] = self.size[node], count - below
            parent, node = node, above

    def _grow(self, node: int, count: int) -> None:
        while node != self.top:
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
        """List in `moved` the nodes on the smaller side of the last entering arc.

        Returns +1 if that side has the arc's head, and −1 if its tail. Adding that times the arc's
        reduced cost to their potentials brings it to 0.
        """
        sign = -1 if self.points_up[self.hung] else 1
        if may_move_root and 2 * self.size[self.hung] > self.root:
            self.gather(self.root, self.hung)
            return -sign
        self.gather(self.hung, NONE)
        return sign

    def gather(self, top: int, without: int) -> None:
        """List in `moved` the `count` nodes of one subtree, less another, in preorder."""
        count, node = 0, top
        while True:
            if node != without:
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

    def prune(self, is_needed: Any, stand_ins: Any) -> None:
        """Hide from `gather` the branches with no needed node, which pivots only carry along.

        Each node's stand-in is the nearest at or above it that stays.
        """
        self.gather(self.root, NONE)
        for rank in range(self.root, 0, -1):
            is_needed[self.parent[self.moved[rank]]] |= is_needed[self.moved[rank]]
        stand_ins[self.root] = self.root
        for rank in range(1, self.root + 1):
            node = self.moved[rank]
            stand_ins[node] = node if is_needed[node] else stand_ins[self.parent[node]]
            if stand_ins[node] == self.parent[node]:
                self._unlink(node)

    def regrow(self, stand_ins: Any) -> None:
        for node in range(self.root):
            if stand_ins[node] == self.parent[node]:
                self._link(node, self.parent[node])

    def hang(self, tops: Any, excess: Any, arcs: Any, units: Any) -> None:
        """Grow the tree over `arcs`, which carry `units`, from each of `tops` not yet reached."""
        exits: list[list[int]] = [[] for _ in range(self.root if len(arcs) else 0)]
        for at in range(len(arcs)):
            exits[self.tails[arcs[at]]].append(at)
            exits[self.heads[arcs[at]]].append(at)
        for rank in range(self.root):
            top = tops[rank]
            if self.parent[top] != NONE:
                continue
            self._attach(top, self.root, LINK, excess[top] >= 0, abs(excess[top]))
            waiting = [top] if exits else []
            while waiting:
                node = waiting.pop()
                for at in exits[node]:
                    tail, head = self.tails[arcs[at]], self.heads[arcs[at]]
                    other = tail if head == node else head
                    if self.parent[other] == NONE:
                        self._attach(other, node, arcs[at], other == tail, units[at])
                        waiting.append(other)
        self.gather(self.root, NONE)
        for rank in range(self.root, 0, -1):
            self.size[self.parent[self.moved[rank]]] += self.size[self.moved[rank]]

    def _attach(self, node: int, parent: int, arc: int, points_up: bool, units: int) -> None:
        spare = (self.endless if arc == LINK else self.room(arc)) - units
        self._link(node, parent)
        self.arc[node], self.points_up[node] = arc, 1 if points_up else 0
        self.room_up[node] = spare if points_up else units
        self.room_down[node] = units if points_up else spare
