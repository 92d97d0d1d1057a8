"""Each way to pivot under side constraints gives the same answers, and those of HiGHS."""

from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given, settings

import motp_graph as mg
from examples import planning, products
from motp_graph.flow import kernels
from motp_graph.flow.side import candidates, incidence, simplex
from tests.flow.side.test_planning import check_curve
from tests.planners import planners
from tests.support import unwarned

TABLES = products.firm(3, 8, ("road", "rail"), seed=1)


def curve_of(tables, **options):
    with unwarned():
        return mg.efficient_curve(products.problem_of(tables), **options)


@cache
def usual_curve():
    return curve_of(TABLES)


def as_if_large(patch):
    for module in (candidates, incidence, simplex):
        patch.setattr(module, "FEW", 0)


def test_a_firms_curve_is_that_of_highs():
    curve = usual_curve()
    assert len(curve.points) > 60
    for corner in range(0, len(curve.weights), 4):
        weight, (cost, time) = curve.weights[corner], curve.points[corner]
        least, _ = products.by_highs(TABLES, float(weight))
        assert least == pytest.approx((1 - weight) * cost + weight * time, rel=1e-9)


@pytest.mark.parametrize("is_large", [False, True])
@pytest.mark.parametrize("may_compile", [False, True])
def test_shortlists_and_compiling_change_no_corner(monkeypatch, is_large, may_compile):
    points = usual_curve().points
    if is_large:
        as_if_large(monkeypatch)
    if not may_compile:
        monkeypatch.setattr(kernels, "is_compiled", lambda: False)
    assert curve_of(TABLES).points == points


@settings(max_examples=max(8, settings().max_examples // 2))
@given(planners("products", "capacity", "fleets", "hubs", "throughput"))
def test_shortlists_agree_with_an_lp(planner):
    with pytest.MonkeyPatch.context() as patch:
        as_if_large(patch)
        check_curve(planner)


def test_shortlists_change_no_exact_reason(monkeypatch):
    plan = usual_curve().plan(40)
    usual = mg.reasons(plan)
    sides = usual.one_more, usual.one_less
    as_if_large(monkeypatch)
    why = mg.reasons(plan)
    assert (why.one_more, why.one_less, why.fleet_worth) == (*sides, usual.fleet_worth)


@pytest.mark.parametrize("bits", [24, 30, 34, 38, 50, 70])
@pytest.mark.parametrize("part", ["amounts", "values"])
def test_figures_that_outgrow_the_compiled_pivots_only_scale_the_curve(part, bits):
    case = planning.five_products(5, 150)
    points = mg.efficient_curve(planning.problem_of(case)).points
    factor = 2**bits + 1
    names = ("supply", "demand", "capacity") if part == "amounts" else ("cost", "time")
    longer = case._replace(**{x: getattr(case, x).astype(object) * factor for x in names})
    found = mg.efficient_curve(planning.problem_of(longer)).points
    assert [(Fraction(cost, factor), Fraction(time, factor)) for cost, time in found] == points
