"""The downloaded plan has plain numbers, and reads back as a feasible plan."""

import csv
import re
from fractions import Fraction

import pytest

import motp_graph as mg
from tests.present.networks import seasons
from tests.present.pages.report.reading import downloaded
from tests.support import case


def records(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert all(re.fullmatch(r"\d+(\.\d+)?", row["amount"]) for row in rows)
    return rows


@pytest.mark.parametrize(("axis", "name", "limit"), [(0, "cost", 2001), (1, "time", 733)])
def test_a_plan_between_corners_stays_on_the_curve_and_within_its_limit(
    show, warehouses, axis, name, limit
):
    curve, page = show(warehouses)
    page.click("#theory summary")
    page.fill(f"#limit-{axis}", str(limit))
    page.select_option("#filter-mode", "air")
    path, chosen = downloaded(page), curve.at(**{name: limit})
    assert any(10**9 % amount.denominator for amount in chosen.flows.values())
    assert max(len(row["amount"]) for row in records(path)) <= 10
    plan = mg.read_plan(warehouses, path)
    assert mg.audit(plan).efficient
    assert plan.totals[name] <= limit
    assert dict(plan.flows) == pytest.approx(dict(chosen.flows), abs=1e-4)


def test_a_corner_with_thirds_reads_back_exactly(show):
    curve, page = show(case("thirds"), fragment="#plan=0")
    path = downloaded(page)
    assert any(Fraction(row["amount"]).denominator > 10**17 for row in records(path))
    assert mg.read_plan(curve.problem, path) == curve.plan(0)


def test_it_has_every_period_whichever_is_picked(show):
    curve, page = show(seasons(), fragment="#plan=0&period=Feb")
    path = downloaded(page)
    assert [(row["period"], row["amount"]) for row in records(path)] == [
        ("Jan", "8"),
        ("Jan", "4"),
        ("Feb", "10"),
        ("Feb", "14"),
    ]
    assert mg.read_plan(curve.problem, path) == curve.plan(0)
