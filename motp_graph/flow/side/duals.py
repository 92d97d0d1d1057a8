"""The prices of an optimal basis under side constraints or priorities."""

from collections.abc import Sequence

import numpy as np

from motp_graph.flow.diagnosis.explained import explained
from motp_graph.flow.side.dual_simplex import DualSimplex
from motp_graph.flow.side.incidence import Incidence
from motp_graph.flow.side.partition import Partition, near_least
from motp_graph.flow.side.pricing import Objective, OptimalFace, Pricing
from motp_graph.flow.side.simplex import SideBasis
from motp_graph.flow.simplex.duals import Duals, Range
from motp_graph.flow.simplex.tree import ARTIFICIAL, BASIC
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.side_bounds import tight_side_constraints
from motp_graph.model.column import Integers, Mask
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.weights import multipliers


class RowPrices:
    """Solves a problem at one weight after another, for the prices of its side constraints."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation = formulation
        self._solver: SideBasis | None = None
        self._limit_units = [formulation.scores(x).denominator for x in formulation.model.limits]

    def at(self, weights: Sequence[Exact]) -> list[list[Exact]]:
        """Return the price of each row: one list for each tier, and then one for the weights."""
        network = self._formulation.network
        with explained(self._formulation):
            solver = self._solver = self._solver or SideBasis(network, [weights])
            solver.minimise([weights])
        levels = [solver.level(values) for values in solver.shortfalls()]
        levels.append(
            solver.level(solver.values(weights), multipliers(weights, network.columns)[1])
        )
        units = [1] * (len(solver.basis.rows) - len(self._limit_units)) + self._limit_units
        return [
            [ratio(price * unit, over) for price, unit in zip(rows.tolist(), units, strict=False)]
            for (rows, _), over in levels
        ]


def side_duals(formulation: Formulation, plan: PlanData, rates: Sequence[Exact]) -> Duals:
    network = formulation.network
    solver = SideBasis(network, [rates])
    solver.minimise_on_face(_distance_from(plan, formulation))
    basis, face, values = solver.basis, solver.allowed, solver.values(rates)
    incidence = Incidence(face, basis)
    DualSimplex(incidence, [values]).join_trees(basis)
    (_, potentials), denominator = solver.level(values, multipliers(rates, network.columns)[1])
    reduced = Pricing(basis, Objective(values)).exact(face)

    # A plan between corners has nonbasic variables off their bounds. They can move both ways.
    is_split = _off_their_bounds(plan, formulation, basis, face)
    split = face.arcs[is_split[: len(face.arcs)]].tolist()
    margins: dict[int, Range] = dict.fromkeys(split, (0, 0))
    unit = denominator // basis.determinant
    slacks = np.arange(len(face.arcs), len(reduced))
    for position, arc in enumerate(basis.basic.tolist()):
        if arc in plan.amounts:
            places, own = incidence.affected(basis, prices := basis.prices_of(position))
            effects, places = own.reduced(basis, prices), np.append(places, slacks)
            both_ways = is_split[places] & (effects != 0)
            fall, rise = (
                _least_ratio(reduced[places[rows]], abs(effects[rows]), unit)
                for rows in ((effects > 0) | both_ways, (effects < 0) | both_ways)
            )
            margins[arc] = fall, rise
    signed = (reduced[: len(face.arcs)] * basis.state[face.arcs]).tolist()
    exact = {each: ratio(each, denominator) for each in set(signed)}
    flow = basis.flow()
    is_at_bound = (
        flow.get(arc, 0) in (0, network.capacity(arc)) for arc in set(basis.basic) - {ARTIFICIAL}
    )
    return Duals(
        basis.tree,
        basis.state,
        [ratio(each, denominator) for each in potentials.tolist()],
        dict(zip(face.arcs.tolist(), map(exact.__getitem__, signed), strict=True)),
        margins,
        any(is_at_bound)
        or int((basis.amounts.slacks[:-1] == 0).sum()) > len(basis.tight)
        or _has_trees_to_join(basis),
    )


def _has_trees_to_join(basis: Partition) -> bool:
    preorder, arcs = basis.preorder, basis.network.arcs
    top_of = np.zeros(basis.tree.root, np.intp)
    top_of[preorder.nodes] = np.cumsum(preorder.arcs == ARTIFICIAL)
    return bool((top_of[arcs.tails] != top_of[arcs.heads]).any())


def _least_ratio(costs: Integers, effects: Integers, unit: int) -> Exact | None:
    near = near_least(costs, effects)
    least = min(map(ratio, costs[near].tolist(), effects[near].tolist()), default=None)
    return None if least is None else ratio(least, unit)


def _off_their_bounds(
    plan: PlanData, formulation: Formulation, basis: Partition, face: OptimalFace
) -> Mask:
    """Mark the face's nonbasic arcs that the plan fills in part, and then its slack rows."""
    network, flow = formulation.network, formulation.flow_of(plan)
    part_filled = [arc for arc, units in flow.items() if units != network.capacity(arc)]
    arcs = np.isin(face.arcs, part_filled) & (basis.state[face.arcs] != BASIC)
    is_tight = np.array(tight_side_constraints(plan), bool)
    return np.append(arcs, ~is_tight[face.slacks(basis)])


def _distance_from(plan: PlanData, formulation: Formulation) -> Integers:
    """Return an objective that is least on the flows that meet every bound that the plan meets."""
    network, flow = formulation.network, formulation.flow_of(plan)
    rows = network.side_rows
    values = np.ones(len(network.tails), np.int64)
    for arc, units in flow.items():
        values[arc] = -1 if units == network.capacity(arc) else 0
    is_tight = tight_side_constraints(plan)
    return values - sum(rows.charges(np.array([*is_tight, 0])), np.append(0 * values, 0))[:-1]
