"""The supply or demand of each place as far as it is known, and the cell that gave it."""

from difflib import get_close_matches

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import DASHES, without_rule
from motp_graph.files.sheets.joining.lanes.values import LaneValues
from motp_graph.files.sheets.joining.line_meaning import amount_kind, line_meaning
from motp_graph.files.sheets.layouts.statements import Line
from motp_graph.files.sheets.meaning.captions import line_caption
from motp_graph.files.sheets.meaning.names import Sourced, misspelling_of
from motp_graph.files.sheets.meaning.notation import Notation
from motp_graph.intake.facts import HUB_HINT
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE
from motp_graph.intake.wording.vocabulary import AMOUNTS, ENDS, folded, is_total
from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, lossless
from motp_graph.model.units import AMOUNT

OTHER = dict(zip(AMOUNTS, AMOUNTS[::-1], strict=True))
END_OF = dict(zip(AMOUNTS, ENDS, strict=True))


class PlaceAmounts:
    """The amounts read so far. A `kind` is "supply" for origins, or "demand" for destinations."""

    def __init__(self, lanes: LaneValues, lines: list[Line]) -> None:
        self.lanes, self.lines, self.notes = lanes, lines, lanes.notes
        self.transship = lanes.options.transship
        self.names = {"supply": lanes.origins, "demand": lanes.destinations}
        # By place, and then by product as `ValueColumn` numbers them.
        self.entries: dict[str, dict[int, dict[int, Sourced[Exact]]]] = {
            kind: {} for kind in AMOUNTS
        }
        self.ends = {kind: self._lane_ends(kind) for kind in AMOUNTS}
        # The places whose amount is called a capacity.
        self.limited: dict[str, set[str]] = {kind: set() for kind in AMOUNTS}
        self.throughputs: dict[Line, Mask] = {}  # the capacities that are not amounts
        self.taken: list[tuple[str, Line, Mask]] = []  # the cells that gave each kind

    def given(self, kind: str) -> dict[str, set[int]]:
        """Return each name that has a figure, with the products for which that is not 0."""
        keys = list(self.names[kind].keys)
        return {
            keys[place]: {product for product, entry in entries.items() if entry.value}
            for place, entries in self.entries[kind].items()
        }

    def _lane_ends(self, kind: str) -> set[str]:
        """Return the names at which lanes start (for "supply") or end (for "demand").

        With transshipment, origins and destinations share one list of names, so only open lanes
        count.
        """
        keys = list(self.names[kind].keys)
        is_end = np.zeros(len(keys), bool)
        for each in (each for readings in self.lanes.readings.values() for each in readings):
            ends = each.tails if kind == "supply" else each.heads
            is_end[ends[~each.is_blank] if self.transship else ends] = True
        return {keys[at] for at in np.flatnonzero(is_end).tolist()}

    def at_end(self, line: Line, kind: str) -> Mask:
        return line.places.among(self.ends[kind])

    def is_about_lanes(self, line: Line) -> bool:
        return any(not line.places.keys.isdisjoint(each) for each in self.ends.values())

    def lacking(self, kind: str, with_hubs: bool = False) -> set[str]:
        """Return the places that still need an amount.

        A hub needs none, unless `with_hubs` is set.
        """
        ends, given = self.ends[kind], set(self.entries[kind])
        if self.transship:
            given |= self.entries[OTHER[kind]].keys()
            ends = ends if with_hubs else ends - self.ends[OTHER[kind]]
        return {key for key in ends if self.names[kind].keys[key] not in given}

    def numbers(self, line: Line, is_amount: bool = True) -> tuple[Column, Mask]:
        """Return a line's numbers, and which of them are given. A blank or a total is not given."""
        sheet = line.cells.sheet
        peers = [each.cells for each in self.lines if each.table == line.table]
        notation = Notation(
            sheet, self.lanes.options.decimal, peers + self.lanes.peers.get(sheet, [])
        )
        numbers, is_blank = notation.column(
            line.cells,
            lambda at: f"{line.cells.where(at)}, {line.label or 'amount'}",
            {"", *DASHES},
            part=without_rule,
            is_amount=is_amount,
        )
        if not line.may_repeat:
            totals = (
                set(filter(is_total, line.places.keys)) - self.ends["supply"] - self.ends["demand"]
            )
            is_blank |= line.places.among(totals)
        return numbers, ~is_blank

    def set_all_to_one(self, where: str) -> None:
        for kind in AMOUNTS:
            self.entries[kind] = {
                self.names[kind].keys[x]: {0: Sourced(1, where)} for x in self.lacking(kind)
            }

    def products_of(self, line: Line) -> Indices:
        if line.products is None or not self.lanes.products:
            return np.zeros(len(line.cells), np.intp)
        return self.lanes.product_numbers(line.products)

    def product_name(self, number: int) -> str | None:
        return self.lanes.products.entries[number].value if self.lanes.products and number else None

    def add(self, kind: str, line: Line, numbers: Column, is_taken: Mask) -> None:
        if line in self.throughputs:
            is_taken = is_taken & ~self.throughputs[line]
        if not is_taken.any():
            return
        self.taken.append((kind, line, is_taken))
        names, cells, numbers = (
            line.places.take(is_taken),
            line.cells[is_taken],
            numbers.take(is_taken),
        )
        places = self.names[kind].numbers(names, END_OF[kind])
        if line_meaning(line) == "capacity":
            self.limited[kind] |= names.keys
        self.notes.mark_used(kind, cells)
        self.lanes.captions.append(line_caption(AMOUNT, line.label, line.cells, line.titles))
        if names.given is None:
            self.notes.mark_used(f"names of {END_OF[kind]}s", names.cells)
        products = self.products_of(line)[is_taken]
        keys = places * (products.max() + 1) + products
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        self._check_cells(kind, line, cells, places, first[group])
        numerators = numbers.numerators()
        differing = np.flatnonzero(numerators != numerators[first][group])[:1]
        for row in np.concatenate([np.sort(first), differing]).tolist():
            place, amount = int(places[row]), numbers[row]
            told = f"{cells.where(row)}: the {kind} of {self.names[kind].entries[place].value}"
            if amount < 0:
                raise InputError(f"{told} is negative ({lossless(amount)})")
            by_product = self.entries[kind].setdefault(place, {})
            earlier = by_product.setdefault(products.item(row), Sourced(amount, cells.where(row)))
            if earlier.value != amount:
                before = f"{lossless(earlier.value)} in {earlier.where}"
                raise InputError(
                    f"{told} is {lossless(amount)}, but {before}; "
                    'give each place one figure, or call the table "orders" to add up its rows'
                )

    def _check_cells(
        self, kind: str, line: Line, cells: Cells, places: Indices, first: Indices
    ) -> None:
        """Refuse a cell that is merged over several places, and note a place given twice."""
        spots = cells.rows * (cells.columns.max() + 1) + cells.columns
        if len(np.unique(spots[np.unique(first)])) < len(np.unique(first)):
            raise InputError(
                f"{cells.where()}: a {kind} is merged over several places, so it may be for each "
                "or for all together; part the cells, and give each place its own"
            )
        is_repeat = spots != spots[first]
        if is_repeat.any() and not line.may_repeat:
            row = int(is_repeat.argmax())
            name = self.names[kind].entries[places[row]].value
            self.notes.guess(
                cells.where(row), f"the {kind} of {name} is repeated, and counts only once"
            )

    def require(self, where: str, allows_dead_ends: bool) -> None:
        """Refuse a place that needs an amount and has none, with the likely cause.

        A *dead end* has no amount, and lanes on one side only. It may be a misspelt name, unless a
        table of places lists it.
        """
        named = {key for line in self.lines if not line.may_repeat for key in line.places.keys}
        for kind, end in END_OF.items():
            if not self.entries[kind]:
                raise self._none_given(kind, where)
            names = self.names[kind]
            for number in sorted(names.keys[key] for key in self.lacking(kind)):
                name, here = names.entries[number]
                fault = f"{here}: the {end} {name} has no {kind}"
                if not self.transship and folded(name) in self.names[OTHER[kind]].keys:
                    raise InputError(f"{fault}; ", HUB_HINT)
                if close := self._near_match(name, kind):
                    raise InputError(f"{fault}; did you mean {close!r}?")
                if not allows_dead_ends and not (self.transship and folded(name) in named):
                    raise InputError(fault)
        if self.transship:
            self._refuse_misspelt_hubs(named)

    def _refuse_misspelt_hubs(self, named: set[str]) -> None:
        """Refuse a hub that no table lists, if a place with no lanes has nearly its name."""
        names = self.names["supply"]
        with_amounts = self.given("supply").keys() | self.given("demand").keys()
        idle = with_amounts - self.ends["supply"] - self.ends["demand"]
        spellings = [names.entries[names.keys[key]].value for key in sorted(idle)]
        for key in sorted(self.ends["supply"] & self.ends["demand"] - with_amounts - named):
            name, where = names.entries[names.keys[key]]
            if close := misspelling_of(name, spellings):
                raise InputError(
                    f"{where}: {name} has no supply or demand; did you mean {close!r}?"
                )

    def _none_given(self, kind: str, where: str) -> InputError:
        advice = Message(f"add a {kind} column or table, or point at it with ", Option("ranges"))
        if unread := self.notes.unread_sheets():
            sheets = listed((sheet.where for sheet in unread), most=3)
            fault = f"{sheets}: the figures there were not understood, and no {kind} is given"
            return InputError(f"{fault} elsewhere; ", advice)
        message = Message(f"{where}: no {kind} is given; ", advice)
        if any(self.entries.values()):
            return InputError(message)
        return InputError(message, "; if each is 1, use ", Option("assignment", True))

    def note_empty_rows(self) -> None:
        """Note each row that names a place and a product but has no number.

        It may be an oversight.
        """
        if not self.lanes.products:
            return
        lines = [line for line in self.lines if line.products is not None and line.names]
        for table in dict.fromkeys(line.table for line in lines):
            own = [line for line in lines if line.table == table]
            figures = [line for line in own if line_meaning(line) not in (*GLOBE, *PLANE)]
            for line in (line for line in figures if amount_kind(line)):
                beside = [line] if line.may_repeat else figures
                self._note_empty(line, ~np.any([each.cells.is_filled for each in beside], axis=0))

    def _note_empty(self, line: Line, is_empty: Mask) -> None:
        kind, products = amount_kind(line) or "", self.lanes.products
        assert products is not None and line.products is not None
        names, goods = line.places.texts(), line.products.texts()
        firsts: dict[tuple[str, str], int] = {}
        for row in np.flatnonzero(is_empty & line.products.is_filled).tolist():
            place = self.names[kind].keys.get(folded(names[row]), -1)
            entries = self.entries[kind].get(place, {})
            given = entries | (self.entries[OTHER[kind]].get(place, {}) if self.transship else {})
            # In a list of lanes, a place with no amount of a product may only pass it on.
            is_passing = self.transship and line.may_repeat
            if entries and products.keys.get(folded(goods[row])) not in given and not is_passing:
                firsts.setdefault((names[row], goods[row]), row)
        if firsts:
            whose = listed((f"{name} ({product})" for name, product in firsts), most=4)
            self.notes.guess(
                line.cells.where(min(firsts.values())),
                f"the {kind} of {whose} is empty, and was read as 0; write 0 if there is none",
            )

    def _near_match(self, name: str, kind: str) -> str | None:
        """Return the name with an amount that `name` may be a misspelling of.

        A name that has an amount but no lanes is the most likely, so it may match less closely.
        """
        with_amounts = [self.names[kind].entries[at].value for at in self.entries[kind]]
        unserved = [each for each in with_amounts if folded(each) not in self.ends[kind]]
        digits = "0123456789"  # "Hub 10" is not a misspelling of "Hub 1".
        with_amounts = [each for each in with_amounts if each.rstrip(digits) != name.rstrip(digits)]
        unserved = [each for each in unserved if each in with_amounts or not self.transship]
        close = get_close_matches(name, unserved, 1, 0.8 if self.transship else 0.5)
        return next(iter(close or get_close_matches(name, with_amounts, 1, 0.8)), None)
