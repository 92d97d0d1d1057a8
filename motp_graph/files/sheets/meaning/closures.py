"""The ways in which a column says that a lane or a place is closed."""

import re

import numpy as np

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.intake.wording.vocabulary import words
from motp_graph.model.column import Mask


def _word_set(text: str) -> frozenset[str]:
    return frozenset(" ".join(words(phrase)) for phrase in text.split(", "))


_YES = _word_set("yes, y, true, t, 1, 1.0, x, ja, j, wahr, oui, vrai, sí, sim, verdadero, да")
_NO = _word_set("no, n, false, f, 0, 0.0, nein, nee, falsch, non, faux, não, falso, нет")
_OPEN = _word_set(
    "open, active, available, availability, enabled, allowed, permitted, valid, usable, use, "
    "in use, operating, operational, in service, feasible, possible, exists, include, included, "
    "approved, live, ok, on, offen, geöffnet, aktiv, verfügbar, abierto, abierta, activo, activa, "
    "disponible, ouvert, ouverte, actif, aberto, aberta, ativo, ativa"
)
_CLOSED = _word_set(
    "closed, blocked, inactive, unavailable, disabled, forbidden, prohibited, banned, suspended, "
    "exclude, excluded, discontinued, cancelled, shut, off, out of service, not available, "
    "not allowed, not active, not in use, geschlossen, gesperrt, inaktiv, cerrado, cerrada, "
    "bloqueado, bloqueada, inactivo, inactiva, fermé, fermée, inactif, fechado, fechada, inativo"
)
_STATUS = _word_set("status, state, open closed, open or closed, estado, statut, état, zustand")
_FILLERS = _word_set("is, lane, route, arc, link, site, plant, depot, flag, currently, yn, y, n")
_ANY_WORD = re.compile("|".join(x.split()[-1] for x in _OPEN | _CLOSED | _STATUS))


def may_be_mark(text: str) -> bool:
    """A quick test that rules out most names and codes."""
    return not text.isascii() or _ANY_WORD.search(text.lower()) is not None


def meaning_of_yes(label: str) -> str | None:
    """Return "open" or "closed", if a header such as "Is active?" asks which a row is."""
    phrase = " ".join(word for word in words(label) if word not in _FILLERS)
    if phrase in _OPEN | _STATUS:
        return "open"
    return "closed" if phrase in _CLOSED else None


def is_flag_header(label: str) -> bool:
    return len(label) < 40 and meaning_of_yes(label) is not None


def state_in(text: str, yes: str | None) -> str | None:
    phrase = " ".join(words(text))
    if phrase in _OPEN | _CLOSED:
        return "open" if phrase in _OPEN else "closed"
    if not text and yes == "closed":
        return "open"
    if yes is not None and phrase in _YES | _NO and not text.startswith("-"):
        return "open" if (phrase in _YES) == (yes == "open") else "closed"
    return None


def plainly_closed(label: str, cells: Cells) -> Mask | None:
    """Return the rows that are closed. Return None unless each cell says open or closed."""
    yes = meaning_of_yes(label)
    if yes is None or not len(cells):
        return None
    texts, _, codes = cells.distinct
    states = [state_in(text, yes) for text in texts]
    return None if None in states else (np.array(states) == "closed")[codes]


def perhaps_closed(label: str, cells: Cells) -> Mask:
    """Return the rows that a column may mark as closed, whatever its other cells say."""
    yes = meaning_of_yes(label)
    texts, _, codes = cells.distinct
    states = [state_in(text, yes) for text in texts]
    is_flag = yes is not None and "open" in states
    if any(map(_is_quantity, texts)):
        return np.zeros(len(cells), bool)
    is_doubtful = [state == "closed" or (is_flag and state is None) for state in states]
    return np.array(is_doubtful, bool)[codes]


def _is_quantity(text: str) -> bool:
    return re.fullmatch(r"[-\d.,]*\d", text) is not None and " ".join(words(text)) not in _YES | _NO


def is_yes_or_no(cells: Cells) -> bool:
    """Whether a column has both the word yes and the word no, and nothing else."""
    texts = cells.distinct[0]
    if len(texts) > 5 or not all(len(text) > 1 and text.isalpha() for text in texts if text):
        return False
    found = {" ".join(words(text)) for text in texts if text}
    return found <= _YES | _NO and bool(found & _YES and found & _NO)


def speaks_of_closure(text: str) -> bool:
    """Whether a remark has a word such as "closed", as in "Bridge closed until May"."""
    return not (_CLOSED - {"off"}).isdisjoint([*words(text), " ".join(words(text))])
