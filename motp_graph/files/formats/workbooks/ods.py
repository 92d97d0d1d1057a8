"""Reading an OpenDocument spreadsheet as sheets, with calamine.

calamine gives only the values, and an empty cell for an error. So the XML is surveyed for the rest.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from xml.etree.ElementTree import Element, iterparse

from motp_graph.files.formats.workbooks.cell_text import cell_text
from motp_graph.files.options import MAX_BYTES, MAX_CELLS, check_size
from motp_graph.files.sheets.cells.sheet import Box, Sheet, Spot
from motp_graph.files.sheets.cells.spelling import SPREADSHEET_ERROR, UNSAVED_FORMULA
from motp_graph.model.errors import InputError

_TABLE, _OFFICE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{x}:1.0}}" for x in ("table", "office")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


@dataclass
class _Survey:
    """What calamine does not tell of one sheet."""

    where: str
    next_row: int = 0
    next_column: int = 0
    height: int = 0  # up to the last cell that is filled
    width: int = 0
    texts: dict[Spot, str] = field(default_factory=dict)  # in place of calamine's
    currencies: dict[Spot, str] = field(default_factory=dict)
    percentages: set[Spot] = field(default_factory=set)
    merges: list[Box] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    has_formulas: bool = False
    has_model: bool = False

    def add_column(self, element: Element) -> None:
        columns = _repeated(self.next_column, element, "columns")
        self.next_column = columns.stop
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.hidden_columns.append(columns)

    def add_row(self, element: Element) -> None:
        rows, columns = _repeated(self.next_row, element, "rows"), range(0)
        self.next_row = rows.stop
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.hidden_rows.append(rows)
        for cell in element:
            columns = _repeated(columns.stop, cell, "columns")
            if len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
                self._add_cells(cell, rows, columns)

    def _add_cells(self, cell: Element, rows: range, columns: range) -> None:
        self.height, self.width = rows.stop, max(self.width, columns.stop)
        check_size(self.where, "cells", self.height * self.width, MAX_CELLS)
        self.has_formulas |= f"{_TABLE}formula" in cell.attrib
        if text := _own_text(cell):
            self.texts.update(dict.fromkeys(product(rows, columns), text))
        if currency := cell.get(f"{_OFFICE}currency"):
            self.currencies.update(dict.fromkeys(product(rows, columns), currency))
        if cell.get(f"{_OFFICE}value-type") == "percentage":
            self.percentages.update(product(rows, columns))
        down, across = (
            int(cell.get(f"{_TABLE}number-{x}-spanned", 1)) for x in ("rows", "columns")
        )
        if down * across > 1:
            self.merges.append((rows[0], columns[0], rows[0] + down, columns[0] + across))


def is_ods(data: bytes) -> bool:
    try:
        return "content.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()
    except Exception:  # The reader of xlsx reports a damaged archive.
        return False


def ods_sheets(data: bytes, where: str, stem: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        unpacked = sum(member.file_size for member in archive.infolist())
        check_size(where, "bytes once unpacked", unpacked, MAX_BYTES)
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise InputError(f"{where}: it is locked with a password; save a copy without one")
        surveys = dict(_surveys(archive, where))
        check_size(where, "cells", sum(x.height * x.width for x in surveys.values()), MAX_CELLS)
        book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
        for each in book.sheets_metadata:
            values = book.get_sheet_by_name(each.name).to_python(skip_empty_area=False)
            sheet = _sheet([list(map(cell_text, row)) for row in values], surveys[each.name])
            sheet.names = each.name, stem
            sheet.is_hidden = each.visible != SheetVisibleEnum.Visible
            sheets.append(sheet)
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in more ways than can be listed
        raise InputError(f"{where}: it is not a readable ods spreadsheet ({error})") from None
    return sheets


def _sheet(rows: list[list[str]], survey: _Survey) -> Sheet:
    rows += ([] for _ in range(len(rows), survey.height))
    for (row, column), text in survey.texts.items():
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    signs, columns = survey.currencies, range(survey.width)
    return Sheet.of(
        survey.where,
        rows,
        merges=survey.merges,
        percentages=survey.percentages,
        currencies={
            row: tuple(signs.get((row, at), "") for at in columns) for row in {x for x, _ in signs}
        },
        hidden_rows={at for run in survey.hidden_rows for at in run[: survey.height]},
        hidden_columns={at for run in survey.hidden_columns for at in run[: survey.width]},
        has_unread_formulas=survey.has_formulas,
        has_unread_model=survey.has_formulas and survey.has_model,
    )


def _surveys(archive: zipfile.ZipFile, where: str) -> Iterator[tuple[str, _Survey]]:
    survey, in_scope, surveys = _Survey(where), [], []
    for event, element in iterparse(archive.open("content.xml"), ("start", "end")):
        tag, name = element.tag.removeprefix(_TABLE), element.get(f"{_TABLE}name", "")
        if event == "start":
            if tag == "table":
                survey = _Survey(f"{where}, sheet {name!r}")
                in_scope = [survey]
                surveys.append(survey)
                yield name, survey
        elif tag == "table":
            in_scope = surveys  # A name that follows the sheets belongs to all of them.
        elif tag == "table-column":
            survey.add_column(element)
        elif tag == "table-row":
            survey.add_row(element)
            element.clear()
        elif name == "solver_adj":
            for each in in_scope:
                each.has_model = True


def _repeated(start: int, element: Element, lines: str) -> range:
    return range(start, start + int(element.get(f"{_TABLE}number-{lines}-repeated", 1)))


def _own_text(cell: Element) -> str:
    """Return the text of an error, of a formula with no value, or of a code such as 007."""
    shown = "".join(cell.itertext())
    if cell.get(f"{_CALC}value-type") == "error" or SPREADSHEET_ERROR.fullmatch(shown):
        return shown if SPREADSHEET_ERROR.fullmatch(shown) else "#VALUE!"
    if cell.get(f"{_TABLE}formula") and not (len(cell) or cell.get(f"{_OFFICE}value-type")):
        return UNSAVED_FORMULA
    is_code = re.fullmatch("0[0-9]+", shown) and cell.get(f"{_OFFICE}value") == shown.lstrip("0")
    return shown if is_code else ""
