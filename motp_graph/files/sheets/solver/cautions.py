"""What the user should know about a Solver model that has been read."""

from collections.abc import Collection

from motp_graph.files.sheets.cells.formulas import saved_value
from motp_graph.files.sheets.cells.linear import Cell, Linear
from motp_graph.files.sheets.cells.references import Reference
from motp_graph.files.sheets.cells.sheet import address
from motp_graph.files.sheets.cells.spelling import EMPTY, MARK, kind_of
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.solver.network import Network
from motp_graph.files.sheets.solver.program import Program
from motp_graph.files.sheets.solver.saved_values import standing_plan
from motp_graph.intake.notes import Part
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import readable

_NOISE = 1e-6  # Solver may leave this much below 0 in a cell that it means to be 0


def note_cautions(
    program: Program, network: Network, lanes: Collection[Cell], notes: SheetNotes
) -> None:
    where = program.sheet.where
    if program.objective.constant:
        fixed = f"a fixed {readable(program.objective.constant)} in Solver's objective"
        part = Part(fixed, where, address(program.objective_cell[1]))
        notes.leave_out(part, "it changes no plan, but add it to a total to compare with the sheet")
    if free := _lanes_with_empty_values(program, lanes):
        notes.guess(
            where,
            f"the lanes in {listed(address(spot) for _, spot in free)} are open, though each has "
            "an empty cell or text in place of a figure, which Solver's model takes as 0; if "
            f"there is no such route, add a constraint such as {address(free[0][1])} = 0",
        )
    if program.allows_negatives:
        _note_negatives(program, [x for x in lanes if network.bound(x).low is None], notes)
    if program.outside:
        notes.guess(where, f"took the saved value of {program.outside}")
    if program.is_maximised:
        notes.guess(where, "the objective is maximised, as Solver's model says")


def _note_negatives(program: Program, unbounded: list[Cell], notes: SheetNotes) -> None:
    """The option is often off by oversight. A negative amount in the sheet shows that it is not."""
    where, plan = program.sheet.where, standing_plan(program)
    if negative := [cell for cell in unbounded if plan[cell] < -_NOISE]:
        raise InputError(
            f"{where}: Solver's options allow negative amounts, and {address(negative[0][1])} "
            "holds one, but a lane carries goods only one way"
        )
    if unbounded:
        notes.guess(
            where,
            f"Solver's options allow negative amounts in cells such as {address(unbounded[0][1])}, "
            "but no lane was allowed less than 0, so Solver may find another optimum",
        )


def _lanes_with_empty_values(program: Program, lanes: Collection[Cell]) -> list[Cell]:
    values = set(program.objective_reads) - set(program.changing)
    gaps = {cell for cell in values if not isinstance(saved_value(cell), Linear)}
    if not gaps:
        return []
    free = {cell for cell in lanes if cell not in program.objective.factors}
    marks = {cell for cell in gaps if kind_of(cell[0].text(*cell[1])) in (EMPTY, MARK)}
    found: set[Cell] = set()
    for area in program.areas:
        for block in _blocks_like(area, values):
            if not gaps.issuperset(block):
                pairs = zip(area.cells(), block, strict=True)
                found.update(x for x, y in pairs if y in (gaps if x in free else marks))
    if marks and not found:  # The values are laid out in another way than the lanes.
        found = free
    return [cell for cell in lanes if cell in found]


def _blocks_like(area: Reference, cells: set[Cell]) -> list[list[Cell]]:
    """Return each block of these cells that has the shape of the area, or that shape turned."""
    height, width = area.shape
    steps = [(row, column) for row in range(height) for column in range(width)]
    blocks = []
    ways = [steps] if height == width else [steps, [step[::-1] for step in steps]]
    for way in ways:
        last_row, last_column = way[-1]
        for sheet, (top, left) in cells:
            is_corner = (sheet, (top - 1, left)) not in cells or not last_row
            if is_corner and (sheet, (top + last_row, left + last_column)) in cells:
                block = [(sheet, (top + row, left + column)) for row, column in way]
                if cells.issuperset(block):
                    blocks.append(block)
    return blocks
