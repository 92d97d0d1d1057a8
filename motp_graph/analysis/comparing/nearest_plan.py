"""Among plans that tie, one that is close to another plan.

When several plans tie, the solver's arbitrary choice should not show up as a moved shipment. Each
leg's amount is kept between its values in the two plans. The distance is then linear, so this is a
small flow problem: a circulation in the residual network, which makes no total worse.
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from motp_graph.flow.solver import uses_networkx, usual_engine
from motp_graph.formulation.formulate import formulate
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.network import Network
from motp_graph.formulation.side_rows import RowFamily, SideRows
from motp_graph.model.column import Column, Indices, amounts_denominator
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.shared_bounds import NO_GROUP


class _Step(NamedTuple):
    """A way in which the flow on one arc may change."""

    arc: int
    sign: int
    room: Exact


def nearest_plan(best: PlanData, other: PlanData) -> PlanData:
    """Find a plan that is as good as the efficient plan `best`, and close to `other`."""
    aims = _aims(best, other)
    if not aims:
        return best
    formulation = formulate(best.model)
    flow = formulation.flow_of(best)
    steps = _steps(formulation, flow, best, aims)
    if not steps:
        return best
    try:
        finer = amounts_denominator([*flow.values(), *(step.room for step in steps)])
    except InputError:  # the amounts are fractions too fine to serve as bounds
        return best

    residual = _residual(formulation, flow, steps, finer)
    weights = best.weights or [1] * len(best.model.objectives)
    levels = [(*weights, 0), (*[0] * len(weights), 1)]
    solution = usual_engine(residual, uses_networkx(best.model)).solve(levels, None)
    assert solution.failure is None  # it may always leave every flow as it is
    for at, amount in solution.flow.items():
        arc, sign, _ = steps[at]
        flow[arc] = ratio(flow.get(arc, 0) + ratio(sign * amount, finer))
    moved: dict[int, int] = flow  # type: ignore[assignment]  # under side rows, it has fractions
    return replace(formulation.plan(moved, best.weights), proof=best.proof)


def _aims(best: PlanData, other: PlanData) -> dict[int, Exact]:
    """For each leg on which the plans differ, the other's amount, but not below any minimum."""
    legs, legs_of_route = best.model.legs, cache(best.model.naming.legs_of_route)
    wanted: dict[int, Exact] = dict.fromkeys(best.amounts, 0)
    for lane, amount in other.flows.items():
        if (row := legs_of_route(*lane[:2]).get(lane[2:])) is not None:
            wanted[row] = amount
    aims = {row: max(amount, legs.minimum_of(row)) for row, amount in wanted.items()}
    return {row: aim for row, aim in aims.items() if aim != best.amounts.get(row, 0)}


def _steps(
    formulation: Formulation, flow: dict[int, Exact], best: PlanData, aims: dict[int, Exact]
) -> list[_Step]:
    """A leg may move only towards its aim. Stock, and what is left over, may move either way."""
    network = formulation.network
    gaps = {leg: (aim - best.amounts.get(leg, 0)) * network.scale for leg, aim in aims.items()}
    ample = sum(max(gap, -gap) for gap in gaps.values())

    def room_above(arc: int) -> Exact:
        return int(network.capacities[arc]) - flow.get(arc, 0) if network.capped[arc] else ample

    steps = [
        _Step(leg, 1, min(gap, room_above(leg))) if gap > 0 else _Step(leg, -1, -gap)
        for leg, gap in gaps.items()
    ]
    for arc in range(formulation.leg_count, len(network.tails)):
        steps += [_Step(arc, 1, room_above(arc)), _Step(arc, -1, flow.get(arc, 0))]
    return [step for step in steps if step.room]


def _residual(
    formulation: Formulation, flow: dict[int, Exact], steps: list[_Step], finer: int
) -> Network:
    """An arc for each step. Its values are the objectives, and then -1 if it nears an aim."""
    network = formulation.network
    arcs, signs = (np.array([step[at] for step in steps], np.intp) for at in (0, 1))
    tails, heads = network.tails[arcs], network.heads[arcs]
    scores = [Column(x.numerators(arcs) * signs, x.denominator) for x in network.columns]
    return Network(
        network.scale * finer,
        [0] * network.node_count,
        np.where(signs > 0, tails, heads),
        np.where(signs > 0, heads, tails),
        np.ones(len(steps), bool),
        Column.of([int(step.room * finer) for step in steps]).numerators(),
        (*scores, Column(-(arcs < formulation.leg_count).astype(np.int64))),
        _side_rows(network, flow, arcs, signs, finer, scores),
    )


def _side_rows(
    network: Network,
    flow: dict[int, Exact],
    arcs: Indices,
    signs: Indices,
    finer: int,
    scores: list[Column],
) -> SideRows:
    """The network's own rows, with the room that they have left; and no score or tier may rise."""
    own, count = network.side_rows, len(network.tails)
    amounts = np.zeros(count + 1, object)
    amounts[list(flow)] = [int(amount * finer) for amount in flow.values()]
    rooms = (own.limits.astype(object) * finer - own.loads(amounts))[:-1].tolist()

    turns = np.append(signs, 0)
    families = [
        RowFamily(rows, Column(turns if factors is None else factors.numerators() * turns))
        for rows, factors in own.on(np.append(arcs, count)).families
    ]
    tiers = (Column(np.isin(arcs, tier) * signs) for tier in network.tiers)
    for factors in (*scores, *tiers):
        rows = np.append(np.full(len(arcs), len(rooms)), NO_GROUP)
        families.append(RowFamily(rows, factors.padded(1)))
        rooms.append(0)
    return replace(
        own, families=families, limits=Column.of([*rooms, 0]).numerators(), after_tiers=0
    )
