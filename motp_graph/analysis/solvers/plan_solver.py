"""Every rule for choosing a plan asks one of two solvers, which answer the same questions."""

from typing import TypeAlias

from motp_graph.analysis.designs.design_solver import DesignSolver
from motp_graph.analysis.solvers.weighted_solver import WeightedSolver
from motp_graph.model.progress import Progress, silent
from motp_graph.model.tables.model import Model

PlanSolver: TypeAlias = WeightedSolver | DesignSolver


def solver_for(model: Model, progress: Progress = silent, solves: int = 1) -> PlanSolver:
    """`solves` is the number of questions to come, among which a time limit is shared."""
    if model.needs_design:
        return DesignSolver(model, progress, solves)
    return WeightedSolver(model, progress)
