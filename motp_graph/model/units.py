"""The units of a problem's figures, as its user wrote them. They are labels: nothing converts."""

import re
import unicodedata
from collections.abc import Collection, Mapping

from motp_graph.model.errors import InputError, unknown

AMOUNT = "amount"

# Each pattern has the spellings of one unit.
TIMES = (
    "h|hrs?|hours?|horas?|heures?|stunden|std",
    "d|(?:(?:working|business|calendar) )?days?|d[ií]as|jours|tage",
    "mins?|minutes?|minutos|minuten",
    "s|secs?|seconds?",
    "wks?|weeks?",
    "months?",
)
LENGTHS = ("kms?|kilomet(?:re|er)s?", "mi|miles?", "nmi|nautical miles", "m|met(?:re|er)s")
_SPAN = re.compile("|".join((*TIMES, *LENGTHS)), re.IGNORECASE)


def checked_labels(
    labels: Mapping[str, object], names: Collection[str], kind: str = "unit"
) -> dict[str, str]:
    """Units or titles by name, each as one line of text."""
    lines = {}
    for name, label in labels.items():
        if name not in names:
            raise unknown("measure", name, names)
        if not isinstance(label, str):
            raise InputError(f"the {kind} of {name} must be text, not {label!r}")
        lines[name] = " ".join(label.split())
        if any(unicodedata.category(sign) in ("Cc", "Cs") for sign in lines[name]):
            raise InputError(f"the {kind} of {name} has a sign that cannot be shown: {label!r}")
    return lines


def is_span(measure: str, units: Mapping[str, str]) -> bool:
    """Whether it is a time or a length, which goods share, where money or CO2 adds up."""
    return measure in ("time", "distance") or bool(_SPAN.fullmatch(units.get(measure, "")))


def total_unit(measure: str, units: Mapping[str, str]) -> str:
    """The unit of a plan's total: "€", but "t·h" or "unit·h" for a time. Empty if unknown."""
    unit = units.get(measure, "")
    is_shared = unit and is_span(measure, units)
    return f"{_one_amount(units)}·{unit}" if is_shared else unit.partition("/")[0].strip()


def average_unit(measure: str, units: Mapping[str, str]) -> str:
    """The unit of a lane's value, or of a total over the amount: "€/t", but "h" for a time."""
    unit = units.get(measure, "")
    is_as_given = not unit or "/" in unit or is_span(measure, units)
    return unit if is_as_given else f"{unit}/{_one_amount(units)}"


def _one_amount(units: Mapping[str, str]) -> str:
    """The unit of amounts in the singular."""
    return re.sub(r"(?<=box)es$|(?<=[a-zA-Z]{2}[^\Wsi])s$", "", units.get(AMOUNT, "unit"))
