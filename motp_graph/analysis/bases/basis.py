"""A basis at one weight, in the user's names: its tree, flows, potentials and reduced costs."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import networkx as nx

from motp_graph.analysis.bases.tableau import Cell, Tableau
from motp_graph.faces.face import Face
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.faces.tabular import Record, Tabular
from motp_graph.faces.values import fresh
from motp_graph.flow.simplex.pricing import Pricing
from motp_graph.flow.simplex.tree import Tree
from motp_graph.formulation.network import Flow
from motp_graph.intake.from_graph.nodes import node_attributes
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import Exact, ratio, readable
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.names import Graph, Name, lane_label
from motp_graph.model.weights import Weights, weighted


class BasisData:
    """What is inside a `Basis`."""

    def __init__(self, tableau: Tableau, arcs: Iterable[int], flow: Flow) -> None:
        self.tableau, self.arcs, self.flow = tableau, sorted(arcs), flow
        self.formulation, self.network = tableau.formulation, tableau.network
        self.model, self.weights, self.big_m = tableau.model, tableau.weights, tableau.big_m

    @cached_property
    def tree(self) -> Graph:
        graph: Graph = nx.Graph()
        graph.add_nodes_from((node, {"potential": at}) for node, at in self.potentials.items())
        for node, place in zip(self.formulation.nodes, self.model.places, strict=False):
            graph.nodes[node].update(node_attributes(place, [place], self.model.geographic))
        flows, modes = self.flows, self.tied_modes
        for arc in self.arcs:
            cell = self.tableau.cell(arc)
            tail, head = (self.formulation.nodes[end] for end in self.network.ends(arc))
            graph.add_edge(tail, head, cell=cell, flow=flows[cell], modes=modes[cell])
        return graph

    @cached_property
    def flows(self) -> dict[Cell, Exact]:
        return {self.tableau.cell(arc): self.amount(arc) for arc in self.arcs}

    @cached_property
    def full(self) -> dict[Cell, Exact]:
        outside = sorted(self.flow.keys() - set(self.arcs))
        return {self.tableau.cell(arc): self.amount(arc) for arc in outside}

    @cached_property
    def at_minimum(self) -> dict[Cell, Exact]:
        return {self.tableau.cell(arc): self.amount(arc) for arc in self.arcs_at_minimum()}

    def arcs_at_minimum(self) -> list[int]:
        """Return one arc for each cell that is outside the tree and carries only its minimum."""
        cell = self.tableau.cell
        carrying = set(map(cell, {*self.arcs, *self.flow}))
        rows = (row for row in self.model.legs.minimums() if cell(row) not in carrying)
        return list({cell(row): row for row in rows}.values())

    @cached_property
    def tied_modes(self) -> dict[Cell, tuple[Name, ...]]:
        tableau = self.tableau
        return {
            tableau.cell(arc): tuple(map(self.formulation.mode, tableau.tied(arc)))
            for arc in self.arcs
        }

    @cached_property
    def potentials(self) -> dict[Name, Exact]:
        pricing = self._pricing()
        numerators = pricing.potentials.tolist()
        return {
            node: ratio(self.model.sense * numerator, pricing.denominator)
            for node, numerator in zip(self.formulation.nodes, numerators, strict=False)
        }

    @cached_property
    def reduced_costs(self) -> dict[Cell, Exact]:
        pricing, arcs = self._pricing(), self.tableau.arcs
        return {
            self.tableau.cell(arc): ratio(self.model.sense * numerator, pricing.denominator)
            for arc, numerator in zip(arcs.ids.tolist(), pricing.exact(arcs).tolist(), strict=True)
        }

    @cached_property
    def limit_cost(self) -> PlanData:
        return self.tableau.plan(self.flow)

    @cached_property
    def limit_time(self) -> PlanData:
        return self.tableau.plan(self.flow, objective=1)

    @property
    def value(self) -> Exact:
        return self.model.sense * weighted(self.weights, self.limit_cost.scores)

    def amount(self, arc: int) -> Exact:
        """Return what an arc's cell carries in the user's units, including its minimum."""
        above = ratio(self.flow.get(arc, 0), self.network.scale)
        return ratio(above + self.tableau.minimum(arc))

    def rooted(self) -> Tree:
        """Return the basis as a new `Tree`, on which the caller may pivot."""
        return Tree(self.network, self.flow, self.arcs)

    def _pricing(self) -> Pricing:
        return Pricing(self.rooted(), self.weights)


class Basis(Face[BasisData], Tabular):
    """A spanning tree of cells, with the flows and potentials that it fixes.

    A *cell* is a route, (origin, destination). Where lanes have capacities it is a lane,
    (origin, destination, mode). If the totals differ, the tree has one more node, "(unused)" or
    "(unmet)", which takes up the difference.
    """

    @property
    def problem(self) -> Problem:
        """The problem that was solved."""
        return Problem(self._inner.model)

    @property
    def weights(self) -> Weights:
        """The weight on each objective."""
        return self._inner.weights

    @property
    def big_m(self) -> int | None:
        """In a lesson whose closed routes cost M, the large number that stands for M."""
        return self._inner.big_m

    @property
    def tree(self) -> Graph:
        """The basis as an undirected NetworkX graph; a forest if the network is in parts.

        Nodes have a ``potential``; edges have ``cell``, ``flow`` and the tied ``modes``.
        """
        return fresh(self._inner.tree)

    @property
    def flows(self) -> dict[Cell, Exact]:
        """The amount on each cell of the tree, zeros included."""
        return fresh(self._inner.flows)

    @property
    def full(self) -> dict[Cell, Exact]:
        """The amount on each cell that is outside the tree and at its capacity."""
        return fresh(self._inner.full)

    @property
    def at_minimum(self) -> dict[Cell, Exact]:
        """The amount on each cell that is outside the tree, and carries only its minimum."""
        return fresh(self._inner.at_minimum)

    @property
    def tied_modes(self) -> dict[Cell, tuple[Name, ...]]:
        """The best modes at this weight on each cell of the tree."""
        return fresh(self._inner.tied_modes)

    @property
    def potentials(self) -> dict[Name, Exact]:
        """A number for each node, which rises along each tree cell by its weighted value."""
        return fresh(self._inner.potentials)

    @property
    def reduced_costs(self) -> dict[Cell, Exact]:
        """For every cell, its weighted value + potential[origin] − potential[destination].

        In an optimal basis none is negative, except on full cells. Where the first objective
        is maximised the values keep its sign, and none is positive.
        """
        return fresh(self._inner.reduced_costs)

    @property
    def limit_cost(self) -> Plan:
        """The plan with each route on its cheapest tied mode."""
        return Plan(self._inner.limit_cost)

    @property
    def limit_time(self) -> Plan:
        """The plan with each route on its fastest tied mode."""
        return Plan(self._inner.limit_time)

    @property
    def value(self) -> Exact:
        """The weighted total."""
        return self._inner.value

    def _records(self) -> Iterator[Record]:
        flows, modes = self.flows, self.tied_modes
        for cell, amount in (flows | self.full | self.at_minimum).items():
            yield {
                "origin": cell[0],
                "destination": cell[1],
                "modes": list(modes.get(cell, cell[2:])),
                "amount": amount,
                "in_tree": cell in flows,
            }

    def _content(self) -> tuple[object, ...]:
        return frozenset(self.flows.items()), self.full, self.weights, self._inner.model

    def _captions(self) -> list[str]:
        potentials = (f"{node} {readable(each)}" for node, each in self.potentials.items())
        return [
            f"A basis with total {readable(self.value)}.",
            f"Potentials: {listed(potentials, 40)}.",
        ]

    def _shown(self) -> Iterator[Record]:
        amounts = self.flows | self.full | self.at_minimum
        for cell, reduced in self.reduced_costs.items():
            yield {"cell": lane_label(cell), "amount": amounts.get(cell), "reduced cost": reduced}

    def __repr__(self) -> str:
        return f"<Basis: {listed(map(lane_label, self.flows))}>"
