"""The rows of the stated table of places, from a planner's tables of places."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.joining.line_meaning import amount_kind, line_meaning
from motp_graph.files.sheets.joining.places.labels import signs_of
from motp_graph.files.sheets.joining.remarks import (
    columns_beside,
    explain_cost_of_places,
    is_cost_of_places,
)
from motp_graph.files.sheets.layouts.statements import Field, Line
from motp_graph.files.sheets.meaning.closures import is_flag_header, is_yes_or_no
from motp_graph.files.sheets.meaning.figures import is_kind
from motp_graph.files.sheets.meaning.notation import as_floats
from motp_graph.files.sheets.meaning.openings import Openings, stated_openings
from motp_graph.files.sheets.meaning.signs import rule_texts, rules_in_figures
from motp_graph.files.sheets.planning.headers import only_column
from motp_graph.files.sheets.planning.orders import dated_periods, summed
from motp_graph.files.sheets.planning.periods import missing_months, period_key, period_names
from motp_graph.files.sheets.planning.place_tables import QUANTITIES, WORDED, PlaceTable
from motp_graph.files.sheets.planning.reading import NO_LIMIT, NOTHING, Reading, Row
from motp_graph.files.sheets.planning.roles import Roles
from motp_graph.files.sheets.tables.widths import check_widths
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE
from motp_graph.intake.from_tables.places import place_headers
from motp_graph.intake.wording.captions import term_captions
from motp_graph.intake.wording.vocabulary import AMOUNTS, is_total, words
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed
from motp_graph.model.tables.places import LIMITS, term_in
from motp_graph.model.units import AMOUNT

_MOST_DAYS = 12  # More dates than this may have been meant to be added up.


class PlaceRows:
    """Gathers the rows. A charge is left out unless it is of one of the `measures`."""

    def __init__(
        self, reading: Reading, roles: Roles, measures: Sequence[str], openings: Openings | None
    ) -> None:
        """With no `openings`, the tables are stated, and so is their column "open"."""
        self._openings = openings
        self.rows: list[Row] = []
        self._reading, self._roles, self._notes = reading, roles, reading.notes
        self._stated = place_headers(measures)
        self._periods: dict[str, str] = {}  # the first spelling of each, by its key
        self._has_dated_orders = self._has_dated_periods = False
        self._sources: dict[tuple[str, str, Any], tuple[PlaceTable, Row]] = {}

    def add_tables(self, tables: Sequence[PlaceTable]) -> None:
        is_by_product = any(
            "product" in each.columns or each.noun == "product"
            for each in tables
            if not each.is_of_orders
        )
        # Orders come last, as their dates fall in the periods of the other tables.
        for found in sorted(tables, key=lambda each: each.is_of_orders):
            rows = list(self._rows_of(self._without_totals(found)))
            if found.is_of_orders and not is_by_product:
                self._drop_products(found, rows)
            self._check_against_others(found, rows)
            self.rows += summed(rows, found, self._notes) if found.is_of_orders else rows
        self._drop_lone_product()
        self._check_periods()

    def _drop_products(self, found: PlaceTable, rows: Sequence[Row]) -> None:
        if len({row.cells.pop("product", None) for row in rows}) > 1:
            said = "no other table names products, so the orders of all products count alike"
            self._notes.guess(found.table.where(), said)

    def _drop_lone_product(self) -> None:
        """The name of the only product is a remark, if some amounts are given without it."""
        products = {x.cells.get("product") for x in self.rows if x.cells.keys() & set(AMOUNTS)}
        if len(products) == 2 and None in products:
            for row in self.rows:
                row.cells.pop("product", None)

    def add_missing_months(self) -> None:
        """A month in which no date falls still has its supply, and its cost of holding."""
        if not (self._has_dated_orders or self._has_dated_periods):
            return
        dated = [row for row in self.rows if "period" in row.cells]
        months = missing_months({x.cells["period"] for x in dated}, not self._has_dated_orders)
        if not months:
            return
        # A row with no amount must be of a place that is at one end only.
        supplied, demanded = (
            {x.cells["place"] for x in self.rows if y in x.cells} for y in AMOUNTS
        )
        at_both_ends = supplied & demanded
        row = min(self.rows, key=lambda row: row.cells["place"] in at_both_ends)
        self.rows += (Row(row.where, {"place": row.cells["place"], "period": x}) for x in months)
        said = f"no date falls in {listed(months, most=4)}, but every month between the first date "
        self._notes.guess("", said, "and the last was taken as a period")

    def take_storage_as_holding(self) -> None:
        """With periods, a place that has no supply can only pay for the stock that it keeps."""
        supplied = {row.cells["place"] for row in self.rows if "supply" in row.cells}
        has_periods = any("period" in row.cells for row in self.rows)
        for row in (row for row in self.rows if has_periods and row.cells["place"] not in supplied):
            if "storage cost" in row.cells and "holding cost" not in row.cells:
                row.cells["holding cost"] = row.cells.pop("storage cost")
                said = "took the storage cost of a place with no supply as its holding cost"
                self._notes.guess(row.where.rpartition(", row")[0], said)

    def add_line(self, line: Line) -> None:
        """Add a line that is in no table of places, such as the margin of a tableau."""
        header = amount_kind(line) or line_meaning(line) or ""
        if line.is_sum or header not in self._stated or header in WORDED:
            return
        names = self._reading.names("place", line.places.cells) if not line.places.given else None
        columns: dict[str, list[Any]] = {"place": names or line.places.texts()}
        if line.products is not None:
            columns["product"] = self._reading.names("product", line.products)
        if line.may_repeat:
            for label, cells in columns_beside(line, self._notes):
                if is_kind(label, "period") and len(cells.distinct[0]) > 1:
                    texts = self._reading.names("period", cells)
                    columns["period"] = self._in_periods(texts, cells.where())
        columns[header] = self._figures(header, line.label, line.cells, line.cells, line.titles)
        if header in AMOUNTS and (signs := signs_of(line, self._reading.options, self._notes)):
            columns["rule"] = signs.rules
            self._notes.mark_used("rule", signs.cells)
        if self._openings and header in ("supply", "throughput") and not line.may_repeat:
            beside = list(columns_beside(line, self._notes))
            self._take_openings(columns, beside, self._openings)
            for label, cells in beside:
                self._note_unread_flag(label, cells)
        rows = _rows(list(map(line.cells.where, range(len(line.cells)))), columns)
        self.rows += {tuple(x.cells.items()): x for x in rows if header in x.cells}.values()

    def _without_totals(self, found: PlaceTable) -> PlaceTable:
        table = found.table
        check_widths(table)
        found = replace(found, names=[self._roles.name_column(found)])
        names = table.body[:, found.names[0]].unmerged().texts()
        is_kept = np.array([not is_total(x) or self._roles.is_lane_end(x) for x in names])
        for row in np.flatnonzero(~is_kept).tolist():
            self._notes.mark_left_out("a row of totals", table.body[row])
        return replace(found, table=replace(table, body=table.body[is_kept]))

    def _rows_of(self, found: PlaceTable) -> Iterator[Row]:
        table, reading = found.table, self._reading
        body, keys = table.body, self._keys(found)
        columns = dict(keys)
        for header in found.columns:
            if header in ("place", "product", "period", "date", "open") or not self._is_read(
                header, found
            ):
                continue
            at = only_column(table, header, found.columns[header])
            label, cells = table.labels[at], body[:, at]
            if header == "kind":
                columns[header] = reading.names("kind", cells)
            elif header == "rule":
                columns[header] = rule_texts(cells)
                self._notes.mark_used("rule", cells)
            elif header == "order":
                self._notes.mark_used("names of orders", cells)
            else:
                self._add_figures(columns, header, label, cells, found)
        self._add_openings(columns, found)
        self._note_fixed_by_period(columns, found)
        self._explain_unread(found, is_of_origins="supply" in columns)
        wheres = [body[:, 0].where(row) for row in range(len(body))]
        rules = columns.pop("rule", None) if found.across else None
        yield from _rows(wheres, columns)
        names = {each.name: each.name for each in found.across}
        if found.across and found.noun == "period":
            names = self._period_names(list(names), table.where())
        for at, name, called in found.across:
            own = keys | {found.noun: [names[name]] * len(body)}
            own |= {"rule": rules} if rules else {}
            subject = called or found.subject or "amount"
            if subject not in (*self._stated, *QUANTITIES):
                continue
            if subject.startswith("fixed ") and found.noun == "period":
                raise InputError(
                    f"{table.where()}: it has a {subject} for each period, but that is paid once "
                    f'for all periods; give their sum in one column, and call it "{subject}"'
                )
            self._add_figures(own, subject, table.labels[at], body[:, at], found, name)
            assert table.header is not None
            self._notes.mark_used(f"names of {found.noun}s", table.header[[at]])
            yield from _rows(wheres, own)
        self._check_totals(found)

    def _add_openings(self, columns: dict[str, list[Any]], found: PlaceTable) -> None:
        table = found.table
        if self._openings is None:
            for at in found.columns.get("open", ()):
                columns["open"] = stated_openings(table.body[:, at], self._notes)
            return
        is_of_towns = "demand" in (*columns, found.subject, *(x.header for x in found.across))
        if is_of_towns and "supply" not in columns:
            return
        fields = (Field(label, table.body[:, at]) for at, label in enumerate(table.labels))
        self._take_openings(columns, fields, self._openings)

    def _take_openings(
        self, columns: dict[str, list[Any]], fields: Iterable[Field], openings: Openings
    ) -> None:
        for label, cells in fields:
            is_free = "open" not in columns and not self._notes.is_marked(cells).any()
            if is_free and (states := openings.states(label, cells, columns["place"])):
                columns["open"] = states

    def _note_fixed_by_period(self, columns: dict[str, list[Any]], found: PlaceTable) -> None:
        if self._openings and "fixed cost" in columns and len(set(columns.get("period", ()))) > 1:
            said = "its fixed cost is paid once for all periods together, and not for each row"
            self._notes.guess(found.table.where(), said)

    def _is_read(self, header: str, found: PlaceTable) -> bool:
        if header == "amount":
            return found.columns.keys().isdisjoint(AMOUNTS) and not found.across
        if header == "kind" and found.is_of_orders:
            return False  # It is the kind of the order.
        for axes in (GLOBE, PLANE):
            if header in axes:
                return set(axes) <= found.columns.keys()
        return header in (*self._stated, "capacity", "order")

    def _keys(self, found: PlaceTable) -> dict[str, list[Any]]:
        """Return the place of each row, and its product and period where the table has them."""
        table, reading = found.table, self._reading
        keys = {"place": reading.names("place", table.body[:, found.names[0]], is_needed=True)}
        if "product" in found.columns:
            at = only_column(table, "product", found.columns["product"])
            keys["product"] = reading.names("product", table.body[:, at])
        if found.is_of_orders and (dated := dated_periods(found, self._periods, self._notes)):
            keys["period"] = dated
            self._has_dated_orders |= not self._periods
        elif "period" in found.columns:
            keys["period"] = self._period_column(found)
        return keys

    def _period_column(self, found: PlaceTable) -> list[Any]:
        table, columns = found.table, found.columns["period"]
        years = [at for at in columns if words(table.labels[at]) == ("year",) and columns[1:]]
        at = only_column(table, "period", [at for at in columns if at not in years])
        years = [at for at, x in enumerate(table.labels) if words(x) == ("year",)]
        texts = self._reading.names("period", table.body[:, at])
        for year in (x for x in years[:1] if x != at and len(found.keys(x)) > 1):
            pairs = zip(texts, self._reading.names("year", table.body[:, year]), strict=True)
            texts = [x and y and (f"{y}-{x:0>2}" if x.isdigit() else f"{x} {y}") for x, y in pairs]
        if len(set(texts)) > _MOST_DAYS and "date" in words(table.labels[at]):
            self._notes.guess(
                table.where(),
                f"took each of its {len(set(texts)):,} dates as a period; to add them up, call the "
                'table "orders"',
            )
        return self._in_periods(texts, table.where())

    def _in_periods(self, texts: Sequence[Any], where: str) -> list[Any]:
        names = self._period_names([x for x in dict.fromkeys(texts) if x], where)
        return [names.get(text) for text in texts]

    def _period_names(self, texts: list[str], where: str) -> dict[str, str]:
        names = period_names(texts, where)
        self._has_dated_periods |= any(text != name for text, name in names.items())
        return {text: self._periods.setdefault(period_key(x), x) for text, x in names.items()}

    def _add_figures(
        self,
        columns: dict[str, list[Any]],
        header: str,
        label: str,
        cells: Cells,
        found: PlaceTable,
        part: str = "",
    ) -> None:
        """A capacity or a plain quantity means what the role of each row's place makes of it."""
        headers = [header] * len(cells)
        if header in ("capacity", "amount"):
            headers = self._roles.headers(header, label, columns["place"], cells, found)
        for own in filter(None, dict.fromkeys(headers)):
            rows = [at for at, each in enumerate(headers) if each == own]
            titles = found.table.titles()
            figures = self._figures(own, label, cells[rows], found.table.body, titles, part)
            rules = rules_in_figures(cells[rows]) if own in AMOUNTS else []
            for name, values in ((own, figures), ("rule", rules)):
                if any(value is not None for value in values):
                    column = columns[name] = list(columns.get(name, [None] * len(cells)))
                    for at, value in zip(rows, values, strict=True):
                        column[at] = column[at] if value is None else value

    def _figures(
        self,
        header: str,
        label: str,
        cells: Cells,
        peers: Cells,
        titles: Sequence[str],
        part: str = "",
    ) -> list[Any]:
        is_limit = header in LIMITS and not term_in(header).is_zero_if_empty
        blanks = NO_LIMIT if is_limit else NOTHING
        figures = self._reading.figures(header, label, cells, peers, blanks, part)
        if header in AMOUNTS:
            self._reading.see_unit(AMOUNT, label.replace(part, "", 1), cells, titles, False)
        elif header not in (*GLOBE, *PLANE):
            for caption in term_captions(header, label, cells.sheet.where):
                self._reading.see_unit(caption.subject, label, cells)
        return figures

    def _check_totals(self, found: PlaceTable) -> None:
        """A column that adds up the periods or products is a check on them, and not one more."""
        if not found.across:
            return
        body = found.table.body
        sums = np.nansum(as_floats(body[:, [each.at for each in found.across]]), axis=1)
        for at in range(len(found.table.labels)):
            cells = body[:, at]
            is_free = NUMBER in cells.kinds and not self._notes.is_marked(cells).any()
            if is_free and np.allclose(np.nan_to_num(as_floats(cells)), sums):
                self._notes.mark_used("a check on the totals", cells)

    def _explain_unread(self, found: PlaceTable, is_of_origins: bool) -> None:
        for at, label in enumerate(found.table.labels):
            cells = found.table.body[:, at]
            if is_cost_of_places(label) and is_of_origins and "production cost" in self._stated:
                explain_cost_of_places(label, cells, self._reading.options, self._notes)
            self._note_unread_flag(label, cells)

    def _note_unread_flag(self, label: str, cells: Cells) -> None:
        is_flag = is_flag_header(label) or is_yes_or_no(cells)
        if is_flag and not self._notes.is_marked(cells).any():
            self._notes.mark_left_out(
                f"the column {label!r}",
                cells[cells.is_filled],
                "it may mark some rows as closed, but all were read alike",
            )

    def _check_against_others(self, found: PlaceTable, rows: Sequence[Row]) -> None:
        """An amount for all periods may be the total of those that another table gives."""
        for row in rows:
            for kind in (kind for kind in AMOUNTS if row.cells.get(kind)):
                key = kind, row.cells["place"], row.cells.get("product")
                source, first = self._sources.setdefault(key, (found, row))
                if source is not found and ("period" in row.cells) != ("period" in first.cells):
                    raise InputError(
                        f"{row.where}: the {kind} of {key[1]} is given both with periods and "
                        f"without, here and in {first.where}; keep one of them"
                    )

    def _check_periods(self) -> None:
        supplied, demanded = (
            dict.fromkeys(
                x.cells["period"] for x in self.rows if x.cells.keys() >= {kind, "period"}
            )
            for kind in AMOUNTS
        )
        if len(supplied) > 1 and len(demanded) > 1 and supplied.keys().isdisjoint(demanded):
            self._notes.guess(
                "",
                f"the supplies are for {listed(supplied, most=3)} and the demands for "
                f"{listed(demanded, most=3)}, which were all taken as different periods",
            )


def _rows(wheres: Sequence[str], columns: Mapping[str, Sequence[Any]]) -> Iterator[Row]:
    for where, cells in zip(wheres, zip(*columns.values(), strict=True), strict=True):
        yield Row(where, {x: y for x, y in zip(columns, cells, strict=True) if y is not None})
