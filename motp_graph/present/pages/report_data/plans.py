"""Plans and curves as the page needs them, with their lanes numbered."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any, TypeAlias

from motp_graph.analysis.curves.curve_data import CurveData
from motp_graph.analysis.curves.design_curve import DesignCurveData
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Lane, Name
from motp_graph.present.pages.filling import fraction_pair
from motp_graph.present.style import place_name

Changes: TypeAlias = Sequence[dict[int, Exact]]  # for each plan, the amounts that are new in it

_HEADERS = ("origin", "destination", "mode", "product", "period")


class LaneNumbers:
    """The page numbers legs by their names, which is all that two problems have in common."""

    def __init__(self) -> None:
        self._numbers: dict[Lane, int] = {}

    def of_legs(self, model: Model, rows: Iterable[int]) -> dict[int, int]:
        numbers, headers = {}, model.naming.leg_headers
        for row in rows:
            names = dict(zip(headers, model.naming.leg(row), strict=True))
            key = tuple(names.get(header, "") for header in _HEADERS)
            numbers[row] = self._numbers.setdefault(key, len(self._numbers))
        return numbers

    def data(self) -> dict[str, Any]:
        """List each name once: first as it is shown, and then as a plan's file spells it."""
        words: dict[Name, int] = {}
        lanes = [[words.setdefault(name, len(words)) for name in lane] for lane in self._numbers]
        spellings = [list(dict.fromkeys([place_name(word), str(word)])) for word in words]
        return {"lanes": lanes, "words": spellings}


def leg_changes(curve: CurveData) -> Changes:
    return _chained(piece.flow_sequence.amount_changes() for piece in curve.pieces)


def stock_changes(curve: CurveData) -> Changes:
    return _chained(piece.flow_sequence.stock_changes() for piece in curve.pieces)


def _chained(by_piece: Iterable[Iterable[dict[int, Exact]]]) -> Changes:
    """A piece starts with a whole plan. Give that, too, as its changes from the plan before."""
    amounts: dict[int, Exact] = {}
    changes = []
    for first, *rest in by_piece:
        start = dict.fromkeys(amounts, 0) | first
        own = [{row: x for row, x in start.items() if x != amounts.get(row, 0)}, *rest]
        for change in own:
            amounts |= change
        changes += own
    return changes


def curve_data(
    curve: CurveData, changes: Changes, numbers: LaneNumbers, unit: int = 1, kept: Changes = ()
) -> dict[str, Any]:
    """Each point's totals, and the amounts and the stock that differ from the point before.

    The points are those of all pieces. Where two pieces meet, the figures have a denominator of
    their own, so no one unit could serve them all.
    """
    number = numbers.of_legs(curve.model, sorted({row for change in changes for row in change}))
    pieces = curve.pieces
    delivered = [amount for piece in pieces for amount in piece.delivered]
    corners = set(corner_points(curve))
    return {
        "unit": str(unit),
        "delivered": list(
            map(fraction_pair, delivered[:1] if len(set(delivered)) == 1 else delivered)
        ),
        "totals": [list(map(str, each.values())) for piece in pieces for each in piece.totals],
        "changes": [[[number[row], str(x * unit)] for row, x in each.items()] for each in changes],
        "stockChanges": [[[at, str(x * unit)] for at, x in each.items()] for each in kept],
        "pieces": [
            {"size": len(x.points), "open": _open_names(x.model, x.model.chosen("place"))}
            for x in pieces
        ],
        "limitEnds": [at for at in range(len(delivered)) if at not in corners],
    }


def corner_points(curve: CurveData) -> Sequence[int]:
    """Where each of the curve's corners is among the points of all its pieces."""
    if not isinstance(curve, DesignCurveData):
        return range(len(curve.points))
    starts = list(accumulate((len(piece.points) for piece in curve.pieces), initial=0))
    return [starts[piece] + point for piece, point in curve.corners]


def _open_names(model: Model, opened: Iterable[Name]) -> list[str] | None:
    """None if the problem has no sites to choose from."""
    return list(map(place_name, opened)) if model.choices.places else None


def point_data(plan: PlanData, model: Model) -> dict[str, Any]:
    return {
        "totals": [fraction_pair(plan.totals[name]) for name in model.objectives],
        "shipped": fraction_pair(plan.delivered),
        "open": _open_names(plan.model, plan.chosen("place")),
    }


def plan_data(plan: PlanData, model: Model, numbers: LaneNumbers) -> dict[str, Any]:
    number = numbers.of_legs(plan.model, plan.amounts)
    amounts = [[number[row], fraction_pair(amount)] for row, amount in plan.amounts.items()]
    return point_data(plan, model) | {"amounts": amounts}
