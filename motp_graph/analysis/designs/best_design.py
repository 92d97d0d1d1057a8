"""The best design for one goal.

A rounded relaxation and a short local search give a start. HiGHS then improves it or proves it, for
one level of the goal after another. Only a plan that has been checked exactly is ever kept.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, product
from typing import Literal, NamedTuple

import numpy as np

from motp_graph.analysis.designs.clock import OutOfTime
from motp_graph.analysis.designs.single_source import with_single_sources
from motp_graph.analysis.designs.space import TOLERANCE, DesignSpace
from motp_graph.flow.certificate.violations import violations
from motp_graph.flow.engines.highs import Question, small_factor
from motp_graph.formulation.mixed.program import RowBlock
from motp_graph.model.column import Floats
from motp_graph.model.design.choices import Counts
from motp_graph.model.design.proof import PROVEN, Proof
from motp_graph.model.errors import InfeasibleError
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model

_ATTEMPTS = 12  # at one level, while HiGHS's answers hold only within its tolerances
_FIRST_MARGIN = 1e-8  # by which limits are then tightened, ten times more at each attempt
_LEAST_TIE_SECONDS = 1


class Level(NamedTuple):
    """Something to minimise: exactly for a plan, and in floats for HiGHS."""

    value_of: Callable[[PlanData], Exact]
    factors: Floats
    constant: float = 0
    rows: Sequence[RowBlock] = ()  # which define any variable of its own
    # A level is asked for; or it makes the plan efficient; or it only breaks ties that are left.
    purpose: Literal["asked", "efficiency", "ties"] = "asked"


class Goal(NamedTuple):
    levels: Sequence[Level]
    solve: Callable[[Model], PlanData | None]  # the best plan within one design
    limits: Mapping[str, Exact] = {}  # on scores
    allows_gap: bool = True


class BestDesign:
    """`known` has plans from earlier searches, whose designs are worth a try."""

    def __init__(
        self, space: DesignSpace, goal: Goal, seconds: float, known: Sequence[PlanData]
    ) -> None:
        self._space, self._goal, self._known = space, goal, known
        self._end = space.clock.spent + seconds
        self._tried: set[frozenset[tuple[int, int]]] = set()
        self._allowed_gap = space.clock.effort.gap if goal.allows_gap else 0
        self._level, self._bound = goal.levels[0], -math.inf  # the level that is being searched
        self._best: PlanData | None = None

    @property
    def _seconds_left(self) -> float:
        clock = self._space.clock
        return min(clock.left, max(self._end - clock.spent, 0))

    def found(self) -> PlanData | None:
        """None if it is proven that no plan keeps the limits."""
        clock, proofs = self._space.clock, []
        try:
            self._start()
            for proof in self._settle_levels():
                proofs.append(proof)
        except KeyboardInterrupt:
            clock.is_interrupted = True
            proofs.append(self._proof(is_cut_short=True))
        if self._best is None:
            if proofs == [PROVEN]:
                return None
            raise clock.nothing_found()
        return replace(self._best, proof=Proof.weakest(proofs))

    def _rank(self, plan: PlanData) -> tuple[Exact, ...]:
        """Of plans that tie, the one with the least that is open comes first."""
        return *(level.value_of(plan) for level in self._goal.levels), sum(plan.counts.values())

    def _keep_if_better(self, plan: PlanData | None) -> bool:
        if plan is None or not self._space.serves_tiers(plan):
            return False
        if self._best is not None and self._rank(plan) >= self._rank(self._best):
            return False
        self._best = plan
        return True

    def _try(self, counts: Counts) -> bool:
        """Solve one design exactly, and then the part of it that its plan uses."""
        space, key = self._space, frozenset(counts.items())
        if key in self._tried or not space.allows(counts):
            return False
        self._tried.add(key)
        try:
            plan = self._goal.solve(space.settled(counts))
        except InfeasibleError:
            return False
        space.clock.tick()
        is_better = self._keep_if_better(plan)
        return (plan is not None and self._try(space.least_for(plan))) or is_better

    def _try_whole(self, plan: PlanData) -> None:
        """Whole flows are HiGHS's own, rounded. So every bound is checked."""
        counts = self._space.least_for(plan)
        plan = replace(plan, model=self._space.settled(counts))
        is_within = all(plan.score(name) <= most for name, most in self._goal.limits.items())
        if is_within and self._space.allows(counts) and not violations(plan):
            self._keep_if_better(plan)

    def _start(self) -> None:
        space, first = self._space, self._goal.levels[0]
        if space.mixed.is_whole:
            for plan in self._known:
                self._try_whole(plan)
            return
        for plan in self._known:
            self._try(plan.counts)
        rows = [*first.rows, *space.limit_rows(self._goal.limits)]
        for values, self._bound in space.relaxed([(first.factors, first.constant)], rows):
            self._try(space.rounded(values))
            if space.model.choices.rivals and self._seconds_left:
                aim = Question(first.factors, first.constant, rows)
                for counts in space.roundings(values):
                    if single := with_single_sources(space, counts, self._goal.solve, aim):
                        self._try(single)
            if space.has_only_sites and self._best is not None:
                with suppress(OutOfTime):
                    self._search_locally(space.undecided_sites(values))
        if self._best is None and not space.model.choices.rivals:
            most = np.append(np.zeros(space.mixed.arc_count), space.mixed.most_counts)
            self._try(space.rounded(most))

    def _search_locally(self, sites: list[int]) -> None:
        """Open, close and swap the sites that the relaxation leaves half open."""
        end = self._space.clock.spent + self._seconds_left / 3

        def improves(counts: Counts) -> bool:
            if self._space.clock.spent > end:
                raise OutOfTime
            return self._try(counts)

        while self._best is not None and any(map(improves, _moves(self._best.counts, sites))):
            pass

    def _settle_levels(self) -> Iterator[Proof]:
        """Each later level is minimised among the plans that are as good at those before it."""
        proof, rows = self._settle([], self._seconds_left), []
        yield proof
        patience = max(self._space.clock.spent, _LEAST_TIE_SECONDS)
        for earlier, level in pairwise(self._goal.levels):
            is_worth_it = proof.status == "within gap" and level.purpose == "asked"
            if self._best is None or not (proof == PROVEN or is_worth_it):
                return
            most = float(earlier.value_of(self._best))
            most += abs(most) * TOLERANCE / 100 - earlier.constant
            rows += [*earlier.rows, RowBlock.single(earlier.factors, -math.inf, most).scaled()]
            seconds = min(self._seconds_left, patience if level.purpose == "ties" else math.inf)
            self._level, self._bound = level, -math.inf
            yield (proof := self._settle(rows, seconds))

    def _gap(self) -> float | None:
        level = self._level
        if self._best is None or self._bound == -math.inf:
            return None
        value = float(level.value_of(self._best))
        size = max(abs(value), abs(level.constant), small_factor(level.factors) / 1e3)
        if value - self._bound <= TOLERANCE * size:
            return 0
        return (value - self._bound) / abs(value) if value else None

    def _proof(self, is_cut_short: bool) -> Proof:
        """What the present level adds to the proof. Only a level that was asked for has a gap."""
        gap, clock = self._gap(), self._space.clock
        if gap == 0 or self._level.purpose == "ties":
            return PROVEN
        status = clock.cut_short(None).status
        if gap is not None and (gap <= self._allowed_gap or not is_cut_short):
            status = "within gap"
        return Proof(status, gap if self._level.purpose == "asked" else 0.0)

    def _settle(self, rows: Sequence[RowBlock], seconds: float) -> Proof:
        space, clock, level = self._space, self._space.clock, self._level
        end, margin = clock.spent + seconds, 0.0
        excluded: list[RowBlock] = []
        for _ in range(_ATTEMPTS):
            gap = self._gap()
            if gap is not None and gap <= self._allowed_gap:
                break
            if (clock.spent >= end and self._best is not None) or not clock.left:
                break
            question = Question(
                level.factors,
                level.constant,
                [*level.rows, *rows, *space.limit_rows(self._goal.limits, margin), *excluded],
                start=None if self._best is None else space.mixed.values_of(self._best),
                gap=self._allowed_gap,
                is_careful=margin > 0,
            )
            proposal = space.ask(question, clock.left if clock.spent >= end else end - clock.spent)
            for values in proposal.found[:2]:
                if space.mixed.is_whole:
                    self._try_whole(space.mixed.whole_plan_in(values))
                else:
                    self._try(space.mixed.counts_in(values))
            self._bound = max(self._bound, proposal.bound)
            if self._best is None and self._bound == math.inf:
                return PROVEN
            if proposal.is_finished and proposal.found:
                # If the gap is still open, HiGHS's design is worse than it thought, or has no plan.
                if space.is_binary:
                    excluded.append(
                        space.mixed.other_than(space.mixed.counts_in(proposal.found[0]))
                    )
                else:
                    margin = margin * 10 or _FIRST_MARGIN
        return self._proof(clock.spent >= end or clock.is_interrupted)


def _moves(counts: Counts, sites: list[int]) -> Iterator[Counts]:
    opened, closed = ([at for at in sites if (at in counts) == side] for side in (True, False))
    yield from (moved(counts, closing=at) for at in opened)
    yield from (moved(counts, closing=a, opening=b) for a, b in product(opened, closed))
    yield from (moved(counts, opening=at) for at in closed)


def moved(counts: Counts, opening: int | None = None, closing: int | None = None) -> Counts:
    """A design with one more site open, or one fewer, or both."""
    kept = {at: count for at, count in counts.items() if at != closing}
    return kept if opening is None else kept | {opening: 1}
