from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import motp_graph as mg
from tests.reference import brute_force_bases, solvable
from tests.support import EXPECTED, case

WEIGHTS = st.sampled_from([0, Fraction(1, 2), 1])


def equal_costs(size):
    return mg.Problem.from_arrays([1] * size, [1] * size, np.ones((size, size), int))


@pytest.mark.parametrize("name", ["several_optima", "degeneracy", "all_tied"])
def test_known_counts(name):
    graph = mg.basis_graph(case(name), 0)
    counts = {"bases": len(graph), "edges": len(graph.edges), "plans": graph.graph["plans"]}
    assert counts == EXPECTED[name]["bases_at_weight_0"]
    assert len(list(mg.optimal_plans(case(name), 0))) == counts["plans"]
    assert graph.graph["complete"]


def test_the_memos_example(warehouses):
    (basis,) = mg.optimal_bases(warehouses, "2/3")
    assert nx.is_tree(basis.tree)
    assert basis.tied_modes["W1", "M1"] == ("highway", "rail", "air")
    assert (basis.limit_cost.point, basis.limit_time.point) == ((1640, 910), (2200, 630))
    assert len(list(mg.optimal_bases(warehouses, "4/5"))) == 2


def check_against_brute_force(spec, weight):
    expected = brute_force_bases(spec, (1 - weight, weight))
    graph = mg.basis_graph(spec.problem(), weight, limit=None)
    bases = dict(graph.nodes(data="basis"))
    keys = {number: (frozenset(b.flows), frozenset(b.full)) for number, b in bases.items()}
    assert len(set(keys.values())) == len(keys)
    assert set(keys.values()) == set(expected)
    plans = list(mg.optimal_plans(spec.problem(), weight, limit=None))
    assert graph.graph["plans"] == len(plans) == len(set(expected.values()))
    assert {tuple(plan.flows.items()) for plan in plans} == {
        tuple(basis.limit_cost.flows.items()) for basis in bases.values()
    }
    for one, other, pivot in graph.edges(data=True):
        before, after = keys[min(one, other)][0], keys[max(one, other)][0]
        assert (before | {pivot["entering"]}) - {pivot["leaving"]} == after
    return graph, keys


@given(solvable(size=3, top=2, bounds=False, hubs=False), WEIGHTS)
def test_bases_edges_and_plans_match_brute_force(spec, weight):
    graph, keys = check_against_brute_force(spec, weight)
    adjacent = {(a, b) for a, b in combinations(keys, 2) if len(keys[a][0] - keys[b][0]) == 1}
    assert {tuple(sorted(edge)) for edge in graph.edges} == adjacent


@given(solvable(size=2, top=2, bounds=True, hubs=False), WEIGHTS)
def test_bases_with_bounds_match_brute_force(spec, weight):
    assert nx.is_connected(check_against_brute_force(spec, weight)[0])


@settings(max_examples=40)
@given(
    solvable(size=2, top=2, hubs=True).filter(
        lambda s: not sum(s.net.values()) and len(s.lanes) < 10
    )
)
def test_bases_with_hubs_match_brute_force(spec):
    assert nx.is_connected(check_against_brute_force(spec, Fraction(1, 2))[0])


@given(solvable(size=3, top=5), WEIGHTS)
def test_theorem_4_finds_the_limit_points_of_solve(spec, weight):
    bases = list(mg.optimal_bases(spec.problem(), weight, limit=None))
    optimum = mg.solve(spec.problem(), weight)
    assert min(basis.limit_cost.point for basis in bases) == optimum.limit_cost.point
    assert min(basis.limit_time.point[::-1] for basis in bases) == optimum.limit_time.point[::-1]
    mg.certify_plan(bases[-1].limit_time, weight)


def test_a_network_in_two_parts_has_a_forest():
    (basis,) = mg.optimal_bases(case("two_islands"), 0)
    assert nx.is_forest(basis.tree)
    assert nx.number_connected_components(basis.tree) == 2


def test_counts_explode_and_the_limit_says_so():
    listing = mg.optimal_bases(equal_costs(4))
    assert listing.complete is None
    assert (len(list(listing)), listing.complete) == (3072, True)
    with pytest.warns(mg.DataWarning, match="more optimal bases than the limit of 71"):
        graph = mg.basis_graph(equal_costs(3), limit=71)
    assert (len(graph), graph.graph["complete"]) == (71, False)
    assert mg.basis_graph(equal_costs(3), limit=72).graph["complete"]


def test_bases_are_lazy():
    assert len(next(mg.optimal_bases(equal_costs(30), limit=None)).flows) == 59


def test_every_assignment_is_listed_once():
    found = [tuple(lane[1] for lane in plan.flows) for plan in mg.optimal_plans(equal_costs(6))]
    assert sorted(found) == list(permutations(range(6)))


@given(solvable(), WEIGHTS)
def test_a_basis_accounts_for_every_shipment(spec, weight):
    basis = next(mg.optimal_bases(spec.problem(), weight))
    amounts = basis.flows | basis.full | basis.at_minimum
    shipped = [x for cell, x in amounts.items() if not {"(unused)", "(unmet)"} & set(cell)]
    assert sum(shipped) == sum(basis.limit_cost.flows.values())
    assert sum(row["amount"] for row in basis.to_records(exact=True)) == sum(amounts.values())
