"""The duals of a plan's optimal tree, and the range of each tree arc's price."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from motp_graph.flow.simplex.optimise import optimise
from motp_graph.flow.simplex.pricing import Pricing
from motp_graph.flow.simplex.spanning import spanning
from motp_graph.flow.simplex.tree import ARTIFICIAL, Tree
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.network import Arcs
from motp_graph.model.column import Integers, amounts_denominator
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData

Range: TypeAlias = tuple[Exact | None, Exact | None]


class Duals(NamedTuple):
    tree: Tree
    state: NDArray[np.int8]
    potentials: list[Exact]
    reduced: dict[int, Exact]  # of the arcs that a price could bring into use
    margins: dict[int, Range]  # how far each basic arc's value can fall and rise
    is_degenerate: bool


def tree_duals(formulation: Formulation, plan: PlanData, rates: list[Exact]) -> Duals:
    tree, split = tree_under(formulation, plan, rates)
    pricing, arcs = Pricing(tree, rates), tree.network.arcs
    numerators, denominator = pricing.exact(arcs), pricing.denominator
    reduced = zip(arcs.ids.tolist(), numerators.tolist(), strict=True)
    residuals = zip(tree.arc, tree.residual_up, tree.residual_down, strict=True)
    return Duals(
        tree,
        tree.state,
        [ratio(each, denominator) for each in pricing.potentials.tolist()],
        {arc: ratio(numerator, denominator) for arc, numerator in reduced},
        _tree_margins(tree, arcs, numerators, split, denominator),
        any(arc != ARTIFICIAL and 0 in (up, down) for arc, up, down in residuals),
    )


def tree_under(
    formulation: Formulation, plan: PlanData, rates: list[Exact]
) -> tuple[Tree, list[int]]:
    """Return an optimal tree for the plan, and the part-filled arcs that are outside that tree.

    Only a plan between two corners has such arcs. Each closes a cycle that costs nothing.
    """
    network, fractional = formulation.network, formulation.flow_of(plan)
    factor = amounts_denominator(fractional.values())
    flow = {arc: int(units * factor) for arc, units in fractional.items()}
    tree = Tree(network.refined(factor), flow)
    split = sorted(flow.keys() - tree.at_upper - set(tree.arcs()))
    optimise(tree, [rates])
    return spanning(tree, [rates], network.arcs), split


def _tree_margins(
    tree: Tree, arcs: Arcs, reduced: Integers, split: list[int], denominator: int
) -> dict[int, Range]:
    """How far each tree arc's price can fall and rise before an arc across its cut gains."""
    state = tree.state[arcs.ids]
    is_split = np.isin(arcs.ids, split)
    outside = np.flatnonzero((state != 0) | is_split)
    rows = outside[np.argsort(abs(reduced[outside]), kind="stable")]
    preorder, position = tree.preorder(), np.zeros(tree.root, np.intp)
    position[preorder.nodes] = np.arange(tree.root)
    tails, heads = position[arcs.tails[rows]], position[arcs.heads[rows]]
    state, is_split, sizes = state[rows], is_split[rows], abs(reduced[rows])

    margins: dict[int, Range] = dict.fromkeys(split, (0, 0))
    for start in np.flatnonzero(preorder.arcs != ARTIFICIAL).tolist():
        stop = preorder.stops[start]
        leaves = ((start <= tails) & (tails < stop)).astype(np.int8)
        leaves -= (start <= heads) & (heads < stop)
        # An arc that crosses the cut in the tree arc's direction limits how far its price can rise.
        # An arc that crosses in the other direction limits how far it can fall.
        along = leaves * state * preorder.signs[start]
        both_ways = is_split & (leaves != 0)
        fall, rise = (
            ratio(int(sizes[limiting.argmax()]), denominator) if limiting.any() else None
            for limiting in ((along < 0) | both_ways, (along > 0) | both_ways)
        )
        margins[preorder.arcs.item(start)] = fall, rise
    return margins
