"""Deciding what each table states: first by its own shape, then by the names in other tables."""

from collections.abc import Iterable
from itertools import product

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells, Sheet, overlap
from motp_graph.files.sheets.cells.sheet_names import give_short_names
from motp_graph.files.sheets.layouts.doubtful_headers import note_lane_doubts, note_place_doubt
from motp_graph.files.sheets.layouts.labelled.labelled_table import LabelledTable
from motp_graph.files.sheets.layouts.labelled.margins import find_margins
from motp_graph.files.sheets.layouts.labelled.sides import Sides
from motp_graph.files.sheets.layouts.labelled.tableau import (
    is_tableau,
    names_places_across,
)
from motp_graph.files.sheets.layouts.lane_columns import Headers, product_column
from motp_graph.files.sheets.layouts.lane_table import note_guessed_ends, read_lane_table
from motp_graph.files.sheets.layouts.name_index import NameIndex
from motp_graph.files.sheets.layouts.offers import chosen
from motp_graph.files.sheets.layouts.ranges import range_statements
from motp_graph.files.sheets.layouts.recognisers import AMONG_OTHERS, BY_ITSELF, OtherTables
from motp_graph.files.sheets.layouts.statements import Line, Statements
from motp_graph.files.sheets.layouts.unlabelled import read_unlabelled
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.tables.alignment import aligned_parts
from motp_graph.files.sheets.tables.named_columns import check_named_columns
from motp_graph.files.sheets.tables.table import Table, is_count
from motp_graph.intake.wording.vocabulary import AMOUNTS, ENDS


def statements_of(sheets: list[Sheet], options: Options, notes: SheetNotes) -> Statements:
    """Return what the sheets state. The user's ranges replace any statement that they overlap."""
    give_short_names(notes.sheets)
    found, declared = (
        range_statements(options.ranges, notes.sheets) if options.ranges else (Statements(), [])
    )
    kinds = {kind for kind, _ in options.ranges}
    has_lanes = bool(found.grids or found.lists)
    if has_lanes and kinds >= set(AMOUNTS):
        return found
    tables = [table for sheet in sheets for table in notes.tables(sheet)]
    check_named_columns(tables, options)
    own = stated_by(tables, options, notes, has_lanes)

    def is_free(cells: Cells) -> bool:
        return not any(x.sheet is cells.sheet and overlap(x.box, cells.box) for x in declared)

    own.grids = [grid for grid in own.grids if is_free(grid.cells)]
    for line in found.lines:
        _put_in_place(line, own)
    found.grids += own.grids
    if not found.lists:
        found.lists += own.lists
    found.lines += [line for line in own.lines if is_free(line.cells)]
    for lanes in found.lists:
        note_lane_doubts(lanes, options, notes)
    for line in found.lines:
        note_place_doubt(line, options, notes)
    return found


def _put_in_place(line: Line, own: Statements) -> None:
    """Give a range the names that its table has for those cells, and its place in a margin."""
    for other in own.lines:
        is_same = other.cells.sheet is line.cells.sheet and other.cells.box == line.cells.box
        if is_same and other.names and len(other.cells) == len(line.cells) and not other.may_repeat:
            line.names = other.names
            for grid in own.grids:
                if other in grid.margins:
                    line.end = other.end
                    grid.margins[grid.margins.index(other)] = line


def stated_by(
    tables: list[Table], options: Options, notes: SheetNotes, has_lanes: bool
) -> Statements:
    found = Statements()
    unlabelled: list[Table] = []
    parts: list[Table] = []
    # `places` has the names that are surely places, and `shared` has all names.
    places, shared = NameIndex(), NameIndex()
    for table in tables:
        headers = Headers(table, options)
        shape = chosen((recognise(headers) for recognise in BY_ITSELF), _doubt(table))
        if shape == "numbers alone":
            unlabelled.append(table)
        elif shape == "names down the side":
            parts += aligned_parts(table)
        else:
            note_guessed_ends(table, shape, [x for x in ENDS if x not in headers.columns], notes)
            read_lane_table(table, shape, notes, found)
            for known, end in product((places, shared), ENDS):
                known.add(table, table.body[:, shape[end][0]].distinct[0])

    classified = _classified(parts, places, shared, options)
    if not options.assignment:
        _find_unlabelled_margins(classified, unlabelled, found, shared)
    has_tableau = any(map(is_tableau, classified))
    others = OtherTables(shared, has_lanes or has_tableau or bool(found.lists), has_tableau)
    for sides in classified:
        offers = (recognise(sides, others) for recognise in AMONG_OTHERS)
        read = chosen(offers, _doubt(sides.labelled.source))
        read(sides, found)
    if unlabelled:
        read_unlabelled(unlabelled, notes, found, options.assignment)
    return found


def _doubt(table: Table) -> str:
    return f"{table.where()}: this table can be read "


def _find_unlabelled_margins(
    classified: list[Sides], unlabelled: list[Table], found: Statements, shared: NameIndex
) -> None:
    with_amounts = {name for sides in classified for name in sides.names_with_amounts()}
    with_amounts |= {key for line in found.lines for key in line.places.keys}
    loose = {table.body.rows.size for table in unlabelled if 1 in table.body.shape} - {1}
    for sides in classified:
        find_margins(sides, with_amounts, shared, loose)


def _classified(
    parts: list[Table], places: NameIndex, shared: NameIndex, options: Options
) -> list[Sides]:
    """Sort the rows and columns of each table into places and margins.

    This is done twice. The first round finds tables whose column headers are surely places. The
    second round uses those names to sort the other tables better.
    """
    for part in parts:
        shared.add(part, [*part.labels, *_names_down(part)])
    labelled_tables = [LabelledTable(part, shared, product_column(part, options)) for part in parts]
    for labelled in labelled_tables:
        places.add(labelled.source, labelled.down)
    for sides in [Sides(labelled, places, options) for labelled in labelled_tables]:
        if names_places_across(sides):
            places.add(sides.labelled.source, sides.columns.names)
    return [Sides(labelled, places, options) for labelled in labelled_tables]


def _names_down(table: Table) -> Iterable[str]:
    for at in {*table.text_columns, 0}:
        texts = table.body[:, at].distinct[0]
        is_index = table.text_columns and not table.labels[at] and is_count(texts)
        if at in table.text_columns or not is_index:
            yield from texts
