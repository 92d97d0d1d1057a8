"""One more or one less unit of an amount or a bound, as a change to an elastic formulation."""

from collections import Counter
from collections.abc import Iterator

from motp_graph.formulation.formulate import dummy_side, has_a_dummy_for_each_side
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.network import Shift
from motp_graph.formulation.side_bounds import side_bounds
from motp_graph.model.numbers import Exact
from motp_graph.model.tables.places import Place, Role
from motp_graph.model.tables.shared_bounds import SharedBounds

_SIGNS: dict[Role, int] = {"origin": 1, "destination": -1}


def can_shift(elastic: Formulation, place: Place, step: int) -> bool:
    """Whether the formulation's arcs still serve, with `step` added to this place's amount."""
    model = elastic.model
    if has_a_dummy_for_each_side(model):
        return True
    before = model.balance.surpluses[place.product]
    after = before + (step if place.role == "origin" else -step)
    keeps_rules = model.max_flow or before * after > 0
    return keeps_rules and (place.product, dummy_side(place)) in elastic.dummies


def amount_shifts(elastic: Formulation, step: int) -> Iterator[Shift | None]:
    """For each place, its amount with `step` added. None unless `can_shift` and it can have that.

    A hub's amount is a demand. The rule on balance holds for the new totals.
    """
    model, scale = elastic.model, elastic.network.scale
    own_arcs = {row: arc for arc, row in enumerate(elastic.dummy_places, elastic.first_dummy_arc)}
    for row, place in enumerate(model.places):
        side = 1 if place.role == "origin" else -1
        before = model.balance.surpluses[place.product]
        after = before + side * step
        may_fall_short = side * after > 0
        if not has_a_dummy_for_each_side(model):
            may_fall_short = row in own_arcs and place.rule != ">="
        is_too_little = place.amount + step < (place.minimum if may_fall_short else 0)
        if is_too_little or not can_shift(elastic, place, step):
            yield None
            continue
        balances = Counter({row: side * step * scale})
        for role, sign in _SIGNS.items():
            if growth := _excess(after, sign) - _excess(before, sign):
                balances[elastic.dummies[place.product, role]] -= int(sign * growth * scale)
        if may_fall_short:
            room = place.amount - place.minimum  # below 0 only at a hub
            yield Shift(balances, {own_arcs[row]: int((room + step - max(room, 0)) * scale)})
        else:
            yield Shift(balances)


def _excess(surplus: Exact, side: int) -> Exact:
    """How much the origins (side 1) leave unused, or the destinations (side −1) go short."""
    return max(side * surplus, 0)


def bound_shift(elastic: Formulation, bounds: SharedBounds, group: int) -> Shift:
    """One more unit of a throughput or of a fleet."""
    unit = elastic.network.scale
    if bounds.is_of_one_place:
        return Shift(capacities={elastic.first_split_arc + group: unit})
    families = side_bounds(elastic.model)
    earlier = sum(len(each.limits) for each in families[: families.index(bounds)])
    return Shift(limits={earlier + group: unit})
