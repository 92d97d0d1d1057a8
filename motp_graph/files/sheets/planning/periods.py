"""The names of periods as people write them, in a header or in a column."""

import datetime
import re
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from motp_graph.intake.wording.periods import month_in
from motp_graph.intake.wording.vocabulary import folded
from motp_graph.model.errors import InputError

_ISO_DATE = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T][\d:.]+)?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?: [\d:]+)?")
_MONTH = re.compile(r"(\d{4})-(\d\d)")
_YEAR = r"(?:19|20)\d\d"
_NUMBERED = re.compile(
    rf"(?:{_YEAR}\W?)?(?:q|w|wk|cw|kw|fy|week|month|period|quarter|year|day|monat|woche|mes|mois)"
    rf"\W?\d+(?:\W+\d+)?|{_YEAR}(?:\W\d\d?)?|\d\d?\W{_YEAR}|spring|summer|autumn|fall|winter|"
    r"(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun"
)
_WITH_MONTH = re.compile(r"(?:\d+\W*)?([^\W\d_]+)\W*(\d*)")


def names_a_period(label: str) -> bool:
    """Whether a label is such as "Jan", "Week 3", "Mar-27" or a date."""
    text = label.casefold().replace("_", " ").strip()
    if any(each.fullmatch(text) for each in (_NUMBERED, _ISO_DATE, _YEAR_LAST)):
        return True
    match = _WITH_MONTH.fullmatch(text)
    return match is not None and month_in(match[1]) is not None


def as_dates(texts: Sequence[str], where: str) -> list[datetime.date] | None:
    """Return None unless all are dates. The figures must show whether the day comes first."""
    iso = [match for text in texts if (match := _ISO_DATE.fullmatch(text))]
    others = [match for text in texts if (match := _YEAR_LAST.fullmatch(text))]
    if not texts or len(texts) not in (len(iso), len(others)):
        return None
    readings = []
    for order in [(1, 2, 3)] if iso else [(3, 2, 1), (3, 1, 2)]:
        parts = [[int(match[at]) for at in order] for match in iso or others]
        try:
            dates = [datetime.date(y if y > 99 else 2000 + y, m, d) for y, m, d in parts]
        except ValueError:
            continue
        if dates not in readings:
            readings.append(dates)
    if len(readings) > 1:  # 1/2/2027 and 1/3/2027 are the starts of months.
        readings = [dates for dates in readings if all(date.day == 1 for date in dates)]
    if len(readings) != 1:
        raise InputError(
            f"{where}: it is not clear which are the day and the month in dates such as "
            f"{texts[0]!r}; write them as 2027-01-31"
        )
    return readings[0]


def period_key(name: str) -> str:
    """Return one spelling for "Jan" and "January", and one for "Jan-27" and "2027-01"."""
    match = _WITH_MONTH.fullmatch(name)
    if match and not name[0].isdigit() and (month := month_in(match[1])) is not None:
        year = f"20{match[2]}" if len(match[2]) == 2 else match[2]
        return f"{year}-{month + 1:02}"
    return folded(name)


def month_of(date: datetime.date, known: Iterable[str] = ()) -> str:
    """Return the known period that is the month of a date, or else a name such as 2027-01."""
    own = f"{date.year}-{date.month:02}"
    return next((name for name in known if period_key(name) in (own, own[4:])), own)


def missing_months(names: Collection[str], may_be_longer: bool) -> list[str]:
    """Return the gaps among months such as 2027-01. Some dates may stand for quarters or years."""
    found = [match for name in names if (match := _MONTH.fullmatch(name))]
    counts = sorted(12 * int(match[1]) + int(match[2]) - 1 for match in found)
    steps = {later - earlier for earlier, later in pairwise(counts)}
    if not steps or len(found) < len(names) or (may_be_longer and steps in ({3}, {6}, {12})):
        return []
    gaps = sorted(set(range(counts[0], counts[-1])) - set(counts))
    return [f"{count // 12}-{count % 12 + 1:02}" for count in gaps]


def period_names(texts: Sequence[str], where: str) -> dict[str, str]:
    """Name dates by their months if no two share one. Other texts are their own names."""
    dates = as_dates(texts, where)
    if dates is None:
        return {text: text for text in texts}
    is_monthly = len(set(map(month_of, dates))) == len(set(dates))
    return dict(zip(texts, map(month_of if is_monthly else str, dates), strict=True))
