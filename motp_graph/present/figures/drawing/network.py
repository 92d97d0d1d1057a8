"""Drawing arcs between places with known positions: on a map, a plane, a graph or over time."""

import math
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from motp_graph.model.column import Floats, Indices
from motp_graph.present.figures.drawing.arc_paths import arc_paths
from motp_graph.present.figures.drawing.arcs import (
    MANY,
    THINNEST,
    UNUSED_LANE,
    Arc,
    ArcPainter,
    largest,
)
from motp_graph.present.figures.drawing.canvas import SMALLEST, add_legend, size_in_points
from motp_graph.present.figures.drawing.labels import unlabelled
from motp_graph.present.figures.drawing.marks import Mark, draw_marks, label_marks
from motp_graph.present.figures.drawing.place_axes import PlaceAxes
from motp_graph.present.layout.arrange import Arrangement

_WIDEST, _LABELLED_ARCS, _LABELLED_ON_A_MAP = 16, 130, 60
_SHORTEST_WITH_ARROW, _MOST_INK = 14, 0.13
_MOST_NAMED = 150  # with no more places than this, every place is named
_FEW_HUBS = 12  # with no more hubs than this, they are named as boldly as the other places
_SHARES = (0.5, 0.4, 0.6, 0.3)
_LABEL_DISTANCES = {"map": (5, 14, 24, 36), "layers": (4,)}  # in points, from a place to its name


def draw_network(
    ax: Axes,
    arrangement: Arrangement,
    marks: Mapping[int, Mark],
    arcs: Sequence[Arc],
    unused: Indices,
    *,
    has_arrows: bool,
    unit: str | None,
    faint: str = UNUSED_LANE,
) -> list[str]:
    """Draw the places and arcs, and return sentences about what was left out.

    `unused` has the ends of the lanes to draw faintly.
    """
    place_axes = PlaceAxes(ax, arrangement)
    points, labeller, kind = place_axes.points, place_axes.labeller, arrangement.kind
    lengths = [float(np.hypot(*(points[arc.head] - points[arc.tail]))) for arc in arcs]
    scale = _scale(arcs, lengths, math.prod(size_in_points(ax)))
    painter = ArcPainter(ax, scale, place_axes.in_data)

    # Past a few thousand, parallel unused lanes would lie within a line's width of each other.
    unused = np.unique(np.sort(unused), axis=0) if len(unused) > 5 * MANY else unused
    paths = arc_paths(
        points,
        [*((arc.tail, arc.head) for arc in arcs), *unused.tolist()],
        [painter.width(arc.amount) + arc.outline_width for arc in arcs] + [THINNEST] * len(unused),
        bend=0.07 if kind == "map" and not len(unused) else 0,
    )
    painter.draw_unused(paths[len(arcs) :], faint)
    painter.draw(dict(zip(arcs, paths, strict=False)))
    if has_arrows:
        painter.add_arrows(_needing_arrows(arrangement, marks, arcs, lengths), labeller)

    is_crowded = len(marks) > _MOST_NAMED
    zoom = min(1, max(0.25, _spacing(points[list(marks)]) / 16)) if is_crowded else 1
    minor = [at for at, mark in marks.items() if mark.rank == "hub" and not mark.remark]
    minor = minor if len(minor) > _FEW_HUBS else []
    hidden = set(minor if is_crowded else ())
    shown = {at: mark for at, mark in marks.items() if at not in hidden}
    keys = draw_marks(ax, shown, place_axes.spots, zoom)
    prominent = [at for at, mark in shown.items() if mark.is_prominent]
    labeller.avoid(place_axes.spots[prominent], 3 * max(zoom, 0.8))
    labeller.spare(place_axes.spots[list(shown)], 3 * zoom)
    painter.add_product_markers(labeller)
    add_legend(ax, painter.keys(unit) + keys)

    if kind == "periods":  # the row and the column name a place
        marks = {at: mark._replace(name="") for at, mark in marks.items() if mark.remark}
        minor = []
    name = partial(label_marks, labeller, marks, place_axes.spots)
    reaches = _LABEL_DISTANCES.get(kind, (4, 14))
    most = _MOST_NAMED if not is_crowded or kind in ("map", "layers") else _MOST_NAMED // 3
    named = name(marks.keys() - set(minor), reaches, most, kind == "layers")
    is_few = len(arcs) <= (_LABELLED_ON_A_MAP if kind == "map" else _LABELLED_ARCS)
    labelled = painter.label_amounts(labeller, _SHARES, SMALLEST) if is_few else 0
    if not is_crowded:
        named += name(minor, (3,), most)
    missing = unlabelled(place=len(marks) - named, amount=len(arcs) - labelled)
    return place_axes.omissions + painter.omissions() + missing


def _needing_arrows(
    arrangement: Arrangement, marks: Mapping[int, Mark], arcs: Sequence[Arc], lengths: list[float]
) -> list[Arc]:
    """Choose the largest arcs that can fit an arrow.

    An arc to a later period needs none. Among many, nor does one from a depot to a destination.
    """
    long = [arc for arc, x in zip(arcs, lengths, strict=True) if not 1 <= x < _SHORTEST_WITH_ARROW]
    if arrangement.kind == "periods" and (spots := arrangement.spots) is not None:
        long = [arc for arc in long if spots[arc.head, 0] <= spots[arc.tail, 0]]
    elif len(arcs) > _LABELLED_ON_A_MAP:
        last_step = "depot", "destination"
        long = [arc for arc in long if (marks[arc.tail].rank, marks[arc.head].rank) != last_step]
    return long[: MANY if len(arcs) <= MANY else _LABELLED_ARCS]


def _scale(arcs: Sequence[Arc], lengths: list[float], area: float) -> float:
    """Choose the points of width for each unit, so that arcs stay slim and cover little area."""
    ink = sum(float(arc.amount) * length for arc, length in zip(arcs, lengths, strict=True))
    widest = max(5, min(_WIDEST, 0.22 * float(np.median(lengths or [np.inf]))))
    return min(widest / largest(arcs), _MOST_INK * area / ink if ink else np.inf)


def _spacing(points: Floats) -> float:
    """How far a typical place is from its nearest neighbour."""
    sample = points[:: max(1, len(points) // 50)]
    distances = np.hypot(*(points[:, None] - sample).T)
    return float(np.median(np.where(distances > 0, distances, np.inf).min(axis=1)))
