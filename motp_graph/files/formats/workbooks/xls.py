"""Reading a workbook of Excel 97 to 2003 as sheets, with xlrd.

xlrd gives the saved value of a formula, but not the formula itself.
"""

import io
import struct
from collections.abc import Iterator
from typing import Any

from motp_graph.files.formats.workbooks.cell_text import cell_text, currency_in, is_percentage
from motp_graph.files.options import MAX_CELLS, check_size
from motp_graph.files.sheets.cells.sheet import Sheet, Spot
from motp_graph.files.sheets.cells.spelling import UNSAVED_FORMULA
from motp_graph.model.errors import InputError

XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"  # An xlsx workbook that a password locks starts so too.

_FORMULA_RECORD, _END_RECORD, _SHEET_RECORD, _START_RECORD = 0x06, 0x0A, 0x85, 0x809


def xls_sheets(data: bytes, where: str, stem: str) -> list[Sheet]:
    import xlrd

    locked = InputError(f"{where}: it is locked with a password; save a copy without one")
    try:
        book = xlrd.open_workbook(
            file_contents=data,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        sheets, cells = [], 0
        for number, formulas in enumerate(_formula_cells(book)):
            source = book.sheet_by_index(number)
            cells += sum(map(source.row_len, range(source.nrows)))
            check_size(where, "cells", cells, MAX_CELLS)
            sheets.append(_sheet(source, formulas, where, stem))
            book.unload_sheet(number)
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in more ways than can be listed
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in data:
            raise locked from None
        raise InputError(f"{where}: it is not a readable xls workbook ({error})") from None
    return sheets


def _sheet(source: Any, formulas: list[Spot], where: str, stem: str) -> Sheet:
    book = source.book
    formats = [getattr(book.format_map.get(x.format_key), "format_str", "") for x in book.xf_list]
    rows, currencies, percentages = [], {}, set[Spot]()
    for number, row in enumerate(source.get_rows()):
        rows.append([_text(cell, formats[cell.xf_index], book) for cell in row])
        if any(signs := tuple(currency_in(formats[cell.xf_index]) for cell in row)):
            currencies[number] = signs
        percentages.update(
            (number, column)
            for column, cell in enumerate(row)
            if type(cell.value) is float and is_percentage(formats[cell.xf_index])
        )
    # A program that cannot calculate saves the empty text for every formula.
    if not any(rows[row][column] for row, column in formulas):
        for row, column in formulas:
            rows[row][column] = UNSAVED_FORMULA
    scopes = source.number, -1  # A name belongs to one sheet, or to the whole workbook.
    own_names = (name.name.casefold() for name in book.name_obj_list if name.scope in scopes)
    return Sheet.of(
        f"{where}, sheet {source.name!r}",
        rows,
        names=(source.name, stem),
        is_hidden=bool(source.visibility),
        merges=[(top, left, bottom, right) for top, bottom, left, right in source.merged_cells],
        currencies=currencies,
        percentages=percentages,
        hidden_rows={at for at, row in source.rowinfo_map.items() if row.hidden},
        hidden_columns={at for at, column in source.colinfo_map.items() if column.hidden},
        has_unread_formulas=bool(formulas),
        has_unread_model=bool(formulas) and "solver_adj" in own_names,
    )


def _text(cell: Any, number_format: str, book: Any) -> str:
    import xlrd

    value = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        value = xlrd.error_text_from_code.get(value, "#N/A")
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(value)
    elif cell.ctype == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(value, book.datemode)
        value = moment.time() if value < 1 else moment
    elif cell.ctype == xlrd.XL_CELL_NUMBER and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return cell_text(value, number_format)


def _formula_cells(book: Any) -> Iterator[list[Spot]]:
    """Yield the cells that hold a formula, for each worksheet. xlrd does not tell them apart."""
    if book.biff_version < 50:
        raise ValueError("it is from before Excel 5")
    for kind, body in _records(book.mem, book.base):
        if kind == _SHEET_RECORD and body[5] == 0:  # The other kinds hold charts and macros.
            records = _records(book.mem, book.base + int.from_bytes(body[:4], "little"))
            yield [struct.unpack_from("<HH", x) for own, x in records if own == _FORMULA_RECORD]


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Yield the kind and the body of each record in one part of the file, charts included."""
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, at)
        yield kind, stream[at + 4 : at + 4 + size]
        depth += (kind == _START_RECORD) - (kind == _END_RECORD)
        if depth <= 0:
            return
        at += 4 + size
