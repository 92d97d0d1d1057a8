"""Which variables break even next, as the price of time rises."""

from fractions import Fraction

import numpy as np

from motp_graph.flow.side.partition import near_least
from motp_graph.flow.side.pricing import FEW, OptimalFace, Pricing
from motp_graph.flow.simplex.break_even import BreakEven
from motp_graph.flow.simplex.pricing import ROUNDING
from motp_graph.model.column import weighted_sum

_NEAR = 16  # one arc in this many is a candidate, beside those that are tied
_DRIFT = 1.01  # allows for the rounding of prices that are followed over many pivots


class Candidates:
    """The arcs that are `near` to break even. Every other has a reduced cost above `room`.

    A reduced cost changes with the price of time at the rate of the arc's reduced time. The pivots
    at a break-even price change none. So each rise of the price uses up a known part of the room.
    """

    def __init__(self, allowed: OptimalFace, units: tuple[int, int]) -> None:
        self._allowed = self.near = allowed
        self._units, self._price = units, 0.0
        self.room = 0.0 if len(allowed.arcs) > FEW else np.inf

    def next_break_even(self, cost: Pricing, time: Pricing) -> tuple[BreakEven, OptimalFace] | None:
        """The least that a variable pays for a unit of time, and the face that is then optimal."""
        found = _next_break_even(self.near, cost, time) if self.room > 0 else None
        if self.room == np.inf or (found and self.reaches(found[0], time.largest)):
            return found
        if found := _next_break_even(self._allowed, cost, time):
            self._choose(self._rough_price(found[0]), cost, time)
        return found

    def reaches(self, break_even: BreakEven, largest_saving: float) -> bool:
        """Raise the price, and return whether no other arc can have broken even by then."""
        price = self._rough_price(break_even)
        self.room -= (price * (1 + ROUNDING) - self._price) * largest_saving * _DRIFT
        self._price = price
        return self.room > 0

    def discard(self) -> None:
        """Choose afresh next time, since the basis has not followed the price."""
        if self.room != np.inf:
            self.room = 0

    def _choose(self, price: float, cost: Pricing, time: Pricing) -> None:
        face = self._allowed
        reduced = (cost.rough(face) + price * time.rough(face))[: len(face.arcs)]
        error = 2 * (cost.error + price * time.error)
        rank = np.count_nonzero(reduced <= error) + len(reduced) // _NEAR
        most = np.partition(reduced, rank)[rank] if rank < len(reduced) else reduced.max()
        self.near = OptimalFace(cost.basis, face.arcs[reduced <= most], face.is_open)
        self._price, self.room = price, float(most) - error

    def _rough_price(self, break_even: BreakEven) -> float:
        """The price of time, where both objectives are in their units."""
        paid, saved = break_even.cost * self._units[1], break_even.saving * self._units[0]
        return min(paid, saved << 1000) / saved


def _next_break_even(
    face: OptimalFace, cost: Pricing, time: Pricing
) -> tuple[BreakEven, OptimalFace] | None:
    """The least that any variable pays for a unit of time, and the face that is optimal then."""
    if len(face.arcs) > FEW:
        paid, saved = cost.rough(face), -time.rough(face)
        is_near = saved >= -time.error
        if (sure := np.flatnonzero(saved > 2 * time.error)).size:
            price = ((paid[sure] + cost.error) / (saved[sure] - time.error)).min()
            is_near &= paid - cost.error <= (saved + time.error) * (price * (1 + ROUNDING))
        face = face.where(cost.basis, is_near)
    costs, savings = cost.exact(face), -time.exact(face)
    if not (rows := np.flatnonzero(savings > 0)).size:
        return None
    rows = rows[near_least(costs[rows], savings[rows])]
    nearest = set(map(BreakEven, costs[rows].tolist(), savings[rows].tolist()))
    best = min(nearest, key=lambda each: Fraction(*each))
    is_tied = weighted_sum([best.saving, -best.cost], [costs, savings]) == 0
    return best, face.where(cost.basis, is_tied)
