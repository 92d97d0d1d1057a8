"""A basis under side constraints: a spanning tree, and one extra arc for each tight row.

The tree solves the network part of each linear system. The rest is one small square matrix,
`rates`, which says how each extra arc's flow changes with each tight row's slack. All figures are
integer numerators over the basis's `determinant`. The pivot is in `kernels.side.partitioned_tree`.

A *variable* is an arc, or a row's slack, which is numbered after the arcs. A row that the flow
still breaks is *violated*: its slack is basic and negative, and leaves on reaching 0.

References
----------
J. L. Kennington and R. V. Helgason, "Algorithms for Network Programming", 1980, chapters 4 and 7.
"""

import copy
from typing import NamedTuple

import numpy as np

from motp_graph.flow.simplex.tree import AT_LOWER, AT_UPPER, BASIC, Tree
from motp_graph.formulation.network import Flow, Shift
from motp_graph.formulation.side_rows import SideRows
from motp_graph.model.column import (
    Column,
    Indices,
    Integers,
    Mask,
    size_of,
    weighted_sum,
    widened,
    with_added,
)
from motp_graph.model.numbers import Exact, ratio


class Amounts(NamedTuple):
    """The flow on each basic arc and the slack of each row, as numerators over the determinant."""

    arcs: Integers
    slacks: Integers


class Prices(NamedTuple):
    """The price of each row and the potential of each node, as numerators over the determinant."""

    rows: Integers
    potentials: Integers


class Partition:
    def __init__(self, tree: Tree, rows: SideRows) -> None:
        network = self.network = tree.network
        self.rows, self.state = rows, tree.state.copy()
        self.first_slack = len(network.tails)
        self.rates: Integers = np.zeros((0, 0), np.int64)
        self.determinant = 1
        # One more arc, of capacity 0, stands for all the artificial arcs.
        self.capacities = np.append(network.capacities, 0)
        self.capped = np.append(network.capped, True)
        self.set_structure(tree, np.empty(0, np.intp), np.empty(0, np.intp))
        full = np.flatnonzero(self.state == AT_UPPER)
        nets = Column.of([*network.balance, 0]).numerators()
        self.amounts = self._solved(nets, rows.limits, full, network.capacities[full])
        self.enforce(0)

    def set_structure(self, tree: Tree, extras: Indices, tight: Indices) -> None:
        """`basic` lists the basic arcs: the tree's in preorder, and then the extra arcs."""
        self.tree, self.extras, self.tight, self.preorder = tree, extras, tight, tree.preorder()
        self.basic = np.concatenate([self.preorder.arcs, extras])
        self._basic_rows = self.rows.on(self.basic)

    def enforce(self, rows: int) -> None:
        """Enforce the first `rows` rows from now on. The later rows are ignored."""
        self.is_enforced = np.arange(len(self.rows.limits)) < rows
        self.violated = self.is_enforced & (self.amounts.slacks < 0)

    def copy(self) -> "Partition":
        """No array is ever changed in place, so a copy can share them all."""
        return copy.copy(self)

    def shift(self, shift: Shift) -> None:
        """Change some balances, capacities and limits. The basic amounts may leave their bounds."""
        nets = with_added(np.zeros(self.tree.root + 1, np.int64), shift.balances)
        limits = with_added(np.zeros(len(self.rows.limits), np.int64), shift.limits)
        capacities = {arc: change for arc, change in shift.capacities.items() if self.capped[arc]}
        if capacities:
            self.capacities = with_added(self.capacities, capacities)
        full = [arc for arc in capacities if self.state[arc] == AT_UPPER]
        more = Column.of([capacities[arc] for arc in full]).numerators()
        changes = self._solved(nets, limits, np.array(full, np.intp), more)
        pairs = zip(self.amounts, changes, strict=True)
        self.amounts = Amounts(*(weighted_sum([1, 1], pair) for pair in pairs))

    def turn(self, arc: int) -> None:
        """Move an arc of capacity 0 to its other bound."""
        self.state = self.state.copy()
        self.state[arc] *= -1

    def is_outside(self, variables: Indices) -> Mask:
        """Mark those that are nonbasic. Any slack among them must be that of a tight row."""
        is_arc_outside: Mask = self.state.take(variables, mode="clip") != BASIC
        return is_arc_outside | (variables >= self.first_slack)

    def can_move(self, arcs: Indices) -> Mask:
        can_move: Mask = ~self.capped[arcs] | (self.capacities[arcs] > 0)
        return can_move

    def broken_bound(self, by_number: bool = False) -> tuple[int, int] | None:
        """The position of a basic variable that is out of bounds, and the bound that it breaks.

        It is the one that is furthest out, or with `by_number` the lowest-numbered.
        """
        arcs, is_capped = self.amounts.arcs, self.capped[self.basic]
        capacities = self.capacities[self.basic] * is_capped
        above = weighted_sum([1, -self.determinant], [arcs, capacities]) * is_capped
        excess = np.append(np.maximum(above, -arcs), -self.amounts.slacks[:-1])
        positions = np.flatnonzero(excess > 0).tolist()
        if not positions:
            return None
        position = int(excess.argmax())
        if by_number:
            position = min(positions, key=self._variable)
        return position, AT_UPPER if position < len(arcs) and above[position] > 0 else AT_LOWER

    def total(self, values: Integers) -> Exact:
        """The sum of value × flow. `values` are by arc."""
        full = np.flatnonzero(self.state == AT_UPPER)
        of_basic = int(_product(values[self.basic], self.amounts.arcs))
        of_full = int(_product(values[full], self.capacities[full]))
        return ratio(of_basic, self.determinant) + of_full

    def _outflows(self, arcs: Indices, amounts: Integers) -> Integers:
        amounts = widened(amounts, len(amounts))
        outflows: Integers = np.zeros(self.tree.root + 1, amounts.dtype)
        np.add.at(outflows, self.network.tails[arcs], amounts)
        np.subtract.at(outflows, self.network.heads[arcs], amounts)
        return outflows

    def _tree_flows(self, nets: Integers) -> Integers:
        nodes, _, signs, stops = self.preorder
        sums = np.cumsum(widened(nets, 2 * len(nets))[nodes])
        flows: Integers = signs * (sums[stops - 1] - sums + nets[nodes])
        return flows

    def _potentials(self, values: Integers) -> Integers:
        return self.preorder.potentials(values[: len(self.preorder.nodes)])

    def _solved(self, nets: Integers, limits: Integers, full: Indices, sent: Integers) -> Amounts:
        """The basic amounts that meet these balances and leave no slack in the tight rows.

        The nonbasic arcs `full` carry the amounts `sent`.
        """
        if full.size:
            nets = weighted_sum([1, -1], [nets, self._outflows(full, sent)])
            limits = weighted_sum([1, -1], [limits, self.rows.on(full).loads(sent)])
        scale, rows = self.determinant, self._basic_rows
        by_tree = np.append(self._tree_flows(nets), np.zeros(len(self.extras), np.int64))
        slacks = weighted_sum([1, -1], [limits, rows.loads(by_tree)])
        extras = _product(self.rates, -slacks[self.tight])
        if not extras.any():
            return Amounts(*(widened(each, scale) * scale for each in (by_tree, slacks)))
        rest = weighted_sum([scale, -1], [nets, self._outflows(self.extras, extras)])
        arcs = np.concatenate([self._tree_flows(rest), extras])
        return Amounts(arcs, weighted_sum([scale, -1], [limits, rows.loads(arcs)]))

    def prices(self, values: Integers, penalty: int = 0) -> Prices:
        """The prices that give each basic arc reduced cost 0. `values` are by arc.

        Each violated row has the price `penalty`.
        """
        if not penalty:
            return self._prices(values[self.basic])
        is_violated = self.violated.astype(np.int64)
        loads = list(self._basic_rows.charges(is_violated))
        own = weighted_sum([1] + [penalty] * len(loads), [values[self.basic], *loads])
        rows, potentials = self._prices(own)
        return Prices(
            weighted_sum([1, penalty * self.determinant], [rows, is_violated]), potentials
        )

    def prices_of(self, position: int) -> Prices:
        """Prices under which a variable's reduced cost is its effect on the one at `position`."""
        rows, potentials = self._prices(self._as_sum(position))
        if position >= len(self.basic):
            rows = with_added(rows, {position - len(self.basic): -self.determinant})
        return Prices(rows, potentials)

    def _as_sum(self, position: int) -> Integers:
        """What a unit on each basic arc adds to the variable at `position`."""
        row = position - len(self.basic)
        if row < 0:
            return np.array(np.arange(len(self.basic)) == position, np.int64)
        only = (np.arange(len(self.rows.limits)) == row).astype(np.int64)
        added: Integers = -sum(self._basic_rows.charges(only), np.zeros(len(self.basic), np.int64))
        return added

    def _prices(self, own: Integers) -> Prices:
        """A tight row's price is how the basic arcs' sum of `own` changes with its slack."""
        potentials, network = self._potentials(own), self.network
        across = potentials[network.tails[self.extras]] - potentials[network.heads[self.extras]]
        tight = _product(self.rates.T, across + own[len(self.preorder.nodes) :])
        rows = np.zeros(len(self.rows.limits), tight.dtype)
        if not tight.any():
            return Prices(rows, widened(potentials, self.determinant) * self.determinant)
        rows[self.tight] = tight
        charges = list(self._basic_rows.charges(rows))
        charged = weighted_sum([self.determinant] + [1] * len(charges), [own, *charges])
        return Prices(rows, self._potentials(charged))

    def _variable(self, position: int) -> int:
        if position >= len(self.basic):
            return self.first_slack + position - len(self.basic)
        return self.basic.item(position)

    def carried(self, arcs: Indices) -> Integers:
        """The flow on each of these arcs, over the determinant."""
        basic = np.zeros(len(self.capacities), self.amounts.arcs.dtype)
        basic[self.basic] = self.amounts.arcs
        full = self.capacities[arcs] * (self.state[arcs] == AT_UPPER)
        return weighted_sum([self.determinant, 1], [full, basic[arcs]])

    def flow(self) -> Flow:
        at_upper = np.flatnonzero(self.state == AT_UPPER)
        basic = zip(self.basic.tolist(), self.amounts.arcs.tolist(), strict=True)
        flow: Flow = {arc: ratio(units, self.determinant) for arc, units in basic if units}
        return flow | dict(zip(at_upper.tolist(), self.capacities[at_upper].tolist(), strict=True))


def near_least(numerators: Integers, denominators: Integers) -> Indices:
    """Return the rows whose quotient may be the least, allowing for rounding in floats.

    No quotient may be negative.
    """
    quotients = (numerators / denominators).astype(np.float64)
    return np.flatnonzero(quotients <= quotients.min(initial=np.inf) * (1 + 2.0**-45))


def _product(matrix: Integers, vector: Integers) -> Integers:
    product: Integers = matrix @ widened(vector, len(vector) * size_of(matrix))
    return product
