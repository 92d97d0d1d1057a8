"""Fractions that a plan's file spells as long decimals, as the report's download does."""

from fractions import Fraction

from motp_graph.model.numbers import Exact, lossless, ratio

_FLOAT_DIGITS = 17
_SPARE_DIGITS = 12  # so only one decimal in a million million is that close to a fraction by chance


def as_meant(amount: Exact) -> Exact:
    """Take 0.3333333333333333333333 as 1/3. What a float can hold stays as it is."""
    units, _, decimals = lossless(amount).partition(".")
    if len((units + decimals).lstrip("0")) <= _FLOAT_DIGITS or len(decimals) <= _SPARE_DIGITS:
        return amount
    simple = Fraction(amount).limit_denominator(10 ** ((len(decimals) - _SPARE_DIGITS) // 2))
    return ratio(simple) if round(simple, len(decimals)) == amount else amount
