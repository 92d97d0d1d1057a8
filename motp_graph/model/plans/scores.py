"""What each unit of a plan adds to a score, with the charges of the places.

The supply that a place uses is what leaves it, less what comes in. So its production charge is
added to every leg and holding out of it, and taken off every one into it.
"""

from typing import NamedTuple

from motp_graph.model.column import Column
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.places import Place


class UnitScores(NamedTuple):
    on_legs: Column
    on_holdings: Column
    left_over: Column | None  # for a unit of each place's supply unused, or of its demand unmet


def unit_scores(model: Model, measure: str) -> UnitScores:
    places, legs, sign = model.places, model.legs, model.sign(measure)
    on_legs, left_over = legs.values[measure], None
    if f"handling {measure}" in model.term_columns:
        handling = Column.of([place.charge("handling", measure) for place in places])
        on_legs = on_legs.plus(handling.take(legs.heads))
    if f"production {measure}" in model.term_columns:
        production = Column.of([_production(place, measure) for place in places])
        on_legs = on_legs.plus(production.take(legs.tails))
        on_legs = on_legs.plus(production.take(legs.heads).negated())
    if {f"shortage {measure}", f"storage {measure}"} & set(model.term_columns):
        left_over = Column.of([sign * place.left_over_charge(measure) for place in places])

    on_holdings = []
    for row, next_row, _ in model.holdings:
        charge = _production(places[row], measure)
        if next_row is not None:
            charge += places[row].charge("holding", measure) - _production(
                places[next_row], measure
            )
        on_holdings.append(sign * charge)
    return UnitScores(on_legs.negated() if sign < 0 else on_legs, Column.of(on_holdings), left_over)


def constant_score(model: Model, measure: str) -> Exact:
    """What every plan adds to a score beside its units.

    That is the charges of its design, less the production of opening stock, which leaves a place
    without being made.
    """
    total = model.choices.total(model.counts or {}, measure)
    if "opening stock" in model.term_columns:
        total -= sum(place.opening_stock * _production(place, measure) for place in model.places)
    return ratio(model.sign(measure) * total)


def _production(place: Place, measure: str) -> Exact:
    return place.charge("production", measure) if place.role == "origin" else 0
