"""Make the showcase: four plants and thirty US cities, by truck, rail and air.

    python examples/showcase/make.py [FOLDER]

It is illustrative. Coordinates and populations are from GeoNames (geonames.org, CC BY 4.0).
Costs and speeds are US Department of Transportation figures from mixed years, and emissions the
UK government's 2025 factors. The plants, the amounts, the detours and the hours at airports are
made up, and air's speed is the middle of a rough range.
"""

import csv
import math
import sys
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).parent
PLANTS = {"Columbus": 1500, "Memphis": 900, "Denver": 800, "Fresno": 1000}  # tonnes a week
MARKETS = 30
APART = 120  # km; a city nearer than this to a larger one is served with it
PEOPLE_PER_TONNE = 10_000


# Rail's base cost is that of two transfers.
RATE_CARD = [
    [
        "mode",
        "detour",
        "base cost (USD/t)",
        "cost per km (USD/t)",
        "co2 per km (kg/t)",
        "base time (h)",
        "speed (km/h)",
    ],
    ["truck", 1.2, "", 0.185, 0.102, "", 85],
    ["rail", 1.3, 30.66, 0.036, 0.028, 27, 33.5],
    ["air", 1, "", 1.05, 0.899, 6, 700],
]


class City(NamedTuple):
    name: str
    latitude: float
    longitude: float
    population: int


def kilometres(one: City, other: City) -> float:
    north, south = math.radians(one.latitude), math.radians(other.latitude)
    turn = math.radians(one.longitude - other.longitude)
    chord = (
        math.sin((north - south) / 2) ** 2
        + math.cos(north) * math.cos(south) * math.sin(turn / 2) ** 2
    )
    return 2 * 6371 * math.asin(math.sqrt(chord))


def read_cities() -> list[City]:
    with (HERE / "us_cities.csv").open(encoding="utf-8") as file:
        return [
            City(
                row["name"], float(row["latitude"]), float(row["longitude"]), int(row["population"])
            )
            for row in csv.DictReader(file)
        ]


def main(folder: Path) -> None:
    cities = sorted(read_cities(), key=lambda city: -city.population)
    plants = [city for city in cities if city.name in PLANTS]
    markets: list[City] = []
    for city in cities:
        if len(markets) < MARKETS and all(
            kilometres(city, other) > APART for other in plants + markets
        ):
            markets.append(city)

    tables: dict[str, list[Any]] = {
        "modes.csv": RATE_CARD,
        "places.csv": [
            ["place", "supply (t)", "demand (t)", "latitude", "longitude"],
            *([city.name, PLANTS[city.name], "", *city[1:3]] for city in plants),
            *([city.name, "", city.population // PEOPLE_PER_TONNE, *city[1:3]] for city in markets),
        ],
    }
    for name, rows in tables.items():
        with (folder / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else HERE)
