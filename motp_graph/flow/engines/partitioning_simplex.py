"""The primal partitioning simplex method, for a network with side rows. See `flow.side`."""

from collections.abc import Iterator

from motp_graph.flow.engines.protocol import Levels, Solution
from motp_graph.flow.side.simplex import SideBasis
from motp_graph.flow.side.walk import walk
from motp_graph.flow.simplex.break_even import Moves
from motp_graph.flow.status import NoOptimum, Status
from motp_graph.formulation.network import Network
from motp_graph.model.progress import Progress


class PartitioningSimplex:
    def __init__(self, network: Network, by_networkx: bool) -> None:
        self.network, self._by_networkx = network, by_networkx

    def solve(self, levels: Levels, start: Solution | None = None) -> Solution:
        try:
            basis = self._optimal_basis(levels, start)
        except NoOptimum as failure:
            return Solution.failed(failure)
        flow = basis.flow()
        return Solution(Status.OPTIMAL, flow, self.network.totals(flow), levels, basis)

    def _optimal_basis(self, levels: Levels, start: Solution | None) -> SideBasis:
        if start is None:
            return SideBasis(self.network, levels, self._by_networkx)
        basis, rest = _copy_of_basis(start), start.levels_to_come(levels)
        if rest is not None and basis.network is self.network:
            basis.refine(rest)
            return basis
        basis.network = self.network
        if basis.is_far(levels[0]):
            return SideBasis(self.network, levels)
        basis.minimise(levels)
        return basis

    def walk(self, start: Solution, progress: Progress) -> Iterator[Moves]:
        return walk(_copy_of_basis(start), progress)


def _copy_of_basis(solution: Solution) -> SideBasis:
    assert isinstance(solution.basis, SideBasis)
    return solution.basis.copy()
