"""The best plan under limits on its totals, without tracing the curve."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from motp_graph.analysis.choosing.master_problem import MasterProblem
from motp_graph.analysis.choosing.weighted_solver import WeightedSolver
from motp_graph.analysis.delivered import delivered_amount
from motp_graph.faces.checking import checked
from motp_graph.faces.face import inside
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.intake.finishing import either_objective, with_objectives
from motp_graph.intake.what_if.limits import score_limits
from motp_graph.model.errors import InfeasibleError, located, unknown
from motp_graph.model.numbers import Exact, Number, non_negative, ratio, readable
from motp_graph.model.phrases import best_phrase, limit_phrase
from motp_graph.model.plan import PlanData, blend
from motp_graph.model.progress import Progress, silent
from motp_graph.model.tables.model import Model
from motp_graph.model.units import average_unit, is_span, total_unit
from motp_graph.model.weights import Weights, normalised
from motp_graph.model.words import listed


class Mix(NamedTuple):
    """A convex combination of corner plans, which are all optimal at `weights`.

    `parts` has each plan with its share. The mix is the best in `minimised` under the `limits`.
    """

    parts: list[tuple[Exact, PlanData]]
    weights: Weights
    limits: Mapping[str, Exact]  # on scores
    minimised: str

    def plan(self) -> PlanData:
        return blend(self.parts, self.weights)


@checked
def limited_plan(
    problem: Problem,
    *,
    at_most: Mapping[str, Number] | None = None,
    at_least: Mapping[str, Number] | None = None,
    within: Mapping[str, Number] | None = None,
    minimise: str | None = None,
    minimize: str | None = None,
    progress: Progress = silent,
) -> Plan:
    """The efficient plan that is best in one objective, with limits on the others.

    Parameters
    ----------
    problem : Problem
    at_most : mapping, optional
        The most that each named total may be: ``{"cost": 2060}``. A name such as "average time"
        limits the total for each unit delivered. A figure may be text, such as "16M".
    at_least : mapping, optional
        The least that each maximised total may be: ``{"profit": 900}``.
    within : mapping, optional
        How far each named total may be from its own optimum: ``{"time": "25%"}``, or 0.25.
    minimise, minimize : str, optional
        The objective left free. The default is the first that has no limit.
    progress : callable, optional
        As for `efficient_curve`.

    Raises
    ------
    InfeasibleError
        Naming the limits that conflict, and what can be met.

    Examples
    --------
    >>> import motp_graph as mg
    >>> mg.limited_plan(mg.example("warehouses"), within={"time": "25%"})
    <Plan: cost 2840, time 500>
    """
    model, minimise = inside(problem), either_objective(minimise, minimize)
    model, limits = score_limits(model, at_most, at_least, delivered_amount)
    return Plan(limited_mix(model, limits, within or {}, minimise, progress).plan())


def limited_mix(
    model: Model,
    at_most: Mapping[str, Exact],
    within: Mapping[str, Number],
    minimise: str | None,
    progress: Progress,
) -> Mix:
    """Find the best mix under limits on scores and margins, or raise an InfeasibleError."""
    named = [*at_most, *within]
    if minimise:
        named.append(minimise)
    model = including(model, named)
    limits, margins = dict(at_most), {}
    for name, margin in within.items():
        with located(f"the margin on {name}"):
            margins[name] = _share(margin)

    solver = WeightedSolver(model, progress)
    for name, share in margins.items():
        least = solver.best_in(name).score(name)
        most = ratio(least + share * max(least, -least))
        limits[name] = min(most, limits.get(name, most))
    minimise = minimise or free_objective(model, limits)
    mix = best_mix(solver, limits, minimise)
    if mix is None:
        raise _conflict(solver, limits)
    return mix


def including(model: Model, names: Iterable[str]) -> Model:
    """Return the problem with these measures added to its objectives."""
    wanted = tuple(dict.fromkeys([*model.objectives, *names]))
    for name in wanted:
        if name not in model.measures:
            raise unknown("objective", name, model.measures)
    return model if wanted == model.objectives else with_objectives(model, wanted)


def free_objective(model: Model, limited: Iterable[str]) -> str:
    """Return the first objective that has no limit, or the very first if they all have one."""
    names = set(limited)
    return next((name for name in model.objectives if name not in names), model.objectives[0])


def best_mix(solver: WeightedSolver, limits: Mapping[str, Exact], minimise: str) -> Mix | None:
    """Find the mix that is best in one objective under the limits, or None if none meets them."""
    objectives = solver.model.objectives
    order = sorted(range(len(objectives)), key=lambda index: objectives[index] != minimise)
    if not solver.plans:
        # A search that starts from the middle of the curve has to reach at most one end of it.
        solver.balanced_in({minimise, *limits})
    by_index = {objectives.index(name): most for name, most in limits.items()}
    master = MasterProblem(by_index, order, solver.plans[0])
    weights = generate_columns(master, solver)
    return Mix(master.mix(), weights, limits, minimise) if master.meets_limits() else None


def generate_columns(master: MasterProblem, solver: WeightedSolver) -> Weights:
    """Add plans to the master problem until none improves it, and return its last weights.

    Each new plan comes from solving the network at the weights that the master's duals give.
    """
    for plan in solver.plans:
        master.add_if_improving(plan)
    while True:
        levels = master.levels()
        nearby = solver.best_nearby(*levels)
        if nearby and master.add_if_improving(nearby):
            continue
        if not master.add_if_improving(solver.best(*levels)):
            return normalised(next(level for level in levels if any(level)))


def unreachable_limit(
    model: Model, name: str, most: Exact, least: Exact, given: str = ""
) -> InfeasibleError:
    """Make the error for a limit, `most`, that is below the least possible score, `least`."""
    limit, best = model.sign(name) * most, model.sign(name) * least
    asked, nearest = limit_phrase(model, name, limit), best_phrase(model, name)
    unit, delivered = total_unit(name, model.units), model.balance.delivered
    if amount := model.averaged_over.get(name):
        limit, best = ratio(limit, amount), ratio(best, amount)
        unit, delivered = average_unit(name, model.units), None
        nearest = best_phrase(model, f"average {name}")
    shown = readable(best) if readable(best) != readable(limit) else str(best)
    shown = f"{shown} {unit}".rstrip()
    if delivered and name in model.units and is_span(name, model.units):
        # The user may have meant an average.
        shown += f", or {readable(ratio(best, delivered))} {model.units[name]} on average"
    if given:
        asked, nearest = f"{given} and {asked}", f"{nearest} with {given}"
    return InfeasibleError(f"no plan has {asked}; the {nearest} is {shown}")


def _conflict(solver: WeightedSolver, limits: Mapping[str, Exact]) -> InfeasibleError:
    """Make the error for limits that conflict. It names only the limits that cause the conflict."""
    needed = dict(limits)
    for name in limits:
        others = {other: most for other, most in needed.items() if other != name}
        if others and best_mix(solver, others, name) is None:
            needed = others
    name, most = needed.popitem()
    best = best_mix(solver, needed, name)
    assert best is not None  # otherwise the loop above would have dropped `name`
    model = solver.model
    given = listed(
        limit_phrase(model, other, model.sign(other) * limit) for other, limit in needed.items()
    )
    return unreachable_limit(model, name, most, best.plan().score(name), given)


def _share(margin: Number) -> Exact:
    if isinstance(margin, str) and margin.strip().endswith("%"):
        return ratio(non_negative(margin.strip()[:-1]), 100)
    return non_negative(margin)
