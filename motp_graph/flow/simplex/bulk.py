"""Passes over every arc, in floats: by a compiled kernel if there is one, and else by NumPy."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from motp_graph.flow import kernels
from motp_graph.formulation.network import Arcs
from motp_graph.model.column import Floats, Indices

Result = TypeVar("Result")

_CHUNK = 1 << 15  # arcs that NumPy takes at once, so that its temporaries stay in the cache
_FOR_TWO_THREADS = 1 << 19  # arcs


def reduced_costs(
    arcs: Arcs, factors: Sequence[float], potentials: Floats, out: Floats | None = None
) -> Floats:
    """Each arc's weighted value, plus its tail's potential, less its head's."""
    reduced = np.empty(len(arcs), potentials.dtype) if out is None else out
    terms = [term for term in zip(factors, arcs.rough, strict=True) if term[0]]

    def by_numpy(rows: slice) -> None:
        # Every node is in range, and "wrap" is a third faster than checking that.
        part = potentials.take(arcs.tails[rows], mode="wrap", out=reduced[rows])
        part -= potentials.take(arcs.heads[rows], mode="wrap")
        for factor, values in terms:
            part += factor * values[rows]

    def by_kernel(rows: slice) -> None:
        (on_first, firsts), (on_second, seconds) = [*terms, (0, terms[0][1])][:2]
        ends, values = _parts(rows, arcs.tails, arcs.heads), _parts(rows, firsts, seconds)
        _kernel().price(*ends, potentials, *values, on_first, on_second, reduced[rows])

    if kernels.is_compiled() and len(terms) in (1, 2):
        _in_halves(by_kernel, len(arcs))
    else:
        _in_chunks(by_numpy, len(arcs))
    return reduced


def least_by_cell(arcs: Arcs, factors: Sequence[float], offsets: Indices, count: int) -> Floats:
    """The least weighted value in each cell. An arc's cell is the sum of its ends' offsets."""
    values, least = reduced_costs(arcs, factors, np.zeros(len(offsets))), np.full(count, np.inf)
    if kernels.is_compiled():
        _kernel().find_least(*_parts(slice(None), arcs.tails, arcs.heads), offsets, values, least)
    else:
        np.minimum.at(least, offsets.take(arcs.tails) + offsets.take(arcs.heads), values)
    return least


def near_rows(
    arcs: Arcs, reduced: tuple[Floats, Floats], below: Floats, above: Floats, found: Indices
) -> Indices:
    """The arcs with either reduced cost at most `below` at the tail plus `above` at the head.

    `found` is room to work in, with a place for each arc.
    """

    def by_numpy(rows: slice) -> Indices:
        floor = np.minimum(reduced[0][rows], reduced[1][rows])
        near = np.flatnonzero(floor <= below.max() + above.max())
        most = below[arcs.tails[rows][near]] + above[arcs.heads[rows][near]]
        return near[np.flatnonzero(floor[near] <= most)]

    def by_kernel(rows: slice) -> Indices:
        by_arc = _parts(rows, *reduced, arcs.tails, arcs.heads)
        return found[rows][: _kernel().find_near(*by_arc, below, above, found[rows])]

    return _rows_found(by_kernel, by_numpy, len(arcs))


def forecast(reduced: Sequence[Floats], growth: float) -> Floats:
    """The least of each figure `now`, if it changes `growth` times as much as it last did."""
    now, before, after = reduced
    ahead = after - before
    ahead *= float(growth)
    ahead += now
    return np.minimum(ahead, now, out=ahead)


def falling_rows(reduced: Sequence[Floats], growth: float, most: float, found: Indices) -> Indices:
    """The rows whose `forecast` is at most `most`. `found` is as for `near_rows`."""

    def by_numpy(rows: slice) -> Indices:
        return np.flatnonzero(forecast(_parts(rows, *reduced), growth) <= most)

    def by_kernel(rows: slice) -> Indices:
        count = _kernel().find_falling(*_parts(rows, *reduced), growth, most, found[rows])
        return found[rows][:count]

    return _rows_found(by_kernel, by_numpy, len(reduced[0]))


def _kernel() -> Any:
    return kernels.load("bulk", compiled=True)


def _parts(rows: slice, *arrays: NDArray[Any]) -> list[NDArray[Any]]:
    return [np.ascontiguousarray(each[rows]) for each in arrays]


def _rows_found(
    by_kernel: Callable[[slice], Indices], by_numpy: Callable[[slice], Indices], count: int
) -> Indices:
    """Each function gives its rows counted from the start of its part."""
    work, split = (by_kernel, _in_halves) if kernels.is_compiled() else (by_numpy, _in_chunks)
    return np.concatenate(split(lambda rows: work(rows) + rows.start, count))


def _in_chunks(work: Callable[[slice], Result], count: int) -> list[Result]:
    return [work(slice(start, start + _CHUNK)) for start in range(0, count or 1, _CHUNK)]


def _in_halves(work: Callable[[slice], Result], count: int) -> list[Result]:
    if count < _FOR_TWO_THREADS or (os.cpu_count() or 1) == 1:
        return [work(slice(0, count))]
    with ThreadPoolExecutor(1) as pool:
        second = pool.submit(work, slice(count // 2, count))
        return [work(slice(0, count // 2)), second.result()]
