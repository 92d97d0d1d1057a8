"""The time that a search may take, its progress, and Ctrl-C."""

import math
import time

from motp_graph.model.design.proof import Effort, Proof
from motp_graph.model.errors import MotpError
from motp_graph.model.language.messages import Option
from motp_graph.model.progress import Progress

_HALF_WAY = 30  # seconds at which a search with no limit shows half of its progress


class OutOfTime(Exception):
    """It ends one stage of a search, which then goes on with what it has."""


class NothingFound(MotpError):
    """The time was up before any plan was found."""


class Clock:
    def __init__(self, effort: Effort, progress: Progress) -> None:
        self.effort, self._progress = effort, progress
        self.is_interrupted = False
        self.share = 1.0  # of the time limit, which the search may use
        self._start = time.monotonic()

    @property
    def spent(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        return (
            0 if self.is_interrupted else max(self.share * self.effort.time_limit - self.spent, 0)
        )

    def tick(self) -> None:
        limit, spent = self.effort.time_limit, self.spent
        self._progress(min(spent / (limit if 0 < limit < math.inf else spent + _HALF_WAY), 0.99))

    def check(self, _share: float = 0) -> None:
        """This can serve as the progress of some work, to stop it when the time is up."""
        self.tick()
        if not self.left:
            raise OutOfTime

    def cut_short(self, gap: float | None) -> Proof:
        """The proof of a search that had to stop."""
        if gap is not None and gap <= self.effort.gap:
            return Proof("within gap", gap)
        return Proof("interrupted" if self.is_interrupted else "time limit", gap)

    def nothing_found(self) -> BaseException:
        if self.is_interrupted:
            return KeyboardInterrupt()
        return NothingFound(
            f"no plan was found in {self.effort.time_limit:g} s, though there may be one; allow "
            "more time with ",
            Option("time_limit"),
        )
