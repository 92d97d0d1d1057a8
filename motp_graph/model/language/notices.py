"""What a problem remembers of how it was read: each guess, and all that was left out."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from motp_graph.model.errors import InputError, warn
from motp_graph.model.language.messages import Call, Message, Option
from motp_graph.model.language.words import listed

_MOST_NAMED = 8
_ACCEPTING = Message(Option("leave_out", True), " accepts this")


@dataclass(frozen=True)
class NoticeData:
    """A guess that the reader made, a part of the input that it left out, or an assumption."""

    kind: Literal["guess", "left out", "assumption"]
    source: str  # the file, sheet or row; empty if it is about the input as a whole
    message: Message
    hint: Message = field(default_factory=Message)  # how something left out could be taken in
    meaning: Message = field(default_factory=Message)  # of a figure that could change the answer

    @property
    def with_source(self) -> Message:
        """The whole notice as one sentence."""
        opening = f"{self.source}: " if self.source else ""
        return Message(opening, "left out " if self.kind == "left out" else "", self.text)

    @property
    def text(self) -> Message:
        return Message(self.message, "; ", self.meaning) if self.meaning else self.message

    @property
    def without_advice(self) -> "NoticeData":
        """For a page or a workbook, whose reader cannot change a flag or a keyword."""
        first, *rest = self.text.clauses()
        kept = [first, *(clause for clause in rest if not clause.has_option)]
        return NoticeData(self.kind, self.source, Message.joined("; ", kept))


def announce(notices: Sequence[NoticeData], leave_out: bool, strict: bool = False) -> None:
    """Warn of each notice. Omissions of no known meaning share one warning.

    With `leave_out`, the user has accepted every omission. With `strict`, see `refuse_any`.
    """
    if strict:
        refuse_any(notices, leave_out)
    for notice in notices:
        if notice.kind != "left out":
            warn(notice.with_source)
    if not leave_out:
        for message in _omissions(notices):
            warn(message)


def refuse_any(notices: Sequence[NoticeData], leave_out: bool) -> None:
    """Make an error of every guess, and of every omission that the user has not accepted."""
    faults = [notice.with_source for notice in notices if notice.kind == "guess"]
    if not leave_out:
        faults += _omissions(notices)
    if faults:
        opening = Message(Option("strict", True), " allows no guess and no omission: ")
        raise InputError(opening, Message.joined(". Also, ", faults))


def _omissions(notices: Sequence[NoticeData]) -> list[Message]:
    left_out = [notice for notice in notices if notice.kind == "left out"]
    messages = [Message(each.with_source, "; ", _ACCEPTING) for each in left_out if each.meaning]
    if others := [notice for notice in left_out if not notice.meaning]:
        messages.append(_summary(others))
    return messages


def _summary(left_out: Sequence[NoticeData]) -> Message:
    has_one_source = len({notice.source for notice in left_out}) == 1
    names, source = [], ""
    for notice in left_out:
        if has_one_source or notice.source == source:
            names.append(str(notice.message))
        else:
            names.append(f"{notice.message} in {notice.source}")
        source = notice.source

    opening = f"{source}: " if has_one_source else ""
    clauses = [Message(f"{opening}left out {listed(names, _MOST_NAMED)}")]
    if len(left_out) > _MOST_NAMED:
        clauses.append(Message(Call("show"), " lists them"))
    clauses += [notice.hint for notice in left_out if notice.hint][:1]
    clauses.append(_ACCEPTING)
    return Message.joined("; ", clauses)
