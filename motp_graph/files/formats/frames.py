"""Tables of Python values as sheets: records, dicts of columns, and data frames."""

import numbers
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from motp_graph.files.formats.workbooks.cell_text import number_or_text
from motp_graph.files.options import check_size
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.cells.spelling import NUMBER, TEXT, is_number
from motp_graph.intake.from_tables.table import Cells, PythonTable, is_frame, series_cells
from motp_graph.intake.wording.vocabulary import (
    ENDS,
    MEASURES,
    meaning_of,
    means,
    term_of,
    words,
)
from motp_graph.model.tables.lanes import MAX_LANES

_ID_WORDS = frozenset({"id", "no", "code", "index"})


def is_table(source: object) -> bool:
    """Whether it is a frame, records or columns. A list or a dict of files has no number in it."""
    if isinstance(source, Mapping):
        columns = list(source.values())
        is_columns = all(isinstance(each, list | tuple | np.ndarray) for each in columns)
        return is_columns and any(_is_figure(cell) for each in columns for cell in each)
    if isinstance(source, list | tuple):
        is_records = all(isinstance(row, Mapping) for row in source)
        return is_records and any(map(_is_record, source))
    return is_frame(source)


def _is_record(row: Mapping[Any, Any]) -> bool:
    is_only_a_name = list(row) in (["place"], ["mode"])
    return is_only_a_name or any(map(_is_figure, row.values()))


def _is_figure(cell: object) -> bool:
    return isinstance(cell, numbers.Number) or (isinstance(cell, str) and is_number(cell))


def table_sheet(table: PythonTable, label: str) -> Sheet:
    where = f"the table {label!r}" if label else "the table"
    return _sheet(table, list(table.columns), 0, where, label)


def frame_sheet(frame: Any, label: str) -> Sheet:
    """A pandas frame or series. Its index comes first, unless that only numbers the rows."""
    where = f"the data frame {label!r}" if label else "the data frame"
    if frame.ndim == 1:
        frame = frame.to_frame(label or ("" if frame.name is None else frame.name))
    levels = frame.index.nlevels if _has_labels(frame) else 0
    if levels:
        names = ["" if name is None else name for name in frame.index.names]
        frame = frame.reset_index(names=names, allow_duplicates=True)
    columns: dict[Any, Cells] = {}
    for at, header in enumerate(frame.columns):
        columns[(header, at) if header in columns else header] = series_cells(frame.iloc[:, at])
    return _sheet(
        PythonTable(where, columns, len(frame)), list(frame.columns), levels, where, label
    )


def _has_labels(frame: Any) -> bool:
    """An index of plain integers names the rows only if no column does."""
    if any(name is not None for name in frame.index.names) or frame.index.dtype.kind not in "iu":
        return True
    if not all(dtype.kind in "iuf" for dtype in frame.dtypes):
        return False
    first, *rest = headers = [str(header) for header in frame.columns] or [""]
    has_ids = any(means(x, "place", *ENDS) or not _ID_WORDS.isdisjoint(words(x)) for x in headers)
    is_of_lanes = len(headers) > 2 and any(means(x, *MEASURES) for x in rest[1:])
    # As in the columns "i" and "supply", where nothing but the first could name the rows.
    is_first_an_id = rest and not _has_meaning(first) and all(map(_has_meaning, rest))
    return not (has_ids or is_of_lanes or is_first_an_id)


def _has_meaning(header: str) -> bool:
    meant = meaning_of(header)
    return bool(term_of(header)) or (
        meant is not None and meant[0] not in (*ENDS, "place", "x", "y")
    )


def _sheet(table: PythonTable, headers: list[Any], labels: int, where: str, label: str) -> Sheet:
    """Row 1 is the header. It and the first `labels` columns are names, even as numbers."""
    check_size(where, "rows", table.length, MAX_LANES)
    columns = (
        [str(header), *("" if x is None else number_or_text(x) for x in table.cells(key))]
        for header, key in zip(headers, table.columns, strict=True)
    )
    names = (label,) if label else ()
    sheet = Sheet.of(where, zip(*columns, strict=True), names=names, is_frame=True, table=table)
    for kinds in (sheet.kinds[:1], sheet.kinds[:, :labels]):
        kinds[kinds == NUMBER] = TEXT
    return sheet


def names_by_text(table: PythonTable, texts: set[str]) -> dict[str, list[object]]:
    """The values of a table, among its headers and cells, that became each of these texts."""
    found: dict[str, list[object]] = {}
    for cells in (list(table.columns), *map(table.cells, table.columns)):
        hashable = (cell for cell in cells if cell is not None and isinstance(cell, Hashable))
        for cell in dict.fromkeys(hashable):
            if (text := number_or_text(cell)) in texts:
                found.setdefault(text, []).append(cell)
    return found
