"""The meaning of a line of numbers about places, from its label, its header and its titles."""

from motp_graph.files.sheets.layouts.statements import Line
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    ENDS,
    MEASURES,
    fixed_term,
    meaning_of,
    means,
    mentions,
    term_of,
    words,
)
from motp_graph.model.units import units_spelled

_BARE_LABELS = (("cost",), ("value",), ("amount",))


def line_meaning(line: Line) -> str | None:
    """Return the meaning that the user gave to a line, or else the meaning of its label."""
    meant = meaning_of(line.label)
    return (
        line.declared
        or fixed_term_of(line)
        or term_of(line.label)
        or (meant[0] if meant and meant[0] not in ("place", *ENDS) else None)
    )


def fixed_term_of(line: Line, measures: tuple[str, ...] = MEASURES) -> str | None:
    """A list with the title "Fixed costs" may have only "Cost" or a currency over its figures."""
    if line.declared:
        return line.declared if line.declared.startswith("fixed ") else None
    is_bare = not words(line.label) or words(line.label) in _BARE_LABELS
    titles = (
        line.label,
        *(line.titles if is_bare or units_spelled(line.label, ("money",)) else ()),
    )
    return next(filter(None, (fixed_term(title, measures) for title in titles)), None)


def named_end(line: Line) -> str | None:
    """Return "origin" or "destination", if the header over its names or a title says which."""
    labels = [line.heading, *(line.titles[0:1] + line.titles[2:])]
    for label in labels:
        ends = [
            end
            for end, kind in zip(ENDS, AMOUNTS, strict=True)
            if mentions(label, end, kind)
            or any(means(x.rstrip("0123456789"), kind) for x in words(label))
        ]
        if len(ends) == 1:
            return ends[0]
    return None


def amount_kind(line: Line) -> str | None:
    """Return "supply" or "demand", if the words of the line show which it holds."""
    meaning = line_meaning(line)
    if meaning in AMOUNTS:
        return meaning
    if meaning == "capacity":
        return "demand" if named_end(line) == "destination" else "supply"
    if meaning in (None, "amount") and line.titles:
        end = named_end(line)
        if end is None and any(mentions(title, "capacity") for title in line.titles):
            end = "origin"
        return end and AMOUNTS[ENDS.index(end)]
    return None
