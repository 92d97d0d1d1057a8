"""The points in whole units, as the page needs them."""

from collections.abc import Sequence
from typing import Any

from motp_graph.analysis.choosing.best_whole_plan import best_whole_plan
from motp_graph.analysis.curves.whole_front import FrontData
from motp_graph.faces.problem import Problem
from motp_graph.model.column import amounts_denominator
from motp_graph.model.numbers import Exact, ratio
from motp_graph.present.pages.filling import fraction_pair


def front_data(
    front: FrontData, changes: list[dict[int, Exact]], rows: Sequence[int]
) -> dict[str, Any]:
    """Give each point as a step from the one before. Steps often repeat, so each is stored once."""
    number = {row: at for at, row in enumerate(rows)}
    totals = [list(each.values()) for each in front.totals]
    scale = amounts_denominator(total for each in totals for total in each)
    steps: dict[tuple[tuple[Exact, ...], tuple[tuple[int, Exact], ...]], int] = {}
    amounts: dict[int, Exact] = {}
    path = []
    before: list[Exact] = [0] * len(front.model.measures)
    for after, change in zip(totals, changes, strict=True):
        rises = tuple(new - old for new, old in zip(after, before, strict=True))
        moves = tuple(sorted((row, x - amounts.get(row, 0)) for row, x in change.items()))
        path.append(steps.setdefault((rises, moves), len(steps)))
        amounts |= change
        before = after
    return {
        "totalUnit": str(scale),
        "steps": [
            [[str(int(x * scale)) for x in rises], [[number[row], str(x)] for row, x in moves]]
            for rises, moves in steps
        ],
        "path": path,
        "onCurve": "".join(str(int(is_on)) for is_on in front.on_curve),
        "largest": float(max((x for change in changes for x in change.values()), default=0)),
        "isCutShort": not front.complete,
        "where": front.where,
        "unlisted": [_unlisted(front, axis) for axis in range(len(front.model.objectives))],
    }


def _unlisted(front: FrontData, axis: int) -> list[str] | None:
    """Return this objective's total at the first point beyond the list, or None if there is none.

    The point is beyond the end that is worst in this objective. A limit that is tighter than this
    total has its best plan in the list, and a looser limit does not.
    """
    model = front.model
    end = -1 if axis == 0 else 0  # the end of the list that is worst in this objective
    if not front.points or front.points[end] == front.curve.points[end]:
        return None
    free, limited = model.objectives[axis], model.objectives[1 - axis]
    formulation, sign = front.flow_sequence.formulation, model.sign(limited)
    least_step = ratio(1, formulation.scores(limited).denominator * formulation.network.scale)
    limit = {limited: front.points[end][1 - axis] - sign * least_step}
    at_most, at_least = (limit, None) if sign > 0 else (None, limit)
    best = best_whole_plan(Problem(model), at_most=at_most, at_least=at_least, minimise=free)
    return fraction_pair(best.plan.totals[free])
