"""Fronts of designs, against brute force and against a plain mixed-integer program."""

import copy
import json
from fractions import Fraction
from itertools import pairwise, product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.analysis.designs.front import search as front_search
from tests.firms import DESIGN_FEATURES, FEATURES, designs
from tests.reference import close
from tests.support import public

SMALL = [x for x in FEATURES if x not in ("periods", "products", "positions")]


def front_or_none(firm):
    try:
        return mg.efficient_curve(firm.problem())
    except mg.InfeasibleError:
        return None


def limits_along(curve, count=4):
    """Times that are on no corner, from just above the fastest to past the slowest."""
    slowest, fastest = curve.points[0][1], curve.points[-1][1]
    steps = (Fraction(at, count) + Fraction(1, 97) for at in range(count + 1))
    return [fastest + (slowest - fastest or 1) * step for step in steps]


def assert_is_the_front(curve, firm):
    assert curve.status == "optimal" and curve.gap == 0
    assert firm.lp((0, 1)) == pytest.approx(float(curve.points[-1][1]), abs=1e-3)
    for time in limits_along(curve):
        plan = curve.at(time=time)
        assert plan.totals["time"] <= time
        assert firm.lp((1, 0), {"time": time}) == pytest.approx(
            float(plan.totals["cost"]), abs=1e-2
        )
        mg.certify_plan(plan)


@settings(max_examples=25)
@given(designs("sites", "hubs", besides=[x for x in SMALL if x not in ("max flow", "priority")]))
def test_the_front_is_the_least_over_every_design(firm):
    curve = front_or_none(firm)
    free = [at for at, row in enumerate(firm.places) if "fixed cost" in row and "open" not in row]
    settled = []
    for answers in product(["yes", "no"], repeat=len(free)):
        settled.append(one := copy.deepcopy(firm))
        for at, answer in zip(free, answers, strict=True):
            one.places[at]["open"] = answer
    if curve is None:
        assert all(one.lp((1, 0)) is None for one in settled)
        return
    for time in limits_along(curve, 2):
        costs = [one.lp((1, 0), {"time": time}) for one in settled]
        assert min(x for x in costs if x is not None) == close(curve.at(time=time).totals["cost"])


@settings(max_examples=25)
@given(designs("counts"))
def test_highs_proves_the_same_front_as_a_list_of_every_design(firm):
    assume(listed := front_or_none(firm))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(front_search, "_MOST_TO_LIST", 0)
        patch.setattr(front_search.LocalSearch, "run", lambda self: None)
        proven = front_or_none(firm)
    assert proven.status == "optimal" and proven.points == listed.points


@pytest.mark.parametrize("feature", DESIGN_FEATURES)
@settings(max_examples=8)
@given(data=st.data())
def test_each_kind_of_choice_gives_the_front_of_the_plain_program(feature, data):
    besides = ["rules", "production", "capacity"] if feature == "whole loads" else FEATURES
    firm = data.draw(designs(feature, besides=besides))
    curve = front_or_none(firm)
    if curve is None:
        assert firm.lp((1, 0)) is None
    else:
        assert_is_the_front(curve, firm)


@settings(max_examples=25)
@given(designs("sites", "fixed lanes", besides=SMALL))
def test_corners_are_efficient_and_no_plan_blends_two_designs(firm):
    assume(curve := front_or_none(firm))
    for (cost, time), (dearer, faster) in pairwise(curve.points):
        assert cost < dearer and time > faster
    for corner, point in enumerate(curve.points):
        assert curve.plan(corner).point == point == tuple(curve.totals[corner].values())[:2]
        assert curve.at(cost=point[0]).point == point == curve.at(time=point[1]).point
    for weight, (one, other) in zip(curve.weights, pairwise(curve.points), strict=True):
        middle = Fraction(one[0] + other[0], 2), Fraction(one[1] + other[1], 2)
        plan = curve.at(time=middle[1])
        assert weight is None or plan.point == middle
        assert not mg.audit(mg.Plan.from_flows(plan.design, plan.flows)).broken
    for piece in curve.pieces:
        own = mg.efficient_curve(piece.design)
        assert all(own.at(time=time).point == (cost, time) for cost, time in piece.points)


def published(line):
    case = json.loads(line)
    measures = [name for name in ("cost", "time") if name in case]
    places = [
        {"place": f"S{at}", "supply": supply}
        | {
            f"fixed {x}": case[f"origin_fixed_{x}"][at]
            for x in measures
            if f"origin_fixed_{x}" in case
        }
        for at, supply in enumerate(case["supply"])
    ]
    places += ({"place": f"D{at}", "demand": demand} for at, demand in enumerate(case["demand"]))
    columns = {name: name for name in measures} | {"lane_fixed_cost": "fixed cost"}
    lanes = [
        {"origin": f"S{i}", "destination": f"D{j}"}
        | {header: case[key][i][j] for key, header in columns.items() if key in case}
        for i, j in product(range(len(case["supply"])), range(len(case["demand"])))
    ]
    return case, mg.Problem.from_tables(places, lanes, single_source="single_source" in case)


@pytest.mark.parametrize("name", ["bk4x3", "bal8x12", "ran10x10a", "cap41", "cap92", "UFLP_6_3"])
def test_published_optima_and_fronts(name):
    lines = public("fixed_charge.jsonl").read_text().splitlines()
    case, problem = published(next(line for line in lines if name in line[:60]))
    curve = mg.efficient_curve(problem, time_limit=600)
    assert curve.status == "optimal"
    if "front" in case:
        assert curve.points == sorted(map(tuple, case["front"]))
    else:
        assert case["optimum"] == pytest.approx(float(curve.points[0][0]))
