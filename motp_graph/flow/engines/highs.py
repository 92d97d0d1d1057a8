"""HiGHS, for what is not a network. It works in floats, so it only proposes.

References
----------
Q. Huangfu and J. A. J. Hall, "Parallelizing the dual revised simplex method", Mathematical
Programming Computation 10, 2018.
"""

import math
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from motp_graph.formulation.mixed.program import MixedProgram, RowBlock
from motp_graph.model.column import Floats

if TYPE_CHECKING:
    from highspy import Highs

_PULSE = 0.1  # seconds between two calls of `tick`
_ORDINARY_FACTORS = 1e-2, 1e6  # an objective whose usual factors are outside these is scaled
# Each of these saved time, on the published problems and on seeded firms.
_QUICKER_NODES = {"mip_pool_soft_limit": 1, "mip_pscost_minreliable": 2}
_WITH_A_START = {"mip_heuristic_run_feasibility_jump": False}
_FOR_SMALL_PROGRAMS = dict.fromkeys(
    (
        "mip_allow_restart",
        "mip_heuristic_run_rins",
        "mip_heuristic_run_rens",
        "mip_heuristic_run_root_reduced_cost",
    ),
    False,
)
_SMALL = 200  # variables
_BREAKS_A_ROW, _FEASIBLE = 1, 2  # what HiGHS says of its last solution


class Question(NamedTuple):
    """Minimise `factors` × the variables + `constant`, under the program's rows and `rows`.

    A factor past the program's variables adds a variable that has no bounds.
    """

    factors: Floats
    constant: float = 0
    rows: Sequence[RowBlock] = ()
    cutoff: float = math.inf  # only values below this are of interest
    start: Floats | None = None  # a good value for every variable
    gap: float = 0  # the share by which the answer may be above the least
    is_careful: bool = False  # use the least tolerances, which is slower


class Proposal(NamedTuple):
    found: list[Floats]  # the values of the variables, the best first
    bound: float  # no value is less; infinite if there is no solution at all
    is_finished: bool


def propose(
    program: MixedProgram, question: Question, seconds: float, tick: Callable[[], None]
) -> Proposal:
    """`tick` is called while HiGHS works. If it raises KeyboardInterrupt, so does this.

    The exception's one argument is then the proposal so far.
    """
    from highspy import HighsModelStatus, HighsSolution

    scale = _objective_scale(question.factors)
    highs = _loaded(program, question.rows, len(question.factors), is_relaxed=False)
    _set_objective(highs, question.factors / scale, question.constant / scale)
    options = {
        "time_limit": max(seconds, 0.01),
        "mip_rel_gap": float(question.gap),
        "mip_abs_gap": 0.0,
    }
    options |= {"objective_bound": question.cutoff / scale, "mip_improving_solution_save": True}
    options["mip_feasibility_tolerance"] = 1e-9 if question.is_careful else 1e-7
    options |= _QUICKER_NODES
    if question.start is not None or question.cutoff < math.inf:
        options |= _WITH_A_START
        if len(program.lower) <= _SMALL:
            options |= _FOR_SMALL_PROGRAMS

    for name, value in options.items():
        highs.setOptionValue(name, value)
    if question.start is not None and len(question.start) == len(question.factors):
        start = HighsSolution()
        start.col_value = question.start.tolist()
        highs.setSolution(start)

    is_interrupted = _run(highs, tick)
    status, info = highs.getModelStatus(), highs.getInfo()
    found = [np.array(each.col_value) for each in reversed(highs.getSavedMipSolutions())]
    if highs.getSolution().value_valid and info.primal_solution_status == _FEASIBLE:
        found.insert(0, np.array(highs.getSolution().col_value))
    is_misled = (
        status == HighsModelStatus.kInfeasible and info.primal_solution_status == _BREAKS_A_ROW
    )
    if is_misled and not question.is_careful and not is_interrupted:
        # A solution passed the tolerance in HiGHS's scaled rows but not in ours. HiGHS then drops
        # the whole branch, and wrongly says that there is no solution.
        return propose(
            program, question._replace(is_careful=True), seconds - highs.getRunTime(), tick
        )
    none_below = (HighsModelStatus.kInfeasible, HighsModelStatus.kObjectiveBound)
    is_finished = status == HighsModelStatus.kOptimal or status in none_below
    bound = math.inf if status in none_below else info.mip_dual_bound * scale
    if not is_finished and status not in (HighsModelStatus.kTimeLimit, HighsModelStatus.kInterrupt):
        bound = -math.inf
    proposal = Proposal(found, min(bound, question.cutoff), is_finished)
    if is_interrupted:
        raise KeyboardInterrupt(proposal)
    return proposal


def relaxations(
    program: MixedProgram,
    objectives: Iterable[tuple[Floats, float]],
    rows: Sequence[RowBlock],
    seconds: Callable[[], float],
    tick: Callable[[], None],
) -> Iterator[tuple[Floats, float]]:
    """Yield the values and the least of each objective, where counts may be fractions.

    Each solve starts from the one before. They end early if one has no optimum in time.
    """
    from highspy import HighsModelStatus

    highs = None
    for factors, constant in objectives:
        highs = highs or _loaded(program, rows, len(factors), is_relaxed=True)
        scale = _objective_scale(factors)
        _set_objective(highs, factors / scale, constant / scale)
        highs.setOptionValue("time_limit", highs.getRunTime() + max(seconds(), 0.01))
        if _run(highs, tick):
            raise KeyboardInterrupt
        if highs.getModelStatus() != HighsModelStatus.kOptimal:
            return
        values = np.array(highs.getSolution().col_value)
        yield values, highs.getInfo().objective_function_value * scale


def small_factor(factors: Floats) -> float:
    """The size of the smaller factors. Most of the others may be prohibitive prices."""
    sizes = np.abs(factors[factors != 0])
    return float(np.quantile(sizes, 0.1, method="lower")) if sizes.size else 1.0


def _objective_scale(factors: Floats) -> float:
    sizes = np.abs(factors[factors != 0])
    if sizes.size and (typical := float(np.median(sizes))) < _ORDINARY_FACTORS[0]:
        return typical
    return small if (small := small_factor(factors)) > _ORDINARY_FACTORS[1] else 1.0


def _set_objective(highs: "Highs", factors: Floats, constant: float) -> None:
    highs.changeColsCost(len(factors), np.arange(len(factors), dtype=np.int32), factors)
    highs.changeObjectiveOffset(constant)


def _loaded(
    program: MixedProgram, more: Sequence[RowBlock], variables_in_all: int, is_relaxed: bool
) -> "Highs":
    from highspy import Highs  # which takes a while to load

    highs, count = Highs(), len(program.lower)  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.addVars(count, program.lower, program.upper)
    for _ in range(count, variables_in_all):
        highs.addVar(-math.inf, math.inf)
    for rows, variables, factors, least, most in (*program.blocks, *more):
        order = np.argsort(rows, kind="stable")
        starts = np.searchsorted(rows[order], np.arange(len(least))).astype(np.int32)
        entries = variables[order].astype(np.int32), factors[order]
        highs.addRows(len(least), least, most, len(order), starts, *entries)
    if not is_relaxed:
        kinds = program.is_whole.astype(np.uint8)
        highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), kinds)
    return highs


def _run(highs: "Highs", tick: Callable[[], None]) -> bool:
    """Solve in another thread, since only this one hears Ctrl-C. Return whether it came."""
    stop, done = threading.Event(), threading.Event()

    def interrupt_if_asked(event: Any) -> None:
        event.interrupt(stop.is_set())

    def work() -> None:
        try:
            highs.run()
        finally:
            done.set()

    highs.cbMipInterrupt.subscribe(interrupt_if_asked)
    threading.Thread(target=work, daemon=True).start()
    try:
        while not done.wait(_PULSE):
            tick()
    except KeyboardInterrupt:
        return True
    finally:
        stop.set()
        done.wait()
        highs.cbMipInterrupt.unsubscribe(interrupt_if_asked)
    return False
