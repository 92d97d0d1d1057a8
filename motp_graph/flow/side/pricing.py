"""Reduced costs under side constraints: in floats to shortlist, and in integers to decide."""

from functools import cached_property

import numpy as np

from motp_graph.flow.side.partition import Partition, Prices
from motp_graph.flow.simplex.pricing import ROUNDING, UNDERFLOW
from motp_graph.model.column import Floats, Indices, Integers, Mask, integer_type, size_of

FEW = 3000  # arcs, for which pricing in floats saves no time


class OptimalFace:
    """The variables that may still enter, with their ends and rows gathered for quick pricing.

    A figure *by variable* is for each of its arcs, and then for each of its `slacks`.
    """

    def __init__(self, basis: Partition, arcs: Indices, rows: Mask) -> None:
        self.arcs, self.is_open = arcs, rows
        self.tails, self.heads = basis.network.tails[arcs], basis.network.heads[arcs]
        self.rows = basis.rows.on(arcs)

    def slacks(self, basis: Partition) -> Indices:
        return np.sort(basis.tight[self.is_open[basis.tight]])

    def variables(self, basis: Partition) -> Indices:
        return np.append(self.arcs, basis.first_slack + self.slacks(basis))

    def where(self, basis: Partition, is_kept: Mask) -> "OptimalFace":
        is_open = self.is_open.copy()
        is_open[self.slacks(basis)] = is_kept[len(self.arcs) :]
        return OptimalFace(basis, self.arcs[is_kept[: len(self.arcs)]], is_open)

    def reduced(self, basis: Partition, prices: Prices, own: Integers | None = None) -> Integers:
        """The reduced costs by variable, where the arcs' values are `own` or 0.

        They are numerators over the determinant. A negative one means that a pivot would gain.
        """
        rows, potentials = prices
        size = (1 if own is None else size_of(own)) * basis.determinant
        dtype = integer_type(size + size_of(rows) * self.rows.largest + 2 * size_of(potentials))
        potentials = potentials.astype(dtype)
        reduced: Integers = np.empty(len(self.arcs) + len(slacks := self.slacks(basis)), dtype)
        of_arcs = reduced[: len(self.arcs)]
        np.subtract(potentials.take(self.tails), potentials.take(self.heads), of_arcs)
        if own is not None:
            of_arcs += own.astype(dtype, copy=False) * basis.determinant
        for charges in self.rows.charges(rows):
            of_arcs += charges.astype(dtype, copy=False)
        of_arcs *= basis.state.take(self.arcs)
        reduced[len(self.arcs) :] = rows[slacks]
        return reduced


class Objective:
    """A value for each arc. In `rough` they are counted in `unit`s, so that none is above 1."""

    def __init__(self, values: Integers) -> None:
        self.values, self.unit = np.append(values, 0), size_of(values)
        self._last: Pricing | None = None

    def priced(self, basis: Partition, penalty: int = 0) -> "Pricing":
        last = self._last
        if last is None or last.basis.basic is not basis.basic or last.penalty != penalty:
            self._last = last = Pricing(basis, self, penalty)
        return last

    @cached_property
    def rough(self) -> Floats:
        return in_units(self.values, self.unit)


class Pricing:
    """The reduced costs of a basis as it is now. A violated row pays `penalty` for each unit."""

    def __init__(self, basis: Partition, objective: Objective, penalty: int = 0) -> None:
        self.basis, self._objective, self.penalty = basis.copy(), objective, penalty
        self.unit = objective.unit
        self.prices = basis.prices(objective.values, penalty)

    def exact(self, face: OptimalFace) -> Integers:
        return face.reduced(self.basis, self.prices, self._objective.values[face.arcs])

    @cached_property
    def rough_prices(self) -> list[Floats]:
        unit = self.unit * self.basis.determinant
        return [in_units(each, unit) for each in self.prices]

    def rough(self, face: OptimalFace) -> Floats:
        """By variable, in the objective's units."""
        (rows, potentials), slacks = self.rough_prices, face.slacks(self.basis)
        reduced = np.empty(len(face.arcs) + len(slacks))
        of_arcs = self._objective.rough.take(face.arcs, mode="wrap", out=reduced[: len(face.arcs)])
        of_arcs += potentials.take(face.tails, mode="wrap")
        of_arcs -= potentials.take(face.heads, mode="wrap")
        for charges in face.rows.rough_charges(rows):
            of_arcs += charges
        of_arcs *= self.basis.state.take(face.arcs, mode="wrap")
        reduced[len(face.arcs) :] = rows[slacks]
        return reduced

    @cached_property
    def largest(self) -> float:
        """A bound on the size of any arc's rough reduced cost."""
        rows, potentials = self.rough_prices
        charges = sum(
            np.abs(rows[own]).max(initial=0) * most for own, most in self.basis.rows.spans
        )
        return float(1 + charges + np.ptp(potentials))

    @property
    def error(self) -> float:
        """A bound on the error of any rough reduced cost."""
        return 2 * ROUNDING * self.largest + UNDERFLOW


def in_units(integers: Integers, unit: int) -> Floats:
    if integers.dtype == object or integer_type(unit) is object:
        integers = integers.astype(object)
    return np.asarray(integers / unit, np.float64)
