"""What the report opens with: a what-if's effect, the savings against today, or the scenarios."""

import pytest

import motp_graph as mg
from motp_graph.cli import main
from tests.present.networks import seasons
from tests.present.pages.report.reading import HOSTILE, assert_shows, rows, table, text
from tests.present.pages.report.test_decision import TODAY
from tests.support import unwarned


@pytest.fixture
def report(visit, tmp_path):
    """Open the page that the command saves for a problem."""

    def run(problem, *flags, width=1280):
        mg.write(problem, tmp_path / "problem.json")
        words = ["report", tmp_path / "problem.json", "-o", tmp_path / "page.html", *flags]
        assert main(list(map(str, words))) == 0
        return visit(tmp_path / "page.html", width)

    return run


def opening(page):
    return text(page, "main").splitlines()[0]


def two_mills(**options):
    """Pune makes for 3 and Nagpur for 1. Rail costs 1 and takes 4, and road costs 2 and takes 1."""
    places = [
        {"place": "Nagpur", "supply": 20, "production cost": 1},
        {"place": "Pune", "supply": 20, "production cost": 3},
        {"place": "Goa", "demand": 10},
    ]
    lanes = [
        {"origin": mill, "destination": "Goa", "mode": mode, "cost": cost, "time": time, **options}
        for mill in ("Nagpur", "Pune")
        for mode, cost, time in (("rail", 1, 4), ("road", 2, 1))
    ]
    return mg.Problem.from_tables(places=places, lanes=lanes)


def test_it_opens_with_what_could_be_saved(show, warehouses):
    _, page = show(warehouses, own=mg.Plan.from_flows(warehouses, TODAY))
    assert opening(page).startswith("Against today’s plan, 2,360 (")
    assert opening(page).endswith("of cost could be saved, by a plan that is as fast.")


def test_a_plan_that_breaks_a_rule_is_still_set_against_the_best(report, tmp_path):
    (tmp_path / "today.csv").write_text("origin,destination,mode,amount\nPune,Goa,road,10\n")
    page = report(two_mills(), "--plan", tmp_path / "today.csv", "--without", "Pune")
    assert text(page, "#today-headline") == (
        "Today’s plan breaks 1 rule. The best plan that breaks none and is as fast "
        "cuts cost by 20 (40%)."
    )
    assert [row[:3] for row in table(page, "#split")] == [
        ["Freight", "20", "20"],
        ["Production", "30", "10"],
        ["Total", "50", "30"],
    ]


@pytest.mark.parametrize("flags", [[], ["--compare"], ["--whole"]])
def test_it_opens_with_a_what_ifs_effect_in_words(report, flags):
    page = report(two_mills(), "--without", "Nagpur", *flags)
    assert opening(page) == (
        "With Nagpur closed, cost rises by 20 (67%) at the same average time of 1."
    )


def test_more_demand_is_compared_at_the_same_average_time(report):
    page = report(two_mills(), "--change", "demand=+10%")
    assert opening(page).endswith("cost rises by 3 (10%) at the same average time of 1.")
    page.fill("#average-1", "2.5")
    assert "average time of 2.5," in text(page, "#difference")
    assert text(page, "#difference").endswith("raises cost by 2.5 (10%).")
    assert sorted(row[-1] for row in rows(page, "moves")) == ["0.5", "0.5"]


def test_a_what_if_may_mend_a_problem_that_has_no_plan(report):
    page = report(two_mills(capacity=2), "--change", "capacity=5")
    assert text(page, "#note").startswith("There are plans with")
    assert "none for the problem as it is" in text(page, "#note")
    assert opening(page).startswith("The suggested plan")


def test_a_what_if_in_one_period_is_compared_with_that_period(report):
    page = report(seasons(), "--period", "Jan", "--change", "rail.cost=+1", "--compare")
    assert "For the cheapest plan, it raises cost by 4 " in text(page, "#extremes")
    assert page.is_hidden("#periods")


@pytest.mark.parametrize("width", [390, 1300])
def test_scenarios_have_one_table_and_one_chart(report, tmp_path, width):
    lines = ["scenario,change", "Boom,demand=+10%", "Strike,without Nagpur", "Jam,capacity=1"]
    (tmp_path / "cases.csv").write_text("\n".join(lines))
    page = report(two_mills(), "--scenarios", tmp_path / "cases.csv", width=width)
    assert opening(page) == "Scenarios"
    assert [row[1:] for row in table(page, "#scenario-table")] == [
        ["", "30", "1", "10"],
        ["+3 (10%)", "33", "1", "11"],
        ["+20 (67%)", "50", "1", "10"],
        ["no plan", "", "", ""],
    ]
    assert "with Nagpur closed" in text(page, "#scenario-table")
    assert page.locator("#scenario-chart polyline").count() == 3
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_page_may_be_of_any_scenario_and_of_no_other_curve(show, warehouses, tmp_path):
    found = mg.compare_scenarios(two_mills(), {HOSTILE: "without Nagpur"})
    curve, page = show(found.curves[HOSTILE], scenarios=found, fragment="#plan=0")
    assert_shows(page, curve.plan(0))
    assert f"“{HOSTILE}”" in text(page, "#summary")
    assert page.locator("img").count() == 0
    with pytest.raises(mg.InputError, match="any scenario"):
        mg.write_report(mg.efficient_curve(warehouses), tmp_path / "a.html", scenarios=found)


@pytest.mark.parametrize(("demand", "unmet"), [(30, "from 0 to 10."), (45, "from 5 to 25.")])
def test_it_opens_with_the_demand_that_a_what_if_leaves_unmet(report, demand, unmet):
    with unwarned():
        problem = two_mills().with_changes(f"Goa.demand={demand}")
    page = report(problem, "--without", "Pune")
    assert opening(page).startswith("With Pune closed, ")
    assert f"{unmet} With that unmet, cost falls" in opening(page)
