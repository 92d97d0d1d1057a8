"""Turning cells into the values of a stated table, with a record of their units."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import DASHES, INFINITE, without_rule
from motp_graph.files.sheets.layouts.statements import Labels
from motp_graph.files.sheets.meaning.captions import line_caption
from motp_graph.files.sheets.meaning.currencies import Sighting, check_currencies, sightings
from motp_graph.files.sheets.meaning.names import Names
from motp_graph.files.sheets.meaning.notation import Notation
from motp_graph.files.sheets.meaning.units import Labelled, check_units_agree
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.intake.from_tables.table import PythonTable
from motp_graph.intake.wording.captions import Caption, Wording, wording_of
from motp_graph.intake.wording.vocabulary import AMOUNTS, GAINS, folded
from motp_graph.model.column import Floats
from motp_graph.model.tables.names import Name
from motp_graph.model.units import AMOUNT

_FINEST = 10**6  # With six decimals and fifteen digits, a float means one decimal only.
NOTHING = frozenset({"", "none", "n/a", *DASHES})
NO_LIMIT = NOTHING | INFINITE | {"unlimited"}


@dataclass
class Row:
    """One row of a stated table, and the place in the input that gave it."""

    where: str
    cells: dict[str, Any]


@dataclass(frozen=True)
class LocatedTable(PythonTable):
    locate: Callable[[int], str]

    def where(self, row: int) -> str:
        return self.locate(row)

    def cells(self, header: object) -> list[Any]:
        """Its lists have None for each empty cell already."""
        column = self.columns.get(header)
        return list(column) if isinstance(column, list) else super().cells(header)

    def names(self, header: str) -> list[Name]:
        return self.cells(header)

    def with_arrays(self) -> "LocatedTable":
        """A column of short decimals is taken much faster as floats, and is still exact."""
        return replace(self, columns={x: _as_array(self.cells(x)) for x in self.columns})

    def taken(self, rows: Sequence[int]) -> "LocatedTable":
        columns = {header: [cells[at] for at in rows] for header, cells in self.columns.items()}
        return LocatedTable(self.title, columns, len(rows), lambda at: self.where(rows[at]))

    @staticmethod
    def of_rows(title: str, rows: Sequence[Row]) -> "LocatedTable":
        headers = dict.fromkeys(header for row in rows for header in row.cells)
        columns = {header: [row.cells.get(header) for row in rows] for header in headers}
        return LocatedTable(title, columns, len(rows), lambda at: rows[at].where)


def _as_array(cells: list[Any]) -> list[Any] | Floats:
    floats = []
    for cell in cells:
        if isinstance(cell, str):
            return cells
        if isinstance(cell, int | Fraction):
            digits, rest = divmod(cell.numerator * _FINEST, cell.denominator)
            if rest or abs(digits) >= 10**15:
                return cells
            floats.append(digits / _FINEST)
        else:
            floats.append(math.nan if cell is None else cell)
    return np.array(floats)


@dataclass
class Reading:
    """It marks each cell that it reads as used."""

    options: Options
    notes: SheetNotes
    # Each fixed figure's term, label and source. They are checked once the periods are known.
    fixed: list[tuple[str, str, str]] = field(default_factory=list)
    _names: dict[str, Names] = field(default_factory=dict)
    _captions: list[Caption] = field(default_factory=list)
    _labels: list[Labelled] = field(default_factory=list)
    _currencies: list[Sighting] = field(default_factory=list)

    def names(self, noun: str, cells: Cells, is_needed: bool = False) -> list[Any]:
        """Return each cell's name, or None for an empty one. A name has only one spelling."""
        cells, known = cells.unmerged(), self._names.setdefault(noun, Names())
        is_read = cells.is_filled | is_needed
        numbers = np.full(len(cells), -1)
        if is_read.any():
            numbers[is_read] = known.numbers(Labels(cells[is_read]), noun)
            self.notes.mark_used(f"names of {noun}s", cells)
        spellings = [*(entry.value for entry in known.entries), None]
        return [spellings[number] for number in numbers.tolist()]

    def spelling(self, noun: str, name: str) -> str:
        """Spell a name that comes from a title as the cells spell it."""
        known = self._names.get(noun, Names())
        return known.entries[known.keys[folded(name)]].value if folded(name) in known.keys else name

    def figures(
        self,
        header: str,
        label: str,
        cells: Cells,
        peers: Cells,
        blanks: Collection[str] = NOTHING,
        part: str = "",
    ) -> list[Any]:
        """Return each cell's number. A blank is None, and an infinite value is a float.

        `part` is the period or the product that all of the cells are for.
        """
        cells = cells.unmerged()
        texts, firsts, codes = cells.distinct
        own, is_amount = cells[firsts], header in AMOUNTS
        numbers, is_blank = Notation(cells.sheet, self.options.decimal, [peers]).column(
            own,
            lambda at: f"{own.where(at)}, {label or header}",
            blanks,
            part=without_rule if is_amount else str,
            is_amount=is_amount,
        )
        values: list[Any] = [numbers[at] for at in range(len(texts))]
        for at in np.flatnonzero(is_blank).tolist():
            values[at] = math.inf if texts[at].casefold() in INFINITE else None
        if header.startswith("fixed "):
            self.fixed.append((header, label, cells.sheet.where))
        self.notes.mark_used(f"{header} of {part}" if part else header, cells)
        return [values[code] for code in codes.tolist()]

    def see_unit(
        self,
        subject: str,
        label: str,
        cells: Cells,
        titles: Sequence[str] = (),
        is_term: bool = True,
    ) -> None:
        """Note the unit that a label gives to a measure, or to the amounts."""
        caption = line_caption(subject, label, cells, titles)
        if not (is_term and caption.says.is_unclear):
            self._captions.append(caption._replace(is_term=is_term))
        if subject != AMOUNT:
            self._labels.append(Labelled(subject, label, cells.sheet.where))
        if subject in ("cost", *GAINS):
            self._currencies += sightings(subject, label, cells)

    def wording(self, measures: Sequence[str]) -> Wording:
        """Refuse units that disagree, and return those that are stated."""
        check_units_agree(self._labels)
        check_currencies(self._currencies, self.notes)
        return wording_of(self._captions, measures, self.notes)
