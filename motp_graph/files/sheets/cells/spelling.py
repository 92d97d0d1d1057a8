"""The kinds of text in a cell, and the parts of a number as people write it."""

import re
from typing import NamedTuple

from motp_graph.intake.wording.vocabulary import visible
from motp_graph.model.numbers import MAX_DIGITS
from motp_graph.model.units import LEADING_CODES, UNITS

EMPTY, NUMBER, MARK, SIGN, TEXT = range(5)

INFINITE = frozenset({"inf", "+inf", "infinity", "∞"})
DASHES = frozenset({"-", "--", "---", "–", "—", "−"})
CLOSED = INFINITE | DASHES | {".", "x", "×", "m", "n/a", ""}
SIGNS = frozenset({"<=", ">=", "=", "==", "≤", "≥", "=<", "=>", "<", ">", "⩽", "⩾", "≦", "≧"})
SPREADSHEET_ERROR = re.compile(r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)")

UNSAVED_FORMULA = "\0formula"
UNSAVED_FORMULA_CAUSE = "it is a formula with no saved value; open the workbook and save it again"


def _currency_pattern(symbols: set[str]) -> str:
    """Match these symbols. A sign may follow a country's letters ("NT$"), and "kr" may be "kr."."""
    signs = "".join(sorted(symbol for symbol in symbols if len(symbol) == 1))
    letters = "|".join(sorted(symbol for symbol in symbols if symbol.isalpha()))
    return rf"(?:[A-Z]{{0,2}}[{signs}]|kr\.|{letters})"


_SYMBOLS = {symbol for unit in UNITS for symbol in unit.symbols}
_CODES = {symbol for symbol in _SYMBOLS if re.fullmatch("[A-Z]{3}", symbol)}
CURRENCY = _currency_pattern(_SYMBOLS)
_LEADING_CURRENCY = _currency_pattern(_SYMBOLS - _CODES | set(LEADING_CODES))
_SPELLING = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<before>{_LEADING_CURRENCY})? ?(?P<inner>[+-]?)"
    rf"(?P<body>[.,]?\d(?:[\d.,' ]*[\d.])?)(?P<rest>[eE][+-]?\d+| ?/ ?\d+)?"
    rf" ?(?P<after>{CURRENCY})?"
)
_RULED = re.compile(r"'?(?:[<>=]=|=[<>]?|[≤≥⩽⩾≦≧]) *(.+)")
_PLAIN = re.compile(r"-?[0-9]+\.?[0-9]*")
# A quick test for a name. No number or currency starts in this way.
_NAME = re.compile(r"[A-Za-z](?:[a-qs-z]|[ _]?[0-9])")
_FIGURE = re.compile(rf"[-+−(<>~≈≤≥ ]*{_LEADING_CURRENCY}? ?\.?\d")
_LOOK_ALIKES = str.maketrans("\u00a0\u202f\u2009’−–．，٫", "   '--.,.")


class Spelling(NamedTuple):
    is_negative: bool
    body: str
    rest: str
    currency: str | None


def spelling(text: str) -> Spelling | None:
    """Split a number such as "-€1,200" into its parts. Return None if the text is no number."""
    text = visible(text).translate(_LOOK_ALIKES)
    is_bracketed = text.startswith("(") and text.endswith(")")  # Accountants write -3 as (3).
    match = len(text) <= MAX_DIGITS and _SPELLING.fullmatch(text[1:-1] if is_bracketed else text)
    if not match:
        return None
    signs = match["sign"] + match["inner"]
    if len(signs) > 1 or (signs and is_bracketed):
        return None
    body = match["body"]
    if not body.isascii():
        body = re.sub(r"\d", lambda digit: str(int(digit[0])), body)
    is_negative = is_bracketed or "-" in signs
    return Spelling(is_negative, body, match["rest"] or "", match["before"] or match["after"])


def is_number(text: str) -> bool:
    if _PLAIN.fullmatch(text) or text == UNSAVED_FORMULA:
        return True
    return not _NAME.match(text) and spelling(text) is not None


def has_figure(text: str) -> bool:
    """Whether a text starts with a number, as "24 t" and "5%" do."""
    return _FIGURE.match(text) is not None


def without_rule(text: str) -> str:
    """Return "20" for ">= 20", and any other text as it is."""
    match = _RULED.fullmatch(text)
    return match[1] if match and is_number(match[1]) else text


def kind_of(text: str) -> int:
    """Classify a cell. A MARK closes a lane, as "-" does, and a SIGN is a relation such as "<="."""
    if not text:
        return EMPTY
    if is_number(text) or without_rule(text) != text:
        return NUMBER
    if text.casefold() in CLOSED:
        return MARK
    if text.strip("'\"") in SIGNS:
        return SIGN
    if "/" not in text:
        return TEXT
    parts = [part.strip() for part in text.split("/", 8)]  # "4/2" may be a cost and a time.
    is_values = all(is_number(part) or (part and part.casefold() in CLOSED) for part in parts)
    return NUMBER if len(parts) > 1 and is_values else TEXT
