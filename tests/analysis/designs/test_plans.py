"""Every rule for one plan, where the design is chosen too."""

from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from tests.firms import DESIGN_FEATURES, FEATURES, designs, firms
from tests.support import unwarned

MIXTURES = st.sets(st.sampled_from(DESIGN_FEATURES), min_size=1, max_size=3).map(sorted)
SMALL = [x for x in FEATURES if x not in ("periods", "positions")]
WHOLE = [x for x in SMALL if x not in ("card", "loads", "own rate")]


def near(value):
    return pytest.approx(float(value), abs=1e-2)


def ends_or_none(problem):
    try:
        return [plan.point for plan in mg.payoff_table(problem).values()]
    except mg.InfeasibleError:
        return None


@settings(max_examples=60)
@given(MIXTURES.flatmap(lambda x: designs(*x)), st.sampled_from([0, Fraction(1, 3), 1]))
def test_the_best_at_a_weight_is_that_of_the_plain_program(firm, weight):
    assume("whole_loads" not in firm.rules or not firm.has & {"periods"})
    expected = firm.lp((1 - weight, weight))
    if expected is None:
        with pytest.raises(mg.InfeasibleError):
            mg.solve(firm.problem(), weight)
        return
    optimum = mg.solve(firm.problem(), weight)
    assert expected == near(optimum.value)
    assert (optimum.plan.status, optimum.plan.gap) == ("optimal", 0)
    assert optimum.plan.problem == firm.problem()
    mg.certify_plan(optimum.plan)
    assert mg.solve(optimum.plan.design, weight).value == optimum.value


@settings(max_examples=30)
@given(MIXTURES.flatmap(lambda x: designs(*x, besides=SMALL)))
def test_a_limited_plan_is_best_and_efficient(firm):
    assume(ends := ends_or_none(firm.problem()))
    time = Fraction(ends[0][1] + ends[1][1], 2) + Fraction(1, 97)
    plan = mg.limited_plan(firm.problem(), at_most={"time": time})
    cost = plan.totals["cost"]
    assert plan.totals["time"] <= time and firm.lp((1, 0), {"time": time}) == near(cost)
    assert firm.lp((0, 1), {"cost": cost + Fraction(1, 10**6)}) == near(plan.totals["time"])
    assert mg.audit(plan).efficient


@settings(max_examples=20)
@given(designs("sites", "hubs", besides=SMALL), st.sampled_from(["sum", "max"]))
def test_the_compromise_is_the_best_point_of_the_front(firm, norm):
    assume(ends := ends_or_none(firm.problem()))
    (least, slowest), (most, fastest) = ends
    assume(least < most)

    def deviation(point):
        parts = (
            Fraction(point[0] - least, most - least),
            Fraction(point[1] - fastest, slowest - fastest),
        )
        return sum(parts) if norm == "sum" else max(parts)

    plan = mg.compromise_plan(firm.problem(), "range", norm=norm)
    curve = mg.efficient_curve(firm.problem())
    samples = [
        curve.at(time=fastest + (slowest - fastest) * Fraction(x, 20)).point for x in range(21)
    ]
    assert deviation(plan.point) <= min(map(deviation, [*curve.points, *samples]))
    assert curve.at(time=plan.point[1]).point == plan.point


@settings(max_examples=15)
@given(designs("sites", "hubs", besides=["throughput", "production", "capacity"]))
def test_each_deadline_has_its_own_best_design(firm):
    assume(ends_or_none(problem := firm.problem()))
    pairs = mg.bottleneck_curve(problem)
    assert [pairs.plan(at).totals["cost"] for at in range(len(pairs.points))] == [
        x for x, _ in pairs.points
    ]
    lanes = firm.lanes
    for deadline in {lane["time"] for lane in lanes}:
        assume(not any(lane["time"] > deadline and "minimum" in lane for lane in lanes))
        firm.lanes = [x | {"capacity": 0} if x["time"] > deadline else x for x in lanes]
        least = min((cost for cost, slowest in pairs.points if slowest <= deadline), default=None)
        assert firm.lp((1, 0)) == (None if least is None else near(least))


@settings(max_examples=30)
@given(firms("products", "fleets", "capacity", besides=WHOLE) | designs("sites", besides=WHOLE))
def test_the_best_whole_plan_under_side_constraints_or_with_a_design(firm):
    assume(ends := ends_or_none(firm.problem()))
    limit = {"time": (ends[0][1] + ends[1][1]) // 2 + 1}
    expected = firm.lp((1, 0), limit, whole=True)
    if expected is None:
        with pytest.raises(mg.InfeasibleError):
            mg.best_whole_plan(firm.problem(), at_most=limit)
        return
    plan = mg.best_whole_plan(firm.problem(), at_most=limit).plan
    assert expected == near(plan.totals["cost"])
    assert all(amount % 1 == 0 for amount in plan.flows.values())


@settings(max_examples=6)
@given(firms("fleets", besides=["capacity"]))
def test_the_whole_front_under_fleets_has_every_point(firm):
    assume(firm.problem().fleets and ends_or_none(firm.problem()))
    with unwarned():
        front = mg.whole_front(firm.problem(), limit=6)
    assert firm.lp((1, 0), whole=True) == near(front.points[0][0])
    for at, (cost, time) in enumerate(front.points):
        assert front.plan(at).point == (cost, time)
        faster = firm.lp((1, 0), {"time": time - 1}, whole=True)
        if at + 1 < len(front.points):
            assert cost < front.points[at + 1][0] and faster == near(front.points[at + 1][0])
        else:
            assert front.complete == (faster is None)
    if len(front.points) > 3:
        between = front.points[0][0] + Fraction(1, 2), front.points[2][0]
        assert mg.whole_front(firm.problem(), between=between).points == front.points[1:3]
