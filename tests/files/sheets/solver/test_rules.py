"""Solver models whose places have mixed constraints."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import motp_graph as mg
from tests.files.sheets.solver.books import lane_book, model, written
from tests.files.sheets.solver.test_meaning import shown
from tests.hints import curve
from tests.reference import close

DIRECT = [(origin, town) for origin in "PQR" for town in "XYZ"]
THROUGH_HUBS = [*DIRECT[::2], *map(tuple, ["PG", "QG", "RH", "QH", "GH", "GX", "GY", "HY", "HZ"])]


@settings(max_examples=80)
@given(st.randoms(use_true_random=True), st.sampled_from([DIRECT, THROUGH_HUBS]), st.booleans())
def test_each_place_may_have_its_own_relation_or_a_range(rng, routes, is_profit):
    values = [rng.randint(-4 if is_profit else 1, 9) for _ in routes]
    rows = [["From", "To", "Value", "Flow"]]
    rows += ([*route, value, 0] for route, value in zip(routes, values, strict=True))
    last, constraints, matrix, bounds = len(rows), [], [], []
    for at, name in enumerate(sorted({name for route in routes for name in route}), 2):
        least = 0 if name in "GH" else rng.randint(1, 20)
        most = least + rng.randint(1, 20)
        sent, taken = (f"SUMIF({x}2:{x}{last},G{at},D2:D{last})" for x in "AB")
        sign, net = (1, f"={sent}-{taken}") if name in "PQR" else (-1, f"={taken}-{sent}")
        rows[at - 1] += [None, None, name, net, least, most]
        own = sign * np.array([(tail == name) - (head == name) for tail, head in routes])
        for relation, column in rng.choice(
            [[("=", "I")], [(">=", "I")], [("<=", "J"), (">=", "I")]]
            + ([] if name in "GH" else [[("<=", "J")]])
        ):
            constraints.append((f"H{at}", relation, f"{column}{at}"))
            for way in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]:
                matrix.append(way * own)
                bounds.append(way * (least if column == "I" else most))
    rows.append([f"=SUMPRODUCT(C2:C{last},D2:D{last})"])
    account = shown(rows, model(f"D2:D{last}", f"A{last + 1}", constraints, 2 - is_profit))

    sign = -1 if is_profit else 1
    expected = linprog(sign * np.array(values), matrix, bounds)
    if expected.status == 0:
        assert mg.solve(account.problem).value == close(sign * expected.fun), account.error
    elif account.problem:
        with pytest.raises(mg.MotpError):
            mg.solve(account.problem)


def test_a_profit_ships_only_where_it_pays(tmp_path):
    book = lane_book({"C3": -1, "C5": -2}, solver_typ=1, solver_rel2=1)
    assert curve(written(book, tmp_path)).points == [[15 * 5]]


def test_a_model_that_the_rule_on_balance_fits_gets_no_rules(tmp_path):
    problem = mg.read(written(lane_book({"K2": 40}), tmp_path))
    assert "rule" not in problem.to_tables()["places"][0]


def test_totals_that_cannot_meet_are_refused_with_both(tmp_path):
    with pytest.raises(mg.InputError, match="must get 50, and the origins have at most 25"):
        mg.read(written(lane_book({"K2": 5}), tmp_path))
