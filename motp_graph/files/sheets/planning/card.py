"""The table of modes: a rate card, or fleets alone."""

import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.spelling import NUMBER, TEXT
from motp_graph.files.sheets.joining.lanes.costs import is_paid_once
from motp_graph.files.sheets.layouts.statements import Labels
from motp_graph.files.sheets.meaning.titles import mode_word
from motp_graph.files.sheets.planning.finding import turned
from motp_graph.files.sheets.planning.headers import (
    PER_LENGTH,
    PER_LOAD,
    WIDEST,
    card_meaning,
    headers_of,
    known_measures,
    only_column,
    place_meaning,
)
from motp_graph.files.sheets.planning.lengths import Lengths
from motp_graph.files.sheets.planning.reading import NO_LIMIT, NOTHING, Reading, Row
from motp_graph.files.sheets.tables.named_columns import naming
from motp_graph.files.sheets.tables.table import Table
from motp_graph.files.sheets.tables.widths import check_widths
from motp_graph.intake.from_tables.modes import mode_headers
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.wording.unit_words import stated
from motp_graph.intake.wording.vocabulary import AMOUNTS, ENDS, is_product, means, mentions, words
from motp_graph.model.language.messages import Message
from motp_graph.model.tables.modes import KINDS, price_columns
from motp_graph.model.units import AMOUNT

_MOST_ROWS = 1000
_NOUNS = {"mode": "mode", "product": "product"}


@dataclass(frozen=True, eq=False)
class Card:
    table: Table
    columns: dict[str, list[int]]

    @property
    def has_rates(self) -> bool:
        return not self.columns.keys() <= {"mode", "product", "capacity"}

    def labels(self, header: str) -> list[str]:
        return [self.table.labels[at] for at in self.columns.get(header, ())]

    def kinds(self, header: str) -> list[str]:
        cells = self.table.body[:, self.columns.get(header, [])].unmerged()
        return [text for text in cells.distinct[0] if text]


def as_card(table: Table, others: Sequence[Table], options: Options) -> Card | None:
    """A card may also have its modes across the page."""
    if len(table.body) > _MOST_ROWS or len(table.labels) > WIDEST:
        return None
    if card := _as_card(table, others, options):
        return card
    side = table.body[:, 0]
    if (side.kinds == TEXT).all() and all(map(card_meaning, side.texts())):
        return _as_card(turned(table), others, options)
    return None


def _as_card(table: Table, others: Sequence[Table], options: Options) -> Card | None:
    headers = mode_headers(known_measures(options))
    found = headers_of(table, headers, _meaning, options)
    is_rated = any(
        " per " in x or x in (*KINDS, "speed") or plain_header(table.labels[at[0]]) in headers
        for x, at in found.items()
        if x not in (*_NOUNS, "capacity")
    )
    columns = {header: at for header, at in found.items() if header in headers}
    if not is_rated and not ("mode" in columns and columns.keys() & {"capacity", "load"}):
        return None
    for header, end in zip(KINDS, ENDS, strict=True):
        own = [at for at, x in enumerate(table.labels) if means(x, end) and header not in columns]
        if own and not _holds_kinds(Labels(table.body[:, own[0]]), others):
            return None
        if own:
            columns[header] = own[:1]
    taken = {at for each in columns.values() for at in each}
    free = [at for at in range(len(table.labels)) if at not in taken]
    for label in (table.labels[at] for at in free):
        if means(label, "distance", "place") or place_meaning(label) in AMOUNTS:
            return None
    names = [at for at in free if at in table.text_columns]
    if "mode" not in columns and names:
        is_of_modes = any(map(mode_word, table.body[:, names[0]].texts()))
        is_titled = any({"rate", "mode", "vehicle"} & set(words(x)) for x in table.titles())
        own_keys = Labels(table.body[:, names[0]]).keys
        is_apart = all(own_keys.isdisjoint(Labels(x.body[:, :2]).keys) for x in others)
        if not is_of_modes and (names[1:] or not (is_titled or is_apart)):
            return None
        columns["mode"] = names[:1]
    if "mode" not in columns and len(table.body) > 1 and free:
        return None
    is_for_vehicles = any(" per load" in x for x in columns) and "load" not in columns
    capacities = [table.labels[at] for at in columns.get("capacity", ())]
    if is_for_vehicles and any("fleet" not in words(label) for label in capacities):
        columns["load"] = columns.pop("capacity")
    is_figure = (table.body.kinds == NUMBER).any(axis=0) | ~table.body.is_filled.any(axis=0)
    kept = {x: at for x, at in columns.items() if x in (*_NOUNS, *KINDS) or is_figure[at].any()}
    return Card(table, kept)


def _meaning(label: str) -> str | None:
    return "product" if is_product(label) else card_meaning(label)


def _holds_kinds(names: Labels, others: Sequence[Table]) -> bool:
    """Whether a column such as "From" has words that other tables use for kinds of places."""
    kinds: set[tuple[str, ...]] = set()
    for table in others:
        if not names.keys.isdisjoint(Labels(table.body[:, 0]).keys):
            return False
        kinds.update(words(x)[:size] for x in (*table.titles(), table.labels[0]) for size in (1, 9))
        for at, label in enumerate(table.labels):
            if place_meaning(label) == "kind":
                kinds.update(map(words, table.body[:, at].distinct[0]))
    return all(words(name) in kinds for name in names.texts())


def mode_rows(
    cards: Sequence[Card], measures: Set[str], lengths: Lengths, reading: Reading
) -> list[Row]:
    """A table of fleets adds its capacities to the rows of a rate card."""
    rows: list[Row] = []
    for card in sorted(cards, key=lambda card: not card.has_rates):
        rated = {x.cells.get("mode"): x for x in rows if x.cells.get("capacity") is None}
        for row in _card_rows(card, measures, lengths, reading):
            if not card.has_rates and not row.cells.get("product") and row.cells["mode"] in rated:
                rated.pop(row.cells["mode"]).cells |= row.cells
            else:
                rows.append(row)
    return rows


def _card_rows(card: Card, measures: Set[str], lengths: Lengths, reading: Reading) -> Iterator[Row]:
    """Yield the rows of a card, with the rates of these measures only."""
    table, wanted = card.table, mode_headers(list(measures))
    check_widths(table)
    values = {}
    for header in (header for header in card.columns if header in wanted):
        at = only_column(table, header, card.columns[header])
        label, cells = table.labels[at], table.body[:, at]
        if header in (*_NOUNS, *KINDS):
            values[header] = reading.names(_NOUNS.get(header, header), cells)
            continue
        blanks = NO_LIMIT if header in ("capacity", "reach") else NOTHING
        values[header] = reading.figures(header, label, cells, table.body, blanks)
        if header in ("speed", "reach"):
            values[header] = lengths.converted(values[header], label, table.sheet.where)
        if header in ("load", "capacity"):
            reading.see_unit(AMOUNT, label, cells)
        for measure in (name for name in measures if header in price_columns(name)):
            reading.see_unit(measure, unit_label(header, label), cells)
    _note_doubts(card, reading)
    for row in range(len(table.body)):
        yield Row(table.body[row].where(), {header: x[row] for header, x in values.items()})


def unit_label(header: str, label: str) -> str:
    """Return a rate's label as if it were of a whole lane: "€/t" for "€/t-km"."""
    if header == "speed":
        span = re.search(r"(?i)(?:/ ?|per )(\w+)|\b(?:mph|kph|kmh|knots?)\b", label)
        return f"speed ({span[1] or 'h'})" if span else label
    rest = PER_LOAD.sub("", PER_LENGTH.sub("", label.replace("_", " ")))
    return rest if mentions(rest, header.removeprefix("base ").split()[0]) else f"({rest})"


def _note_doubts(card: Card, reading: Reading) -> None:
    where = card.table.where()
    for at, label in enumerate(card.table.labels):
        cells = card.table.body[:, at]
        if is_paid_once(label) and not reading.notes.is_marked(cells).any():
            advice = Message('if it is for each vehicle, add a column "load", and use ')
            if "load" in card.columns:
                advice = Message("if it is for each vehicle, use ")
            reading.notes.explain(
                cells[cells.kinds == NUMBER],
                "it is not counted, as only a place or a lane has a fixed cost; ",
                advice,
                naming("cost per load", label, cells.sheet, reading.options),
            )
    for label in card.labels("load"):
        if words(label) == ("capacity",):
            reading.notes.guess(where, f"took {label!r} as the load of one vehicle")
    if "load" not in card.columns or any("cost per load per " in x for x in card.columns):
        return
    # A price for each trip suggests that the whole card is for vehicles.
    telling = card.columns if "cost per load" in card.columns else ("load",)
    for header in card.columns.keys() & {"cost per km", "cost per mile"}:
        label, for_vehicle = card.labels(header)[0], header.replace("cost", "cost per load")
        is_stated = all(plain_header(card.labels(x)[0]) == x for x in (header, *telling))
        if not is_stated and not stated(unit_label(header, label), "cost").per:
            reading.notes.guess(
                where,
                f"took {label!r} as for each unit of goods; if it is for a whole vehicle, call it "
                f'"{for_vehicle}"',
            )
