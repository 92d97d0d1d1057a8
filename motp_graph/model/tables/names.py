"""The names of places and lanes, as the user knows them."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

Name: TypeAlias = Hashable
Route: TypeAlias = tuple[Name, Name]
Lane: TypeAlias = tuple[Name, ...]  # origin, destination, mode, any product, any period
Graph: TypeAlias = "nx.Graph[Any]"
DiGraph: TypeAlias = "nx.DiGraph[Any]"
MultiDiGraph: TypeAlias = "nx.MultiDiGraph[Any]"

NO_MODE = ""  # the mode of every lane where the data names none
UNUSED, UNMET = "(unused)", "(unmet)"  # what a basis calls the node that takes up an imbalance
LANE_NAMES = ("origin", "destination", "mode", "product")


def lane_label(lane: Lane | Route) -> str:
    """A lane in words: "W1 to M1 by air"."""
    origin, destination, *rest = lane
    mode = rest[0] if rest else NO_MODE
    by = "" if mode == NO_MODE else f" by {mode}"
    label = f"{origin} to {destination}{by}"
    return part_label(label, (x for x in rest[1:] if x is not None)) if rest[1:] else label


# A *part* of a site, a lane or a fleet is what belongs to one product, or one period, or both.


def part_names(product: Name, period: Name) -> dict[str, Name]:
    names = {"product": product, "period": period}
    return {header: name for header, name in names.items() if name is not None}


def part_key(name: Name, within: Mapping[str, Name]) -> Name:
    return (name, *within.values()) if within else name


def part_label(name: Name, within: Iterable[Name]) -> str:
    """A part in words: "Leeds (flour, Jan)"."""
    details = [str(each) for each in within]
    return f"{name} ({', '.join(details)})" if details else str(name)


def plain_name(name: Name) -> Name:
    """A name with any NumPy scalars in it as Python's own, which are equal to them."""
    if type(name) is tuple:
        return tuple(map(plain_name, name))
    plain: Name = name.item() if isinstance(name, np.generic) else name
    return plain
