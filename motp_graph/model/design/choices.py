"""The whole-number choices of a problem: what is open, who serves whom, and how many loads go.

Each *choice* has a count, which is 0 or 1 except for loads. A *design* settles every count. With a
design, what is left is a plain network: a count of 0 closes some legs, and loads are a capacity.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from motp_graph.model.column import Column, Indices, Mask
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.names import Name

NO_CHOICE = -1

ChoiceKind: TypeAlias = Literal["place", "lane", "source", "loads"]
# The name of a place, a lane, a route or a departure. It stays true if the problem is changed.
ChoiceKey: TypeAlias = tuple[ChoiceKind, Name]
Design: TypeAlias = frozenset[tuple[ChoiceKey, int]]  # each choice whose count is above 0
Counts: TypeAlias = Mapping[int, int]  # the same, by the number of the choice


class DesignRules(NamedTuple):
    """What the user asks of a design, beside the columns of the tables."""

    max_open: int | None = None
    min_open: int | None = None
    single_source: bool = False
    whole_loads: bool = False

    @property
    def given(self) -> dict[str, int]:
        """The rules that are set, by their keywords."""
        rules = self._asdict().items()
        return {name: rule for name, rule in rules if rule is not None and rule is not False}


class Choice(NamedTuple):
    kind: ChoiceKind
    name: Name
    charges: Mapping[str, Exact]  # what each count adds to the totals
    least: int = 0
    most: int | None = 1
    load: Exact | None = None  # what each count lets through; None if there is no end to that


@dataclass(frozen=True, eq=False)
class Choices:
    rows: Sequence[Choice]
    of_leg: Mapping[ChoiceKind, Indices]  # each leg's choice of that kind, or NO_CHOICE
    rivals: Sequence[Sequence[int]] = ()  # the sources of each destination; only one is chosen

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def are_settled(self) -> bool:
        return all(choice.least == choice.most for choice in self.rows)

    @cached_property
    def places(self) -> list[int]:
        """The choices that `max_open` and `min_open` count: those of places with a fixed figure."""
        return [at for at, x in enumerate(self.rows) if x.kind == "place" and x.charges]

    @cached_property
    def least(self) -> Counts:
        return {at: choice.least for at, choice in enumerate(self.rows) if choice.least}

    @cached_property
    def _numbers(self) -> dict[ChoiceKey, int]:
        return {(choice.kind, choice.name): at for at, choice in enumerate(self.rows)}

    def design(self, counts: Counts) -> Design:
        return frozenset(((self.rows[at].kind, self.rows[at].name), x) for at, x in counts.items())

    def counts(self, design: Design) -> Counts:
        """What the tables have settled since, as by `open`, comes before the design."""
        found = ((self._numbers.get(key), count) for key, count in design)
        counts = {at: count for at, count in found if at is not None and self.rows[at].most != 0}
        return dict(sorted({**self.least, **counts}.items()))

    def total(self, counts: Counts, measure: str, kinds: Iterable[ChoiceKind] = ()) -> Exact:
        """What the choices add to a measure. `kinds` leaves out the others."""
        kinds = set(kinds or self.of_leg)
        chosen = ((self.rows[at], count) for at, count in counts.items())
        return ratio(sum(x.charges.get(measure, 0) * n for x, n in chosen if x.kind in kinds))

    def named(self, counts: Counts, kind: ChoiceKind) -> list[Name]:
        return [self.rows[at].name for at in counts if self.rows[at].kind == kind]

    def closed_legs(self, counts: Counts | None, leg_count: int) -> Mask:
        """With None for the counts, only what the tables close is closed."""
        is_out = np.append(np.ones(len(self), bool), False)  # the last is for NO_CHOICE
        if counts is None:
            is_out[:-1] = [choice.most == 0 for choice in self.rows]
        else:
            is_out[list(counts)] = False
        is_closed = np.zeros(leg_count, bool)
        for choices in self.of_leg.values():
            is_closed |= is_out[choices]
        return is_closed

    def restricted(self, legs: Lanes, counts: Counts | None) -> Lanes:
        """The legs with the capacities that some counts leave them."""
        has_room = is_closed = self.closed_legs(counts, len(legs))
        room = Column(np.zeros(len(legs), np.int64))
        if counts is not None and "loads" in self.of_leg:
            by_choice = [(x.load or 0) * counts.get(at, 0) for at, x in enumerate(self.rows)]
            room = Column.of([*by_choice, 0]).take(
                np.where(is_closed, NO_CHOICE, self.of_leg["loads"])
            )
            has_room = is_closed | (self.of_leg["loads"] != NO_CHOICE)
        if legs.capacity is None or legs.capped is None:
            return replace(legs, capacity=room, capped=has_room)
        scale = math.lcm(room.denominator, legs.capacity.denominator)
        own, left = legs.capacity.scaled(scale), room.scaled(scale)
        capacity = np.where(has_room & (~legs.capped | (left < own)), left, own)
        return replace(legs, capacity=Column(capacity, scale), capped=has_room | legs.capped)

    def needed_by(self, amounts: Mapping[int, Exact]) -> dict[int, int]:
        """The least counts that let these amounts through, by leg."""
        counts = dict(self.least)
        for at, carried in self._carried(amounts):
            load = self.rows[at].load
            counts[at] = 1 if load is None else math.ceil(ratio(carried, load))
        return dict(sorted(counts.items()))

    def _carried(self, amounts: Mapping[int, Exact]) -> Iterator[tuple[int, Exact]]:
        for choices in self.of_leg.values():
            carried: dict[int, Exact] = {}
            for at, amount in zip(choices[list(amounts)].tolist(), amounts.values(), strict=True):
                carried[at] = carried.get(at, 0) + amount
            carried.pop(NO_CHOICE, None)
            yield from carried.items()


NO_CHOICES = Choices((), {})
