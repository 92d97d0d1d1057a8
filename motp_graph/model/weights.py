"""Weights on the objectives: the memo's λ, and its form for any number of them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

from motp_graph.model.column import Column
from motp_graph.model.errors import InputError, located, unknown, warn
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, Number, exact, non_negative, ratio, readable

Weights: TypeAlias = tuple[Exact, ...]
WeightLike: TypeAlias = Number | Sequence[Number] | Mapping[str, Number] | None


def as_weights(objectives: Sequence[str], weight: WeightLike) -> Weights:
    """Take λ, or a weight for each objective by position or name, as weights that sum to 1."""
    if weight is None:
        if len(objectives) > 1:
            raise InputError(f"a weight is needed to trade {listed(objectives)} against each other")
        return (1,)
    with located("weight"):
        if hasattr(weight, "to_dict") and any(isinstance(key, str) for key in weight.to_dict()):
            weight = weight.to_dict()  # a pandas Series with names
        if isinstance(weight, Mapping):
            for name in weight:
                if name not in objectives:
                    raise unknown("objective", name, objectives)
            weight = [weight.get(name, 0) for name in objectives]
        if isinstance(weight, str) or not isinstance(weight, Iterable):
            _note_rounding(weight)
            return _from_lambda(objectives, non_negative(weight))
        weights = [non_negative(each) for each in weight]
        if len(weights) != len(objectives):
            raise InputError(f"{len(weights)} are given for {listed(objectives)}")
        if not any(weights):
            raise InputError("at least one must be above 0")
    return normalised(weights)


def _note_rounding(weight: object) -> None:
    """Ties happen at exact weights, so the float nearest to 2/3 misses them."""
    if isinstance(weight, float):
        simple = Fraction(exact(weight)).limit_denominator(1000)
        if float(simple) == weight and simple != exact(weight):
            warn(f'the weight {weight} is not exactly {simple}; for that, give it as "{simple}"')


def _from_lambda(objectives: Sequence[str], weight: Exact) -> Weights:
    if len(objectives) > 2:
        raise InputError(f"give one for each of {listed(objectives)}")
    if weight > 1:
        raise InputError(f"{readable(weight)} is not between 0 and 1")
    if len(objectives) == 1 and weight:
        raise InputError(f"the only objective is {objectives[0]}, so leave the weight out")
    return (1 - weight, weight)[: len(objectives)]


def normalised(weights: Sequence[Exact]) -> Weights:
    whole = sum(weights)
    return tuple(ratio(weight, whole) for weight in weights)


def only(objective: int, count: int) -> Weights:
    """All the weight on one of `count` objectives."""
    return tuple(int(index == objective) for index in range(count))


def weighted(weights: Sequence[Exact], values: Sequence[Exact]) -> Exact:
    return ratio(sum(weight * value for weight, value in zip(weights, values, strict=True)))


def multipliers(weights: Sequence[Exact], columns: Sequence[Column]) -> tuple[list[int], int]:
    """Integers `m` and `d` such that the weighted value is ``sum(m * numerator) / d``."""
    pairs = list(zip(weights, columns, strict=True))
    common = math.lcm(*(weight.denominator * column.denominator for weight, column in pairs))
    return [
        weight.numerator * (common // (weight.denominator * column.denominator))
        for weight, column in pairs
    ], common
