"""What every JSON result is made of."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from motp_graph.analysis.bases.tableau import Cell
from motp_graph.model.numbers import Exact
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import LANE_NAMES
from motp_graph.model.weights import Weights

Payload: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Quantity:
    """A number that exact output spells as text, unlike a count or an index."""

    value: Exact


def as_json(payload: Payload, exact: bool) -> str:
    def spell(quantity: Quantity) -> object:
        value = quantity.value
        return str(value) if exact else int(value) if value.denominator == 1 else float(value)

    return json.dumps(payload, default=spell, indent=2) + "\n"


def quantities(values: Sequence[Exact | None]) -> list[Quantity | None]:
    return list(map(or_none, values))


def by_name(values: Mapping[Any, Exact]) -> dict[str, Quantity]:
    return {str(name): Quantity(value) for name, value in values.items()}


def weights_by_name(model: Model, weights: Weights | None) -> dict[str, Quantity] | None:
    return by_name(dict(zip(model.objectives, weights, strict=True))) if weights else None


def cell_payload(cell: Cell, headers: Sequence[str] = LANE_NAMES) -> Payload:
    return dict(zip(headers, cell, strict=False))


def maximised_payload(model: Model) -> Payload:
    return {"maximised": model.maximised} if model.maximised else {}


def or_none(value: Exact | None) -> Quantity | None:
    return None if value is None else Quantity(value)
