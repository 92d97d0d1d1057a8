"""Reading the positions of a graph's nodes: longitude and latitude, x and y, or `pos`."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

import numpy as np

from motp_graph.intake.from_graph.nodes import GLOBE, PLANE, POS
from motp_graph.intake.notes import Notes, Part
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import exact
from motp_graph.model.tables.names import Name

Position: TypeAlias = tuple[float, float]


def node_positions(
    nodes: Mapping[Name, Mapping[Any, Any]], used: Mapping[str, Any], notes: Notes, source: str
) -> dict[Name, Position]:
    """Return the position of each node that has one.

    `used` maps each meaning, such as "latitude", to its attribute. A faulty `pos` is named as left
    out, and is never an error.
    """
    axes = next(([used[x] for x in each] for each in (GLOBE, PLANE) if each[0] in used), [])
    found = {}
    for node, data in nodes.items():
        if axes and set(axes) <= data.keys():
            with located(f"node {node!r}"):
                found[node] = float(exact(data[axes[0]])), float(exact(data[axes[1]]))
    if POS in used.values():
        return found
    drawn = {node: _pair(data[POS]) for node, data in nodes.items() if data.get(POS) is not None}
    # `to_networkx` repeats the coordinates in `pos`. Such a `pos` is not named as left out.
    is_other = any(found[node] != drawn[node] for node in found.keys() & drawn.keys())
    if is_other or (GLOBE[0] in used and drawn.keys() - found.keys()):
        notes.left_out.append(Part(f"the node attribute {POS!r}", source))
        return found
    if faulty := [node for node, position in drawn.items() if position is None]:
        whose = "" if len(faulty) == len(drawn) else f" of {listed(faulty, 4)}"
        notes.left_out.append(
            Part(f"the node attribute {POS!r}{whose}", source, "not two finite numbers")
        )
    if added := {node: at for node, at in drawn.items() if at and node not in found}:
        notes.used.append(Part("positions", source, f"node attribute {POS!r}"))
    return found | added


def _pair(cell: object) -> Position | None:
    """Read a `pos` as two numbers, or return None.

    Graphviz writes "x,y", or "x,y!" for a pinned node, and pydot keeps the quotes around that.
    """
    if isinstance(cell, str):
        cell = re.split(r"\s*,\s*|\s+", cell.strip("\"'()[]! \t\r\n"))
    is_row = cell.ndim == 1 if isinstance(cell, np.ndarray) else isinstance(cell, list | tuple)
    if is_row and isinstance(cell, np.ndarray | Sequence) and len(cell) == 2:
        with suppress(InputError):
            return float(exact(cell[0])), float(exact(cell[1]))
    return None
