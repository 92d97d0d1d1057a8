"""A problem or a plan as a NetworkX graph."""

from collections.abc import Iterable
from typing import Any

import networkx as nx

from motp_graph.faces.as_tables import lane_figures
from motp_graph.intake.from_graph.nodes import node_attributes
from motp_graph.intake.wording.captions import Wording
from motp_graph.model.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import MultiDiGraph


def problem_graph(model: Model, lanes: Iterable[int]) -> MultiDiGraph:
    """Every site, and these lanes."""
    graph: MultiDiGraph = nx.MultiDiGraph(
        objectives=",".join(model.objectives),  # text, so that GraphML can hold it
        measures=",".join(model.measures),
        maximised=",".join(model.maximised),
        transship=model.transship,
    )
    for key, bounds in (("fleets", model.fleets), ("limits", model.limits)):
        if bounds:
            graph.graph[key] = dict(bounds)
    graph.graph |= Wording(dict(model.units), dict(model.titles)).flat()

    sites = zip(model.naming.site_nodes, model.sites, model.place_rows.T.tolist(), strict=True)
    for node, site, rows in sites:
        places = [model.places[row] for row in rows]
        graph.add_node(node, **node_attributes(site, places, model.geographic))
    for lane in lanes:
        edge = model.naming.edge(lane)
        graph.add_edge(*edge)
        graph.edges[edge].update(_edge_attributes(model, lane))
    return graph


def _edge_attributes(model: Model, lane: int) -> dict[str, Any]:
    attributes: dict[str, Any] = {
        "weight": model.sense * model.lanes.values[model.objectives[0]][lane]
    }
    attributes |= {key: x for key, x in lane_figures(model, lane).items() if x is not None}
    _, _, mode, *product = model.naming.lane(lane)
    if product:
        attributes |= {"mode": mode, "product": product[0]}
    return attributes


def plan_graph(plan: PlanData) -> MultiDiGraph:
    model = plan.model
    graph = problem_graph(model, plan.by_lane)
    for lane, load in plan.by_lane.items():
        graph.edges[model.naming.edge(lane)]["flow"] = load
    if model.products:
        for leg, amount in plan.amounts.items():
            edge = graph.edges[model.naming.edge(model.lane_of_leg.item(leg))]
            edge.setdefault("flows", {})[model.naming.leg(leg)[-1]] = amount
    return graph
