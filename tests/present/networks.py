"""Networks with the columns of a planner's workbook, for the tests of pictures and pages."""

import random

import motp_graph as mg
from tests.support import unwarned


def seasons(**options):
    """February's demand is above the mill's supply, so every plan keeps 4 or more from January.

    The cheapest ships 8 and then 10 by rail. It costs 54 in freight, 90 in production, 36 in
    handling and 12 in holding.
    """
    depot = {"throughput": 10, "handling cost": 2, "holding cost": 3}
    places = [
        {"place": "Mill", "kind": "plant", "production cost": 5},
        {"place": "Depot", "kind": "depot", **depot},
        {"place": "Shop", "kind": "town"},
        *({"place": "Mill", "period": month, "supply": 10} for month in ("Jan", "Feb")),
        {"place": "Shop", "period": "Jan", "demand": 4},
        {"place": "Shop", "period": "Feb", "demand": 14},
    ]
    lanes = [
        {"origin": "Mill", "destination": "Depot", "mode": "rail", "cost": 2, "time": 9},
        {"origin": "Mill", "destination": "Depot", "mode": "road", "cost": 21, "time": 2},
        {"origin": "Depot", "destination": "Shop", "mode": "van", "cost": 1, "time": 1},
    ]
    modes = [{"mode": "rail", "load": 9}, {"mode": "van", "load": 3, "capacity": 20}]
    with unwarned():
        return mg.Problem.from_tables(
            places=places, lanes=lanes, modes=modes, transship=True, **options
        )


def regional_firm(depots, towns):
    """Two plants, on a map, with lanes from a rate card."""
    rng = random.Random(depots)

    def place(kind, number, **terms):
        position = {
            "latitude": rng.randint(4400, 5400) / 100,
            "longitude": rng.randint(0, 2000) / 100,
        }
        return {"place": f"{kind.title()} {number}", "kind": kind, **position, **terms}

    places = [
        *(place("town", at, demand=rng.randint(1, 9)) for at in range(towns)),
        *(place("depot", at) for at in range(depots)),
        *(place("plant", at, supply=9 * towns) for at in range(2)),
    ]
    columns = "mode", "from kind", "to kind", "cost per km", "speed"
    card = [
        ("rail", "plant", "depot", 1, 40),
        ("truck", "plant", "depot", 2, 80),
        ("van", "depot", "town", 5, 50),
    ]
    modes = [dict(zip(columns, row, strict=True)) for row in card]
    with unwarned():
        return mg.Problem.from_tables(places=places, modes=modes, transship=True)
