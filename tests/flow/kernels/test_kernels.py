"""The kernels give the same answers compiled or not, whatever the size of the numbers."""

import signal
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import motp_graph as mg
from examples import instances, shapes
from motp_graph.flow import kernels
from motp_graph.flow import solver as way_in
from motp_graph.flow.simplex import bulk, optimise
from motp_graph.flow.walk import walk
from motp_graph.formulation.network import Arcs
from tests.reference import close, dot, solvable, specs
from tests.support import unwarned


@pytest.mark.slow
@pytest.mark.skipif(not kernels.is_compiled(), reason="it takes minutes when not compiled")
@pytest.mark.parametrize("name", shapes.EXPECTED)
def test_each_shape_gives_what_it_always_has(name):
    with unwarned():
        points = mg.efficient_curve(shapes.problem(name)).points
    count, first, last = shapes.EXPECTED[name]
    assert (len(points), [*map(float, points[0] + points[-1])]) == (count, [*first, *last])


def test_the_source_gives_the_same_curve_as_whatever_is_installed(monkeypatch):
    problem = mg.Problem.from_arrays(**shapes.capped(45))
    installed = mg.efficient_curve(problem)
    monkeypatch.setattr(kernels, "is_compiled", lambda: False)
    curve = mg.efficient_curve(problem)
    assert curve == installed
    mg.certify_curve(curve)


@pytest.mark.skipif(not kernels.is_compiled(), reason="there is only one form")
@pytest.mark.parametrize("precision", [np.float32, np.float64])
@pytest.mark.parametrize("count", [1, 64, 1001])
def test_each_pass_over_the_arcs_is_the_same_by_numpy(monkeypatch, precision, count):
    random = np.random.default_rng(count)
    tails, heads = random.integers(0, 20, (2, count))
    # Whole numbers leave no rounding to differ in.
    figures, by_node = (random.integers(0, 99, (3, n)).astype(precision) for n in (count, 20))
    arcs, room = Arcs(np.arange(count), tails, heads, tuple(figures[:2])), np.empty(count, np.intp)
    in_doubles = replace(arcs, rough=tuple(figures[:2].astype(float)))

    def passes():
        return [
            bulk.reduced_costs(arcs, [2, 3], by_node[0]).tolist(),
            bulk.reduced_costs(arcs, [0, 3], by_node[0]).tolist(),
            bulk.least_by_cell(in_doubles, [2, 3], np.arange(20), 40).tolist(),
            bulk.near_rows(arcs, tuple(figures[:2]), *(by_node[1:] / 8), room).tolist(),
            bulk.falling_rows(figures, 0.5, -10, room).tolist(),
        ]

    compiled = passes()
    monkeypatch.setattr(bulk, "_FOR_TWO_THREADS", 0)
    assert passes() == compiled
    monkeypatch.setattr(kernels, "is_compiled", lambda: False)
    monkeypatch.setattr(bulk, "_CHUNK", 100)
    assert passes() == compiled


@pytest.mark.parametrize("bits", [20, 31, 45, 52, 57, 62, 64, 90])
@pytest.mark.parametrize("part", ["amounts", "values", "both"])
def test_numbers_of_any_length_only_scale_the_curve(monkeypatch, bits, part):
    monkeypatch.setattr(walk, "_FEW", 0)
    supply, demand, cost, time = (each.astype(object) for each in instances.freight(30, 30))
    on_amounts, on_values = (
        (2**bits - 1) // 200 if part != x else 1 for x in ("values", "amounts")
    )
    # Adding to every lane adds the same to every plan, and leaves only the last digits to decide.
    problem = mg.Problem.from_arrays(
        supply * on_amounts, demand * on_amounts, cost * on_values, time + on_values**2
    )
    curve = mg.efficient_curve(problem)
    points = [
        (Fraction(cost, on_amounts * on_values), time // on_amounts - sum(supply) * on_values**2)
        for cost, time in curve.points
    ]
    assert instances.fingerprint(points) == instances.FINGERPRINTS["freight 30"]
    mg.certify_curve(curve)


@given(st.integers(0, 10**6))
def test_floats_that_nearly_tie_are_told_apart(seed):
    problem = mg.Problem.from_arrays(**shapes.per_km(5, seed))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(walk, "_FEW", 0)
        patch.setattr(walk, "_interval_sizes", lambda arcs, nodes: (3, 12))
        patch.setattr(optimise, "_FEW", 0)
        points = mg.efficient_curve(problem).points
    assert points == mg.efficient_curve(problem, "resolve").points


@pytest.mark.parametrize("seed", range(6))
def test_a_big_m_that_blurs_the_other_costs_loses_no_corner(monkeypatch, seed):
    monkeypatch.setattr(walk, "_FEW", 0)
    monkeypatch.setattr(walk, "_interval_sizes", lambda arcs, nodes: (6, nodes + 10))
    supply, demand, cost, time = instances.uniform(15, 15, seed)
    barred = (np.random.RandomState(seed).rand(*cost.shape) < 0.2).astype(object) * 10**17
    mg.certify_curve(
        mg.efficient_curve(mg.Problem.from_arrays(supply, demand, cost + barred, time))
    )


@given(specs(size=5, low=-2))
def test_pivots_from_scratch_agree_with_an_lp_solver(spec):
    least = spec.lp((2, 1))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(way_in, "_MOST_FOR_NETWORKX", 0)
        patch.setattr(nx, "network_simplex", None)
        if least in (None, -np.inf):
            with pytest.raises(mg.InfeasibleError if least is None else mg.UnboundedError):
                mg.solve(spec.problem(), "1/3")
        elif spec.is_solvable():
            assert least == close(3 * mg.solve(spec.problem(), "1/3").value)


@pytest.mark.parametrize(
    ("customers", "solver", "is_called"),
    [(990, "auto", True), (991, "auto", False), (991, "networkx", True)],
)
def test_networkx_solves_up_to_1000_places_and_when_asked(
    monkeypatch, customers, solver, is_called
):
    calls, real = [], nx.network_simplex
    monkeypatch.setattr(nx, "network_simplex", lambda graph: calls.append(graph) or real(graph))
    problem = mg.Problem.from_arrays(**shapes.wide(customers)).with_solver(solver)
    mg.certify_plan(mg.solve(problem, "1/2").limit_cost)
    assert bool(calls) == is_called


@pytest.mark.parametrize(("periods", "is_called"), [(50, True), (51, False)])
def test_networkx_solves_up_to_5000_places_over_all_periods(monkeypatch, periods, is_called):
    calls, real = [], nx.network_simplex
    monkeypatch.setattr(nx, "network_simplex", lambda graph: calls.append(graph) or real(graph))
    places = [{"place": "Mill", "period": at, "supply": 99} for at in range(periods)]
    places += [
        {"place": f"T{x}", "period": at, "demand": 1} for at in range(periods) for x in range(99)
    ]
    lanes = [{"origin": "Mill", "destination": f"T{x}", "cost": 2} for x in range(99)]
    assert mg.solve(mg.Problem.from_tables(places, lanes)).value == 2 * 99 * periods
    assert bool(calls) == is_called


def test_the_walk_reports_progress_and_the_descent_hears_signals(monkeypatch):
    problem, shares = mg.Problem.from_networkx(shapes.roads(40)), []
    mg.efficient_curve(problem, progress=shares.append)
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] == 1

    monkeypatch.setattr(optimise, "tick", lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        mg.solve(problem, 0)


@given(solvable(objectives=3, size=3))
def test_vertices_are_the_same_by_the_general_solver(spec):
    points = mg.efficient_vertices(spec.problem()).points
    assert spec.lp((1, 2, 3)) == close(min(dot((1, 2, 3), point) for point in points))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernels, "is_compiled", lambda: False)
        assert mg.efficient_vertices(spec.problem()).points == points
