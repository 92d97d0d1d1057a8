"""Plans and curves as the page needs them, with their lanes numbered."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from motp_graph.analysis.curves.curve_data import CurveData
from motp_graph.model.column import amounts_denominator
from motp_graph.model.numbers import Exact
from motp_graph.model.plan import PlanData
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


def curve_data(
    curve: CurveData, changes: Changes, numbers: LaneNumbers, unit: int = 0, kept: Changes = ()
) -> dict[str, Any]:
    """Each corner's totals, and the amounts and the stock that differ from the corner before."""
    number = numbers.of_legs(curve.model, sorted({row for change in changes for row in change}))
    unit = unit or amounts_denominator(x for change in changes for x in change.values())
    scale = amounts_denominator(total for totals in curve.totals for total in totals.values())
    delivered = curve.delivered if curve.always_delivered is None else curve.delivered[:1]
    return {
        "unit": str(unit),
        "totalUnit": str(scale),
        "delivered": list(map(fraction_pair, delivered)),
        "totals": [[str(int(total * scale)) for total in each.values()] for each in curve.totals],
        "changes": [
            [[number[row], str(int(x * unit))] for row, x in change.items()] for change in changes
        ],
        "stockChanges": [[[at, str(int(x * unit))] for at, x in each.items()] for each in kept],
    }


def point_data(plan: PlanData, model: Model) -> dict[str, Any]:
    return {
        "totals": [fraction_pair(plan.totals[name]) for name in model.objectives],
        "shipped": fraction_pair(plan.delivered),
    }


def plan_data(plan: PlanData, model: Model, numbers: LaneNumbers) -> dict[str, Any]:
    number = numbers.of_legs(plan.model, plan.amounts)
    amounts = [[number[row], fraction_pair(amount)] for row, amount in plan.amounts.items()]
    return point_data(plan, model) | {"amounts": amounts}
