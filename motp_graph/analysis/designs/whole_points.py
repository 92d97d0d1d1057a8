"""Every efficient point in whole units under side constraints, by one HiGHS solve for each.

This is the epsilon-constraint method: each plan is the cheapest that is faster than the one before.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

from motp_graph.analysis.curves.curve_data import ConvexCurve
from motp_graph.analysis.designs.clock import NothingFound
from motp_graph.analysis.designs.design_solver import DesignSolver
from motp_graph.flow.whole import WholePoint
from motp_graph.formulation.network import Flow, difference
from motp_graph.model.design.proof import PROVEN
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.progress import Progress


def whole_points(
    curve: ConvexCurve,
    cheapest: Exact,
    dearest: Exact | None,
    limits: Mapping[str, Exact],
    limit: int | None,
    progress: Progress,
) -> tuple[list[WholePoint], bool]:
    """Return the points with a first score in this range, and whether the search came to its end.

    If there are more than `limit`, it lists one extra.
    """
    solver = DesignSolver(curve.model, progress, is_whole=True)
    plans: list[PlanData] = []
    is_complete = False
    with suppress(NothingFound, KeyboardInterrupt):
        for plan in _ever_faster(solver, cheapest, limits):
            if plan.proof != PROVEN:
                break
            if plans and plans[-1].scores[0] == plan.scores[0]:
                plans.pop()  # it was only as cheap as this one
            is_past = dearest is not None and plan.scores[0] > dearest
            if is_past or (limit is not None and len(plans) > limit):
                is_complete = True
                break
            plans.append(plan)
        else:
            is_complete = True
    if not is_complete:
        del plans[-1:]  # a faster one may cost the same

    formulation, points = curve.flow_sequence.formulation, []
    before: Flow = {}
    for plan in plans:
        flow: Flow = formulation.flow_of(plan)
        points.append(WholePoint(plan.scores, difference(flow, before)))
        before = flow
    return points, is_complete


def _ever_faster(
    solver: DesignSolver, cheapest: Exact, limits: Mapping[str, Exact]
) -> Iterator[PlanData]:
    model, relaxed = solver.model, solver.space.mixed.relaxed
    first, *second = model.objectives
    bounds = {name: limits[name] for name in second if name in limits}

    def step(name: str) -> Exact:
        """The totals of two whole plans differ by a multiple of this."""
        column = relaxed.scores(name)
        return ratio(math.gcd(*column.numerators().tolist()) or 1, column.denominator)

    plan = solver.cheapest_within(bounds, first)
    if second and plan is not None and plan.scores[0] < cheapest:
        start = plan.scores[0]
        below = start + (math.ceil(ratio(cheapest - start, step(first))) - 1) * step(first)
        fastest = solver.cheapest_within({first: below}, second[0])
        assert fastest is not None  # the plan above keeps that limit
        if fastest.proof != PROVEN:
            raise NothingFound
        plan = solver.cheapest_within({second[0]: fastest.scores[1] - step(second[0])}, first)
    while plan is not None:
        if plan.scores[0] >= cheapest:
            yield plan
        if not second:
            return
        plan = solver.cheapest_within({second[0]: plan.scores[1] - step(second[0])}, first)
