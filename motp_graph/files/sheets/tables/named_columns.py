"""The headers that the user has named, such as ``cost=per_t`` or ``cost=inbound.csv:per_t``."""

import re
from collections.abc import Iterable, Sequence

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.cells.sheet_names import is_called, no_such_sheet, splits
from motp_graph.files.sheets.tables.table import Table
from motp_graph.intake.wording.vocabulary import SYNONYMS, folded
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import listed


def named_headers(sheet: Sheet, labels: Iterable[str], options: Options) -> dict[str, str]:
    """Return the label that the user has named for each kind, among the labels of one table.

    A name that has its file or sheet in front wins over a name that has not.
    """
    if not options.columns:
        return {}
    by_key = {folded(label): label for label in labels if label}
    found: dict[str, dict[str, bool]] = {}
    for kind, text in options.named_columns:
        for key, is_scoped in _keys(text, sheet).items():
            if key in by_key:
                own = found.setdefault(kind, {})
                own[by_key[key]] = is_scoped or own.get(by_key[key], False)
    return {kind: _only(kind, each, sheet, options) for kind, each in found.items()}


def is_named(kind: str, label: str, sheet: Sheet, options: Options) -> bool:
    """Whether the user has said that the column with this label is of this kind."""
    return kind in named_headers(sheet, [label], options)


def naming(kind: str, label: str, sheet: Sheet, options: Options) -> Option:
    """Return the option that names this column, and no column of another file or sheet."""
    text = f"{sheet.short_name}:{label}" if sheet.short_name else label
    return Option(options.columns_keyword, {kind: text})


def check_named_columns(tables: Sequence[Table], options: Options) -> None:
    """Refuse a header that the user has named, if no table has it."""
    for kind, text in options.named_columns:
        if kind not in (*SYNONYMS, *options.named, *options.stated_headers):
            raise unknown("kind of column", kind, SYNONYMS)
        if tables and not any(_has(table, _keys(text, table.sheet)) for table in tables):
            raise _not_found(text, tables)


def _keys(text: str, sheet: Sheet) -> dict[str, bool]:
    """Return the headers that a text may mean in a sheet, and for each whether it names the sheet.

    A header may itself have a colon. A line break may be typed as a backslash and an n.
    """
    return {
        folded(spelling): bool(prefix)
        for prefix, header in splits(text)
        if is_called(sheet, prefix)
        for spelling in (header, re.sub(r"\\[nrt]", " ", header))
    }


def _only(kind: str, is_scoped: dict[str, bool], sheet: Sheet, options: Options) -> str:
    scoped = [label for label in is_scoped if is_scoped[label]]
    first, *rivals = labels = scoped or list(is_scoped)
    if not rivals:
        return first
    fault = f"{sheet.where}: {listed(map(repr, labels))} are each named as the {kind} of one table"
    if scoped or not sheet.short_name:
        raise InputError(f"{fault}; name only one")
    choices = Message.joined(" or ", (naming(kind, x, sheet, options) for x in labels))
    raise InputError(f"{fault}; pick one for this table with ", choices)


def _has(table: Table, keys: Iterable[str]) -> bool:
    """Whether a table has one of these headers, across its top or down its side."""
    labels = [*table.labels, *table.body[:, :2].distinct[0]]
    return not set(keys).isdisjoint(folded(label) for label in labels if label)


def _not_found(text: str, tables: Sequence[Table]) -> InputError:
    """Say whether it is the file or the header that is not there."""
    for prefix, header in reversed(list(splits(text))):
        meant = [table for table in tables if is_called(table.sheet, prefix)]
        if meant:
            break
        if any(_has(table, [folded(header)]) for table in tables):
            sheets = list(dict.fromkeys(table.sheet for table in tables))
            return no_such_sheet(prefix, sheets)
    labels = dict.fromkeys(label for table in meant for label in table.labels)
    return InputError(f"{meant[0].where()}: {unknown('column', header, labels)}")
