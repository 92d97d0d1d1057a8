"""The last step for any input with a rate card, or with rates of its own for each km."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from motp_graph.intake.notes import Notes
from motp_graph.intake.rate_card.distances import Distances
from motp_graph.intake.rate_card.made_lanes import made_lanes
from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.language.words import listed
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import Mode, per_distance_columns, price_columns
from motp_graph.model.tables.names import NO_MODE, Name, lane_label
from motp_graph.model.tables.rate_card import (
    NO_RATE,
    depends_on_distance,
    distance_unit,
    every_rate,
    is_between_kinds,
    rate_of_lane,
    with_rates,
)


def with_made_lanes(model: Model, notes: Notes, source: str) -> Model:
    """For a model with no lanes: those that its card makes, priced. `source` names the card."""
    with located(source):
        model = _with_kinds_matched(model)
        model = replace(model, lanes=made_lanes(model))
        check_leg_count(model.lanes, len(model.products), len(model.periods))
    for at, mode in enumerate(model.modes):
        if not (model.lanes.modes == at).any():
            notes.guess(
                source, f"{mode.name} has no lanes: it joins no two places within its reach"
            )
    _note_places_without_lanes(model, notes, source)
    _note_miles(model, notes, source)
    _note_gaps_in_card(model, model.objectives, notes, source)
    return with_rates(model)


def with_priced_lanes(
    model: Model, empty: Mapping[str, Mask], notes: Notes, source: str, where: Callable[[int], str]
) -> Model:
    """Add the rates to the lanes' own figures.

    `empty` has a key for each measure that the lanes state, and marks the lanes that have no figure
    for it. Their values are 0. `source` names the card, and `where` a lane.
    """
    if model.has_rate_card:
        with located(source):
            model = _with_kinds_matched(model)
        model, rows = _with_a_lane_for_each_mode(model, where)
        _note_repeated_fixed_figures(model, rows, notes, where)
        empty = {name: is_empty[rows] for name, is_empty in empty.items()}
        _note_modes_without_lanes(model, notes, source)
    else:
        rows = np.arange(len(model.lanes))

    def own_row(lane: int) -> str:
        return where(rows.item(lane))

    with located(source):
        numbers = rate_of_lane(model)
    _refuse_missing_values(model, numbers, empty, own_row)
    model = _with_every_distance(model, numbers, empty.get("distance"), own_row, notes, source)
    _note_gaps_in_card(model, [x for x in model.objectives if x not in empty], notes, source)
    return with_rates(model)


def check_kinds(modes: Sequence[Mode], of_places: Iterable[object]) -> None:
    """Refuse a kind in the card that no place has."""
    known = {str(kind).casefold(): kind for kind in of_places if kind is not None}
    for kind in _kinds_in(modes):
        if not known:
            raise InputError(f"it names the kind {kind!r}, but the places have no column 'kind'")
        if str(kind).casefold() not in known:
            raise unknown("kind of place", kind, known.values())


def _kinds_in(modes: Sequence[Mode]) -> list[Name]:
    return [kind for rate in every_rate(modes) for kind in rate.kinds if kind is not None]


def _with_kinds_matched(model: Model) -> Model:
    """Kinds that differ only in case are one kind."""
    check_kinds(model.modes, (site.kind for site in model.sites))
    spellings: dict[str, Name] = {}
    for site in model.sites:
        if site.kind is not None:
            spellings.setdefault(str(site.kind).casefold(), site.kind)

    def matched(kind: Name) -> Name:
        return None if kind is None else spellings[str(kind).casefold()]

    def with_kinds(mode: Mode) -> Mode:
        rates = (
            replace(x, from_kind=matched(x.from_kind), to_kind=matched(x.to_kind))
            for x in mode.rates
        )
        return replace(mode, rates=tuple(rates))

    places = (
        x if matched(x.kind) == x.kind else replace(x, kind=matched(x.kind)) for x in model.places
    )
    return replace(model, places=tuple(places), modes=tuple(map(with_kinds, model.modes)))


def _with_a_lane_for_each_mode(model: Model, where: Callable[[int], str]) -> tuple[Model, Indices]:
    """If no lane names a mode, each is a route for every mode of the card that fits its ends.

    The array has the row that each lane comes from.
    """
    lanes, names = model.lanes, model.mode_names
    is_modeless = NO_MODE in names and (lanes.modes == names.index(NO_MODE)).all()
    if not is_modeless or model.modes[names.index(NO_MODE)].rates:
        return model, np.arange(len(lanes))
    modes = tuple(mode for mode in model.modes if mode.name != NO_MODE)
    fits = np.zeros((len(lanes), len(modes)), bool)
    for at, mode in enumerate(modes):
        for rate in mode.rates:
            fits[:, at] |= is_between_kinds(model, rate)
    has_bound = np.zeros(len(lanes), bool) if lanes.capped is None else lanes.capped.copy()
    has_bound[list(lanes.minimums())] = True
    for is_faulty, cause in (
        (~fits.any(axis=1), "no row of the rate card has the kinds of its two ends"),
        (has_bound & (fits.sum(axis=1) > 1), "it has a bound, so it must say which mode it is for"),
    ):
        if is_faulty.any():
            lane = int(is_faulty.argmax())
            raise InputError(f"{where(lane)}: {lane_label(model.naming.lane(lane))}: {cause}")
    rows, own = np.nonzero(fits)
    lanes = replace(lanes.take(rows), modes=own, mode_names=tuple(mode.name for mode in modes))
    check_leg_count(lanes, len(model.products), len(model.periods))
    return replace(model, lanes=lanes, modes=modes), rows


def _note_repeated_fixed_figures(
    model: Model, rows: Indices, notes: Notes, where: Callable[[int], str]
) -> None:
    """`rows` has the row that each lane comes from."""
    is_repeated = np.bincount(rows)[rows] > 1
    for column, figures in model.lanes.terms.items():
        if column.startswith("fixed ") and (own := rows[is_repeated & (figures.rough != 0)]).size:
            notes.guess(
                where(own.item(0)),
                f"the lanes name no mode, so a lane's {column} is paid once for each mode that is "
                'used on it; to give each mode its own figure, add a column "mode"',
            )


def _has_own_rate(model: Model, measure: str) -> Mask:
    has_rate = np.zeros(len(model.lanes), bool)
    for column in model.lanes.terms.keys() & per_distance_columns(measure):
        has_rate |= model.lanes.terms[column].rough != 0
    return has_rate


def _is_priced(model: Model, numbers: Indices, measure: str) -> Mask:
    columns = set(price_columns(measure))
    by_rate = [not columns.isdisjoint(rate.figures) for rate in every_rate(model.modes)]
    is_priced: Mask = np.array([*by_rate, False])[numbers] | _has_own_rate(model, measure)
    return is_priced


def _refuse_missing_values(
    model: Model, numbers: Indices, empty: Mapping[str, Mask], where: Callable[[int], str]
) -> None:
    for name in model.lanes.values.keys() - {"distance"}:
        is_missing = empty.get(name, numbers == NO_RATE) & ~_is_priced(model, numbers, name)
        if is_missing.any():
            lane = int(is_missing.argmax())
            mode = model.mode_names[model.lanes.modes[lane]]
            cause = f", and the rate card has none for {mode}" if model.has_rate_card else ""
            raise InputError(f"{where(lane)}, {name}: it is missing{cause}")


def _with_every_distance(
    model: Model,
    numbers: Indices,
    is_empty: Mask | None,
    where: Callable[[int], str],
    notes: Notes,
    source: str,
) -> Model:
    """A lane that needs a distance and states none gets it from the positions of its ends."""
    lanes, rates = model.lanes, every_rate(model.modes)
    is_needed = np.array([*map(depends_on_distance, rates), False])[numbers]
    is_needed |= "distance" in model.objectives
    for name in lanes.values:
        is_needed |= _has_own_rate(model, name)
    stated = lanes.values.get("distance", Column(np.zeros(len(lanes), np.int64)))
    if (is_negative := is_needed & (stated.rough < 0)).any():
        raise InputError(f"{where(int(is_negative.argmax()))}: the distance is negative")
    rows = np.flatnonzero(is_needed if is_empty is None else is_needed & is_empty)
    if not rows.size:
        return model

    distances, steps = Distances(model), np.zeros(len(lanes), np.int64)
    ends = np.column_stack([lanes.tails[rows], lanes.heads[rows]])
    sites, firsts = np.unique(ends, return_index=True)
    for first, site in sorted(zip((firsts // 2).tolist(), sites.tolist(), strict=True)):
        purpose = f"{where(rows.item(first))}: the lane has no distance, so it needs positions"
        distances.require(np.array([site]), purpose)
    for number in np.unique(numbers[rows]).tolist():
        own, rate = rows[numbers[rows] == number], None if number == NO_RATE else rates[number]
        steps[own] = distances.steps(lanes.tails[own], lanes.heads[own], rate)
    _note_miles(model, notes, source)
    values = {**lanes.values, "distance": stated.plus(distances.as_column(steps))}
    return replace(model, lanes=replace(lanes, values=values))


def _note_miles(model: Model, notes: Notes, source: str) -> None:
    has_lengths = any(x.figures.keys() & {"speed", "reach"} for x in every_rate(model.modes))
    if model.geographic and has_lengths and distance_unit(model) == "mile":
        notes.guess(source, "its rates are per mile, so speeds and reaches are taken in miles too")


def _note_gaps_in_card(model: Model, measures: Sequence[str], notes: Notes, source: str) -> None:
    """`measures` are those that only the card can give."""
    numbers = rate_of_lane(model)
    for name in (name for name in measures if name != "distance"):
        free = np.unique(model.lanes.modes[~_is_priced(model, numbers, name)]).tolist()
        if free:
            modes = listed(model.mode_names[mode] for mode in free)
            notes.guess(
                source, f"it gives no {name} for {modes}, so those lanes have a {name} of 0"
            )


def _note_modes_without_lanes(model: Model, notes: Notes, source: str) -> None:
    for at, mode in enumerate(model.modes):
        joins = any(rate.kinds != (None, None) for rate in mode.rates)
        if joins and not (model.lanes.modes == at).any():
            notes.guess(
                source,
                f"{mode.name} has no lanes: the card makes lanes only if there is no table of them",
            )


def _note_places_without_lanes(model: Model, notes: Notes, source: str) -> None:
    joined = set(np.union1d(model.lanes.tails, model.lanes.heads).tolist())
    by_kind: dict[Name, list[Name]] = {}
    for at, site in enumerate(model.sites):
        if at not in joined:
            by_kind.setdefault(site.kind, []).append(site.name)
    known = _kinds_in(model.modes)
    for kind, names in by_kind.items():
        said = f"no mode joins {listed(names, 4)} to any other place"
        if known and kind is None:
            said += "; the card goes by kinds, and none is given there"
        elif known and kind not in known:
            said += f"; the card has no row for the kind {kind!r}"
            if close := get_close_matches(str(kind), list(map(str, known)), n=1):
                said += f"; did you mean {close[0]!r}?"
        notes.guess(source, said)
