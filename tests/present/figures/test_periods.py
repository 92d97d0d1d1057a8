"""Pictures of plans with periods, stock, rules and depots."""

import pytest

import motp_graph as mg
from tests.pictures import drawn, labels, legend, overlaps
from tests.present.figures.test_networks import caption
from tests.present.networks import regional_firm, seasons


def amounts(ax):
    return sorted(int(text) for text in labels(ax) if text.isdigit())


def test_all_periods_are_summed_and_the_picture_says_so():
    ax = mg.plot_plan(mg.priority_plan(seasons(), ["cost"]))
    assert amounts(ax) == [18, 18]
    assert "sums over all 2 periods" in caption(ax)
    assert {"Mill  (20, 2 unused)", "Depot\n(full in Feb, keeps up to 4)"} <= set(labels(ax))


def test_one_period_has_its_own_shipments_and_stock():
    plan = mg.priority_plan(seasons(), ["cost"])
    january, february = (mg.plot_plan(plan, period=name) for name in ("Jan", "feb"))
    assert (amounts(january), amounts(february)) == ([4, 8], [10, 14])
    assert {"Mill  (10, 2 unused)", "Depot\n(keeps 4)", "Shop  (4)"} <= set(labels(january))
    assert {"Mill  (10)", "Depot  (full at 10)"} <= set(labels(february))
    assert "leave in Feb" in caption(february)
    with pytest.raises(mg.InputError, match="no period is called 'May'"):
        mg.plot_plan(plan, period="May")


def test_periods_across_show_stock_as_an_arc():
    ax = mg.plot_plan(mg.priority_plan(seasons(), ["cost"]), layout="periods")
    (stock,) = drawn(ax, "stock-")
    assert stock.get_xydata()[[0, -1]].round(6).tolist() == [[0.3, -1], [1.3, -1]]
    assert amounts(ax) == [4, 4, 8, 10, 14]


def test_changes_are_of_one_period_or_of_all():
    plans = [mg.priority_plan(seasons(), [name]) for name in ("cost", "time")]
    pos = {"Mill": (0, 0), "Depot": (1, 1), "Shop": (2, 0)}
    summed = mg.plot_changes(*plans, pos=pos)
    assert {"+18 road", "−18 rail"} <= set(labels(summed))
    assert "sums over all periods" in caption(summed)
    assert {"+8 road", "−8 rail"} <= set(labels(mg.plot_changes(*plans, pos=pos, period="Jan")))
    bars = [each.get_text() for each in mg.plot_changes(*plans).get_yticklabels()]
    assert bars[:2] == ["Mill to Depot by rail (Jan)", "Mill to Depot by rail (Feb)"]


def test_plants_and_depots_lie_over_the_towns_and_are_all_named():
    ax = mg.plot_plan(mg.priority_plan(regional_firm(20, 300), ["cost"]))
    plants, depots, towns = (drawn(ax, kind)[0] for kind in ("origin", "depot", "destination"))
    assert plants.zorder > depots.zorder > towns.zorder
    names = {text.split("\n")[0] for text in labels(ax)}
    assert {"Plant 0", "Plant 1", *(f"Depot {at}" for at in range(20))} <= names
    assert {"plant", "depot", "town"} <= set(legend(ax))
    assert overlaps(ax) == []


def test_unused_lanes_that_would_make_a_web_are_left_out():
    plan = mg.priority_plan(regional_firm(3, 25), ["cost"])
    assert drawn(mg.plot_plan(plan), "unused lanes") == []
    assert drawn(mg.plot_plan(plan, unused_lanes=True), "unused lanes")
