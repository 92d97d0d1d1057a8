"""Finding the unit of some cells: in their header or title, in a row of units, or in the cells."""

import re
from collections.abc import Sequence

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.meaning.currencies import format_currencies, typed_currencies
from motp_graph.files.sheets.meaning.titles import measures_in, mode_word
from motp_graph.intake.wording.captions import Caption, header_caption
from motp_graph.intake.wording.unit_words import Stated, is_unit, stated
from motp_graph.intake.wording.vocabulary import AMOUNTS, GAINS, MEASURES, folded, means, mentions
from motp_graph.model.units import AMOUNT


def line_caption(subject: str, label: str, cells: Cells, titles: Sequence[str] = ()) -> Caption:
    """Return the caption of a column or a margin.

    A title of its table counts only if the title names the same subject.
    """
    own = header_caption(
        subject,
        f"{label}{under_header(label, cells)}",
        cells.sheet.where,
    )
    return _with_currency(_first_to_tell(own, [x for x in titles if _names(x, subject)]), cells)


def grid_caption(measure: str, titles: Sequence[str], cells: Cells) -> Caption:
    """Return the caption of a tableau, from its title, its corner, its sheet or its file."""
    naming = [title for title in titles if _names(title, measure)]
    nearest = next(iter(naming), "")
    rest = stated(nearest, measure).rest
    if mode := mode_word(rest):
        rest = " ".join(re.sub(rf"(?i)\b(by )?{mode}\b", "", rest).split())
    is_word = measure in MEASURES and means(rest, measure)
    own = Caption(measure, nearest, cells.sheet.where, Stated(rest=rest if is_word else ""))
    near = [x for x in titles[:2] if x in naming or is_unit(x.strip("()[]")) or _is_note(x)]
    told = [" ".join(f"({x})" if is_unit(x) else x for x in near), *naming]
    return _with_currency(_first_to_tell(own, told), cells)


def _is_note(title: str) -> bool:
    """Whether a title that names no measure still gives a unit, as "By rail (€/t)" does."""
    return not measures_in([title], ()) and bool(re.search(r"[(\[/]|\b(per|in)\b", title))


def _names(title: str, subject: str) -> bool:
    if subject == AMOUNT:
        return mentions(title, *AMOUNTS, "capacity")
    return subject in measures_in([title], [subject])


def _first_to_tell(own: Caption, titles: Sequence[str]) -> Caption:
    """Fill in what a caption lacks from the first title that gives a unit."""
    for title in titles:
        says = stated(title, own.subject)
        if not own.says.unit and not own.says.is_unclear and (says.unit or says.is_unclear):
            says = says._replace(rest=own.says.rest, per=own.says.per or says.per)
            return own._replace(label=title, says=says)
        if says.per and not own.says.per:
            own = own._replace(says=own.says._replace(per=says.per))
    return own


def under_header(label: str, cells: Cells) -> str:
    """Return " (t)" if a row with "t" lies between a column's header and its numbers."""
    row, column = int(cells.rows.flat[0]), int(cells.columns.flat[0])
    text = cells.sheet.text(row - 1, column).strip("()[]")
    is_under = folded(cells.sheet.text(row - 2, column)) == folded(label)
    return f" ({text})" if label and text and is_under else ""


def _with_currency(own: Caption, cells: Cells) -> Caption:
    """Add the currency that the cells are typed or formatted with, if no unit is known yet."""
    if own.says.unit or own.says.is_unclear or own.subject not in ("cost", *GAINS):
        return own
    signs = list(typed_currencies(cells) | format_currencies(cells))
    if len(signs) != 1:
        return own
    says = own.says._replace(unit=stated(f"({signs[0]})", own.subject).unit)
    return own._replace(label=f"{own.label or own.subject} ({signs[0]})", says=says)
