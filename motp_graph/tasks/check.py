"""Auditing a plan that the user already runs."""

from functools import partial
from typing import TYPE_CHECKING

from motp_graph.analysis.choosing.audit import Audit, audit_within
from motp_graph.faces.face import inside
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.intake.finishing import every_notice
from motp_graph.model.errors import InputError
from motp_graph.model.language.messages import Option
from motp_graph.present.payloads.plans import audit_payload
from motp_graph.present.text import audit_text
from motp_graph.tasks.answer import NOBODY, Answer, Observer
from motp_graph.tasks.curve import traced

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def check_plan(problem: Problem, plan: Plan | None, observer: Observer = NOBODY) -> Answer[Audit]:
    """The plan may be one of the problem as it was before a what-if."""
    if plan is None:
        raise InputError("the files hold no plan, so name one with ", Option("plan", "FILE"))
    with observer.progress("comparing") as progress:
        audit = audit_within(inside(problem), inside(plan), progress)
    return Answer(
        audit,
        partial(audit_text.audit_document, audit),
        partial(audit_payload, audit),
        (*every_notice(inside(problem)), *inside(plan).notices),
        partial(_picture, problem, audit, observer),
    )


def _picture(problem: Problem, audit: Audit, observer: Observer) -> "Axes":
    from motp_graph.present.figures.plans.plot_changes import plot_audit

    return plot_audit(audit, inside(traced(problem, observer)))
