"""The report of a planner's network: periods, stock, the parts of the cost, depots and fleets."""

import re
from fractions import Fraction

import pytest
from hypothesis import given, settings

import motp_graph as mg
from motp_graph.faces.face import inside
from tests.firms import firms
from tests.present.networks import regional_firm, seasons
from tests.present.pages.report.reading import details, numbers, rows, table, text
from tests.support import unwarned

PARTS = """period => partsOf(viewOf(detailed(offer.planAt(position), pieceAt(position)), period), 0)
    .map(([kind, part]) => [kind, part.join("/")])"""


def parts(page, period=None):
    return {kind: Fraction(part) for kind, part in page.evaluate(PARTS, period)}


def lane(origin, destination, mode="road", **figures):
    return {"origin": origin, "destination": destination, "mode": mode, **figures}


def test_the_cost_is_split_and_depots_fleets_and_loads_are_counted(show):
    _, page = show(seasons(), fragment="#plan=0")
    assert [row[:2] for row in table(page, "#split")] == [
        ["Freight", "54"],
        ["Production", "90"],
        ["Handling", "36"],
        ["Holding", "12"],
        ["Total", "192"],
    ]
    assert table(page, "#depots") == [["Depot full in Feb", "18", "20", "90%"]]
    assert table(page, "#fleets") == [
        ["rail", "18", "3", "", ""],
        ["van", "18", "7", "40", "45%"],
        ["road", "0", "", "", ""],
    ]
    assert [row[2:6] for row in rows(page)] == [
        ["van", "Feb", "14", "5"],
        ["rail", "Feb", "10", "2"],
        ["rail", "Jan", "8", "1"],
        ["van", "Jan", "4", "2"],
    ]
    assert [lines[1] for lines in details(page, "#flows .arc")] == ["amount 18 in all periods"] * 2
    assert details(page, ".bar") == [["End of Jan: 4", "Depot: 4"], ["End of Feb: 0"]]


def test_the_picker_narrows_the_page_and_is_kept_in_the_address(show):
    curve, page = show(seasons(), fragment="#plan=0")
    page.click("#later")
    page.wait_for_url(re.compile("period=Jan"))
    _, page = show(curve, fragment=page.evaluate("location.hash"))
    assert text(page, "#picture-heading") == "Where the goods go in Jan"
    assert [row[3:5] for row in rows(page)] == [["Jan", "8"], ["Jan", "4"]]
    assert [row[1] for row in table(page, "#split")] == ["20", "40", "16", "12", "88"]
    assert details(page, ".place:has(.stock)") == [["Depot", "keeps 4"]]
    assert text(page, "#left-over") == "Unused supply in Jan: 2 at Mill."
    page.locator(".bar").last.click()
    assert table(page, "#depots") == [["Depot full", "10", "10", "100%"]]
    page.select_option("#period", "")
    assert len(rows(page)) == 4


@settings(max_examples=25)
@given(firm=firms("production", "periods"))
def test_the_parts_are_exact_between_corners(show, firm):
    try:
        with unwarned():
            curve = mg.efficient_curve(firm.problem())
    except mg.MotpError:
        return
    _, page = show(curve, fragment="#plan=0+3/7")
    (first, _), (second, _) = (*curve.points, curve.points[0])[:2]
    plan = curve.at(cost=first + (second - first) * Fraction(3, 7))
    charges = {kind: x for (kind, name), x in inside(plan).charges.items() if name == "cost"}
    shown = parts(page)
    assert shown == {"freight": plan.totals["cost"] - sum(charges.values()), **charges}
    by_period = [parts(page, at) for at in range(len(inside(curve).model.periods))]
    assert {kind: sum(each[kind] for each in by_period) for kind in shown} == shown
    counts = page.evaluate("loadCounts(detailed(offer.planAt(position), pieceAt(position)))")
    assert sum(counts) == sum(inside(plan).vehicles.values())
    assert ("Unmet" in text(page, "#unmet")) == bool(plan.unmet_demand)
    assert ("Unused" in text(page, "#left-over")) == bool(plan.unused_supply)
    assert not re.search("NaN|undefined|Infinity|null", page.inner_html("main"))


def test_whole_units_have_their_stock_too(show):
    places = [
        {"place": "A", "period": 1, "supply": 5},
        {"place": "B", "holding cost": 2},
        {"place": "B", "period": 2, "demand": 3},
    ]
    lanes = [lane("A", "B", cost=5, time=1), lane("A", "B", "rail", cost=1, time=4, lead=1)]
    with unwarned():
        front = mg.whole_front(mg.Problem.from_tables(places=places, lanes=lanes))
    for by_road in range(4):
        _, page = show(front, fragment=f"#point={by_road}")
        assert parts(page) == {"freight": 3 + 4 * by_road, "holding": 2 * by_road}


def test_plans_that_deliver_different_amounts_say_how_much(show):
    places = [{"place": "A", "supply": 10, "rule": "<="}, {"place": "B", "demand": 4, "rule": ">="}]
    problem = mg.Problem.from_tables(places=places, lanes=[lane("A", "B", profit=3, time=2)])
    _, page = show(problem.with_units(time="h", amount="t"))
    assert text(page, "#summary").startswith("The plans deliver between 4 and 10 t,")
    assert "has a total time of" in text(page, "#verdict")
    page.fill("#limit-1", "14")
    assert numbers(text(page, "#totals")) == [21, 3, 14, 2, 7]
    assert text(page, "#left-over") == "Unused supply: 3 t at A. Above the stated amount: 3 t at B."
    assert text(page, "#unmet") == ""


def test_the_most_flow_says_who_goes_short_and_why(show):
    places = [{"place": "A", "supply": 10}, {"place": "B", "demand": 8}]
    lanes = [lane("A", "B", cost=1, time=1, capacity=5)]
    _, page = show(mg.Problem.from_tables(places=places, lanes=lanes, max_flow=True))
    assert "5 can get through" in text(page, "#most-flow")
    assert "capacity of A to B by road (5)" in text(page, "#most-flow")
    assert "Supply falls short" not in text(page, "#summary")
    assert text(page, "#unmet") == "Unmet demand: 3 at B."


def test_products_share_loads_and_may_have_bounds_of_their_own(show):
    places = [
        *({"place": "A", "product": name, "supply": 4} for name in "xy"),
        {"place": "B", "product": "x", "demand": 4, "product throughput": 5},
        {"place": "B", "product": "y", "demand": 4},
    ]
    modes = [{"mode": "road", "load": 10}, {"mode": "road", "product": "y", "capacity": 4}]
    lanes = [lane("A", "B", cost=1, time=1)]
    with unwarned():
        _, page = show(mg.Problem.from_tables(places=places, lanes=lanes, modes=modes))
    assert table(page, "#depots") == [["B (x)", "4", "5", "80%"]]
    assert table(page, "#fleets") == [
        ["road", "8", "1", "", ""],
        ["road (y) full", "4", "", "4", "100%"],
    ]
    assert [row[5] for row in rows(page)] == ["shared 1"] * 2


@pytest.mark.parametrize("width", [390, 1300])
def test_plants_and_depots_lie_over_the_towns_and_are_all_named(show, width):
    _, page = show(regional_firm(10, 200), width)
    drawn = [lines[0].split()[0] for lines in details(page, "#flows .place")]
    assert drawn[-12:] == ["Depot"] * 10 + ["Plant"] * 2
    names = {each.split(",")[0] for each in page.locator("#flows .place text").all_text_contents()}
    assert {"Plant 0", "Plant 1", *(f"Depot {at}" for at in range(10))} <= names
    assert not page.is_checked("#show-routes")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
