"""Saving tables as a workbook that has numeric cells and still reads back exactly."""

import io
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction

from motp_graph.files.formats.exact_values import EXACT_SHEET, as_float
from motp_graph.files.formats.workbooks.cell_text import DIGITS, rounded
from motp_graph.files.sheets.cells.sheet import address
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, lossless

Rows = Sequence[Sequence[object]]
_SPREADSHEET = Context(DIGITS, Emin=-290)  # the numbers that a spreadsheet can hold


def workbook_bytes(
    sheets: Mapping[str, Rows],
    exact: bool,
    properties: Mapping[str, str],
    header_notes: Mapping[str, Sequence[str]] | None = None,
) -> bytes:
    """Write each sheet's rows under a bold header. Text is never saved as a formula.

    With `exact`, a number with more digits than a spreadsheet keeps is also saved on a hidden
    sheet. `header_notes` has, by sheet, a note for each header.
    """
    from openpyxl import Workbook
    from openpyxl.comments import Comment
    from openpyxl.packaging.custom import StringProperty
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.utils.exceptions import IllegalCharacterError

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, text in properties.items():
        book.custom_doc_props.append(StringProperty(name, text))  # type: ignore[attr-defined]
    inexact = []
    stand_ins = _stand_ins(sheets) if exact else {}
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                if isinstance(value, int | Fraction) and not isinstance(value, bool):
                    shown = stand_ins.get(value) or rounded(value)
                    if value in stand_ins:
                        inexact.append([title, address((number, column)), shown, lossless(value)])
                    value = shown
                try:
                    cell = sheet.cell(number + 1, column + 1, value)
                except IllegalCharacterError:
                    raise InputError(f"{value!r} has a character that xlsx cannot hold") from None
                if isinstance(value, str):
                    cell.data_type = "s"
                    cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
        for column in range(len(rows[0])):
            sheet.cell(1, column + 1).font = Font(bold=True)
            longest = max(len(str(row[column])) for row in rows[:200])
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(40, longest + 3)
        for column, note in enumerate((header_notes or {}).get(title, ()), 1):
            if note:
                sheet.cell(1, column).comment = Comment(note, "motp", height=110, width=320)
    if inexact:
        hidden = book.create_sheet(EXACT_SHEET)
        hidden.sheet_state = "hidden"
        for entry in [["sheet", "cell", "shown", "exact"], *inexact]:
            hidden.append(entry)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def _stand_ins(sheets: Mapping[str, Rows]) -> dict[Exact, float]:
    """What to show for each number that has too many digits.

    Reading goes by the number shown, as the rows may have been sorted. So no two numbers may look
    alike: if the nearest is taken, the last digit is raised.
    """
    cells = dict.fromkeys(cell for rows in sheets.values() for row in rows for cell in row)
    numbers = {x: rounded(x) for x in cells if isinstance(x, int | Fraction)}
    inexact = {x: near for x, near in numbers.items() if Fraction(repr(near)) != x}
    taken = {0.0, *(near for x, near in numbers.items() if x not in inexact)}
    taken.update(near for x in cells if isinstance(x, str) and (near := as_float(x)))
    stand_ins: dict[Exact, float] = {}
    last_given: dict[float, float] = {}
    for number, near in sorted(inexact.items()):
        shown = last_given.get(near, near)
        while shown in taken:
            shown = float(_SPREADSHEET.next_plus(Decimal(repr(shown))))
        taken.add(shown)
        stand_ins[number] = last_given[near] = shown
    return stand_ins
