"""Listing the optimal bases at one weight, or only their distinct plans."""

from functools import partial
from typing import TYPE_CHECKING

from motp_graph.analysis.bases.basis_graph import basis_graph
from motp_graph.analysis.bases.optimal_plans import optimal_plans
from motp_graph.analysis.listing import LIMIT
from motp_graph.faces.face import inside
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.intake.finishing import every_notice
from motp_graph.model.tables.names import Graph
from motp_graph.model.weights import WeightLike
from motp_graph.present.payloads.bases import bases_payload, plans_payload
from motp_graph.present.text import basis_tables
from motp_graph.tasks.answer import NOBODY, Answer, Observer

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def list_bases(
    problem: Problem, weight: WeightLike, *, limit: int | None = None, observer: Observer = NOBODY
) -> Answer[Graph]:
    limit = LIMIT if limit is None else limit
    with observer.progress("serving bases") as progress:
        graph = basis_graph(problem, weight, limit=limit, progress=progress)
    return Answer(
        graph,
        partial(basis_tables.bases_document, graph),
        partial(bases_payload, graph),
        every_notice(inside(problem)),
        partial(_picture, graph),
    )


def list_plans(
    problem: Problem, weight: WeightLike, *, limit: int | None = None, observer: Observer = NOBODY
) -> Answer[list[Plan]]:
    limit = LIMIT if limit is None else limit
    listing, plans = optimal_plans(problem, weight, limit=limit), []
    with observer.progress("listing plans") as progress:
        for plan in listing:
            plans.append(plan)
            progress(len(plans) / limit)
    inner, complete = list(map(inside, plans)), bool(listing.complete)
    return Answer(
        plans,
        partial(basis_tables.plans_document, inner, complete),
        partial(plans_payload, inner, complete),
        every_notice(inside(problem)),
    )


def _picture(graph: Graph) -> "Axes":
    from motp_graph.present.figures.bases.plot_bases import plot_bases

    return plot_bases(graph)
