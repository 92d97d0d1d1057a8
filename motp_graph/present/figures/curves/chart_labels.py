"""The labels of the curves on a chart."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox

from motp_graph.model.column import Floats
from motp_graph.model.numbers import Exact, readable, readable_weight
from motp_graph.present.figures.curves.series import ALL_LABELLED, Series
from motp_graph.present.figures.drawing.canvas import GREY, INK, POINTS
from motp_graph.present.figures.drawing.labels import Labeller, Spot, around

_ABOVE, _BELOW = (45, 20, 70, 0, 90), (225, 200, 250, 180, 270)
ANYWHERE = (*_ABOVE, *_BELOW, 135, 315)


class Drawn(NamedTuple):
    series: Series
    label: str | None
    line: Line2D


def xy_of(line: Line2D) -> Floats:
    return np.asarray(line.get_xydata(), float)


class Placer:
    """Places labels, and keeps the thin line that leads to a far one out of all the others."""

    def __init__(self, ax: Axes) -> None:
        self.labeller, self._ax = Labeller(ax), ax
        self._boxes: list[Bbox] = []

    def place(self, text: str, spots: list[Spot], size: float = 8, colour: str = INK) -> bool:
        ax, pixels = self._ax, self._ax.figure.dpi / POINTS
        for anchor, way in spots:
            leader = ax.transData.transform(anchor) + pixels * np.linspace((0, 0), way, 40)
            if any(box.count_contains(leader) for box in self._boxes):
                continue
            if label := self.labeller.place(text, [(anchor, way)], size, colour):
                self._boxes.append(label.get_window_extent().padded(pixels))
                self.labeller.avoid(ax.transData.inverted().transform(leader), 0.5)
                return True
        return False


def _brief_totals(point: Sequence[Exact]) -> str:
    """Return a label such as "(1260, 1290)", or "" if the numbers are too long."""
    totals = list(map(readable, point))
    return f"({', '.join(totals)})" if len("".join(totals)) <= 12 else ""


def label_all(placer: Placer, drawn: Drawn) -> None:
    series, xy, named = drawn.series, xy_of(drawn.line), drawn.series.named
    for corner in named:
        totals = _brief_totals(series.points[corner]) if len(xy) <= ALL_LABELLED else ""
        spots = around(tuple(xy[corner]), (6, 10, 18), (*_ABOVE, 10))
        spots += around(tuple(xy[corner]), (6, 10, 18, 28), ANYWHERE)
        if not totals or not placer.place(f"{corner}: {totals}", spots):
            placer.place(str(corner), spots)
    if not series.weights:
        return
    for before, after in pairwise(named):
        segment = (before + after) // 2
        middle = tuple((xy[segment] + xy[segment + 1]) / 2)
        spots = around(middle, (4, 9, 16, 26), _BELOW) + around(middle, (4, 9), _ABOVE)
        placer.place(f"λ = {readable_weight(series.weights[segment])}", spots, colour=GREY)


def label_ends(placer: Placer, curves: list[Drawn]) -> None:
    ends = {tuple(each.series.points[at]): (each, at) for each in curves[::-1] for at in (0, -1)}
    for point, (drawn, at) in ends.items():
        if totals := _brief_totals(point):
            spots = around(tuple(xy_of(drawn.line)[at]), (6, 10), ANYWHERE)
            placer.place(totals, spots, colour=to_hex(drawn.line.get_color()))
