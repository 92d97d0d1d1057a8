"""Problems from plain Python tables, and back."""

import csv
import io
import math
import re
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given

import motp_graph as mg
from motp_graph.faces.face import inside
from motp_graph.files.example import EXAMPLES
from motp_graph.files.formats.json_problem.writing import problem_to_json
from tests.planners import planners
from tests.reference import close, specs
from tests.releases.record import awkward_problem
from tests.support import BUNDLED, ROOT, corners, unwarned

PLACES = [
    {"place": "Leeds", "supply": 30},
    {"place": "Derby", "supply": 20},
    {"place": "York", "demand": 15},
    {"place": "Bath", "demand": 35},
]
LANES = [
    {"origin": "Leeds", "destination": "York", "cost": 4},
    {"origin": "Leeds", "destination": "Bath", "cost": 9},
    {"origin": "Derby", "destination": "York", "cost": 5},
    {"origin": "Derby", "destination": "Bath", "cost": 7},
]
LEAST = 15 * 4 + 15 * 9 + 20 * 7


def columns(rows):
    return {key: [row.get(key) for row in rows] for each in rows for key in each}


FORMS = {
    "records": list,
    "iterator": iter,
    "columns": columns,
    "pandas": pd.DataFrame,
    "nullable pandas": lambda rows: pd.DataFrame(rows).convert_dtypes(),
    "pandas columns": lambda rows: dict(pd.DataFrame(rows).items()),
    "polars": lambda rows: pl.DataFrame(columns(rows)),
    "lazy polars": lambda rows: pl.LazyFrame(columns(rows)),
    "Arrow": lambda rows: pa.table(columns(rows)),
    "Arrow batch": lambda rows: pa.record_batch(columns(rows)),
}
each_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


def again(problem):
    with unwarned():
        return mg.Problem.from_tables(**problem.to_tables())


@each_form
def test_each_form_gives_the_same_problem(form):
    problem = mg.Problem.from_tables(places=form(PLACES), lanes=form(LANES))
    assert mg.solve(problem).value == LEAST
    assert problem == mg.Problem.from_tables(PLACES, LANES)
    if form is not FORMS["pandas columns"]:  # to read, each series of a dict is a table
        assert mg.read(form(PLACES), form(LANES)) == problem


@each_form
def test_every_planners_column_goes_through_each_form(form):
    with unwarned():
        problem = mg.example("bakeries")
        given = problem.to_tables()
        tables = {name: form(given.pop(name)) for name in ("places", "lanes", "modes")}
        assert mg.Problem.from_tables(**tables, **given) == problem


@each_form
def test_names_keep_their_types(form):
    places = [{"place": 7, "supply": 1}, {"place": 8, "demand": 1}]
    lanes = [{"origin": 7, "destination": 8, "mode": "007", "cost": 0.1}]
    plan = mg.solve(mg.Problem.from_tables(form(places), form(lanes))).plan
    assert [tuple(map(type, lane)) for lane in plan.flows] == [(int, int, str)]
    assert plan.totals == {"cost": Fraction(1, 10)}


@pytest.mark.parametrize(
    "cost", [Decimal("0.1"), "0.1", "1/10", Fraction(1, 10), np.float32(0.1), np.float64(0.1)]
)
def test_numbers_are_exact(cost):
    lanes = {"origin": ["A"], "destination": ["B"], "supply": [1], "demand": [1]}
    for cells in ([cost], np.array([cost]), pd.Series([cost])):
        problem = mg.Problem.from_tables(lanes=lanes | {"cost": cells})
        assert mg.solve(problem).value == Fraction(1, 10)


def test_a_lane_table_may_hold_the_amounts_and_a_named_index_is_a_column():
    frame = pd.read_csv(BUNDLED / "warehouses.csv").set_index(["origin", "destination"])
    problem = mg.Problem.from_tables(lanes=frame)
    assert mg.efficient_curve(problem).points == corners("warehouses")


def test_headers_are_in_any_case_with_spaces_or_underscores():
    places = [{"Place": "A", "SUPPLY": 2}, {"Place": "B", "Demand": 2, "Handling_Cost": 3}]
    lanes = [{"Origin": "A", " destination": "B", "COST": 1}]
    assert mg.solve(mg.Problem.from_tables(places, lanes)).value == 8


def test_a_listed_hub_lets_goods_pass_and_infinity_closes_a_lane():
    lanes = [
        {"origin": "Leeds", "destination": "Hub", "cost": 1, "capacity": math.inf},
        {"origin": "Derby", "destination": "Hub", "cost": math.inf},
        {"origin": "Hub", "destination": "Bath", "cost": 1},
    ]
    problem = mg.Problem.from_tables([*PLACES, {"place": "Hub", "throughput": 10}], LANES + lanes)
    assert (problem.transship, len(problem.to_records())) == (True, 6)
    assert mg.solve(problem).value == LEAST - 10 * 7


def test_a_measure_of_ones_own_is_named_and_a_profit_is_maximised():
    lanes = [{**lane, "profit": lane["cost"], "Risk": 1} for lane in LANES]
    problem = mg.Problem.from_tables(PLACES, lanes, objectives="profit", also="Risk")
    assert mg.solve(problem).plan.totals == {"profit": 380, "Risk": 50, "cost": 380}
    assert problem.notices == ()


def changed(rows, at, **cells):
    return [row | cells if number == at else row for number, row in enumerate(rows)]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"lanes": changed(LANES, 0, capcity=3)}, "lanes: 'capcity' .* did you mean 'capacity'"),
        ({"lanes": changed(LANES, 0, price=3)}, "did you mean 'cost'"),
        ({"lanes": changed(LANES, 0, zzz=3)}, "which are cost, .* name it in objectives= or also="),
        ({"places": changed(PLACES, 0, name="x")}, "places: 'name' .* did you mean 'place'"),
        ({"modes": [{"mode": "", "fleet": 3}]}, "modes: 'fleet' .* did you mean 'capacity'"),
        ({"lanes": changed(LANES, 0, Cost=3)}, "'cost' and 'Cost' are one column"),
        ({"lanes": changed(LANES, 2, cost=None)}, r"lanes\[2\], cost: it is missing"),
        ({"lanes": pd.DataFrame(changed(LANES, 2, cost=None))}, r"lanes\[2\], cost: it is missing"),
        ({"lanes": changed(LANES, 1, cost="dear")}, r"lanes\[1\], cost: 'dear' is not a number"),
        ({"lanes": changed(LANES, 1, cost=True)}, "True is not a number"),
        ({"lanes": changed(LANES, 1, capacity=-1)}, r"lanes\[1\]: capacity -1 is negative"),
        ({"lanes": changed(LANES, 1, cost=math.inf, minimum=1)}, "the lane is closed"),
        ({"lanes": changed(LANES, 1, origin="Leds")}, r"lanes\[1\]: no origin .* mean 'Leeds'"),
        ({"lanes": changed(LANES, 1, origin=None)}, r"lanes\[1\]: the origin is missing"),
        ({"lanes": changed(LANES, 1, origin="York")}, "York has no supply; .* transship=True"),
        ({"lanes": changed(LANES, 1, origin={})}, "cannot be a name"),
        ({"lanes": changed(LANES, 1, product="tea")}, "no place has a supply or a demand of it"),
        ({"lanes": [*LANES, LANES[1]]}, r"lanes\[4\]: Leeds to Bath is given twice, .* lanes\[1\]"),
        ({"lanes": [{"origin": "Leeds", "cost": 1}]}, "it needs the column 'destination'"),
        ({"lanes": []}, "there are no lanes"),
        ({"lanes": "lanes.csv"}, "it must be a list of dicts"),
        ({"lanes": [("Leeds", "York", 4)]}, r"lanes\[0\]: a row must be a dict"),
        ({"lanes": columns(LANES) | {"time": [1]}}, "'time' has 1"),
        ({"lanes": pd.DataFrame(LANES).to_dict()}, "must be a list of cells"),
        ({"lanes": pd.DataFrame([[1, 2]], columns=["cost", "cost"])}, "the same header"),
        ({"places": []}, "no supply or demand is given"),
        ({"places": changed(PLACES, 0, supply=-1)}, r"places\[0\], supply: -1 is negative"),
        ({"places": changed(PLACES, 0, demand=3)}, "Leeds has both a supply and a demand"),
        ({"places": changed(PLACES, 0, supply=None)}, "Leeds has no supply or demand"),
        ({"places": changed(PLACES, 0, place=None)}, "the place has no name"),
        ({"places": changed(PLACES, 0, x=1)}, r"places\[0\]: a position needs both"),
        ({"places": [*PLACES, PLACES[0]]}, r"places\[4\]: the supply of Leeds is given twice"),
        ({"modes": [{"mode": "rail", "capacity": 3}]}, "no mode is called 'rail'"),
        ({"modes": [{"mode": ""}, {"mode": None}]}, r"modes\[1\]: .* given twice"),
        ({"at_most": {"co2": 3}}, "it needs the column 'co2'"),
    ],
)
def test_a_fault_is_named_with_its_table_and_row(given, message):
    with pytest.raises(mg.InputError, match=message):
        mg.Problem.from_tables(**{"places": PLACES, "lanes": LANES} | given)


def test_a_number_and_its_text_are_not_one_name():
    places = [{"place": 1, "supply": 1}, {"place": 2, "demand": 1}]
    with pytest.raises(mg.InputError, match="'1' is not the place 1"):
        mg.Problem.from_tables(places, [{"origin": "1", "destination": 2, "cost": 1}])


@given(planners())
def test_tables_have_the_optimum_of_a_separate_lp_and_are_their_own_inverse(planner):
    with unwarned():
        tables = {name: list(csv.DictReader(file)) for name, file in planner.tables().items()}
        problem = mg.Problem.from_tables(**tables, transship=planner.hubs)
    assert again(problem) == problem
    assert again(planner.problem()) == planner.problem()
    if (least := planner.lp((1, 0))) is not None:
        assert mg.solve(problem, 0).value == close(least)


@given(specs())
def test_every_plain_problem_comes_back(spec):
    assert again(spec.problem()) == spec.problem()


def odd_problems():
    emissions = mg.example("emissions")
    yield from map(mg.example, EXAMPLES)
    yield awkward_problem(mg)
    yield mg.efficient_curve(emissions, at_most={"co2": 9000}).problem
    yield emissions.with_objectives("co2", "cost", maximise="cost").with_units(co2="kg")
    yield emissions.without(*emissions.modes)
    yield mg.example("bakeries").without("rail")
    yield mg.read(*(ROOT / "examples" / "showcase" / name for name in ("modes.csv", "places.csv")))
    yield mg.Problem.from_networkx(nx.grid_2d_graph(2, 2, create_using=nx.DiGraph))
    yield mg.Problem.from_arrays({"tea": [0, 3]}, {"tea": [3]}, [[1], [2]], modes=[("a", 1)])
    for name in ("profit", "Delay (h)", "Cost", "product"):
        arrays = {"others": {name: [[2]]}, "handling": {name: 1}, "maximise": ()}
        yield mg.Problem.from_arrays([1], [1], [[1]], **arrays)
    idle = mg.Problem.from_arrays([0, 1], [1], [[1], [2]], origins="AB", destinations="X")
    yield mg.read(io.StringIO(problem_to_json(inside(idle))), transship=True)


def test_odd_problems_come_back_with_their_units_and_modes():
    with unwarned():
        for problem in odd_problems():
            back = again(problem)
            assert (back, back.units, back.modes) == (problem, problem.units, problem.modes)


def test_a_plain_problem_is_only_its_tables_and_they_may_have_floats():
    problem = mg.Problem.from_tables(PLACES, changed(LANES, 0, cost="1/4"))
    assert list(problem.to_tables()) == ["places", "lanes", "modes"]
    costs = [problem.to_tables(exact=exact)["lanes"][0]["cost"] for exact in (True, False)]
    assert list(map(type, costs)) == [Fraction, float]


def test_read_takes_records_with_other_headers_too():
    rates = [{"From": x["origin"], "To": x["destination"], "Price": x["cost"]} for x in LANES]
    assert mg.solve(mg.read(rates, PLACES)).value == LEAST
    assert mg.solve(mg.read({"rates": pl.DataFrame(rates), "places": PLACES})).value == LEAST


def test_read_takes_what_to_tables_gives_and_says_what_bare_lanes_lack(warehouses):
    tables = warehouses.to_tables()
    assert mg.read(warehouses.to_records(), tables["places"]) == warehouses
    assert mg.read(tables) == warehouses
    with pytest.raises(mg.InputError, match=re.escape("the table: no supply is given")):
        mg.read(warehouses.to_records())


def test_a_list_of_labelled_files_is_still_files():
    assert mg.read([{"lanes": str(BUNDLED / "warehouses.csv")}]) == mg.example()
