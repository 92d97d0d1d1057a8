"""The report, driven in headless Chromium."""

from fractions import Fraction

import pytest

import motp_graph as mg
from examples import instances
from motp_graph.model.numbers import readable
from tests.support import ROOT, case, unwarned

HOSTILE = "</script><img src=x onerror=document.title=1>"


@pytest.fixture
def show(visit, tmp_path):
    def open_report(problem, width=1280, **options):
        curve = mg.efficient_curve(problem)
        mg.write_report(curve, tmp_path / "report.html", **options)
        return curve, visit(tmp_path / "report.html", width)

    return open_report


def totals(page):
    return page.locator("#totals b").all_inner_texts()


def assert_shows(page, plan):
    assert totals(page) == [readable(total) for total in plan.totals.values()]
    rows = [text.replace(" (full)", "") for text in page.locator("#shipments tr").all_inner_texts()]
    assert [row.split("\t")[:4] for row in rows] == [
        [*map(str, lane), readable(amount)] for lane, amount in plan.flows.items()
    ]
    details = page.eval_on_selector_all(".arc", "all => all.map(arc => arc.dataset.details)")
    assert sorted(text.replace(" (full)", "").split("\n")[:2] for text in details) == sorted(
        ["{} to {} by {}".format(*lane), f"amount {readable(x)}"] for lane, x in plan.flows.items()
    )
    for text in page.locator("#shares li").all_inner_texts():
        mode, percent = text.split()
        share = next(each for name, each in plan.mode_shares.items() if str(name) == mode)
        assert abs(int(percent.strip("<>%")) - 100 * share) < 1


@pytest.mark.parametrize(
    "name", ["warehouses", "air_limits", "hub", "thirds", "shortage", "emissions"]
)
def test_numbers_match_the_library_at_corners_and_between(show, name):
    curve, page = show(case(name))
    page.click("#cheapest")
    for corner in range(len(curve.points)):
        assert_shows(page, curve.plan(corner))
        page.keyboard.press("ArrowRight")
    for axis, objective in enumerate(["cost", "time"]):
        for share in (Fraction(1, 10), Fraction(3, 7)):
            limit = round(curve.points[0][axis] * (1 - share) + curve.points[-1][axis] * share)
            page.fill(f"#limit-{axis}", str(limit))
            assert_shows(page, curve.at(**{objective: limit}))


def test_buttons_and_limits_that_cannot_be_met(show, warehouses):
    _, page = show(warehouses)
    for button, point in [
        ("fastest", "3620 400"),
        ("cheapest", "1260 1290"),
        ("compromise", "2200 630"),
    ]:
        page.click(f"#{button}")
        assert totals(page) == point.split()
    page.fill("#limit-0", "1000")
    assert "the least cost is 1260" in page.inner_text("#message")
    assert totals(page) == ["2200", "630"]


def test_dragging_follows_the_curve(show, warehouses):
    curve, page = show(warehouses)
    boxes = [page.locator("#curve .corner").nth(corner).bounding_box() for corner in (0, 1)]
    (x0, y0), (x1, y1) = ((b["x"] + b["width"] / 2, b["y"] + b["height"] / 2) for b in boxes)
    page.mouse.move(x0, y0)
    page.mouse.down()
    assert_shows(page, curve.plan(0))
    page.mouse.move((x0 + x1) / 2, (y0 + y1) / 2)
    assert_shows(page, curve.at(cost=(1260 + 1640) // 2))


def test_hovering_over_an_arc_gives_its_details(show):
    problem = mg.Problem.from_arrays([4], [4], [[3]], [[2]], origins=["A"], destinations=["B"])
    _, page = show(problem)
    page.hover("#flows")
    assert page.inner_text("#tooltip").splitlines() == [
        "A to B",
        "amount 4",
        "cost 3 a unit, 12 in all",
        "time 2 a unit, 8 in all",
    ]


def test_the_download_is_the_exact_plan(show, warehouses):
    curve, page = show(warehouses)
    page.fill("#limit-0", "2001")
    with page.expect_download() as download:
        page.click("#download")
    assert dict(mg.read_plan(warehouses, download.value.path()).flows) == dict(
        curve.at(cost=2001).flows
    )


def test_the_tree_spans_the_places_and_its_potentials_price_its_arcs(show, warehouses):
    curve, page = show(warehouses)
    page.check("#show-tree")
    page.click("#cheapest")
    for corner in range(len(curve.points)):
        details = page.eval_on_selector_all(
            "#flows [data-details]", "all => all.map(each => each.dataset.details.split('\\n'))"
        )
        potential = {
            name: Fraction(text[4:]) for name, text in details if text[:4] in ("u = ", "v = ")
        }
        tree = [tuple(name.split()[::2]) for name, text in details if text.startswith("amount")]
        assert (len(potential), len(tree)) == (6, 5)
        weight = Fraction(page.inner_text("#flow-note").split("weight ")[1].split(". ")[0])
        assert curve.weight_range(corner)[0] <= weight <= curve.weight_range(corner)[1]
        for origin, destination, mode, cost, time in map(dict.values, warehouses.to_records()):
            reduced = cost + weight * (time - cost) - potential[origin] - potential[destination]
            assert reduced == 0 if (origin, destination, mode) in tree else reduced >= 0
        page.keyboard.press("ArrowRight")


def test_names_stay_text(show):
    problem = mg.Problem.from_arrays(
        [1],
        [1],
        [[[1, 2]]],
        [[[2, 1]]],
        origins=[HOSTILE],
        destinations=["=1+1"],
        modes=["<b>", "$"],
    )
    _, page = show(problem, title=HOSTILE)
    assert page.title() == page.inner_text("h1") == page.inner_text("#shipments td") == HOSTILE
    assert page.locator("img, td b").count() == 0
    with page.expect_download() as download:
        page.click("#download")
    assert '"\'=1+1"' in download.value.path().read_text(encoding="utf-8")


def test_it_fits_a_phone(show):
    folder = ROOT / "examples" / "showcase"
    _, page = show(mg.read(folder / "lanes.csv", folder / "places.csv"), width=360)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator("#curve").bounding_box()["width"] > 300


def test_a_curve_of_hundreds_of_corners(show):
    curve, page = show(mg.Problem.from_arrays(*instances.freight(100, 100)))
    page.fill("#limit-0", "30,000,000")
    assert_shows(page, curve.at(cost=30_000_000))
    assert page.is_hidden("#tree-switch")


def test_products_share_their_sites_node_and_have_a_column(show):
    with unwarned():
        curve, page = show(mg.example("bakeries"))
    page.evaluate("moveTo(atCorner(0))")
    rows = [text.replace(" (full)", "") for text in page.locator("#shipments tr").all_inner_texts()]
    assert [row.split("\t")[:5] for row in rows] == [
        [*lane, readable(amount)] for lane, amount in curve.plan(0).flows.items()
    ]
    assert page.locator("#places circle").count() == 6
    ((short, _),) = curve.plan(0).unmet_demand
    assert f"Unmet demand: 20 sugar at {short}" in page.locator("#left-over").inner_text()
    assert page.evaluate("planCsv(planAt(atCorner(0)))").count("sugar") > 2
