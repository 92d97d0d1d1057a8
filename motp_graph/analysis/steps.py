"""The simplex method one pivot at a time, as records for a lesson."""

from collections.abc import Iterator
from dataclasses import dataclass

from motp_graph.analysis.bases import tableau_at
from motp_graph.analysis.basis import Basis, Cell, Tableau
from motp_graph.analysis.starts import Start, starting_tree
from motp_graph.flow.network import Network
from motp_graph.flow.pricing import Pricing
from motp_graph.flow.simplex import tie_breaks
from motp_graph.flow.solver import optimal_tree
from motp_graph.flow.spanning import spanning
from motp_graph.flow.tree import Tree
from motp_graph.flow.watch import Trade
from motp_graph.model.checking import checked
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.problem import Problem
from motp_graph.model.weights import WeightLike
from motp_graph.model.words import listed


@dataclass(frozen=True)
class Step:
    """A basis, and the pivot that leads to the next step's. The last step has no pivot.

    Attributes
    ----------
    basis : Basis
    entering, leaving : tuple or None
        The cells that join and leave the tree.
    cycle : tuple of (cell, sign)
        The cycle that the entering cell closes, starting with it; +1 gains and −1 loses.
    amount : int or Fraction
        What moves round the cycle.
    """

    basis: Basis
    entering: Cell | None = None
    cycle: tuple[tuple[Cell, int], ...] = ()
    amount: Exact = 0
    leaving: Cell | None = None


@checked
def simplex_steps(
    problem: Problem, weight: WeightLike = None, start: Start = "northwest"
) -> Iterator[Step]:
    """The transportation simplex (MODI) at one weight, from a textbook start to an optimum.

    The cell with the most negative reduced cost enters. If a basis ever comes round again,
    the first negative cell enters instead (Bland's rule), which cannot cycle.

    Parameters
    ----------
    problem : Problem
    weight
        As for `solve`.
    start : {"northwest", "least-cost", "vogel"}

    Examples
    --------
    >>> import motp_graph as mg
    >>> [step.basis.value for step in mg.simplex_steps(mg.example("warehouses"), weight=0)]
    [2440, 1740, 1540, 1260]
    """
    tableau = tableau_at(problem, weight)
    return _descend(tableau, starting_tree(tableau, start))


@checked
def curve_steps(problem: Problem) -> Iterator[Step]:
    """The pivots that carry one tree of lanes along the whole curve.

    Each step's basis is at the weight where its entering lane's reduced cost reaches 0.

    Examples
    --------
    >>> import motp_graph as mg
    >>> step = next(mg.curve_steps(mg.example("warehouses")))
    >>> step.basis.weights[1], step.entering, step.leaving
    (Fraction(1, 2), ('W1', 'M3', 'rail'), ('W1', 'M3', 'highway'))
    """
    if len(problem.objectives) != 2:
        raise InputError(f"a curve has two objectives, but there is {listed(problem.objectives)}")
    network, levels = Network.of(problem), tie_breaks(2)
    return _walk(spanning(optimal_tree(network, levels)[0], levels, network.arcs))


def _descend(tableau: Tableau, tree: Tree) -> Iterator[Step]:
    arcs, seen, has_cycled = tableau.arcs, set(), False
    while True:
        reduced = Pricing(tree, tableau.weights).exact(arcs) * tree.side[arcs.ids]
        if reduced.min(initial=0) >= 0:
            yield Step(Basis(tableau, tree.arcs(), tree.flow()))
            return
        key = frozenset(tree.arcs()), frozenset(tree.full)
        has_cycled |= key in seen
        seen.add(key)
        row = (reduced < 0).argmax() if has_cycled else reduced.argmin()
        yield _pivot(tableau, tree, arcs.ids.item(row))


def _walk(tree: Tree) -> Iterator[Step]:
    network = tree.network
    while True:
        trades = {arc: Trade.of(tree, arc) for arc in network.arcs.ids.tolist()}
        # Ties go to the first lane, which is Bland's rule.
        weight, entering = min(
            (
                (trade.weight(network.columns), arc)
                for arc, trade in trades.items()
                if trade.saving > 0
            ),
            default=(1, None),
        )
        tableau = Tableau(network, (1 - weight, weight), is_of_curve=True)
        if entering is None:
            yield Step(Basis(tableau, tree.arcs(), tree.flow()))
            return
        yield _pivot(tableau, tree, entering)


def _pivot(tableau: Tableau, tree: Tree, entering: int) -> Step:
    """Pivot the tree, with the first of the blocking arcs leaving, and record it."""
    basis, cycle = Basis(tableau, tree.arcs(), tree.flow()), tree.cycle(entering)
    _, leaving = min((tableau.network.spare(basis.flow, arc, sign), arc) for arc, sign in cycle)
    pivot = tree.pivot(entering, leaving)
    return Step(
        basis,
        tableau.cell(entering),
        tuple((tableau.cell(arc), sign) for arc, sign in cycle),
        ratio(pivot.amount, tableau.network.scale),
        tableau.cell(leaving),
    )
