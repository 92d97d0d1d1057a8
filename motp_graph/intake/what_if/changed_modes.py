"""The fleets and the rate card after a change, and the lanes that follow from the card."""

from dataclasses import replace

import numpy as np

from motp_graph.intake.rate_card.made_lanes import made_lanes
from motp_graph.intake.what_if.change import Change
from motp_graph.intake.what_if.changed_lanes import changed_lanes
from motp_graph.intake.what_if.subjects import chosen_lanes, described
from motp_graph.model.column import Mask
from motp_graph.model.errors import InputError, located, warn
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, readable
from motp_graph.model.tables.lanes import lane_term_columns
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import KINDS, Mode, Rate
from motp_graph.model.tables.rate_card import (
    depends_on_distance,
    distance_unit,
    every_rate,
    load_prices,
    rate_of_lane,
    with_rates,
    without_rates,
)

_MAKING_LANES = ("reach", "detour")
_IF_EMPTY: dict[str, Exact | None] = {"speed": None, "load": None, "reach": None, "detour": 1}


def with_changed_fleets(model: Model, change: Change) -> Model:
    subject = change.subject
    if "period" in subject:
        raise InputError("a fleet is the same in every period")
    if subject.keys() - {"mode", "product"}:
        raise InputError("only a mode has a fleet")
    modes = tuple(
        _with_changed_fleet(mode, change) if subject.get("mode", mode.name) == mode.name else mode
        for mode in model.modes
    )
    if change.factor and modes == model.modes and (change.factor, change.shift) != (1, 0):
        named = [x for x in model.modes if subject.get("mode", x.name) == x.name]
        if not any(subject.get("product", key) == key for x in named for key in x.fleets):
            owner = f"{subject['mode']} has no" if "mode" in subject else "no mode has a"
            product = f" for {subject['product']}" if "product" in subject else ""
            raise InputError(f"{owner} fleet{product} to alter")
    return replace(model, modes=modes)


def _with_changed_fleet(mode: Mode, change: Change) -> Mode:
    """A share of a fleet, or its end, is also that of each product's own fleet."""
    products = [change.subject.get("product")]
    is_of_all = change.is_percentage or change.shift is None
    if products == [None] and (is_of_all or (change.factor and None not in mode.fleets)):
        products = list(mode.fleets)
    fleets = dict(mode.fleets)
    for product in products:
        new = change.applied(fleets.pop(product, None))
        if new is not None and new < 0:
            raise InputError(f"the fleet would be {readable(new)}")
        if new is not None:
            fleets[product] = new
    return replace(mode, fleets=fleets)


def with_changed_rates(model: Model, change: Change) -> Model:
    """A rate stands in the card, or in the lanes' own rows. A percentage is of both."""
    column, own = change.column, without_rates(model)
    rates = _chosen_rates(model, change)
    in_card = any(column in rate.figures for _, rate in rates)
    is_of_lanes = False
    if column in lane_term_columns(model.measures):
        has_own = column in own.lanes.terms and _has_own_rate(own, change)
        is_of_all = change.is_percentage or change.shift is None
        is_of_lanes = (has_own and (is_of_all or not in_card)) or not rates
        if is_of_lanes and not in_card:
            rates = []
    if not rates and not is_of_lanes:
        raise _no_rate(model, change)

    altered = own
    if rates:
        altered = replace(own, modes=_changed_card(model, rates, change))
    if is_of_lanes:
        altered = replace(altered, lanes=changed_lanes(own, _own_lanes(own, change), change))
    if model.has_rate_card or model.lanes.terms:
        _refuse_another_unit(model, altered)
    if column in _MAKING_LANES:
        if not are_made_lanes(own):
            raise InputError(
                f"a {column} counts only as the rate card makes the lanes, and these lanes are "
                "from a table, or were altered before this change"
            )
        return with_remade_lanes(altered)
    _require_distances(own, altered)
    _note_rates_by_load(model, change)
    return with_rates(altered)


def with_changed_load_prices(model: Model, change: Change) -> Model:
    """With whole loads, a lane's value lacks its vehicles. A share of the whole is of them too."""
    measure = change.column
    if not model.rules.whole_loads or measure not in model.measures or change.factor == 1:
        return model
    if not load_prices(model)[measure].rough[chosen_lanes(model, change.subject)].any():
        return model
    rates = _chosen_rates(model, change)
    if not rates or not change.is_percentage:
        warn(
            f"with whole loads, the {measure} of the vehicles stays as it is; to alter that, "
            f"change the {measure} per load of their mode"
        )
        return model
    columns = {x for _, rate in rates for x in rate.figures if x.startswith(f"{measure} per load")}
    for column in sorted(columns):
        own = replace(change, column=column)
        model = replace(model, modes=_changed_card(model, _chosen_rates(model, own), own))
    return model


def _chosen_rates(model: Model, change: Change) -> list[tuple[Mode, Rate]]:
    subject = change.subject
    if subject.keys() - {"mode", *KINDS}:
        return []
    return [
        (mode, rate)
        for mode in model.modes
        for rate in mode.rates
        if subject.get("mode", mode.name) == mode.name
        and all(subject.get(end, kind) == kind for end, kind in zip(KINDS, rate.kinds, strict=True))
    ]


def _has_own_rate(model: Model, change: Change) -> bool:
    is_chosen = chosen_lanes(model, change.subject)
    return bool(model.lanes.terms[change.column].rough[is_chosen].any())


def _own_lanes(model: Model, change: Change) -> Mask:
    """The lanes whose own rate is to change. It must not be mistaken for the card's."""
    is_chosen = chosen_lanes(model, change.subject)
    in_card = [change.column in rate.figures for rate in every_rate(model.modes)]
    is_carded = np.array([*in_card, False])[rate_of_lane(model)[is_chosen]].any()
    if is_carded and not _chosen_rates(model, change):
        raise InputError(
            f"the {change.column} of these lanes is in the rate card, where it is for a whole "
            "mode; name the mode alone, or alter the lanes' whole value or their distance"
        )
    return is_chosen


def _no_rate(model: Model, change: Change) -> InputError:
    if not model.has_rate_card:
        return InputError(f"a {change.column} is in a rate card, and this problem has none")
    return InputError(
        f"a {change.column} is in the rate card, which has no row for {described(change.subject)}"
    )


def _changed_card(model: Model, rates: list[tuple[Mode, Rate]], change: Change) -> tuple[Mode, ...]:
    column = change.column
    having = [(mode, rate) for mode, rate in rates if column in rate.figures]
    if_empty = _IF_EMPTY.get(column, 0)
    if (
        change.factor
        and not having
        and (if_empty is None or (change.is_percentage and not if_empty))
    ):
        others = dict.fromkeys(x for _, rate in rates for x in rate.figures)
        owner = change.subject.get("mode", "the rate card")
        raise InputError(f"{owner} has no {column} to alter; it has {listed(others) or 'no rate'}")

    def changed(mode: Mode, rate: Rate) -> Rate:
        figures = rate.figures
        is_given = column in figures
        new = change.applied(figures.pop(column, if_empty))
        if (mode, rate) not in rates or (not is_given and new == if_empty):
            return rate
        with located(str(mode.name)):
            return Rate.of(figures if new is None else figures | {column: new}, *rate.kinds)

    return tuple(replace(x, rates=tuple(changed(x, rate) for rate in x.rates)) for x in model.modes)


def _refuse_another_unit(model: Model, altered: Model) -> None:
    unit = distance_unit(model)
    if distance_unit(altered) != unit and any(map(depends_on_distance, every_rate(model.modes))):
        raise InputError(f"the distances go by the rates, so these must stay per {unit}")


def _require_distances(model: Model, altered: Model) -> None:
    """A lane that was not priced by its distance may have been given none."""
    is_new = _is_by_distance(altered) & ~_is_by_distance(model)
    distances = model.lanes.values.get("distance")
    if is_new.any() and (distances is None or not distances.rough[is_new].all()):
        raise InputError("this rate needs a distance for each lane, and some have none")


def _is_by_distance(model: Model) -> Mask:
    by_rate = [*map(depends_on_distance, every_rate(model.modes)), False]
    is_by_distance: Mask = np.array(by_rate)[rate_of_lane(model)]
    for column, own in model.lanes.terms.items():
        if " per " in column:
            is_by_distance |= own.rough != 0
    return is_by_distance


def _note_rates_by_load(model: Model, change: Change) -> None:
    by_load = change.column.replace(" per ", " per load per ", 1)
    others = [mode.name for mode, rate in _chosen_rates(model, change) if by_load in rate.figures]
    if by_load != change.column and others:
        warn(
            f"the {by_load} of {listed(dict.fromkeys(others))} stays as it is; "
            f"only the {change.column} is altered"
        )


def are_made_lanes(own: Model) -> bool:
    """Whether the lanes, without their rates, are exactly those that the card makes."""
    try:
        made = made_lanes(own)
    except InputError:  # such as that the places have no positions
        return False
    return made.matches(own.lanes, np.arange(len(own.sites)), np.arange(len(own.products)))


def with_remade_lanes(own: Model) -> Model:
    lanes = made_lanes(own)
    check_leg_count(lanes, len(own.products), len(own.periods))
    return with_rates(replace(own, lanes=lanes))
