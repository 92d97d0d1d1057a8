"""Side constraints in a network's integers: a sum over some arcs is at most a limit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from motp_graph.model.column import Column, Floats, Indices, Integers, integer_type, widened
from motp_graph.model.tables.shared_bounds import NO_GROUP


class RowFamily(NamedTuple):
    """Rows that have no arc in common, so that one array can say where each arc is."""

    rows: Indices  # by arc
    factors: Column | None  # by arc; None if all are 1. Only the numerators count


class RowGroup(NamedTuple):
    """The makings of a family: by arc, its row among these and its factor; and the limits."""

    members: Indices
    factors: Column | None
    limits: list[int]


@dataclass(frozen=True, eq=False)
class SideRows:
    """The rows are in the order of the problem's side bounds, and then of its limits.

    A last row, which bounds nothing, has the arcs that are in none of a family's. A last arc, which
    is in no row, stands for the tree's artificial arcs.
    """

    families: list[RowFamily]
    limits: Integers
    after_tiers: int  # so many rows, the last, only choose among the flows that serve the tiers

    @staticmethod
    def of(arc_count: int, groups: Iterable[RowGroup], after_tiers: int) -> "SideRows":
        families = []
        limits: list[int] = []
        for members, factors, own in groups:
            rows = np.full(arc_count + 1, NO_GROUP)
            rows[: len(members)] = np.where(members == NO_GROUP, NO_GROUP, members + len(limits))
            families.append(RowFamily(rows, None if factors is None else factors.padded(1)))
            limits += own
        return SideRows(families, Column.of([*limits, 0]).numerators(), after_tiers)

    def __len__(self) -> int:
        return len(self.limits) - 1

    def before_tiers(self) -> "SideRows":
        """The rows without those that come after the tiers. Each of those is a family alone."""
        kept = len(self) - self.after_tiers
        families = self.families[: len(self.families) - self.after_tiers]
        return SideRows(families, np.append(self.limits[:kept], 0), 0)

    def on(self, arcs: Indices) -> "SideRows":
        """The same rows with only these arcs, numbered in this order."""
        families = [
            RowFamily(rows[arcs], None if factors is None else factors.take(arcs))
            for rows, factors in self.families
        ]
        return replace(self, families=families)

    @cached_property
    def largest(self) -> int:
        return sum(1 if factors is None else factors.largest for _, factors in self.families) + 1

    @cached_property
    def spans(self) -> list[tuple[slice, float]]:
        """For each family, its rows and its largest factor."""
        spans, start = [], 0
        for rows, factors in self.families:
            stop = max(int(rows.max()) + 1, start)
            spans.append((slice(start, stop), 1.0 if factors is None else float(factors.largest)))
            start = stop
        return spans

    @cached_property
    def entries(self) -> tuple[Indices, Integers]:
        """Each arc's row and factor in one family after another. A factor of 0 is for no row."""
        rows = np.zeros(
            (len(self.families[0].rows) if self.families else 0, len(self.families)), np.intp
        )
        factors: Integers = np.zeros(rows.shape, integer_type(self.largest))
        for at, (own, values) in enumerate(self.families):
            rows[:, at] = own % len(self.limits)
            factors[:, at] = (own != NO_GROUP) * (1 if values is None else values.numerators())
        return rows.ravel(), factors.ravel()

    def loads(self, amounts: Integers) -> Integers:
        """Each row's sum, given an amount on each arc."""
        amounts = widened(amounts, len(amounts) * self.largest)
        loads: Integers = np.zeros(len(self.limits), amounts.dtype)
        for rows, factors in self.families:
            np.add.at(loads, rows, amounts if factors is None else amounts * factors.numerators())
        loads[NO_GROUP] = 0
        return loads

    def charges(self, prices: Integers) -> Iterator[Integers]:
        """For each family, what each arc pays at these prices of the rows."""
        prices = widened(prices, self.largest)
        for rows, factors in self.families:
            yield prices.take(rows) if factors is None else prices.take(rows) * factors.numerators()

    def rough_charges(self, prices: Floats) -> Iterator[Floats]:
        for rows, factors in self.families:
            charges = prices.take(rows, mode="wrap")
            if factors is not None:
                charges *= factors.rough * float(factors.denominator)
            yield charges


NO_SIDE_ROWS = SideRows.of(0, [], 0)
