"""The table of modes: their fleets, and the rate card."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from motp_graph.model.errors import InputError, unknown
from motp_graph.model.numbers import Exact, readable
from motp_graph.model.tables.names import Name

KINDS = ("from kind", "to kind")
DISTANCE_UNITS = ("km", "mile")


@dataclass(frozen=True)
class Rate:
    """One row of the rate card. A mode may have a row for each pair of kinds."""

    cells: tuple[tuple[str, Exact], ...] = ()  # each of `rate_columns` that is given, in order
    from_kind: Name = None
    to_kind: Name = None

    @staticmethod
    def of(figures: Mapping[str, Exact], from_kind: Name = None, to_kind: Name = None) -> "Rate":
        for column, figure in figures.items():
            if column in ("speed", "load", "detour") and figure <= 0:
                raise InputError(f"the {column} must be above 0, but is {readable(figure)}")
            if column == "reach" and figure < 0:
                raise InputError(f"the reach is negative ({readable(figure)})")
            if " per load" in column and "load" not in figures:
                raise InputError(f"a {column} needs the load, which is what one vehicle carries")
        return Rate(tuple(sorted(figures.items())), from_kind, to_kind)

    @property
    def figures(self) -> dict[str, Exact]:
        return dict(self.cells)

    @property
    def kinds(self) -> tuple[Name, Name]:
        return self.from_kind, self.to_kind


@dataclass(frozen=True)
class Mode:
    name: Name
    # The most on all of its lanes together in a period: by product, or under None for all.
    fleets: Mapping[Name, Exact] = field(default_factory=dict)
    rates: tuple[Rate, ...] = ()


def per_distance_columns(measure: str) -> list[str]:
    return [f"{measure} per {unit}" for unit in DISTANCE_UNITS]


def price_columns(measure: str) -> list[str]:
    """The headers of the rate card that add to one measure."""
    per_load = f"{measure} per load"
    columns = [f"base {measure}", *per_distance_columns(measure)]
    columns += [per_load, *per_distance_columns(per_load)]
    return [*columns, "speed"] if measure == "time" else columns


def rate_columns(measures: Iterable[str]) -> list[str]:
    """Every header of the rate card that holds a figure, in a problem with these measures."""
    prices = (column for name in measures if name != "distance" for column in price_columns(name))
    return [*prices, "load", "reach", "detour"]


def one_for_each(names: Sequence[Name], modes: Iterable[Mode]) -> tuple[Mode, ...]:
    """A row for each mode that the lanes name, in their order. A row that is missing is empty."""
    rows = {name: Mode(name) for name in names}
    for mode in modes:
        if mode.name not in rows:
            raise unknown("mode", mode.name, names)
        if (least := min(mode.fleets.values(), default=0)) < 0:
            raise InputError(f"the fleet of {mode.name} is negative ({readable(least)})")
        rows[mode.name] = mode
    return tuple(rows.values())


def with_fleets(fleets: Mapping[Name, Exact], modes: Sequence[Mode] = ()) -> tuple[Mode, ...]:
    """The modes with only these fleets, which are by mode or by (mode, product)."""
    rows = {mode.name: replace(mode, fleets={}) for mode in modes}
    for key, fleet in fleets.items():
        name, product = key, None
        if isinstance(key, tuple) and len(key) == 2 and key not in rows and key[0] in rows:
            name, product = key
        mode = rows.get(name, Mode(name))
        rows[name] = replace(mode, fleets={**mode.fleets, product: fleet})
    return tuple(rows.values())
