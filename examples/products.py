"""Seeded firms whose products share lanes, depots and fleets, and HiGHS's optimum of each."""

from itertools import product
from time import perf_counter
from typing import Any

import numpy as np

import motp_graph as mg
from examples.firms import Tables

# By mode: fixed cost, cost per km, fixed hours, km per hour, CO2 per km.
_MODES = {
    "road": (6, 0.085, 1, 62, 0.09),
    "rail": (14, 0.035, 10, 40, 0.025),
    "air": (45, 0.42, 3, 600, 0.6),
}
_FLEETS = {"rail": 0.35, "air": 0.1}  # shares of all the demand
_PLANTS, _DEPOTS = 8, 6


def firm(products: int, shops: int, capped: tuple[str, ...], seed: int = 0) -> Tables:
    """Plants ship direct or through depots, with 15% more supply than demand.

    A plant makes about 60% of the products, and a shop orders about 70%. Each lane of a `capped`
    mode has one capacity for all the products together.
    """
    random = np.random.default_rng(seed)
    counts = {"Plant": _PLANTS, "Depot": _DEPOTS, "Shop": shops}
    plants, depots, towns = ([f"{kind}{at}" for at in range(n)] for kind, n in counts.items())
    spots = {name: random.uniform(0, 1000, 2) for name in (*plants, *depots, *towns)}
    supply, demand = _amounts(random, products, shops)
    total, lanes = int(demand.sum()), []
    for origins, destinations, discount, room in (
        (plants, depots, 0.55, total / (3 * _PLANTS * _DEPOTS)),
        (plants, towns, 1, total / (3 * shops)),
        (depots, towns, 0.8, total / (3 * shops)),
    ):
        for origin, destination, mode in product(origins, destinations, _MODES):
            km = float(np.hypot(*(spots[origin] - spots[destination])))
            fixed, per_km, hours, speed, co2 = _MODES[mode]
            cost = round((fixed + per_km * km) * random.uniform(0.9, 1.1), 2)
            lane = {"origin": origin, "destination": destination, "mode": mode}
            lane |= {"cost": round(cost * discount, 2), "time": round(hours + km / speed, 1)}
            capacity = int(room * random.uniform(0.6, 1.4)) + 1
            bound = {"capacity": capacity} if mode in capped else {}
            lanes.append(lane | {"co2": round(co2 * km, 1)} | bound)

    places: list[dict[str, Any]] = [
        {"place": names[at], "product": f"sku{sku}", column: int(amount)}
        for names, amounts, column in ((plants, supply, "supply"), (towns, demand, "demand"))
        for (at, sku), amount in np.ndenumerate(amounts)
        if amount
    ]
    for name in depots:
        handling = {"handling cost": round(random.uniform(1, 3), 2), "handling time": 2}
        throughput = int(total * random.uniform(0.15, 0.35) / _DEPOTS)
        places.append({"place": name, **handling, "throughput": throughput})
    modes = [{"mode": mode, "capacity": int(total * share)} for mode, share in _FLEETS.items()]
    return {"places": places, "lanes": lanes, "modes": modes}


def _amounts(random: np.random.Generator, products: int, shops: int) -> tuple[np.ndarray, ...]:
    """The supplies and the demands, by place and product."""
    demand = random.integers(5, 100, (shops, products))
    demand *= random.random(demand.shape) < 0.7
    demand[demand.sum(1) == 0, 0] = 20
    makes = 1.0 * (random.random((_PLANTS, products)) < 0.6)
    makes[np.arange(_PLANTS), np.arange(_PLANTS) % products] = 1
    makes[np.arange(products) % _PLANTS, np.arange(products)] = 1
    shares = makes * random.uniform(0.5, 1.5, makes.shape)
    return np.ceil(1.15 * demand.sum(0) * shares / shares.sum(0)).astype(int), demand


def problem_of(tables: Tables) -> mg.Problem:
    return mg.Problem.from_tables(**tables, transship=True, objectives=["cost", "time"])


def by_highs(tables: Tables, weight: float) -> tuple[float, float]:
    """The least (1 − weight) × cost + weight × time, and the seconds that the solve took."""
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

    depots = {row["place"]: row for row in tables["places"] if "product" not in row}
    amounts = {
        (row["place"], row["product"]): row.get("supply", 0) - row.get("demand", 0)
        for row in tables["places"]
        if "product" in row
    }
    limits = {row["mode"]: row["capacity"] for row in tables["modes"]}
    limits |= {name: row["throughput"] for name, row in depots.items()}
    limits |= {at: x["capacity"] for at, x in enumerate(tables["lanes"]) if "capacity" in x}
    products = sorted({sku for _, sku in amounts})
    # A column has a value, and its entries in the balances and in the limits.
    columns: list[tuple[float, dict, dict]] = []
    for at, lane in enumerate(tables["lanes"]):
        start, end = lane["origin"], lane["destination"]
        cost, time = (
            lane[x] + depots.get(end, {}).get(f"handling {x}", 0) for x in ("cost", "time")
        )
        uses = {key: 1 for key in (lane["mode"], end, at) if key in limits}
        value = (1 - weight) * cost + weight * time
        columns += [(value, {(start, sku): 1, (end, sku): -1}, uses) for sku in products]
    columns += [(0, {key: 1}, {}) for key, amount in amounts.items() if amount > 0]
    balances = {key: amounts.get(key, 0) for column in columns for key in column[1]}

    def rows(sides: dict, part: int) -> tuple[coo_array, list[float]]:
        number = {key: at for at, key in enumerate(sides)}
        entries = [
            (number[key], at, x) for at, each in enumerate(columns) for key, x in each[part].items()
        ]
        down, across, factors = zip(*entries, strict=True)
        matrix = coo_array((factors, (down, across)), shape=(len(sides), len(columns)))
        return matrix, list(sides.values())

    program = [column[0] for column in columns], *rows(limits, 2), *rows(balances, 1)
    start = perf_counter()
    return linprog(*program, method="highs").fun, perf_counter() - start
