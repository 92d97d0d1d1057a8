from fractions import Fraction

import pytest

import motp_graph as mg


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("20.789473684210526315789474", Fraction(395, 19)),
        ("0.3333333333333333", None),
        ("0.3333333333333333333334", None),
        ("10.000000000000000000001", None),
    ],
)
def test_only_a_long_rounding_of_a_simple_fraction_is_that_fraction(tmp_path, text, meant):
    problem = mg.Problem.from_arrays([1], [1], [[1]], origins=["A"], destinations=["B"])
    (tmp_path / "plan.csv").write_text(f"origin,destination,amount\nA,B,{text}\n")
    plan = mg.read_plan(problem, tmp_path / "plan.csv")
    assert plan.flows["A", "B"] == (meant or Fraction(text))
