"""Distances, speeds and reaches, in the one unit of length that the model counts in."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from motp_graph.files.sheets.meaning.figures import plain_label
from motp_graph.intake.notes import Notes
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.rate_card import KM_IN_A_MILE

_UNITS: dict[str, tuple[str, Exact]] = {
    "nautical miles": (r"\b(nmi?|nautical|knots?)\b", Fraction(1852, 1000)),
    "miles": (r"\b(miles?|mi|mph|mileage)\b", KM_IN_A_MILE),
    "km": (r"\b(kms?|kmh|kph|kilomet\w+)\b", 1),
    "metres": (r"\b(m|metres?|meters?)\b", Fraction(1, 1000)),
}


def length_in(label: str) -> str | None:
    text = plain_label(label)
    return next((unit for unit, (own, _) in _UNITS.items() if re.search(own, text)), None)


class Lengths:
    """`rates` are the stated headers of all rates, and `speeds` the labels of the speeds."""

    def __init__(self, rates: Iterable[str], speeds: Iterable[str], notes: Notes) -> None:
        of_rates = {length_in(header) for header in rates} - {None}
        stated = of_rates | {length_in(label) for label in speeds} - {None}
        self.unit = "miles" if of_rates == {"miles"} else "km"
        self.is_stated = bool(stated)
        self._is_mixed, self._notes = len(stated) > 1, notes
        self._usual = self.unit if len(stated) != 1 else str(stated.pop())

    def converted(self, values: list[Any], label: str, where: str) -> list[Any]:
        unit = length_in(label)
        if unit is None and self._is_mixed:
            said = f"the rates use both km and miles, and {label!r} was taken in {self.unit}"
            self._notes.guess(where, said)
        unit = unit or self._usual
        if unit == self.unit:
            return values
        self._notes.guess(where, f"converted {label!r} from {unit} to {self.unit}")
        factor = ratio(_UNITS[unit][1], _UNITS[self.unit][1])
        return [ratio(x * factor) if isinstance(x, int | Fraction) else x for x in values]
