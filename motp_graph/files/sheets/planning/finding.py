"""Finding tables by their headers, where rows with no number would hide their shape."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells, Sheet
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.meaning.captions import under_header
from motp_graph.files.sheets.planning.headers import PER_LOAD
from motp_graph.files.sheets.planning.lengths import length_in
from motp_graph.files.sheets.tables.table import Table
from motp_graph.intake.from_tables.table import plain_header

_KEYS = {"place", "origin", "mode"}


def stated_tables(sheet: Sheet, stated: Collection[str]) -> list[Table]:
    """Return the tables of a sheet, if it has only stated tables, one under another.

    Each may have a title. A sheet with no number at all is one table, whatever its headers are.
    """
    is_filled = sheet.codes != 0
    counts, has_number = is_filled.sum(axis=1), (sheet.kinds == NUMBER).any(axis=1)
    wordy = np.flatnonzero((counts > 1) & ~has_number)
    if not has_number.any():
        starts = wordy[:1].tolist() or np.flatnonzero(counts)[:1].tolist()
    else:
        starts = [row for row in wordy.tolist() if _is_header(sheet, row, stated)]
    if not starts or (counts[: starts[0]] > 1).any() or has_number[: starts[0]].any():
        return []
    tables, title = [], _words(sheet, np.flatnonzero(counts[: starts[0]])[-1:])
    for start, stop in pairwise([*starts, len(counts)]):
        rows = start + 1 + np.flatnonzero(counts[start + 1 : stop])
        is_data = has_number[rows[1:]] & (counts[rows[1:]] > 1)  # The table goes on after a gap.
        gaps = np.flatnonzero((np.diff(rows) > 1) & ~is_data)
        rows, after = np.split(rows, [gaps[0] + 1 if len(gaps) else len(rows)])
        is_beside = is_filled[rows][:, ~is_filled[start]].any()
        is_of_units = not has_number[rows[:1]].any() and not is_filled[rows[:1], 0].all()
        if (
            is_beside
            or (is_of_units and is_filled[start, 0])
            or (counts[after] > 1).any()
            or has_number[after].any()
        ):
            return []
        if len(rows):
            columns = np.flatnonzero(is_filled[start])
            header = sheet.cells([start], columns)[0]
            tables.append(Table(sheet.cells(rows, columns), header, tuple(header.texts()), title))
        title = _words(sheet, after[-1:])
    return tables


def _is_header(sheet: Sheet, row: int, stated: Collection[str]) -> bool:
    labels = [plain_header(sheet.texts[code]) for code in sheet.codes[row].tolist() if code]
    return not _KEYS.isdisjoint(labels) and all(label in stated for label in labels)


def _words(sheet: Sheet, rows: np.ndarray) -> str:
    return " ".join(sheet.texts[code] for code in sheet.codes[rows].ravel().tolist() if code)


def with_rate_units(table: Table) -> Table:
    """Add to the labels what a row of units says of lengths, as that can change their meaning."""
    units = (under_header(label, table.body[:, at]) for at, label in enumerate(table.labels))
    kept = (unit if length_in(unit) or PER_LOAD.search(unit) else "" for unit in units)
    labels = tuple(label + unit for label, unit in zip(table.labels, kept, strict=True))
    return table if labels == table.labels else replace(table, labels=labels)


def turned(table: Table) -> Table:
    """Return the table with its first column as its header."""
    cells = table.body
    if table.header is not None:
        cells = Cells.joined([table.header.reshaped(1, -1), cells])
    cells = cells.transposed()
    return Table(cells[1:], cells[0], tuple(cells[0].texts()), table.title)
