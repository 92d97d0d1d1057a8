"""What makes a model infeasible, and can be seen before any solve."""

from typing import cast

from motp_graph.model.errors import InfeasibleError
from motp_graph.model.language.words import counted, listed
from motp_graph.model.numbers import Exact, readable
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Route, lane_label
from motp_graph.model.tables.places import Place, Role


def refuse_impossible_totals(model: Model) -> None:
    """Rules can ask one side for more than the other has, whatever the lanes."""
    if not model.balance.has_rules:
        return
    for product, rows in zip(model.products or [None], model.place_grid, strict=True):
        places = [model.places[row] for row in rows.ravel().tolist()]
        opening = sum(place.opening_stock for place in places)
        may_stay = model.balance.usual_rule("origin", product) != "="
        least_sent, most_sent = _total_range(model, places, "origin")
        least_taken, most_taken = _total_range(model, places, "destination")
        least_sent += 0 if may_stay else opening
        goods = "" if product is None else f" of {product}"
        if most_taken is not None and least_sent > most_taken:
            raise InfeasibleError(
                f"no feasible plan: the origins must ship {readable(least_sent)}{goods}, but the "
                f"destinations can take only {readable(most_taken)}; give the rule <= to the "
                "origins that may ship less"
            )
        if most_sent is not None and least_taken > most_sent + opening:
            raise InfeasibleError(
                f"no feasible plan: the destinations must get {readable(least_taken)}{goods}, but "
                f"the origins have only {readable(most_sent + opening)}; give the rule <= to the "
                "destinations that may go short"
            )


def refuse_impossible_counts(model: Model) -> None:
    choices, rules = model.choices, model.rules
    places = [choices.rows[at] for at in choices.places]
    forced, allowed = [x.name for x in places if x.least], [x.name for x in places if x.most]
    if rules.max_open is not None and len(forced) > rules.max_open:
        raise InfeasibleError(
            f"no feasible plan: at most {rules.max_open} may be open, but {listed(forced)} must be"
        )
    if rules.min_open is not None and len(allowed) < rules.min_open:
        raise InfeasibleError(
            f"no feasible plan: at least {rules.min_open} must be open, but only "
            f"{counted(len(allowed), 'place')} with a fixed cost can be"
        )
    for rivals in choices.rivals:
        routes = [cast(Route, choices.rows[at].name) for at in rivals if choices.rows[at].least]
        if len(routes) > 1:
            raise InfeasibleError(
                f"no feasible plan has a single source, since {listed(map(lane_label, routes))} "
                "each have a minimum"
            )


def _total_range(model: Model, places: list[Place], role: Role) -> tuple[Exact, Exact | None]:
    own = [place for place in places if place.role == role]
    is_endless = any(model.balance.most(place) is None for place in own)
    return sum(map(model.balance.least, own)), None if is_endless else sum(x.amount for x in own)


def refuse_closed_minimums(model: Model) -> None:
    for leg, minimum in model.legs.minimums().items():
        if model.is_late[leg] or model.legs.capacity_of(leg) == 0:
            names = model.naming.leg(leg)
            cause = f"by the deadline of {names[1]}" if model.is_late[leg] else f"with {names[0]}"
            raise InfeasibleError(
                f"no feasible plan: {lane_label(names)} is closed {cause}, but it must carry at "
                f"least {readable(minimum)}"
            )
