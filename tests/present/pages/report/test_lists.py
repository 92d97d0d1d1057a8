"""The report's lists: their order and filters, the address that keeps them, and print."""

import re
from fractions import Fraction

import pytest

import motp_graph as mg
from examples import instances
from tests.present.pages.report.reading import assert_shows, details, rows, showcase, text
from tests.support import unwarned


def test_any_column_sorts_by_click_or_key(show):
    _, page = show(showcase())
    amounts = [Fraction(row[3]) for row in rows(page)]
    assert amounts == sorted(amounts, reverse=True)
    page.click("#shipments-part th:nth-child(2)")
    assert [row[1] for row in rows(page)] == sorted(row[1] for row in rows(page))
    page.focus("#shipments-part th:nth-child(5) button")
    for order in ("descending", "ascending"):
        page.keyboard.press("Enter")
        costs = [Fraction(row[4]) for row in rows(page)]
        assert costs == sorted(costs, reverse=order == "descending")
        assert page.get_attribute("#shipments-part th:nth-child(5)", "aria-sort") == order


def test_filters_narrow_the_list_and_the_picture(show):
    with unwarned():
        curve, page = show(mg.example("bakeries"), fragment="#plan=0")
    lanes = everything = list(curve.plan(0).flows)
    _, place, mode, product = lanes[0]
    for kind, name in [("product", product), ("mode", mode), ("place", place)]:
        page.select_option(f"#filter-{kind}", name)
        lanes = [lane for lane in lanes if name in lane]
        assert sorted(tuple(row[:4]) for row in rows(page)) == sorted(lanes)
        assert len(details(page, "#flows .arc")) == len(lanes) < len(everything)
    assert text(page, "#shipments-note").startswith(f"{len(lanes)} of {len(everything)} shipments")
    page.click("#clear")
    assert_shows(page, curve.plan(0))


def test_the_address_keeps_the_exact_plan_the_filters_and_the_order(show, warehouses):
    curve, page = show(warehouses)
    page.fill("#limit-0", "2000.000000000000000000001")
    page.select_option("#filter-place", "W1")
    page.click("#shipments-part th:nth-child(2)")
    page.wait_for_url(re.compile("shipments="))
    listed = rows(page)
    _, page = show(curve, fragment=page.evaluate("location.hash"))
    assert rows(page) == listed
    assert page.input_value("#filter-place") == "W1"
    cost = page.evaluate("curve.pointAt(position).totals[0].join('/')")
    assert Fraction(cost) == Fraction("2000.000000000000000000001")


def test_a_bad_fragment_does_no_harm(show, warehouses):
    curve, page = show(warehouses)
    follow = """hash => new Promise(done => {
        addEventListener("hashchange", done, { once: true });
        location.hash = hash;
    })"""
    page.evaluate(follow, "plan=1+1/2")
    assert_shows(page, curve.at(cost=(1640 + 2200) // 2))
    plans = ["6", "-1", "5+1/2", "1+1/0", "1+0/0", "1+3/2", "1e0", "9" * 400, "%", "%E0%A4"]
    others = ["place=<img>", "mode=__proto__", "shipments=99", "shipments=1.5", "shipments=x"]
    for fragment in [*(f"plan={each}" for each in plans), *others]:
        page.evaluate(follow, fragment)
        assert_shows(page, curve.plan(2))


def sheets(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter")))


def test_a_small_report_prints_on_one_page(show, warehouses):
    assert sheets(show(warehouses)[1]) == 1


@pytest.mark.parametrize("has_extras", [False, True])
def test_a_long_one_prints_on_two_and_says_what_it_leaves_out(show, has_extras):
    problem = mg.Problem.from_arrays(*instances.freight(40, 40))
    curve, other = map(mg.efficient_curve, (problem, problem.without(1)))
    extras = {"own": curve.plan(0), "comparison": mg.compare(curve, other)}
    _, page = show(curve, fragment="#plan=50", **(extras if has_extras else {}))
    assert sheets(page) == 2
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    amounts = sorted(curve.plan(50).flows.values(), reverse=True)
    left = amounts[page.locator("#shipments tr").count() :]
    assert f"smallest {len(left)}, with {sum(left) / sum(amounts):.0%} of the amount" in text(
        page, "#shipments-note"
    )
