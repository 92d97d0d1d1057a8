"""Reading the problem that a task is about, and the plan that the user already runs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from motp_graph.analysis.choosing.audit import audit
from motp_graph.faces.face import inside
from motp_graph.faces.plan import Plan
from motp_graph.faces.problem import Problem
from motp_graph.files.options import ColumnNames, Options
from motp_graph.files.read import read_with_plan, reading_options
from motp_graph.files.read_plan import read_own_plan
from motp_graph.intake.design_rules import with_effort
from motp_graph.intake.what_if.one_period import in_period, period_named
from motp_graph.model.errors import InputError, UnboundedError
from motp_graph.model.language.messages import Option
from motp_graph.model.numbers import Number
from motp_graph.model.plans.plan import plan_from_flows
from motp_graph.model.tables.names import lane_label
from motp_graph.present.style import Style
from motp_graph.present.text.audit_text import own_plan_phrase
from motp_graph.present.text.plan_tables import totals_phrase


class Loaded(NamedTuple):
    problem: Problem
    plan: Plan | None  # the amounts that stand in the files


def load_problem(
    sources: Sequence[Any],
    *,
    units: Mapping[str, str] | None = None,
    solver: Literal["auto", "networkx"] = "auto",
    time_limit: Number | None = None,
    gap: Number | None = None,
    leave_out: bool = False,
    uses_plan: bool = False,
    plan_path: str | None = None,
    **reading: Any,
) -> Loaded:
    """`reading` has the other keywords of `read`. With `uses_plan`, a plan is not left out."""
    options = replace(reading_options(**reading), plan_path=plan_path)
    model, plan = read_with_plan(sources, options, leave_out, uses_plan)
    problem = Problem(with_effort(model, time_limit, gap))
    if units:
        try:
            problem = problem.with_units(**units)
        except InputError as error:
            raise InputError(Option("units"), ": ", error.message) from None
    if solver != "auto":
        problem = problem.with_solver(solver)
    return Loaded(problem, None if plan is None else Plan(replace(plan, model=inside(problem))))


def load_plan(
    problem: Problem,
    source: Any,
    *,
    plan_columns: ColumnNames | None = None,
    problem_columns: ColumnNames | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    leave_out: bool = False,
    strict: bool = False,
) -> Plan:
    """As `read_plan`, whose `columns` would here be mistaken for the problem's."""
    options = Options(
        columns=plan_columns or {},
        decimal=decimal,
        encoding=encoding,
        strict=strict,
        columns_keyword="plan_columns",
    )
    return Plan(read_own_plan(inside(problem), source, options, leave_out, problem_columns))


def plan_in_period(plan: Plan, name: str) -> Plan:
    """The shipments of one period, as a plan of that period alone."""
    whole = inside(plan)
    period = period_named(whole.model, name)
    alone = in_period(whole.model, period)
    flows = {lane[:-1]: amount for lane, amount in whole.flows.items() if lane[-1] == period}
    if late := [lane for lane in flows if not alone.naming.legs_named(lane)]:
        raise InputError(
            f"the plan cannot be judged within {period} alone, as what it sends from "
            f"{lane_label(late[0])} arrives in a later period; leave out ",
            Option("period"),
        )
    return Plan(replace(plan_from_flows(alone, flows), notices=whole.notices))


def own_plan_verdict(plan: Plan) -> str:
    """How the plan that stands in a sheet compares with the optimum."""
    if inside(plan).model.needs_design:  # the comparison would be a long search of its own
        return f"the plan in the sheet has {totals_phrase(inside(plan), Style())}"
    try:
        return own_plan_phrase(audit(plan))
    except UnboundedError as error:
        return f"the plan in the sheet cannot be judged; {error}"
