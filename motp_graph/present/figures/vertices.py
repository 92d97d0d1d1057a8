"""Extreme efficient points: beside their weight triangle for three objectives, else as lines."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Normalize

from motp_graph.analysis.vertices import Vertices
from motp_graph.model.checking import checked
from motp_graph.model.column import Floats
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import readable
from motp_graph.model.words import counted
from motp_graph.present.figures import canvas
from motp_graph.present.figures.canvas import GREY, INK
from motp_graph.present.figures.labels import Labeller, around, on

_TRIANGLE = np.array([[0, 0], [1, 0], [0.5, math.sqrt(3) / 2]])
_MOST_NUMBERED = 40
_COLOURS = colormaps["viridis"]


@checked
def plot_vertices(vertices: Vertices, ax: Axes | None = None) -> Axes:
    """Draw the extreme efficient points.

    Three objectives are the two axes and the colour, and a new figure has the weight triangle
    beside them. With any other number, each point is a line across one axis for each objective.
    """
    count = len(vertices.problem.objectives)
    if count == 3 and ax is None:
        figure = canvas.new_figure(13, 5.6)
        plot_weights(vertices, canvas.add_axes(figure, 7.6, 0.5, 5.2, 4.4))
        ax = canvas.add_axes(figure, 1.1, 0.7, 5, 4.2)
    ax = ax or canvas.chart_axes(max(5, 1.6 * count), 4)
    (_draw_scatter if count == 3 else _draw_lines)(ax, vertices)
    title = counted(len(vertices.points), "extreme efficient point")
    canvas.set_title(ax, title + ", cut short" * (not vertices.complete))
    return ax


@checked
def plot_weights(vertices: Vertices, ax: Axes | None = None) -> Axes:
    """Draw the triangle of weights on three objectives, in regions where each point is best.

    Each objective is first scaled by its range, or one with large numbers would fill it.
    """
    names = vertices.problem.objectives
    if len(names) != 3:
        raise InputError(f"the weight triangle needs three objectives, and there are {len(names)}")
    ax = ax or canvas.drawing_axes(5.2, 4.4)
    points = np.array(vertices.points, float)
    spans = np.ptp(points, axis=0)
    polygons = {}
    for corner in range(len(points)):
        if region := vertices.region(corner):
            scaled = np.array(region, float) * np.where(spans > 0, spans, 1)
            polygons[corner] = scaled / scaled.sum(axis=1, keepdims=True) @ _TRIANGLE
    shades = _shades(points[:, 2])
    fills = _COLOURS(shades[list(polygons)])
    edge = min(0.7, 8 / math.sqrt(len(points)))
    ax.add_collection(
        PolyCollection(list(polygons.values()), fc=fills, ec="white", lw=edge, gid="regions")
    )
    ax.fill(*_TRIANGLE.T, fill=False, edgecolor=INK, linewidth=0.8)
    ax.set(xlim=(-0.1, 1.1), ylim=(-0.08, 0.94), aspect="equal")
    ax.apply_aspect()
    ax.set_axis_off()
    for (x, y), name in zip(_TRIANGLE, names, strict=True):
        text = f"all on {name}"
        ax.text(
            x, y + (0.03 if y else -0.04), text, ha="center", va="center", **canvas.lettering(text)
        )
    labeller = Labeller(ax)
    for corner, polygon in polygons.items() if len(points) <= _MOST_NUMBERED else ():
        area, centre = _area_and_centre(polygon)
        if area > 0.002:
            labeller.place(
                str(corner), on([tuple(centre)]), 8, "white" if shades[corner] < 0.6 else INK
            )
    note = "Weights on the objectives, each scaled by its range."
    canvas.set_title(
        ax, "Where each point is best", note + " Blank: not yet known." * (not vertices.complete)
    )
    return ax


def _shades(totals: Floats) -> Floats:
    return np.asarray(Normalize(totals.min(), totals.max())(totals))


def _area_and_centre(polygon: Floats) -> tuple[float, Floats]:
    following = np.roll(polygon, -1, axis=0)
    crosses = polygon[:, 0] * following[:, 1] - polygon[:, 1] * following[:, 0]
    return abs(crosses.sum()) / 2, crosses @ (polygon + following) / (3 * crosses.sum() or 1)


def _draw_scatter(ax: Axes, vertices: Vertices) -> None:
    points, names = np.array(vertices.points, float), vertices.problem.objectives
    is_few = len(points) <= _MOST_NUMBERED
    dots = ax.scatter(
        points[:, 0],
        points[:, 1],
        c=points[:, 2],
        cmap=_COLOURS,
        s=46 if is_few else 8,
        ec=INK,
        lw=0.5 * is_few,
        zorder=3,
    )
    canvas.style_chart(ax, f"total {names[0]}", f"total {names[1]}")
    ax.margins(0.09)
    ax.autoscale_view()
    bar = ax.figure.colorbar(dots, cax=ax.inset_axes((1.03, 0, 0.03, 1)))
    bar.ax.yaxis.set_major_formatter(canvas.tick_text)
    bar.ax.tick_params(labelsize=8, color=GREY)
    bar.set_label(f"total {names[2]}", **canvas.lettering(names[2]))
    if is_few:
        labeller = Labeller(ax)
        labeller.avoid(points[:, :2], 3.5)
        for corner, (x, y, _) in enumerate(points):
            labeller.place(str(corner), around((x, y), (5, 13, 22), (45, 225, 0, 180, 90, 270)))


def _draw_lines(ax: Axes, vertices: Vertices) -> None:
    points, names = np.array(vertices.points, float), vertices.problem.objectives
    heights = np.column_stack([_shades(totals) for totals in points.T])
    lines = [np.column_stack([np.arange(len(names)), row]) for row in heights]
    faintness = min(0.9, 9 / math.sqrt(len(points)))
    ax.add_collection(
        LineCollection(lines, colors=_COLOURS(heights[:, 0]), lw=1.1, alpha=faintness)
    )
    for at, (name, totals) in enumerate(
        zip(names, zip(*vertices.points, strict=True), strict=True)
    ):
        ax.plot([at, at], [0, 1], color=INK, linewidth=1)
        for y, text in ((1.04, readable(max(totals))), (-0.08, f"{readable(min(totals))}\n{name}")):
            ax.text(at, y, text, ha="center", va="center", **canvas.lettering(text))
    ax.set(xlim=(-0.3, len(names) - 0.7), ylim=(-0.16, 1.1))
    ax.set_axis_off()
