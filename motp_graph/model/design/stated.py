"""The choices that a model's columns and rules call for."""

import math
from typing import TYPE_CHECKING

import numpy as np

from motp_graph.model.column import Indices
from motp_graph.model.design.choices import NO_CHOICE, NO_CHOICES, Choice, ChoiceKind, Choices
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import ratio, readable
from motp_graph.model.tables.names import lane_label
from motp_graph.model.tables.rate_card import load_prices, vehicle_sizes

if TYPE_CHECKING:
    from motp_graph.model.tables.model import Model

_Found = tuple[dict[int, Choice], Indices]  # the choices by some key, and each leg's key


def stated_choices(model: "Model") -> Choices:
    found: dict[ChoiceKind, _Found] = {}
    if "open" in model.label_columns or any(x.startswith("fixed ") for x in model.term_columns):
        found["place"] = _places(model)
    if any(column.startswith("fixed ") for column in model.lanes.terms):
        found["lane"] = _lanes(model)
    if model.rules.single_source:
        found["source"] = _sources(model)
    if model.rules.whole_loads:
        found["loads"] = _loads(model)

    rows: list[Choice] = []
    of_leg: dict[ChoiceKind, Indices] = {}
    rivals: dict[int, list[int]] = {}
    for kind, (choices, keys) in found.items():
        numbers = dict(zip(choices, range(len(rows), len(rows) + len(choices)), strict=True))
        rows += choices.values()
        if choices:
            distinct, of_key = np.unique(keys, return_inverse=True)
            own = np.array([numbers.get(key, NO_CHOICE) for key in distinct.tolist()], np.intp)
            of_leg[kind] = own[of_key]
        if kind == "source":
            for key in numbers:
                rivals.setdefault(key % len(model.sites), []).append(numbers[key])
    if not rows:
        return NO_CHOICES
    _refuse_gains(model, rows)
    return Choices(_with_minimums_let_through(model, rows, of_leg), of_leg, list(rivals.values()))


def _places(model: "Model") -> _Found:
    choices, senders = {}, set(model.lanes.tails.tolist())
    for at, site in enumerate(model.sites):
        may_send = site.role != "destination" or at in senders
        if may_send and (site.fixed or site.open is False):
            least, most = (0, 1) if site.open is None else (int(site.open), int(site.open))
            choices[at] = Choice("place", site.name, dict(site.fixed), least, most)
    return choices, model.lanes.tails[model.lane_of_leg]


def _lanes(model: "Model") -> _Found:
    terms = model.lanes.terms
    columns = {name: terms[f"fixed {name}"] for name in model.measures if f"fixed {name}" in terms}
    rows = np.flatnonzero(np.logical_or.reduce([x.rough != 0 for x in columns.values()]))
    choices = {
        row: Choice("lane", model.naming.lane(row), {name: x[row] for name, x in columns.items()})
        for row in rows.tolist()
    }
    return choices, model.lane_of_leg


def _sources(model: "Model") -> _Found:
    """A destination that only one place can reach has no choice."""
    lanes, count = model.lanes, len(model.sites)
    is_served = np.zeros(count, bool)
    is_served[model.site_of_place[[x.role == "destination" for x in model.places]]] = True
    routes = lanes.tails * count + lanes.heads
    tails, heads = np.divmod(np.unique(routes[is_served[lanes.heads]]), count)
    has_rivals = np.bincount(heads, minlength=count)[heads] > 1
    choices = {
        tail * count + head: Choice("source", (model.sites[tail].name, model.sites[head].name), {})
        for tail, head in zip(tails[has_rivals].tolist(), heads[has_rivals].tolist(), strict=True)
    }
    return choices, routes[model.lane_of_leg]


def _loads(model: "Model") -> _Found:
    sizes, prices, choices = vehicle_sizes(model), load_prices(model), {}
    for departure in np.unique(model.departure_of_leg).tolist():
        lane, _ = model.lane_and_period(departure)
        if charges := {name: column[lane] for name, column in prices.items() if column[lane]}:
            name = tuple(model.departure_names(departure).values())
            choices[departure] = Choice("loads", name, charges, 0, None, sizes[lane])
    return choices, model.departure_of_leg


def _refuse_gains(model: "Model", rows: list[Choice]) -> None:
    """A choice that gains would be made even where nothing is shipped."""
    for choice in rows:
        for name, charge in choice.charges.items():
            if model.sign(name) * charge < 0:
                about = lane_label(choice.name) if isinstance(choice.name, tuple) else choice.name
                figure = f"{name} per load" if choice.kind == "loads" else f"fixed {name}"
                side = "below" if name in model.maximised else "above"
                raise InputError(
                    f"the {figure} of {about} is {readable(charge)}, which is a gain; it is added "
                    f"to the {name}, so it must be 0 or {side}"
                )


def _with_minimums_let_through(
    model: "Model", rows: list[Choice], of_leg: dict[ChoiceKind, Indices]
) -> list[Choice]:
    """A lane that must carry something settles the choices that would close it."""
    minimums = model.lanes.minimums()
    for leg in np.flatnonzero(np.isin(model.lane_of_leg, list(minimums))).tolist():
        for at in (own.item(leg) for own in of_leg.values() if own[leg] != NO_CHOICE):
            choice, minimum = rows[at], minimums[model.lane_of_leg.item(leg)]
            if choice.most != 0:
                least = 1 if choice.load is None else math.ceil(ratio(minimum, choice.load))
                rows[at] = choice._replace(least=least)
    return rows
