"""The table of places, and the columns that it may have."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, Literal, NamedTuple, TypeAlias

from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.names import Name, part_key, part_label, part_names

Role: TypeAlias = Literal["origin", "destination", "hub"]
Rule: TypeAlias = Literal["=", "<=", ">="]
Charges: TypeAlias = tuple[tuple[str, Exact], ...]  # each measure, and what one unit adds to it

RULES: tuple[Rule, ...] = ("=", "<=", ">=")
MAX_PLACES = 1_000_000  # rows, where there are several products or periods


class Term(NamedTuple):
    """An optional column of the places. `Place` has a field of the same name."""

    matters_at: Literal[
        "arrivals", "origin", "destination", "either end", "stock", "departures", "any"
    ]
    is_charge: bool = False  # it has a column for each measure, such as "handling cost"
    is_zero_if_empty: bool = True  # otherwise an empty cell means that there is no limit


TERMS = {
    "throughput": Term("arrivals", is_zero_if_empty=False),
    "product throughput": Term("arrivals", is_zero_if_empty=False),
    "minimum": Term("either end"),
    "priority": Term("destination", is_zero_if_empty=False),
    "deadline": Term("arrivals", is_zero_if_empty=False),
    "holding capacity": Term("stock", is_zero_if_empty=False),
    "product holding capacity": Term("stock", is_zero_if_empty=False),
    "opening stock": Term("any"),
    "fixed": Term("departures", is_charge=True, is_zero_if_empty=False),
    "production": Term("origin", is_charge=True),
    "handling": Term("arrivals", is_charge=True),
    "holding": Term("stock", is_charge=True, is_zero_if_empty=False),
    "shortage": Term("destination", is_charge=True),
    "storage": Term("origin", is_charge=True),
}
CHARGES = tuple(name for name, term in TERMS.items() if term.is_charge)
LIMITS = tuple(name for name in TERMS if name not in CHARGES)
LABELS = ("kind", "rule", "open")  # the optional columns that hold words
# The bounds on all products together, each with its twin for one product.
SHARED_LIMITS = {"throughput": "product throughput", "holding capacity": "product holding capacity"}


@dataclass(frozen=True, slots=True)
class Place:
    """One row: an origin with its supply, a destination with its demand, or a hub.

    A *site* such as a depot has one row for each product and each period.
    """

    name: Name
    role: Role
    amount: Exact = 0
    position: tuple[float, float] | None = None  # (x, y), or (longitude, latitude)
    product: Name = None
    period: Name = None
    kind: Name = None  # the user's word for the site, such as "depot"
    rule: Rule | None = None  # on its amount; with none, the rule on balance holds
    open: bool | None = None  # whether the site may send; None leaves that to the solver
    fixed: Charges = ()  # once for the site, if it is open
    throughput: Exact | None = None  # the most that may arrive at the site, of all products
    product_throughput: Exact | None = None
    minimum: Exact = 0  # the least that it must get in a shortage, or send in a surplus
    priority: Exact | None = None  # in a shortage, tier 1 is served first
    deadline: Exact | None = None  # slower lanes into it are closed
    holding_capacity: Exact | None = None  # the most kept for the next period, of all products
    product_holding_capacity: Exact | None = None
    opening_stock: Exact = 0  # only in the first period
    production: Charges = ()  # for each unit of its supply that is used
    handling: Charges = ()  # for each unit that arrives
    holding: Charges = ()  # for each unit kept for the next period
    shortage: Charges = ()  # for each unit of its demand that is not met
    storage: Charges = ()  # for each unit of its supply that is not used

    @property
    def terms(self) -> dict[str, Exact]:
        """Its optional figures that are given, by header: ``{"handling cost": 2}``."""
        cells: dict[str, Exact] = {}
        for name in _IN_ALPHABETICAL_ORDER:
            cell = getattr(self, _FIELDS[name])
            if name in CHARGES:
                cells.update((f"{name} {measure}", charge) for measure, charge in cell)
            elif _is_filled(name, cell):
                cells[name] = cell
        return cells

    def with_terms(self, cells: Mapping[str, Exact]) -> "Place":
        """The same place with these optional figures, by header, and with no others."""
        if not cells and not self.has_terms:
            return self
        fields: dict[str, Any] = dict(zip(_FIELDS.values(), _NO_TERMS, strict=True))
        for column, cell in sorted(cells.items()):
            name, measure = split_column(column)
            if _is_filled(name, cell):
                fields[_FIELDS[name]] = (*fields[name], (measure, cell)) if measure else cell
        return replace(self, **fields)

    @property
    def labels(self) -> dict[str, Name]:
        """Its optional words that are given, by header."""
        return {name: getattr(self, name) for name in LABELS if getattr(self, name) is not None}

    @property
    def has_terms(self) -> bool:
        return bool(_every_term(self) != _NO_TERMS)

    def charge(self, kind: str, measure: str) -> Exact:
        """What one unit adds to a measure, where `kind` is one of `CHARGES`."""
        charges: Charges = getattr(self, kind)
        return dict(charges).get(measure, 0)

    def left_over_charge(self, measure: str) -> Exact:
        """What each unit of its supply unused, or of its demand unmet, adds to a total."""
        return self.charge("storage" if self.role == "origin" else "shortage", measure)

    @property
    def keeps_stock(self) -> bool:
        capacities = self.holding_capacity, self.product_holding_capacity
        return bool(self.holding) or capacities != (None, None)

    @property
    def within(self) -> dict[str, Name]:
        """Its product and its period, where the problem has them."""
        return part_names(self.product, self.period)

    @property
    def key(self) -> Name:
        """What stands for it in a dict of amounts."""
        return part_key(self.name, self.within)

    @property
    def names(self) -> dict[str, Name]:
        """What stands for it in a row of a table."""
        return {"place": self.name} | self.within

    @property
    def label(self) -> str:
        return part_label(self.name, self.within.values())

    @property
    def balance(self) -> Exact:
        """Its supply, or its demand negated."""
        return -self.amount if self.role == "destination" else self.amount


_FIELDS = {name: name.replace(" ", "_") for name in TERMS}
_IN_ALPHABETICAL_ORDER = sorted(TERMS)
_every_term = attrgetter(*_FIELDS.values())
_NO_TERMS = _every_term(Place(None, "hub"))


def _is_filled(name: str, cell: Exact | None) -> bool:
    return bool(cell) if TERMS[name].is_zero_if_empty else cell is not None


def check_place_count(sites: int, products: int, periods: int = 0) -> None:
    """Each site has a row for each product and period, even if the input gives it no figure."""
    rows = sites * max(products, 1) * max(periods, 1)
    if rows > max(sites, MAX_PLACES):
        raise too_many_parts(f"at {sites:,} places", products, periods, rows, "places", MAX_PLACES)


def too_many_parts(
    where: str, products: int, periods: int, count: int, subject: str, limit: int
) -> InputError:
    sizes = {name: x for name, x in (("products", products), ("periods", periods)) if x > 1}
    ways = {"products": "group similar products together", "periods": "use longer periods"}
    return InputError(
        f"{listed(f'{size:,} {name}' for name, size in sizes.items())} {where} make {count:,} "
        f"{'pairs' if len(sizes) == 1 else 'combinations'}, which passes the limit of {limit:,} "
        f"for {' times '.join([subject, *sizes])}; {', or '.join(ways[name] for name in sizes)}"
    )


def term_columns(measures: Iterable[str]) -> list[str]:
    """Every optional header of the places, in a problem with these measures."""
    return [*LIMITS, *(f"{kind} {name}" for name in measures for kind in CHARGES)]


def split_column(column: str) -> tuple[str, str]:
    """The name of a header's term, and its measure if it is a charge."""
    if column in LIMITS:
        return column, ""
    name, _, measure = column.partition(" ")
    return name, measure


def term_in(column: str) -> Term:
    return TERMS[split_column(column)[0]]


def has_effect(column: str, place: Place, has_arrivals: bool) -> bool:
    """Whether a term can matter at this place."""
    matters_at = term_in(column).matters_at
    if matters_at == "arrivals":
        return has_arrivals
    if matters_at == "either end":
        return place.role != "hub"
    if matters_at == "departures":
        return place.role != "destination"
    if matters_at == "stock":
        return place.period is not None
    return matters_at in ("any", place.role)


def role_of(need: Exact) -> Role:
    """What a place with this net demand is, where goods may pass through it."""
    return "hub" if need == 0 else "destination" if need > 0 else "origin"


def with_hubs(places: Iterable[Place]) -> tuple[Place, ...]:
    """Where goods may pass through places, one with no amount is a hub, unless it may have more."""

    def stays(place: Place) -> bool:
        return bool(place.amount) or place.rule == ">=" or (place.role, place.rule) == ("hub", None)

    return tuple(x if stays(x) else replace(x, role="hub", rule=None) for x in places)


def node_keys(places: Sequence[Place]) -> list[Name]:
    """A node for each place: its name, or (role, name) if any name is used at both ends."""
    names = [place.name for place in places]
    if len(set(names)) == len(names):
        return names
    return [(place.role, place.name) for place in places]


def site_numbers(places: Sequence[Place], transship: bool) -> list[int]:
    """The site of each row. Unless goods pass through places, a name may be a site at each end."""
    numbers: dict[object, int] = {}
    keys = (place.name if transship else (place.role, place.name) for place in places)
    return [numbers.setdefault(key, len(numbers)) for key in keys]


def as_one_site(rows: Sequence[Place]) -> Place:
    """The rows of one site as a single place, with its amounts of all products and periods."""
    role = next((place.role for place in rows if place.role != "hub"), rows[0].role)
    amount = ratio(sum(place.amount for place in rows if place.role == role))
    return replace(rows[0], role=role, amount=amount, product=None, period=None)
