"""A workbook with several problems is never answered for one of them."""

import pytest

from tests.files.sheets.solver.books import filled, lane_book, model, written
from tests.hints import curve


def tableau(costs=(4, 9, 5, 7), demands=(15, 35)):
    rows = [[None, "Cole", "Dunn", "Supply"], ["Ash", *costs[:2], 30], ["Bly", *costs[2:], 20]]
    return [*rows, ["Demand", *demands]]


def answers(run):
    assert run.status != 0
    return {hint[1]: run.following(hint).points for hint in run.hints}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("cells", "cause"), [({"J9": "=MAX(D2:D5)"}, "uses MAX"), ({"K7": 99}, "must get")]
)
def test_a_model_that_cannot_be_read_is_listed_with_its_cause(tmp_path, cells, cause, order):
    book = None
    for title, own in [("Spring", {}), ("Late May", {"C2": 3}), ("Odd", cells)][::order]:
        book = lane_book(own, book=book, title=title)
    run = curve(written(book, tmp_path))
    assert answers(run) == {"Spring": [[335]], "Late May": [[320]]}
    assert run.said.count("sheet 'Odd': Solver's") == 1
    assert cause in run.said


@pytest.mark.parametrize(
    ("rows", "optimum"),
    [(tableau(costs=(3, 9, 5, 7)), 320), (tableau(demands=(30, 20)), 260)],
)
def test_a_plain_sheet_with_other_figures_is_another_problem(tmp_path, rows, optimum):
    book = lane_book()
    filled(book.create_sheet("Next"), rows)
    assert answers(curve(written(book, tmp_path))) == {"Plan": [[335]], "Next": [[optimum]]}


def test_a_plain_sheet_that_cannot_be_read_is_another_problem(tmp_path):
    book = lane_book()
    filled(book.create_sheet("Next"), tableau((3, "tbd", 5, 7), (22, 28)))
    run = curve(written(book, tmp_path))
    assert answers(run) == {"Plan": [[335]]}
    assert "tbd" in run.said


@pytest.mark.parametrize(
    "rows", [tableau(), tableau((15, 15, 0, 20)), tableau((1, 0, 1, 1), (1, 1)), [["Diesel", 1.6]]]
)
def test_the_same_data_or_a_plan_is_no_other_problem(tmp_path, rows):
    book = lane_book(book=lane_book(), title="Copy")
    filled(book.create_sheet("Data"), rows)
    assert curve(written(book, tmp_path)).points == [[335]]


def test_a_model_in_names_of_the_whole_workbook_belongs_to_its_own_sheet(tmp_path):
    book = lane_book()
    for name, defined in book["Plan"].defined_names.items():
        if defined.attr_text[0].isalpha():
            defined.attr_text = f"Plan!{defined.attr_text}"
        book.defined_names[name] = defined
    book["Plan"].defined_names.clear()
    filled(book.create_sheet("Next"), tableau(costs=(3, 9, 5, 7)))
    assert answers(curve(written(book, tmp_path))) == {"Plan": [[335]], "Next": [[320]]}


@pytest.mark.parametrize("cells", [{}, {"C3": "tbd"}])
@pytest.mark.parametrize(
    ("names", "flaw"),
    [({"solver_opt": "K9"}, "objective K9 has no formula"), ({"solver_adj": "#REF!"}, "has lost")],
)
def test_the_flaw_of_a_model_is_told_whether_or_not_the_layout_is_read(
    tmp_path, cells, names, flaw
):
    assert flaw in curve(written(lane_book(cells, **names), tmp_path)).said


def test_one_error_gives_the_causes_of_only_a_few_sheets(tmp_path):
    book = lane_book()
    for title in "ABCDE":
        book = lane_book({"J9": "=MAX(D2:D5)"}, book=book, title=title)
    run = curve(written(book, tmp_path))
    assert run.said.count("uses MAX") == 3
    assert "2 other sheets cannot be read" in run.said
    assert answers(run) == {"Plan": [[335]]}


def test_a_product_mix_is_no_rival_but_a_network_with_a_budget_is(tmp_path):
    book = lane_book()
    rows = [[0, 0], ["=3*A1+5*B1"], ["=A1+2*B1", 14], ["=3*A1+B1", 9]]
    filled(
        book.create_sheet("Mix"), rows, names=model("A1:B1", "A2", [("A3:A4", "<=", "B3:B4")], 1)
    )
    run = curve(written(book, tmp_path))
    assert run.points == [[335]]
    assert "left out the sheet 'Mix'" in run.said
    book = lane_book({"J10": "=D2+3*D5"}, [("J10", "<=", "40")], book=book, title="Budget")
    assert answers(curve(written(book, tmp_path))) == {"Plan": [[335]]}


def test_a_sheet_that_only_repeats_cells_is_never_offered(tmp_path):
    book = lane_book({"J9": "=MAX(D2:D5)"})
    filled(book.create_sheet("Result"), tableau())
    numbers = {x.coordinate: x.value for row in book["Result"] for x in row if x.data_type == "n"}
    numbers = {at: value for at, value in numbers.items() if value}
    assert curve(written(book, tmp_path)).hints == [["--sheet", "Result"]]
    filled(book["Result"], cells={at: f"=Plan!Z{at[1:]}" for at in numbers})
    assert curve(written(book, tmp_path, numbers)).hints == []
