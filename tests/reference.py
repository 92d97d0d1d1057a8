"""Random small problems, and their answers by an LP solver and by brute force.

A `Spec` is plain data, and its answers use nothing from the package.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import strategies as st
from scipy.optimize import linprog

import motp_graph as mg
from tests.support import unwarned

OBJECTIVES = ("cost", "time", "co2", "risk")


@dataclass(frozen=True)
class Lane:
    tail: str
    head: str
    mode: str
    values: tuple
    minimum: int = 0
    capacity: int | None = None

    @property
    def key(self):
        return self.tail, self.head, self.mode


@dataclass(frozen=True)
class Spec:
    net: dict  # supply is positive
    lanes: tuple
    transship: bool = False

    @property
    def objectives(self):
        return OBJECTIVES[: len(self.lanes[0].values)]

    def problem(self):
        graph = nx.MultiDiGraph()
        graph.add_nodes_from((name, {"demand": -net}) for name, net in self.net.items())
        for lane in self.lanes:
            values = dict(zip(self.objectives, lane.values, strict=True))
            graph.add_edge(*lane.key, minimum=lane.minimum, capacity=lane.capacity, **values)
        with unwarned():
            return mg.Problem.from_networkx(
                graph, objectives=self.objectives, transship=self.transship
            )

    def with_lane(self, key, **changes):
        lanes = (replace(lane, **changes) if lane.key == key else lane for lane in self.lanes)
        return replace(self, lanes=tuple(lanes))

    def lp(self, weights, at_most=None, whole=False):
        """The least weighted total by HiGHS; None if infeasible, and -inf if unbounded."""
        values = np.array([lane.values for lane in self.lanes], float)
        surplus = sum(self.net.values())
        rows, bounds = [], []
        for name, net in self.net.items():
            sent = np.array([(lane.tail == name) - (lane.head == name) for lane in self.lanes])
            low, high = sorted((0, net)) if net * surplus > 0 else (net, net)
            rows += [sent, -sent]
            bounds += [high, -low]
        for name, most in (at_most or {}).items():
            rows.append(values[:, self.objectives.index(name)])
            bounds.append(most)
        result = linprog(
            values @ np.array(weights, float),
            np.array(rows, float),
            np.array(bounds, float),
            bounds=[(lane.minimum, lane.capacity) for lane in self.lanes],
            options={"presolve": False, "mip_rel_gap": 0},
            integrality=int(whole),
        )
        return {0: result.fun, 2: None, 3: -np.inf}[result.status]

    def is_solvable(self):
        ends = (self.lp(weights) for weights in np.eye(len(self.objectives)))
        return all(value not in (None, -np.inf) for value in ends)


def close(value):
    return pytest.approx(float(value), abs=1e-6)


def dot(weights, point):
    return sum(weight * total for weight, total in zip(weights, point, strict=True))


@st.composite
def specs(draw, *, objectives=2, size=4, top=None, bounds=None, hubs=None, low=0, whole=False):
    """Small, sparse, degenerate and unbalanced problems. Most are built round a feasible flow."""
    rng = draw(st.randoms(use_true_random=True))
    top = rng.choice([1, 3, 20]) if top is None else top
    bounds = rng.random() < 0.4 if bounds is None else bounds
    hubs = rng.random() < 0.3 if hubs is None else hubs
    origins = [f"S{i}" for i in range(rng.randint(1 + (size > 2), size))]
    destinations = [f"D{j}" for j in range(rng.randint(1 + (size > 2), size))]
    places = origins + destinations + (["H"] if hubs else [])
    routes = list(product(places, places) if hubs else product(origins, destinations))
    density = rng.choice([0.2, 0.35] if hubs else [0.6, 1])
    modes = ["road", "rail", "air"][: rng.randint(1, 3)]
    keys = [(*route, mode) for route in routes for mode in modes if rng.random() < density]
    unit = 1 if whole else rng.choice([1, 1, Fraction(1, 3)])
    value_unit = rng.choice([1, 1, Fraction(1, 10)])

    net, lanes = dict.fromkeys(places, 0), []
    for tail, head, mode in keys or [("S0", "D0", "road")]:
        flow = rng.choice([0, 0, 1, 2, 5]) * unit
        net[tail] += flow
        net[head] -= flow
        values = tuple(rng.randint(low, top) * value_unit for _ in range(objectives))
        capacity = flow + rng.randint(0, 2) * unit if bounds and rng.random() < 0.5 else None
        minimum = min(flow, unit) if bounds and rng.random() < 0.2 else 0
        lanes.append(Lane(tail, head, mode, values, minimum, capacity))
    for _ in range(rng.choice([0, 0, 1, 2])):
        place = rng.choice(origins + destinations)
        net[place] += rng.randint(1, 3) * unit * (1 if place in origins else -1)
    return Spec(net, tuple(lanes), hubs)


def solvable(**options):
    return specs(**options).filter(Spec.is_solvable)


def brute_force_bases(spec, weights):
    """Try every spanning forest, and every set of full lanes; map each optimal one to its flow."""
    net = dict(spec.net)
    by_lane = any(lane.capacity is not None for lane in spec.lanes)
    cells = {}  # value, room
    for lane in spec.lanes:
        net[lane.tail] -= lane.minimum
        net[lane.head] += lane.minimum
        room = None if lane.capacity is None else lane.capacity - lane.minimum
        cell, value = lane.key if by_lane else lane.key[:2], dot(weights, lane.values)
        if room != 0 and (cell not in cells or value < cells[cell][0]):
            cells[cell] = value, room
    if surplus := sum(net.values()):
        dummy = "(unused)" if surplus > 0 else "(unmet)"
        for place in spec.problem().supply if surplus > 0 else spec.problem().demand:
            ends = (place, dummy) if surplus > 0 else (dummy, place)
            cells[(*ends, "") if by_lane else ends] = 0, None
        net[dummy] = -surplus

    whole = nx.Graph([cell[:2] for cell in cells])
    whole.add_nodes_from(net)
    found = {}
    for tree in combinations(cells, len(net) - nx.number_connected_components(whole)):
        forest = nx.MultiGraph([cell[:2] for cell in tree])
        forest.add_nodes_from(net)
        if not nx.is_forest(forest):
            continue
        on = {frozenset(cell[:2]): cell for cell in tree}
        edges = [
            (parent, child, on[frozenset((parent, child))])
            for parent, child in nx.dfs_edges(forest)
        ]
        potential = dict.fromkeys(net, 0)
        for parent, child, cell in edges:
            potential[child] = potential[parent] + cells[cell][0] * (1 if cell[1] == child else -1)
        reduced = {
            c: cells[c][0] + potential[c[0]] - potential[c[1]] for c in cells if c not in tree
        }
        states = [
            [False] * (value >= 0) + [True] * (value <= 0 and cells[cell][1] is not None)
            for cell, value in reduced.items()
        ]
        for state in product(*states):
            full = [cell for cell, is_full in zip(reduced, state, strict=True) if is_full]
            flow, left = {cell: cells[cell][1] for cell in full}, dict(net)
            for cell in full:
                left[cell[0]] -= flow[cell]
                left[cell[1]] += flow[cell]
            for parent, child, cell in reversed(edges):
                flow[cell] = left[child] if cell[0] == child else -left[child]
                left[parent] += left[child]
            if all(0 <= flow[cell] <= (cells[cell][1] or np.inf) for cell in tree):
                used = frozenset((cell, amount) for cell, amount in flow.items() if amount)
                found[frozenset(tree), frozenset(full)] = used
    return found
