"""Numbers as people and spreadsheets spell them: 1,234.50 or 1.234,50 €, (3), 1/3."""

import math
import re
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from functools import cached_property

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells, Sheet
from motp_graph.files.sheets.cells.spelling import (
    UNSAVED_FORMULA,
    UNSAVED_FORMULA_CAUSE,
    spelling,
    without_rule,
)
from motp_graph.model.column import Column, Floats, Mask, amounts_denominator
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.messages import Option
from motp_graph.model.numbers import Exact, exact, exact_amount

_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([., '])\d{2,3}(?=\1))*[., ']\d{3}")
EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_CLOCK = re.compile(r"(?:\d+ days?, )?\d+:\d\d(?::\d\d)?")
_PLAIN_LINES = re.compile(r"(?:-?[0-9]{1,40}+(?:\.[0-9]{0,40}+)?+\n)*+")
_EITHER_WAY_LINE = re.compile(r"^-?[1-9][0-9]{0,2}\.[0-9]{3}$", re.MULTILINE)


def _decimal_mark(body: str) -> str | None:
    """Return the decimal mark of a number, or None if it has none or could be read two ways."""
    marks = [char for char in body if char in ".,"]
    if not marks or EITHER_WAY.fullmatch(body):
        return None
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return marks[-1]


class Notation:
    """Reads the numbers of one table.

    "1,234" can be read two ways. Other cells of the table, its `peers`, settle which is meant:
    beside "2,5" the comma is a decimal mark.
    """

    def __init__(self, sheet: Sheet, decimal: str | None, peers: Iterable[Cells]) -> None:
        self._sheet, self._decimal, self._peers = sheet, decimal, list(peers)

    def column(
        self,
        cells: Cells,
        where: Callable[[int], str],
        blanks: Collection[str] = (),
        *,
        part: Callable[[str], str] = str,
        is_amount: bool = False,
    ) -> tuple[Column, Mask]:
        """Return the number in `part` of each cell, and which cells are blank.

        A cell is blank if it holds one of `blanks`. Its number is then 0.
        """
        distinct, firsts, codes = cells.distinct
        texts = list(map(part, distinct))
        is_blank = [len(text) < 12 and text.casefold() in blanks for text in texts]
        filled = ["0" if blank else text for text, blank in zip(texts, is_blank, strict=True)]
        column = self._plain(filled) or self._spelled(
            filled, lambda index: where(int(firsts[index])), is_amount
        )
        return column.take(codes), np.array(is_blank, bool)[codes]

    def labelled(
        self, cells: Cells, label: str, blanks: Collection[str] = (), is_amount: bool = False
    ) -> tuple[Column, Mask]:
        return self.column(
            cells, lambda at: f"{cells.where(at)}, {label}", blanks, is_amount=is_amount
        )

    def _plain(self, texts: list[str]) -> Column | None:
        """Read a column quickly if it has only digits and decimal points. Otherwise return None."""
        lines = "\n".join([*texts, ""])
        if lines.count("\n") != len(texts) or not _PLAIN_LINES.fullmatch(lines):
            return None
        if "." not in lines:
            return Column(np.array(list(map(int, texts)), object))
        if self._decimal == "," or (_EITHER_WAY_LINE.search(lines) and self._mark_for(".") != "."):
            return None
        places = max(len(text) - text.find(".") - 1 for text in texts if "." in text)
        parts = (text.partition(".") for text in texts)
        scaled = [int(whole + fraction.ljust(places, "0")) for whole, _, fraction in parts]
        return Column(np.array(scaled, object), 10**places)

    def _spelled(self, texts: list[str], where: Callable[[int], str], is_amount: bool) -> Column:
        numbers: list[Exact] = []
        currencies: set[str] = set()
        try:
            for text in texts:
                numbers.append(self._number(text, currencies, exact_amount if is_amount else exact))
        except InputError as error:
            raise InputError(f"{where(len(numbers))}: ", error.message) from None
        with located(self._sheet.where):
            return Column.of(numbers, amounts_denominator(numbers) if is_amount else None)

    def as_float(self, text: str) -> float:
        """Read one cell as a float. The result is NaN if the cell holds no number."""
        for candidate in (without_rule(text), without_rule(text).replace(",", "")):
            with suppress(InputError):
                return float(self._number(candidate, set(), exact_amount))
        return math.nan

    def _number(self, text: str, currencies: set[str], take: Callable[[str], Exact]) -> Exact:
        if text in ("", UNSAVED_FORMULA):
            raise InputError(UNSAVED_FORMULA_CAUSE if text else "it is empty")
        spelt = spelling(text)
        if spelt is None:
            if _CLOCK.fullmatch(text):
                raise InputError(f"{text!r} is a time on the clock; give it as a number of hours")
            return exact(text)  # This raises an error that says what is wrong.
        if spelt.currency:
            currencies.add(spelt.currency)
            if len(currencies) > 1:
                raise InputError(f"the column mixes currencies: {' and '.join(sorted(currencies))}")

        mark = self._decimal or _decimal_mark(spelt.body)
        if mark is None and EITHER_WAY.fullmatch(spelt.body):
            mark = self._mark_for(spelt.body[-4])
            if mark is None:
                raise InputError(
                    f"{text!r} could be {spelt.body[:-4]}{spelt.body[-3:]} or "
                    f"{spelt.body[:-4]} and {spelt.body[-3:]} thousandths; name the decimal "
                    "mark with ",
                    Option("decimal", "."),
                    " or ",
                    Option("decimal", ","),
                )
        whole, _, fraction = spelt.body.partition(mark or ".")
        is_sound = not whole or whole.isdigit() or _GROUPED.fullmatch(whole)
        if not is_sound or (fraction and not fraction.isdigit()):
            given = f" with the decimal mark {self._decimal!r}" if self._decimal else ""
            raise InputError(f"{text!r} is not a number{given}")
        digits = re.sub(r"\D", "", whole) + (f".{fraction}" if fraction else "")
        number = take(digits + spelt.rest)
        return -number if spelt.is_negative else number

    def _mark_for(self, separator: str) -> str | None:
        """Return the decimal mark for a number such as 1.234, or None if it is in doubt."""
        if self._decimal or len(self._marks) == 1:
            return self._decimal or next(iter(self._marks))
        # Files with semicolons come from countries where 1.234 may mean 1234.
        return (
            "." if separator == "." and not self._marks and self._sheet.delimiter != ";" else None
        )

    @cached_property
    def _marks(self) -> set[str]:
        texts = {
            part.strip()
            for cells in self._peers
            for text in cells.distinct[0]
            for part in text.split("/")
        }
        if self._sheet.delimiter != ";" and "," not in "".join(texts):
            # Only a number such as 1.234.567 can then show a decimal comma.
            texts = {text for text in texts if text.count(".") > 1}
        spellings = filter(None, (spelling(text) for text in texts if not text.isdigit()))
        return {mark for spelt in spellings if (mark := _decimal_mark(spelt.body))}


def as_floats(cells: Cells) -> Floats:
    """Return cells as floats, with NaN where there is no number.

    The floats serve only to recognise a layout, such as a row of totals. No result uses them.
    """
    notation = Notation(cells.sheet, None, [cells])
    distinct, _, codes = cells.distinct
    values = np.array([notation.as_float(text) for text in distinct], float)
    return values[codes].reshape(cells.shape)
