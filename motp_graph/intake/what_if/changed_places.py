"""The table of places after a change."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from motp_graph.intake.facts import Fact, is_of_whole_site, places_from
from motp_graph.intake.what_if.change import Change
from motp_graph.intake.what_if.subjects import chosen_sites
from motp_graph.intake.wording.vocabulary import AMOUNTS
from motp_graph.model.errors import InputError, warn
from motp_graph.model.language.messages import Option
from motp_graph.model.numbers import readable
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import LABELS, SHARED_LIMITS, Place, Rule, has_effect, term_in

_ROLES = {"supply": "origin", "demand": "destination"}
_OF_ONE_PRODUCT = (*AMOUNTS, "minimum", "opening stock")


def changed_places(model: Model, change: Change) -> tuple[Place, ...]:
    if change.column in SHARED_LIMITS and "product" in change.subject and model.products[1:]:
        change = replace(change, column=SHARED_LIMITS[change.column])
    is_of_choice = change.column != "kind" and is_of_whole_site(change.column)
    rows = _rows_of_senders(model, change) if is_of_choice else _rows(model, change)
    if not rows:
        raise InputError(_lack(change, "is not a place that can have a", "can have a"))
    places, rules, has_figure = list(model.places), _usual_rules(model), False
    for row in rows:
        place = places[row]
        if change.column in AMOUNTS and not place.amount and place.rule is None:
            place = replace(place, rule=rules.get((model.site_of_place.item(row), place.product)))
        for column in _columns(place, change):
            has_figure |= column in _cells(place)
            place = _changed_place(place, replace(change, column=column), model.transship)
        places[row] = place
    if change.factor and not has_figure:
        lack = f"{_lack(change, 'has no', 'has a')} to alter"
        if _is_bound(change.column):
            raise InputError(lack)
        if change.is_percentage:
            warn(lack)
    return tuple(places)


def _lack(change: Change, of_one: str, of_all: str) -> str:
    subject = change.subject
    within = "".join(
        f" {word} {subject[sort]}"
        for sort, word in (("product", "for"), ("period", "in"))
        if sort in subject
    )
    if "place" in subject:
        return f"{subject['place']} {of_one} {change.column}{within}"
    return f"no {subject.get('kind', 'place')} {of_all} {change.column}{within}"


def _rows_of_senders(model: Model, change: Change) -> list[int]:
    """A place opens once, for all products and periods, and it opens in order to send."""
    subject = change.subject
    about = "being open" if change.column == "open" else f"a {change.column}"
    if parts := [subject[sort] for sort in ("product", "period") if sort in subject]:
        raise InputError(
            f"{about} is for all products and periods of a place, and not for {parts[0]} alone"
        )
    may_send = np.array([site.role != "destination" for site in model.sites])
    may_send[model.lanes.tails] = True
    is_chosen = chosen_sites(model, subject)
    if not (is_chosen & may_send).any():
        raise InputError(
            f"{about} is only for a place that sends goods; to close one that only receives, use ",
            Option("without"),
        )
    return list(model.place_rows[:, is_chosen & may_send].ravel().tolist())


def _rows(model: Model, change: Change) -> list[int]:
    """The rows to alter. A site is judged by all of its periods, whichever one is named."""
    subject, column, places = change.subject, change.column, model.places
    is_chosen = chosen_sites(model, subject)
    reached = set(model.lanes.heads.tolist())
    by_site = [
        _rows_of_site(model, rows, change, site in reached)
        for site, rows in enumerate(model.place_rows.T.tolist())
        if is_chosen[site]
    ]
    if "place" in subject and column == "minimum" and change.shift and all(by_site) and by_site[1:]:
        raise InputError(f"{subject['place']} is both an origin and a destination")
    rows = [row for own in by_site for row in own]
    if column == "opening stock" and model.periods:
        rows = [row for row in rows if places[row].period == model.periods[0]]
    if "period" in subject and column != "kind":
        rows = [row for row in rows if places[row].period == subject["period"]]
    return rows


def _rows_of_site(model: Model, rows: list[int], change: Change, has_arrivals: bool) -> list[int]:
    column, places = change.column, model.places
    if column == "kind":
        return rows
    if column not in SHARED_LIMITS and "product" in change.subject:
        rows = [row for row in rows if places[row].product == change.subject["product"]]
    if column == "rule":
        ends = [row for row in rows if places[row].role != "hub"]
        return [row for row in ends if places[row].amount or places[row].rule] or ends
    if column in AMOUNTS:
        rows = [row for row in rows if places[row].role in ("hub", _ROLES[column])]
        # Only a hub that is named gets an amount. Among other places, it stays a hub.
        if "place" not in change.subject and all(places[row].role == "hub" for row in rows):
            return []
    elif column not in LABELS and not any(
        has_effect(column, places[row], has_arrivals) for row in rows
    ):
        return []
    if column in _OF_ONE_PRODUCT and change.shift:
        return _of_one_product(model, rows, change)
    return rows


def _of_one_product(model: Model, rows: list[int], change: Change) -> list[int]:
    """An amount is for one product. If none is named, it is the only one that the site has."""
    places, subject = model.places, change.subject
    column = change.column
    products = {places[row].product for row in rows}
    own = {
        places[row].product
        for row in rows
        if (places[row].opening_stock if column == "opening stock" else places[row].amount)
    }
    if not own and "place" not in subject and column != "opening stock":
        return [] if model.products else rows
    if len(products) > 1 and len(own) != 1:
        names = [*subject.values(), model.products[0]]
        raise InputError(f"say which product, as in {'>'.join(map(str, names))}.{column}")
    return [row for row in rows if places[row].product in (own or products)]


def _usual_rules(model: Model) -> dict[tuple[int, Name], Rule | None]:
    """The rule that a site has for a product in every period with an amount."""
    rules: defaultdict[tuple[int, Name], set[Rule | None]] = defaultdict(set)
    for site, place in zip(model.site_of_place.tolist(), model.places, strict=True):
        if place.amount:
            rules[site, place.product].add(place.rule)
    return {key: own.pop() for key, own in rules.items() if len(own) == 1}


def _columns(place: Place, change: Change) -> list[str]:
    """A share of a throughput, or its end, is also that of each product's own throughput."""
    twin = SHARED_LIMITS.get(change.column)
    if twin is None or twin not in place.terms:
        return [change.column]
    if change.is_percentage or change.shift is None:
        return [change.column, twin]
    return [twin if change.factor and change.column not in place.terms else change.column]


def _is_bound(column: str) -> bool:
    """Whether having none is no limit, and not 0."""
    return column not in AMOUNTS and not term_in(column).is_zero_if_empty


def _cells(place: Place) -> dict[str, Any]:
    amounts = {kind: place.amount for kind, role in _ROLES.items() if place.role == role}
    return amounts | place.terms | place.labels


def _changed_place(place: Place, change: Change, transship: bool) -> Place:
    """It is made from its cells again, so that it is checked as a table's row is."""
    column, cells = change.column, _cells(place)
    if column in LABELS:
        cells[column] = change.word
    else:
        cells[column] = change.applied(cells.get(column, None if _is_bound(column) else 0))
    if column in AMOUNTS:
        cells[column] = cells[column] or 0
        if cells[column] < 0:
            raise InputError(f"the {column} of {place.label} would be {readable(cells[column])}")
    facts = [
        Fact(0, place.product, name, cell, "after it", place.period)
        for name, cell in cells.items()
        if cell is not None
    ]
    site = Place(place.name, place.role, position=place.position)
    products, periods = ([] if x is None else [x] for x in (place.product, place.period))
    return places_from([site], products, facts, transship, periods)[0]
