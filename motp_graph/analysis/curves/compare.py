"""Two curves side by side: what the difference costs at the same time, and what moves."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from motp_graph.analysis.choosing.limited_plan import limited_mix
from motp_graph.analysis.curves.comparability import check_comparable
from motp_graph.analysis.curves.curve import Curve, CurveData
from motp_graph.faces.checking import checked
from motp_graph.faces.face import Face, inside
from motp_graph.faces.plan import Plan
from motp_graph.faces.tabular import Record, Tabular
from motp_graph.faces.values import fresh
from motp_graph.flow.certificate.violations import violations
from motp_graph.intake.finishing import every_notice
from motp_graph.model.column import Column
from motp_graph.model.errors import InfeasibleError, InputError, located
from motp_graph.model.notices import NoticeData
from motp_graph.model.numbers import Exact, Number, exact, ratio, readable
from motp_graph.model.phrases import best_phrase, bound_phrase
from motp_graph.model.plan import PlanData
from motp_graph.model.progress import silent
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Lane, Name
from motp_graph.model.words import counted, listed

Difference: TypeAlias = tuple[Exact | None, Exact | None, Exact | None, Exact | None]

_MOVED = "(moved)"


class ComparisonData:
    """What is inside a `Comparison`."""

    def __init__(
        self,
        curves: tuple[CurveData, CurveData],
        names: tuple[str, str],
        at: dict[str, Exact],
        plans: tuple[PlanData, PlanData],
        limit_reason: str,
    ) -> None:
        self.before, self.after = curves
        self.names, self.at, self.plans = names, at, plans
        self.limit_reason = limit_reason  # how `at` was chosen; empty if the user gave it

    @cached_property
    def differences(self) -> list[Difference]:
        model = self.before.model
        if len(model.objectives) == 1:
            (old,), (new,) = self.before.points[0], self.after.points[0]
            return [(None, old, new, ratio(new - old))]
        sign, curves = model.sign(model.objectives[1]), (self.before, self.after)
        times = sorted({time for each in curves for _, time in each.points}, reverse=sign > 0)
        olds, news = (_least_costs(curve, times, sign) for curve in curves)
        return [
            (time, old, new, None if old is None or new is None else ratio(new - old))
            for time, old, new in zip(times, olds, news, strict=True)
        ]

    @cached_property
    def moves(self) -> dict[Lane, tuple[Exact, Exact]]:
        old, new = (dict(plan.flows) for plan in self.plans)
        amounts = {lane: (old.get(lane, 0), new.get(lane, 0)) for lane in old | new}
        sizes = {lane: max(a - b, b - a) for lane, (a, b) in amounts.items() if a != b}
        return {lane: amounts[lane] for lane in sorted(sizes, key=lambda lane: -sizes[lane])}

    @property
    def leg_headers(self) -> tuple[str, ...]:
        """What the names in a key of `moves` are. Only one of the two may have products."""
        return max((each.model.naming.leg_headers for each in (self.before, self.after)), key=len)

    @property
    def units(self) -> dict[str, str]:
        return {**self.before.model.units, **self.after.model.units}

    def caveats(self, spell: Callable[[Exact], str] = readable) -> list[str]:
        """Return a warning if the two deliver different amounts, in total or of some product."""
        models = self.before.model, self.after.model
        amounts: dict[Name, tuple[Exact, ...]] = {None: tuple(x.delivered for x in self.plans)}
        if all(each.products for each in models):
            products = dict.fromkeys(models[0].products + models[1].products)
            amounts = {one: tuple(_delivered(each, one) for each in self.plans) for one in products}
        unequal = listed(
            f"{spell(old)} ({self.names[0]}) against {spell(new)} ({self.names[1]})"
            + ("" if product is None else f" of {product}")
            for product, (old, new) in amounts.items()
            if old != new
        )
        opening = "The two deliver different amounts, so their totals are not like for like"
        return [f"{opening}: {unequal}."] if unequal else []


class Comparison(Face[ComparisonData], Tabular):
    """Two curves of the same objectives, and a plan of each under one limit."""

    @property
    def before(self) -> Curve:
        """The first curve."""
        return Curve(self._inner.before)

    @property
    def after(self) -> Curve:
        """The second curve."""
        return Curve(self._inner.after)

    @property
    def names(self) -> tuple[str, str]:
        """What the two curves are called."""
        return self._inner.names

    @property
    def at(self) -> dict[str, Exact]:
        """The limit, as in ``{"time": 700}``. With one objective, there may be none."""
        return fresh(self._inner.at)

    @property
    def plans(self) -> tuple[Plan, Plan]:
        """The best plan of each within that limit. Where several tie, these are close together."""
        before, after = self._inner.plans
        return Plan(before), Plan(after)

    @property
    def differences(self) -> list[Difference]:
        """A row (time, cost before, cost after, difference) for each corner of either curve.

        The rows run from the cheapest end. Each cost is the least possible with at most that
        time, or None if the curve is never so fast. The difference is after minus before. With one
        objective there is one row, and its time is None.
        """
        return fresh(self._inner.differences)

    @property
    def moves(self) -> dict[Lane, tuple[Exact, Exact]]:
        """The amounts in the two `plans`, for each lane on which they differ; the largest first."""
        return fresh(self._inner.moves)

    def _records(self) -> Iterator[Record]:
        first, *second = self._inner.before.model.objectives
        for time, *costs, difference in self.differences:
            yield {
                **dict.fromkeys(second, time),
                **{f"{first} {name}": cost for name, cost in zip(self.names, costs, strict=True)},
                "difference": difference,
            }

    def _more_sheets(self) -> dict[str, list[Record]]:
        headers = [f"amount {name}" for name in self.names]
        names = self._inner.leg_headers
        rows = [
            dict(zip(names, lane, strict=False)) | dict(zip(headers, amounts, strict=True))
            for lane, amounts in self.moves.items()
        ]
        return {"moves": rows}

    def _notices(self) -> tuple[NoticeData, ...]:
        return every_notice(self._inner.before.model, self._inner.after.model)

    def _captions(self) -> list[str]:
        return [f"{repr(self)[1:-1]}.", *self._inner.caveats()]

    def _content(self) -> tuple[object, ...]:
        return self.names, self.before, self.after, self.at

    def __repr__(self) -> str:
        model, (old, new) = self._inner.before.model, (plan.totals for plan in self.plans)
        limits = (bound_phrase(model, name, readable(most)) for name, most in self.at.items())
        totals = (
            f"{name} {readable(old[name])} to {readable(new[name])}"
            for name in model.objectives
            if name not in self.at or old[name] != new[name]
        )
        parts = ", ".join([*totals, counted(len(self.moves), "move")])
        where = "".join(f" with {limit}" for limit in limits)
        return f"<Comparison of {listed(self.names)}{where}: {parts}>"


@checked
def compare(
    before: Curve,
    after: Curve,
    *,
    names: tuple[str, str] = ("before", "after"),
    at: Mapping[str, Number] | None = None,
) -> Comparison:
    """Set one curve beside another: what the difference costs, and which shipments move.

    Parameters
    ----------
    before, after : Curve
        Of the same objectives and units. Places, modes and products are matched by name.
    names : tuple of str
        What to call the two in tables and pictures.
    at : mapping, optional
        One limit, as for `Curve.at`, under which a plan of each is compared: ``{"time": 700}``,
        or ``{"cost": 2060}`` for the same budget. The default is the time of the compromise plan
        of `before`, or the nearest to it that lies on both curves.

    Raises
    ------
    InfeasibleError
        If one of the two cannot meet the limit. The message says which.

    Examples
    --------
    >>> import motp_graph as mg
    >>> problem = mg.example("warehouses")
    >>> dearer = problem.with_changes("highway.cost=+1")
    >>> comparison = mg.compare(mg.efficient_curve(problem), mg.efficient_curve(dearer))
    >>> comparison.differences[0]
    (1290, 1260, 1460, 200)
    """
    is_pair = isinstance(names, tuple | list) and len(names) == 2
    if not is_pair or not all(isinstance(name, str) for name in names) or names[0] == names[1]:
        raise InputError(f"names takes two different names, not {names!r}")
    names = names[0], names[1]
    return Comparison(_compared(inside(before), inside(after), names, at or {}))


def _compared(
    before: CurveData, after: CurveData, names: tuple[str, str], at: Mapping[str, Number]
) -> ComparisonData:
    check_comparable(before.model, after.model, names)
    with located("at"):
        given = {name: exact(most) for name, most in at.items()}
    limit, limit_reason = (given, "") if given else _usual_limit(before, after, names)
    old, new = _plan_at(before, limit, names[0]), _plan_at(after, limit, names[1])
    new = _nearest(new, old)
    return ComparisonData((before, after), names, limit, (_nearest(old, new), new), limit_reason)


def _least_costs(curve: CurveData, times: list[Exact], sign: int) -> Iterator[Exact | None]:
    """Yield the curve's least cost at each of the `times`, which run from slowest to fastest."""
    points, corner = curve.points, 0
    for limit in times:
        while corner < len(points) and sign * points[corner][1] > sign * limit:
            corner += 1
        if corner == len(points):
            yield None
        elif corner == 0 or points[corner][1] == limit:
            yield points[corner][0]
        else:
            (cost, time), (dearer, faster) = points[corner - 1 : corner + 1]
            yield ratio(cost + ratio((dearer - cost) * (time - limit), time - faster))


def _delivered(plan: PlanData, product: Name) -> Exact:
    places = zip(plan.model.places, plan.net_outflows, strict=True)
    return ratio(
        -sum(sent for x, sent in places if (x.role, x.product) == ("destination", product))
    )


def _usual_limit(
    before: CurveData, after: CurveData, names: tuple[str, str]
) -> tuple[dict[str, Exact], str]:
    """Choose the limit at which to compare when the user gives none, and describe that choice."""
    model = before.model
    if len(model.objectives) == 1:
        return {}, ""
    first, second = model.objectives
    sign, compromise = model.sign(second), before.points[before.compromise()[0]][1]
    slowest, fastest = (
        [sign * curve.points[end][1] for curve in (before, after)] for end in (0, -1)
    )
    limit = max(*fastest, min(sign * compromise, *slowest))
    if limit == sign * compromise:
        why = f"the {second} of the compromise plan ({names[0]})"
    elif limit == max(fastest):
        why = f"the {best_phrase(model, second)} that both can reach"
    else:
        why = f"the {second} of the plan of {best_phrase(model, first)} ({names[1]})"
    return {second: sign * limit}, why


def _plan_at(curve: CurveData, limit: dict[str, Exact], name: str) -> PlanData:
    try:
        return curve.at(limit) if limit else curve.plan(0)
    except InfeasibleError as error:
        raise InfeasibleError(f"{name}: ", error.message) from None


def _nearest(best: PlanData, other: PlanData) -> PlanData:
    """Find a plan that is as good as `best`, and as close to `other` as possible.

    When several plans tie, the solver's arbitrary choice should not show up as a moved shipment.
    Each amount is kept between its values in the two plans. The distance is then linear, so this is
    a small flow problem.
    """
    model, legs = best.model, best.model.legs
    wanted = {
        model.naming.legs_of_route(*lane[:2]).get(lane[2:]): amount
        for lane, amount in other.flows.items()
    }
    rows = sorted({*best.amounts, *(row for row in wanted if row is not None)})
    ends = [(best.amounts.get(row, 0), _within_bounds(legs, row, wanted)) for row in rows]
    if model.periods or all(own == aim for own, aim in ends):
        return best
    try:
        between = replace(model, lanes=_lanes_between(model, rows, ends))
        limits = {name: best.score(name) for name in model.objectives}
        flows = limited_mix(between, limits, {}, _MOVED, silent).plan().flows
    except InputError:  # the amounts are fractions too fine to serve as bounds
        return best
    plan = PlanData(
        model, {model.naming.leg_named(lane): x for lane, x in flows.items()}, best.weights
    )
    # The small problem knows nothing of the bounds that products share on a lane.
    return best if violations(plan) else plan


def _lanes_between(model: Model, rows: list[int], ends: list[tuple[Exact, Exact]]) -> Lanes:
    """Bound each leg by the two amounts in `ends`, and give it a value that favours the second."""
    lanes, products = model.lanes.take(model.lane_of_leg[rows]), model.legs.products
    return replace(
        lanes,
        values={**lanes.values, _MOVED: Column.of([1 if own > aim else -1 for own, aim in ends])},
        minimum=Column.of(list(map(min, ends))),
        capacity=Column.of(list(map(max, ends))),
        capped=np.ones(len(rows), bool),
        products=None if products is None else products[rows],
    )


def _within_bounds(legs: Lanes, row: int, amounts: Mapping[int | None, Exact]) -> Exact:
    amount, capacity = max(amounts.get(row, 0), legs.minimum_of(row)), legs.capacity_of(row)
    return amount if capacity is None else min(amount, capacity)
