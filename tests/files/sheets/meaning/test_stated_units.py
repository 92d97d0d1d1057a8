"""Units and titles come from the labels of what was used, and are there again after saving."""

import io
import json

import networkx as nx
import openpyxl
import pandas as pd
import pytest

import motp_graph as mg
from motp_graph.faces.face import inside
from tests.support import ROOT, unwarned

pytestmark = pytest.mark.filterwarnings("error::motp_graph.DataWarning")

UNITS = {"cost": "€", "time": "days", "amount": "t"}
TITLES = {"cost": "Freight", "time": "Transit"}
ROWS = "A,X,4,1,5,2\nA,Y,3,2,5,3\n"
LANES = "From,To,Freight (€/t),Transit days,Supply,Demand\n" + ROWS
GRID = ",X,Y,supply\nA,1,2,5\nB,2,1,5\ndemand,4,6\n"
TIMES = ",X,Y\nA,3,4\nB,5,6\n"


def read(*texts, **options):
    return mg.read(*map(io.StringIO, texts), **options)


def lanes(header, rows=ROWS):
    return f"from,to,{header}\n{rows}"


@pytest.mark.parametrize(
    ("text", "units", "titles"),
    [
        (LANES, UNITS, TITLES),
        (lanes("cost,time,supply,demand"), {}, {}),
        (lanes("Unit cost (estimated),Lead time (2024),supply,demand"), {}, {}),
        (lanes("Rate,Hours,supply,demand"), {"time": "hours"}, {"cost": "Rate"}),
        (lanes("cost,time,supply,demand\n,,€/t,days,t,t"), UNITS, {}),
        ("Costs in € per t\n" + lanes("cost,time (days),supply,demand"), UNITS, {}),
        (lanes("cost,time,supply,demand", "A,X,$4,1,5,2\nA,Y,$3,2,5,3"), {"cost": "$"}, {}),
        (lanes("cost (000s),time,supply,demand", "A,X,$4,1,5,2\nA,Y,$3,2,5,3"), {}, {}),
        (
            lanes("cost ($/pallet),time,Supply [pallets],demand"),
            {"cost": "$", "amount": "pallets"},
            {},
        ),
        (lanes("cost ($),hours,supply (000 t),demand"), {"time": "hours", "amount": "000 t"}, {}),
        (
            f"Rail freight (€/t)\n{GRID}\nRail transit days\n{TIMES}",
            UNITS,
            {"cost": "freight", "time": "transit"},
        ),
        (f"cost (€/t){GRID}\ntime in days{TIMES}", UNITS, {}),
        ("Cost\n€/t" + GRID, {"cost": "€", "amount": "t"}, {}),
        ("Costs for 30 days\n" + GRID.replace("supply", "supply (kg)"), {"amount": "kg"}, {}),
        ("cost (€/t) / time (days),X,supply\nA,1/2,5\nB,2/1,5\ndemand,10", UNITS, {}),
    ],
)
def test_each_layout(text, units, titles):
    problem = read(text)
    assert (problem.units, inside(problem).titles) == (units, titles)


def test_places_frames_and_file_names(save):
    places = "place,Supply [pallets],Demand\nA,5,\nX,,5"
    assert read("from,to,cost\nA,X,1", places).units == {"amount": "pallets"}
    assert mg.read(pd.read_csv(io.StringIO(LANES))).units == UNITS
    assert mg.read(save(GRID, "cost_usd.csv")).units == {"cost": "usd"}
    assert mg.read(save(GRID, "sales in usd.csv")).units == {}


def test_only_what_is_used_gives_units():
    text = lanes("cost,Delay (h),supply,demand")
    assert read(text, leave_out=True).units == {}
    problem = read(text, objectives=["cost", "Delay (h)"])
    assert (problem.units, inside(problem).titles) == ({"Delay (h)": "h"}, {"Delay (h)": "Delay"})


def test_units_that_disagree_are_not_taken():
    with pytest.warns(mg.DataWarning, match="count the goods in different units"):
        assert read(lanes("cost ($/t),time (h),supply (kg),demand")).units == {"time": "h"}
    tables = "from,to,cost ($),supply,demand\nA,X,1,5,2", "from,to,cost ($000),demand\nA,Y,1,3"
    with pytest.warns(mg.DataWarning, match="give the cost in different units"):
        assert read(*tables).units == {}
    assert read(tables[0], tables[1].replace("$000", "USD")).units == {"cost": "$"}


@pytest.mark.parametrize(
    ("number_format", "unit"),
    [
        ('#,##0.00\\ "€"', "€"),
        ("[$£-809]#,##0.00", "£"),
        ("[$CHF]\\ 0.00", "CHF"),
        ('_-"$"* #,##0.00_-;[Red]\\-"$"0', "$"),
        ("#,##0\\ _€", None),
        ("[$-409]0.00", None),
    ],
)
def test_a_currency_format(tmp_path, number_format, unit):
    book = openpyxl.Workbook()
    book.active.append(["from", "to", "cost", "supply", "demand"])
    book.active.append(["A", "X", 1.5, 5, 5])
    book.active["C2"].number_format = number_format
    book.save(path := tmp_path / "book.xlsx")
    assert mg.read(path).units.get("cost") == unit


def test_the_account_and_the_showcase():
    folder = ROOT / "examples" / "showcase"
    account = mg.show(folder / "modes.csv", folder / "places.csv")
    assert account.problem.measures == ("cost", "time", "co2", "distance")
    assert mg.example("firm").units["distance"] == "km"
    assert "Units: cost in USD, time in h, co2 in kg" in str(account)
    assert "Units" not in str(mg.show(io.StringIO(GRID)))


@pytest.mark.parametrize("suffix", ["json", "xlsx", "graphml"])
def test_saving_keeps_them(tmp_path, suffix):
    problem, path = read(LANES).with_units(amount="<big> bags"), tmp_path / f"saved.{suffix}"
    if suffix == "graphml":
        nx.write_graphml(problem.to_networkx(), path)
    else:
        mg.write(problem, path)
    for back in (mg.read(path), mg.Problem.from_networkx(problem.to_networkx())):
        assert (back.units, inside(back).titles) == (UNITS | {"amount": "<big> bags"}, TITLES)


def test_saved_files_stay_as_older_programs_know_them(tmp_path):
    def saved(text, suffix):
        mg.write(read(text), path := tmp_path / f"saved.{suffix}")
        return path.read_text()

    plain, titled = (lanes(f"{x},time,supply,demand") for x in ("cost", "Freight"))
    assert saved(LANES, "csv") == saved(plain, "csv")
    assert saved(titled, "json") == saved(plain, "json")
    extra = {"units": UNITS, "titles": TITLES}
    assert json.loads(saved(LANES, "json")) == json.loads(saved(plain, "json")) | extra


def test_a_header_changed_after_saving_loses_the_saved_unit(tmp_path):
    mg.write(read(LANES), path := tmp_path / "saved.xlsx")
    book = openpyxl.load_workbook(path)
    assert [cell.value for cell in book.active[1]][3:5] == ["cost", "time"]
    book.active["D1"], book.active["E1"] = "cost ($)", "duration"
    book.save(path)
    assert mg.read(path).units == {"cost": "$", "amount": "t"}


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ({"units": ["€"]}, "'units' must be an object"),
        ({"units": {"cots": "€"}}, "units: no measure is called 'cots'"),
        ({"units": {"cost": 1.5}}, "the unit of cost must be text"),
        ({"titles": {"amount": "Load"}}, "titles: no measure is called 'amount'"),
    ],
)
def test_bad_units_in_json(extra, cause):
    data = json.loads((ROOT / "examples" / "layouts" / "problem.json").read_text())
    with unwarned(), pytest.raises(mg.InputError, match=cause):
        read(json.dumps(data | extra))


ROUTES = "from,to,mode,Freight (€/t),Transit (hours)\nA,X,rail,4,30\nA,X,road,9,3"


def with_term(header):
    return read(ROUTES, f"place,supply (t),demand (t),{header}\nA,5,,\nX,,5,40")


def test_the_planners_columns_are_in_the_lanes_units():
    for header in ("Deadline (days)", "Handling time (minutes)", "Shortage cost ($/t)"):
        with pytest.raises(mg.InputError, match="is in other units than"):
            with_term(header)
    for header in ("Deadline (h)", "Handling cost (EUR/tonne)", "Throughput (t/week)"):
        problem = with_term(header)
        assert (problem.units, inside(problem).titles) == (UNITS | {"time": "hours"}, TITLES)
    with pytest.warns(mg.DataWarning, match="count the goods in different units"):
        with_term("Throughput (pallets)")


def test_fleets_plans_and_graphs_warn_of_other_units():
    places = "place,supply,demand\nA,5,\nX,,5"
    with pytest.warns(mg.DataWarning, match="count the goods in different units"):
        read(ROUTES, places, "mode,Capacity (trucks)\nrail,3")
    problem = read(ROUTES, places)
    with pytest.warns(mg.DataWarning, match="is in kg and the problem in t"):
        mg.read_plan(problem, io.StringIO("from,to,mode,Quantity (kg)\nA,X,rail,5"))
    graph = nx.DiGraph([("A", "X", {"cost": 1, "time_hours": 2})])
    graph.add_nodes_from([("A", {"demand": -1}), ("X", {"demand": 1, "deadline_days": 3})])
    with pytest.warns(mg.DataWarning, match="give the time in different units"):
        mg.Problem.from_networkx(graph)
