"""A problem carries each guess that made it, and all that was left out."""

import pickle

import pytest

import motp_graph as mg
from motp_graph.cli import main
from tests.support import unwarned

LANES = "origin,destination,profit,gate,supply,demand\nA,X,4,1,5,7\n"


@pytest.fixture
def problem(save):
    with unwarned():
        return mg.read(save(LANES))


def test_each_kind_is_kept_with_its_source(problem, tmp_path):
    guess, omission, assumption = problem.notices
    assert (guess.kind, guess.text[:19]) == ("guess", "profit is maximised")
    source = str(tmp_path / "lanes.csv")
    assert omission == mg.Notice("left out", source, "the column 'gate' (D2)")
    assert str(omission) == f"{source}: left out the column 'gate' (D2)"
    assert (assumption.kind, assumption.text[:22]) == ("assumption", "demand is above supply")


def test_what_is_accepted_is_not_warned_of_but_is_still_kept(save):
    problem = mg.read(save(LANES.replace("5,7", "7,7")), maximise="profit", leave_out=True)
    assert [notice.kind for notice in problem.notices] == ["left out"]


def test_they_travel_with_results_but_make_no_difference_to_equality(problem):
    plan = pickle.loads(pickle.dumps(mg.solve(problem.with_units(profit="€")).limit_cost))
    assert plan.problem.notices == problem.notices
    with unwarned():
        assert mg.Problem.from_networkx(problem.to_networkx()) == problem


def test_a_what_if_keeps_the_guesses_and_renews_the_assumptions(problem):
    assert problem.with_changes("A.supply=7").notices == problem.notices[:2]


def test_strict_makes_an_error_of_a_guess_and_of_an_omission_but_not_of_a_shortage(save):
    path = save(LANES)
    with pytest.raises(mg.InputError, match=r"strict=True .* going by its name.* Also, .* 'gate'"):
        mg.read(path, strict=True)
    assert "'gate'" in mg.show(path, maximise="profit", strict=True).error
    with pytest.warns(mg.DataWarning, match="demand is above supply"):
        assert mg.read(path, maximise="profit", leave_out=True, strict=True).supply == {"A": 5}


def test_strict_holds_for_the_command_a_graph_and_a_plan(save, warehouses, capsys):
    assert main(["curve", str(save(LANES)), "--strict"]) == 2
    assert capsys.readouterr().err.startswith("error: --strict allows no guess")
    graph = warehouses.to_networkx()
    assert mg.Problem.from_networkx(graph, strict=True) == warehouses
    graph.nodes["W1"]["staff"] = 9
    with pytest.raises(mg.InputError, match="left out the node attribute 'staff'"):
        mg.Problem.from_networkx(graph, strict=True)
    plan = save("origin,destination,mode,xyz\nW1,M1,air,5", "plan.csv")
    with pytest.raises(mg.InputError, match="took 'xyz' as the amount"):
        mg.read_plan(warehouses, plan, strict=True)
