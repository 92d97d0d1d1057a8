"""What the rate card adds to the values of the lanes.

A model's lanes hold their whole values. `without_rates` gives back the lanes' own figures, which
are what a table states, and `with_rates` prices them again.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.modes import Mode, Rate, per_distance_columns, price_columns
from motp_graph.model.tables.names import Name, lane_label

if TYPE_CHECKING:
    from motp_graph.model.tables.model import Model

KM_IN_A_MILE = ratio(1_609_344, 1_000_000)
NO_RATE = -1

_Price = tuple[Exact, Exact]  # what is paid once, and for each unit of distance


def every_rate(modes: Iterable[Mode]) -> list[Rate]:
    return [rate for mode in modes for rate in mode.rates]


def priced_measures(modes: Iterable[Mode], candidates: Iterable[str]) -> list[str]:
    """The measures for which the card has any figure."""
    given = {column for rate in every_rate(modes) for column in rate.figures}
    return [name for name in candidates if not given.isdisjoint(price_columns(name))]


def distance_unit(model: "Model") -> str:
    """Distances, speeds and reaches are in miles if every rate is per mile, and otherwise in km."""
    columns = [*model.lanes.terms, *(x for rate in every_rate(model.modes) for x in rate.figures)]
    units = {column.rpartition(" per ")[2] for column in columns}
    return "mile" if "mile" in units and "km" not in units else "km"


def depends_on_distance(rate: Rate) -> bool:
    return any(x == "speed" or x.endswith((" per km", " per mile")) for x in rate.figures)


def is_between_kinds(model: "Model", rate: Rate) -> Mask:
    """For each lane, whether its ends have the kinds that the rate names."""
    leaves, reaches = (
        np.array([kind in (None, site.kind) for site in model.sites]) for kind in rate.kinds
    )
    is_between: Mask = leaves[model.lanes.tails] & reaches[model.lanes.heads]
    return is_between


def rate_of_lane(model: "Model") -> Indices:
    """Each lane's number in `every_rate`. Where a mode has several, the kinds choose one."""
    lanes = model.lanes
    numbers, first = np.full(len(lanes), NO_RATE), 0
    for at, mode in enumerate(model.modes):
        is_own = lanes.modes == at
        # A row that names more kinds overrides one that names fewer.
        by_detail = sorted(enumerate(mode.rates, first), key=lambda x: -x[1].kinds.count(None))
        for number, rate in by_detail:
            numbers[is_own & is_between_kinds(model, rate) if mode.rates[1:] else is_own] = number
        if mode.rates and (unpriced := np.flatnonzero(is_own & (numbers == NO_RATE))).size:
            raise _no_rate(model, int(unpriced[0]), mode.name)
        first += len(mode.rates)
    return numbers


def _no_rate(model: "Model", lane: int, mode: Name) -> InputError:
    ends = (model.sites[each[lane]] for each in (model.lanes.tails, model.lanes.heads))
    kinds = " to ".join("a place with no kind" if x.kind is None else str(x.kind) for x in ends)
    return InputError(
        f"{lane_label(model.naming.lane(lane))}: the rate card has no row for {mode} from {kinds}"
    )


def with_rates(model: "Model") -> "Model":
    """Add to the lanes' own figures what the card, and any rate of their own, make of them."""
    return replace(model, lanes=_plus_rates(model, 1))


def without_rates(model: "Model") -> "Model":
    return replace(model, lanes=_plus_rates(model, -1))


def _plus_rates(model: "Model", sign: int) -> Lanes:
    lanes = model.lanes
    if not model.has_rate_card and not lanes.terms:
        return lanes
    unit, values = distance_unit(model), dict(lanes.values)
    for name in lanes.values.keys() - {"distance"}:
        prices = [
            _unit_price(rate.figures, name, unit, shares_loads=not model.rules.whole_loads)
            for rate in every_rate(model.modes)
        ]
        with located(name):
            added = _on_lanes(model, prices)
            for column, factor in _in_unit(name, unit).items():
                if column in lanes.terms:
                    rate = lanes.terms[column].times(Column.filled(factor, len(lanes)))
                    added = added.plus(rate.times(lanes.values["distance"]))
            values[name] = values[name].plus(added if sign > 0 else added.negated())
    return replace(lanes, values=values)


def load_prices(model: "Model") -> dict[str, Column]:
    """By measure, what one vehicle adds on each lane."""
    unit, rates = distance_unit(model), every_rate(model.modes)
    return {
        name: _on_lanes(model, [_load_price(rate.figures, name, unit) for rate in rates])
        for name in model.measures
    }


def _on_lanes(model: "Model", prices: list[_Price]) -> Column:
    """`prices` has one for each of `every_rate`."""
    numbers = rate_of_lane(model)
    once, along = (Column.of(x).take(numbers) for x in zip(*prices, (0, 0), strict=True))
    return once.plus(along.times(model.lanes.values["distance"])) if along.largest else once


def _in_unit(subject: str, unit: str) -> dict[str, Exact]:
    """The headers of a rate for each km and each mile, with what turns them into the unit."""
    per_km, per_mile = per_distance_columns(subject)
    return {per_km: 1, per_mile: ratio(1, KM_IN_A_MILE)} if unit == "km" else {per_mile: 1}


def _per_distance(figures: Mapping[str, Exact], subject: str, unit: str) -> Exact:
    return ratio(sum(figures.get(x, 0) * factor for x, factor in _in_unit(subject, unit).items()))


def _load_price(figures: Mapping[str, Exact], measure: str, unit: str) -> _Price:
    subject = f"{measure} per load"
    return figures.get(subject, 0), _per_distance(figures, subject, unit)


def _unit_price(
    figures: Mapping[str, Exact], measure: str, unit: str, shares_loads: bool
) -> _Price:
    once, along = figures.get(f"base {measure}", 0), _per_distance(figures, measure, unit)
    if "load" in figures and shares_loads:
        for_load = _load_price(figures, measure, unit)
        once += ratio(for_load[0], figures["load"])
        along += ratio(for_load[1], figures["load"])
    if measure == "time" and "speed" in figures:
        along += ratio(1, figures["speed"])
    return ratio(once), ratio(along)


def vehicle_sizes(model: "Model") -> dict[int, Exact]:
    """What one vehicle carries, for each lane whose mode has a load."""
    loads = [rate.figures.get("load") for rate in every_rate(model.modes)] + [None]
    if not any(loads):
        return {}
    sizes = (loads[number] for number in rate_of_lane(model).tolist())
    return {lane: size for lane, size in enumerate(sizes) if size is not None}
