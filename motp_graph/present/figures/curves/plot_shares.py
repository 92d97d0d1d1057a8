"""Each mode's share of the amount along a curve."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from motp_graph.analysis.curves.curve import Curve
from motp_graph.faces.checking import checked
from motp_graph.faces.face import inside
from motp_graph.model.numbers import ratio
from motp_graph.model.units import total_unit
from motp_graph.present.figures.curves.chart import with_unit
from motp_graph.present.figures.drawing import canvas
from motp_graph.present.figures.drawing.canvas import Properties
from motp_graph.present.figures.drawing.labels import width_for_names
from motp_graph.present.style import mode_looks, spread

_STOPS = 400


@checked
def plot_shares(curve: Curve, ax: Axes | None = None) -> Axes:
    """Draw how each mode's share of the amount changes from the cheapest plan to the fastest."""
    problem = curve.problem
    ax = ax or canvas.chart_axes(6.2, 3.4, right=width_for_names(problem.modes, 1.2))
    modes, name = problem.modes, problem.objectives[0]
    points, every = curve.points, inside(curve).pieces[0].mode_loads()
    corners = spread(points, 1500)
    base = canvas.baseline_of([point[0] for point in points])
    costs = np.array([float(points[corner][0] - base) for corner in corners])
    most = max(sum(every[corner]) for corner in corners) or 1
    loads = np.array([[float(ratio(x, most)) for x in every[corner]] for corner in corners])
    if len(points) == 1:  # one plan fills the width
        costs, loads = costs + np.array([-0.5, 0.5]) * (abs(costs[0]) or 1), loads[[0, 0]]
    # Along a segment the loads are linear, but through hubs their sum changes, so shares bend.
    stops = np.union1d(np.linspace(0, len(costs) - 1, _STOPS), range(len(costs)))
    costs, *columns = (np.interp(stops, range(len(x)), x) for x in (costs, *loads.T))
    shares = np.array(columns) / np.maximum(np.sum(columns, axis=0), np.finfo(float).tiny)

    keys: list[tuple[Artist, str]] = []
    floor = np.zeros(len(costs))
    for mode, look, share in zip(modes, mode_looks(modes), shares, strict=True):
        if share.any():
            fill: Properties = {"facecolor": look.colour, "hatch": look.hatch, "edgecolor": "white"}
            band = ax.fill_between(costs, floor, floor + share, linewidth=0.8, **fill)
            keys.append((band, str(mode) or "all lanes"))
            floor = floor + share
    unit = total_unit(name, problem.units)
    across = with_unit(canvas.counted_from(f"total {name}", base), unit)
    canvas.style_chart(ax, across, "share of the amount")
    if len(points) == 1:
        ax.set_xticks([float(points[0][0])])
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.set(xlim=(costs[0], costs[-1]), ylim=(0, 1))
    canvas.add_legend(ax, keys[::-1], loc="upper left", bbox_to_anchor=(1, 1))
    canvas.set_title(ax, "The modes along the curve")
    return ax
