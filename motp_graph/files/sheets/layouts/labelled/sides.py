"""Sorting the rows and columns of a labelled table into places and margins.

The evidence is relation signs such as "<=", words such as "Supply", and the names in other tables.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import EMPTY, NUMBER, SIGN, TEXT
from motp_graph.files.sheets.layouts.labelled.labelled_table import LabelledTable
from motp_graph.files.sheets.layouts.name_index import NameIndex
from motp_graph.files.sheets.meaning.figures import is_kind, is_outcome
from motp_graph.files.sheets.meaning.notation import as_floats
from motp_graph.files.sheets.tables.named_columns import named_headers
from motp_graph.files.sheets.tables.table import is_margin_word
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    ENDS,
    LOOSE,
    MEASURES,
    folded,
    is_total,
    meaning_of,
    means,
    mentions,
    term_of,
    words,
)

_OF_AMOUNTS = (*AMOUNTS, "capacity", "amount")
_OF_OPENING = (words("open"), words("status"))


def stem(label: str) -> str:
    """Return a label without its numbers and single letters: "store" for "Store 1" or "Store B"."""
    return re.sub(r"[\W\d_]+|\b[A-Za-z]\b", "", label).casefold()


@dataclass
class Side:
    """The rows of a labelled table, or its columns taken as rows. The lists hold their indices."""

    cells: Cells
    labels: list[str]
    places: list[int] = field(default_factory=list)
    margins: list[int] = field(default_factory=list)
    bounds: list[int] = field(default_factory=list)  # the margins after a sign, such as <=
    sums: list[int] = field(default_factory=list)  # the margins before a sign, or called totals

    def make_margin(self, line: int) -> None:
        self.places.remove(line)
        self.margins.append(line)

    @property
    def names(self) -> list[str]:
        return [self.labels[at] for at in self.places]

    @property
    def amounts(self) -> list[int]:
        """The margins that may be supplies or demands."""
        meant = {at: meaning_of(self.labels[at]) for at in self.margins}
        likely = (at for at, each in meant.items() if not each or each[0] in _OF_AMOUNTS)
        return [at for at in likely if not term_of(self.labels[at])]

    @property
    def has_amounts(self) -> bool:
        return bool(set(self.amounts) - set(self.sums))


def _is_worked_out(side: Side, at: int, other: Side) -> bool:
    """Whether the line before some signs is a total, as on a sheet for Solver."""
    label, cells = side.labels[at], side.cells[at, other.places]
    if not label or is_total(label) or is_outcome(label) or mentions(label, *_OF_AMOUNTS):
        return True
    spots = zip(cells.rows.tolist(), cells.columns.tolist(), strict=True)
    sums = np.nansum(as_floats(side.cells[np.ix_(side.places, other.places)]), axis=0)
    is_sum = len(side.places) > 1 and np.allclose(as_floats(cells), sums)
    return is_sum or folded(label) == "lhs" or any(x in cells.sheet.formulas for x in spots)


class Sides:
    """The `rows` and the `columns` of a labelled table, each sorted into places and margins."""

    def __init__(self, labelled: LabelledTable, places: NameIndex, options: Options) -> None:
        self.labelled, self._places, self._named = labelled, places, options.named
        named = named_headers(labelled.table.sheet, [*labelled.down, *labelled.across], options)
        self.declared = {folded(label): kind for kind, label in named.items()}
        self.rows = self._classified(Side(labelled.cells, labelled.down))
        self.columns = self._classified(Side(labelled.cells.transposed(), labelled.across))
        self.pairs = ((self.rows, self.columns), (self.columns, self.rows))
        for side, other in self.pairs:
            self._correct_margins(side, other)

    def is_known(self, label: str) -> bool:
        return self._places.is_used_elsewhere(self.labelled.source, label)

    def names_with_amounts(self) -> set[str]:
        """Return the names to which this table gives an amount."""
        return {
            folded(name) for side, other in self.pairs if other.has_amounts for name in side.names
        }

    def _classified(self, side: Side) -> Side:
        kinds, labels = side.cells.kinds, side.labels
        filled = ((kinds != EMPTY) & (kinds != TEXT)).sum(axis=1)
        is_signs = 2 * (kinds == SIGN).sum(axis=1) > filled
        lines = [
            at for at, label in enumerate(labels) if not is_signs[at] and (label or filled[at])
        ]
        for at in np.flatnonzero(is_signs).tolist():
            is_last = at + 1 not in lines  # The sign is then about the amount before it.
            if at - 1 in lines and not (is_last and is_margin_word(labels[at - 1])):
                side.sums.append(at - 1)
            if at + 1 in lines:
                side.bounds.append(at + 1)
        is_named = any(label and not is_margin_word(label) for label in labels)
        is_across, outer = labels is self.labelled.across, {*lines[:1], *lines[-3:]}
        stems = Counter(map(stem, labels))
        for at in lines:
            label = labels[at]
            if at in side.sums or at in side.bounds or folded(label) in self.declared:
                is_margin = True
            elif not label:
                is_margin = is_named and (is_across or at in outer)
            elif self.is_known(label):
                is_margin = False
            elif term_of(label, (*MEASURES, *self._named)) or means(label, "minimum"):
                is_margin = True
            elif stems[stem(label)] > 1 and len(label) > 1:
                is_margin = is_margin_word(label)
            else:
                is_margin = self._reads_as_margin(label, labels, is_across, at in outer)
            if is_margin:
                side.margins.append(at)
            else:
                side.places.append(at)
            if is_margin and is_total(label) and not mentions(label, *AMOUNTS, "capacity"):
                side.sums.append(at)
        return side

    def _reads_as_margin(
        self, label: str, labels: list[str], is_across: bool, is_outer: bool
    ) -> bool:
        """Whether the words of a label make its line a margin.

        Any column may be a margin, such as a handling cost. A row may be one only near the top or
        the bottom.
        """
        if is_margin_word(label) or (is_outer and is_total(label)):
            return True
        if is_across and (is_kind(label, "fixed cost") or words(label) in _OF_OPENING):
            return True
        meaning, rank = meaning_of(label) or ("place", LOOSE)
        if meaning in ("x", "y"):
            has_margin_row = any(map(is_margin_word, self.labelled.down))
            return is_across and not has_margin_row and {"x", "y"} <= set(map(folded, labels))
        if meaning in ("place", "mode", *ENDS) or (rank == LOOSE and re.search(r"\d", label)):
            return False
        return is_across or (is_outer and meaning in _OF_AMOUNTS)

    def _is_plain_margin(self, side: Side, at: int) -> bool:
        label = side.labels[at]
        return (
            is_margin_word(label)
            or term_of(label) is not None
            or means(label, "minimum")
            or at in (*side.sums, *side.bounds)
            or folded(label) in self.declared
        )

    def _correct_margins(self, side: Side, other: Side) -> None:
        """Correct the first sorting, now that both sides are known.

        A doubtful margin that has an amount of its own becomes a place. An unknown name after the
        amounts becomes a margin, because it is likely to be a remark.
        """
        if not other.places or not (side.places or side.sums):
            return

        def is_like_a_place(at: int) -> bool:
            kinds = side.cells.kinds[at]
            is_full = 2 * np.count_nonzero(kinds[other.places]) > len(other.places)
            return bool(is_full) and NUMBER in kinds[other.amounts]

        for at in [at for at in side.sums if at + 2 in side.bounds and is_like_a_place(at)]:
            if not _is_worked_out(side, at, other):  # The signs follow the last place.
                side.sums.remove(at)
                side.margins.remove(at)
                side.places.append(at)
        if not side.places:
            return
        strict = [at for at in side.margins if self._is_plain_margin(side, at)]
        for at in [at for at in side.margins if at not in strict and is_like_a_place(at)]:
            is_misled = side.labels[at] and strict and (side is self.rows or other.has_amounts)
            if is_misled or (not side.labels[at] and side.places[0] < at < side.places[-1]):
                side.margins.remove(at)
                side.places = sorted([*side.places, at])
        closing = min(
            (at for at in side.amounts if side.labels[at] or at in side.bounds), default=-1
        )
        for at in [at for at in side.places if at > closing > side.places[0]]:
            if not self.is_known(side.labels[at]) and not is_like_a_place(at):
                side.make_margin(at)
