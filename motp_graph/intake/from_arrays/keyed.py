"""Amounts and lane values in dicts by name, as PuLP's users have them, set out as arrays."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from motp_graph.model.errors import InputError, unknown
from motp_graph.model.numbers import exact
from motp_graph.model.tables.names import LANE_NAMES, Lane, Name, lane_label, plain_name
from motp_graph.model.tables.places import check_place_count

Given = Sequence[Name] | None
_IF_MISSING = {
    "fixed cost": 0,
    "minimum": 0,
    "capacity": None,
}  # a lane value that is missing closes the lane


_INFINITE = (math.inf, -math.inf)


def keyed_amounts(amounts: dict[str, Any], names: Given, role: str) -> tuple[dict[str, Any], Given]:
    """Lists in the place of any dicts among the amounts of one side, and the names in their order.

    There are several amounts only with products. A place that one of them omits has none of it.
    """
    keyed = {label: x for label, x in amounts.items() if isinstance(x, Mapping)}
    if not keyed:
        return amounts, names
    keys = list(dict.fromkeys(plain_name(name) for each in keyed.values() for name in each))
    names = keys if names is None else list(names)
    check_place_count(len(names), len(amounts))
    known = set(names)
    for label, each in keyed.items():
        for name in each:
            if name not in known:
                raise InputError(f"{label}: {unknown(role, name, names)}")
    if missing := known - set(keys):
        raise InputError(f"{next(iter(keyed))} has no amount for the {role} {missing.pop()!r}")
    lists = {label: [each.get(name, 0) for name in names] for label, each in keyed.items()}
    return amounts | lists, names


def keyed_tables(
    tables: dict[str, Any], origins: Sequence[Name], destinations: Sequence[Name], modes: Given
) -> tuple[dict[str, Any], Given]:
    """Arrays in the place of any dicts among the lanes' values and bounds, and the modes."""
    ends = [{name: at for at, name in enumerate(side)} for side in (origins, destinations)]
    keyed = {
        label: _by_lane(label, table, ends)
        for label, table in tables.items()
        if isinstance(table, Mapping)
    }
    if not keyed:
        return tables, modes
    _check_same_lanes({label: x for label, x in keyed.items() if label not in _IF_MISSING})
    lead = next(label for label in tables if label not in _IF_MISSING)
    if lead in keyed:
        own_modes = list(dict.fromkeys(lane[2] for lane in keyed[lead] if len(lane) == 3))
    else:
        own_modes = list(range(np.shape(tables[lead])[2])) if np.ndim(tables[lead]) == 3 else []
    axes = list(ends)
    if own_modes:
        modes = own_modes if modes is None else modes
        axes.append({name: at for at, name in enumerate(modes)})
    return tables | {label: _as_array(label, x, axes) for label, x in keyed.items()}, modes


def _by_lane(label: str, table: Mapping[Any, Any], ends: list[dict[Name, int]]) -> dict[Lane, Any]:
    cells: dict[Lane, Any] = {}
    for lane, cell in _entries(table, (), ends):
        if len(lane) not in (2, 3):
            raise InputError(
                f"{label}: {lane!r} is not (origin, destination) or (origin, destination, mode)"
            )
        if lane in cells:
            raise InputError(f"{label}: {lane_label(lane)} is given twice")
        cells[lane] = cell
    return cells


def _entries(
    table: Mapping[Any, Any], start: Lane, ends: list[dict[Name, int]]
) -> Iterator[tuple[Lane, Any]]:
    """A tuple among the keys is several names, unless it is itself the name of a place."""
    for key, cell in table.items():
        is_one_name = len(start) >= len(ends) or key in ends[len(start)]
        lane = (*start, *key) if isinstance(key, tuple) and not is_one_name else (*start, key)
        if isinstance(cell, Mapping):
            yield from _entries(cell, lane, ends)
        else:
            yield tuple(map(plain_name, lane)), cell


def _check_same_lanes(values: dict[str, dict[Lane, Any]]) -> None:
    for label, cells in values.items():
        for other, others in values.items():
            if missing := [
                lane for lane in others if lane not in cells and others[lane] not in _INFINITE
            ]:
                raise InputError(f"{label} has no {lane_label(missing[0])}, as {other} has")


def _as_array(label: str, cells: dict[Lane, Any], axes: list[dict[Name, int]]) -> NDArray[Any]:
    array = np.full([len(axis) for axis in axes], _IF_MISSING.get(label, math.inf), object)
    for lane, cell in cells.items():
        if len(lane) != len(axes):
            cause = (
                "needs a mode" if len(lane) < len(axes) else "has a mode, but the lanes have none"
            )
            raise InputError(f"{label}: {lane_label(lane)} {cause}")
        for kind, name, axis in zip(LANE_NAMES, lane, axes, strict=False):
            if name not in axis:
                raise InputError(f"{label}: {unknown(kind, name, axis)}")
        if cell is not None or label not in _IF_MISSING:
            try:
                number = cell if cell in _INFINITE else exact(cell)
            except InputError as error:
                raise InputError(f"{label}: {lane_label(lane)}: ", error.message) from None
            array[tuple(axis[name] for name, axis in zip(lane, axes, strict=True))] = number
    return array
