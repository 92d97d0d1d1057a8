"""The legs of a problem. A *leg* is a lane for one product in one period.

A plan has an amount on each leg. Without products and periods, the legs are the lanes themselves.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.tables.lanes import EVERY_PRODUCT, Lanes
from motp_graph.model.tables.places import Place, too_many_parts

MAX_LEGS = 5_000_000


def check_leg_count(lanes: Lanes, products: int, periods: int = 0) -> None:
    """A small input can state more legs than could be built, so refuse them before they are."""
    if products > 1 or periods > 1:
        legs = int((_products_by_lane(lanes, products or 1) * _departures(lanes, periods)).sum())
        if legs > MAX_LEGS:
            where = f"on {len(lanes):,} lanes"
            raise too_many_parts(where, products, periods, legs, "lanes", MAX_LEGS)


def _products_by_lane(lanes: Lanes, products: int) -> Indices:
    return np.where(lanes.product_numbers() == EVERY_PRODUCT, products, 1)


def _departures(lanes: Lanes, periods: int) -> Indices:
    """In how many periods each lane can be used. Nothing arrives after the last period."""
    return np.maximum(periods - lanes.leads(), 0) if periods else np.ones(len(lanes), np.intp)


def legs_of(lanes: Lanes, grid: Indices, periods: int) -> tuple[Lanes, Indices]:
    """The legs, whose ends are rows of the places; and the row of each one's lane.

    `grid` has the row of each place by product, period and site. The capacity of a shared lane
    bounds each of its legs too, but its minimum binds none of them alone.
    """
    own, carried = lanes.product_numbers(), _products_by_lane(lanes, len(grid))
    counts = carried * _departures(lanes, periods)
    rows = np.repeat(np.arange(len(lanes)), counts)
    in_turn = np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]
    leaves, products = np.divmod(in_turn, carried[rows])
    products = np.where(own[rows] == EVERY_PRODUCT, products, own[rows])
    legs = lanes.take(rows)
    minimum = legs.minimum
    if minimum is not None:
        is_only_leg = carried[rows] == 1
        minimum = Column(minimum.numerators() * is_only_leg, minimum.denominator)
    arrives = leaves + legs.leads() if periods else leaves
    tails, heads = grid[products, leaves, legs.tails], grid[products, arrives, legs.heads]
    return replace(legs, tails=tails, heads=heads, minimum=minimum, products=products), rows


def past_deadline(legs: Lanes, times: Column, places: Sequence[Place]) -> Mask:
    """The legs that are slower than the deadline of the place that they lead to."""
    allowed = Column.of([place.deadline or 0 for place in places]).take(legs.heads)
    has_deadline = np.array([place.deadline is not None for place in places])[legs.heads]
    is_late: Mask = has_deadline & times.plus(allowed.negated()).above(0)
    return is_late
