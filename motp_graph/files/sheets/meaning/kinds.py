"""The kind of place that a title or a header names, as "Depots" does."""

from collections.abc import Collection, Iterable

from motp_graph.intake.wording.vocabulary import words

_USUAL = {
    "supply": "plant factory supplier mill mine farm",
    "throughput": "depot warehouse dc hub port terminal",
    "demand": "town customer store shop market retailer client",
}
# The usual kinds, and what the capacity or the quantity of such a place is.
USUAL_KINDS = {kind: figure for figure, text in _USUAL.items() for kind in text.split()}


def singular(text: str) -> str:
    return " ".join(word[:-2] + "y" if word.endswith("ie") else word for word in words(text))


def kind_in(texts: Iterable[str], kinds: Collection[str] = USUAL_KINDS) -> str | None:
    """Return the kind in the first of the texts that has exactly one."""
    fits = ([kind for kind in kinds if f" {kind} " in f" {singular(text)} "] for text in texts)
    return next((each[0] for each in fits if len(each) == 1), None)
