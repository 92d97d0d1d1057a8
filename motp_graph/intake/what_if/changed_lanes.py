"""The table of lanes after a change."""

from dataclasses import replace

import numpy as np

from motp_graph.intake.what_if.change import Change
from motp_graph.intake.what_if.subjects import chosen_lanes
from motp_graph.model.column import Column, Mask, weighted_sum
from motp_graph.model.errors import InputError
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import lane_label
from motp_graph.model.tables.rate_card import with_rates, without_rates


def with_changed_lanes(model: Model, change: Change) -> Model:
    """A change of a value is of the whole value. What a distance adds is worked out again."""
    is_chosen = chosen_lanes(model, change.subject)
    if change.column != "distance":
        return replace(model, lanes=changed_lanes(model, is_chosen, change))
    own = without_rates(model)
    lanes = changed_lanes(own, is_chosen, change)
    if model.has_rate_card and (lanes.values["distance"].rough[is_chosen] < 0).any():
        raise InputError("a distance would be negative")
    return with_rates(replace(own, lanes=lanes))


def changed_lanes(model: Model, is_chosen: Mask, change: Change) -> Lanes:
    lanes, column = model.lanes, change.column
    zeros = Column(np.zeros(len(lanes), np.int64))
    if column in lanes.values:
        if change.shift is None:
            raise InputError(f"every lane needs a {column}; a capacity of 0 closes one")
        values = {**lanes.values, column: _altered(lanes.values[column], is_chosen, change)}
        return replace(lanes, values=values)
    if column == "capacity":
        capped = np.zeros(len(lanes), bool) if lanes.capped is None else lanes.capped
        if change.factor and not (is_chosen := is_chosen & capped).any():
            raise InputError("there is no capacity to alter")
        capacity = _altered(lanes.capacity or zeros, is_chosen, change)
        capped = np.where(is_chosen, change.shift is not None, capped)
        lanes = replace(lanes, capacity=capacity, capped=capped)
    elif column == "minimum":
        lanes = replace(lanes, minimum=_altered(lanes.minimum or zeros, is_chosen, change))
    else:
        old = lanes.terms.get(column, zeros)
        if change.is_percentage and not old.rough[is_chosen].any():
            raise InputError(f"there is no {column} to alter")
        lanes = replace(lanes, terms={**lanes.terms, column: _altered(old, is_chosen, change)})
    lanes.check_bounds(lambda row: lane_label(model.naming.lane(row)))
    return lanes


def _altered(column: Column, is_chosen: Mask, change: Change) -> Column:
    shift = (change.shift or 0) * column.denominator
    finer = change.factor.denominator * shift.denominator
    old, mask = column.numerators(), is_chosen.astype(np.int64)
    factors = [finer, int((change.factor - 1) * finer), int(shift * finer)]
    return Column(weighted_sum(factors, [old, old * mask, mask]), column.denominator * finer)
