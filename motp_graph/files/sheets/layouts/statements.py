"""What a table can state: a list of lanes, a grid of values, or a line of numbers about places."""

from collections.abc import Set
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.intake.wording.vocabulary import folded
from motp_graph.model.column import Mask


@dataclass(frozen=True, eq=False)
class Labels:
    """A name for each cell of a line. It is the text of the cell, unless names are `given`."""

    cells: Cells
    given: tuple[str, ...] | None = None

    def __len__(self) -> int:
        return len(self.cells)

    def texts(self) -> list[str]:
        return list(self.given or map(self.cells.sheet.name_in, self.cells.texts()))

    def take(self, is_kept: Mask) -> "Labels":
        return Labels(self.cells[is_kept], self.given and tuple(compress(self.given, is_kept)))

    def among(self, keys: Set[str]) -> Mask:
        """Return which of the names are among these keys."""
        if self.given:
            return np.array([folded(name) in keys for name in self.given], bool)
        texts, _, codes = self.cells.distinct
        return np.array([folded(self.cells.sheet.name_in(x)) in keys for x in texts], bool)[codes]

    @cached_property
    def keys(self) -> frozenset[str]:
        """The different names, as they are compared between tables."""
        texts = self.given or map(self.cells.sheet.name_in, self.cells.distinct[0])
        return frozenset(map(folded, texts)) - {""}


@dataclass(eq=False)
class Grid:
    """One value for each route. `down` and `across` are None until its places have names."""

    cells: Cells
    down: Labels | None
    across: Labels | None
    titles: tuple[str, ...]  # its title, corner, sheet and file
    margins: list["Line"] = field(default_factory=list)
    declared: str = ""  # the measure that the user gave for these cells, if any

    @property
    def origins(self) -> Labels:
        assert self.down is not None
        return self.down

    @property
    def destinations(self) -> Labels:
        assert self.across is not None
        return self.across

    def transpose(self) -> None:
        """Swap the rows and the columns, so that the origins run down the side."""
        self.cells, self.down, self.across = self.cells.transposed(), self.across, self.down
        for line in self.margins:
            line.end = "origin" if line.end == "destination" else "destination"

    def where(self) -> str:
        return (self.across.cells if self.across else self.cells).where()


@dataclass(eq=False)
class Line:
    """One number for each of some places, such as their supplies."""

    cells: Cells
    names: Labels | None
    label: str
    table: object = None  # Lines that share their names have the same `table`.
    titles: tuple[str, ...] = ()  # its table's titles, if they describe this line
    heading: str = ""  # the header over its names
    end: str | None = None  # "origin" or "destination", if its position shows which
    roles: Cells | None = None  # a column that says of each place whether it supplies or demands
    products: Cells | None = None  # a column that says which product each number is of
    declared: str = ""  # the meaning that the user or the layout gave it, if any
    is_bound: bool = False  # it stands after a sign such as <=
    is_sum: bool = False  # it totals other cells
    may_repeat: bool = False  # it is a column of a list of lanes, so a place has several rows

    @property
    def places(self) -> Labels:
        assert self.names is not None
        return self.names


class Field(NamedTuple):
    label: str
    cells: Cells


@dataclass(eq=False)
class LaneList:
    """A row for each lane. A meaning has several fields if several columns could have it."""

    fields: dict[str, list[Field]]
    spare: list[Field]  # the columns with no known meaning
    titles: tuple[str, ...]
    where: str


@dataclass
class Statements:
    lists: list[LaneList] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    fixed_grids: list[Grid] = field(default_factory=list)  # each is `declared` as its term
