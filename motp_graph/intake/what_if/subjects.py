"""What a what-if is about: the ways to take some text as names of the problem."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import TypeAlias

import numpy as np

from motp_graph.model.column import Mask
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name

# Each name by what it is the name of, as in {"place": "Ayr", "period": "Mar"}.
Subject: TypeAlias = Mapping[str, Name]

OF_PLACES = frozenset({"place", "kind"})
STARTS, ENDS = ("origin", "from kind"), ("destination", "to kind")

_BETWEEN = re.compile(r"\s*(?:->|[→>.,:/-])\s*| to | by | for | in ")
_ROUTES = list(product(STARTS, ENDS))
_HEADS = [(), ("mode",), ("place",), ("kind",), *_ROUTES, *((*x, "mode") for x in _ROUTES)]
_PARTS = [(), ("product",), ("period",), ("product", "period"), ("period", "product")]
_FORMS = [(*head, *part) for head in _HEADS for part in _PARTS]
_MOST_NAMES = max(map(len, _FORMS))


class Names:
    """The names in a problem, by their text. A text may say what it names, as "period 3" does."""

    def __init__(self, model: Model) -> None:
        kinds = list(dict.fromkeys(x.kind for x in model.sites if x.kind is not None))
        known: dict[str, Iterable[Name]] = {
            "mode": model.mode_names,
            "place": [site.name for site in model.sites],
            "product": model.products,
            "period": model.periods,
            **dict.fromkeys(("kind", "from kind", "to kind"), kinds),
        }
        for end in ("origin", "destination"):
            known[end] = [x.name for x in model.sites if model.transship or x.role == end]
        self._spelled = {sort: {str(x): x for x in names} for sort, names in known.items()}

    def readings(self, what: str | tuple[Name, ...]) -> list[Subject]:
        """Each way to take it. A name may itself have a dot or a dash in it."""
        found: list[Subject] = []
        for parts in _every_split(what):
            for form in (form for form in _FORMS if len(form) == len(parts)):
                names = list(map(self._named, form, parts))
                if None not in names:
                    found.append(dict(zip(form, names, strict=True)))
        if not found and isinstance(what, str):
            end, _, text = what.partition(" ")
            if end in ("origin", "destination") and text in self._spelled[end]:
                found.append({end: self._spelled[end][text]})
        return found

    def _named(self, sort: str, text: str) -> Name:
        spelled = self._spelled[sort]
        for own in (text, text.removeprefix(f"{sort.split()[-1]} ")):
            if own in spelled:
                return spelled[own]
        if sort == "period" or sort.endswith("kind"):
            return self._loosely_named(sort, text)
        return None

    def _loosely_named(self, sort: str, text: str) -> Name:
        """A period or a kind in any case, or a kind in the plural; unless it is another name."""
        if any(text in each for each in self._spelled.values()):
            return None
        loose = {own.casefold(): name for own, name in self._spelled[sort].items()}
        if sort != "period":
            loose = {f"{own}s": name for own, name in loose.items()} | loose
        return loose.get(text.casefold())

    def not_found(self, what: str | tuple[Name, ...], sorts: str) -> InputError:
        """The error for a text with no reading. `sorts` says what it could have named."""
        every = {text: None for each in self._spelled.values() for text in each if text}
        nearest = max(_every_split(what), key=lambda parts: sum(x in every for x in parts))
        for part in nearest:
            if part not in every:
                return unknown(sorts, part, every)
        return InputError(
            "a lane is origin>destination and then any mode; a product and a period come last"
        )


def _every_split(what: str | tuple[Name, ...]) -> list[tuple[str, ...]]:
    if isinstance(what, tuple):
        return [tuple(map(str, what))]
    return list(_splits(what, _MOST_NAMES)) if what else [()]


def _splits(text: str, most: int) -> Iterator[tuple[str, ...]]:
    yield (text,)
    if most == 1:
        return
    for gap in list(_BETWEEN.finditer(text))[:12]:
        yield from ((text[: gap.start()], *rest) for rest in _splits(text[gap.end() :], most - 1))


def described(subject: Subject) -> str:
    return " with ".join(f"the {sort} {name}" for sort, name in subject.items())


def two_readings(subjects: Iterable[Subject]) -> InputError:
    first, *others = subjects
    message = f"it could name {' or '.join(map(described, [first, *others]))}"
    if len(first) == 1:
        ((sort, name),) = first.items()
        message += f"; say which, as in '{sort} {name}'"
    return InputError(message)


def chosen_sites(model: Model, subject: Subject) -> Mask:
    """For each site, whether it has the name and the kind that the subject gives."""
    is_chosen = np.ones(len(model.sites), bool)
    for sort, name in subject.items():
        if sort.endswith("kind"):
            is_chosen &= [site.kind == name for site in model.sites]
        elif sort in ("place", "origin", "destination"):
            is_chosen &= [site.name == name for site in model.sites]
        if sort in ("origin", "destination") and not model.transship:
            is_chosen &= [site.role == sort for site in model.sites]
    return is_chosen


def chosen_lanes(model: Model, subject: Subject) -> Mask:
    lanes = model.lanes
    is_chosen = np.ones(len(lanes), bool)
    for sort, name in subject.items():
        if sort == "period":
            raise InputError(f"a lane is the same in every period, so {name} has none of its own")
        if sort == "mode":
            is_chosen &= lanes.modes == lanes.mode_names.index(name)
        elif sort == "product":
            is_chosen &= lanes.product_numbers() == model.products.index(name)
        else:
            ends = lanes.tails if sort in STARTS else lanes.heads
            is_chosen &= chosen_sites(model, {sort: name})[ends]
    if not is_chosen.any():
        message = f"no lane has {described(subject)}" if subject else "there are no lanes"
        if "product" in subject:
            message += "; one that carries every product has the same figures for all"
        raise InputError(message)
    return is_chosen
