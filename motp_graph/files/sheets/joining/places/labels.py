"""The words that stand beside the amounts of places: kinds, rules, and whether they are open."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import NUMBER, SIGN, TEXT
from motp_graph.files.sheets.joining.line_meaning import amount_kind
from motp_graph.files.sheets.joining.places.place_amounts import OTHER, PlaceAmounts
from motp_graph.files.sheets.joining.remarks import columns_beside
from motp_graph.files.sheets.layouts.statements import Field, Line
from motp_graph.files.sheets.meaning.figures import is_kind
from motp_graph.files.sheets.meaning.kinds import kind_in
from motp_graph.files.sheets.meaning.openings import Openings
from motp_graph.files.sheets.meaning.signs import rule_texts, rules_in_figures
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.tables.named_columns import is_named
from motp_graph.intake.facts import Fact
from motp_graph.intake.wording.rules import rule_in
from motp_graph.intake.wording.vocabulary import AMOUNTS, folded, is_gain, words
from motp_graph.model.column import Mask

_MIRRORED = {"<=": ">=", ">=": "<="}


class Signs(NamedTuple):
    rules: list[str | None]  # one for each cell of a line of amounts
    cells: Cells
    is_stated: bool  # They stand in the figures' own cells, or under the header "rule".


def kind_facts(amounts: PlaceAmounts) -> list[Fact]:
    return list(_stated_kinds(amounts)) or _titled_kinds(amounts)


def _titled_kinds(amounts: PlaceAmounts) -> list[Fact]:
    """Tables such as "Plants", "Depots" and "Towns" give kinds, where one of them is of hubs."""
    hubs, numbers = amounts.ends["supply"] & amounts.ends["demand"], amounts.names["supply"].keys
    tiers = [hubs, *(ends - hubs for ends in amounts.ends.values())]
    facts: dict[str, Fact] = {}
    if amounts.transship:
        for line in amounts.lines:
            table = amounts.notes.table_of(line.cells)
            if table is None or line.end or not amounts.notes.is_marked(line.cells).any():
                continue
            keys = line.places.keys & numbers.keys()
            is_of_one_tier = any(keys <= each for each in tiers)
            if is_of_one_tier and (kind := kind_in((line.heading, *table.titles()[:3]))):
                for key in keys:
                    facts.setdefault(key, Fact(numbers[key], None, "kind", kind, table.where()))
    return [] if hubs.isdisjoint(facts) else list(facts.values())


def _stated_kinds(amounts: PlaceAmounts) -> Iterator[Fact]:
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


def open_facts(amounts: PlaceAmounts, has_fixed: bool, has_plan: bool) -> list[Fact]:
    """Only a place that sends can be closed. A mark beside any other is left to a warning."""
    notes, facts = amounts.notes, []
    openings = Openings(amounts.lanes.options, notes, has_fixed, has_plan)
    columns: dict[tuple[str, str], tuple[Line, Field, Mask]] = {}
    for line in (x for x in amounts.lines if not x.may_repeat and notes.is_marked(x.cells).any()):
        if amounts.transship or amount_kind(line) != "demand":
            is_own = line.cells.is_filled & line.places.among(amounts.ends["supply"])
            for column in columns_beside(line, notes):
                key = column.cells.sheet.where, column.cells.address
                columns[key] = line, column, is_own | (columns[key][2] if key in columns else False)
    for line, (label, cells), is_own in columns.values():
        if is_own.any() and not notes.is_marked(cells[is_own]).any():
            names = line.places.take(is_own).texts()
            states = openings.states(label, cells[is_own], names) or ()
            for row, state in enumerate(states):
                if state is not None:
                    site = amounts.names["supply"].keys[folded(names[row])]
                    facts.append(Fact(site, None, "open", state, cells[is_own].where(row)))
    return facts


def rule_facts(amounts: PlaceAmounts) -> list[Fact]:
    facts: dict[str, list[Fact]] = {kind: [] for kind in AMOUNTS}
    found = []
    for kind, line, is_taken in amounts.taken:
        if signs := signs_of(line, amounts.lanes.options, amounts.notes):
            facts[kind] += _facts("rule", signs.rules, kind, line, is_taken, amounts)
            found.append(signs)
    supply, demand = ({fact.value for fact in facts[kind]} for kind in AMOUNTS)
    if not any(x.is_stated for x in found) and _only_restate_balance(supply, demand, amounts):
        return []
    for signs in found:
        amounts.notes.mark_used("rule", signs.cells)
    return [*facts["supply"], *facts["demand"]]


def _only_restate_balance(supply: set[str], demand: set[str], amounts: PlaceAmounts) -> bool:
    """Whether bare signs are the usual ones, with which a sheet writes out a plain problem."""
    if amounts.transship:
        return True  # A sign on a net flow may be meant either way round.
    if ">=" in demand and is_gain(amounts.lanes.measures.objectives[0]):
        return False
    is_mixed = len(supply) > 1 or len(demand) > 1 or (supply, demand) == ({"="}, {">="})
    return not is_mixed and ">=" not in supply and ("<=" not in demand or supply == {"="})


def signs_of(line: Line, options: Options, notes: SheetNotes) -> Signs | None:
    """Return the rules that stand in or beside a line of amounts."""
    if any(rules := rules_in_figures(line.cells)):
        return Signs(rules, line.cells, True)
    if line.may_repeat:
        return None
    for label, cells in columns_beside(line, notes):
        is_told = is_named("rule", label, cells.sheet, options)
        if is_told or is_kind(label, "rule"):
            texts = rule_texts(cells)
            if is_told or words(label) == ("rule",) or any(rule_in(x or "") for x in texts):
                rules = [(rule_in(x) or x) if x else None for x in texts]
                return Signs(rules, cells, is_told or words(label) == ("rule",))
    is_row = len(np.unique(line.cells.columns)) > 1 or (
        len(line.cells) == 1 and line.end != "origin"
    )
    for step in (-1, 1):
        near, far = (_shifted(line.cells, is_row, count * step) for count in (1, 2))
        if near is None or SIGN not in near.kinds:
            continue
        if any(rules := [rule_in(text or "") for text in rule_texts(near)]):
            # In "supply 30 >= shipped 25", the amount comes first.
            if step > 0 and far is not None and (far.kinds == NUMBER)[line.cells.is_filled].all():
                rules = [_MIRRORED.get(rule or "", rule) for rule in rules]
            return Signs(rules, near, False)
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
