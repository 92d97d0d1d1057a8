"""Solving one network at many weights, each time from the best tree found so far."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from motp_graph.flow.network import Network
from motp_graph.flow.pricing import Pricing
from motp_graph.flow.simplex import optimise, tie_breaks
from motp_graph.flow.solver import optimal_tree
from motp_graph.flow.tree import Tree
from motp_graph.model.numbers import Exact
from motp_graph.model.plan import Plan
from motp_graph.model.problem import Problem
from motp_graph.model.progress import Progress, silent
from motp_graph.model.weights import normalised, only, weighted

# With more improving arcs than this for each node, starting afresh beats pivoting.
_TOO_FAR = 2
_LARGE = 20_000  # arcs
_TYPICAL_SOLVES = 6


class _Solved(NamedTuple):
    tree: Tree
    plan: Plan


class Oracle:
    def __init__(self, problem: Problem, progress: Progress = silent) -> None:
        self.problem = problem
        self.network = Network.of(problem)
        self._progress = progress
        self._solved: list[_Solved] = []

    @property
    def plans(self) -> list[Plan]:
        return [solved.plan for solved in self._solved]

    def best(self, *levels: Sequence[Exact]) -> Plan:
        """The efficient corner plan that minimises each weighting in turn."""
        levels = (*(level for level in levels if any(level)), *tie_breaks(len(levels[0])))
        tree = self._warm_start(levels[0])
        if tree is None:
            tree, _ = optimal_tree(self.network, levels)
        else:
            optimise(tree, levels)
        plan = self.network.plan(tree.flow(), normalised(levels[0]))
        self._solved.append(_Solved(tree, plan))
        self._progress(len(self._solved) / (len(self._solved) + _TYPICAL_SOLVES))
        return plan

    def best_in(self, name: str) -> Plan:
        objectives = self.problem.objectives
        return self.best(only(objectives.index(name), len(objectives)))

    def _warm_start(self, weights: Sequence[Exact]) -> Tree | None:
        if not self._solved:
            return None
        tree = min(self._solved, key=lambda solved: weighted(weights, solved.plan.point)).tree
        arcs = self.network.arcs
        if len(arcs) > _LARGE:
            sample = arcs.take(slice(None, None, 7))
            if (
                7 * np.count_nonzero(Pricing(tree, weights).rough(sample) < 0)
                > _TOO_FAR * tree.root
            ):
                return None
        return tree.copy()
