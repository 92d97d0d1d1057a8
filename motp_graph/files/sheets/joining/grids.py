"""Deciding which measures each grid holds, and for which mode."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.spelling import CLOSED, NUMBER, SPREADSHEET_ERROR
from motp_graph.files.sheets.layouts.statements import Grid
from motp_graph.files.sheets.meaning.titles import leftover, measures_in, mode_word
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    BOUNDS,
    MEASURES,
    Doubt,
    doubt_of,
    fixed_term,
    folded,
    mentions,
)
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import listed
from motp_graph.model.tables.names import NO_MODE

_VERSION = re.compile(
    r"\d+|\b(v|old|new|copy|version|scenario|part|problem|case|sheet|[a-z])\b", re.I
)


class GridContents(NamedTuple):
    """A grid, with the measures and the mode that it gives."""

    grid: Grid
    names: tuple[str, ...]  # the measures in each cell, such as ("cost", "time")
    mode: str


def sides_of(grid: Grid) -> tuple[frozenset[str], frozenset[str]]:
    return grid.origins.keys, grid.destinations.keys


def shares_routes(one: Grid, other: Grid) -> bool:
    """Whether two grids have the same places, or both give a value for some route."""
    shared = [a & b for a, b in zip(sides_of(one), sides_of(other), strict=True)]
    if not all(shared) or sides_of(one) == sides_of(other):
        return all(shared)

    def open_routes(grid: Grid) -> set[tuple[str, str]]:
        down, across = (
            [*map(folded, labels.texts())] for labels in (grid.origins, grid.destinations)
        )
        return {(down[row], across[at]) for row, at in np.argwhere(grid.cells.kinds == NUMBER)}

    return not open_routes(one).isdisjoint(open_routes(other))


def measures_of(grid: Grid, options: Options) -> tuple[str, ...]:
    if grid.declared:
        return measures_in([grid.declared], options.named) or (grid.declared.split()[-1],)
    for title in grid.titles[:2]:  # as in "unit cost / fixed cost"
        halves = [(fixed_term(x), *measures_in([x], options.named)) for x in title.split("/")]
        names = tuple(filter(None, (next(filter(None, each), None) for each in halves)))
        if len(names) == 2 and sum(name.startswith("fixed ") for name in names) == 1:
            return names
    named = measures_in(grid.titles, options.named)
    return ("minimum",) if named and named[0] in BOUNDS and _doubtful_title(grid) else named


def _doubtful_title(grid: Grid) -> str:
    """Return the nearest title that names a measure, if it is one such as "Min capacity"."""
    title = next((each for each in grid.titles if measures_in([each], ())), "")
    return title if doubt_of(title) is Doubt.LEAST_CAPACITY else ""


def mode_of(grid: Grid) -> str:
    return next(filter(None, map(mode_word, grid.titles)), "")


def grid_contents(grids: Sequence[Grid], options: Options, notes: SheetNotes) -> list[GridContents]:
    """Decide which measures and which mode each grid gives."""
    named = [measures_of(grid, options) for grid in grids]
    for grid, names in zip(grids, named, strict=True):
        if names == ("minimum",) and ("capacity",) not in named and _doubtful_title(grid):
            notes.guess(
                grid.where(),
                f"took {_doubtful_title(grid)!r} as the least that each lane must carry; "
                "if it is the most, use ",
                Option("ranges", {"capacity": grid.cells.reference}),
            )
    is_varied = len({names for names in named if len(names) == 1}) > 1
    contents = {
        grid: _contents(grid, names, is_varied, options, notes)
        for grid, names in zip(grids, named, strict=True)
    }
    groups: list[list[Grid]] = []
    for grid in grids:
        group = next((each for each in groups if shares_routes(each[0], grid)), None)
        if group is None:
            groups.append([grid])
        else:
            group.append(grid)
    usual = [names[0] for names in contents.values() if names and names[0] not in ("time", *BOUNDS)]
    for group in groups:
        maximised = [name for name in options.maximise or () if name != "time"]
        if maximised:
            first = maximised[0]
        elif usual and not any(contents[grid] for grid in group):
            first = usual[0]
        else:
            first = "cost"
        _name_the_rest(group, contents, options.objectives or (first, "time"), options, notes)
    modes = _modes(grids, groups, contents, options, notes)
    return [
        GridContents(grid, contents[grid], mode) for grid, mode in zip(grids, modes, strict=True)
    ]


def _name_the_rest(
    group: list[Grid],
    contents: dict[Grid, tuple[str, ...]],
    order: Sequence[str],
    options: Options,
    notes: SheetNotes,
) -> None:
    """Give each untitled grid the next measure in `order` that no grid of its group has."""
    unnamed = [grid for grid in group if not contents[grid]]
    free = [name for name in order if all(contents[grid] != (name,) for grid in group)]
    if len(group) > 1:
        for grid in unnamed:
            refuse_grid_of_amounts(grid)
    if len(unnamed) > 1 and all(map(mode_of, unnamed)):
        free = free[:1] * len(unnamed)
    if len(unnamed) > len(free):
        choices = [Option("ranges", {order[0]: grid.cells.reference}) for grid in unnamed[:4]]
        raise InputError(
            f"{unnamed[-1].where()}: it is not clear what this tableau holds; give it a title such "
            f'as "rail cost", or point at the one that is meant, with ',
            Message.joined(" or ", choices),
        )
    contents.update((grid, (name,)) for grid, name in zip(unnamed, free, strict=False))
    if unnamed and len(group) > 1 and not options.objectives:
        read = listed(f"{grid.where()} as {contents[grid][0]}" for grid in unnamed)
        notes.guess("", f"read {read}; titles or ", Option("objectives"), " can say otherwise")


def refuse_grid_of_amounts(grid: Grid) -> None:
    """A grid called "Supplier stock" is not the time, though the grid beside it is the cost."""
    title = next(filter(None, grid.titles[:3]), "")
    kinds = [kind for kind in AMOUNTS if mentions(title, kind)]
    if len(kinds) == 1 and not grid.margins:
        raise InputError(
            f"{grid.where()}: going by its title {title!r}, this tableau holds a {kinds[0]} for "
            "several products or periods, but its headers do not show which; give each place a "
            f"row for each, with the columns place, product or period, and {kinds[0]}"
        )


def _modes(
    grids: Sequence[Grid],
    groups: list[list[Grid]],
    contents: dict[Grid, tuple[str, ...]],
    options: Options,
    notes: SheetNotes,
) -> list[str]:
    """Return a mode for each grid, so that grids with the same measures are told apart."""
    measures = [contents[grid] for grid in grids]
    if len(set(measures)) == len(measures):
        return [NO_MODE] * len(grids)
    clashes = [group for group in groups if len({contents[each] for each in group}) < len(group)]
    for is_known in (True, False) if clashes else (True,):
        for titles in zip(*(grid.titles for grid in grids), strict=True):
            spelling: dict[str, str] = {}
            found = (mode_word(x) if is_known else leftover(x, options.named) for x in titles)
            modes = [spelling.setdefault(folded(mode), mode) for mode in found]
            if not all(modes) or len(set(zip(modes, measures, strict=True))) < len(modes):
                continue
            if is_known or all(grid.declared for grid in grids):
                return modes
            stems = {_VERSION.sub("", re.sub(r"(?<=\D)(?=\d)", " ", x)).strip() for x in modes}
            if len(stems) == len(set(modes)):  # "Scenario 1" and "Scenario 2" are not modes.
                notes.guess(grids[0].where(), f"took {listed(dict.fromkeys(modes))} as modes")
                return modes
    if not clashes:
        return [NO_MODE] * len(grids)
    twice = [
        each for each in clashes[0] if [contents[x] for x in clashes[0]].count(contents[each]) > 1
    ]
    name = contents[twice[0]][0]
    choices = [Option("ranges", {name: grid.cells.reference}) for grid in twice[:4]]
    raise InputError(
        f"{twice[-1].where()}: several tableaus hold the {name}; give each a title with its mode, "
        f'such as "rail {name}", or pick one with ',
        Message.joined(" or ", choices),
    )


def _contents(
    grid: Grid, named: tuple[str, ...], is_varied: bool, options: Options, notes: SheetNotes
) -> tuple[str, ...]:
    """Return the measures in each cell of a grid. "4/2" may be two values, or a fraction."""
    texts, firsts, codes = grid.cells.distinct
    sizes = np.bincount(codes)
    slashes = {
        at: text.count("/") + 1
        for at, text in enumerate(texts)
        if text.casefold() not in CLOSED and not SPREADSHEET_ERROR.fullmatch(text)
    }
    counts: Counter[int] = Counter()
    for at, count in slashes.items():
        counts[count] += sizes[at]
    parts = max(counts, key=counts.__getitem__, default=1)
    if parts > 1 and len(named) == parts:
        return named
    if parts > 1 and len(counts) == 1 and not (len(named) == 1 and is_varied):
        names = options.objectives if len(options.objectives) == parts else MEASURES[:parts]
        if sorted(names) == sorted(MEASURES[:parts]):
            names = MEASURES[:parts]  # "time,cost" orders the objectives, not the cells
        if len(named) == 1:
            notes.guess(grid.where(), f"cells with a slash were read as {'/'.join(names)}")
        return names
    if len(counts) > 1 and not named and len(options.objectives) != 1:
        odd = next(at for at, count in slashes.items() if count != parts)
        raise InputError(
            f"{cell_place(grid, int(firsts[odd]))}: some cells have a slash and some have not; "
            "give every cell as cost/time, or read them as fractions with ",
            Option("objectives", ["cost"]),
        )
    return named[:1]


def cell_place(grid: Grid, index: int) -> str:
    """Describe a cell of a grid for a message: its row in the file, and the name of its column."""
    row, column = divmod(index, grid.cells.shape[1])
    is_transposed = len(grid.cells) > 1 and grid.cells.rows[0, 0] == grid.cells.rows[1, 0]
    name = grid.origins.texts()[row] if is_transposed else grid.destinations.texts()[column]
    return f"{grid.cells.where(index)}, column {name}"
