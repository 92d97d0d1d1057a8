"""A clear error where a public function is handed the wrong kind of result."""

import inspect
from collections.abc import Callable
from functools import wraps
from types import NoneType, UnionType
from typing import ParamSpec, TypeVar, get_args

from motp_graph.model.errors import InputError

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_HINTS = {
    "DiGraph": "; make one with Problem.from_networkx",
    "MultiDiGraph": "; make one with Problem.from_networkx",
    "Optimum": "; pass its limit_cost or limit_time",
    "WholePlan": "; pass its plan",
}


def checked(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Hold each argument that is annotated with this package's classes to its annotation."""
    signature = inspect.signature(function)
    expected = {
        name: kinds
        for name, parameter in signature.parameters.items()
        if (kinds := _own_classes(parameter.annotation))
    }

    @wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        for name, value in signature.bind(*args, **kwargs).arguments.items():
            if name in expected and not isinstance(value, expected[name]):
                wanted = " or ".join(
                    k.__name__.lstrip("_") for k in expected[name] if k is not NoneType
                )
                given = type(value).__name__
                raise InputError(
                    f"{function.__name__} needs a {wanted} as {name}, not this {given}"
                    + _HINTS.get(given, "")
                )
        return function(*args, **kwargs)

    return call


def _own_classes(annotation: object) -> tuple[type, ...]:
    kinds = get_args(annotation) if isinstance(annotation, UnionType) else (annotation,)
    own = [k for k in kinds if isinstance(k, type) and k.__module__.startswith("motp_graph.")]
    return tuple(kinds) if own and set(kinds) <= {*own, NoneType} else ()
