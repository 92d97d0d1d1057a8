"""Problems with periods, rules and rate cards, saved as CSV files and workbooks."""

from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
import openpyxl
import pytest
from hypothesis import given, settings

import motp_graph as mg
from tests.firms import firms
from tests.support import unwarned

PLACES = [{"place": "Mill", "supply": 5, "rule": "="}, {"place": "Shop", "demand": 4, "rule": ">="}]
LANES = [{"origin": "Mill", "destination": "Shop", "cost": 2}]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@settings(max_examples=40)
@given(firms())
def test_every_column_survives(suffix, firm):
    problem = firm.problem()
    with TemporaryDirectory() as folder, unwarned():
        mg.write(problem, path := Path(folder, f"firm{suffix}"))
        also = [name for name in problem.measures if name == "distance"]
        assert mg.read(path, max_flow=firm.max_flow, also=also) == problem


def test_a_rule_stays_text(tmp_path):
    problem = mg.Problem.from_tables(PLACES, LANES)
    mg.write(problem, book := tmp_path / "firm.xlsx")
    mg.write(problem, text := tmp_path / "firm.csv")
    cell = openpyxl.load_workbook(book)["places"]["D2"]
    assert (cell.value, cell.data_type) == ("=", "s")
    assert ",'=" in text.read_text()
    assert mg.read(book) == mg.read(text) == problem


def test_tables_say_that_they_lose_the_most_flow(tmp_path):
    with pytest.warns(mg.DataWarning, match="tables hold no max_flow=True"):
        mg.write(mg.Problem.from_tables(PLACES, LANES, max_flow=True), tmp_path / "firm.csv")


def test_an_order_of_periods_that_reading_would_change_is_refused(tmp_path):
    graph = nx.DiGraph([("Mill", "Shop", {"cost": 1})])
    graph.add_nodes_from([("Mill", {"supply": {2: 1}}), ("Shop", {"demand": {1: 1}})])
    with pytest.raises(mg.InputError, match="order of the calendar"):
        mg.write(mg.Problem.from_networkx(graph, periods=[2, 1]), tmp_path / "firm.csv")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_positions_are_saved_as_numbers(suffix, tmp_path):
    places = [
        {"place": "Mill", "supply": 5, "latitude": -33.9, "longitude": -0.1 - 0.2},
        {"place": "Shop", "demand": 4, "latitude": 1e-7, "longitude": -2.2},
    ]
    problem = mg.Problem.from_tables(places, modes=[{"mode": "van", "cost per km": 1}])
    mg.write(problem, path := tmp_path / f"firm{suffix}")
    if suffix == ".xlsx":
        assert -2.2 in list(openpyxl.load_workbook(path)["places"].values)[2]
    assert mg.read(path) == problem


@pytest.mark.parametrize(("exact", "cost"), [(False, "0.6666666666666666"), (True, "2/3")])
def test_a_plan_has_plain_unit_values_and_exact_amounts(exact, cost, tmp_path):
    places = [{"place": "Mill", "supply": 5}, {"place": "Shop", "demand": "1/3"}]
    problem = mg.Problem.from_tables(places, [LANES[0] | {"cost": "2/3"}])
    plan = mg.solve(problem).plan
    mg.write(plan, path := tmp_path / "plan.csv", exact=exact)
    assert path.read_text().splitlines()[1].endswith(f",1/3,{cost}")
    assert mg.read_plan(problem, path).totals == plan.totals
