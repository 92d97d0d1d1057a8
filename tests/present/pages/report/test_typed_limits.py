"""Limits as people type them."""

import motp_graph as mg
from tests.present.pages.report.reading import text

RUPEES = {
    "16M": 16_000_000,
    "16 million": 16_000_000,
    "16m": 16_000_000,
    "1.5k": 1500,
    "1,50,00,000": 15_000_000,
    "15,000,000.5": 15_000_000.5,
    "1.5 crore": 15_000_000,
    "Rs. 2.5 Cr": 25_000_000,
    "₹12 lakhs": 1_200_000,
    "12L": 1_200_000,
    "INR 1,200/-": 1200,
    "0.02bn ₹": 20_000_000,
    "1 500 000,5": 1_500_000.5,
    "1.500.000": 1_500_000,
    "1’500": 1500,
    "2e6": 2_000_000,
}
DOUBTFUL = {
    "1,5M": "could mean 1.5 or 15",
    "0,500": "could mean 0.500 or 500",
    "1,50,0": "not in the usual groups",
    "16 5": "not in the usual groups",
    "$16M": "This limit is in ₹, and “$” is not converted",
    "16 zillion": "“zillion”",
    "5%": "“%”",
    "1k5": "Type a number",
}


def route(**units):
    problem = mg.Problem.from_arrays([1], [1], [[[1, 10**8]]], [[[90, 10]]])
    return problem.with_units(**units)


def cost(page):
    return page.evaluate("toNumber(curve.pointAt(position).totals[0])")


def test_a_limit_is_read_as_it_is_written(show):
    _, page = show(route(cost="₹", time="h"))
    for typed, meant in RUPEES.items():
        page.fill("#limit-0", typed)
        assert (typed, text(page, "#message"), cost(page)) == (typed, "", meant)
    assert text(page, "#limit-note") == "Read as ₹2,000,000."
    for typed in ("90 h", "90 hours"):
        page.click("#fastest")
        page.fill("#average-1", typed)
        assert cost(page) == 1


def test_what_could_be_read_two_ways_is_refused(show):
    _, page = show(route(cost="₹", time="h"), fragment="#plan=0")
    for typed, reason in DOUBTFUL.items():
        page.fill("#limit-0", typed)
        assert reason in text(page, "#message")
    for typed, reason in {"30m": "million, minutes or metres", "30 min": "is in h"}.items():
        page.fill("#average-1", typed)
        assert reason in text(page, "#message")
    assert cost(page) == 1


def test_a_unit_in_thousands_takes_no_second_multiplier(show):
    _, page = show(route(cost="k€"), fragment="#plan=0")
    page.fill("#limit-0", "16k")
    assert "already in k€" in text(page, "#message")
    page.fill("#limit-0", "16 k€")
    assert cost(page) == 16
