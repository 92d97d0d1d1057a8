"""The same questions as `WeightedSolver` answers, for a problem with whole-number choices."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from motp_graph.analysis.designs.best_design import BestDesign, Goal, Level
from motp_graph.analysis.designs.clock import Clock
from motp_graph.analysis.designs.space import DesignSpace
from motp_graph.analysis.solvers.weighted_solver import Mix, WeightedSolver, in_turn
from motp_graph.formulation.mixed.program import RowBlock
from motp_graph.model.design.proof import PROVEN, Proof
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.progress import Progress, silent
from motp_graph.model.tables.model import Model
from motp_graph.model.weights import only, weighted

_MOST_KNOWN = 4  # earlier plans, whose designs are tried first


class DesignSolver:
    """All of its answers share the model's time limit. `solves` says how many are expected.

    With `is_whole`, the plans are in whole units too. The problem then needs no choices.
    """

    def __init__(
        self, model: Model, progress: Progress = silent, solves: int = 1, is_whole: bool = False
    ) -> None:
        self.model, self.clock = model, Clock(model.effort, progress)
        self.space = DesignSpace(model, self.clock, is_whole)
        self.plans: list[PlanData] = []
        self._solves_left = solves
        self._tier_plans = _settle_tiers(self.space)
        self.tier_proof = Proof.weakest(plan.proof for plan in self._tier_plans)

    def with_proof(self, plan: PlanData) -> PlanData:
        """A plan that rests on all the earlier ones is only as sure as the least sure of them."""
        return replace(plan, proof=Proof.weakest(each.proof for each in self.plans))

    def start_from(self, plan: PlanData) -> None:
        """Try the design of a plan that is already known, before any other."""
        self.plans.append(replace(plan, proof=PROVEN))

    def best(self, *levels: Sequence[Exact]) -> PlanData:
        """The efficient plan that minimises each weighting in turn."""
        goal = Goal(self._levels(levels), lambda settled: WeightedSolver(settled).best(*levels))
        return self._required(goal)

    def best_in(self, name: str) -> PlanData:
        objectives = self.model.objectives
        return self.best(only(objectives.index(name), len(objectives)))

    def best_within(self, limits: Mapping[str, Exact], minimise: str) -> Mix | None:
        plan = self._within(limits, minimise, len(self.model.objectives))
        return None if plan is None else Mix([(1, plan)], plan.weights, limits, minimise)

    def cheapest_within(self, limits: Mapping[str, Exact], minimise: str) -> PlanData | None:
        """This breaks no ties, so the plan need not be efficient."""
        return self._within(limits, minimise, 1)

    def _within(self, limits: Mapping[str, Exact], minimise: str, depth: int) -> PlanData | None:
        def solve(settled: Model) -> PlanData | None:
            mix = WeightedSolver(settled).best_within(limits, minimise)
            return None if mix is None else mix.plan()

        objectives = self.model.objectives
        levels = self._levels([only(objectives.index(minimise), len(objectives))])
        plan = self._found(Goal(levels[:depth], solve, limits))
        if plan is None and not limits:
            raise self.space.no_design()
        return plan

    def nearest_to(self, ideal: Sequence[Exact], sizes: Sequence[Exact]) -> PlanData:
        """The plan whose largest deviation is least. A size of 0 allows no deviation."""
        objectives, mixed = self.model.objectives, self.space.mixed
        terms = list(zip(objectives, ideal, sizes, strict=True))

        def largest(plan: PlanData) -> Exact:
            return max([0, *(ratio(plan.score(x) - best, size) for x, best, size in terms if size)])

        def solve(settled: Model) -> PlanData | None:
            solver = WeightedSolver(settled)
            start = solver.best_within(limits, objectives[0])
            return start and solver.nearest_to(ideal, sizes, start.plan())

        limits = {name: best for name, best, size in terms if not size}
        own = np.append(np.zeros(len(mixed.program.lower)), 1.0)  # a variable for the deviation
        rows = [RowBlock.single(own, 0, math.inf)]
        for name, best, size in terms:
            factors, constant = mixed.score({name: 1})
            row = RowBlock.single(
                np.append(factors, -float(size)), -math.inf, float(best) - constant
            )
            rows.append(row.scaled())
        later = [
            level._replace(factors=np.append(level.factors, 0), purpose="efficiency")
            for level in self._levels([only(0, len(ideal))])
        ]
        return self._required(Goal([Level(largest, own, rows=rows), *later], solve, limits))

    def _levels(self, levels: Sequence[Sequence[Exact]]) -> list[Level]:
        """With the tie-breaks. A level that the ones before it already settle is left out."""
        kept: list[Sequence[Exact]] = []
        found = []
        asked = max(sum(map(any, levels)), 1)
        for at, weights in enumerate(in_turn(levels)):
            shares = np.array(
                [[float(ratio(x, sum(each))) for x in each] for each in (*kept, weights)]
            )
            if np.linalg.matrix_rank(shares, tol=1e-14) > len(kept):
                factors = self.space.mixed.score(
                    dict(zip(self.model.objectives, weights, strict=True))
                )
                level = Level(partial(_weighted_score, weights), *factors)
                if at >= asked:
                    is_efficient = all(map(any, zip(*kept, strict=True)))
                    level = level._replace(purpose="ties" if is_efficient else "efficiency")
                found.append(level)
                kept.append(weights)
        return found

    def _required(self, goal: Goal) -> PlanData:
        if (plan := self._found(goal)) is None:
            raise self.space.no_design()
        return plan

    def _found(self, goal: Goal) -> PlanData | None:
        seconds = self.clock.left / max(self._solves_left, 1)
        self._solves_left -= 1
        known = [*self.plans[-_MOST_KNOWN:], *self._tier_plans]
        plan = BestDesign(self.space, goal, seconds, known).found()
        if plan is not None:
            self.plans.append(
                plan := replace(plan, proof=Proof.weakest([plan.proof, self.tier_proof]))
            )
        return plan


def _weighted_score(weights: Sequence[Exact], plan: PlanData) -> Exact:
    return weighted(weights, plan.scores)


def _settle_tiers(space: DesignSpace) -> list[PlanData]:
    """Find the least that each tier must go short, with any design. The limits come after that.

    Return the plan that shows it, if there are any tiers.
    """
    model = space.model
    if not model.balance.tiers:
        return []
    free = DesignSpace(replace(model, limits={}), space.clock, space.mixed.is_whole)

    def shortfall(tier: int) -> Callable[[PlanData], Exact]:
        return lambda plan: free.shortfalls_of(plan)[tier]

    def levels() -> Iterator[Level]:
        for at, tier in enumerate(free.mixed.network.tiers):
            yield Level(shortfall(at), free.mixed.shortfall(tier))

    def solve(settled: Model) -> PlanData:
        return WeightedSolver(settled).best_in(model.objectives[0])

    goal = Goal(list(levels()), solve, allows_gap=False)
    plan = BestDesign(free, goal, space.clock.left / 3, []).found()
    if plan is None:
        raise free.no_design()
    space.shortfalls = free.shortfalls_of(plan)
    # A gap in the unmet demand says nothing about the objectives.
    return [plan if plan.proof == PROVEN else replace(plan, proof=plan.proof._replace(gap=None))]
