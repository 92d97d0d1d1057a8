"""A tree with a candidate list of arcs, in the arrays that the walk's kernels need."""

from typing import Any

import numpy as np

from motp_graph.flow.simplex.break_even import Moves
from motp_graph.flow.simplex.grid import Grid
from motp_graph.flow.simplex.tree import ARTIFICIAL, Tree
from motp_graph.formulation.network import Arcs
from motp_graph.model.column import Indices, Integers

_PIVOTS_TO_LOG, _MOST_CHANGES = 500, 1 << 19  # which bound the log of one call of `advance`


class CandidateList:
    """The list is empty until `begin` is called."""

    def __init__(self, tree: Tree, grids: list[Grid]) -> None:
        self.tree, self.grids, preorder = tree, grids, tree.preorder()
        is_artificial = preorder.arcs == ARTIFICIAL
        values = (np.where(is_artificial, 0, grid.values[preorder.arcs]) for grid in grids)
        self._at = [tree.cells(preorder.potentials(each).astype(np.int64)) for each in values]
        room = min(tree.root * _PIVOTS_TO_LOG, _MOST_CHANGES) + 2 * tree.root + 2
        self._log: tuple[Indices, Integers] = (
            np.empty(room, np.intp),
            np.empty(room, tree.network.amount_type),
        )

    def potentials(self) -> list[Indices]:
        """The potentials for cost and for time, in steps of their grids."""
        return [np.asarray(each) for each in self._at]

    def price_of_rank(self, arcs: Arcs, rank: int) -> float:
        """Estimate the price at which `rank` arcs break even in this tree; inf if fewer do."""
        cost, time = (
            (grid.values[arcs.ids] + at[arcs.tails] - at[arcs.heads]) * self.tree.state[arcs.ids]
            for grid, at in zip(self.grids, self.potentials(), strict=True)
        )
        prices = cost[time < 0] / -time[time < 0]
        return max(0, np.partition(prices, rank).item(rank)) if rank < len(prices) else np.inf

    def begin(self, arcs: Indices, most_pivots: int, horizon: float) -> None:
        """Make `arcs` the candidates, for at most `most_pivots` up to the price `horizon`."""
        tree, nodes = self.tree, self.tree.root + 1
        self.is_candidate = np.zeros(len(tree.state), np.uint8)
        slots = len(arcs) + most_pivots + 1
        leaves = 1 << (slots - 1).bit_length()
        # No slot can break even yet, so the first slot below each match is its winner.
        matches = np.arange(2 * leaves)
        firsts = (matches << (leaves.bit_length() - np.frexp(matches)[1])) - leaves
        figures = *np.zeros((2, leaves), np.int64), *np.full((2, leaves), np.inf), firsts
        by_slot = [tree.cells(np.zeros(ends * slots, np.int64)) for ends in (1, 2, 2, 2)]
        by_slot += map(tree.cells, np.zeros((2, 2 * slots)))
        factors = (1.0, horizon) if horizon < np.inf else (0.0, 1.0)

        self._slot_arcs = by_slot[0]

        def exact(slot: int) -> tuple[int, int]:
            cost, time = tree.gains(int(by_slot[0][slot]))
            return cost, -time

        tournament = tree.load("tournament").Tournament(
            list(map(tree.cells, figures)), tuple(grid.error for grid in self.grids), exact
        )
        columns = zip(tree.network.columns, self.grids, strict=True)
        tournament.horizon = horizon
        tournament.units = tuple(1 / column.denominator / grid.unit for column, grid in columns)
        by_arc = [*(tree.view(grid.values) for grid in self.grids), tree.view(self.is_candidate)]
        by_node = [*self._at, tree.cells(np.full(nodes, -1)), tree.cells(np.zeros(nodes, np.int64))]
        by_node.append(tree.cells(np.dot(factors, self.potentials())))
        self.simplex = tree.load("parametric_simplex").ParametricSimplex(
            tree.kernel, tournament, by_arc, by_node, by_slot
        )
        self.simplex.cost_drift, self.simplex.time_drift = (grid.reach for grid in self.grids)
        self.simplex.on_cost, self.simplex.on_time = factors
        self.simplex.margin = float(np.dot(factors, [grid.float_error for grid in self.grids]))
        self.simplex.add_candidates(tree.cells(arcs))

    def advance(self, most: int, log: Any = None) -> bool:
        """Make up to `most` pivots, and say whether the horizon is reached."""
        self.simplex.steps = []
        self.tree.kernel.start_log(*map(self.tree.view, self._log))
        is_reached: bool = self.simplex.advance(most, log)
        if self.simplex.unbounded >= 0:
            raise self.tree.unbounded(self.simplex.unbounded)
        return is_reached

    def advance_pruned(self, most: int, log: Any) -> bool:
        """As `advance`, but update and log only the potentials that the candidates need.

        Each other node follows its representative afterwards. Where there are many places, that
        saves most of the updates.
        """
        tree, listed = self.tree, np.asarray(self._slot_arcs[: self.simplex.slots], np.intp)
        is_needed = np.zeros(tree.root + 1, np.int64)
        is_needed[tree.network.tails[listed]] = is_needed[tree.network.heads[listed]] = 1
        before, representatives = np.array(self._at), tree.cells(np.zeros_like(is_needed))
        tree.kernel.prune(tree.cells(is_needed), representatives)
        is_reached = self.advance(most, log)
        tree.kernel.unprune(representatives)
        self.representatives = np.asarray(representatives)
        self._at = [
            tree.cells(old + (new - old)[self.representatives])
            for old, new in zip(before, self.potentials(), strict=True)
        ]
        return is_reached

    def entered(self) -> list[int]:
        """The entering arcs of the last call of `advance`."""
        return [step[0] for step in self.simplex.steps]

    def moves(self, count: int | None = None) -> Moves:
        """The changes of flow in the first `count` pivots of the last call of `advance`."""
        steps = self.simplex.steps[:count]
        stop = steps[-1][-1] if steps else 0
        arcs, changes = (each[:stop].copy() for each in self._log)
        return Moves([step[1:] for step in steps if step[3]], arcs, changes)
