"""The ways in which stock can stay at a site."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from motp_graph.model.column import Indices
from motp_graph.model.numbers import Exact
from motp_graph.model.tables.balance import Balance
from motp_graph.model.tables.places import Place


class Holding(NamedTuple):
    """Goods that are at a place when its period ends. A place has at most one holding."""

    row: int
    next_row: int | None  # the same site in the next period; None for opening stock that is left
    capacity: Exact | None


def holdings_of(places: Sequence[Place], grid: Indices, balance: Balance) -> Iterator[Holding]:
    """`grid` has the row of each place by product, period and site."""
    for rows in grid.transpose(0, 2, 1).reshape(-1, grid.shape[1]).tolist():
        for row, next_row in pairwise(rows):
            if places[row].keeps_stock:
                yield Holding(row, next_row, _capacity(places[row]))
        # Opening stock that is not needed stays for as long as the site can keep it.
        first = places[rows[0]]
        if first.opening_stock and balance.usual_rule("origin", first.product) == "<=":
            last = next((row for row in rows if not places[row].keeps_stock), rows[-1])
            yield Holding(last, None, first.opening_stock)


def _capacity(place: Place) -> Exact | None:
    capacities = place.holding_capacity, place.product_holding_capacity
    return min((each for each in capacities if each is not None), default=None)
