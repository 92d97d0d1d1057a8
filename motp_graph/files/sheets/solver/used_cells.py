"""Noting which cells a Solver model uses."""

from collections.abc import Iterable
from itertools import groupby

from motp_graph.files.sheets.cells.linear import Cell
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.solver.program import Program


def note_used_cells(
    program: Program, switches: list[Cell], names: list[Cell], notes: SheetNotes
) -> None:
    taken: set[Cell] = set()

    def take(what: str, cells: Iterable[Cell]) -> None:
        fresh = [cell for cell in cells if cell not in taken and cell[0].has(*cell[1])]
        taken.update(fresh)
        for sheet, group in groupby(fresh, lambda cell: cell[0]):
            notes.mark_used(what, sheet.spots(spot for _, spot in group))

    aim = "maximised" if program.is_maximised else "minimised"
    take("Solver's yes-or-no cells, which open places or lanes", switches)
    take("Solver's changing cells, which are the lanes", program.changing)
    take(f"Solver's objective, {aim}", [program.objective_cell])
    for _, group in groupby(program.constraints, lambda each: each.group):
        cells = list(group)
        take(f"Solver's constraint {cells[0].quote.partition(' (at')[0]}", (x.left for x in cells))
        take("its bounds", (each.right for each in cells if each.right))
    take("the values that the objective uses", program.objective_reads)
    take("the other cells that the constraints use", program.read)
    for _, line in groupby(names, lambda cell: cell[1][0] == names[-1][1][0]):
        take("names of places", line)
