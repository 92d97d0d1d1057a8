"""Only the cost of one unit on a whole lane is taken as the cost, and no hint says otherwise."""

import pytest

from tests.hints import curve

AMOUNTS = "place,supply,demand\nA,10,\nB,10,\nX,,6\nY,,8"
LEAST = 6 * 20 + 8 * 30


def lanes(headers, *columns):
    rows = zip(["A,X", "A,Y", "B,X", "B,Y"], *columns, strict=True)
    return "\n".join([f"from,to,{headers}", *(",".join(map(str, row)) for row in rows)])


COSTS, KM, RATES = (20, 80, 50, 30), (10, 80, 50, 10), (2, 1, 1, 3)


@pytest.mark.parametrize(
    "header", ["Tonnes", "kg moved", "Pallets", "Weight (lb)", "Freight (t)", "Units", "Toneladas"]
)
def test_amounts_of_goods_are_no_cost(run, header):
    result = run(lanes=lanes(header, COSTS), places=AMOUNTS)
    assert "there is no cost column" in result.said
    assert (result.status, result.hints) == (2, [])


def test_a_column_that_adds_up_to_the_demands_is_no_cost(run):
    assert run(lanes=lanes("March", (6, 1, 0, 7)), places=AMOUNTS).status == 2


@pytest.mark.parametrize("header", ["EUR/t", "per tonne", "Tarifa"])
def test_a_lone_column_is_still_the_cost(run, header):
    assert run(lanes=lanes(header, COSTS), places=AMOUNTS).points == [[LEAST]]


@pytest.mark.parametrize(
    "table",
    [
        lanes("km,cost per km,total cost", KM, RATES, COSTS),
        lanes("Betrag,miles,Rate ($/mile)", COSTS, KM, RATES),
        lanes("cost per km,cost per tonne", RATES, COSTS),
        lanes("cost per day,total cost", RATES, COSTS),
    ],
)
def test_the_cost_of_the_whole_lane_is_preferred(run, table):
    assert run(lanes=table, places=AMOUNTS).points == [[LEAST]]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (lanes("cost per km", RATES), "is for each km"),
        (lanes("km,cost per km,other cost", KM, RATES, (5, 5, 7, 7)), "is for each km"),
        (lanes("fixed cost", COSTS), "paid once"),
    ],
)
def test_no_hint_offers_a_rate_or_a_fixed_cost(run, table, cause):
    result = run(lanes=table, places=AMOUNTS)
    assert cause in result.said
    assert (result.status, result.hints) == (2, [])


@pytest.mark.parametrize("header", ["Capex", "EUR/km", "Tonnes", "Lane ID", "Year"])
def test_no_hint_trades_what_is_not_for_each_unit(run, header):
    assert run(lanes=lanes(f"cost,{header}", COSTS, KM), places=AMOUNTS).hints == []


def test_a_cost_for_each_day_gets_a_notice(run):
    assert "is for each day" in run(lanes=lanes("cost per day", COSTS), places=AMOUNTS).said


@pytest.mark.parametrize(
    ("tables", "points"),
    [
        ({"lanes": lanes("old cost,new cost", COSTS, KM)}, [[[LEAST]], [[140]]]),
        ({"lanes": lanes("Alt,Neu $,Tonnes", COSTS, KM, RATES)}, [[[LEAST]], [[140]]]),
        ({"lanes": lanes("cost,Max load", COSTS, (5, 9, 9, 9))}, [[[LEAST + 30]]]),
        ({"lanes": lanes("cost,Min qty", COSTS, (0, 1, 0, 0))}, [[[LEAST + 50]]]),
        (
            {"lanes": lanes("cost", COSTS), "rail": "from,to,EUR/t,Tonnes\nA,X,1,3"},
            [[[LEAST - 6 * 19]]],
        ),
        (
            {
                "lanes": lanes("cost", COSTS),
                "places": "place,supply,low demand,high demand\nA,10,,\nB,10,,\nX,,1,6\nY,,1,8",
            },
            [[[50]], [[LEAST]]],
        ),
    ],
)
def test_each_hint_leads_to_its_answer(run, tables, points):
    first = run(**{"places": AMOUNTS} | tables)
    assert [first.following(hint).points for hint in first.hints] == points


def test_the_hint_to_trade_a_column(run):
    first = run(lanes=lanes("cost,risk score", COSTS, (1, 1, 1, 1)), places=AMOUNTS)
    assert first.following(first.hints[0]).points == [[LEAST, 14]]


@pytest.mark.parametrize(
    "results",
    [
        {"shipped": lanes("Supply Quantity", (6, 1, 0, 7))},
        {"solution": "from,to,Supply\nA,X,6\nB,Y,8"},
        {"results": "plant,supply\nA,1\nB,2"},
        {"report": "plant,supply used\nA,1\nB,2"},
        {"results": lanes("quantity,cost", (6, 0, 0, 8), (120, 0, 0, 240))},
    ],
)
def test_results_are_not_the_problem(run, results):
    places = {"plants": "plant,capacity\nA,10\nB,10", "towns": "town,demand\nX,6\nY,8"}
    assert run(lanes=lanes("cost", COSTS), **places, **results).points == [[LEAST]]


@pytest.mark.parametrize("rate", ["$/mile", "EUR/tkm", "€ per km"])
def test_a_currency_for_each_length_is_no_distance_and_no_cost(tmp_path, rate):
    (path := tmp_path / "lanes.csv").write_text(
        f"from,to,{rate},floor,supply,demand\nAsh,Cole,4,10,5,5\nBly,Cole,2,30,5,5\n"
    )
    run = curve(path)
    assert run.status != 0
    assert f"{rate!r} is for each" in run.said
    assert not any(rate in word for hint in run.hints for word in hint)
