"""Which column of a list of lanes is the cost of one unit, and which only look like it."""

import re
from collections.abc import Iterable

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.joining.plans.results import adds_up_to_amounts
from motp_graph.files.sheets.layouts.statements import (
    Field,
    Grid,
    Labels,
    LaneList,
    Line,
    Statements,
)
from motp_graph.files.sheets.meaning.closures import is_flag_header
from motp_graph.files.sheets.meaning.figures import (
    KIND_NAMED,
    counts_goods,
    is_kind,
    speaks_of_results,
)
from motp_graph.files.sheets.meaning.notation import as_floats
from motp_graph.files.sheets.meaning.titles import measures_in
from motp_graph.files.sheets.meaning.units import Labelled, rate_unit, refuse_rate, span_or_vehicle
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.intake.wording.vocabulary import (
    BOUNDS,
    MEASURES,
    fixed_term,
    is_money_per_unit,
    means,
    mentions,
    term_of,
    words,
)
from motp_graph.model.language.messages import Message, Option

_MOST_CHOICES = 4


def settle_values(lanes: LaneList, found: Statements, options: Options, notes: SheetNotes) -> None:
    """Correct what the headers alone made of the values of some lanes."""
    if "cost" not in options.columns:
        _set_aside_false_costs(lanes, options)
    for name in MEASURES:
        if name in lanes.fields and name not in options.columns:
            _prefer_whole_lane(lanes, name, notes)
    if not lanes.fields.keys() & {*MEASURES, *options.named}:
        _find_lone_value(lanes, found, options, notes)
    has_value = lanes.fields.keys() & set(MEASURES) - {"distance"}
    if not (has_value or options.objectives or found.grids):
        # With a rate beside it, a distance is plainly not what the user wants to minimise.

        for label, _ in lanes.spare:
            if is_money_per_unit(label):
                refuse_rate(Labelled("cost", label, lanes.where))


def find_production_costs(lanes: LaneList, found: Statements) -> None:
    """A production cost may stand beside each lane of its origin, unless a total includes it."""
    origins, costs = lanes.fields["origin"][0].cells.unmerged(), lanes.fields.get("cost", [])
    if any({"total", "landed", "delivered"} & set(words(each.label)) for each in costs):
        return
    for column in lanes.spare:
        label, cells = column.label, column.cells.unmerged()
        if term_of(label) == "production cost" and is_function_of(cells, origins):
            lanes.spare = [each for each in lanes.spare if each is not column]
            found.lines.append(Line(cells, Labels(origins), label, lanes, may_repeat=True))


def is_function_of(cells: Cells, keys: Cells) -> bool:
    pairs = np.unique(np.column_stack([keys.codes, cells.codes])[cells.is_filled], axis=0)
    return len(pairs) == len(np.unique(pairs[:, 0])) == len(keys.distinct[0])


def set_aside_false_grids(found: Statements, notes: SheetNotes) -> None:
    """Drop each grid of rates or of open lanes, if the lanes have other values too."""
    doubts = {grid: doubt for grid in found.grids if (doubt := _doubt(grid))}
    others = [grid for grid in found.grids if grid not in doubts]
    for grid, (title, meaning) in doubts.items():
        rivals = [x for x in others if x.origins.keys & grid.origins.keys]
        is_priced = any("cost" in lanes.fields for lanes in found.lists)
        if is_priced or any(_may_replace(each, title) for each in rivals):
            found.grids.remove(grid)
            notes.mark_left_out(f"the grid {title!r}", grid.cells, meaning)
        elif title in grid.titles[:2]:
            if any("distance" in measures_in(each.titles, ()) for each in rivals):
                refuse_rate(Labelled("cost", title, grid.where()))
            notes.guess(grid.where(), f"took {title!r} as the cost of one unit on a whole lane")


def _doubt(grid: Grid) -> tuple[str, str] | None:
    """Return the title that says that a grid is no cost of each unit, and what it then means."""
    if grid.declared:
        return None
    for title in grid.titles:
        if is_flag_header(title) and set(grid.cells.distinct[0]) <= {"0", "1"}:
            return title, "it may mark lanes as closed; to close one, put a dash for its cost"
        if "cost" in measures_in([title], ()):
            return (title, KIND_NAMED["rate"].meaning) if _is_partial(title, "cost") else None
    return None


def _may_replace(grid: Grid, title: str) -> bool:
    """Whether a grid could hold the costs that the grid with this title does not."""
    return is_flag_header(title) or "cost" in measures_in(grid.titles, ())


def _replace(lanes: LaneList, name: str, kept: list[Field]) -> None:
    others = [*lanes.fields.pop(name, []), *lanes.spare]
    lanes.spare = [each for each in others if all(each is not x for x in kept)]
    if kept:
        lanes.fields[name] = kept


def _set_aside_false_costs(lanes: LaneList, options: Options) -> None:
    """In an assignment a lane carries one unit or none, so its fixed cost is a cost too."""
    costs = [each for each in lanes.fields.get("cost", []) if not counts_goods(each.label)]
    if not options.assignment:
        costs = [each for each in costs if not is_paid_once(each.label)]
    _replace(lanes, "cost", costs)


def is_paid_once(label: str) -> bool:
    is_for_each = "unit" in words(label) or "rate" in words(label) or re.search(r"/|\bper\b", label)
    return fixed_term(label) is not None or (is_kind(label, "fixed cost") and not is_for_each)


def _is_partial(label: str, name: str) -> bool:
    return bool(rate_unit(label, name) or (name == "cost" and span_or_vehicle(label)))


def _prefer_whole_lane(lanes: LaneList, name: str, notes: SheetNotes) -> None:
    """Where the value of the whole lane stands beside a rate for each km or day, take that."""
    rates = [each for each in lanes.fields[name] if _is_partial(each.label, name)]
    if not rates:
        return
    others = [x for x in (*lanes.fields[name], *lanes.spare) if not _is_partial(x.label, name)]
    others = [each for each in others if NUMBER in each.cells.kinds]
    products = [each for each in others if is_rate_times_span(each, rates[0], lanes)]
    whole = products or [each for each in others if _is_called_whole(each.label, name, lanes)]
    if not whole:
        return
    _replace(lanes, name, whole)
    if products:
        lanes.spare = [each for each in lanes.spare if each is not rates[0]]
        notes.mark_used(f"a check on the {name}", rates[0].cells)
    if len(whole) == 1 and not mentions(whole[0].label, name):
        notes.guess(lanes.where, f"took {whole[0].label!r} as the {name}")


def is_rate_times_span(column: Field, rate: Field, lanes: LaneList) -> bool:
    """Whether a column is the rate times the lane's distance or time, but for rounding."""
    spans = (*lanes.fields.get("distance", ()), *lanes.fields.get("time", ()))
    own, rates = as_floats(column.cells), as_floats(rate.cells)
    return any(
        np.allclose(own, rates * as_floats(span.cells), rtol=0.01, equal_nan=True) for span in spans
    )


def _is_called_whole(label: str, name: str, lanes: LaneList) -> bool:
    # Beside a column of amounts, a total is likely to be for all of the lane's amount.
    has_amounts = "amount" in lanes.fields or any(counts_goods(x.label) for x in lanes.spare)
    is_total = "total" in words(label) and mentions(label, name) and not has_amounts
    return (means(label, name) or is_total) and not is_paid_once(label)


def _find_lone_value(
    lanes: LaneList, found: Statements, options: Options, notes: SheetNotes
) -> None:
    """Where only one column of numbers can be the cost of some lanes, take it."""
    spare = [each for each in lanes.spare if NUMBER in each.cells.kinds and _may_be_value(each)]
    if len(spare) != 1:
        return
    titled = measures_in(lanes.titles, options.named)
    is_alone = not found.grids and all(not x.fields.keys() & set(MEASURES) for x in found.lists)
    is_plan = any(map(speaks_of_results, lanes.titles[:1])) or adds_up_to_amounts(
        spare[0], lanes, found
    )
    if titled or (is_alone and len(options.objectives) < 2 and not is_plan):
        name = (titled or options.named or ("cost",))[0]
        _replace(lanes, name, spare)
        notes.guess(lanes.where, f"took {spare[0].label or spare[0].cells.address!r} as the {name}")


def _may_be_value(column: Field) -> bool:
    label = column.label
    return not (
        mentions(label, *BOUNDS)
        or counts_goods(label)
        or is_paid_once(label)
        or is_flag_header(label)
        or is_kind(label, "period", "order", "lead")
    )


def possible_values(lanes: LaneList) -> list[Field]:
    """Return the unread columns that a hint may offer as a value of each unit on a lane."""
    return [
        each
        for each in lanes.spare
        if each.label
        and NUMBER in each.cells.kinds
        and _may_be_value(each)
        and not _is_partial(each.label, "cost")
        and {"id", "no", "code"}.isdisjoint(words(each.label))
    ]


def why_no_value(lanes: LaneList) -> str:
    """Say why a column of numbers cannot stand for the value that some lanes lack."""
    for label, _ in (
        *lanes.spare,
        *lanes.fields.get("amount", ()),
        *lanes.fields.get("fixed cost", ()),
    ):
        if is_paid_once(label):
            return f"; {label!r} is paid once, and not for each unit"
        if counts_goods(label):
            return f"; {label!r} holds amounts of goods"
        if unit := rate_unit(label, "cost"):
            return f"; {label!r} is for each {unit}, so multiply it out"
    return ""


def one_of(meaning: str, labels: Iterable[str], keyword: str = "columns") -> Message:
    """Return the option that names each of these headers, as choices."""
    choices = [Option(keyword, {meaning: label}) for label in labels]
    return Message.joined(" or ", choices[:_MOST_CHOICES])
