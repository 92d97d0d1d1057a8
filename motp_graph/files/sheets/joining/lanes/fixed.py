"""Which columns and grids hold what is paid once, and whether a lane or its origin pays it."""

import re
from collections.abc import Iterator, Sequence

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.joining.grids import GridContents, measures_of, mode_of
from motp_graph.files.sheets.joining.lanes.costs import is_function_of, is_paid_once
from motp_graph.files.sheets.layouts.statements import (
    Field,
    Grid,
    Labels,
    LaneList,
    Line,
    Statements,
)
from motp_graph.files.sheets.meaning.titles import measures_in
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.tables.named_columns import is_named, naming
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.wording.vocabulary import (
    ENDS,
    MEASURES,
    OF_LANES,
    OF_SITES,
    fixed_term,
    words,
)
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Option
from motp_graph.model.tables.names import NO_MODE

_OF_BUILDINGS = {"rent", "lease", "opening", "construction", "building", *OF_SITES}
_Title = tuple[bool, int, str]  # whether it has further words, its rank among the titles, its text


def take_fixed_columns(
    lanes: LaneList, found: Statements, options: Options, notes: SheetNotes
) -> None:
    """Give each such column its term as its meaning, or make it a line about places."""
    for term, column in list(_fixed_columns(lanes, options)):
        lanes.spare = [each for each in lanes.spare if each is not column]
        kept = {x: [y for y in each if y is not column] for x, each in lanes.fields.items()}
        lanes.fields = {name: each for name, each in kept.items() if each}
        if end := _payer(term, column, lanes, options, notes):
            names, cells = Labels(lanes.fields[end][0].cells.unmerged()), column.cells.unmerged()
            found.lines.append(Line(cells, names, column.label, lanes, declared=term))
            found.lines[-1].may_repeat = True
        else:
            lanes.fields.setdefault(term, []).append(column)


def _fixed_columns(lanes: LaneList, options: Options) -> Iterator[tuple[str, Field]]:
    """In an assignment a lane carries one unit or none, so a lone fixed cost is its cost."""
    known = (*options.named, *MEASURES)
    told = {
        x: each for x, each in lanes.fields.items() if x.startswith("fixed ") and x not in known
    }
    yield from ((term, each[0]) for term, each in told.items())
    values = [x for name in MEASURES for x in lanes.fields.get(name, ())]
    columns = [x for x in (*values, *lanes.spare) if NUMBER in x.cells.kinds]
    if options.assignment and len(columns) == 1:
        return
    for column in columns:
        label, sheet = column.label, column.cells.sheet
        term = fixed_term(label, known)
        if term and term not in told and not any(is_named(x, label, sheet, options) for x in known):
            yield term, column


def _payer(
    term: str, column: Field, lanes: LaneList, options: Options, notes: SheetNotes
) -> str | None:
    """Return the end whose figure is repeated beside each of its lanes, or None for the lanes."""
    label, cells = column.label, column.cells.unmerged()
    ends = {end: lanes.fields[end][0] for end in ENDS}
    own = set(words(label))
    if not own.isdisjoint(OF_LANES):
        return None
    fitting = [end for end, x in ends.items() if is_function_of(cells, x.cells.unmerged())]
    for end in fitting:
        if own & set(words(ends[end].label)) or (end == "origin" and own & _OF_BUILDINGS):
            return end
    if "origin" not in fitting or is_named(term, label, cells.sheet, options):
        return None
    origins = ends["origin"].cells.unmerged()
    if len(origins.distinct[0]) == len(origins):
        return None  # Each origin has one lane, so the two readings agree.
    is_stated = [plain_header(x.label) for x in (column, *ends.values())] == [term, *ENDS]
    if is_stated and "supply" not in lanes.fields:
        return None
    same = f"{label!r} is the same on all lanes of an origin"
    if is_stated or (len(cells.distinct[0]) == 1):
        advice = f'if each origin pays it only once, call it "origin {term}"'
        notes.guess(lanes.where, f"{same}, but each lane that is used pays it; {advice}")
        return None
    notes.guess(
        lanes.where,
        f"{same}, so each origin pays it once; if each lane that is used pays it, use ",
        naming(term, label, cells.sheet, options),
    )
    return "origin"


def take_fixed_grids(
    found: Statements, options: Options, notes: SheetNotes, has_card: bool = False
) -> None:
    """Move each grid of fixed charges to `fixed_grids`, if something else prices the units."""
    titles = {grid: title for grid in found.grids if (title := _fixed_title(grid, options))}
    is_priced = has_card or any(x.fields.keys() & set(MEASURES) for x in found.lists)
    for grid, title in sorted(titles.items(), key=lambda pair: pair[1]):
        term = fixed_term(title[2], (*options.named, *MEASURES)) or "fixed cost"
        rivals = (x for x in found.grids if x not in titles or titles[x][:2] > title[:2])
        is_plain = not title[0] and (title[1] < 2 or term != "fixed cost")
        if grid.declared or is_priced or any(_prices(x, grid, is_plain, options) for x in rivals):
            found.grids.remove(grid)
            found.fixed_grids.append(grid)
            grid.declared = term
        elif not options.assignment:
            _take_as_unit_cost(grid, title, notes)


def _fixed_title(grid: Grid, options: Options) -> _Title | None:
    """Return the nearest title that says what a grid holds, if it says that this is paid once."""
    if grid.declared:
        is_fixed = grid.declared.startswith("fixed ") and grid.declared not in options.named
        return (False, -1, grid.declared) if is_fixed else None
    for rank, title in enumerate(grid.titles):
        if fixed_term(title, (*options.named, *MEASURES)):
            return False, rank, title
        if is_paid_once(title) and "variable" not in words(title):
            return True, rank, title
        if measures_in([title], options.named):
            break
    return None


def _prices(other: Grid, grid: Grid, is_plain: bool, options: Options) -> bool:
    """Whether another grid may give the values of a unit on the same routes."""
    is_cost = measures_of(other, options) in ((), ("cost",))
    return bool(other.origins.keys & grid.origins.keys) and (is_cost or is_plain)


def _take_as_unit_cost(grid: Grid, title: _Title, notes: SheetNotes) -> None:
    """A lone grid may be titled for its exercise, as in "Fixed charge problem"."""
    is_loose, rank, text = title
    if not is_loose and rank < 2 and re.search("(?i)fix", text):
        raise InputError(
            f"{grid.where()}: the tableau {text!r} is paid once for each lane that is used, and "
            'nothing gives the cost of a unit; add a tableau "unit cost", which may be all 0. If '
            "these figures are for each unit, use ",
            Option("ranges", {"cost": grid.cells.reference}),
        )
    if rank < 2 or not is_loose:
        notes.guess(grid.where(), f"took {text!r} as the cost of one unit on a whole lane")


def fixed_contents(found: Statements, others: Sequence[GridContents]) -> list[GridContents]:
    """A grid's title gives its mode only if the lanes have modes."""
    has_modes = bool(found.lists) or any(each.mode != NO_MODE for each in others)
    return [
        GridContents(grid, (grid.declared,), (has_modes and mode_of(grid)) or NO_MODE)
        for grid in found.fixed_grids
    ]
