"""The linear program in a sheet's defined names: solver_adj, solver_opt, solver_lhs1 and so on."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from motp_graph.files.sheets.cells.formulas import Calculator
from motp_graph.files.sheets.cells.linear import Cell, FormulaError, Linear, linear
from motp_graph.files.sheets.cells.references import Reference, cells_of, references
from motp_graph.files.sheets.cells.sheet import Sheet, address
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio

_RELATIONS = {"1": "<=", "2": "=", "3": ">=", "4": "int", "5": "bin", "6": "dif"}


class Constraint(NamedTuple):
    """One cell of a constraint: low <= sum(factor × changing cell) <= high.

    None means no bound. `quote` is the constraint as Solver shows it, and `group` is its number.
    """

    quote: str
    group: int
    left: Cell
    right: Cell | None
    factors: dict[Cell, Exact]
    low: Exact | None
    high: Exact | None


@dataclass
class Program:
    sheet: Sheet
    areas: list[Reference]  # of the changing cells
    changing: list[Cell]
    objective: Linear
    objective_cell: Cell
    is_maximised: bool
    objective_reads: list[Cell]
    constraints: list[Constraint] = field(default_factory=list)
    whole: set[Cell] = field(default_factory=set)  # the changing cells that must be integers
    binary: set[Cell] = field(default_factory=set)  # those that must also be 0 or 1
    read: list[Cell] = field(default_factory=list)  # every cell that the model depends on
    sides: dict[Cell, Linear] = field(default_factory=dict)  # of the constraints; and the objective
    has_choices: bool = False  # some yes-or-no cells have been taken out of it
    outside: str = ""  # a link or a macro whose saved value it uses

    @property
    def allows_negatives(self) -> bool:
        return setting(self.sheet, "neg") not in ("", "1")

    def refusal(self, quote: str, cause: str) -> InputError:
        return InputError(
            f"{self.sheet.where}: Solver's constraint {quote} cannot be honoured, as {cause}"
        )


def setting(sheet: Sheet, name: str) -> str:
    return sheet.defined.get(f"solver_{name}", "").removeprefix("=").strip('"')


def _plain(reference: str) -> str:
    return reference.rpartition("!")[2].replace("$", "")


def read_program(sheet: Sheet) -> Program:
    if setting(sheet, "typ") not in ("1", "2", ""):
        raise InputError(
            f"{sheet.where}: Solver is set to reach the value {setting(sheet, 'val') or 0}, and "
            "not a least or a most"
        )
    try:
        areas = references(setting(sheet, "adj"), sheet)
        changing = list(dict.fromkeys(cell for area in areas for cell in area.cells()))
        calculator = Calculator(set(changing))
        target = cells_of(setting(sheet, "opt"), sheet)[0]
        objective = linear(calculator.cell(target))
        if not objective.factors:
            _check_inside(calculator, [target])
    except FormulaError as error:
        quote = _plain(setting(sheet, "opt"))
        raise InputError(
            f"{sheet.where}: Solver's objective {quote} cannot be read, as {error}"
        ) from None
    program = Program(
        sheet, areas, changing, objective, target, setting(sheet, "typ") == "1", calculator.read
    )
    program.sides[target] = objective
    # Names past solver_num are left over from constraints that were deleted.
    count = setting(sheet, "num")
    for number in range(1, min(int(count), 10_000) + 1 if count.isdecimal() else 10_000):
        left, relation, right = (
            setting(sheet, f"{part}{number}") for part in ("lhs", "rel", "rhs")
        )
        if not left and not count.isdecimal():
            break
        relation = _RELATIONS.get(relation, relation)
        quote = f"{_plain(left)} {relation} {_plain(right) if '=' in relation else ''}".strip()
        try:
            _add(program, calculator, number, quote, (left, relation, right))
        except FormulaError as error:
            raise program.refusal(quote, str(error)) from None
    if setting(sheet, "int") == "1":  # LibreOffice's "Assume variables as integer"
        program.whole = set(changing)
    if setting(sheet, "rlx") == "1":  # Excel's "Ignore integer constraints"
        program.whole = set()
    program.read = calculator.read
    program.outside = next(filter(None, map(calculator.outside, program.read)), "")
    return program


def _check_inside(calculator: Calculator, cells: Iterable[Cell | None]) -> None:
    """A part of the model with no changing cell in sight may reach one by a link or a macro."""
    for cell in cells:
        if cell and (outside := calculator.outside(cell)):
            raise FormulaError(f"it uses {outside}, which may lead to a changing cell")


def _add(
    program: Program, calculator: Calculator, number: int, quote: str, parts: tuple[str, str, str]
) -> None:
    sheet, (left, relation, right) = program.sheet, parts
    lefts = cells_of(left, sheet)
    if relation in ("int", "bin"):
        program.whole.update(lefts)
        if relation == "int":
            return
        program.binary.update(lefts)
        relation, right = "<=", "1"
    if "=" not in relation:
        raise FormulaError("a network has no such rule")
    try:
        rights: list[Cell | None] = [*cells_of(right, sheet)]
    except FormulaError:
        values = list(calculator.formula(right, sheet).flat)
        rights = [None] * len(values)
    else:
        values = [calculator.cell(cell) for cell in rights if cell]
    if len(values) not in (1, len(lefts)):
        raise FormulaError("its two sides differ in size")
    program.sides |= {x: linear(calculator.cell(x)) for x in (*lefts, *rights) if x}
    for at, cell in enumerate(lefts):
        gap = linear(calculator.cell(cell)) - linear(values[at % len(values)])
        bound = ratio(-gap.constant)
        low, high = (None if relation == "<=" else bound), (None if relation == ">=" else bound)
        own = quote if len(lefts) == 1 else f"{quote} (at {address(cell[1])})"
        if not gap.factors:
            _check_inside(calculator, [cell, rights[at % len(rights)]])
        if gap.factors:
            program.constraints.append(
                Constraint(own, number, cell, rights[at % len(rights)], gap.factors, low, high)
            )
        elif (low or 0) > 0 or (high or 0) < 0:
            raise program.refusal(own, "it fails whatever the changing cells hold")
