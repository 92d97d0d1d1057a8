"""The stated table of modes: fleets, and the rate card."""

import math
from collections.abc import Sequence
from dataclasses import replace

from motp_graph.intake.from_tables.places import amount_in
from motp_graph.intake.from_tables.table import PythonTable
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import exact
from motp_graph.model.tables.modes import KINDS, Mode, Rate, rate_columns
from motp_graph.model.tables.names import NO_MODE, Name

_OF_FLEETS = ("mode", "product", "capacity")


def mode_headers(measures: Sequence[str]) -> list[str]:
    return [*_OF_FLEETS, *KINDS, *rate_columns(measures)]


def stated_modes(table: PythonTable) -> tuple[Mode, ...]:
    """The table has the stated headers. A mode may have a row for each product or pair of kinds."""
    if table.length > 1 or "capacity" in table.columns:  # a single rate can be for every lane
        table.require("mode")
    cells = {x: table.cells(x) for x in table.columns if x not in (*_OF_FLEETS, *KINDS)}
    keys = zip(*map(table.names, ("mode", "product", *KINDS)), strict=True)
    modes: dict[Name, Mode] = {}
    seen = set()
    for row, (key, fleet) in enumerate(zip(keys, table.cells("capacity"), strict=True)):
        name, product, *kinds = key
        mode = modes.get(name, Mode(NO_MODE if name is None else name))
        where, figures = table.where(row), {}
        if key in seen:
            raise InputError(f"{where}: the mode {mode.name} is given twice")
        seen.add(key)
        for column, own in cells.items():
            if own[row] is not None and (column, own[row]) != ("reach", math.inf):
                with located(f"{where}, {column}"):
                    figures[column] = exact(own[row])
        if fleet not in (None, math.inf):
            most = amount_in(fleet, where, "capacity")
            if mode.fleets.get(product, most) != most:
                raise InputError(f"{where}: {mode.name} is given two fleets")
            mode = replace(mode, fleets={**mode.fleets, product: most})
        if figures or kinds != [None, None]:
            with located(where):
                mode = _with_rate(mode, Rate.of(figures, *kinds), product)
        modes[name] = mode
    return tuple(modes.values())


def _with_rate(mode: Mode, rate: Rate, product: Name) -> Mode:
    if product is not None:
        raise InputError(
            "a rate is for every product, and only a capacity can be for one; give the rate in a "
            "row with no product"
        )
    return replace(mode, rates=(*mode.rates, rate))
