"""The part of a plan that fits in a picture, and the remarks on its places."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from motp_graph.model.column import Indices
from motp_graph.model.numbers import Exact, ratio, readable
from motp_graph.model.plan import PlanData
from motp_graph.model.tables.names import NO_MODE, Name
from motp_graph.present.figures.drawing.arcs import Arc
from motp_graph.present.figures.drawing.marks import Mark, State
from motp_graph.present.style import Style, mode_looks, place_name


def shipments(plan: PlanData) -> list[Arc]:
    """An arc between sites for each used lane, the largest first."""
    model, legs, site_of = plan.model, plan.model.legs, plan.model.site_of_place
    looks = mode_looks(model.mode_names)
    # With one mode, colour is free to show the product.
    by_product = mode_looks(model.products) if len(looks) == 1 else []
    arcs = []
    for row, amount in sorted(plan.amounts.items(), key=lambda item: -item[1]):
        mode = legs.modes.item(row)
        goods = model.places[legs.tails[row]].product
        product = 0 if legs.products is None else legs.products.item(row)
        name = goods if by_product else model.mode_names[mode]
        arcs.append(
            Arc(
                gid=f"lane-{row}",
                tail=site_of.item(legs.tails[row]),
                head=site_of.item(legs.heads[row]),
                amount=amount,
                label=_of_product(amount, goods),
                look=by_product[product] if by_product else looks[mode],
                key=(product if by_product else mode, "" if name == NO_MODE else str(name)),
                is_full=plan.is_full(row),
                product_marker=None if goods is None or by_product else (product, str(goods)),
            )
        )
    return arcs


@dataclass(frozen=True, eq=False)
class Selection:
    """The arcs and places of a plan that are drawn. Places are numbered as the model's sites."""

    plan: PlanData
    arcs: list[Arc]
    places: list[int]

    @staticmethod
    def main_part(plan: PlanData, most_of_a_role: int, most_arcs: int) -> "Selection":
        roles = [site.role for site in plan.model.sites]
        fits = max(Counter(roles).values()) <= most_of_a_role
        places = set(range(len(roles))) if fits else set()
        counts = Counter[str]()
        arcs: list[Arc] = []
        for arc in shipments(plan):
            more = counts + Counter(roles[end] for end in {arc.tail, arc.head} - places)
            if max(more.values(), default=0) <= most_of_a_role:
                places |= {arc.tail, arc.head}
                counts = more
                arcs.append(arc)
            if len(arcs) == most_arcs:
                break
        return Selection(plan, arcs, sorted(places))

    @property
    def share(self) -> Exact:
        """The share of the amount on all lanes that the selected arcs carry."""
        whole = sum(self.plan.amounts.values())
        return ratio(sum(arc.amount for arc in self.arcs), whole) if whole else 1

    def unused_lanes(self) -> Indices:
        """The ends of each lane between these places that carries nothing."""
        lanes = self.plan.model.lanes
        ends = np.delete(np.column_stack([lanes.tails, lanes.heads]), list(self.plan.by_lane), 0)
        return ends[np.isin(ends, self.places).all(axis=1)]

    def left_over(self, site: int) -> dict[Name, Exact]:
        """Return a site's unused supply by product. Unmet demand is negative."""
        model = self.plan.model
        rows = model.place_rows[:, site].tolist()
        left_over = (
            (model.places[x], model.places[x].balance - self.plan.net_outflows[x]) for x in rows
        )
        return {place.product: left for place, left in left_over if left * place.balance > 0}

    def mark(self, site: int) -> Mark:
        place, left_over = self.plan.model.sites[site], self.left_over(site)
        remarks = [
            f"{_of_product(max(left, -left), product)} {'unused' if left > 0 else 'unmet'}"
            for product, left in left_over.items()
        ]
        states: set[State] = {
            "unused supply" if x > 0 else "unmet demand" for x in left_over.values()
        }
        if (most := place.throughput) and self._arrivals[site] == most:
            remarks.append(f"full at {readable(most)}")
            states.add("at its throughput")
        return Mark(place_name(place.name), place.role, place.amount, ", ".join(remarks), states)

    @cached_property
    def _arrivals(self) -> dict[int, Exact]:
        model = self.plan.model
        arrivals: dict[int, Exact] = dict.fromkeys(range(len(model.sites)), 0)
        for place, amount in self.plan.arrivals.items():
            arrivals[model.site_of_place.item(place)] += amount
        return arrivals

    def omissions(self) -> list[str]:
        model, count = self.plan.model, len(self.plan.amounts)
        said = []
        if len(self.arcs) < count:
            said.append(
                f"The main {len(self.arcs):,} of {count:,} shipments, with "
                f"{Style().share(self.share)} of the amount."
            )
        if missing := len(model.sites) - len(self.places):
            said.append(f"Places left out: {missing:,}.")
            totals = {"unused": model.balance.unused, "unmet": model.balance.unmet}
            left = " and ".join(f"{readable(x)} {kind}" for kind, x in totals.items() if x)
            if left:
                said.append(f"In all, {left}.")
        return said


def _of_product(amount: Exact, product: Name) -> str:
    return readable(amount) + ("" if product is None else f" {product}")
