# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""Passes over every arc, in floats. `flow.simplex.bulk` describes each.

These run only compiled, since NumPy is far quicker than the same loops in Python. They let other
threads run meanwhile.
"""

from typing import Any

import cython

_BLOCK = 64  # rows, of which most often none is wanted


def price(
    tails: Any,
    heads: Any,
    potentials: Any,
    firsts: Any,
    seconds: Any,
    on_first: float,
    on_second: float,
    reduced: Any,
) -> None:
    one, other = on_first, on_second  # in the arrays' own precision
    with cython.nogil:
        for row in range(len(reduced)):
            rise = potentials[tails[row]] - potentials[heads[row]]
            reduced[row] = rise + one * firsts[row] + other * seconds[row]


def find_least(tails: Any, heads: Any, offsets: Any, values: Any, least: Any) -> None:
    for row in range(len(values)):
        cell = offsets[tails[row]] + offsets[heads[row]]
        least[cell] = min(least[cell], values[row])


def find_near(
    starts: Any, ends: Any, tails: Any, heads: Any, below: Any, above: Any, rows: Any
) -> int:
    count = 0
    with cython.nogil:
        for row in range(len(starts)):
            if min(starts[row], ends[row]) <= below[tails[row]] + above[heads[row]]:
                rows[count] = row
                count += 1
    return count


def find_falling(now: Any, before: Any, after: Any, growth: float, most: float, rows: Any) -> int:
    factor, limit, count = growth, most, 0
    with cython.nogil:
        for block in range((len(now) + _BLOCK - 1) // _BLOCK):
            start, stop, hits = block * _BLOCK, min((block + 1) * _BLOCK, len(now)), 0
            for row in range(start, stop):  # the compiler makes this loop take several at once
                hits += min(now[row], now[row] + factor * (after[row] - before[row])) <= limit
            for row in range(start, stop if hits else start):
                rows[count] = row
                count += min(now[row], now[row] + factor * (after[row] - before[row])) <= limit
    return count
