"""Opening a problem that was saved as JSON."""

import datetime
import json
import re
from dataclasses import replace
from typing import Any, TypeVar

from motp_graph.files.formats.json_problem import FORMAT, SWITCHES, VERSION
from motp_graph.files.options import MAX_NESTING, check_size
from motp_graph.intake.design_rules import with_rules
from motp_graph.intake.edges import Edge, lanes_from_edges
from motp_graph.intake.facts import Fact, facts_in, places_from
from motp_graph.intake.notes import Notes, Part
from motp_graph.model.design.choices import DesignRules
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.numbers import Exact, exact, non_negative
from motp_graph.model.tables.lanes import EVERY_PRODUCT, MAX_LANES, lane_term_columns
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import KINDS, Mode, Rate, rate_columns
from motp_graph.model.tables.names import LANE_NAMES, NO_MODE, Name, lane_label
from motp_graph.model.tables.places import LABELS, SHARED_LIMITS, Place, term_columns
from motp_graph.model.tables.rate_card import depends_on_distance, every_rate, with_rates
from motp_graph.model.units import AMOUNT, checked_labels

_KEYS = (
    "format",
    "version",
    "objectives",
    "reported",
    "maximised",
    "products",
    "periods",
    "rates",
    *SWITCHES,
    "fleets",
    "limits",
    "rules",
    "transship",
    "geographic",
    "modes",
    "units",
    "titles",
    "places",
    "lanes",
)
_BRACKET = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+"?)*+[\[\]{}]?', re.DOTALL)
_DEPTHS = {"[": 1, "{": 1, "]": -1, "}": -1}
_KINDS = {list: "a list", dict: "an object", bool: "true or false", str: "text", int: "an integer"}
Kind = TypeVar("Kind")


def problem_from_json(text: str, where: str, notes: Notes) -> Model:
    check_size(where, "lanes", text.count('"origin":'), MAX_LANES)
    depth = 0
    for found in _BRACKET.finditer(text):
        depth += _DEPTHS.get(found[0][-1:], 0)
        if depth > MAX_NESTING:
            check_size(where, "levels of nesting", depth, MAX_NESTING)
    with located(where):
        try:
            data = json.loads(text, parse_float=_Digits, parse_int=exact, object_pairs_hook=_object)
        except json.JSONDecodeError as error:
            raise InputError(f"row {error.lineno} is not sound JSON ({error.msg})") from None
        if not isinstance(data, dict) or data.get("format") != FORMAT:
            raise InputError(f'it is not a saved problem, which has "format": "{FORMAT}"')
        if not 1 <= _field(data, "version", int) <= VERSION:
            raise InputError(
                f"it has format version {data['version']}; this release reads up to {VERSION}"
            )
        notes.used += [Part(key, where) for key in data if key in _KEYS]
        notes.left_out += [Part(f"the key {key!r}", where) for key in data if key not in _KEYS]
        return _model(data, notes)


class _Digits(str):
    """A JSON decimal as it was written, so that no float rounds it."""


def _model(data: dict[str, Any], notes: Notes) -> Model:
    transship = _field(data, "transship", bool, False)
    objectives = _field(data, "objectives", list)
    measures = [*objectives, *_field(data, "reported", list, [])]
    if not all(isinstance(name, str) for name in measures):
        raise InputError("the names of objectives must be text")

    products = {
        x: at for at, x in enumerate(dict.fromkeys(map(_name, _field(data, "products", list, []))))
    }
    with located("periods"):
        periods = list(dict.fromkeys(map(_period, _field(data, "periods", list, []))))
        if None in periods:
            raise InputError("a period needs a name")
    entries = _field(data, "places", list)
    sites, facts, index = _sites(entries, products, periods, measures, transship)

    entries = _field(data, "lanes", list)
    check_size("the problem", "lanes", len(entries), MAX_LANES)
    name_keys = LANE_NAMES if products else LANE_NAMES[:3]
    terms = lane_term_columns(measures)
    edges: dict[tuple[int, int, Name, int], Edge] = {}
    for number, entry in enumerate(entries):
        with located(where := f"lanes[{number}]"):
            _only_keys(entry, *name_keys, "minimum", "capacity", *measures, *terms)
            ends = [(end, _name(_field(entry, end, object))) for end in ("origin", "destination")]
            for end, name in ends:
                if (end, name) not in index:
                    raise InputError(f"{name} is not among the places that can be its {end}")
            product = _product(entry, products) if products else None
            carried = EVERY_PRODUCT if product is None else products[product]
            key = index[ends[0]], index[ends[1]], _name(entry.get("mode", NO_MODE)), carried
            if (
                first := edges.setdefault(key, Edge(where, *key[:3], entry, carried))
            ).where != where:
                label = lane_label((ends[0][1], ends[1][1], key[2], product))
                raise InputError(f"{label} is given twice, first in {first.where}")
    lanes = lanes_from_edges(
        list(edges.values()),
        {name: name for name in measures},
        modes=[_name(mode) for mode in _field(data, "modes", list, [])],
        terms={column: column for column in terms},
    )
    check_leg_count(lanes, len(products), len(periods))
    model = Model(
        places_from(sites, list(products), facts, transship, periods, notes),
        lanes,
        tuple(objectives),
        modes=_modes(data, measures),
        maximised=tuple(_field(data, "maximised", list, [])),
        limits={str(name): limit for (name, _), limit in _bounds(data, "limits").items()},
        transship=transship,
        geographic=_field(data, "geographic", bool, False),
        units=_labels(data, "unit", [*measures, AMOUNT]),
        titles=_labels(data, "title", measures),
    )
    switches: dict[str, Any] = {name: _field(data, name, bool, False) for name in SWITCHES}
    model, rules = _priced(replace(model, **switches)), _field(data, "rules", dict, {})
    with located("rules"):
        _only_keys(rules, *DesignRules._fields)
        for name in rules:
            _field(rules, name, int if name.endswith("_open") else bool)
        return with_rules(model, DesignRules(**rules))


def _priced(model: Model) -> Model:
    """The file has the lanes' own figures, to which the rates are added."""
    has_own_rates = any(" per " in column for column in model.lanes.terms)
    is_by_distance = has_own_rates or any(map(depends_on_distance, every_rate(model.modes)))
    if is_by_distance and "distance" not in model.measures:
        raise InputError('its rates need a "distance" on each lane, which "reported" must list')
    return with_rates(model)


def _modes(data: dict[str, Any], measures: list[str]) -> tuple[Mode, ...]:
    modes: dict[Name, Mode] = {}
    for (name, product), most in _bounds(data, "fleets", "product").items():
        mode = modes.get(name, Mode(name))
        modes[name] = replace(mode, fleets={**mode.fleets, product: most})
    columns = rate_columns(measures)
    for number, entry in enumerate(_field(data, "rates", list, [])):
        with located(f"rates[{number}]"):
            _only_keys(entry, "mode", *KINDS, *columns)
            name = _name(entry.get("mode", NO_MODE))
            figures = {column: exact(entry[column]) for column in columns if column in entry}
            rate = Rate.of(figures, *(_name(entry.get(end)) for end in KINDS))
            mode = modes.get(name, Mode(name))
            if any(each.kinds == rate.kinds for each in mode.rates):
                raise InputError(f"the mode {name} is given twice")
            modes[name] = replace(mode, rates=(*mode.rates, rate))
    return tuple(modes.values())


def _labels(data: dict[str, Any], kind: str, names: list[str]) -> dict[str, str]:
    given = _field(data, f"{kind}s", dict, {})
    with located(f"{kind}s"):
        typed = {name: float(x) if isinstance(x, _Digits) else x for name, x in given.items()}
        return {name: x for name, x in checked_labels(typed, names, kind).items() if x}


def _bounds(data: dict[str, Any], key: str, *more_keys: str) -> dict[tuple[Name, Name], Exact]:
    """By name and any product."""
    bounds = {}
    for number, entry in enumerate(_field(data, key, list, [])):
        with located(f"{key}[{number}]"):
            _only_keys(entry, "name", "limit", *more_keys)
            name, product = _name(_field(entry, "name", object)), _name(entry.get("product"))
            if (name, product) in bounds:
                raise InputError(f"{name} is given twice")
            bounds[name, product] = exact(_field(entry, "limit", object))
    return bounds


def _product(entry: dict[str, Any], products: dict[Name, int]) -> Name:
    product = _name(entry.get("product"))
    if product is not None and product not in products:
        raise unknown("product", product, products)
    return product


def _sites(
    entries: list[Any],
    products: dict[Name, int],
    periods: list[Name],
    measures: list[str],
    transship: bool,
) -> tuple[list[Place], list[Fact], dict[tuple[str, Name], int]]:
    """The sites, their figures, and the site that each name means at each end of a lane."""
    sites: list[Place] = []
    index: dict[tuple[str, Name], int] = {}
    facts, seen, terms = [], set(), [*LABELS, *term_columns(measures)]
    keys = ["name", "role", "amount", "position", *(["product"] if products else [])]
    keys += ["period"] if periods else []
    for number, entry in enumerate(entries):
        with located(where := f"places[{number}]"):
            _only_keys(entry, *keys, *terms)
            place, product = _place(entry, transship), _product(entry, products)
            period = _period(entry.get("period"))
            cells = {x: _name(entry[x]) if x in LABELS else entry[x] for x in terms if x in entry}
            for end in ("origin", "destination") if transship else (place.role,):
                site = index.setdefault((end, place.name), len(sites))
            if (site, product, period) in seen:
                raise InputError(f"{place.name} is given twice")
        seen.add((site, product, period))
        if site == len(sites):
            sites.append(replace(place, amount=0))
        if place.role != "hub":
            kind = "supply" if place.role == "origin" else "demand"
            facts.append(Fact(site, product, kind, place.amount, where, period))
        for column, cell in cells.items():
            whose = None if column in SHARED_LIMITS else product
            facts += facts_in({whose: cell}, site, column, where, period)
    return sites, facts, index


def _place(entry: Any, transship: bool) -> Place:
    role = _field(entry, "role", str)
    if role != "origin" and role != "destination" and (role != "hub" or not transship):
        raise InputError('the role must be "origin", "destination", or "hub" with "transship"')
    amount = non_negative(_field(entry, "amount", object, 0 if role == "hub" else None))
    if role == "hub" and amount:
        raise InputError("a hub has no amount")
    position = [float(exact(axis)) for axis in _field(entry, "position", list, [])]
    if len(position) not in (0, 2):
        raise InputError("a position is two numbers")
    name = _name(_field(entry, "name", object))
    return Place(name, entry["role"], amount, (position[0], position[1]) if position else None)


def _field(data: dict[str, Any], key: str, kind: type[Kind], default: Kind | None = None) -> Kind:
    if key not in data and default is None:
        raise InputError(f"{key!r} is missing")
    value = data.get(key, default)
    if not isinstance(value, kind):
        raise InputError(f"{key!r} must be {_KINDS[kind]}")
    return value


def _only_keys(entry: Any, *keys: str) -> None:
    if not isinstance(entry, dict):
        raise InputError("it must be an object")
    for key in entry:
        if key not in keys:
            raise InputError(f"{key!r} is not one of its keys ({', '.join(keys)})")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        raise InputError(f"an object has a key twice, among {', '.join(list(data)[:9])}")
    return data


def _period(value: Any) -> Name:
    if not isinstance(value, dict):
        return _name(value)
    _only_keys(value, "date")
    text = _field(value, "date", str)
    try:
        return (datetime.datetime if "T" in text else datetime.date).fromisoformat(text)
    except ValueError:
        raise InputError(f"{text!r} is not a date such as 2027-01-31") from None


def _name(value: Any) -> Name:
    if isinstance(value, dict):
        raise InputError("a name must be text, a number or a list")
    if isinstance(value, list):
        return tuple(map(_name, value))
    name: Name = float(value) if isinstance(value, _Digits) else value
    return name
