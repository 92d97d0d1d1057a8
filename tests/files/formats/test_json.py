"""Version 3 of the JSON format, and the versions before it."""

import datetime
import json
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import motp_graph as mg
from tests.firms import FEATURES, firms
from tests.support import unwarned

OLDER = ("hubs", "products", "capacity", "left over", "priority")
PLACES = [{"place": "Mill", "supply": 5}, {"place": "Shop", "demand": 5}]
LANE = {"origin": "Mill", "destination": "Shop", "mode": "van", "distance": 10}


def saved(problem):
    with TemporaryDirectory() as folder:
        mg.write(problem, path := Path(folder, "problem.json"))
        return json.loads(path.read_text())


def opened(data):
    with TemporaryDirectory() as folder, unwarned():
        (path := Path(folder, "problem.json")).write_text(json.dumps(data))
        return mg.read(path, strict=True)


@pytest.mark.parametrize("feature", FEATURES)
@settings(max_examples=10)
@given(data=st.data())
def test_every_column_survives(feature, data):
    problem = data.draw(firms(feature)).problem()
    assert opened(saved(problem)) == problem


@settings(max_examples=15)
@given(firms(besides=OLDER))
def test_a_problem_that_needs_nothing_new_keeps_an_older_version(firm):
    for row in firm.places:
        row.pop("kind", None)
    assert saved(firm.problem())["version"] < 3


@pytest.mark.parametrize("kind", [datetime.date, datetime.datetime])
def test_periods_may_be_dates(kind):
    places = [row | {"period": kind(2027, month, 1)} for row in PLACES for month in (1, 2)]
    problem = mg.Problem.from_tables(places, [LANE])
    assert opened(saved(problem)).periods == (kind(2027, 1, 1), kind(2027, 2, 1))


def test_a_rate_that_is_edited_in_the_file_prices_the_lanes():
    data = saved(mg.Problem.from_tables(PLACES, [LANE], [{"mode": "van", "cost per km": 2}]))
    data["rates"][0]["cost per km"] = 3
    assert data["version"] == 3
    assert mg.solve(opened(data)).value == 5 * 10 * 3


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"rates": [{"mode": "van", "speeed": 3}]}, r"rates\[0\]: 'speeed' is not one of"),
        ({"rates": [{"mode": "van"}] * 2}, r"rates\[1\]: the mode van is given twice"),
        ({"rates": [{"mode": "van", "cost per km": 1}]}, 'need a "distance" on each lane'),
        ({"periods": [{"date": "soon"}]}, "'soon' is not a date"),
        ({"max_flow": "yes"}, "'max_flow' must be true or false"),
    ],
)
def test_a_fault_is_named(change, cause):
    problem = mg.Problem.from_arrays([5], [5], [[[1]]], modes=["van"])
    with pytest.raises(mg.InputError, match=cause):
        opened(saved(problem) | change)
