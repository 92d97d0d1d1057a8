"""Which bounds are side constraints: those that no arc of a network can express."""

from collections.abc import Iterator
from typing import NamedTuple

from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.shared_bounds import SharedBounds


def network_throughputs(model: Model) -> SharedBounds | None:
    """The throughputs that are each for one product. Node splitting expresses these."""
    return next((each for each in model.shared_bounds if each.is_of_one_place), None)


def side_bounds(model: Model) -> list[SharedBounds]:
    """The shared bounds that are side constraints. The limits on totals are too, and come next."""
    return [each for each in model.shared_bounds if not each.is_of_one_place]


class SideConstraint(NamedTuple):
    """One side row, as the user stated it."""

    kind: str  # that of a shared bound, or "limit"
    about: str  # its lane, site or mode in words; or the measure
    limit: Exact
    sign: int  # what turns it into "at most"


def side_constraints(model: Model) -> Iterator[SideConstraint]:
    """In the order of the network's side rows."""
    for bounds in side_bounds(model):
        for group, limit in enumerate(bounds.limits):
            about = model.naming.bound_label(bounds, group)
            yield SideConstraint(bounds.kind, about, limit, bounds.sign)
    for measure, limit in model.limits.items():
        yield SideConstraint("limit", measure, limit, model.sign(measure))


def side_loads(plan: PlanData) -> list[Exact]:
    """What a plan has in each side constraint."""
    loads = [load for bounds in side_bounds(plan.model) for load in plan.use_of(bounds)]
    return loads + [plan.totals[measure] for measure in plan.model.limits]


def has_side_constraints(model: Model) -> bool:
    return bool(model.limits or side_bounds(model))


def side_phrase(model: Model) -> str:
    """ "a shared capacity and a fleet"."""
    kinds = [
        "a fleet" if each.kind == "fleet" else f"a shared {each.kind}"
        for each in side_bounds(model)
    ]
    if model.limits:
        kinds.append("a limit")
    return listed(dict.fromkeys(kinds))


def tight_side_constraints(plan: PlanData) -> list[bool]:
    """For each side constraint, whether the plan meets it exactly."""
    limits = [limit for bounds in side_bounds(plan.model) for limit in bounds.limits]
    limits += plan.model.limits.values()
    return [load == limit for load, limit in zip(side_loads(plan), limits, strict=True)]
