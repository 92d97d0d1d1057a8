"""The walk from tree to adjacent optimal tree, as the weight rises from 0 to 1.

This is the parametric network simplex method. On a sparse network, every arc is a candidate to
enter. Otherwise the walk goes one interval of weights at a time. For each interval it picks a
candidate list, pivots among those arcs alone, and then proves that no other arc was missed. If an
arc was missed, the interval ends before the miss, and that arc joins the next list. Only proven
pivots are yielded.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from motp_graph.flow.kernels import is_compiled
from motp_graph.flow.simplex.break_even import Moves
from motp_graph.flow.simplex.bulk import falling_rows, forecast
from motp_graph.flow.simplex.grid import most_steps, on_grid
from motp_graph.flow.simplex.pricing import lowest, threshold
from motp_graph.flow.simplex.tree import ARTIFICIAL, Tree
from motp_graph.flow.walk.candidate_list import CandidateList
from motp_graph.flow.walk.interval_check import IntervalCheck
from motp_graph.model.column import Column, Floats, Indices, Integers, weighted_sum
from motp_graph.model.progress import Progress

_FIRST_SPAN = 0.005
_LEAST_SPAN = 1e-6
_MOST_GROWTH = 3
_FEW = 6000  # arcs, for which a candidate list saves no time
_BATCH = 500  # pivots between two reports of progress


def walk(tree: Tree, progress: Progress) -> Iterator[Moves]:
    """Yield the pivots from the fastest of the cheapest trees to the cheapest of the fastest."""
    network = tree.network
    if not len(network.arcs):
        return iter(())
    tree = tree.copy()
    if any(column.largest > most_steps(tree.root) for column in network.columns):
        columns = tuple(_as_reduced_costs(tree, column) for column in network.columns)
        tree.network = replace(network, columns=columns)
    grids = [on_grid(column, tree.root) for column in tree.network.columns]
    candidates = CandidateList(tree, grids)
    length, size = _interval_sizes(len(network.arcs), tree.root)
    if len(network.arcs) <= 3 * size + tree.root + _FEW:
        return _on_all_arcs(candidates, progress)
    return _in_intervals(candidates, length, size, progress)


def _as_reduced_costs(tree: Tree, column: Column) -> Column:
    """Replace very long values by their reduced costs, if those are shorter.

    Reduced costs have the same sum round each cycle, and they lose any long part that the lanes
    share.
    """
    if column.largest <= most_steps(tree.root) or column.is_of_floats:
        return column
    network, preorder, values = tree.network, tree.preorder(), column.numerators()
    is_artificial = preorder.arcs == ARTIFICIAL
    potentials = preorder.potentials(np.where(is_artificial, 0, values[preorder.arcs]))
    rises = potentials[network.tails] - potentials[network.heads]
    reduced = Column(weighted_sum([1, 1], [values, rises]), column.denominator)
    return min(column, reduced, key=lambda each: each.largest)


def _interval_sizes(arcs: int, nodes: int) -> tuple[int, int]:
    """The count of pivots in an interval, and the length of its candidate list.

    These balance the work of pricing the candidates with the work of pricing all arcs.
    """
    length = 20 + math.isqrt(arcs) // (4 if is_compiled() else 7)
    length += min(nodes // 50, 2 * math.isqrt(nodes))  # each interval also visits every node
    return length, (8 if is_compiled() else 13) * length


def _on_all_arcs(candidates: CandidateList, progress: Progress) -> Iterator[Moves]:
    """Walk with every arc as a candidate. A near horizon keeps the tournament small."""
    network, rank = candidates.tree.network, 30 + len(candidates.tree.network.arcs) // 40
    while True:
        horizon, count = candidates.price_of_rank(network.arcs, rank), 0
        candidates.begin(network.arcs.ids, 0, horizon)
        is_reached = False
        while not is_reached:
            is_reached = candidates.advance(_BATCH)
            count += len(candidates.entered())
            yield (moves := candidates.moves())
            if moves.pivots:
                progress(moves.share_done(network.columns))
        if horizon == math.inf:
            return
        if not count:
            rank *= 2


def _in_intervals(
    candidates: CandidateList, length: int, size: int, progress: Progress
) -> Iterator[Moves]:
    """Walk with a short candidate list for each interval, and check each interval."""
    check = IntervalCheck(candidates, 2 * length)
    start, span, growth = check.duals_at(candidates, 0), _FIRST_SPAN, 1.0
    last, missed = (start, check.duals_at(candidates, span, [start])), np.empty(0, np.intp)
    caution = 1.0  # a miss makes the lists longer for a while
    while True:
        before = candidates.tree.copy()
        states = before.state
        if len(check.arcs) < len(states):
            states = states[check.arcs.ids]
        reduced = [each.reduced for each in (start, *last)]
        growth, rows = _look_ahead(reduced, states, growth, int(caution * size), check.scratch)
        horizon = min(1, start.weight + growth * span)
        candidates.begin(np.append(check.arcs.ids[rows], missed), 2 * length, check.price(horizon))
        log, prices = check.new_log(before)
        is_reached = candidates.advance_pruned(2 * length, log)

        prices = np.array(prices[: log.steps])
        reached = [start.weight, *check.weight(prices[-1:])]
        last_price = -math.inf
        if is_reached:
            reached.append(horizon)
            last_price = check.price(horizon)
        end = check.duals_at(candidates, max(reached), [start])
        more, kept = check.missed(candidates, log, prices, last_price, start, end)
        yield candidates.moves(kept)
        if not more.size and is_reached and horizon == 1:
            return
        progress(end.weight if not more.size else start.weight)

        span, last = max(end.weight - start.weight, _LEAST_SPAN), (start, end)
        caution = min(2, 1.3 * caution) if more.size else max(0.8, 0.95 * caution)
        if more.size:
            missed = np.append(missed, more[:: len(more) // (size + len(missed)) + 1])
            for arc in candidates.entered()[:kept]:
                before.kernel.pivot(arc, -1)
            candidates = CandidateList(before, candidates.grids)
            weight = max([start.weight, *check.weight(prices[:kept][-1:])])
            growth = min(1, (end.weight - weight) / span) or 1
            start = check.duals_at(candidates, weight, last)
        else:
            growth = min(_MOST_GROWTH, length / len(prices)) if len(prices) else _MOST_GROWTH**3
            start, missed = end, missed[:0]


def _look_ahead(
    reduced: list[Floats], states: Integers, growth: float, size: int, scratch: Indices
) -> tuple[float, Indices]:
    """The next interval's length as a multiple of the last one's, and its candidates' rows.

    `reduced` has the reduced costs now, and at the two ends of the last interval. Each is expected
    to keep falling as it fell then. The interval is shortened if that sends too many below zero, as
    happens when a whole mode is about to come into use.
    """

    def sampled(rows: slice) -> Floats:
        return np.where(
            states[rows] != 0, forecast([each[rows] for each in reduced], growth), np.inf
        )

    most = threshold(sampled, len(states), size)
    rows = falling_rows(reduced, growth, most, scratch)
    rows = rows[states[rows] != 0]
    now, before, after = near = [each[rows] for each in reduced]
    crossing = np.flatnonzero((forecast(near, growth) < 0) & (now > 0))
    if len(crossing) > (allowed := size // 4):
        reach = np.partition(now[crossing] / (before - after)[crossing], allowed)[allowed]
        growth = max(float(reach), growth / _MOST_GROWTH**2)
    return growth, rows[lowest(forecast(near, growth), size)]
