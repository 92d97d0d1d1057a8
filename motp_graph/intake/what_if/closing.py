"""What if something were closed: a mode, a place, a route, or the lanes that are too slow."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from motp_graph.intake.what_if.subjects import (
    OF_PLACES,
    Names,
    Subject,
    chosen_lanes,
    chosen_sites,
    two_readings,
)
from motp_graph.intake.what_if.typed_figures import typed_figure
from motp_graph.model.column import Mask
from motp_graph.model.errors import InfeasibleError, InputError, located, warn
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Number, ratio, readable
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name, lane_label
from motp_graph.model.tables.places import Place


def closed_subjects(model: Model, given: Iterable[Name]) -> list[Subject]:
    """What each name closes. One text may list several, with commas between."""
    names = Names(model)
    return [_subject(model, names, x) for each in given for x in _separated(model, each)]


def _separated(model: Model, given: Name) -> Iterator[Name]:
    """A comma within a name, as in "Portland, OR", does not part it."""
    if not isinstance(given, str) or "," not in given:
        yield given
        return
    names = [*model.mode_names, *(site.name for site in model.sites)]
    masked = given
    for name in sorted({x for x in map(str, names) if "," in x}, key=len, reverse=True):
        masked = masked.replace(name, name.replace(",", "\0"))
    yield from (each.replace("\0", ",").strip() for each in masked.split(","))


def _subject(model: Model, names: Names, given: Name) -> Subject:
    """A mode wins over any other reading."""
    if given in model.mode_names:
        return {"mode": given}
    is_place = any(site.name == given for site in model.sites)
    what = given if isinstance(given, tuple) and not is_place else str(given)
    readings = [subject for subject in names.readings(what) if subject]
    if not readings:
        raise names.not_found(what or ("",), "mode or place")
    with located(f"closing {given}"):
        readings = [x for x in readings if x.keys() == {"mode"}] or readings
        closable = [x for x in readings if _can_close(x)]
        if not closable:
            raise InputError(
                "only a mode, a place or a route can be closed, and for all products and periods; "
                "for one of those, change its supply, demand or throughput to 0"
            )
        subject = closable[0]
        if closable[1:]:
            raise two_readings(closable)
        if "place" in subject and chosen_sites(model, subject).sum() > 1:
            raise two_readings({end: subject["place"]} for end in ("origin", "destination"))
        if not is_of_sites(subject) and subject.keys() != {"mode"}:
            chosen_lanes(model, subject)
    return subject


def _can_close(subject: Subject) -> bool:
    if "period" in subject or subject.keys() == {"product"}:
        return False
    return "product" not in subject or OF_PLACES.isdisjoint(subject)


def is_of_sites(subject: Subject) -> bool:
    return len(subject) == 1 and "mode" not in subject


def without(model: Model, subjects: Iterable[Subject]) -> Model:
    """A closed place stays in the table, with no lanes and no figures."""
    lanes = model.lanes
    is_closed, is_closed_site = np.zeros(len(lanes), bool), np.zeros(len(model.sites), bool)
    for subject in subjects:
        if is_of_sites(subject):
            is_closed_site |= chosen_sites(model, subject)
        elif subject.keys() == {"mode"}:  # which may have no lanes
            is_closed |= lanes.modes == model.mode_names.index(subject["mode"])
        else:
            is_closed |= chosen_lanes(model, subject)
    model = _closing(model, is_closed | is_closed_site[lanes.tails] | is_closed_site[lanes.heads])
    if not is_closed_site.any():
        return model
    rows = list(zip(model.places, is_closed_site[model.site_of_place].tolist(), strict=True))
    _warn_of_losses([place for place, is_gone in rows if is_gone])
    return replace(model, places=tuple(_emptied(x) if is_gone else x for x, is_gone in rows))


def _emptied(place: Place) -> Place:
    """A place that could have been opened pays nothing, and shows as closed."""
    is_open = False if place.fixed or place.open is False else None
    return replace(place, amount=0, rule=None, open=is_open).with_terms({})


def _warn_of_losses(closed: list[Place]) -> None:
    demands = [(x.name, x.amount) for x in closed if x.role == "destination" and x.amount]
    stocks = [(x.name, x.opening_stock) for x in closed if x.opening_stock]
    for kind, amounts in (("a demand", demands), ("an opening stock", stocks)):
        if amounts:
            names = listed(dict.fromkeys(name for name, _ in amounts), 4)
            total = readable(ratio(sum(amount for _, amount in amounts)))
            warn(f"closing {names} takes away {kind} of {total}")


def with_deadline(model: Model, deadline: Number) -> Model:
    with located("deadline"):
        measure = model.time_measure
        most = typed_figure(deadline, model, measure)
        return _closing(model, model.lanes.values[measure].above(most))


def _closing(model: Model, is_closed: Mask) -> Model:
    for lane, minimum in model.lanes.minimums().items():
        if is_closed[lane]:
            raise InfeasibleError(
                f"no feasible plan: {lane_label(model.naming.lane(lane))} would be closed, "
                f"but it must carry at least {readable(minimum)}"
            )
    return replace(model, lanes=model.lanes.take(~is_closed))
