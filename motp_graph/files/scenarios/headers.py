"""The header of a table of scenarios, and what each of its columns holds."""

import re
from typing import Literal, NamedTuple, TypeAlias

from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.what_if.changed_rules import rule_named
from motp_graph.intake.wording.vocabulary import AMOUNTS, BOUNDS, ENDS, MEASURES, means
from motp_graph.model.tables.modes import rate_columns
from motp_graph.model.tables.places import LABELS, term_columns

# Under a "figure" header such as rail.cost, each cell is a value for that figure.
Holds: TypeAlias = Literal[
    "name", "change", "without", "deadline", "what", "part", "column", "value", "note", "figure"
]

_TITLES = ("scenario", "scenarios", "scenario name", "what if", "what ifs", "what-if", "what-ifs")
_WORDS: dict[Holds, tuple[str, ...]] = {
    "name": (*_TITLES, "name", "case"),
    "change": ("change", "changes"),
    "without": ("without", "close", "closed"),
    "deadline": ("deadline",),
    "what": ("what", "subject", "target", "place", "mode", "lane", "route", "kind"),
    "part": ("product", "period"),
    "column": ("column", "field", "parameter", "figure"),
    "value": ("value", "new value"),
    "note": ("note", "notes", "description", "comment", "comments", "remark", "remarks"),
}
_COLUMNS = {*term_columns(MEASURES), *rate_columns(MEASURES), *LABELS, "fleet", "lead"}
_ROWS_ABOVE = 10  # for a title and some remarks
_SIGNED_SHARE = re.compile(r"[+−-][\d.,]+ ?%")


class Header(NamedTuple):
    row: int
    name_column: int | None  # None if the scenarios run across the page


def held_under(header: str) -> Holds:
    plain = re.sub(r"(?<=change) ?\d+$", "", plain_header(header))
    return next((holds for holds, words in _WORDS.items() if plain in words), "figure")


def row_texts(sheet: Sheet, row: int) -> list[str]:
    return [sheet.name_in(sheet.texts[code]) for code in sheet.codes[row].tolist()]


def find_header(sheet: Sheet) -> Header | None:
    for row in range(min(len(sheet.codes), _ROWS_ABOVE)):
        filled = {at: text for at, text in enumerate(row_texts(sheet, row)) if text}
        if len(filled) < 2:
            continue
        names = [at for at, text in filled.items() if held_under(text) == "name"]
        first, *others = map(held_under, filled.values())
        if first in ("change", "what", "column") and set(others) <= {"figure", "note"}:
            return Header(row, None)
        if names:
            return Header(row, min(names, key=lambda at: plain_header(filled[at]) not in _TITLES))
    return None


def is_of_scenarios(sheet: Sheet) -> bool:
    """Whether a sheet plainly holds scenarios, so that it is no part of the problem beside it."""
    if (header := find_header(sheet)) is None:
        return False
    texts = [text for text in row_texts(sheet, header.row) if text]
    held = set(map(held_under, texts))
    has_title = bool(sheet.names) and plain_header(sheet.names[0]) in _TITLES
    if not has_title and not any(plain_header(text) in _TITLES for text in texts):
        return False
    figures = [text for text in texts if held_under(text) == "figure"]
    if header.name_column is None:
        return True
    # Rows of places or lanes with a column of scenarios are data, and the reader accounts for them.
    if any(means(text, *ENDS, "place") for text in figures):
        return False
    if held & {"change", "without"} or ("value" in held and held & {"what", "column"}):
        return True
    if any(rule_named(text) or ("." in text and _names_a_column(text)) for text in figures):
        return True
    has_shares = bool(sheet.percentages) or any(map(_SIGNED_SHARE.fullmatch, sheet.texts))
    return has_shares and any(map(_names_a_column, figures))


def _names_a_column(key: str) -> bool:
    column = plain_header(key.rpartition(".")[2])
    return column in _COLUMNS or means(column, *MEASURES, *AMOUNTS, *BOUNDS)
