"""The way into `flow`: it formulates a model, chooses the engine, and explains any failure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from motp_graph.flow.diagnosis.explained import diagnosis, explained
from motp_graph.flow.engines.network_simplex import NetworkSimplex, tree_basis
from motp_graph.flow.engines.networkx_alone import NetworkXAlone
from motp_graph.flow.engines.partitioning_simplex import PartitioningSimplex
from motp_graph.flow.engines.protocol import Engine, Levels, ParametricEngine, Solution
from motp_graph.flow.engines.warm_simplex import WarmSimplex
from motp_graph.flow.sensitivity.shifted_network import ShiftedNetwork
from motp_graph.flow.sensitivity.shifted_partition import ShiftedPartition
from motp_graph.flow.side.duals import RowPrices, side_duals
from motp_graph.flow.simplex.break_even import Moves
from motp_graph.flow.simplex.duals import Duals, tree_duals
from motp_graph.flow.simplex.tree import Tree
from motp_graph.flow.simplex.warm_start import WorkingTree
from motp_graph.flow.tiers import with_tiers_settled
from motp_graph.formulation.formulate import formulate
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.network import Network
from motp_graph.formulation.side_bounds import has_side_constraints
from motp_graph.model.column import Column
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.progress import Progress
from motp_graph.model.tables.model import Model

_MOST_FOR_NETWORKX = 1000  # places
_MOST_COPIES_FOR_NETWORKX = 5000  # of places, one for each product and period

# "check" asks for an engine that shares no code with the walk, and "many" for one that suits
# thousands of solves. Where there is no such engine for a network, the usual one serves.
Purpose: TypeAlias = Literal["usual", "check", "many"]


def uses_networkx(model: Model) -> bool:
    """Whether NetworkX finds the first tree. On more places it is slow, so it must be asked for.

    It must also be asked for within a design, since a search solves thousands of those.
    """
    is_small = (
        len(model.sites) <= _MOST_FOR_NETWORKX and len(model.places) <= _MOST_COPIES_FOR_NETWORKX
    )
    return model.solver == "networkx" or (is_small and model.design is None)


def usual_engine(network: Network, by_networkx: bool) -> ParametricEngine:
    if len(network.side_rows):
        return PartitioningSimplex(network, by_networkx)
    return NetworkSimplex(network, by_networkx)


def engine_for(network: Network, purpose: Purpose, by_networkx: bool) -> Engine:
    if not len(network.side_rows):
        if purpose == "check":
            return NetworkXAlone(network)
        if purpose == "many" and WorkingTree.suits(network):
            return WarmSimplex(network, by_networkx)
    return usual_engine(network, by_networkx)


def presolved(model: Model) -> Formulation:
    """The formulation, with its priorities settled where that leaves a plain network."""
    formulation = formulate(model)
    network = formulation.network
    if not network.tiers or len(network.side_rows):
        return formulation
    with explained(formulation):
        return replace(formulation, network=with_tiers_settled(network, uses_networkx(model)))


class Solver:
    """Solves one formulation at any weights. Where there is no optimum, it raises the reason."""

    def __init__(self, formulation: Formulation, purpose: Purpose = "usual") -> None:
        self.formulation, self.network = formulation, formulation.network
        self._by_networkx = uses_networkx(formulation.model)
        self._engine = engine_for(self.network, purpose, self._by_networkx)

    @staticmethod
    def of(model: Model, purpose: Purpose = "usual") -> "Solver":
        return Solver(presolved(model), purpose)

    def with_columns(self, columns: tuple[Column, ...]) -> "Solver":
        """A solver of other objectives, which can start from this one's solutions."""
        return Solver(replace(self.formulation, network=replace(self.network, columns=columns)))

    def solve(self, levels: Levels, start: Solution | None = None) -> Solution:
        solution = self._engine.solve(levels, start)
        if solution.failure is not None:
            raise diagnosis(solution.failure, self.formulation)
        return solution

    def solve_near(self, levels: Levels, start: Solution) -> Solution:
        """As `solve`, but from scratch if that is likely to be quicker."""
        is_far = isinstance(self._engine, NetworkSimplex) and self._engine.is_far(start, levels[0])
        return self.solve(levels, None if is_far else start)

    def improve(self, levels: Levels, start: Solution) -> Solution | None:
        """A good flow near the start, if the engine has a way that is much quicker than `solve`."""
        if not isinstance(self._engine, NetworkSimplex):
            return None
        with explained(self.formulation):
            return self._engine.improve(levels, start)

    def walk(self, start: Solution, progress: Progress) -> Iterator[Moves]:
        """The pivots along the curve, from the fastest of the cheapest flows."""
        with explained(self.formulation):
            yield from usual_engine(self.network, self._by_networkx).walk(start, progress)

    def tree(self, levels: Levels) -> Tree:
        """An optimal spanning tree, of a network whose basis is one."""
        return tree_basis(self.solve(levels)).tree


def duals_of(plan: PlanData, rates: list[Exact]) -> tuple[Formulation, Duals]:
    """The prices under which a plan is optimal at these rates."""
    formulation = formulate(plan.model)
    with explained(formulation):
        if len(formulation.network.side_rows) or formulation.network.tiers:
            return formulation, side_duals(formulation, plan, rates)
        return formulation, tree_duals(formulation, plan, rates)


def shifted_optimum(
    elastic: Formulation, rates: Sequence[Exact]
) -> ShiftedNetwork | ShiftedPartition:
    """What tells how the least weighted total changes with each shift."""
    with explained(elastic):
        if len(elastic.network.side_rows):
            return ShiftedPartition(elastic.network, rates)
        return ShiftedNetwork(elastic.network, rates, uses_networkx(elastic.model))


def row_prices(model: Model) -> RowPrices | None:
    """What suggests prices for the side constraints, if there are any."""
    if not has_side_constraints(model):
        return None
    return RowPrices(formulate(model))
