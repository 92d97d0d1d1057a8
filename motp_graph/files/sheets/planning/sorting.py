"""Sorting the tables of some sheets, and telling whether they are a planner's."""

from dataclasses import dataclass

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.cells.sheet_names import give_short_names
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.meaning.figures import is_kind
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.planning.card import Card, as_card
from motp_graph.files.sheets.planning.finding import stated_tables, with_rate_units
from motp_graph.files.sheets.planning.headers import WIDEST, known_measures, rate_meaning
from motp_graph.files.sheets.planning.lanes import (
    is_added_to_rate,
)
from motp_graph.files.sheets.planning.place_tables import PlaceTable, place_tables
from motp_graph.files.sheets.tables.table import Table
from motp_graph.intake.from_tables.lanes import lane_headers
from motp_graph.intake.from_tables.modes import mode_headers
from motp_graph.intake.from_tables.places import place_headers
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.wording.vocabulary import (
    ENDS,
    MEASURES,
    means,
    mentions,
)
from motp_graph.model.tables.places import LABELS

_MOST_TABLES = 60  # Each table is compared with all the others.
# With stated headers, these are better read with no guess than by their layout.
_EXACT_ONLY = (*LABELS, "period", "lead", "opening stock", "product throughput")


@dataclass
class PlannerTables:
    """The tables of some sheets, sorted by what they hold."""

    cards: list[Card]
    places: list[PlaceTable]
    others: list[Table]  # lanes, and whatever else
    needing: list[Table]  # those that no layout can take in
    is_stated: bool  # every table has only stated headers


def planner_tables(
    sheets: list[Sheet], options: Options, notes: SheetNotes
) -> PlannerTables | None:
    """Return None if the layouts are enough for these sheets."""
    give_short_names(notes.sheets)
    known = known_measures(options)
    headers = (*place_headers(known), *lane_headers(known), *mode_headers(known))
    stated = set(map(plain_header, headers))
    by_headers = {sheet: stated_tables(sheet, stated) for sheet in sheets}
    tables = [table for sheet in sheets for table in by_headers[sheet] or notes.tables(sheet)]
    if len(tables) > _MOST_TABLES:
        return None
    tables = list(map(with_rate_units, tables))
    cards = {x: as_card(x, [y for y in tables if y is not x], options) for x in tables}
    places = place_tables([table for table in tables if not cards[table]], options)
    others = [table for table in tables if not cards[table] and table not in places]
    needing = [table for table, card in cards.items() if card and card.has_rates]
    if not needing and not any(NUMBER in table.body.kinds for table in others):
        return None
    needing += (table for table, found in places.items() if found.is_beyond_layouts)
    needing += (table for table in others if _has_only_rates(table) or _is_by_period(table))
    labels = {plain_header(label) for table in tables for label in table.labels}
    is_stated = labels <= stated and all(by_headers.values())
    is_new = any(
        x in _EXACT_ONLY or " per " in x or x.startswith(("production ", "fixed ")) for x in labels
    )
    if not needing and not (is_stated and is_new):
        return None
    own = [card for card in cards.values() if card]
    return PlannerTables(own, list(places.values()), others, needing, is_stated)


def _has_only_rates(table: Table) -> bool:
    """Whether a list of lanes has a rate for each km, and no value of the whole lane beside it."""
    if len(table.labels) > WIDEST:
        return False
    rates = {x: rate for x in table.labels if (rate := rate_meaning(x)) and " per " in rate}
    measures = {x.split()[0] for x in rates.values() if x.split()[2] != "load"}
    rest = [x for x in table.labels if x not in rates and not is_added_to_rate(x)]
    has_ends = len(table.text_columns) > 1 or all(any(means(x, y) for x in rest) for y in ENDS)
    return has_ends and any(not any(mentions(x, name) for x in rest) for name in measures)


def _is_by_period(table: Table) -> bool:
    """Whether a list of lanes repeats its routes for several periods."""
    periods = [at for at, label in enumerate(table.labels) if is_kind(label, "period")]
    names = [at for at in table.text_columns if at not in periods]
    names += (at for at, label in enumerate(table.labels) if means(label, *ENDS))
    if not periods or len(set(names)) < 2 or not any(mentions(x, *MEASURES) for x in table.labels):
        return False
    counts = (len(np.unique(table.body[:, x].codes, axis=0)) for x in (names, [*names, *periods]))
    return next(counts) < next(counts)
