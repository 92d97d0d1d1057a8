"""The value of a spreadsheet's cell as text, and the currency in its format."""

import re
from functools import lru_cache
from typing import Any

from motp_graph.files.sheets.cells.spelling import CURRENCY

DIGITS = 15  # A spreadsheet keeps this many digits. Any further digits are noise.


def unescaped(text: str) -> str:
    """SpreadsheetML spells a control character as _x000D_."""
    return re.sub(r"_x00([01][0-9A-Fa-f])_", lambda code: chr(int(code[1], 16) or 32), text)


def cell_text(value: object, number_format: str | None = None) -> str:
    if isinstance(value, str):
        return unescaped(value)
    if type(value) is int and number_format and re.fullmatch("0+", number_format):
        return str(value).zfill(len(number_format))  # a code such as 007
    if value is None:
        return ""
    return number_or_text(rounded(value) if type(value) is float else value)


@lru_cache(256)
def currency_in(number_format: str | None) -> str:
    """Return the currency in a number format such as [$€-407]0.00.

    A sign after _ or * is not shown, and only pads the cell.
    """
    shown = re.sub(r"\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].", r" \1 ", number_format or "")
    found = re.search(CURRENCY, re.sub(r'["\\]', "", shown))
    return found[0] if found else ""


@lru_cache(256)
def is_percentage(number_format: str | None) -> bool:
    """Whether a number format shows 0.1 as 10%. A sign in quotes is only text."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format or "")


def rounded(number: Any) -> float:
    return float(f"{float(number):.{DIGITS}g}")


def number_or_text(value: object) -> str:
    """Write the value of a cell as text. 1.234 becomes "1.2340", which cannot be read as 1234."""
    text = str(value).strip()
    if isinstance(value, str):
        return text
    return text + "0" if re.fullmatch(r"-?[0-9]+\.[0-9]{3}", text) else text.removesuffix(".0")
