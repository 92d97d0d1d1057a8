"""Curves that share axes, and comparisons. What touches what is measured on the drawn page."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox

import motp_graph as mg
from examples import instances
from motp_graph.faces.face import inside
from motp_graph.present.figures.plans.plot_changes import plot_audit
from tests.reference import solvable
from tests.support import ROOT


def drawn(ax, gid):
    return [line for line in ax.lines if line.get_gid() == gid]


def labels(ax):
    return [text.get_text() for text in ax.texts if text.get_text()]


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def clashes(ax):
    """Each label, or the legend, that touches another, a line or a marker."""
    ax.figure.canvas.draw()
    boxes = [(x.get_text(), Text.get_window_extent(x)) for x in ax.texts if x.get_text()]
    boxes.append(("the legend", ax.get_legend().get_window_extent()))
    found = [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    for leader in (text.arrow_patch for text in ax.texts if text.arrow_patch):
        path = leader.get_transform().transform_path(leader.get_path())
        found += [(x, "a leader") for x, box in boxes if path.intersects_bbox(box, filled=False)]
    for line in ax.lines:
        path, pixels = ax.transData.transform_path(line.get_path()), ax.figure.dpi / 72
        for name, box in boxes:
            if line.get_linestyle() == "None":
                touches = box.padded(line.get_markersize() / 2 * pixels).count_contains(
                    path.vertices
                )
            else:
                wider = box.padded(line.get_linewidth() / 2 * pixels)
                touches = path.intersects_bbox(wider, filled=False)
            found += [(name, line.get_gid())] * bool(touches)
    return found


def holds_everything(ax):
    points = np.vstack([line.get_xydata() for line in ax.lines])
    return Bbox(ax.viewLim.get_points()).count_contains(points) == len(points)


def one_route(cost, time, amount=1, **options):
    problem = mg.Problem.from_arrays([amount], [amount], [[cost]], [[time]], **options)
    return mg.efficient_curve(problem)


def freight(*shape):
    return mg.Problem.from_arrays(*instances.freight(*shape))


@pytest.fixture
def curves(warehouses):
    problems = warehouses.without("air"), warehouses, warehouses.with_changes("rail.cost=+60%")
    return list(map(mg.efficient_curve, problems))


@pytest.mark.parametrize("find", [mg.efficient_curve, mg.bottleneck_curve])
@pytest.mark.parametrize("shape", [(2, 3), (4, 5), (8, 20), (25, 25)])
def test_the_labels_of_one_curve_touch_nothing(find, shape):
    curve = find(freight(*shape))
    ax = mg.plot_curve(curve, chosen=curve.plan(len(curve.points) // 3))
    assert clashes(ax) == []
    numbers = {label.partition(":")[0] for label in labels(ax)}
    assert {"0", str(len(curve.points) - 1)} <= numbers


def test_crowded_corners_keep_their_totals(curves):
    ax = mg.plot_curve(curves[1], chosen=curves[1].at(cost=2060))
    assert {"2: (2200, 630)", "3: (2240, 620)"} <= set(labels(ax))
    assert clashes(ax) == []


@settings(max_examples=8)
@given(solvable(top=20), solvable(top=20))
def test_labels_touch_nothing_on_any_two_curves(one, other):
    ax = mg.plot_curve(mg.efficient_curve(one.problem()))
    assert clashes(ax) == []
    mg.plot_curve(mg.efficient_curve(other.problem()), ax)
    assert clashes(ax) == []
    assert holds_everything(ax)


def test_curves_share_the_limits_the_legend_and_one_axis_of_averages(curves):
    ax, names = None, ["_no air", "$as$ it is", None]
    for curve, name in zip(curves, names, strict=True):
        ax = mg.plot_curve(curve, ax, label=name, chosen=curve.plan(1))
        assert clashes(ax) == []
        assert holds_everything(ax)
    lines = drawn(ax, "curve")
    assert [list(map(tuple, x.get_xydata())) for x in lines] == [x.points for x in curves]
    assert len({to_hex(line.get_color()) for line in lines}) == 3
    assert legend(ax) == ["_no air", "$as$ it is", "curve 3", "chosen plan"]
    assert ax.get_title("left") == "Efficient cost and time: 3 curves"
    assert len(ax.child_axes) == 1
    assert {"(1260, 1290)", "(2200, 720)", "(3620, 400)"} == set(labels(ax))


def test_a_given_colour_is_used_and_not_given_again(curves):
    second = drawn(mg.plot_curve(curves[1], mg.plot_curve(curves[0])), "curve")[1].get_color()
    ax = mg.plot_curve(curves[0], color=second, label="first")
    assert legend(ax) == ["first", "ideal point"]
    for curve in curves[1:]:
        mg.plot_curve(curve, ax)
    colours = [line.get_color() for line in drawn(ax, "curve")]
    assert (colours[0], len(set(colours))) == (second, 3)
    with pytest.raises(mg.InputError, match="'reddish' is not a colour"):
        mg.plot_curve(curves[0], color="reddish")


def test_no_axis_of_averages_where_the_amounts_differ():
    ax = mg.plot_curve(one_route([1, 3], [4, 2]))
    assert len(ax.child_axes) == 1
    assert mg.plot_curve(one_route([1, 3], [4, 2], amount=2), ax).child_axes == []


def test_huge_totals_count_from_one_baseline():
    huge = 10**18
    ax = mg.plot_curve(one_route([huge + 5, huge + 9], [4, 2]))
    mg.plot_curve(one_route([huge + 1, huge + 3], [4, 2]), ax)
    assert [list(line.get_xdata()) for line in drawn(ax, "curve")] == [[4, 8], [0, 2]]
    assert ax.get_xlabel() == f"total cost above {huge + 1:,}"


@pytest.mark.parametrize("maximise", [(), ("cost",), ("time",), ("cost", "time")])
def test_the_legend_gives_way_to_the_curves(maximise):
    def curve(shift):
        values = {"cost": np.array([0, 3, 9]) + shift, "time": np.array([9, 3, 0]) + shift}
        signed = [-each if name in maximise else each for name, each in values.items()]
        return one_route(*signed, maximise=maximise)

    ax = mg.plot_curve(curve(0), label="a name that is long enough to reach across half the chart")
    assert clashes(mg.plot_curve(curve(40), ax)) == []


def test_cleared_axes_start_afresh(curves):
    ax = mg.plot_curve(curves[0], Figure().add_subplot(), label="gone", own=curves[0].plan(1))
    ax.clear()
    mg.plot_curve(curves[1], ax)
    assert (legend(ax), len(ax.child_axes)) == (["ideal point"], 1)


def test_units_are_on_the_axes(warehouses):
    problem = warehouses.with_units(cost="€", time="h", amount="t")
    ax = mg.plot_curve(mg.efficient_curve(problem))
    names = ax.get_xlabel(), ax.get_ylabel(), ax.child_axes[0].get_ylabel()
    assert names == ("total cost (€)", "total time (t·h)", "average time for each unit (h)")
    assert mg.plot_curve(mg.bottleneck_curve(problem)).get_ylabel() == "slowest lane used (h)"


def test_a_curve_of_other_quantities_is_refused(warehouses):
    ax = mg.plot_curve(mg.efficient_curve(warehouses.with_units(time="h")))
    for curve, message in [
        (mg.bottleneck_curve(warehouses), "needs axes of its own"),
        (mg.efficient_curve(warehouses.with_objectives("time", "cost")), "needs axes of its own"),
        (mg.efficient_curve(warehouses.with_units(time="days")), "time in h, but .* in days"),
    ]:
        with pytest.raises(mg.InputError, match=message):
            mg.plot_curve(curve, ax)
    assert len(drawn(ax, "curve")) == 1


def test_a_comparison_shows_the_gap_and_the_moves(curves):
    comparison = mg.compare(curves[1], curves[0], names=("as it is", "without air"))
    left, right = mg.plot_comparison(comparison)
    assert legend(left) == ["as it is", "without air", "compared plans"]
    for gid in ("gap", "compared plans"):
        assert drawn(left, gid)[0].get_xydata().tolist() == [[2020, 720], [2200, 720]]
    assert "cost +180 (9%)" in labels(left)
    assert clashes(left) == []
    changes = [float(new - old) for old, new in comparison.moves.values()]
    assert sorted(bar.get_width() for bar in right.patches) == sorted(changes)
    assert not left.get_tightbbox().overlaps(right.get_tightbbox())


def test_a_comparison_of_one_objective_and_different_amounts():
    problems = (mg.Problem.from_arrays([amount], [amount], [[3]]) for amount in (4, 5))
    axes = tuple(Figure().subplots(1, 2))
    assert mg.plot_comparison(mg.compare(*map(mg.efficient_curve, problems)), axes) == axes
    assert [bar.get_height() for bar in axes[0].patches] == [12, 15]
    assert "not like for like" in " ".join(labels(axes[0]))


def test_plans_of_unlike_problems_are_not_set_side_by_side(warehouses, tmp_path):
    numbered = mg.Problem.from_arrays([3, 4], [2, 5], [[1, 3], [2, 1]], [[7, 6], [5, 9]])
    mg.write(numbered, tmp_path / "x.csv")
    for *problems, message in [
        (warehouses.with_units(cost="$"), warehouses.with_units(cost="€"), "nothing is converted"),
        (numbered, mg.read(tmp_path / "x.csv"), "look alike, but are different names"),
    ]:
        one, other = map(mg.efficient_curve, problems)
        with pytest.raises(mg.InputError, match=message):
            mg.compare(one, other)
        with pytest.raises(mg.InputError, match=message):
            mg.plot_changes(one.plan(0), other.plan(0))
        with pytest.raises(mg.InputError, match=message):
            mg.write_report(one, tmp_path / "x.html", own=other.plan(0))
    with pytest.raises(mg.InputError, match="chosen plan is of another problem, which has no time"):
        mg.plot_curve(one, chosen=mg.solve(mg.example("textbook")).limit_cost)


def test_a_change_in_the_totals_is_told_when_no_shipment_moves(warehouses):
    dearer = warehouses.with_changes("highway.cost=+1")
    before = mg.efficient_curve(warehouses).plan(0)
    after = mg.Plan.from_flows(dearer, before.flows)
    assert (
        mg.plot_changes(before, after).get_title("left") == "No shipment moves: cost +200, time 0"
    )
    assert mg.plot_changes(before, before).get_title("left") == "Nothing changes"


def test_a_partial_front_says_what_it_leaves_out(warehouses):
    with pytest.warns(mg.DataWarning):
        front = mg.whole_front(warehouses, between=(1300, None), limit=8)
    assert " ".join(labels(mg.plot_curve(front))[0].split()) == (
        "Only the points with cost at least 1300 are drawn. The limit cut the list of points short."
    )
    assert not any("points" in x for x in labels(mg.plot_curve(mg.whole_front(warehouses))))


def test_fronts_on_one_axes_have_their_curves_colours(warehouses):
    ax = mg.plot_curve(mg.whole_front(warehouses), color="red")
    mg.plot_curve(mg.whole_front(warehouses.with_changes("rail.cost=+2")), ax, color="blue")
    for kind in ("on", "off"):
        dots = drawn(ax, f"whole units, {kind} the curve")
        assert [each.get_color() for each in dots] == ["red", "blue"]


def test_an_audits_picture_names_its_marks_truly(warehouses):
    curve = mg.efficient_curve(warehouses)
    own = mg.read_plan(warehouses, ROOT / "examples" / "own_plan.csv")
    assert legend(plot_audit(mg.audit(own), inside(curve)))[1:] == ["a better plan", "your plan"]
    part = mg.Plan.from_flows(warehouses, {("W1", "M1", "air"): 30})
    assert legend(plot_audit(mg.audit(part), inside(curve)))[1:] == ["your plan, not feasible"]
