"""Reading the ranges of cells that the user gives, such as ``{"cost": "B2:C3"}``."""

from collections.abc import Sequence

from motp_graph.files.sheets.cells.sheet import Cells, Sheet, parse_box
from motp_graph.files.sheets.cells.sheet_names import sheets_called, splits
from motp_graph.files.sheets.layouts.statements import (
    Field,
    Grid,
    Labels,
    LaneList,
    Line,
    Statements,
)
from motp_graph.intake.wording.vocabulary import AMOUNTS, ENDS
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import listed

OF_PLACES = (*AMOUNTS, "latitude", "longitude", "x", "y")
_NAMES = (*ENDS, "mode")
_MOST_CHOICES = 4
_REACH = 3  # Names are sought at most this many cells away from a range.


def range_statements(
    ranges: Sequence[tuple[str, str]], sheets: list[Sheet]
) -> tuple[Statements, list[Cells]]:
    """Return the statements that the ranges make, and the cells of each range."""
    declared = []
    # A range that is given again with its file or sheet in front counts once.
    vague = {(kind, rest) for kind, text in ranges for prefix, rest in splits(text) if prefix}
    for kind, text in (each for each in ranges if each not in vague):
        with located(f"the range {kind}={text}"):
            declared.append((kind, _cells(kind, text, sheets)))
    every = [cells for _, cells in declared]
    names = {kind: cells.reshaped(-1).unmerged() for kind, cells in declared if kind in _NAMES}
    of_places = {*OF_PLACES, *(x for x, cells in declared if _is_of_sites(x, cells, names))}
    values = [(kind, cells) for kind, cells in declared if kind not in (*of_places, *_NAMES)]
    found = Statements()
    lengths = {len(cells) for cells in names.values()} | {cells.rows.size for _, cells in values}
    if set(ENDS) <= names.keys() and len(lengths) == 1 and values:
        columns = [*names.items(), *((kind, cells.reshaped(-1)) for kind, cells in values)]
        fields = {kind: [Field(kind, cells)] for kind, cells in columns}
        found.lists.append(LaneList(fields, [], ("",) * 4, names["origin"].where()))
    else:
        for kind, cells in values:
            down, across = (_beside(cells, axis, every) for axis in (0, 1))
            grid = Grid(cells.unmerged(), down, across, (kind, "", "", ""), declared=kind)
            _name_ends(grid, names)
            found.grids.append(grid)
    for kind, cells in declared:
        if kind in of_places:
            if 1 not in cells.shape:
                raise InputError(
                    f"the range {kind}={cells.address}: it must be one row or one column"
                )
            axis = 1 if cells.shape[1] > 1 else 0
            beside = _beside(cells, axis, every)
            line = Line(cells.reshaped(-1).unmerged(), beside, kind, declared=kind)
            line.may_repeat = _beside_lanes(line, found, names)
            found.lines.append(line)
    return found, every


def _is_of_sites(kind: str, cells: Cells, names: dict[str, Cells]) -> bool:
    """One line of fixed costs is of the places, unless it has a cell for each row of a list."""
    is_of_list = all(len(names.get(end, ())) == cells.rows.size for end in ENDS)
    is_of_list = is_of_list and len(Labels(names["origin"]).keys) < cells.rows.size
    return kind.startswith("fixed ") and 1 in cells.shape and not is_of_list


def _name_ends(grid: Grid, names: dict[str, Cells]) -> None:
    """Give a grid the origins and destinations that the user gave as ranges."""
    counts = [len(names[end]) if end in names else None for end in ENDS]
    is_across = False
    if "origin" in names and len(names["origin"]) > 1:
        is_across = len(set(names["origin"].rows.tolist())) == 1
    fits = [
        all(n in (None, size) for n, size in zip(counts, shape, strict=True))
        for shape in (grid.cells.shape, grid.cells.shape[::-1])
    ]
    if not any(fits):
        raise InputError(
            f"the range {grid.declared}={grid.cells.address}: the names do not fit its sides"
        )
    if fits[1] and (is_across or not fits[0]):
        grid.transpose()
    grid.down = Labels(names["origin"]) if "origin" in names else grid.down
    grid.across = Labels(names["destination"]) if "destination" in names else grid.across


def _beside_lanes(line: Line, found: Statements, names: dict[str, Cells]) -> bool:
    """Whether a line of amounts lies in the rows of a list of lanes.

    If so, each amount gets the name of the origin or the destination in its row.
    """
    if not found.lists or line.declared not in AMOUNTS:
        return False
    ends = names[ENDS[AMOUNTS.index(line.declared)]]
    if ends.sheet is not line.cells.sheet or len(ends) != len(line.cells):
        return False
    is_beside = int(ends.rows[-1]) == int(line.cells.rows[-1]) and line.names is None
    line.names = Labels(ends) if is_beside else line.names
    return is_beside


def _cells(kind: str, text: str, sheets: list[Sheet]) -> Cells:
    """Read B2:C3, Sheet!B2:C3, file:B2:C3, file:Sheet!B2:C3, or a workbook's name for cells."""
    named = [sheet for sheet in sheets if text.casefold() in sheet.defined]
    if named and parse_box(text, named[0]) is None:
        text = named[0].defined[text.casefold()]
    for prefix, area in splits(text):
        if parse_box(area, sheets[0]) and (":" not in area or area.count(":") == 1):
            sheet = _sheet(prefix, kind, area, sheets)
            top, left, bottom, right = parse_box(area, sheet) or (0, 0, 0, 0)
            height, width = sheet.codes.shape
            if bottom > height or right > width:
                whole = sheet.cells([0, height - 1], [0, width - 1]).address
                raise InputError(f"it reaches past {sheet.where}, which fills {whole}")
            return sheet.cells(range(top, bottom), range(left, right))
    raise InputError("a range is written as B2:C3, Sheet!B2:C3 or file.xlsx:Sheet!B2:C3")


def _sheet(prefix: str, kind: str, area: str, sheets: list[Sheet]) -> Sheet:
    found = sheets_called(prefix, sheets)
    if len(found) > 1:
        choices = (
            Option("ranges", {kind: f"{x.short_name}!{area}"}) for x in found[:_MOST_CHOICES]
        )
        names = listed(sheet.short_name for sheet in found)
        raise InputError(f"say which of {names} is meant, with ", Message.joined(" or ", choices))
    return found[0]


def _beside(cells: Cells, axis: int, ranges: list[Cells]) -> Labels | None:
    """Return the names left of some rows (axis 0) or above some columns (axis 1).

    Return None unless each row or column has a different name.
    """
    edge = cells[0] if axis else cells[:, 0]
    taken = [each.box for each in ranges if each.sheet is cells.sheet]
    skipped = 0
    for step in range(1, int((edge.rows if axis else edge.columns)[0]) + 1):
        beside = Cells(edge.sheet, edge.rows - step * axis, edge.columns - step * (1 - axis))
        row, column = int(beside.rows[0]), int(beside.columns[0])
        if any(
            top <= row < bottom and left <= column < right for top, left, bottom, right in taken
        ):
            continue
        if beside.is_filled.any():
            labels = Labels(beside)
            is_one_each = len(labels.keys) == len(beside) and beside.is_filled.all()
            return labels if is_one_each else None
        if (skipped := skipped + 1) >= _REACH:
            break
    return None
