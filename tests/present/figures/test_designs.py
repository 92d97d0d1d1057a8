"""Curves that are made of pieces, and plans that close sites."""

import pytest

import motp_graph as mg
from tests.pictures import drawn, labels, legend
from tests.present.designs import design_case, three_sites, unproven
from tests.present.figures.test_curves import clashes

PIECES = [[(20, 100), (40, 80)], [(70, 80), (90, 60)], [(150, 20)]]


@pytest.fixture(scope="module")
def curve():
    return mg.efficient_curve(three_sites())


def points(ax, kind):
    return [list(map(tuple, line.get_xydata())) for line in drawn(ax, kind)]


def small_print(ax):
    return " ".join(labels(ax)).replace("\n", " ")


def test_each_piece_is_a_line_of_its_own_with_what_changes_there(curve):
    ax = mg.plot_curve(curve, chosen=curve.at(time=50))
    assert points(ax, "curve") == PIECES
    assert points(ax, "ends") == [[(20, 100), (40, 80), (90, 60), (150, 20)]]
    assert points(ax, "an end that") == [[(70, 80)]]
    assert points(ax, "a jump")[1] == [(90, 60), (150, 60), (150, 20)]
    assert points(ax, "chosen plan") == [[(150, 20)]]
    marks = {x.get_text(): x.xy for x in ax.texts if x.get_text().startswith("open")}
    assert marks == {
        "open Agra": (20, 100),
        "open Bhuj, close Agra": (70, 80),
        "open Kota, close Bhuj": (150, 20),
    }
    assert "λ" not in small_print(ax) and "proven" not in small_print(ax)
    assert clashes(ax) == []


def test_among_many_separate_plans_the_marks_that_do_not_fit_are_counted():
    curve = design_case("whole_loads")
    ax = mg.plot_curve(curve)
    marks = [x for x in labels(ax) if "load" in x or "design" in x]
    assert f"Not labelled: {len(curve.pieces) - len(marks)} pieces." in labels(ax)
    assert clashes(ax) == []


def test_a_picture_says_what_is_not_proven(curve):
    rough = unproven(curve, 0.0312)
    assert "a jump, with no plans" in legend(mg.plot_curve(curve))
    assert "a jump, with no known plans" in legend(mg.plot_curve(rough))
    for ax in (mg.plot_curve(rough), mg.plot_shares(rough), mg.plot_plan(rough.plan(0))):
        assert "is not proven: a plan may be better by up to 3.2%." in small_print(ax)
    left, _ = mg.plot_comparison(mg.compare(curve, unproven(curve, None)))
    assert "The curve “after” is not proven: it is not known" in small_print(left)
    assert "“before”" not in small_print(left) and clashes(left) == []


def test_curves_by_their_averages_keep_their_pieces():
    scenarios = mg.compare_scenarios(three_sites(), {"half": "Town.demand=5"})
    lines = points(mg.plot_scenarios(scenarios), "curve")
    assert lines[:3] == [[(cost, time / 10) for cost, time in piece] for piece in PIECES]
    assert lines[3:] == [[(15, 10), (25, 8)], [(65, 8), (75, 6)], [(145, 2)]]


def test_shares_hold_across_a_jump(curve):
    rail, _ = (band.get_paths()[0] for band in mg.plot_shares(curve).collections[:2])
    shares = {25: 0.75, 55: 0, 75: 0.75, 120: 0, 152: 0}
    for cost, share in shares.items():
        assert not rail.contains_point((cost, share + 0.02))
        assert not share or rail.contains_point((cost, share - 0.02))


@pytest.mark.parametrize(("layout", "key"), [("layers", "closed"), ("graph", "closed origin")])
def test_closed_sites_are_faint_and_have_a_key(curve, layout, key):
    ax = mg.plot_plan(curve.plan(0), layout=layout)
    colours = {x.get_text().split()[0]: x.get_color() for x in ax.texts if x.get_text()}
    assert colours["Bhuj"] == colours["Kota"] != colours["Agra"]
    assert key in legend(ax) and not {"unused supply", "full lane"} & set(legend(ax))


def test_changes_name_the_sites_that_open_and_close(curve):
    ax = mg.plot_changes(curve.plan(0), curve.plan(-1), layout="graph")
    assert "Opened: Kota. Closed: Agra." in small_print(ax)
    assert len(points(ax, "closed")[0]) == 2
