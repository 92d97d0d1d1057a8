"""The order in which periods run: by the calendar or by their numbers, or else as first listed."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from numbers import Real
from typing import Any, NamedTuple

from motp_graph.model.tables.names import Name

# In English, German, French, Spanish, Portuguese, Italian and Dutch, without accents.
_MONTHS = (
    "january januar janvier enero janeiro gennaio januari",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz maerz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
)
_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


# How many there are in a year, by the word beside the number.
_IN_A_YEAR = {
    4: ("q", "qtr", "quarter", "quartal", "trimestre"),
    12: ("m", "month", "monat", "mes", "mois"),
    52: ("w", "wk", "cw", "kw", "week", "woche", "semana", "semaine"),
}
_LAST_NUMBERS = (12, 13, 28, 29, 30, 31, 52, 53, 365, 366)  # after which a count may start again


class Order(NamedTuple):
    names: list[Name]
    is_doubtful: bool = False  # as it is not plain where the year ends


def in_order(periods: Iterable[Name]) -> list[Name]:
    """Each period once, from the first to the last.

    >>> in_order(["Week 10", "Week 9"]), in_order(["Jan", "Nov", "Dec"])
    (['Week 9', 'Week 10'], ['Nov', 'Dec', 'Jan'])
    """
    return order_of(periods).names


def order_of(periods: Iterable[Name]) -> Order:
    names = [name for name in dict.fromkeys(periods) if name is not None]
    texts = [_plain(str(name)) for name in names]
    if order := _numbers_past_a_year_end(names, texts):
        return order
    if all(isinstance(x, Real) for x in names) or all(isinstance(x, datetime.date) for x in names):
        sortable: list[Any] = names
        sortable.sort(key=lambda x: x if isinstance(x, Real) else x.isoformat())
        return Order(sortable)
    for cycle in (_MONTHS, _DAYS):
        places = [_place_in(cycle, text) for text in texts]
        if None not in places and len(set(places)) == len(places):
            return _round_the_cycle(names, [place or 0 for place in places], len(cycle))
    key_of: Callable[[list[str]], list[tuple[float, ...]] | None]
    for key_of in (_dates_with_month_names, _numbered):
        if (keys := key_of(texts)) is not None:
            return Order([names[at] for at in sorted(range(len(names)), key=keys.__getitem__)])
    return Order(names)


def month_in(text: str) -> int | None:
    """The month, from 0, that a name or its short form stands for."""
    return _place_in(_MONTHS, _plain(text))


def _plain(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold())).strip(" .")


def _place_in(cycle: Sequence[str], text: str) -> int | None:
    found = [at for at, x in enumerate(cycle) if any(word.startswith(text) for word in x.split())]
    return found[0] if len(text) >= 3 and len(found) == 1 else None


def _round_the_cycle(names: list[Name], places: list[int], length: int) -> Order:
    """With no year, months may run past December.

    They do if that leaves no gap among them, or if they are listed so and that is the shortest way.
    """
    steps = [(later - earlier) % length for earlier, later in pairwise(places)]
    if set(steps) <= {1} or (sum(steps) < length and len(set(steps)) == 1 and steps[1:]):
        return Order(names)
    if length - sum(steps) > max(steps):
        return Order(names, is_doubtful=places != sorted(places))
    starts = [place for place in places if (place - 1) % length not in places]
    first = starts[0] if len(starts) == 1 else 0
    by_place = dict(zip(places, names, strict=True))
    return Order([by_place[x] for x in sorted(places, key=lambda x: (x - first) % length)])


def _numbers_past_a_year_end(names: list[Name], texts: list[str]) -> Order | None:
    """As in "Wk 52", "Wk 1". None if the numbers are simply to be sorted."""
    found = [match for text in texts if (match := re.fullmatch(r"(|[^\d-]\D*)(\d{1,3})", text))]
    words, numbers = {x[1].strip(" .-_") for x in found}, [int(x[2]) for x in found]
    if len(words) != 1 or len(set(numbers)) < len(names) or min(numbers) < 1:
        return None
    last = max(numbers)
    length = next((count for count, own in _IN_A_YEAR.items() if words <= set(own)), None)
    if length is None:  # Only the order of the rows can show that the count starts again.
        is_running = all(y == x % last + 1 for x, y in pairwise(numbers))
        is_past_end = is_running and last in _LAST_NUMBERS and numbers[-1] != last
        return Order(names, is_doubtful=True) if is_past_end else None
    if (length, last) == (52, 53):
        length = 53
    if last > length:
        return None
    order = _round_the_cycle(names, [number - 1 for number in numbers], length)
    if order.names == [names[numbers.index(number)] for number in sorted(numbers)]:
        return None
    is_plain = order == Order(names) and len(names) < length
    return Order(order.names, is_doubtful=not is_plain)


def _dates_with_month_names(texts: list[str]) -> list[tuple[float, ...]] | None:
    """As in "Jan 2027", "Jan-27" and "5 January 2027"."""
    keys: list[tuple[float, ...]] = []
    for text in texts:
        words, numbers = re.findall(r"[^\W\d_]+", text), list(map(int, re.findall(r"\d+", text)))
        month = _place_in(_MONTHS, words[0]) if len(words) == 1 else None
        if month is None or not 1 <= len(numbers) <= 2:
            return None
        if text[0].isdigit() and numbers[0] <= 31 and not numbers[1:]:
            keys.append((0, month, numbers[0]))  # a day, as in "5 Jan"
        else:
            year, *day = numbers if numbers[0] > 31 else numbers[::-1]
            keys.append((year, month, *day))
    return keys


def _numbered(texts: list[str]) -> list[tuple[float, ...]] | None:
    """The same words with other numbers, as in "Week 9", "2027-01" and "Q1 2027"."""
    if len({re.sub(r"[\d\s]+", " ", text).strip() for text in texts}) != 1:
        return None
    rows = [tuple(map(int, re.findall(r"\d+", text))) for text in texts]
    if len(set(map(len, rows))) != 1 or not rows[0]:
        return None
    if all(row[0] > 999 for row in rows) or len(rows[0]) == 1:
        return list(rows)
    if len(rows[0]) == 2:
        has_year = all(row[1] > 999 for row in rows)
        return [row[::-1] for row in rows] if has_year else None
    # The year is last. The day may be first or second, and the figures must show which.
    orders = {
        tuple(sorted(range(len(rows)), key=lambda at: (rows[at][2], rows[at][month], rows[at])))
        for month in (0, 1)
        if all(row[month] <= 12 for row in rows)
    }
    if len(orders) != 1:
        return None
    order = orders.pop()
    return [(order.index(at),) for at in range(len(rows))]
