"""One tree of exceptions, and the warning for data that is usable but worth a look."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from motp_graph.model.language.messages import Message, Piece
from motp_graph.model.language.words import listed


class _WithMessage(Exception):
    """Its message is kept in pieces, so that the command can spell each option as a flag."""

    def __init__(self, *pieces: Piece) -> None:
        self.message = Message(*pieces)
        super().__init__(str(self.message))


class MotpError(_WithMessage):
    """The base of every error that this package raises."""


class InputError(MotpError, ValueError):
    """The data or an argument is wrong. The message names the place and the cause."""


class InfeasibleError(MotpError):
    """No plan meets the amounts, bounds or limits. The message says which ones conflict."""


class UnboundedError(MotpError):
    """A cycle of lanes with no capacity has a negative total, so no plan is best."""


class CertificateError(MotpError):
    """A plan is not feasible or not optimal, or a curve is not complete."""


class DataWarning(_WithMessage, UserWarning):
    """The data was accepted, but its reading or a result needs the user's attention."""


def warn(*pieces: Piece) -> None:
    warnings.warn(DataWarning(*pieces), stacklevel=3)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of any input error raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: ", error.message) from None


def unknown(kind: str, name: object, known: Iterable[object]) -> InputError:
    """The error for a name that is not among the known ones."""
    choices = [str(choice) for choice in known if choice != ""]
    close = get_close_matches(str(name), choices, n=1)
    hint = f"did you mean {close[0]!r}?" if close else f"there is {listed(choices) or 'none'}"
    return InputError(f"no {kind} is called {name!r}; {hint}")
