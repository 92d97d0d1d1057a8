"""Reading a text file as a sheet: its encoding, its line ends and its delimiter."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from motp_graph.files.formats.aligned import aligned_rows, loose_rows
from motp_graph.files.options import check_size
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.cells.spelling import NUMBER, is_number, kind_of
from motp_graph.intake.notes import Notes
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.tables.lanes import MAX_LANES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?(?=[\r\n])')  # Excel may name the delimiter in the first line.
_SAMPLE = 20_000  # characters
_WIDE = 500  # A table with more columns than this is a grid, not a list.
_LOOSE = "loose"


def decode(data: bytes, where: str, encoding: str | None, notes: Notes) -> str:
    """Decode a file with the user's encoding, or else by its byte-order mark or its bytes."""
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"there is no text encoding called {encoding!r}") from None
    except UnicodeError as error:
        text = _decode_windows(data, where, encoding, getattr(error, "start", 0), notes)
    if "\0" in text:
        raise InputError(f"{where}: it is not a text file or an xlsx workbook")
    return text.replace("\ufeff", "").replace("\u200b", "").rstrip("\x1a")


def _decode_windows(
    data: bytes, where: str, encoding: str | None, offset: int, notes: Notes
) -> str:
    line = data.count(b"\n", 0, offset) + 1
    row, fault = f"{where}, row {line}", f"the text is not {encoding or 'UTF-8'}"
    hint = Message("name its encoding with ", Option("encoding"), ", such as cp1251")
    try:
        text = data.decode("cp1252")
    except UnicodeError:
        text = None
    if encoding or text is None:
        raise InputError(f"{row}: {fault}; ", hint)
    notes.guess(row, f"{fault}, so it was read as Windows-1252; if names look wrong, ", hint)
    return text


def text_sheet(text: str, where: str, names: tuple[str, ...]) -> Sheet:
    check_size(where, "rows", max(text.count("\n"), text.count("\r")), MAX_LANES)
    declared = _DECLARED.match(text)
    delimiter = declared[1] if declared else _delimiter(text[:_SAMPLE])
    text = text[declared.end() :] if declared else text
    if delimiter in (" ", _LOOSE) and not declared:
        check_size(where, "numbers in aligned text", _word_count(text), MAX_LANES)
        rows = aligned_rows(text) if delimiter == " " else loose_rows(text)
        return Sheet.of(where, rows, names=names, delimiter=" ")
    if text.count(delimiter, 0, _SAMPLE) > _WIDE * (1 + text.count("\n", 0, _SAMPLE)):
        check_size(where, "cells in a tableau", text.count(delimiter), 3 * MAX_LANES)
    return Sheet.of(where, _split(text, delimiter, where), names=names, delimiter=delimiter)


def _word_count(text: str) -> int:
    words = 0
    for start in range(0, len(text), 1 << 22):
        words += len(text[start : start + (1 << 22)].split())
        if words > MAX_LANES:
            break
    return words


def _delimiter(sample: str) -> str:
    """Return the commonest delimiter that splits the text into single numbers."""
    lines = re.split(r"\r\n|\r|\n", re.sub(r'"[^"]*"', _unmarked, sample))
    lines_with = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
    marks = sorted(filter(lines_with.__getitem__, _DELIMITERS), key=lambda at: -lines_with[at])
    cells = {mark: [cell.strip() for line in lines for cell in line.split(mark)] for mark in marks}
    cells[" "] = [word for line in lines for word in line.split()]
    numbers = {mark: sum(kind_of(cell) == NUMBER for cell in each) for mark, each in cells.items()}
    if marks and not numbers[marks[0]] and _is_of_words(lines, marks[0]):
        return marks[0]
    best = next(mark for mark in cells if 2 * numbers[mark] >= max(numbers.values()))
    loose = list(loose_rows("\n".join(lines)))
    has_names = best != " " and any(best in row[0] for row in loose if len(row) > 1)
    if not has_names and all(kind_of(cell) == NUMBER for row in loose for cell in row[1:]):
        is_joined = any(re.search(r"\d\s+\d{1,2}\b|[:=\[]\s*\d|\d[,\]]$", c) for c in cells[best])
        if is_joined and sum(map(len, loose)) > 2:
            return _LOOSE
    return best


def _is_of_words(lines: list[str], mark: str) -> bool:
    """Whether a header such as "scenario,change" stands over rows such as "Strike,without DC 3"."""
    header, *rows = filter(str.strip, lines)
    is_header = mark in header and not re.search(rf"^\s|\s\s|{re.escape(mark)} |\s\d", header)
    return is_header and all(mark in row for row in rows)


def _unmarked(quoted: re.Match[str]) -> str:
    return "0" if is_number(quoted[0][1:-1]) else "name"


def _split(text: str, delimiter: str, where: str) -> Iterable[Sequence[str]]:
    lines = io.StringIO(text, newline="")
    if '"' not in text:  # With no quotes, a plain split gives the same rows faster.
        return (line.split(delimiter) for line in lines)
    return _unquoted(lines, delimiter, where, len(text))


def _unquoted(lines: Iterable[str], delimiter: str, where: str, size: int) -> Iterator[list[str]]:
    """Yield the rows as RFC 4180 defines them.

    A stray quote would turn the rows below it into one legal field. That is refused.
    """
    ending = "\0"  # This is read as a last row, unless a quote is still open.
    limit = csv.field_size_limit(size + 9)
    reader = csv.reader([*lines, f"{ending}\n"], delimiter=delimiter, skipinitialspace=True)
    try:
        line = width = 0
        for number, row in enumerate(reader, 1):
            if row == [ending]:
                return
            is_broken, line = reader.line_num > line + 1, reader.line_num
            if is_broken and ending in row[-1]:
                raise InputError(f"{where}, row {number}: a quote is opened and never closed")
            if is_broken and any(_holds_rows(cell, delimiter, width) for cell in row):
                raise InputError(
                    f"{where}, row {number}: a quote there runs on over the next rows; close "
                    'it, or write a quote that is meant as such as """"'
                )
            width = max(width, len(row))
            yield row
    finally:
        csv.field_size_limit(limit)


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    """Whether a quoted cell has as many fields as a row of the table, with a number among them."""
    pieces = [piece.strip() for piece in cell.split(delimiter)]
    return len(pieces) >= max(width, 2) and any(map(is_number, pieces))
