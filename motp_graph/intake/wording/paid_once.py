"""What the label of a fixed cost says against its being paid once, as it stands."""

import re

from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.notes import Notes
from motp_graph.intake.wording.vocabulary import words
from motp_graph.model.errors import InputError

_SPAN = re.compile(
    r"\b(?:(?P<day>daily|day)|(?P<week>weekly|week|wk)|(?P<month>monthly|month|mo)|"
    r"(?P<quarter>quarterly|quarter)|(?P<period>period)|"
    r"(?P<year>annual\w*|annum|yearly|year|yr|p\.a))\b"
)
_SCALE = re.compile(r"thousand|million|\b0{3}s?\b|\b(?:k|m|mn|lakhs?|crores?)\b")
_PERIODS_IN_A_YEAR = (4, 12, 13, 52, 53)


def check_paid_once(column: str, label: str, where: str, periods: int, notes: Notes) -> None:
    """`column` is the term that the label was taken as, such as "fixed cost"."""
    text = plain_header(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label[:200]))
    span = found.lastgroup if (found := _SPAN.search(text)) else None
    took = f"took {label!r} as the {column}, which is paid once"
    if span and periods > 1 and not (span == "year" and periods in _PERIODS_IN_A_YEAR):
        raise InputError(
            f"{where}: {label!r} is for each {span}, but a {column} is paid once for all {periods} "
            f'periods; give the figure for all of them together, and call it "{column}"'
        )
    if periods > 1 and words(text) != words(column):
        notes.guess(where, f"{took} for all {periods} periods together, and not in each")
    elif span:
        notes.guess(where, f"{took}; so the supplies and demands must be those of one {span}")
    if _SCALE.search(text):
        notes.guess(
            where,
            f"{label!r} has a scale, but nothing is converted; it must be in the same unit as a "
            "lane's value times its amount",
        )
