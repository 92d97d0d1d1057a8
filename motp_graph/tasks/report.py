"""Making the page to decide from."""

from motp_graph.analysis.curves.compare import Comparison
from motp_graph.analysis.curves.curve import Curve
from motp_graph.analysis.curves.whole_front import WholeFront
from motp_graph.faces.face import inside
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.files.atomic import PathLike
from motp_graph.intake.what_if.what_if import WhatIf
from motp_graph.model.numbers import Number
from motp_graph.model.words import listed
from motp_graph.present.layout.arrange import Layout
from motp_graph.present.pages.write_report import TITLE, write_report
from motp_graph.tasks.answer import NOBODY, Observer
from motp_graph.tasks.curve import find_front, traced
from motp_graph.tasks.what_if import AS_IT_IS, NO_LIMITS, Limits, applied


def make_report(
    unchanged: Problem,
    path: PathLike,
    *,
    what_if: WhatIf = AS_IT_IS,
    limits: Limits = NO_LIMITS,
    comparison: Comparison | None = None,
    own: Plan | None = None,
    whole: bool = False,
    between: tuple[Number | None, Number | None] | None = None,
    limit: int | None = None,
    title: str = TITLE,
    layout: Layout = None,
    observer: Observer = NOBODY,
) -> None:
    """With a `comparison`, the page is of its `after`, which has the what-if and the limits."""
    if others := unchanged.objectives[2:]:
        traded = listed(unchanged.objectives[:2])
        observer.note(f"the page trades {traded}, and only totals {listed(others)}")
    plans: Curve | WholeFront
    if comparison is not None:
        plans = comparison.after
    elif whole:
        plans = find_front(applied(what_if, unchanged, observer), limits, between, limit, observer)
        if not plans.points:
            observer.note("there is no point in the range, so the page has only the curve")
    else:
        plans = traced(limits.applied(applied(what_if, unchanged, observer)), observer)

    phrase = what_if.phrase(inside(unchanged))
    is_named = comparison is not None and phrase in comparison.names[1]
    note = f"A what-if, {phrase}." if phrase and not is_named else ""
    write_report(plans, path, title=title, note=note, own=own, comparison=comparison, layout=layout)
