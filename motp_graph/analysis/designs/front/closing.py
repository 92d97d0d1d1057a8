"""What it would cost to close each site that is open somewhere on the envelope."""

import math
from contextlib import suppress

import numpy as np

from motp_graph.analysis.curves.design_curve import Closing
from motp_graph.analysis.designs.best_design import moved
from motp_graph.analysis.designs.clock import OutOfTime
from motp_graph.analysis.designs.front.lower_envelope import Envelope, common_grid, lowest
from motp_graph.analysis.designs.front.pool import Pool
from motp_graph.flow.engines.highs import Question
from motp_graph.formulation.mixed.program import RowBlock
from motp_graph.model.column import Floats
from motp_graph.model.tables.names import Name

_TIMES = 200  # at which the designs are first compared, to leave most of them out
_SHARE_OF_TIME = 0.1  # of the limit


def try_without_each_site(pool: Pool) -> None:
    """Trace some good designs that lack each open site. The search may not have needed any."""
    space, clock = pool.space, pool.space.clock
    sites = _open_sites(pool)
    seconds = min(clock.left, _SHARE_OF_TIME * clock.effort.time_limit) / (2 * len(sites) or 1)
    cost, time = space.model.objectives
    with suppress(OutOfTime):
        for site in sites:
            owners = [at for at in pool.owners() if site in pool.traced[at].counts]
            if space.has_only_sites:
                for owner in owners:
                    pool.add(moved(pool.traced[owner].counts, closing=site))
                continue
            factors = np.append(
                np.zeros(space.mixed.arc_count), space.mixed.as_variables({site: 1})
            )
            starts = pool.envelope.starts[np.isin(pool.envelope.owners, owners)].tolist()
            for most in {math.inf, *starts[len(starts) // 2 :][:1]}:
                clock.check()
                rows = [RowBlock.single(factors, 0, 0), space.row({time: 1}, -math.inf, most)]
                question = Question(*space.mixed.score({cost: 1}), rows)
                if found := space.ask(question, seconds).found:
                    pool.add(space.mixed.counts_in(found[0]))


def _open_sites(pool: Pool) -> list[int]:
    designs = [pool.traced[owner].counts for owner in pool.owners()]
    return [site for site in pool.space.free_sites if any(site in counts for counts in designs)]


def closings(pool: Pool) -> dict[Name, Closing]:
    envelope, found = pool.envelope, {}
    grid = np.append(np.linspace(envelope.starts[0], envelope.starts[-1], _TIMES), np.inf)
    costs = np.array([_costs_on(each.outline, grid) for each in pool.traced])
    for site in _open_sites(pool):
        has_site = np.array([site in each.counts for each in pool.traced])
        if has_site.all():
            continue
        # Costs only fall with time. So a design that is best somewhere between two times is, at
        # the later one, no dearer than the best is at the earlier one.
        others, best = np.flatnonzero(~has_site), costs[~has_site].min(axis=0)
        may_be_best = (costs[others, 1:] <= best[:-1]) & (costs[others, 1:] < np.inf)
        without = lowest([pool.traced[at].outline for at in others[may_be_best.any(axis=1)]])
        times = common_grid(envelope, without)
        own, other = envelope.on(times), without.on(times)
        is_open, is_reached = has_site[own.owners], times >= without.starts[0]
        extra = np.array([other.costs - own.costs, other.end_costs - own.end_costs])
        if (extra := np.maximum(extra[:, is_open & is_reached], 0)).size:
            is_ever_needed = bool((is_open & ~is_reached).any())
            closing = Closing(float(extra.min()), float(extra.max()), is_ever_needed)
            found[pool.space.rows[site].name] = closing
    return found


def _costs_on(outline: Envelope, grid: Floats) -> Floats:
    return np.interp(grid, outline.starts, outline.costs, left=np.inf)
