"""A table of Python values: a list of dicts, a dict of columns, or a data frame."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from motp_graph.intake.wording.vocabulary import is_product, meaning_of
from motp_graph.model.column import in_full_precision
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed
from motp_graph.model.tables.names import Name, plain_name

Cells: TypeAlias = Sequence[Any] | NDArray[Any]  # a column of plain numbers stays an array

_FORMS = "a list of dicts, a dict of columns, or a pandas, polars or Arrow frame"


@dataclass(frozen=True)
class PythonTable:
    title: str  # such as "lanes"
    columns: Mapping[Any, Cells]
    length: int

    @staticmethod
    def of(title: str, data: Any) -> "PythonTable":
        columns = _columns(title, data)
        lengths = {len(cells) for cells in columns.values()}
        if len(lengths) > 1:
            sizes = listed(f"{header!r} has {len(cells)}" for header, cells in columns.items())
            raise InputError(f"{title}: its columns must have the same number of cells; {sizes}")
        return PythonTable(title, columns, max(lengths, default=0))

    def where(self, row: int) -> str:
        return f"{self.title}[{row}]"

    def cells(self, header: object) -> list[Any]:
        """A column as Python values, with None for each empty cell. It may be missing."""
        column = self.columns.get(header)
        if column is None:
            return [None] * self.length
        values = column.tolist() if isinstance(column, np.ndarray) else column
        return [None if is_empty(value) else value for value in values]

    def names(self, header: str) -> list[Name]:
        names = self.cells(header)
        for row, name in enumerate(names):
            if type(name) not in (str, int):
                names[row] = _as_name(name, f"{self.where(row)}, {header}")
        return names

    def with_stated_headers(self, stated: Collection[str], hint: str = "") -> "PythonTable":
        """Spell each header as it is stated. Case, spaces and underscores make no difference."""
        by_spelling = {plain_header(header): header for header in reversed(list(stated))}
        given: dict[str, Any] = {}
        for header in self.columns:
            known = header if header in stated else by_spelling.get(plain_header(header))
            if known is None:
                raise InputError(f"{self.title}: {_unknown(header, stated, hint)}")
            if given.setdefault(known, header) != header:
                raise InputError(f"{self.title}: {given[known]!r} and {header!r} are one column")
        return replace(self, columns={known: self.columns[own] for known, own in given.items()})

    def require(self, *headers: str) -> None:
        for header in headers:
            if self.length and header not in self.columns:
                raise InputError(f"{self.title}: it needs the column {header!r}")


def plain_header(header: object) -> str:
    return " ".join(str(header).replace("_", " ").casefold().split())


def is_empty(value: object) -> bool:
    """None, empty text, NaN and pandas' own marks for a missing value."""
    if isinstance(value, str):
        return not value
    if isinstance(value, float | np.floating):
        return bool(value != value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def is_frame(data: object) -> bool:
    """Whether it is a table of pandas, polars, Arrow or a library like them."""
    is_lazy = hasattr(data, "collect_schema")
    return is_lazy or hasattr(data, "columns") or hasattr(data, "__arrow_c_stream__")


def _unknown(header: object, stated: Collection[str], hint: str) -> str:
    """The hint is left off where the header is plainly a misspelling."""
    text, opening = plain_header(header), f"{header!r} is not one of its columns"
    if misspelt := get_close_matches(text, stated, n=1, cutoff=0.75):
        return f"{opening}; did you mean {misspelt[0]!r}?"
    nearest = [x for x in _meanings(text) if x in stated] or get_close_matches(text, stated, n=1)
    if nearest:
        return f"{opening}; did you mean {nearest[0]!r}?{hint}"
    return f"{opening}, which are {listed(dict.fromkeys(stated), 14)}.{hint}"


def _meanings(text: str) -> list[str]:
    """The stated headers that this one is another word for."""
    if text == "fleet":
        return ["capacity"]
    if is_product(text):
        return ["product"]
    meant = meaning_of(text)
    return [] if meant is None else [meant[0]]


def _as_name(value: Any, where: str) -> Name:
    """Arrow has no tuples, so it gives a list in the place of one."""
    if isinstance(value, list):
        return tuple(_as_name(part, where) for part in value)
    try:
        hash(value)
    except TypeError:
        raise InputError(f"{where}: {value!r} cannot be a name") from None
    return plain_name(value)


def _columns(title: str, data: Any) -> dict[Any, Cells]:
    if isinstance(data, Mapping):
        return {header: _column(title, header, cells) for header, cells in data.items()}
    if is_frame(data):
        return _frame_columns(title, data)
    if isinstance(data, str | bytes) or not isinstance(data, Iterable):
        raise InputError(f"{title}: it must be {_FORMS}, not this {type(data).__name__}")
    rows = list(data)
    for number, row in enumerate(rows):
        if not isinstance(row, Mapping):
            raise InputError(f"{title}[{number}]: a row must be a dict, not {row!r}")
    headers = dict.fromkeys(header for row in rows for header in row)
    return {header: [row.get(header) for row in rows] for header in headers}


def _column(title: str, header: object, cells: Any) -> Cells:
    if isinstance(cells, str | bytes | Mapping | set) or not np.iterable(cells):
        raise InputError(f"{title}: the column {header!r} must be a list of cells, not {cells!r}")
    if hasattr(cells, "to_pylist"):
        return list(cells.to_pylist())
    if hasattr(cells, "to_frame"):
        return next(iter(_frame_columns(title, cells.to_frame()).values()))
    if isinstance(cells, np.ndarray) and cells.ndim == 1 and cells.dtype.kind in "iuf":
        return in_full_precision(cells)
    return list(cells)


def _frame_columns(title: str, data: Any) -> dict[Any, Cells]:
    import narwhals  # which takes a while to load

    if hasattr(data, "iloc") and any(name is not None for name in data.index.names):
        data = data.reset_index(allow_duplicates=True)  # a named index is a column too
    try:
        frame = narwhals.from_native(data, pass_through=True)
    except narwhals.exceptions.DuplicateError:
        raise InputError(f"{title}: two of its columns have the same header") from None
    if isinstance(frame, narwhals.LazyFrame):
        frame = frame.collect()
    if isinstance(frame, narwhals.DataFrame):
        return {series.name: _narwhals_cells(series) for series in frame.iter_columns()}
    if hasattr(data, "to_pydict"):
        return dict(data.to_pydict())
    raise InputError(f"{title}: it must be {_FORMS}, not this {type(data).__name__}")


def series_cells(series: Any) -> Cells:
    """The cells of a pandas series."""
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "iuf":
        return in_full_precision(series.to_numpy())
    return list(series.array)


def _narwhals_cells(series: Any) -> Cells:
    if series.dtype.is_float() or (series.dtype.is_integer() and not series.null_count()):
        array = series.to_numpy()
        if array.dtype.kind in "iuf":
            return in_full_precision(array)
    return list(series.to_list())
