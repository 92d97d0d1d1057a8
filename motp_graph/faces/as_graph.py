"""A problem or a plan as a NetworkX graph."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import networkx as nx

from motp_graph.faces.as_tables import lane_figures, mode_records
from motp_graph.intake.from_graph.nodes import by_part, node_attributes
from motp_graph.intake.settled_design import with_open_places
from motp_graph.intake.wording.captions import Wording
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import MultiDiGraph
from motp_graph.model.tables.places import Place, term_in


def problem_graph(model: Model, lanes: Iterable[int]) -> MultiDiGraph:
    """Every site, and these lanes."""
    graph: MultiDiGraph = nx.MultiDiGraph(
        objectives=",".join(model.objectives),  # text, so that GraphML can hold it
        measures=",".join(model.measures),
        maximised=",".join(model.maximised),
        transship=model.transship,
    )
    graph.graph |= _settings(model)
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


def _settings(model: Model) -> dict[str, Any]:
    """The graph's own attributes, of those that only some problems need."""
    settings: dict[str, Any] = {
        "fleets": {mode.name: mode.fleets[None] for mode in model.modes if None in mode.fleets},
        "limits": dict(model.limits),
        "max_flow": model.max_flow,
        # The edges' values are whole, for NetworkX, so reading must not add the rates again.
        "priced": model.has_rate_card or any(" per " in column for column in model.lanes.terms),
    }
    modes = (
        replace(x, fleets={y: x.fleets[y] for y in x.fleets if y is not None}) for x in model.modes
    )
    card = replace(model, modes=tuple(modes))
    if card.has_rate_card or card.fleets:
        rows = mode_records(card)
        settings["modes"] = [{key: x for key, x in row.items() if x is not None} for row in rows]
    settings = {key: value for key, value in settings.items() if value}
    # These columns have another meaning in a graph that does not speak of periods.
    has_stock = any(term_in(column).matters_at == "stock" for column in model.term_columns)
    if model.periods or has_stock or "lead" in model.lanes.terms:
        settings["periods"] = list(model.periods)
    return settings | model.rules.given


def _edge_attributes(model: Model, lane: int) -> dict[str, Any]:
    attributes: dict[str, Any] = {
        "weight": model.sense * model.lanes.values[model.objectives[0]][lane]
    }
    attributes |= {key: x for key, x in lane_figures(model, lane).items() if x is not None}
    _, _, mode, *product = model.naming.lane(lane)
    if model.has_rate_card:  # GraphML's ids, such as "truck 2", may pass for mere numbering
        attributes["mode"] = mode
    if product:
        attributes |= {"mode": mode, "product": product[0]}
    return attributes


def plan_graph(plan: PlanData) -> MultiDiGraph:
    model = plan.model
    shown = with_open_places(model, plan.chosen("place")) if model.choices else model
    graph = problem_graph(shown, plan.by_lane)
    for lane, load in plan.by_lane.items():
        graph.edges[model.naming.edge(lane)]["flow"] = load
    for departure, count in plan.vehicles.items():
        edge = graph.edges[model.naming.edge(model.lane_and_period(departure)[0])]
        edge["loads"] = edge.get("loads", 0) + count
    flows: defaultdict[int, dict[Place, Exact]] = defaultdict(dict)
    if model.has_parts:
        for leg, amount in plan.amounts.items():
            flows[model.lane_of_leg.item(leg)][model.places[model.legs.tails[leg]]] = amount
    for lane, amounts in flows.items():
        graph.edges[model.naming.edge(lane)]["flows"] = by_part(amounts)
    kept: defaultdict[int, dict[Place, Exact]] = defaultdict(dict)
    for row, amount in plan.carried_over.items():
        kept[model.site_of_place.item(row)][model.places[row]] = amount
    for site, amounts in kept.items():  # not "stock", which is a word for the supply
        graph.nodes[model.naming.site_nodes[site]]["kept"] = by_part(amounts)
    return graph
