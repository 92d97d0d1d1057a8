"""One change, such as rail.cost=+10%, and what it means in a problem."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.what_if.subjects import OF_PLACES, Names, Subject, two_readings
from motp_graph.intake.what_if.typed_figures import typed_figure
from motp_graph.intake.wording.rules import as_rule, yes_or_no_in
from motp_graph.intake.wording.vocabulary import AMOUNTS, BOUNDS, term_of
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, exact, ratio
from motp_graph.model.tables.lanes import lane_term_columns
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import rate_columns
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import LABELS, term_columns

Table: TypeAlias = Literal["places", "lanes", "fleets", "rates"]

_TEXT = re.compile(r"(.*[^=])=(=?[^=]*)")
_TEXT_OF_RULE = re.compile(r"((?:.*\.)?\s*rule)\s*=(.*)", re.IGNORECASE)  # its value has a "="
_LEFT_TO_THE_SOLVER = ("free", "auto", "either", "candidate", "optional")
_WHOLE_TABLES: dict[object, Table] = {
    "place": "places",
    "places": "places",
    "lane": "lanes",
    "lanes": "lanes",
}


class Entry(NamedTuple):
    """A change as it was given."""

    key: Any  # "rail.cost", or a tuple of names that ends with the column
    value: Any
    where: str = ""  # its file and row, if it is from a table

    @property
    def text(self) -> str:
        change = f"the change {self.key}={self.value}"
        return f"{self.where}: {change}" if self.where else change


GivenChange: TypeAlias = str | Mapping[Any, Any] | Entry


@dataclass(frozen=True)
class Change:
    """The new figure is `factor` × the old + `shift`. With no `shift`, there is none."""

    table: Table
    subject: Subject  # empty for the whole table
    column: str
    factor: Exact = 0
    shift: Exact | None = None
    word: Name = None  # in place of a figure, for one of `LABELS`

    @property
    def is_percentage(self) -> bool:
        return bool(self.factor != 1 and self.factor and self.shift == 0)

    def applied(self, old: Exact | None) -> Exact | None:
        if self.shift is None or (old is None and self.factor):
            return None
        return ratio(self.factor * (old or 0) + self.shift)


def entries(changes: Iterable[GivenChange]) -> Iterator[Entry]:
    for given in changes:
        if isinstance(given, Entry):
            yield given
        elif isinstance(given, Mapping):
            yield from (Entry(key, value) for key, value in given.items())
        elif isinstance(given, str) and (
            found := _TEXT_OF_RULE.fullmatch(given) or _TEXT.fullmatch(given)
        ):
            yield Entry(found[1].strip(), found[2])
        else:
            raise InputError(f"{given!r} is not a change, such as rail.cost=+10%")


def change_in(model: Model, entry: Entry) -> Change:
    key = entry.key
    what, header = (key[:-1], key[-1]) if isinstance(key, tuple) else str(key).rpartition(".")[::2]
    with located(entry.text):
        column = _column(model, str(header).strip())
        table, subject = _table_and_subject(model, what, column)
        if table == "places" and column in LABELS:
            return Change(table, subject, column, word=_word(column, entry.value))
        factor, shift = _factor_and_shift(model, column, entry.value)
    if table == "lanes" and column == "capacity" and _means_fleet(model, subject, factor):
        table = "fleets"
    return Change(table, subject, column, factor, shift)


def _columns(model: Model) -> dict[Table, list[str]]:
    measures = tuple(model.lanes.values)
    return {
        "lanes": [*measures, *BOUNDS, *lane_term_columns(measures)],
        "fleets": ["fleet"],
        "rates": [column for column in rate_columns(measures) if column not in measures],
        "places": [*AMOUNTS, *term_columns(measures), *LABELS],
    }


def _column(model: Model, header: str) -> str:
    known = list(dict.fromkeys(x for own in _columns(model).values() for x in own))
    spelled = {plain_header(column): column for column in reversed(known)}
    column = header if header in known else spelled.get(plain_header(header))
    column = column or term_of(header, tuple(model.lanes.values))
    if column is None or column not in known:
        raise unknown("column", header, known)
    # Without periods, goods are held only by being left unused.
    as_storage = column.replace("holding ", "storage ", 1)
    return as_storage if as_storage in known and not model.periods else column


def _table_and_subject(
    model: Model, what: str | tuple[Name, ...], column: str
) -> tuple[Table, Subject]:
    names, columns = Names(model), _columns(model)
    readings = names.readings(what)
    options = [(table, subject) for subject in readings for table in _tables_of(subject)]
    if not readings and what in _WHOLE_TABLES:
        options = [(_WHOLE_TABLES[what], {})]
    if not options:
        raise names.not_found(what, _sorts_of_names(model))
    fitting = [(table, subject) for table, subject in options if column in columns[table]]
    if not fitting:
        table = options[0][0]
        raise InputError(f"a {table[:-1]} has no {column}; it has {listed(columns[table], 14)}")
    subject = fitting[0][1]
    if any(other != subject for _, other in fitting):
        raise two_readings({str(x): x for _, x in fitting}.values())
    tables = [table for table, _ in fitting]
    if not what and column == "capacity":
        tables.append("fleets")
    return _one_table(model, tables, column), subject


def _sorts_of_names(model: Model) -> str:
    has_kinds = "kind" in model.label_columns
    sorts = ["mode", "place", *(["kind"] if has_kinds else []), "product"]
    *others, last = [*sorts, "period"] if model.periods else sorts
    return f"{', '.join(others)} or {last}"


def _tables_of(subject: Subject) -> list[Table]:
    heads = subject.keys() - {"product", "period"}
    if heads & OF_PLACES:
        return ["places"]
    if not heads or heads in ({"origin"}, {"destination"}):
        return ["lanes", "fleets", "rates", "places"]
    return ["lanes", "fleets", "rates"]


def _one_table(model: Model, tables: list[Table], column: str) -> Table:
    """Where several tables may have the column, the one that has figures in it is meant."""
    if "rates" in tables:
        return "rates"  # that takes in the lanes' own rates
    if len(tables) == 1:
        return tables[0]
    has_figures = {
        "lanes": column in model.lanes.columns(),
        "places": column in model.term_columns,
        "fleets": bool(model.fleets),
    }
    filled = [table for table in tables if has_figures[table]]
    if len(filled) == 1:
        return filled[0]
    if "fleets" in tables and not filled:
        return "lanes"
    other = "fleet" if "fleets" in tables else f"places.{column}"
    raise InputError(f"both {listed(tables)} have a {column}; write lanes.{column} or {other}")


def _means_fleet(model: Model, subject: Subject, factor: Exact) -> bool:
    """A mode's capacity is its fleet. Only if it has none to alter are its lanes' meant."""
    if "mode" not in subject or not subject.keys() <= {"mode", "product"}:
        return False
    at, product = model.mode_names.index(subject["mode"]), subject.get("product")
    fleets = model.modes[at].fleets
    if product is None:
        return bool(fleets) or not factor
    is_own = model.lanes.product_numbers() == model.products.index(product)
    return product in fleets or not (is_own & (model.lanes.modes == at)).any()


def is_none(value: Any) -> bool:
    if isinstance(value, str):
        return value.strip().casefold() in ("", "none", "inf")
    return value in (None, float("inf"))


def _word(column: str, value: Any) -> Name:
    if is_none(value):
        return None
    word: Name = value.strip() if isinstance(value, str) else value
    if column == "open":
        answer = yes_or_no_in(str(word))
        if answer is None and str(word).casefold() not in _LEFT_TO_THE_SOLVER:
            raise InputError(f"{word!r} is not yes or no; for the solver to choose, write none")
        return answer
    return as_rule(word) if column == "rule" else word


def _factor_and_shift(model: Model, column: str, value: Any) -> tuple[Exact, Exact | None]:
    if is_none(value):
        return 0, None
    if not isinstance(value, str):
        return 0, exact(value)
    text = value.strip().replace("−", "-")
    is_relative = text.startswith(("+", "-"))
    if text.endswith("%"):
        if not is_relative:
            raise InputError(f"a percentage needs its sign, as in +{text} or -{text}")
        return ratio(100 + typed_figure(text[:-1]), 100), 0
    return int(is_relative), typed_figure(text.removeprefix("="), model, _measure_of(model, column))


def _measure_of(model: Model, column: str) -> str | None:
    """The measure in whose unit a column's figures are."""
    if column in model.measures:
        return column
    usual = {"deadline": "time", "reach": "distance"}.get(column)
    return usual or next((name for name in model.measures if name in column.split()), None)
