"""Planners' problems against HiGHS."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.cli import main
from motp_graph.flow.side import duals, simplex
from tests.planners import FEATURES, Planner, planners
from tests.reference import close, dot
from tests.support import ROOT, unwarned

CASES = ROOT / "tests" / "cases" / "planning"
EXPECTED = json.loads((CASES / "expected.json").read_text())
FEW = settings(max_examples=max(8, settings().max_examples // 4))
feasible = planners().filter(lambda planner: planner.lp((1, 0)) is not None)


def planning_case(name, **options):
    with unwarned():
        return mg.read(sorted((CASES / name).glob("*.csv")), **options)


@pytest.mark.parametrize("name", EXPECTED)
def test_each_worked_case_gives_its_corners(name, capsys):
    files = map(str, sorted((CASES / name).glob("*.csv")))
    assert main(["curve", *files, *EXPECTED[name]["flags"], "--json", "--exact"]) == 0
    printed = capsys.readouterr()
    found = json.loads(printed.out)
    points = [[point[each] for each in found["objectives"]] for point in found["points"]]
    assert points == EXPECTED[name]["corners"]
    assert "left out" not in printed.err


def check_curve(planner, at_most=None):
    if planner.lp((1, 0), at_most) is None:
        with pytest.raises(mg.InfeasibleError, match="no feasible plan"):
            mg.efficient_curve(planner.problem(), at_most=at_most)
        return
    curve = mg.efficient_curve(planner.problem(), at_most=at_most)
    points = curve.points
    for weight, point in zip([0, *curve.weights, 1], [points[0], *points], strict=True):
        assert planner.lp((1 - weight, weight), at_most) == close(dot((1 - weight, weight), point))
    assert all(a[0] < b[0] and a[1] > b[1] for a, b in pairwise(points))
    assert curve.totals == [curve.plan(corner).totals for corner in range(len(points))]
    mg.certify_curve(curve)


@pytest.mark.parametrize("feature", FEATURES)
@FEW
@given(data=st.data())
def test_each_feature_agrees_with_an_lp(feature, data):
    check_curve(data.draw(planners(feature, *["hubs"] * (feature == "throughput"))))


@given(planners())
def test_mixtures_agree_with_an_lp(planner):
    check_curve(planner)


@FEW
@given(planners("products", "capacity", "fleets", "hubs", "throughput"))
def test_blands_rule_gives_the_same_curve(planner):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(simplex, "MOST_DEGENERATE", -1)
        check_curve(planner)


@given(feasible, st.integers(-1, 12))
def test_a_curve_under_a_limit_agrees_with_an_lp(planner, more):
    check_curve(planner, {"co2": round(planner.lp((0, 0, 1))) + Fraction(3 * more, 2)})


@FEW
@given(feasible)
def test_every_rule_and_method_agrees_with_an_lp(planner):
    problem = planner.problem()
    points = mg.efficient_curve(problem).points
    assert mg.efficient_curve(problem, "resolve").points == points
    assert mg.priority_plan(problem, ["time"]).point == points[-1]
    assert planner.lp((2, 1)) == close(3 * mg.solve(problem, "1/3").value)
    budget = Fraction(points[0][0] + points[-1][0], 2)
    plan = mg.limited_plan(problem, at_most={"cost": budget})
    assert planner.lp((0, 1), {"cost": budget}) == close(plan.totals["time"])
    assert mg.audit(plan).efficient
    mg.certify_plan(plan)
    vertices = mg.efficient_vertices(problem.with_objectives("cost", "time", "co2")).points
    for weights in ((1, 2, 3), (5, 1, 1), (1, 7, 2)):
        assert planner.lp(weights) == close(min(dot(weights, point) for point in vertices))
    assert mg.bottleneck_curve(problem).points[0][0] == points[0][0]


@FEW
@given(feasible)
def test_numbers_past_64_bits_scale_the_curve(planner):
    huge = 10**19
    lanes = [
        lane | {"cost": lane["cost"] * huge, "co2": lane["co2"] * huge} for lane in planner.lanes
    ]
    terms = {key: x * (huge if key[2].endswith("cost") else 1) for key, x in planner.terms.items()}
    most = round(planner.lp((0, 0, 1))) + 5
    small = mg.efficient_curve(planner.problem(), at_most={"co2": most})
    large = replace(planner, lanes=lanes, terms=terms).problem()
    points = mg.efficient_curve(large, at_most={"co2": most * huge}).points
    assert points == [(cost * huge, time) for cost, time in small.points]


def test_a_determinant_past_64_bits_may_shrink_again():
    """The corners are HiGHS's, on the same problem without the factor."""
    huge = 10**19
    problem = mg.Problem.from_arrays(
        [6],
        [3, 3],
        [[[1, 3], [0, 0]]],
        [[[3, 1], [3, 1]]],
        others={"co2": [[[3 * huge, 0], [0, huge]]]},
        fleets={0: 4},
    )
    assert mg.efficient_curve(problem, at_most={"co2": 6 * huge}).points == [
        (5.5, 14),
        (7, 8),
        (9, 6),
    ]


@given(feasible)
def test_the_certificate_refuses_a_corner_at_the_wrong_end(planner):
    curve = mg.efficient_curve(planner.problem())
    assume(len(curve.points) > 1)
    with pytest.raises(mg.CertificateError, match="not optimal"):
        mg.certify_plan(curve.plan(0), 1)


@pytest.mark.parametrize("price", [0, -3, 1000])
def test_the_certificate_does_not_take_the_solvers_word(monkeypatch, price):
    plan = mg.efficient_curve(planning_case("fleet")).plan(0)
    monkeypatch.setattr(duals.RowPrices, "at", lambda *_: [[price, price]])
    with pytest.raises(mg.CertificateError):
        mg.certify_plan(plan)


@FEW
@given(planners("hubs", "throughput", "fleets", "products", "left over"))
def test_reasons_give_the_worth_of_one_more_unit(planner):
    assume((least := planner.lp((1, 0))) is not None)
    why = mg.reasons(mg.priority_plan(planner.problem(), ["cost"]))
    for kind, worths in (("throughput", why.throughput_worth), ("fleets", why.fleet_worth)):
        bounds = getattr(planner, kind)
        assert worths.keys() == bounds.keys()
        for name, worth in worths.items():
            wider = replace(planner, **{kind: bounds | {name: bounds[name] + 1}})
            assert least - wider.lp((1, 0)) == close(worth)


@FEW
@given(feasible, st.randoms(use_true_random=True))
def test_a_plan_stays_optimal_within_its_ranges_and_reduced_costs(planner, rng):
    assume(planner.products == [None])
    plan = mg.priority_plan(planner.problem(), ["cost"])
    why = mg.reasons(plan)
    prices = {lane: [x for x in ends if x is not None] for lane, ends in why.cost_ranges.items()}
    for lane in planner.lanes:
        key = lane["origin"], lane["destination"], lane["mode"]
        falls = [lane["cost"] - why.reduced_costs[key]] if key in why.reduced_costs else []
        for price in prices.get(key, falls) if rng.random() < 0.4 else ():
            lanes = [each | {"cost": price} if each is lane else each for each in planner.lanes]
            expected = plan.totals["cost"] + (price - lane["cost"]) * plan.flows[key]
            assert replace(planner, lanes=lanes).lp((1, 0)) == close(expected)


@pytest.mark.parametrize("name", ["fleet", "storage", "throughput", "shortage", "priority"])
def test_a_shadow_price_is_what_a_little_more_adds(name):
    problem = planning_case(name, transship=name == "throughput")
    why = mg.reasons(plan := mg.solve(problem, "1/7").limit_cost)
    for kind, amounts in (("supply", problem.supply), ("demand", problem.demand)):
        for place in amounts:
            with unwarned():
                slopes = [
                    (mg.solve(changed, "1/7").value - dot(plan.weights, plan.point)) / step * 7 / 6
                    for step in (Fraction(-1, 100), Fraction(1, 100))
                    if (changed := problem.with_changes({(place, kind): amounts[place] + step}))
                ]
            assert slopes[0] <= why.shadow_prices[place] <= slopes[1]


def two_mills(**more):
    lanes = [
        {"origin": mill, "destination": shop, "mode": mode, "cost": 1, "time": time, "co2": 2}
        for mill in ("S1", "S2")
        for shop in ("Ayr", "Bath")
        for mode, time in (("rail", 9), ("road", 4))
    ]
    net = {("S1", None): 5, ("S2", None): 5, ("Ayr", None): -6, ("Bath", None): -8}
    return Planner([None], net, lanes, **more).problem()


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (
            {"fleets": {"rail": 3, "road": 6}},
            r"fleet of rail \(3\) and the fleet of road \(6\) are",
        ),
        ({"throughput": {"Ayr": 1, "Bath": 2}}, "within the throughput of Ayr and Bath"),
        (
            {"terms": {("Ayr", None, "minimum"): 5, ("Bath", None, "minimum"): 7}},
            "Ayr and Bath need a minimum of 12, but all that can reach them is 10",
        ),
        ({"terms": {("Bath", None, "deadline"): 3}}, "the deadline of Bath closes"),
        (
            {"fleets": {"road": 1}, "terms": {("Bath", None, "deadline"): 5}},
            r"the fleet of road \(1\); the nearest that any comes is 4",
        ),
    ],
)
def test_an_infeasible_problem_names_the_bounds_in_conflict(more, words):
    with pytest.raises(mg.InfeasibleError, match=words):
        mg.efficient_curve(two_mills(**more))


def test_a_limit_out_of_reach_says_what_can_be_met():
    with pytest.raises(
        mg.InfeasibleError, match="co2 at most 19; the nearest that any comes is 20"
    ):
        mg.efficient_curve(two_mills(), at_most={"co2": 19})


def test_a_fleet_bounds_a_gainful_cycle():
    lanes = [
        {"origin": tail, "destination": head, "mode": mode, "cost": cost, "time": 1, "co2": 0}
        for tail, head, mode, cost in [("S", "D", "road", 1), ("D", "S", "rail", -3)]
    ]
    planner = Planner([None], {("S", None): 2, ("D", None): -2}, lanes, hubs=True)
    assert mg.efficient_curve(replace(planner, fleets={"rail": 5}).problem()).points == [
        (-8, 12),
        (2, 2),
    ]
    with pytest.raises(mg.UnboundedError, match="D to S by rail"):
        mg.efficient_curve(planner.problem(), at_most={"co2": 1})


def test_an_audit_knows_each_new_bound():
    terms = {("Ayr", None, "minimum"): 3, ("Bath", None, "deadline"): 5}
    problem = two_mills(terms=terms, throughput={"Bath": 7}, fleets={"rail": 4})
    flows = {("S1", "Bath", "rail"): 5, ("S2", "Bath", "road"): 3, ("S2", "Ayr", "road"): 2}
    assert mg.audit(mg.Plan.from_flows(problem, flows)).violations == [
        "Ayr moves 2, 1 below its minimum of 3",
        "S1 to Bath by rail takes 9, past its deadline of 5",
        "Bath receives 8, 1 above its throughput of 7",
        "rail carries 5 in all, above its fleet of 4",
    ]
    ranked = mg.Plan.from_flows(two_mills(terms={("Ayr", None, "priority"): 1}), flows)
    assert mg.audit(ranked).violations == [
        "the priority tier of Ayr goes short by 4, where 0 would do"
    ]
    with pytest.raises(mg.CertificateError, match="priorities"):
        mg.certify_plan(ranked, 0)


@pytest.mark.parametrize("name", ["fleet", "shared_lanes", "products", "priority", "throughput"])
@pytest.mark.parametrize("lesson", [mg.optimal_bases, mg.explain, mg.simplex_steps, mg.basis_graph])
def test_bases_and_lessons_say_that_there_is_no_single_tree(name, lesson):
    with pytest.raises(mg.InputError, match="no single spanning tree"):
        lesson(planning_case(name, transship=name == "throughput"), 0)


@pytest.mark.parametrize("name", ["shortage", "storage", "deadline"])
def test_lessons_work_where_the_network_is_still_one_tree(name):
    problem = planning_case(name)
    with unwarned():
        *_, last = mg.simplex_steps(problem, 0)
    assert last.basis.value == int(EXPECTED[name]["corners"][0][0])
    assert "Ayr" in mg.lesson_text(mg.explain(problem, 0))
