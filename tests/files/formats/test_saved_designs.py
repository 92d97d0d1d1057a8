"""Problems and plans with whole-number choices come back as they were saved."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.faces.face import inside
from tests.firms import DESIGN_FEATURES, designs
from tests.support import unwarned

ANY_DESIGN = st.sets(st.sampled_from(DESIGN_FEATURES), min_size=1).flatmap(
    lambda features: designs(*sorted(features))
)
PLACES = [
    {"place": "Ayr", "supply": 10, "fixed cost": 100},
    {"place": "Bath", "supply": 10, "fixed cost": 30},
    {"place": "Cork", "demand": 10},
]
LANES = [
    {"origin": "Ayr", "destination": "Cork", "cost": 1},
    {"origin": "Bath", "destination": "Cork", "cost": 4},
]


def best(**rules):
    return mg.efficient_curve(mg.Problem.from_tables(PLACES, LANES, **rules)).plan(0)


@pytest.mark.parametrize("suffix", [".json", ".csv", ".xlsx"])
@settings(max_examples=30)
@given(ANY_DESIGN)
def test_files(suffix, firm):
    problem = firm.problem()
    also = [name for name in problem.measures if name == "distance"]
    again = {} if suffix == ".json" else {"max_flow": firm.max_flow, "also": also, **firm.rules}
    with TemporaryDirectory() as folder, unwarned():
        mg.write(problem, path := Path(folder, f"firm{suffix}"))
        assert mg.read(path, **again) == problem


@settings(max_examples=30)
@given(ANY_DESIGN)
def test_tables_and_graphs(firm):
    problem = firm.problem()
    with unwarned():
        assert mg.Problem.from_tables(**problem.to_tables()) == problem
        assert mg.Problem.from_networkx(problem.to_networkx()) == problem


def test_graphml(tmp_path):
    problem = mg.Problem.from_tables(PLACES, LANES, min_open=1, single_source=True)
    problem = problem.with_changes("Ayr.open=no", "Bath>Cork.fixed cost=2.5")
    nx.write_graphml(problem.to_networkx(exact=False), path := tmp_path / "firm.graphml")
    assert mg.read(path) == problem


def test_tables_say_which_rules_they_lose(tmp_path):
    with pytest.warns(mg.DataWarning, match="hold no max_open=1 and no single_source=True"):
        mg.write(best(max_open=1, single_source=True).problem, tmp_path / "firm.csv")


@pytest.mark.parametrize("suffix", [".json", ".csv", ".xlsx"])
def test_a_design_of_places_is_the_column_open(tmp_path, suffix):
    design = best().design
    mg.write(design, path := tmp_path / f"design{suffix}")
    assert [row["open"] for row in mg.read(path).to_tables()["places"]] == [False, True, None]
    assert mg.read(path).to_tables() == design.to_tables()


def test_any_other_design_is_refused(tmp_path):
    design = best(single_source=True).design
    for save in (
        design.to_tables,
        design.to_networkx,
        lambda: mg.write(design, tmp_path / "a.json"),
    ):
        with pytest.raises(mg.InputError, match="not whether Ayr serves Cork"):
            save()


def test_a_plan_keeps_an_open_place_that_sends_nothing(tmp_path):
    plan = inside(best())
    both = plan.model.choices.design({0: 1, 1: 1})
    plan = mg.Plan(replace(plan, model=plan.model.with_design(both)))
    mg.write(plan, path := tmp_path / "plan.xlsx")
    assert mg.read_plan(plan.problem, path).totals == {"cost": 170}
    book = openpyxl.load_workbook(path)
    assert list(book["open places"].values)[1] == ("Ayr", "yes", 100)
    assert list(book["status"].values) == [("status", "gap"), ("optimal", 0)]
    with pytest.warns(mg.DataWarning, match="pays for Ayr open"):
        mg.write(plan, tmp_path / "plan.csv")


def test_a_saved_curve_has_its_open_places(tmp_path):
    mg.write(mg.efficient_curve(best().problem), path := tmp_path / "curve.csv")
    header, row = path.read_text().splitlines()
    assert header.endswith("piece,open") and row.endswith("0,Bath")
