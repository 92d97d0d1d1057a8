"""Taking the switches out of a Solver model, so that what is left may be a network.

A *switch* is a yes-or-no cell that lets goods through, as y does in  x1 + x2 <= 50 × y. That
constraint is a *link*. With every switch at 1, a link is a plain bound.
"""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from motp_graph.files.sheets.cells.linear import Cell, Linear
from motp_graph.files.sheets.cells.sheet import address
from motp_graph.files.sheets.solver.network import Sum
from motp_graph.files.sheets.solver.program import Constraint, Program
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio


@dataclass
class Switch:
    cell: Cell
    charge: Exact  # its factor in the objective
    links: list[Constraint] = field(default_factory=list)  # each as it is with the switch at 1
    is_open: bool | None = None  # if a constraint settles it

    @cached_property
    def lanes(self) -> set[Cell]:
        return {cell for link in self.links for cell in link.factors}

    @property
    def name(self) -> str:
        return f"the yes-or-no cell {address(self.cell[1])}"


class Switched(NamedTuple):
    program: Program  # with no switches
    switches: list[Switch]
    counts: list[Sum]  # the bounds on sums of switches


def without_switches(program: Program) -> Switched:
    cells = _switch_cells(program)
    switches = {x: Switch(x, program.objective.factors.get(x, 0)) for x in cells}
    if not switches:
        return Switched(program, [], [])
    if relaxed := [each for each in switches.values() if each.cell not in program.whole]:
        raise InputError(
            f"{program.sheet.where}: Solver is set to ignore integer constraints, so "
            f"{relaxed[0].name} could open a part of a place; turn that option off"
        )
    constraints, counts = [], []
    for constraint in program.constraints:
        own = [switches[cell] for cell in constraint.factors if cell in switches]
        if not own:
            constraints.append(constraint)
        elif len(own) < len(constraint.factors):
            constraints.append(link := _link(constraint, own, program))
            own[0].links.append(link)
        elif own[1:]:
            counts.append(_count(constraint, program))
        else:
            _settle(own[0], constraint, program)
    factors = {x: y for x, y in program.objective.factors.items() if x not in switches}
    plain = replace(
        program,
        changing=[cell for cell in program.changing if cell not in switches],
        objective=Linear(program.objective.constant, factors),
        constraints=constraints,
        whole=program.whole - switches.keys(),
        binary=program.binary - switches.keys(),
        has_choices=True,
    )
    return Switched(plain, list(switches.values()), counts)


def yes_or_no_cells(program: Program) -> set[Cell]:
    """The binary cells, and the integers that a constraint keeps to 1 at most."""
    found = set(program.binary)
    for each in program.constraints:
        if each.left in program.whole and each.factors == {each.left: 1} and each.high == 1:
            found.add(each.left)
    return found


def _switch_cells(program: Program) -> list[Cell]:
    """A switch stands against amounts in some constraint, on the side that may be the larger."""
    binary, found = yes_or_no_cells(program), set()
    for constraint in program.constraints:
        above = {cell for cell, factor in constraint.factors.items() if factor > 0}
        below = constraint.factors.keys() - above
        for small, large, bound in (
            (above, below, constraint.high),
            (below, above, constraint.low),
        ):
            is_equation = constraint.low == constraint.high
            is_lone = len(large) == 1 and small.isdisjoint(binary)
            if bound is not None and small and large <= binary and (is_lone or not is_equation):
                found |= large
    return [cell for cell in program.changing if cell in found]


def _link(constraint: Constraint, own: list[Switch], program: Program) -> Constraint:
    switch, quote = own[0], constraint.quote
    if own[1:]:
        cause = "it has several yes-or-no cells beside amounts, and a place or a lane has only one"
        raise program.refusal(quote, cause)
    sign = -1 if constraint.factors[switch.cell] > 0 else 1
    factors = {cell: sign * factor for cell, factor in constraint.factors.items()}
    size = -factors.pop(switch.cell)
    low, high = (constraint.low, constraint.high)[::sign]
    if low is not None:
        cause = f"it asks for a least amount once {switch.name} is 1, and an open place has none"
        raise program.refusal(quote, cause)
    if high != 0:
        cause = f"{switch.name} only changes its limit, and does not close a place or a lane"
        raise program.refusal(quote, cause)
    if min(factors.values()) < 0:
        cause = f"{switch.name} limits what leaves less what arrives, so goods may still pass"
        raise program.refusal(quote, cause)
    # The link of one lane is a bound on that cell, and must not pass for a place.
    left = next(iter(factors)) if len(factors) == 1 else constraint.left
    return constraint._replace(left=left, factors=factors, low=None, high=size)


def _count(constraint: Constraint, program: Program) -> Sum:
    if len(set(constraint.factors.values())) > 1:
        cause = "it weighs yes-or-no cells, or ties one to another; only their number can be bound"
        raise program.refusal(constraint.quote, cause)
    count = Sum(dict.fromkeys(constraint.factors, 1))
    count.add(constraint)
    count.round_inward()
    return count


def _settle(switch: Switch, constraint: Constraint, program: Program) -> None:
    bound = Sum({switch.cell: 1})
    bound.add(constraint)
    least = max(math.ceil(bound.low or 0), int(switch.is_open is True))
    most = min(
        1 if bound.high is None else math.floor(bound.high), int(switch.is_open is not False)
    )
    if least > most:
        raise program.refusal(constraint.quote, f"{switch.name} cannot meet it")
    switch.is_open = bool(least) if least == most else None


def with_sums_for_places(program: Program, switches: list[Switch]) -> Program:
    """Where each lane has a link of its own, the model may have no sum for the place itself."""
    changing = set(program.changing)
    sums = (x for x in program.constraints if len(x.factors) > 1 or x.left not in changing)
    users = Counter(cell for cells in {frozenset(x.factors) for x in sums} for cell in cells)
    most: dict[Cell, Exact] = {}
    for constraint in (x for x in program.constraints if len(x.factors) == 1):
        ((cell, factor),) = constraint.factors.items()
        if constraint.high is not None and factor > 0:
            own = ratio(constraint.high, factor)
            most[cell] = min(own, most.get(cell, own))
    added = []
    for switch in switches:
        if all(users[cell] < 2 and cell in most for cell in switch.lanes):
            factors: dict[Cell, Exact] = {x: 1 for x in program.changing if x in switch.lanes}
            total = ratio(sum(most[cell] for cell in factors))
            link = switch.links[0]
            added.append(link._replace(left=switch.cell, right=None, factors=factors, high=total))
    return replace(program, constraints=[*program.constraints, *added])
