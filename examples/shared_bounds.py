"""The benchmark of side constraints, beside HiGHS.

With the variable EARLIER set to a compiled checkout of release 1.1.0, that is timed on five
products too.
"""

import os
import subprocess
import sys

import motp_graph as mg
from examples import planning, products
from examples.timing import Run, fresh, header, row, timed

_PATIENCE = 60  # seconds that HiGHS's dichotomy may take
_CAPPED = {"rail capped": ("rail",), "road and rail capped": ("road", "rail")}
_WORKS = {
    "one plan": lambda problem: mg.solve(problem, "1/2").plan.flows,
    "curve": lambda problem: mg.efficient_curve(problem).points,
    "compromise": lambda problem: mg.compromise_plan(problem).flows,
    "time within 25%": lambda problem: mg.limited_plan(problem, within={"time": "25%"}).flows,
    "plan and reasons": lambda problem: mg.reasons(mg.solve(problem, "1/2").plan).cost_ranges,
    "and one_more": lambda problem: mg.reasons(mg.solve(problem, "1/2").plan).one_more,
}


def on_a_firm(capped: tuple[str, ...], work: str) -> Run:
    problem = products.problem_of(products.firm(20, 120, capped))
    return timed(lambda: len(_WORKS[work](problem)))


def one_highs_solve(capped: tuple[str, ...]) -> float:
    tables = products.firm(20, 120, capped)
    return sorted(products.by_highs(tables, 0.5)[1] for _ in range(3))[1]


def on_a_case(name: str, work: str) -> Run:
    case = getattr(planning, name)()
    if work == "HiGHS":
        return timed(lambda: len(planning.highs_corners(case, _PATIENCE)))
    problem = planning.problem_of(case)
    if work == "plan":
        return timed(lambda: mg.solve(problem, "1/2").value)
    return timed(lambda: len(mg.efficient_curve(problem).points))


def earlier(name: str) -> float | str:
    """The curve's time in the release in the folder EARLIER, which comes first on the path."""
    if "EARLIER" not in os.environ:
        return ""
    code = (
        f"import sys; sys.path.insert(0, {os.environ['EARLIER']!r}); import motp_graph; "
        "del sys.path[0]; from examples.shared_bounds import on_a_case; "
        f"print(on_a_case({name!r}, 'curve').seconds)"
    )
    return float(subprocess.check_output([sys.executable, "-W", "ignore", "-c", code]))


def side_constraints() -> None:
    for label, capped in _CAPPED.items():
        header(f"20 products, {label}", "size", "seconds", "in HiGHS solves")
        row("HiGHS, one plan", "", highs := fresh(one_highs_solve, capped), 1)
        for work in _WORKS:
            run = fresh(on_a_firm, capped, work)
            row(work, run.result, run.seconds, run.seconds / highs)
    header("case", "one plan", "corners", "curve", "release 1.1.0", "HiGHS", "corners by then")
    for name in ("three_fleets", "five_products"):
        plan, mine, theirs = (fresh(on_a_case, name, x) for x in ("plan", "curve", "HiGHS"))
        row(name, plan.seconds, mine.result, mine.seconds, earlier(name), *theirs[:2])
