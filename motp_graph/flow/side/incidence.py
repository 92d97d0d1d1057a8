"""The few arcs of a face that one row of the simplex tableau has any entry for."""

import numpy as np

from motp_graph.flow.side.partition import Partition, Prices
from motp_graph.flow.side.pricing import FEW, OptimalFace
from motp_graph.model.column import Indices


class Incidence:
    """For each side row and then for each node, the places of its arcs in the face."""

    def __init__(self, face: OptimalFace, basis: Partition) -> None:
        self._face, rows = face, len(basis.rows.limits)
        own = (each % rows for each, _ in face.rows.families)
        keys = np.concatenate([*own, face.tails + rows, face.heads + rows])
        order = np.argsort(keys, kind="stable")
        self._places = order % max(len(face.arcs), 1)
        self._starts = np.searchsorted(keys[order], np.arange(rows + basis.tree.root + 2))

    def affected(self, basis: Partition, prices: Prices) -> tuple[Indices, OptimalFace]:
        """Some places that include every arc which these prices touch, and those arcs as a face."""
        face, priced = self._face, np.flatnonzero(np.concatenate(prices) != 0)
        starts, counts = self._starts[priced], self._starts[priced + 1] - self._starts[priced]
        if len(face.arcs) <= FEW or counts.sum() > len(face.arcs):
            return np.arange(len(face.arcs)), face
        entries = np.repeat(starts - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        is_affected = np.zeros(len(face.arcs), bool)
        is_affected[self._places[entries]] = True
        places = np.flatnonzero(is_affected)
        return places, OptimalFace(basis, face.arcs[places], face.is_open)
