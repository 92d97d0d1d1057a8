"""The front of a problem with whole-number choices: the lower envelope of its designs' curves.

One design's whole curve takes far less time than one solve by HiGHS. So the relaxations give the
first designs, a local search finds better ones, and HiGHS has only the time that is left. If the
designs are few, all are traced, and the proof then rests on no tolerance at all.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, groupby

import numpy as np

from motp_graph.analysis.curves.curve_data import ConvexCurve
from motp_graph.analysis.curves.design_curve import DesignCurveData
from motp_graph.analysis.curves.tracing import traced_curve
from motp_graph.analysis.designs.clock import OutOfTime
from motp_graph.analysis.designs.design_solver import DesignSolver
from motp_graph.analysis.designs.front.closing import closings, try_without_each_site
from motp_graph.analysis.designs.front.local_search import LocalSearch
from motp_graph.analysis.designs.front.lower_envelope import Envelope, lowest
from motp_graph.analysis.designs.front.pool import Pool
from motp_graph.analysis.designs.front.proof import FrontProof
from motp_graph.analysis.designs.front.relaxed_curve import explore_relaxation
from motp_graph.model.design.choices import Counts
from motp_graph.model.design.proof import PROVEN, Proof
from motp_graph.model.progress import Progress, silent
from motp_graph.model.tables.model import Model

_MOST_TO_LIST = 4096  # designs
_SHARE_FOR_THE_SEARCH = 0.97  # of the time limit; the exact envelope takes the rest


def design_curve(model: Model, progress: Progress) -> DesignCurveData:
    solver = DesignSolver(model, progress, solves=1 if len(model.objectives) == 1 else 3)
    if len(model.objectives) == 1:
        plan = solver.best_in(model.objectives[0])
        curve = traced_curve(plan.model, "walk", silent)
        return DesignCurveData(model, [curve], plan.proof, {})

    pool, clock = Pool(solver.space), solver.clock
    clock.share = _SHARE_FOR_THE_SEARCH
    proof, is_exhausted = FrontProof(pool), False
    try:
        with suppress(OutOfTime):
            is_exhausted = _search(solver, pool, proof)
    except KeyboardInterrupt:
        clock.is_interrupted = True
    if not pool:
        raise clock.nothing_found()
    gap = 0 if is_exhausted else proof.gap
    found = PROVEN if gap == 0 else Proof("within gap", gap) if clock.left else clock.cut_short(gap)
    found = Proof.weakest([found, solver.tier_proof])
    return DesignCurveData(model, _pieces(pool), found, closings(pool), is_exhausted)


def _search(solver: DesignSolver, pool: Pool, proof: FrontProof) -> bool:
    """Return whether every design was traced."""
    space, clock = pool.space, solver.clock
    likely = explore_relaxation(pool, proof)
    if not pool:
        pool.add(solver.best_in(space.model.objectives[0]).counts)
    search = LocalSearch(pool, likely)
    start = clock.spent, len(pool.traced)
    if not clock.effort.gap or (proof.gap or math.inf) > clock.effort.gap:
        search.run()

    if (
        space.has_only_sites
        and not clock.effort.gap
        and (count := _design_count(pool)) <= _MOST_TO_LIST
    ):
        each = (clock.spent - start[0]) / max(len(pool.traced) - start[1], 1)
        if (count - len(pool.traced)) * each < clock.left / 2:
            for counts in _every_design(pool):
                pool.add(counts)
            return True
    proof.run(search.run)
    try_without_each_site(pool)
    return False


def _open_counts(pool: Pool) -> range:
    """How many of the free sites may be open."""
    model, free = pool.space.model, len(pool.space.free_sites)
    forced = sum(at in model.choices.least for at in model.choices.places)
    most = free if model.rules.max_open is None else min(free, model.rules.max_open - forced)
    return range(max((model.rules.min_open or 0) - forced, 0), most + 1)


def _design_count(pool: Pool) -> int:
    return sum(math.comb(len(pool.space.free_sites), size) for size in _open_counts(pool))


def _every_design(pool: Pool) -> Iterator[Counts]:
    for size in _open_counts(pool):
        for sites in combinations(pool.space.free_sites, size):
            yield {**pool.space.model.choices.least, **dict.fromkeys(sites, 1)}


def _pieces(pool: Pool) -> list[ConvexCurve]:
    """The exact envelope of the curves that the floats show to be on or near it, cheapest first."""
    pool.drop_beaten()

    def simplicity(number: int) -> tuple[int, list[int]]:
        counts = pool.traced[number].counts
        return sum(counts.values()), sorted(counts)

    envelope = lowest([_exact_outline(pool, at) for at in sorted(pool.curves, key=simplicity)])
    starts, costs, slopes, owners = (each.tolist() for each in envelope)
    end_costs, pieces = envelope.end_costs.tolist(), []
    for owner, run in groupby(range(len(starts)), key=owners.__getitem__):
        first, *rest = run
        last = rest[-1] if rest else first
        if slopes[last]:
            pieces.append(pool.curves[owner].between(starts[last + 1], starts[first]))
        # A flat cell has one plan, at its start. That is of no use if a faster one costs the same.
        elif rest or first == 0 or costs[first] < end_costs[first - 1]:
            pieces.append(pool.curves[owner].between(starts[last], starts[first]))
    return pieces[::-1]


def _exact_outline(pool: Pool, number: int) -> Envelope:
    """Exact arithmetic is slow, so this has only the corners round the part near the envelope."""
    curve, (fastest, slowest) = pool.curves[number], pool.span_near_envelope(number)
    sign = curve.model.sign(curve.model.objectives[1])
    times = sign * np.array([time for _, time in curve.points], float)
    start, stop = np.searchsorted(-times, [-slowest, -fastest]).tolist()
    points = curve.points[max(start - 2, 0) : stop + 2]
    costs, exact_times = np.array(
        [list(map(Fraction, curve.model.scores(x))) for x in points], object
    ).T
    return Envelope.of_curve(costs, exact_times, number)
