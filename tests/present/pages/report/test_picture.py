"""What the report draws: positions, widths, marks and labels."""

from itertools import combinations
from math import dist

import networkx as nx
import pytest

import motp_graph as mg
from examples import shapes
from tests.present.pages.report.reading import details, showcase, text
from tests.support import unwarned

BOXES = """all => all.map(each => each.getBoundingClientRect())
    .map(box => [box.left, box.top + 1, box.right, box.bottom - 1])"""
SPOTS = """all => all.map(each => [each.details().split("\\n")[0],
    ["cx", "cy"].map(axis => Number(each.querySelector(".site").getAttribute(axis)))])"""


def spots(page):
    return dict(page.eval_on_selector_all("#flows .place", SPOTS))


def network(demands, *lanes):
    graph = nx.MultiDiGraph(transship=True)
    graph.add_nodes_from((name, {"demand": demand}) for name, demand in demands.items())
    graph.add_edges_from((*lane, {"cost": 1} | more) for *lane, more in lanes)
    return graph


def test_hovering_over_an_arc_gives_its_details(show):
    problem = mg.Problem.from_arrays([4], [4], [[3]], [[2]], origins=["A"], destinations=["B"])
    _, page = show(problem)
    page.hover("#flows")
    assert text(page, "#tooltip").splitlines() == [
        "A to B",
        "amount 4",
        "cost 3 a unit, 12 in all",
        "time 2 a unit, 8 in all",
    ]


def test_widths_follow_amounts(show, warehouses):
    _, page = show(warehouses)
    amounts = [int(lines[1].split()[1]) for lines in details(page, "#flows .arc")]
    widths = page.eval_on_selector_all(
        ".band", "all => all.map(x => +x.getAttribute('stroke-width'))"
    )
    assert [x / widths[0] for x in widths] == pytest.approx([x / amounts[0] for x in amounts])


def test_a_map_puts_cities_on_land_and_the_sea_beside_them(show):
    _, page = show(showcase())
    at = spots(page)
    is_land = """([x, y]) => {
        const land = document.querySelector(".land");
        const matrix = land.getScreenCTM().inverse().multiply(byId("flows").getScreenCTM());
        return land.isPointInFill(new DOMPoint(x, y).matrixTransform(matrix));
    }"""
    assert all(page.evaluate(is_land, at[city]) for city in ("Denver", "Atlanta", "Sacramento"))
    assert not page.evaluate(is_land, [at["Memphis"][0], at["Miami"][1]])  # the Gulf of Mexico
    assert "Natural Earth" in text(page, "#flow-note")


def test_pos_keeps_its_proportions_with_y_up(show, warehouses):
    pos = {"W1": (0, 0), "W2": (0, 1), "W3": (0, 3), "M1": (4, 0), "M2": (4, 1), "M3": (2, 2)}
    at = spots(show(warehouses, pos=pos)[1])
    (left, bottom), scale = at["W1"], dist(at["W1"], at["W2"])
    for name, (x, y) in pos.items():
        assert at[name] == pytest.approx([left + scale * x, bottom - scale * y], abs=0.01)


def test_periods_run_across(show):
    _, page = show(shapes.problem("periods 4"))
    at = spots(page)
    across, down = zip(*(at[f"shop 7 {period}"] for period in range(4)), strict=True)
    assert len(set(down)) == 1
    assert across == tuple(sorted(set(across)))
    assert "shop 7" in page.locator("#flows .axis").all_text_contents()


def test_a_grid_is_seen_within_its_unused_lanes(show):
    _, page = show(shapes.problem("roads 10"))
    assert page.get_attribute(".ground .routes", "d").count("M") == 360
    page.uncheck("#show-routes")
    assert page.locator(".ground .routes").count() == 0


def test_two_way_lanes_parallel_modes_and_loops_stay_apart(show):
    least = {"minimum": 2}
    lanes = ["AB", "road"], ["AB", "rail"], ["BA", "road"], ["BB", "road"], ["BB", "rail"]
    graph = network({"A": -5, "B": 5}, *((*ends, mode, least) for ends, mode in lanes))
    _, page = show(mg.Problem.from_networkx(graph))
    middles = page.eval_on_selector_all(
        ".band",
        """all => all.map(band => {
            const { x, y } = band.getPointAtLength(band.getTotalLength() / 2);
            return [x, y, Number(band.getAttribute("stroke-width"))];
        })""",
    )
    assert len(middles) == page.locator(".arc polygon").count() == 5
    for (*one, wide), (*other, broad) in combinations(middles, 2):
        assert dist(one, other) > (wide + broad) / 2
    assert min(y for _, y, _ in middles) > 0


def test_a_hub_at_its_throughput_and_unused_supply_are_marked(show):
    lanes = ("A", "H", "x", {}), ("H", "B", "x", {}), ("A", "B", "x", {"cost": 9})
    graph = network({"A": -8, "H": 0, "B": 5}, *lanes)
    graph.nodes["H"]["throughput"] = 3
    _, page = show(mg.Problem.from_networkx(graph))
    assert details(page, ".place:has(.full)") == [["H", "full"]]
    assert details(page, ".place:has(.unused)") == [["A", "3 unused"]]
    assert text(page, "#left-over") == "Unused supply: 3 at A. At full throughput: H."
    # The direct lane bends round the hub, where it would otherwise seem to call.
    middle = "x => (({ x, y }) => [x, y])(x.getPointAtLength(x.getTotalLength() / 2))"
    assert dist(page.locator(".band").last.evaluate(middle), spots(page)["H"]) > 15


def test_products_share_their_sites_node_and_tag_their_arcs(show):
    with unwarned():
        curve, page = show(mg.example("bakeries"), fragment="#plan=0")
    plan = curve.plan(0)
    assert len(spots(page)) == 6
    tags = page.locator(".tags text").all_text_contents()
    assert sorted(tags) == sorted(lane[3][0].upper() for lane in plan.flows)
    ((short, _),) = plan.unmet_demand
    assert text(page, "#unmet") == f"Unmet demand: 20 sugar at {short}."
    assert details(page, ".place:has(.state.unmet)") == [[short, "20 sugar unmet"]]
    assert page.evaluate("planCsv(curve.planAt(position))").count("sugar") > 2


def test_no_shipment_of_hundreds_is_left_out(show):
    curve, page = show(shapes.problem("wide 400"), fragment="#plan=0")
    paths = page.eval_on_selector_all(".hairlines path", "all => all.map(x => x.getAttribute('d'))")
    hairlines = "".join(paths).count("M")
    assert page.locator(".arc").count() + hairlines == len(curve.plan(0).flows)
    assert f"the other {hairlines} are hairlines" in text(page, "#flow-note")
    page.check("#enlarge")
    assert page.locator("#flows .place text").count() == 410


@pytest.mark.parametrize("name", ["showcase", "roads 10", "periods 6", "wide 100", "sparse 64"])
@pytest.mark.parametrize("width", [360, 1300])
def test_labels_are_readable_and_apart_and_the_page_fits(show, name, width):
    curve = mg.efficient_curve(showcase() if name == "showcase" else shapes.problem(name))
    _, page = show(curve, width, own=curve.plan(1))
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert {"Today", "Cheapest", "Fastest"} <= set(page.locator("#curve .name").all_text_contents())
    for picture in ("#flows", "#curve"):
        ((left, top, right, bottom),) = page.eval_on_selector_all(picture, BOXES)
        boxes = page.eval_on_selector_all(f"{picture} text", BOXES)
        assert len(boxes) > 5
        assert right - left > 300
        for a in boxes:
            assert left <= a[0] < a[2] <= right
            assert top - 1 <= a[1] < a[3] - 10 < bottom - 9
        for a, b in combinations(boxes, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
