"""Named what-ifs, from a table or from a mapping."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from motp_graph.files.options import Options
from motp_graph.files.scenarios.cells import closed_in, listed_in
from motp_graph.files.scenarios.headers import (
    Header,
    Holds,
    find_header,
    held_under,
    is_of_scenarios,
    row_texts,
)
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.meaning.notation import EITHER_WAY
from motp_graph.files.sources import open_sources
from motp_graph.intake.notes import Notes
from motp_graph.intake.what_if.change import Entry, entries
from motp_graph.intake.what_if.closing import closed_subjects, with_deadline
from motp_graph.intake.what_if.what_if import WhatIf
from motp_graph.intake.wording.vocabulary import folded
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.notices import NoticeData, announce
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import exact, lossless, ratio
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name

_FORMS = "the columns scenario and change, with a row such as 'Boom, demand=+10%'"
# A figure that is a whole cell, or that follows a "=".
_FIGURE = re.compile(r"((?:^(?=[\d.,%+− -]+[a-zA-Z]*$)|(?<==))[ +−-]*)(\d(?:[\d.,]*\d)?)")
_NO_CHANGE = ("", "-", "–", "—")


class _Cell(NamedTuple):
    header: str
    text: str
    where: str


@dataclass
class _Draft:
    """One scenario, as its rows come in. `model` is the problem that it will alter."""

    model: Model
    changes: list[Entry] = field(default_factory=list)
    without: list[Name] = field(default_factory=list)
    deadline: str | None = None

    def change(self, given: Any, where: str) -> None:
        with located(where):
            self.changes += (entry._replace(where=where) for entry in entries([given]))

    def close(self, names: list[str], where: str) -> None:
        with located(where):
            closed_subjects(self.model, names)
        self.without += names

    def take_list(self, text: str, where: str) -> None:
        changes, closed = listed_in(text)
        for change in changes:
            self.change(change, where)
        self.close(closed, where)

    def what_if(self) -> WhatIf:
        return WhatIf(tuple(self.changes), tuple(self.without), self.deadline)


def read_scenarios(model: Model, source: Any, options: Options) -> dict[str, WhatIf]:
    if isinstance(source, Mapping) and not any(held_under(str(x)) == "name" for x in source):
        drafts = {str(name): _from_python(model, str(name), x) for name, x in source.items()}
    else:
        drafts = _from_sheet(model, _sheet(source, options), options)
    if not drafts:
        raise InputError("there is no scenario")
    return {name: draft.what_if() for name, draft in drafts.items()}


def _from_python(model: Model, name: str, given: Any) -> _Draft:
    draft = _Draft(model)
    for each in given if isinstance(given, list | tuple) else [given]:
        if isinstance(each, str):
            draft.take_list(each, name)
        else:
            draft.change(each, name)
    return draft


def _sheet(source: Any, options: Options) -> Sheet:
    opened = list(open_sources(source, options, notes := Notes()))
    announce(notes.notices(), leave_out=False, strict=options.strict)
    sheets = [each for each in opened if isinstance(each, Sheet)]
    chosen = sheets if len(sheets) == 1 else list(filter(is_of_scenarios, sheets))
    if not chosen:
        raise InputError(f"{source}: it has no table of scenarios, which has {_FORMS}")
    if chosen[1:]:
        titles = [sheet.names[0] for sheet in chosen]
        raise InputError(
            f"{source}: the sheets {listed(titles)} each hold scenarios; name one, as in ",
            Option("scenarios", f"{source}:{titles[0]}"),
        )
    return chosen[0]


def _from_sheet(model: Model, sheet: Sheet, options: Options) -> dict[str, _Draft]:
    if (header := find_header(sheet)) is None:
        raise InputError(f"{sheet.where}: a table of scenarios needs {_FORMS}")
    drafts: dict[str, _Draft] = {}
    spellings: dict[str, str] = {}  # "Boom" and "boom" are one scenario
    records = _across if header.name_column is None else _down
    for name, cells in records(sheet, header, options):
        draft = drafts.setdefault(spellings.setdefault(folded(name), name), _Draft(model))
        _take_cells(draft, [cell for cell in cells if cell.text not in _NO_CHANGE])
    if not drafts:
        raise InputError(f"{sheet.where}: there is no scenario under the header")
    return drafts


def _down(sheet: Sheet, header: Header, options: Options) -> Iterator[tuple[str, list[_Cell]]]:
    """A row with no name belongs to the scenario above it."""
    headers, name = row_texts(sheet, header.row), ""
    last = max(at for at, text in enumerate(headers) if text)
    if sheet.delimiter and held_under(headers[last]) in ("change", "without"):
        headers[last:] = [headers[last]] * len(headers[last:])  # a list, with its commas unquoted
    for row in range(header.row + 1, len(sheet.codes)):
        texts, where = row_texts(sheet, row), _where(sheet, row)
        if not any(sign.isalnum() for text in texts for sign in text):  # empty, or a drawn line
            continue
        assert header.name_column is not None
        if not (name := texts[header.name_column] or name):
            raise InputError(f"{where}: the scenario has no name")
        columns = (at for at, text in enumerate(texts) if text and at != header.name_column)
        yield name, [_Cell(headers[at], _value(sheet, row, at, options), where) for at in columns]


def _across(sheet: Sheet, header: Header, options: Options) -> Iterator[tuple[str, list[_Cell]]]:
    """Each scenario is a column, and the first column says what each row alters."""
    names, rows = row_texts(sheet, header.row), range(header.row + 1, len(sheet.codes))
    first = next(at for at, text in enumerate(names) if text)
    for at in range(first + 1, len(names)):
        cells = [
            _Cell(sheet.text(row, first), _value(sheet, row, at, options), _where(sheet, row))
            for row in rows
            if sheet.text(row, at)
        ]
        if cells and not names[at]:
            raise InputError(f"{cells[0].where}: {cells[0].text!r} is under no scenario's name")
        if names[at] and held_under(names[at]) != "note":
            yield names[at], cells


def _where(sheet: Sheet, row: int) -> str:
    return sheet.spots([(row, 0)]).where()


def _value(sheet: Sheet, row: int, column: int, options: Options) -> str:
    """A cell's text, with any figure as a change would spell it."""
    text = sheet.name_in(sheet.text(row, column))
    if (row, column) in sheet.percentages:
        with located(_where(sheet, row)):
            share = ratio(100 * exact(text))
        if share > 0:
            said = Message(
                f"{lossless(share)}% is taken as a rise by that much, since a spreadsheet drops "
                "the sign +"
            )
            announce([NoticeData("guess", _where(sheet, row), said)], False, options.strict)
        return f"{'' if share < 0 else '+'}{lossless(share)}%"
    if options.decimal == "." or (options.decimal is None and sheet.delimiter != ";"):
        return text
    with located(_where(sheet, row)):
        return _FIGURE.sub(lambda found: found[1] + _with_point(found[2], options.decimal), text)


def _with_point(digits: str, decimal: str | None) -> str:
    """A figure from a file that may have decimal commas."""
    if decimal is None and EITHER_WAY.fullmatch(digits):
        raise InputError(f"{digits} could be read two ways; give its mark with ", Option("decimal"))
    if (decimal or "," in digits) and re.fullmatch(r"(\d+|\d{1,3}(\.\d{3})+)(,\d+)?", digits):
        return digits.replace(".", "").replace(",", ".")
    return digits


def _take_cells(draft: _Draft, cells: list[_Cell]) -> None:
    held: dict[Holds, list[_Cell]] = {}
    for cell in cells:
        if not cell.header:
            raise InputError(f"{cell.where}: {cell.text!r} has no header to say what it alters")
        held.setdefault(held_under(cell.header), []).append(cell)
    names = [cell.text for cell in (*held.get("what", ()), *held.get("part", ()))]
    if names or "column" in held or "value" in held:
        _take_one_change(draft, names, held, cells[0].where)
    for cell in held.get("figure", ()):
        draft.change({_key(names, cell.header): cell.text}, cell.where)
    for cell in held.get("change", ()):
        draft.take_list(cell.text, cell.where)
    for cell in held.get("without", ()):
        draft.close(closed_in(cell.text), cell.where)
    for cell in held.get("deadline", ()):
        with located(cell.where):
            with_deadline(draft.model, cell.text)
        draft.deadline = cell.text


def _take_one_change(
    draft: _Draft, names: list[str], held: dict[Holds, list[_Cell]], where: str
) -> None:
    """A change that is spread over the cells what, column and value."""
    column = next((cell.text for cell in held.get("column", ())), "")
    value = next((cell.text for cell in held.get("value") or held.pop("change", [])), "")
    if "without" in (held_under(column), held_under(value)):
        draft.close([">".join(names) or value], where)
    elif value:
        draft.change({_key(names, column): value}, where)
    elif column or "figure" not in held:
        raise InputError(f"{where}: {_key(names, column)} has no value")


def _key(names: list[str], column: str) -> str:
    what = ">".join(name for name in names if name.casefold() not in ("all", "*"))
    return ".".join(filter(None, (what, column)))
