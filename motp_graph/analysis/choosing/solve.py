"""The optimal plans at one weight."""

from dataclasses import dataclass

from motp_graph.faces.checking import checked
from motp_graph.faces.face import inside
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.flow.simplex.optimise import tie_breaks
from motp_graph.flow.solver import Solver
from motp_graph.intake.finishing import with_max_flow
from motp_graph.model.numbers import Exact
from motp_graph.model.weights import WeightLike, Weights, as_weights, weighted


@dataclass(frozen=True)
class Optimum:
    """The two ends of the set of plans that are optimal at one weight. Both are efficient.

    Attributes
    ----------
    weights : tuple
        The weight on each objective; they sum to 1.
    value : int or Fraction
        The best weighted total, in the sign of the first objective.
    limit_cost, limit_time : Plan
        The optimal plans that are best in the first and in the second objective.
    """

    weights: Weights
    value: Exact
    limit_cost: Plan
    limit_time: Plan

    @property
    def plan(self) -> Plan:
        """An optimal plan. Where several tie, it is the best in the first objective."""
        return self.limit_cost


@checked
def solve(problem: Problem, weight: WeightLike = None, *, max_flow: bool = False) -> Optimum:
    """Minimise (1 − λ)·cost + λ·time, by NetworkX's network simplex.

    Parameters
    ----------
    problem : Problem
    weight : number, str, sequence or mapping
        λ from 0 to 1, such as ``0.8`` or ``"2/3"``; or a weight for each objective, by
        position or name. Leave it out if there is only one objective.
    max_flow : bool
        As for `efficient_curve`.

    Raises
    ------
    InfeasibleError, UnboundedError

    Examples
    --------
    >>> import motp_graph as mg
    >>> optimum = mg.solve(mg.example("warehouses"), weight="2/3")
    >>> optimum.plan
    <Plan: cost 1640, time 910>
    >>> optimum.limit_cost, optimum.limit_time
    (<Plan: cost 1640, time 910>, <Plan: cost 2200, time 630>)
    """
    model = with_max_flow(inside(problem), max_flow)
    weights = as_weights(model.objectives, weight)
    solver, in_order = Solver.of(model), tie_breaks(len(weights))
    optimum = solver.solve([weights])
    ends = (
        solver.solve([weights, *ties], optimum) for ties in (in_order, [*in_order[1:], in_order[0]])
    )
    limit_cost, limit_time = (solver.formulation.plan(end.flow, weights) for end in ends)
    value = model.sense * weighted(weights, limit_cost.scores)
    return Optimum(weights, value, Plan(limit_cost), Plan(limit_time))
