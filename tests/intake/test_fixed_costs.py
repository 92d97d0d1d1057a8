"""Fixed costs and rules from graphs and arrays. The totals are worked by hand."""

import networkx as nx
import pandas as pd
import pytest

import motp_graph as mg


def cost(problem):
    return mg.efficient_curve(problem).points[0][0]


def graph(ayr=None, lane=None, **own):
    made = nx.DiGraph(**own)
    made.add_node("Ayr", demand=-10, **{"fixed_cost": 100} | (ayr or {}))
    made.add_node("Bath", demand=-10, fixed_cost=30)
    made.add_node("Cork", demand=10)
    made.add_edge("Ayr", "Cork", weight=1)
    made.add_edge("Bath", "Cork", weight=4, **lane or {})
    return made


@pytest.mark.parametrize(
    ("made", "rules", "total"),
    [
        (graph(), {}, 70),
        (graph({"open": True}), {}, 110),
        (graph({"open": "candidate"}), {}, 70),
        (graph(lane={"fixed_cost": 7}), {}, 77),
        (graph(min_open=2), {}, 140),
        (graph(single_source="false"), {"min_open": 2}, 140),
    ],
)
def test_a_graph(made, rules, total):
    assert cost(mg.Problem.from_networkx(made, **rules)) == total


@pytest.mark.parametrize("stray", ["9:00-17:00", 1987, ["Mon", "Tue"], "weekdays"])
def test_an_attribute_that_is_only_called_open_is_left_out(stray):
    with pytest.warns(mg.DataWarning, match="'open'"):
        assert cost(mg.Problem.from_networkx(graph({"open": stray}))) == 70


def test_closing_a_place_that_only_receives_is_said_to_do_nothing():
    (made := graph()).nodes["Cork"]["open"] = False
    with pytest.warns(mg.DataWarning, match="Cork, which only receives"):
        mg.Problem.from_networkx(made)


@pytest.mark.parametrize(
    ("fixed", "total"),
    [
        ({"fixed": [100, 30]}, 70),
        ({"fixed": {"Ayr": 20}}, 30),
        ({"fixed_lanes": [[100], [None]]}, 40),
        ({"fixed_lanes": 5}, 15),
        ({"fixed_lanes": {("Ayr", "Cork"): 8}}, 18),
        ({"fixed_lanes": pd.DataFrame({"Cork": {"Bath": 1, "Ayr": 50}})}, 41),
    ],
)
def test_arrays(fixed, total):
    problem = mg.Problem.from_arrays({"Ayr": 10, "Bath": 10}, {"Cork": 10}, [[1], [4]], **fixed)
    assert cost(problem) == total
