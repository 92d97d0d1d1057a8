"""The account of how an input is taken, whether or not it makes a problem."""

from typing import Any

from motp_graph.files.account import Account
from motp_graph.files.ledger import Ledger
from motp_graph.files.read import reading_options, take_sources
from motp_graph.model.errors import InputError


def show(*sources: Any, **options: Any) -> Account:
    """Say how `read` takes these sources, with the same arguments. Print the result to see it.

    It warns of nothing. Where the sources make no problem, it says what it did find, and why.
    """
    ledger, problem, plan, error = Ledger(), None, None, None
    try:
        problem, plan = take_sources(sources, reading_options(**options), ledger)
    except InputError as refusal:
        error = str(refusal)
    ledger.close()
    parts = tuple(ledger.used), tuple(ledger.guesses), tuple(ledger.left_out)
    return Account(problem, error, *parts, plan)
