"""The table of modes that goes with a graph, and the pricing of its edges."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from motp_graph.intake.edges import Edge
from motp_graph.intake.from_graph.nodes import as_list, nested
from motp_graph.intake.from_tables.modes import mode_headers, stated_modes
from motp_graph.intake.from_tables.table import PythonTable, is_frame, plain_header
from motp_graph.intake.notes import Notes
from motp_graph.intake.rate_card.pricing import with_made_lanes, with_priced_lanes
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import Mode, one_for_each
from motp_graph.model.tables.names import NO_MODE, DiGraph, Name
from motp_graph.model.tables.rate_card import every_rate, without_rates

CARD = "modes"


def modes_in(table: Any, measures: Sequence[str]) -> tuple[Mode, ...]:
    return stated_modes(PythonTable.of(CARD, table).with_stated_headers(mode_headers(measures)))


def own_modes(graph: DiGraph, measures: Sequence[str]) -> tuple[Mode, ...]:
    """The graph's "modes", unless they are something else, such as a list of names."""
    table = nested(graph.graph, CARD.__eq__).get(CARD)
    if isinstance(table, Mapping):
        table = as_list(table) or table
    if isinstance(table, list | tuple):
        headers = [header for row in table if isinstance(row, Mapping) for header in row]
    elif is_frame(table):
        headers = list(PythonTable.of(CARD, table).columns)
    else:
        headers = list(table) if isinstance(table, Mapping) else []
    telling = set(map(plain_header, mode_headers(measures))) - {"mode", "product"}
    return () if telling.isdisjoint(map(plain_header, headers)) else modes_in(table, measures)


def with_names_matched(
    modes: Sequence[Mode], of_edges: Sequence[Name], products: Sequence[Name]
) -> tuple[Mode, ...]:
    """GraphML makes text of some names. A mode may have no edges, unless that looks like a slip."""
    mode_of, product_of = ({str(name): name for name in x} for x in (of_edges, products))
    matched = tuple(
        Mode(
            mode_of.get(str(mode.name), mode.name),
            {x if x is None else product_of.get(str(x), x): y for x, y in mode.fleets.items()},
            mode.rates,
        )
        for mode in modes
    )
    names = [mode.name for mode in matched]
    idle = [name for name in names if name not in of_edges]
    is_modeless = set(of_edges) <= {NO_MODE} and bool(every_rate(modes))
    if idle and not is_modeless and set(of_edges) - set(names):
        raise InputError(f"{CARD}: among the edges, {unknown('mode', idle[0], of_edges)}")
    return matched


def priced(
    model: Model, edges: Sequence[Edge] | None, attributes: Mapping[str, Any], notes: Notes
) -> Model:
    """Add the rates to the edges' own figures. With None for the edges, the card makes lanes."""
    if edges is None:
        return with_made_lanes(model, notes, CARD)
    empty = {
        name: np.array([edge.data.get(key) is None for edge in edges], bool)
        for name, key in attributes.items()
    }
    empty = {name: is_empty for name, is_empty in empty.items() if not is_empty.all()}
    return with_priced_lanes(model, empty, notes, CARD, lambda lane: edges[lane].where)


def without_saved_rates(model: Model, saved: Sequence[Mode]) -> Model:
    """The edges' own figures, where they include the rates of another card than the model's."""
    cards = [Mode(mode.name, rates=mode.rates) for mode in saved if mode.name in model.mode_names]
    own = without_rates(replace(model, modes=one_for_each(model.mode_names, cards)))
    return replace(own, modes=model.modes)
