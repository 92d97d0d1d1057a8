"""What-ifs on fixed costs, on what is open, and on whole loads. The totals are worked by hand."""

import pytest

import motp_graph as mg
from motp_graph.faces.face import inside
from motp_graph.files.scenarios.cells import listed_in
from motp_graph.intake.what_if.what_if import WhatIf
from tests.support import unwarned

PLACES = [
    {"place": "Ayr", "kind": "plant", "supply": 20, "fixed cost": 100},
    {"place": "Bath", "kind": "plant", "supply": 20, "fixed cost": 30},
    *({"place": "Cork", "period": period, "demand": 5} for period in ("Jan", "Feb")),
]
LANES = [
    {"origin": "Ayr", "destination": "Cork", "mode": "road", "cost": 1},
    {"origin": "Bath", "destination": "Cork", "mode": "road", "cost": 4},
]
TRUCKS = [{"mode": "road", "load": 4, "cost per load": 10}]


@pytest.fixture(autouse=True)
def quiet():
    with unwarned():
        yield


def firm(modes=(), **rules):
    return mg.Problem.from_tables(PLACES, LANES, modes, **rules)


def cost(problem):
    return mg.efficient_curve(problem).points[0][0]


@pytest.mark.parametrize(
    ("changes", "total", "words"),
    [
        (["Bath.open=no"], 110, "with Bath closed"),
        (["Ayr.open=yes"], 110, "with Ayr open"),
        (["Bath.open=no", "Bath.open=none"], 70, "Bath free to open or close"),
        (["plant.fixed cost=+10%"], 73, "the fixed cost of every plant 10% higher"),
        (["Ayr.fixed cost=none"], 10, "no fixed cost for Ayr"),
        (["Bath>Cork.fixed cost=15"], 85, "the fixed cost of Bath to Cork at 15"),
    ],
)
def test_a_change(changes, total, words):
    assert cost(firm().with_changes(*changes)) == total
    assert words in WhatIf(changes).phrase(inside(firm()))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("Ayr>Jan.open=no", "not for Jan alone"),
        ("Ayr>Feb.fixed cost=1", "not for Feb alone"),
        ("Cork.open=no", "only for a place that sends"),
        ("Ayr.open=maybe", "for the solver to choose, write none"),
        ("Ayr.open=soon", "not yes or no"),
    ],
)
def test_a_refusal(change, cause):
    with pytest.raises(mg.InputError, match=cause):
        firm().with_changes(change)


def test_a_place_that_is_taken_out_pays_nothing_and_is_not_counted():
    assert cost(firm(max_open=1).with_changes("Bath.open=yes").without("Bath")) == 110


def test_one_period_pays_in_full():
    with pytest.warns(mg.DataWarning, match="paid in full"):
        assert cost(firm().in_period("Jan")) == 50


def test_the_price_of_whole_loads():
    problem = firm(TRUCKS, whole_loads=True)
    assert cost(problem) == 30 + 40 + 4 * 10
    assert cost(problem.with_changes("road.cost per load=20")) == 30 + 40 + 4 * 20
    assert cost(problem.with_changes("road.cost=+50%")) == 30 + 60 + 4 * 15
    with pytest.warns(mg.DataWarning, match="vehicles stays as it is"):
        assert cost(problem.with_changes("Bath>Cork.cost=+50%")) == 30 + 60 + 4 * 10


def test_a_settled_design_stays_settled():
    design = mg.efficient_curve(firm()).plan(0).design
    assert cost(design.with_changes("Bath>Cork.cost=50")) == 530
    assert cost(design.without("Ayr")) == 70


@pytest.mark.parametrize(
    ("rules", "alter"),
    [
        ({}, lambda x: x.with_changes("Bath>Cork.fixed cost=5")),
        ({}, lambda x: x.with_changes("Ayr.fixed cost=none")),
        ({}, lambda x: x.with_rules(single_source=True)),
        ({"max_open": 1}, lambda x: x.with_changes("Ayr.open=yes")),
        ({"single_source": True}, lambda x: x.without("Bath")),
        ({"whole_loads": True}, lambda x: x.in_period("Jan")),
    ],
)
def test_a_change_that_a_settled_design_does_not_cover(rules, alter):
    design = mg.efficient_curve(firm(TRUCKS, **rules)).plan(0).design
    with pytest.raises(mg.InputError, match="the design is settled"):
        alter(design)


def test_the_words_of_a_scenario():
    found = listed_in("open Ayr and Bath closed; Depot 3 open")
    assert found == (["Ayr.open=yes", "Depot 3.open=yes"], ["Bath"])


@pytest.mark.parametrize(
    ("before", "change", "after", "words"),
    [
        ({}, "max-open=1", {"max_open": 1}, "with at most 1 place open"),
        ({"min_open": 1}, {"Min open": 2}, {"min_open": 2}, "with at least 2 places open"),
        ({"max_open": 1}, "max open=none", {}, "with no upper limit on the number of open places"),
        ({}, "single source=yes", {"single_source": True}, "with a single source for each place"),
        ({}, "whole_loads=yes", {"whole_loads": True}, "with whole loads"),
        ({"whole_loads": True}, "whole_loads=no", {}, "with part loads"),
    ],
)
def test_a_change_sets_or_lifts_a_rule(before, change, after, words):
    problem = firm(TRUCKS, **before)
    assert problem.with_changes(change) == firm(TRUCKS, **after)
    assert WhatIf([change]).phrase(inside(problem)) == words


@pytest.mark.parametrize("change", ["max open=+1", "max open=1.5", "single source=2"])
def test_a_rule_takes_only_its_own_values(change):
    with pytest.raises(mg.InputError, match=r"whole number|not yes or no"):
        firm().with_changes(change)
