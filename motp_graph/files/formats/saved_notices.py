"""The sheet of a saved workbook that says how its problem was read."""

from collections.abc import Sequence

from motp_graph.faces.tabular import Record
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.model.language.notices import NoticeData

_TITLE = "notices"
_HEADER = ["kind", "source", "text"]


def notice_sheets(notices: Sequence[NoticeData]) -> dict[str, list[Record]]:
    """One sheet, or none if there is nothing to say."""
    rows = ((each.kind, each.source, str(each.without_advice.text)) for each in notices)
    return {_TITLE: [dict(zip(_HEADER, row, strict=True)) for row in rows]} if notices else {}


def is_of_notices(sheet: Sheet) -> bool:
    """Such a sheet is for people, and is no part of the problem or the plan beside it."""
    if sheet.book is None or sheet.names[0] != _TITLE:
        return False
    return [sheet.texts[code] for code in sheet.codes[0]] == _HEADER
