"""What if: altering the figures of a mode, a place or a lane."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from motp_graph.intake.facts import Fact, places_from
from motp_graph.intake.finishing import assumptions
from motp_graph.intake.wording.vocabulary import AMOUNTS, BOUNDS, term_of
from motp_graph.model.column import Column, Mask, weighted_sum
from motp_graph.model.errors import InputError, located, unknown, warn
from motp_graph.model.notices import announce
from motp_graph.model.numbers import Exact, exact, ratio, readable
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import with_fleets
from motp_graph.model.tables.names import Name, lane_label
from motp_graph.model.tables.places import Place, has_effect, term_columns, term_in
from motp_graph.model.words import counted, listed

_BETWEEN = re.compile(r"\s*(?:->|[→>.,:/-])\s*| to | by | for ")
_FORMS = (
    ("mode",),
    ("place",),
    ("product",),
    ("place", "product"),
    ("mode", "product"),
    ("origin", "destination"),
    ("origin", "destination", "mode"),
    ("origin", "destination", "product"),
    ("origin", "destination", "mode", "product"),
)


@dataclass(frozen=True)
class Change:
    """The new figure is `factor` × the old + `shift`. With no `shift`, there is none."""

    text: str
    what: str | tuple[Name, ...]
    column: str
    factor: Exact
    shift: Exact | None

    def applied(self, old: Exact | None) -> Exact | None:
        if self.shift is None or (old is None and self.factor):
            return None
        return ratio(self.factor * (old or 0) + self.shift)


def with_changes(model: Model, changes: Iterable[str | Mapping[Any, Any]]) -> Model:
    """Make one change after another, and warn of what the user may not have foreseen."""
    altered = model
    for change in _each_change(changes):
        altered = _changed(altered, change)
    if altered.lanes.values.get("time") is not model.lanes.values.get("time"):
        old, new = (x.lanes.values["time"].negated().above(0).sum() for x in (model, altered))
        if new > old:
            warn(f"the change leaves {counted(int(new), 'lane')} with a time below 0")
    if altered.balance.unmet != model.balance.unmet:
        announce(assumptions(altered), leave_out=False)
    return altered


def _each_change(changes: Iterable[str | Mapping[Any, Any]]) -> Iterator[Change]:
    for given in changes:
        if isinstance(given, Mapping):
            yield from (_change(key, value) for key, value in given.items())
        elif isinstance(given, str) and (found := re.fullmatch(r"(.*[^=])=(=?[^=]*)", given)):
            yield _change(found[1].strip(), found[2])
        else:
            raise InputError(f"{given!r} is not a change, such as rail.cost=+10%")


def _change(key: Any, value: Any) -> Change:
    what, column = (key[:-1], key[-1]) if isinstance(key, tuple) else str(key).rpartition(".")[::2]
    with located(text := f"the change {key}={value}"):
        if not what:
            raise InputError("it needs a mode, place or lane and then a column, as in rail.cost")
        return Change(text, what, str(column).strip(), *_factor_and_shift(value))


def _factor_and_shift(value: Any) -> tuple[Exact, Exact | None]:
    if not isinstance(value, str):
        return 0, None if value in (None, float("inf")) else exact(value)
    text = value.strip().replace("−", "-")
    is_relative = text.startswith(("+", "-"))
    if text.casefold() in ("", "none", "inf"):
        return 0, None
    if text.endswith("%"):
        if not is_relative:
            raise InputError(f"a percentage needs its sign, as in +{text} or -{text}")
        return ratio(100 + exact(text[:-1]), 100), 0
    return int(is_relative), exact(text.removeprefix("="))


def _changed(model: Model, change: Change) -> Model:
    measures = tuple(model.lanes.values)
    of_lanes, of_places = [*measures, *BOUNDS, "fleet"], [*AMOUNTS, *term_columns(measures)]
    with located(change.text):
        spelled = {column.casefold(): column for column in (*of_places, *of_lanes)}
        column = spelled.get(change.column.casefold()) or term_of(change.column, measures)
        if column not in spelled.values():
            raise unknown("column", change.column, dict.fromkeys([*of_lanes, *of_places]))
        change = replace(change, column=str(column))
        readings = list(_readings(model, change.what))
        fitting = [x for x in readings if column in (of_places if "place" in x else of_lanes)]
        if not fitting:
            kind, own = ("place", of_places) if "place" in readings[0] else ("lane", of_lanes)
            raise InputError(f"a {kind} has no {column}; it has {listed(own, 14)}")
        if fitting[1:]:
            raise InputError(f"it could name {' or '.join(map(_described, fitting))}")
        named = fitting[0]
        if "place" in named:
            return replace(model, places=_changed_places(model, named, change))
        if column == "fleet" or (column == "capacity" and _means_fleet(model, named, change)):
            return replace(
                model, modes=with_fleets(_changed_fleets(model, named, change), model.modes)
            )
        return replace(model, lanes=_changed_lanes(model, named, change))


def _described(named: Mapping[str, Name]) -> str:
    return " with ".join(f"the {kind} {name}" for kind, name in named.items())


def _readings(model: Model, what: str | tuple[Name, ...]) -> Iterator[dict[str, Name]]:
    """Each way to take some text as names. A name may itself have a dot or a dash in it."""
    known: dict[str, Sequence[Name]] = {"mode": model.lanes.mode_names}
    known |= {"product": model.products, "place": [site.name for site in model.sites]}
    for end in ("origin", "destination"):
        known[end] = [site.name for site in model.sites if model.transship or site.role == end]
    spelled = {kind: {str(name): name for name in names} for kind, names in known.items()}
    splits = [tuple(map(str, what))] if isinstance(what, tuple) else list(_splits(what, 4))
    is_found = False
    for parts in splits:
        for form in (form for form in _FORMS if len(form) == len(parts)):
            pairs = list(zip(form, parts, strict=True))
            if all(part in spelled[kind] for kind, part in pairs):
                is_found = True
                yield {kind: spelled[kind][part] for kind, part in pairs}
    if not is_found:
        every = {text: None for each in spelled.values() for text in each if text}
        nearest = max(splits, key=lambda parts: sum(part in every for part in parts))
        for part in nearest:
            if part not in every:
                raise unknown("mode, place or product", part, every)
        raise InputError("a lane is origin>destination, and then any mode and product")


def _splits(text: str, most: int) -> Iterator[tuple[str, ...]]:
    yield (text,)
    if most == 1:
        return
    for gap in list(_BETWEEN.finditer(text))[:12]:
        yield from ((text[: gap.start()], *rest) for rest in _splits(text[gap.end() :], most - 1))


def _means_fleet(model: Model, named: Mapping[str, Name], change: Change) -> bool:
    """A mode's capacity is its fleet. Only if it has none to alter are its lanes' meant."""
    return named.keys() == {"mode"} and (named["mode"] in model.fleets or not change.factor)


def _changed_fleets(model: Model, named: Mapping[str, Name], change: Change) -> dict[Name, Exact]:
    if named.keys() != {"mode"}:
        raise InputError("only a mode has a fleet")
    fleets = dict(model.fleets)
    old = fleets.pop(named["mode"], None)
    if old is None and change.factor:
        raise InputError(f"{named['mode']} has no fleet to alter")
    new = change.applied(old)
    if new is not None and new < 0:
        raise InputError(f"the fleet would be {readable(new)}")
    return fleets if new is None else fleets | {named["mode"]: new}


def _changed_places(model: Model, named: Mapping[str, Name], change: Change) -> tuple[Place, ...]:
    column = change.column
    reached = set(model.lanes.heads.tolist())
    rows = [
        at
        for at, place in enumerate(model.places)
        if place.name == named["place"]
        and (column == "throughput" or named.get("product", place.product) == place.product)
    ]

    def applies(at: int) -> bool:
        place = model.places[at]
        if column not in AMOUNTS:
            return has_effect(column, place, model.site_of_place[at] in reached)
        return place.role in ("hub", "origin" if column == "supply" else "destination")

    if not (rows := list(filter(applies, rows))):
        raise InputError(f"{named['place']} is not a place that can have a {column}")
    if column in (*AMOUNTS, "minimum") and rows[1:] and change.shift:
        rows = [at for at in rows if model.places[at].amount]
        if len(rows) != 1:
            raise InputError(
                f"say which product, as in {named['place']}>{model.products[0]}.{column}"
                if model.products
                else f"{named['place']} is both an origin and a destination"
            )
    places = list(model.places)
    for at in rows:
        places[at] = _changed_place(places[at], change, model.transship)
    if change.factor and all(column not in places[at].terms for at in rows) and _is_bound(column):
        raise InputError(f"{named['place']} has no {column} to alter")
    return tuple(places)


def _is_bound(column: str) -> bool:
    """Whether having none is no limit, and not 0."""
    return column not in AMOUNTS and not term_in(column).is_zero_if_empty


def _changed_place(place: Place, change: Change, transship: bool) -> Place:
    column = change.column
    kind = column if column in AMOUNTS else "supply" if place.role == "origin" else "demand"
    figures: dict[str, Exact | None] = {kind: place.amount, **place.terms}
    figures[column] = change.applied(figures.get(column, None if _is_bound(column) else 0))
    if (amount := figures[kind] or 0) < 0:
        raise InputError(f"the {kind} of {place.label} would be {readable(amount)}")
    facts = [
        Fact(0, place.product, name, figure, "after it")
        for name, figure in figures.items()
        if figure is not None
    ]
    products = [] if place.product is None else [place.product]
    return places_from([replace(place, amount=0).with_terms({})], products, facts, transship)[0]


def _changed_lanes(model: Model, named: Mapping[str, Name], change: Change) -> Lanes:
    lanes, column, sites = model.lanes, change.column, model.sites
    chosen = np.ones(len(lanes), bool)
    for kind, name in named.items():
        if kind == "mode":
            chosen &= lanes.modes == lanes.mode_names.index(name)
        elif kind == "product":
            chosen &= lanes.product_numbers() == model.products.index(name)
        else:
            ends = lanes.tails if kind == "origin" else lanes.heads
            chosen &= np.array([site.name == name for site in sites])[ends]
    if not chosen.any():
        message = f"no lane has {_described(named)}"
        if "product" in named:
            message += "; one that carries every product has the same figures for all"
        raise InputError(message)

    zeros = Column(np.zeros(len(lanes), np.int64))
    if column == "capacity":
        capped = np.zeros(len(lanes), bool) if lanes.capped is None else lanes.capped
        if change.factor and not (chosen := chosen & capped).any():
            raise InputError("there is no capacity to alter")
        capacity = _altered(lanes.capacity or zeros, chosen, change)
        capped = np.where(chosen, change.shift is not None, capped)
        lanes = replace(lanes, capacity=capacity, capped=capped)
    elif column == "minimum":
        lanes = replace(lanes, minimum=_altered(lanes.minimum or zeros, chosen, change))
    elif change.shift is None:
        raise InputError(f"every lane needs a {column}; a capacity of 0 closes one")
    else:
        values = {**lanes.values, column: _altered(lanes.values[column], chosen, change)}
        lanes = replace(lanes, values=values)

    def label(row: int) -> str:
        ends = sites[lanes.tails[row]].name, sites[lanes.heads[row]].name
        return lane_label((*ends, lanes.mode_names[lanes.modes[row]]))

    lanes.check_bounds(label)
    return lanes


def _altered(column: Column, chosen: Mask, change: Change) -> Column:
    shift = (change.shift or 0) * column.denominator
    finer = change.factor.denominator * shift.denominator
    old, mask = column.numerators(), chosen.astype(np.int64)
    factors = [finer, int((change.factor - 1) * finer), int(shift * finer)]
    return Column(weighted_sum(factors, [old, old * mask, mask]), column.denominator * finer)
