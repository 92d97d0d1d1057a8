# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""The primal network simplex method on a list of arcs, with block search pricing."""

from collections.abc import Callable
from typing import Any

_BETWEEN_TICKS = 512  # pivots


def descend(
    tree: Any,
    arcs: Any,
    tails: Any,
    heads: Any,
    values: Any,
    potentials: Any,
    margin: int,
    drift: int,
    tick: Callable[[], None],
) -> int:
    """Pivot until no arc has a reduced cost that gains more than `margin`.

    The potentials must give the tree's arcs reduced cost 0. The root's potential stays about within
    ±`drift`. Returns −1 at an optimum, or else an arc whose cycle is unbounded.
    """
    count, state = len(arcs), tree.state
    block = max(10, int(1.5 * count**0.5))
    start = searched = pivots = 0
    while searched < count:
        stop = min(start + block, count)
        best, least = -1, -margin
        for row in range(start, stop):
            gain = state[arcs[row]] * (
                values[row] + potentials[tails[row]] - potentials[heads[row]]
            )
            if gain < least:
                best, least = row, gain
        searched += stop - start
        start = 0 if stop == count else stop
        if best < 0:
            continue

        reduced = least * state[arcs[best]]
        if not tree.pivot(arcs[best], -1):
            return int(arcs[best])
        if tree.leaving != arcs[best]:
            reduced *= tree.gather_side(-drift <= potentials[tree.root] <= drift)
            for row in range(tree.count):
                potentials[tree.moved[row]] += reduced
        searched = 0
        pivots += 1
        if pivots % _BETWEEN_TICKS == 0:
            tick()
    return -1


def weigh(tree: Any, columns: list[Any], weights: list[int], values: Any, potentials: Any) -> None:
    """Fill in each arc's weighted value, and the tree's potentials for those values."""
    for arc in range(len(values)):
        values[arc] = 0
    for objective in range(len(columns)):
        column, weight = columns[objective], weights[objective]
        for arc in range(len(values)):
            values[arc] += weight * column[arc]
    tree.gather(tree.root)
    potentials[tree.root] = 0
    for rank in range(1, tree.count):
        node = tree.moved[rank]
        value = values[tree.arc[node]] if tree.arc[node] >= 0 else 0
        potentials[node] = potentials[tree.parent[node]] + (
            -value if tree.points_up[node] else value
        )


def keep_tight(tree: Any, arcs: Any, values: Any, potentials: Any, tight: Any) -> int:
    """Copy to `tight` the arcs of reduced cost 0, and return their count.

    Returns 0 if all of them are in the tree.
    """
    count = outside = 0
    for row in range(len(arcs)):
        arc = arcs[row]
        if values[arc] == potentials[tree.heads[arc]] - potentials[tree.tails[arc]]:
            tight[count] = arc
            count += 1
            outside += tree.state[arc] != 0
    return count if outside else 0


def total(tree: Any, column: Any, has_capacities: bool) -> int:
    """The sum of flow × value over all arcs."""
    found = 0
    for node in range(tree.root):
        if tree.arc[node] >= 0:
            found += tree.units(node) * column[tree.arc[node]]
    if has_capacities:
        for arc in range(len(column)):
            if tree.state[arc] < 0:
                found += tree.capacities[arc] * column[arc]
    return found
