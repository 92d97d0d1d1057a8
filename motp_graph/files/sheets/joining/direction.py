"""Asking which side of a tableau supplies, where a guess would leave demand unmet."""

import numpy as np

from motp_graph.files.sheets.joining.line_meaning import amount_kind, line_meaning, named_end
from motp_graph.files.sheets.layouts.statements import Grid, Labels, Line, Statements
from motp_graph.files.sheets.meaning.notation import as_floats
from motp_graph.intake.wording.vocabulary import AMOUNTS, ENDS, meaning_of, mentions, words
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import listed


def check_direction(found: Statements) -> None:
    """Refuse a shortage that would be spare supply if the goods went the other way."""
    sides = {(grid.origins.keys, grid.destinations.keys) for grid in found.grids}
    if found.lists or len(sides) != 1:
        return
    grid = found.grids[0]
    supply = _amounts_of("origin", grid.origins, found)
    demand = _amounts_of("destination", grid.destinations, found)
    if supply is None or demand is None or _is_direction_stated(found, supply, demand):
        return
    have, need = (_total(supply, grid.origins), _total(demand, grid.destinations))
    if have >= need or np.isclose(have, need, rtol=1e-12, atol=0):
        return
    raise InputError(
        f"{grid.where()}: nothing says which side of this tableau is the supply. ",
        _reading(demand, supply, f"{need - have:.12g} of the supply is spare"),
        ". ",
        _reading(supply, demand, f"{need - have:.12g} of the demand goes unmet"),
    )


def _amounts_of(end: str, names: Labels, found: Statements) -> Line | None:
    """Return the line that would give the amounts of one side, unless different lines could."""
    lines = [
        line
        for line in found.lines
        if line.end in (end, None)
        and line.places.keys >= names.keys
        and line_meaning(line) in (None, "amount", "capacity", *AMOUNTS)
        and _total(line, names) > 0
    ]
    lines = [line for line in lines if not line.is_sum] or lines
    lines = [line for line in lines if line_meaning(line) or line.is_bound] or lines
    return lines[0] if len({tuple(line.cells.texts()) for line in lines}) == 1 else None


def _total(line: Line, names: Labels) -> float:
    return float(np.nansum(as_floats(line.cells)[line.places.among(names.keys)]))


def _is_direction_stated(found: Statements, supply: Line, demand: Line) -> bool:
    """Whether any word shows that the origins are the side that was taken for them."""
    if any(line_meaning(line) in AMOUNTS for line in found.lines):
        return True
    if amount_kind(demand) == "demand" or named_end(demand) == "destination":
        return True
    if named_end(supply) == "origin" or (amount_kind(supply), amount_kind(demand)) == (
        "supply",
        None,
    ):
        return True
    return any(map(_is_named_as_it_stands, found.grids))


def _is_named_as_it_stands(grid: Grid) -> bool:
    """Whether a corner such as "From/To", or names such as "Plant 1", agree with a grid."""
    is_turned = grid.origins.cells.rows[0] < grid.cells.box[0]
    first_word = "".join(words(grid.titles[1])[:1])
    if (meant := meaning_of(first_word)) and meant[0] in ENDS:
        return meant[0] == ("destination" if is_turned else "origin")
    return any(
        all(mentions(name, end) for name in names.texts())
        for end, names in zip(ENDS, (grid.origins, grid.destinations), strict=True)
    )


def _reading(supply: Line, demand: Line, outcome: str) -> Message:
    ranges = {"supply": supply.cells.reference, "demand": demand.cells.reference}
    senders = listed(supply.places.texts(), most=3)
    return Message(
        "Use ", Option("ranges", ranges), f" if the goods leave {senders}; then {outcome}"
    )
