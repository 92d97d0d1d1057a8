"""How a search among designs ended."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

Status: TypeAlias = Literal["optimal", "within gap", "time limit", "interrupted"]
_FROM_BEST: tuple[Status, ...] = ("optimal", "within gap", "time limit", "interrupted")


class Proof(NamedTuple):
    status: Status
    gap: float | None  # the share by which a better result may exist; None if that is not known

    @staticmethod
    def weakest(proofs: Iterable["Proof"]) -> "Proof":
        """What holds for a result that rests on all of these."""
        statuses, gaps = zip(PROVEN, *proofs, strict=True)
        return Proof(max(statuses, key=_FROM_BEST.index), None if None in gaps else max(gaps))


PROVEN = Proof("optimal", 0.0)


class Effort(NamedTuple):
    """The bounds on a search. It stops at whichever comes first."""

    time_limit: float = 60.0  # seconds
    gap: float = 0.0
