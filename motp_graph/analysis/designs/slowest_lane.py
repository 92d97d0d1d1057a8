"""Cost against the slowest lane used, where each deadline has its own best design."""

from dataclasses import replace

import numpy as np

from motp_graph.analysis.designs.clock import Clock, NothingFound
from motp_graph.analysis.designs.design_solver import DesignSolver
from motp_graph.model.design.proof import Proof
from motp_graph.model.errors import InfeasibleError
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData, plan_from_flows
from motp_graph.model.progress import Progress
from motp_graph.model.tables.model import Model

_SLICES = 4  # one deadline may take this part of the time that is left


def ever_faster_designs(
    model: Model, progress: Progress
) -> tuple[list[PlanData], list[tuple[Exact, Exact]], Proof]:
    """Return the efficient plans, each one's cost and slowest lane, and what is proven of them."""
    clock, times = Clock(model.effort, progress), model.lanes.values[model.time_measure]
    found: list[tuple[PlanData, Exact]] = []
    proofs, narrower, shortfalls = [], model, None
    while True:
        effort = model.effort._replace(time_limit=clock.left / _SLICES)
        try:
            solver = DesignSolver(replace(narrower, effort=effort), lambda share: clock.tick())
            plan = solver.best_in(model.objectives[0])
        except (InfeasibleError, NothingFound) as error:
            if not found:
                raise
            proofs += [clock.cut_short(None)] if isinstance(error, NothingFound) else []
            break
        if found and solver.space.shortfalls != shortfalls:  # the priorities need a slower lane
            break
        shortfalls, clock.is_interrupted = solver.space.shortfalls, solver.clock.is_interrupted
        own = _on_every_lane(model, plan)
        slowest = max((times.numerator(lane) for lane in own.by_lane), default=0)
        found = [each for each in found if each[0].scores[0] < own.scores[0]]
        found.append((own, ratio(slowest, times.denominator)))
        proofs.append(plan.proof)
        is_faster = np.asarray(times.numerators() < slowest, bool)
        if not own.amounts or not is_faster[list(model.lanes.minimums())].all():
            break
        if not clock.left:
            proofs.append(clock.cut_short(None))
            break
        narrower = replace(model, lanes=model.lanes.take(is_faster))
    pairs = [(plan.point[0], slowest) for plan, slowest in found]
    return [plan for plan, _ in found], pairs, Proof.weakest(proofs)


def _on_every_lane(model: Model, plan: PlanData) -> PlanData:
    """The same plan in the whole problem, where the lanes have other numbers."""
    shipments = plan_from_flows(model, plan.flows)
    design = model.choices.design(shipments.counts)
    return replace(shipments, model=model.with_design(design), kept=plan.stock, proof=plan.proof)
