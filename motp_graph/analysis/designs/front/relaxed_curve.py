"""The curve of the relaxation, where counts may be fractions. It gives a floor, and first designs.

It is solved at both ends, and then between the two neighbouring points where the most is unknown.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from motp_graph.analysis.designs.front.pool import Pool
from motp_graph.analysis.designs.front.proof import FrontProof
from motp_graph.analysis.designs.single_source import with_single_sources
from motp_graph.analysis.solvers.weighted_solver import WeightedSolver
from motp_graph.flow.engines.highs import Question
from motp_graph.model.column import Floats
from motp_graph.model.design.choices import Counts
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model

_MOST_SOLVES = 40
_SHARE_OF_TIME = 0.2  # of the limit
_NEAR_ENOUGH = 0.002  # of the cost, between the floor and the relaxation's true curve


class _Point(NamedTuple):
    time: float
    cost: float
    price: float  # of time, at which the point is optimal


def explore_relaxation(pool: Pool, proof: FrontProof) -> set[int]:
    """Return the choices that any of its solutions makes, even in part."""
    space, clock = pool.space, pool.space.clock
    cost_name, time_name = space.model.objectives
    totals = [space.mixed.score({name: 1}) for name in (time_name, cost_name)]
    points: list[_Point] = []
    splits: list[tuple[Counts, float]] = []  # designs to give single sources, each with its price
    prices, likely = [math.inf, 0.0], set[int]()

    def objectives() -> Iterator[tuple[Floats, float]]:
        yield from totals
        while len(prices) < _MOST_SOLVES and clock.spent < _SHARE_OF_TIME * clock.effort.time_limit:
            if (price := _next_price(points)) is None:
                return
            prices.append(price)
            yield space.mixed.score({cost_name: 1, time_name: price})

    for values, least in space.relaxed(objectives()):
        time, cost = (float(factors @ values) + constant for factors, constant in totals)
        points.append(point := _Point(time, cost, prices[len(points)]))
        if point.price == math.inf:
            proof.least_time = least
        else:
            slowest, fastest = points[1].time, proof.least_time
            end = 2 * slowest - fastest + 1 if point.price else math.inf
            proof.raise_floor(fastest - abs(fastest) - 1, end, point.price, least)
            likely.update(space.rounded(values))
        for counts in space.roundings(values):
            pool.add(counts)
            if space.model.choices.rivals and point.price < math.inf:
                splits.append((counts, point.price))
    for counts, price in splits:
        aim = Question(*space.mixed.score({cost_name: 1, time_name: price}))
        solve = partial(_best_at, Fraction(price).limit_denominator(10**6))
        if single := with_single_sources(space, counts, solve, aim):
            pool.add(single)
    return likely


def _best_at(price: Fraction, model: Model) -> PlanData:
    return WeightedSolver(model).best((1, price))


def _next_price(points: list[_Point]) -> float | None:
    """The slope between the neighbours whose chord is furthest above their two tangents."""
    worst, found = _NEAR_ENOUGH * max(abs(point.cost) for point in points[1:]), None
    for fast, slow in pairwise(sorted(points, key=lambda point: -point.price)):
        if fast.time >= slow.time:
            continue
        price = (fast.cost - slow.cost) / (slow.time - fast.time)
        if not slow.price * (1 + 1e-6) < price < fast.price * (1 - 1e-6):
            continue
        # The tangents meet at this share of the way from the slow point to the fast one.
        share = 1 if fast.price == math.inf else (fast.price - price) / (fast.price - slow.price)
        if (height := share * (slow.time - fast.time) * (price - slow.price)) > worst:
            worst, found = height, price
    return found
