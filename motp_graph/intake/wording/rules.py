"""The ways in which people write a place's rule."""

from motp_graph.model.errors import InputError
from motp_graph.model.tables.places import Rule

_SPELLINGS: dict[Rule, tuple[str, ...]] = {
    "=": ("=", "==", "exactly", "equal", "eq"),
    "<=": ("<=", "=<", "≤", "≦", "⩽", "atmost", "upto", "le"),
    ">=": (">=", "=>", "≥", "≧", "⩾", "atleast", "ge"),
}


def rule_in(text: str) -> Rule | None:
    """A spreadsheet may keep the apostrophe that stops a cell from being a formula."""
    plain = "".join(text.casefold().split()).removeprefix("'")
    return next((rule for rule, own in _SPELLINGS.items() if plain in own), None)


def as_rule(cell: object) -> Rule:
    if (rule := rule_in(str(cell))) is None:
        raise InputError(f"{cell!r} is not a rule; a rule is =, <= or >=")
    return rule
