"""Words beside the figures that could change the answer: they close, narrow or date a row."""

from collections.abc import Iterator

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells, Sheet
from motp_graph.files.sheets.cells.spelling import NUMBER, SIGN, TEXT
from motp_graph.files.sheets.joining.lanes.values import LaneValues
from motp_graph.files.sheets.joining.line_meaning import amount_kind, line_meaning
from motp_graph.files.sheets.joining.places.place_amounts import PlaceAmounts
from motp_graph.files.sheets.layouts.statements import Field, Labels, LaneList, Line, Statements
from motp_graph.files.sheets.meaning.closures import (
    is_flag_header,
    is_yes_or_no,
    may_be_mark,
    perhaps_closed,
    plainly_closed,
    speaks_of_closure,
)
from motp_graph.files.sheets.meaning.figures import KIND_NAMED, is_kind, kind_of_figure
from motp_graph.files.sheets.notes import SheetNotes, labels_of
from motp_graph.files.sheets.tables.named_columns import naming
from motp_graph.intake.wording.vocabulary import ENDS, folded, is_product, means, mentions, words
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message
from motp_graph.model.language.words import listed

_MOST_HEADERS = 20  # Where one word stands more often, it is an entry and not a header.
_STILL_OPEN = "but the plan may use it all the same; to close it, take out its lanes"


def set_aside_flags(found: Statements) -> None:
    """A column such as "Available" with only yes and no, or 1 and 0, is not the supply."""
    for line in list(found.lines):
        if line.names is None or plainly_closed(line.label, line.cells) is None:
            continue
        others = (x for x in found.lines if x is not line and x.names is not None)
        rivals = (x for x in others if means(x.label, "supply", "capacity"))
        if TEXT in line.cells.kinds or any(x.places.keys & line.places.keys for x in rivals):
            found.lines.remove(line)
            for lanes in found.lists:
                if [x.label for x in lanes.fields.get("supply", ())] == [line.label]:
                    lanes.spare += lanes.fields.pop("supply")


def drop_lists_of_orders(found: Statements) -> None:
    """Orders beside the names of places may look like lanes, but no other table names them."""
    named = {key for line in found.lines if line.names for key in line.places.keys}

    def is_of_orders(lanes: LaneList) -> bool:
        ends = (lanes.fields[end][0] for end in ENDS)
        return any(
            is_kind(x.label, "order") and named.isdisjoint(Labels(x.cells).keys) for x in ends
        )

    kept = [lanes for lanes in found.lists if not is_of_orders(lanes)]
    if kept or found.grids:
        found.lists = kept


def refuse_narrow_fleets(fleets: list[Line], values: LaneValues) -> None:
    for line in fleets:
        for column in columns_beside(line, values.notes):
            is_read = is_product(column.label) and (
                not values.products or line.products is not None
            )
            if (noun := _narrowing(column, values)) not in (None, "mode") and not is_read:
                at = int(column.cells.is_filled.argmax())
                raise InputError(
                    f"{column.cells.where(at)}: {column.label!r} gives the fleet of "
                    f"{line.places.texts()[at]} for one {noun}, but a fleet can only limit what "
                    "its mode carries in each period, of all products or of one; give a capacity "
                    "to each lane instead"
                )


def note_remarks(found: Statements, amounts: PlaceAmounts) -> None:
    """Give a warning of its own to each unread column of words that could change the answer."""
    values, notes = amounts.lanes, amounts.notes
    hubs = amounts.ends["supply"] & amounts.ends["demand"]
    for sheet in (each for each in notes.sheets if not each.is_hidden):
        _note_closures(sheet, values)
        if values.measures.objectives[0] == "distance" and not values.options.objectives:
            _note_rate_cards(sheet, notes)
    for line in found.lines:
        if not line.may_repeat and notes.is_marked(line.cells).any():
            for column in columns_beside(line, notes):
                _note_column(column, _meaning_for_places(column, line, values), notes)
        is_of_origins = line.places.keys <= amounts.ends["supply"] - amounts.ends["demand"]
        if is_of_origins and is_cost_of_places(line.label) and "cost" in values.measures.needed:
            explain_cost_of_places(line.label, line.cells, values.options, notes)
        if values.options.transship and not line.is_sum:
            _explain_figures_of_hubs(line, values, hubs)
    for lanes in found.lists:
        if notes.is_marked(lanes.fields["origin"][0].cells).any():
            for column in lanes.spare:
                _note_column(column, _meaning_for_rows(column), notes)


def explain_cost_of_places(label: str, cells: Cells, options: Options, notes: SheetNotes) -> None:
    """A plain "cost" beside the supplies may be for each unit, or for the whole plant."""
    meaning = Message(
        f"{KIND_NAMED['cost'].meaning}; if it is the cost of making one unit, use ",
        naming("production cost", label, cells.sheet, options),
    )
    if "/" not in label and {"unit", "per", "rate"}.isdisjoint(words(label)):
        as_fixed = naming("fixed cost", label, cells.sheet, options)
        meaning = Message(meaning, ", and if it is paid once for the place, use ", as_fixed)
    notes.explain(cells[cells.kinds == NUMBER], meaning)


def is_cost_of_places(label: str) -> bool:
    """Whether a label is of a cost, and does not say what that is for, as "Operating cost"."""
    is_vague = mentions(label, "cost") and not {"operating", "running"}.isdisjoint(words(label))
    return means(label, "cost") or is_vague


def _explain_figures_of_hubs(line: Line, values: LaneValues, hubs: set[str]) -> None:
    """An unread figure that only hubs have may limit them, whatever it is called."""
    is_unread = (line.cells.kinds == NUMBER) & ~values.notes.is_marked(line.cells)
    is_unknown = line_meaning(line) in (None, "amount") and not kind_of_figure(line.label)
    if is_unknown and is_unread.any() and line.places.take(is_unread).keys <= hubs:
        values.notes.explain(
            line.cells[is_unread],
            'the plan takes no account of it; if it limits a hub, call it "throughput"',
        )


def _note_rate_cards(sheet: Sheet, notes: SheetNotes) -> None:
    for table in notes.tables(sheet):
        if any(is_kind(label, "rate", "load") for label in labels_of(table)):
            notes.guess(
                table.where(),
                "these rates were not understood and the lanes have no cost, so their distance is "
                'minimised; to minimise money, head them as "cost per km" and "mode"',
            )


def _note_column(column: Field, meaning: str, notes: SheetNotes) -> None:
    cells = column.cells[column.cells.is_filled]
    if meaning and not notes.is_marked(cells).any():
        notes.mark_left_out(f"the column {column.label!r}", cells, meaning)


def columns_beside(line: Line, notes: SheetNotes) -> Iterator[Field]:
    """Yield the other columns of a line's table, with only the rows in which it has a figure."""
    table = notes.table_of(line.cells)
    if table is None or line.names is None or len(set(line.cells.columns.tolist())) > 1:
        return
    own = {int(line.cells.columns[0]), int(line.names.cells.columns[0])}
    for label, column in zip(table.labels, table.body.columns[0].tolist(), strict=True):
        cells = line.cells.sheet.cells(line.cells.rows, [column])[:, 0]
        is_about_figure = (cells.is_filled & line.cells.is_filled).any()
        if column not in own and is_about_figure and cells.texts() != line.places.texts():
            yield Field(label, cells)


def _narrowing(column: Field, values: LaneValues) -> str | None:
    """Return what a column confines the figures of its row to, such as one "mode"."""
    label, cells = column
    if is_kind(label, "period") and TEXT in cells.kinds:
        return "period"
    keys = Labels(cells[cells.kinds == TEXT]).keys - {"all", "any", "*"}
    if not keys and not is_product(label):
        return None
    if is_product(label) or (values.products and keys <= values.products.keys.keys()):
        return "product"
    if keys <= values.modes.keys.keys():
        return "mode"
    is_of_places = keys <= values.origins.keys.keys() | values.destinations.keys.keys()
    return "place" if is_of_places or means(label, *ENDS) else None


def _meaning_for_places(column: Field, line: Line, values: LaneValues) -> str:
    if is_kind(column.label, "rule") and _has_unusual_signs(column.cells, line):
        return KIND_NAMED["rule"].meaning
    noun = _narrowing(column, values)
    # A column of places that the lanes do not have is only a second name, such as an address.
    known = values.origins.keys.keys() | values.destinations.keys.keys()
    is_other_name = noun == "place" and Labels(column.cells).keys.isdisjoint(known)
    is_single = len(Labels(column.cells).keys) == 1
    is_remark = noun == "period" or (noun == "product" and is_single and not values.products)
    if noun is None or is_other_name or is_remark:
        return _meaning_for_rows(column)
    return f"it may give {line.label!r} for one {noun} only, but that was taken to hold for all"


def _has_unusual_signs(cells: Cells, line: Line) -> bool:
    signs = "".join(cells[(cells.kinds == SIGN) & line.cells.is_filled].distinct[0])
    unusual = {"supply": ">≥", "demand": "<≤"}.get(amount_kind(line) or "", "")
    return not set(unusual).isdisjoint(signs)


def _meaning_for_rows(column: Field) -> str:
    label, cells = column
    if is_kind(label, "period") and len(Labels(cells).keys) > 1:
        return KIND_NAMED["period"].meaning
    if is_yes_or_no(cells):
        return "it says yes of some rows and no of others, but all were read alike"
    return ""


def _note_closures(sheet: Sheet, values: LaneValues) -> None:
    """Warn of each mark of a closed lane or place that the reading has not obeyed."""
    is_text = np.bincount(sheet.codes[sheet.kinds == TEXT], minlength=len(sheet.texts))
    codes = [code for code in np.flatnonzero(is_text).tolist() if may_be_mark(sheet.texts[code])]
    for code in codes:
        label = sheet.texts[code]
        if is_text[code] <= _MOST_HEADERS and is_flag_header(label):
            for row, column in np.argwhere(sheet.codes == code).tolist():
                below, beside = _runs_from(sheet, row, column)
                _note_closed(repr(label), below[perhaps_closed(label, below)], values)
                if (is_closed := plainly_closed(label, beside)) is not None:
                    _note_closed(repr(label), beside[is_closed], values, is_across=True)
    remarks = [code for code in codes if speaks_of_closure(sheet.texts[code])]
    for code in remarks[:_MOST_HEADERS]:
        cells = Cells(sheet, *np.nonzero(sheet.codes == code))
        _note_closed(repr(sheet.texts[code][:40]), cells, values)


def _runs_from(sheet: Sheet, row: int, column: int) -> tuple[Cells, Cells]:
    """Return the cells under a header as far as an empty row, and the filled ones to its right."""
    is_filled = np.append(sheet.codes[row + 1 :].any(axis=1), False)
    below = sheet.cells(np.arange(row + 1, row + 1 + is_filled.argmin()), [column])[:, 0]
    beside = sheet.cells([row], range(column + 1, sheet.codes.shape[1]))[0]
    return below, beside[beside.is_filled]


def _note_closed(what: str, cells: Cells, values: LaneValues, is_across: bool = False) -> None:
    """Name the lanes or places in the rows of these cells, or else in their columns."""
    cells = cells[~values.notes.is_marked(cells)]
    sheet, whose = cells.sheet, []
    for row, column in zip(cells.rows[:9].tolist(), cells.columns[:9].tolist(), strict=True):
        codes = sheet.codes[:row, column] if is_across else sheet.codes[row]
        texts = (sheet.texts[code] for code in codes.tolist())
        names = [x for x in texts if _is_place(x, values)]
        words = [name for name in names if not name.isdigit()]
        whose.append(" to ".join((words or names[:1])[:2]))
    if any(whose):
        marked = listed(dict.fromkeys(filter(None, whose)), most=4)
        values.notes.mark_left_out(what, cells, f"it may mark {marked} as closed, {_STILL_OPEN}")


def _is_place(text: str, values: LaneValues) -> bool:
    return folded(text) in values.origins.keys or folded(text) in values.destinations.keys
