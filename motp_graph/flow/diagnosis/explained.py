"""The error for each way in which a network can have no optimum."""

from collections.abc import Iterator
from contextlib import contextmanager

from motp_graph.flow.diagnosis.conflict import explain_conflict
from motp_graph.flow.diagnosis.cut import explain_cut
from motp_graph.flow.status import Conflict, Cut, NegativeCycle, NoOptimum
from motp_graph.formulation.formulation import Formulation
from motp_graph.model.errors import InfeasibleError, MotpError, UnboundedError
from motp_graph.model.language.messages import Option
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import readable
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import lane_label


def diagnosis(failure: NoOptimum, formulation: Formulation) -> MotpError:
    if isinstance(failure, Cut):
        return _with_hint(explain_cut(failure, formulation), formulation.model)
    if isinstance(failure, Conflict):
        return _with_hint(explain_conflict(failure, formulation), formulation.model)
    assert isinstance(failure, NegativeCycle)
    return _explain_cycle(failure, formulation)


@contextmanager
def explained(formulation: Formulation) -> Iterator[None]:
    """Turn a `NoOptimum` that is raised inside the block into an error that names its cause."""
    try:
        yield
    except NoOptimum as failure:
        raise diagnosis(failure, formulation) from None


def _with_hint(error: InfeasibleError, model: Model) -> InfeasibleError:
    """Suggest the most flow, but only where it surely has a plan: where nothing has to move."""
    has_dues = any(x.minimum or (x.amount and x.rule in ("=", ">=")) for x in model.places)
    if model.max_flow or model.limits or model.lanes.minimum is not None or has_dues:
        return error
    if any(place.opening_stock and place.keeps_stock for place in model.places):
        return error
    hint = Option("max_flow", True), " ships as much as can get through"
    return InfeasibleError(error.message, "; ", *hint)


def _explain_cycle(cycle: NegativeCycle, formulation: Formulation) -> UnboundedError:
    model = formulation.model
    legs = (arc for arc in cycle.arcs if arc < formulation.leg_count)
    lanes = listed((lane_label(formulation.lane(arc)) for arc in legs), most=20)
    if any(arc >= formulation.first_dummy_arc for arc in cycle.arcs):
        return UnboundedError(
            f"no plan is best: ever more can be shipped from {lanes}, and each unit gains; with "
            "the rule >= at both ends, nothing limits the amount"
        )
    if cycle.changes is None:
        return UnboundedError(
            f"no plan is best: ever more can go round {lanes}, each unit gains, and no bound "
            "stops it"
        )
    gains = [
        f"{'raises' if name in model.maximised else 'lowers'} {name} by {readable(-change)}"
        for name, change in zip(model.objectives, cycle.changes, strict=False)
        if change < 0
    ]
    return UnboundedError(
        f"no plan is best: each unit sent round the cycle {lanes} {listed(gains)}, and none of "
        "these lanes has a capacity"
    )
