"""The meanings of the words in a header, a title or the name of an attribute.

The reader relies first on the shape of a table and on the names that tables share. Words settle
only what is left. So the lists are short: they have the everyday English names, and the most usual
name in some other languages.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import lru_cache

from motp_graph.model.units import (
    AMOUNT,
    GOODS,
    USUAL_SPELLINGS,
    Kinds,
    clear_spellings_of,
    units_spelled,
)


def _phrases(text: str) -> tuple[str, ...]:
    return tuple(" ".join(words(phrase)) for phrase in text.split(", "))


@lru_cache(1 << 17)
def words(label: str) -> tuple[str, ...]:
    """Split a label into words: in lower case, in the singular, and without accents or brackets."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", label[:200]))
    text = unicodedata.normalize("NFD", re.sub(r"\(.*?\)|\[.*?\]", " ", text).casefold())
    found = re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f]", "", text))
    return tuple(word.removesuffix("s") or word for word in found)


SYNONYMS = {
    "origin": _phrases(
        "origin, from, source, plant, factory, factories, supplier, orig, src, ship from, tail, "
        "start, origen, origem, origine, von, quelle"
    ),
    "destination": _phrases(
        "destination, to, market, customer, target, sink, store, dest, dst, ship to, head, "
        "end, destino, nach, ziel, client, cliente"
    ),
    "mode": _phrases("mode, transport, mode transport, vehicle, carrier, conveyance, modo"),
    "cost": _phrases(
        "cost, price, rate, freight, tariff, fare, costo, coste, custo, coût, kosten, koszt, "
        "biaya, maliyet, стоимость, 运费, 成本"
    ),
    "profit": _phrases("profit, lucro, beneficio, ganancia, bénéfice, gewinn, zysk, прибыль, 利润"),
    "revenue": _phrases("revenue, ingreso, receita, recette, erlös, выручка"),
    "time": _phrases(
        "time, duration, day, hour, minute, transit, lead time, tiempo, tempo, temps, zeit, время"
    ),
    "co2": _phrases("co2, co2e, emission, carbon"),
    "distance": _phrases("distance, dist, km, mile, distancia, entfernung"),
    "capacity": _phrases(
        "capacity, capacities, cap, maximum, max, max capacity, upper, upper bound, upper limit, "
        "capacidad, capacidade, capacité, capacità, kapazität, kapasitas, kapasite"
    ),
    "minimum": _phrases("minimum, min, lower, lower bound, lower limit, low"),
    "supply": _phrases(
        "supply, supplies, available, availability, stock, production, oferta, offre, offerta, "
        "angebot, aanbod, podaż, arz, запасы, 供应量, 产量"
    ),
    "demand": _phrases(
        "demand, requirement, required, need, needed, demanda, demande, domanda, bedarf, "
        "nachfrage, vraag, popyt, permintaan, talep, спрос, потребности, 需求量, 销量"
    ),
    "place": _phrases("place, name, node, location, site, city, warehouse, depot, hub"),
    "amount": _phrases("amount, quantity, qty, flow, shipped, shipment, volume, cantidad, menge"),
    "latitude": _phrases("latitude, lat"),
    "longitude": _phrases("longitude, lon, long, lng"),
    "x": ("x",),
    "y": ("y",),
}
PRODUCT = _phrases(
    "product, commodity, good, item, sku, material, producto, produto, produit, produkt"
)
_TERMS = {
    "throughput": _phrases("throughput, max throughput, throughput capacity, throughput limit"),
    "priority": _phrases("priority, tier, priority tier"),
    "deadline": _phrases("deadline"),
    "production": _phrases(
        "production, prod, manufacturing, mfg, making, purchase, purchasing, procurement, sourcing"
    ),
    "handling": _phrases("handling"),
    "shortage": _phrases("shortage, unmet, unmet demand, stockout, shortfall"),
    "storage": _phrases("storage, holding, unused, unused supply"),
}
_PRODUCTION_COST = re.compile(
    r"(produktions|herstell)kosten|(cost[eo]?|custo|cout) (de|of) produ\w+"
)
GAINS = ("profit", "revenue")
MEASURES = ("cost", "time", "co2", "distance", *GAINS)
BOUNDS = ("capacity", "minimum")
ENDS = ("origin", "destination")
AMOUNTS = ("supply", "demand")

# The kinds of unit that a value with each meaning can have.
UNIT_KINDS: dict[str, Kinds] = {
    **dict.fromkeys(("cost", *GAINS), ("money",)),
    "time": ("time",),
    "distance": ("length",),
    "co2": ("mass",),
    **dict.fromkeys((AMOUNT, *AMOUNTS), GOODS),
}

# If a label matches several meanings equally well, the first in this list wins.
_SUBJECTS = (
    "latitude",
    "longitude",
    *MEASURES,
    *AMOUNTS,
    *BOUNDS,
    "amount",
    "mode",
    *ENDS,
    "place",
    "x",
    "y",
)

LOOSE = 4  # the closeness of a label that only has the word somewhere, as "weekly demand" does


def _unit_words(spellings: Iterable[str]) -> frozenset[str]:
    """Return the spellings that are one word of plain letters, in the form that `words` gives."""
    return frozenset(words(each)[0] for each in spellings if each.isascii() and each.isalpha())


# A filler is a word that does not change what a label means: "unit cost per tonne" means cost.
_FILLERS = _unit_words(USUAL_SPELLINGS).union(
    _phrases(
        "per, unit, in, of, name, id, code, city, location, shipping, transport, transportation, "
        "freight, transit, travel, delivery, lane"
    )
)
# Any other unit is a filler only for a meaning that can have it: "cost SEK", but not "max SEK".
_OWN_UNITS = {
    meaning: _unit_words(clear_spellings_of(kinds)) for meaning, kinds in UNIT_KINDS.items()
}
_TERM_FILLERS = _FILLERS | _OWN_UNITS["time"] | _OWN_UNITS[AMOUNT] | {"month", "year"}
OF_SITES = _phrases(
    "site, plant, factory, factorie, warehouse, depot, facility, facilitie, dc, hub, location, "
    "origin, source, supplier, centre, center, distribution, mill, terminal"
)
OF_LANES = _phrases("lane, route, arc, link, edge, shipping, transport, transportation, freight")
_FOR_SPAN_OR_OWNER = re.compile(
    r"(?:\bper |/ ?)(?:day|week|wk|month|mo|quarter|year|yr|annum|a|period|"
    rf"{'|'.join((*OF_SITES, *OF_LANES))})\b",
    re.I,
)
_FIXED_FILLERS = _OWN_UNITS["cost"].union(
    OF_SITES,
    OF_LANES,
    _phrases(
        "annual, annualised, annualized, yearly, quarterly, monthly, weekly, daily, operating, "
        "operation, running, of, for, in, the, a, each, if, used, using, thousand, million, 000, "
        "k, m, f, i, j, fi, fj, ij, fij, matrix, table"
    ),
)
_FIXED_COST = re.compile(
    r"(fixed )?(rent|rental|lease|leasing|set ?up)( (cost|charge|fee))?|"
    r"(fixed )?(fixed|fix|opening|start ?up|one (off|time)|activation|construction|building|"
    r"installation) (cost|charge|fee|expense)|fixed( (overhead|investment( cost)?|cost open))?|"
    r"(fixed )?cost (to )?(open|opening|build|building)|fixcost|fixedcost|fixe? ?kosten|"
    r"vaste kosten|(cost[eoi]|custo|cout) (fijo|fixo|fixe|fiss[io])|biaya tetap|miete|alquiler|"
    r"loyer|固定成本|固定费用"
)
# In a longer label these words may be units or grammar, so they do not give its meaning.
_WEAK = frozenset(
    _phrases("day, hour, minute, km, mile, transit, freight, x, y, long, low, head, start, end")
)
_KNOWN = frozenset(word for each in SYNONYMS.values() for phrase in each for word in phrase.split())
_LEAST = frozenset(
    _phrases("min, minimum, minimal, minimale, minima, minimo, mindest, lower, lowest, least")
)
_MOST = frozenset({"max", "maximum", "upper"})
_CAPACITIES = frozenset(x for x in SYNONYMS["capacity"] if x.startswith(("cap", "kap")))
_PLAIN_BOUNDS = _phrases("upper bound, upper limit, lower bound, lower limit")
_INDEXED_SYMBOL = re.compile("[a-zα-ω]?(ijk?|ji|[ij])")
_TOTAL = re.compile(r"(grand |sub ?)?(totals?|sum|summe|suma|gesamt|totale?)\b.{0,12}", re.I)
_UNSEEN = re.compile("[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


def visible(text: str) -> str:
    """Remove the characters that cannot be seen, such as marks of text direction."""
    return text if text.isascii() else _UNSEEN.sub("", text)


@lru_cache(1 << 17)
def folded(name: str) -> str:
    """Return a name in lower case and without spaces, for comparing it with other names."""
    plain = name if name.isascii() else unicodedata.normalize("NFKC", visible(name))
    return "".join(plain.casefold().split())


def composed(name: str) -> str:
    """Return a name in one standard Unicode form. Some systems save é as e and an accent."""
    return unicodedata.normalize("NFC", visible(name)).strip()


def is_total(label: str) -> bool:
    return _TOTAL.fullmatch(label) is not None


def is_gain(name: str) -> bool:
    return any(closeness(name, gain) is not None for gain in GAINS) and not mentions(name, "cost")


@lru_cache(1 << 17)
def _telling_words(label: str) -> tuple[str, ...]:
    """Return the words of a label. In "Uij (upper bound)", those in the brackets count instead."""
    outer = words(label)
    for bracketed in re.findall(r"[(\[](.*?)[)\]]", unicodedata.normalize("NFKC", label[:200])):
        for inner in map(words, re.split("[,;]", bracketed)):
            if _explains(inner, outer):
                return inner
    return outer


def _explains(inner: tuple[str, ...], outer: tuple[str, ...]) -> bool:
    """Whether the words in brackets give the meaning of a label, and not a unit or a remark."""
    if " ".join(inner) in _PLAIN_BOUNDS:
        return _KNOWN.intersection(outer) <= _words_of(*BOUNDS, "amount", "x")
    symbol = "".join(outer)
    telling = _KNOWN.intersection(inner) - _WEAK
    if not symbol.startswith("l"):
        telling -= {"min"}  # It is minutes, as in "t (min)".
    if _INDEXED_SYMBOL.fullmatch(symbol):
        return bool(telling)
    # One letter may also be the name of a place, as in "A (plant)".
    is_letter = len(symbol) == 1 and symbol.isascii() and symbol.isalpha()
    return is_letter and not telling.isdisjoint(_words_of(*BOUNDS, *MEASURES))


def _words_of(*meanings: str) -> set[str]:
    return {word for each in meanings for phrase in SYNONYMS[each] for word in phrase.split()}


def _has_known_word(label: str) -> bool:
    """Whether a label has any word of the vocabulary. This rules out most place names quickly."""
    return not _KNOWN.isdisjoint(_telling_words(label))


def means(label: str, *meanings: str) -> bool:
    """Whether a label is a usual name for any of these."""
    return _has_known_word(label) and any(
        closeness(label, meaning) not in (None, LOOSE) for meaning in meanings
    )


def mentions(label: str, *meanings: str) -> bool:
    """Whether a label is a usual name for any of these, or has one among its words."""
    return _has_known_word(label) and any(
        closeness(label, meaning) is not None for meaning in meanings
    )


@lru_cache(65536)
def closeness(label: str, meaning: str) -> int | None:
    """Rank how closely a label matches a meaning. Return None if it does not match.

    For the meaning cost, "Cost" gives 0, "Unit cost" 1, "Price" 2, "Unit price" 3, and "Estimated
    cost" `LOOSE`.
    """
    if meaning == "distance" and is_money_per_unit(label):
        return None  # as in "$/mile"
    found, synonyms = _telling_words(label), SYNONYMS[meaning]

    phrase = " ".join(found)
    own_units = _OWN_UNITS.get(meaning, frozenset())
    essential = " ".join(word for word in found if word not in _FILLERS and word not in own_units)
    # Here "min" means minimum, not minutes.
    if found[:1] == ("min",) and meaning in ("amount", "supply"):
        essential = phrase
    if meaning in AMOUNTS:
        essential = re.sub(r"^(total|origin|destination|plant|market) ", "", essential)
    if meaning == "time" and not essential and {"day", "hour"} & set(found) and "per" not in found:
        essential = "day"  # as in "transit days"
    subject = found[: found.index("per")] if "per" in found else found
    is_mentioned = any(word in synonyms and word not in _WEAK for word in subject)
    if meaning == "time" and {"transit", "travel", "lead"} & set(subject):
        is_mentioned |= bool({"day", "hour", "minute"} & set(subject))
    # "Freight EUR" is a cost, but "freight tonnes" is not.
    if meaning == "cost" and found[:1] == ("freight",):
        is_mentioned |= "per" in found or not own_units.isdisjoint(found)
    tests = (phrase == meaning, essential == meaning, phrase in synonyms, essential in synonyms)
    if any(tests):
        return tests.index(True)
    return LOOSE if is_mentioned else None


def is_money_per_unit(label: str) -> bool:
    """Whether a label is only a currency for each of something, as "EUR/tkm" is."""
    currency, *rest = re.split(r"/|[ _]per[ _]", label[:200], maxsplit=1)
    return bool(rest and units_spelled(currency.strip(), ("money",)))


def is_product(label: str) -> bool:
    return " ".join(word for word in words(label) if word not in ("name", "id", "code")) in PRODUCT


@lru_cache(65536)
def term_of(label: str, measures: tuple[str, ...] = MEASURES) -> str | None:
    """Return the term of a place that a label names, such as "throughput" or "handling cost".

    "Minimum" is not a term here, because lanes have a minimum too. "Storage" or "shortage" alone is
    not one either, because textbooks give those names to a dummy place.
    """
    found = words(label)
    if _PRODUCTION_COST.fullmatch(" ".join(found)):
        return "production cost"
    if fixed := fixed_term(label, measures):
        return fixed
    for kind, phrases in _TERMS.items():
        for own in (phrase.split() for phrase in reversed(phrases)):
            for start in range(min(2, len(found))):
                if list(found[start : start + len(own)]) == own:
                    rest = [*found[:start], *found[start + len(own) :]]
                    if term := _term(kind, rest, measures):
                        return term
    return None


def fixed_term(label: str, measures: tuple[str, ...] = MEASURES) -> str | None:
    """Return "fixed cost" for "Annual rent", and "fixed co2" for "Fixed emissions".

    A figure for each unit, trip or square metre is not fixed, whatever it is called.
    """
    text = _FOR_SPAN_OR_OWNER.sub(" ", label[:200].replace("_", " "))
    if re.search(r"(?i)\bper\b|/", text):
        return None
    rest = [word for word in words(text) if word not in _FIXED_FILLERS]
    if _FIXED_COST.fullmatch(" ".join(rest)):
        return "fixed cost"
    if rest[:1] != ["fixed"]:
        return None
    for name in measures:
        is_usual = name in MEASURES and name != "cost" and means(" ".join(rest[1:]), name)
        if is_usual or words(label)[1:] == words(name):
            return f"fixed {name}"
    return None


def _term(kind: str, rest: list[str], measures: tuple[str, ...]) -> str | None:
    if kind == "production" and not {"rate", "time", "day", "hour", "freight"}.isdisjoint(
        rest[: rest.index("per")] if "per" in rest else rest
    ):
        return None  # A rate of production is a supply, and a time is seldom for each unit.
    if kind not in ("production", "handling", "shortage", "storage"):
        return kind if _TERM_FILLERS.issuperset(rest) else None
    if rest in (["penalty"], ["fee"], ["charge"]) or (not rest and kind == "handling"):
        return f"{kind} cost"
    for name in measures:
        if tuple(rest) == words(name) or (name in MEASURES and means(" ".join(rest), name)):
            return f"{kind} {name}"
    return None


def meaning_of(label: str) -> tuple[str, int] | None:
    """Return the closest meaning of a label and its closeness, or None if it has no meaning."""
    if not _has_known_word(label):
        return None
    ranks = {each: rank for each in _SUBJECTS if (rank := closeness(label, each)) is not None}
    if not ranks:
        return None
    meaning = min(ranks, key=ranks.__getitem__)
    if set(ENDS) <= ranks.keys() and re.search(r"[/\\]", label):
        return None  # "from/to" is the corner of a tableau
    if meaning in ENDS and ranks[meaning] == LOOSE:  # as in "from store" and "to plant"
        first = _telling_words(label)[0]
        meaning = next((end for end in ENDS if first in SYNONYMS[end][:3]), meaning)
    return meaning, ranks[meaning]


class Doubt(Enum):
    """Why a label that looks like a bound on the amount may be something else."""

    LEAST_CAPACITY = auto()  # "Min capacity" is most likely a minimum.
    EITHER_BOUND = auto()  # "Min/max" or "Capacity (min)"
    NO_AMOUNT = auto()  # "Max days" limits a time, not the goods.


def doubt_of(label: str) -> Doubt | None:
    """Return the doubt about a label that names a bound, if there is any."""
    meaning, rank = meaning_of(label) or ("", LOOSE)
    if meaning not in BOUNDS:
        return None
    own = set(_telling_words(label))
    # In "Max t/min" and "Max per day", the end is a period and says nothing of the bound.
    head = re.split(r"(?i)[ _]per[ _]|/(?! ?max)", unicodedata.normalize("NFKC", label[:200]))[0]
    every = set(words(re.sub(r"[][()]", " ", head)))
    if every & _LEAST and every & _MOST:
        return Doubt.EITHER_BOUND
    if every & _LEAST and own & _CAPACITIES:
        return Doubt.LEAST_CAPACITY if own & _LEAST else Doubt.EITHER_BOUND
    if rank == LOOSE or own & _CAPACITIES:
        return None
    units = [word for word in every - _LEAST if units_spelled(word, ("time", "length", "money"))]
    has_goods = any(word == "unit" or units_spelled(word, GOODS) for word in every)
    return Doubt.NO_AMOUNT if (units and not has_goods) or folded(label) == "mins" else None


def candidates(labels: Sequence[str], named: Mapping[str, str]) -> dict[str, list[int]]:
    """Return, for each meaning, the indices of the labels that match it most closely.

    A label that the user has `named` for a meaning wins over all others.
    """
    plain = [folded(label) for label in labels]
    found = {
        meaning: [at for at, label in enumerate(plain) if label == folded(name)]
        for meaning, name in named.items()
        if folded(name) in plain
    }
    taken = {at for indices in found.values() for at in indices}
    ranked: dict[str, dict[int, list[int]]] = {}
    for at, label in enumerate(labels):
        if at in taken or not (meant := meaning_of(label)):
            continue
        if (doubt := doubt_of(label)) is Doubt.LEAST_CAPACITY:
            ranked.setdefault("minimum", {}).setdefault(LOOSE - 1, []).append(at)
        elif doubt is None:
            ranked.setdefault(meant[0], {}).setdefault(meant[1], []).append(at)
    # A loose match is no bound: "Max load" may describe a vehicle or a weight band.
    for bound in BOUNDS:
        ranked.get(bound, {}).pop(LOOSE, None)
    return {meaning: ranks[min(ranks)] for meaning, ranks in ranked.items() if ranks} | found
