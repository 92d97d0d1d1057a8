"""What the report says first: the plans on offer, today's plan, and a comparison."""

import re
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.faces.face import inside
from tests.present.pages.report.reading import (
    assert_card,
    assert_moves,
    assert_shows,
    near,
    numbers,
    rows,
    table,
    text,
)
from tests.support import FEASIBLE, case, unwarned

TODAY = {
    ("W1", "M1", "air"): 50,
    ("W2", "M1", "rail"): 60,
    ("W2", "M2", "rail"): 10,
    ("W3", "M2", "rail"): 50,
    ("W3", "M3", "rail"): 30,
}


def one_route(first, second, **options):
    return mg.Problem.from_arrays([10], [10], [[first]], [[second]], **options)


def test_it_opens_with_the_decision_in_the_users_units(show, warehouses):
    problem = warehouses.with_units(cost="€", time="h", amount="t")
    curve, page = show(mg.Problem(replace(inside(problem), titles={"cost": "Freight"})))
    assert text(page, "#verdict") == "The suggested plan costs €2,200 and takes 3.15 h on average."
    assert text(page, "#against") == (
        "Against the cheapest plan, it cuts average time by 3.3 h (51%) "
        "and raises Freight by €940 (75%)."
    )
    assert "75% above the least possible and its time is 58% above" in text(page, "#why")
    assert "630 t·h in all" in text(page, "#compromise")
    assert_card(page, "#compromise", mg.compromise_plan(problem))
    assert_card(page, "#fastest", curve.plan(-1))
    # The hour runs past two corners, so no one segment's price gives it.
    dearer = curve.at(time=630 - 200).totals["cost"] - 2200
    assert text(page, "#compromise .remark") == (
        f"Saving the next hour of average time raises Freight by €{dearer:,}."
    )
    assert not {"corner", "weight", "tree"} & set(text(page, "main").lower().split())


def test_a_shortage_and_its_charge_are_said(show):
    with unwarned():
        problem = mg.Problem.from_arrays([6], [10], [[2]], [[1]], shortage=[5])
    _, page = show(problem)
    assert "Supply falls short of demand by 4 units." in text(page, "#summary")
    assert text(page, "#verdict").startswith(f"The cheapest plan costs {6 * 2 + 4 * 5} ")
    assert table(page, "#split") == [
        ["Freight", "12", "38%"],
        ["Shortage", "20", "63%"],
        ["Total", "32", ""],
    ]


@pytest.mark.parametrize("name", FEASIBLE)
def test_every_worked_case_reads_sensibly(show, name):
    curve = mg.efficient_curve(case(name))
    _, page = show(curve, own=curve.plan(-1), comparison=mg.compare(curve, curve))
    page.click("#theory summary")
    page.wait_for_selector("#position")
    assert not re.search(
        "NaN|undefined|Infinity|∞|null|false", page.inner_html("main").replace('="false"', "")
    )
    assert numbers(text(page, "#verdict"))[:1] == near(
        curve.points[page.evaluate("curve.suggested")][:1]
    )


def test_less_than_an_hour_is_left_to_save(show):
    _, page = show(one_route([1, 3], [2, 1.75]).with_units(time="h"))
    assert "which is the cheapest plan" in text(page, "#verdict")
    assert text(page, "#cheapest .remark") == (
        "Only 0.25 h more of average time can be saved, which raises cost by 20."
    )
    assert page.locator("#choices .card").count() == 2


@pytest.mark.parametrize(
    ("unit", "one"), [("shifts", "shift"), ("dispatches", "dispatch"), ("work days", "work day")]
)
def test_one_step_is_in_the_singular(show, unit, one):
    _, page = show(one_route([1, 3], [4, 2]).with_units(time=unit))
    assert text(page, "#cheapest .remark").startswith(f"Saving the next {one} of average time")
    assert text(page, "#why").endswith("it has the smallest sum of these two percentages.")


def test_words_for_a_maximised_profit(show):
    problem = one_route([1, 1, 1], [9, 3, 2], others={"profit": [[[10, 8, 1]]]}, maximise="profit")
    curve, page = show(problem.with_objectives("profit", "time"))
    assert text(page, "#cheapest strong") == "Most profitable"
    assert text(page, "#verdict") == "The suggested plan earns 80 and has an average time of 3."
    assert "lowers profit by 20 (20%)" in text(page, "#against")
    assert "profit is 20% below the most possible" in text(page, "#why")
    assert text(page, "#compromise .remark").endswith("lowers profit by 70.")
    page.keyboard.press("ArrowRight")
    assert_shows(page, curve.plan(0))
    page.fill("#limit-0", "45")
    assert_shows(page, curve.at(profit=45))

    _, page = show(problem.with_objectives("time", "profit"))
    assert text(page, "#cheapest .remark") == (
        "Gaining the next unit of profit raises average time by 0.0143."
    )


def test_words_for_co2(show):
    problem = one_route([1, 2, 9], [1, 1, 1], others={"co2": [[[9, 2, 1]]]})
    _, page = show(problem.with_objectives("cost", "co2").with_units(co2="kg"))
    assert text(page, "#verdict") == "The suggested plan costs 20 and has a total CO₂ of 20 kg."
    assert text(page, "#fastest strong") == "Least CO₂"
    assert text(page, "#compromise .remark") == "Saving the next 1 kg of CO₂ raises cost by 7."
    assert text(page, "#fastest .remark") == "No plan has less CO₂."


def test_one_objective_and_one_corner_offer_no_choice(show):
    problem = one_route([2, 3], [1, 4], origins=["A"], destinations=["B"], modes=["x", "y"])
    own = mg.Plan.from_flows(problem, {("A", "B", "y"): 10})
    _, page = show(problem)
    assert "also the fastest plan, so there is nothing to trade off" in text(page, "#against")
    assert page.is_hidden("#choosing")
    _, page = show(problem, own=own)
    page.click("#curve")
    assert page.locator("#savings strong").all_inner_texts() == ["Today", "Cheaper and faster"]
    _, page = show(problem.with_objectives("cost"), own=own)
    assert text(page, "#verdict") == "The cheapest plan costs 20."
    assert text(page, "#saving-0 .remark") == "Cuts cost by 10 (33%)."
    assert page.is_hidden("#choosing")


def test_todays_plan_is_marked_with_what_it_could_save(show, warehouses):
    own = mg.Plan.from_flows(warehouses, TODAY)
    audit = mg.audit(own)
    curve, page = show(warehouses, own=own)
    assert_card(page, "#savings div", own)
    assert_moves(page, "changes", own, curve.plan(2))
    today = page.locator("#today-marker").evaluate("x => x.getPointAtLength(1e-9).x")
    (left, _), *_, (right, _) = page.evaluate("cornerSpots")
    share = (own.totals["cost"] - 1260) / (3620 - 1260)
    assert today == pytest.approx(left + share * (right - left), abs=0.01)

    assert text(page, "#saving-0 strong") == "As fast, but cheaper"
    assert numbers(text(page, "#saving-0 .remark")) == [audit.savings["cost"]]
    assert numbers(text(page, "#saving-1 .remark"))[-1] == Fraction(audit.savings["time"], 200)
    page.click("#saving-0")
    assert_shows(page, curve.at(time=own.totals["time"]))
    assert_moves(page, "changes", own, curve.at(time=own.totals["time"]))


def test_an_efficient_plan_has_nothing_to_save(show, warehouses):
    _, page = show(warehouses, own=mg.compromise_plan(warehouses))
    assert "Nothing can be saved" in text(page, "#today")
    assert text(page, "#changes-note") == "No changes."


def test_todays_plan_is_judged_by_the_what_if(show, warehouses):
    own = mg.Plan.from_flows(warehouses, TODAY)
    dearer = warehouses.with_changes("air.cost=+2")
    _, page = show(dearer, own=own)
    assert_card(page, "#savings div", mg.Plan.from_flows(dearer, TODAY))
    assert "at the changed figures" in text(page, "#today")

    curve, page = show(warehouses.without("air"), own=own)
    assert text(page, "#faults") == "W1 to M1 by air is closed, but the plan uses it"
    assert page.is_hidden("#savings")
    page.click("#cheapest")
    assert_moves(page, "changes", own, curve.plan(0))


def test_an_infeasible_plan_averages_over_what_it_delivers(show, warehouses):
    own = mg.Plan.from_flows(warehouses, {("W3", "M1", "rail"): 10})
    _, page = show(warehouses, own=own)
    assert "an average time of 2." in text(page, "#today-verdict")
    assert page.locator("#today li").all_text_contents() == mg.audit(own).violations


@pytest.mark.parametrize("side", [0, 1])
def test_a_comparison_follows_the_chosen_plan(show, warehouses, side):
    curves = [mg.efficient_curve(x) for x in (warehouses, warehouses.with_changes("rail.cost=+9"))]
    _, page = show(curves[side], comparison=mg.compare(*curves, names=("now", "dearer")))
    assert page.locator("#curve-key li").all_inner_texts() == ["now", "dearer"]
    assert page.locator("#curve polyline").count() == 2
    for average in (3, 5):
        page.fill("#average-1", str(average))
        old, new = mg.compare(*curves, at={"time": 200 * average}).plans
        assert_shows(page, (old, new)[side])
        assert "from “now” to “dearer” raises cost" in text(page, "#difference")
        change = new.totals["cost"] - old.totals["cost"]
        assert numbers(text(page, "#difference")) == near([average, change])
        assert_moves(page, "moves", old, new)


def test_a_comparison_opens_at_its_limit_and_says_what_is_out_of_reach(show, warehouses):
    curves = [mg.efficient_curve(each) for each in (warehouses, warehouses.without("air"))]
    _, page = show(curves[0], comparison=mg.compare(*curves, at={"time": 1100}))
    assert_shows(page, curves[0].at(time=1100))
    page.click("#fastest")
    assert "“after” has no plan as fast as the chosen one" in text(page, "#difference")
    assert_card(page, "#sides > :last-child", curves[1].plan(-1))


def test_a_comparison_of_different_amounts_is_at_the_same_average(show, warehouses):
    with unwarned():
        curves = [
            mg.efficient_curve(x) for x in (warehouses, warehouses.with_changes("M1.demand=90"))
        ]
    _, page = show(curves[0], comparison=mg.compare(*curves))
    assert "average time of 3.15" in text(page, "#difference")
    assert "not like for like" in text(page, "#caveats")


def test_a_tie_moves_no_shipment(show):
    names = [["A", "B"], ["B", "A"]]
    curves = [
        mg.efficient_curve(mg.Problem.from_arrays([1, 1], [1, 1], np.ones((2, 2)), origins=each))
        for each in names
    ]
    assert dict(curves[0].plan(0).flows) != dict(curves[1].plan(0).flows)
    _, page = show(curves[0], comparison=mg.compare(*curves))
    assert "makes no difference to cost" in text(page, "#difference")
    assert rows(page, "moves") == []


def test_a_tie_beside_a_real_change_moves_nothing_between_corners(show):
    def tied(origins, air):
        cost, time = np.full((2, 3, 3, 2), np.inf)
        cost[:2, :2, 0] = time[:2, :2, 0] = 1
        cost[2, 2], time[2, 2] = (1, air), (5, 1)
        problem = mg.Problem.from_arrays([1] * 3, [1] * 3, cost, time, origins=list(origins))
        return mg.efficient_curve(problem)

    curves = tied("ABC", 4), tied("BAC", 6)
    assert dict(curves[0].plan(0).flows) != dict(curves[1].plan(0).flows)
    _, page = show(curves[0], fragment="#plan=0+1/2", comparison=mg.compare(*curves))
    assert "raises cost by 1 " in text(page, "#difference")
    assert rows(page, "moves") == []


def test_what_belongs_to_another_problem_is_refused(warehouses, tmp_path):
    curve, other = mg.efficient_curve(warehouses), mg.efficient_curve(case("air_limits"))
    with pytest.raises(mg.InputError, match="neither"):
        mg.write_report(curve, tmp_path / "a.html", comparison=mg.compare(other, other))
    with pytest.raises(mg.InputError, match="has no time"):
        mg.write_report(
            curve, tmp_path / "a.html", own=mg.efficient_curve(mg.example("textbook")).plan(0)
        )
    assert not list(tmp_path.iterdir())


@settings(max_examples=8)
@given(seed=st.integers(0, 10_000), is_gain=st.booleans())
def test_savings_are_the_audits(show, seed, is_gain):
    cost, time = np.random.default_rng(seed).integers(1, 40, (2, 3, 3, 2))
    amounts = [Fraction(7, 3), 5, 11]
    problem = mg.Problem.from_arrays(amounts, amounts, cost, time, maximise=["cost"][:is_gain])
    own = mg.Plan.from_flows(problem, {(at, at, seed >> at & 1): amounts[at] for at in range(3)})
    audit = mg.audit(own)
    _, page = show(problem, own=own)
    plans = {
        audit.alternatives[x].point: audit.alternatives[x]
        for x in audit.savings
        if audit.savings[x]
    }
    assert page.locator("#savings button").count() == len(plans)
    for at, plan in enumerate(plans.values()):
        assert_card(page, f"#savings button:nth-of-type({at + 1})", plan)


def test_a_circulation_has_totals_and_no_averages(show):
    graph = nx.DiGraph(
        [(1, 2, {"cost": -3, "time": 1, "capacity": 2}), (2, 1, {"cost": 1, "time": 1})]
    )
    with pytest.warns(mg.DataWarning, match="nothing to deliver"):
        _, page = show(mg.Problem.from_networkx(graph))
    assert "average" not in text(page, "#decision").lower()
    assert "the next unit of time raises cost by 1." in text(page, "#cheapest")


def test_a_comparison_says_what_becomes_of_both_ends(show, warehouses):
    before = mg.efficient_curve(warehouses)
    after = mg.efficient_curve(warehouses.without("air").with_changes("highway.cost=+1"))
    _, page = show(after, comparison=mg.compare(before, after))
    assert text(page, "#extremes") == (
        "For the cheapest plan, it raises cost by 200 (16%). "
        "For the fastest plan, it raises average time by 1.6 (80%)."
    )


def test_a_note_stays_text(show, warehouses):
    assert (
        text(show(warehouses, note="<b>If</b> rail is dearer")[1], "#note")
        == "<b>If</b> rail is dearer"
    )


def test_the_page_says_how_the_data_was_read(show, warehouses):
    extra = [f"<b>floor {number}" for number in range(6)]
    lanes = {"origin": ["A"], "destination": ["X"], "profit": [4], "supply": [5], "demand": [5]}
    with unwarned():
        problem = mg.read(lanes | {name: [1] for name in extra})
    _, page = show(problem)
    first, second, *_ = rest = page.locator("#first-notices li").all_inner_texts()
    assert first == "profit is maximised, going by its name."
    assert second.startswith("the table: left out the column '<b>floor 0'")
    assert (len(rest), text(page, "#more-notices summary")) == (4, "3 more")
    assert show(warehouses)[1].locator("#notices").is_hidden()
