"""A basis as a spanning tree, with its flows.

Every node hangs from a parent by one arc. The top nodes hang from an extra root by *artificial
arcs*, which carry the supply that has found no lane yet. A feasible tree has no flow on them, and
is a forest once they are taken away. An artificial arc that leaves the tree never returns.

The reduced cost of an arc is ``value + potential[tail] − potential[head]``, and is 0 on the tree.
The pivot itself is in `kernels.spanning_tree`.

References
----------
W. H. Cunningham, "A network simplex method", Mathematical Programming 11, 1976.
"""

import copy
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from motp_graph.flow import kernels
from motp_graph.flow.status import Cut, NegativeCycle
from motp_graph.formulation.network import Flow, Network
from motp_graph.model.column import Indices, Integers, Mask, widened
from motp_graph.model.numbers import ratio

ARTIFICIAL = -1
# An arc's state. For a nonbasic arc, it is also the sign of the change that its bound allows.
AT_LOWER, BASIC, AT_UPPER = 1, 0, -1

# The kernel's rows: parent, arc, points_up, residual_up, residual_down, size, child, after,
# before, moved.
_BLANK_ROWS = (-1, ARTIFICIAL, 1, 0, 0, 1, -1, -1, -1, 0)


class Preorder(NamedTuple):
    """The nodes in preorder, where each subtree is one slice, and what is known of each."""

    nodes: Indices
    arcs: Indices
    signs: Indices  # +1 if its arc points up, and otherwise −1
    stops: Indices  # the end of its subtree's slice

    def potentials(self, values: Integers) -> Integers:
        """Return potentials that give each tree arc reduced cost 0. `values` are in preorder."""
        rises = widened(values, 8 * len(self.nodes)) * -self.signs
        steps = np.append(rises, 0)
        np.subtract.at(steps, self.stops, rises)
        potentials: Integers = np.zeros(len(steps), steps.dtype)
        potentials[self.nodes] = np.cumsum(steps[:-1])
        return potentials


class Tree:
    """The basis of `flow`, made of `arcs` or else of the arcs strictly between their bounds."""

    def __init__(
        self,
        network: Network,
        flow: Mapping[int, int],
        arcs: Iterable[int] | None = None,
        may_compile: bool = True,
    ) -> None:
        self.network, self.root = network, network.node_count
        self.is_compiled = may_compile and kernels.is_compiled() and network.amount_type is np.int64
        used, units = np.array(list(flow), np.intp), network.amounts(list(flow.values()))
        is_at_upper = network.capped[used] & (units == network.capacities[used]) & (units != 0)
        basic = used[~is_at_upper & (units != 0)].tolist() if arcs is None else list(arcs)
        self.state = np.full(len(network.tails), AT_LOWER, np.int8)
        self.state[used[is_at_upper]], self.state[basic] = AT_UPPER, BASIC
        self.attach_kernel([self.cells(np.full(self.root + 1, blank)) for blank in _BLANK_ROWS])

        excess = network.amounts(network.balance)
        np.subtract.at(excess, network.tails[used], units)
        np.add.at(excess, network.heads[used], units)
        carried = network.amounts([flow.get(arc, 0) for arc in basic])
        tops = np.argsort(excess == 0, kind="stable")
        self.kernel.build(*map(self.cells, (tops, excess, np.array(basic, np.intp), carried)))

    def attach_kernel(self, rows: list[Any]) -> None:
        network, self.rows = self.network, rows
        self.parent, self.arc, self.points_up, self.residual_up, self.residual_down, self.size = (
            rows[:6]
        )
        self.moved = rows[-1]
        fixed: tuple[Integers, ...] = (
            network.tails,
            network.heads,
            network.capped.view(np.uint8),
            network.kernel_capacities,
        )
        self.kernel = self.load("spanning_tree").SpanningTree(
            tuple(map(self.view, fixed)), self.view(self.state), rows, network.infinity
        )

    def load(self, kernel: str) -> Any:
        return kernels.load(kernel, self.is_compiled)

    def cells(self, array: Integers) -> Any:
        return kernels.cells(array, self.is_compiled)

    def view(self, array: Integers) -> Any:
        return kernels.view(array, self.is_compiled)

    def copy(self) -> "Tree":
        twin = copy.copy(self)
        twin.state = self.state.copy()
        twin.attach_kernel([row.copy() for row in self.rows])
        return twin

    def arcs(self) -> list[int]:
        arcs = np.asarray(self.arc)
        found: list[int] = arcs[arcs != ARTIFICIAL].tolist()
        return found

    def tops(self) -> list[int]:
        """The nodes that hang from the root."""
        tops: list[int] = np.flatnonzero(np.asarray(self.arc[:-1]) == ARTIFICIAL).tolist()
        return tops

    def lacking(self) -> Mask:
        """Mark the nodes whose tree still receives goods from the root, by an artificial arc."""
        nodes, arcs, signs, _ = self.preorder()
        lacks = np.zeros(self.root + 1, bool)
        lacks[nodes] = signs[arcs == ARTIFICIAL][np.cumsum(arcs == ARTIFICIAL) - 1] < 0
        return lacks

    @property
    def at_upper(self) -> set[int]:
        """The arcs that are outside the tree and at their capacity."""
        return set(np.flatnonzero(self.state == AT_UPPER).tolist())

    def units(self, node: int) -> int:
        """The flow between a node and its parent."""
        return int(self.kernel.units(node))

    def flow(self) -> Flow:
        flow: Flow = self.kernel.flow()
        if self.network.has_capacities:
            at_upper = np.flatnonzero(self.state == AT_UPPER)
            flow.update(
                zip(at_upper.tolist(), self.network.capacities[at_upper].tolist(), strict=True)
            )
        return flow

    def subtree(self, node: int) -> Indices:
        """Return the nodes of a subtree, in preorder."""
        self.kernel.gather(node)
        return np.array(self.moved[: self.kernel.count])

    def below(self, *nodes: int) -> Mask:
        """Which nodes are in any of these subtrees."""
        inside = np.zeros(self.root + 1, bool)
        for node in nodes:
            inside[self.subtree(node)] = True
        return inside

    def preorder(self) -> Preorder:
        nodes = self.subtree(self.root)[1:]
        arcs, points_up, sizes = (
            np.asarray(x)[nodes] for x in (self.arc, self.points_up, self.size)
        )
        return Preorder(nodes, arcs, 2 * points_up - 1, np.arange(len(nodes)) + sizes)

    def cycle(self, arc: int) -> list[tuple[int, int]]:
        """The arcs of the cycle that `arc` closes, in order, each with the sign of its change."""
        self.kernel.find_cycle(arc)
        paths = []
        for node, way in ((self.kernel.target, 1), (self.kernel.source, -1)):
            path = []
            while node != self.kernel.apex:
                path.append((int(self.arc[node]), way if self.points_up[node] else -way))
                node = self.parent[node]
            paths += path[::way]
        return [(arc, self.state.item(arc)), *paths]

    def gains(self, arc: int) -> list[int]:
        """What one unit round an arc's cycle adds to each objective, as numerators."""
        cycle = [
            (self.network.values(each), sign)
            for each, sign in self.cycle(arc)
            if each != ARTIFICIAL
        ]
        objectives = range(len(self.network.columns))
        return [sum(sign * values[at] for values, sign in cycle) for at in objectives]

    def pivot(self, entering: int, leaving: int) -> int:
        """Push as much as fits around the entering arc's cycle, and say how much that was."""
        if not self.kernel.pivot(entering, leaving):
            raise self.unbounded(entering)
        return int(self.kernel.amount)

    def unbounded(self, entering: int) -> NegativeCycle:
        pairs = zip(self.gains(entering), self.network.columns, strict=True)
        changes = [ratio(gain, column.denominator) for gain, column in pairs]
        return NegativeCycle([arc for arc, _ in self.cycle(entering)], changes)

    def cut(self) -> Cut:
        """Return the proof that no flow is feasible, after `make_feasible` has failed."""
        tops = self.tops()
        can_rise, can_fall = self.state != AT_UPPER, self.state != AT_LOWER
        for node in set(range(self.root)) - set(tops):
            arc, units = self.arc[node], self.units(node)
            can_rise[arc], can_fall[arc] = units < self.network.capacity(arc), units > 0
        stuck = (top for top in tops if self.units(top))
        excess = {top: self.units(top) * (1 if self.points_up[top] else -1) for top in stuck}
        return Cut(self.network, excess, can_rise, can_fall)
