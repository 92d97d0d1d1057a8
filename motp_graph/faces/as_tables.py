"""A problem as rows of plain Python values."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from motp_graph.faces.tabular import Record
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE
from motp_graph.intake.from_tables.model import stated_gains
from motp_graph.intake.from_tables.table import is_empty
from motp_graph.intake.wording.measures import choose_measures
from motp_graph.intake.wording.vocabulary import MEASURES
from motp_graph.model.errors import InputError
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import KINDS, rate_columns
from motp_graph.model.tables.names import LANE_NAMES, NO_MODE
from motp_graph.model.tables.rate_card import without_rates


def lane_figures(model: Model, row: int) -> Record:
    lanes = model.lanes
    figures: Record = {name: lanes.values[name][row] for name in model.measures}
    if lanes.capacity is not None:
        figures["capacity"] = lanes.capacity_of(row)
    if lanes.minimum is not None:
        figures["minimum"] = lanes.minimum_of(row)
    return figures | {name: column[row] for name, column in lanes.terms.items()}


def lane_records(model: Model) -> Iterator[Record]:
    headers = LANE_NAMES[:3] if model.lanes.products is None else LANE_NAMES
    for row in range(len(model.lanes)):
        yield dict(zip_longest(headers, model.naming.lane(row))) | lane_figures(model, row)


def own_lane_records(model: Model) -> Iterator[Record]:
    """The lanes as a table states them: without what the rates add."""
    return lane_records(without_rates(model))


def place_records(model: Model) -> Iterator[Record]:
    axes = GLOBE if model.geographic else PLANE
    has_positions = model.geographic or any(place.position for place in model.places)
    for place in model.places:
        record: Record = place.names | {
            "supply": place.amount if place.role == "origin" else None,
            "demand": place.amount if place.role == "destination" else None,
        }
        record |= dict.fromkeys(model.label_columns) | place.labels
        record |= dict.fromkeys(model.term_columns) | place.terms
        if has_positions:
            record |= zip(axes, place.position or (None, None), strict=True)
        yield record


def mode_records(model: Model) -> list[Record]:
    """Each mode has a row for each of its rates, and one for each product that has a fleet."""
    if model.mode_names == (NO_MODE,) and not model.fleets and not model.has_rate_card:
        return []
    rows: list[Record] = []
    for mode in model.modes:
        own: list[Record] = [
            {x: kind for x, kind in zip(KINDS, rate.kinds, strict=True) if kind is not None}
            | rate.figures
            for rate in mode.rates
        ] or [{}]
        if None in mode.fleets:
            own[0]["capacity"] = mode.fleets[None]
        own += (
            {"product": x, "capacity": most} for x, most in mode.fleets.items() if x is not None
        )
        rows += ({"mode": mode.name} | row for row in own)
    order = ["mode", *KINDS, *rate_columns(model.measures), "product", "capacity"]
    headers = [header for header in order if any(header in row for row in rows)]
    return [dict.fromkeys(headers) | row for row in rows]


def stated_tables(model: Model) -> dict[str, list[Record]]:
    modes = [mode for mode in model.mode_names if mode != NO_MODE]
    for name in (*(site.name for site in model.sites), *modes, *model.products, *model.periods):
        if is_empty(name):
            raise InputError(f"a table cannot hold the name {name!r}, which means an empty cell")
    return {
        "places": list(place_records(model)),
        "lanes": list(own_lane_records(model)),
        "modes": mode_records(model),
    }


def stated_arguments(model: Model) -> dict[str, Any]:
    """What `from_tables` must be told beside the tables."""
    arguments: dict[str, Any] = {}
    if set(model.maximised) != set(stated_gains(model.measures)):
        arguments["maximise"] = list(model.maximised)
    # With no lanes, the table has no headers to show the measures.
    evident = [name for name in model.measures if name in MEASURES and len(model.lanes)]
    usual = choose_measures(evident, maximise=arguments.get("maximise")).objectives
    if model.objectives != usual or not set(usual) <= set(evident):
        arguments["objectives"] = list(model.objectives)
    optional: dict[str, Any] = {
        "also": [name for name in model.measures if name not in (*evident, *model.objectives)],
        "transship": model.transship,
        "max_flow": model.max_flow,
        "at_most": {name: x for name, x in model.limits.items() if name not in model.maximised},
        "at_least": {name: x for name, x in model.limits.items() if name in model.maximised},
        "units": dict(model.units),
    }
    return arguments | model.rules.given | {name: x for name, x in optional.items() if x}
