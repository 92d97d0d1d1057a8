"""Saved LP and MPS files, as HiGHS, CBC and GLPK read them."""

import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

import highspy
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from motp_graph.faces.face import inside
from tests import firms
from tests.planners import FEATURES, planners
from tests.reference import solvable
from tests.support import unwarned


def by_highs(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.setOptionValue("mip_rel_gap", 0)
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


def by_cbc(path):
    said = subprocess.run(["cbc", path, "solve"], capture_output=True, text=True).stdout
    found = re.search(
        r"(?:Optimal objective|Optimal solution found\s+Objective value:) +(\S+)", said
    )
    assert found and "###" not in said, said
    return float(found[1])


def by_glpsol(path):
    kind, solution = "--lp" if path.suffix == ".lp" else "--freemps", path.with_suffix(".txt")
    run = subprocess.run(["glpsol", kind, path, "-w", solution], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
    found = re.search(
        r"^s (?:bas \d+ \d+ f f|mip \d+ \d+ o) (\S+)", solution.read_text(), re.MULTILINE
    )
    assert found, run.stdout
    return float(found[1])


def installed(command, solver):
    absent = pytest.mark.skipif(not shutil.which(command), reason=f"{command} is not installed")
    return pytest.param(solver, marks=absent)


pytestmark = pytest.mark.parametrize(
    "solver", [by_highs, installed("cbc", by_cbc), installed("glpsol", by_glpsol)]
)


def check(solver, problem, optimum, weight=None):
    for suffix in (".lp", ".mps"):
        with TemporaryDirectory() as folder, unwarned():
            mg.write(problem, path := Path(folder, f"model{suffix}"), weight=weight)
            assert max(map(len, path.read_text().splitlines())) <= 510
            sign = -1 if suffix == ".mps" and problem.objectives[0] in problem.maximised else 1
            assert sign * solver(path) == pytest.approx(float(optimum), rel=1e-8, abs=1e-7), suffix


def test_the_memos_example(solver, warehouses):
    check(solver, warehouses, 1260)


def test_mps_says_that_it_negates_a_maximised_total(solver, tmp_path):
    problem = mg.Problem.from_arrays([30, 20], [15, 35], [[4, 9], [5, 7]], maximise="cost")
    with pytest.warns(mg.DataWarning, match="the cost is negated"):
        mg.write(problem, tmp_path / "model.mps")
    assert (tmp_path / "model.mps").read_text().startswith("* The objective is negated")
    check(solver, problem, 380)


@settings(max_examples=30)
@given(solvable(low=-2), st.sampled_from([None, "1/3"]), st.booleans())
def test_sparse_networks(solver, spec, weight, is_maximised):
    problem, weights, sign = spec.problem(), [2 / 3, 1 / 3] if weight else [1, 0], 1
    if is_maximised and not spec.transship:
        problem, sign = problem.with_objectives("cost", "time", maximise="cost"), -1
    check(solver, problem, sign * spec.lp([sign * weights[0], weights[1]]), weight)


@settings(max_examples=20)
@given(st.sets(st.sampled_from([x for x in FEATURES if x != "priority"]), min_size=1), st.data())
def test_planners_problems(solver, features, data):
    planner = data.draw(planners(*features))
    assume((least := planner.lp([0, 0, 1])) is not None)
    limits = {"co2": round(least) + 5}
    problem = mg.Problem(replace(inside(planner.problem()), limits=limits))
    check(solver, problem, planner.lp([2 / 3, 1 / 3], limits), "1/3")


@settings(max_examples=40)
@given(firms.firms(besides=[x for x in firms.FEATURES if x not in ("priority", "max flow")]))
def test_firms_with_periods_rules_and_rate_cards(solver, firm):
    assume((least := firm.lp([2 / 3, 1 / 3])) is not None)
    check(solver, firm.problem(), least, "1/3")


@pytest.mark.parametrize("feature", firms.DESIGN_FEATURES)
@settings(max_examples=8)
@given(st.data())
def test_whole_number_choices(solver, feature, data):
    besides = [x for x in firms.FEATURES if x not in ("priority", "max flow")]
    firm = data.draw(firms.designs("sites", feature, besides=besides))
    assume((least := firm.lp([1, 0])) is not None)
    limits = {"cost": round(least) + 20}
    problem = mg.Problem(replace(inside(firm.problem()), limits=limits))
    check(solver, problem, firm.lp([1 / 3, 2 / 3], limits), "2/3")


def test_dimacs_takes_only_a_settled_design(solver, tmp_path):
    problem = mg.Problem.from_arrays([10, 10], [10], [[1], [4]], fixed=[100, 30])
    with pytest.raises(mg.InputError, match="cannot state 2 places to open or close"):
        mg.write(problem, tmp_path / "model.min")
    design = mg.efficient_curve(problem).plan(0).design
    with pytest.warns(mg.DataWarning, match="add 30"):
        mg.write(design, tmp_path / "model.min")
    check(solver, design, 70)


@pytest.mark.parametrize(
    "names",
    [
        ["東京", "大阪"],
        ["e1", "inf"],
        ["End", "free"],
        ["a b", "a_b"],
        ["*: <= \\", "$\n'"],
        ["L" * 300, "L" * 301],
        *(["A" * length, "B"] for length in range(1, 8)),
    ],
    ids=lambda names: ascii(names[0][:9]),
)
def test_odd_names(solver, names):
    costs = [[[4, 6], [9, 11]], [[5, 7], [7, 9]]]
    amounts = [dict.fromkeys(names, each) for each in ([30, 20], [15, 35])]
    problem = mg.Problem.from_arrays(
        *amounts, costs, origins=names, destinations=names, modes=names, fleets={names[0]: 90}
    )
    check(solver, problem, 2 * 335 + 10 * 2)


@pytest.mark.parametrize("price", [Fraction(1, 30_000), 10**9])
@pytest.mark.parametrize("unit", [Fraction(1, 3000), Fraction(10**9, 7), 10**10])
@pytest.mark.parametrize("capacity", [10**19, 10**30, 10**100], ids=["1e19", "1e30", "1e100"])
def test_huge_and_tiny_numbers(solver, price, unit, capacity):
    problem = mg.Problem.from_arrays(
        [30 * unit, 20 * unit],
        [15 * unit, 35 * unit],
        [[[4 * price], [9 * price]], [[5 * price], [7 * price]]],
        capacity=[[[capacity]] * 2] * 2,
        modes=["road"],
        fleets={"road": capacity},
    )
    check(solver, problem, 335 * unit * price)


def test_rows_with_no_terms(solver, save):
    lanes = "origin,destination,mode,cost\nA,X,road,3\n"
    places = "place,supply,demand\nA,5,\nB,2,\nX,,4\nY,,0\n"
    with unwarned():
        check(solver, mg.read(save(f"{lanes}\n{places}")), 12)
