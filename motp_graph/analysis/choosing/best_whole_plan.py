"""The best plan in whole units under a limit, on the curve or off it."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count

from motp_graph.analysis.choosing.limited_plan import Mix, limited_mix, unreachable_limit
from motp_graph.analysis.choosing.whole_plan import (
    WholePlan,
    as_whole_plan,
    is_whole,
    require_whole_amounts,
)
from motp_graph.analysis.delivered import delivered_amount
from motp_graph.faces.checking import checked
from motp_graph.faces.face import inside
from motp_graph.faces.problem import Problem
from motp_graph.flow.solver import presolved
from motp_graph.flow.whole import require_one_network, run_search
from motp_graph.intake.finishing import either_objective, with_objectives
from motp_graph.intake.what_if.limits import score_limits
from motp_graph.model.errors import InfeasibleError, InputError, warn
from motp_graph.model.numbers import Number
from motp_graph.model.phrases import limit_phrase
from motp_graph.model.plan import PlanData
from motp_graph.model.progress import Progress, silent
from motp_graph.model.tables.model import Model
from motp_graph.model.weights import weighted
from motp_graph.model.words import listed


@checked
def best_whole_plan(
    problem: Problem,
    *,
    at_most: Mapping[str, Number] | None = None,
    at_least: Mapping[str, Number] | None = None,
    within: Mapping[str, Number] | None = None,
    minimise: str | None = None,
    minimize: str | None = None,
    progress: Progress = silent,
) -> WholePlan:
    """The best plan in whole units under a limit: a point of `whole_front`, found alone.

    The arguments are those of `limited_plan`, with a limit on one total besides the free one. Of
    several best plans, it is one that is best in the limited total. The search breaks no ties by
    any further objective, and warns if there is one.

    Examples
    --------
    >>> import motp_graph as mg
    >>> mg.best_whole_plan(mg.example("warehouses"), at_most={"cost": 1263}).plan
    <Plan: cost 1262, time 1289>
    """
    model, minimise = inside(problem), either_objective(minimise, minimize)
    require_whole_amounts(model)
    require_one_network(model)
    model, limits = score_limits(model, at_most, at_least, delivered_amount)
    mix = limited_mix(model, limits, within or {}, minimise, lambda share: progress(share / 2))
    fractional, free = mix.plan(), mix.minimised
    plan = fractional if is_whole(fractional) else _searched(mix, fractional.model, progress)
    progress(1)
    return as_whole_plan(plan, fractional, free)


def _searched(mix: Mix, model: Model, progress: Progress) -> PlanData:
    """Find the best whole plan under the limit of a mix, by branch and bound."""
    free, ticks = mix.minimised, count(1)
    limited, *more = (name for name in mix.limits if name != free)
    if more:
        raise InputError(
            f"whole units are searched for two totals, so with {free} free, limit only one of "
            + listed([limited, *more])
        )
    formulation, most = presolved(with_objectives(model, (limited, free))), mix.limits[limited]
    by_name = dict(zip(model.objectives, mix.weights, strict=True))
    found = run_search(
        formulation,
        (by_name[limited], by_name[free]),
        lambda: progress(1 - 10 / (20 + next(ticks))),  # the length of the search is unknown
        lambda search: search.fastest(most),
    )
    plan = replace(formulation.plan(found.changes), model=model)
    if plan.score(free) > mix.limits.get(free, plan.score(free)):
        limit = limit_phrase(model, limited, model.sign(limited) * most)
        fault = unreachable_limit(model, free, mix.limits[free], plan.score(free), limit)
        raise InfeasibleError(f"in whole units, {fault}")
    if others := [name for name in model.objectives if name not in (limited, free)]:
        warn(
            f"the search for whole units weighs only {free} and {limited}; another whole plan "
            f"with the same two totals may be better in {listed(others)}"
        )
    is_on_curve = weighted(mix.weights, plan.scores) == weighted(mix.weights, mix.plan().scores)
    return replace(plan, weights=mix.weights) if is_on_curve else plan
