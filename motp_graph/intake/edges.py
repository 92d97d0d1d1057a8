"""Lanes from a list of edges, each with its own mapping of attributes."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from motp_graph.model.column import Column, integer_type
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import Exact, exact
from motp_graph.model.tables.lanes import EVERY_PRODUCT, Lanes
from motp_graph.model.tables.names import Name


class Edge(NamedTuple):
    where: str
    tail: int
    head: int
    mode: Name
    data: Mapping[Any, Any]
    product: int = EVERY_PRODUCT


def open_edges(
    edges: Sequence[Edge], values: Mapping[str, str], maximised: Collection[str]
) -> list[Edge]:
    closing = [(key, math.inf) for key in values.values()]
    closing += ((key, -math.inf) for name, key in values.items() if name in maximised)
    for key, infinity in closing:
        edges = [edge for edge in edges if edge.data.get(key) != infinity]
    return list(edges)


def lanes_from_edges(
    edges: Sequence[Edge],
    values: Mapping[str, str],
    minimum: str | None = "minimum",
    capacity: str | None = "capacity",
    modes: Sequence[Name] = (),
    maximised: Collection[str] = (),
    terms: Mapping[str, str] | None = None,
) -> Lanes:
    """`values` and `terms` map each column to its attribute. An infinite value closes the lane."""
    edges = open_edges(edges, values, maximised)

    def column(attribute: str | None, cells: list[Any]) -> Column:
        if set(map(type, cells)) == {int} and integer_type(max(map(abs, cells))) is np.int64:
            return Column(np.array(cells, np.int64))
        numbers: list[Exact] = []
        try:
            for cell in cells:
                if cell is None:
                    raise InputError("it is missing")
                numbers.append(exact(cell))
        except InputError as error:
            raise InputError(f"{edges[len(numbers)].where}, {attribute}: ", error.message) from None
        with located(str(attribute)):
            return Column.of(numbers)

    mode_names = tuple(dict.fromkeys([*modes, *(edge.mode for edge in edges)]))
    mode_index = {mode: index for index, mode in enumerate(mode_names)}
    limits = [edge.data.get(capacity) for edge in edges]
    capped = [limit not in (None, math.inf) for limit in limits]
    lanes = Lanes(
        tails=np.array([edge.tail for edge in edges], np.intp),
        heads=np.array([edge.head for edge in edges], np.intp),
        modes=np.array([mode_index[edge.mode] for edge in edges], np.intp),
        mode_names=mode_names,
        values={
            name: column(attribute, [edge.data.get(attribute) for edge in edges])
            for name, attribute in values.items()
        },
        minimum=column(minimum, [edge.data.get(minimum, 0) for edge in edges]),
        capacity=column(
            capacity, [x if given else 0 for x, given in zip(limits, capped, strict=True)]
        ),
        capped=np.array(capped, bool),
        products=np.array([edge.product for edge in edges], np.intp),
        terms={
            name: column(attribute, [edge.data.get(attribute) or 0 for edge in edges])
            for name, attribute in (terms or {}).items()
            if any(attribute in edge.data for edge in edges)
        },
    )
    lanes.check_bounds(lambda row: edges[row].where)
    return lanes
