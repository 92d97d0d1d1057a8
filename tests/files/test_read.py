"""Bad files get an error that names the file, the row and the cause."""

import random

import pytest

import motp_graph as mg
from motp_graph.files import sources
from motp_graph.files.formats import text
from tests.support import BUNDLED, ROOT, unwarned

HEAD = "origin,destination,mode,cost,time,supply,demand\n"
GOOD = HEAD + "A,X,road,1,2,5,5\n"
SAVED = (ROOT / "examples" / "layouts" / "problem.json").read_text()
GRAPHML = (ROOT / "examples" / "layouts" / "graph.graphml").read_text()

FAULTS = [
    ("", "it is empty"),
    ("\n \n", "it is empty"),
    (HEAD, "there are no lanes"),
    ("Dear colleague\n", "no table was found"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not"),
    (b"\xd0\xcf\x11\xe0 old", "not a readable xls workbook"),
    (b"PK\x03\x04 cut short", "not a readable xlsx"),
    (GOOD.replace("supply", "zzz"), "no supply is given"),
    (GOOD.replace("mode", "COST"), "row 1: the columns 'COST' and 'cost' could each be the cost"),
    (GOOD + "A,X,air,dear,1,5,5", "row 3, cost: 'dear' is not a number"),
    (GOOD + "A,X,air,1,7:30,5,5", "row 3, time: '7:30' is a time on the clock"),
    (GOOD.replace("cost", "Cost per km"), "'Cost per km' is for each km"),
    (GOOD.replace("cost", "Rate (EUR/t-km)"), "is for each km"),
    (GOOD + "A,X,air,,1,5,5", "row 3, cost: it is empty"),
    (GOOD + "A,X,air,1,nan,5,5", "row 3, time: NaN is not a number"),
    (GOOD + "A,X,air,1/0,1,5,5", "row 3, cost: 1/0 divides by zero"),
    (GOOD + "A,X,air,1e999999999,1,5,5", "row 3, cost: 1e999999999 is out of range"),
    (GOOD + f"A,X,air,{'9' * 5000},1,5,5", "row 3, cost: 9+... is longer than the limit"),
    (GOOD + "A,X,air,$1,1,5,5\nA,X,sea,€1,1,5,5", "row 4, cost: the column mixes currencies"),
    (GOOD + "B,X,air,1,1,-5,5", "row 3: the supply of B is negative"),
    (GOOD + "A,X,air,1,1,6,5", "row 3: the supply of A is 6, but 5 in .*row 2"),
    (GOOD + "A,X,road,3,2,5,5", "row 3: the lane A to X by road is given twice, first in .*row 2"),
    (GOOD + "a,X,air,1,1,5,5", "row 3: 'a' differs only in case or spacing from 'A'"),
    (GOOD + "B,X,air,1,1,,5", "row 3: the origin B has no supply$"),
    (GOOD + ",X,air,1,1,5,5\nA,X,sea,1,1,5,5", "row 3"),
    (GOOD + "A,X,,1,1,5,5", "row 3: the mode is empty"),
    (GOOD + "A,X,air,1,200,1,5,5", "row 3: it has 8 cells, but the header has 7"),
    (GOOD + 'A,"X,air,1,1,5,5\nA,X,sea,1,1,5,5\n', "row 3: a quote is opened and never closed"),
    ("from,to,cost,min,max,supply,demand\nA,X,1,4,3,5,5", "row 2: .*minimum"),
    (",X,Y,supply\nA,1,soon,5\ndemand,2,3", "row 2, column Y: 'soon' is not a number"),
    (",X,Y,supply\nA,1/2,3,5\ndemand,2,3", "row 2, column Y: some cells have a slash"),
    (",X,Y,supply\nA,-,-,5\ndemand,2,3", "every lane is closed"),
    (",P,Q,R,supply\nA,5,0,0,5\nB,1,2,0,3\nC,0,0,4,4\ndemand,6,2,4", "so it is a plan"),
    ("no,,X,Y\n1,A,1,2\n2,B,3,4\n3,C,5,6\n,demand,2,4", "no supply is given"),
    ("p max 2 1\nn 1 s\n", "row 1: a DIMACS 'max' problem is not one of costs"),
    ("p min 2 1\nn 1 5\na 1 3 0 9 1", "row 3: node 3 is not between 1 and 2"),
    ("p min 2 2\na 1 2 0 9 1", "declares 2 arcs, and has 1"),
    ("p min 2 99999999999\n", "row 1: .*limit of 10,000,000 lanes"),
    (SAVED.replace('"version": 1', '"version": 4'), "format version 4; this release reads up to 3"),
    (SAVED.replace('"cost": 3', '"cost": 1e999999999'), r"lanes\[1\], cost: .* out of range"),
    (SAVED.replace('"cost": 3', '"cost": NaN'), r"lanes\[1\], cost: NaN"),
    (SAVED.replace('"rail"', '"road"'), r"lanes\[1\]: .* given twice, first in lanes\[0\]"),
    (SAVED.replace('"time": 3', '"tiem": 3'), r"lanes\[1\]: 'tiem' is not one of its keys"),
    (SAVED[:-9], "row 1[0-9] is not sound JSON"),
    ('{"a":' + "[" * 100_000, "limit of 30 levels of nesting"),
    (GRAPHML[:-20], "row 10: it is not sound XML"),
    (GRAPHML.replace('"rail"', '"road"'), "same id"),
    (GRAPHML.replace('"directed"', '"undirected"'), "DiGraph"),
    ('<!DOCTYPE g [<!ENTITY a "b">]>' + GRAPHML, "declares XML entities"),
    ("<graphml>" + "<a>" * 100_000, "limit of 30 levels of nesting"),
]


@pytest.mark.parametrize(("content", "cause"), FAULTS, ids=[cause for _, cause in FAULTS])
def test_the_error_names_the_file_and_the_cause(save, content, cause):
    path = save(content, "data")
    with pytest.raises(mg.InputError, match=cause) as caught:
        mg.read(path)
    assert str(caught.value).startswith(str(path))


def test_a_missing_file_and_a_folder(tmp_path):
    for path, cause in ((tmp_path / "gone.csv", "no such file"), (tmp_path, "directory")):
        with pytest.raises(mg.InputError, match=cause):
            mg.read(path)


def test_a_name_spelled_two_ways_between_tables_names_both_files(save):
    lanes = save("from,to,cost,demand\nNew York,X,1,5")
    with pytest.raises(mg.InputError, match=r"plants.csv, row 2: 'NewYork' .*lanes.csv, row 2"):
        mg.read(lanes, save("plant,capacity\nNewYork,5", "plants.csv"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"objectives": ["cost", "co2"]}, "no co2 column"),
        ({"columns": {"origin": "orign"}}, "no column is called 'orign'; did you mean 'origin'"),
        ({"columns": {"source": "origin"}}, "no kind of column is called 'source'"),
        ({"encoding": "runes"}, "no text encoding called 'runes'"),
        ({"decimal": ";"}, "the decimal mark is ';'"),
    ],
)
def test_options_that_fit_nothing(save, options, cause):
    with pytest.raises(mg.InputError, match=cause):
        mg.read(save(GOOD), **options)


def test_limits_on_size(save, monkeypatch):
    path = save(GOOD * 3)
    monkeypatch.setattr(text, "MAX_LANES", 4)
    with pytest.raises(mg.InputError, match="limit of 4 rows"):
        mg.read(path)
    monkeypatch.setattr(sources, "MAX_BYTES", 50)
    with pytest.raises(mg.InputError, match="limit of 50 bytes"):
        mg.read(path)


PIECES = [*',;\t\n\r"/-.{}[]<>=\0 0', "", "", "9e9", "nan", "inf", "total", "demand", "cost", "é"]
SAMPLES = [*sorted((ROOT / "examples" / "layouts").glob("*.*")), BUNDLED / "hub.csv"]


def mutated(data, rng):
    for _ in range(rng.randint(1, 4)):
        at, lines = rng.randrange(len(data) + 1), data.split(b"\n")
        if rng.random() < 0.75:
            data = data[:at] + rng.choice(PIECES).encode() + data[at + rng.choice([0, 1, 1, 6]) :]
        else:
            lines[rng.randrange(len(lines))] = rng.choice([*lines, b""])
            data = b"\n".join(lines)
    return data


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_a_mutated_file_is_a_problem_or_a_clear_error(save, sample):
    rng, outcomes = random.Random(sample.name), set()
    for _ in range(250):
        path = save(mutated(sample.read_bytes(), rng), sample.name)
        try:
            with unwarned():
                curve = mg.efficient_curve(mg.read(path, transship="hub" in path.name))
                if curve.problem == curve.plan(0).design:
                    mg.certify_curve(curve)
                else:
                    mg.certify_plan(curve.plan(0))
            outcomes.add("solved")
        except mg.InputError as error:
            assert str(path) in str(error)
            outcomes.add("refused")
        except (mg.InfeasibleError, mg.UnboundedError):
            pass
    assert outcomes == {"solved", "refused"}


@pytest.mark.parametrize("header", ["freight_eur", "Freight per tonne"])
def test_freight_in_money_is_the_cost(save, header):
    path = save(f"from,to,{header},days,supply,demand\nA,P,3,4,10,5\nA,Q,2,1,,5")
    with pytest.warns(mg.DataWarning, match=f"took '{header}' as the cost"):
        assert mg.efficient_curve(mg.read(path)).totals == [{"cost": 25, "time": 25}]
    assert mg.read(path, objectives=["time", header]).objectives == ("time", header)


def test_places_called_x_and_y_above_a_row_of_needs(save):
    assert mg.read(save(",X,Y,Supply\nA,9,8,40\nB,7,9,30\nNeeded,30,40,")).demand == {
        "X": 30,
        "Y": 40,
    }


def test_show_gives_the_units_that_read_gives(save):
    places = "place,supply (t),demand (t),lat,lon\nAyr,5,,55,-4\nCork,,5,52,-8\n"
    paths = save(places, "places.csv"), save("mode,cost per km,speed\nroad,2,50\n", "modes.csv")
    options = {"also": ["distance"]}
    assert mg.show(*paths, **options).problem.units == mg.read(*paths, **options).units
    assert mg.show(*paths, **options).problem.units["distance"] == "km"
