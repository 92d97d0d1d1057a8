"""Text for the user that may suggest an option.

Code below the command does not know who reads its messages. So it names an option as data, and
Python spells that as a keyword, while the command spells it as a flag.

>>> print(Message("name the cost with ", Option("columns", {"cost": "Price"})))
name the cost with columns={'cost': 'Price'}
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Option:
    """A keyword argument that the user could give. With no value, only its name is meant."""

    name: str
    value: object = None

    def __str__(self) -> str:
        if self.value is None:
            return f"{self.name}="
        return f"{self.name}={self.value!r}"


@dataclass(frozen=True)
class Call(Option):
    """A function that the user could call. The value, if there is one, has its keywords."""

    def __str__(self) -> str:
        if not isinstance(self.value, Mapping):
            return f"{self.name}()"
        keywords = ", ".join(f"{name}={value!r}" for name, value in self.value.items())
        return f"{self.name}({keywords})"


Piece: TypeAlias = "str | Option | Message"
Speller: TypeAlias = Callable[[Option], str]


@dataclass(frozen=True, init=False)
class Message:
    """Words and options, one after another. As text, it has Python's spelling."""

    pieces: tuple[str | Option, ...]

    def __init__(self, *pieces: Piece) -> None:
        flat: list[str | Option] = []
        for piece in pieces:
            if isinstance(piece, Message):
                flat += piece.pieces
            elif piece != "":
                flat.append(piece)
        object.__setattr__(self, "pieces", tuple(flat))

    @staticmethod
    def joined(between: str, pieces: Iterable[Piece]) -> "Message":
        separated = [each for piece in pieces for each in (between, piece)]
        return Message(*separated[1:])

    @property
    def has_option(self) -> bool:
        return any(isinstance(piece, Option) for piece in self.pieces)

    def clauses(self) -> list["Message"]:
        """Its parts between semicolons."""
        clauses: list[list[Piece]] = [[]]
        for piece in self.pieces:
            first, *rest = piece.split("; ") if isinstance(piece, str) else [piece]
            clauses[-1].append(first)
            clauses += ([each] for each in rest)
        return [Message(*pieces) for pieces in clauses]

    def spelled(self, spell: Speller) -> str:
        return "".join(spell(x) if isinstance(x, Option) else str(x) for x in self.pieces)

    def __str__(self) -> str:
        return self.spelled(str)

    def __bool__(self) -> bool:
        return bool(self.pieces)
