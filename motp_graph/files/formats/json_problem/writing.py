"""Saving a problem as JSON."""

import datetime
import json
from typing import Any

from motp_graph.faces.as_tables import own_lane_records
from motp_graph.files.formats.json_problem import FORMAT, SWITCHES, VERSION
from motp_graph.files.formats.saved_tables import has_newer_columns
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, lossless
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import KINDS
from motp_graph.model.tables.names import LANE_NAMES, Name
from motp_graph.model.tables.places import Place


def problem_to_json(model: Model) -> str:
    head = {
        "format": FORMAT,
        "version": _version(model),
        "objectives": model.objectives,
        "reported": model.measures[len(model.objectives) :],
        "transship": model.transship,
        "geographic": model.geographic,
        "modes": [_savable(mode) for mode in model.mode_names],
    }
    newer: dict[str, Any] = {
        "maximised": model.maximised,
        "products": list(map(_savable, model.products)),
    }
    newer["fleets"] = [
        {"name": mode.name, "limit": _spelled(most)} | ({} if x is None else {"product": x})
        for mode in model.modes
        for x, most in mode.fleets.items()
    ]
    newer["limits"] = [{"name": name, "limit": _spelled(x)} for name, x in model.limits.items()]
    newer["periods"] = list(map(_period, model.periods))
    newer |= {name: getattr(model, name) for name in SWITCHES}
    newer["rules"] = model.rules.given
    head |= {key: value for key, value in newer.items() if value}
    # Release 1.0.0 passes over these keys. Without units, version 1 is as that release wrote it.
    if model.units or head["version"] != 1:
        wording = {"units": model.units, "titles": model.titles}
        head |= {key: labels for key, labels in wording.items() if labels}
    lanes = [
        {
            key: cell if key in LANE_NAMES else _spelled(cell)
            for key, cell in row.items()
            if key in LANE_NAMES[:3] or cell is not None
        }
        for row in own_lane_records(model)
    ]
    lines = [f" {_dumps(key)}: {_dumps(value)}" for key, value in head.items()]
    tables = {"rates": _rates(model)} if model.has_rate_card else {}
    tables |= {"places": list(map(_place, model.places)), "lanes": lanes}
    for key, rows in tables.items():
        lines.append(f' "{key}": [\n' + ",\n".join(f"  {_dumps(row)}" for row in rows) + "\n ]")
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _version(model: Model) -> int:
    if (
        has_newer_columns(model)
        or model.rules.given
        or any(getattr(model, name) for name in SWITCHES)
    ):
        return VERSION
    return 2 if model.maximised or not model.is_plain else 1


def _place(place: Place) -> dict[str, Any]:
    return (
        {"name": _savable(place.name), "role": place.role, "amount": _spelled(place.amount)}
        | ({"position": place.position} if place.position else {})
        | ({} if place.product is None else {"product": place.product})
        | ({} if place.period is None else {"period": _period(place.period)})
        | {column: _savable(word) for column, word in place.labels.items()}
        | {column: _spelled(value) for column, value in place.terms.items()}
    )


def _rates(model: Model) -> list[dict[str, Any]]:
    return [
        {"mode": mode.name}
        | {x: _savable(kind) for x, kind in zip(KINDS, rate.kinds, strict=True) if kind is not None}
        | {column: _spelled(figure) for column, figure in rate.cells}
        for mode in model.modes
        for rate in mode.rates
    ]


def _period(period: Name) -> object:
    """JSON has no dates, and text would open as another name."""
    return {"date": period.isoformat()} if isinstance(period, datetime.date) else _savable(period)


def _savable(name: Name) -> Name:
    parts = name if isinstance(name, tuple) else ()
    if not isinstance(name, str | int | float | tuple | None) or name != name:
        raise InputError(f"the name {name!r} cannot be saved; use text, numbers or tuples of them")
    for part in parts:
        _savable(part)
    return name


def _spelled(number: Exact) -> int | str:
    """Text, except for integers that every JSON reader keeps whole."""
    return number if isinstance(number, int) and abs(number) <= 2**53 else lossless(number)


def _dumps(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
