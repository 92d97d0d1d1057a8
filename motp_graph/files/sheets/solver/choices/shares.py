"""Changing cells that hold a share of a destination's demand, and not an amount.

The shares of one destination add up to 1, and each counts as the demand wherever it meets amounts.
If they are yes-or-no cells, the destination has a single source.
"""

from dataclasses import replace
from typing import NamedTuple

from motp_graph.files.sheets.cells.linear import Cell, Linear
from motp_graph.files.sheets.solver.program import Constraint, Program
from motp_graph.model.numbers import Exact, ratio


class Shares(NamedTuple):
    program: Program  # in which every changing cell is an amount
    demands: dict[Cell, Exact]  # what each share was multiplied by
    whole: set[Cell]  # the shares that must be all or nothing


def in_amounts(program: Program) -> Shares:
    """The change of unit is exact whatever the demands are; wrong ones only fail as a network."""
    weighted = [x for x in program.constraints if len(set(map(abs, x.factors.values()))) > 1]
    weights = {cell: max(y, -y) for x in weighted for cell, y in x.factors.items()}
    groups = [x for x in program.constraints if _adds_up_shares(x) and weights.keys() & x.factors]
    demands: dict[Cell, Exact] = {}
    for group in groups:
        demand = next(weights[cell] for cell in group.factors if cell in weights)
        demands |= dict.fromkeys(group.factors, demand)
    if not demands:
        return Shares(program, {}, set())

    def per_unit(factors: dict[Cell, Exact]) -> dict[Cell, Exact]:
        return {cell: ratio(factor, demands.get(cell, 1)) for cell, factor in factors.items()}

    whole = program.whole & demands.keys()
    scaled = replace(
        program,
        objective=Linear(program.objective.constant, per_unit(program.objective.factors)),
        constraints=[x._replace(factors=per_unit(x.factors)) for x in program.constraints],
        whole=program.whole - whole,
        has_choices=program.has_choices or bool(whole),
    )
    return Shares(scaled, demands, whole)


def _adds_up_shares(constraint: Constraint) -> bool:
    """Whether it says that some cells add up to 1, in any unit."""
    first, *others = constraint.factors.values()
    is_sum = bool(others) or constraint.left not in constraint.factors
    return is_sum and set(others) <= {first} and first in (constraint.low, constraint.high)
