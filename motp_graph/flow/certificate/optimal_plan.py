"""The proof that a plan is optimal, in exact arithmetic.

This reads only the problem and the plans, and shares nothing with the solver. A feasible plan
is optimal exactly when no cycle of changes in its residual network lowers its weighted total.
If there is no such cycle, shortest distances along those changes are potentials that prove it.

Each side constraint enters the proof through a price. The solver suggests the prices, but the proof
does not trust them. Any prices prove a plan optimal if none is negative, every bound with a price
is met exactly, and no cycle gains once they are charged. Priorities count as earlier objectives.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Protocol, TypeAlias

import numpy as np

from motp_graph.flow.certificate.violations import violations
from motp_graph.formulation.side_bounds import (
    network_throughputs,
    side_bounds,
    tight_side_constraints,
)
from motp_graph.model.column import Column, Indices, Integers, integer_type, size_of, weighted_sum
from motp_graph.model.errors import CertificateError, UnboundedError
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.plans.scores import unit_scores
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.shared_bounds import NO_GROUP
from motp_graph.model.weights import WeightLike, multipliers

# A weight, and a value for each leg, each holding, and a unit left over at each place.
Term: TypeAlias = tuple[Exact, Column]


class PriceHints(Protocol):
    def at(self, weights: Sequence[Exact]) -> list[list[Exact]]:
        """For each tier and then for the weights, a suggested price for each side constraint."""


def prove_optimal(
    plan: PlanData, weight: WeightLike, hints: PriceHints | None
) -> dict[Name, Exact]:
    model = plan.model
    weights = plan.weights_or(weight)
    _require_feasible(plan)
    levels: list[list[Term]] = [[(1, _shortfall(model, tier))] for tier in model.balance.tiers]
    scores = (_scores(model, name) for name in model.objectives)
    levels.append(list(zip(weights, scores, strict=True)))
    is_priced_rightly = True
    if hints is not None:
        try:
            prices = hints.at(weights)
        except UnboundedError as error:
            raise CertificateError(str(error)) from None
        is_priced_rightly = _are_complementary(plan, prices)
        for terms, own in zip(levels, prices, strict=True):
            terms += _charges(model, own)
    values, denominator = _lexicographic_values(levels)
    distances = _shortest_distances(*_residual_network(plan, values)) if is_priced_rightly else None
    if distances is None:
        gain = "lowers its weighted total"
        if model.balance.tiers:
            first = "delivers more" if model.max_flow else "serves the priorities better"
            gain = f"{first}, or {gain}"
        raise CertificateError(
            f"the plan is not optimal at the weights {listed(weights)}: a cycle of changes {gain}"
        )
    return {
        node: ratio(distance, denominator)
        for node, distance in zip(model.naming.nodes, distances.tolist(), strict=False)
    }


def _scores(model: Model, measure: str) -> Column:
    scores, on_holdings, left_over = unit_scores(model, measure)
    if model.holdings:
        scores = Column.joined([scores, on_holdings])
    if left_over is None:
        return scores.padded(len(model.places))
    return Column.joined([scores, left_over])


def _shortfall(model: Model, tier: list[int]) -> Column:
    first = len(model.legs) + len(model.holdings)
    values = np.zeros(first + len(model.places), np.int64)
    values[first:][tier] = 1
    return Column(values)


def _charges(model: Model, prices: list[Exact]) -> Iterator[Term]:
    rest = iter(prices)
    for shared in side_bounds(model):
        by_group = Column.of([*islice(rest, len(shared.limits)), 0])
        groups = np.full(len(model.legs) + len(model.holdings) + len(model.places), NO_GROUP)
        if shared.is_of_stock:
            for at, (row, next_row, _) in enumerate(model.holdings, len(model.legs)):
                groups[at] = NO_GROUP if next_row is None else shared.groups[row]
        else:
            groups[: len(model.legs)] = shared.groups
        yield shared.sign, by_group.take(groups)
    yield from zip(rest, (_scores(model, name) for name in model.limits), strict=True)


def _are_complementary(plan: PlanData, prices: list[list[Exact]]) -> bool:
    """Whether each bound has no price, or is met exactly and its first price is positive."""
    is_met = tight_side_constraints(plan)
    firsts = (next(filter(None, each), 0) for each in zip(*prices, strict=True))
    return all(not price or (price > 0 and met) for price, met in zip(firsts, is_met, strict=True))


def _lexicographic_values(levels: list[list[Term]]) -> tuple[Integers, int]:
    """Combine the levels into one value, in which a later level never outweighs an earlier one."""
    values: Integers | None = None
    for terms in levels:
        factors, denominator = multipliers([x for x, _ in terms], [column for _, column in terms])
        own = weighted_sum(factors, (column.numerators() for _, column in terms))
        weight = 0 if values is None else size_of(own) * len(own) + 1
        values = own if values is None else weighted_sum([weight, 1], [values, own])
    assert values is not None
    return values, denominator


def _require_feasible(plan: PlanData) -> None:
    if broken := violations(plan):
        raise CertificateError(f"the plan is not feasible: {'; '.join(map(str, broken[:5]))}")


def _residual_network(plan: PlanData, values: Integers) -> tuple[int, Indices, Indices, Integers]:
    """Return the number of nodes, and the start, end and price of each residual arc."""
    model, legs, places = plan.model, plan.model.legs, plan.model.places
    can_rise, can_fall = ~model.is_late, np.zeros(len(legs), bool)
    if legs.capacity is not None and legs.capped is not None:
        can_rise[legs.capped & (legs.capacity.rough == 0)] = False
    for row, amount in plan.amounts.items():
        can_rise[row] = amount != legs.capacity_of(row)
        can_fall[row] = amount > legs.minimum_of(row)

    # What is left over can move from place to place, by way of one extra node for each product.
    spares = {product: at for at, product in enumerate(model.balance.surpluses, len(places))}
    others = list(_moves_of_places(plan, values[len(legs) :].tolist(), spares))

    # A place with a throughput is split. Goods arrive at an extra inlet node, and go on from there.
    count, inlets = len(places) + len(spares), np.arange(len(places))
    if bounds := network_throughputs(model):
        loads = bounds.loads(plan.amounts)
        for node, most, load in zip(bounds.subjects, bounds.limits, loads, strict=True):
            if load < most:
                others.append((count, node, 0))
            if load > 0:
                others.append((node, count, 0))
            inlets[node], count = count, count + 1

    starts, ends_at, prices = np.array(others, object).reshape(-1, 3).T
    heads, values = inlets[legs.heads], values[: len(legs)]
    return (
        count,
        np.concatenate([legs.tails[can_rise], heads[can_fall], starts.astype(np.intp)]),
        np.concatenate([heads[can_rise], legs.tails[can_fall], ends_at.astype(np.intp)]),
        np.concatenate([values[can_rise], -values[can_fall], prices.astype(values.dtype)]),
    )


def _moves_of_places(
    plan: PlanData, values: list[int], spares: dict[Name, int]
) -> Iterator[tuple[int, int, int]]:
    """Yield the residual arcs that change a place's stock, or how much of its amount it moves."""
    model, balance = plan.model, plan.model.balance
    for (row, next_row, capacity), value in zip(model.holdings, values, strict=False):
        end = spares[model.places[row].product] if next_row is None else next_row
        if plan.stock.get(row, 0) != capacity:
            yield row, end, value
        if row in plan.stock:
            yield end, row, -value

    left_over = values[len(model.holdings) :]
    for node, (place, sent) in enumerate(zip(model.places, plan.net_outflows, strict=True)):
        ends, moved = (node, spares[place.product]), max(sent, -sent)
        start, end = ends if place.role == "origin" else ends[::-1]
        value = left_over[node] if balance.may_fall_short(place) else 0
        if moved > balance.least(place):
            yield start, end, value
        if moved != balance.most(place):
            yield end, start, -value


def _shortest_distances(
    nodes: int, starts: Indices, ends: Indices, lengths: Integers
) -> Integers | None:
    """Bellman-Ford from all nodes at once; None if a cycle is negative."""
    dtype = integer_type((nodes + 1) * int(abs(lengths).max(initial=0)))
    distances: Integers = np.zeros(nodes, dtype)
    lengths = lengths.astype(dtype)
    active = np.arange(len(starts))
    for _ in range(nodes + 1):
        before = distances.copy()
        np.minimum.at(distances, ends[active], before[starts[active]] + lengths[active])
        active = np.flatnonzero((distances != before)[starts])
        if not active.size:
            return distances
    return None
