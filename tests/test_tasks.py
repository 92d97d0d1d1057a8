"""What the commands do can be called with plain arguments, and prints nothing."""

import pytest

import motp_graph as mg
from motp_graph.intake.what_if.what_if import WhatIf
from motp_graph.model.language.messages import Message
from motp_graph.present.style import Style
from motp_graph.present.text.document import as_text
from motp_graph.tasks.answer import Observer
from motp_graph.tasks.check import check_plan
from motp_graph.tasks.compare import compare_problems
from motp_graph.tasks.curve import list_corners
from motp_graph.tasks.loading import load_problem
from motp_graph.tasks.plan import choose_plan
from motp_graph.tasks.rule import Rule
from motp_graph.tasks.what_if import Limits
from tests.support import BUNDLED, corners


class Listener(Observer):
    def __init__(self):
        self.notes = []

    def note(self, *pieces):
        self.notes.append(str(Message(*pieces)))


def test_from_a_file_to_a_checked_plan(capsys):
    problem = load_problem([BUNDLED / "warehouses.csv"], units={"cost": "€"}).problem
    assert list_corners(problem).result.points == corners("warehouses")
    chosen = choose_plan(problem, Rule(), limits=Limits({"cost": 2060}), with_reasons=True)
    assert as_text(chosen.document(Style())).startswith("Least time with cost at most 2060: cost")
    assert (chosen.result.point, chosen.payload()["reasons"]["unit"]) == ((2060, 700), "cost")
    assert check_plan(problem, chosen.result).result.efficient
    assert capsys.readouterr() == ("", "")


def test_notes_and_errors_name_keywords_and_no_flags(warehouses):
    list_corners(warehouses, limit=3, observer=(listener := Listener()))
    assert listener.notes == ["limit= has no effect here; it is for whole=True or three objectives"]
    with pytest.raises(mg.InputError, match="scale= goes with compromise=True"):
        Rule(scale="range")


def test_a_comparisons_warnings_say_which_side_they_are_about(warehouses):
    less = WhatIf(["W1.supply=40"])
    with pytest.warns(mg.DataWarning, match="^less: demand is above supply"):
        answer = compare_problems(warehouses, warehouses, ("today", "less"), what_if=less)
    assert answer.result.after.problem.supply["W1"] == 40
