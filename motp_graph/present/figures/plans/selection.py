"""The part of a plan that fits in a picture."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from motp_graph.model.column import Indices
from motp_graph.model.numbers import Exact, ratio
from motp_graph.present.figures.drawing.arcs import Arc
from motp_graph.present.figures.plans.plan_view import PlanView
from motp_graph.present.style import Style


@dataclass(frozen=True, eq=False)
class Selection:
    """The arcs and places of a view that are drawn. Places are numbered as the model's sites."""

    view: PlanView
    arcs: list[Arc]
    places: list[int]

    @staticmethod
    def main_part(view: PlanView, most_of_a_role: int, most_arcs: int) -> "Selection":
        roles = [site.role for site in view.plan.model.sites]
        fits = max(Counter(roles).values()) <= most_of_a_role
        places = set(range(len(roles))) if fits else set()
        counts = Counter[str]()
        arcs: list[Arc] = []
        for arc in view.arcs:
            more = counts + Counter(roles[end] for end in {arc.tail, arc.head} - places)
            if max(more.values(), default=0) <= most_of_a_role:
                places |= {arc.tail, arc.head}
                counts = more
                arcs.append(arc)
            if len(arcs) == most_arcs:
                break
        return Selection(view, arcs, sorted(places))

    @property
    def share(self) -> Exact:
        """The share of the amount on all lanes that the selected arcs carry."""
        whole = sum(arc.amount for arc in self.view.arcs)
        return ratio(sum(arc.amount for arc in self.arcs), whole) if whole else 1

    def unused_lanes(self) -> Indices:
        """The ends of each lane between these places that carries nothing."""
        lanes, used = self.view.plan.model.lanes, [lane for lane, _ in self.view.legs]
        ends = np.delete(np.column_stack([lanes.tails, lanes.heads]), used, 0)
        return ends[np.isin(ends, self.places).all(axis=1)]

    def caption(self) -> list[str]:
        """Sentences on which periods are drawn, and on what is left out."""
        said, count = self.view.scope(), len(self.view.arcs)
        if len(self.arcs) < count:
            said.append(
                f"The main {len(self.arcs):,} of {count:,} shipments, with "
                f"{Style().share(self.share)} of the amount."
            )
        if missing := len(self.view.marks) - len(self.places):
            said.append(f"Places left out: {missing:,}.")
            if left := self.view.left_over_phrase():
                said.append(f"In all, {left}.")
        return said
