"""Checks on the units in headers and titles. Nothing is converted, so the units have to agree."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from motp_graph.intake.wording.unit_words import possible_units
from motp_graph.intake.wording.vocabulary import UNIT_KINDS
from motp_graph.model.errors import InputError
from motp_graph.model.units import (
    GOODS,
    Kinds,
    Unit,
    clear_spellings_of,
    pattern_of,
    units_spelled,
)

# Units are compared within each group. So "€/t" differs from "€/pallet", but not from "€".
_GROUPS: tuple[Kinds, ...] = (("time",), ("money",), ("length",), GOODS)
_HOURS = [x for x in clear_spellings_of(("time",)) if units_spelled(x) == units_spelled("hour")]
_RATE_UNIT = pattern_of([*clear_spellings_of(("length",)), *_HOURS])
_RATE = re.compile(rf"(?:\bper[ _]|_per_|/) ?(?:\w+[ ·-])?t?({_RATE_UNIT})\b", re.IGNORECASE)
_SPAN_OR_VEHICLE = re.compile(
    r"(?:(?<![a-z])per[ _]?|/ ?)(day|night|week|month|year|minute|trip|journey|shipment|order|"
    r"delivery|vehicle|truck|lorry)(?![a-z])",
    re.IGNORECASE,
)


class Labelled(NamedTuple):
    """The label that one table gives to a measure."""

    measure: str
    label: str
    where: str


def check_units_agree(labels: Iterable[Labelled]) -> None:
    """Refuse two labels that give one measure in different units, such as SEK and NOK."""
    seen: dict[tuple[str, Kinds], dict[frozenset[Unit], Labelled]] = {}
    for each in labels:
        possible = possible_units(each.label, each.measure)
        for kinds in _GROUPS:
            units = frozenset(unit for unit in possible if unit.kind in kinds)
            if not units:
                continue
            earlier = seen.setdefault((each.measure, kinds), {})
            for other_units, other in earlier.items():
                if units.isdisjoint(other_units):
                    raise InputError(
                        f"{each.where}: {each.label!r} is in other units than {other.label!r} "
                        f"({other.where}); give every {each.measure} in the same ones"
                    )
            earlier.setdefault(units, each)


def rate_unit(label: str, measure: str) -> str | None:
    """Return "km" for "cost per km": the length or hour that a value is for each of."""
    # In "time per trip hours", hours is the unit of the time itself.
    own_kinds = UNIT_KINDS.get(measure, ())
    return next((x for x in _RATE.findall(label) if not units_spelled(x, own_kinds)), None)


def span_or_vehicle(label: str) -> str | None:
    """Return "day" for "cost per day", and "trip" for "€/trip"."""
    match = _SPAN_OR_VEHICLE.search(label)
    return match[1] if match else None


def refuse_rate(each: Labelled) -> None:
    if unit := rate_unit(each.label, each.measure):
        raise InputError(
            f"{each.where}: {each.label!r} is for each {unit}, but a lane needs the "
            f"{each.measure} of its whole length; multiply it out, or list the lanes with the "
            f'columns distance and "{each.measure} per km"'
        )
