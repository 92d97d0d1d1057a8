"""The sites, places and lanes that the page needs to work out what follows from a plan.

The page numbers the places by product, then period, then site. An *arc* is a leg that some plan on
the page uses. Amounts are whole numbers of one small unit, in text.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from motp_graph.model.column import amounts_denominator
from motp_graph.model.numbers import Exact
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import CHARGES, split_column
from motp_graph.model.tables.rate_card import vehicle_sizes
from motp_graph.present.layout.emphasis import rank_names, site_ranks
from motp_graph.present.layout.site_graph import SiteGraph
from motp_graph.present.style import mode_looks, place_name


class _Bound(NamedTuple):
    kind: str
    subject: int  # a site, or for a fleet a mode
    product: Name
    period: Name
    limit: Exact


class PageNetwork:
    def __init__(self, model: Model, legs: Sequence[int]) -> None:
        self._model, self._legs = model, legs
        self._rows: list[int] = model.place_rows.ravel().tolist()
        self._lanes: list[int] = np.unique(model.lane_of_leg[list(legs)]).tolist()
        self._loads = vehicle_sizes(model)
        self.place_numbers: list[int] = np.argsort(self._rows).tolist()  # by the model's row

    def amounts(self) -> list[Exact]:
        """Every amount in the data, for choosing a unit in which all are whole."""
        model = self._model
        amounts = [x for place in model.places for x in (place.amount, place.opening_stock)]
        for lane in self._lanes:
            amounts += [model.lanes.capacity_of(lane) or 0, self._loads.get(lane, 0)]
        return amounts + [bound.limit for bound in self._bounds]

    def data(self, unit: int) -> dict[str, Any]:
        model, numbers = self._model, self.place_numbers
        places, lanes, legs = [model.places[row] for row in self._rows], model.lanes, model.legs
        site_graph = SiteGraph.of(model)
        ranks = site_ranks(site_graph)
        products, periods = (
            {name: at for at, name in enumerate(names)} for names in (model.products, model.periods)
        )
        lane_numbers = {lane: at for at, lane in enumerate(self._lanes)}

        def whole(amount: Exact | None) -> str | None:
            return None if amount is None else str(int(amount * unit))

        return {
            "modes": [
                {"name": place_name(mode), "colour": look.colour, "dashes": look.dashes}
                for mode, look in zip(model.mode_names, mode_looks(model.mode_names), strict=True)
            ],
            "products": list(map(place_name, model.products)),
            "periods": list(map(place_name, model.periods)),
            "hasHubs": model.transship,
            "sites": [
                {"name": place_name(site.name), "role": site.role, "rank": rank}
                for site, rank in zip(model.sites, ranks, strict=True)
            ],
            "rankNames": rank_names(site_graph, ranks),
            "roles": "".join(place.role[0] for place in places),
            "balances": [whole(place.balance) for place in places],
            "openingStock": [
                [at, whole(x.opening_stock)] for at, x in enumerate(places) if x.opening_stock
            ],
            "keepsStock": any(holding.next_row is not None for holding in model.holdings),
            "lastHoldings": [numbers[x.row] for x in model.holdings if x.next_row is None],
            "statedLanes": [
                [lanes.modes.item(x), whole(lanes.capacity_of(x)), whole(self._loads.get(x))]
                for x in self._lanes
            ],
            "laneValues": [
                _over_one_unit([lanes.values[name][lane] for lane in self._lanes])
                for name in model.measures
            ],
            "arcs": [
                [
                    numbers[legs.tails[row]],
                    numbers[legs.heads[row]],
                    lane_numbers[model.lane_of_leg.item(row)],
                ]
                for row in self._legs
            ],
            "bounds": [
                [kind, subject, products.get(product), periods.get(period, 0), whole(limit)]
                for kind, subject, product, period, limit in self._bounds
            ],
            "charges": [
                {
                    "kind": kind,
                    "axis": model.measures.index(measure),
                    **_over_one_unit([place.charge(kind, measure) for place in places]),
                }
                for kind, measure in map(split_column, model.term_columns)
                if kind in CHARGES and kind != "fixed"  # a design pays that
            ],
        }

    @cached_property
    def _bounds(self) -> list[_Bound]:
        return [*self._shared_bounds(), *self._own_holding_capacities()]

    def _shared_bounds(self) -> Iterator[_Bound]:
        model = self._model
        for bounds in model.shared_bounds:
            if bounds.is_of_lanes:
                continue
            for row, within, limit in zip(
                bounds.subjects, bounds.within, bounds.limits, strict=True
            ):
                subject = row if bounds.kind == "fleet" else model.site_of_place.item(row)
                yield _Bound(
                    bounds.kind, subject, within.get("product"), within.get("period"), limit
                )

    def _own_holding_capacities(self) -> Iterator[_Bound]:
        model = self._model
        for row, next_row, capacity in model.holdings:
            if next_row is not None and capacity is not None:
                place, site = model.places[row], model.site_of_place.item(row)
                yield _Bound("holding capacity", site, place.product, place.period, capacity)


def _over_one_unit(values: Sequence[Exact]) -> dict[str, Any]:
    unit = amounts_denominator(values)
    return {"unit": str(unit), "values": [str(int(value * unit)) for value in values]}
