"""Rows of orders, which are added up by place, product and period."""

from collections.abc import Mapping, Sequence

from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.planning.periods import as_dates, month_of
from motp_graph.files.sheets.planning.place_tables import PlaceTable
from motp_graph.files.sheets.planning.reading import Row
from motp_graph.intake.wording.vocabulary import AMOUNTS
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Option
from motp_graph.model.language.words import counted, listed
from motp_graph.model.numbers import lossless

_KEYS = ("place", "product", "period")


def dated_periods(found: PlaceTable, known: Mapping[str, str], notes: SheetNotes) -> list[str]:
    """Return the period of each order by its date, or nothing if dates do not settle that.

    Dates count only if the user names them as the period, or if other tables have periods.
    """
    table, is_named = found.table, "period" in found.columns
    columns = found.columns.get("period" if is_named else "date", [])
    if not columns:
        return []
    label, cells = table.labels[columns[0]], table.body[:, columns[0]].unmerged()
    if not is_named and not known:
        notes.mark_used("dates of orders", cells)
        notes.guess(
            table.where(),
            f"took all orders as one period, whatever their {label!r}; to plan by month, use ",
            Option("columns", {"period": label}),
        )
        return []
    if not cells.is_filled.all():
        raise InputError(
            f"{cells.where(int(cells.is_filled.argmin()))}: the order has no {label!r}"
        )
    texts, firsts, codes = cells.distinct
    dates = as_dates(texts, table.where())
    if dates is None and is_named:
        return []
    if dates is None:
        raise InputError(f"{table.where()}: {label!r} must have only dates, such as 2027-01-31")
    is_daily = all(str(date) in known.values() for date in dates)
    periods = [str(date) if is_daily else month_of(date, known.values()) for date in dates]
    for period, text, first in zip(periods, texts, firsts.tolist(), strict=True):
        if known and period not in known.values():
            raise InputError(
                f"{cells.where(first)}: the month of {text} is not one of the periods, which are "
                f"{listed(known.values(), most=6)}; give the orders a column called period"
            )
    if len({month_of(date) for date in dates}) > len(set(periods)):
        raise InputError(
            f"{table.where()}: the orders span several years, but periods have no year"
        )
    notes.mark_used("dates of orders", cells)
    if not is_daily:
        notes.guess(table.where(), f"took the month of each order's {label!r} as its period")
    return [periods[code] for code in codes.tolist()]


def summed(rows: Sequence[Row], found: PlaceTable, notes: SheetNotes) -> list[Row]:
    """The first order of each place, product and period gets the total. Others keep their terms."""
    firsts: dict[tuple[object, ...], Row] = {}
    count = 0
    for row in rows:
        for kind in row.cells.keys() & set(AMOUNTS):
            if row.cells[kind] < 0:
                raise InputError(
                    f"{row.where}: the order is negative ({lossless(row.cells[kind])})"
                )
            count += 1
            first = firsts.setdefault((kind, *map(row.cells.get, _KEYS)), row)
            if first is not row:
                first.cells[kind] += row.cells.pop(kind)
    if len(firsts) < count:
        keys = listed(key for key in _KEYS if any(key in row.cells for row in rows))
        said = f"added up {counted(count, 'row')} of orders by {keys}"
        notes.guess(found.table.sheet.where, said)
    kept = set(map(id, firsts.values()))
    return [row for row in rows if id(row) in kept or row.cells.keys() - set(_KEYS)]
