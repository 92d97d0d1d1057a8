"""The two ways to find the efficient curve."""

from collections.abc import Mapping
from typing import Literal

from motp_graph.analysis.curves.curve import Curve, CurveData
from motp_graph.analysis.curves.flow_sequence import FlowSequence
from motp_graph.analysis.delivered import delivered_amount
from motp_graph.faces.checking import checked
from motp_graph.faces.face import inside
from motp_graph.faces.problem import Problem
from motp_graph.flow.simplex.optimise import tie_breaks
from motp_graph.flow.solver import Solver
from motp_graph.formulation.network import Flow, difference
from motp_graph.intake.finishing import with_max_flow, with_objectives
from motp_graph.intake.what_if.limits import under_limits
from motp_graph.model.errors import unknown
from motp_graph.model.numbers import Exact, Number, ratio
from motp_graph.model.progress import Progress, silent
from motp_graph.model.tables.model import Model
from motp_graph.model.weights import weighted


@checked
def efficient_curve(
    problem: Problem,
    method: Literal["walk", "resolve"] = "walk",
    *,
    at_most: Mapping[str, Number] | None = None,
    at_least: Mapping[str, Number] | None = None,
    max_flow: bool = False,
    progress: Progress = silent,
) -> Curve:
    """Find every corner of the cost-time curve, exactly.

    A plan is efficient when no other is as cheap and as fast, and better in one. The efficient
    plans are those that minimise (1 − λ)·cost + λ·time for some λ strictly between 0 and 1.

    Parameters
    ----------
    problem : Problem
        The curve is of its first two objectives; `Problem.with_objectives` picks others. With
        only one objective the curve is a single corner.
    method : {"walk", "resolve"}
        "walk" pivots from tree to adjacent optimal tree as λ rises. "resolve" has NetworkX
        solve afresh for each corner: far slower, and a check on the walk.
    at_most, at_least : mapping, optional
        Limits on totals, as for `limited_plan`: ``{"co2": 332}``. The curve is of the plans that
        keep them, and its `problem` has them as bounds.
    max_flow : bool
        Ship as much as can get through, where not all of the amounts can.
    progress : callable, optional
        Called now and then with an estimate of the share done, from 0 to 1.

    Raises
    ------
    InfeasibleError, UnboundedError

    Examples
    --------
    >>> import motp_graph as mg
    >>> curve = mg.efficient_curve(mg.example("warehouses"))
    >>> curve.points[:3]
    [(1260, 1290), (1640, 910), (2200, 630)]
    >>> curve.at(cost=2060)
    <Plan: cost 2060, time 700>

    References
    ----------
    A. Omar, "On a Multiobjective Transportation Problem", Institute of National Planning,
    Memo 1294, 1981.
    """
    model = inside(problem)
    methods = {"walk": _by_walking, "resolve": _by_resolving}
    if method not in methods:
        raise unknown("method", method, methods)
    model = under_limits(with_max_flow(model, max_flow), at_most, at_least, delivered_amount)
    if len(model.objectives) > 2:
        model = with_objectives(model, model.objectives[:2])
    curve = _one_corner(model) if len(model.objectives) == 1 else methods[method](model, progress)
    progress(1)
    return Curve(curve)


def _one_corner(model: Model) -> CurveData:
    solver = Solver.of(model)
    flow = solver.solve([(1,)]).flow
    return CurveData(FlowSequence(solver.formulation, flow), [solver.formulation.plan(flow).scores])


def _by_walking(model: Model, progress: Progress) -> CurveData:
    """Follow the parametric simplex from the cheapest plan, and record each corner."""
    solver = Solver.of(model)
    formulation, network = solver.formulation, solver.network
    cheapest = solver.solve(tie_breaks(2))
    first = cheapest.flow
    sequence = FlowSequence(formulation, first)
    units = [column.denominator * network.scale for column in network.columns]
    cost, time = (
        ratio(x * unit) for x, unit in zip(formulation.plan(first).scores, units, strict=True)
    )
    points: list[tuple[Exact, ...]] = [(cost, time)]
    slope = None
    for moves in solver.walk(cheapest, progress):
        start = sequence.extend(moves.arcs, moves.changes)
        for extra, saving, amount, stop in moves.pivots:
            if slope and extra * slope[1] == slope[0] * saving:  # the same segment goes on
                del points[-1], sequence.stops[-1]
            cost, time, slope = cost + amount * extra, time - amount * saving, (extra, saving)
            points.append((cost, time))
            sequence.stops.append(start + stop)
    if units != [1, 1] or not network.is_integral:
        points = [(ratio(cost, units[0]), ratio(time, units[1])) for cost, time in points]
    return CurveData(sequence, points)


def _by_resolving(model: Model, progress: Progress) -> CurveData:
    """Between two known corners, solve at the weight that ties them (Aneja and Nair, 1979)."""
    solver = Solver.of(model, "check")
    formulation = solver.formulation

    def corner(*levels: tuple[Exact, Exact]) -> tuple[tuple[Exact, ...], Flow]:
        flow = solver.solve(levels).flow
        return formulation.plan(flow).scores, flow

    point, flow = corner((1, 0), (0, 1))
    fastest = corner((0, 1), (1, 0))
    sequence, points = FlowSequence(formulation, flow), [point]
    ahead = [fastest] if fastest[0] != point else []
    while ahead:
        extra_cost, saving = ahead[-1][0][0] - point[0], point[1] - ahead[-1][0][1]
        between = corner((saving, extra_cost), (1, 0))
        if weighted((saving, extra_cost), between[0]) < weighted((saving, extra_cost), point):
            ahead.append(between)
            continue
        sequence.append(difference(ahead[-1][1], flow))
        point, flow = ahead.pop()
        points.append(point)
        progress(float((points[0][1] - point[1]) / (points[0][1] - fastest[0][1])))
    return CurveData(sequence, points)
