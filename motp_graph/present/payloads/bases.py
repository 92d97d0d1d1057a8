"""Bases and optimal plans as JSON."""

from collections.abc import Sequence

from motp_graph.analysis.bases.basis import BasisData
from motp_graph.faces.face import inside
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.names import Graph
from motp_graph.present.payloads.basics import Payload, Quantity, by_name, cell_payload
from motp_graph.present.payloads.plans import plan_payload


def _basis(basis: BasisData) -> Payload:
    roles = [*(place.role for place in basis.model.places), "balance"]
    nodes = zip(basis.formulation.names, roles, basis.potentials.values(), strict=False)
    modes = basis.tied_modes
    return {
        "tree": [
            {**cell_payload(cell), "amount": Quantity(amount), "tied_modes": modes[cell]}
            for cell, amount in basis.flows.items()
        ],
        **{
            key: [{**cell_payload(cell), "amount": Quantity(x)} for cell, x in amounts.items()]
            for key, amounts in (("full", basis.full), ("at_minimum", basis.at_minimum))
        },
        "potentials": [
            {"place": name, "role": role, "potential": Quantity(value)}
            for name, role, value in nodes
        ],
        "limit_cost": by_name(basis.limit_cost.totals),
        "limit_time": by_name(basis.limit_time.totals),
    }


def bases_payload(graph: Graph) -> Payload:
    edges = sorted(sorted(ends) for ends in graph.edges)
    return {
        "bases": [
            {**_basis(inside(data["basis"])), "plan": data["plan"]}
            for _, data in graph.nodes.items()
        ],
        "edges": edges,
        "pivots": [
            {end: cell_payload(cell) for end, cell in graph.edges[a, b].items()} for a, b in edges
        ],
        **graph.graph,
    }


def plans_payload(plans: Sequence[PlanData], complete: bool) -> Payload:
    listed = [plan_payload(plan) for plan in plans]
    return {
        "bases": [],
        "edges": [],
        "plans": len(plans),
        "complete": complete,
        "optimal_plans": listed,
    }
