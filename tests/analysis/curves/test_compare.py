"""Two curves side by side, against an LP solver and cases worked by hand."""

import copy
import csv
import pickle
from dataclasses import replace
from fractions import Fraction

import numpy as np
import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.faces.face import inside
from tests.firms import firms
from tests.planners import planners
from tests.reference import close, solvable
from tests.support import unwarned


def compared(before, after, **options):
    return mg.compare(mg.efficient_curve(before), mg.efficient_curve(after), **options)


def one_route(cost, time=None, amount=10, **options):
    """A lane for each mode, from 0 to 0."""
    return mg.Problem.from_arrays([amount], [amount], [[cost]], time and [[time]], **options)


@st.composite
def pairs_of_specs(draw):
    """A problem, and either another one or itself with one lane's values altered."""
    spec = draw(solvable())
    lane, values = draw(st.sampled_from(spec.lanes)), draw(st.tuples(*[st.integers(0, 9)] * 2))
    return spec, draw(solvable() | st.just(spec.with_lane(lane.key, values=values)))


@settings(max_examples=60)
@given(pairs_of_specs())
def test_differences_and_plans_are_those_of_an_lp_solver(specs):
    comparison = compared(*(spec.problem() for spec in specs))
    corners = comparison.before.points + comparison.after.points
    times = [time for time, *_ in comparison.differences]
    assert times == sorted({time for _, time in corners}, reverse=True)
    for time, *costs, difference in comparison.differences:
        for spec, cost in zip(specs, costs, strict=True):
            least = spec.lp((1, 0), {"time": time})
            assert least is None if cost is None else least == close(cost)
        assert difference == (None if None in costs else costs[1] - costs[0])
    for spec, plan in zip(specs, comparison.plans, strict=True):
        assert spec.lp((1, 0), comparison.at) == close(plan.totals["cost"])
        assert plan.totals["time"] <= comparison.at["time"]
        mg.certify_plan(plan)
    moved = dict(comparison.plans[0].flows) | {x: new for x, (_, new) in comparison.moves.items()}
    assert {lane: x for lane, x in moved.items() if x} == dict(comparison.plans[1].flows)


def test_a_case_worked_by_hand():
    before = one_route([1, 5], [8, 2], modes=["rail", "air"])
    after = one_route([1, 4], [8, 4], modes=["rail", "road"])
    comparison = compared(before, after, at={"time": "60"})
    assert comparison.differences == [
        (80, 10, 10, 0),
        (40, Fraction(110, 3), 40, Fraction(10, 3)),
        (20, 50, None, None),
    ]
    assert list(comparison.moves.items()) == [
        ((0, 0, "road"), (0, 5)),
        ((0, 0, "air"), (Fraction(10, 3), 0)),
        ((0, 0, "rail"), (Fraction(20, 3), 5)),
    ]
    by_budget = compared(before, after, at={"cost": 30})
    assert [plan.point for plan in by_budget.plans] == [(30, 50), (30, Fraction(160, 3))]
    with pytest.raises(mg.InfeasibleError, match=r"^after: no plan .* least time is 40"):
        compared(before, after, at={"time": 30})


@settings(max_examples=40)
@given(solvable(low=1))
def test_by_default_plans_are_compared_at_the_compromise(spec):
    problem = spec.problem()
    assume(inside(problem).balance.delivered)
    assert compared(problem, problem).at == {"time": mg.compromise_plan(problem).totals["time"]}


@pytest.mark.parametrize(
    ("times", "limit"),
    [([9, 1], 20), ([9, 5], 50), ([12, 10], 100), (["1.5", 1], 20)],
)
def test_the_default_limit_is_one_that_both_meet(times, limit):
    before = one_route([4, 5], [8, 2])
    assert compared(before, one_route([4, 5], times)).at == {"time": limit}


def test_the_default_limit_is_on_both_curves_where_they_overlap():
    comparison = compared(one_route([1, 50], [8, 2]), one_route([1, 50], [6, 2]))
    assert [plan.totals["time"] for plan in comparison.plans] == [60, 60]


@settings(max_examples=60)
@given(solvable(top=1))
def test_nothing_moves_between_equal_problems_however_they_tie(spec):
    shuffled = replace(spec, lanes=spec.lanes[::-1], net=dict(reversed(spec.net.items())))
    assert compared(spec.problem(), shuffled.problem()).moves == {}


@pytest.mark.parametrize("closed", ["road", "rail"])
def test_nothing_moves_when_one_of_two_tied_modes_closes(closed):
    problem = one_route([3, 3], [2, 2], modes=["road", "rail"])
    assert compared(problem, problem.without(closed)).moves == {}


@pytest.mark.parametrize("products", [None, ("tea", "rice")])
@pytest.mark.parametrize("closed", ["road", "rail"])
def test_a_tie_adds_nothing_to_the_moves_that_are_needed(closed, products):
    """The modes tie from 0 to 0. From 1 to 1 they do not, and then the better one gets dear."""
    amounts = {name: [5, 5] for name in products} if products else [5, 5]
    cost = [[[3, 3, 9], [99] * 3], [[99] * 3, [2, 2, 1]]]
    modes = ["road", "rail", "sea"]
    problem = mg.Problem.from_arrays(amounts, amounts, cost, np.ones((2, 2, 3)), modes=modes)
    moves = compared(problem, problem.without(closed).with_changes("sea.cost=50")).moves
    assert {lane[:2] for lane in moves} == {(1, 1)}
    assert len(moves) == (4 if products else 2)


@settings(max_examples=40)
@given(planners(), st.sampled_from(["cost=+1", "time=+50%"]))
def test_a_planners_plans_keep_every_bound_and_stay_on_their_curves(planner, change):
    try:
        with unwarned():
            problem = planner.problem()
            comparison = compared(problem, problem.with_changes(f"{problem.modes[0]}.{change}"))
    except (mg.InfeasibleError, mg.UnboundedError):
        assume(False)
    for curve, plan in zip((comparison.before, comparison.after), comparison.plans, strict=True):
        assert plan.point == curve.at(**comparison.at).point
        assert mg.audit(plan).efficient


def test_shipments_that_break_a_new_bound_or_priority_are_not_kept():
    problem = one_route([3, 3], modes=["road", "rail"])
    ends = [problem.with_changes(f"0>0>{mode}.capacity=4") for mode in problem.modes]
    assert [mg.audit(plan).efficient for plan in compared(*ends).plans] == [True, True]
    with unwarned():
        short = [
            mg.Problem.from_arrays([5], [5, 5], [[1, 1]], priority=x) for x in ([1, 2], [2, 1])
        ]
    assert compared(*short).moves == {(0, 0, ""): (5, 0), (0, 1, ""): (0, 5)}


def test_amounts_too_fine_for_bounds_are_compared_as_they_come():
    slow = 10**95 + Fraction(1, 10**95)
    before, after = one_route([1, 5], [slow, 2]), one_route([1, 4], [slow, 3])
    comparison = compared(before, after, at={"time": 50})
    assert comparison.moves[0, 0, 0] == (30 / (slow - 2), 20 / (slow - 3))


def test_maximised_objectives():
    before = one_route([9, 5], [1, 3], maximise=["cost", "time"])
    after = one_route([8, 7], [1, 2], maximise=["cost", "time"])
    comparison = compared(before, after)
    assert comparison.differences == [(10, 90, 80, -10), (20, 70, 70, 0), (30, 50, None, None)]
    assert comparison.at == {"time": 20}


def test_one_objective():
    comparison = compared(one_route([2, 3]), one_route([4, 3]))
    assert comparison.to_records() == [{"cost before": 20, "cost after": 30, "difference": 10}]
    assert (comparison.at, comparison.moves) == ({}, {(0, 0, 0): (10, 0), (0, 0, 1): (0, 10)})


def test_different_amounts_are_pointed_out():
    def said(*problems):
        return compared(*problems)._repr_html_()

    def mixed(tea, rice):
        amounts = {"tea": [tea], "rice": [rice]}
        return mg.Problem.from_arrays(amounts, amounts, [[1]], [[1]])

    assert "10 (before) against 12 (after)" in said(one_route([1]), one_route([1], amount=12))
    assert "like for like" not in said(one_route([1]), one_route([2]))
    assert "3 (before) against 4 (after) of tea" in said(mixed(3, 4), mixed(4, 3))
    assert "like for like" not in said(mixed(3, 7), one_route([1], [1]))


@pytest.mark.parametrize(
    ("other", "options", "message"),
    [
        (lambda x: x.with_objectives("time", "cost"), {}, "but after has time and cost"),
        (lambda x: x.with_objectives("cost"), {}, "but after has cost$"),
        (lambda x: x.with_objectives("cost", "time", maximise="cost"), {}, r"cost \(maximised\)"),
        (lambda x: x, {"names": ("a", "a")}, "two different names"),
        (lambda x: x, {"names": "ab"}, "two different names"),
        (lambda x: x, {"at": 700}, "at takes figures by name"),
        (lambda x: x, {"at": {"tim": 700}}, "did you mean 'time'"),
        (lambda x: x, {"at": {"time": "soon"}}, "not a number"),
        (lambda x: x, {"at": {"time": 700, "cost": 2060}}, "give one limit"),
    ],
)
def test_refusals(warehouses, other, options, message):
    with pytest.raises(mg.InputError, match=message):
        compared(warehouses, other(warehouses), **options)


def test_stated_units_must_agree(warehouses):
    hours = warehouses.with_units(time="h", amount="t")
    assert compared(hours, warehouses.with_units(cost="€", time="h")).moves == {}
    for name, unit in (("time", "days"), ("amount", "kg")):
        with pytest.raises(mg.InputError, match=rf"{name} is in . \(before\) and in {unit} "):
            compared(hours, hours.with_units(**{name: unit}))


def test_two_spellings_are_one_unit(warehouses):
    short = warehouses.with_units(cost="€", time="h", amount="t")
    assert compared(short, short.with_units(cost="EUR", time="hours", amount="tonnes")).moves == {}
    for units in (("SEK", "NOK"), ("€", "k€"), ("€/t", "€/kg"), ("beans", "shells")):
        with pytest.raises(mg.InputError, match="nothing is converted"):
            compared(*(warehouses.with_units(cost=each) for each in units))


def test_a_comparison_is_a_value(warehouses, tmp_path):
    def made(**options):
        return compared(warehouses, warehouses.without("air"), names=("now", "=then"), **options)

    comparison = made()
    for part in (comparison.differences, comparison.moves, comparison.at):
        part.clear()
    for twin in (comparison, copy.deepcopy(comparison), pickle.loads(pickle.dumps(comparison))):
        assert len({twin, made(), made(at={"time": 1000})}) == 2
        assert (twin.differences, twin.moves) == (made().differences, made().moves)
    for name in ("both.csv", "both.xlsx"):
        mg.write(comparison, tmp_path / name)
    rows = list(csv.reader((tmp_path / "both.csv").read_text().splitlines()))
    cells = list(openpyxl.load_workbook(tmp_path / "both.xlsx").active.values)
    assert rows[0] == list(cells[0]) == ["time", "cost now", "cost =then", "difference"]
    assert (rows[-1], cells[-1]) == (["400", "3620", "", ""], (400, 3620, None, None))


def test_a_workbook_has_the_moves_too(tmp_path):
    lanes = {"origins": ["A"], "destinations": ["B"], "modes": ["rail", "air"]}
    problem = mg.Problem.from_arrays([5], [5], [[[1, 2]]], [[[3, 3]]], **lanes)
    curves = map(mg.efficient_curve, (problem, problem.without("rail")))
    mg.write(mg.compare(*curves), tmp_path / "both.xlsx")
    assert list(openpyxl.load_workbook(tmp_path / "both.xlsx")["moves"].values) == [
        ("origin", "destination", "mode", "amount before", "amount after"),
        ("A", "B", "rail", 5, 0),
        ("A", "B", "air", 0, 5),
    ]


def test_a_tenth_more_of_everything_costs_a_tenth_more(warehouses):
    comparison = compared(warehouses, warehouses.with_changes("supply=+10%", "demand=+10%"))
    rows = comparison.average_differences
    assert [(time * 200, cost) for time, cost, *_ in rows] == [
        x[::-1] for x in comparison.before.points
    ]
    assert all(gap * 10 == cost for _, cost, _, gap in rows)
    assert "average time at most 3.15: cost 2200 to 2420" in comparison._repr_html_()
    records = comparison.to_records(exact=True)
    assert all(x["difference at that average time"] * 10 == x["cost before"] for x in records)
    # The released figures are still for the same total time.
    assert comparison.at == {"time": 630}
    assert [plan.totals["time"] for plan in comparison.plans] == [630, 630]


@settings(max_examples=40)
@given(firms("periods"), st.sampled_from(["Ayr.demand=+50%", "cost=+1", "time=+50%"]))
def test_a_firms_plans_keep_every_bound_and_stay_on_their_curves(firm, change):
    try:
        with unwarned():
            comparison = compared(firm.problem(), firm.problem().with_changes(change))
    except (mg.InfeasibleError, mg.UnboundedError):
        assume(False)
    for curve, plan in zip((comparison.before, comparison.after), comparison.plans, strict=True):
        assert plan.point == curve.at(**comparison.at).point
        assert mg.audit(plan).efficient


@settings(max_examples=30)
@given(firms("periods"))
def test_nothing_moves_between_equal_firms_with_periods(firm):
    for lane in firm.lanes:
        lane |= {"cost": 1, "time": 1}  # so that many plans tie
    assume(firm.lp((1, 0)) is not None)
    assert compared(firm.problem(), replace(firm, lanes=firm.lanes[::-1]).problem()).moves == {}
