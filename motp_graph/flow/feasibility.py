"""Pivots that move supply off the root's links and onto lanes."""

from collections.abc import Sequence

import numpy as np

from motp_graph.flow.network import Arcs
from motp_graph.flow.pricing import Pricing, lowest
from motp_graph.flow.tree import Tree
from motp_graph.model.numbers import Exact


def make_feasible(tree: Tree, weights: Sequence[Exact], arcs: Arcs) -> bool:
    """Enter arcs into the parts of the tree that lack goods, cheap ones first, until none does.

    This is the simplex method on the total left on the links, so it returns False only at a
    cut that no more goods can cross by `arcs`.
    """
    pricing = Pricing(tree, weights)
    while lacking := [top for top in tree.tops() if not tree.points_up[top]]:
        lacks = tree.below(*lacking).view(np.int8)
        inward = (lacks.take(arcs.heads) - lacks.take(arcs.tails)) * tree.side.take(arcs.ids)
        crossing = arcs.take(np.flatnonzero(inward > 0))
        if not len(crossing):
            return False
        reduced = pricing.rough(crossing)
        rows = lowest(reduced, 20 * tree.root)
        for arc in crossing.ids[rows[np.argsort(reduced[rows])]].tolist():
            tail, head = tree.network.ends(arc)
            if (_lacks(tree, head) - _lacks(tree, tail)) * tree.side.item(arc) > 0:
                tree.pivot(arc)
    return True


def _lacks(tree: Tree, node: int) -> bool:
    while tree.parent[node] != tree.root:
        node = tree.parent[node]
    return not tree.points_up[node]
