"""The amount that every plan of a problem delivers, which turns an average into a total."""

from dataclasses import replace

from motp_graph.analysis.solvers.plan_solver import solver_for
from motp_graph.intake.what_if.limits import varying_amount
from motp_graph.model.numbers import Exact
from motp_graph.model.tables.model import Model

_SHARE_OF_TIME = 0.25  # since the search for what was asked comes after this one


def delivered_amount(model: Model) -> Exact:
    """With the most flow it takes a solve. Limits on totals do not lessen that amount."""
    if model.balance.delivered is not None:
        return model.balance.delivered
    may_take_more = any(x.role == "destination" and x.rule == ">=" for x in model.places)
    if not model.max_flow or may_take_more:
        raise varying_amount()
    effort = model.effort._replace(time_limit=model.effort.time_limit * _SHARE_OF_TIME)
    solver = solver_for(replace(model, limits={}, objectives=model.objectives[:1], effort=effort))
    return solver.best_in(model.objectives[0]).delivered
