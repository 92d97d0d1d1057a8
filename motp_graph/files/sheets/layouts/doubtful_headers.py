"""Warnings for headers that fit two meanings, such as "Min capacity" and "Max days"."""

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.layouts.statements import Field, LaneList, Line
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.tables.named_columns import is_named, named_headers, naming
from motp_graph.intake.wording.vocabulary import (
    BOUNDS,
    LOOSE,
    Doubt,
    doubt_of,
    meaning_of,
    means,
    mentions,
)
from motp_graph.model.language.messages import Message


def note_lane_doubts(lanes: LaneList, options: Options, notes: SheetNotes) -> None:
    """Say how each doubtful column was taken. One that is left out is no longer spare."""
    for field in lanes.fields.get("minimum", ()):
        is_guess = not is_named("minimum", field.label, field.cells.sheet, options)
        # Beside a capacity, "Min capacity" can only be the minimum.
        if is_guess and doubt_of(field.label) and "capacity" not in lanes.fields:
            said = f"took {field.label!r} as the least that each lane must carry"
            notes.guess(lanes.where, said, _if_it_is("capacity", field, options))
    for field in list(lanes.spare):
        doubt = doubt_of(field.label)
        if doubt and NUMBER in field.cells.kinds:
            lanes.spare.remove(field)
            meaning = _meaning(doubt, field, lanes, options)
            notes.mark_left_out(f"the column {field.label!r}", field.cells, meaning)


def _meaning(doubt: Doubt, field: Field, lanes: LaneList, options: Options) -> Message:
    if doubt is Doubt.NO_AMOUNT:
        said = "its unit is not one of goods, so it does not limit what a lane carries"
        return Message(said)
    free = [bound for bound in BOUNDS if bound not in lanes.fields]
    hints = (_if_it_is(bound, field, options) for bound in free)
    return Message("it may be a lower or an upper bound", *hints)


def _if_it_is(bound: str, field: Field, options: Options) -> Message:
    option = naming(bound, field.label, field.cells.sheet, options)
    return Message(f"; if it is the {'most' if bound == 'capacity' else 'least'}, use ", option)


def note_place_doubt(line: Line, options: Options, notes: SheetNotes) -> None:
    """Warn of a "Min capacity" or "Min supply" of places, which is read as an upper limit."""
    label, sheet = line.label, line.cells.sheet
    if doubt_of(label) is Doubt.LEAST_CAPACITY and means(label, "capacity"):
        kind = "capacity"
    elif mentions(label, "minimum") and meaning_of(label) == ("supply", LOOSE):
        kind = "supply"
    else:
        return
    if label in named_headers(sheet, [label], options).values():
        return
    said = f"did not take {label!r} as a lower bound, because it also names a {kind}"
    hint = "" if line.may_repeat else _if_it_is("minimum", Field(label, line.cells), options)
    notes.guess(sheet.where, said, hint)
