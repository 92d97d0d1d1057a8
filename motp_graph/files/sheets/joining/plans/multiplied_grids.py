"""What formulas show about grids: of two that are multiplied, one is a plan."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.products import products_in
from motp_graph.files.sheets.cells.references import Reference
from motp_graph.files.sheets.cells.sheet import overlap
from motp_graph.files.sheets.joining.grids import measures_of
from motp_graph.files.sheets.layouts.offers import Offer, chosen
from motp_graph.files.sheets.layouts.statements import Grid
from motp_graph.files.sheets.meaning.titles import measures_in, speaks_of_plan
from motp_graph.model.language.messages import Message, Option


@dataclass
class Multiplied:
    plans: set[Grid] = field(default_factory=set)
    values: set[Grid] = field(default_factory=set)  # the grids by which plans are multiplied
    results: set[Grid] = field(default_factory=set)  # the grids that hold such products


class _Pair(NamedTuple):
    one: Grid
    other: Grid
    result: Grid | None  # the grid that has the formula, if any


def multiplied_grids(
    grids: Sequence[Grid], likely: Collection[Grid], options: Options
) -> Multiplied:
    """Sort the grids that formulas multiply. Those in `likely` look like plans by their figures."""

    def evidence(grid: Grid, pair: _Pair) -> tuple[bool, ...]:
        """Test whether a grid is the plan of its pair."""
        return (
            not grid.declared,
            grid in found.plans,
            _has_totals(grid),
            not _near(grid, options) and not _makes_new_measure(pair, options),
            any(map(speaks_of_plan, grid.titles[:2])),
            len(grid.cells.distinct[0]) == 1,  # Trial shipments are often all 0 or all 1.
            grid in likely,
            not measures_of(grid, options) and not _makes_new_measure(pair, options),
        )

    def is_tied(pair: _Pair) -> bool:
        return evidence(pair.one, pair) == evidence(pair.other, pair)

    found = Multiplied()
    pairs = _pairs(grids)
    factors = {grid for pair in pairs for grid in (pair.one, pair.other)}
    pairs = [x for x in pairs if x.result not in factors and _has_plan(x, options)]
    for pair in sorted(pairs, key=is_tied):  # A plan that one pair shows may settle another.
        if is_tied(pair) and pair.one in likely:
            continue
        offers = [
            Offer((plan, values), evidence(plan, pair), _pointing_at(values, options))
            for plan, values in ((pair.other, pair.one), (pair.one, pair.other))
        ]
        plan, values = chosen(offers, _doubt(pair))
        found.plans.add(plan)
        found.values.add(values)
        if pair.result is not None:
            found.results.add(pair.result)
    return found


def _pairs(grids: Sequence[Grid]) -> list[_Pair]:
    boxes = {grid: grid.cells.box for grid in grids}

    def grid_at(cells: Reference) -> Grid | None:
        own = (x for x in grids if x.cells.sheet is cells.sheet and overlap(boxes[x], cells.box))
        return next(own, None)

    sheets = dict.fromkeys(sheet for grid in grids for sheet in grid.cells.sheet.book.values())
    pairs: dict[_Pair, None] = {}
    for cell, factors in products_in(sheets if len(grids) > 1 else ()):
        one, other = map(grid_at, factors)
        if one and other and one is not other and one.cells.rows.size == other.cells.rows.size:
            pairs[_Pair(one, other, grid_at(cell))] = None
    return list(pairs)


def _near(grid: Grid, options: Options) -> tuple[str, ...]:
    return measures_in(grid.titles[:2], options.named)


def _has_plan(pair: _Pair, options: Options) -> bool:
    """Whether one grid may be a plan. A distance times a rate is a cost, and has no plan in it."""
    if pair.result is not None and pair.result.declared:
        return False
    return any(
        not _near(grid, options) or _has_totals(grid) or any(map(speaks_of_plan, grid.titles[:2]))
        for grid in (pair.one, pair.other)
        if not grid.declared
    )


def _has_totals(grid: Grid) -> bool:
    return any(line.is_sum or line.is_bound for line in grid.margins)


def _makes_new_measure(pair: _Pair, options: Options) -> bool:
    """Whether the product has the title of another measure, so that a factor may be a rate."""
    own = _near(pair.result, options) if pair.result else ()
    return bool(own) and own not in (_near(pair.one, options), _near(pair.other, options))


def _pointing_at(grid: Grid, options: Options) -> Option:
    measure = (measures_of(grid, options) or options.objectives or ("cost",))[0]
    return Option("ranges", {measure: grid.cells.reference})


def _doubt(pair: _Pair) -> Message:
    said = Message(
        f"{pair.other.where()}: a formula multiplies {pair.one.cells.reference} by "
        f"{pair.other.cells.reference}, so one of them may be a plan. "
    )
    if pair.result is not None:
        pointing = Option("ranges", {"cost": pair.result.cells.reference})
        said = Message(
            said, "If their product is the cost of one unit, use ", pointing, " for it. "
        )
    return Message(said, "Point at the one that is not the plan, with ")
