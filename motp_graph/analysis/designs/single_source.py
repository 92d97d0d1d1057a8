"""A first design with a single source, from a plan that may split some destinations.

A basic plan splits only a few, about one for each full depot. So the others keep their sources, and
HiGHS has only a small choice left. Rounding each to its largest source would overfill the depots.
"""

import math
from collections.abc import Callable

import numpy as np

from motp_graph.analysis.designs.space import DesignSpace
from motp_graph.flow.engines.highs import Question
from motp_graph.formulation.mixed.program import RowBlock
from motp_graph.model.design.choices import Counts
from motp_graph.model.errors import InfeasibleError
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model

_GAP = 0.001
_SHARE_OF_TIME = 0.1  # of what is left


def with_single_sources(
    space: DesignSpace, counts: Counts, solve: Callable[[Model], PlanData | None], aim: Question
) -> Counts | None:
    """Find a design that opens no other places than these counts do.

    `solve` gives the best plan of a design, and `aim` asks HiGHS for the same.
    """
    choices, mixed = space.model.choices, space.mixed
    every_source = {at: 1 for rivals in choices.rivals for at in rivals}
    try:
        plan = solve(space.settled({**counts, **every_source}))
    except InfeasibleError:
        return None
    if plan is None:
        return None
    used = choices.needed_by(plan.amounts)
    sources = ([at for at in rivals if at in used] for rivals in choices.rivals)
    kept = {own[0]: 1 for own in sources if len(own) == 1}
    closed = {at: 1 for at in space.free_sites if at not in counts}
    rows = [
        RowBlock.single(np.append(np.zeros(mixed.arc_count), mixed.as_variables(own)), least, most)
        for own, least, most in ((kept, len(kept), math.inf), (closed, 0, 0))
    ]
    question = aim._replace(rows=[*aim.rows, *rows], gap=_GAP)
    found = space.ask(question, _SHARE_OF_TIME * space.clock.left).found
    return mixed.counts_in(found[0]) if found else None
