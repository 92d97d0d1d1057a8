"""The rules on a design, and the bounds on the search for one, as the user gives them."""

import math
from dataclasses import replace

from motp_graph.intake.settled_design import check_design_holds
from motp_graph.model.design.choices import DesignRules
from motp_graph.model.design.proof import Effort
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Option
from motp_graph.model.numbers import Exact, Number, non_negative, share_of
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.rate_card import every_rate, with_rates, without_rates


def with_rules(model: Model, given: DesignRules) -> Model:
    """The rules that are given join those that the problem has, as from a saved file."""
    if not given.given:
        return model
    ruled = _with_rules(model, given)
    check_design_holds(model, ruled)
    return ruled


def without_rule(model: Model, name: str) -> Model:
    """`name` is one of the fields of `DesignRules`."""
    rules = DesignRules(**{x: y for x, y in model.rules.given.items() if x != name})  # type: ignore[arg-type]
    if rules.whole_loads == model.rules.whole_loads:
        return replace(model, rules=rules)
    return with_rates(replace(without_rates(model), rules=rules))


def _with_rules(model: Model, given: DesignRules) -> Model:
    counts = {name: _count(name, x) for name, x in given.given.items() if name.endswith("_open")}
    flags = {name: bool(x) for name, x in given.given.items() if name not in counts}
    rules = DesignRules(**(model.rules.given | counts | flags))  # type: ignore[arg-type]
    if rules.max_open is not None and (rules.min_open or 0) > rules.max_open:
        least, most = Option("min_open", rules.min_open), Option("max_open", rules.max_open)
        raise InputError(least, " is above ", most)
    if counts and not model.choices.places:
        raise InputError(
            Option(next(iter(counts))),
            " counts the places that have a fixed cost, and none has one; give each place that "
            "may be closed a fixed cost, which can be 0",
        )
    if rules.whole_loads == model.rules.whole_loads:
        return replace(model, rules=rules)
    if not _has_loads(model):
        raise InputError(
            Option("whole_loads", True),
            " charges for whole vehicles, but no mode has a load; add the columns 'load' and "
            "'cost per load' to the table of modes",
        )
    return with_rates(replace(without_rates(model), rules=rules))


def _has_loads(model: Model) -> bool:
    return any("load" in rate.figures for rate in every_rate(model.modes))


def without_idle_rules(model: Model) -> Model:
    """A what-if may take away all that a rule is about. Such a rule could not be given again."""
    rules = model.rules
    if rules.given.keys() & {"max_open", "min_open"} and not model.choices.places:
        rules = rules._replace(max_open=None, min_open=rules.min_open or None)
    if rules.whole_loads and not _has_loads(model):
        rules = rules._replace(whole_loads=False)
    return model if rules == model.rules else replace(model, rules=rules)


def _count(name: str, given: object) -> int:
    count = _figure(name, given)
    if not isinstance(count, int):
        raise InputError(Option(name), f" takes a whole number, not {given}")
    return count


def _figure(name: str, given: object) -> Exact:
    try:
        return share_of(given) if name == "gap" else non_negative(given)
    except InputError as error:
        raise InputError(Option(name), ": ", error.message) from None


def with_effort(model: Model, time_limit: Number | None, gap: Number | None) -> Model:
    """None keeps what the problem has."""
    seconds, share = model.effort
    if time_limit is not None:
        is_endless = time_limit in (math.inf, "inf", "none")
        seconds = math.inf if is_endless else float(_figure("time_limit", time_limit))
    if gap is not None:
        share = float(_figure("gap", gap))
        if share >= 1 and not str(gap).strip().endswith("%"):
            raise InputError(Option("gap"), f" takes a share, as in 0.01 or 1%, not {gap}")
    effort = Effort(seconds, share)
    return model if effort == model.effort else replace(model, effort=effort)
