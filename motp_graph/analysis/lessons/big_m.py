"""Closed routes at the cost M, as a textbook has them.

M is an integer far larger than any other figure of a lesson. So every comparison gives the same
result as it would for the symbol M, and every figure splits into a multiple of M and a remainder.
"""

import math
from dataclasses import replace

import numpy as np

from motp_graph.analysis.bases.basis import BasisData
from motp_graph.analysis.bases.tableau import Cell, Tableau, is_tabular, one_tree_formulation
from motp_graph.model.column import Column, Indices, common_denominator
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.places import Place


def with_big_m(tableau: Tableau) -> Tableau:
    """Return the tableau with each closed route opened at the cost M.

    A tableau with hubs or capacities, or with no closed route, is returned unchanged.
    """
    network, model = tableau.network, tableau.model
    if not is_tabular(model):
        return tableau
    roles = np.array([place.role for place in model.places])
    is_closed = np.outer(roles == "origin", roles == "destination")
    open_lanes = model.lanes.take(~model.is_late)
    is_closed[open_lanes.tails, open_lanes.heads] = False
    if not is_closed.any():
        return tableau
    largest = max(column.largest // column.denominator + 1 for column in network.columns)
    size = 100 * largest * network.node_count * (math.ceil(model.balance.delivered or 0) + 1)
    # A total has fractions of M where amounts are fractions.
    size *= common_denominator(place.amount for place in model.places) * network.scale
    big_m = 10 ** len(str(size))
    places = tuple(_without_deadline(place) for place in model.places)
    tails, heads = np.nonzero(is_closed)
    lanes = _with_routes(model, open_lanes, tails, heads, big_m)
    wider = replace(model, places=places, lanes=lanes)
    return Tableau(one_tree_formulation(wider), tableau.weights, big_m=big_m)


def closed_routes_used(basis: BasisData) -> list[Cell]:
    """Return the closed routes on which a basis has goods."""
    if not basis.big_m:
        return []
    tableau = basis.tableau
    return [tableau.cell(arc) for arc in basis.flow if 2 * tableau.value(arc) > basis.big_m]


def _without_deadline(place: Place) -> Place:
    """Remove a deadline, which has been applied already and must not close the lanes of cost M."""
    return replace(place, deadline=None)


def _with_routes(model: Model, lanes: Lanes, tails: Indices, heads: Indices, big_m: int) -> Lanes:
    def closed_values(name: str) -> Column:
        value = model.sign(name) * big_m if name in model.objectives else 0
        return Column.of([value] * len(tails))

    return Lanes(
        np.append(lanes.tails, tails),
        np.append(lanes.heads, heads),
        np.append(lanes.modes, 0 * tails),
        lanes.mode_names,
        {
            name: Column.joined([column, closed_values(name)])
            for name, column in lanes.values.items()
        },
        lanes.minimum and lanes.minimum.padded(len(tails)),
        products=None if lanes.products is None else np.append(lanes.products, 0 * tails),
    )
