"""Seeded instances for the benchmark, and a fingerprint of some of their curves.

Each family returns (supply, demand, cost, time) as int64 arrays; cost and
time have the shape (origins, destinations, modes).
"""

from collections.abc import Sequence

import networkx as nx
import numpy as np

Arrays = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]


def _amounts(rng: np.random.RandomState, m: int, n: int) -> tuple[np.ndarray, np.ndarray]:
    supply = rng.randint(20, 200, m).astype(np.int64)
    demand = 1 + rng.multinomial(supply.sum() - n, np.full(n, 1 / n)).astype(np.int64)
    return supply, demand


def freight(m: int, n: int, seed: int = 0) -> Arrays:
    """Sites on a 2,000 km square, served by rail, road and air (cents, minutes)."""
    rng = np.random.RandomState(seed)
    origins, destinations = rng.rand(m, 1, 2) * 2000, rng.rand(1, n, 2) * 2000
    km = np.linalg.norm(origins - destinations, axis=2)[..., None]
    cost = ([1500, 800, 9000] + km * [4, 11, 45]) * rng.uniform(0.85, 1.15, (m, n, 3))
    time = ([900, 90, 240] + km * [1.5, 1.0, 0.08]) * rng.uniform(0.85, 1.15, (m, n, 3))
    return *_amounts(rng, m, n), cost.round().astype(np.int64), time.round().astype(np.int64)


def uniform(m: int, n: int, seed: int = 0) -> Arrays:
    """Independent costs and times from 1 to 1,000 on three modes."""
    rng = np.random.RandomState(seed)
    cost, time = rng.randint(1, 1001, (2, m, n, 3)).astype(np.int64)
    return *_amounts(rng, m, n), cost, time


def assignment(m: int, n: int, seed: int = 0) -> Arrays:
    """Unit amounts, one mode, values from 0 to 19: most pivots are degenerate."""
    if m != n:
        raise ValueError("an assignment instance is square")
    rng = np.random.RandomState(seed)
    cost, time = rng.randint(0, 20, (2, m, n, 1)).astype(np.int64)
    return np.ones(m, np.int64), np.ones(n, np.int64), cost, time


def with_co2(size: int) -> tuple[np.ndarray, ...]:
    """`freight`, and a third array of emissions that grow with distance at each mode's rate."""
    supply, demand, cost, time = freight(size, size)
    km = np.maximum(cost[..., 1:2] - 800, 0) / 11
    noise = np.random.RandomState(1).uniform(0.85, 1.15, cost.shape)
    return supply, demand, cost, time, ((20 + km) * [2.8, 10.2, 89.9] * noise).astype(np.int64)


def hub_network(places: int, seed: int = 0) -> nx.MultiDiGraph:
    """Ten lanes from each place: roads to its eight nearest, and one each by rail and air.

    A tenth of the places are origins, four tenths destinations, and the rest hubs.
    """
    rng = np.random.RandomState(seed)
    sites = rng.rand(places, 2) * 2000
    supply, demand = _amounts(rng, places // 10, 4 * places // 10)
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(range(places), demand=0)
    nx.set_node_attributes(graph, dict(enumerate([*-supply, *demand])), "demand")
    rates = {"road": (80, 11, 9, 1), "rail": (150, 4, 90, 1.5), "air": (900, 45, 24, 0.08)}
    for tail in range(places):
        km = np.linalg.norm(sites - sites[tail], axis=1)
        lanes = [(int(head), "road") for head in np.argsort(km)[1:9]]
        lanes += [((tail + 1) % places, "rail"), ((tail + rng.randint(1, places)) % places, "air")]
        for head, mode in lanes:
            fee, per_km, wait, pace = rates[mode]
            cost = round((fee + per_km * km[head]) * rng.uniform(0.85, 1.15))
            time = round((wait + pace * km[head]) * rng.uniform(0.85, 1.15))
            graph.add_edge(tail, head, mode, cost=cost, time=time)
    return graph


def fingerprint(points: Sequence[tuple]) -> tuple:
    """The count of corners, the first, the last, and the sums of their costs and times."""
    return len(points), points[0], points[-1], *map(sum, zip(*points, strict=True))


FINGERPRINTS = {
    "freight 30": (246, (8827615, 4332710), (78228218, 770712), 7139799389, 442188953),
    "freight 100": (652, (21875018, 9201656), (129179605, 2157307), 33858053133, 2470602061),
    "freight 300": (2311, (54707934, 20318134), (221800063, 5574318), 223126702929, 20022042531),
    "uniform 30": (222, (90354, 1700590), (1673097, 54160), 115345283, 103322647),
    "uniform 100": (1719, (71474, 5396839), (5398856, 79650), 2057546937, 2122823274),
    "uniform 300": (7111, (87531, 17035491), (16342945, 85241), 20834187035, 22142389124),
    "assignment 30": (22, (13, 231), (279, 15), 2363, 1852),
    "assignment 100": (55, (1, 640), (638, 1), 11129, 9971),
    "assignment 300": (51, (0, 574), (516, 0), 9385, 11083),
}
