"""The record of how an input was taken, from which its warnings and its account are told."""

from dataclasses import dataclass, field
from typing import NamedTuple

from motp_graph.model.language.messages import Message, Piece
from motp_graph.model.language.notices import NoticeData


class Part(NamedTuple):
    """Some of an input: what it is, the file or sheet that has it, and its cells or attribute."""

    what: str
    source: str
    cells: str = ""

    def __str__(self) -> str:
        return f"{self.what} ({self.cells})" if self.cells else self.what


@dataclass
class Notes:
    used: list[Part] = field(default_factory=list)
    guesses: list[NoticeData] = field(default_factory=list)
    left_out: list[Part] = field(default_factory=list)
    _meanings: dict[Part, Message] = field(default_factory=dict)
    _hints: list[Message] = field(default_factory=list)

    def guess(self, source: str, *pieces: Piece) -> None:
        notice = NoticeData("guess", source, Message(*pieces))
        if notice not in self.guesses:
            self.guesses.append(notice)

    def leave_out(self, part: Part, *meaning: Piece) -> None:
        """With a meaning, the part could change the answer, so it gets a warning of its own."""
        self.left_out.append(part)
        if meaning:
            self._meanings[part] = Message(*meaning)

    def hint(self, *pieces: Piece) -> None:
        """Say how something that is left out could be taken in. Only the first hint is shown."""
        self._hints.append(Message(*pieces))

    def notices(self) -> tuple[NoticeData, ...]:
        hint = self._hints[0] if self._hints else Message()
        omissions = (
            NoticeData(
                "left out", x.source, Message(str(x)), hint, self._meanings.get(x, Message())
            )
            for x in self.left_out
        )
        return (*self.guesses, *omissions)
