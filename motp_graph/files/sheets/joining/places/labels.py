"""The words that stand beside the amounts of places: their kinds, and the rules on the amounts."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import NUMBER, SIGN, TEXT
from motp_graph.files.sheets.joining.places.place_amounts import OTHER, PlaceAmounts
from motp_graph.files.sheets.joining.remarks import columns_beside
from motp_graph.files.sheets.layouts.statements import Line
from motp_graph.files.sheets.meaning.figures import is_kind
from motp_graph.files.sheets.meaning.signs import rule_texts, rules_in_figures
from motp_graph.files.sheets.tables.named_columns import is_named
from motp_graph.intake.facts import Fact
from motp_graph.intake.wording.rules import rule_in
from motp_graph.intake.wording.vocabulary import AMOUNTS, folded, is_gain, words
from motp_graph.model.column import Mask

_MIRRORED = {"<=": ">=", ">=": "<="}


class _Signs(NamedTuple):
    kind: str  # "supply" or "demand"
    facts: list[Fact]
    cells: Cells
    is_stated: bool  # They stand in the figures' own cells, or under a header such as "rule".


def kind_facts(amounts: PlaceAmounts) -> Iterator[Fact]:
    """A column called kind or type gives the kinds of the places that its table has figures for."""
    options, notes = amounts.lanes.options, amounts.notes
    for line in (x for x in amounts.lines if not x.may_repeat and notes.is_marked(x.cells).any()):
        for label, cells in columns_beside(line, notes):
            is_told = is_named("kind", label, cells.sheet, options)
            is_called = words(label) in (("kind",), ("type",)) and TEXT in cells.kinds
            if not is_told and not (is_called and line.products is None and line.roles is None):
                continue
            for kind in AMOUNTS:
                is_own = line.cells.is_filled & amounts.at_end(line, kind)
                is_own &= amounts.transship | ~amounts.at_end(line, OTHER[kind])
                texts = [text or None for text in cells.unmerged().texts()]
                yield from _facts("kind", texts, kind, line, is_own, amounts)
            notes.mark_used("kind", cells)


def rule_facts(amounts: PlaceAmounts) -> list[Fact]:
    found = [x for taken in amounts.taken if (x := _signs_of(*taken, amounts))]
    if not any(each.is_stated for each in found) and _only_restate_balance(found, amounts):
        return []
    for each in found:
        amounts.notes.mark_used("rule", each.cells)
    return [fact for each in found for fact in each.facts]


def _only_restate_balance(found: list[_Signs], amounts: PlaceAmounts) -> bool:
    """Whether bare signs are the usual ones, with which a sheet writes out a plain problem."""
    supply, demand = (
        {fact.value for each in found if each.kind == kind for fact in each.facts}
        for kind in AMOUNTS
    )
    if amounts.transship:
        return True  # A sign on a net flow may be meant either way round.
    if ">=" in demand and is_gain(amounts.lanes.measures.objectives[0]):
        return False
    is_mixed = len(supply) > 1 or len(demand) > 1 or (supply, demand) == ({"="}, {">="})
    return not is_mixed and ">=" not in supply and ("<=" not in demand or supply == {"="})


def _signs_of(kind: str, line: Line, is_taken: Mask, amounts: PlaceAmounts) -> _Signs | None:
    def signs(rules: list[str | None], cells: Cells, is_stated: bool) -> _Signs:
        facts = list(_facts("rule", rules, kind, line, is_taken, amounts))
        return _Signs(kind, facts, cells[is_taken], is_stated)

    if any(rules := rules_in_figures(line.cells)):
        return signs(rules, line.cells, True)
    if line.may_repeat:
        return None
    for label, cells in columns_beside(line, amounts.notes):
        is_told = is_named("rule", label, cells.sheet, amounts.lanes.options)
        if is_told or is_kind(label, "rule"):
            texts = rule_texts(cells)
            if is_told or words(label) == ("rule",) or any(rule_in(x or "") for x in texts):
                rules = [(rule_in(x) or x) if x else None for x in texts]
                return signs(rules, cells, is_told or words(label) == ("rule",))
    is_row = len(np.unique(line.cells.columns)) > 1 or (
        len(line.cells) == 1 and line.end != "origin"
    )
    for step in (-1, 1):
        near, far = (_shifted(line.cells, is_row, count * step) for count in (1, 2))
        if near is None or SIGN not in near.kinds:
            continue
        if any(rules := [rule_in(text or "") for text in rule_texts(near)]):
            # In "supply 30 >= shipped 25", the amount comes first.
            if step > 0 and far is not None and (far.kinds == NUMBER)[is_taken].all():
                rules = [_MIRRORED.get(rule or "", rule) for rule in rules]
            return signs(rules, near, False)
    return None


def _shifted(cells: Cells, is_row: bool, step: int) -> Cells | None:
    """Return the cells above or below a row, or to the left or right of a column."""
    down, across = (step, 0) if is_row else (0, step)
    moved = Cells(cells.sheet, cells.rows + down, cells.columns + across)
    top, left, bottom, right = moved.box
    return moved if cells.sheet.has(top, left) and cells.sheet.has(bottom - 1, right - 1) else None


def _facts(
    column: str, texts: list[str | None], kind: str, line: Line, is_own: Mask, amounts: PlaceAmounts
) -> Iterator[Fact]:
    names, products = line.places.texts(), amounts.products_of(line)
    first = 0 if amounts.transship or kind == "supply" else len(amounts.names["supply"].entries)
    for row in np.flatnonzero(is_own).tolist():
        if texts[row] is not None:
            site = first + amounts.names[kind].keys[folded(names[row])]
            product = amounts.product_name(products.item(row))
            yield Fact(site, product, column, texts[row], line.cells.where(row))
