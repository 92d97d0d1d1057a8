"""Seeded firms in the stated tables: plants, depots, towns and a rate card."""

import math
import random
from typing import Any

Tables = dict[str, list[dict[str, Any]]]

_CARD = ("mode", "from kind", "to kind", "detour", "base cost", "cost per km", "base time", "speed")
_RATES = [
    ("rail", "plant", "depot", 1.3, 12, 0.036, 27, 40),
    ("truck", "plant", "depot", 1.2, 0, 0.09, 1, 80),
    ("groupage", "depot", "town", 1.25, 4, 0.12, 18, 50),
    ("express", "depot", "town", 1.25, 4, 0.2, 2, 80),
]


def firm(depots: int, towns: int, seed: int = 0, plants: int = 3, rents: bool = True) -> Tables:
    """The lanes follow from the coordinates and the rate card."""
    draw = random.Random(f"{depots} {towns} {seed}")

    def place(kind: str, number: int, terms: dict[str, Any]) -> dict[str, Any]:
        latitude, longitude = round(draw.uniform(44, 54), 2), round(draw.uniform(0, 20), 2)
        names = {"place": f"{kind.title()} {number + 1}", "kind": kind}
        return names | {"latitude": latitude, "longitude": longitude} | terms

    demands = [round(draw.lognormvariate(4, 0.8)) + 1 for _ in range(towns)]
    total, places = sum(demands), []
    for number in range(plants):
        supply, price = round(total * draw.uniform(1.2, 1.6) / plants), draw.randint(40, 60)
        places.append(place("plant", number, {"supply": supply, "production cost": price}))
    for number in range(depots):
        size = round(total * draw.uniform(2, 4) / depots)
        terms: dict[str, Any] = {"throughput": size, "handling cost": draw.randint(2, 6)}
        if rents:
            terms["fixed cost"] = round(size * draw.uniform(12, 24), -2)
        places.append(place("depot", number, terms))
    places += (place("town", at, {"demand": demand}) for at, demand in enumerate(demands))
    return {"places": places, "modes": [dict(zip(_CARD, row, strict=True)) for row in _RATES]}


def with_periods(tables: Tables, periods: int, seed: int = 0) -> Tables:
    """Demand has a season whose peak the plants cannot meet, so stock is kept for it."""
    draw, places = random.Random(seed), []
    for row in tables["places"]:
        site = {key: cell for key, cell in row.items() if key not in ("supply", "demand")}
        if row["kind"] == "plant":
            site["holding cost"] = draw.randint(1, 2)
        elif row["kind"] == "depot":
            site |= {"holding cost": draw.randint(1, 4), "holding capacity": row["throughput"]}
        places.append(site)
        for period in range(periods):
            names = {"place": row["place"], "period": period + 1}
            season = 1 - 0.6 * math.cos(2 * math.pi * period / periods)
            if "supply" in row:
                places.append(names | {"supply": row["supply"]})
            elif "demand" in row:
                demand = round(row["demand"] * season * draw.uniform(0.8, 1.2))
                places.append(names | {"demand": demand})
    return tables | {"places": places}
