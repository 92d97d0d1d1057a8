"""Reading an xlsx workbook as sheets, with openpyxl."""

import io
import posixpath
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import product
from typing import Any

from motp_graph.files.formats.exact_values import EXACT_SHEET, restore_exact
from motp_graph.files.formats.workbooks.cell_text import (
    cell_text,
    currency_in,
    is_percentage,
    unescaped,
)
from motp_graph.files.options import MAX_BYTES, MAX_CELLS, check_size
from motp_graph.files.sheets.cells.formulas import Calculator
from motp_graph.files.sheets.cells.linear import FormulaError, Linear
from motp_graph.files.sheets.cells.sheet import Box, ExcelTable, Sheet, Spot, parse_box
from motp_graph.files.sheets.cells.spelling import UNSAVED_FORMULA
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio

SHEET_ROWS = 1_048_576

_STRICT_ROOT, _USUAL_ROOT = b"http://purl.oclc.org/ooxml/", b"http://schemas.openxmlformats.org/"
_STRICT = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}
_STYLES = "xl/styles.xml"
_MERGE = re.compile(rb"<(?:\w+:)?mergeCell [^>]*?ref=[\"']([^\"']+)")
_HIDDEN = re.compile(rb"<(?:\w+:)?(row|col) ((?:[^>]* )?hidden=[\"'](?:1|true)[^>]*)>")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_MOST_IN_ARRAYS = 1_000_000  # cells that the array formulas of a sheet fill


def xlsx_sheets(data: bytes, where: str, stem: str) -> list[Sheet]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            book = _Book(data, where)
            sheets = {
                each.title.casefold(): book.sheet(each, stem) for each in book.saved.worksheets
            }
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in more ways than can be listed
        raise InputError(f"{where}: it is not a readable xlsx workbook ({error})") from None
    if EXACT_SHEET in sheets and sheets[EXACT_SHEET].is_hidden:
        restore_exact(sheets.pop(EXACT_SHEET), sheets)
    for sheet in sheets.values():
        sheet.book = sheets
    _calculate(list(sheets.values()))
    return list(sheets.values())


class _Book:
    def __init__(self, data: bytes, where: str) -> None:
        self._where = where
        archive = zipfile.ZipFile(io.BytesIO(data))
        if "xl/workbook.bin" in archive.namelist():
            raise InputError(f"{where}: it is a binary workbook (xlsb); save it as xlsx")
        unpacked = sum(member.file_size for member in archive.infolist())
        check_size(where, "bytes once unpacked", unpacked, MAX_BYTES)
        self._parts = {name: archive.read(name) for name in archive.namelist()}
        cells = sum(part.count(b"<c ") + part.count(b"<c>") for part in self._parts.values())
        check_size(where, "cells", cells, MAX_CELLS)
        main = self._parts.get("xl/workbook.xml", b"")
        self._data = self._transitional() if _STRICT_ROOT in main else data
        # A program that cannot calculate saves 0 for each formula, and asks Excel to recalculate.
        self._is_stale = re.search(rb"fullCalcOnLoad=[\"'](1|true)", main) is not None
        reader = self._load(data_only=True)
        self.saved = reader.wb
        self._paths = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        formats = self._number_formats()
        self._has_currency = any(map(currency_in, formats))
        self._has_percentage = any(map(is_percentage, formats))
        self._has_formulas = any(
            _FORMULA.search(self._parts.get(x, b"")) for x in self._paths.values()
        )
        self._typed: Any = None

    def _load(self, data_only: bool) -> Any:
        """Load the workbook. The result has it as `wb`, and also knows where its parts are."""
        from openpyxl.reader.excel import ExcelReader

        reader = ExcelReader(io.BytesIO(self._data), read_only=True, data_only=data_only)
        reader.read()
        return reader

    def _number_formats(self) -> list[str]:
        """Return the number formats that the workbook defines, and any usual percentage."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS
        from openpyxl.styles.stylesheet import Stylesheet
        from openpyxl.xml.functions import fromstring

        with zipfile.ZipFile(io.BytesIO(self._data)) as archive:
            if _STYLES not in archive.namelist():
                return []
            tree: Any = fromstring(archive.read(_STYLES))
        styles: Any = Stylesheet.from_tree(tree)
        built_in = (BUILTIN_FORMATS.get(style.numFmtId, "") for style in styles.cell_styles)
        return [*styles.number_formats, *(each for each in built_in if is_percentage(each))]

    def _transitional(self) -> bytes:
        """Rewrite a Strict Open XML workbook with the namespaces that openpyxl knows."""
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
            for name, part in self._parts.items():
                for strict, usual in _STRICT.items():
                    part = part.replace(_STRICT_ROOT + strict, _USUAL_ROOT + usual)
                archive.writestr(name, part)
        return buffer.getvalue()

    def sheet(self, source: Any, stem: str) -> Sheet:
        where, path = f"{self._where}, sheet {source.title!r}", self._paths[source.title]
        part = self._parts[path]
        formulas, arrays = (
            self._formulas(source.title, where) if _FORMULA.search(part) else ({}, {})
        )
        currencies: dict[int, tuple[str, ...]] = {}
        percentages: set[Spot] = set()
        days: dict[Spot, Exact] = {}
        formula_columns = defaultdict(list)
        for row, column in formulas:
            formula_columns[row].append(column)

        def texts(number: int, row: Any) -> list[str]:
            formats = (cell.number_format if cell.data_type == "n" else "" for cell in row)
            if self._has_currency and any(signs := tuple(map(currency_in, formats))):
                currencies[number] = signs
            if self._has_percentage:
                percentages.update(
                    (number, column)
                    for column, cell in enumerate(row)
                    if type(cell.value) in (int, float) and is_percentage(cell.number_format)
                )
            if self._has_formulas:
                for column, cell in enumerate(row):
                    if isinstance(cell.value, date | time | timedelta):
                        days[number, column] = _days(cell.value, self.saved.epoch)
            cells = [_text(cell) for cell in row]
            for column in formula_columns.pop(number, ()):
                cells += [""] * (column + 1 - len(cells))
                if column >= len(row) or self._is_unsaved(row[column]):
                    cells[column] = UNSAVED_FORMULA
            while cells and not cells[-1]:
                cells.pop()
            return cells

        def lines() -> Iterator[list[str]]:
            number = -1
            for number, row in _rows(source, where):
                yield texts(number, row)
            while formula_columns:  # An array formula may reach below the last saved row.
                yield texts(number := number + 1, ())

        names = {**self.saved.defined_names, **source.defined_names}
        sheet = Sheet.of(
            where,
            lines(),
            names=(source.title, stem),
            is_hidden=source.sheet_state != "visible",
            formulas=formulas,
            arrays=arrays,
            days=days,
            excel_tables=dict(self._tables(path)),
            currencies=currencies,
            percentages=percentages,
            properties={each.name: each.value for each in self.saved.custom_doc_props},
            defined={name.casefold(): each.attr_text or "" for name, each in names.items()},
        )
        sheet.merges = [
            box for at in _MERGE.findall(part) if (box := parse_box(at.decode(), sheet))
        ]
        if b"hidden=" in part:
            _mark_hidden(sheet, part)
        return sheet

    def _is_unsaved(self, cell: Any) -> bool:
        is_missing = cell.value is None and cell.data_type == "n"
        return bool(is_missing or (self._is_stale and cell.value in (0, time(), timedelta())))

    def _formulas(self, title: str, where: str) -> tuple[dict[Spot, str], dict[Spot, Box]]:
        """Return each cell's formula, and the extent of each array formula."""
        self._typed = self._typed or self._load(data_only=False).wb
        formulas: dict[Spot, str] = {}
        arrays: dict[Spot, Box] = {}
        for number, row in _rows(self._typed[title], where):
            for column, cell in enumerate(row):
                if cell.data_type == "f" and isinstance(cell.value, str):
                    formulas[number, column] = cell.value
                elif cell.data_type == "f":
                    top, left, bottom, right = box = _box(cell.value.ref)
                    size = len(arrays) + (bottom - top) * (right - left)
                    check_size(where, "cells of array formulas", size, _MOST_IN_ARRAYS)
                    for spot in product(range(top, bottom), range(left, right)):
                        # A data table has no text, and Excel shows it as TABLE.
                        formulas[spot], arrays[spot] = getattr(cell.value, "text", "=TABLE()"), box
        return formulas, arrays

    def _tables(self, path: str) -> Iterator[tuple[str, ExcelTable]]:
        from openpyxl.xml.functions import fromstring

        folder, file = posixpath.split(path)
        links = self._parts.get(f"{folder}/_rels/{file}.rels") if self._has_formulas else None
        if links:
            for link in fromstring(links):
                if link.get("Type", "").endswith("/table"):
                    target = posixpath.join("/", folder, link.get("Target", ""))
                    table = fromstring(self._parts[posixpath.normpath(target).lstrip("/")])
                    names = (each.get("name") for each in table.iterfind("*/{*}tableColumn"))
                    columns = tuple(unescaped(name or "").casefold() for name in names)
                    rows = int(table.get("headerRowCount", 1)), int(table.get("totalsRowCount", 0))
                    name = table.get("displayName", "").casefold()
                    yield name, ExcelTable(_box(table.get("ref", "")), columns, *rows)


def _mark_hidden(sheet: Sheet, part: bytes) -> None:
    for kind, attributes in _HIDDEN.findall(part):
        numbers = {name: int(x) for name, x in re.findall(rb"(\w+)=[\"'](\d+)", attributes)}
        if kind == b"col":
            last = min(numbers[b"max"], sheet.codes.shape[1])
            sheet.hidden_columns.update(range(numbers[b"min"] - 1, last))
        elif b"r" in numbers:
            sheet.hidden_rows.add(numbers[b"r"] - 1)


def _box(text: str) -> Box:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = (end or 1 for end in range_boundaries(text))
    return top - 1, left - 1, bottom, right


def _days(moment: date | time | timedelta, epoch: Any) -> Exact:
    """Return the number that a spreadsheet keeps for a date or a time, to the millisecond."""
    from openpyxl.utils.datetime import to_excel

    milliseconds = 24 * 60 * 60 * 1000
    days = to_excel(moment, epoch)  # type: ignore[no-untyped-call]
    return ratio(round(days * milliseconds), milliseconds)


def _rows(source: Any, where: str) -> Iterator[tuple[int, Any]]:
    source.reset_dimensions()  # the size that a sheet declares is often wrong
    for number, row in enumerate(source.iter_rows()):
        check_size(where, "rows in a sheet", number, SHEET_ROWS)
        yield number, row


def _text(cell: Any) -> str:
    return cell_text(cell.value, cell.number_format if type(cell.value) is int else None)


def _calculate(sheets: list[Sheet]) -> None:
    """Give a value to each formula that was saved without one, where it is plain arithmetic."""
    calculator = Calculator()
    for sheet in sheets:
        for spot in (spot for spot in sheet.formulas if sheet.text(*spot) == UNSAVED_FORMULA):
            try:
                value = calculator.cell((sheet, spot))
                text = cell_text(float(value.constant) if isinstance(value, Linear) else value)
            except (FormulaError, OverflowError):
                continue
            sheet.put(spot, text)
