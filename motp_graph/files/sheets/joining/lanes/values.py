"""Collecting the values that lists and grids give for the lanes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from motp_graph.files.options import Options, check_size
from motp_graph.files.sheets.cells.sheet import Cells, Sheet
from motp_graph.files.sheets.cells.spelling import CLOSED, DASHES, INFINITE, NUMBER
from motp_graph.files.sheets.joining.grids import GridContents, cell_place
from motp_graph.files.sheets.joining.lanes.costs import is_paid_once, one_of, possible_values
from motp_graph.files.sheets.layouts.statements import Field, Labels, LaneList
from motp_graph.files.sheets.meaning.captions import grid_caption, line_caption
from motp_graph.files.sheets.meaning.closures import plainly_closed
from motp_graph.files.sheets.meaning.currencies import Sighting, column_sightings, sightings
from motp_graph.files.sheets.meaning.figures import kind_of_figure
from motp_graph.files.sheets.meaning.names import Names
from motp_graph.files.sheets.meaning.notation import Notation
from motp_graph.files.sheets.meaning.units import Labelled, refuse_rate, span_or_vehicle
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.tables.named_columns import is_named
from motp_graph.intake.wording.captions import Caption, term_captions
from motp_graph.intake.wording.measures import Measures
from motp_graph.intake.wording.paid_once import check_paid_once
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    BOUNDS,
    ENDS,
    GAINS,
    LOOSE,
    MEASURES,
    folded,
    meaning_of,
    mentions,
)
from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import counted, listed
from motp_graph.model.tables.lanes import MAX_LANES
from motp_graph.model.units import AMOUNT

Where = Callable[[int], str]

_BLANKS = {
    "capacity": {"", "none", "unlimited", "-1", *INFINITE, *DASHES},
    "minimum": {"", "none", "-1", *DASHES},
}
_NOTHING = {"", "none", "n/a", *DASHES}
_IN_MONEY = ("cost", *GAINS)


class ValueColumn(NamedTuple):
    """One measure or bound for some lanes. A blank means a closed lane, or no bound."""

    tails: Indices
    heads: Indices
    modes: Indices
    products: Indices  # counted from 1, with 0 for every product
    numbers: Column
    is_blank: Mask
    where: Where
    others: list[Field]  # unread columns; a message names those in which repeated lanes differ

    def take(self, rows: Indices) -> "ValueColumn":
        ends = self.tails[rows], self.heads[rows], self.modes[rows], self.products[rows]
        values = self.numbers.take(rows), self.is_blank[rows]
        return ValueColumn(*ends, *values, lambda at: self.where(int(rows[at])), [])


@dataclass
class LaneValues:
    """The values that the tables have given for lanes so far."""

    options: Options
    measures: Measures
    notes: SheetNotes
    products: Names | None  # None where the amounts are not by product
    modes: Names = field(default_factory=Names)
    readings: dict[str, list[ValueColumn]] = field(default_factory=dict)
    labels: list[Labelled] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)  # of the lane values and of the amounts
    currencies: list[Sighting] = field(default_factory=list)
    # The cells read so far. They help to settle the decimal mark of other cells.
    peers: dict[Sheet, list[Cells]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.origins = Names()
        self.destinations = self.origins if self.options.transship else Names()

    @property
    def fixed_terms(self) -> list[str]:
        return [f"fixed {name}" for name in self.measures.needed]

    def _number(self, labels: Labels, kind: str) -> Indices:
        names = {"origin": self.origins, "destination": self.destinations, "mode": self.modes}
        numbers = names[kind].numbers(labels, kind)
        if labels.given is None or labels.given == tuple(labels.cells.texts()):
            self.notes.mark_used(f"names of {kind}s", labels.cells)
        return numbers

    def product_numbers(self, cells: Cells) -> Indices:
        assert self.products is not None
        self.products.number("", "")
        self.notes.mark_used("names of products", cells)
        return self.products.numbers(Labels(cells), "product")

    def see_currencies(self, measure: str, label: str, cells: Cells) -> None:
        if measure in _IN_MONEY:
            self.currencies += sightings(measure, label, cells)

    def see_fixed(self, term: str, label: str, cells: Cells) -> None:
        """Note the unit of a fixed figure, which must be that of its measure."""
        check_paid_once(term, label, cells.sheet.where, 0, self.notes)
        for each in term_captions(term, label, cells.sheet.where):
            self.captions.append(each)
            self.labels.append(Labelled(each.subject, each.label, each.where))
            self.see_currencies(each.subject, each.label, cells)

    def open_routes(self) -> list[tuple[str, str]]:
        """Return the two ends of each route that has a value, as names are compared."""
        origins, destinations = list(self.origins.keys), list(self.destinations.keys)
        routes = np.unique(np.concatenate([t * len(destinations) + h for t, h in self._ends()]))
        pairs = (divmod(route, len(destinations)) for route in routes.tolist())
        return [(origins[tail], destinations[head]) for tail, head in pairs]

    def has_loops(self) -> bool:
        """Whether an open lane has the same name at both ends."""
        twins = np.array([self.destinations.keys.get(key, -1) for key in self.origins.keys])
        return any((twins[tails] == heads).any() for tails, heads in self._ends())

    def _ends(self) -> Iterator[tuple[Indices, Indices]]:
        readings = (each for name, each in self.readings.items() if name not in self.fixed_terms)
        for each in chain.from_iterable(readings):
            yield each.tails[~each.is_blank], each.heads[~each.is_blank]

    def add_grid(self, content: GridContents) -> None:
        grid, names, mode = content
        wanted = (*self.measures.needed, *self.measures.optional, *BOUNDS, *self.fixed_terms)
        if not set(names) & set(wanted):
            return
        check_size(grid.where(), "lanes", grid.cells.rows.size, MAX_LANES)
        rows, columns = (
            self._number(grid.origins, "origin"),
            self._number(grid.destinations, "destination"),
        )
        tails, heads = np.repeat(rows, len(columns)), np.tile(columns, len(rows))
        modes = np.full(len(tails), self.modes.number(mode, grid.where()))
        peers = [grid.cells, *(line.cells for line in grid.margins)]
        notation, where = (
            Notation(grid.cells.sheet, self.options.decimal, peers),
            partial(cell_place, grid),
        )
        if len(names) > 1:
            _check_parts(grid.cells, len(names), where)
        for at, name in enumerate(names):
            if name in wanted:
                part = partial(_part, at) if len(names) > 1 else str
                blanks = CLOSED | _BLANKS.get(name, set())
                numbers = notation.column(grid.cells, where, blanks, part=part)
                if name in self.fixed_terms:
                    numbers = _with_nothing_as_zero(*numbers, grid.cells)
                    label = next(filter(is_paid_once, grid.titles), name)
                    self.see_fixed(name, label, grid.cells)
                    self.readings.setdefault(name, []).append(
                        ValueColumn(tails, heads, modes, np.zeros_like(modes), *numbers, where, [])
                    )
                    continue
                self.labels.append(Labelled(name, " ".join(grid.titles[:2]).strip(), grid.where()))
                self.captions.append(grid_caption(_subject(name), grid.titles, grid.cells))
                self.see_currencies(name, self.captions[-1].label, grid.cells)
                self.readings.setdefault(name, []).append(
                    ValueColumn(tails, heads, modes, np.zeros_like(modes), *numbers, where, [])
                )
            else:
                self.notes.mark_left_out(f"the {name} in each cell", grid.cells)
        self.peers.setdefault(grid.cells.sheet, []).append(grid.cells)
        self.notes.mark_used(f"{mode} {'/'.join(names)}".strip(), grid.cells)
        empty = int(np.count_nonzero(~grid.cells.is_filled))
        if empty and not set(names) <= {*BOUNDS, *self.fixed_terms}:
            self.notes.guess(
                grid.where(), f"{counted(empty, 'empty cell')} of this tableau read as closed"
            )

    def add_list(self, lanes: LaneList, mode: str) -> None:
        """Add a list of lanes. If it has no column of modes, all its lanes have this `mode`."""
        wanted = [name for name in (*self.measures.needed, *BOUNDS) if name in lanes.fields]
        optional = [name for name in self.measures.optional if name in lanes.fields]
        fixed = [name for name in self.fixed_terms if name in lanes.fields]
        if not wanted and not optional and not fixed:
            lead = self.measures.needed[0]
            if choices := possible_values(lanes):
                self.notes.explain(
                    choices[0].cells,
                    f"its lanes have no {lead}, so they are not in the plan; to read them, use ",
                    one_of(lead, (each.label for each in choices)),
                )
            return
        fields = {
            name: one_field(lanes, name, self.options)
            for name in (*ENDS, "mode", *wanted)
            if name in lanes.fields
        }
        ends = [self._number(Labels(fields[end].cells.unmerged()), end) for end in ENDS]
        if "mode" in fields:
            modes = self._number(Labels(fields["mode"].cells.unmerged()), "mode")
        else:
            modes = np.full(len(ends[0]), self.modes.number(mode, lanes.where))
        products = np.zeros_like(modes)
        if lanes.fields.get("product"):
            column = lanes.fields["product"][0]
            if self.products:
                products = self.product_numbers(column.cells.unmerged())
            elif len(column.cells.distinct[0]) > 1:
                self.notes.guess(
                    lanes.where,
                    f"the supplies and demands name no products, so "
                    f"{column.label!r} is only a remark",
                )
        numeric = (
            each[0].cells for name, each in lanes.fields.items() if name in (*wanted, *AMOUNTS)
        )
        notation = Notation(fields["origin"].cells.sheet, self.options.decimal, numeric)
        others = [
            *lanes.spare,
            *(x for name, each in lanes.fields.items() if name not in fields for x in each),
        ]

        is_closed = np.zeros(len(modes), bool)
        if not set(wanted).isdisjoint(self.measures.needed):
            is_closed = closed_rows(lanes, self.notes)

        def take(name: str, column: Field) -> None:
            cells, label = column.cells.unmerged(), Labelled(name, column.label, lanes.where)
            self._check(label, column)
            blanks = _BLANKS.get(name, INFINITE)
            numbers, is_blank = notation.labelled(
                cells[~is_closed] if is_closed.any() else cells, column.label or name, blanks
            )
            whole = ValueColumn(
                ends[0], ends[1], modes, products, numbers, is_blank, column.cells.where, others
            )
            self.readings.setdefault(name, []).extend(_with_closed(whole, is_closed))
            self.see_currencies(name, column.label, cells)
            if name in _IN_MONEY:
                self.currencies += (
                    x for each in lanes.spare for x in column_sightings(name, *each)
                )
            self.labels.append(label)
            self.captions.append(
                line_caption(_subject(name), column.label, column.cells, lanes.titles)
            )
            self.peers.setdefault(cells.sheet, []).append(cells)
            self.notes.mark_used(name, cells)

        for name in wanted:
            take(name, fields[name])
        for name in fixed:
            label, cells = one_field(lanes, name, self.options)
            numbers = notation.labelled(cells.unmerged(), label, _NOTHING | INFINITE)
            numbers = _with_nothing_as_zero(*numbers, cells.unmerged())
            whole = ValueColumn(ends[0], ends[1], modes, products, *numbers, cells.where, others)
            self.readings.setdefault(name, []).append(whole.take(np.flatnonzero(~is_closed)))
            self.see_fixed(name, label, cells)
            self.notes.mark_used(name, cells)
        for name in optional:
            try:
                take(name, one_field(lanes, name, self.options))
            except InputError as error:
                self.notes.guess("", error.message, f"; so the total of {name} is not reported")
        self._hint(lanes)

    def _check(self, label: Labelled, column: Field) -> None:
        name = label.measure
        if name in BOUNDS:
            own, merged = column.cells, column.cells.unmerged()
            is_shared = merged.is_filled & (merged.rows != own.rows)
            if is_shared.any():
                at = int(is_shared.argmax())
                raise InputError(
                    f"{merged.where(at)}: the {name} is merged over several lanes, so it may be "
                    "for each or for all together; part the cells, and give each lane its own"
                )
            if "-1" in own.distinct[0]:
                self.notes.guess(
                    label.where, f"a {name} of -1 was read as none, like an empty cell"
                )
        elif not is_named(name, column.label, column.cells.sheet, self.options) and folded(
            name
        ) != folded(label.label):
            refuse_rate(label)
            if name == "cost" and (each := span_or_vehicle(label.label)):
                self.notes.guess(
                    label.where,
                    f"{label.label!r} is for each {each}, but was taken as the whole cost of "
                    "sending one unit of supply along the lane",
                )
            if meaning_of(label.label) == (name, LOOSE):
                self.notes.guess(label.where, f"took {label.label!r} as the {name}")

    def _hint(self, lanes: LaneList) -> None:
        """Say how a column of numbers that was left out could be taken in."""
        for label, cells in lanes.spare:
            kind = kind_of_figure(label)
            is_bound = kind and kind.name in BOUNDS and not mentions(label, *MEASURES)
            if kind and is_bound and kind.name not in lanes.fields and NUMBER in cells.kinds:
                self.notes.explain(
                    cells[cells.kinds == NUMBER],
                    f"{kind.meaning}; if it is each lane's {kind.name}, use ",
                    Option("columns", {kind.name: label}),
                )
        if len(self.measures.objectives) > 1 or self.options.objectives:
            return
        lead = self.measures.objectives[0]
        for label, cells in (each for each in possible_values(lanes) if "," not in each.label):
            trading = Message(
                f"to trade {label!r} against {lead}, use ",
                Option("objectives", [lead, label]),
                ", with ",
                Option("maximise", label),
                " if more of it is better",
            )
            kind = kind_of_figure(label)
            if kind is None:
                self.notes.hint(trading)
            elif kind.name == "price":
                self.notes.explain(cells[cells.kinds == NUMBER], f"{kind.meaning}; ", trading)


def closed_rows(lanes: LaneList, notes: SheetNotes) -> Mask:
    """Return the lanes that a column such as "open" or "status" plainly closes."""
    is_closed = np.zeros(len(lanes.fields["origin"][0].cells), bool)
    for label, cells in lanes.spare:
        rows = plainly_closed(label, cells.unmerged())
        if rows is None or (rows | is_closed).all():
            continue
        notes.mark_used("whether each lane is open", cells)
        is_closed |= rows
        if rows.any():
            ends = (lanes.fields[end][0].cells.unmerged()[rows].texts() for end in ENDS)
            routes = listed(map(" to ".join, zip(*ends, strict=True)), most=4)
            where = cells.where(int(rows.argmax()))
            notes.guess(where, f"closed {routes}, as the column {label!r} says")
    return is_closed


def _with_closed(column: ValueColumn, is_closed: Mask) -> list[ValueColumn]:
    """Complete a column that has numbers for its open rows only.

    The closed rows are kept apart, so that an open row of the same lane can replace one.
    """
    if not is_closed.any():
        return [column]
    rows = np.maximum(np.cumsum(~is_closed) - 1, 0)
    whole = column._replace(
        numbers=column.numbers.take(rows), is_blank=column.is_blank[rows] | is_closed
    )
    return [whole.take(np.flatnonzero(~is_closed)), whole.take(np.flatnonzero(is_closed))]


def _with_nothing_as_zero(numbers: Column, is_blank: Mask, cells: Cells) -> tuple[Column, Mask]:
    """An empty cell or a dash is no fixed charge. Only a mark such as M or inf closes the lane."""
    texts, _, codes = cells.distinct
    is_nothing = np.array([text.casefold() in _NOTHING for text in texts], bool)[codes].ravel()
    figures = Column(np.where(is_blank, 0, numbers.numerators()), numbers.denominator)
    return figures, is_blank & ~is_nothing


def _subject(name: str) -> str:
    return AMOUNT if name in BOUNDS else name


def _check_parts(cells: Cells, count: int, where: Where) -> None:
    """Refuse a cell that does not have `count` values with slashes between, as "4/2" has two."""
    texts, firsts, _ = cells.distinct
    for text, first in zip(texts, firsts, strict=True):
        parts = text.split("/")
        is_complete = len(parts) == count and all(map(str.strip, parts))
        if not is_complete and text.casefold() not in CLOSED:
            raise InputError(f"{where(first)}: {text!r} is not {count} values with / between")


def _part(index: int, text: str) -> str:
    return text if text.casefold() in CLOSED else text.split("/")[index].strip()


def one_field(lanes: LaneList, meaning: str, options: Options) -> Field:
    """Return the column with this meaning. If several columns could have it, refuse the table."""
    first, *rivals = lanes.fields[meaning]
    if rivals:
        labels = [each.label for each in (first, *rivals)]
        fault = f"the columns {listed(map(repr, labels))} could each be the {meaning}; rename one"
        if len(set(map(folded, labels))) < len(labels):
            raise InputError(f"{lanes.where}: {fault}")
        choices = one_of(meaning, labels, options.columns_keyword)
        raise InputError(f"{lanes.where}: {fault}, or pick one with ", choices)
    return first
