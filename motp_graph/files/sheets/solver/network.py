"""Reading a linear program as a network: constraints are nodes, and changing cells are lanes."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

from motp_graph.files.sheets.cells.linear import Cell
from motp_graph.files.sheets.cells.sheet import address
from motp_graph.files.sheets.solver.program import Constraint, Program
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio


@dataclass(eq=False)
class Sum:
    """Bounds on a sum of changing cells, each with the sign +1 (goods out) or -1 (goods in)."""

    signs: dict[Cell, int]
    constraints: list[Constraint] = field(default_factory=list)
    low: Exact | None = None
    high: Exact | None = None

    def add(self, constraint: Constraint) -> None:
        cell, sign = next(iter(self.signs.items()))
        scale = ratio(sign, constraint.factors[cell])
        ends = [
            None if each is None else ratio(each * scale)
            for each in (constraint.low, constraint.high)
        ]
        low, high = ends if scale > 0 else ends[::-1]
        self.low = max((each for each in (self.low, low) if each is not None), default=None)
        self.high = min((each for each in (self.high, high) if each is not None), default=None)
        self.constraints.append(constraint)

    @property
    def direction(self) -> int:
        """1 if goods only leave, -1 if they only enter, and otherwise 0."""
        signs = set(self.signs.values())
        return signs.pop() if len(signs) == 1 else 0

    def reverse(self) -> None:
        self.signs = {cell: -sign for cell, sign in self.signs.items()}
        self.low, self.high = (None if each is None else -each for each in (self.high, self.low))

    def round_inward(self) -> bool:
        """Tighten the bounds to integers, and return whether that moved one."""
        before = self.low, self.high
        self.low = None if self.low is None else math.ceil(self.low)
        self.high = None if self.high is None else math.floor(self.high)
        return (self.low, self.high) != before

    @property
    def quote(self) -> str:
        return self.constraints[-1].quote


@dataclass
class Network:
    nodes: list[Sum]
    bounds: dict[Cell, Sum]
    ends: dict[Cell, list[Sum]]  # the two nodes of each changing cell that is a lane
    hub_limits: list[tuple[Sum, Sum]]  # a hub, and a bound on all that enters it or that leaves it

    def bound(self, cell: Cell) -> Sum:
        return self.bounds.get(cell) or Sum({cell: 1})

    def parts(self) -> list[list[Sum]]:
        """Return the connected parts.

        Nodes are reversed so that each lane has one tail and one head.
        """
        seen: set[Sum] = set()
        parts = []
        for start in self.nodes:
            if start not in seen:
                seen.add(start)
                parts.append(part := [start])
                for node in part:
                    for cell in node.signs:
                        (other,) = (each for each in self.ends[cell] if each is not node)
                        if other not in seen:
                            seen.add(other)
                            part.append(other)
                            if other.signs[cell] == node.signs[cell]:
                                other.reverse()
        return parts


def network_of(program: Program) -> Network:
    changing = set(program.changing)
    bounds: dict[Cell, Sum] = {}
    for constraint in program.constraints:
        (cell, *others) = constraint.factors
        if not others and (constraint.left in changing or constraint.right in changing):
            bounds.setdefault(cell, Sum({cell: 1})).add(constraint)
    for cell in program.binary:
        bound = bounds.setdefault(cell, Sum({cell: 1}))
        bound.low = max(bound.low or 0, 0)
    closed = {cell for cell, bound in bounds.items() if bound.high == 0 and not bound.low}
    bounded = {id(each) for bound in bounds.values() for each in bound.constraints}

    sums: dict[frozenset[tuple[Cell, int]], Sum] = {}
    for constraint in (each for each in program.constraints if id(each) not in bounded):
        first = constraint.factors[min(constraint.factors, key=lambda cell: cell[1])]
        if any(each not in (first, -first) for each in constraint.factors.values()):
            raise program.refusal(
                constraint.quote, "it weighs some changing cells more than others"
            )
        signs = {cell: 1 if each == first else -1 for cell, each in constraint.factors.items()}
        key = frozenset(signs.items())
        twin = sums.get(key)
        # With one origin and one destination, or a lone lane, two places have the same sum.
        if twin is not None and _is_other_end(twin, constraint, program):
            key |= {(constraint.left, 0)}
        sums.setdefault(key, Sum(signs)).add(constraint)

    nodes = list(sums.values())
    ends = _ends(nodes)
    hub_limits = _take_hub_limits(nodes, ends, closed)
    for node in sorted(nodes, key=lambda node: (len(node.signs), -node.constraints[0].group)):
        if all(len(ends[cell]) > 2 for cell in node.signs) and _absorb_as_bounds(
            node, bounds, closed
        ):
            nodes.remove(node)
            for cell in node.signs:
                ends[cell].remove(node)
    crowded = [node for node in nodes if all(len(ends[cell]) > 2 for cell in node.signs)]
    crowded = crowded or [node for node in nodes if any(len(ends[x]) > 2 for x in node.signs)]
    if crowded:
        cause = "it ties lanes together beyond the amounts of their ends"
        raise program.refusal(crowded[-1].quote, cause)
    for cell in program.changing:
        is_idle = cell in closed or (not ends[cell] and cell not in program.objective.factors)
        if len(ends[cell]) < 2 and not is_idle:
            raise InputError(
                f"{program.sheet.where}: Solver's changing cell {address(cell[1])} is no lane, as "
                "it is not in the constraints of two places"
            )
        if len(ends[cell]) < 2:
            for node in ends.pop(cell):
                del node.signs[cell]
    network = Network(nodes, bounds, ends, hub_limits)
    network.parts()
    for cell, (one, other) in ends.items():
        if one.signs[cell] == other.signs[cell]:
            raise program.refusal(other.quote, "the goods in it do not flow from place to place")
    return network


def _is_other_end(twin: Sum, constraint: Constraint, program: Program) -> bool:
    """Whether a second constraint on the same sum stands for the other end of its lanes."""
    users = sum(not twin.signs.keys().isdisjoint(each.factors) for each in program.constraints)
    return users == 2 and twin.constraints[0].left != constraint.left


def _ends(nodes: list[Sum]) -> defaultdict[Cell, list[Sum]]:
    ends: defaultdict[Cell, list[Sum]] = defaultdict(list)
    for node in nodes:
        for cell in node.signs:
            ends[cell].append(node)
    return ends


def _take_hub_limits(
    nodes: list[Sum], ends: dict[Cell, list[Sum]], closed: set[Cell]
) -> list[tuple[Sum, Sum]]:
    """Remove each sum that bounds one whole side of a hub, and return it with that hub."""
    hubs = {
        frozenset(cell for cell, each in hub.signs.items() if each == sign) - closed: hub
        for hub in nodes
        if not hub.direction
        for sign in (1, -1)
    }
    found = []
    for node in sorted(nodes, key=lambda node: -node.constraints[0].group):
        lanes = frozenset(node.signs) - closed
        is_limit = node.direction == 1 and node.high is not None and (node.low or 0) <= 0
        if is_limit and len(lanes) > 1 and lanes in hubs and all(len(ends[x]) > 2 for x in lanes):
            found.append((hubs[lanes], node))
            nodes.remove(node)
            for cell in node.signs:
                ends[cell].remove(node)
    return found


def _absorb_as_bounds(node: Sum, bounds: dict[Cell, Sum], closed: set[Cell]) -> bool:
    """Try to replace a sum by bounds on its lanes, and return whether that worked.

    It works if the sum has one lane, or if it closes all its lanes, or if it always holds.
    """
    is_plain = node.direction == 1
    if len(node.signs) == 1:
        (cell,) = node.signs
        for constraint in node.constraints:
            bounds.setdefault(cell, Sum({cell: 1})).add(constraint)
    elif is_plain and node.high == 0:
        bounds.update({cell: Sum({cell: 1}, node.constraints, 0, 0) for cell in node.signs})
        closed.update(node.signs)
    else:
        return is_plain and node.high is None and (node.low or 0) <= 0
    return True
