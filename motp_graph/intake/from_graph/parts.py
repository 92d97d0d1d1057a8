"""The periods of a graph, and the figures of its nodes that are by product or by period."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from motp_graph.intake.from_graph.nodes import as_list, nested
from motp_graph.intake.notes import Notes, Part
from motp_graph.intake.wording.periods import month_in
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.language.words import listed
from motp_graph.model.tables.names import DiGraph, Name, plain_name

_SAY_PERIODS = "list the periods in the graph's attribute 'periods'"


class Parts:
    """Tells the products from the periods among the keys of a node's figure."""

    def __init__(self, periods: Sequence[Name] | None) -> None:
        self.periods = list(periods or ())
        self.are_stated = periods is not None  # even as none, which `to_networkx` may say
        self._by_text = {str(period): period for period in self.periods}  # as GraphML has them

    def figures(self, cell: Any) -> Iterator[tuple[Name, Name, Any]]:
        """Each product, period and figure. None stands for all of them."""
        if not isinstance(cell, Mapping):
            yield None, None, cell
            return
        for key, figure in cell.items():
            if not isinstance(figure, Mapping):
                yield *self._product_and_period(plain_name(key)), figure
                continue
            for inner, each in figure.items():
                yield *self._in_either_order(plain_name(key), plain_name(inner)), each

    def has_period(self, key: Name) -> bool:
        return self._product_and_period(plain_name(key))[1] is not None

    def _product_and_period(self, key: Name) -> tuple[Name, Name]:
        if (period := self._period(key)) is not None:
            return None, period
        if isinstance(key, tuple) and len(key) == 2 and self._period(key[1]) is not None:
            return key[0], self._period(key[1])
        if isinstance(key, str) and ":" in key:  # as in "demand:flour:Jan"
            for text, period in self._by_text.items():
                if key.endswith(f":{text}"):
                    return key.removesuffix(f":{text}"), period
        return key, None

    def _in_either_order(self, outer: Name, inner: Name) -> tuple[Name, Name]:
        for product, key in ((outer, inner), (inner, outer)):
            if (period := self._period(key)) is not None:
                return product, period
        if not self.periods:
            raise InputError(f"it is a dict of dicts; if that is by period too, {_SAY_PERIODS}")
        raise unknown("period", inner, self.periods)

    def _period(self, key: Name) -> Name:
        return self._by_text.get(str(key))

    def products(self, cells: Iterable[Any]) -> list[Name]:
        """The products that these amounts are for."""
        keys = [(product, period) for cell in cells for product, period, _ in self.figures(cell)]
        products = list(dict.fromkeys(product for product, _ in keys if product is not None))
        if products and any(product is None and period is not None for product, period in keys):
            raise InputError(
                "some amounts are by period alone, and others name a product: "
                f"{unknown('period', products[0], self.periods)}"
            )
        return products


def parts_of(
    graph: DiGraph,
    given: Iterable[Name] | None,
    nodes: Iterable[Mapping[Any, Any]],
    notes: Notes,
    source: str,
) -> Parts:
    """The graph's own "periods" may be another program's, so a node must be keyed by them."""
    if given is not None:
        return _checked(Parts(_names(given)))
    own = nested(graph.graph, "periods".__eq__).get("periods")
    if not np.iterable(own):
        return Parts(None)
    parts = Parts(_names((as_list(own) or own) if isinstance(own, Mapping) else own))
    cells = [cell for data in nodes for cell in data.values() if isinstance(cell, Mapping)]
    cells += [inner for cell in cells for inner in cell.values() if isinstance(inner, Mapping)]
    if parts.periods and not any(parts.has_period(key) for cell in cells for key in cell):
        notes.left_out.append(Part("the graph's 'periods'", source, "no node has a figure by them"))
        return Parts(None)
    return _checked(parts)


def _names(periods: Any) -> list[Name]:
    if isinstance(periods, str):
        periods = [name.strip() for name in periods.split(",") if name.strip()]
    if not np.iterable(periods):
        raise InputError(f"the periods must be a list of names, not {periods!r}")
    return list(map(plain_name, periods))


def _checked(parts: Parts) -> Parts:
    if None in parts.periods or len(set(map(str, parts.periods))) < len(parts.periods):
        raise InputError("each of the periods must have a name of its own")
    return parts


def note_months(products: Sequence[Name], notes: Notes, source: str) -> None:
    if products[1:] and all(month_in(str(product)) is not None for product in products):
        said = f"{listed(products, 4)} were taken as products; if they are months, {_SAY_PERIODS}"
        notes.guess(source, said)
