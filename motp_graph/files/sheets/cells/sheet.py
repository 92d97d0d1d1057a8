"""A grid of text cells, whatever kind of file it came from, and a selection of its cells."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, count, islice
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from motp_graph.files.options import MAX_SPAN, check_size
from motp_graph.files.sheets.cells.coded_names import coded_names
from motp_graph.files.sheets.cells.spelling import EMPTY, TEXT, kind_of
from motp_graph.intake.from_tables.table import PythonTable
from motp_graph.model.column import Indices, Mask
from motp_graph.model.numbers import Exact

Kinds: TypeAlias = NDArray[np.int8]
Spot: TypeAlias = tuple[int, int]  # a row and a column, from 0
Box: TypeAlias = tuple[int, int, int, int]  # top, left, and one past the bottom and the right

# A spreadsheet takes such a cell for a formula, unless an apostrophe comes first.
_FORMULA_LIKE = re.compile(r"'*[=+\-@\t\r]")
_RULE = re.compile(r"(?=.*?([-=_*─-╿▬])\1\1)[-=_*+:| ─-╿▬]*")
_CHUNK = 5000  # rows


class ExcelTable(NamedTuple):
    """A range that formulas know by the names of its columns, as in Lanes[Flow]."""

    box: Box
    columns: tuple[str, ...]  # in lower case
    header_rows: int
    total_rows: int


@dataclass(eq=False)
class Sheet:
    """A grid of text.

    Each cell is a number in `codes`, which is an index into `texts`. The code 0 stands for an empty
    cell.
    """

    where: str
    texts: list[str]
    codes: NDArray[np.int32]
    lengths: Indices  # the number of cells in each row of the file
    names: tuple[str, ...] = ()  # the names of the sheet and of its file
    short_name: str = ""  # the name that tells it from the other sheets, if there are any
    delimiter: str | None = None  # " " for aligned text; None if it is not a text file
    is_hidden: bool = False
    is_frame: bool = False
    table: PythonTable | None = None  # the Python values that the texts were made from
    has_addresses: bool = True  # false where the file is not itself a grid
    merges: list[Box] = field(default_factory=list)
    formulas: dict[Spot, str] = field(default_factory=dict)
    arrays: dict[Spot, Box] = field(default_factory=dict)  # all that a cell's array formula fills
    days: dict[Spot, Exact] = field(default_factory=dict)  # the number behind a date or a time
    excel_tables: dict[str, ExcelTable] = field(default_factory=dict)  # by name in lower case
    has_unread_formulas: bool = False  # Of an xls or ods file, only the saved values are read.
    has_unread_model: bool = False  # Solver's, in such a file
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # the formula of each defined name, by that name in lower case
    defined: dict[str, str] = field(default_factory=dict)
    # For each row, the currency in the number format of each cell.
    currencies: dict[int, tuple[str, ...]] = field(default_factory=dict)
    percentages: set[Spot] = field(default_factory=set)  # cells whose 0.1 is shown as 10%
    properties: dict[str, str] = field(default_factory=dict)  # the workbook's custom properties
    book: dict[str, "Sheet"] = field(default_factory=dict)  # the workbook's sheets, by title

    @staticmethod
    def of(where: str, rows: Iterable[Sequence[str]], **details: Any) -> "Sheet":
        raw: defaultdict[str, int] = defaultdict(count().__next__)
        parts, rows = [np.full(0, raw[""], np.int32)], iter(rows)
        lengths: list[int] = []
        while chunk := list(islice(rows, _CHUNK)):
            lengths += map(len, chunk)
            parts.append(np.fromiter(map(raw.__getitem__, chain.from_iterable(chunk)), np.int32))
        trimmed: defaultdict[str, int] = defaultdict(count().__next__)
        recoded = np.array([trimmed[text.strip()] for text in raw], np.int32)
        widths, width = np.array(lengths, np.intp), max(lengths, default=0)
        check_size(where, "cells, with the empty ones between", len(widths) * width, MAX_SPAN)
        codes = np.zeros((len(widths), width), np.int32)
        codes[np.arange(width) < widths[:, None]] = recoded[np.concatenate(parts)]
        return Sheet(where, list(trimmed), codes, widths, **details)

    @cached_property
    def kinds(self) -> Kinds:
        """The kind of each cell. A row that only draws a line, such as "-----", counts as empty."""
        kinds: Kinds = np.array([kind_of(text) for text in self.texts], np.int8)[self.codes]
        is_rule = np.array(
            [not x[-1:].isalnum() and bool(_RULE.fullmatch(x[:999])) for x in self.texts]
        )
        if is_rule.any():
            is_rule[0] = True
            kinds[is_rule[self.codes].all(axis=1)] = EMPTY
        if names := list(coded_names(self.texts, self.codes, kinds)):
            kinds[np.isin(self.codes, names)] = TEXT
        return kinds

    def text(self, row: int, column: int) -> str:
        return self.texts[self.codes.item(row, column)] if self.has(row, column) else ""

    def has(self, row: int, column: int) -> bool:
        height, width = self.codes.shape
        return bool(0 <= row < height and 0 <= column < width)

    def put(self, spot: Spot, text: str) -> None:
        self.codes[spot] = len(self.texts) if text else 0
        self.texts.append(text)

    def cells(self, rows: Iterable[int], columns: Iterable[int]) -> "Cells":
        down, across = (
            each if isinstance(each, np.ndarray) else np.fromiter(each, np.intp)
            for each in (rows, columns)
        )
        return Cells(self, *np.broadcast_arrays(down[:, None], across))

    def spots(self, spots: Iterable[Spot]) -> "Cells":
        return Cells(self, *np.array(list(spots), np.intp).reshape(-1, 2).T)

    def name_in(self, cell: str) -> str:
        """Return the name in a cell, without the apostrophe that `as_text` puts in front."""
        is_guarded = self.delimiter and cell.startswith("'") and _FORMULA_LIKE.match(cell)
        return cell[1:] if is_guarded else cell


@dataclass(frozen=True, eq=False)
class Cells:
    """An array of cells of one sheet, in any shape.

    A method that takes a single index counts the cells row by row.
    """

    sheet: Sheet
    rows: Indices
    columns: Indices

    @staticmethod
    def joined(lines: Sequence["Cells"]) -> "Cells":
        """Join some lines of cells of one sheet, end to end."""
        rows, columns = zip(*((line.rows, line.columns) for line in lines), strict=True)
        return Cells(lines[0].sheet, np.concatenate(rows), np.concatenate(columns))

    def __getitem__(self, index: Any) -> "Cells":
        return Cells(self.sheet, self.rows[index], self.columns[index])

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.rows.shape

    def transposed(self) -> "Cells":
        return Cells(self.sheet, self.rows.T, self.columns.T)

    def reshaped(self, *shape: int) -> "Cells":
        return Cells(self.sheet, self.rows.reshape(shape), self.columns.reshape(shape))

    @cached_property
    def codes(self) -> NDArray[np.int32]:
        return self.sheet.codes[self.rows, self.columns]

    @cached_property
    def kinds(self) -> Kinds:
        return self.sheet.kinds[self.rows, self.columns]

    @property
    def is_filled(self) -> Mask:
        return np.asarray(self.codes != 0)

    def texts(self) -> list[str]:
        return [self.sheet.texts[code] for code in self.codes.ravel().tolist()]

    @cached_property
    def distinct(self) -> tuple[list[str], Indices, Indices]:
        """The different texts, the first cell of each text, and the number of each cell's text.

        For the cells A, B, A, these are ["A", "B"], [0, 1] and [0, 1, 0].
        """
        codes = self.codes.ravel()
        if len(codes) < len(self.sheet.texts) // 8:
            _, firsts, groups = np.unique(codes, return_index=True, return_inverse=True)
        else:  # This way avoids sorting a long column.
            firsts, groups = np.full(len(self.sheet.texts), len(codes)), codes.astype(np.intp)
            np.minimum.at(firsts, groups, np.arange(len(codes)))
        order = np.argsort(firsts)[: np.count_nonzero(firsts < len(codes))]
        ranks = np.zeros(len(firsts), np.intp)
        ranks[order] = np.arange(len(order))
        texts = [self.sheet.texts[code] for code in codes[firsts[order]].tolist()]
        return texts, firsts[order], ranks[groups]

    def unmerged(self) -> "Cells":
        """Replace each cell of a merged block by the cell that holds the value of the block."""
        if not self.sheet.merges:
            return self
        rows, columns = self.rows.copy(), self.columns.copy()
        empty = np.flatnonzero(~self.is_filled)
        if not len(empty):
            return Cells(self.sheet, rows, columns)
        down, across = rows.flat[empty], columns.flat[empty]
        for top, left, bottom, right in self.sheet.merges:
            inside = empty[(top <= down) & (down < bottom) & (left <= across) & (across < right)]
            rows.flat[inside], columns.flat[inside] = top, left
        return Cells(self.sheet, rows, columns)

    def where(self, index: int = 0) -> str:
        """Describe the place of a cell for a message, such as "lanes.csv, row 3"."""
        if not self.sheet.has_addresses or not self.rows.size:
            return self.sheet.where
        return f"{self.sheet.where}, row {self.rows.flat[index] + 1}"

    @property
    def box(self) -> Box:
        rows, columns = self.rows, self.columns
        return int(rows.min()), int(columns.min()), int(rows.max()) + 1, int(columns.max()) + 1

    @property
    def address(self) -> str:
        """The smallest rectangle that holds these cells, such as "B2:C3"."""
        if not self.sheet.has_addresses or not self.rows.size:
            return ""
        top, left, bottom, right = self.box
        return ":".join(dict.fromkeys([address((top, left)), address((bottom - 1, right - 1))]))

    @property
    def reference(self) -> str:
        """The address as a user would give it: "B2:C3", or "Costs!B2:C3" among several sheets."""
        name = self.sheet.short_name
        return f"{name}!{self.address}" if name else self.address


def overlap(one: Box, other: Box) -> bool:
    top, left, bottom, right = one
    return top < other[2] and other[0] < bottom and left < other[3] and other[1] < right


def column_letters(column: int) -> str:
    higher, last = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + last)


def address(spot: Spot) -> str:
    return f"{column_letters(spot[1])}{spot[0] + 1}"


def parse_box(text: str, sheet: Sheet) -> Box | None:
    """Read an address such as "B2:C3", "$B$2", "B:C" or "2:3". Return None for other text."""
    parts = text.replace("$", "").upper().split(":")
    ends = [re.fullmatch(r"([A-Z]{0,3})([1-9][0-9]{0,7})?", part) for part in parts]
    forms = {(bool(end[1]), bool(end[2])) if end else None for end in ends}
    is_cells = forms == {(True, True)} and len(ends) <= 2
    if not is_cells and (len(ends) != 2 or forms not in ({(True, False)}, {(False, True)})):
        return None
    rows = [int(end[2]) - 1 for end in ends if end and end[2]] or [0, len(sheet.codes) - 1]
    columns = [
        sum(26**at * (ord(letter) - 64) for at, letter in enumerate(reversed(end[1]))) - 1
        for end in ends
        if end and end[1]
    ] or [0, sheet.codes.shape[1] - 1]
    return min(rows), min(columns), max(rows) + 1, max(columns) + 1


def as_text(name: str) -> str:
    """Put an apostrophe before a name that a spreadsheet would run as a formula."""
    return f"'{name}" if _FORMULA_LIKE.match(name) else name
