"""What-ifs as people say them: "Nagpur closed", "demand 10% higher"."""

from motp_graph.intake.what_if.change import Change
from motp_graph.intake.what_if.subjects import ENDS, STARTS, Subject, chosen_sites
from motp_graph.intake.what_if.typed_figures import in_full
from motp_graph.intake.wording.vocabulary import AMOUNTS
from motp_graph.model.numbers import ratio
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.places import LABELS

_RULES = {"=": "exactly", "<=": "at most", ">=": "at least"}
_STATES: dict[object, str] = {True: "open", False: "closed", None: "free to open or close"}


def change_in_words(model: Model, change: Change) -> str:
    """The words that follow "with"."""
    subject, owner = change.subject, _owner(change.subject)
    column = "fleet" if change.table == "fleets" else change.column
    of_owner, within = f" of {owner}" if owner else "", _within(subject)
    if _closes(model, change):
        return f"{owner} closed{within}"
    if change.table == "places" and column in LABELS:
        return _label_in_words(change, owner or "every place") + within
    if change.shift is None:
        no_limit = "no limit on the" if column in ("capacity", "fleet", "throughput") else "no"
        at_owner = of_owner if no_limit != "no" or not owner else f" for {owner}"
        return f"{no_limit} {column}{at_owner}{within}"
    if column in AMOUNTS and change.shift and model.periods[1:] and "period" not in subject:
        within += " in each period"
    if owner:
        figure = f"the {column}{of_owner}{within}"
    elif change.is_percentage:
        figure = f"{'freight ' if change.table == 'lanes' and _has_charges(model, column) else ''}"
        figure += f"{column}{within}"
    else:
        figure = f"each {column}{within}"
    return f"{figure} {_new_figure(change)}"


def closure_in_words(subject: Subject) -> str:
    if len(subject) == 1 and subject.keys() & {"origin", "destination"}:
        ((end, name),) = subject.items()
        return f"the {end} {name}"
    return _owner(subject) + _within(subject)


def _has_charges(model: Model, measure: str) -> bool:
    """Whether places add to the measure too, so that its name alone would say too much."""
    return any(column.endswith(f" {measure}") for column in model.term_columns)


def _closes(model: Model, change: Change) -> bool:
    if (change.factor, change.shift) != (0, 0) or not _owner(change.subject):
        return False
    if change.table != "places":
        return change.column in ("capacity", "fleet")
    rows = model.place_rows[:, chosen_sites(model, change.subject)].ravel().tolist()
    places = (model.places[row] for row in rows)
    is_hub = all(place.role == "hub" and not place.opening_stock for place in places)
    return change.column == "throughput" and is_hub


def _label_in_words(change: Change, owner: str) -> str:
    if change.column == "open":
        return f"{owner} {_STATES[change.word]}"
    if change.word is None:
        return f"no {change.column} for {owner}"
    if change.column == "rule":
        return f"{owner} moving {_RULES[str(change.word)]} its amount"
    return f"the {change.column} of {owner} set to {change.word}"


def _owner(subject: Subject) -> str:
    def named(sorts: tuple[str, str]) -> str:
        one, kind = sorts
        if kind in subject:
            return f"every {subject[kind]}"
        return str(subject[one]) if one in subject else ""

    start, end, mode = named(STARTS), named(ENDS), str(subject.get("mode", ""))
    if start and end:
        return f"{start} to {end} by {mode}" if mode else f"{start} to {end}"
    return named(("place", "kind")) or start or end or mode


def _within(subject: Subject) -> str:
    words = {"product": "for", "period": "in"}
    return "".join(f" {word} {subject[sort]}" for sort, word in words.items() if sort in subject)


def _new_figure(change: Change) -> str:
    shift = change.shift or 0
    if not change.factor:
        return f"at {in_full(shift)}"
    step, sign = (ratio(100 * (change.factor - 1)), "%") if change.is_percentage else (shift, "")
    if not step:
        return "as it is"
    return f"{in_full(max(step, -step))}{sign} {'higher' if step > 0 else 'lower'}"
