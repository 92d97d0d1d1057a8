"""What the user has said about how to read their files, and the limits on any file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from motp_graph.intake.from_tables.modes import mode_headers
from motp_graph.intake.from_tables.places import place_headers
from motp_graph.intake.wording.vocabulary import MEASURES
from motp_graph.model.design.choices import DesignRules
from motp_graph.model.errors import InputError
from motp_graph.model.tables.lanes import lane_term_columns
from motp_graph.model.tables.places import term_columns

MAX_BYTES = 500_000_000  # of a file, and of a workbook once unpacked
MAX_CELLS = 50_000_000  # of a workbook
MAX_SPAN = 200_000_000  # a sheet's rows times its columns
MAX_NESTING = 30  # of JSON and XML

ColumnNames: TypeAlias = Mapping[str, str | Sequence[str]]


@dataclass(frozen=True)
class Options:
    objectives: tuple[str, ...] = ()
    also: tuple[str, ...] = ()
    columns: ColumnNames = field(default_factory=dict)
    transship: bool = False
    decimal: str | None = None
    encoding: str | None = None
    maximise: tuple[str, ...] | None = None
    ranges: tuple[tuple[str, str], ...] = ()  # each kind, and its cells
    sheets: tuple[str, ...] = ()
    assignment: bool = False
    strict: bool = False
    max_flow: bool = False
    rules: DesignRules = field(default_factory=DesignRules)
    plan_path: str | None = None  # of the user's own plan, which may be a sheet beside the problem
    columns_keyword: str = "columns"  # the name under which the caller takes `columns`

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark is {self.decimal!r}; it must be '.' or ','")

    @property
    def named(self) -> tuple[str, ...]:
        """The lane values that the user has asked for."""
        return tuple(dict.fromkeys([*self.objectives, *self.also, *(self.maximise or ())]))

    @property
    def terms(self) -> list[str]:
        """The terms that a place may have."""
        return term_columns([*MEASURES, *self.named])

    @property
    def stated_headers(self) -> list[str]:
        """The headers of the stated tables, but for the measures and the ends of lanes."""
        measures = [*MEASURES, *self.named]
        return [*place_headers(measures), *lane_term_columns(measures), *mode_headers(measures)]

    @cached_property
    def named_columns(self) -> list[tuple[str, str]]:
        """Each kind and its header. A file or sheet before the kind is moved before the header."""
        found = []
        for key, headers in self.columns.items():
            kind = key if key in self.named else re.split("[:!]", key)[-1]
            several = headers if isinstance(headers, list | tuple) else [headers]
            found += [(kind, f"{key.removesuffix(kind)}{header}") for header in several]
        return list(dict.fromkeys(found))

    @property
    def attributes(self) -> dict[str, str]:
        """The attribute that the user has named for each kind. A graph has only one of each."""
        found: dict[str, str] = {}
        for kind, name in self.named_columns:
            if found.setdefault(kind, name) != name:
                raise InputError(f"{found[kind]!r} and {name!r} are both named as the {kind}")
        return found


def check_size(where: str, what: str, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"{where}: it passes the limit of {limit:,} {what}")
