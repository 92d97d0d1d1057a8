"""The two ways to trace the curve of one network."""

from typing import Literal, TypeAlias

from motp_graph.analysis.curves.curve_data import ConvexCurve
from motp_graph.analysis.curves.flow_sequence import FlowSequence
from motp_graph.flow.simplex.optimise import tie_breaks
from motp_graph.flow.solver import Solver
from motp_graph.formulation.network import Flow, difference
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.progress import Progress
from motp_graph.model.tables.model import Model
from motp_graph.model.weights import weighted

Method: TypeAlias = Literal["walk", "resolve"]


def traced_curve(model: Model, method: Method, progress: Progress) -> ConvexCurve:
    """The model has one objective or two, and needs no design."""
    if len(model.objectives) == 1:
        return _one_corner(model)
    return _by_walking(model, progress) if method == "walk" else _by_resolving(model, progress)


def _one_corner(model: Model) -> ConvexCurve:
    solver = Solver.of(model)
    flow = solver.solve([(1,)]).flow
    return ConvexCurve(
        FlowSequence(solver.formulation, flow), [solver.formulation.plan(flow).scores]
    )


def _by_walking(model: Model, progress: Progress) -> ConvexCurve:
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
    return ConvexCurve(sequence, points)


def _by_resolving(model: Model, progress: Progress) -> ConvexCurve:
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
    return ConvexCurve(sequence, points)
