"""Solver's options, the limits of hubs, the direction of the goods, and empty costs."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import motp_graph as mg
from tests.files.sheets.solver.books import filled, lane_book, model, written
from tests.hints import curve
from tests.reference import close

HALF = [("D5", "<=", "10.5")]
WHOLE = [("D2:D5", "int", '"integer"')]


@pytest.mark.parametrize(
    ("more", "options", "optimum"),
    [
        (HALF, {}, 363.5),
        (HALF, {"solver_int": 1}, 365),
        (HALF + WHOLE, {"solver_rlx": 2}, 365),
        (HALF + WHOLE, {"solver_rlx": 1}, 363.5),
    ],
)
def test_whole_amounts(tmp_path, more, options, optimum):
    assert curve(written(lane_book(more=more, **options), tmp_path)).points == [[optimum]]


@pytest.mark.parametrize(
    ("cells", "more", "options", "cause"),
    [
        ({}, [*HALF, ("D2", "int", "0")], {}, "only some changing cells must be whole"),
        ({"K6": 14.5}, WHOLE, {}, "whole amounts, and none meet it"),
        ({}, [], {"solver_typ": 3, "solver_val": 400}, "reach the value 400"),
        ({"D4": -5}, [], {"solver_neg": 2}, "negative amounts, and D4 holds one"),
    ],
)
def test_a_refusal_gives_its_cause(tmp_path, cells, more, options, cause):
    run = curve(written(lane_book(cells, more, **options), tmp_path))
    assert run.status != 0
    assert cause in run.said


def test_negatives_are_warned_of_unless_a_constraint_bars_them(tmp_path):
    assert "negative" in curve(written(lane_book(solver_neg=2), tmp_path)).said
    assert not curve(written(lane_book(more=[("D2:D5", ">=", "0")], solver_neg=2), tmp_path)).said


@pytest.mark.parametrize("gap", [None, "-", "n/a"])
@pytest.mark.parametrize(
    "cells",
    [
        {},
        {"J9": "=SUMPRODUCT(C2:C5,D2:D5)+3*J2"},
        {"J9": "=SUMPRODUCT(F2:F5,D2:D5)", **{f"F{x}": f"=SUM(C{x},3)" for x in range(2, 6)}},
    ],
)
def test_a_lane_with_no_freight_is_warned_of_until_it_is_closed(tmp_path, gap, cells):
    cells = cells | {"C2": gap}
    assert "add a constraint such as D2 = 0" in curve(written(lane_book(cells), tmp_path)).said
    assert "empty" not in curve(written(lane_book(cells, [("D2", "=", "0")]), tmp_path)).said


def shown(rows, names):
    book = openpyxl.Workbook()
    filled(book.active, rows, names=names)
    with TemporaryDirectory() as folder:
        return mg.show(written(book, Path(folder)))


@given(
    st.lists(st.integers(1, 9), min_size=8, max_size=8),
    st.lists(st.integers(28, 60), min_size=2, max_size=2),
    st.sampled_from([["H3:H4"], ["I3:I4"], ["H3:H4", "I3:I4"]]),
    st.integers(0, 5),
)
def test_a_limit_on_either_side_of_a_hub_is_its_throughput(costs, limits, sides, own_demand):
    places = {"P": 40, "Q": 35, "G": own_demand, "H": 0, "X": 20, "Y": 30}
    routes = [(a, b) for ends in (("PQ", "GH"), ("GH", "XY")) for a in ends[0] for b in ends[1]]
    rows = [[*route, cost, 0] for route, cost in zip(routes, costs, strict=True)]
    for at, (name, amount) in enumerate(places.items(), 1):
        sums = [f"=SUMIF({keys},G{at},D1:D8)" for keys in ("B1:B8", "A1:A8")]
        limit = dict(zip("GH", limits, strict=True)).get(name)
        rows[at - 1] += [None, None, name, *sums, f"=H{at}-I{at}", amount, limit]
    constraints = [(side, "<=", "L3:L4") for side in sides]
    constraints += [("I1:I2", "<=", "K1:K2"), ("J3:J6", "=", "K3:K6")]
    account = shown([*rows, ["=SUMPRODUCT(C1:C8,D1:D8)"]], model("D1:D8", "A9", constraints))

    leaving, entering = (
        np.array([[x[end] == y for x in routes] for y in places]) for end in (0, 1)
    )
    bounded = [entering[2:4] if side == "H3:H4" else leaving[2:4] for side in sides]
    expected = linprog(
        costs,
        np.vstack([leaving[:2], *bounded]),
        [40, 35, *limits * len(sides)],
        (1 * entering - leaving)[2:],
        list(places.values())[2:],
    )
    assert account.problem.supply == {"P": 40, "Q": 35}
    assert mg.solve(account.problem).value == close(expected.fun)


@pytest.mark.parametrize(
    ("labels", "relation", "origins", "is_guessed"),
    [
        (("", ""), "=", {"X": 30, "Y": 40}, True),
        (("", ""), ">=", {"X": 30, "Y": 40}, False),
        (("Demand", "Supply"), "=", {"X": 30, "Y": 40}, False),
        (("Supply", "Demand"), "=", {"A": 15, "B": 35}, False),
    ],
)
def test_the_constraints_show_the_direction_unless_words_do(labels, relation, origins, is_guessed):
    rows = [[None, "X", "Y", None, labels[0]], ["A", 0, 0, "=SUM(B2:C2)", 15]]
    rows += [["B", 0, 0, "=SUM(B3:C3)", 35], [None, "=B2+B3", "=C2+C3"], [labels[1], 30, 40]]
    rows += [["=4*B2+9*C2+5*B3+7*C3"]]
    names = model("B2:C3", "A6", [("D2:D3", relation, "E2:E3"), ("B4:C4", "<=", "B5:C5")])
    account = shown(rows, names)
    assert account.problem.supply == origins
    assert bool(account.guesses) == is_guessed


def test_a_label_of_the_next_table_does_not_show_the_direction():
    rows = [[None, None, None, "A", "B"], [None, None, "X", 0, 0, "=SUM(D2:E2)", 15]]
    rows += [[None, None, "Y", 0, 0, "=SUM(D3:E3)", 35], [None, None, None, "=D2+D3", "=E2+E3"]]
    rows += [["Demand", 7, None, 30, 40], ["=4*D2+5*E2+9*D3+7*E3"]]
    names = model("D2:E3", "A6", [("F2:F3", "=", "G2:G3"), ("D4:E4", "<=", "D5:E5")])
    assert shown(rows, names).problem.supply == {"A": 30, "B": 40}


def test_supplies_that_are_least_amounts_are_not_called_a_shortage(tmp_path):
    book = lane_book({"K2": 5}, solver_rel1=3, solver_rel2=3)
    problem = mg.read(written(book, tmp_path))
    assert [row["rule"] for row in problem.to_tables()["places"]] == [">="] * 4
    assert mg.solve(problem).value == 15 * 4 + 35 * 7


def test_the_headers_of_a_list_show_the_direction(tmp_path):
    cells = {"A1": "To", "B1": "From", "K1": None, "K5": None}
    book = lane_book(cells, solver_rel1=2)
    assert mg.read(written(book, tmp_path)).supply == {"Cole": 15, "Dunn": 35}


def test_the_rows_of_an_assignment_stay_its_origins():
    rows = [[None, "X", "Y", "Z"], ["A", 0, 0, 0, "=SUM(B2:D2)"], ["B", 0, 0, 0, "=SUM(B3:D3)"]]
    rows += [[None, "=B2+B3", "=C2+C3", "=D2+D3"], ["=SUMPRODUCT(B2:D3,{4,9,2;5,7,1})"]]
    account = shown(rows, model("B2:D3", "A5", [("E2:E3", "=", "1"), ("B4:D4", "<=", "1")]))
    assert account.problem.supply == {"A": 1, "B": 1}
