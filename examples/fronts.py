"""The benchmark of whole-unit fronts, beside an epsilon-constraint loop round HiGHS.

With the variable FRONTS set to a file of published assignment problems, those are timed too. Each
line is a JSON object with a `name`, a `size`, `lanes` as [origin, destination, mode, cost, time],
and the `front`.
"""

import json
import os
from pathlib import Path

import numpy as np

import motp_graph as mg
from examples.instances import Arrays
from examples.timing import Run, fresh, header, instance, row, timed

_BESIDE_HIGHS = ("AP_n20", "AP_n30", "_AP_d10_", "MMAP_d10_e2-8")
_LIMIT = 100_000


def highs_front(arrays: Arrays) -> list[tuple[int, int]]:
    """One model, solved for the cheapest and then fastest plan that is faster than the last."""
    import highspy

    supply, demand, cost, time = arrays
    lanes = np.nonzero(np.isfinite(cost))
    cost, time, count = cost[lanes], time[lanes], len(lanes[0])
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("mip_rel_gap", 0)
    model.addVars(count, np.zeros(count), supply[lanes[0]])
    every = np.arange(count)
    model.changeColsIntegrality(count, every, [highspy.HighsVarType.kInteger] * count)
    model.changeColsCost(count, every, cost * (supply.sum() * time.max() + 1) + time)
    for ends, amounts in zip(lanes, (supply, demand), strict=False):
        for place, amount in enumerate(amounts):
            own = every[ends == place]
            model.addRow(amount, amount, len(own), own, np.ones(len(own)))
    model.addRow(-np.inf, np.inf, count, every, time)
    points = []
    model.run()
    while model.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        flows = np.rint(model.getSolution().col_value)
        points.append((int(flows @ cost), int(flows @ time)))
        model.changeRowBounds(len(supply) + len(demand), -np.inf, points[-1][1] - 1)
        model.run()
    return points


def arrays_of(published: dict) -> Arrays:
    lanes, size = np.array(published["lanes"]), published["size"]
    cost, time = np.full((2, size, size, lanes[:, 2].max() + 1), np.inf)
    cost[*lanes.T[:3]], time[*lanes.T[:3]] = lanes.T[3:]
    return np.ones(size, int), np.ones(size, int), cost, time


def ours(arrays: Arrays) -> Run:
    return timed(lambda: mg.whole_front(mg.Problem.from_arrays(*arrays), limit=_LIMIT).points)


def highs(arrays: Arrays) -> Run:
    return timed(lambda: highs_front(arrays))


def best_plan(name: str) -> float:
    """The worst of three budgets."""
    problem = mg.Problem.from_arrays(*instance(name))
    points = mg.efficient_curve(problem).points
    budgets = [sum(x for x, _ in points[len(points) * at // 10 :][:2]) // 2 for at in (1, 5, 9)]
    works = [lambda x=x: mg.best_whole_plan(problem, at_most={"cost": x}).gives_up for x in budgets]
    return max(timed(work).seconds for work in works)


def whole_units() -> None:
    header("front", "points", "seconds", "HiGHS", "HiGHS / motp_graph")
    lines = Path(os.environ["FRONTS"]).read_text().splitlines() if "FRONTS" in os.environ else []
    for published in map(json.loads, lines):
        name, arrays = published["name"], arrays_of(published)
        runs = [fresh(ours, arrays), *(fresh(highs, arrays) for x in _BESIDE_HIGHS if x in name)]
        if any(run.result != list(map(tuple, published["front"])) for run in runs):
            raise SystemExit(f"{name}: a front differs from the published one")
        beside = (
            [runs[1].seconds, round(runs[1].seconds / runs[0].seconds)] if runs[1:] else [""] * 2
        )
        row(name, len(runs[0].result), runs[0].seconds, *beside)
    memo = timed(lambda: mg.whole_front(mg.example("warehouses")).points)
    row("the memo's example", len(memo.result), memo.seconds, "", "")
    for name in ("assignment 100", "assignment 200", "freight 10", "freight 30"):
        arrays = instance(name)
        run, corners = (
            fresh(ours, arrays),
            mg.efficient_curve(mg.Problem.from_arrays(*arrays)).points,
        )
        passed = sum(corner <= run.result[-1] for corner in corners)
        row(f"{name}, to corner {passed} of {len(corners)}", len(run.result), run.seconds, "", "")
    header("best_whole_plan", "seconds")
    for name in ("freight 10", "freight 30", "freight 100", "freight 300"):
        row(name, fresh(best_plan, name))
