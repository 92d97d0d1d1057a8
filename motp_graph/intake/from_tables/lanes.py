"""The stated table of lanes."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from motp_graph.intake.facts import HUB_HINT
from motp_graph.intake.from_tables.places import PlaceRow, Sites, amount_in
from motp_graph.intake.from_tables.table import PythonTable
from motp_graph.intake.wording.vocabulary import AMOUNTS, BOUNDS, ENDS
from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.numbers import Exact, exact
from motp_graph.model.tables.lanes import EVERY_PRODUCT, Lanes, lane_term_columns
from motp_graph.model.tables.names import LANE_NAMES, NO_MODE, Name, lane_label
from motp_graph.model.tables.places import Role


def lane_headers(measures: Sequence[str]) -> list[str]:
    return [*measures, *LANE_NAMES, *BOUNDS, *AMOUNTS, *lane_term_columns(measures)]


def amounts_beside_lanes(table: PythonTable, measures: Sequence[str]) -> Iterator[PlaceRow]:
    """A lane's row may have the supply of its origin, and the demand of its destination."""
    for kind, end in zip(AMOUNTS, ENDS, strict=True):
        if kind in table.columns and kind not in measures:
            rows = zip(table.names(end), _products(table, measures), table.cells(kind), strict=True)
            for row, (name, product, cell) in enumerate(rows):
                if cell is not None and name is not None:
                    amounts = {kind: amount_in(cell, table.where(row), kind)}
                    yield PlaceRow(table.where(row), name, product, amounts, may_repeat=True)


def stated_lanes(
    table: PythonTable, measures: Sequence[str], sites: Sites, modes: Sequence[Name], is_rated: bool
) -> tuple[Lanes, Indices]:
    """The open lanes, and the row of each. An infinite value closes a lane.

    `modes` are those of their own table, which come first. With `is_rated`, rates may give the
    values, so an empty cell is 0.
    """
    table.require(*ENDS, *([] if is_rated else measures))
    tails, heads = _ends(table, "origin", sites), _ends(table, "destination", sites)
    own_modes = [NO_MODE if mode is None else mode for mode in table.names("mode")]
    mode_numbers = {mode: at for at, mode in enumerate(dict.fromkeys([*modes, *own_modes]))}
    is_open = np.logical_and.reduce([~_is_infinite(table, name) for name in measures])
    capped = is_filled(table, "capacity") & ~_is_infinite(table, "capacity")
    lanes = Lanes(
        tails,
        heads,
        np.array([mode_numbers[mode] for mode in own_modes], np.intp),
        tuple(mode_numbers) or (NO_MODE,),
        {
            x: _numbers(table, x, is_open & is_filled(table, x) if is_rated else is_open)
            for x in measures
        },
        minimum=_numbers(table, "minimum", is_filled(table, "minimum")),
        capacity=_numbers(table, "capacity", capped),
        capped=capped,
        products=_product_numbers(table, _products(table, measures), sites.products),
        terms={
            column: _numbers(table, column, is_filled(table, column))
            for column in lane_term_columns(measures)
            if column in table.columns
        },
    )
    lanes.check_bounds(table.where)
    _refuse_repeats(table, lanes)
    for row in lanes.minimums():
        if not is_open[row]:
            raise InputError(f"{table.where(row)}: the lane is closed, so it cannot have a minimum")
    return lanes if is_open.all() else lanes.take(is_open), np.flatnonzero(is_open)


def _products(table: PythonTable, measures: Sequence[str]) -> list[Name]:
    return [None] * table.length if "product" in measures else table.names("product")


def _ends(table: PythonTable, end: Role, sites: Sites) -> Indices:
    names, numbers = table.names(end), sites.numbers[end]
    found = np.array([numbers.get(name, -1) for name in names], np.intp)
    if found.min(initial=0) >= 0:
        return found
    row = int(found.argmin())
    name, where = names[row], table.where(row)
    if name is None:
        raise InputError(f"{where}: the {end} is missing")
    if any(name in others for others in sites.numbers.values()):
        kind = "supply" if end == "origin" else "demand"
        raise InputError(f"{where}: the {end} {name} has no {kind}; ", HUB_HINT)
    for twin in numbers:
        if str(twin) == str(name):
            raise InputError(f"{where}: {name!r} is not the place {twin!r}; give both one type")
    raise InputError(f"{where}: {unknown(end, name, numbers)}")


def _product_numbers(table: PythonTable, own: list[Name], products: Sequence[Name]) -> Indices:
    numbers: Mapping[Name, int] = {None: EVERY_PRODUCT} | {x: at for at, x in enumerate(products)}
    for row, product in enumerate(own):
        if product not in numbers:
            raise InputError(
                f"{table.where(row)}: no place has a supply or a demand of it; "
                f"{unknown('product', product, products)}"
            )
    return np.array([numbers[product] for product in own], np.intp)


def is_filled(table: PythonTable, header: str) -> Mask:
    column = table.columns.get(header)
    if column is None:
        return np.zeros(table.length, bool)
    if isinstance(column, np.ndarray):
        return ~np.isnan(column)
    return np.array([cell is not None for cell in table.cells(header)], bool)


def _is_infinite(table: PythonTable, header: str) -> Mask:
    column = table.columns.get(header)
    if column is None:
        return np.zeros(table.length, bool)
    if isinstance(column, np.ndarray):
        return np.isposinf(column)
    return np.array([isinstance(cell, float) and cell == math.inf for cell in column], bool)


def _numbers(table: PythonTable, header: str, is_needed: Mask) -> Column:
    """The needed cells exactly, with 0 in the place of the others."""
    column = table.columns.get(header)
    if not is_needed.any():
        return Column(np.zeros(table.length, np.int64))
    if isinstance(column, np.ndarray) and np.isfinite(column[is_needed]).all():
        cells = np.where(is_needed, column, 0)
        with located(f"{table.title}, {header}"):
            return Column.of_floats(cells) if cells.dtype.kind == "f" else Column(cells)

    numbers: list[Exact] = []
    try:
        for cell, counts in zip(table.cells(header), is_needed.tolist(), strict=True):
            if counts and cell is None:
                raise InputError("it is missing")
            numbers.append(exact(cell) if counts else 0)
    except InputError as error:
        raise InputError(f"{table.where(len(numbers))}, {header}: ", error.message) from None
    with located(f"{table.title}, {header}"):
        return Column.of(numbers)


def _refuse_repeats(table: PythonTable, lanes: Lanes) -> None:
    keys = np.array([lanes.tails, lanes.heads, lanes.modes, lanes.product_numbers()])
    order = np.lexsort(keys)
    is_repeat = (keys[:, order[1:]] == keys[:, order[:-1]]).all(axis=0)
    if is_repeat.any():
        first, second = order[is_repeat.argmax() :][:2].tolist()
        ends = (table.names(end)[second] for end in ENDS)
        label = lane_label((*ends, lanes.mode_names[lanes.modes[second]]))
        raise InputError(
            f"{table.where(second)}: {label} is given twice, first in {table.where(first)}"
        )
