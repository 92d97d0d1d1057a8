"""Reading a labelled table as a tableau, which is a grid with margins, or as a table of places."""

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.layouts.labelled.sides import Side, Sides
from motp_graph.files.sheets.layouts.statements import Grid, Labels, Line, Statements
from motp_graph.files.sheets.tables.widths import check_widths
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    BOUNDS,
    ENDS,
    MEASURES,
    fixed_term,
    folded,
    means,
    mentions,
)


def is_tableau(sides: Sides) -> bool:
    """Whether a row of demands, a title or known names across the top show it to be a tableau."""
    rows, columns, labelled = sides.rows, sides.columns, sides.labelled
    if not _has_grid(sides):
        return False
    near, is_wide = [labelled.table.title, labelled.corner], len(columns.places) > 1
    if _is_horizontal_list(sides) and not columns.amounts and not sides.is_known(rows.names[0]):
        return any(mentions(title, *MEASURES) for title in near)
    titles = labelled.table.titles(labelled.corner)
    title = next((each for each in titles if mentions(each, *MEASURES, *BOUNDS, *AMOUNTS)), "")
    if not is_wide and fixed_term(title) and not any(map(sides.is_known, columns.names)):
        return False  # It is a list of the fixed costs of places.
    is_near = title in near and labelled.header is not None
    is_titled = mentions(title, *MEASURES) and (is_wide or is_near)
    has_margin_row = rows.has_amounts or (bool(rows.amounts) and (is_wide or bool(columns.amounts)))
    return has_margin_row or is_titled or any(map(sides.is_known, columns.names))


def may_be_tableau(sides: Sides) -> bool:
    is_tall = len(sides.rows.places) > 1 or bool(sides.columns.amounts)
    return _has_grid(sides) and is_tall and len(sides.columns.places) > 1


def names_places_across(sides: Sides) -> bool:
    """Whether the columns are surely places: each has a demand, or the table has only one row."""
    rows, columns = sides.rows, sides.columns
    if not rows.places or (rows.has_amounts and columns.amounts):
        return True
    if not rows.amounts or rows.sums or not is_tableau(sides):
        return False
    return bool(rows.cells.is_filled[rows.amounts[0], columns.places].all())


def _has_grid(sides: Sides) -> bool:
    """Whether the places form a grid.

    With no header, three quarters of the cells must be filled.
    """
    kinds = sides.rows.cells.kinds[np.ix_(sides.rows.places, sides.columns.places)]
    is_dense = 4 * np.count_nonzero(kinds) >= 3 * kinds.size
    return kinds.size > 0 and (sides.labelled.header is not None or bool(is_dense))


def _is_horizontal_list(sides: Sides) -> bool:
    """Whether the table is one row of numbers under several names."""
    rows = sides.rows
    return len(rows.places) == 1 and not rows.margins and len(sides.columns.places) > 1


def read_tableau(sides: Sides, into: Statements) -> None:
    rows, columns, labelled = sides.rows, sides.columns, sides.labelled
    if labelled.names is None or labelled.header is None:  # A margin may be longer than the grid.
        rows.places = [at for at in rows.places if rows.cells.kinds[at, columns.places].any()]
    if not rows.places:
        return
    cells = labelled.cells[np.ix_(rows.places, columns.places)].unmerged()
    down, across = labelled.labels(0, rows.places), labelled.labels(1, columns.places)
    grid = Grid(cells, down, across, labelled.table.titles(labelled.corner))
    for end, (other, side), names in zip(ENDS, sides.pairs, (down, across), strict=True):
        span = [at for at in range(len(other.labels)) if at not in other.margins]
        for line in _lines(sides, side, other.places if names else span, names).values():
            line.end = end
            grid.margins.append(line)
    kinds = [next((k for k in AMOUNTS if means(x.label, k)), None) for x in grid.margins]
    if down is None and set(kinds) >= set(AMOUNTS) and not rows.margins:
        # The demands are a column beside the supplies.
        grid.margins[kinds.index("demand")].end = "destination"
    into.grids.append(grid)
    into.lines += grid.margins


def read_place_table(sides: Sides, into: Statements) -> None:
    rows, columns, labelled = sides.rows, sides.columns, sides.labelled
    if columns.amounts:
        check_widths(labelled.table)
    is_horizontal = (
        _is_horizontal_list(sides)
        or not rows.places
        or (labelled.header is None and len(columns.places) > 1)
    )
    side, other = (rows, columns) if is_horizontal else (columns, rows)
    side.margins, side.places = sorted([*side.margins, *side.places]), []
    names = labelled.labels(1 if is_horizontal else 0, other.places)
    span = other.places if names else list(range(len(other.labels)))
    for at, line in _lines(sides, side, span, names).items():
        line.heading = labelled.heading
        if labelled.roles is not None and names and not is_horizontal:
            line.roles = labelled.roles[span]
        if labelled.products is not None and names and not is_horizontal:
            line.products = labelled.products[span]
        is_titled = side.margins == [at] and any(map(fixed_term, labelled.table.titles()))
        if side.amounts == [at] or mentions(line.label, "amount") or is_titled:
            line.titles = labelled.table.titles()
        into.lines.append(line)


def _are_sums(cells: Cells) -> bool:
    spots = zip(cells.rows.tolist(), cells.columns.tolist(), strict=True)
    return all(cells.sheet.formulas.get(spot, "").upper().startswith("=SUM(") for spot in spots)


def _lines(sides: Sides, side: Side, span: list[int], names: Labels | None) -> dict[int, Line]:
    """Return the margins of one side as lines. A line with no names keeps only its filled cells."""
    lines = {}
    for at in side.margins:
        cells, label = side.cells[at, span], side.labels[at]
        cells = cells if names else cells[cells.is_filled]
        if len(cells):
            lines[at] = line = Line(cells.unmerged(), names, label, (sides, side is sides.rows))
            line.is_bound, line.is_sum = at in side.bounds, at in side.sums or _are_sums(cells)
            line.declared = sides.declared.get(folded(label), "")
    return lines
