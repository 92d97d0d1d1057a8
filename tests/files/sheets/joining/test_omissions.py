"""What the reader cannot use is named with its meaning, or refused with its true cause."""

import pytest

LANES = "from,to,cost\nAyr,Cork,1\nAyr,Deal,4\nBath,Cork,5\nBath,Deal,2"
PLANTS = "plant,supply\nAyr,10\nBath,10"
TOWNS = "town,demand\nCork,6\nDeal,7"
TABLES = {"lanes": LANES, "plants": PLANTS, "towns": TOWNS}


def with_column(table, header):
    first, *rows = table.splitlines()
    return "\n".join([f"{first},{header}", *(f"{x},{at + 3}" for at, x in enumerate(rows))])


@pytest.mark.parametrize(
    ("table", "header", "meaning"),
    [
        ("plants", "Investment", "paid once"),
        ("plants", "unit cost", "not in the totals"),
        ("plants", "CO2 limit", "may exceed"),
        ("lanes", "Truck size", "loads"),
        ("lanes", "Week", "one period"),
        ("lanes", "Toll", "not in the totals"),
        ("lanes", "Loss %", "lost"),
        ("towns", "Selling price", "a price"),
        ("towns", "Minimum order", "fall below"),
    ],
)
def test_a_column_that_could_change_the_answer(run, table, header, meaning):
    result = run(**TABLES | {table: with_column(TABLES[table], header)})
    assert result.points == [[20]]
    assert any(header in line and meaning in line for line in result.said.splitlines())


@pytest.mark.parametrize(
    ("extra", "meaning"),
    [
        ("setting,value\nFixed cost per plant,500\nStaff,12", "paid once"),
        ("Rate per km,0.09", "no distances"),
        ("order no,town,qty,price\nN1,Cork,1,9\nN2,Cork,2,9\nN3,Deal,1,8", "left out"),
    ],
)
def test_a_table_that_could_change_the_answer(run, extra, meaning):
    result = run(**TABLES, extra=extra)
    assert result.points == [[20]]
    assert meaning in result.said


def test_a_rent_is_never_a_supply(run):
    result = run(**TABLES | {"plants": "plant,rent\nAyr,10\nBath,10"})
    assert result.points == [[20 + 2 * 10]]
    assert "may send all of the demand" in result.said


def test_distance_in_place_of_a_rate_card_is_said(run):
    lanes = LANES.replace("cost", "km")
    result = run(**TABLES | {"lanes": lanes}, card="mode,cents per km\nroad,2")
    assert "their distance is minimised" in result.said


def test_a_table_of_history_is_not_blamed_for_another_fault(run):
    history = "town,month,qty\nCork,Jan,3\nCork,Feb,3\nDeal,Jan,7"
    result = run(**TABLES | {"lanes": LANES.replace(",4", ",4x")}, history=history)
    assert "'4x'" in result.said


GRID = "cost,Cork,Deal,supply\nAyr,1,4,10\nBath,5,2,10\ndemand,6,7,"


@pytest.mark.parametrize(
    ("tables", "meaning"),
    [
        ({"extra": "Cost per km,Cork,Deal\nAyr,1,3\nBath,2,2"}, "by their distance"),
        ({"extra": "Open,Cork,Deal\nAyr,0,1\nBath,1,1"}, "may mark lanes as closed"),
        ({"grid": GRID.replace("cost", "Cost per day")}, "one unit on a whole lane"),
    ],
)
def test_figures_in_and_beside_a_tableau(run, tables, meaning):
    result = run(**{"grid": GRID} | tables)
    assert result.points == [[20]]
    assert meaning in result.said


def test_a_tableau_of_rates_beside_distances_is_refused(run):
    rates, lengths = GRID.replace("cost", "Cost per km"), "Distance,Cork,Deal\nAyr,9,8\nBath,7,6"
    assert "is for each km" in run(rates=rates, lengths=lengths).said
