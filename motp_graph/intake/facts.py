"""The table of places, made from single figures that an input states about its sites."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from motp_graph.intake.notes import Notes
from motp_graph.intake.wording.rules import as_rule, as_yes_or_no, is_undecided
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import exact, lossless, ratio, readable
from motp_graph.model.tables.names import Name, plain_name
from motp_graph.model.tables.places import LABELS, SHARED_LIMITS, Place, check_place_count, role_of

HUB_HINT = Message("if goods may pass through places, use ", Option("transship", True))
_CAPACITIES = (*SHARED_LIMITS, *SHARED_LIMITS.values())
_ENDLESS = (*_CAPACITIES, "deadline")  # infinity means that there is none
_NEVER_NEGATIVE = (*_CAPACITIES, "minimum", "opening stock")
_OF_ONE_PRODUCT = ("supply", "demand", "minimum", "opening stock")


class Fact(NamedTuple):
    """One cell about a site. With no product or no period, it is about all of them."""

    site: int
    product: Name
    column: str  # "supply", "demand", a term, or one of `LABELS`
    value: Any  # a figure; or a word, under one of `LABELS`
    where: str
    period: Name = None


def is_of_whole_site(column: str) -> bool:
    """Whether a column has one cell for all of a site's products and periods."""
    return column in ("kind", "open") or column.startswith("fixed ")


def by_product(cell: Any) -> Mapping[Any, Any]:
    """A figure that is not given by product has the key None."""
    return cell if isinstance(cell, Mapping) else {None: cell}


def facts_in(cell: Any, site: int, column: str, where: str, period: Name = None) -> Iterator[Fact]:
    """What a Python value says: a number or a word, a mapping of those by product, or nothing."""
    for product, value in by_product(cell).items():
        is_endless = column in _ENDLESS and value == float("inf")
        is_free = column == "open" and is_undecided(str(value))
        if value is not None and value == value and not is_endless and not is_free:
            with located(f"{where}, {column}"):
                value = plain_name(value) if column in LABELS else exact(value)
            yield Fact(site, plain_name(product), column, value, where, period)


def places_from(
    sites: Sequence[Place],
    products: Sequence[Name],
    facts: Iterable[Fact],
    transship: bool,
    periods: Sequence[Name] = (),
    notes: Notes | None = None,
) -> tuple[Place, ...]:
    """A row for each product, period and site. A fact's amount is added to the site's own."""
    check_place_count(len(sites), len(products), len(periods))
    notes, known = notes or Notes(), set(products)
    stated: dict[tuple[int, Name, Name], dict[str, Fact]] = {}
    for fact in _with_limits_sorted(list(facts), sites, known, notes):
        with located(fact.where):
            fact = _checked(fact, sites[fact.site].name, known, periods)
            own = stated.setdefault((fact.site, fact.product, fact.period), {})
            if (first := own.setdefault(fact.column, fact)).value != fact.value:
                raise InputError(
                    f"the {fact.column} of {sites[fact.site].name} is {_spelled(fact.value)}, but "
                    f"{_spelled(first.value)} in {first.where}"
                )
    if not stated and not products and not periods:
        return tuple(sites)
    if periods[1:]:
        _note_amounts_of_every_period(stated, sites, notes)

    def facts_of(site: int, product: Name, period: Name) -> dict[str, Fact]:
        """The row that says more about what it is for wins."""
        found: dict[str, Fact] = {}
        for key in dict.fromkeys(
            [(None, None), (None, period), (product, None), (product, period)]
        ):
            found |= stated.get((site, *key), {})
        return found

    return tuple(
        _place(site, product, period, facts_of(at, product, period), transship)
        for product in products or [None]
        for period in periods or [None]
        for at, site in enumerate(sites)
    )


def _spelled(value: Any) -> str:
    return lossless(value) if isinstance(value, int | Fraction) else repr(value)


def _with_limits_sorted(
    facts: list[Fact], sites: Sequence[Place], products: set[Name], notes: Notes
) -> Iterator[Fact]:
    """Settle whether a throughput or a holding capacity in a product's row is for it alone.

    One figure is for all products together if each of the site's rows repeats it, or if it stands
    beside a supply or a demand. Otherwise it is for that product.
    """
    products_of: defaultdict[int, set[Name]] = defaultdict(set)
    with_amounts = set()
    limits: defaultdict[tuple[int, str, Name], list[Fact]] = defaultdict(list)
    for fact in facts:
        if fact.product is not None:
            products_of[fact.site].add(fact.product)
        if fact.column in ("supply", "demand") and fact.value:
            with_amounts.add((fact.site, fact.product))
        if fact.column in SHARED_LIMITS:
            limits[fact.site, fact.column, fact.period].append(fact)
        else:
            yield fact

    for (site, column, _), own in limits.items():
        named, alone = {fact.product for fact in own}, SHARED_LIMITS[column]
        if len(products) < 2 or named == {None}:
            is_shared = named <= {None, *products}
        elif len({fact.value for fact in own}) > 1:
            is_shared = False
        elif len(named) > 1 and named - {None} == products_of[site]:
            is_shared = True
        else:
            is_shared = None not in named and all((site, x) in with_amounts for x in named)
            if None not in named:
                said = f"the {column} of {sites[site].name} stands in the row of {own[0].product}"
                taken = "all products together" if is_shared else "that product alone"
                notes.guess(
                    own[0].where,
                    f"{said}, and is taken as for {taken}; a row with no product is always for "
                    f"all, and the column {alone!r} is always for one",
                )
        for fact in own:
            if is_shared:
                yield fact._replace(product=None)
            else:
                yield fact if fact.product is None else fact._replace(column=alone)


def _checked(fact: Fact, name: Name, products: set[Name], periods: Sequence[Name]) -> Fact:
    """The fact in its plain form, if it is sound."""
    told, column = f"the {fact.column} of {name}", fact.column
    if fact.product is not None and fact.product not in products:
        raise InputError(f"{told} is of {fact.product}, which no place supplies or demands")
    if fact.period is not None and fact.period not in periods:
        raise InputError(f"{told}: {unknown('period', fact.period, periods)}")
    if column == "open":
        fact = fact._replace(value=as_yes_or_no(fact.value))
    if is_of_whole_site(column):
        return fact._replace(product=None, period=None)
    if column == "rule":
        return fact._replace(value=as_rule(fact.value))
    if column in _OF_ONE_PRODUCT and products and fact.product is None and fact.value:
        raise InputError(f"{told} names no product, and amounts are for each product")
    if column in _NEVER_NEGATIVE and fact.value < 0:
        raise InputError(f"{told} is negative ({lossless(fact.value)})")
    if column == "priority" and (fact.value < 0 or fact.value % 1):
        raise InputError(f"{told} is {lossless(fact.value)}; a tier is a whole number, 1 first")
    if column == "opening stock" and periods and fact.value:
        if fact.period not in (None, periods[0]):
            raise InputError(
                f"{told} is given for {fact.period}, but it is what the place holds at the start "
                f"of {periods[0]}; goods that come later are a supply"
            )
        return fact._replace(period=periods[0])
    return fact


def _note_amounts_of_every_period(
    stated: Mapping[tuple[int, Name, Name], Mapping[str, Fact]],
    sites: Sequence[Place],
    notes: Notes,
) -> None:
    for kind in ("supply", "demand"):
        found = [x[kind] for (_, _, period), x in stated.items() if period is None and kind in x]
        if found := [fact for fact in found if fact.value]:
            names = listed(dict.fromkeys(sites[fact.site].name for fact in found), most=4)
            said = f"the {kind} of {names} has no period, so it is taken anew in each period"
            notes.guess(found[0].where, said)


def _place(
    site: Place, product: Name, period: Name, facts: Mapping[str, Fact], transship: bool
) -> Place:
    terms = {column: fact.value for column, fact in facts.items()}
    kind, rule = terms.pop("kind", site.kind), terms.pop("rule", site.rule)
    if "open" in terms:
        site = replace(site, open=terms.pop("open"))
    demand, supply = terms.pop("demand", None), terms.pop("supply", None)
    need = ratio((demand or 0) - (supply or 0) - site.balance)
    role = role_of(need) if transship else site.role
    if (supply, demand) == (None, None) and (product, period) != (None, None):
        rule = None  # it is on an amount, and this product or period has none
    if role == "hub" and rule == ">=":  # at least nothing: the place has no limit
        role = site.role if supply is None else "origin"
        role = role if demand is None else "destination"
    if supply and demand:
        _refuse_terms_of_one_end(site, facts)
    amount = max(need, -need)
    if period is not None and not amount:
        terms.pop("minimum", None)
    if role != "hub" and terms.get("minimum", 0) > amount:
        raise InputError(
            f"{facts['minimum'].where}: the minimum of {site.name} is "
            f"{readable(terms['minimum'])}, which is above its "
            f"{'supply' if role == 'origin' else 'demand'} of {readable(amount)}"
        )
    place = replace(site, role=role, amount=amount, product=product, period=period)
    if kind is not None or rule is not None or site.rule is not None:
        place = replace(place, kind=kind, rule=None if role == "hub" else rule)
    return place.with_terms(terms)


def _refuse_terms_of_one_end(site: Place, facts: Mapping[str, Fact]) -> None:
    """Only the difference of a place's supply and demand is kept, which would hide these."""
    for column, fact in facts.items():
        if column == "rule" or (column.startswith("production ") and fact.value):
            raise InputError(
                f"{fact.where}: {site.name} has both a supply and a demand, so its {column} "
                "cannot be taken; give the two ends different names, and a lane between them"
            )
