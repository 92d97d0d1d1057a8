"""A whole what-if: some changes, then what is closed, then any one period."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from motp_graph.intake.design_rules import without_idle_rules
from motp_graph.intake.finishing import assumptions
from motp_graph.intake.settled_design import check_design_holds
from motp_graph.intake.what_if.change import Change, GivenChange, change_in, entries
from motp_graph.intake.what_if.changed_lanes import with_changed_lanes
from motp_graph.intake.what_if.changed_modes import (
    are_made_lanes,
    with_changed_fleets,
    with_changed_load_prices,
    with_changed_rates,
    with_remade_lanes,
)
from motp_graph.intake.what_if.changed_places import changed_places
from motp_graph.intake.what_if.changed_rules import RuleChange, rule_change_in
from motp_graph.intake.what_if.closing import closed_subjects, with_deadline, without
from motp_graph.intake.what_if.in_words import change_in_words, closure_in_words
from motp_graph.intake.what_if.limits import with_averages_kept
from motp_graph.intake.what_if.one_period import in_period, period_named
from motp_graph.model.errors import located, warn
from motp_graph.model.language.notices import announce
from motp_graph.model.language.words import counted, listed
from motp_graph.model.numbers import Number
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.rate_card import with_rates, without_rates

_LONGEST_NAME = 50  # a name heads a column


@dataclass(frozen=True)
class WhatIf:
    changes: Sequence[GivenChange] = ()  # as `Problem.with_changes` takes them
    without: Sequence[Name] = ()  # as `Problem.without` takes them
    deadline: Number | None = None
    period: Name = None  # to solve alone

    @property
    def alters(self) -> bool:
        """Whether it does more than pick a period."""
        return bool(self.changes or self.without or self.deadline is not None)

    def applied(self, model: Model) -> Model:
        """The user is warned of what they may not have foreseen."""
        altered = model
        for entry in entries(self.changes):
            change = rule_change_in(entry) or change_in(altered, entry)
            with located(entry.text):
                altered = _changed(altered, change)
        _warn_of_negative_times(model, altered)
        if self.without:
            altered = without(altered, closed_subjects(altered, self.without))
        if self.deadline is not None:
            altered = with_deadline(altered, self.deadline)
        if self.period is not None:
            altered = in_period(altered, self.period)
        altered = without_idle_rules(altered)
        check_design_holds(model, altered)
        if self.changes or altered.places is not model.places:
            altered = with_averages_kept(altered)
            known = assumptions(model)
            announce([x for x in assumptions(altered) if x not in known], leave_out=False)
        return altered

    def phrase(self, model: Model) -> str:
        """As in "with Nagpur closed" or "without air". It is empty if nothing is changed.

        `model` is the problem before the what-if.
        """
        having, modes = self._in_words(model)
        parts = (("with", having), ("without", modes))
        clauses = [f"{word} {listed(each, len(each))}" for word, each in parts if each]
        return ", ".join([*clauses, *self._when(model)])

    def name(self, model: Model) -> str:
        """The phrase; or if that is too long, "with 3 changes"."""
        phrase, count = self.phrase(model), sum(map(len, self._in_words(model)))
        if len(phrase) <= _LONGEST_NAME or count < 2:
            return phrase
        return ", ".join([f"with {counted(count, 'change')}", *self._when(model)])

    def _in_words(self, model: Model) -> tuple[list[str], list[str]]:
        """What follows "with", and the modes that follow "without"."""
        having = list(_changes_in_words(model, self.changes))
        modes = []
        for subject in closed_subjects(model, self.without):
            if subject.keys() == {"mode"}:
                modes.append(str(subject["mode"]))
            else:
                having.append(f"{closure_in_words(subject)} closed")
        if self.deadline is not None:
            having.append(f"deadline {self.deadline}")
        return having, modes

    def _when(self, model: Model) -> Iterator[str]:
        if self.period is not None:
            name = period_named(model, self.period) if model.periods else self.period
            yield (
                f"in {name}"
                if isinstance(name, str) and not name.isdigit()
                else f"in period {name}"
            )


def _changes_in_words(model: Model, changes: Sequence[GivenChange]) -> Iterator[str]:
    for entry in entries(changes):
        if rule := rule_change_in(entry):
            yield rule.in_words
            continue
        change = change_in(model, entry)
        yield change_in_words(model, change)
        if change.column == "kind":  # a later change may name the new kind
            model = replace(model, places=changed_places(model, change))


def _changed(model: Model, change: Change | RuleChange) -> Model:
    if isinstance(change, RuleChange):
        return change.applied(model)
    if change.table == "lanes":
        return with_changed_lanes(with_changed_load_prices(model, change), change)
    if change.table == "fleets":
        return with_changed_fleets(model, change)
    if change.table == "rates":
        return with_changed_rates(model, change)
    places = changed_places(model, change)
    if change.column != "kind" or not model.has_rate_card:
        return replace(model, places=places)
    own = without_rates(model)  # the card goes by the kinds
    priced = with_remade_lanes if are_made_lanes(own) else with_rates
    return priced(replace(own, places=places))


def _warn_of_negative_times(model: Model, altered: Model) -> None:
    if altered.lanes.values.get("time") is not model.lanes.values.get("time"):
        old, new = (x.lanes.values["time"].negated().above(0).sum() for x in (model, altered))
        if new > old:
            warn(f"the change leaves {counted(int(new), 'lane')} with a time below 0")
