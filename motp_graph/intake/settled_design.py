"""A problem whose design is settled, as a plan's `design` is: changing it, and saving it."""

from collections.abc import Collection
from dataclasses import replace

from motp_graph.model.design.choices import Choice
from motp_graph.model.errors import InputError
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name, lane_label

_USE_THE_PROBLEM = "change the plan's problem in the place of its design, and solve that again"


def with_design_as_column(model: Model) -> Model:
    """The same network, with the column `open` in the place of its design."""
    if model.design is None:
        return model
    for choice in model.choices.rows:
        if choice.kind != "place" and choice.least != choice.most:
            raise InputError(
                f"a table can say which places are open, but not {_question(choice)}, as this "
                "design does; save the plan's problem, or save the design as .lp, .mps or .min"
            )
    return with_open_places(model, model.chosen("place"))


def with_open_places(model: Model, names: Collection[Name]) -> Model:
    """The model with no design, in which these places are open and the other candidates closed."""
    is_open = {x.name: x.name in names for x in model.choices.rows if x.kind == "place"}
    places = tuple(
        replace(x, open=is_open.get(x.name, x.open)) if model.transship or x.role == "origin" else x
        for x in model.places
    )
    return replace(model, places=places, design=None)


def check_design_holds(model: Model, altered: Model) -> None:
    """Refuse a change after which the design would not settle the same lanes in the same way."""
    if model.design is None or altered is model:
        return
    old, new = ({(x.kind, x.name): x for x in each.choices.rows} for each in (model, altered))
    for key, choice in new.items():
        if key not in old and choice.least != choice.most:
            raise InputError(
                f"the design is settled, and does not say {_question(choice)}; {_USE_THE_PROBLEM}"
            )
    chosen = {key for key, _ in model.design}
    limiting = [x for key, x in old.items() if key not in chosen or x.kind == "loads"]
    if lost := [x for x in limiting if (x.kind, x.name) not in new]:
        _refuse_freed(lost, altered)
    count, rules = len(set(altered.choices.places) & set(altered.counts or ())), altered.rules
    if count < (rules.min_open or 0) or (rules.max_open is not None and count > rules.max_open):
        raise InputError(
            f"the design is settled, and its {count} open places would break the rule on their "
            f"number; {_USE_THE_PROBLEM}"
        )


def _refuse_freed(lost: list[Choice], altered: Model) -> None:
    """A choice that limited some lanes may go only with those lanes."""
    lanes = [altered.naming.lane(row) for row in range(len(altered.lanes))]
    starts = {lane[:size] for lane in lanes for size in (1, 2, 3, 4)}
    for choice in lost:
        names = choice.name if choice.kind != "place" else (choice.name,)
        assert isinstance(names, tuple)
        if (names[:3] if choice.kind == "loads" else names) in starts:
            raise InputError(
                f"the design is settled, but it could no longer say {_question(choice)}; "
                f"{_USE_THE_PROBLEM}"
            )


def _question(choice: Choice) -> str:
    if choice.kind == "place" or not isinstance(choice.name, tuple):
        return f"whether {choice.name} is open"
    if choice.kind == "source":
        return f"whether {choice.name[0]} serves {choice.name[1]}"
    lane = lane_label(choice.name[:3])
    return f"how many loads go from {lane}" if choice.kind == "loads" else f"whether {lane} is open"
