"""Solver models with yes-or-no cells. Each is written from rows that HiGHS solves too."""

import math
import random
from itertools import product

import numpy as np
import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from scipy.optimize import Bounds, LinearConstraint, milp

import motp_graph as mg
from tests.files.sheets.solver.books import filled, model, written
from tests.hints import curve
from tests.support import unwarned

SITES, TOWNS = range(3), range(4)
BIG = 1000


def x(site, town):
    return f"{get_column_letter(town + 2)}{site + 2}"


def y(site):
    return f"G{site + 2}"


class Book:
    """Shipments in B2:E4, with a site's switch beside its row. Other cells are in row 10 on."""

    def __init__(self, seed, shares=False):
        self.rng = rng = random.Random(seed)
        self.demands = rng.sample(range(5, 20), 4)
        self.sizes = [rng.randint(30, 50) for _ in SITES]
        self.unit = self.demands if shares else [1] * 4
        self.costs = {x(i, j): rng.randint(1, 9) * self.unit[j] for i, j in product(SITES, TOWNS)}
        self.rows, self.binary, self.sense = [], [], 2

    def switch(self, cell):
        self.costs[cell] = self.rng.randint(10, 120)
        self.binary.append(cell)
        return cell

    def sent(self, site):
        return {x(site, town): self.unit[town] for town in TOWNS}

    def serve(self, relation="="):
        for town in TOWNS:
            need = self.demands[town] // self.unit[town]
            self.rows.append(({x(site, town): 1 for site in SITES}, relation, need))

    def optimum(self):
        cells, sign = list(self.costs), 1 if self.sense == 2 else -1
        rows = [
            LinearConstraint(
                [factors.get(cell, 0) for cell in cells],
                -math.inf if relation == "<=" else bound,
                math.inf if relation == ">=" else bound,
            )
            for factors, relation, bound in self.rows
        ]
        is_binary = np.isin(cells, self.binary)
        found = milp(
            [sign * cost for cost in self.costs.values()],
            constraints=rows,
            integrality=is_binary,
            bounds=Bounds(0, np.where(is_binary, 1, math.inf)),
            options={"mip_rel_gap": 0},
        )
        return None if found.fun is None else sign * found.fun

    def saved(self, folder, **names):
        def formula(factors):
            return "=" + "+".join(f"({factor})*{cell}" for cell, factor in factors.items())

        cells = dict.fromkeys(self.costs, 0) | {"L1": formula(self.costs)}
        constraints = [(cell, "bin", "0") for cell in self.binary]
        for row, (factors, relation, bound) in enumerate(self.rows, 2):
            cells |= {f"L{row}": formula(factors), f"N{row}": bound}
            constraints.append((f"L{row}", relation, f"N{row}"))
        names = model(",".join(self.costs), "L1", constraints, self.sense) | names
        labels = [["", "Ely", "Rye", "Diss", "Hove"], ["Ash"], ["Bly"], ["Cam"]]
        filled((book := openpyxl.Workbook()).active, labels, cells, names)
        return written(book, folder)


def by_capacity(book):
    for site in SITES:
        book.rows.append((book.sent(site) | {book.switch(y(site)): -book.sizes[site]}, "<=", 0))


def by_room(book):
    for site in SITES:
        less = {cell: -factor for cell, factor in book.sent(site).items()}
        book.rows.append((less | {book.switch(y(site)): book.sizes[site]}, ">=", 0))


def capacities(book):
    book.rows += [(book.sent(site), "<=", book.sizes[site]) for site in SITES]


def by_big_number(book):
    capacities(book)
    book.rows += [(book.sent(site) | {book.switch(y(site)): -BIG}, "<=", 0) for site in SITES]


def by_lane_alone(book):
    for site in SITES:
        switch = book.switch(y(site))
        for town in TOWNS:
            most = book.demands[town] // book.unit[town]
            book.rows.append(({x(site, town): 1, switch: -most}, "<=", 0))


def by_lane(book):
    capacities(book)
    by_lane_alone(book)


def of_lanes(book):
    capacities(book)
    for site, town in product(SITES, TOWNS):
        switch = book.switch(x(site + 10, town))
        book.rows.append(({x(site, town): 1, switch: -book.rng.choice([BIG, 12])}, "<=", 0))


def of_both(book):
    by_capacity(book)
    book.rows.append(({x(0, 1): 1, book.switch("B12"): -BIG}, "<=", 0))


def hubs(book, side):
    for site in SITES:
        book.costs |= {f"{mill}{site + 2}": book.rng.randint(1, 9) for mill in "IJ"}
        arriving = {f"{mill}{site + 2}": 1 for mill in "IJ"}
        book.rows.append((book.sent(site) | dict.fromkeys(arriving, -1), "=", 0))
        gated = arriving if side == "in" else book.sent(site)
        book.rows.append((gated | {book.switch(y(site)): -book.sizes[site]}, "<=", 0))
    book.rows += [({f"{mill}{site + 2}": 1 for site in SITES}, "<=", 40) for mill in "IJ"]


def into_hubs(book):
    hubs(book, "in")


def out_of_hubs(book):
    hubs(book, "out")


FORMS = [by_capacity, by_room, by_big_number, by_lane, by_lane_alone, into_hubs, out_of_hubs]
ALL = {y(site): 1 for site in SITES}


def check(book, folder):
    run, optimum = curve(book.saved(folder)), book.optimum()
    assert run.points == ([] if optimum is None else [[pytest.approx(optimum)]]), run.said


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("relation", ["=", ">="])
@pytest.mark.parametrize("form", [*FORMS, of_lanes, of_both])
def test_amounts(tmp_path, form, relation, seed):
    form(book := Book(seed))
    book.serve(relation)
    check(book, tmp_path)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("is_single", [False, True])
@pytest.mark.parametrize("form", [*FORMS, capacities])
def test_shares(tmp_path, form, is_single, seed):
    form(book := Book(seed, shares=True))
    book.serve()
    book.binary += [x(*pair) for pair in product(SITES, TOWNS)] if is_single else []
    check(book, tmp_path)


@pytest.mark.parametrize("form", [by_capacity, by_lane_alone, into_hubs])
@pytest.mark.parametrize(
    "rows",
    [
        [(ALL, "<=", 1)],
        [(ALL, "=", 2)],
        [(ALL, ">=", 2.5)],
        [({y(0): 1}, "=", 0)],
        [({y(1): 1}, ">=", 1), ({y(0): 1, y(2): 1}, "<=", 1)],
    ],
)
def test_rules_on_switches(tmp_path, form, rows):
    form(book := Book(3))
    book.serve()
    book.rows += rows
    check(book, tmp_path)


@pytest.mark.parametrize("seed", range(3))
def test_a_profit_may_leave_demand_unmet(tmp_path, seed):
    by_capacity(book := Book(seed))
    book.serve("<=")
    book.costs |= {cell: -2 * book.costs[cell] for cell in book.binary}
    book.sense = 1
    check(book, tmp_path)


def test_names_and_choices(tmp_path):
    by_lane(book := Book(0))
    book.serve()
    with unwarned():
        tables = mg.read(book.saved(tmp_path)).to_tables()
    fixed = {row["place"]: row["fixed cost"] for row in tables["places"] if row["supply"]}
    assert fixed == dict(zip(["Ash", "Bly", "Cam"], map(book.costs.get, ALL), strict=True))
    assert "capacity" not in tables["lanes"][0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (({y(0): 1, y(1): 1}, "<=", 1), "not that of some"),
        (({y(0): 1, y(1): -1}, "<=", 0), "ties one to another"),
        (({y(0): 50, y(1): 20, y(2): 30}, "<=", 70), "weighs yes-or-no cells"),
        (({x(0, town): 1 for town in TOWNS} | {y(0): -10}, ">=", 0), "a least amount"),
        (({x(0, town): 1 for town in TOWNS} | {y(0): -10}, "<=", 5), "only changes its limit"),
        (({x(0, 0): 1, y(0): -10, y(1): -10}, "<=", 0), "several yes-or-no cells"),
        (({x(1, 0): 1, y(0): -10}, "<=", 0), "neither one lane nor all the lanes"),
    ],
)
def test_a_refusal_gives_its_cause(tmp_path, row, cause):
    by_capacity(book := Book(0))
    book.serve()
    book.rows.append(row)
    assert cause in curve(book.saved(tmp_path)).said


def test_switches_that_need_not_be_whole_are_refused(tmp_path):
    by_capacity(book := Book(0))
    book.serve()
    assert "ignore integer" in curve(book.saved(tmp_path, solver_rlx=1)).said


@pytest.mark.parametrize(
    ("relation", "towns", "cause"),
    [("=", [0], "may have several sources"), ("<=", TOWNS, "all of its demand or nothing")],
)
def test_other_kinds_of_single_source_are_refused(tmp_path, relation, towns, cause):
    capacities(book := Book(0, shares=True))
    book.serve(relation)
    book.binary += [x(*pair) for pair in product(SITES, towns)]
    assert cause in curve(book.saved(tmp_path)).said
