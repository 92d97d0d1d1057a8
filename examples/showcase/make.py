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
from typing import NamedTuple

HERE = Path(__file__).parent
PLANTS = {"Columbus": 1500, "Memphis": 900, "Denver": 800, "Fresno": 1000}  # tonnes a week
MARKETS = 30
APART = 120  # km; a city nearer than this to a larger one is served with it
PEOPLE_PER_TONNE = 10_000


class Mode(NamedTuple):
    usd_per_tonne_km: float
    km_per_hour: float
    kg_co2_per_tonne_km: float
    detour: float  # the distance travelled, over the great circle
    terminal_hours: float = 0
    transfer_usd: float = 0


MODES = {
    "truck": Mode(0.185, 85, 0.102, 1.2),
    "rail": Mode(0.036, 33.5, 0.028, 1.3, terminal_hours=27, transfer_usd=2 * 15.33),
    "air": Mode(1.05, 700, 0.899, 1, terminal_hours=6),
}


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


def lane_row(plant: City, market: City, name: str, mode: Mode) -> list[object]:
    km = kilometres(plant, market) * mode.detour
    cost = mode.transfer_usd + km * mode.usd_per_tonne_km
    hours = mode.terminal_hours + km / mode.km_per_hour
    return [
        plant.name,
        market.name,
        name,
        f"{cost:.2f}",
        f"{hours:.1f}",
        f"{km * mode.kg_co2_per_tonne_km:.1f}",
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

    tables = {
        "lanes.csv": [
            ["origin", "destination", "mode", "cost (USD/t)", "time (h)", "co2 (kg/t)"],
            *(
                lane_row(plant, market, *mode)
                for plant in plants
                for market in markets
                for mode in MODES.items()
            ),
        ],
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
