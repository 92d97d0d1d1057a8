"""What every result that reads as a table has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, ClassVar, TypeAlias

Record: TypeAlias = dict[str, Any]


class Tabular(ABC):
    """Converts to records for pandas, and shows as a table in a notebook."""

    # Supplied by the presentation layer, so that the model imports no format.
    _html_view: ClassVar[Callable[["Tabular"], str]]

    @abstractmethod
    def _records(self) -> Iterator[Record]:
        """The rows, in exact numbers."""

    def to_records(self, *, exact: bool = False) -> list[Record]:
        """One dict for each row. Fractions become floats, unless `exact` is set."""
        if exact:
            return list(self._records())
        return [
            {key: float(cell) if isinstance(cell, Fraction) else cell for key, cell in row.items()}
            for row in self._records()
        ]

    def _repr_html_(self) -> str:
        return Tabular._html_view(self)
