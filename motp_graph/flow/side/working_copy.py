"""A `Partition` in the arrays that its kernel needs, and the way back."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from motp_graph.flow import kernels
from motp_graph.flow.side.partition import Amounts, Partition
from motp_graph.flow.simplex.tree import ARTIFICIAL, AT_UPPER
from motp_graph.model.column import Indices, Integers, size_of, weighted_sum, widened

Result = TypeVar("Result")

SHORT = 2**44  # figures that start within this leave the compiled kernel some room to work
_MORE_ROWS = 48  # that may become tight


class WorkingCopy:
    """Pivots on `kernel` leave the basis as it is, until `save`."""

    def __init__(self, basis: Partition, is_compiled: bool) -> None:
        self._basis, self.is_compiled = basis, is_compiled
        self._type: type = np.float64 if is_compiled else object
        self._tree, self._state = basis.tree.copy(), basis.state.copy()
        self._violated = basis.violated.copy()
        tree, network = self._tree, basis.network
        order, rows = len(basis.tight), len(basis.violated)
        self._first_artificial = basis.first_slack + rows
        count, room = self._first_artificial + tree.root, order + _MORE_ROWS

        self._amounts = self._zeros(count)
        self._amounts[self.variables(basis)] = np.concatenate(basis.amounts)
        self._rates = self._zeros(room * room).reshape(room, room)
        self._rates[:order, :order] = basis.rates
        self._extras, self._tight = np.zeros((2, room), np.intp)
        self._extras[:order], self._tight[:order] = basis.extras, basis.tight
        self._direction, self._touched = self._zeros(count), np.empty(count, np.intp)

        by_node = [tree.parent, tree.arc, tree.points_up, tree.size, tree.moved]
        by_arc = [network.tails, network.heads, self._state, basis.capped, basis.capacities]
        arrays: list[list[Any]] = [
            [*by_node, self._zeros(tree.root + 1)],
            [*by_arc, *basis.rows.entries],
            [basis.is_enforced, self._violated, self._zeros(rows)],
            [self._amounts, self._direction, np.zeros(count, bool), self._touched],
            [self._rates.ravel(), self._extras, self._tight, self._zeros(room), self._zeros(room)],
        ]
        self.kernel = self.load("side.partitioned_tree").PartitionedTree(
            tree.kernel,
            [list(map(self._shared, group)) for group in arrays],
            (order, basis.determinant, len(basis.rows.families), is_compiled),
        )

    def load(self, kernel: str) -> Any:
        return kernels.load(kernel, self.is_compiled)

    def _zeros(self, count: int) -> Integers:
        return np.zeros(count, self._type)

    def _shared(self, cells: Any) -> Any:
        if isinstance(cells, list):
            return cells
        return kernels.view(
            cells.view(np.uint8) if cells.dtype == bool else cells, self.is_compiled
        )

    def variables(self, basis: Partition) -> Indices:
        """The kernel's number for the basic variable at each position."""
        nodes, arcs, *_ = basis.preorder
        in_tree = np.where(arcs == ARTIFICIAL, self._first_artificial + nodes, arcs)
        slacks = np.arange(basis.first_slack, self._first_artificial)
        return np.concatenate([in_tree, basis.extras, slacks])

    def arcs_in_direction(self) -> list[int]:
        """The arcs whose flow the last entering variable changes."""
        touched = self._touched[: self.kernel.touched_count]
        is_changed = (touched < self._basis.first_slack) & (self._direction[touched] != 0)
        arcs: list[int] = touched[is_changed].tolist()
        return arcs

    def has_room_for(self, rows: int) -> bool:
        """Whether so many more rows can become tight."""
        return bool(self.kernel.order + rows < self.kernel.room)

    def carried(self, arcs: Indices) -> Integers:
        """As `Partition.carried`."""
        basis, carried = self._basis, self._integers(self._amounts[arcs])
        if not basis.network.has_capacities:
            return carried
        is_full = self._state[arcs] == AT_UPPER
        parts = basis.capacities[arcs] * is_full, carried * ~is_full
        return weighted_sum([int(self.kernel.determinant), 1], parts)

    def save(self) -> None:
        basis, order = self._basis, self.kernel.order
        basis.state, basis.violated = self._state, self._violated
        basis.set_structure(self._tree, self._extras[:order], self._tight[:order])
        basis.rates = self._integers(self._rates[:order, :order])
        basis.determinant = int(self.kernel.determinant)
        amounts = self._integers(self._amounts[self.variables(basis)])
        basis.amounts = Amounts(amounts[: len(basis.basic)], amounts[len(basis.basic) :])

    def _integers(self, figures: Integers) -> Integers:
        return figures.astype(np.int64) if self.is_compiled else widened(figures, 1)


def pivot(basis: Partition, work: Callable[[WorkingCopy], Result]) -> Result:
    """Do some pivots in the compiled kernel. If figures grow too long for it, do them in Python."""
    if is_short(basis):
        result = work(working := WorkingCopy(basis, is_compiled=True))
        if not working.kernel.is_too_long():
            working.save()
            return result
    result = work(working := WorkingCopy(basis, is_compiled=False))
    working.save()
    return result


def is_short(basis: Partition) -> bool:
    if not basis.tree.is_compiled or basis.capacities.dtype == object:
        return False
    sizes = basis.determinant, basis.rows.largest * basis.tree.root
    return max(*sizes, *map(size_of, (basis.rates, *basis.amounts))) < SHORT
