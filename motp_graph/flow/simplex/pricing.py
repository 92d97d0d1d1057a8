"""Reduced costs at a weight: in floats to shortlist, and in integers to decide.

A rough reduced cost is a short sum of floats, each within a few roundings of its exact value.
With the unit roundoff u = 2⁻⁵³ and k objectives its error is below (k + 8)·u times the sum of
the sizes of its terms. `ROUNDING` is 256·u, which leaves a wide margin.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from motp_graph.flow.simplex.bulk import reduced_costs
from motp_graph.flow.simplex.tree import ARTIFICIAL, Tree
from motp_graph.formulation.network import Arcs
from motp_graph.model.column import Floats, Indices, Integers, weighted_sum
from motp_graph.model.numbers import Exact
from motp_graph.model.weights import multipliers

ROUNDING = 2.0**-45
UNDERFLOW = 1e-190  # more than a weight too small for a float can add to any sum
_SAMPLE = 1 << 12


def mix(factors: Sequence[float], rows: Sequence[Floats]) -> Floats:
    terms = [factor * row for factor, row in zip(factors, rows, strict=True) if factor]
    return sum(terms[1:], terms[0])


def rough_reduced(
    tree: Tree, arcs: Arcs, factors: Sequence[float], potentials: Floats, out: Floats | None = None
) -> Floats:
    """Each arc's reduced cost, signed so that a negative one calls for a pivot."""
    reduced = reduced_costs(arcs, factors, potentials, out)
    if tree.network.has_capacities:
        reduced *= tree.state if len(arcs) == len(tree.state) else tree.state.take(arcs.ids)
    return reduced


def threshold(scores_of: Callable[[slice], Floats], length: int, count: int) -> float:
    """Estimate a score that a little more than `count` rows are at or below.

    The estimate comes from a sample, because sorting every score is slow.
    """
    sample = scores_of(slice(None, None, _stride(length)))
    rank = min(len(sample) - 1, 2 * count * len(sample) // length + 8)
    return float(np.partition(sample, rank)[rank])


def lowest(scores: Floats, count: int) -> Indices:
    """The rows of about `count` lowest scores."""
    if count >= len(scores):
        return np.arange(len(scores))
    rows = np.flatnonzero(scores <= threshold(scores.__getitem__, len(scores), count))
    if len(rows) <= count:
        return rows
    last = np.partition(own := scores[rows], count)[count]
    below, tied = rows[own < last], rows[own == last]
    # Ties are drawn at random: neighbours in the list tend to share a node, and so help little.
    if len(tied) > 1:
        tied = np.random.default_rng(0).choice(tied, count - len(below), replace=False)
    return np.sort(np.append(below, tied))


def _stride(length: int) -> int:
    """Return a step for sampling arcs. It has no small factor, so the sample has every mode."""
    stride = length // _SAMPLE + 1
    while any(stride % modes == 0 for modes in (2, 3, 5)):
        stride += 1
    return stride


class Pricing:
    """A tree's reduced costs under one weighting of the objectives, until its next pivot."""

    def __init__(self, tree: Tree, weights: Sequence[Exact]) -> None:
        self.tree, columns = tree, tree.network.columns
        self.multipliers, self.denominator = multipliers(weights, columns)
        self._largest = max(max(weights), -min(weights))
        self.factors = [float(weight / self._largest) for weight in weights]
        preorder = tree.preorder()
        is_arc = preorder.arcs != ARTIFICIAL
        own = self._values(preorder.arcs[is_arc])
        values = np.zeros(tree.root, own.dtype)
        values[is_arc] = own
        self.potentials = preorder.potentials(values)  # over `denominator`

    def _values(self, arcs: Indices) -> Integers:
        terms = [
            each
            for each in zip(self.multipliers, self.tree.network.columns, strict=True)
            if each[0]
        ]
        return weighted_sum([x for x, _ in terms], (column.numerators(arcs) for _, column in terms))

    @cached_property
    def _rough_potentials(self) -> Floats:
        over = self.denominator * self._largest
        if self.potentials.dtype != object and 1e-200 < over < 1e200:
            return self.potentials / float(over)
        rough: Floats = (self.potentials.astype(object) * over.denominator / over.numerator).astype(
            float
        )
        return rough

    def rough(self, arcs: Arcs) -> Floats:
        return rough_reduced(self.tree, arcs, self.factors, self._rough_potentials)

    @cached_property
    def error(self) -> float:
        """A bound on the error of any rough reduced cost."""
        columns = zip(self.factors, self.tree.network.columns, strict=True)
        largest = sum(abs(x) * (each.largest / each.denominator) for x, each in columns)
        return float(self._error_with(largest))

    def _error_with(self, size: Any) -> Any:
        return ROUNDING * (size + 2 * float(np.abs(self._rough_potentials).max())) + UNDERFLOW

    def doubtful(self, arcs: Arcs, rough: Floats) -> Arcs:
        """The arcs whose exact reduced cost may be zero or negative."""
        # The error bound for all arcs is cheap, so it filters first. Each arc's own bound follows.
        rows = (rough <= self.error).nonzero()[0]
        near = arcs.take(rows)
        if len(near) < 2 * self.tree.root:
            return near
        own = mix(list(map(abs, self.factors)), [np.abs(row) for row in near.rough])
        return near.take(rough[rows] <= self._error_with(own))

    def exact(self, arcs: Arcs) -> Integers:
        """Each arc's reduced cost over `denominator`, whichever bound it is at."""
        rises = self.potentials[arcs.tails] - self.potentials[arcs.heads]
        return weighted_sum([1, 1], [self._values(arcs.ids), rises])
