"""Why a problem is infeasible: places that need more than can reach them, or the reverse."""

from typing import TypeAlias

import numpy as np

from motp_graph.flow.status import Cut
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.network import Network
from motp_graph.model.column import Mask
from motp_graph.model.errors import InfeasibleError
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, lossless, readable
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import lane_label
from motp_graph.model.tables.places import Place

_Amounts: TypeAlias = list[tuple[object, Exact]]  # places or lanes by name, each with an amount


def explain_cut(cut: Cut, formulation: Formulation) -> InfeasibleError:
    """Describe the side of the cut that does not have the dummy."""
    network, places = cut.network, formulation.model.places
    products = [place.product for place in places] + [None] * (network.node_count - len(places))
    is_dummy = np.zeros(network.node_count, bool)
    for (product, _), node in formulation.dummies.items():
        products[node], is_dummy[node] = product, True
    for arc, row in enumerate(formulation.split_places, formulation.first_split_arc):
        products[network.tails[arc]] = places[row].product

    product = products[next(iter(cut.excess))]  # it is enough to explain one product
    unbalanced = [node for node in cut.excess if products[node] == product]
    short = _closure(cut, unbalanced, of_lack=True)
    if not (short & is_dummy).any():
        return _explain(formulation, network, short, of_lack=True)
    oversupplied = _closure(cut, unbalanced, of_lack=False)
    return _explain(formulation, network, oversupplied, of_lack=False)


def _closure(cut: Cut, unbalanced: list[int], of_lack: bool) -> Mask:
    """Mark one side of the cut, by a search of the residual network from the unbalanced nodes.

    With `of_lack`, these are the nodes that can still send goods to a node with unmet demand.
    Otherwise they are the nodes that can still take goods from a node with unsent supply.
    """
    arcs = cut.network.arcs
    rising, falling = arcs.take(cut.can_rise[arcs.ids]), arcs.take(cut.can_fall[arcs.ids])
    senders = np.concatenate([rising.tails, falling.heads])
    receivers = np.concatenate([rising.heads, falling.tails])
    known, found = (receivers, senders) if of_lack else (senders, receivers)

    is_inside = np.zeros(cut.network.node_count, bool)
    is_inside[[node for node in unbalanced if (cut.excess[node] < 0) == of_lack]] = True
    while (reached := found[is_inside[known] & ~is_inside[found]]).size:
        is_inside[reached] = True
    return is_inside


def _explain(
    formulation: Formulation, network: Network, inside: Mask, of_lack: bool
) -> InfeasibleError:
    """Say what the `inside` nodes must receive (or send), and why less than that is possible."""
    model = formulation.model
    entering = inside[network.heads] & ~inside[network.tails]
    leaving = inside[network.tails] & ~inside[network.heads]
    helping, hindering = (entering, leaving) if of_lack else (leaving, entering)
    places = [place for place, is_in in zip(model.places, inside, strict=False) if is_in]
    required, requirements = _requirements(model, places, hindering, of_lack)
    possible, sources = _possibilities(formulation, places, helping, of_lack)

    them = "it" if len(required) == 1 else "them"
    limit = f"all that can reach {them}" if of_lack else f"all that can be delivered from {them}"
    needed, available = _total(required), _total(possible)
    detail = f" ({'; '.join(sources)})" if sources else ""
    if readable(needed) == readable(available):
        detail += f", which is {lossless(needed - available)} short"
    return InfeasibleError(
        f"no feasible plan: {', and '.join(requirements)}, but {limit} is "
        f"{readable(available)}{detail}"
    )


def _requirements(
    model: Model, places: list[Place], hindering: Mask, of_lack: bool
) -> tuple[_Amounts, list[str]]:
    """Return what must cross the cut, as amounts and as phrases.

    That is the places' own amounts, and the minimums of the legs that cross the other way.
    """
    role = "destination" if of_lack else "origin"
    own = [place for place in places if place.role == role]
    # The side with the larger total has to move only its minimums.
    is_in_full = not any(model.balance.may_fall_short(x) for x in own if model.balance.least(x))
    dues = [(place.label, model.balance.least(place)) for place in own]
    if not of_lack:
        dues += ((f"the opening stock of {x.label}", x.opening_stock) for x in places)
    owed: _Amounts = [(label, amount) for label, amount in dues if amount]
    minimums: _Amounts = [
        (lane_label(model.naming.leg(row)), least)
        for row, least in model.legs.minimums().items()
        if hindering[row]
    ]
    phrases = []
    if owed:
        verb = "must ship"
        if of_lack:
            verb = "needs" if len(owed) == 1 else "need"
        if not is_in_full:
            verb += " a minimum of"
        phrases.append(f"{_names(owed)} {verb} {readable(_total(owed))}")
    if minimums:
        phrases.append(f"{_names(minimums)} must carry {readable(_total(minimums))}")
    return owed + minimums, phrases


def _possibilities(
    formulation: Formulation, places: list[Place], helping: Mask, of_lack: bool
) -> tuple[_Amounts, list[str]]:
    """Return what can meet the requirements, as amounts and as phrases."""
    model, role = formulation.model, "origin" if of_lack else "destination"
    offered: _Amounts = [(x.label, x.amount) for x in places if x.amount and x.role == role]
    if of_lack:
        stocked = (place for place in places if place.opening_stock)
        offered += ((f"the opening stock of {x.label}", x.opening_stock) for x in stocked)
    is_shut = model.choices.closed_legs(model.counts, len(model.legs))
    crossing = np.flatnonzero(helping[: formulation.leg_count]).tolist()
    capacities: _Amounts = [
        (lane_label(model.naming.leg(row)), model.legs.capacity_of(row) or 0)
        for row in crossing
        if not model.is_late[row] and not is_shut[row]
    ]

    def bounds_among(start: int, stop: int) -> _Amounts:
        arcs = (start + np.flatnonzero(helping[start:stop])).tolist()
        return [
            (
                model.places[formulation.place_of(arc)].label,
                formulation.amount(arc, int(formulation.network.capacities[arc])),
            )
            for arc in arcs
        ]

    stocks = bounds_among(formulation.leg_count, formulation.first_split_arc)
    throughputs = bounds_among(formulation.first_split_arc, formulation.first_dummy_arc)
    phrases = [
        f"{readable(_total(amounts))} {words} {_names(amounts)}"
        for amounts, words in (
            (offered, "from" if of_lack else "to"),
            (capacities, "within the capacity of"),
            (throughputs, "within the throughput of"),
            (stocks, "as stock at"),
        )
        if amounts
    ]
    if late := dict.fromkeys(model.naming.leg(row)[1] for row in crossing if model.is_late[row]):
        phrases.append(f"the deadline of {listed(late)} closes other lanes")
    if shut := dict.fromkeys(model.naming.leg(row)[0] for row in crossing if is_shut[row]):
        phrases.append(f"lanes from {listed(shut)} are closed")
    return offered + capacities + throughputs + stocks, phrases


def _names(amounts: _Amounts) -> str:
    return listed(name for name, _ in amounts)


def _total(amounts: _Amounts) -> Exact:
    return sum(amount for _, amount in amounts)
