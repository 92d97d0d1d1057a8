from dataclasses import replace
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.faces.face import inside
from tests.reference import close, dot, solvable
from tests.support import EXPECTED, case

SHARES = st.fractions(0, 1, max_denominator=7)
ANY_COUNT = st.integers(2, 4).flatmap(lambda count: solvable(objectives=count))


def assert_efficient(spec, plan):
    totals = {name: plan.totals[name] for name in spec.objectives}
    assert spec.lp([1] * len(totals), totals) == close(sum(totals.values()))


def test_the_three_rules_on_the_memos_example(warehouses):
    assert mg.priority_plan(warehouses, ["time", "cost"]).point == (3620, 400)
    assert mg.compromise_plan(warehouses).point == (2200, 630)
    assert mg.limited_plan(warehouses, within={"time": "25%"}).point == (2840, 500)
    plan = mg.limited_plan(warehouses, at_most={"cost": 2060})
    assert (plan.flows["W1", "M1", "highway"], plan.flows["W1", "M1", "air"]) == (7.5, 22.5)


def test_three_objectives():
    problem = mg.example("emissions")
    assert list(mg.compromise_plan(problem).point) == EXPECTED["emissions"]["compromise"]
    for each in (problem, case("emissions")):  # a limit makes co2 an objective
        plan = mg.limited_plan(each, at_most={"time": 600, "co2": 9000})
        assert plan.totals["cost"] == Fraction(71880, 29)


def test_conflicting_limits_are_named_without_the_idle_one():
    limits = {"cost": 9999, "time": 400, "co2": 9000}
    with pytest.raises(mg.InfeasibleError) as caught:
        mg.limited_plan(mg.example("emissions"), at_most=limits)
    assert str(caught.value) == (
        "no plan has time at most 400 and co2 at most 9000; "
        "the least co2 with time at most 400 is 34,200"
    )


def test_a_compromise_from_a_negative_optimum_offers_the_range():
    with pytest.raises(mg.InputError, match=r"least cost is -7.*scale='range'"):
        mg.compromise_plan(case("negative_costs"))
    assert mg.compromise_plan(case("negative_costs"), "range").point in [(-7, 54), (23, 18)]
    assert mg.compromise_plan(case("all_tied"), "range").point == (3, 4)


@given(ANY_COUNT, st.data())
def test_limits_agree_with_an_lp_solver(spec, data):
    payoffs = [plan.totals for plan in mg.payoff_table(spec.problem()).values()]
    limits = {}
    for name in data.draw(st.sets(st.sampled_from(spec.objectives), min_size=1).map(sorted)):
        low, high = min(row[name] for row in payoffs), max(row[name] for row in payoffs)
        limits[name] = low + (data.draw(SHARES) - Fraction(1, 7)) * (high - low + 1)
    free = data.draw(st.sampled_from(spec.objectives))
    best = spec.lp([name == free for name in spec.objectives], limits)
    if best is None:
        with pytest.raises(mg.InfeasibleError, match=r"no plan has .* the least"):
            mg.limited_plan(spec.problem(), at_most=limits, minimise=free)
        return
    plan = mg.limited_plan(spec.problem(), at_most=limits, minimise=free)
    assert best == close(plan.totals[free])
    assert all(plan.totals[name] <= most for name, most in limits.items())
    assert_efficient(spec, plan)
    mg.certify_plan(plan)


@given(ANY_COUNT, st.data())
def test_weights_and_priorities_give_efficient_optima(spec, data):
    count = len(spec.objectives)
    weights = data.draw(st.lists(st.integers(0, 3), min_size=count, max_size=count).filter(any))
    optimum = mg.solve(spec.problem(), weights)
    assert spec.lp(weights) == close(dot(weights, optimum.limit_time.point))
    assert_efficient(spec, optimum.limit_time)

    order, fixed = data.draw(st.permutations(spec.objectives)), {}
    plan = mg.priority_plan(spec.problem(), order)
    for name in order:
        assert spec.lp([name == other for other in spec.objectives], fixed) == close(
            plan.totals[name]
        )
        fixed[name] = plan.totals[name]


@given(solvable(objectives=3, low=1).filter(lambda spec: spec.lp((1, 0, 0)) > 0))
def test_the_compromise_minimises_relative_deviations(spec):
    weights = [1 / spec.lp(unit) for unit in np.eye(3)]
    assert spec.lp(weights) == close(dot(weights, mg.compromise_plan(spec.problem()).point))


@given(solvable(whole=True, top=20), SHARES, st.sampled_from([0, 1]))
def test_a_whole_plan_is_whole_on_the_curve_and_within_the_limit(spec, share, axis):
    curve, name = mg.efficient_curve(spec.problem()), spec.objectives[axis]
    most = share * curve.points[0][axis] + (1 - share) * curve.points[-1][axis]
    whole = mg.whole_plan(spec.problem(), at_most={name: most})
    assert all(type(amount) is int for amount in whole.plan.flows.values())
    assert whole.plan.totals[name] <= most
    assert curve.at(cost=whole.plan.point[0]).point == whole.plan.point
    assert whole.gives_up == whole.plan.point[1 - axis] - curve.at(**{name: most}).point[1 - axis]
    mg.certify_plan(whole.plan)


def test_whole_units_need_whole_data():
    with pytest.raises(mg.InputError, match=r"S1 has 0\.5"):
        mg.whole_plan(case("thirds"), at_most={"cost": 5})


def test_the_memos_bottleneck_pairs(warehouses):
    expected = EXPECTED["warehouses"]["cost_against_slowest_lane"]
    assert mg.bottleneck_curve(warehouses).points == [tuple(pair) for pair in expected]
    assert mg.solve(warehouses.with_deadline(6), 0).value == 1780
    assert "air" not in {
        lane[2] for lane in mg.solve(warehouses.without("air"), 1).limit_time.flows
    }


@given(solvable().filter(lambda spec: inside(spec.problem()).balance.delivered))
def test_bottleneck_pairs_agree_with_an_lp_solver_at_every_deadline(spec):
    expected = []
    for deadline in sorted({lane.values[1] for lane in spec.lanes}):
        slow = [lane for lane in spec.lanes if lane.values[1] > deadline]
        lanes = [replace(lane, capacity=0) if lane in slow else lane for lane in spec.lanes]
        cost = None if any(lane.minimum for lane in slow) else replace(spec, lanes=lanes).lp((1, 0))
        if cost is not None and (not expected or cost < expected[-1][0] - 1e-6):
            expected.append((cost, deadline))
    curve = mg.bottleneck_curve(spec.problem())
    assert [(close(cost), slowest) for cost, slowest in curve.points] == expected[::-1]
    assert curve.plan(-1).totals["cost"] == curve.points[-1][0]


def test_closing_a_lane_with_a_minimum_is_not_silent():
    with pytest.raises(mg.InfeasibleError, match="W2 to M1 by rail would be closed"):
        case("air_limits").without("rail")


def test_limits_may_be_a_series_but_need_names(warehouses):
    assert mg.limited_plan(warehouses, at_most=pd.Series({"cost": 2060})).point == (2060, 700)
    assert mg.limited_plan(warehouses, within=pd.Series({"time": 0.25})).point == (2840, 500)
    with pytest.raises(mg.InputError, match="at_most takes figures by name"):
        mg.limited_plan(warehouses, at_most=2060)


@pytest.mark.parametrize("find", [mg.limited_plan, mg.whole_plan, mg.best_whole_plan])
def test_minimize_is_minimise(warehouses, find):
    found = find(warehouses, at_most={"cost": 3620, "time": 1290}, minimize="time")
    assert getattr(found, "plan", found).point == (3620, 400)
    with pytest.raises(mg.InputError, match="give minimise or minimize, not both"):
        find(warehouses, minimise="cost", minimize="time")


def test_an_optimum_has_one_plan_to_start_from(warehouses):
    assert mg.solve(mg.Problem.from_arrays([5, 5], [4, 6], [[1, 3], [2, 1]])).plan.point == (12,)
    assert mg.solve(warehouses, "2/3").plan.point == (1640, 910)
