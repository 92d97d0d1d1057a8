"""The changes and the closures that one text lists: "demand=+10%; without air"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_CLOSURE = re.compile(r"(?:without|close)(?: *= *| +)([^=]+)|([^=]+) closed", re.IGNORECASE)
_OPENING = re.compile(r"(?:keep )?open +([^=]+)|(?:keep )?([^=]+) open(?:ed)?", re.IGNORECASE)
_BETWEEN_LINES = re.compile(r"[;\n]|(?:^|\s)-{2}(?:change[ =]|(?=without[ =]))")
# These part two changes only if they follow a whole one, since a name may have them too.
_BETWEEN_CHANGES = re.compile(r"(,(?!\d+(?:[.,]\d+)*(?![^,=]*=))| and | & )")
_AFTER_A_FIGURE = re.compile(r"([^=]+==?\s*\S*[\d%])\s+([^=]+=.*)")


class Listed(NamedTuple):
    changes: list[str]
    closed: list[str]


def listed_in(text: str) -> Listed:
    found = Listed([], [])
    for line in _BETWEEN_LINES.split(text):
        for item in _items(line):
            if closure := _CLOSURE.fullmatch(item):
                found.closed.append(_unquoted(closure[1] or closure[2]))
            elif opening := _OPENING.fullmatch(item):
                found.changes.append(f"{_unquoted(opening[1] or opening[2])}.open=yes")
            else:
                found.changes.append(item)
    return found


def closed_in(text: str) -> list[str]:
    """The names in a cell that lists only closures."""
    return [name.strip() for name in re.split("[;\n]", text) if name.strip()]


def _items(line: str) -> Iterator[str]:
    item, *rest = _BETWEEN_CHANGES.split(line)
    for between, piece in zip(rest[::2], rest[1::2], strict=True):
        is_next = "=" in piece or _is_in_words(piece)
        if "=" in item or (_is_in_words(item) and is_next):
            yield from _side_by_side(item)
            item = piece
        else:
            item += between + piece
    yield from _side_by_side(item)


def _is_in_words(text: str) -> bool:
    return any(each.fullmatch(text.strip()) for each in (_CLOSURE, _OPENING))


def _side_by_side(text: str) -> Iterator[str]:
    """Changes with only spaces between them."""
    text = _unquoted(text)
    while two := _AFTER_A_FIGURE.fullmatch(text):
        yield two[1]
        text = two[2]
    if text:
        yield text


def _unquoted(text: str) -> str:
    text = text.strip()
    is_quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "'\""
    return text[1:-1] if is_quoted else text
