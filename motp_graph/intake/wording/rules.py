"""The ways in which people write a place's rule, and whether it is open."""

from motp_graph.model.errors import InputError
from motp_graph.model.tables.places import Rule

_SPELLINGS: dict[Rule, tuple[str, ...]] = {
    "=": ("=", "==", "exactly", "equal", "eq"),
    "<=": ("<=", "=<", "≤", "≦", "⩽", "atmost", "upto", "le"),
    ">=": (">=", "=>", "≥", "≧", "⩾", "atleast", "ge"),
}


_ANSWERS = {
    True: ("yes", "y", "true", "1", "open", "ja", "oui", "si", "sí", "sim"),
    False: ("no", "n", "false", "0", "closed", "nein", "non", "não"),
}
_UNDECIDED = (
    *("", "-", "?", "none", "candidate", "potential", "possible", "proposed", "optional"),
    *("consider", "maybe", "free", "auto", "either", "undecided", "tbd"),
)


def rule_in(text: str) -> Rule | None:
    """A spreadsheet may keep the apostrophe that stops a cell from being a formula."""
    plain = "".join(text.casefold().split()).removeprefix("'")
    return next((rule for rule, own in _SPELLINGS.items() if plain in own), None)


def as_rule(cell: object) -> Rule:
    if (rule := rule_in(str(cell))) is None:
        raise InputError(f"{cell!r} is not a rule; a rule is =, <= or >=")
    return rule


def yes_or_no_in(text: str) -> bool | None:
    plain = text.casefold().strip().removesuffix(".0")
    return next((answer for answer, own in _ANSWERS.items() if plain in own), None)


def is_undecided(text: str) -> bool:
    """Whether a word leaves it to the solver to open a place, as an empty cell does."""
    return text.casefold().strip() in _UNDECIDED


def as_yes_or_no(cell: object) -> bool:
    if (answer := yes_or_no_in(str(cell))) is None:
        raise InputError(
            f"{cell!r} is not yes or no; leave the cell empty for the solver to choose"
        )
    return answer
