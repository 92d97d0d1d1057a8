"""Warnings about what the user and the reader do not both see in a workbook."""

import numpy as np

from motp_graph.files.sheets.cells.sheet import Sheet, column_letters, parse_box
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.model.language.words import listed


def note_unseen(notes: SheetNotes) -> None:
    """Warn about each sheet that has been used."""
    for sheet in notes.sheets:
        used = [part.cells for part in notes.used if part.source == sheet.where]
        if used and (sheet.hidden_rows or sheet.hidden_columns):
            _note_hidden(sheet, used, notes)
        if used and sheet.has_unread_formulas:
            notes.guess(
                sheet.where,
                "took the saved values of its formulas; the formulas themselves, which can show "
                "what a table means, are read only if you save the file as .xlsx",
            )


def _note_hidden(sheet: Sheet, used: list[str], notes: SheetNotes) -> None:
    is_used = np.zeros(sheet.codes.shape, bool)
    for top, left, bottom, right in filter(None, (parse_box(each, sheet) for each in used)):
        is_used[top:bottom, left:right] = True
    is_used &= sheet.kinds == NUMBER
    rows, columns = (np.flatnonzero(is_used.any(axis=axis)).tolist() for axis in (1, 0))
    hidden = {
        "row": [str(row + 1) for row in rows if row in sheet.hidden_rows],
        "column": [column_letters(at) for at in columns if at in sheet.hidden_columns],
    }
    for noun, names in hidden.items():
        if names:
            plural = noun if len(names) == 1 else f"{noun}s"
            cause = "hidden or filtered out" if noun == "row" else "hidden"
            notes.guess(
                sheet.where,
                f"used the figures in the {cause} {plural} {listed(names)}; to leave a {noun} "
                "out, delete it",
            )
