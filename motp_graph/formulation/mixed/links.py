"""The rows that tie flows to choices:  what some legs carry ≤ size × the count of a choice.

A solver is quick only if each size is small, so that a count cannot be a small fraction. So each
route out of a place has a row of its own, beside the row for the whole place. That is the *strong
formulation* of facility location.

References
----------
G. Cornuéjols, R. Sridharan and J. M. Thizy, "A comparison of heuristics and relaxations for the
capacitated plant location problem", European Journal of Operational Research 50, 1991.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from motp_graph.formulation.formulation import Formulation
from motp_graph.model.column import Floats, Indices, Mask
from motp_graph.model.design.choices import NO_CHOICE
from motp_graph.model.tables.model import Model

_ROUNDS = 8  # of tightening, beside one for each period


class Links(NamedTuple):
    """Rows that have no leg in common. Sizes are in the network's units."""

    legs: Indices
    rows: Indices  # for each of these legs
    choices: Indices  # by row
    sizes: Floats


class Reach(NamedTuple):
    """The most that any useful flow has on each arc, out of each node, and into each node."""

    on_arc: Floats
    gives: Floats
    takes: Floats


def reach_of(formulation: Formulation) -> Reach:
    """A node gives no more than it has or can get, and takes no more than it can use or pass on."""
    model, network = formulation.model, formulation.network
    scale, count, arcs = network.scale, network.node_count, slice(formulation.first_dummy_arc)
    tails, heads, total = network.tails[arcs], network.heads[arcs], _most_in_all(formulation)
    capacities = network.capacities[arcs].astype(float)
    for leg, minimum in model.legs.minimums().items():
        capacities[leg] += float(minimum * scale)
    on_arc = np.where(network.capped[arcs], np.minimum(capacities, total), total)

    has, uses = np.zeros((2, count))
    uses[list(formulation.dummies.values())] = total
    for row, place in enumerate(model.places):
        most = model.balance.most(place)
        own = uses if place.role == "destination" else has
        own[row] = total if most is None else float(most * scale)
        has[row] += float(place.opening_stock * scale)
    for _ in range(_ROUNDS + len(model.periods)):
        gives = np.minimum(has + np.bincount(heads, on_arc, count), total)
        takes = np.minimum(uses + np.bincount(tails, on_arc, count), total)
        on_arc = np.minimum(on_arc, np.minimum(gives[tails], takes[heads]))
    return Reach(on_arc, gives, takes)


def gaining_measures(formulation: Formulation) -> list[str]:
    """Those that may gain from more goods than the places' amounts add up to."""
    model = formulation.model
    if not model.transship and not _is_open_ended(model):
        return []
    return [name for name in model.measures if formulation.scores(name).rough.min(initial=0) < 0]


def _is_open_ended(model: Model) -> bool:
    return any(place.rule == ">=" for place in model.places)


def _most_in_all(formulation: Formulation) -> float:
    """No arc carries more than all of the goods, unless some gain by going round a cycle."""
    model, network = formulation.model, formulation.network
    supply, demand = (sum(model.amounts(role).values()) for role in ("origin", "destination"))
    total = supply + demand if _is_open_ended(model) else min(supply, demand)
    total += sum(place.opening_stock for place in model.places)  # it may move though none is sold
    total += sum(model.lanes.minimums().values()) * max(len(model.periods), 1)
    if gaining_measures(formulation):
        bounds = (limit for shared in model.shared_bounds for limit in shared.limits)
        capacities = network.capacities[network.capped].astype(float).sum()
        return float((total + sum(bounds)) * network.scale) + float(capacities)
    return float(total * network.scale)


def links_of(formulation: Formulation, reach: Reach) -> Iterator[Links]:
    model, network = formulation.model, formulation.network
    of_leg, legs = model.choices.of_leg, formulation.leg_count
    tails, heads = network.tails[:legs], network.heads[:legs]
    on_leg, gives, takes = reach.on_arc[:legs], reach.gives[tails], reach.takes[heads]
    if "place" in of_leg:
        yield _grouped(of_leg["place"], tails, on_leg, gives)
        is_tighter = takes < gives
        if "source" in of_leg:  # whose own rows imply these
            is_tighter &= of_leg["source"] == NO_CHOICE
        routes = np.where(is_tighter, of_leg["place"], NO_CHOICE)
        yield _grouped(routes, tails * network.node_count + heads, on_leg, takes)
        if model.has_parts:
            yield _into_hubs(formulation, on_leg)
    if "lane" in of_leg:
        yield _grouped(of_leg["lane"], np.arange(legs), on_leg, on_leg)
    if "source" in of_leg:
        yield _grouped(of_leg["source"], heads, on_leg, takes)
    if "loads" in of_leg:
        loads = np.array([*(float((x.load or 0) * network.scale) for x in model.choices.rows), 0])
        yield _grouped(of_leg["loads"], np.zeros(legs, np.intp), on_leg, loads[of_leg["loads"]])


def _into_hubs(formulation: Formulation, on_leg: Floats) -> Links:
    """A closed hub takes nothing in, and its throughput is for all products and all its stock."""
    model = formulation.model
    numbers = {model.choices.rows[at].name: at for at in model.choices.places}
    choices, sizes = np.full(len(model.places), NO_CHOICE), np.zeros(len(model.places))
    for rows in model.place_rows.T.tolist():
        places = [model.places[row] for row in rows]
        if all(place.role == "hub" and not place.opening_stock for place in places):
            for row, place in zip(rows, places, strict=True):
                if place.throughput is not None:
                    choices[row] = numbers.get(place.name, NO_CHOICE)
                    sizes[row] = float(place.throughput * formulation.network.scale)
    heads = model.legs.heads
    return _grouped(choices[heads], model.period_of_place[heads], on_leg, sizes[heads])


def _grouped(choices: Indices, keys: Indices, on_leg: Floats, sizes: Floats) -> Links:
    """A row for the legs of each choice and key. All four arrays are by leg."""
    is_member: Mask = (choices != NO_CHOICE) & (on_leg > 0)
    legs = np.flatnonzero(is_member)
    pairs = choices[legs] * (int(keys.max(initial=0)) + 1) + keys[legs]
    _, firsts, rows = np.unique(pairs, return_index=True, return_inverse=True)
    together = np.bincount(rows, on_leg[legs], len(firsts))
    return Links(legs, rows, choices[legs[firsts]], np.minimum(sizes[legs[firsts]], together))
