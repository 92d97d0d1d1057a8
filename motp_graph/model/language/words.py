"""Small pieces of English for messages and captions."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

Names: TypeAlias = str | Sequence[str]


def as_names(names: Names) -> tuple[str, ...]:
    """Names from a sequence, or from text with commas between."""
    return tuple(name.strip() for name in (names.split(",") if isinstance(names, str) else names))


def listed(names: Iterable[object], most: int = 8) -> str:
    """Join names as a sentence does: "A, B and C", or "A, B and 40 more"."""
    words = [str(name) for name in names]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return " and ".join([", ".join(words[:-1]), words[-1]]) if len(words) > 1 else "".join(words)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """A count with its noun: "1 lane", "2,500 lanes"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
