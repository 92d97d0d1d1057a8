"""From a model with whole-number choices to a mixed-integer program, and back to its designs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from motp_graph.formulation.formulate import formulate_relaxed
from motp_graph.formulation.mixed.links import Links, links_of, reach_of
from motp_graph.formulation.mixed.program import MixedProgram, RowBlock
from motp_graph.model.column import Floats, Indices
from motp_graph.model.design.choices import NO_CHOICE, Counts
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.plans.scores import constant_score
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.shared_bounds import NO_GROUP

_ORDINARY_AMOUNTS = 1.0, 1e6  # outside this range, amounts are counted in another unit


class MixedFormulation:
    """The flows are those of `relaxed`, in `unit`s. The model's limits on totals are not rows.

    With `is_whole`, every flow is a whole number too.
    """

    def __init__(self, model: Model, is_whole: bool = False) -> None:
        self.model, self.is_whole = model, is_whole
        self.relaxed = formulate_relaxed(replace(model, limits={}) if model.limits else model)
        self.network = self.relaxed.network
        self.arc_count = len(self.network.tails)
        self.choices = model.choices.rows if model.needs_design else ()
        self._reach = reach_of(self.relaxed)
        largest = float(self._reach.on_arc.max(initial=0)) / self.network.scale or 1
        is_ordinary = _ORDINARY_AMOUNTS[0] <= largest <= _ORDINARY_AMOUNTS[1]
        self.unit = 1.0 if is_whole or is_ordinary else largest / 1000  # of the user's amounts
        self.largest_flow = largest / self.unit
        self._scale = self.network.scale * self.unit
        self._scores: dict[str, tuple[Floats, float]] = {}

    @cached_property
    def links(self) -> list[Links]:
        return list(links_of(self.relaxed, self._reach)) if self.choices else []

    @cached_property
    def most_counts(self) -> list[int]:
        """No lane needs more loads than would carry all that can go on it."""
        of_leg = self.model.choices.of_leg.get("loads", np.empty(0, np.intp))
        carried = np.bincount(of_leg + 1, self._reach.on_arc[: len(of_leg)], len(self.choices) + 1)
        return [
            max(x.least, math.ceil(amount / float((x.load or 1) * self.network.scale)))
            if x.most is None
            else x.most
            for x, amount in zip(self.choices, carried[1:].tolist(), strict=True)
        ]

    @cached_property
    def program(self) -> MixedProgram:
        network = self.network
        upper = np.where(network.capped, network.capacities.astype(float) / self._scale, np.inf)
        is_whole = np.arange(self.arc_count + len(self.choices)) >= self.arc_count
        is_whole[: self.relaxed.first_split_arc] = self.is_whole
        blocks = [self._node_rows(), *self._side_rows(), *map(self._link_rows, self.links)]
        return MixedProgram(
            self.arc_count,
            np.append(np.zeros(self.arc_count), [choice.least for choice in self.choices]),
            np.append(upper, self.most_counts),
            is_whole,
            (*blocks, *self.rule_rows),
        )

    def _node_rows(self) -> RowBlock:
        """A dummy needs no row, as the other rows imply it."""
        network = self.network
        arcs = np.flatnonzero(network.tails != network.heads)
        nodes = np.append(network.tails[arcs], network.heads[arcs])
        has_row = np.ones(network.node_count, bool)
        has_row[list(self.relaxed.dummies.values())] = False
        kept, signs = has_row[nodes], np.repeat([1.0, -1.0], len(arcs))
        balances = np.array(network.balance, float)[has_row] / self._scale
        rows = (np.cumsum(has_row) - 1)[nodes[kept]]
        return RowBlock(rows, np.tile(arcs, 2)[kept], signs[kept], balances, balances)

    def _side_rows(self) -> Iterator[RowBlock]:
        side = self.network.side_rows
        for row_of_arc, factors in side.families:
            arcs = np.flatnonzero(row_of_arc != NO_GROUP)
            own, rows = np.unique(row_of_arc[arcs], return_inverse=True)
            signs = np.ones(len(arcs)) if factors is None else factors.rough[arcs]
            most = side.limits[own].astype(float) / self._scale
            yield RowBlock(rows, arcs, signs, np.full(len(own), -np.inf), most)

    def _link_rows(self, links: Links) -> RowBlock:
        """What the legs' minimums ship in advance comes off each row."""
        count, minimum = len(links.sizes), self.relaxed.model.legs.minimum
        in_advance = np.zeros(len(links.legs)) if minimum is None else minimum.rough[links.legs]
        return RowBlock(
            np.append(links.rows, np.arange(count)),
            np.append(links.legs, self.arc_count + links.choices),
            np.append(np.ones(len(links.legs)), -links.sizes / self._scale),
            np.full(count, -np.inf),
            -np.bincount(links.rows, in_advance, count) / self.unit,
        )

    @cached_property
    def rule_rows(self) -> list[RowBlock]:
        """The rows that have only choices in them."""
        choices, rules, blocks = self.model.choices, self.model.rules, []
        if not self.choices:
            return []
        if rules.min_open is not None or rules.max_open is not None:
            most = math.inf if rules.max_open is None else rules.max_open
            blocks.append(self._sums([choices.places], rules.min_open or 0, most))
        if choices.rivals:
            blocks.append(self._sums([list(each) for each in choices.rivals], -math.inf, 1))
        if choices.of_leg.keys() >= {"source", "place"}:  # a source must be open
            pairs = np.unique([choices.of_leg["source"], choices.of_leg["place"]], axis=1).T
            pairs = pairs[(pairs != NO_CHOICE).all(axis=1)]
            both = self._sums(pairs.tolist(), -math.inf, 0)
            blocks.append(both._replace(factors=np.tile([1.0, -1.0], len(pairs))))
        return blocks

    def _sums(self, groups: list[list[int]], least: float, most: float) -> RowBlock:
        rows = np.repeat(np.arange(len(groups)), list(map(len, groups)))
        members = np.array([at for group in groups for at in group], np.intp)
        ends = np.full(len(groups), float(least)), np.full(len(groups), float(most))
        return RowBlock(rows, self.arc_count + members, np.ones(len(rows)), *ends)

    def score(self, weights: Mapping[str, Exact | float]) -> tuple[Floats, float]:
        """A weighted sum of scores: a factor for each variable, and a constant."""
        factors, constant = np.zeros(self.arc_count + len(self.choices)), 0.0
        for name, weight in weights.items():
            if name not in self._scores:
                self._scores[name] = self._score_of(name)
            factors += float(weight) * self._scores[name][0]
            constant += float(weight) * self._scores[name][1]
        return factors, constant

    def _score_of(self, name: str) -> tuple[Floats, float]:
        model, on_arcs = self.relaxed.model, self.relaxed.scores(name)
        charges = [model.sign(name) * float(x.charges.get(name, 0)) for x in self.choices]
        constant = constant_score(model, name)
        constant += sum(on_arcs[leg] * amount for leg, amount in model.legs.minimums().items())
        return np.append(on_arcs.rough * self.unit, charges), float(constant)

    def shortfall(self, tier: Indices) -> Floats:
        """The factors that give the unmet demand of one of the network's tiers."""
        factors = np.zeros(self.arc_count + len(self.choices))
        factors[tier] = self.unit
        return factors

    def counts_in(self, values: Floats) -> Counts:
        counts = np.rint(values[self.arc_count :][: len(self.choices)]).astype(np.int64)
        return {at: counts.item(at) for at in np.flatnonzero(counts).tolist()}

    def values_of(self, plan: PlanData) -> Floats:
        values = np.append(np.zeros(self.arc_count), self.as_variables(plan.counts))
        flow = self.relaxed.flow_of(plan)
        values[list(flow)] = np.array(list(flow.values()), float) / self._scale
        return values

    def whole_plan_in(self, values: Floats) -> PlanData:
        amounts = np.rint(values[: self.relaxed.first_split_arc])
        used = np.flatnonzero(amounts > 0).tolist()
        plan = self.relaxed.plan({arc: int(amounts[arc]) * self.network.scale for arc in used})
        return replace(plan, model=self.model)

    def as_variables(self, counts: Counts) -> Floats:
        """The counts as the values of their variables."""
        values = np.zeros(len(self.choices))
        if self.choices:
            values[list(counts)] = list(counts.values())
        return values

    def other_than(self, counts: Counts) -> RowBlock:
        """A row that only this design breaks, where every count is 0 or 1."""
        factors = np.append(np.zeros(self.arc_count), 1 - 2 * self.as_variables(counts))
        return RowBlock.single(factors, 1 - len(counts), math.inf)
