"""Rate cards, periods, rules and the most flow, mixed with the older columns, against an LP."""

import copy
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from tests.firms import FEATURES, MEASURES, firms
from tests.reference import close, dot
from tests.support import unwarned

WEIGHTS = st.sampled_from([(1, 0), (0, 1), (Fraction(2, 3), Fraction(1, 3))])
ONE_NETWORK = [x for x in FEATURES if x not in ("products", "fleets")]


def curve_or_none(firm):
    try:
        return mg.efficient_curve(firm.problem())
    except mg.InfeasibleError:
        return None


@pytest.mark.parametrize("feature", FEATURES)
@settings(max_examples=20)
@given(data=st.data())
def test_the_curve_is_that_of_the_lp(feature, data):
    firm = data.draw(firms(feature))
    curve = curve_or_none(firm)
    if curve is None:
        assert firm.lp((1, 0)) is None
        return
    mg.certify_curve(curve)
    for weight in {0, 1, *curve.weights[::3]}:
        weights = 1 - weight, weight
        assert firm.lp(weights) == close(min(dot(weights, point) for point in curve.points))


@settings(max_examples=60)
@given(firms("periods"), st.sampled_from([1, 3]))
def test_a_limit_holds_whether_it_chooses_a_plan_or_bounds_the_curve(firm, quarters):
    curve = curve_or_none(firm)
    assume(curve)
    (least, _), (most, _) = curve.points[0], curve.points[-1]
    limit = {"cost": least + (most - least) * Fraction(quarters, 4)}
    expected = firm.lp((0, 1), {"cost": float(limit["cost"]) + 1e-9})
    plans = [curve.at(**limit), mg.limited_plan(curve.problem, at_most=limit)]
    plans.append(mg.efficient_curve(curve.problem, at_most=limit).plan(-1))
    for plan in plans:
        assert expected == pytest.approx(float(plan.totals["time"]), abs=1e-4)
        mg.certify_plan(plan)


@given(firms())
def test_the_tables_of_a_problem_give_it_again(firm):
    problem = firm.problem()
    with unwarned():
        assert mg.Problem.from_tables(**problem.to_tables()) == problem


@settings(max_examples=40)
@given(firms(), WEIGHTS)
def test_one_more_and_one_less_are_what_solving_again_gives(firm, weights):
    assume((present := firm.lp(weights)) is not None)
    why = mg.reasons(mg.solve(firm.problem(), weights).plan)
    lead = next(weight for weight in weights if weight)
    for at, row in list(enumerate(firm.places))[::2]:
        for kind in row.keys() & {"supply", "demand"}:
            key = tuple(row[x] for x in ("place", "product", "period") if x in row)
            for step, figures in ((1, why.one_more), (-1, why.one_less)):
                changed = copy.deepcopy(firm)
                changed.places[at][kind] += step
                total, found = changed.lp(weights), figures[key if key[1:] else key[0]]
                assert (found is None) == (total is None)
                if total is not None:
                    assert step * (total - present) == close(found * lead)


@settings(max_examples=40)
@given(firms("throughput", "fleets"), WEIGHTS)
def test_a_bound_is_worth_what_one_more_unit_saves(firm, weights):
    firm.has.discard("periods")
    assume(firm.names("period") == [None] and (present := firm.lp(weights)) is not None)
    why = mg.reasons(mg.solve(firm.problem(), weights).plan)
    lead = next(weight for weight in weights if weight)
    for table, name, columns, worth in (
        ("places", "place", ("throughput", "product throughput"), why.throughput_worth),
        ("modes", "mode", ("capacity",), why.fleet_worth),
    ):
        for at, row in enumerate(getattr(firm, table)):
            for column in row.keys() & columns:
                changed = copy.deepcopy(firm)
                getattr(changed, table)[at][column] += 1
                key = (row[name], row["product"]) if "product" in row else row[name]
                assert present - changed.lp(weights) == close(worth[key] * lead)


@settings(max_examples=60)
@given(firms("periods"))
def test_the_stock_follows_from_the_shipments(firm):
    assume(curve := curve_or_none(firm))
    assume(not curve.problem.products or not any("holding capacity" in x for x in firm.places))
    assume("priority" not in firm.has and not firm.max_flow)
    plan = curve.plan(0)
    again = mg.Plan.from_flows(curve.problem, plan.flows)
    assert again.point == plan.point and mg.audit(again).efficient


@settings(max_examples=60)
@given(firms("hubs", besides=[x for x in FEATURES if x not in ("left over", "opening")]))
def test_journeys_add_up_to_the_plan(firm):
    assume(curve := curve_or_none(firm))
    plan = curve.plan(len(curve.points) // 2)
    found, carried = mg.journeys(plan), Counter()
    for journey in found:
        for leg in journey.legs:
            carried[leg] += journey.amount
    assert carried == dict(plan.flows)
    assert tuple(sum(x.totals[name] for x in found) for name in MEASURES) == plan.point


@settings(max_examples=25)
@given(
    firms(besides=[x for x in ONE_NETWORK if x not in ("card", "loads", "positions", "own rate")])
)
def test_the_best_whole_plan_is_that_of_the_integer_program(firm):
    assume((curve := curve_or_none(firm)) and curve.points[1:])
    limit = {"time": (curve.points[0][1] + curve.points[1][1]) // 2}
    found = mg.best_whole_plan(curve.problem, at_most=limit).plan
    assert firm.lp((1, 0), limit, whole=True) == close(found.totals["cost"])


@settings(max_examples=60)
@given(firms("max flow", "capacity", "throughput", besides=["hubs", "periods", "lead"]))
def test_the_bottlenecks_are_a_least_cut(firm):
    for lane in firm.lanes:
        lane.pop("minimum", None)
    plan = mg.solve(firm.problem(), 0).plan
    assume(plan.unmet_demand)
    found = plan.bottlenecks
    assert found or not plan.flows or firm.has & {"periods"}
    # Whatever else is raised, no more gets through while these stay as they are.
    names = {
        tuple(x for key, x in each.items() if key not in ("limit", "period")) for each in found
    }
    wider = copy.deepcopy(firm)
    for lane in wider.lanes:
        if (lane["origin"], lane["destination"], lane["mode"], "capacity") not in names:
            lane.pop("capacity", None)
    for row in wider.places:
        for bound in row.keys() & {"throughput", "supply", "holding capacity"}:
            if (row["place"], bound) not in names and row[bound]:
                row[bound] += 100
    unmet = mg.solve(wider.problem(), 0).plan.unmet_demand
    assert sum(unmet.values()) == sum(plan.unmet_demand.values())


@pytest.mark.parametrize(
    ("rows", "through_the_depot", "is_guessed"),
    [
        ([(None, 3)], 3, False),
        ([("ore", 3), ("tin", 3)], 3, False),  # as release 1.1.0 saves one for all products
        ([("ore", 3), ("tin", 2)], 5, False),
        ([(None, 6), ("ore", 1)], 6, False),
        ([("ore", 3)], 8, True),
    ],
)
def test_when_a_throughput_is_for_one_product(rows, through_the_depot, is_guessed):
    places = [{"place": "Depot", "product": each, "throughput": most} for each, most in rows]
    for each in ("ore", "tin"):
        places += [{"place": "Mill", "product": each, "supply": 5}]
        places += [{"place": "Ayr", "product": each, "demand": 5}]
    routes = [("Mill", "Depot", 1), ("Depot", "Ayr", 1), ("Mill", "Ayr", 9)]
    lanes = [dict(zip(("origin", "destination", "cost"), x, strict=True)) for x in routes]
    with unwarned():
        problem = mg.Problem.from_tables(places, lanes)
    assert mg.solve(problem).plan.flows["Mill", "Depot"] == through_the_depot
    assert bool(problem.notices) == is_guessed
