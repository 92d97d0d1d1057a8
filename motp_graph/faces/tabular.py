"""What every result that reads as a table has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from html import escape
from itertools import islice
from typing import Any, TypeAlias, cast

from motp_graph.faces.face import Face, inside
from motp_graph.faces.values import ByContent
from motp_graph.intake.finishing import every_notice
from motp_graph.model.language.notices import NoticeData
from motp_graph.model.numbers import readable

Record: TypeAlias = dict[str, Any]

_MOST_ROWS = 60  # in a notebook


class Tabular(ByContent, ABC):
    """Converts to records for pandas, and shows as a table in a notebook."""

    @abstractmethod
    def _records(self) -> Iterator[Record]:
        """The rows, in exact numbers."""

    def to_records(self, *, exact: bool = False) -> list[Record]:
        """One dict for each row. Fractions become floats, unless `exact` is set."""
        if exact:
            return list(self._records())
        return list(map(with_floats, self._records()))

    def _more_sheets(self) -> dict[str, list[Record]]:
        return {}

    def _notices(self) -> tuple[NoticeData, ...]:
        """Those of its problem."""
        return every_notice(inside(cast(Face[Any], self)).model)

    def _captions(self) -> list[str]:
        """The lines over its table in a notebook."""
        return [repr(self)[1:-1]]

    def _shown(self) -> Iterator[Record]:
        """The rows of that table."""
        return self._records()

    def _repr_html_(self) -> str:
        rows = list(islice(self._shown(), _MOST_ROWS + 1))
        header = [key.replace("_", " ") for key in rows[0]] if rows else []
        body = "".join(_row("td", each.values()) for each in rows[:_MOST_ROWS])
        more = ""
        if len(rows) > _MOST_ROWS:
            more = f"<p>The first {_MOST_ROWS} rows; to_records has them all.</p>"
        captions = "".join(f"<p>{escape(line)}</p>" for line in self._captions())
        table = f"<table><thead>{_row('th', header)}</thead>{body}</table>"
        # The classes keep a notebook from reading $ signs in names as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{captions}{table}{more}</div>'


def with_floats(row: Record) -> Record:
    return {key: float(cell) if isinstance(cell, Fraction) else cell for key, cell in row.items()}


def _row(tag: str, cells: Iterable[object]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(_spelled(cell))}</{tag}>" for cell in cells) + "</tr>"


def _spelled(cell: object) -> str:
    if isinstance(cell, list):
        return ", ".join(map(str, cell))
    if isinstance(cell, Fraction):
        return readable(cell)
    return "" if cell is None else str(cell)


def more_sheets(item: Tabular) -> dict[str, list[Record]]:
    """What a saved workbook holds beside the rows of a result."""
    return item._more_sheets()


def notices_of(item: Tabular) -> tuple[NoticeData, ...]:
    return item._notices()
