"""The search for efficient flows in whole units. The branch and bound is in `kernels.whole`.

The kernels work with small integers. They count each score from that of the first flow, and in
*steps*. A step is the greatest common divisor of what the cycles add to that score.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from motp_graph.flow.simplex.tree import ARTIFICIAL, Tree
from motp_graph.flow.solver import Solver
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.network import Flow, Network, add_flow, difference
from motp_graph.model.column import Integers, weighted_sum
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.weights import Weights

Result = TypeVar("Result")

# With more points, a search shares more of its work. With fewer, it can drop more lanes.
_POINTS_PER_SEARCH = 8


class WholePoint(NamedTuple):
    scores: tuple[Exact, ...]
    changes: Flow  # from the previous point's flow; the first point has its complete flow


def run_search(
    formulation: Formulation,
    weights: Weights,
    tick: Callable[[], None],
    job: Callable[["WholeSearch"], Result],
) -> Result:
    """Run a job on a search that starts from the cheapest optimal flow at these weights.

    The job runs in 64-bit integers first. If those overflow, it runs again in Python integers.
    """
    tree = Solver(formulation).tree([weights, (1, 0), (0, 1)])
    scores = formulation.plan(tree.flow()).scores
    try:
        return job(WholeSearch(tree, scores, weights, tick, may_compile=True))
    except OverflowError:
        return job(WholeSearch(tree, scores, weights, tick, may_compile=False))


class WholeSearch:
    def __init__(
        self,
        tree: Tree,
        scores: Sequence[Exact],
        weights: Weights,
        tick: Callable[[], None],
        may_compile: bool,
    ) -> None:
        network, first = tree.network, tree.flow()
        self._origin = scores
        self._last_flow: tuple[Flow, Flow] = (difference({}, first), {})
        joined, joins = _connected(tree)
        own = Tree(joined, first, tree.arcs() + joins, may_compile)
        self._steps: list[Exact] = []
        values = []
        for column in network.columns:
            reduced = np.append(_reduced(tree, column.numerators()), np.zeros(len(joins), int))
            step = int(np.gcd.reduce(reduced[network.arcs.ids], initial=0)) or 1
            self._steps.append(ratio(step, column.denominator))
            values.append(
                own.cells((reduced // step).astype(np.int64 if own.is_compiled else object))
            )

        base: Integers = np.zeros(len(joined.tails), joined.amount_type)
        base[list(first)] = list(first.values())
        arcs = [own.view(joined.kernel_capacities)]
        arcs += map(own.cells, (np.zeros_like(base), base, network.arcs.ids.copy()))
        nodes = [own.cells(np.zeros(own.root + 1, np.int64)) for _ in range(3)]
        on_cost, on_time = (
            weight * step for weight, step in zip(weights, self._steps, strict=True)
        )
        share = ratio(on_time, on_cost + on_time)
        rates = share.denominator - share.numerator, share.numerator
        branch = own.load("whole.branch_node").BranchNode(own.kernel, values, arcs, nodes, rates)
        self._points = own.load("whole.nondominated_set").NondominatedSet()
        self._search = own.load("whole.branch_and_bound").BranchAndBound(branch, self._points, tick)

    def front(self, cheapest: Exact, dearest: Exact, slowest: Exact) -> Iterator[WholePoint]:
        """Yield the efficient points within these bounds, cheapest first.

        The flow that the search starts from must cost at most `cheapest`.
        """
        min_cost = math.ceil(ratio(cheapest - self._origin[0], self._steps[0]))
        max_cost, max_time = self._in_steps(0, dearest), self._in_steps(1, slowest)
        if 0 < min_cost <= max_cost:
            self._fastest(min_cost - 1)  # any point that this one dominates is not efficient
        while min_cost <= max_cost and self._search.advance():
            self._points.max_cost = min(max_cost, self._points.max_cost)
            self._search.run(min_cost, _POINTS_PER_SEARCH)
            min_cost = self._points.max_cost + 1
            yield from (
                self._next_point(*point) for point in self._points.take() if point[1] <= max_time
            )

    def fastest(self, dearest: Exact) -> WholePoint:
        """Find the fastest flow that costs at most `dearest`. Ties go to the cheapest.

        The flow that the search starts from must cost at most `dearest` too.
        """
        point = self._fastest(self._in_steps(0, dearest))
        self._points.max_cost, self._points.max_time = point[0] - 1, point[1]
        self._search.run(0, 0)
        cheaper = self._points.take()
        return self._next_point(*(cheaper[0] if cheaper else point))

    def _fastest(self, max_cost: int) -> tuple[int, int, Any]:
        self._points.max_cost = max_cost
        self._search.run(max_cost, 0)
        point: tuple[int, int, Any] = self._points.take()[-1]
        return point

    def _in_steps(self, axis: int, score: Exact) -> int:
        return int((score - self._origin[axis]) // self._steps[axis])

    def _next_point(self, cost: int, time: int, flow: tuple[Flow, Flow]) -> WholePoint:
        """Convert a point of the kernels, and give its flow as changes from the previous point.

        The kernels store a flow as two sets of changes to the starting flow. Neighbouring points
        often share the first set.
        """
        (shared, own), (last_shared, last_own) = flow, self._last_flow
        changes = difference(own, last_own)
        if shared is not last_shared:
            add_flow(changes, difference(shared, last_shared))
        self._last_flow = flow
        (first_cost, first_time), steps = self._origin, self._steps
        scores = ratio(first_cost + cost * steps[0]), ratio(first_time + time * steps[1])
        return WholePoint(scores, changes)


def _connected(tree: Tree) -> tuple[Network, list[int]]:
    """Give every arc a capacity, and add arcs of capacity 0 that join the forest into one tree.

    Returns the new network and the added arcs.
    """
    network, (top, *tops) = tree.network, tree.tops()
    # No efficient flow needs more on one arc than a basis can put there.
    capacities = np.where(
        network.capped, network.kernel_capacities, network.amounts(network.infinity // 4)
    )
    joined = replace(
        network,
        tails=np.append(network.tails, np.array(tops, np.intp)),
        heads=np.append(network.heads, np.full(len(tops), top)),
        capped=np.ones(len(capacities) + len(tops), bool),
        capacities=np.append(capacities, network.amounts([0] * len(tops))),
    )
    return joined, list(range(len(capacities), len(capacities) + len(tops)))


def _reduced(tree: Tree, values: Integers) -> Integers:
    """Return each arc's reduced cost for these values."""
    preorder, network = tree.preorder(), tree.network
    potentials = preorder.potentials(
        np.where(preorder.arcs == ARTIFICIAL, 0, values[preorder.arcs])
    )
    return weighted_sum([1, 1], [values, potentials[network.tails] - potentials[network.heads]])
