"""Choosing among the ways in which some cells could be read.

A recogniser looks for one layout. If the cells fit, it offers a reading with its evidence. It does
not know of the other recognisers, so their order never matters.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Generic, TypeVar

from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Message, Piece

Reading = TypeVar("Reading")


class Evidence(IntEnum):
    """What shows the layout of a table, from the weakest to the strongest."""

    NONE = auto()  # Nothing speaks against the layout.
    SHAPE = auto()  # For example, two columns of names repeat as the ends of lanes do.
    SOME_HEADERS = auto()  # The headers name the places, but no value.
    MARGINS = auto()  # A margin, a title or another table's names show what the table holds.
    HEADERS = auto()  # The headers name the places and a value.
    PRODUCT_AMOUNTS = auto()  # The headers name a product and an amount, and no lane.


@dataclass(frozen=True)
class Offer(Generic[Reading]):
    reading: Reading
    evidence: Evidence | tuple[bool, ...]  # In a tuple of tests, the earlier ones count most.
    wording: Piece  # the reading as an error would give it, with any option that picks it


def chosen(offers: Iterable[Offer[Reading] | None], doubt: Piece) -> Reading:
    """Return the reading with the best evidence. If several have it, refuse, and give each."""
    made = [offer for offer in offers if offer is not None]
    strongest = max(offer.evidence for offer in made)
    best = [offer for offer in made if offer.evidence == strongest]
    if len(best) > 1:
        raise InputError(doubt, Message.joined(", or ", (offer.wording for offer in best)))
    return best[0].reading
