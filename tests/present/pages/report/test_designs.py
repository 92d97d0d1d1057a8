"""The report of a curve that is made of pieces. No plan on it may blend two designs."""

from fractions import Fraction
from itertools import pairwise

import pytest

import motp_graph as mg
from examples.firms import firm
from motp_graph.analysis.designs.design_solver import DesignSolver
from tests.present.designs import RULES, design_case, three_sites, unproven
from tests.present.pages.report.reading import (
    HOSTILE,
    assert_card,
    assert_moves,
    assert_shows,
    details,
    downloaded,
    numbers,
    table,
    text,
)

# For each limit: the exact totals, the amounts by name, the parts of the cost, and the open sites.
PLANS_WITHIN = """limits => limits.map(([axis, limit]) => {
  const position = curve.within(axis, parsed(limit));
  const plan = detailed(curve.planAt(position), pieceAt(position));
  const spell = (value) => value.join("/");
  return [
    plan.totals.map(spell),
    [...plan.amounts].map(([lane, x]) => [Object.values(lanes[lane]).filter(Boolean), spell(x)]),
    partsOf(viewOf(plan, null), 0).map(([kind, part]) => [kind, spell(part)]),
    plan.open ?? [],
    loadCounts(plan).reduce((sum, count) => sum + count),
  ];
})"""


@pytest.fixture(scope="module")
def curve():
    return mg.efficient_curve(three_sites())


def limits_of(curve):
    """Each end of each piece, in each total, and a limit between each two of those."""
    for axis in (0, 1):
        ends = sorted({piece.points[at][axis] for piece in curve.pieces for at in (0, -1)})
        between = (Fraction(2 * low + high, 3) for low, high in pairwise(ends))
        yield from ((axis, limit) for limit in (*ends, *between, ends[-1] + 1))


def assert_agrees(page, curve):
    limits = list(limits_of(curve))
    found = page.evaluate(PLANS_WITHIN, [[axis, str(limit)] for axis, limit in limits])
    for (axis, limit), (totals, flows, parts, opened, loads) in zip(limits, found, strict=True):
        plan = curve.at(**{curve.problem.objectives[axis]: limit})
        assert list(map(Fraction, totals)) == list(plan.totals.values())
        assert {tuple(lane): Fraction(x) for lane, x in flows} == {
            tuple(filter(None, map(str, lane))): x for lane, x in plan.flows.items()
        }
        assert sum(Fraction(part) for _, part in parts) == plan.point[0]
        assert opened == plan.open
        assert loads == sum(plan.loads.values())


@pytest.mark.parametrize("name", RULES)
def test_every_limit_gives_the_plan_of_the_library(show, name):
    assert_agrees(*reversed(show(design_case(name))))


@pytest.mark.parametrize("seed", [0, 3])
def test_so_it_does_where_pieces_cross(show, seed):
    curve, page = show(mg.Problem.from_tables(**firm(5, 9, seed)))
    assert any(one.points[-1] == other.points[0] for one, other in pairwise(curve.pieces))
    assert_agrees(page, curve)


def chosen(page):
    cost, _, _, time = numbers(text(page, "#totals"))
    return cost, time


def test_keys_and_typed_limits_pass_over_jumps(show, curve):
    _, page = show(curve, fragment="#plan=0")
    for key, corners in (("ArrowRight", [1, 2, 3, 3]), ("ArrowLeft", [2, 1, 0, 0])):
        for corner in corners:
            page.keyboard.press(key)
            assert_shows(page, curve.plan(corner))
    for field, limit, point in [
        ("#limit-0", 70, (40, 80)),
        ("#limit-0", 149, (90, 60)),
        ("#average-1", 7.9, (71, 79)),
        ("#average-1", 5.9, (150, 20)),
    ]:
        page.fill(field, str(limit))
        assert chosen(page) == point
    assert text(page, "#design") == "Open: Kota. Closed: Agra and Bhuj."


def test_a_drag_stays_on_the_pieces(show, curve):
    _, page = show(curve)
    page.locator("#curve").scroll_into_view_if_needed()
    box = page.locator("#curve").bounding_box()
    spots = [(box["x"] + x, box["y"] + y) for x, y in page.evaluate("cornerSpots")]
    page.mouse.move(*spots[0])
    page.mouse.down()
    seen = set()
    for (x, y), (far, low) in pairwise(spots):
        for share in (0.3, 0.7, 1):
            page.mouse.move(x + share * (far - x), y + share * (low - y))
            seen.add(chosen(page))
    page.mouse.up()
    assert all(curve.at(time=time).point == (cost, time) for cost, time in seen)
    assert {(40, 80), (Fraction("70.2"), Fraction("79.8")), (150, 20)} <= seen


@pytest.mark.parametrize(
    ("fragment", "point"),
    [
        ("#plan=2", (90, 60)),
        ("#piece=1&plan=0+1/2", (80, 70)),
        ("#piece=1&plan=0", (40, 80)),  # only a limit
        ("#plan=1+1/2", None),  # in a jump
        ("#piece=0&plan=2", None),
    ],
)
def test_an_address_names_no_plan_in_a_jump(show, curve, fragment, point):
    _, page = show(curve, fragment=fragment)
    assert chosen(page) == (point or mg.compromise_plan(curve.problem).point)


def test_a_plan_just_past_a_jump_has_an_address_and_a_download(show, curve):
    _, page = show(curve)
    page.fill("#limit-0", "75")
    page.wait_for_function("() => location.hash === '#piece=1&plan=0+1/4'")
    plan = mg.read_plan(curve.problem, downloaded(page))
    assert plan.point == (75, 75) and plan.open == ["Bhuj"]


def test_it_says_what_a_jump_takes(show, curve):
    _, page = show(curve, fragment="#plan=1")
    assert text(page, "#price") == (
        "The next faster plan opens Bhuj and closes Agra, and costs just over 30 more. "
        "Saving the next unit of average time raises cost by 40."
    )
    page.keyboard.press("ArrowRight")
    assert text(page, "#price") == (
        "The next faster plan opens Kota and closes Bhuj, and costs 60 more. "
        "It cuts average time by 4."
    )


def test_the_chart_the_map_and_the_tables(show):
    _, page = show(three_sites(HOSTILE), fragment="#plan=2")
    assert page.locator("#curve polyline").count() == 3
    assert page.locator("#curve .piece-end.limit").count() == 1
    assert "open Kota, close Bhuj" in " ".join(page.locator("#curve .change").all_text_contents())
    assert sorted(details(page, "#flows .closed")) == [[HOSTILE, "closed"], ["Kota", "closed"]]
    assert "closed" in text(page, "#key") and "full" not in text(page, "#key")
    assert [row[:2] for row in table(page, "#split")] == [
        ["Freight", "30"],
        ["Fixed", "60"],
        ["Total", "90"],
    ]
    assert [row[:3] for row in table(page, "#sites")] == [
        [HOSTILE, "closed", "8 or more"],
        ["Bhuj", "open", "6 to 8"],
        ["Kota", "closed", "2 to 6"],
    ]
    assert "This curve is proven to be the best." in text(page, "#proof")
    page.click("#theory summary")
    assert "no spanning trees" in text(page, "#theory")
    assert [row[:2] for row in table(page, "#corner-list")] == [
        *map(list, ["00", "10", "21", "32"])
    ]


def test_loads_count_in_their_period_and_fixed_costs_in_none(show):
    places = [{"place": "Mill", "fixed cost": 7}]
    for period, demand in (("Jan", 11), ("Feb", 4)):
        places.append({"place": "Mill", "period": period, "supply": 20})
        places.append({"place": "Town", "period": period, "demand": demand})
    lanes = [{"origin": "Mill", "destination": "Town", "mode": "van", "cost": 1, "time": 1}]
    modes = [{"mode": "van", "load": 5, "cost per load": 100}]
    _, page = show(mg.Problem.from_tables(places, lanes, modes, whole_loads=True))
    split = {row[0]: row[1] for row in table(page, "#split")}
    assert split == {"Freight": "15", "Fixed": "7", "Whole loads": "400", "Total": "422"}
    page.select_option("#period", label="Jan")
    split = {row[0]: row[1] for row in table(page, "#split")}
    assert split == {"Freight": "11", "Whole loads": "300", "Total": "311"}
    assert table(page, "#fleets") == [["van", "11", "3"]]
    assert "paid in full" in text(page, "#loads-note")


def test_the_savings_come_from_the_curve_with_no_new_search(show, curve, monkeypatch):
    own = mg.Plan.from_flows(curve.problem, {("Bhuj", "Town", "rail"): 10})
    monkeypatch.delattr(DesignSolver, "__init__")
    _, page = show(curve, own=own)
    assert_card(page, "#saving-0", curve.plan(1))
    assert "It opens Agra and closes Bhuj." in text(page, "#saving-0")
    assert page.locator("#saving-1").count() == 0


def test_it_claims_no_more_than_is_proven(show, curve):
    _, page = show(unproven(curve, 0.05), own=curve.plan(0))
    assert "not proven to be the best. No plan can be better by more than 5" in text(page, "#proof")
    assert text(page, "#today-headline").startswith("No known plan is better")
    assert "a jump, with no known plans" in text(page, "#curve-key")
    assert "No known plan is faster." in text(page, "#fastest")


def test_a_comparison_matches_a_plan_of_one_design(show, curve):
    other = unproven(mg.efficient_curve(three_sites().without("Bhuj")), None)
    _, page = show(curve, comparison=mg.compare(curve, other))
    page.fill("#limit-0", "80")
    assert_moves(page, "moves", curve.at(cost=80), other.at(time=70))
    assert text(page, "#difference").endswith("It opens Kota and closes Bhuj.")
    assert "The curve “after” is not proven" in text(page, "#proof")
    assert page.locator("#curve polyline.other").count() == 2


def test_scenarios_are_drawn_in_pieces(show):
    scenarios = mg.compare_scenarios(three_sites(), {"half": "Town.demand=5"})
    _, page = show(scenarios.curves["as it is"], scenarios=scenarios)
    assert page.locator("#scenario-chart polyline").count() == 6


def test_one_design_and_one_objective_have_pages_too(show, curve):
    _, page = show(curve.plan(2).design, fragment="#plan=0")
    assert table(page, "#split")[1][:2] == ["Fixed", "60"] and not page.is_visible("#sites")
    _, page = show(curve.problem.with_objectives("cost"))
    assert text(page, "#design") == "Open: Agra. Closed: Bhuj and Kota."
    assert text(page, "#proof") == "This plan is proven to be the best."
