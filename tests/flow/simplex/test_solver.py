import bz2
import pickle
import re
from fractions import Fraction
from importlib.resources import files

import networkx as nx
import pytest
from hypothesis import given

import motp_graph as mg
from motp_graph.model.numbers import exact
from tests.reference import specs
from tests.support import case


def test_netgen_2_from_networkxs_own_tests():
    path = files("networkx.algorithms.flow") / "tests" / "netgen-2.gpickle.bz2"
    if not path.is_file():
        pytest.skip("this NetworkX was installed without its tests")
    graph = pickle.loads(bz2.decompress(path.read_bytes()))
    optimum = mg.solve(mg.Problem.from_networkx(graph, transship=True))
    assert optimum.value == 6749969302
    mg.certify_plan(optimum.limit_cost)


def test_networkx_is_given_python_integers_only(monkeypatch):
    seen, network_simplex = [], nx.network_simplex

    def spy(graph):
        seen.extend(value for _, value in graph.nodes(data="demand", default=0))
        seen.extend(value for *_, value in graph.edges(data="weight", default=0))
        return network_simplex(graph)

    monkeypatch.setattr(nx, "network_simplex", spy)
    assert mg.solve(case("decimals"), 0).value == Fraction(33, 200)
    assert {type(value) for value in seen} == {int}


@pytest.mark.parametrize("method", ["walk", "resolve"])
def test_infeasibility_is_explained_by_a_cut(method):
    with pytest.raises(mg.InfeasibleError) as caught:
        mg.efficient_curve(case("cut_off"), method)
    assert str(caught.value) == (
        "no feasible plan: D1 and D2 need 9, but all that can reach them is 4 (4 from S1); "
        "max_flow=True ships as much as can get through"
    )


def test_a_cut_names_full_lanes():
    problem = mg.Problem.from_arrays([9], [9], [[1]], capacity=4, origins=["A"], destinations=["B"])
    with pytest.raises(
        mg.InfeasibleError, match=r"B needs 9, .* 4 \(4 within the capacity of A to B"
    ):
        mg.solve(problem)


def test_a_cut_too_fine_for_rounded_figures_gives_the_shortfall():
    with pytest.raises(mg.InfeasibleError, match=r"which is 0\.0000000000000001 short"):
        mg.solve(mg.Problem.from_arrays([1], [1], [[[1, 1, 1]]], capacity=1 / 3))


@given(specs(bounds=True, whole=True).filter(lambda spec: spec.lp((1, 0)) is None))
def test_every_cut_shows_more_needed_than_possible(spec):
    with pytest.raises(mg.InfeasibleError) as caught:
        mg.solve(spec.problem(), 0)
    burden, relief = str(caught.value).split(", but ")
    needed = sum(map(exact, re.findall(r"(?:needs?|ship|carry) (\d+)", burden)))
    assert needed > exact(re.search(r" is (\d+)", relief)[1])


@pytest.mark.parametrize("method", ["walk", "resolve"])
def test_a_negative_cycle_is_named(method):
    graph = nx.DiGraph()
    graph.add_nodes_from([("A", {"demand": -1}), ("B", {"demand": 1})])
    graph.add_edge("A", "B", cost=1, time=1)
    graph.add_edge("B", "C", cost=5, time=-3)
    graph.add_edge("C", "B", cost=5, time=1)
    with pytest.raises(
        mg.UnboundedError, match=r"cycle (B to C and C to B|C to B and B to C) lowers time by 2"
    ):
        mg.efficient_curve(mg.Problem.from_networkx(graph, transship=True), method)
