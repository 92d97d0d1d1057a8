"""The kinds of figure that could change an answer, and what it means to leave each one out."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    GAINS,
    MEASURES,
    meaning_of,
    mentions,
    words,
)
from motp_graph.model.units import GOODS, spellings_of, units_spelled

_PER = r"(\b(per|pro|por|par|je|each)|/) ?(\w+[ ·-])?"
_PRICE = r"(cost|price|rate|fee|charge)s?"
_VEHICLE = r"(truck|vehicle|lorry|wagon|container|trailer|van)"


class Kind(NamedTuple):
    name: str
    pattern: str  # found in a label that is in lower case, and has no accents
    meaning: str
    meanings: tuple[str, ...] = ()  # any word of the vocabulary for these counts too


# The first kind that fits a label is its kind.
KINDS = (
    Kind(
        "fixed cost",
        r"\b(fix(ed|es?|[ao]s?)?(kosten)?|fij[ao]s?|fiss[io]|rent(al)?|lease|overheads?|set ?up|"
        rf"capex|investment|miete|alquiler|loyer|(opening|start ?up|one off) {_PRICE})\b|"
        r"cost (to|of) (open|build)",
        "it is not counted, so the plan may use a place or lane that is not worth it. If it is "
        'paid once, give it as the column "fixed cost" of the origins, the hubs or the lanes',
    ),
    Kind(
        "load",
        rf"{_PER}((truck)?load|trip|shipment|{_VEHICLE})\b|{_VEHICLE} (size|load|capacity)|"
        r"^(pay)?load( size)?\b",
        "vehicles and their loads count only in a table of modes, so this one does not",
    ),
    Kind(
        "rate",
        rf"{_PER}t?(km|kilomet\w+|miles?)\b|\bspeed\b|\bmph\b|\bkm/h",
        "the lanes are not priced or timed by their distance at this rate, so the totals lack it "
        "unless each lane's own figures include it",
    ),
    Kind(
        "production cost",
        rf"\b(prod\w*|manufactur\w+|mfg|making|purchas\w+|buying|procurement|material|sourcing) "
        rf"{_PRICE}|(produktions|herstell|einkaufs)\w*(kosten|preis)|de (produc|compra)|d'achat",
        "this cost of making or buying the goods is not counted, so the plan may draw on a dearer "
        'origin. Give it as the column "production cost" of the origins',
    ),
    Kind(
        "stock",
        r"\b(holding|inventory|(opening|closing|safety|initial) stock|storage capacity)\b",
        "the plan takes no account of it; stock is kept only between periods, at a place with a "
        '"holding cost" or a "holding capacity"',
    ),
    Kind(
        "lead",
        r"^lead( periods?)?$",
        "the plan is for one period, and all goods arrive within it",
    ),
    Kind(
        "period",
        r"^((planning|time|delivery|order|due|ship) )?(period[eo]?|month|week|year|quarter|date|"
        r"day|season|monat|woche|jahr|mes|mois|semana|semaine|fecha|datum)( (id|no|number))?$",
        "these rows are not told apart by it, so they are planned as for one period",
    ),
    Kind(
        "order",
        r"^((sales|purchase) )?(order|invoice|po|auftrag|pedido|commande)s? ?"
        r"(id|no|nr|number|ref|line)?\W*$",
        "the demands do not include these orders",
    ),
    Kind(
        "rule",
        r"^(rule|sign|sense|relation|constraint( type)?)$",
        "the signs are not applied: no place sends more than its supply, or gets more than its "
        "demand",
    ),
    Kind(
        "loss",
        r"\b(loss(es)?|yield|spoilage|shrinkage|waste)\b",
        "no goods are lost on the way, so all that is sent arrives",
    ),
    Kind(
        "price",
        r"\b(prices?|preis|precio|prix|margin)\b",
        "a price is not counted, so it has no say in which places are served or drawn on",
        GAINS,
    ),
    Kind(
        "cost",
        r"\b(tolls?|tax(es)?|dut(y|ies)|fees?|(sur)?charges?|discount|penalty|handling)\b|kosten\b",
        "this cost is not in the totals, so another plan may be cheaper",
        ("cost",),
    ),
    Kind(
        "minimum",
        r"\bat least\b|\bmoq\b|\bmindest|\bminim[oa]\b",
        "this minimum is not applied, so the plan may fall below it",
        ("minimum",),
    ),
    Kind(
        "capacity",
        r"\b(limit\w*|at most|quota|budget|throughput|maxim[oa])\b|kapazitat",
        "this limit is not applied, so the plan may exceed it",
        ("capacity",),
    ),
    Kind("amount", "", "these amounts are not among the supplies and demands", AMOUNTS),
)
KIND_NAMED = {kind.name: kind for kind in KINDS}
MONEY = ("fixed cost", "production cost", "rate", "price", "cost")

_RESULT = re.compile(
    r"\b(results?|solution|solved|answers?|optimal|optimum|allocat\w+|ergebnis\w*|losung|"
    r"resultados?|resultats?|solucion|solucao)\b"
)
_OUTCOME = re.compile(
    r"\b(used|unused|(un)?met|shipped|sent|received|delivered|satisfied|fulfilled|slack)\b"
)
_COUNTS = {"unit", "weight", "trip", "tonnage", "moved", "delivered", "sent", "count", "gewicht"}


def plain_label(label: str) -> str:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|[_\-\s]+", " ", label[:200])
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold())).strip()


@lru_cache(4096)
def kind_of_figure(label: str) -> Kind | None:
    text = plain_label(label)
    for kind in KINDS:
        if (kind.pattern and re.search(kind.pattern, text)) or mentions(label, *kind.meanings):
            return kind
    return None


def is_kind(label: str, *names: str) -> bool:
    kind = kind_of_figure(label)
    return kind is not None and kind.name in names


def speaks_of_results(title: str) -> bool:
    return _RESULT.search(plain_label(title)) is not None


def is_outcome(label: str) -> bool:
    """Whether a header says what a plan did, as "Supply used" does."""
    return speaks_of_results(label) or _OUTCOME.search(plain_label(label)) is not None


def counts_goods(label: str) -> bool:
    """Whether a header is of amounts, as "Tonnes" and "Freight (kg)" are, but "€/t" is not."""
    text = plain_label(label)
    tokens = re.findall(r"\w+|\S", text)
    is_money = any(token in tokens for token in spellings_of(("money",)) if token != "pounds")
    is_measure = (meaning_of(label) or ("",))[0] in MEASURES and words(label) != ("freight",)
    if is_money or is_measure or re.search(_PER, text):
        return False
    has_unit = any(units_spelled(token, GOODS) for token in tokens)
    return has_unit or mentions(label, "amount", *AMOUNTS) or not _COUNTS.isdisjoint(words(label))
