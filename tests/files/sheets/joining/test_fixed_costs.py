"""Fixed costs and open places, as planners and textbooks lay them out.

By hand: Ayr alone ships for 34, Bath alone for 44, and both for 20.
"""

import pytest

LANES = "from,to,cost\nAyr,Cork,1\nAyr,Deal,4\nBath,Cork,5\nBath,Deal,2"
TOWNS = "town,demand\nCork,6\nDeal,7"
MONTHS = "town,Jan,Feb\nCork,3,3\nDeal,3,4"
PLANTS = "plant,capacity\nAyr,20\nBath,20"
GRID = "Unit cost,Cork,Deal,supply\nAyr,1,4,20\nBath,5,2,20\ndemand,6,7,"
CHARGES = ",Cork,Deal\nAyr,100,10\nBath,10,100"
BATH_ALONE, AYR_ALONE, BOTH, CROSSED = 44 + 30, 34 + 100, 20 + 130, 28 + 30 + 20
BOTH_WAYS = pytest.mark.parametrize("towns", [TOWNS, MONTHS], ids=["once", "periods"])


def beside(table, header, *cells):
    rows = zip(table.splitlines(), (header, *cells), strict=True)
    return "\n".join(f"{row},{cell}" for row, cell in rows)


SITES = beside(PLANTS, "Fixed cost", 100, 30)


@BOTH_WAYS
@pytest.mark.parametrize(
    "header",
    [
        *("fixed_cost", "Fixed charge ($)", "Rent", "Lease cost", "openingCost", "Set-up cost"),
        *("Fixkosten", "Plant fixed operating cost", "Cost to open", "Costo fijo", "Fixed"),
    ],
)
def test_the_usual_words(run, towns, header):
    result = run(lanes=LANES, plants=beside(PLANTS, header, 100, 30), towns=towns)
    assert result.points == [[BATH_ALONE]]
    assert towns == MONTHS or not result.said


@BOTH_WAYS
@pytest.mark.parametrize("header", ["Rent per m2", "Fixed cost (€/t)", "Lease term", "Capex"])
def test_words_that_only_look_like_it(run, towns, header):
    result = run(lanes=LANES, plants=beside(PLANTS, header, 100, 30), towns=towns)
    assert (result.points, header in result.said) == ([[20]], True)


@pytest.mark.parametrize(
    "tables",
    [
        {"grid": beside(GRID, "Fixed cost", 100, 30, "")},
        {"grid": ",Rent,Cork,Deal,supply\nAyr,100,1,4,20\nBath,30,5,2,20\ndemand,,6,7,"},
        {"grid": ",Ayr,Bath,Demand\nCork,1,5,6\nDeal,4,2,7\nCapacity,20,20,\nFixed cost,100,30,"},
        {"grid": GRID, "more": "site,rent\nBath,30\nAyr,100"},
        {"grid": GRID, "fixed_costs": "Plant,Cost\nBath,30\nAyr,100"},
        {"grid": GRID + "\n\nFixed costs\nPlant,EUR\nBath,30\nAyr,100"},
        {"grid": GRID + "\n\nPlant,Ayr,Bath\nFixed cost,100,30"},
        {"lanes": beside(LANES, "Rent", 100, 100, 30, 30), "plants": PLANTS, "towns": TOWNS},
        {"lanes": beside(LANES, "Fixed cost", 100, "", 30, ""), "plants": PLANTS, "towns": TOWNS},
        {"lanes": beside(LANES, "Rent", 100, 100, 30, 30), "plants": PLANTS, "towns": MONTHS},
        {"lanes": LANES, "plants": "plant,rent\nAyr,100\nBath,30", "towns": TOWNS},
        {"grid": ",Cork,Deal,Fixed cost\nAyr,1,4,100\nBath,5,2,30\ndemand,6,7,"},
    ],
)
def test_the_layouts_of_sites(run, tables):
    assert run(**tables).points == [[BATH_ALONE]]


@pytest.mark.parametrize(
    "tables",
    [
        {"grid": GRID, "more": "Fixed cost" + CHARGES},
        {"grid": f"Fixed charges f_ij\n{CHARGES}\n\n{GRID}"},
        {"fixed_charge_problem": GRID.replace("Unit cost", "") + f"\n\nSetup cost{CHARGES}"},
        {"grid": GRID, "fixed_costs": ",Bath,Ayr\nDeal,100,10\nCork,10,100"},
        {
            "grid": GRID,
            "more": "from,to,setup\nAyr,Cork,100\nAyr,Deal,10\nBath,Cork,10\nBath,Deal,100",
        },
        {
            "grid": "cost/fixed cost,Cork,Deal,supply\n"
            "Ayr,1/100,4/10,20\nBath,5/10,2/100,20\ndemand,6,7,"
        },
        *(
            {"lanes": lanes, "plants": PLANTS, "towns": towns} | more
            for towns in (TOWNS, MONTHS)
            for lanes, more in [
                (beside(LANES, "Fixed charge", 100, 10, 10, 100), {}),
                (
                    beside(LANES.replace("cost", "variable cost"), "fixed cost", 100, 10, 10, 100),
                    {},
                ),
                (LANES, {"more": "Fixed cost" + CHARGES}),
            ]
        ),
    ],
)
def test_the_layouts_of_lanes(run, tables):
    assert run(**tables).points == [[CROSSED]]


def test_marks_among_fixed_charges(run):
    assert run(grid=GRID, more="Fixed cost,Cork,Deal\nAyr,-,\nBath,9,M").points == [[34]]


def test_a_figure_that_is_the_same_on_all_lanes_of_an_origin(run):
    result = run(lanes=beside(LANES, "Fixed cost", 100, 100, 30, 30), plants=PLANTS, towns=TOWNS)
    assert result.points == [[BATH_ALONE]]
    assert result.following(result.hints[0]).points == [[44 + 60]]


def test_a_lone_tableau_of_fixed_costs(run):
    result = run(grid=GRID.replace("Unit", "Fixed"))
    assert (result.status, "nothing gives the cost of a unit" in result.said) == (2, True)
    assert result.following(result.hints[0]).points == [[20]]


def test_ranges(run):
    grid = beside(GRID, "f", 100, 30, "")
    assert run("--range", "fixed cost=E2:E3", grid=grid).points == [[BATH_ALONE]]
    grid = f"{GRID}\n\nf{CHARGES}"
    assert run("--range", "fixed cost=B7:C8", grid=grid).points == [[CROSSED]]


def test_another_measure(run):
    lanes, plants = LANES.replace("cost", "co2"), beside(PLANTS, "Fixed emissions", 100, 30)
    assert run(lanes=lanes, plants=plants, towns=TOWNS).points == [[BATH_ALONE]]


@pytest.mark.parametrize(
    ("plants", "towns", "points", "said"),
    [
        (beside(PLANTS, "Rent per month", 100, 30), MONTHS, [], "is for each month"),
        (beside(PLANTS, "Fixed cost (€/year)", 100, 30), MONTHS, [], "is for each year"),
        (beside(PLANTS, "Rent Jan,Rent Feb", "50,50", "15,15"), MONTHS, [], "for each period"),
        (beside(PLANTS, "Rent", 100, 30), MONTHS, [[BATH_ALONE]], "once for all 2 periods"),
        (beside(PLANTS, "Annual rent", 100, 30), TOWNS, [[BATH_ALONE]], "those of one year"),
        (beside(PLANTS, "Fixed cost ($000)", 100, 30), TOWNS, [[BATH_ALONE]], "has a scale"),
        (beside(SITES, "Rent", 5, 5), TOWNS, [], "could each be the fixed cost"),
        (PLANTS, beside(TOWNS, "Fixed cost", 5, 5), [[20]], "only a place that sends"),
    ],
)
def test_a_trap_is_never_silent(run, plants, towns, points, said):
    result = run(lanes=LANES, plants=plants, towns=towns)
    assert (result.points, said in result.said) == (points, True)


@BOTH_WAYS
def test_beside_a_profit(run, towns):
    tables = {"lanes": LANES.replace("cost", "profit"), "towns": towns}
    assert 'call it "fixed profit" and make it negative' in run(plants=SITES, **tables).said
    assert run(plants=beside(PLANTS, "fixed profit", -100, -30), **tables).points == [[14]]


def test_in_a_rate_card_it_may_be_for_each_load(run):
    card = "mode,cost per km,load,Fixed cost\nroad,1,2,6"
    result = run(lanes=LANES.replace("cost", "km"), plants=PLANTS, towns=TOWNS, card=card)
    assert result.points == [[20]]
    assert result.following(result.hints[0]).points == [[20 + 13 * 3]]


@BOTH_WAYS
@pytest.mark.parametrize(
    ("header", "cells", "total"),
    [
        ("Open", ("", "no"), AYR_ALONE),
        ("Open?", ("Yes", "yes"), BOTH),
        ("Open", (1, ""), AYR_ALONE),
        ("Status", ("Open", "Candidate"), AYR_ALONE),
        ("Status", ("existing", "closed"), AYR_ALONE),
        ("Status", ("existing", "potential"), BATH_ALONE),
        ("Active", ("TRUE", "TRUE"), BATH_ALONE),
        ("Closed", ("no", "yes"), AYR_ALONE),
        ("Must be open", ("no", "no"), BATH_ALONE),
        ("Must be open", ("yes", "no"), AYR_ALONE),
    ],
)
def test_what_is_open(run, towns, header, cells, total):
    assert run(lanes=LANES, plants=beside(SITES, header, *cells), towns=towns).points == [[total]]


@BOTH_WAYS
@pytest.mark.parametrize(("cells", "total"), [((1, 0), AYR_ALONE), ((1, 1), BOTH)])
def test_ones_and_zeros_for_all_may_be_a_result(run, towns, cells, total):
    result = run(lanes=LANES, plants=beside(SITES, "Open", *cells), towns=towns)
    assert (result.points, "result of an earlier plan" in result.said) == ([[BATH_ALONE]], True)
    assert result.following(result.hints[0]).points == [[total]]


def test_a_hub_pays_too(run):
    lanes = "from,to,cost\nAyr,Dock,1\nAyr,Yard,2\nDock,Cork,1\nYard,Cork,1"
    depots = "depot,capacity,rent,status\nDock,9,50,candidate\nYard,9,10,candidate"
    tables = {"plants": "plant,supply\nAyr,6", "towns": "town,demand\nCork,6"}
    assert run(lanes=lanes, depots=depots, **tables).points == [[28]]


@BOTH_WAYS
def test_a_plain_cost_of_places_may_be_of_either_kind(run, towns):
    result = run(lanes=LANES, plants=beside(PLANTS, "Operating cost", 100, 30), towns=towns)
    totals = [result.following(hint).points for hint in result.hints]
    assert totals == [[[44 + 13 * 30]], [[BATH_ALONE]]]


@pytest.mark.parametrize("card", [{}, {"card": "mode,cost per km\nroad,1"}])
def test_a_status_in_the_margin_of_a_tableau(run, card):
    grid = GRID.replace("Unit cost", "km" if card else "cost")
    grid = beside(grid, "Rent,Status", "100,", "n/a,closed", ",")
    assert run(grid=grid, **card).points == [[AYR_ALONE]]
    assert "as closed" in run(grid=grid.replace("100,", "100,on hold"), **card).said
