"""Named what-ifs, side by side with the problem as it is."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from motp_graph.analysis.comparing.comparability import amounts_if_unequal, usual_limit
from motp_graph.analysis.curves.curve import Curve
from motp_graph.analysis.curves.curve_data import CurveData
from motp_graph.faces.face import Face
from motp_graph.faces.plan import Plan
from motp_graph.faces.tabular import Record, Tabular
from motp_graph.faces.values import fresh
from motp_graph.intake.finishing import every_notice
from motp_graph.intake.what_if.limits import limited_among
from motp_graph.model.errors import InfeasibleError
from motp_graph.model.language.messages import Message
from motp_graph.model.language.notices import NoticeData
from motp_graph.model.language.phrases import limits_said
from motp_graph.model.language.words import counted
from motp_graph.model.numbers import Exact, ratio, readable
from motp_graph.model.plans.plan import PlanData, average
from motp_graph.model.tables.model import Model

AS_IT_IS = "as it is"


class Scenario(NamedTuple):
    name: str
    words: str  # as in "with Nagpur closed"
    curve: CurveData | None  # None if it has no plan
    cause: Message = Message()  # why it has none


class Outcome(NamedTuple):
    """A scenario's best plan under the limit that all of them share."""

    scenario: Scenario
    plan: PlanData | None  # None if it has no plan at all, or none under the limit
    difference: Exact | None  # in the compared figure, from the unchanged problem
    share: Exact | None  # that difference as a part of the unchanged figure, if that is above 0


class ScenariosData:
    """What is inside a `Scenarios`. The first scenario is the unchanged problem.

    At least one of them has a curve.
    """

    def __init__(self, scenarios: Sequence[Scenario], at: Mapping[str, Exact]) -> None:
        self.scenarios = tuple(scenarios)
        self.curves = {x.name: x.curve for x in scenarios if x.curve is not None}
        self.model: Model = next(iter(self.curves.values())).model
        # What each curve delivers, if they differ and must be compared by their averages.
        self.amounts = amounts_if_unequal(list(self.curves.values()))
        self.at, self.limit_reason = dict(at), ""  # the reason is empty if the user gave `at`
        if not at:
            has_amounts = all(curve.always_delivered for curve in self.curves.values())
            self.at, self.limit_reason = usual_limit(self.curves, by_average=has_amounts)

    @cached_property
    def compared(self) -> str:
        """The figure whose differences are given: the cost; or under a limit on cost, the time."""
        first, *second = objectives = self.model.objectives
        if not second or first not in (limited_among(x, objectives).measure for x in self.at):
            return first
        return f"average {second[0]}" if self.amounts else second[0]

    def figure(self, plan: PlanData) -> Exact:
        measure, is_average = limited_among(self.compared, self.model.objectives)
        return (plan.averages if is_average else plan.totals)[measure]

    @cached_property
    def outcomes(self) -> list[Outcome]:
        plans = [self._plan(scenario.curve) for scenario in self.scenarios]
        base = None if plans[0] is None else self.figure(plans[0])
        outcomes = []
        for scenario, plan in zip(self.scenarios, plans, strict=True):
            difference = share = None
            if plan is not None and base is not None:
                difference = ratio(self.figure(plan) - base)
                share = ratio(difference, base) if base > 0 else None
            outcomes.append(Outcome(scenario, plan, difference, share))
        return outcomes

    def _plan(self, curve: CurveData | None) -> PlanData | None:
        if curve is None:
            return None
        try:
            return curve.at(self.at) if self.at else curve.plan(0)
        except InfeasibleError:
            return None

    def record(self, outcome: Outcome) -> Record:
        """One row of the table. A figure that the scenario does not have is None."""
        scenario, plan, difference, share = outcome
        curve, (first, *second) = scenario.curve, self.model.objectives
        row: Record = {"scenario": scenario.name, "change": scenario.words}
        row["delivered"] = plan and plan.delivered
        row["unmet demand"] = plan and ratio(sum(plan.unmet_demand.values()))
        row[first] = plan and plan.totals[first]
        for name in second:
            row[name] = plan and plan.totals[name]
            row[f"average {name}"] = plan and plan.averages[name]
        row["difference"] = difference
        row["difference %"] = None if share is None else ratio(100 * share)
        for name in second:
            row[f"best {first}"] = curve and curve.points[0][0]
            row[f"best average {name}"] = curve and average(
                curve.points[-1][1], curve.delivered[-1]
            )
        return row | {"remark": self.remark(outcome)}

    def remark(self, outcome: Outcome) -> str:
        """Why a scenario has no figures."""
        if outcome.scenario.curve is None:
            first, *rest = outcome.scenario.cause.clauses()
            return str(Message.joined("; ", [first, *(x for x in rest if not x.has_option)]))
        if outcome.plan is None:
            return f"no plan has {limits_said(self.model, self.at, readable)}"
        return ""


class Scenarios(Face[ScenariosData], Tabular):
    """Named what-ifs beside the unchanged problem, and a plan of each under one limit."""

    @property
    def names(self) -> list[str]:
        """The unchanged problem, which is called "as it is", and then each scenario."""
        return [scenario.name for scenario in self._inner.scenarios]

    @property
    def curves(self) -> dict[str, Curve]:
        """The curve of each that has any plan, by name."""
        return {name: Curve(curve) for name, curve in self._inner.curves.items()}

    @property
    def infeasible(self) -> dict[str, str]:
        """The cause for each that has no plan, by name."""
        return {x.name: str(x.cause) for x in self._inner.scenarios if x.curve is None}

    @property
    def at(self) -> dict[str, Exact]:
        """The limit, as in ``{"average time": 3}``. With one objective, there may be none."""
        return fresh(self._inner.at)

    @property
    def plans(self) -> dict[str, Plan]:
        """The best plan within that limit, for each that can keep it."""
        return {x.scenario.name: Plan(x.plan) for x in self._inner.outcomes if x.plan is not None}

    def _records(self) -> Iterator[Record]:
        return map(self._inner.record, self._inner.outcomes)

    def _more_sheets(self) -> dict[str, list[Record]]:
        rows = [
            {"scenario": name, "corner": corner, **totals, "delivered": curve.delivered[corner]}
            for name, curve in self._inner.curves.items()
            for corner, totals in enumerate(curve.totals)
        ]
        return {"corners": rows}

    def _notices(self) -> tuple[NoticeData, ...]:
        return every_notice(self._inner.model)

    def _content(self) -> tuple[object, ...]:
        return tuple(self.names), self.curves, self.at

    def __repr__(self) -> str:
        inner = self._inner
        where = f", with {limits_said(inner.model, inner.at, readable)}" if inner.at else ""
        return f"<Scenarios: the problem and {counted(len(inner.scenarios) - 1, 'what-if')}{where}>"
