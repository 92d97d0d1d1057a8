"""The stated header that a planner's own header stands for, in each of the three tables."""

import re
from collections.abc import Callable, Collection, Sequence

from motp_graph.files.options import Options
from motp_graph.files.sheets.joining.lanes.costs import one_of
from motp_graph.files.sheets.meaning.figures import counts_goods, is_kind, is_outcome, plain_label
from motp_graph.files.sheets.meaning.units import rate_unit, span_or_vehicle
from motp_graph.files.sheets.tables.named_columns import named_headers
from motp_graph.files.sheets.tables.table import Table
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.wording.unit_words import possible_units
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    LOOSE,
    MEASURES,
    fixed_term,
    is_product,
    meaning_of,
    mentions,
    term_of,
    words,
)
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed

WIDEST = 60  # columns of a rate card or of a list of lanes

_PER = r"\b(?:per|pro|por|par|je) |/ ?"
_VEHICLE = r"(?:truck ?load|load|trip|journey|shipment|truck|vehicle|lorry|wagon|trailer|van|ftl)"
_LENGTH = r"(?:kms?|kilomet\w+|miles?|mi)"
PER_LENGTH = re.compile(rf"(?:{_PER}|(?<=\w)[ ·*-]|(?<=[/ ]t))({_LENGTH})\b", re.I)
PER_LOAD = re.compile(rf"(?:{_PER}){_VEHICLE}s?\b|\b(?:trip|load|truck)(?= cost)", re.I)
_IS_SCALED = re.compile(r"(?:per |/ ?)\d|\b(?:cents?|ct|pence|paise)\b|¢|%")

_OF_PLACES = {
    "kind": r"((place|site|node|facility|location) )?(kind|type|role|category|typ|tipo)",
    "opening stock": r"(opening|initial|starting|start|beginning) (stock|inventory)( level)?|"
    r"(stock|inventory) (on hand|at start)|on hand|anfangsbestand",
    "holding capacity": r"(holding|storage|stock|inventory) (capacity|limit)|"
    r"max(imum)? (stock|inventory|storage)|lagerkapazitat",
    "holding cost": r"(unit )?((inventory|stock) )?(holding|inventory|carrying|stock) costs?"
    r"( per .*| ?/.*)?|lagerkosten",
}
_OF_MODES = {
    "from kind": r"(from|origin|source) (kind|type)",
    "to kind": r"(to|destination) (kind|type)",
    "speed": r"((average|avg|mean) )?speed\b.*|km/h|kmh|kph|mph|geschwindigkeit|vitesse|velocidad",
    "detour": r"(detour|circuity|winding)( factor)?|(road|route|distance) factor",
    "reach": rf"(reach|range|radius|max(imum)? (distance|range|reach))( {_LENGTH})?|max {_LENGTH}",
    "load": rf"(max )?(pay)?load( (size|capacity))?( \w+)?|{_VEHICLE} (size|load|capacity)( \w+)?|"
    rf"(capacity|units|tonnes|tons|pallets) ?(per |/ ?){_VEHICLE}",
    "capacity": r"fleet( (capacity|limit))?|(total )?capacity( per (period|month|week))?",
    "mode": r"((transport|shipping) )?(mode|vehicle|carrier|truck|transport)( (type|name))?",
}


def known_measures(options: Options) -> list[str]:
    return list(dict.fromkeys([*options.named, *MEASURES]))


def headers_of(
    table: Table, stated: Collection[str], meaning: Callable[[str], str | None], options: Options
) -> dict[str, list[int]]:
    """Return the columns that could be each header. A named or stated header has no rival."""
    named = {x: kind for kind, x in named_headers(table.sheet, table.labels, options).items()}
    by_spelling = {plain_header(header): header for header in stated}
    ranked: dict[str, dict[int, list[int]]] = {}
    for at, label in enumerate(table.labels):
        with_unit = None if _has_rate(label) else by_spelling.get(_bare(label))
        if with_unit and with_unit.startswith("fixed ") and not fixed_term(label):
            with_unit = None  # as in "Fixed cost (€/t)"
        choices = (named.get(label), by_spelling.get(plain_header(label)), with_unit)
        for rank, header in enumerate((*choices, meaning(label) if label else None)):
            if header is not None:
                ranked.setdefault(header, {}).setdefault(rank, []).append(at)
                break
    return {header: ranks[min(ranks)] for header, ranks in ranked.items()}


def only_column(table: Table, header: str, columns: Sequence[int]) -> int:
    if columns[1:]:
        labels = [table.labels[at] for at in columns]
        fault = f"the columns {listed(map(repr, labels))} could each be the {header}; rename one"
        if len(set(labels)) < len(labels):
            raise InputError(f"{table.where()}: {fault}")
        raise InputError(f"{table.where()}: {fault}, or pick one with ", one_of(header, labels))
    return columns[0]


def _bare(label: str) -> str:
    """Return a label without its brackets, which hold a unit or a remark."""
    return " ".join(re.sub(r"\(.*?\)|\[.*?\]", " ", plain_label(label)).split())


def _has_rate(label: str) -> bool:
    """Whether the brackets change the meaning, as in "Cost per load (€/km)"."""
    inner = " ".join(re.findall(r"\(.*?\)|\[.*?\]", label))
    return bool(rate_unit(inner, "") or PER_LOAD.search(inner) or _IS_SCALED.search(inner))


def _matching(patterns: dict[str, str], label: str) -> str | None:
    text = _bare(label)
    return next((header for header, own in patterns.items() if re.fullmatch(own, text)), None)


def place_meaning(label: str) -> str | None:
    """Besides stated headers there are "capacity", "amount", "date" and "order"."""
    if header := _matching(_OF_PLACES, label) or term_of(label):
        return header
    if is_product(label):
        return "product"
    if "date" in words(label) or words(label) in (("datum",), ("fecha",)):
        return "date"
    for header in ("period", "rule", "order"):
        if is_kind(label, header):
            return header
    meaning, rank = meaning_of(label) or ("", LOOSE)
    if is_outcome(label) or is_kind(label, "fixed cost", "load", "stock"):
        return None
    if meaning in (*AMOUNTS, "amount"):
        return None if mentions(label, "minimum") else meaning
    if meaning == "capacity" and (rank < LOOSE or "capacity" in words(label)):
        return meaning
    if meaning in ("minimum", "latitude", "longitude", "x", "y") and rank < LOOSE:
        return meaning
    return "amount" if not meaning and counts_goods(label) else None


def card_meaning(label: str) -> str | None:
    rate = rate_meaning(label)
    if rate is not None and " per " in rate:
        return rate
    return _matching(_OF_MODES, label) or rate


def rate_meaning(label: str) -> str | None:
    """Return "cost per km" for "€/t-km", and "base time" for "Loading time (h)"."""
    text = plain_label(label)
    length = PER_LENGTH.search(text) if re.search(_PER, text) else None
    is_per_load = PER_LOAD.search(text) is not None
    rest = PER_LOAD.sub("", PER_LENGTH.sub("", text) if length else text)
    measure = next((x for x in MEASURES if x != "distance" and mentions(rest, x)), None)
    if measure is None and any(x.kind == "money" for x in possible_units(label, "cost")):
        measure = "cost"
    if measure is None and (length or is_per_load) and is_kind(rest, "cost"):
        measure = "cost"
    is_by_time = span_or_vehicle(rest) or rate_unit(rest, measure or "")
    if measure is None or is_by_time or _IS_SCALED.search(text) or mentions(label, "minimum"):
        return None
    if not length and not is_per_load:
        is_once = measure == "cost" and is_kind(label, "fixed cost")
        return None if is_once and not re.search(_PER, text) else f"base {measure}"
    parts = [measure, "load"] if is_per_load else [measure]
    if length:
        parts.append("km" if length[1].startswith("k") else "mile")
    return " per ".join(parts)
