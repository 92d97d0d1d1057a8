"""Solving one network at many weights, each time from the best tree found so far."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from motp_graph.analysis.solvers.master_problem import MasterProblem
from motp_graph.flow.engines.protocol import Solution
from motp_graph.flow.simplex.optimise import tie_breaks
from motp_graph.flow.solver import Solver
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData, blend
from motp_graph.model.progress import Progress, silent
from motp_graph.model.tables.model import Model
from motp_graph.model.weights import Weights, normalised, only, weighted

_TYPICAL_SOLVES = 6


class Mix(NamedTuple):
    """A convex combination of corner plans, which are all optimal at `weights`.

    `parts` has each plan with its share. The mix is the best in `minimised` under the `limits`.
    """

    parts: list[tuple[Exact, PlanData]]
    weights: Weights | None
    limits: Mapping[str, Exact]  # on scores
    minimised: str

    def plan(self) -> PlanData:
        if len(self.parts) == 1:
            return replace(self.parts[0][1], weights=self.weights)
        return blend(self.parts, self.weights)


class _Solved(NamedTuple):
    solution: Solution
    plan: PlanData


class WeightedSolver:
    """Solves one problem at many weights. It is the subproblem of the column generation."""

    def __init__(self, model: Model, progress: Progress = silent) -> None:
        self.model = model
        self._solver = Solver.of(model)
        self._progress = progress
        self._solved: list[_Solved] = []

    @property
    def plans(self) -> list[PlanData]:
        return [each.plan for each in self._solved]

    def best(self, *levels: Sequence[Exact]) -> PlanData:
        """The efficient corner plan that minimises each weighting in turn."""
        levels = in_turn(levels)
        if not self._solved:
            return self._keep(self._solver.solve(levels), levels[0])
        return self._keep(self._solver.solve_near(levels, self._nearest(levels[0])), levels[0])

    def _best_nearby(self, *levels: Sequence[Exact]) -> PlanData | None:
        """Find a good plan near a known one without pricing every arc, or return None."""
        levels = in_turn(levels)
        solution = self._solver.improve(levels, self._nearest(levels[0]))
        return None if solution is None else self._keep(solution, levels[0])

    def _keep(self, solution: Solution, weights: Sequence[Exact]) -> PlanData:
        plan = self._solver.formulation.plan(solution.flow, normalised(weights))
        self._solved.append(_Solved(solution, plan))
        self._progress(len(self._solved) / (len(self._solved) + _TYPICAL_SOLVES))
        return plan

    def best_in(self, name: str) -> PlanData:
        objectives = self.model.objectives
        return self.best(only(objectives.index(name), len(objectives)))

    def balanced_in(self, names: Collection[str]) -> PlanData:
        """Find the best plan for equal weights on these objectives, each scaled by its size."""
        pairs = zip(self.model.objectives, self._solver.network.columns, strict=True)
        return self.best(
            [ratio(x.denominator, x.largest + 1) if name in names else 0 for name, x in pairs]
        )

    def best_within(self, limits: Mapping[str, Exact], minimise: str) -> Mix | None:
        """The mix that is best in one objective under limits on scores; None if none meets them."""
        objectives = self.model.objectives
        order = sorted(range(len(objectives)), key=lambda index: objectives[index] != minimise)
        if not self._solved:
            # A search that starts from the middle of the curve has to reach at most one end of it.
            self.balanced_in({minimise, *limits})
        by_index = {objectives.index(name): most for name, most in limits.items()}
        master = MasterProblem(by_index, order, self.plans[0])
        weights = self._generate_columns(master)
        return Mix(master.mix(), weights, limits, minimise) if master.meets_limits() else None

    def nearest_to(
        self, ideal: Sequence[Exact], sizes: Sequence[Exact], start: PlanData | None = None
    ) -> PlanData:
        """The plan whose largest deviation is least. `start` must be ideal wherever a size is 0."""
        order = list(range(len(ideal)))
        master = MasterProblem(dict(enumerate(ideal)), order, start or self.plans[0], sizes)
        weights = self._generate_columns(master)
        return blend(master.mix(), weights)

    def with_proof(self, plan: PlanData) -> PlanData:
        """Every plan of one network is proven."""
        return plan

    def _generate_columns(self, master: MasterProblem) -> Weights:
        """Add plans to the master problem until none improves it, and return its last weights.

        Each new plan comes from solving the network at the weights that the master's duals give.
        """
        for plan in self.plans:
            master.add_if_improving(plan)
        while True:
            levels = master.levels()
            nearby = self._best_nearby(*levels)
            if nearby and master.add_if_improving(nearby):
                continue
            if not master.add_if_improving(self.best(*levels)):
                return normalised(next(level for level in levels if any(level)))

    def _nearest(self, weights: Sequence[Exact]) -> Solution:
        return min(self._solved, key=lambda each: weighted(weights, each.plan.scores)).solution


def in_turn(levels: Sequence[Sequence[Exact]]) -> tuple[Sequence[Exact], ...]:
    """Drop the levels that are all 0, and append the tie-breaks that make a plan efficient."""
    return (*(level for level in levels if any(level)), *tie_breaks(len(levels[0])))
