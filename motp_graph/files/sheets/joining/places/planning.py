"""Reading the columns for planning: the terms of places, and the fleets of modes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from motp_graph.files.sheets.cells.spelling import DASHES, INFINITE, NUMBER
from motp_graph.files.sheets.joining.lanes.costs import one_of
from motp_graph.files.sheets.joining.lanes.values import LaneValues
from motp_graph.files.sheets.joining.line_meaning import fixed_term_of, line_meaning, named_end
from motp_graph.files.sheets.joining.places.place_amounts import END_OF, PlaceAmounts
from motp_graph.files.sheets.layouts.statements import Labels, Line, Statements
from motp_graph.files.sheets.meaning.names import misspelling_of
from motp_graph.files.sheets.meaning.notation import Notation
from motp_graph.files.sheets.meaning.units import Labelled, check_units_agree
from motp_graph.intake.facts import Fact
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.wording.captions import term_captions
from motp_graph.intake.wording.paid_once import check_paid_once
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    ENDS,
    folded,
    is_total,
    means,
    term_of,
    words,
)
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, lossless
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import term_columns
from motp_graph.model.units import AMOUNT

_NONE = {"", "none", *DASHES}
_STATED_ONLY = ("product throughput", "opening stock")
_NO_LIMIT = _NONE | INFINITE | {"unlimited"}


def has_products(found: Statements) -> bool:
    """Whether the amounts are of several products. The name of a single one is only a remark."""
    named = (line.products for line in found.lines if line.products is not None)
    return len({folded(text) for cells in named for text in cells.distinct[0]} - {""}) > 1


def remove_fleets(found: Statements) -> list[Line]:
    """Remove and return the lines that give the capacities of modes, and not of places."""
    places = {key for grid in found.grids for x in (grid.down, grid.across) if x for key in x.keys}
    modes: set[str] = set()
    for lanes in found.lists:
        places.update(*(Labels(lanes.fields[end][0].cells).keys for end in ENDS))
        modes.update(*(Labels(each.cells).keys for each in lanes.fields.get("mode", ())))
    fleets = [
        line
        for line in found.lines
        if line.names is not None
        and (line_meaning(line) == "capacity" or "fleet" in words(line.label))
        and line.names.keys.isdisjoint(places)
        and (line.names.keys & modes or words(line.heading) == ("mode",))
    ]
    found.lines = [line for line in found.lines if line not in fleets]
    return fleets


def fleets_of(lines: list[Line], lanes: LaneValues) -> dict[Name, Exact]:
    fleets: dict[Name, Exact] = {}
    for line in lines:
        products = [""] * len(line.cells)
        if line.products is not None and lanes.products:
            products = line.products.texts()
            lanes.notes.mark_used("names of products", line.products)
        for row, name, value, where in _figures(line, lanes, _NO_LIMIT):
            number = lanes.modes.find(name, where)
            if number is None:
                known = [entry.value for entry in lanes.modes.entries]
                raise InputError(f"{where}: {unknown('mode', name, known)}")
            if value < 0:
                raise InputError(f"{where}: the fleet of {name} is negative ({lossless(value)})")
            mode = lanes.modes.entries[number].value
            if fleets.setdefault((mode, products[row]) if products[row] else mode, value) != value:
                raise InputError(f"{where}: {name} is given two fleets")
        _take("fleets", line, lanes)
        if means(line.heading, "mode") and words(line.heading) != ("mode",):
            lanes.notes.guess(
                line.cells.where(),
                f"took {line.label!r} as the most on all lanes of each {line.heading} together",
            )
    return fleets


def term_facts(amounts: PlaceAmounts, measures: Sequence[str]) -> Iterator[Fact]:
    """Yield the terms of places, such as a throughput or a handling cost.

    Places are numbered as in `sites_of`. A charge is left out if its measure is not totalled.
    """
    lanes, columns = amounts.lanes, term_columns(measures)
    for line in amounts.lines:
        fixed = fixed_term_of(line, tuple(measures))
        column = line.declared or fixed or term_of(line.label, tuple(measures))
        column = "minimum" if not column and means(line.label, "minimum") else column
        charge, _, total = (term_of(line.label) or "").partition(" ")
        if total == "cost" and "cost" not in measures and "profit" in measures:
            lanes.notes.explain(
                line.cells[line.cells.is_filled],
                "this cost is not in the totals; to take it off the profit, "
                f'call it "{charge} profit" and make it negative',
            )
        is_unread = not lanes.notes.is_marked(line.cells).any()
        if not column and is_unread and plain_header(line.label) in _STATED_ONLY:
            column = plain_header(line.label)
        if line in amounts.throughputs:
            yield from _throughput_facts(line, amounts)
        if column not in columns or not amounts.is_about_lanes(line):
            continue
        if fixed and not _is_the_fixed_figure(line, fixed, amounts, tuple(measures)):
            continue
        blanks = _NONE | (INFINITE if column in ("throughput", "deadline") else set())
        if fixed:
            check_paid_once(fixed, line.label, line.cells.sheet.where, 0, lanes.notes)
            blanks.add("n/a")
        if column == "minimum" and "-1" in line.cells.distinct[0]:
            blanks.add("-1")
            lanes.notes.guess(line.cells.where(), "a minimum of -1 was read as none")
        products = amounts.products_of(line)
        for row, name, value, where in _figures(line, lanes, blanks):
            product = amounts.product_name(products.item(row))
            if not _is_idle_hub(name, where, line, amounts):
                site = _site(amounts, line, str(column), row, name, where)
                yield Fact(site, product, str(column), value, where)
        _take(str(column), line, lanes)


def _is_the_fixed_figure(
    line: Line, term: str, amounts: PlaceAmounts, measures: tuple[str, ...]
) -> bool:
    """A table may have both a rent and an opening cost. The user must add them up, or pick one."""
    own = [x for x in amounts.lines if x.table == line.table and fixed_term_of(x, measures) == term]
    own = [each for each in own if NUMBER in each.cells.kinds]
    own = [each for each in own if each.declared] or own
    if line in own and own[1:]:
        labels = [each.label for each in own]
        raise InputError(
            f"{line.cells.sheet.where}: {listed(map(repr, labels))} could each be the {term}; add "
            "them up in one column, or pick one with ",
            one_of(term, labels),
        )
    return line in own


def _throughput_facts(line: Line, amounts: PlaceAmounts) -> Iterator[Fact]:
    """Yield the capacities of hubs. One that is for a product, or has a rival, is left out."""
    lanes, is_kept = amounts.lanes, amounts.throughputs[line]
    for other in amounts.lines:
        if line_meaning(other) == "throughput":
            is_kept = is_kept & ~line.places.among(other.places.take(other.cells.is_filled).keys)
    is_kept = is_kept & (amounts.products_of(line) == 0)
    if not is_kept.any():
        return
    hubs = replace(line, cells=line.cells[is_kept], names=line.places.take(is_kept))
    names: dict[str, None] = {}
    for _, name, value, where in _figures(hubs, lanes, _NO_LIMIT):
        if not _is_idle_hub(name, where, line, amounts):
            names[name] = None
            yield Fact(lanes.origins.number(name, where), None, "throughput", value, where)
    _take("throughput", hubs, lanes)
    if names:
        lanes.notes.guess(
            hubs.cells.where(),
            f"took {line.label!r} as the throughput of {listed(names, most=4)}, the most that may "
            'pass through; for goods that start there, call it "supply"',
        )


def _is_idle_hub(name: str, where: str, line: Line, amounts: PlaceAmounts) -> bool:
    """Whether a row is of a hub that has no lanes, and not a slip for a place that has some."""
    names = amounts.lanes.origins
    if not amounts.transship or folded(name) in names.keys:
        return False
    unlisted = (x.value for x in names.entries if folded(x.value) not in line.places.keys)
    if close := misspelling_of(name, unlisted):
        raise InputError(f"{where}: there is no place {name!r}; did you mean {close!r}?")
    amounts.notes.guess(where, f"{name} has no lanes, so nothing passes through it")
    return True


def _take(column: str, line: Line, lanes: LaneValues) -> None:
    lanes.notes.mark_used(column, line.cells)
    if line.places.given is None:
        lanes.notes.mark_used("names", line.places.cells)
    for each in term_captions(column, line.label, line.cells.sheet.where):
        lanes.captions.append(each)
        lanes.see_currencies(each.subject, each.label, line.cells)
        if each.subject != AMOUNT:
            check_units_agree([*lanes.labels, Labelled(each.subject, each.label, each.where)])


def _figures(
    line: Line, lanes: LaneValues, blanks: set[str]
) -> Iterator[tuple[int, str, Exact, str]]:
    """Yield the row, the name, the number and the location of each filled cell."""
    sheet = line.cells.sheet
    notation = Notation(sheet, lanes.options.decimal, [line.cells, *lanes.peers.get(sheet, [])])
    numbers, is_blank = notation.labelled(line.cells, line.label, blanks)
    names = line.places.texts()
    for row in np.flatnonzero(~is_blank).tolist():
        if (
            not is_total(names[row])
            or folded(names[row]) in lanes.origins.keys | lanes.destinations.keys
        ):
            yield row, names[row], numbers[row], line.cells.where(row)


def _site(amounts: PlaceAmounts, line: Line, column: str, row: int, name: str, where: str) -> int:
    """Return the number of the place that a row names.

    A name may be both an origin and a destination. Then the kind of column, the header over the
    names, or the amount in the same row shows which is meant.
    """
    found = {kind: amounts.names[kind].find(name, where) for kind in AMOUNTS}
    numbers = {kind: number for kind, number in found.items() if number is not None}
    if not numbers:
        known = [entry.value for names in amounts.names.values() for entry in names.entries]
        raise InputError(f"{where}: {unknown('place', name, dict.fromkeys(known))}")
    if amounts.transship:
        return numbers["supply"]
    kinds = list(numbers)
    if len(kinds) > 1 and column != "minimum":
        kinds = ["supply" if column.startswith(("storage", "production", "fixed")) else "demand"]
    elif len(kinds) > 1:
        end = line.end or named_end(replace(line, titles=()))
        beside = (x for x in amounts.lines if x.table == line.table and x.cells.is_filled[row])
        kinds = [x for x in AMOUNTS if END_OF[x] == end] or [
            kind for each in beside if (kind := line_meaning(each)) in AMOUNTS
        ]
        if len(kinds) != 1:
            raise InputError(
                f"{where}: {name} is both an origin and a destination, so give its minimum in a "
                "row with only its supply or only its demand"
            )
    return numbers[kinds[0]] + (len(amounts.names["supply"].entries) if kinds[0] == "demand" else 0)
