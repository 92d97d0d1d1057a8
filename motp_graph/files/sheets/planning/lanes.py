"""The stated table of lanes, from lists and grids."""

import math
import re
from collections.abc import Sequence, Set
from typing import Any

import numpy as np

from motp_graph.files.options import Options, check_size
from motp_graph.files.sheets.cells.spelling import CLOSED, NUMBER
from motp_graph.files.sheets.joining.grids import GridContents
from motp_graph.files.sheets.joining.lanes.costs import (
    find_production_costs,
    is_paid_once,
    is_rate_times_span,
    settle_values,
)
from motp_graph.files.sheets.joining.lanes.values import closed_rows, one_field
from motp_graph.files.sheets.layouts.statements import Field, Labels, LaneList, Statements
from motp_graph.files.sheets.meaning.figures import is_kind, plain_label
from motp_graph.files.sheets.meaning.titles import measures_in
from motp_graph.files.sheets.meaning.units import Labelled, refuse_rate, span_or_vehicle
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.planning.card import unit_label
from motp_graph.files.sheets.planning.headers import known_measures, rate_meaning
from motp_graph.files.sheets.planning.lengths import Lengths, length_in
from motp_graph.files.sheets.planning.reading import NO_LIMIT, NOTHING, LocatedTable, Reading, Row
from motp_graph.files.sheets.tables.named_columns import is_named
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.wording.vocabulary import BOUNDS, ENDS, LOOSE, meaning_of, words
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import counted
from motp_graph.model.tables.lanes import MAX_LANES, lane_term_columns
from motp_graph.model.tables.names import LANE_NAMES, lane_label
from motp_graph.model.units import AMOUNT

_LEAD = re.compile(r"(lead|lead time|lag|delay|transit) \(?(in )?periods?\)?|lead \(?\w+s\)?")


def settle_columns(lanes: LaneList, found: Statements, options: Options, notes: SheetNotes) -> None:
    """Give their stated headers to a list's lead, and to its own rates for each km."""
    terms = lane_term_columns(known_measures(options))
    settled = {*LANE_NAMES, *(term for term in terms if term.startswith("fixed "))}
    terms = [term for term in terms if term not in settled]
    others = (x for name, each in lanes.fields.items() if name not in settled for x in each)
    own: dict[str, list[Field]] = {}
    for column in (*others, *lanes.spare):
        header = next(
            (x for x in terms if is_named(x, column.label, column.cells.sheet, options)), None
        )
        if header := header or _term_of(column, terms, options):
            own.setdefault(header, []).append(column)
    taken = {id(column) for each in own.values() for column in each}
    lanes.spare = [column for column in lanes.spare if id(column) not in taken]
    kept = {name: [x for x in each if id(x) not in taken] for name, each in lanes.fields.items()}
    lanes.fields = {name: each for name, each in kept.items() if each}
    for header, columns in own.items():
        measure = header.partition(" per ")[0]
        whole = lanes.fields.get(measure, [])[:1] if measure != header else []
        if whole and is_rate_times_span(whole[0], columns[0], lanes):
            notes.mark_used(f"a check on the {measure}", columns[0].cells)
        elif not whole or _is_part(whole[0], measure, columns[0], header):
            lanes.fields[header] = columns
    if not own:
        settle_values(lanes, found, options, notes)
    find_production_costs(lanes, found)


def _term_of(column: Field, terms: Sequence[str], options: Options) -> str | None:
    label = column.label
    if any(is_named(x, label, column.cells.sheet, options) for x in known_measures(options)):
        return None
    if plain_header(label) in terms:
        return plain_header(label)
    if _LEAD.fullmatch(plain_label(label)) and not re.search(r"(?i)hour|day|hrs|min", label):
        return "lead"
    rate = rate_meaning(label)
    return rate if rate in terms and NUMBER in column.cells.kinds else None


def _is_part(own: Field, measure: str, rate: Field, header: str) -> bool:
    """Whether a lane's own figure is added to its rate, and does not include that already."""
    is_stated = (plain_header(own.label), plain_header(rate.label)) == (measure, header)
    return is_stated or is_added_to_rate(own.label)


def is_added_to_rate(label: str) -> bool:
    return not {"base", "toll", "loading"}.isdisjoint(words(label))


def list_table(
    lanes: LaneList, mode: str, measures: Set[str], lengths: Lengths, reading: Reading
) -> LocatedTable | None:
    """Return None if a list gives nothing that is wanted, as a list of shipments does."""
    options, notes = reading.options, reading.notes
    wanted = [
        x for x in (*measures, *BOUNDS, *lane_term_columns(list(measures))) if x in lanes.fields
    ]
    if not wanted and "amount" in lanes.fields:
        return None
    is_open = ~closed_rows(lanes, notes)
    fields = {
        name: one_field(lanes, name, options)
        for name in lanes.fields
        if name in (*LANE_NAMES, *wanted)
    }
    ends = fields["origin"].cells[is_open]
    columns: dict[str, Any] = {"mode": [reading.spelling("mode", mode)] * len(ends)} if mode else {}
    table = notes.table_of(ends)
    for name, (label, cells) in fields.items():
        cells = cells[is_open]
        if name in LANE_NAMES:
            columns[name] = reading.names("place" if name in ENDS else name, cells, name in ENDS)
            continue
        blanks = (
            NO_LIMIT | {"-1"} if name == "capacity" else NO_LIMIT if name in measures else NOTHING
        )
        columns[name] = reading.figures(name, label, cells, table.body if table else cells, blanks)
        if name == "distance":
            columns[name] = lengths.converted(
                columns[name], _with_length_unit(label, lanes), cells.sheet.where
            )
        elif name in measures:
            _check_value(name, Field(label, cells), lanes, reading)
        elif name in BOUNDS:
            reading.see_unit(AMOUNT, label, cells)
        elif name.startswith("fixed "):
            reading.see_unit(name.removeprefix("fixed "), label, cells)
        elif " per " in name:
            reading.see_unit(name.partition(" per ")[0], unit_label(name, label), cells)
    own = LocatedTable(lanes.where, columns, len(ends), ends.where)
    for label, cells in lanes.spare:
        if is_kind(label, "period") and len(Labels(cells).keys) > 1:
            notes.mark_used("names of periods", cells)
            return _once_for_all_periods(own, label, cells[is_open].unmerged().texts())
    return own


def _once_for_all_periods(lanes: LocatedTable, label: str, periods: list[str]) -> LocatedTable:
    """Each lane must have a row for each period, with the same figures in all."""
    rows: dict[tuple[Any, ...], list[int]] = {}
    for at, key in enumerate(zip(*map(lanes.cells, LANE_NAMES), strict=True)):
        rows.setdefault(key, []).append(at)
    every_period = sorted(set(periods))
    for key, own in rows.items():
        is_alike = all(len({cells[at] for at in own}) == 1 for cells in lanes.columns.values())
        if not is_alike or sorted(periods[at] for at in own) != every_period:
            raise InputError(
                f"{lanes.where(own[-1])}: the lane {lane_label(key)} differs by {label!r}, but a "
                "lane has the same figures in every period; give each lane one row, or solve each "
                "period from a table of its own"
            )
    return lanes.taken([own[0] for own in rows.values()])


def _with_length_unit(label: str, lanes: LaneList) -> str:
    """Add to a label the unit that a column of units gives."""
    for other, cells in lanes.spare:
        units = {length_in(text) for text in cells.distinct[0] if text}
        if {"unit", "uom"} & set(words(other)) and units and None not in units:
            if len(units) > 1:
                raise InputError(f"{lanes.where}: {other!r} has several units; give all in one")
            return f"{label} ({units.pop()})"
    return label


def _check_value(name: str, column: Field, lanes: LaneList, reading: Reading) -> None:
    label, cells = column
    reading.see_unit(name, label, cells, lanes.titles, is_term=False)
    if is_named(name, label, cells.sheet, reading.options):
        return
    refuse_rate(Labelled(name, label, lanes.where))
    if meaning_of(label) == (name, LOOSE) or (name == "cost" and span_or_vehicle(label)):
        reading.notes.guess(lanes.where, f"took {label!r} as the {name} of one unit on a lane")


def grid_table(content: GridContents, lengths: Lengths, reading: Reading) -> LocatedTable:
    grid, names, mode = content
    name, cells = names[0], grid.cells.reshaped(-1)
    if names[1:]:
        raise InputError(
            f"{grid.where()}: beside periods, orders or a rate card, a cell can hold only one "
            "value; give each measure a grid of its own"
        )
    check_size(grid.where(), "lanes", len(cells), MAX_LANES)
    label = next((x for x in grid.titles if name in measures_in([x], [name])), grid.titles[0])
    is_fixed = name.startswith("fixed ")
    if is_fixed:
        label = next(filter(is_paid_once, grid.titles), name)
    values = reading.figures(name, label, cells, grid.cells, NOTHING if is_fixed else CLOSED)
    if name == "distance":
        values = lengths.converted(values, " ".join(filter(None, grid.titles[:3])), grid.where())
    else:
        subject = AMOUNT if name in BOUNDS else name.removeprefix("fixed ")
        reading.see_unit(subject, label, cells, is_term=is_fixed)
    is_value = name not in BOUNDS and not is_fixed
    if is_value and (empty := int(np.count_nonzero(~cells.unmerged().is_filled))):
        said = f"{counted(empty, 'empty cell')} of this tableau read as closed"
        reading.notes.guess(grid.where(), said)
    down, across = (
        x.texts() if x.given else reading.names("place", x.cells, is_needed=True)
        for x in (grid.origins, grid.destinations)
    )
    routes = [(origin, destination) for origin in down for destination in across]
    is_route = np.array([x not in (None, math.inf) for x in values]) | is_value
    is_route &= np.array([x != 0 for x in values]) | (not is_fixed)
    rows = [at for at in np.flatnonzero(is_route).tolist() if values[at] or len({*routes[at]}) > 1]
    columns = {end: [routes[at][side] for at in rows] for side, end in enumerate(ENDS)}
    columns |= {name: [math.inf if values[at] is None else values[at] for at in rows]}
    columns |= {"mode": [reading.spelling("mode", mode)] * len(rows)} if mode else {}
    return LocatedTable(grid.where(), columns, len(rows), cells[rows].where)


def joined_lanes(tables: Sequence[LocatedTable], where: str) -> LocatedTable:
    """Several tables may give different lanes, or different values of the same lanes."""
    if len(tables) == 1:
        return tables[0]
    rows: dict[tuple[Any, ...], Row] = {}
    for table in tables:
        columns = {header: table.cells(header) for header in table.columns}
        for at, key in enumerate(zip(*map(table.cells, LANE_NAMES), strict=True)):
            row = rows.setdefault(key, Row(table.where(at), {}))
            for header, cells in columns.items():
                if header not in LANE_NAMES and row.cells.get(header) not in (None, math.inf):
                    if cells[at] not in (None, math.inf):
                        raise InputError(
                            f"{table.where(at)}: the {header} of {lane_label(key)} is given twice, "
                            f"first in {row.where}"
                        )
                elif cells[at] is not None:
                    row.cells[header] = cells[at]
    _share_distances(rows)
    return LocatedTable.of_rows(where, list(rows.values()))


def _share_distances(rows: dict[tuple[Any, ...], Row]) -> None:
    """Beside lanes with modes, a route that has only a distance gives it to those lanes."""
    if not any("mode" in row.cells for row in rows.values()):
        return
    plain = [key for key, row in rows.items() if row.cells.keys() == {*ENDS, "distance"}]
    distances = {key[:2]: rows.pop(key).cells["distance"] for key in plain}
    for key, row in rows.items():
        if key[:2] in distances:
            row.cells.setdefault("distance", distances[key[:2]])
