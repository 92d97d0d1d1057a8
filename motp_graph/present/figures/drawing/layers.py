"""A plan in layers: origins, hubs and destinations, joined by bands as wide as the amounts."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle

from motp_graph.model.column import Floats
from motp_graph.model.numbers import readable
from motp_graph.present.figures.drawing.arcs import THINNEST, ArcPainter, Selection, Shipment
from motp_graph.present.figures.drawing.canvas import (
    ALERT,
    GREY,
    INK,
    POINTS,
    folded_name,
    in_points,
)
from motp_graph.present.figures.drawing.labels import Labeller, around, text_size
from motp_graph.present.layout.layers import layer_numbers, untangled

MOST_OF_A_ROLE = 60
_BAR, _BETWEEN_ARCS, _WIDEST = 5, 1.6, 20
_LABEL_SHARES = (0.5, 0.12, 0.88, 0.25, 0.75, 0.38, 0.62, 0.06, 0.94)

Stop: TypeAlias = int | tuple[int, int]  # a place, or a lane's row and a layer that it passes


class Port(NamedTuple):
    shipment: Shipment
    towards: Stop


class Layers:
    """The order of the places, which is known before the size of the picture."""

    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        problem, shipments = selection.plan.problem, selection.shipments
        layer = layer_numbers(problem, selection.places, [(s.tail, s.head) for s in shipments])
        columns: list[list[Stop]] = [[] for _ in range(max([1, *layer.values()]) + 1)]
        for place in selection.places:
            columns[layer[place]].append(place)
        self.chains: dict[Shipment, list[Stop]] = {}
        for shipment in shipments:
            left, right = sorted((shipment.tail, shipment.head), key=layer.__getitem__)
            passed = [(shipment.row, at) for at in range(layer[left] + 1, layer[right])]
            for stop in passed:
                columns[stop[1]].append(stop)
            self.chains[shipment] = [left, *passed, right]
        self.columns = untangled(
            columns, [link for c in self.chains.values() for link in pairwise(c)]
        )
        self.labels = {place: self._label(place) for place in selection.places}

    def _label(self, place: int) -> str:
        at, left = self.selection.plan.problem._sites[place], self.selection.left_over(place)
        amount = "" if at.role == "hub" else f"  ({readable(at.amount)}{left and ', ' + left})"
        return folded_name(at.name) + amount

    def margins(self, size: float) -> list[float]:
        """The room that the names of the first and the last layer need, in points."""
        return [
            max(
                (text_size(self.labels[stop], size)[0] for stop in column if isinstance(stop, int)),
                default=0,
            )
            + 14
            for column in (self.columns[0], self.columns[-1])
        ]

    def lines(self, stop: Stop) -> float:
        """The height that a stop's label needs, in lines of text."""
        return self.labels[stop].count("\n") + 1 if isinstance(stop, int) else 0

    def natural_size(self) -> tuple[float, float]:
        """In inches."""
        rows = max(sum(max(0.5, self.lines(stop)) for stop in column) for column in self.columns)
        across = sum(self.margins(9)) / POINTS + 2.9 + 1.3 * (len(self.columns) - 1) + rows / 30
        return across, max(4.2, 2.2 + 0.2 * rows)


def draw_layers(ax: Axes, layers: Layers) -> None:
    drawing = _Drawing(ax, layers)
    for shipment, chain in layers.chains.items():
        path = drawing.path(shipment, chain)
        is_backward = chain[0] != shipment.tail
        drawing.painter.draw(shipment, path[::-1] if is_backward else path, with_arrow=is_backward)
    labeller = Labeller(ax)
    drawing.draw_places(labeller)
    drawing.painter.label_amounts(labeller, _LABEL_SHARES, min(8, drawing.font - 1))
    drawing.painter.add_legend(drawing.left_over_keys())


class _Drawing:
    def __init__(self, ax: Axes, layers: Layers) -> None:
        self._ax, self._layers, self._plan = ax, layers, layers.selection.plan
        width, height = in_points(ax)
        rows = max(sum(map(layers.lines, column)) for column in layers.columns)
        self.font = min(9, height / max(rows, 1) / 1.5, 9 * 0.7 * width / sum(layers.margins(9)))
        left, right = layers.margins(self.font)
        self._xs = np.linspace(left, width - right, len(layers.columns))
        self._column = {stop: at for at, column in enumerate(layers.columns) for stop in column}

        self._ports: defaultdict[tuple[Stop, int], list[Port]] = defaultdict(list)  # by stop, side
        for shipment, chain in layers.chains.items():
            for near, far in pairwise(chain):
                self._ports[near, 1].append(Port(shipment, far))
                self._ports[far, -1].append(Port(shipment, near))

        self._scale = _WIDEST / layers.selection.largest
        while self._tallest_column() > 0.92 * height and self._scale * layers.selection.largest > 2:
            self._scale *= 0.92
        self.painter = ArcPainter(ax, layers.selection, self._scale)
        self._middle = {
            stop: y for column in layers.columns for stop, y in self._stack(column, height)
        }

    def _stack_height(self, ports: list[Port]) -> float:
        widths = (max(THINNEST, float(port.shipment.amount) * self._scale) for port in ports)
        return sum(widths) + sum(_BETWEEN_ARCS + 2 * port.shipment.is_full for port in ports)

    def _spare_height(self, stop: Stop) -> float:
        if not isinstance(stop, int) or not self._layers.selection.left_over(stop):
            return 0
        left = sum(max(each, -each) for each in self._layers.selection.lefts(stop).values())
        return min(2 * _WIDEST, max(3, float(left) * self._scale))

    def _bar_height(self, stop: Stop) -> float:
        return max(2, *(self._stack_height(self._ports[stop, side]) for side in (-1, 1)))

    def _room(self, stop: Stop) -> float:
        bar, text = (
            self._bar_height(stop) + self._spare_height(stop),
            self._layers.lines(stop) * self.font,
        )
        is_inner = 0 < self._column[stop] < len(self._xs) - 1  # its name goes above it
        return bar + 2.6 * text + 2 if is_inner else max(bar + 2, 1.35 * text)

    def _tallest_column(self) -> float:
        return max(sum(map(self._room, column)) for column in self._layers.columns)

    def _stack(self, column: list[Stop], height: float) -> list[tuple[Stop, float]]:
        """The middle of each bar, with the spare height shared out evenly."""
        rooms = np.array([self._room(stop) for stop in column])
        rooms = rooms + max(0, height - rooms.sum()) / max(1, len(column))
        middles = (np.cumsum(rooms) - rooms / 2) * height / max(height, rooms.sum())
        return [(s, y - self._spare_height(s) / 2) for s, y in zip(column, middles, strict=True)]

    def _port(self, stop: Stop, side: int, shipment: Shipment) -> float:
        """Arcs leave a bar in the order of where they go, so that they do not cross beside it."""
        ports = sorted(
            self._ports[stop, side],
            key=lambda p: (self._middle[p.towards], p.shipment.mode, p.shipment.row),
        )
        at = [port.shipment for port in ports].index(shipment)
        top = self._middle[stop] - self._stack_height(ports) / 2
        return top + self._stack_height(ports[:at]) + self._stack_height([ports[at]]) / 2

    def path(self, shipment: Shipment, chain: list[Stop]) -> Floats:
        along = np.linspace(0, 1, 49)
        ease = along**3 * (10 - 15 * along + 6 * along**2)  # level at both ends
        pieces = []
        for near, far in pairwise(chain):
            x0, x1 = self._xs[self._column[near]], self._xs[self._column[far]]
            y0, y1 = self._port(near, 1, shipment), self._port(far, -1, shipment)
            ys = y0 + (y1 - y0) * ease + self._bow(shipment, near, far) * np.sin(np.pi * along) ** 2
            pieces.append(np.column_stack([x0 + (x1 - x0) * along, ys]))
        return np.vstack([pieces[0], *(piece[1:] for piece in pieces[1:])])

    def _bow(self, shipment: Shipment, near: Stop, far: Stop) -> float:
        """Parallel modes part in the middle, so that each can be followed and labelled."""
        parallel = [port.shipment for port in self._ports[near, 1] if port.towards == far]
        parallel.sort(key=lambda each: (each.mode, each.row))
        return (parallel.index(shipment) - (len(parallel) - 1) / 2) * self.font

    def draw_places(self, labeller: Labeller) -> None:
        for place, label in self._layers.labels.items():
            column, bar, spare = (
                self._column[place],
                self._bar_height(place),
                self._spare_height(place),
            )
            x, top = float(self._xs[column]), self._middle[place] - bar / 2
            role = self._plan.problem._sites[place].role
            fill = GREY if role == "hub" else INK
            self._ax.add_patch(
                Rectangle((x - _BAR / 2, top), _BAR, bar, color=fill, lw=0, zorder=4)
            )
            is_short = bool(spare) and role == "destination"
            if spare:
                edge = ALERT if is_short else GREY
                self._ax.add_patch(
                    Rectangle(
                        (x - _BAR / 2 + 0.4, top + bar),
                        _BAR - 0.8,
                        spare,
                        fc="white",
                        ec=edge,
                        lw=0.8,
                        zorder=4,
                    )
                )
            middle = (x, top + (bar + spare) / 2)
            is_inner = 0 < column < len(self._xs) - 1
            if is_inner:
                spots = around((x, top), [1], [90]) + around((x, top + bar + spare), [1], [270])
            else:
                spots = around(middle, [7], [0 if column else 180])
            colour = ALERT if is_short else INK
            sizes = (self.font * shrink for shrink in (1, 0.8, 0.6, 0.4))
            any(labeller.place(label, spots, size, colour, plate=is_inner) for size in sizes)

    def left_over_keys(self) -> list[tuple[Artist, str]]:
        kinds = (
            (self._plan.unused_supply, GREY, "unused supply"),
            (self._plan.unmet_demand, ALERT, "unmet demand"),
        )
        return [
            (Patch(facecolor="white", edgecolor=edge), label) for left, edge, label in kinds if left
        ]
