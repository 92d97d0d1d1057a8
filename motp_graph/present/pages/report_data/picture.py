"""Where the page draws each site, and what lies under the flows.

Positions are fractions of the picture's width and height, from its top left.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from motp_graph.analysis.curves.curve_data import CurveData
from motp_graph.model.column import Floats, Indices
from motp_graph.model.tables.model import Model
from motp_graph.present.layout.arrange import Layout, Positions, arrange
from motp_graph.present.layout.emphasis import shows_unused
from motp_graph.present.layout.layers import layer_numbers, with_few_crossings
from motp_graph.present.layout.site_graph import SiteGraph
from motp_graph.present.layout.world import CREDIT, outlines

_MOST_ROUTES = 20_000  # to draw as unused; more would be a grey wash and a heavy file
_MAP_GRID = 4000  # outlines are in whole steps of this many across and down
_MAP_SHAPES = 0.72, 1.0  # the least and the most height for a width of 1


def picture_data(
    curve: CurveData, ever_used: list[int], layout: Layout, pos: Positions
) -> dict[str, Any]:
    """One position for each site, kept along the whole curve so that only the arcs move."""
    model = curve.model
    used = _routes(model, model.lane_of_leg[ever_used])
    site_graph = SiteGraph.of(model)
    arrangement = arrange(site_graph, layout, pos, used)
    is_map, aspect = arrangement.kind == "map", arrangement.aspect
    if arrangement.spots is None:
        spots, low, high = _in_layers(curve, used), np.array([0, -1]), np.array([1, 0])
    else:
        spots = arrangement.spots
        low, high = np.nanmin(spots, axis=0), np.nanmax(spots, axis=0)
        if is_map:
            low, high = _window(low, high, aspect or 1)
    size = high - low

    def fitted(points: Floats) -> Floats:
        """Along an axis with no extent, everything lies in the middle."""
        shares = np.where(size > 0, (points - low) / np.where(size > 0, size, 1), 0.5)
        return np.asarray(shares * [1, -1] + [0, 1])

    is_placed = ~np.isnan(spots[:, 0])
    routes = _routes(model, np.arange(len(model.lanes)))
    routes = routes[is_placed[routes].all(axis=1)]
    layers = outlines(low[0], low[1], high[0], high[1], 1000)._asdict() if is_map else {}
    return {
        "kind": arrangement.kind,
        "shape": float(aspect * size[1] / size[0]) if aspect and size.all() else None,
        "spots": [
            spot if is_there else None
            for spot, is_there in zip(fitted(spots).round(6).tolist(), is_placed, strict=True)
        ],
        "rows": [[fitted(np.array([0, y]))[1], text] for y, text in arrangement.rows],
        "columns": [[fitted(np.array([x, 0]))[0], text] for x, text in arrangement.columns],
        "routes": routes.ravel().tolist() if len(routes) <= _MOST_ROUTES else None,
        "showsRoutes": shows_unused(site_graph, arrangement),
        "outlines": {name: _path(map(fitted, lines)) for name, lines in layers.items()},
        "grid": _MAP_GRID,
        "credit": CREDIT if is_map else "",
    }


def _routes(model: Model, rows: Indices) -> Indices:
    """The sites at the ends of these lanes, each pair once."""
    lanes, count = model.lanes, len(model.sites)
    keys = np.unique(lanes.tails[rows] * count + lanes.heads[rows])
    return np.column_stack(np.divmod(keys, count))


def _in_layers(curve: CurveData, used: Indices) -> Floats:
    model, last = curve.model, len(curve.points) - 1
    sites = range(len(model.sites))
    layer = layer_numbers(model, sites, map(tuple, used.tolist()))
    rows = [row for corner in (0, last // 2, last) for row in curve.plan(corner).amounts]
    links = list(map(tuple, _routes(model, model.lane_of_leg[rows]).tolist()))
    depth = max(1, *layer.values())
    columns = with_few_crossings(
        [[s for s in sites if layer[s] == at] for at in range(depth + 1)], links
    )
    spots = np.zeros((len(sites), 2))
    for at, column in enumerate(columns):
        for rank, site in enumerate(column):
            spots[site] = at / depth, -(rank + 0.5) / len(column)
    return spots


def _window(low: Floats, high: Floats, aspect: float) -> tuple[Floats, Floats]:
    """Return a map window with a margin round the places, shaped for both desks and phones."""
    width, height = (high - low) * [1, aspect]
    margin = 0.16 * max(width, height) or 1
    width, height = width + margin, height + margin
    flattest, tallest = _MAP_SHAPES
    half = np.array([max(width, height / tallest), max(height, width * flattest) / aspect]) / 2
    return (low + high) / 2 - half, (low + high) / 2 + half


def _path(lines: Iterable[Floats]) -> str:
    """Return SVG path data. It uses relative steps, because those are shorter to write."""
    steps = (np.diff(np.rint(line * _MAP_GRID).astype(int), axis=0, prepend=0) for line in lines)
    return "".join(
        f"M{each[0, 0]} {each[0, 1]}l" + " ".join(map(str, each[1:].ravel().tolist()))
        for each in steps
        if each[1:].any()
    ).replace(" -", "-")
