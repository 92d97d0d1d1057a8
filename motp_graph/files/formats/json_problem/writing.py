"""Saving a problem as JSON."""

import json
from typing import Any

from motp_graph.faces.as_tables import lane_records
from motp_graph.files.formats.json_problem import FORMAT, VERSION
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, lossless
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import LANE_NAMES, Name


def problem_to_json(model: Model) -> str:
    head = {
        "format": FORMAT,
        "version": VERSION if model.maximised or not model.is_plain else 1,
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
    for key, bounds in (("fleets", model.fleets), ("limits", model.limits)):
        newer[key] = [{"name": name, "limit": _spelled(limit)} for name, limit in bounds.items()]
    head |= {key: value for key, value in newer.items() if value}
    # Release 1.0.0 passes over these keys. Without units, version 1 is as that release wrote it.
    if model.units or head["version"] != 1:
        wording = {"units": model.units, "titles": model.titles}
        head |= {key: labels for key, labels in wording.items() if labels}
    places = [
        {"name": _savable(place.name), "role": place.role, "amount": _spelled(place.amount)}
        | ({"position": place.position} if place.position else {})
        | ({"product": place.product} if model.products else {})
        | {column: _spelled(value) for column, value in place.terms.items()}
        for place in model.places
    ]
    lanes = [
        {
            key: cell if key in LANE_NAMES else _spelled(cell)
            for key, cell in row.items()
            if key in LANE_NAMES[:3] or cell is not None
        }
        for row in lane_records(model)
    ]
    lines = [f" {_dumps(key)}: {_dumps(value)}" for key, value in head.items()]
    for key, rows in (("places", places), ("lanes", lanes)):
        lines.append(f' "{key}": [\n' + ",\n".join(f"  {_dumps(row)}" for row in rows) + "\n ]")
    return "{\n" + ",\n".join(lines) + "\n}\n"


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
