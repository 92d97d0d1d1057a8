"""An example as a workbook to copy and fill in, with a note on each header."""

import csv
import re
from collections.abc import Iterator
from itertools import groupby

from motp_graph.files.formats.saved_workbook import Rows, workbook_bytes
from motp_graph.model.numbers import exact

_HEADER_NOTES = {
    "place": "The name of a plant, a depot or a town. Spell it the same way on every sheet.",
    "kind": "Any word, such as plant, depot or town. The sheet of modes joins places by it.",
    "latitude": "Degrees north, as a decimal. South is negative. Distances follow from it.",
    "longitude": "Degrees east, as a decimal. West is negative.",
    "production cost": "What it costs to make one unit here. Leave it empty if nothing is made.",
    "throughput": "The most that may arrive here in one period. An empty cell means no limit.",
    "handling cost": "What it costs for each unit that arrives here.",
    "holding cost": (
        "What it costs to keep one unit from one period to the next. Only a place with a holding "
        "cost or a holding capacity can keep stock."
    ),
    "holding capacity": "The most that may be kept from one period to the next.",
    "fixed cost": "What the place costs once if it is open, such as its rent.",
    "supply": "The most that the place can make.",
    "demand": "What the place needs.",
    "mode": "A way to ship. It may have a row for each pair of kinds that it joins.",
    "from kind": "The mode leaves every place of this kind.",
    "to kind": "The mode reaches every place of this kind.",
    "detour": "How much longer the way is than a straight line: 1.25 means a quarter longer.",
    "reach": "The longest trip that the mode makes. An empty cell means no limit.",
    "base cost": "What each unit pays once for a trip, whatever the distance.",
    "cost per km": "What each unit pays for each km. Write 'cost per mile' for miles.",
    "load": "What one vehicle carries. Plans then count the loads.",
    "cost per load per km": (
        "What one vehicle costs for each km. Each unit pays its share. You may add a column "
        "'cost per load' for a price that is paid once for each trip."
    ),
    "base time": "The time that every trip takes beside the driving, as for loading.",
    "speed": "The time of a trip is the base time, plus the distance divided by this speed.",
}
# On these sheets, every other header is a period.
_PERIOD_NOTES = {
    "supply": "The most that the place can make in this period. Add a column for each period.",
    "demand": "What the place needs in this period. Use the same periods as for the supply.",
}


def example_workbook(text: str) -> bytes:
    """Each table of the CSV text gets a sheet. A line with one cell is the title of its table."""
    sheets = dict(_tables(text))
    notes = {
        title: [_note(str(header or ""), title) for header in rows[0]]
        for title, rows in sheets.items()
    }
    return workbook_bytes(sheets, exact=False, properties={}, header_notes=notes)


def _tables(text: str) -> Iterator[tuple[str, Rows]]:
    blocks = (list(x) for is_filled, x in groupby(csv.reader(text.splitlines()), bool) if is_filled)
    for number, rows in enumerate(blocks, 1):
        title = rows.pop(0)[0] if len(rows[0]) == 1 else f"table {number}"
        yield title, [[_value(cell) for cell in row] for row in rows]


def _value(cell: str) -> object:
    return exact(cell) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else cell or None


def _note(header: str, title: str) -> str:
    return _HEADER_NOTES.get(header.partition(" (")[0]) or _PERIOD_NOTES.get(title, "")
