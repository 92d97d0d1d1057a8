"""Choosing the lines that give the supplies and demands.

Lines that are labelled as supply or demand come first. Other lines are used only for the places
that still have no amount.
"""

from collections import Counter
from collections.abc import Iterator
from enum import IntEnum, auto

import numpy as np

from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.joining.line_meaning import (
    amount_kind,
    fixed_term_of,
    line_meaning,
    named_end,
)
from motp_graph.files.sheets.joining.places.place_amounts import END_OF, OTHER, PlaceAmounts
from motp_graph.files.sheets.layouts.statements import Grid, Line
from motp_graph.files.sheets.meaning.figures import MONEY, is_kind
from motp_graph.files.sheets.meaning.names import Sourced
from motp_graph.files.sheets.meaning.notation import as_floats
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE
from motp_graph.intake.wording.vocabulary import AMOUNTS, ENDS, LOOSE, closeness, folded, mentions
from motp_graph.model.column import Column, Mask
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact

_POSITIONS = (*GLOBE, *PLANE)


class _Evidence(IntEnum):
    """The evidence that a line holds amounts, from the strongest to the weakest."""

    STATED = auto()
    CAPACITY = auto()
    BOUND = auto()
    AMOUNT = auto()
    UNKNOWN = auto()
    SUM = auto()


def _evidence(line: Line) -> _Evidence | None:
    meaning = line_meaning(line)
    if meaning not in (None, "amount", "capacity", *AMOUNTS) and not line.is_bound:
        return None
    if meaning is None and is_kind(line.label, *MONEY) and not line.is_bound:
        return None
    if line.is_sum and not line.declared:
        return _Evidence.SUM
    if meaning in AMOUNTS:
        return _Evidence.STATED
    if line.is_bound:
        return _Evidence.BOUND
    if meaning == "capacity":
        return _Evidence.CAPACITY
    return _Evidence.AMOUNT if meaning or amount_kind(line) else _Evidence.UNKNOWN


def take_amounts(amounts: PlaceAmounts) -> None:
    lines = {
        evidence: [line for line in amounts.lines if _evidence(line) is evidence]
        for evidence in _Evidence
    }
    stated = lines.pop(_Evidence.STATED)
    # If a table has a column labelled as amounts, its unknown columns are not amounts.
    tables = {line.table for line in stated}
    lines[_Evidence.UNKNOWN] = [
        line for line in lines[_Evidence.UNKNOWN] if line.table not in tables
    ]
    declared = {line.declared for line in stated if line.table is None}
    stated = [line for line in stated if line.table is None or line_meaning(line) not in declared]
    for line in _plainest(stated, amounts):
        _take_stated(line, stated, amounts)
    for evidence, candidates in lines.items():
        for kind in AMOUNTS:
            _take_implied(candidates, kind, evidence, amounts)
    if amounts.entries["demand"] and not amounts.entries["supply"]:
        _take_as_uncapacitated(amounts)


def _take_as_uncapacitated(amounts: PlaceAmounts) -> None:
    """Where a fixed cost is the only figure that the origins have, they have no limit."""
    origins = amounts.lacking("supply")
    own = [x for x in amounts.lines if x.places.keys & origins and NUMBER in x.cells.kinds]
    fixed = [line for line in own if fixed_term_of(line)]
    others = (line for line in own if line not in fixed and line_meaning(line) not in _POSITIONS)
    is_doubtful = any(not amounts.notes.is_marked(line.cells).any() for line in others)
    unread = set(amounts.notes.unread_sheets()) - {line.cells.sheet for line in fixed}
    priced = {key for line in fixed for key in line.places.keys}
    if is_doubtful or unread or not fixed or not origins <= priced:
        return
    where, totals = fixed[0].cells.sheet.where, Counter[int]()
    for by_product in amounts.entries["demand"].values():
        totals.update({product: entry.value for product, entry in by_product.items()})
    for key in origins:
        own_totals = {product: Sourced[Exact](x, where) for product, x in totals.items()}
        amounts.entries["supply"][amounts.names["supply"].keys[key]] = own_totals
    amounts.notes.guess(where, "no supply is given, so each origin may send all of the demand")


def _plainest(lines: list[Line], amounts: PlaceAmounts) -> Iterator[Line]:
    """Where lines of one table have the same meaning, yield only the one with the closest label."""

    def distance(line: Line) -> int:
        if line.declared and not line.may_repeat:
            return -1
        return closeness(line.label, line_meaning(line) or "") or 0

    for line in lines:
        kind = line_meaning(line)
        peers = [each for each in lines if (each.table, line_meaning(each)) == (line.table, kind)]
        best = [each for each in peers if distance(each) == min(map(distance, peers))]
        if (
            line.table is not None
            and len(best) > 1
            and best[0].cells.texts() != best[1].cells.texts()
        ):
            raise InputError(
                f"{line.cells.where()}: the columns {listed(repr(x.label) for x in best)} could "
                f"each be the {kind}; rename one, or pick one with ",
                Message.joined(" or ", (_pointing_at(kind or "", x, best) for x in best)),
            )
        is_doubtful = distance(line) == LOOSE or (line.end and not line.may_repeat)
        if line in best and (not is_doubtful or amounts.is_about_lanes(line)):
            yield line


def _take_stated(line: Line, stated: list[Line], amounts: PlaceAmounts) -> None:
    kind = line_meaning(line) or ""
    numbers, is_given = amounts.numbers(line)
    signs = np.where(is_given, np.sign(numbers.numerators()).astype(int), 0)
    has_other = any(line_meaning(each) == OTHER[kind] for each in stated)
    if line.may_repeat:
        amounts.add(kind, line, numbers, is_given)
    elif -1 in signs and not has_other:
        _take_signed(line, numbers, is_given, amounts)
    elif -1 in signs and 1 not in signs:
        amounts.notes.guess(
            line.cells.where(), f"every {kind} is negative, so the sign was dropped"
        )
        amounts.add(kind, line, numbers.negated(), is_given)
    elif _serves_both(line) and not has_other and not _has_amounts_at_hubs(line, signs, amounts):
        for each in AMOUNTS:
            amounts.add(each, line, numbers, is_given & amounts.at_end(line, each))
    # In a table of supplies and demands, a supply of 0 for a destination only fills the cell. The
    # same holds for a demand of 0 for an origin.
    else:
        is_foreign = amounts.at_end(line, OTHER[kind]) & ~amounts.at_end(line, kind)
        is_filler = is_given & (signs == 0) & is_foreign
        amounts.notes.mark_used(kind, line.cells[is_filler])
        amounts.add(kind, line, numbers, is_given & ~is_filler)


def _serves_both(line: Line) -> bool:
    """Whether one column, such as "supply/demand", is for the places at both ends."""
    return all(mentions(line.label, kind) for kind in AMOUNTS)


def _has_amounts_at_hubs(line: Line, signs: np.ndarray, amounts: PlaceAmounts) -> bool:
    is_hub = amounts.at_end(line, "supply") & amounts.at_end(line, "demand")
    return amounts.transship and bool(signs[is_hub].any())


def _take_signed(line: Line, numbers: Column, is_given: Mask, amounts: PlaceAmounts) -> None:
    """Read one column whose signs tell supplies from demands.

    The lanes show which sign is which. If they do not, the label of the column decides.
    """
    signs = np.sign(numbers.numerators()).astype(int)
    vote = signs @ (amounts.at_end(line, "supply").astype(int) - amounts.at_end(line, "demand"))
    is_demand = vote < 0 or (not vote and line_meaning(line) == "demand" and not _serves_both(line))
    kind = "demand" if is_demand else "supply"
    amounts.notes.guess(
        line.cells.where(),
        f"took a positive {line.label or 'amount'!r} as a {kind}, "
        f"and a negative one as a {OTHER[kind]}",
    )
    is_own = (signs > 0) | ((signs == 0) & amounts.at_end(line, kind))
    amounts.add(kind, line, numbers, is_given & is_own)
    amounts.add(OTHER[kind], line, numbers.negated(), is_given & ~is_own)


def _take_implied(lines: list[Line], kind: str, evidence: _Evidence, amounts: PlaceAmounts) -> None:
    """Use lines only for the places that still lack an amount."""
    usable = {
        line: mask for line in lines if (mask := _usable_cells(line, kind, evidence, amounts)).any()
    }
    _refuse_rivals(usable, kind)
    for line, is_usable in usable.items():
        numbers, is_given = amounts.numbers(line)
        if (numbers.numerators() < 0).any() and not line.end:
            _take_signed(line, numbers, is_given, amounts)
            continue
        own, other = amounts.at_end(line, kind), amounts.at_end(line, OTHER[kind])
        # The line has no place of the other end, so its places with no lanes are of this end too.
        if not (other & ~own).any():
            is_usable = is_usable | ~own
        amounts.add(kind, line, numbers, is_given & is_usable)
        if evidence is _Evidence.UNKNOWN or (evidence, kind) == (_Evidence.CAPACITY, "demand"):
            called = f"{line.label!r} " if line.label else ""
            where = line.cells.sheet.where
            which = f"{called}{line.cells.address}".rstrip()  # Some formats have no addresses.
            amounts.notes.guess(where, f"took {which} as the {kind}")


def _usable_cells(line: Line, kind: str, evidence: _Evidence, amounts: PlaceAmounts) -> Mask:
    end = END_OF[kind]
    is_called = evidence is not _Evidence.UNKNOWN and not line.end and named_end(line) == end
    lacking = amounts.lacking(kind, with_hubs=is_called or line.roles is not None)
    is_usable = line.places.among(lacking) & line.cells.is_filled & (NUMBER in line.cells.kinds)
    if line in amounts.throughputs:
        is_usable &= ~amounts.throughputs[line]
    if line.roles is not None:
        return is_usable & [mentions(role, kind, end) for role in line.roles.texts()]
    return is_usable & _may_be(line, kind, amounts)


def _may_be(line: Line, kind: str, amounts: PlaceAmounts) -> bool:
    """Whether a line may hold this kind of amount.

    If its names are both origins and destinations, then its position, its label or its set of names
    must show the kind.
    """
    keys, own, other = line.places.keys, amounts.ends[kind], amounts.ends[OTHER[kind]]
    if line.end:
        return line.end == END_OF[kind]
    if amounts.transship or keys.isdisjoint(own & other):
        return True
    if amount_kind(line):
        return amount_kind(line) == kind
    return not amounts.lacking(OTHER[kind]) if own == other else keys >= own and keys != other


def _refuse_rivals(usable: dict[Line, Mask], kind: str) -> None:
    """Refuse two lines that would give one place different amounts."""
    if len(usable) < 2:
        return
    first: dict[str, tuple[float, Line]] = {}
    for line, mask in usable.items():
        for name, value in zip(
            line.places.take(mask).texts(), as_floats(line.cells[mask]), strict=True
        ):
            earlier, rival = first.setdefault(folded(name), (value, line))
            if earlier != value and rival is not line:
                rivals = [rival, line]
                choices = Message.joined(" or ", (_pointing_at(kind, x, rivals) for x in rivals))
                raise InputError(
                    f"{line.cells.where()}: two lines could each be the {kind}; use ", choices
                )


def _pointing_at(kind: str, line: Line, rivals: list[Line]) -> Option:
    if line.label and [folded(each.label) for each in rivals].count(folded(line.label)) == 1:
        return Option("columns", {kind: line.label})
    return Option("ranges", {kind: line.cells.reference})


def check_corner(grid: Grid, notes: SheetNotes) -> None:
    """Account for a number in the cell where a tableau's margins cross.

    It is used as a check if it is 0 or the total of a margin. Otherwise it is named as left out.
    """
    firsts = [next((line.cells for line in grid.margins if line.end == end), None) for end in ENDS]
    lines = [each for each in firsts if each is not None]
    if len(lines) < 2:
        return
    top, _, bottom, _ = grid.cells.box
    margin_row, side = sorted(lines, key=lambda cells: top <= cells.rows[0] < bottom)
    corner = side.sheet.spots([(int(margin_row.rows[0]), int(side.columns[0]))])
    sums = [float(np.nansum(as_floats(each))) for each in lines]
    if NUMBER in corner.kinds and np.isclose(as_floats(corner), [0, *sums]).any():
        notes.mark_used("a check on the totals", corner)
    elif NUMBER in corner.kinds:
        added = " and ".join(f"{each:.15g}" for each in sums)
        notes.mark_left_out(
            f"the corner {corner.texts()[0]}, as the margins add up to {added}", corner
        )
