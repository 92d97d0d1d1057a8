"""How a search ends, what it says of itself, and designs that hold only within a tolerance."""

import json
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from fractions import Fraction
from io import StringIO
from itertools import count, product
from random import Random

import pytest

import motp_graph as mg
from examples.firms import firm
from motp_graph.cli import main
from tests.support import BUNDLED, ROOT, unwarned

DEPOTS = str(BUNDLED / "depots.csv")


@pytest.fixture(scope="module")
def problem():
    return mg.Problem.from_tables(**firm(7, 20))


@pytest.fixture(scope="module")
def whole_front(problem):
    return mg.efficient_curve(problem)


def assert_is_within_its_gap(curve, best):
    for cost, time in best.points[::10]:
        if time >= curve.points[-1][1]:
            assert cost <= curve.at(time=time).totals["cost"] <= cost / (1 - curve.gap)
    mg.certify_plan(curve.plan(0))


def test_a_front_that_runs_out_of_time_says_how_far_it_may_be(problem, whole_front, ticking):
    curve = mg.efficient_curve(problem, time_limit=100)
    assert curve.status == curve.plan(0).status == "time limit" and 0 < curve.gap < 1
    assert curve.points != whole_front.points
    assert_is_within_its_gap(curve, whole_front)


def test_ctrl_c_gives_the_best_so_far(problem, whole_front):
    calls = count()

    def progress(share):
        if next(calls) == 25:
            raise KeyboardInterrupt

    curve = mg.efficient_curve(problem, progress=progress)
    assert curve.status == "interrupted" and curve.points != whole_front.points
    assert_is_within_its_gap(curve, whole_front)


def test_a_gap_ends_the_search_early(problem, whole_front):
    curve = mg.efficient_curve(problem, gap="20%")
    assert curve.status == "within gap" and 0 < curve.gap <= 0.2
    assert_is_within_its_gap(curve, whole_front)
    plan = mg.solve(problem, 0, gap=0.2).plan
    assert plan.totals["cost"] * (1 - plan.gap) <= whole_front.points[0][0]


def test_with_no_time_there_is_still_a_plan(problem):
    plan = mg.solve(problem, 0, time_limit=0).plan
    assert (
        plan.status == "time limit"
        and mg.audit(mg.Plan.from_flows(plan.design, plan.flows)).feasible
    )


def two_plants(short_by):
    places = [
        {"place": "Cheap", "supply": 10**6 - short_by, "fixed cost": 1},
        {"place": "Dear", "supply": 10**6, "fixed cost": 1000},
        {"place": "Town", "demand": 10**6},
    ]
    lanes = [{"origin": x, "destination": "Town", "cost": 0, "time": 1} for x in ("Cheap", "Dear")]
    return mg.Problem.from_tables(places, lanes)


@pytest.mark.parametrize("short_by", [Fraction(1, 10**x) for x in (2, 5, 9)])
def test_a_design_that_is_short_by_a_hair_is_never_reported(short_by):
    problem = two_plants(short_by)
    plan = mg.solve(problem, 0).plan
    assert (plan.open, plan.totals["cost"], plan.status) == (["Dear"], 1000, "optimal")
    assert mg.efficient_curve(problem).points == [(1000, 10**6)]


@pytest.mark.parametrize("name", ["fixed_lanes", "whole_loads"])
def test_a_limit_that_a_design_misses_by_a_hair_takes_the_next_design(name):
    files = (ROOT / "tests" / "cases" / "networks" / name).glob("*.csv")
    problem = mg.read(*files, whole_loads=name == "whole_loads")
    cheapest = mg.priority_plan(problem, ["cost"])
    limit = cheapest.totals["time"] - Fraction(1, 10**9)
    plan = mg.limited_plan(problem, at_most={"time": limit})
    assert plan.totals["time"] <= limit and plan.totals["cost"] > cheapest.totals["cost"]
    assert plan.status == "optimal"


@pytest.mark.parametrize("site", ["Sanand", "Gurugram"])
def test_what_closing_a_site_costs_is_what_solving_without_it_gives(site):
    problem = mg.example("depots")
    closing = json.loads(run("curve", DEPOTS, "--json"))["closing"][site]
    curve, without = map(mg.efficient_curve, (problem, problem.without(site)))
    hairs = 0, Fraction(1, 10**9), -Fraction(1, 10**9)
    corners = [time for piece in (*curve.pieces, *without.pieces) for _, time in piece.points]
    times = {time + hair for time in corners for hair in hairs}
    plans = {time: curve.at(time=time) for time in times if time >= without.points[-1][1]}
    extras = [
        without.at(time=time).totals["cost"] - plan.totals["cost"]
        for time, plan in plans.items()
        if site in plan.open
    ]
    assert (closing["least"], closing["most"]) == pytest.approx((min(extras), max(extras)), abs=0.1)
    assert closing["ever_needed"] == (without.points[-1][1] > curve.points[-1][1])


def run(*words, status=0):
    with redirect_stdout(out := StringIO()), redirect_stderr(err := StringIO()), unwarned():
        assert main(list(words)) == status
    return err.getvalue() if status else out.getvalue()


@pytest.mark.parametrize(
    "rule",
    [
        "--corner 4",
        "--weight 0.95",
        "--max cost=16.5M",
        "--within time=10%",
        "--priority time,cost",
        "--compromise",
        "--compromise --norm max --scale range",
        "--max time=100000 --best-whole",
        "--max time=100000 --whole",
        "--bottleneck --corner 0",
    ],
)
def test_every_rule_of_plan_names_its_design(rule):
    found = json.loads(run("plan", DEPOTS, *rule.split(), "--json"))
    assert (found["status"], found["gap"]) == ("optimal", 0)
    senders = {each["origin"] for each in found["shipments"]} - {"Pune", "Vadodara", "Jamshedpur"}
    assert senders == set(found["open"])


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("curve --max-open 2", 1, "no feasible plan has at most 2 open; --max-flow ships"),
        ("curve --min-open 9", 1, "only 8 places with a fixed cost can be"),
        ("curve --max-open 2.5", 2, "--max-open takes a whole number"),
        ("curve --min-open 3 --max-open 2", 2, "--min-open 3 is above --max-open 2"),
        ("curve --whole-loads", 2, "no mode has a load"),
        ("curve --gap 5", 2, "--gap takes a share"),
        ("curve --time-limit soon", 2, "--time-limit: 'soon' is not a number"),
        ("curve --objectives cost,time,distance", 2, "only a curve of two objectives"),
        ("curve --method resolve", 2, "is for one network"),
        ("bases --weight 0", 2, "8 places to open or close"),
        ("plan --max time=1000", 1, "the least time is 84,589.15"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause(line, status, words):
    command, *flags = line.split()
    assert words in run(command, DEPOTS, *flags, status=status)


def test_a_plans_design_has_bases_and_a_certificate():
    problem = mg.read(*(ROOT / "tests" / "cases" / "networks" / "fixed_lanes").glob("*.csv"))
    plan = mg.solve(problem, "1/2").plan
    assert mg.solve(plan.design, 0).plan.problem == plan.design != problem == plan.problem
    mg.certify_curve(mg.efficient_curve(plan.design))
    assert next(mg.optimal_bases(plan.design, "1/2")).value == sum(plan.point) / 2
    assert set(mg.reasons(plan).cost_ranges) == set(plan.flows)
    with pytest.raises(mg.InputError, match="chooses among designs"):
        mg.certify_curve(mg.efficient_curve(mg.example("depots")))


def test_an_own_plan_pays_for_what_it_uses_and_keeps_the_rules():
    problem = two_plants(0).with_rules(max_open=1, single_source=True)
    plan = mg.Plan.from_flows(problem, {("Cheap", "Town"): 1, ("Dear", "Town"): 10**6 - 1})
    assert (plan.open, plan.totals["cost"]) == (["Cheap", "Dear"], 1001)
    assert [each.bound for each in mg.audit(plan).broken] == ["max open", "single source"]
    dear = mg.Plan.from_flows(problem, {("Dear", "Town"): 10**6})
    assert mg.audit(dear).savings["cost"] == 999


def test_a_place_that_only_receives_is_never_counted_as_open():
    tables = two_plants(0).to_tables()
    tables["places"][2]["fixed cost"] = 0
    with unwarned():
        problem = mg.Problem.from_tables(**tables, transship=True, min_open=2)
    assert mg.solve(problem, 0).plan.open == ["Cheap", "Dear"]


def test_highs_loads_only_when_it_is_needed():
    code = (
        "import sys, motp_graph as mg; mg.efficient_curve(mg.example('firm')); "
        "assert 'highspy' not in sys.modules; mg.solve(mg.example('depots'), 0); "
        "assert 'highspy' in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, cwd=ROOT)


def lanes_of(*rows):
    return [dict(zip(("origin", "destination", "cost", "time"), row, strict=True)) for row in rows]


@pytest.mark.parametrize("gap", [None, 1e-6, 0.5])
def test_a_gap_never_loosens_the_priorities_of_places(gap):
    places = [
        {"place": "A", "supply": 10, "fixed cost": 1},
        {"place": "B", "supply": 10, "fixed cost": 50},
        {"place": "X", "demand": 2, "priority": 1},
        {"place": "Y", "demand": 8, "priority": 2},
    ]
    lanes = lanes_of(("A", "X", 1, 1), ("B", "X", 1, 1), ("B", "Y", 1, 1))
    problem = mg.Problem.from_tables(places, lanes, max_open=1, max_flow=True)
    assert mg.solve(problem, 0, gap=gap).plan.open == ["B"]
    assert mg.efficient_curve(problem, gap=gap).plan(0).unmet_demand == {}


@pytest.mark.parametrize("names", ["AB", "BA"])
def test_a_gap_leaves_no_later_objective_unsearched(names):
    places = [{"place": x, "supply": 10, "fixed cost": 5} for x in names]
    lanes = lanes_of(*((x, "X", 1, 1 if x == "A" else 9) for x in names))
    problem = mg.Problem.from_tables([*places, {"place": "X", "demand": 10}], lanes)
    assert mg.priority_plan(problem, ["cost", "time"], gap=1e-6).point == (15, 10)
    assert mg.solve(problem, 0, gap=1e-6).plan.point == (15, 10)


def test_a_later_objective_that_is_not_proven_leaves_the_plan_unproven(ticking):
    draw = Random(1).randint
    places = [{"place": f"S{at}", "supply": draw(30, 50)} for at in range(6)]
    places += [{"place": f"D{at}", "demand": draw(20, 30)} for at in range(6)]
    lanes = lanes_of(*((f"S{a}", f"D{b}", draw(1, 5), 1) for a in range(6) for b in range(6)))
    tied = mg.Problem.from_tables(places, [x | {"fixed cost": draw(200, 800)} for x in lanes])
    least = mg.solve(tied, 0, time_limit=10**6).plan.totals["cost"]
    hurried, full = (mg.priority_plan(tied, ["time", "cost"], time_limit=x) for x in (4, 10**6))
    assert hurried.totals["cost"] > least and hurried.status == "time limit"
    assert full.totals["cost"] == least and full.status == "optimal"


def test_opening_stock_may_move_though_little_is_sold():
    places = [
        {"place": "A", "opening stock": 100, "holding cost": 10},
        {"place": "B", "holding cost": 0, "fixed cost": 50},
        *({"place": "X", "period": at, "demand": int(at == 3)} for at in (1, 2, 3)),
    ]
    lanes = lanes_of(("A", "B", 1, 1), ("B", "A", 1, 1), ("A", "X", 1, 1))
    problem = mg.Problem.from_tables(places, lanes, transship=True)
    places[1]["open"] = "yes"
    opened = mg.Problem.from_tables(places, lanes, transship=True)
    assert mg.solve(problem, 0).plan.point == mg.solve(opened, 0).plan.point


def test_a_gain_without_end_is_refused_though_it_needs_a_place_to_open():
    places = [{"place": "A", "supply": 1}, {"place": "X", "demand": 1}]
    places += [{"place": "H", "fixed cost": 100}, {"place": "K"}]
    lanes = lanes_of(("A", "X", 1, 1), ("A", "H", 1, 1), ("H", "K", -2, 0), ("K", "H", 1, 0))
    problem = mg.Problem.from_tables(places, lanes, transship=True)
    with pytest.raises(mg.UnboundedError, match="round the cycle"):
        mg.efficient_curve(problem)
    with pytest.raises(mg.InputError, match="need a capacity"):
        mg.solve(mg.Problem.from_tables(places, lanes, transship=True, at_most={"time": 9}), 0)


def test_two_minimums_cannot_have_a_single_source():
    places = [{"place": x, "supply": 9} for x in "AB"] + [{"place": "X", "demand": 3}]
    lanes = [x | {"minimum": 1} for x in lanes_of(("A", "X", 1, 1), ("B", "X", 1, 1))]
    with pytest.raises(mg.InfeasibleError, match="A to X and B to X each have a minimum"):
        mg.solve(mg.Problem.from_tables(places, lanes, single_source=True), 0)


@pytest.mark.parametrize("seed", range(3))
def test_a_prohibitive_price_leaves_the_rest_of_the_front_as_it_is(seed):
    draw = Random(seed).randint
    places = [{"place": x, "supply": draw(500, 1500)} for x in "ABC"]
    places += [{"place": x, "demand": draw(200, 600)} for x in "XYZ"]
    lanes = lanes_of(*((a, b, draw(1, 9), draw(1, 9)) for a in "ABC" for b in "XYZ"))
    lanes = [x | {"fixed cost": draw(100, 3000), "mode": "road"} for x in lanes]
    never = lanes_of(("A", "X", 10**9, 0))[0] | {"mode": "never"}
    curve, plain = (
        mg.efficient_curve(mg.Problem.from_tables(places, lanes + more)) for more in ([never], [])
    )
    assert curve.status == "optimal"
    assert [curve.at(time=time).point for _, time in plain.points] == plain.points


def test_one_ctrl_c_stops_every_scenario(problem):
    calls = count()

    def progress(share):
        if next(calls) == 25:
            raise KeyboardInterrupt

    table = StringIO("scenario,change\nDear rail,rail.cost=+20%")
    curves = mg.compare_scenarios(problem, table, progress=progress).curves
    assert [curve.status for curve in curves.values()] == ["interrupted", "time limit"]


def test_an_audit_and_the_slowest_lanes_say_whether_they_are_proven(problem, ticking):
    plan = mg.solve(problem, 0, time_limit=10**6).plan
    hurried, full = (mg.audit(plan, time_limit=x) for x in (0, 10**6))
    assert (hurried.status, full.status, full.gap) == ("time limit", "optimal", 0)
    assert mg.bottleneck_curve(problem, time_limit=0).status == "time limit"
    assert mg.bottleneck_curve(mg.example()).status == "optimal"


def test_the_most_flow_names_the_rule_and_the_places_that_it_cuts_off(save):
    places = save("place,supply,demand,fixed cost\nA,5,,1\nB,3,,1\nX,,6,\nY,,3,", "places.csv")
    lanes = save("origin,destination,cost\nA,X,1\nB,Y,1", "lanes.csv")
    said = run("plan", str(places), str(lanes), "--max-flow", "--max-open", "1")
    expected = "the supply of A (5). No open lane leads to Y. This is with at most 1 open."
    assert expected in " ".join(said.split())


def test_a_plan_that_is_a_hair_outside_a_span_hides_no_design():
    """Some releases of HiGHS found no plan at all between the two ends of this front."""
    km = iter([81.5, 84.5, 55.6, 35.9, 23.2, 6.7, 18.7, 31.1, 7.9, 14.4, 54.9, 28.7])
    routes = product(("Mill", "Forge"), "ABC", ("rail", "road"))
    lanes = [{"origin": a, "destination": b, "mode": x, "distance": next(km)} for a, b, x in routes]
    lanes[0] |= {"cost": 10, "time": 6}
    lanes[5] |= {"cost": 0, "time": 0}
    places = [{"place": "Mill", "supply": 10}, {"place": "Forge", "supply": 8}]
    places += [{"place": x, "demand": n} for x, n in zip("ABC", (1, 6, 6), strict=True)]
    loads = {"load": 2, "cost per load": 27, "cost per load per km": 0.4}
    modes = [{"mode": "rail", "cost per km": 0.02, "speed": 90}]
    modes += [{"mode": "road", "cost per km": 0.15, "speed": 90, **loads}]
    curve = mg.efficient_curve(mg.Problem.from_tables(places, lanes, modes, whole_loads=True))
    assert [float(cost) for cost, _ in curve.points] == [4.106, 34.868, 65.63, 96.392]
