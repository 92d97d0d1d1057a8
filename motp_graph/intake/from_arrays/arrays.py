"""A model from arrays indexed by origin, destination and mode."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from motp_graph.intake.facts import Fact, facts_in, places_from
from motp_graph.intake.finishing import directed, maximised_among
from motp_graph.intake.from_arrays.keyed import keyed_amounts, keyed_tables
from motp_graph.intake.from_arrays.labels import aligned, is_unlabelled
from motp_graph.intake.notes import Notes
from motp_graph.model.column import Column, Mask, in_full_precision
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import AS_NUMBER, Exact, exact, non_negative
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import RESERVED, Model
from motp_graph.model.tables.names import NO_MODE, Name, plain_name
from motp_graph.model.tables.places import CHARGES, Place, Role


class Side(NamedTuple):
    """The origins or the destinations, as the user gives them."""

    amounts: Any
    names: Sequence[Name] | None
    terms: Mapping[str, Any]


def with_others(values: Mapping[str, Any], others: Mapping[str, Any]) -> dict[str, Any]:
    for name in others:
        if name in values:
            raise InputError(f"the objective {name!r} is named twice")
        if name in ("supply", "demand", *RESERVED):
            raise InputError(f"an objective cannot be called {name!r}")
    return {**values, **others}


def model_of_arrays(
    origins: Side,
    destinations: Side,
    values: Mapping[str, Any],
    bounds: Mapping[str, Any],
    modes: Sequence[Name] | None,
    maximise: tuple[str, ...] | None,
    notes: Notes,
) -> Model:
    sides = {"supply": origins, "demand": destinations}
    tables = {**bounds, **values}
    _refuse_sparse({kind: side.amounts for kind, side in sides.items()} | tables)

    amounts = {kind: _by_product(side.amounts) for kind, side in sides.items()}
    if len({None in each for each in amounts.values()}) > 1:
        raise InputError("supply and demand must both be by product, or neither")
    lines = [{_called(kind, x): each[x] for x in each} for kind, each in amounts.items()]
    supplies, origin_names = keyed_amounts(lines[0], origins.names, "origin")
    demands, destination_names = keyed_amounts(lines[1], destinations.names, "destination")
    _require_same_labels(tables, (origins, destinations), (origin_names, destination_names))
    data, *names = aligned(supplies, demands, tables, (origin_names, destination_names), notes)

    sites: list[Place] = []
    facts: list[Fact] = []
    ends: list[list[Name]] = []
    for (kind, side), given in zip(sides.items(), names, strict=True):
        role: Role = "origin" if kind == "supply" else "destination"
        first = _called(kind, next(iter(amounts[kind])))
        own = _amounts(data[first], first, role)
        given = _names(role, given, len(own))
        index = {name: at for at, name in enumerate(given or (), len(sites))}
        facts += _terms(side.terms, index, role, values)
        is_plain = None in amounts[kind]
        sites += (
            Place(name, role, x if is_plain else 0) for name, x in zip(index, own, strict=True)
        )
        ends.append(list(index))
    products = [x for x in amounts["supply"] | amounts["demand"] if x is not None]
    arrays, modes = keyed_tables({name: data[name] for name in tables}, ends[0], ends[1], modes)
    lanes = _lanes(
        (len(ends[0]), len(ends[1])),
        {name: arrays[name] for name in values},
        arrays["minimum"],
        arrays["capacity"],
        None if "fixed cost" in values else arrays["fixed cost"],
        modes,
        maximised_among(values, maximise),
    )
    check_leg_count(lanes, len(products))
    if products:
        facts += _product_facts("supply", amounts["supply"], data, ends[0], 0)
        facts += _product_facts("demand", amounts["demand"], data, ends[1], len(ends[0]))
    places = places_from(sites, products, facts, transship=False, notes=notes)
    return directed(Model(places, lanes, tuple(values)), maximise, notes)


def _product_facts(
    kind: str, products: Iterable[Name], data: Mapping[str, Any], names: list[Name], first_site: int
) -> Iterator[Fact]:
    role: Role = "origin" if kind == "supply" else "destination"
    for product in products:
        label = _called(kind, product)
        own = _amounts(data[label], label, role)
        _names(role, names, len(own))  # each product must have an amount for each name
        yield from (Fact(at, product, kind, x, label) for at, x in enumerate(own, first_site))


def _refuse_sparse(inputs: Mapping[str, Any]) -> None:
    for label, data in inputs.items():
        if hasattr(data, "tocsr"):
            raise InputError(
                f"{label} is a sparse matrix, where a missing entry could be 0 or no lane at all; "
                f"give {label}.toarray() if they are 0, or else a dict by (origin, destination)"
            )


def _require_same_labels(
    tables: Mapping[str, Any], sides: Sequence[Side], names: Sequence[Sequence[Name] | None]
) -> None:
    """Names that are given may rename a frame's rows by position, but a dict's keys may not."""
    for label, table in tables.items():
        if hasattr(table, "iloc") and table.ndim == 2:
            for axis, side, own in zip(table.axes, sides, names, strict=True):
                is_keyed = side.names is None and own is not None
                if is_keyed and not is_unlabelled(axis) and set(axis) != set(own or ()):
                    odd = listed(sorted(set(axis) ^ set(own or ()), key=str), 4)
                    raise InputError(f"{label} and the amounts differ in their places: {odd}")


def _by_product(amounts: Any) -> dict[Name, Any]:
    is_frame = hasattr(amounts, "iloc") and amounts.ndim == 2
    is_nested = isinstance(amounts, Mapping) and amounts and all(map(_is_several, amounts.values()))
    if is_frame or is_nested:
        return {plain_name(product): each for product, each in amounts.items()}
    return {None: amounts}


def _is_several(amounts: Any) -> bool:
    return isinstance(amounts, Mapping) or np.ndim(amounts) > 0


def _called(kind: str, product: Name) -> str:
    return kind if product is None else f"{kind}[{product!r}]"


def _amounts(data: Any, label: str, role: Role) -> list[Exact]:
    array = _as_array(data, label)
    if array.ndim != 1 or not array.size:
        raise InputError(f"{label} has shape {array.shape}; it needs one amount for each {role}")
    if array.dtype.kind in "iu" and array.min() >= 0:
        return list(array.tolist())
    amounts = []
    for index, cell in enumerate(array):
        with located(f"{label}[{index}]"):
            amounts.append(non_negative(cell))
    return amounts


def _terms(
    terms: Mapping[str, Any], index: Mapping[Name, int], role: Role, measures: Collection[str]
) -> Iterator[Fact]:
    columns = {}
    for kind, given in ((kind, given) for kind, given in terms.items() if given is not None):
        if kind not in CHARGES:
            columns[kind] = given
        elif isinstance(given, Mapping) and set(given) <= set(measures):
            columns |= {f"{kind} {name}": each for name, each in given.items()}
        else:
            columns[f"{kind} cost"] = given
    for column, given in columns.items():
        if not np.ndim(given) and not isinstance(given, Mapping):
            given = [given] * len(index)
        if not hasattr(given, "items"):
            if len(given) != len(index):
                raise InputError(f"{column} has {len(given)} figures for {len(index)} {role}s")
            given = dict(zip(index, given, strict=True))
        for name, cell in given.items():
            if name not in index:
                raise InputError(f"{column}: {unknown(role, name, index)}")
            yield from facts_in(cell, index[name], column, f"{role} {name!r}")


def _lanes(
    routes: tuple[int, int],
    values: Mapping[str, Any],
    minimum: Any,
    capacity: Any,
    fixed: Any,
    modes: Sequence[Name] | None,
    maximised: Collection[str],
) -> Lanes:
    arrays = {name: _as_array(array, name) for name, array in values.items()}
    shape = _common_shape(routes, arrays)
    closing = [_infinite(array) for array in arrays.values()]
    closing += (_infinite(arrays[name], -math.inf) for name in arrays if name in maximised)
    is_open = ~np.logical_or.reduce(closing)

    grid = is_open.reshape(*routes, -1)
    rows, columns, lane_modes = (
        np.indices(grid.shape).reshape(3, -1) if grid.all() else np.nonzero(grid)
    )

    minimums = capacities = capped = None
    if minimum is not None:
        minimums = _column(_bound(minimum, "minimum", shape), is_open, "minimum")
        _refuse_closed_minimum(_bound(minimum, "minimum", shape), is_open)
    if capacity is not None:
        limits = _bound(capacity, "capacity", shape)
        unlimited = _infinite(limits) | (limits == None)  # noqa: E711  (elementwise)
        capacities = _column(np.where(unlimited, 0, limits), is_open, "capacity")
        capped = ~unlimited[is_open]

    terms = {}
    if fixed is not None:
        charges = _bound(fixed, "fixed cost", shape)
        charges = np.where(charges == None, 0, charges)  # noqa: E711  (elementwise)
        terms["fixed cost"] = _column(charges, is_open, "fixed cost")

    mode_count = shape[2] if len(shape) == 3 else 1
    lanes = Lanes(
        tails=np.ascontiguousarray(rows),
        heads=columns + routes[0],
        modes=np.ascontiguousarray(lane_modes),
        mode_names=(
            (NO_MODE,) if modes is None and len(shape) == 2 else _names("mode", modes, mode_count)
        ),
        values={name: _column(array, is_open, name) for name, array in arrays.items()},
        minimum=minimums,
        capacity=capacities,
        capped=capped,
        terms=terms,
    )
    lanes.check_bounds(lambda lane: f"lane {np.argwhere(is_open)[lane].tolist()}")
    return lanes


def _as_array(data: Any, label: str) -> NDArray[Any]:
    if isinstance(data, np.ma.MaskedArray):
        return np.where(
            np.ma.getmaskarray(data), math.inf, _as_array(data.data, label).astype(object)
        )
    try:
        # A list keeps its Python numbers: beside one inf, NumPy would round large integers.
        array = np.asarray(data, dtype=None if hasattr(data, "__array__") else object)
    except ValueError:
        raise InputError(f"{label} has rows of different lengths") from None
    if array.dtype.kind == "m":
        raise InputError(f"{label} is an array of durations; {AS_NUMBER}")
    if array.dtype.kind == "M":
        raise InputError(f"{label} is an array of dates, and not of numbers")
    return in_full_precision(array)


def _common_shape(routes: tuple[int, int], arrays: Mapping[str, NDArray[Any]]) -> tuple[int, ...]:
    first = next(iter(arrays))
    shape = arrays[first].shape
    if shape[:2] != routes or len(shape) > 3 or 0 in shape:
        raise InputError(
            f"{first} has shape {shape}; with {routes[0]} origins and {routes[1]} destinations "
            f"it needs {routes} or ({routes[0]}, {routes[1]}, modes)"
        )
    for name, array in arrays.items():
        if array.shape != shape:
            raise InputError(f"{name} has shape {array.shape}, but {first} has shape {shape}")
    return shape


def _bound(data: Any, label: str, shape: tuple[int, ...]) -> NDArray[Any]:
    array = _as_array(data, label)
    # No wider broadcasting: a table of routes would be taken as destinations by modes.
    if array.shape not in ((), shape):
        raise InputError(f"{label} has shape {array.shape}; it needs {shape} or a single number")
    return np.broadcast_to(array, shape)


def _refuse_closed_minimum(minimum: NDArray[Any], is_open: Mask) -> None:
    if minimum.strides == (0,) * minimum.ndim:
        return  # a single number speaks of the open lanes alone
    closed = np.argwhere(~is_open & (minimum != 0))
    if len(closed):
        raise InputError(
            f"minimum{closed[0].tolist()}: the lane is closed, so it cannot have a minimum"
        )


def _infinite(array: NDArray[Any], infinity: float = math.inf) -> Mask:
    if array.dtype.kind in "fO":
        return np.asarray(array == infinity, dtype=bool)
    return np.zeros(array.shape, bool)


def _column(array: NDArray[Any], is_open: Mask, label: str) -> Column:
    cells = array.flatten() if is_open.all() else array[is_open]
    if cells.dtype.kind in "iu":
        return Column(cells)
    if cells.dtype == np.float64 and np.isfinite(cells).all():
        with located(label):
            return Column.of_floats(cells)
    numbers: list[Exact] = []
    try:
        for cell in cells.tolist():
            numbers.append(exact(cell))
    except InputError as error:
        raise InputError(f"{label}{np.argwhere(is_open)[len(numbers)].tolist()}: {error}") from None
    with located(label):
        return Column.of(numbers)


def _names(kind: str, given: Sequence[Name] | None, count: int) -> tuple[Name, ...]:
    if given is None:
        return tuple(range(count))
    names = tuple(map(plain_name, given))
    if len(names) != count:
        raise InputError(f"there are {len(names)} {kind} names for {count} {kind}s")
    repeated, times = Counter(names).most_common(1)[0]
    if times > 1:
        raise InputError(f"the {kind} name {repeated!r} is given {times} times")
    return names
