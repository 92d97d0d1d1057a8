"""Setting aside the grids that hold no lane values: the user's own plan, and copies."""

import re
from collections import defaultdict

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.joining.grids import measures_of, mode_of, shares_routes, sides_of
from motp_graph.files.sheets.joining.line_meaning import amount_kind
from motp_graph.files.sheets.joining.plans.multiplied_grids import multiplied_grids
from motp_graph.files.sheets.layouts.statements import Grid, Labels, Line, Statements
from motp_graph.files.sheets.meaning.notation import as_floats
from motp_graph.files.sheets.meaning.titles import measures_in, mode_word, speaks_of_plan
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.intake.wording.unit_words import stated
from motp_graph.intake.wording.vocabulary import ENDS, MEASURES, folded, means, words
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Option
from motp_graph.model.units import AMOUNT

_LARGEST_PLAN = 250_000  # cells
_MOVED = re.compile(r"trial|total|actual|planned|moved|carried|delivered|hauled|shipping", re.I)


def remove_plans_and_copies(found: Statements, options: Options, notes: SheetNotes) -> list[Grid]:
    """Remove the grids that do not hold lane values, and return the ones that are plans."""
    for grid in found.grids:
        _refuse_plan_alone(grid, found)
    plans: list[Grid] = []
    if len(found.grids) + len(found.lists) > 1:
        plans, others = _plans_among(_related(found.grids, found), found, options)
        found.grids = _needed(_without_copies(others, plans, options, notes), found, options)
    for grid in found.grids:
        _check_not_amounts(grid, options, notes)
    for plan in plans:
        for line in plan.margins:
            line.is_sum |= not line.is_bound and _is_total_of(line, plan)
    return plans


def _refuse_plan_alone(grid: Grid, found: Statements) -> None:
    others = (each for each in found.grids if each is not grid)
    if _adds_up(grid) and not found.lists and not any(shares_routes(grid, x) for x in others):
        raise InputError(
            f"{grid.where()}: this grid adds up to its margins, so it is a plan, and no grid "
            "of costs has the same places; add one, or point at it with ",
            Option("ranges"),
        )


def _plans_among(
    grids: list[Grid], found: Statements, options: Options
) -> tuple[list[Grid], list[Grid]]:
    """Return the plans, and the other grids. What formulas show counts more than any look."""
    likely = {grid for grid in grids if _may_be_plan(grid, found, options)}
    shown = multiplied_grids(grids, likely, options)
    grids = [grid for grid in grids if grid not in shown.results]
    plans = set(shown.plans)
    for grid in reversed([each for each in grids if each in likely - shown.values]):
        rest = (each for each in grids if each is not grid and each not in plans)
        if found.lists or any(shares_routes(grid, each) for each in rest):
            plans.add(grid)
    return [x for x in grids if x in plans], [x for x in grids if x not in plans]


def _without_copies(
    grids: list[Grid], plans: list[Grid], options: Options, notes: SheetNotes
) -> list[Grid]:
    kept: list[Grid] = []
    for grid in grids:
        if any(_is_copy(grid, each, options) for each in kept):
            notes.mark_left_out("a copy of a grid", grid.cells)
        elif not any(_is_derived(grid, plan, kept) for plan in plans):
            kept.append(grid)
    return kept


def _needed(grids: list[Grid], found: Statements, options: Options) -> list[Grid]:
    """Drop each grid whose values a list of lanes or one of the user's ranges already gives."""
    for lanes in (each for each in found.lists if each.fields.keys() & set(MEASURES)):
        ends = [Labels(lanes.fields[end][0].cells).keys for end in ENDS]
        grids = [
            grid
            for grid in grids
            if measures_of(grid, options)
            or mode_of(grid)
            or any(map(frozenset.isdisjoint, sides_of(grid), ends))
        ]
    declared = {name for grid in grids if grid.declared for name in measures_of(grid, options)}
    return [
        grid
        for grid in grids
        if grid.declared or not declared or set(measures_of(grid, options)) - declared
    ]


def _is_total_of(line: Line, plan: Grid) -> bool:
    given, totals = as_floats(line.cells), _totals(plan, line.end)
    return given.shape == totals.shape and bool(np.allclose(given, totals, atol=1e-4))


def _check_not_amounts(grid: Grid, options: Options, notes: SheetNotes) -> None:
    """Refuse to take a grid of amounts for lane values.

    A bare unit gets only a warning if it may be that of the margins, or is a file's name.
    """
    title = next(filter(_names_amounts, _free_titles(grid, options)), None)
    if title is None:
        return
    says = stated(title, AMOUNT)
    is_doubtful = grid.margins or title not in grid.titles[:2]
    if is_doubtful and not (says.unit and says.rest):
        notes.guess(grid.where(), f"took the tableau {title!r} as costs, and not as amounts")
        return
    raise InputError(
        f"{grid.where()}: the grid {title!r} holds amounts, so it is a plan, and no grid of costs "
        'has the same places; add one, or give this one the title "cost" if that is what it holds'
    )


def _free_titles(grid: Grid, options: Options) -> tuple[str, ...]:
    """Return the title and corner of a grid, or else its sheet's name, if none names a measure."""
    near = tuple(filter(None, grid.titles[:2]))
    if grid.declared or measures_in(near or grid.titles, options.named):
        return ()
    return near or (() if grid.margins else grid.titles[2:3])


def _names_amounts(title: str) -> bool:
    """Whether a title says only that goods are counted, as "Tonnes" and "Pallets shipped" do."""
    says = stated(title, AMOUNT)
    is_symbol = len("".join(words(title))) < 2 and title.isascii()  # "t" may stand for time.
    if is_symbol or _is_rate(title) or mode_word(" ".join(words(title))):
        return False
    if not says.unit:
        return means(title, "amount")
    return all(_MOVED.fullmatch(word) or speaks_of_plan(word) for word in says.rest.split())


def _is_counted_in_goods(title: str) -> bool:
    """Whether a title ends with a unit of goods alone in brackets, as "Last year (t)" does."""
    last = re.search(r"[(\[][^()\[\]]+[)\]]$", title)
    return last is not None and not _is_rate(title) and stated(last[0], AMOUNT).unit is not None


def _is_rate(title: str) -> bool:
    return re.search(r"(?i)/|\b(per|por|par|pro|je|each)\b", title) is not None


def _related(grids: list[Grid], found: Statements) -> list[Grid]:
    """Drop each grid whose origins or destinations appear nowhere else in the input."""
    users: defaultdict[str, set[object]] = defaultdict(set)
    for grid in grids:
        for key in frozenset.union(*sides_of(grid)):
            users[key].add(grid)
    lines = [line.places for line in found.lines if not line.end or line.label]
    ends = [Labels(lanes.fields[end][0].cells) for lanes in found.lists for end in ENDS]
    known = {key for labels in (*lines, *ends) for key in labels.keys}
    known |= {key for key, each in users.items() if len(each) > 1}
    whole = [
        grid for grid in grids if grid.declared or not any(map(known.isdisjoint, sides_of(grid)))
    ]
    # Keep a grid that has amounts on one side. It is a tableau that lacks its other amounts.
    partial = [grid for grid in grids if any(amount_kind(line) for line in grid.margins)]
    # Also keep a grid that has the shape of a kept grid, and the same names on one side.
    shapes = {(grid.cells.shape, side) for grid in whole for side in sides_of(grid)}
    partial += [x for x in grids if any((x.cells.shape, side) in shapes for side in sides_of(x))]
    return [grid for grid in grids if grid in whole or grid in partial] if whole or ends else grids


def _adds_up(grid: Grid) -> bool:
    """Whether a grid looks like a plan, because its cells add up to its margins.

    Either both margins match and some cell is 0, or one matches and at least half the cells are 0.
    """
    if grid.declared or min(grid.cells.shape) < 3 or grid.cells.rows.size > _LARGEST_PLAN:
        return False
    lines = (line for line in grid.margins if len(line.cells) in grid.cells.shape)
    met = {
        line.end for line in lines if np.array_equal(as_floats(line.cells), _totals(grid, line.end))
    }
    zeros = np.mean(np.nan_to_num(as_floats(grid.cells)) == 0)
    return bool(zeros > 0 if len(met) == 2 else met and zeros >= 0.5)


def _totals(grid: Grid, end: str | None) -> np.ndarray:
    axis = 1 if end == "origin" else 0
    return np.asarray(np.nansum(as_floats(grid.cells), axis=axis))


def _may_be_plan(grid: Grid, found: Statements, options: Options) -> bool:
    named = measures_of(grid, options)
    is_own = bool(mode_of(grid)) or bool(set(named) - {"cost", "profit", "revenue"})
    near = measures_in(grid.titles[:2], options.named)
    if (
        grid.declared
        or grid.cells.rows.size > _LARGEST_PLAN
        or (is_own and (near or mode_of(grid)))
    ):
        return False
    if any(map(speaks_of_plan, grid.titles[:2])) and not near:
        return True
    titles = _free_titles(grid, options) if len(options.objectives) < 2 else ()
    if any(_names_amounts(title) or _is_counted_in_goods(title) for title in titles):
        return True
    values = np.nan_to_num(as_floats(grid.cells))
    if any("/" in text for text in grid.cells.distinct[0]):
        return False
    if not values.any() or any(line.is_bound for line in grid.margins):
        return not near or not bool(values.all())
    met = set()
    for line in found.lines:
        for end, labels in zip(ENDS, (grid.origins, grid.destinations), strict=True):
            if (
                line.names
                and labels
                and line.names.keys >= labels.keys
                and len(line.cells) == len(line.names.keys)
            ):
                given = dict(
                    zip(map(folded, line.names.texts()), as_floats(line.cells), strict=True)
                )
                wanted = [given.get(folded(name), np.nan) for name in labels.texts()]
                if np.allclose(wanted, _totals(grid, end), rtol=1e-6, atol=1e-4):
                    met.add(end)
    is_sparse = not bool(values.all())
    is_tree = (
        not near and min(values.shape) > 2 and int(np.count_nonzero(values)) < sum(values.shape)
    )
    is_called = is_tree or (not named and any(map(speaks_of_plan, grid.titles[2:])) and is_sparse)
    if is_called or len(met) == 2:
        return True
    return bool(met) and (is_sparse or (not named and values.size > 2))


def _by_route(grid: Grid) -> tuple[list[str], list[str], list[str]]:
    names = [list(map(folded, labels.texts())) for labels in (grid.origins, grid.destinations)]
    cells = grid.cells[np.ix_(*(np.argsort(each) for each in names))]
    return sorted(names[0]), sorted(names[1]), cells.texts()


def _is_copy(grid: Grid, of: Grid, options: Options) -> bool:
    named, its = measures_of(grid, options), measures_of(of, options)
    is_told_apart = (named and named != (its or ("cost",))) or mode_of(grid) != mode_of(of)
    is_asked_for = not named and len(options.objectives) > 1
    if grid.declared or is_told_apart or is_asked_for or sides_of(grid) != sides_of(of):
        return False
    has_same_texts = sorted(grid.cells.distinct[0]) == sorted(of.cells.distinct[0])
    return has_same_texts and _by_route(grid) == _by_route(of)


def _is_derived(grid: Grid, plan: Grid, values: list[Grid]) -> bool:
    """Whether a grid is only another grid of values times the plan, cell by cell."""
    shaped = [each for each in values if each.cells.shape == grid.cells.shape == plan.cells.shape]
    own = np.nan_to_num(as_floats(grid.cells)) if shaped else None
    return not grid.declared and any(
        np.allclose(np.nan_to_num(as_floats(each.cells) * as_floats(plan.cells)), own)
        for each in shaped
        if own is not None
    )
