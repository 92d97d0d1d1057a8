"""Closed lanes and places, two currencies, and words that narrow a figure."""

import openpyxl
import pytest

import motp_graph as mg
from tests.hints import curve
from tests.support import unwarned

AMOUNTS = "place,supply,demand\nAyr,10,\nBath,10,\nCork,,6"


def flagged(header, first, second):
    return f"from,to,cost,{header}\nAyr,Cork,1,{first}\nBath,Cork,5,{second}"


@pytest.mark.parametrize(
    "column",
    [
        ("open", "FALSE", "TRUE"),
        ("Is active?", "N", "Y"),
        ("available", 0, 1),
        ("Available", "no", "yes"),
        ("Lane status", "Suspended", "Active"),
        ("status", 0, 1),
        ("closed", "x", ""),
        ("Blocked", 1, 0),
        ("gesperrt", "ja", "nein"),
    ],
)
def test_a_plainly_closed_lane_is_closed(run, column):
    result = run(lanes=flagged(*column), places=AMOUNTS)
    assert result.points == [[30]]
    assert "closed Ayr to Cork" in result.said
    assert result.said.count("warning") == 1


def test_an_open_row_replaces_a_closed_one(run):
    lanes = "from,to,cost,active\nAyr,Cork,,no\nAyr,Cork,2,yes\nBath,Cork,5,yes"
    assert run(lanes=lanes, places=AMOUNTS).points == [[12]]


def test_open_lanes_need_no_word(run):
    assert run(lanes=flagged("open", 1, 1), places=AMOUNTS).said == ""


PLAIN = "from,to,cost\nAyr,Cork,1\nBath,Cork,5"
TOWNS = "town,demand\nCork,6"


@pytest.mark.parametrize(
    "tables",
    [
        {"lanes": flagged("note", "bridge closed until May", "")},
        {"lanes": flagged("status", "under review", "open")},
        {"lanes": flagged("open", "", "yes")},
        {"shut": "from,to,status\nAyr,Cork,closed"},
        {"shut": "from,to,open\nAyr,Cork,no"},
        {"places": TOWNS, "plants": "plant,Ayr,Bath\nsupply,10,10\nactive,no,yes"},
    ],
)
def test_other_marks_of_closure_get_a_warning(run, tables):
    result = run(**{"lanes": PLAIN, "places": AMOUNTS} | tables)
    assert result.points == [[6]]
    assert "may mark Ayr" in result.said


@pytest.mark.parametrize(
    "plants",
    [
        "plant,supply,open\nAyr,10,no\nBath,10,yes",
        "plant,capacity,available\nAyr,10,0\nBath,10,1",
        "plant,capacity,available\nAyr,10,no\nBath,10,yes",
    ],
)
def test_a_column_closes_a_plant(run, plants):
    result = run(lanes=PLAIN, places=TOWNS, plants=plants)
    assert (result.points, "closed Ayr" in result.said) == ([[30]], True)


def test_a_minimum_of_minus_one_is_none(run):
    assert run(lanes=flagged("min", -1, 2), places=AMOUNTS).points == [[4 + 10]]


@pytest.mark.parametrize(
    "tables",
    [
        {"road": "from,to,cost\nAyr,Cork,€4", "rail": "from,to,cost\nAyr,Cork,$4"},
        {"road": "from,to,cost (GBP)\nAyr,Cork,4", "rail": "from,to,cost\nAyr,Cork,4 CHF"},
        {"road": "road cost,Cork\nAyr,€4\nBath,€3", "rail": "rail cost,Cork\nAyr,£4\nBath,£3"},
        {"lanes": "from,to,cost (EUR)\nAyr,Cork,$4"},
        {"lanes": flagged("Currency", "EUR", "PLN")},
        {"lanes": flagged("currency code", "RON", "BGN")},
        {"lanes": "from,to,cost\nAyr,Cork,€4", "fees": "place,handling cost\nCork,$1"},
    ],
)
def test_two_currencies_are_refused(run, tables):
    result = run(places=AMOUNTS, **tables)
    assert result.status == 2
    assert "two currencies" in result.said


def test_two_currencies_in_number_formats_get_a_warning(save, tmp_path):
    book = openpyxl.Workbook()
    for row in (["from", "to", "cost"], ["Ayr", "Cork", 1], ["Bath", "Cork", 5]):
        book.active.append(row)
    book.active["C2"].number_format = '"€"0.00'
    book.active["C3"].number_format = '"£"0.00'
    book.save(tmp_path / "lanes.xlsx")
    result = curve(tmp_path / "lanes.xlsx", save(AMOUNTS, "places.csv"))
    assert "formatted in £, but 'cost' is formatted in €" in result.said


BY_MODE = "from,to,mode,cost\nAyr,Cork,rail,1\nAyr,Cork,road,5"
BY_PRODUCT = "place,product,supply,demand\nAyr,oil,5,\nAyr,gas,5,\nCork,oil,,5\nCork,gas,,5"


@pytest.mark.parametrize(
    ("fleets", "noun"),
    [
        ("mode,capacity,from\nrail,2,North", "place"),
        ("mode,month,capacity\nrail,May,2", "period"),
    ],
)
def test_a_fleet_for_a_part_of_its_mode_is_refused(run, fleets, noun):
    result = run(lanes=BY_MODE, places=BY_PRODUCT, fleets=fleets)
    assert result.status == 2
    assert f"the fleet of rail for one {noun}" in result.said


@pytest.mark.parametrize(
    "fleets", ["mode,cargo,capacity\nrail,oil,2", "mode,depot,capacity\nrail,Ayr,2"]
)
def test_a_narrow_limit_that_is_no_fleet_gets_a_warning(run, fleets):
    assert "limit is not applied" in run(lanes=BY_MODE, places=BY_PRODUCT, fleets=fleets).said


def test_a_fleet_may_have_a_remark(run):
    result = run(lanes=BY_MODE, places=BY_PRODUCT, fleets="mode,capacity,note\nrail,2,hired")
    assert (result.points, result.said) == ([[2 + 40]], "")


@pytest.mark.parametrize(
    ("terms", "noun"),
    [
        ("place,mode,handling cost\nCork,rail,2", "mode"),
    ],
)
def test_a_term_for_a_part_of_its_place_gets_a_warning(run, terms, noun):
    assert f"for one {noun} only" in run(lanes=BY_MODE, places=BY_PRODUCT, terms=terms).said


def test_an_assignment_has_no_products(run):
    assert "no products" in run("--assignment", lanes=BY_MODE, places=BY_PRODUCT).said


def test_metres_in_a_row_of_units_close_no_lane(run):
    result = run(lanes="from,to,distance\n,,m\nAyr,Cork,100\nBath,Cork,500", places=AMOUNTS)
    assert result.points == [[600]]


@pytest.mark.parametrize(
    "places",
    [
        "place,supply,demand\nAyr,0,\nCork,,14",
        "place,supply,demand\nAyr,14,\nCork,,0",
        "place,supply,demand,throughput\nAyr,0,,\nCork,,14,20",
    ],
)
def test_a_network_with_no_supply_or_no_demand_reads_back(save, tmp_path, places):
    with unwarned():
        problem = mg.read(save(f"{BY_MODE}\n\n{places}", "given.csv"), transship=True)
        mg.write(problem, tmp_path / "saved.csv")
        assert mg.read(tmp_path / "saved.csv", transship=True) == problem
