"""A plan's shipments."""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from matplotlib.axes import Axes

from motp_graph.model.checking import checked
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.plan import Plan
from motp_graph.present.figures.drawing import canvas, layers, maps
from motp_graph.present.figures.drawing.arcs import Selection
from motp_graph.present.layout.layers import map_positions
from motp_graph.present.style import Style
from motp_graph.present.text.plan_tables import totals_phrase

Layout: TypeAlias = Literal["layers", "map"] | None


class Prepared(NamedTuple):
    size: tuple[float, float]
    selection: Selection
    paint: Callable[[Axes], None]

    def draw(self, ax: Axes) -> Axes:
        self.paint(ax)
        title = totals_phrase(self.selection.plan, Style())
        canvas.set_title(ax, f"Plan with {title}", self.selection.omissions())
        return ax


def prepare(plan: Plan, layout: Layout) -> Prepared:
    if layout not in (None, "layers", "map"):
        raise unknown("layout", layout, ("layers", "map"))
    positions = map_positions(plan.problem)
    if positions is None and layout == "map":
        missing = next(place.name for place in plan.problem._sites if not place.position)
        raise InputError(f"a map needs coordinates for every place, and {missing} has none")
    if positions is None or layout == "layers":
        order = layers.Layers(Selection.of(plan, layers.MOST_OF_A_ROLE))
        return Prepared(
            order.natural_size(), order.selection, lambda ax: layers.draw_layers(ax, order)
        )
    chosen = Selection.of(plan, maps.MOST_OF_A_ROLE)
    return Prepared(
        maps.natural_size(positions), chosen, lambda ax: maps.draw_map(ax, chosen, positions)
    )


@checked
def plot_plan(plan: Plan, ax: Axes | None = None, *, layout: Layout = None) -> Axes:
    """Draw a plan's shipments: an arc for each lane, as wide as its amount, coloured by mode.

    Parameters
    ----------
    plan : Plan
    ax : Axes, optional
        The default is a new figure, sized to fit the plan.
    layout : {"layers", "map"}, optional
        The default is a map if every place has coordinates.
    """
    prepared = prepare(plan, layout)
    return prepared.draw(ax or canvas.drawing_axes(*prepared.size))
