"""From a model to a network: the one place where a planner's terms become nodes, arcs and rows.

* Each product has its own nodes, one for each site in each period. It has its own dummy, if any of
  its places may move less or more than its amount.
* A *dummy arc* carries what such a place leaves over, or what it moves in excess.
* Stock is an arc from a place to the same site in the next period. Opening stock that is never used
  ends at the dummy.
* Charges are the values of the arcs, as `model/plans/scores.py` says.
* A place's minimum is a capacity on its dummy arc. A deadline gives a leg the capacity 0.
* A throughput splits its node in two: legs arrive at the *inlet*, and a *split arc* with that
  capacity leads from there to the place.
* A priority is a tier of dummy arcs. For the most flow, the other destinations are a last tier.
* Any other bound that legs share, and a limit on a total, is a side row.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.impossible import (
    refuse_closed_minimums,
    refuse_impossible_counts,
    refuse_impossible_totals,
)
from motp_graph.formulation.network import Network
from motp_graph.formulation.side_bounds import network_throughputs, side_bounds
from motp_graph.formulation.side_rows import RowGroup, SideRows
from motp_graph.model.column import Column, Indices, Integers, Mask, amounts_denominator
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.phrases import choices_phrase
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.scores import constant_score
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import Place, Role
from motp_graph.model.tables.shared_bounds import NO_GROUP

_SIDES: tuple[Role, Role] = ("origin", "destination")


class _ArcBlock(NamedTuple):
    tails: Indices
    heads: Indices
    capped: Mask
    capacities: Integers


def formulate(model: Model) -> Formulation:
    if model.needs_design:
        raise InputError(
            f"this needs one network, but the problem has {choices_phrase(model)}; take the "
            "design of one of its plans, or settle each choice, as the column 'open' does"
        )
    return formulate_relaxed(model)


def formulate_relaxed(model: Model) -> Formulation:
    """Any choices that are not settled let everything through, and cost nothing."""
    refuse_impossible_counts(model)
    dummy_places = [at for at, x in enumerate(model.places) if model.balance.rule(x) != "="]
    return _formulation(model, _places_to_split(model), dummy_places)


def formulate_elastic(model: Model) -> Formulation:
    """A formulation that still has the right arcs if any one amount or bound changes by a unit.

    It splits every place that has a throughput. Where the totals of a product differ by less than
    one unit, it has a dummy for each side; but only if `has_a_dummy_for_each_side`.
    """
    throughputs, balance = network_throughputs(model), model.balance

    def needs_arc(place: Place) -> bool:
        if has_a_dummy_for_each_side(model):
            surplus = balance.surpluses[place.product]
            return surplus > -1 if place.role == "origin" else surplus < 1
        if place.role == "hub":  # one more unit makes it a destination
            return balance.usual_rule("destination", place.product) != "="
        return balance.rule(place) != "="

    dummy_places = [at for at, place in enumerate(model.places) if needs_arc(place)]
    return _formulation(model, throughputs.subjects if throughputs else [], dummy_places)


def has_a_dummy_for_each_side(model: Model) -> bool:
    """Otherwise origins and destinations can both leave something over, and they share a dummy."""
    return model.balance.is_by_totals and "opening stock" not in model.term_columns


def dummy_side(place: Place) -> Role:
    return "origin" if place.role == "origin" else "destination"


def _formulation(model: Model, split_places: list[int], dummy_places: list[int]) -> Formulation:
    refuse_impossible_totals(model)
    scale = _scale(model)
    balance = [int((place.balance + place.opening_stock) * scale) for place in model.places]
    dummies, surpluses = _dummies(model, dummy_places)
    balance += (int(-surplus * scale) for surplus in surpluses)
    inlets = len(balance) + np.arange(len(split_places))
    balance += [0] * len(split_places)

    blocks = [_leg_arcs(model, split_places, inlets, scale)]
    for leg, minimum in model.legs.minimums().items():
        balance[blocks[0].tails[leg]] -= int(minimum * scale)
        balance[blocks[0].heads[leg]] += int(minimum * scale)
    if model.holdings:
        blocks.append(_holding_arcs(model, dummies, scale))
    if split_places:
        blocks.append(_split_arcs(model, split_places, inlets, scale))
    if dummy_places:
        blocks.append(_dummy_arcs(model, dummy_places, dummies, scale))

    graph = Network(scale, balance, *_end_to_end(blocks))
    return _with_objectives_and_rows(Formulation(model, graph, split_places, dummy_places, dummies))


def _dummies(
    model: Model, dummy_places: list[int]
) -> tuple[dict[tuple[Name, Role], int], list[Exact]]:
    """The dummy node of each product and side, and the surplus that each new node takes up."""
    places = model.places
    needed = {(places[at].product, dummy_side(places[at])) for at in dummy_places}
    needed |= {(places[x.row].product, "origin") for x in model.holdings if x.next_row is None}
    dummies: dict[tuple[Name, Role], int] = {}
    surpluses: list[Exact] = []
    for product, surplus in model.balance.surpluses.items():
        node = len(places) + len(surpluses)
        if has_a_dummy_for_each_side(model):
            for side, share in zip(_SIDES, (max(surplus, 0), min(surplus, 0)), strict=True):
                if (product, side) in needed:
                    dummies[product, side] = len(places) + len(surpluses)
                    surpluses.append(share)
        elif any((product, side) in needed for side in _SIDES):
            dummies |= {(product, side): node for side in _SIDES}
            surpluses.append(surplus)
    return dummies, surpluses


def _with_objectives_and_rows(bare: Formulation) -> Formulation:
    model = bare.model
    may_fall_short = (at for at in bare.dummy_places if model.places[at].rule != ">=")
    by_priority = model.balance.tiers_among(may_fall_short)
    tiers = [np.searchsorted(bare.dummy_places, tier) for tier in by_priority]
    # A limit on a total chooses among the plans that keep the priorities, so it comes after them.
    after_tiers = len(model.limits) if tiers else 0
    network = replace(
        bare.network,
        columns=tuple(map(bare.scores, model.objectives)),
        side_rows=SideRows.of(len(bare.network.tails), _row_groups(bare), after_tiers),
        tiers=tuple(bare.first_dummy_arc + tier for tier in tiers),
    )
    return replace(bare, network=network)


def _end_to_end(blocks: list[_ArcBlock]) -> _ArcBlock:
    if len(blocks) == 1:
        return blocks[0]  # which saves a copy of the largest arrays
    return _ArcBlock(*map(np.concatenate, zip(*blocks, strict=True)))


def _scale(model: Model) -> int:
    legs, places = model.legs, model.places
    bounds = [bound for bound in (legs.minimum, legs.capacity) if bound is not None]
    amounts = [place.amount for place in places]
    amounts += (place.minimum for place in places if place.minimum)
    amounts += (place.opening_stock for place in places if place.opening_stock)
    amounts += (holding.capacity or 0 for holding in model.holdings)
    amounts += (constant_score(model, measure) for measure in model.limits)
    amounts += (limit for shared in model.shared_bounds for limit in shared.limits)
    with located("amounts"):
        return amounts_denominator([*amounts, *bounds, *model.limits.values()])


def _places_to_split(model: Model) -> list[int]:
    """The places whose throughput can bind. One that sends nothing on takes only its demand."""
    throughputs = network_throughputs(model)
    if throughputs is None:
        return []
    sends, _ = _sends_and_receives(model)
    return [
        at
        for at, most in zip(throughputs.subjects, throughputs.limits, strict=True)
        if sends[at] or most < model.places[at].amount or model.places[at].rule == ">="
    ]


def _sends_and_receives(model: Model) -> tuple[Mask, Mask]:
    """For each place, whether goods can leave it, and whether others than its own can be there."""
    sends, receives = np.zeros((2, len(model.places)), bool)
    sends[model.legs.tails], receives[model.legs.heads] = True, True
    for row, next_row, _ in model.holdings:
        sends[row] = True
        if next_row is not None:
            receives[next_row] = True
    if "opening stock" in model.term_columns:
        receives |= np.array([place.opening_stock for place in model.places], bool)
    return sends, receives


def _leg_arcs(model: Model, split_places: list[int], inlets: Indices, scale: int) -> _ArcBlock:
    heads = model.legs.heads
    if split_places:
        arrives_at = np.arange(len(model.places))
        arrives_at[split_places] = inlets
        heads = arrives_at[heads]
    return _ArcBlock(model.legs.tails, heads, *_leg_capacities(model, scale))


def _leg_capacities(model: Model, scale: int) -> tuple[Mask, Integers]:
    legs, is_late = model.legs, model.is_late
    refuse_closed_minimums(model)
    capacities: Integers = np.zeros(len(legs), np.int64)
    if legs.capacity is not None:
        capacities = legs.capacity.scaled(scale)
    if legs.minimum is not None:
        capacities = capacities - legs.minimum.scaled(scale)
    capped = is_late if legs.capped is None else is_late | legs.capped
    for bounds in model.shared_bounds:
        if bounds.kind == "capacity":
            # Its row bounds each product already, and a bound said twice makes for more pivots.
            capped = capped & (is_late | (bounds.groups == NO_GROUP) | (capacities == 0))
    return capped, np.where(is_late, 0, capacities) if is_late.any() else capacities


def _holding_arcs(model: Model, dummies: dict[tuple[Name, Role], int], scale: int) -> _ArcBlock:
    heads = [
        dummies[model.places[row].product, "origin"] if next_row is None else next_row
        for row, next_row, _ in model.holdings
    ]
    return _ArcBlock(
        np.array([holding.row for holding in model.holdings]),
        np.array(heads),
        np.array([holding.capacity is not None for holding in model.holdings]),
        Column.of([(holding.capacity or 0) * scale for holding in model.holdings]).numerators(),
    )


def _split_arcs(model: Model, split_places: list[int], inlets: Indices, scale: int) -> _ArcBlock:
    throughputs = network_throughputs(model)
    assert throughputs is not None
    limits = dict(zip(throughputs.subjects, throughputs.limits, strict=True))
    capacities = Column.of([limits[at] * scale for at in split_places])
    capped = np.ones(len(split_places), bool)
    return _ArcBlock(inlets, np.array(split_places), capped, capacities.numerators())


def _dummy_arcs(
    model: Model, dummy_places: list[int], dummies: dict[tuple[Name, Role], int], scale: int
) -> _ArcBlock:
    """Arcs that take unused supply to a dummy, or bring unmet demand from one; or the reverse."""
    places = [model.places[at] for at in dummy_places]
    dummy = np.array([dummies[place.product, dummy_side(place)] for place in places])
    is_origin = np.array([place.role == "origin" for place in places])
    is_excess = np.array([place.rule == ">=" for place in places])
    # Where goods pass through a place, it could otherwise stand in for another's amount.
    sends, receives = (each[dummy_places] for each in _sends_and_receives(model))
    capped = np.where(is_origin, receives, sends) | np.array([x.minimum for x in places], bool)
    capacities = Column.of([max(x.amount - x.minimum, 0) * scale for x in places])
    tails = np.where(is_origin != is_excess, dummy_places, dummy)
    heads = np.where(is_origin != is_excess, dummy, dummy_places)
    return _ArcBlock(tails, heads, capped & ~is_excess, capacities.numerators())


def _row_groups(bare: Formulation) -> Iterator[RowGroup]:
    """What the legs' minimums ship in advance comes off each limit."""
    model, scale, arcs = bare.model, bare.network.scale, len(bare.network.tails)
    minimums = model.legs.minimums()
    for bounds in side_bounds(model):
        groups, in_advance = bounds.groups, minimums
        if bounds.is_of_stock:
            of_holdings = [
                NO_GROUP if x.next_row is None else groups[x.row] for x in model.holdings
            ]
            groups = np.array([*[NO_GROUP] * bare.leg_count, *of_holdings], np.intp)
            in_advance = {}
        pairs = zip(bounds.limits, bounds.loads(in_advance), strict=True)
        limits = [int(bounds.sign * (limit - used) * scale) for limit, used in pairs]
        factors = Column(np.full(arcs, -1)) if bounds.sign < 0 else None
        yield RowGroup(groups, factors, limits)
    for measure, most in model.score_limits.items():
        scores = bare.scores(measure)
        left = most - constant_score(model, measure)
        left -= sum(scores[leg] * amount for leg, amount in minimums.items())
        factors = Column(scores.numerators(), scores.denominator)
        yield RowGroup(np.zeros(arcs, np.intp), factors, [int(left * scale * scores.denominator)])
