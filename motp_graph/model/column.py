"""A column of exact numbers, held as integers over one denominator.

Integers decide everything. Each column also has a `rough` copy in floats, which only
shortlists; it is within three roundings of the exact value.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from motp_graph.model.errors import InputError
from motp_graph.model.numbers import (
    FINEST_AMOUNT,
    MAX_DENOMINATOR_EXPONENT,
    MAX_EXPONENT,
    Exact,
    out_of_range,
    ratio,
)

Integers: TypeAlias = NDArray[Any]  # int64, or Python integers where 64 bits could overflow
Indices: TypeAlias = NDArray[np.intp]
Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Rows: TypeAlias = Indices | Mask | slice

ALL = slice(None)
_FLOAT_DIGITS = 17  # the shortest decimal of a float is never longer
_SAFE_DIGITS = 15  # no two decimals this short share a float


def integer_type(largest: int) -> type:
    """The fastest array type that holds every integer up to `largest` in size."""
    return np.int64 if largest < 2**62 else object


def size_of(integers: Integers) -> int:
    """A bound on them in size, which is at least 1."""
    return max(int(integers.max(initial=1)), -int(integers.min(initial=0)))


def widened(integers: Integers, factor: int) -> Integers:
    """The same integers in the fastest type that holds them times `factor`."""
    return integers.astype(integer_type(size_of(integers) * max(factor, 1)), copy=False)


def with_added(integers: Integers, changes: Mapping[int, int]) -> Integers:
    """A copy with something added to a few rows."""
    largest = size_of(integers) + max(map(abs, changes.values()), default=0)
    changed: Integers = integers.astype(integer_type(largest))
    for row, change in changes.items():
        changed[row] += change
    return changed


def common_denominator(
    numbers: Iterable["Exact | Column"], exponent: int = MAX_DENOMINATOR_EXPONENT
) -> int:
    common = 1
    for denominator in {number.denominator for number in numbers}:
        common = math.lcm(common, denominator)
        if common > 10**exponent:
            raise InputError(
                "the numbers have no common denominator within the limit of "
                f"1e{exponent}; round them to fewer decimals"
            )
    return common


def amounts_denominator(amounts: Iterable["Exact | Column"]) -> int:
    return common_denominator(amounts, FINEST_AMOUNT + MAX_DENOMINATOR_EXPONENT)


def quotients(numerators: Integers, denominator: int) -> Floats:
    floats = numerators.astype(np.float64)
    return floats if denominator == 1 else floats / float(denominator)


class Column:
    """Exact numbers: ``numerators / denominator``."""

    is_of_floats = False

    def __init__(self, numerators: Integers, denominator: int = 1) -> None:
        self.denominator = denominator
        self.largest = max(int(numerators.max(initial=0)), -int(numerators.min(initial=0)))
        self._stored: NDArray[Any] = numerators.astype(integer_type(self.largest), copy=False)

    @staticmethod
    def of(numbers: Sequence[Exact], denominator: int | None = None) -> "Column":
        denominator = denominator or common_denominator(numbers)
        scaled = [number.numerator * (denominator // number.denominator) for number in numbers]
        return Column(np.array(scaled, dtype=object), denominator)

    @staticmethod
    def filled(number: Exact, length: int) -> "Column":
        return Column.of([number]).take(np.zeros(length, np.intp))

    @staticmethod
    def of_floats(floats: Floats) -> "Column":
        """Read each finite float as its shortest decimal."""
        sizes = np.abs(floats[floats != 0])
        if not sizes.size:
            return Column(np.zeros(len(floats), np.int64))
        smallest, largest = float(sizes.min()), float(sizes.max())
        for size in (smallest, largest):
            if not float(f"1e-{MAX_EXPONENT}") <= size <= float(f"1e{MAX_EXPONENT}"):
                raise out_of_range(repr(size))
        for places in range(_SAFE_DIGITS + 1):
            scale = 10**places
            if largest * scale >= 10**_SAFE_DIGITS:
                break
            if all((np.rint(part * scale) / scale == part).all() for part in (floats[:99], floats)):
                return Column(np.rint(floats * scale).astype(np.int64), scale)
        return _FloatColumn(floats, 10 ** max(0, _FLOAT_DIGITS - math.floor(math.log10(smallest))))

    @staticmethod
    def joined(columns: Sequence["Column"]) -> "Column":
        if len(columns) == 1:
            return columns[0]
        scale = common_denominator(columns)
        return Column(np.concatenate([column.scaled(scale) for column in columns]), scale)

    def __len__(self) -> int:
        return len(self._stored)

    def __getitem__(self, row: int) -> Exact:
        return ratio(self.numerator(row), self.denominator)

    def numerator(self, row: int) -> int:
        return int(self._stored[row])

    def numerators(self, rows: Rows = ALL) -> Integers:
        return self._stored[rows]

    def total(self, rows: Indices, amounts: Integers) -> int:
        """The sum of amount × numerator over some rows."""
        return int(self.numerators(rows) @ widened(amounts, len(rows) * self.largest))

    def tolist(self) -> list[Exact]:
        return [ratio(top, self.denominator) for top in self.numerators().tolist()]

    @cached_property
    def rough(self) -> Floats:
        return quotients(self._stored, self.denominator)

    def take(self, rows: Rows) -> "Column":
        return type(self)(self._stored[rows], self.denominator)

    def negated(self) -> "Column":
        return type(self)(-self._stored, self.denominator)

    def plus(self, other: "Column") -> "Column":
        if not other.largest:
            return self
        scale = common_denominator([self, other])
        return Column(weighted_sum([1, 1], [self.scaled(scale), other.scaled(scale)]), scale)

    def times(self, other: "Column") -> "Column":
        """Row by row, over the least denominator that serves."""
        ours, theirs = self.numerators(), other.numerators()
        products = widened(ours, size_of(theirs)) * theirs
        denominator = self.denominator * other.denominator
        common = math.gcd(denominator, int(np.gcd.reduce(products, initial=0)))
        if not products.any():
            return Column(products)
        return Column(products // common, denominator // common)

    def padded(self, zeros: int) -> "Column":
        if not zeros:
            return self
        padding = np.zeros(zeros, self._stored.dtype)
        return type(self)(np.concatenate([self._stored, padding]), self.denominator)

    def scaled(self, scale: int) -> Integers:
        """The numerators over `scale`, a multiple of the denominator."""
        factor = scale // self.denominator
        return self.numerators().astype(integer_type((self.largest + 1) * factor)) * factor

    def equals(self, other: "Column") -> bool:
        scale = math.lcm(self.denominator, other.denominator)
        return np.array_equal(self.scaled(scale), other.scaled(scale))

    def above(self, limit: Exact) -> Mask:
        return np.asarray(self.numerators() > math.floor(limit * self.denominator), dtype=bool)


class _FloatColumn(Column):
    """Full-precision floats, spelled out only for the few rows that a decision needs."""

    is_of_floats = True

    def __init__(self, floats: Floats, denominator: int) -> None:
        self.denominator = denominator
        self.largest = (int(np.abs(floats).max(initial=0)) + 1) * 2 * denominator
        self._stored = self.rough = floats

    def numerator(self, row: int) -> int:
        return self._spell_out(float(self._stored[row]))

    def numerators(self, rows: Rows = ALL) -> Integers:
        return self._every_numerator if rows is ALL else self._spell_out_rows(rows)

    @cached_property
    def _every_numerator(self) -> Integers:
        return self._spell_out_rows(ALL)

    def _spell_out_rows(self, rows: Rows) -> Integers:
        return np.array([self._spell_out(value) for value in self._stored[rows].tolist()], object)

    def _spell_out(self, value: float) -> int:
        top, bottom = Decimal(repr(value)).as_integer_ratio()
        return top * (self.denominator // bottom)


def weighted_sum(multipliers: Sequence[int], rows: Iterable[Integers]) -> Integers:
    """The exact sum of ``multiplier * row``, in Python integers where 64 bits could overflow."""
    terms = list(zip(multipliers, rows, strict=True))
    largest = sum(abs(factor) * (int(abs(row).max(initial=0)) + 1) for factor, row in terms)
    total: Integers = np.zeros(len(terms[0][1]), integer_type(largest))
    for factor, row in terms:
        if factor:
            total += factor * row.astype(total.dtype, copy=False)
    return total


def in_full_precision(array: NDArray[Any]) -> NDArray[Any]:
    """A float means its shortest decimal, so the 32-bit 0.1 is 1/10 too."""
    if array.dtype.kind == "f" and array.dtype.itemsize < 8:
        return array.astype(str).astype(np.float64)
    return array
