"""The order of periods that have no year."""

import pytest

import motp_graph as mg
from tests.support import unwarned


@pytest.mark.parametrize(
    ("listed", "expected", "is_doubtful"),
    [
        ("Wk 52,Wk 1,Wk 2", "Wk 52,Wk 1,Wk 2", False),
        ("KW52,KW53,KW01", "KW52,KW53,KW01", False),
        ("Q4,Q1,Q2", "Q4,Q1,Q2", False),
        ("Month 12,Month 1", "Month 12,Month 1", False),
        ("Wk 3,Wk 1,Wk 2", "Wk 1,Wk 2,Wk 3", False),
        ("Q2,Q4,Q1,Q3", "Q1,Q2,Q3,Q4", False),
        ("Month 13,Month 1,Month 12", "Month 1,Month 12,Month 13", False),
        ("3,4,1,2", "1,2,3,4", False),
        ("Wk 2,Wk 1,Wk 52", "Wk 52,Wk 1,Wk 2", True),
        ("Wk 50,Wk 2", "Wk 50,Wk 2", True),
        ("Q3,Q4,Q1,Q2", "Q3,Q4,Q1,Q2", True),
        ("11,12,1", "11,12,1", True),
        ("Nov,Dec,Feb", "Nov,Dec,Feb", True),
    ],
)
def test_periods_may_run_past_the_end_of_a_year(listed, expected, is_doubtful):
    places = [
        {"place": place, "period": period, kind: 1}
        for place, kind in (("Mill", "supply"), ("Shop", "demand"))
        for period in listed.split(",")
    ]
    lanes = [{"origin": "Mill", "destination": "Shop", "cost": 1}]
    with unwarned():
        problem = mg.Problem.from_tables(places, lanes)
    assert list(problem.periods) == expected.split(",")
    assert ("end of a year" in str(list(map(str, problem.notices)))) == is_doubtful
