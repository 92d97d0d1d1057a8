"""A parameter's default, written out for each member that its data omits."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from motp_graph.files.formats.data_files.statements import Data, Key, Parameter
from motp_graph.files.options import check_size
from motp_graph.files.sheets.cells.spelling import INFINITE, is_number
from motp_graph.intake.wording.vocabulary import BOUNDS, mentions
from motp_graph.model.errors import InputError, located
from motp_graph.model.language.words import listed
from motp_graph.model.tables.lanes import MAX_LANES


def with_defaults(data: Data, where: str) -> Data:
    groups = [[_declared_default(each, data) for each in group] for group in data.groups]
    # Bounds come last, since their defaults hold only on the lanes that the values open.
    parameters = sorted((each for group in groups for each in group), key=_is_bound)
    for each in parameters:
        if each.default is not None:
            with located(f"{where}, param {each.name}"):
                for key in _domain(each, parameters, data):
                    each.values[key] = each.values.get(key) or each.default
    return replace(data, groups=[group for group in groups if group[0].values])


def _declared_default(parameter: Parameter, data: Data) -> Parameter:
    """The model may declare the default, as in ``param cost{I, J} default 2``."""
    tokens = data.declared.get(parameter.name, [])
    if parameter.default is not None or "default" not in tokens[:-1]:
        return parameter
    default = tokens[tokens.index("default") + 1]
    is_plain = is_number(default) or default.casefold() in INFINITE
    return replace(parameter, default=default) if is_plain else parameter


def _is_bound(parameter: Parameter) -> bool:
    return mentions(parameter.name, *BOUNDS)


def _domain(parameter: Parameter, every: Sequence[Parameter], data: Data) -> list[Key]:
    """The members that a parameter is for. The data must show them, as no model is read."""
    keys = list(parameter.values)
    if not keys:
        raise InputError(
            "it has only a default, so the data does not show which places or lanes it is for; "
            "give one of its values too"
        )
    size = len(keys[0])
    if size == 1:
        return _smallest_set(keys, every, data, parameter)
    lanes = [
        key
        for x in every
        if not _is_bound(x)
        for key in x.values
        if x.values[key] and len(key) == size
    ]
    if _is_bound(parameter) and lanes:
        return list(dict.fromkeys([*keys, *lanes]))
    listing = [members for members in data.sets.values() if set(keys) <= set(members)]
    if listing:
        return min(listing, key=len)
    sides = [
        _smallest_set([key[at : at + 1] for key in keys], every, data, parameter)
        for at in range(size)
    ]
    check_size("its default", "lanes", len(sides[0]) * len(sides[1]), MAX_LANES)
    members = (tuple(name for (name,) in each) for each in product(*sides))
    is_one_set = size > 1 and sides[0] == sides[1]
    return [key for key in members if not (is_one_set and key[0] == key[1]) or key in keys]


def _smallest_set(
    keys: list[Key], every: Sequence[Parameter], data: Data, own: Parameter
) -> list[Key]:
    """Of the sets that have all these members, or else of what other parameters are for."""
    needed = set(keys)
    holding = {name: x for name, x in data.sets.items() if needed <= set(x)}
    if not holding:
        for each in every:
            for side in zip(*each.values, strict=True):
                members: list[Key] = [(name,) for name in dict.fromkeys(side)]
                if each is not own and needed <= set(members):
                    holding[each.name] = members
    if not holding:
        return list(dict.fromkeys(keys))
    smallest = min(holding.values(), key=len)
    if len({frozenset(members) for members in holding.values()}) > 1 and own.default != "0":
        raise InputError(
            f"its default may be for the members of any of {listed(holding)}, and only the model "
            "says which; write out each of its values"
        )
    return smallest
