"""What each place is: its kind, and whether goods leave it, reach it or pass through it."""

from collections.abc import Iterator, Sequence

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.layouts.statements import Labels
from motp_graph.files.sheets.meaning.kinds import USUAL_KINDS, kind_in, singular
from motp_graph.files.sheets.meaning.names import misspelling_of
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.planning.card import Card
from motp_graph.files.sheets.planning.place_tables import PlaceTable
from motp_graph.files.sheets.planning.reading import Row
from motp_graph.intake.from_tables.table import PythonTable
from motp_graph.intake.wording.vocabulary import AMOUNTS, ENDS, folded
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Option
from motp_graph.model.language.words import listed
from motp_graph.model.tables.modes import KINDS

_MOST_SLIPS = 20  # Each is compared with every name of the lanes.


class Roles:
    """The lanes show the roles. Where there are none, the kinds in the rate card do."""

    def __init__(
        self,
        tables: Sequence[PlaceTable],
        cards: Sequence[Card],
        lanes: PythonTable,
        notes: SheetNotes,
    ) -> None:
        self._notes, self._lanes = notes, lanes
        self._ends = [dict.fromkeys(lanes.names(end)) for end in ENDS]
        self._end_keys = [{folded(str(name)) for name in names} for names in self._ends]
        self._card_kinds = [{singular(x) for y in cards for x in y.kinds(end)} for end in KINDS]
        self._kinds = self._kinds_in(tables)

    def is_lane_end(self, name: str) -> bool:
        return any(folded(name) in keys for keys in self._end_keys)

    def name_column(self, found: PlaceTable) -> int:
        """Return the column whose names the lanes use most."""
        return max(found.names, key=lambda at: sum(map(self.is_lane_end, found.keys(at))))

    def _kinds_in(self, tables: Sequence[PlaceTable]) -> dict[str, str]:
        """A column gives a kind before a title does, and the card's words before the usual ones."""
        kinds: dict[str, str] = {}
        names = {x: Labels(x.table.body[:, self.name_column(x)].unmerged()) for x in tables}
        for found in (found for found in tables if not found.is_of_orders):
            for at in found.columns.get("kind", ())[:1]:
                own = found.table.body[:, at].unmerged().texts()
                kinds |= {folded(x): y for x, y in zip(names[found].texts(), own, strict=True) if y}
        untold = [found for found in tables if "kind" not in found.columns]
        for known in (set().union(*self._card_kinds), set(USUAL_KINDS)):
            for found in untold:
                texts = (found.table.labels[self.name_column(found)], *found.table.titles()[:3])
                if kind := kind_in(texts, known):
                    kinds = dict.fromkeys(names[found].keys, kind) | kinds
        return kinds

    def headers(
        self, header: str, label: str, names: Sequence[str], cells: Cells, found: PlaceTable
    ) -> list[str]:
        """Return what a capacity or a plain quantity is in each row, or "" to leave it out."""
        headers: list[str] = []
        hubs: dict[str, None] = {}
        for at, name in enumerate(names):
            own = self._amount_of(name) if cells.is_filled[at] else ""
            if (
                header == "amount"
                and own != ""
                and (found.subject in AMOUNTS or found.is_of_orders)
            ):
                own = "supply" if found.subject == "supply" else "demand"
            elif own == "throughput" and header == "amount":
                own = None
            elif header == "capacity" and (own == "demand" or own in found.columns):
                own = ""
            if own is None:
                raise InputError(
                    f"{cells.where(at)}: it is not clear what {label!r} is for {name}; call the "
                    "column or its table supply, demand or throughput"
                )
            if own == "throughput":
                hubs[name] = None
            headers.append(own)
        if hubs:
            self._notes.guess(
                cells.sheet.where,
                f"took {found.subject if found.across else label!r} as the throughput of "
                f"{listed(hubs, most=4)}, the most that may pass through; for the most that is "
                'kept in stock, call it "holding capacity"',
            )
        return headers

    def _amount_of(self, name: str) -> str | None:
        key = folded(name)
        kind = singular(self._kinds.get(key, ""))
        leaves, reaches = (key in keys for keys in self._end_keys)
        if not self._lanes.length:
            leaves, reaches = (kind in kinds for kinds in self._card_kinds)
        if leaves != reaches:
            return "supply" if leaves else "demand"
        return USUAL_KINDS.get(kind, "throughput" if leaves else None)

    def add_kinds(self, places: Sequence[Row], modes: Sequence[Row]) -> None:
        """Give the kinds that titles imply, and spell the card's kinds as the places do."""
        with_kinds = {row.cells["place"] for row in places if "kind" in row.cells}
        for row in places:
            name = row.cells["place"]
            if name not in with_kinds and folded(name) in self._kinds:
                row.cells["kind"] = self._kinds[folded(name)]
        spellings = {singular(kind): kind for kind in self._kinds.values()}
        exact = {None, *self._kinds.values()}
        for row in modes:
            for header in (header for header in KINDS if row.cells.get(header) not in exact):
                row.cells[header] = spellings.get(singular(row.cells[header]), row.cells[header])

    def unlisted_hubs(self, places: Sequence[Row], allows_dead_ends: bool) -> Iterator[Row]:
        """Yield a row for each name at both ends of the lanes that no table of places has."""
        known = dict.fromkeys(row.cells["place"] for row in places)
        idle = [name for name in known if not self.is_lane_end(name)]
        for end, kind, names in zip(ENDS, AMOUNTS, self._ends, strict=True):
            for name in (name for name in names if name not in known):
                where = self._lanes.where(self._lanes.names(end).index(name))
                fault = f"{where}: the {end} {name} has no {kind}"
                if close := misspelling_of(str(name), idle):
                    raise InputError(f"{fault}; did you mean {close!r}?")
                if not allows_dead_ends and not all(name in each for each in self._ends):
                    raise InputError(fault)
                known[name] = None
                yield Row(where, {"place": name})

    def note_slips(self, places: Sequence[Row]) -> None:
        """A name that is misspelt in one row causes no error, as its place has other rows."""
        ends = [str(name) for names in self._ends for name in names]
        idle = {x.cells["place"]: x for x in places if not self.is_lane_end(x.cells["place"])}
        if ends:
            for name, row in list(idle.items())[:_MOST_SLIPS]:
                if close := misspelling_of(name, ends):
                    said = f"{name} has no lanes, so took it as a place apart from {close}"
                    self._notes.guess(row.where, said)

    def has_unstated_hubs(self, places: Sequence[Row]) -> bool:
        """Whether goods plainly pass through places, though no row lists a place as a hub."""
        supplies, demands = ({x.cells["place"] for x in places if y in x.cells} for y in AMOUNTS)
        passed = [name for name in self._ends[0] if name in self._ends[1]]
        empty = {row.cells["place"] for row in places} - supplies - demands
        if not empty.isdisjoint(passed) or all(x in supplies and x in demands for x in passed):
            return False
        self._notes.guess(
            "",
            f"lanes both enter and leave {listed(passed, most=4)}, so goods may pass through "
            "places; ",
            Option("transship", True),
            " confirms this",
        )
        return True
