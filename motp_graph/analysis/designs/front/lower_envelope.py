"""The least of some functions that are straight in parts and may jump.

It works alike on floats, for the search, and on exact numbers, for the result.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from motp_graph.model.column import Indices

Numbers: TypeAlias = NDArray[Any]  # floats, or Fractions


class Envelope(NamedTuple):
    """A cost for each limit on time. A *cell* runs from its start up to the next one's start.

    The last cell is flat and has no end. Before the first there is no plan.
    """

    starts: Numbers
    costs: Numbers  # at each start
    slopes: Numbers
    owners: Indices  # the function that each cell is from

    @staticmethod
    def of_curve(costs: Numbers, times: Numbers, owner: int) -> "Envelope":
        """From a curve's corners, cheapest first."""
        is_distinct = np.append(times[1:] < times[:-1], True)  # floats may not tell two apart
        costs, times = costs[is_distinct][::-1], times[is_distinct][::-1]
        slopes = np.append(np.diff(costs) / np.diff(times), 0 * costs[:1])
        return Envelope(times, costs, slopes, np.full(len(times), owner))

    def on(self, grid: Numbers) -> "Envelope":
        """The same function with these starts. Any before its own extend the first cell."""
        cells = np.maximum(np.searchsorted(self.starts, grid, side="right") - 1, 0)
        costs = self.costs[cells] + self.slopes[cells] * (grid - self.starts[cells])
        return Envelope(grid, costs, self.slopes[cells], self.owners[cells])

    @property
    def end_costs(self) -> Numbers:
        """What each cell's cost tends to at its end."""
        costs: Numbers = self.costs + self.slopes * np.append(
            np.diff(self.starts), 0 * self.starts[:1]
        )
        return costs

    @property
    def sizes(self) -> Numbers:
        """What an error in each cell's cost is measured against. A steep cell magnifies errors.

        Each cell has its own, so that one prohibitive price does not loosen the others.
        """
        ends = np.append(self.starts[1:], self.starts[-1:])
        times = np.maximum(np.abs(self.starts), np.abs(ends))
        sizes: Numbers = np.abs(self.costs) + np.abs(self.slopes) * times
        return sizes

    def take(self, cells: Any) -> "Envelope":
        return Envelope(*(each[cells] for each in self))


def common_grid(one: Envelope, other: Envelope) -> Numbers:
    return np.unique(np.append(one.starts, other.starts))


def excesses(one: Envelope, other: Envelope) -> tuple[Envelope, Numbers]:
    """The other on a finer grid, and the least by which one is above it in each of those cells."""
    grid = common_grid(one, other)
    grid = grid[grid >= max(one.starts[0], other.starts[0])]
    ours, theirs = one.on(grid), other.on(grid)
    return theirs, np.minimum(ours.costs - theirs.costs, ours.end_costs - theirs.end_costs)


def lower(first: Envelope, second: Envelope, share: float = 0) -> Envelope:
    """The least of two. The first stays, unless the second is lower by this share of a size."""
    grid = common_grid(first, second)
    one, other = first.on(grid), second.on(grid)
    tolerance = share * np.minimum(one.sizes, other.sizes) if share else 0
    has_both = (grid >= first.starts[0]) & (grid >= second.starts[0])
    at_start, at_end = other.costs - one.costs, other.end_costs - one.end_costs
    is_lower_first, is_lower_last = at_start < -tolerance, at_end < -tolerance
    is_higher_first, is_higher_last = at_start > tolerance, at_end > tolerance
    crosses = has_both & ((is_lower_first & is_higher_last) | (is_higher_first & is_lower_last))
    leads = np.where(has_both, is_lower_first | (is_lower_last & ~crosses), grid < first.starts[0])

    crossings = grid[crosses] + at_start[crosses] / (one.slopes - other.slopes)[crosses]
    order = np.argsort(np.append(2 * np.arange(len(grid)), 2 * np.flatnonzero(crosses) + 1))
    grid, leads = np.append(grid, crossings)[order], np.append(leads, ~leads[crosses])[order]
    cells = Envelope(
        *(np.where(leads, b, a) for a, b in zip(first.on(grid), second.on(grid), strict=True))
    )
    cells = cells.take(np.append(grid[:-1] < grid[1:], True))
    goes_on = (cells.owners[1:] == cells.owners[:-1]) & (cells.slopes[1:] == cells.slopes[:-1])
    return cells.take(np.append(True, ~goes_on))


def lowest(functions: Sequence[Envelope]) -> Envelope:
    """Where several tie, the earliest stays."""
    if len(functions) == 1:
        return functions[0]
    half = len(functions) // 2
    return lower(lowest(functions[:half]), lowest(functions[half:]))
