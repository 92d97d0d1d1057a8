"""Reading numbers that have no labels, as the programs of many courses take them.

The lengths of the rows show which numbers are the costs, the supplies and the demands.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.layouts.offers import Offer, chosen
from motp_graph.files.sheets.layouts.statements import Grid, Line, Statements
from motp_graph.files.sheets.meaning.notation import as_floats
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.tables.table import Table
from motp_graph.intake.wording.vocabulary import AMOUNTS, BOUNDS, MEASURES, mentions
from motp_graph.model.language.messages import Option

Block = list[Cells]  # the filled cells of some adjacent rows


class _Reading(NamedTuple):
    """One way to divide the numbers. `checks` are the cells that hold only sizes or totals."""

    cost: Cells
    supply: Cells
    demand: Cells
    checks: tuple[Cells, ...] = ()
    is_customary: bool = True

    def evidence(self) -> tuple[bool, ...]:
        return self.stands_out(), self.is_balanced(), self.is_customary

    def is_balanced(self) -> bool:
        return bool(np.isclose(as_floats(self.supply).sum(), as_floats(self.demand).sum()))

    def stands_out(self) -> bool:
        """Whether the mean supply and the mean demand are both larger than every cost.

        This needs three rows of costs or more. Two rows of costs could themselves be the amounts.
        """
        if len(self.cost) < 3:
            return False
        return bool(
            min(as_floats(self.supply).mean(), as_floats(self.demand).mean())
            > as_floats(self.cost).max()
        )

    def ranges(self) -> Option:
        return Option("ranges", {kind: cells.reference for kind, cells in self._named()})

    def phrase(self) -> str:
        return ", ".join(f"{cells.address} as the {kind}" for kind, cells in self._named())

    def _named(self) -> Iterator[tuple[str, Cells]]:
        return zip(("cost", "supply", "demand"), self[:3], strict=True)


def read_unlabelled(
    tables: Sequence[Table], notes: SheetNotes, into: Statements, is_assignment: bool
) -> None:
    """Read each table as its title says.

    If nothing gives amounts or lanes, read all the tables together as one problem.
    """
    untitled = [table for table in tables if not _is_titled(table)]
    has_amounts = any(
        mentions(title, *AMOUNTS, "capacity") for table in tables for title in table.titles()
    ) or any(len(line.cells) > 1 or line.names for line in into.lines)
    if not (is_assignment or has_amounts or into.grids or into.lists):
        sheets = {table.sheet for table in tables}
        if len(sheets) == 1 and (reading := _one_reading(_blocks(tables), notes)):
            into.grids.append(Grid(reading.cost, None, None, tables[0].titles()))
            for kind, cells in zip(AMOUNTS, reading[1:3], strict=True):
                into.lines.append(Line(cells, None, kind, declared=kind))
            return
    sizes: list[Cells] = []
    for table in tables:
        lines = _blocks([table])[0]
        if len(lines) > 2 and _fits(lines[0], len(lines) - 1, len(lines[1])):
            sizes.append(lines.pop(0))
        is_line = len(lines) == 1 or {len(each) for each in lines} == {1}
        titles = table.titles()
        is_of_lanes = _title(table, *MEASURES) and not _title(table, *AMOUNTS)
        if is_line and not is_of_lanes:
            into.lines.append(Line(Cells.joined(lines), None, "", table, titles))
        elif len({len(each) for each in lines}) == 1:
            is_wanted = table not in untitled or not (into.grids or into.lists) or len(tables) == 1
            if is_wanted or all(grid.down is None for grid in into.grids):
                into.grids.append(
                    Grid(Cells.joined(lines).reshaped(len(lines), -1), None, None, titles)
                )
    for cells in sizes:
        notes.mark_used("sizes", cells)


def _title(table: Table, *meanings: str) -> bool:
    """Whether the nearest title that names any value mentions one of these meanings."""
    nearest = (x for x in table.titles() if mentions(x, *AMOUNTS, *MEASURES, *BOUNDS))
    return mentions(next(nearest, ""), *meanings)


def _is_titled(table: Table) -> bool:
    return _title(table, *AMOUNTS, *MEASURES, *BOUNDS)


def _fits(sizes: Cells, rows: int, columns: int) -> bool:
    """Whether some cells hold the numbers of rows and columns of a matrix."""
    given = as_floats(sizes).tolist()
    return sorted(given) == sorted([rows, columns]) or (given == [rows] and rows == columns)


def _blocks(tables: Sequence[Table]) -> list[Block]:
    """Return the filled cells of each row, grouped into blocks of adjacent rows."""
    sheet = tables[0].sheet
    is_kept = np.zeros(sheet.codes.shape, bool)
    for table in tables:
        is_kept[table.body.rows, table.body.columns] = table.body.is_filled
    blocks: list[Block] = []
    rows = np.flatnonzero(is_kept.any(axis=1)).tolist()
    for row, before in zip(rows, [-9, *rows], strict=False):
        if row > before + 1:
            blocks.append([])
        blocks[-1].append(sheet.cells([row], np.flatnonzero(is_kept[row]))[0])
    return blocks


def _one_reading(blocks: list[Block], notes: SheetNotes) -> _Reading | None:
    """Return the most likely reading. If several are equally likely, refuse the input."""
    lines = [line for block in blocks for line in block]
    gaps = set(accumulate(sum(map(len, block)) for block in blocks))
    tries = (reader(lines, kept) for kept in (gaps, set()) for reader in (_sized, _arranged))
    readings = next(filter(None, map(list, tries)), [])
    if not readings:
        return None
    where = lines[0].sheet.where
    # Of the readings that have the same costs, only the first of the most likely is offered.
    by_cost: dict[str, _Reading] = {}
    for reading in sorted(readings, key=_Reading.evidence, reverse=True):
        by_cost.setdefault(reading.cost.address, reading)
    offers = (Offer(each, each.evidence(), each.ranges()) for each in reversed(by_cost.values()))
    first = chosen(offers, f"{where}: its numbers can be read in more ways than one; use ")
    notes.guess(where, f"it has no labels, so its shape was followed: {first.phrase()}")
    for cells in first.checks:
        notes.mark_used("sizes and totals", cells)
    return first


def _sized(lines: list[Cells], gaps: set[int]) -> Iterator[_Reading]:
    """Yield the readings whose first numbers are the counts of origins and destinations."""
    for count in (1, 2):
        head = Cells.joined(lines[:count])
        if len(lines) > count and len(head) <= 2 and all(map(str.isdigit, head.texts())):
            sizes = [int(text[:9]) for text in head.texts()]
            rest, shifted = lines[count:], {gap - len(head) for gap in gaps}
            found = [each for each in _arranged(rest, shifted) if _fits_sizes(each, sizes)]
            found = found or list(_streamed(rest, sizes[0], sizes[-1]))
            yield from (each._replace(checks=(*each.checks, head)) for each in found)


def _fits_sizes(reading: _Reading, sizes: list[int]) -> bool:
    return (len(reading.supply), len(reading.demand)) == (sizes[0], sizes[-1]) or (
        reading.cost.shape[::-1] == (sizes[0], sizes[-1])
    )


def _streamed(lines: list[Cells], m: int, n: int) -> Iterator[_Reading]:
    """Yield the readings in which the amounts wrap over several rows, or form two columns."""
    cells, lengths = Cells.joined(lines), [len(line) for line in lines]
    if len(cells) != m + n + m * n or m * n < 2:
        return
    if lengths[: max(m, n)] == [2] * min(m, n) + [1] * abs(m - n):
        paired, rest = cells[: 2 * min(m, n)], np.arange(2 * min(m, n), m + n)
        columns = [
            Cells.joined([paired[at::2], cells[rest[: size - min(m, n)]]])
            for at, size in enumerate((m, n))
        ]
        yield _Reading(cells[m + n :].reshaped(m, n), columns[0], columns[1])
        return
    ends = set(accumulate(lengths))
    if len(ends) == 1 or ends >= {m, m + n}:
        yield _Reading(cells[m + n :].reshaped(m, n), cells[:m], cells[m : m + n])
    if len(ends) == 1 or ends >= {m * n, m * n + m}:
        yield _Reading(cells[: m * n].reshaped(m, n), cells[m * n : -n], cells[-n:])


def _arranged(lines: list[Cells], gaps: set[int]) -> Iterator[_Reading]:
    """Yield each way to take the rows as a matrix of costs, the supplies and the demands."""
    lengths = [len(line) for line in lines]
    ends = list(accumulate(lengths))

    def matrix(start: int, stop: int, width: int) -> Cells | None:
        is_whole = not any(end in gaps for end in ends[start : stop - 1])
        if stop - start < 1 or set(lengths[start:stop]) != {width} or not is_whole:
            return None
        return Cells.joined(lines[start:stop]).reshaped(-1, width)

    count = len(lines)
    if count < 3:
        return
    for start, pair in ((2, (0, 1)), (0, (-2, -1)), (1, (0, -1))):
        for supply, demand in (pair, pair[::-1]):
            cost = matrix(start, start + count - 2, lengths[demand])
            if cost is not None and len(cost) == lengths[supply]:
                yield _Reading(cost, lines[supply], lines[demand], is_customary=start != 1)
    for margin, start in ((-1, 0), (0, 1)):
        width, margin_row = lengths[start], lines[margin]
        body = matrix(start, start + count - 1, width)
        if body is None or width < 2 or lengths[margin] not in (width - 1, width):
            continue
        is_left = margin_row.columns[0] > body.columns[0, 0] or (
            margin == 0 and lengths[0] == width
        )
        side, rest = (0, slice(1, None)) if is_left else (-1, slice(-1))
        if lengths[margin] < width:
            is_customary = is_left == (margin == 0)
            yield _Reading(body[:, rest], body[:, side], margin_row, is_customary=is_customary)
            continue
        corner = margin_row[[side]]
        totals = [0, as_floats(margin_row[rest]).sum(), as_floats(body[:, side]).sum()]
        if np.isclose(as_floats(corner), totals).any():
            yield _Reading(body[:, rest], body[:, side], margin_row[rest], (corner,))
