"""A column such as "Open" or "Status", which settles whether some places may send goods."""

from collections.abc import Sequence

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.meaning.closures import meaning_of_yes, state_in
from motp_graph.files.sheets.meaning.figures import speaks_of_results
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.tables.named_columns import is_named, naming
from motp_graph.intake.wording.rules import as_yes_or_no, is_undecided, yes_or_no_in
from motp_graph.intake.wording.vocabulary import words
from motp_graph.model.errors import located
from motp_graph.model.language.words import listed

_OPEN = {"open", "offen", "abierto", "abierta", "ouvert", "ouverte", "aberto", "aberta"}
_FORCING = {"must", "force", "forced", "mandatory", "keep", "always"}
_IN_USE = ("existing", "current", "new", "planned")  # The solver may still close such a place.


class Openings:
    """`has_plan` says that the input holds shipments, so that it may also hold what they opened."""

    def __init__(
        self, options: Options, notes: SheetNotes, has_fixed: bool, has_plan: bool
    ) -> None:
        self._options, self._notes = options, notes
        self._has_fixed, self._has_plan = has_fixed, has_plan

    def states(self, label: str, cells: Cells, names: Sequence[str]) -> list[bool | None] | None:
        """Return each place's `open`, and mark the cells; or None if the column is not of that."""
        texts = cells.unmerged().texts()
        if is_named("open", label, cells.sheet, self._options):
            return stated_openings(cells, self._notes)
        is_forcing = not _FORCING.isdisjoint(words(label)) and "open" in words(label)
        yes = "open" if is_forcing else meaning_of_yes(label)
        said = [_said(text, yes) for text in texts]
        if yes is None or None in said or not any(texts):
            return None
        states = [_state(x, text, label, is_forcing) for x, text in zip(said, texts, strict=True)]
        if not self._has_fixed:  # Being open then costs nothing.
            states = [False if state is False else None for state in states]
        if set(states) != {None} and self._may_be_result(label, cells, said):
            self._notes.mark_left_out(
                f"the column {label!r}",
                cells,
                "it may be the result of an earlier plan, so it closes no place; if it is a "
                "decision, use ",
                naming("open", label, cells.sheet, self._options),
            )
            return None
        self._notes.mark_used("whether each place is open", cells)
        self._announce(label, cells, names, states)
        return states

    def _may_be_result(self, label: str, cells: Cells, said: Sequence[str | None]) -> bool:
        """A solver leaves a 0 or a 1 for every place. A planner leaves some choice open."""
        if "" in said or _OPEN.isdisjoint(words(label)):
            return set(said) == {"closed"}
        table = self._notes.table_of(cells)
        is_titled = table is not None and speaks_of_results(" ".join(table.titles()[:3]))
        is_numeric = bool((cells.kinds == NUMBER).all())
        is_solved = self._has_plan or is_titled or (is_numeric and self._has_fixed)
        return is_solved or set(said) == {"closed"}

    def _announce(
        self, label: str, cells: Cells, names: Sequence[str], states: Sequence[bool | None]
    ) -> None:
        clauses = []
        for state, verb, rest in ((False, "closed", ""), (True, "opened", " at any cost")):
            if own := dict.fromkeys(x for x, y in zip(names, states, strict=True) if y is state):
                clauses.append(f"{verb} {listed(own, most=4)}{rest}")
        if clauses:
            said = f"{', and '.join(clauses)}, as the column {label!r} says"
            self._notes.guess(cells.sheet.where, said)


def stated_openings(cells: Cells, notes: SheetNotes) -> list[bool | None]:
    states = []
    for row, text in enumerate(cells.unmerged().texts()):
        with located(f"{cells.where(row)}, open"):
            states.append(None if is_undecided(text) else as_yes_or_no(text))
    notes.mark_used("whether each place is open", cells)
    return states


def _said(text: str, yes: str | None) -> str | None:
    """Return "open", "closed", "" where the solver may choose, or None for an unknown word."""
    if is_undecided(text) or text.casefold() in _IN_USE:
        return ""
    return (
        "open"
        if not _FORCING.isdisjoint(words(text)) and "open" in words(text)
        else state_in(text, yes)
    )


def _state(said: str | None, text: str, label: str, is_forcing: bool) -> bool | None:
    """A place that is "available" or "active" may be used, but does not have to be."""
    is_answer = yes_or_no_in(text) is not None and text.casefold() not in ("open", "closed")
    if said == "closed":
        return None if is_forcing and is_answer else False
    is_called_open = not _OPEN.isdisjoint((*words(text), *words(label)))
    return True if said == "open" and is_called_open else None
