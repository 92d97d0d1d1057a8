"""Pareto local search: from each design on the envelope, open, close and swap sites.

References
----------
L. Paquete, M. Chiarandini and T. Stützle, "Pareto local optimum sets in the biobjective traveling
salesman problem: an experimental study", 2004.
"""

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

from motp_graph.analysis.curves.curve_data import ConvexCurve
from motp_graph.analysis.designs.best_design import moved
from motp_graph.analysis.designs.front.pool import Pool
from motp_graph.model.column import Floats
from motp_graph.model.design.choices import Counts

_CORNERS = 6  # of a curve, at which what it leaves unused is looked at
_RIVALS = 2  # the sites that lose most to a new one, and that it may replace
_NO_PLAN = 0.02  # the harm that is assumed of a move after which there is no plan


class LocalSearch:
    """`likely` has the sites that some relaxation opens. The others are tried later."""

    def __init__(self, pool: Pool, likely: set[int]) -> None:
        self._pool, self._space = pool, pool.space
        self._likely = [at for at in self._space.free_sites if at in likely]
        # From the cheapest to try, which is also the most likely to succeed.
        self._neighbourhoods: list[Callable[[int], Iterator[Counts]]] = [self._used_parts]
        if self._space.has_only_sites:
            self._neighbourhoods += [self._likely_moves, self._near_moves, self._swaps]
        self._explored: set[tuple[int, int]] = set()

    def run(self) -> None:
        while step := self._next_step():
            self._explored.add(step)
            level, parent = step
            for counts in self._neighbourhoods[level](parent):
                self._pool.add(counts)
                if parent not in self._pool.envelope.owners:
                    break

    def _next_step(self) -> tuple[int, int] | None:
        steps = product(range(len(self._neighbourhoods)), self._pool.owners())
        return next((step for step in steps if step not in self._explored), None)

    def _used_parts(self, parent: int) -> Iterator[Counts]:
        curve = self._pool.curves[parent]
        for corner in np.unique(np.linspace(0, len(curve.points) - 1, _CORNERS).round()).tolist():
            yield self._space.least_for(curve.plan(int(corner)))

    def _likely_moves(self, parent: int) -> Iterator[Counts]:
        return self._moves_among(parent, self._likely)

    def _near_moves(self, parent: int) -> Iterator[Counts]:
        return self._moves_among(parent, self._space.free_sites)

    def _moves_among(self, parent: int, sites: list[int]) -> Iterator[Counts]:
        """Close or open each site. A site that is opened may replace those whose goods it takes."""
        pool, counts = self._pool, self._pool.traced[parent].counts
        own = [at for at in self._space.free_sites if at in counts]
        before = self._sent_by_sites(pool.curves[parent])
        yield from (moved(counts, closing=at) for at in own)
        for site in (at for at in sites if at not in counts):
            wider, rivals = moved(counts, opening=site), own
            is_new = not pool.knows(wider)
            yield wider
            if is_new and pool.last_curve is not None:
                kept = self._sent_by_sites(pool.last_curve) / np.maximum(before, 1e-300)
                rivals = sorted(own, key=lambda at: kept[at])[:_RIVALS]
            elif self._space.allows(wider):
                rivals = []
            yield from (moved(counts, opening=site, closing=at) for at in rivals)

    def _sent_by_sites(self, curve: ConvexCurve) -> Floats:
        """By choice, at the curve's middle corner."""
        of_leg = self._space.model.choices.of_leg["place"]
        flow = curve.flow_sequence.flow(len(curve.points) // 2)
        legs = [arc for arc in flow if arc < len(of_leg)]
        amounts = [float(flow[leg]) for leg in legs]
        return np.bincount(of_leg[legs] + 1, amounts, len(self._space.rows) + 1)[1:].astype(float)

    def _swaps(self, parent: int) -> Iterator[Counts]:
        """Every swap, from those whose two halves do best by themselves."""
        pool, counts = self._pool, self._pool.traced[parent].counts
        sites, harm = self._space.free_sites, {}
        for at in sites:
            number = pool.add(
                moved(counts, closing=at) if at in counts else moved(counts, opening=at)
            )
            harm[at] = _NO_PLAN if number is None else pool.excess_of(number)
        pairs = product(
            (at for at in sites if at not in counts), (at for at in sites if at in counts)
        )
        for opening, closing in sorted(pairs, key=lambda pair: harm[pair[0]] + harm[pair[1]]):
            yield moved(counts, opening, closing)
