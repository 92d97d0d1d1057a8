"""Periods, rules, production and rate cards in graphs."""

from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import motp_graph as mg
from tests.firms import FEATURES, firms
from tests.reference import close
from tests.support import unwarned

MONTHS = ["Jan", "Feb"]
VAN = {"mode": "van", "cost per km": 2}


def graph_of(mill, shop, kind=nx.DiGraph, **edge):
    graph = kind()
    graph.add_nodes_from([("Mill", {"supply": 5} | mill), ("Shop", {"demand": 5} | shop)])
    graph.add_edge("Mill", "Shop", **(edge or {"cost": 1}))
    return graph


def least(graph, **keywords):
    return mg.solve(mg.Problem.from_networkx(graph, **keywords)).value


def by_hand(firm):
    """The firm as a user would draw it."""
    graph = nx.MultiDiGraph()
    for row in firm.places:
        graph.add_node(row["place"])
        node, part = graph.nodes[row["place"]], [row[x] for x in ("product", "period") if x in row]
        for column in row.keys() - {"place", "product", "period"}:
            name = column.replace(" ", "_")
            if not part:
                node[name] = row[column]
                continue
            if not isinstance(node.setdefault(name, {}), dict):
                node[name] = {None: node[name]}
            node[name][tuple(part) if part[1:] else part[0]] = row[column]
    for lane in map(dict, firm.lanes):
        graph.add_edge(lane.pop("origin"), lane.pop("destination"), lane.pop("mode"), **lane)
    return graph


@pytest.mark.parametrize("feature", FEATURES)
@settings(max_examples=8)
@given(data=st.data())
def test_a_firm_drawn_by_hand_or_by_to_networkx_is_the_same_problem(feature, data):
    firm = data.draw(firms(feature))
    problem = firm.problem()
    with unwarned():
        assert mg.Problem.from_networkx(problem.to_networkx(), strict=True) == problem
        if "own rate" not in firm.has or "card" in firm.has:
            drawn = mg.Problem.from_networkx(
                by_hand(firm),
                periods=problem.periods,
                modes=firm.modes,
                max_flow=firm.max_flow,
                transship=firm.transship,
            )
            assert drawn == problem


@settings(max_examples=40)
@given(firms())
def test_graphml_keeps_the_optimum(firm):
    with TemporaryDirectory() as folder, unwarned():
        nx.write_graphml(firm.problem().to_networkx(exact=False), path := Path(folder, "a.graphml"))
        problem = mg.read(path, strict=True)
    assert problem.periods == firm.problem().periods
    if (expected := firm.lp((1, 1))) is not None:
        assert 2 * mg.solve(problem, "1/2").value == close(expected)


@pytest.mark.parametrize(
    "demand",
    [{"flour": {"Feb": 5}}, {"Feb": {"flour": 5}}, {("flour", "Feb"): 5}],
)
def test_amounts_by_product_and_period(demand):
    mill = {"supply": {"flour": {"Jan": 5}}, "holding_cost": 3}
    graph = graph_of(mill, {"demand": demand})
    graph.graph["periods"] = MONTHS
    plan = mg.solve(mg.Problem.from_networkx(graph)).limit_cost
    assert plan.totals == {"cost": 5 * (3 + 1)}
    assert plan.to_networkx().nodes["Mill"]["kept"] == {"flour": {"Jan": 5}}
    assert plan.to_networkx().edges["Mill", "Shop", ""]["flows"] == {"flour": {"Feb": 5}}


def test_a_misspelt_period_is_not_a_product():
    graph = graph_of({"supply": {"Jan": 5}}, {"demand": {"Febb": 5}})
    with pytest.raises(mg.InputError, match="Febb"):
        least(graph, periods=MONTHS)


def test_months_that_are_not_said_to_be_periods_get_a_warning():
    amounts = dict.fromkeys(MONTHS, 5)
    with pytest.warns(mg.DataWarning, match="Jan and Feb were taken as products"):
        least(graph_of({"supply": amounts}, {"demand": amounts}))


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_an_edge_with_no_mode_is_a_route_for_each_mode_of_the_card(kind):
    card = [VAN, {"mode": "barge", "cost per km": 1, "capacity": 2}]
    assert least(graph_of({}, {}, kind, distance=10), modes=card) == 2 * 10 + 3 * 20


def test_another_card_takes_the_place_of_the_one_that_priced_the_graph():
    problem = mg.Problem.from_networkx(graph_of({}, {}, distance=10, cost=1), modes=[VAN])
    graph = problem.to_networkx()
    assert graph.edges["Mill", "Shop", "van"]["weight"] == 21
    assert least(graph, modes=[VAN | {"cost per km": 3}]) == 5 * 31


def test_an_edges_own_rate_is_added_unless_its_cost_may_include_it():
    assert least(graph_of({}, {}, distance=10, cost_per_km=2)) == 5 * 20
    assert least(graph_of({}, {}, distance=10, cost_per_km=2, cost=3)) == 5 * 23
    with pytest.warns(mg.DataWarning, match="cost_per_km"):
        assert least(graph_of({}, {}, distance=10, cost_per_km=2, cost=21)) == 5 * 21


def test_miles_are_not_priced_as_km():
    with pytest.raises(mg.InputError, match="in miles, but the rates are for each km"):
        least(graph_of({}, {}, miles=10), modes=[VAN])


def test_a_misspelt_mode_of_the_card_is_refused():
    with pytest.raises(mg.InputError, match="among the edges"):
        least(graph_of({}, {}, distance=10, mode="vann"), modes=[VAN])


def test_with_no_periods_the_older_meanings_hold():
    assert least(graph_of({"supply": 7, "holding_cost": 10}, {})) == 5 + 2 * 10
    graph = graph_of({"opening_stock": 5}, {})
    del graph.nodes["Mill"]["supply"]
    assert mg.Problem.from_networkx(graph).supply == {"Mill": 5}


def test_attributes_of_another_program_cause_no_refusal():
    graph = graph_of({"kind": ["a"], "rule": "FIFO"}, {}, cost=1, distance="far", lead=0.5)
    graph.graph |= {"periods": ["am", "pm"], "modes": ["van"], "max_flow": 5}
    with unwarned():
        assert mg.Problem.from_networkx(graph) == mg.Problem.from_networkx(graph_of({}, {}))


def test_arrays_take_production_and_rules():
    problem = mg.Problem.from_arrays(
        [5, 5], [4], [[1], [2]], production=[3, 0], supply_rule=["=", "<="], demand_rule=">="
    )
    assert mg.solve(problem).value == 5 * (1 + 3)
