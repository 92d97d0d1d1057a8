"""Saved plans, and a planner's own, where the problem has periods or vehicles."""

import csv
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.cli import main
from tests.firms import firms
from tests.support import unwarned


def bakery(periods=("Jan", "Feb"), **mill):
    places = [{"place": "Mill", "holding cost": 1} | mill]
    for period, amount in zip(periods, (3, 4), strict=True):
        places += [{"place": "Mill", "period": period, "supply": 9}]
        places += [{"place": "Shop", "period": period, "demand": amount}]
    lanes = [{"origin": "Mill", "destination": "Shop", "mode": "van", "cost": 2, "time": 1}]
    return mg.Problem.from_tables(places, lanes, [{"mode": "van", "load": 3}])


@settings(max_examples=40)
@given(st.one_of(firms("periods"), firms("loads"), firms("opening")), st.sampled_from([0, 1]))
def test_a_saved_plan_reads_back(firm, weight):
    assume(firm.lp((1, 0)) is not None)
    problem = firm.problem()
    plan = mg.solve(problem, weight).limit_cost
    with TemporaryDirectory() as folder, unwarned():
        mg.write(plan, book := Path(folder, "plan.xlsx"))
        mg.write(plan, text := Path(folder, "plan.csv"))
        assert mg.read_plan(problem, book, strict=True) == plan
        assert dict(mg.read_plan(problem, text, strict=True).flows) == dict(plan.flows)


def test_the_commands_take_a_saved_plan(tmp_path, capsys):
    problem, plan = str(tmp_path / "firm.json"), str(tmp_path / "plan.csv")
    mg.write(bakery(), problem)
    assert main(["plan", problem, "--corner", "0", "-o", plan]) == 0
    rows = list(csv.DictReader(Path(plan).read_text().splitlines()))
    assert [(row["period"], row["loads"]) for row in rows] == [("Jan", "1"), ("Feb", "2")]
    assert main(["check", problem, "--plan", plan]) == 0
    assert "Your plan: cost 14" in capsys.readouterr().out
    assert main(["report", problem, "--plan", plan, "-o", str(tmp_path / "page.html")]) == 0


@pytest.mark.parametrize(
    "text",
    [
        "From,To,Month,Tonnes\nMill,Shop,January,3\nMill,Shop,February,4\n",
        "When,From,To,Qty\nfeb,Mill,Shop,4\njan,Mill,Shop,3\n",
        "From,To,Jan,Feb\nMill,Shop,3,4\n",
    ],
)
def test_a_planners_own_plan_with_months(save, text):
    with unwarned():
        plan = mg.read_plan(bakery(), save(text))
    assert dict(plan.flows) == {
        ("Mill", "Shop", "van", "Jan"): 3,
        ("Mill", "Shop", "van", "Feb"): 4,
    }


def test_a_tableau_for_each_month(save):
    amounts = {"A": "supply", "B": "supply", "P": "demand", "Q": "demand"}
    places = [{"place": x, "period": y, amounts[x]: 9} for x in amounts for y in ("Jan", "Feb")]
    lanes = [{"origin": x, "destination": y, "cost": 1} for x in "AB" for y in "PQ"]
    path = save("Jan,P,Q\nA,1,2\nB,3,4\n\nFeb,P,Q\nA,5,6\nB,7,8\n")
    flows = mg.read_plan(mg.Problem.from_tables(places, lanes), path).flows
    assert (flows["A", "Q", "", "Jan"], flows["B", "P", "", "Feb"]) == (2, 7)


@pytest.mark.parametrize("periods", [("2027-01", "2027-02"), ("2027-01-01", "2027-02-01")])
@pytest.mark.parametrize("dates", [("01/01/2027", "01/02/2027"), ("2027/1/1", "2027/2/1")])
def test_dates_as_a_spreadsheet_writes_them(save, periods, dates):
    text = "from,to,period,amount\nMill,Shop,{},3\nMill,Shop,{},4\n".format(*dates)
    assert mg.read_plan(bakery(periods), save(text)).flows["Mill", "Shop", "van", periods[1]] == 4


def test_periods_that_are_numbers_are_not_amounts(save):
    text = "week,from,to,t\n1,Mill,Shop,3\n2,Mill,Shop,4\n"
    with unwarned():
        assert mg.read_plan(bakery((1, 2)), save(text)).flows["Mill", "Shop", "van", 2] == 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,to,amount\nMill,Shop,7\n", "row 2: Mill to Shop needs a period"),
        ("from,to,period,amount\nMill,Shop,May,7\n", "row 2: .*period.*May"),
        ("from,to,period,amount\nMill,Shop,Jan,1\nMill,Shop,jan,2\n", r"\(Jan\) is given twice"),
    ],
)
def test_a_fault_in_the_periods_is_named(save, text, cause):
    with pytest.raises(mg.InputError, match=cause):
        mg.read_plan(bakery(), save(text))


def test_a_plan_of_several_periods_is_not_taken_for_one(save):
    path = save("from,to,period,amount\nMill,Shop,Jan,3\nMill,Shop,Feb,0\n")
    with pytest.raises(mg.InputError, match="for the periods Jan and Feb"):
        mg.read_plan(bakery().in_period("Jan"), path)


def test_stock_that_no_longer_fits_the_shipments_is_worked_out_again(tmp_path):
    problem = bakery(**{"opening stock": 5, "production cost": 9})
    mg.write(mg.solve(problem, 0).limit_cost, path := tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(path)
    book["shipments"]["E3"] = 1
    book.save(path)
    with pytest.warns(mg.DataWarning, match="stock does not fit"):
        assert mg.read_plan(problem, path).flows["Mill", "Shop"] == 4
