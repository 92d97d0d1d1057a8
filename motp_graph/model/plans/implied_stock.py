"""The stock that goes with some shipments, for a plan that the user gives as shipments alone.

A site that has a supply can often make its goods early or late. It is taken to do so in the way
that is best in the first objective, and then in the others, and then keeps as little as it can.
"""

from collections.abc import Sequence
from itertools import groupby

import networkx as nx

from motp_graph.model.column import amounts_denominator
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.holdings import Holding
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import MultiDiGraph

_OWN = "own"  # the node from which supply comes, and to which demand goes
_Arc = tuple[object, object, Exact | None, list[Exact]]  # its ends, its capacity, and its scores


def implied_stock(model: Model, sent: Sequence[Exact]) -> dict[int, Exact]:
    """By place. `sent` has what each place ships out on lanes, less what arrives on them."""

    def site_and_product(holding: Holding) -> object:
        return model.site_of_place[holding.row], model.places[holding.row].product

    stock: dict[int, Exact] = {}
    for _, holdings in groupby(model.holdings, site_and_product):
        stock |= _at_one_site(model, list(holdings), sent)
    return stock


def _at_one_site(model: Model, holdings: list[Holding], sent: Sequence[Exact]) -> dict[int, Exact]:
    """The first score counts the units by which a place breaks its rule; the last, those kept."""
    objectives, balance = model.objectives, model.balance
    needs: dict[object, Exact] = {}
    arcs: list[_Arc] = []
    for row, next_row, capacity in holdings:
        held = model.places[row]
        charges = [0 if next_row is None else held.charge("holding", name) for name in objectives]
        head = _OWN if next_row is None else next_row
        arcs.append((row, head, capacity, [0, *model.scores(charges), 1]))
    for row in {x for holding in holdings for x in holding[:2] if x is not None}:
        place = model.places[row]
        least, most = balance.least(place), balance.most(place)
        is_origin = place.role == "origin"
        needs[row] = sent[row] - place.opening_stock + (-least if is_origin else least)
        charges = [place.charge("production", name) if is_origin else 0 for name in objectives]
        if balance.may_fall_short(place):
            pairs = zip(charges, objectives, strict=True)
            charges = [charge - place.left_over_charge(name) for charge, name in pairs]
        room = None if most is None else most - least
        scores: list[Exact] = [0, *model.scores(charges), 0]
        arcs.append((_OWN, row, room, scores) if is_origin else (row, _OWN, room, scores))
        breach: list[Exact] = [1, *[0] * len(objectives), 0]
        arcs += [(_OWN, row, None, breach), (row, _OWN, None, breach)]
    needs[_OWN] = -sum(needs.values())
    flows = _least_flows(needs, arcs)
    return {holding.row: flow for holding, flow in zip(holdings, flows, strict=False)}


def _least_flows(needs: dict[object, Exact], arcs: list[_Arc]) -> list[Exact]:
    """The flow on each arc that makes each of the scores least in turn."""
    weights = [0] * len(arcs)
    for level in zip(*(scores for *_, scores in arcs), strict=True):
        unit = amounts_denominator(level)
        own = [int(score * unit) for score in level]
        outweighs = sum(map(abs, own)) + 1
        weights = [weight * outweighs + x for weight, x in zip(weights, own, strict=True)]
    scale = amounts_denominator([*needs.values(), *(capacity or 0 for _, _, capacity, _ in arcs)])

    graph: MultiDiGraph = nx.MultiDiGraph()
    graph.add_nodes_from((node, {"demand": int(need * scale)}) for node, need in needs.items())
    for key, (tail, head, capacity, _) in enumerate(arcs):
        bound = {} if capacity is None else {"capacity": int(capacity * scale)}
        graph.add_edge(tail, head, key, weight=weights[key], **bound)
    _, flows = nx.network_simplex(graph)
    return [ratio(flows[tail][head][key], scale) for key, (tail, head, *_) in enumerate(arcs)]
