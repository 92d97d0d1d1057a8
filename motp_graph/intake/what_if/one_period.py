"""One period of a problem, as a problem of its own."""

from dataclasses import replace

from motp_graph.model.errors import InputError, unknown, warn
from motp_graph.model.language.words import counted
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import Place, term_in


def period_named(model: Model, name: Name) -> Name:
    """The name may be the text of the period, in any case."""
    if not model.periods:
        raise InputError(f"the problem has no periods, so it has no {name}")
    by_text = {str(period).casefold(): period for period in model.periods}
    period = name if name in model.periods else by_text.get(str(name).casefold())
    if period is None:
        raise unknown("period", name, model.periods)
    return period


def in_period(model: Model, name: Name) -> Model:
    period = period_named(model, name)
    is_late = model.lanes.leads() > 0
    if is_late.any():
        lanes = counted(int(is_late.sum()), "lane")
        warn(
            f"within {period} alone, nothing can arrive by a lane with a lead; that closes {lanes}"
        )
    is_fixed = any(x.startswith("fixed ") for x in (*model.term_columns, *model.lanes.terms))
    if is_fixed and model.periods[1:]:
        warn(
            f"within {period} alone, each fixed cost is paid in full, though it is for all "
            f"{len(model.periods)} periods"
        )
    places = tuple(_without_periods(place) for place in model.places if place.period == period)
    return replace(model, places=places, lanes=model.lanes.take(~is_late))


def _without_periods(place: Place) -> Place:
    terms = {x: cell for x, cell in place.terms.items() if term_in(x).matters_at != "stock"}
    return replace(place, period=None).with_terms(terms)
