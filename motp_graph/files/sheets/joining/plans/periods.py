"""Where a plan says in which period its goods leave: in a column, across the page, or a title."""

from collections.abc import Iterable, Sequence

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.layouts.statements import Field, Labels, LaneList
from motp_graph.files.sheets.meaning.figures import is_kind
from motp_graph.files.sheets.planning.periods import as_dates, month_of, period_key
from motp_graph.files.sheets.tables.named_columns import is_named
from motp_graph.intake.wording.vocabulary import folded
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed
from motp_graph.model.tables.names import Name


def period_called(text: str, periods: Sequence[Name]) -> Name:
    """The period that a text names, as "January" does Jan. None if there is not just one."""
    found = [period for period in periods if folded(str(period)) == folded(text)]
    found = found or [x for x in periods if period_key(str(x)) == period_key(text)]
    return found[0] if len(found) == 1 else None


def periods_in(cells: Cells, periods: Sequence[Name]) -> list[str]:
    """The text of each cell. A date gives way to the period that is that day, or its month."""
    texts, names = Labels(cells.unmerged()).texts(), list(map(str, periods))
    own = list(dict.fromkeys(texts))
    if not periods or set(own) <= set(names) or (dates := as_dates(own, cells.where(0))) is None:
        return texts
    by_day = dict(zip(as_dates(names, cells.where(0)) or (), names, strict=False))
    meant = {x: by_day.get(day) or month_of(day, names) for x, day in zip(own, dates, strict=True)}
    return [meant[text] if meant[text] in names else text for text in texts]


def period_column(lanes: LaneList, periods: Sequence[Name], options: Options) -> Field | None:
    columns = [*lanes.fields.get("period", ()), *lanes.spare]
    named = [x for x in columns if is_named("period", x.label, x.cells.sheet, options)]
    stated = named or [x for x in columns if folded(x.label) == "period"]
    if not periods:
        if stated and len(own := dict.fromkeys(Labels(stated[0].cells).texts())) > 1:
            raise InputError(
                f"{lanes.where}: the plan is for the periods {listed(own, 4)}, but the problem is "
                "for one; keep only that period's rows"
            )
        return stated[0] if stated else None
    found = stated or [x for x in columns if is_kind(x.label, "period")]
    found = found or [x for x in columns if _has_only_periods(x, periods)]
    if found[1:]:
        labels = listed(repr(each.label) for each in found)
        raise InputError(
            f"{lanes.where}: the columns {labels} could each be the period in which the goods "
            "leave; call that one 'period'"
        )
    return found[0] if found else None


def _has_only_periods(column: Field, periods: Sequence[Name]) -> bool:
    """Numbers do not count, as they could be anything."""
    texts = set(column.cells.texts())
    return all(not x.isdecimal() and period_called(x, periods) is not None for x in texts)


def period_columns(lanes: LaneList, periods: Sequence[Name]) -> list[Field]:
    """The columns of amounts, where the periods run across the page."""
    return [each for each in lanes.spare if period_called(each.label, periods) is not None]


def period_in_titles(titles: Iterable[str], periods: Sequence[Name]) -> str:
    return next((title for title in titles if period_called(title, periods) is not None), "")
