"""Solving from scratch, by NetworkX's network simplex, which is given Python integers only."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np

from motp_graph.flow.simplex.estimate import estimate_reduced
from motp_graph.flow.simplex.optimise import make_feasible, optimise
from motp_graph.flow.simplex.pricing import lowest
from motp_graph.flow.simplex.routes import weighted_values
from motp_graph.flow.simplex.tree import Tree
from motp_graph.formulation.network import Arcs, Flow, Network
from motp_graph.model.column import Integers
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.names import MultiDiGraph
from motp_graph.model.weights import multipliers, weighted

# NetworkX's time grows faster than the arcs, so past this many it gets only the most promising.
_ALL_AT_ONCE = 500


def optimal_tree(
    network: Network, levels: Sequence[Sequence[Exact]], by_networkx: bool
) -> tuple[Tree, Arcs]:
    """Solve from scratch. The levels and the arcs returned are as in `optimise`.

    Without `by_networkx`, this package's own pivots start from an empty tree.
    """
    # Ties that the start leaves open would take thousands of degenerate pivots to break later, so
    # the weights are perturbed. The perturbation for solving is too small to change the optimum,
    # because no cycle gains a whole unit by it. The estimate, in floats, needs a larger one.
    weights = _perturbed(network, levels, Fraction(1, network.node_count))
    shortlist, longlist = _promising(
        network, _perturbed(network, levels, Fraction(1, 4)), by_networkx
    )
    if by_networkx:
        tree = Tree(network, _networkx_start(network, weights, shortlist, longlist))
    else:
        make_feasible(tree := Tree(network, {}), weights, shortlist)
    if not any(make_feasible(tree, weights, arcs) for arcs in (longlist, network.arcs)):
        raise tree.cut()
    optimise(tree, [weights], longlist)
    return tree, optimise(tree, levels)


def _networkx_start(network: Network, weights: Sequence[Exact], arcs: Arcs, more: Arcs) -> Flow:
    """Solve on the shortlist `arcs` with NetworkX, and return the flow.

    NetworkX is faster if its arcs allow a feasible plan. So a few arcs from `more` are added when
    they make that true. The amounts that this leaves no choice about are then taken out.
    """
    tree, is_feasible, forced = Tree(network, {}), False, {}
    if more is not arcs and not network.has_capacities:
        is_feasible = any(make_feasible(tree, None, each) for each in (arcs, more))
    if is_feasible:
        forced = tree.flow()
        arcs = _on_cycles(more.take(np.isin(more.ids, np.append(arcs.ids, list(forced)))))
        network = _without_flow(network, forced := _but(forced, arcs))
    values, _ = weighted_values(network, weights, arcs)
    try:
        return forced | networkx_flow(network, arcs, values, may_fall_short=not is_feasible)
    except nx.NetworkXUnbounded:
        return {}  # the pivots will meet the cycle, and can name it


def _on_cycles(arcs: Arcs) -> Arcs:
    """Drop the arcs of leaves, again and again. Every feasible flow has the same amount on them."""
    nodes = int(max(arcs.tails.max(initial=0), arcs.heads.max(initial=0))) + 1
    rows, tails, heads = np.arange(len(arcs)), arcs.tails, arcs.heads
    while True:
        is_inner = np.bincount(tails, minlength=nodes) + np.bincount(heads, minlength=nodes) > 1
        if (is_kept := is_inner[tails] & is_inner[heads]).all():
            return arcs.take(rows)
        rows, tails, heads = rows[is_kept], tails[is_kept], heads[is_kept]


def _but(flow: Flow, arcs: Arcs) -> Flow:
    left_out = set(arcs.ids.tolist())
    return {arc: units for arc, units in flow.items() if arc not in left_out}


def _without_flow(network: Network, flow: Flow) -> Network:
    balance = list(network.balance)
    for arc, units in flow.items():
        tail, head = network.ends(arc)
        balance[tail] -= units
        balance[head] += units
    return replace(network, balance=balance)


def _perturbed(network: Network, levels: Sequence[Sequence[Exact]], most: Fraction) -> list[Exact]:
    """Add a little of the second level of weights to the first.

    The addition changes no arc's value by as much as `most` times the first level's unit.
    """
    first = levels[0]
    following = next((each for each in levels if any(each) and list(each) != list(first)), first)
    largest = [ratio(column.largest + 1, column.denominator) for column in network.columns]
    unit = Fraction(1, multipliers(first, network.columns)[1])
    step = most * unit / weighted([max(weight, -weight) for weight in following], largest)
    return [weight + step * other for weight, other in zip(first, following, strict=True)]


def _promising(network: Network, weights: Sequence[Exact], by_networkx: bool) -> tuple[Arcs, Arcs]:
    """Return a shortlist of arcs that are likely to be used, and a longer list that includes it."""
    arcs, nodes = network.arcs, network.node_count
    is_sparse = len(arcs) <= 12 * nodes and not by_networkx
    if len(arcs) <= _ALL_AT_ONCE or is_sparse:
        return arcs, arcs
    factors = [float(weight / max(weights)) for weight in weights]
    scores = estimate_reduced(network, factors)
    rows = lowest(scores, 6 * nodes)
    return arcs.take(rows[lowest(scores[rows], nodes)]), arcs.take(rows)


def networkx_flow(network: Network, arcs: Arcs, values: Integers, may_fall_short: bool) -> Flow:
    graph: MultiDiGraph = nx.MultiDiGraph()
    graph.add_nodes_from(
        (node, {"demand": -net}) for node, net in enumerate(network.balance) if net
    )
    edges = list(zip(arcs.tails.tolist(), arcs.heads.tolist(), arcs.ids.tolist(), strict=True))
    weights = values.tolist()
    for (tail, head, arc), weight in zip(edges, weights, strict=True):
        graph.add_edge(tail, head, arc, weight=weight, capacity=network.capacity(arc))

    if min(weights, default=0) < 0 and np.isin(arcs.heads, arcs.tails).any():
        # On some negative cycles NetworkX's simplex never returns, so look for one first.
        uncapped = graph.copy()
        uncapped.remove_edges_from(edge for edge in edges if network.capped[edge[2]])
        if nx.negative_edge_cycle(uncapped):
            raise nx.NetworkXUnbounded

    # What the arcs cannot carry goes through an artificial node, at a price above that of any path.
    artificial, penalty = network.node_count, sum(map(abs, weights)) + 1
    graph.add_edge(artificial, artificial)  # NetworkX refuses a graph with no edges
    if may_fall_short:
        for node, net in enumerate(network.balance):
            if net > 0:
                graph.add_edge(node, artificial, weight=penalty)
            elif net < 0:
                graph.add_edge(artificial, node, weight=penalty)

    _, flows = nx.network_simplex(graph)
    return {arc: units for tail, head, arc in edges if (units := flows[tail][head][arc])}
