"""The stated table of places."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from motp_graph.intake.facts import HUB_HINT, Fact, facts_in, places_from
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE
from motp_graph.intake.from_tables.table import PythonTable
from motp_graph.intake.notes import Notes
from motp_graph.intake.wording.periods import order_of
from motp_graph.intake.wording.vocabulary import AMOUNTS
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import Exact, exact, non_negative
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import LABELS, Place, Role, term_columns

_END_OF: dict[str, Role] = {"supply": "origin", "demand": "destination"}


class PlaceRow(NamedTuple):
    where: str
    name: Name
    product: Name
    amounts: dict[str, Exact]  # its supply, its demand, both or neither
    terms: Sequence[tuple[str, object]] = ()
    position: tuple[float, float] | None = None
    may_repeat: bool = False  # as an amount does that stands beside each of a place's lanes
    period: Name = None


def place_headers(measures: Sequence[str]) -> list[str]:
    return [
        "place",
        "product",
        "period",
        *AMOUNTS,
        *LABELS,
        *term_columns(measures),
        *GLOBE,
        *PLANE,
    ]


def place_rows(table: PythonTable, measures: Sequence[str]) -> Iterator[PlaceRow]:
    table.require("place")
    amounts = {kind: table.cells(kind) for kind in AMOUNTS}
    terms = {x: table.cells(x) for x in term_columns(measures) if x in table.columns}
    terms |= {x: table.names(x) for x in LABELS if x in table.columns}
    rows = zip(*map(table.names, ("place", "product", "period")), _positions(table), strict=True)
    for row, (name, product, period, position) in enumerate(rows):
        where = table.where(row)
        if name is None:
            raise InputError(f"{where}: the place has no name")
        own = {
            kind: amount_in(x[row], where, kind)
            for kind, x in amounts.items()
            if x[row] is not None
        }
        cells = [(x, terms[x][row]) for x in terms if terms[x][row] is not None]
        yield PlaceRow(where, name, product, own, cells, position, period=period)


def amount_in(cell: object, where: str, kind: str) -> Exact:
    with located(f"{where}, {kind}"):
        return non_negative(cell)


def _positions(table: PythonTable) -> Iterator[tuple[float, float] | None]:
    given = [axes for axes in (GLOBE, PLANE) if not set(axes).isdisjoint(table.columns)]
    if len(given) > 1:
        raise InputError(f"{table.title}: give longitude and latitude, or x and y, but not both")
    across, up = given[0] if given else PLANE
    for row, pair in enumerate(zip(table.cells(across), table.cells(up), strict=True)):
        with located(table.where(row)):
            if pair.count(None) == 1:
                raise InputError(f"a position needs both its {across} and its {up}")
            yield None if None in pair else (float(exact(pair[0])), float(exact(pair[1])))


class Sites:
    """Numbers the sites as the rows name them, and gathers what each row says."""

    def __init__(self, rows: Sequence[PlaceRow], transship: bool) -> None:
        self.transship = transship
        self.products = list(dict.fromkeys(x.product for x in rows if x.product is not None))
        self.periods, self._is_order_doubtful = order_of(row.period for row in rows)
        self.numbers: dict[Role, dict[Name, int]] = {"origin": {}, "destination": {}}
        self._sites: list[Place] = []
        self._facts: list[Fact] = []
        self._amount_rows: dict[tuple[int, Name, Name, str], PlaceRow] = {}
        for row in rows:
            if transship:
                self._add_site(row.name, "hub", ["origin", "destination"])
            elif row.amounts:
                self._add_site(row.name, end := _end_of(row), [end])
        for row in rows:
            self._take(row, self._site_of(row))

    def _add_site(self, name: Name, role: Role, ends: list[Role]) -> None:
        if name not in self.numbers[ends[0]]:
            for end in ends:
                self.numbers[end][name] = len(self._sites)
            self._sites.append(Place(name, role))

    def _site_of(self, row: PlaceRow) -> int:
        if row.amounts and not self.transship:
            return self.numbers[_end_of(row)][row.name]
        sites = {numbers[row.name] for numbers in self.numbers.values() if row.name in numbers}
        if not sites:
            raise InputError(f"{row.where}: {row.name} has no supply or demand; ", HUB_HINT)
        if len(sites) > 1:
            raise InputError(
                f"{row.where}: {row.name} is both an origin and a destination, so this row needs "
                "a supply or a demand to show which is meant"
            )
        return sites.pop()

    def _take(self, row: PlaceRow, site: int) -> None:
        for kind, amount in row.amounts.items():
            first = self._amount_rows.setdefault((site, row.product, row.period, kind), row)
            if first is not row and not row.may_repeat:
                raise InputError(
                    f"{row.where}: the {kind} of {row.name} is given twice, first in {first.where}"
                )
            self._facts.append(Fact(site, row.product, kind, amount, row.where, row.period))
        for column, cell in row.terms:
            self._facts += facts_in({row.product: cell}, site, column, row.where, row.period)
        if row.position is not None:
            if self._sites[site].position not in (None, row.position):
                raise InputError(f"{row.where}: {row.name} is given two positions")
            self._sites[site] = replace(self._sites[site], position=row.position)

    def places(self, notes: Notes) -> tuple[Place, ...]:
        if self._is_order_doubtful:
            notes.guess(
                "",
                f"took the periods to run past the end of a year, from {self.periods[0]} to "
                f"{self.periods[-1]}; to settle their order, put the year in each name",
            )
        return places_from(
            self._sites, self.products, self._facts, self.transship, self.periods, notes
        )


def _end_of(row: PlaceRow) -> Role:
    """Where goods pass through no place. A 0 beside the other amount only fills its cell."""
    kinds = [kind for kind, amount in row.amounts.items() if amount] or list(row.amounts)
    if len(kinds) > 1:
        raise InputError(
            f"{row.where}: {row.name} has both a supply and a demand; give it a row for each if "
            "they are two places; ",
            HUB_HINT,
        )
    return _END_OF[kinds[0]]
