"""Merging the values that several tables give into one row for each lane."""

from typing import NamedTuple

import numpy as np

from motp_graph.files.options import check_size
from motp_graph.files.sheets.joining.lanes.values import LaneValues, ValueColumn, Where
from motp_graph.intake.notes import Part
from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed
from motp_graph.model.tables.lanes import MAX_LANES, Lanes
from motp_graph.model.tables.names import lane_label


class _Keyed(NamedTuple):
    """One measure or bound from all the tables. Each lane has one integer as its key."""

    keys: Indices
    order: Indices
    numbers: Column
    is_blank: Mask
    where: Where

    def rows_of(self, keys: Indices) -> tuple[Indices, Mask]:
        """Return the row of each of these lanes, and whether the lane was found."""
        if len(keys) == len(self.keys) and (keys == self.keys).all():
            return np.arange(len(keys)), np.ones(len(keys), bool)
        found = np.searchsorted(self.keys, keys, sorter=self.order)
        rows = self.order[np.minimum(found, len(self.keys) - 1)]
        return rows, self.keys[rows] == keys


def merged_lanes(lane_values: LaneValues, where: str) -> Lanes:
    measures = lane_values.measures
    missing = [name for name in measures.needed if name not in lane_values.readings]
    if missing:
        raise InputError(f"{where}: no lane has a {missing[0]}")
    keyed = {name: _keyed(readings, lane_values) for name, readings in lane_values.readings.items()}
    lead_name = measures.needed[0]
    lead = keyed[lead_name]
    is_open = ~lead.is_blank
    aligned: dict[str, tuple[Column, Mask]] = {}
    for name, each in keyed.items():
        rows, is_given = each.rows_of(lead.keys)
        aligned[name] = each.numbers.take(rows), is_given & ~each.is_blank[rows]
        if name in measures.needed:
            _refuse_first(
                lead, ~is_given & ~lead.is_blank, f"has a {lead_name} but no {name}", lane_values
            )
            is_open = is_open & aligned[name][1]
        if name in lane_values.fixed_terms:
            is_open = is_open & ~(is_given & each.is_blank[rows])
        if name not in measures.optional:
            is_stray = ~lead.rows_of(each.keys)[1] & ~each.is_blank
            if name in lane_values.fixed_terms:
                is_stray &= each.numbers.rough != 0
            _refuse_first(each, is_stray, f"has a {name} but no {lead_name}", lane_values)

    values = {name: aligned[name][0] for name in measures.needed}
    for name in measures.optional:
        if name in aligned and aligned[name][1][is_open].all():
            values[name] = aligned[name][0]
        elif name in aligned:
            lane_values.notes.left_out.append(Part(f"the {name}, as some lanes have none", where))
    bounds = {
        name: Column(np.where(is_given, numbers.numerators(), 0), numbers.denominator)
        for name, (numbers, is_given) in aligned.items()
        if name in ("capacity", "minimum", *lane_values.fixed_terms)
    }
    if "minimum" in bounds:
        is_bound = bounds["minimum"].rough != 0
        _refuse_first(lead, is_bound & ~is_open, "is closed, but has a minimum", lane_values)
    tails, heads, modes, products = np.unravel_index(lead.keys, _shape(lane_values))
    lanes = Lanes(
        tails,
        heads if lane_values.options.transship else heads + len(lane_values.origins.entries),
        modes,
        tuple(entry.value for entry in lane_values.modes.entries),
        values,
        bounds.get("minimum"),
        bounds.get("capacity"),
        aligned["capacity"][1] if "capacity" in aligned else None,
        products - 1,
        {name: bounds[name] for name in lane_values.fixed_terms if name in bounds},
    )
    lanes.check_bounds(lead.where)
    if not is_open.any():
        raise InputError(f"{where}: every lane is closed")
    return lanes.take(is_open)


def _shape(lane_values: LaneValues) -> tuple[int, ...]:
    products = len(lane_values.products.entries) if lane_values.products else 1
    return (
        len(lane_values.origins.entries),
        len(lane_values.destinations.entries),
        len(lane_values.modes.entries),
        products,
    )


def _without_covered_blanks(
    readings: list[ValueColumn], lane_values: LaneValues
) -> list[ValueColumn]:
    """Drop a closed cell of one grid if another grid gives the same lane."""
    if len(readings) < 2 or not any(each.is_blank.any() for each in readings):
        return readings
    keys = [np.ravel_multi_index(each[:4], _shape(lane_values)) for each in readings]
    kept = []
    for at, each in enumerate(readings):
        others = [
            keys[n] if n < at else keys[n][~x.is_blank] for n, x in enumerate(readings) if n != at
        ]
        rows = np.flatnonzero(~(each.is_blank & np.isin(keys[at], np.concatenate(others))))
        kept.append(each.take(rows) if len(rows) < len(keys[at]) else each)
    return kept


def _keyed(readings: list[ValueColumn], lane_values: LaneValues) -> _Keyed:
    readings = _without_covered_blanks(readings, lane_values)
    starts = np.cumsum([0, *(len(each.tails) for each in readings)])

    def where(row: int) -> str:
        table = int(np.searchsorted(starts, row, side="right")) - 1
        return readings[table].where(row - int(starts[table]))

    check_size(where(0), "lanes", int(starts[-1]), MAX_LANES)
    keys = np.concatenate(
        [np.ravel_multi_index(each[:4], _shape(lane_values)) for each in readings]
    )
    order = np.argsort(keys, kind="stable")
    numbers = Column.joined([each.numbers for each in readings])
    keyed = _Keyed(
        keys, order, numbers, np.concatenate([each.is_blank for each in readings]), where
    )
    is_repeat = np.zeros(len(keys), bool)
    is_repeat[order[1:]] = np.diff(keys[order]) == 0
    if is_repeat.any():
        first = int(np.argmax(keys == keys[is_repeat.argmax()]))
        rows = [first, int(is_repeat.argmax())]
        table = int(np.searchsorted(starts, first, side="right")) - 1
        others = readings[table].others if rows[1] < starts[table + 1] else []
        within = [row - starts[table] for row in rows]
        differing = [each.label for each in others if len(set(each.cells[within].texts())) > 1]
        cause = f"is given twice, first in {where(first)}; " + (
            f"the rows differ in {listed(differing)}, but a lane has one value for each unit"
            if any(differing)
            else "keep one, or give each its own mode"
        )
        _refuse_first(keyed, is_repeat, cause, lane_values)
    return keyed


def _refuse_first(keyed: _Keyed, is_faulty: Mask, cause: str, lane_values: LaneValues) -> None:
    if is_faulty.any():
        row = int(is_faulty.argmax())
        tail, head, mode, product = np.unravel_index(keyed.keys[row], _shape(lane_values))
        origin, destination = (
            lane_values.origins.entries[tail],
            lane_values.destinations.entries[head],
        )
        carried = (
            lane_values.products.entries[product].value
            if lane_values.products and product
            else None
        )
        lane = lane_label(
            (origin.value, destination.value, lane_values.modes.entries[mode].value, carried)
        )
        raise InputError(f"{keyed.where(row)}: the lane {lane} {cause}")
