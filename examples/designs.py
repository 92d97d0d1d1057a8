"""The benchmark of fixed costs: fronts of seeded firms, and published problems, beside HiGHS.

With the variable FIXED_CHARGE set to a file of published problems, those are timed too. It has a
JSON object on each line, with "name", "supply", "demand", "cost" (a row for each origin),
"optimum", and either "lane_fixed_cost" or "origin_fixed_cost".
"""

import json
import os
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np

import motp_graph as mg
from examples.firms import Tables, firm
from examples.timing import Run, fresh, header, row, timed

_PATIENCE = 120  # seconds for one solve of a firm by HiGHS


class PlainProgram:
    """The textbook's model in HiGHS, with one bound on all that passes each choice."""

    def __init__(self, tables: Tables) -> None:
        from highspy import Highs

        self.highs = highs = Highs()
        highs.silent()
        highs.setOptionValue("mip_rel_gap", 0)
        places = {place["place"]: place for place in tables["places"]}
        lanes = tables.get("lanes") or mg.Problem.from_tables(**tables).to_records()
        out_of: dict[str, list[Any]] = {name: [] for name in places}
        into: dict[str, list[Any]] = {name: [] for name in places}
        times = []
        for lane in lanes:
            start, end = places[lane["origin"]], places[lane["destination"]]
            charges = start.get("production cost", 0) + end.get("handling cost", 0)
            flow = highs.addVariable(obj=lane["cost"] + charges)
            out_of[lane["origin"]].append(flow)
            into[lane["destination"]].append(flow)
            times.append(lane.get("time", 0) * flow)
            if "fixed cost" in lane:
                most = min(start["supply"], end["demand"])
                highs.addConstr(flow <= most * highs.addBinary(obj=lane["fixed cost"]))
        for name, place in places.items():
            sent, received = highs.qsum(out_of[name]), highs.qsum(into[name])
            if "supply" not in place:
                highs.addConstr(received - sent == place.get("demand", 0))
            if most := place.get("supply", place.get("throughput")):
                is_open = highs.addBinary(obj=place["fixed cost"]) if "fixed cost" in place else 1
                highs.addConstr(sent <= most * is_open)
        self._time_row = highs.addConstr(highs.qsum(times) <= np.inf) if "modes" in tables else None

    def least_cost(self, time: float = np.inf, seconds: float = np.inf) -> tuple[float, float]:
        """The cost of its best plan, and its bound."""
        self.highs.clearSolver()
        if self._time_row is not None:
            self.highs.changeRowBounds(self._time_row.index, -np.inf, time)
        self.highs.setOptionValue("time_limit", float(seconds))
        self.highs.run()
        info = self.highs.getInfo()
        return info.objective_function_value, info.mip_dual_bound


def front(depots: int, towns: int, seconds: float) -> Run:
    problem = mg.Problem.from_tables(**firm(depots, towns))
    run = timed(lambda: mg.efficient_curve(problem, time_limit=seconds))
    curve = run.result
    times = np.linspace(float(curve.points[-1][1]), float(curve.points[0][1]), 52)[1:-1].tolist()
    costs = [float(curve.at(time=time).totals["cost"]) for time in times]
    return run._replace(result=(len(curve.pieces), curve.gap, times, costs))


def by_highs(
    depots: int, towns: int, times: list[float]
) -> tuple[float, list[tuple[float, float]]]:
    program, start = PlainProgram(firm(depots, towns)), perf_counter()
    found = [program.least_cost(time, _PATIENCE) for time in times]
    return perf_counter() - start, found


def fronts() -> None:
    columns = "pieces", "seconds", "peak MB", "proven gap, %", "HiGHS solves", "their seconds"
    header("firm", *columns, "most above their plans, %", "most above their bounds, %")
    for depots, towns, seconds, step in ((8, 60, 60, 1), (16, 150, 15, 7), (30, 300, 60, 20)):
        run = fresh(front, depots, towns, seconds)
        pieces, gap, times, costs = run.result
        spent, found = fresh(by_highs, depots, towns, times[::step])
        above = (np.array(costs[::step])[:, None] / found - 1).max(axis=0) * 100
        name = f"{depots} depots, {towns} towns"
        ours = pieces, run.seconds, round(run.megabytes), 100.0 * gap
        row(name, *ours, len(found), spent, *(round(float(x), 4) for x in above))


def published_tables(case: dict[str, Any]) -> Tables:
    places = [{"place": f"S{at}", "supply": x} for at, x in enumerate(case["supply"])]
    for place, rent in zip(places, case.get("origin_fixed_cost", ()), strict=False):
        place["fixed cost"] = rent
    places += ({"place": f"D{at}", "demand": x} for at, x in enumerate(case["demand"]))
    lanes = []
    for (i, j), cost in np.ndenumerate(case["cost"]):
        lanes.append({"origin": f"S{i}", "destination": f"D{j}", "cost": cost.item()})
        if "lane_fixed_cost" in case:
            lanes[-1]["fixed cost"] = case["lane_fixed_cost"][i][j]
    return {"places": places, "lanes": lanes}


def one_plan(case: dict[str, Any], solver: str) -> Run:
    tables = published_tables(case)
    if solver == "HiGHS":
        program = PlainProgram(tables)
        return timed(lambda: program.least_cost()[0])
    problem = mg.Problem.from_tables(**tables)
    return timed(lambda: float(mg.solve(problem, time_limit=np.inf).value))


def published() -> None:
    lines = Path(os.environ["FIXED_CHARGE"]).read_text().splitlines()
    header("one plan", "seconds", "HiGHS on the plain model")
    totals = np.zeros(2)
    for case in (case for case in map(json.loads, lines) if "optimum" in case):
        runs = [fresh(one_plan, case, solver) for solver in ("motp_graph", "HiGHS")]
        if not np.allclose([run.result for run in runs], case["optimum"], rtol=1e-9, atol=1e-3):
            raise SystemExit(f"{case['name']}: the optimum differs from the published one")
        totals += [run.seconds for run in runs]
        row(case["name"], *(run.seconds for run in runs))
    row("all together", *totals.tolist())


def fixed_costs() -> None:
    fronts()
    if "FIXED_CHARGE" in os.environ:
        published()
