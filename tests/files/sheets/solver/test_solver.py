"""A workbook's Solver model gives the optimum of its own linear program, or is refused."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import motp_graph as mg
from motp_graph.cli import main
from tests.files.sheets.layouts.kinds import LANGUAGES, Case, area, beside, cases, saved
from tests.files.sheets.solver.books import model
from tests.reference import close

SMALL = Case(["A", "B"], ["X", "Y"], [30, 25], [15, 35], [[4, 9], [5, 7]], LANGUAGES[0])


def grid_sheet(case, plan=None, extra=()):
    """The costs, then the changing cells with their sums. No label says what anything is."""
    m, n = len(case.supply), len(case.demand)
    top = m + 3
    side = [[], *([f"=SUM({area(top + i, 1, 1, n)})", x] for i, x in enumerate(case.supply))]
    rows = [*case.grid(), [], *beside(case.grid("", plan or [[0] * n] * m), side, 0)]
    rows += [["", *(f"=SUM({area(top, 1 + j, m)})" for j in range(n))], ["", *case.demand]]
    rows.append([f"=SUMPRODUCT({area(1, 1, m, n)},{area(top, 1, m, n)})", *extra])
    ranges = (
        area(top, n + 1, m),
        area(top, n + 2, m),
        area(top + m, 1, 1, n),
        area(top + m + 1, 1, 1, n),
    )
    return rows, area(top, 1, m, n), area(top + m + 2, 0), ranges


def grid_model(case, relations=("<=", "="), sense=2, more=(), **sheet):
    rows, changing, objective, ranges = grid_sheet(case, **sheet)
    constraints = [
        (ranges[0], relations[0], ranges[1]),
        (ranges[2], relations[1], ranges[3]),
        *more,
    ]
    return [rows], model(changing, objective, constraints, sense)


def shown(sheets, names):
    with TemporaryDirectory() as folder:
        return mg.show(saved(sheets, Path(folder), ".xlsx", names=names))


def own_optimum(case, relations, sign):
    m, n = len(case.supply), len(case.demand)
    sums = (np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n)))
    rows, bounds = [], []
    for matrix, relation, amounts in zip(sums, relations, (case.supply, case.demand), strict=True):
        for way in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]:
            rows += list(way * matrix)
            bounds += [way * each for each in amounts]
    result = linprog(sign * np.ravel(case.cost), rows, bounds)
    return sign * result.fun if result.status == 0 else None


relations = st.sampled_from(["<=", "=", ">="])


@given(cases(), st.tuples(relations, relations), st.sampled_from([1, 2]), st.sampled_from([0, -30]))
def test_any_relations_give_solvers_own_optimum_if_it_has_one(case, both, sense, change):
    case.supply[-1] = max(1, case.supply[-1] + change)
    account = shown(*grid_model(case, both, sense))
    if (optimum := own_optimum(case, both, 2 * sense - 3)) is not None:
        assert mg.solve(account.problem).value == close(optimum)
    elif account.problem:
        with pytest.raises(mg.MotpError):
            mg.solve(account.problem)
    else:
        assert "Solver's constraint" in account.error


@given(cases(), st.sampled_from([(2, ">="), (2, "="), (1, "<="), (1, "=")]))
def test_the_usual_models_are_all_read_with_their_names(case, choice):
    account = shown(*grid_model(case, ("<=", choice[1]), choice[0]))
    sign = 2 * choice[0] - 3
    assert mg.solve(account.problem).value == close(own_optimum(case, ("<=", choice[1]), sign))
    if choice != (1, "<=") or case.words == LANGUAGES[0]:
        assert account.problem.supply == dict(case.supplies())
    assert not account.left_out


def test_a_list_of_lanes_through_a_hub_with_capacities():
    lanes = [["Mill", "Yard", 1, 6], ["Yard", "Shop", 2, 9], ["Mill", "Shop", 7, 9]]
    nets = [
        [name, f"=SUMIF(A$1:A$3,G{at},Flow)-SUMIF(B$1:B$3,G{at},Flow)", net]
        for at, (name, net) in enumerate([("Mill", 10), ("Yard", 0), ("Shop", -10)], 1)
    ]
    rows = [*beside([[*lane, 0] for lane in lanes], nets), ["=SUMPRODUCT(C1:C3*Flow)+5"]]
    names = model(
        "Flow", "A4", [("H1:H3", "=", "I1:I3"), ("Flow", "<=", "D1:D3"), ("Flow", "int", "")]
    )
    account = shown([rows], names | {"Flow": "Sheet1!$E$1:$E$3", "solver_lhs4": "A1"})
    plan = mg.solve(account.problem).limit_cost
    assert plan.flows["Yard", "Shop"] == 6
    assert plan.totals == {"cost": 46}
    assert [part.what for part in account.left_out] == ["a fixed 5 in Solver's objective"]


@pytest.mark.parametrize(
    ("constraint", "formula", "cause"),
    [
        (("B10", "<=", "9"), "=B6+C7", "B10 <= 9 cannot be honoured, as it ties lanes together"),
        (("B10", "<=", "9"), "=2*B6+C6", "as it weighs some changing cells more"),
        (("B10", "<=", "9"), "=B6*C6", "as it is not linear"),
        (("B10", "<=", "9"), "=MAX(B6:C6)", "as it uses MAX"),
        (("B6:C7", "dif", ""), 0, "B6:C7 dif cannot be honoured"),
    ],
)
def test_a_constraint_that_no_network_has_is_quoted(constraint, formula, cause):
    assert cause in shown(*grid_model(SMALL, more=[constraint], extra=[formula])).error


def test_bounds_on_changing_cells_close_and_limit_lanes():
    account = shown(
        *grid_model(SMALL, more=[("B6", "<=", "10"), ("C7", ">=", "5"), ("B6:C7", ">=", "0")])
    )
    assert mg.solve(account.problem).value == 40 + 25 + 140 + 135


def test_the_plan_in_the_changing_cells_is_compared_with_the_optimum(tmp_path, capsys):
    sheets, names = grid_model(SMALL, plan=[[0, 30], [15, 5]])
    (path,) = saved(sheets, tmp_path, ".xlsx", names=names)
    assert main(["curve", str(path)]) == main(["check", str(path)]) == 0
    out, err = capsys.readouterr()
    assert "the sheet has cost 380; the optimum has cost 325, which is 55 better" in err
    assert "Your plan: cost 380" in out


@pytest.mark.parametrize(("factor", "units"), [("", {"cost": "$", "amount": "t"}), ("*1000", {})])
def test_units_come_from_the_values_that_the_objective_takes_as_they_stand(factor, units):
    (rows,), names = grid_model(SMALL)
    rows[0][0] = "Cost ($/t)"
    rows[-1][0] += factor
    assert shown([rows], names).problem.units == units


def test_the_unit_of_amounts_comes_from_the_label_of_their_bounds():
    (rows,), names = grid_model(SMALL)
    rows[-2][0] = "Demand (pallets)"
    assert shown([rows], names).problem.units == {"amount": "pallets"}
