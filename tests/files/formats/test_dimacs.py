"""Saved DIMACS files of the planner's models, as NetworkX solves them."""

import re
import warnings
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
from hypothesis import assume, given, settings

import motp_graph as mg
from tests.firms import FEATURES, firms
from tests.reference import close

ONE_NETWORK = [x for x in FEATURES if x not in ("products", "fleets", "priority", "max flow")]


def optimum_of(text):
    graph, in_advance = nx.MultiDiGraph(), 0
    rows = [line.split() for line in text.splitlines()]
    graph.add_nodes_from(range(1, int(next(x for x in rows if x[0] == "p")[2]) + 1), demand=0)
    for node, supply in (map(int, row[1:]) for row in rows if row[0] == "n"):
        graph.nodes[node]["demand"] -= supply
    for tail, head, least, most, cost in (map(int, row[1:]) for row in rows if row[0] == "a"):
        graph.add_edge(tail, head, capacity=most - least, weight=cost)
        graph.nodes[tail]["demand"] += least
        graph.nodes[head]["demand"] -= least
        in_advance += least * cost
    return in_advance + nx.network_simplex(graph)[0]


@settings(max_examples=60)
@given(firms(besides=ONE_NETWORK))
def test_the_optimum_is_the_lps_once_the_warnings_are_followed(firm):
    assume((least := firm.lp((1, 0))) is not None)
    problem = firm.problem()
    with TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        mg.write(problem, path := Path(folder, "model.min"))
        total = optimum_of(path.read_text())
    said = " ".join(str(each.message) for each in caught)
    scale, constant = re.search(r"are (\d+) times", said), re.search(r"add (\S+) to", said)
    total = Fraction(total, int(scale[1]) if scale else 1)
    assert total + Fraction(constant[1] if constant else 0) == close(least)
