"""A result as the chart needs it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from motp_graph.analysis.curves.bottleneck_curve import BottleneckData
from motp_graph.analysis.curves.curve_data import CurveData
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.model import Model
from motp_graph.present.figures.drawing.canvas import Properties
from motp_graph.present.style import spread

Points: TypeAlias = Sequence[Sequence[Exact]]

ALL_LABELLED, _SOME_LABELLED = 14, 8


@dataclass(frozen=True)
class Series:
    """What the chart needs to know of one result."""

    model: Model
    points: Points
    up: str  # what the second coordinate is
    noun: str  # what one point is called
    line: Properties  # of the line through the points
    is_total: bool = True  # whether the second coordinate is a total, and so has an average
    delivered: Exact | None = None  # by every plan, if that is one amount
    has_every_dot: bool = False
    weights: Sequence[Exact] = ()  # of the segments
    aside: str = ""  # what the title adds
    note: str = ""  # the small print under it

    @property
    def names(self) -> tuple[str, str]:
        return self.model.objectives[0], self.up

    @property
    def up_measure(self) -> str:
        """The measure whose total, average or greatest value the second coordinate is."""
        names = (self.up, self.up.removeprefix("average "))
        return next((x for x in names if x in self.model.measures), "") or self.model.time_measure

    @property
    def named(self) -> list[int]:
        """The points that get a label."""
        is_short = len(self.points) <= ALL_LABELLED
        return spread(self.points, ALL_LABELLED if is_short else _SOME_LABELLED)


def series_of(curve: CurveData | BottleneckData) -> Series:
    model, points = curve.model, curve.points
    if isinstance(curve, CurveData):
        line: Properties = {"linewidth": 1.6}
        return Series(
            model,
            points,
            model.objectives[1],
            "corner",
            line,
            delivered=curve.always_delivered,
            weights=curve.pieces[0].weights,
        )
    line = {"linewidth": 1, "linestyle": ":", "drawstyle": "steps-post"}
    return Series(
        model, points, "slowest lane used", "pair", line, is_total=False, has_every_dot=True
    )


def average_series(curve: CurveData) -> Series:
    """The curve by its average time, which can stand beside one that delivers another amount."""
    points = [(cost, ratio(time, curve.delivered[0])) for cost, time in curve.points]
    total = series_of(curve)
    return replace(total, points=points, up=f"average {total.up}", is_total=False, weights=())
