"""Checks that the results of two problems can be compared."""

from collections.abc import Sequence

from motp_graph.intake.wording.unit_words import units_differ
from motp_graph.model.errors import InputError
from motp_graph.model.messages import Call, Option
from motp_graph.model.tables.model import Model
from motp_graph.model.units import AMOUNT
from motp_graph.model.words import listed


def objective_labels(model: Model) -> list[str]:
    """Return the names of the objectives, with "(maximised)" after those that are."""
    return [f"{name} (maximised)" if name in model.maximised else name for name in model.objectives]


def check_comparable(before: Model, after: Model, names: tuple[str, str]) -> None:
    aims = [listed(objective_labels(model)[:2]) for model in (before, after)]
    if aims[0] != aims[1]:
        raise InputError(
            f"only curves of the same objectives, in the same order, can be compared; "
            f"{names[0]} has {aims[0]}, but {names[1]} has {aims[1]}"
        )
    if bool(before.periods) != bool(after.periods):
        has, lacks = names if before.periods else names[::-1]
        raise InputError(
            f"{has} has periods, but {lacks} has none; to compare one period, use ",
            Option("period"),
        )
    check_units(before, after, before.objectives[:2], names)
    check_spellings(before, after, names)


def check_units(
    before: Model, after: Model, measures: Sequence[str], names: tuple[str, str]
) -> None:
    """Check that both problems have these measures, in the same units."""
    for name in measures:
        for model, called in zip((before, after), names, strict=True):
            if name not in model.measures:
                raise InputError(f"{called} is of another problem, which has no {name}")
    for name in (*measures, AMOUNT):
        old, new = before.units.get(name), after.units.get(name)
        if units_differ(name, old, new):
            raise InputError(
                f"{name} is in {old} ({names[0]}) and in {new} ({names[1]}), and nothing is "
                f"converted; if they are one unit, say so with ",
                Call("with_units", {name: "..."}),
            )


def check_spellings(before: Model, after: Model, names: tuple[str, str]) -> None:
    """Refuse names that print alike but differ, such as the number 0 and the text "0".

    This happens when one problem was saved as a table, which turns every name into text.
    """
    old, new = (
        [{site.name for site in each.sites}, set(each.mode_names), set(each.products)]
        for each in (before, after)
    )
    for own, others in zip(old, new, strict=True):
        alike = {str(name): name for name in others - own}
        for name in sorted(own - others, key=str):
            if str(name) in alike:
                raise InputError(
                    f"{name!r} ({names[0]}) and {alike[str(name)]!r} ({names[1]}) look alike, but "
                    "are different names; .csv and .xlsx make text of names, and .json keeps them"
                )
