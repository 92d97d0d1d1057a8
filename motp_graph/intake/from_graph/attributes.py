"""The attributes of a graph's nodes or edges, known as a table's headers are."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from numbers import Number
from typing import Any

from motp_graph.intake.from_tables.table import is_empty, plain_header
from motp_graph.intake.wording.rules import is_undecided, rule_in, yes_or_no_in
from motp_graph.intake.wording.vocabulary import AMOUNTS, candidates, means, term_of, words
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.language.words import listed
from motp_graph.model.tables.places import LABELS, split_column, term_columns


class Attributes:
    """The attributes of the nodes, or of the edges, and which of them have been put to use."""

    def __init__(self, kind: str, items: Iterable[Mapping[Any, Any]]) -> None:
        self.kind, self.items = kind, list(items)
        self.present = list(dict.fromkeys(name for data in self.items for name in data))
        self.used: dict[str, Any] = {}
        self._stated: set[Any] = set()

    def offered(self, named: Mapping[str, str]) -> dict[str, list[int]]:
        labels = ["" if name in self._stated else str(name) for name in self.present]
        return candidates(labels, named)

    def spelled(self, column: str) -> Any:
        """The attribute that is this header, in any case and with spaces or underscores."""
        found = [name for name in self.present if plain_header(name) == plain_header(column)]
        if found[1:]:
            rivals = listed(map(repr, found))
            raise InputError(f"the {self.kind} attributes {rivals} could each be the {column}")
        return found[0] if found else None

    def take_stated(self, columns: Iterable[str], named: Mapping[str, str]) -> None:
        """Take these headers, so that no likeness of words gives them another meaning."""
        for column in columns:
            name = named.get(column, self.spelled(column))
            if name in self.present and (column in named or name not in named.values()):
                self.used[column] = name
                self._stated.add(name)

    def cells(self, name: Any) -> list[Any]:
        return [data[name] for data in self.items if name in data]

    def take_opening_stock(self, named: Mapping[str, str], has_periods: bool) -> None:
        """With no periods, and no amount beside it, an opening stock is the supply."""
        name = self.spelled("opening stock")
        holders = (data for data in self.items if name in data)
        is_beside = any(means(str(other), *AMOUNTS) for data in holders for other in data)
        if has_periods or is_beside or "opening stock" in named:
            self.take_stated(["opening stock"], named)

    def take_labels(self, named: Mapping[str, str]) -> None:
        """Take the kind, the rule and `open`, unless their values show that they are not that."""
        for label in LABELS:
            cells = self.cells(self.spelled(label))
            if label == "rule":
                is_ours = any(rule_in(str(leaf)) for leaf in _leaves(cells))
            elif label == "open":
                texts = map(str, _leaves(cells))
                is_ours = all(yes_or_no_in(x) is not None or is_undecided(x) for x in texts)
            else:
                is_ours = all(isinstance(cell, Hashable) for cell in cells)
            if is_ours or label in named:
                self.take_stated([label], named)

    def take(self, meanings: Iterable[str], named: Mapping[str, str]) -> None:
        found = self.offered(named)
        for meaning in meanings:
            if named.get(meaning) in self.present:
                self.used[meaning] = named[meaning]
            elif meaning in found and len(found[meaning]) > 1:
                rivals = listed(repr(self.present[at]) for at in found[meaning])
                raise InputError(f"the {self.kind} attributes {rivals} could each be the {meaning}")
            elif meaning in found and (meaning not in named or self._is(found, meaning, named)):
                self.used[meaning] = self.present[found[meaning][0]]
            elif meaning in named:
                raise unknown(f"{self.kind} attribute", named[meaning], self.present)

    def take_terms(
        self, measures: tuple[str, ...], named: Mapping[str, str], has_periods: bool
    ) -> None:
        """Take each numeric attribute that is a term of a place."""
        columns = term_columns(measures)
        stated = {plain_header(column): column for column in columns}
        pointed = {name: column for column, name in named.items() if column != "minimum"}
        for name in self.unused():
            column = stated.get(plain_header(name)) or term_of(str(name), measures)
            column = pointed.get(name) or _as_periods_allow(column, str(name), has_periods)
            column = "minimum" if means(str(name), "minimum") else column
            if column in columns and self.used.setdefault(column, name) != name:
                rivals = f"{self.used[column]!r} and {name!r}"
                raise InputError(f"the node attributes {rivals} could each be the {column}")

    def _is(self, found: dict[str, list[int]], meaning: str, named: Mapping[str, str]) -> bool:
        """Whether what was found is what the user named, or they used the meaning's own name."""
        own = str(self.present[found[meaning][0]])
        return named[meaning].casefold() in (meaning.casefold(), own.casefold())

    def unused(self) -> list[Any]:
        free = (name for name in self.present if name not in self.used.values())
        return [name for name in free if any(_is_numeric(data.get(name)) for data in self.items)]

    def is_copy(self, name: str, of: Any, sign: int) -> bool:
        return all(
            _is_numeric(data.get(name)) and sign * data[name] == data.get(of) for data in self.items
        )


def _as_periods_allow(column: str | None, label: str, has_periods: bool) -> str | None:
    """With no periods, a holding cost is that of the supply which stays unused."""
    kind, measure = split_column(column or "")
    if kind in ("holding", "storage") and "holding" in words(label):
        return f"{'holding' if has_periods else 'storage'} {measure}"
    return None if column and "holding" in column and not has_periods else column


def _leaves(cells: Iterable[Any]) -> Iterator[Any]:
    for cell in cells:
        if isinstance(cell, Mapping):
            yield from _leaves(cell.values())
        elif not is_empty(cell):
            yield cell


def _is_numeric(value: object) -> bool:
    if isinstance(value, str):
        return value.strip().lstrip("+-.")[:1].isdigit()
    if isinstance(value, Mapping):
        return any(map(_is_numeric, value.values()))
    if isinstance(value, list | tuple):
        return any(map(_is_numeric, value))
    return (isinstance(value, Number) and not isinstance(value, bool)) or hasattr(value, "dtype")
