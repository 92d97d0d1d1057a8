"""The walk along the curve under side constraints, from one break-even price to the next.

At each, the variables that break even make an optimal face. The fastest flow on that face is the
next corner. While the figures are short, a compiled kernel takes many such steps in a row.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from motp_graph.flow.side import simplex
from motp_graph.flow.side.candidates import Candidates
from motp_graph.flow.side.partition import Partition
from motp_graph.flow.side.pricing import Objective, Pricing
from motp_graph.flow.side.working_copy import SHORT, WorkingCopy, is_short
from motp_graph.flow.simplex.break_even import BreakEven, Moves
from motp_graph.model.column import Column, Indices, Integers, size_of, weighted_sum
from motp_graph.model.numbers import ratio
from motp_graph.model.progress import Progress

_MOST_STEPS = 64  # in one run of the kernel
_SPARE_ROWS = 16  # that one step may make tight


class _Carried(NamedTuple):
    """The flow on some arcs."""

    numerators: Integers
    determinant: int


def walk(solver: simplex.SideBasis, progress: Progress) -> Iterator[Moves]:
    """The solver must start at the fastest of the cheapest flows."""
    for moves in _steps(solver):
        if moves is not None:
            yield moves
            progress(moves.share_done(solver.network.columns))


def _steps(solver: simplex.SideBasis) -> Iterator[Moves | None]:
    basis, columns = solver.basis, solver.network.columns
    cost, time = (Objective(column.numerators()) for column in columns)
    candidates, wait = Candidates(solver.allowed, (cost.unit, time.unit)), 0
    while found := candidates.next_break_even(cost.priced(basis), time.priced(basis)):
        break_even, face = found
        before = _Carried(basis.carried(face.arcs), basis.determinant)
        solver.optimal_face(time, face)
        after = _Carried(basis.carried(face.arcs), basis.determinant)
        yield _moves(before, after, face.arcs, break_even, columns[1])

        if wait:
            wait -= 1
            continue
        steps = _compiled_steps(candidates, cost.priced(basis), time.priced(basis), basis)
        if steps is None:
            wait = _MOST_STEPS  # since the same cause would stop the kernel again
        yield from steps or ()


def _compiled_steps(
    candidates: Candidates, cost: Pricing, time: Pricing, basis: Partition
) -> list[Moves | None] | None:
    """Go on for as long as the candidates serve. If the kernel cannot, leave the basis as it is."""
    if not is_short(basis) or max(cost.unit, time.unit) >= SHORT:
        return None
    face = candidates.near
    variables = face.variables(basis)
    is_outside = basis.is_outside(variables)
    figures = cost.exact(face)[is_outside], -time.exact(face)[is_outside]
    if max(map(size_of, figures)) >= SHORT:
        return None

    working, spans = WorkingCopy(basis, is_compiled=True), basis.rows.spans
    prices, potentials = (each.copy() for each in time.rough_prices)
    firsts = np.array([*(rows.start for rows, _ in spans), len(basis.rows)], np.intp)
    kernel = working.load("side.parametric").ParametricPartition(
        working.kernel,
        [variables[is_outside], *np.array(figures, float), np.ones(len(figures[0]))],
        [potentials, prices, firsts, np.array([largest for _, largest in spans])],
        time.unit,
    )
    steps: list[Moves | None] = []
    before = _Carried(working.carried(face.arcs), basis.determinant)
    while len(steps) < _MOST_STEPS and working.has_room_for(_SPARE_ROWS):
        found = kernel.break_even()
        if not found or not candidates.reaches(BreakEven(*found), kernel.largest_saving()):
            break
        if not kernel.advance(simplex.MOST_DEGENERATE):
            candidates.discard()
            return None
        after = _Carried(working.carried(face.arcs), int(working.kernel.determinant))
        steps.append(_moves(before, after, face.arcs, BreakEven(*found), basis.network.columns[1]))
        before = after
    working.save()
    return steps


def _moves(
    before: _Carried, after: _Carried, arcs: Indices, break_even: BreakEven, times: Column
) -> Moves | None:
    """The change of flow as one step, or None if nothing moved."""
    if before.determinant == after.determinant:
        scale, changes = after.determinant, after.numerators - before.numerators
    else:
        scale = after.determinant * before.determinant
        factors = [before.determinant, -after.determinant]
        changes = weighted_sum(factors, [after.numerators, before.numerators])
    if not (changed := np.flatnonzero(changes)).size:
        return None
    arcs, changes = arcs[changed], changes[changed]
    step = ratio(-times.total(arcs, changes), scale * break_even.saving)
    exact = {change: ratio(change, scale) for change in set(changes.tolist())}
    amounts = np.array([exact[change] for change in changes.tolist()], object)
    return Moves([(*break_even, step, len(arcs))], arcs, amounts)
