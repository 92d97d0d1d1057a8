"""The changes and the limits under which a task looks at a problem."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from motp_graph.faces.face import inside
from motp_graph.faces.problem import Problem
from motp_graph.intake.what_if.limits import under_limits
from motp_graph.model.numbers import Number
from motp_graph.model.words import counted, listed
from motp_graph.tasks.answer import Observer

_LONGEST_NAME = 40  # a name heads a column


@dataclass(frozen=True)
class WhatIf:
    changes: Sequence[str] = ()  # as `Problem.with_changes` takes them
    without: Sequence[str] = ()  # modes
    deadline: Number | None = None
    period: str | None = None  # to solve alone

    def applied(self, problem: Problem, observer: Observer, bottleneck: bool = False) -> Problem:
        """`bottleneck` says that the task is about the slowest lane."""
        for change in self.changes:
            problem = problem.with_changes(change)
        if self.without:
            modes = {str(mode): mode for mode in problem.modes}
            problem = problem.without(*(modes.get(name, name) for name in self.without))
        if self.deadline is not None:
            problem = problem.with_deadline(self.deadline)
        if self.period is not None:
            problem = problem.in_period(self.period)
        has_deadline = self.deadline is not None or "deadline" in inside(problem).term_columns
        if problem.transship and (has_deadline or bottleneck):
            observer.note(
                "a deadline or slowest lane speaks of single lanes; "
                "a journey through hubs may take longer"
            )
        return problem

    @property
    def _terms(self) -> list[str]:
        deadline = [] if self.deadline is None else [f"deadline {self.deadline}"]
        return [*self.changes, *deadline]

    @property
    def phrase(self) -> str:
        """ "without air", or "with rail.cost=+10%". It is empty if nothing is changed."""
        parts = (("with", self._terms), ("without", self.without))
        return ", ".join(f"{word} {listed(each, len(each))}" for word, each in parts if each)

    @property
    def name(self) -> str:
        """The phrase; or if that is too long, "with 3 changes"."""
        if len(self.phrase) <= _LONGEST_NAME:
            return self.phrase
        return f"with {counted(len(self._terms) + len(self.without), 'change')}"


@dataclass(frozen=True)
class Limits:
    """On totals, as for `limited_plan`."""

    at_most: Mapping[str, Number] = field(default_factory=dict)
    at_least: Mapping[str, Number] = field(default_factory=dict)

    def applied(self, problem: Problem) -> Problem:
        return Problem(under_limits(inside(problem), self.at_most, self.at_least))

    def __bool__(self) -> bool:
        return bool(self.at_most or self.at_least)


AS_IT_IS, NO_LIMITS = WhatIf(), Limits()
