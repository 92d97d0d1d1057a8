"""A network, with the way back from its nodes and arcs to the model that it was made from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from motp_graph.formulation.network import Network
from motp_graph.model.column import Column
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.plans.scores import unit_scores
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import NO_MODE, UNMET, UNUSED, Lane, Name
from motp_graph.model.tables.places import Role
from motp_graph.model.weights import Weights


@dataclass(frozen=True, eq=False)
class Formulation:
    """The nodes are the model's places, and then the dummies and the inlets of split places.

    The arcs are its legs, its holdings, the split arcs, and then the dummy arcs. Each leg's minimum
    is shipped in advance, so a flow is what a leg carries above its minimum.
    """

    model: Model
    network: Network
    split_places: list[int]  # the place of each split arc
    dummy_places: list[int]  # the place of each dummy arc
    dummies: Mapping[
        tuple[Name, Role], int
    ]  # the node that each product's origins, or the rest, use

    @property
    def leg_count(self) -> int:
        return len(self.model.legs)

    @property
    def first_split_arc(self) -> int:
        return self.leg_count + len(self.model.holdings)

    @property
    def first_dummy_arc(self) -> int:
        return self.first_split_arc + len(self.split_places)

    def place_of(self, arc: int) -> int:
        """The place that a holding, a split arc or a dummy arc serves."""
        if arc < self.first_split_arc:
            return self.model.holdings[arc - self.leg_count].row
        if arc < self.first_dummy_arc:
            return self.split_places[arc - self.first_split_arc]
        return self.dummy_places[arc - self.first_dummy_arc]

    def is_excess(self, arc: int) -> bool:
        """Whether a dummy arc carries what its place moves above its amount, and not below."""
        return self.model.places[self.place_of(arc)].rule == ">="

    def scores(self, measure: str) -> Column:
        """What one unit on each arc adds to a score."""
        scores, on_holdings, left_over = unit_scores(self.model, measure)
        if self.model.holdings:
            scores = Column.joined([scores, on_holdings])
        if left_over is None:
            return scores.padded(len(self.network.tails) - len(scores))
        arcs = enumerate(self.dummy_places, self.first_dummy_arc)
        on_dummy_arcs = Column.of([0 if self.is_excess(arc) else left_over[at] for arc, at in arcs])
        return Column.joined([scores.padded(len(self.split_places)), on_dummy_arcs])

    def delivery(self) -> Column:
        """What one unit on each arc adds to the amount that the destinations take."""
        gains = np.zeros(len(self.network.tails), np.int64)
        for arc, row in enumerate(self.dummy_places, self.first_dummy_arc):
            if self.model.places[row].role == "destination":
                gains[arc] = 1 if self.is_excess(arc) else -1
        return Column(gains)

    def amount(self, arc: int, flow: int) -> Exact:
        """What an arc carries in the user's units, minimum included."""
        minimum = self.model.legs.minimum_of(arc) if arc < self.leg_count else 0
        return ratio(ratio(flow, self.network.scale) + minimum)

    def plan(self, flow: Mapping[int, int], weights: Weights | None = None) -> PlanData:
        amounts = self.model.legs.minimums()
        leg_count, first_split_arc, kept = self.leg_count, self.first_split_arc, {}
        for arc, units in flow.items():
            if arc < leg_count:
                amounts[arc] = amounts.get(arc, 0) + ratio(units, self.network.scale)
            elif arc < first_split_arc:
                kept[self.place_of(arc)] = ratio(units, self.network.scale)
        return PlanData(self.model, amounts, weights, kept=kept)

    def flow_of(self, plan: PlanData) -> dict[int, Exact]:
        """A feasible plan as a flow, with what it leaves over on the dummy's arcs."""
        legs, places = self.model.legs, self.model.places
        flow = {leg: amount - legs.minimum_of(leg) for leg, amount in plan.amounts.items()}
        for arc, holding in enumerate(self.model.holdings, self.leg_count):
            flow[arc] = plan.stock.get(holding.row, 0)
        for arc, place in enumerate(self.split_places, self.first_split_arc):
            flow[arc] = plan.arrivals.get(place, 0)
        for arc, place in enumerate(self.dummy_places, self.first_dummy_arc):
            left = places[place].balance - plan.net_outflows[place]
            flow[arc] = max(left, -left)
        return {arc: ratio(amount * self.network.scale) for arc, amount in flow.items() if amount}

    @cached_property
    def names(self) -> list[Name]:
        """The name of each node; the dummy is called by what it stands for."""
        return [*(place.name for place in self.model.places), *self._dummy_name]

    @cached_property
    def nodes(self) -> list[Name]:
        """Each node as a key in a NetworkX graph."""
        return [*self.model.naming.nodes, *self._dummy_name]

    @property
    def _dummy_name(self) -> list[Name]:
        if not self.dummy_places:
            return []
        name = UNUSED if self.model.balance.unused else UNMET
        taken = {place.name for place in self.model.places}
        while name in taken:
            name += "'"
        return [name]

    def mode(self, arc: int) -> Name:
        model = self.model
        return model.mode_names[model.legs.modes[arc]] if arc < self.leg_count else NO_MODE

    def lane(self, arc: int) -> Lane:
        if arc < self.leg_count:
            return self.model.naming.leg(arc)
        tail, head = self.network.ends(arc)
        return self.names[tail], self.names[head], self.mode(arc)
