"""A change to a rule on the design, such as "max open=2" or "single source=yes"."""

from typing import Any, NamedTuple

from motp_graph.intake.design_rules import with_rules, without_rule
from motp_graph.intake.from_tables.table import plain_header
from motp_graph.intake.what_if.change import Entry, is_none
from motp_graph.intake.wording.rules import yes_or_no_in
from motp_graph.model.design.choices import DesignRules
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.words import counted
from motp_graph.model.numbers import non_negative
from motp_graph.model.tables.model import Model

_BOUNDS = {"max_open": "most", "min_open": "least"}
_LIMITS = {"max_open": "upper limit", "min_open": "lower limit"}
_SWITCHES = {
    "single_source": ("a single source for each place", "any number of sources for each place"),
    "whole_loads": ("whole loads", "part loads"),
}


class RuleChange(NamedTuple):
    name: str  # a field of `DesignRules`
    value: Any  # None lifts the rule

    def applied(self, model: Model) -> Model:
        if self.value is None:
            return without_rule(model, self.name)
        return with_rules(model, DesignRules(**{self.name: self.value}))

    @property
    def in_words(self) -> str:
        """The words that follow "with"."""
        if self.name in _SWITCHES:
            when_set, when_lifted = _SWITCHES[self.name]
            return when_set if self.value else when_lifted
        if self.value is None:
            return f"no {_LIMITS[self.name]} on the number of open places"
        return f"at {_BOUNDS[self.name]} {counted(self.value, 'place')} open"


def rule_named(key: object) -> str | None:
    name = plain_header(str(key).replace("-", " ")).replace(" ", "_")
    return name if name in DesignRules._fields else None


def rule_change_in(entry: Entry) -> RuleChange | None:
    """None if the change is of anything else."""
    name, text = rule_named(entry.key), str(entry.value).strip()
    if name is None:
        return None
    if is_none(entry.value):
        return RuleChange(name, None)
    with located(entry.text):
        if name in _SWITCHES:
            if (answer := yes_or_no_in(text)) is None:
                raise InputError(f"{text!r} is not yes or no")
            return RuleChange(name, answer or None)
        if text.startswith("+") or not isinstance(count := non_negative(text), int):
            raise InputError("it takes a whole number with no sign, or none")
    return RuleChange(name, count)
