"""What a whole unit more or less of an amount or a bound does to the optimal total.

A dual price would not be enough, because it may hold for less than one unit, or on one side only.
"""

from dataclasses import dataclass, replace
from functools import cached_property

from motp_graph.flow.solver import Solver, shifted_optimum
from motp_graph.formulation.formulate import formulate_elastic
from motp_graph.formulation.shifts import amount_shifts, bound_shift, can_shift
from motp_graph.model.errors import InfeasibleError, UnboundedError
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name
from motp_graph.model.weights import weighted


@dataclass(frozen=True, eq=False)
class BothSides:
    """The exact figures on each side of every shadow price."""

    model: Model
    rates: list[Exact]
    sign: int  # what turns a score into the total that the user sees

    @cached_property
    def values(self) -> list[dict[Name, Exact | None]]:
        """By node: what one more unit adds, and then what one unit less takes away."""
        elastic = formulate_elastic(self.model)
        optimum, sides = shifted_optimum(elastic, self.rates), []
        for step in (1, -1):
            changes = []
            for row, shift in enumerate(amount_shifts(elastic, step)):
                if can_shift(elastic, self.model.places[row], step):
                    changes.append(None if shift is None else optimum.change(shift))
                else:
                    changes.append(self._by_solving_again(row, step))
            signed = (None if change is None else self.sign * step * change for change in changes)
            sides.append(dict(zip(self.model.naming.nodes, signed, strict=True)))
        return sides

    def _by_solving_again(self, row: int, step: int) -> Exact | None:
        """For a change that turns the rule on balance round, where some places have their own."""
        places, old = list(self.model.places), self.model.places[row]
        if old.amount + step < 0:
            return None
        role = "destination" if old.role == "hub" else old.role
        places[row] = replace(old, role=role, amount=old.amount + step)
        changed = replace(self.model, places=tuple(places))
        if changed.balance.least(places[row]) > places[row].amount:
            return None
        try:
            return ratio(_least_total(changed, self.rates) - self._present_total)
        except (InfeasibleError, UnboundedError):
            return None

    @cached_property
    def _present_total(self) -> Exact:
        return _least_total(self.model, self.rates)


def _least_total(model: Model, rates: list[Exact]) -> Exact:
    solver = Solver.of(model)
    return weighted(rates, solver.formulation.plan(solver.solve([rates]).flow).scores)


def bound_worth(plan: PlanData, rates: list[Exact]) -> dict[str, dict[Name, Exact]]:
    """What one more unit of each throughput and of each fleet would save, by kind and name.

    A bound is left out if the priorities could then not be served within the limits on totals.
    """
    model = plan.model
    worth: dict[str, dict[Name, Exact]] = {"throughput": {}, "fleet": {}}
    tight = []
    for shared in model.shared_bounds:
        if shared.kind in worth:
            for group, load in enumerate(plan.use_of(shared)):
                key = model.naming.bound_key(shared, group)
                worth[shared.kind][key] = 0
                if load == shared.limits[group]:
                    tight.append((shared, group, key))
    if not tight:
        return worth

    elastic = formulate_elastic(model)
    optimum = shifted_optimum(elastic, rates)
    for shared, group, key in tight:
        change = optimum.change(bound_shift(elastic, shared, group))
        if change is None:
            del worth[shared.kind][key]
        else:
            worth[shared.kind][key] = -change
    return worth
