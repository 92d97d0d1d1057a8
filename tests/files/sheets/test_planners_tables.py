"""A planner's own words and layouts give the problem that the stated tables give."""

import datetime
import warnings
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest

import motp_graph as mg
from tests.hints import curve
from tests.support import unwarned

LANES = "from,to,cost\nAyr,Cork,1\nAyr,Deal,4\nBath,Cork,5\nBath,Deal,2"
ROUTES = "from,to,km\nAyr,Cork,10\nAyr,Deal,40\nBath,Cork,50\nBath,Deal,20"
PLANTS = "plant,supply\nAyr,10\nBath,10"
TOWNS = "town,demand\nCork,6\nDeal,7"
TABLES = {"lanes": LANES, "plants": PLANTS, "towns": TOWNS}


@pytest.fixture
def run(tmp_path):
    def run_on(*flags, **tables):
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
        return curve(*(tmp_path / f"{name}.csv" for name in tables), *flags)

    return run_on


def workbook(path, **sheets):
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "months", [("Jan", "Feb"), (datetime.datetime(2027, 1, 1), datetime.datetime(2027, 2, 1))]
)
def test_a_sheet_for_each_kind_of_place(months, tmp_path):
    path = workbook(
        tmp_path / "firm.xlsx",
        Plants=[
            ["Our plants"],
            [],
            ["Name", "Lat", "Lon", "Monthly capacity (t)", "Unit production cost (€/t)"],
            ["Ayr", 55.5, -4.6, 30, 7],
        ],
        Depots=[
            ["Depot", "Lat", "Lon", "Throughput", "Inventory cost (€/t)", "Initial inventory"],
            ["Hull", 53.7, -0.3, 40, 1, 5],
        ],
        Towns=[["Name", "Lat", "Lon"], ["Cork", 51.9, -8.5], ["Deal", 51.2, 1.4]],
        Demand=[["Customer", *months, "Total"], ["Cork", 5, 20, 25], ["Deal", 7, 15, 22]],
        Rates=[
            ["Vehicle", "From", "To", "€/t-km", "Speed (km/h)", "Truck capacity", "Cost per trip"],
            ["rail", "Plants", "Depots", 0.04, 40],
            ["van", "Depots", "Towns", 0.2, 50, 4, 10],
        ],
    )
    first, second = (x if isinstance(x, str) else f"{x:%Y-%m}" for x in months)
    where = ("place", "kind", "latitude", "longitude")
    sites = [("Ayr", "plant", 55.5, -4.6), ("Hull", "depot", 53.7, -0.3)]
    sites += [("Cork", "town", 51.9, -8.5), ("Deal", "town", 51.2, 1.4)]
    places = [dict(zip(where, site, strict=True)) for site in sites]
    places[0] |= {"supply": 30, "production cost": 7}
    places[1] |= {"throughput": 40, "holding cost": 1, "opening stock": 5}
    demands = [("Cork", first, 5), ("Deal", first, 7), ("Cork", second, 20), ("Deal", second, 15)]
    places += (dict(zip(("place", "period", "demand"), x, strict=True)) for x in demands)
    modes = {
        "mode": ["rail", "van"],
        "from kind": ["plant", "depot"],
        "to kind": ["depot", "town"],
        "cost per km": [0.04, 0.2],
        "speed": [40, 50],
        "load": [None, 4],
        "cost per load": [None, 10],
    }
    with unwarned():
        expected = mg.Problem.from_tables(places=places, lanes=[], modes=modes)
    account = mg.show(path)
    assert account.error is None
    assert account.problem == expected.with_units(cost="€", time="h", amount="t", distance="km")
    assert account.left_out == ()
    assert ["anew in each period" in guess for guess in account.guesses] == [True]


GRID = "Distance (km),Cork,Deal\nAyr,10,40\nBath,50,20"
SQUARE = "km,Ayr,Bath,Cork,Deal\nAyr,0,1,10,40\nBath,1,0,50,20\nCork,10,50,0,1\nDeal,40,20,1,0"
MILE = Fraction("1.609344")


@pytest.mark.parametrize(
    ("lanes", "card", "cost"),
    [
        (ROUTES, "mode,Cost per km (€)\nroad,2", 400),
        (ROUTES, "Transport,EUR/tkm,Loading cost\nroad,2,1", 413),
        (ROUTES, "Cost per km,2", 400),
        (ROUTES, ",road,rail\ncost per km,2,3\nbase cost,1,0", 413),
        (ROUTES, "mode,capacity,cost per trip,cost per truck per km\nroad,4,8,2", 126),
        (ROUTES, "mode,$ per mile\nroad,2", 400 / MILE),
        (ROUTES.replace("km", "Distance (miles)"), "mode,cost per km\nroad,2", 400 * MILE),
        (ROUTES.replace("km", "miles"), "mode,cost per mile\nroad,2", 400),
        (ROUTES.replace("km", "distance\n,,miles"), "mode,cost per km\nroad,2", 400 * MILE),
        (ROUTES, "mode,rate,base cost\n,€/km,€\nroad,2,1", 413),
        (ROUTES, "Verkehrsträger,Kosten pro km\nLkw,2\nBahn,3", 400),
        (GRID, "mode,cost per km\nroad,2", 400),
        ("km,Ayr,Bath\nCork,10,50\nDeal,40,20", "mode,cost per km\nroad,2", 400),
        (GRID.replace("Distance (km)", ""), "mode,cost per km\nroad,2", 400),
        (SQUARE, "mode,cost per km\nroad,2", 400),
    ],
)
def test_a_card_prices_the_distances(run, lanes, card, cost):
    result = run(lanes=lanes, plants=PLANTS, towns=TOWNS, card=card)
    assert result.points == [[pytest.approx(float(cost))]], result.said
    assert ("converted" in result.said) == isinstance(cost, Fraction)
    assert "left out" not in result.said


def test_a_card_prices_a_tableau_with_margins(run):
    grid = "km,Cork,Deal,supply\nAyr,10,40,10\nBath,50,20,10\ndemand,6,7,"
    assert run(grid=grid, card="mode,cost per km,speed\nroad,2,50").points == [[400, 4]]


@pytest.mark.parametrize("rate", ["cost per km", "Rate (€/t-km)", "$/km"])
def test_a_lane_has_its_own_rate(run, rate):
    lanes = f"from,to,km,{rate}\nAyr,Cork,10,2\nAyr,Deal,40,1\nBath,Cork,50,1\nBath,Deal,20,3"
    result = run(**TABLES | {"lanes": lanes})
    assert (result.points, result.said) == ([[6 * 20 + 4 * 40 + 3 * 60]], "")


def test_a_cost_that_the_card_gave_does_not_count_twice(run):
    lanes = "from,to,km,cost\nAyr,Cork,10,20\nAyr,Deal,40,80\nBath,Cork,50,100\nBath,Deal,20,40"
    result = run(**TABLES | {"lanes": lanes}, card="mode,cost per km\nroad,2")
    assert result.points == [[400]]
    assert "already what this card gives" in result.said


@pytest.mark.parametrize(
    ("towns", "cost"),
    [
        ("town,month,demand\nCork,Jan,3\nCork,Feb,4\nDeal,Jan,11\nDeal,Feb,1", 33),
        ("week,town,demand\n1,Cork,3\n2,Cork,4\n1,Deal,11\n2,Deal,1", 33),
        ("town,Jan,Feb\nCork,3,4\nDeal,11,1", 33),
        ("town,Jan-27,Feb-27,Total\nCork,3,4,7\nDeal,11,1,12\nTotal,14,5,19", 33),
        ("town,2026,2027\nCork,3,4\nDeal,11,1", 33),
        ("town,Demand Q1,Demand Q2\nCork,3,4\nDeal,11,1", 33),
        ("month,Cork,Deal\nJan,3,11\nFeb,4,1", 33),
        ("town,year,month,demand\nCork,2026,1,3\nCork,2027,1,4\nDeal,2026,1,11\nDeal,2027,1,1", 33),
        ("order,town,qty\n1001,Cork,3\n1002,Cork,3\n1003,Deal,7", 20),
        ("Order No,town,tonnes\nA1,Cork,2\nA2,Cork,4\nA3,Deal,7", 20),
        ("order,town,product,qty\nA,Cork,oil,2\nB,Cork,gas,4\nC,Deal,oil,7", 20),
        ("town,qty\nCork,2\nCork,4\nDeal,7", 20),
        ("order,town,month,qty\nA,Cork,Jan,1\nB,Cork,Jan,2\nC,Cork,Feb,4\nD,Deal,Jan,11", 31),
    ],
)
def test_demand_by_period_or_by_order(run, towns, cost):
    result = run(**TABLES | {"towns": towns})
    assert result.points == [[cost]], result.said


ORDERS = "order,date,town,qty\nA,2027-01-05,Cork,3\nB,2027-01-19,Deal,9\nC,2027-02-02,Deal,3"


def test_the_dates_of_orders_make_months_only_if_asked(run):
    result = run(**TABLES | {"towns": ORDERS})
    assert result.points == [[3 + 20 + 8]]
    assert [result.following(hint).points for hint in result.hints] == [[[3 + 24]]]


def test_orders_fall_in_the_periods_of_the_supply(run):
    plants = "plant,January,February\nAyr,10,10\nBath,10,0"
    assert run(lanes=LANES, plants=plants, towns=ORDERS).points == [[3 + 18 + 12]]


@pytest.mark.parametrize(
    ("plants", "towns"),
    [
        ("plant,oil,gas\nAyr,9,8\nBath,7,0", "town,oil,gas\nCork,3,4\nDeal,7,1"),
        (
            "plant,product,supply\nAyr,oil,9\nAyr,gas,8\nBath,oil,7",
            "town,Demand oil,Demand gas\nCork,3,4\nDeal,7,1",
        ),
        ("plant,oil,gas\nAyr,9,8\nBath,7,0", "product,Cork,Deal\noil,3,7\ngas,4,1"),
    ],
)
def test_products_across_the_page(run, plants, towns):
    result = run(lanes=LANES, plants=plants, towns=towns)
    assert result.points == [[3 + 14 + 4 + 4]], result.said


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        (
            {"lanes": "from,to,month,cost\nAyr,Cork,Jan,1\nAyr,Cork,Feb,2\nBath,Deal,Jan,2"},
            "same figures in every period",
        ),
        ({"towns": "town,Jan,Feb\nCork,3,4\nDeal,7,x1"}, "row 3, Feb: 'x1' is not a number"),
        ({"towns": "town,Jan,Feb\nCork,3,4\nDeel,7,1"}, "Deal has no demand; did you mean 'Deel'"),
        (
            {"towns": "town,Jan,Feb\nCork,3,4\nDeal,7,1", "stock": ",Cork,Deal\nAyr,1,2\nBath,3,4"},
            "holds a supply",
        ),
        ({"towns": "town,demand\nCork,2\nCork,4\nDeal,7"}, "give each place one figure"),
        ({"lanes": ROUTES, "card": "mode,speed,cost per km\nroad,0,1"}, "row 2: the speed"),
        ({"lanes": ROUTES, "card": "mode,Speed (km/h),Base time (days)\nroad,9,1"}, "other units"),
        ({"lanes": ROUTES, "card": "mode,€/km,base cost ($)\nroad,9,1"}, "other units"),
        ({"plants": "plant,supply,rule\nAyr,10,<>\nBath,10,="}, "'<>' is not a rule"),
    ],
)
def test_a_refusal_has_its_true_cause(run, tables, cause):
    result = run(**TABLES | tables)
    assert (result.status, cause in result.said) == (2, True), result.said


def test_the_user_names_the_new_columns(run):
    towns = "town,bucket,demand,keep\nCork,early,0,1\nCork,late,21,1\nDeal,early,0,"
    names = ("period=bucket", "holding cost=keep", "cost per km=tariff A")
    flags = [word for name in names for word in ("--column", name)]
    result = run(*flags, lanes=ROUTES, plants=PLANTS, towns=towns, card="mode,tariff A\nroad,2")
    assert result.points == [[20 * 20 + 10 + 100]], result.said


# Ayr must send 10, so 4 go on from Cork's 6 to Deal, or Cork takes them.
@pytest.mark.parametrize(
    ("tableau", "cost"),
    [
        (",Cork,Deal,supply\nAyr,1,4,>= 10\nBath,5,2,≤ 10\ndemand,=6,=7,", 6 + 16 + 6),
        (",Cork,Deal,supply\nAyr,1,4,= 10\nBath,5,2,<= 10\ndemand,≥ 6,7,", 10 + 14),
        (",Cork,Deal,,supply\nAyr,1,4,>=,10\nBath,5,2,<=,10\n,=,=,,\ndemand,6,7,,", 28),
        (",Cork,Deal,supply,\nAyr,1,4,10,>=\nBath,5,2,10,<=\ndemand,6,7,,\n,=,=,,", 28),
        (",Cork,Deal,supply,rule\nAyr,1,4,10,=\nBath,5,2,10,<=\ndemand,6,7,,\nrule,>=,=,,", 24),
        (",Cork,Deal,supply,production cost\nAyr,1,4,10,9\nBath,5,2,10,0\ndemand,6,7,,", 59),
    ],
)
def test_rules_and_production_in_the_margins(run, tableau, cost):
    result = run(tableau=tableau)
    assert (result.points, result.said) == ([[cost]], "")


@pytest.mark.parametrize("sign", ["=", "'=", "=="])
def test_a_sign_that_a_workbook_takes_for_a_formula(sign, tmp_path):
    rows = [line.split(",") for line in LANES.splitlines()]
    plants = [["plant", "supply", "rule"], ["Ayr", 10, sign], ["Bath", 10, "<="]]
    towns = [["town", "demand"], ["Cork", 6], ["Deal", 7]]
    result = curve(workbook(tmp_path / "a.xlsx", lanes=rows, plants=plants, towns=towns))
    assert result.points == [[28]], result.said


def test_one_table_has_lanes_and_periods(run):
    lanes = "from,to,month,cost,supply,demand\nAyr,Cork,Jan,2,10,3\nAyr,Cork,Feb,2,1,0"
    result = run(lanes=lanes)
    assert (result.points, result.said) == ([[6]], "")


def test_a_production_cost_beside_the_lanes(run):
    lanes = "from,to,cost,production cost\nAyr,Cork,1,9\nAyr,Deal,4,9\nBath,Cork,5,0\nBath,Deal,2,0"
    assert run(**TABLES | {"lanes": lanes}).points == [[59]]


def test_a_hint_takes_a_plain_cost_as_that_of_production(run):
    result = run(**TABLES | {"plants": "plant,supply,unit cost\nAyr,10,9\nBath,10,0"})
    assert [result.following(hint).points for hint in result.hints] == [[[59]]]


def test_fleets_stand_apart_from_the_card(run):
    card, fleets = "mode,cost per km\nroad,2\nrail,1", "mode,capacity\nrail,2"
    assert run(**TABLES | {"lanes": ROUTES}, card=card, fleets=fleets).points == [[400 - 40]]


def test_empty_rows_do_not_end_a_stated_table(run):
    places = "place,period,supply,demand\nAyr,1,9,\nBath,2,9,\n\nCork,1,,6\n\nDeal,2,,7"
    result = run(lanes=LANES, places=places)
    assert (result.points, result.said) == ([[20]], "")


def test_a_name_that_is_misspelt_in_one_period_is_said(run):
    plants = "plant,month,supply\nAyr,Jan,20\nAyrr,Feb,20\nBath,Feb,20"
    towns = "town,Jan,Feb\nCork,3,4\nDeal,7,1"
    assert "Ayrr has no lanes" in run(lanes=LANES, plants=plants, towns=towns).said


def test_rules_in_the_margins_hold_beside_a_card(run):
    grid = "km,Cork,Deal,supply,rule\nAyr,10,40,10,>=\nBath,50,20,10,<=\ndemand,6,7,,"
    assert run(grid=grid, card="mode,cost per km\nroad,2").points == [[120 + 320 + 120]]


def test_a_table_of_depots_gives_their_kind(run):
    lanes = "from,to,cost\nAyr,Hull,10\nHull,Cork,5\nAyr,Cork,50"
    places = {"a": "Plant,supply\nAyr,30", "b": "Depot,throughput\nHull,12", "c": TOWNS[:-7]}
    assert run("--change", "depot.throughput=0", lanes=lanes, **places).points == [[300]]


def test_two_stages_are_two_grids_of_distances(run):
    stages = {"inbound": "km,Hull\nAyr,10\nBath,20", "outbound": "km,Cork,Deal\nHull,5,6"}
    places = {"plants": PLANTS, "depots": "depot,throughput\nHull,30"}
    places["b"] = "name,Jan,Feb\nCork,6,0\nDeal,7,0"
    result = run(**stages, **places, card="mode,cost per km\nroad,2")
    assert result.points == [[2 * (100 + 60 + 30 + 42)]], result.said


def test_a_fleet_for_one_product(run):
    lanes = "from,to,mode,cost\nAyr,Cork,rail,1\nAyr,Cork,road,5"
    places = "site,product,supply,demand\nAyr,oil,9,\nAyr,gas,9,\nCork,oil,,3\nCork,gas,,4"
    result = run(lanes=lanes, places=places, fleets="mode,product,capacity\nrail,oil,2")
    assert (result.points, result.said) == ([[2 + 5 + 4]], "")


def test_with_no_periods_a_holding_cost_is_on_unused_supply():
    lanes = pd.DataFrame({"origin": ["A"], "destination": ["X"], "cost": [1], "lead time": [3]})
    places = {"place": ["A", "X"], "supply": [5, None], "demand": [None, 2]}
    places = pd.DataFrame(places | {"holding cost": [10, None], "kind": ["plant", "town"]})
    for table in (lanes, lanes.rename(columns={"lead time": "time"})):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            points = mg.efficient_curve(mg.read(table, places)).points
        assert [tuple(point) for point in points] == [(32, 6)]


MILL = {"mill": "place,supply,holding cost\nP,20,1", "lanes": "from,to,cost\nP,A,1"}


@pytest.mark.parametrize(
    "orders",
    [
        "Order no,Date,Customer,Quantity\n1,2025-12-05,A,10\n2,2026-02-05,A,50",
        "Customer,Date,Demand\nA,2025-12-01,10\nA,2026-02-01,50",
    ],
)
def test_a_month_with_no_dates_keeps_its_supply(run, orders):
    """60 are shipped, 10 are held after December, and 30 after January."""
    result = run("--column", "period=Date", **MILL, towns=orders)
    assert result.points == [[100]]
    assert "no date falls in 2026-01" in result.said


def test_the_starts_of_quarters_get_no_months_between_them(run):
    result = run(**MILL, towns="demand,2026-01-01,2026-04-01,2026-07-01\nA,20,20,20")
    assert result.points == [[60]]
    assert "no date falls" not in result.said


SITES = "place,kind,x,y,supply,demand\nP,plant,0,0,9,\nD,depot,1,0,,\nE,{},2,0,,\nA,town,3,0,,5"
CARD = "mode,from kind,to kind,cost per km\ntruck,plant,depot,1\nvan,{},town,2"


def test_a_place_that_no_mode_joins_is_named_with_the_nearest_kind(run):
    said = run(sites=SITES.format("depto"), card=CARD.format("depot")).said
    assert "no mode joins E to any other place" in said
    assert "the kind 'depto'; did you mean 'depot'?" in said
    assert "no mode joins" not in run(sites=SITES.format("Depot"), card=CARD.format("depot")).said


def test_an_unknown_kind_in_the_card_is_the_fault_that_is_named(run):
    result = run(sites=SITES.format("depot"), card=CARD.format("dc"))
    assert "no kind of place is called 'dc'" in result.said
    assert not result.hints


@pytest.mark.parametrize(
    ("header", "is_guess"),
    [
        ("Vehicle,Payload,Cost per trip,Cost per km", True),
        ("mode,load,Cost per trip,cost per km", True),
        ("Vehicle,Payload,Cost per trip,Cost per km (€/t)", False),
        ("mode,load,cost per load,cost per km", False),
    ],
)
def test_a_rate_beside_a_price_for_each_trip_may_be_for_the_vehicle(run, header, is_guess):
    result = run(routes=ROUTES, plants=PLANTS, towns=TOWNS, card=f"{header}\ntruck,20,80,1")
    assert result.points[0][0] == 13 * 4 + 6 * 10 + 7 * 20
    assert ('call it "cost per load per km"' in result.said) == is_guess


@pytest.mark.parametrize(("modes", "is_said"), [("truck,1", False), ("truck,1\nvan,2", True)])
def test_a_fixed_cost_of_a_lane_with_no_mode_is_for_each_mode(run, modes, is_said):
    routes = "origin,destination,distance,fixed cost\nAyr,Cork,10,5\nBath,Deal,20,"
    result = run(routes=routes, plants=PLANTS, towns=TOWNS, card=f"mode,cost per km\n{modes}")
    assert result.points[0][0] == 205
    assert ("paid once for each mode" in result.said) == is_said


def test_a_production_cost_beside_a_profit_gets_a_hint_that_works(run):
    places = "place,supply,demand,rule,production {}\nP,5,,<=,{}\nA,,5,<=,"
    lanes = "origin,destination,profit\nP,A,10"
    said = run(places=places.format("cost", 2), lanes=lanes).said
    assert 'call it "production profit" and make it negative' in said
    assert run(places=places.format("profit", -2), lanes=lanes).points == [[40]]


def test_a_holding_cost_with_no_periods_is_named_with_the_cause(run):
    places = "Site,Supply,Demand,Holding cost\nP,5,,\nD,,,2\nA,,5,"
    said = run(places=places, lanes="from,to,cost\nP,D,1\nD,A,1").said
    assert "holding or storage cost of D can have no effect: with no periods" in said
