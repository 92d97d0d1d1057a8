"""Random planners' problems, and their answers by an LP that is written from the manual alone."""

import csv
import io
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
from hypothesis import strategies as st
from scipy.optimize import linprog

import motp_graph as mg
from tests.support import unwarned

MEASURES = ("cost", "time", "co2")
FEATURES = (
    *("products", "throughput", "handling", "minimum", "left over", "priority", "deadline"),
    *("fleets", "capacity", "hubs"),
)


@dataclass
class Planner:
    products: list
    net: dict  # by (site, product); a supply is positive
    lanes: list  # of dicts, with the columns of a lane table
    terms: dict = field(default_factory=dict)  # by (site, product, column)
    throughput: dict = field(default_factory=dict)
    fleets: dict = field(default_factory=dict)
    hubs: bool = False

    @property
    def sites(self):
        return list(dict.fromkeys(site for site, _ in self.net))

    def graph(self):
        graph = nx.MultiDiGraph(fleets=self.fleets)
        for site in self.sites:
            figures = {"demand": {each: -self.net[site, each] for each in self.products}}
            for (at, each, column), value in self.terms.items():
                if at == site:
                    figures.setdefault(column.replace(" ", "_"), {})[each] = value
            figures = {name: cell.get(None, cell) for name, cell in figures.items()}
            graph.add_node(site, **figures, throughput=self.throughput.get(site))
        for lane in self.lanes:
            graph.add_edge(lane["origin"], lane["destination"], **lane)
        return graph

    def problem(self):
        with unwarned():
            graph = self.graph()
            graph.graph["measures"] = "co2"
            return mg.Problem.from_networkx(graph, transship=self.hubs)

    def tables(self):
        places = [
            {"place": site, "product": each, "throughput": self.throughput.get(site)}
            | {"supply" if net > 0 or (not net and site[0] == "S") else "demand": abs(net)}
            | {key[2]: value for key, value in self.terms.items() if key[:2] == (site, each)}
            for (site, each), net in self.net.items()
        ]
        modes = [{"mode": mode, "capacity": most} for mode, most in self.fleets.items()]
        tables = {"lanes": self.lanes, "places": places, "modes": modes}
        return {name: _as_file(rows) for name, rows in tables.items() if rows}

    def lp(self, weights, at_most=None, whole=False):
        """The least weighted total by HiGHS, or None if there is no plan."""
        flows = [
            (lane, each)
            for lane in self.lanes
            for each in self.products
            if lane.get("product") in (None, each)
        ]
        places, term = list(self.net), self.terms.get
        surplus = {p: sum(self.net[site, p] for site in self.sites) for p in self.products}

        def on_flows(value):
            return np.array([value(*flow) for flow in flows] + [0] * len(places), float)

        def left_at(some):
            return np.array([0] * len(flows) + [place in some for place in places], float)

        def total(name):
            row = on_flows(
                lambda x, p: x[name] + term((x["destination"], p, f"handling {name}"), 0)
            )
            for place, net in self.net.items():
                kind = "storage" if net > 0 else "shortage"
                row += float(term((*place, f"{kind} {name}"), 0)) * left_at([place])
            return row

        bounds = [
            (0, 0 if lane["time"] > term((lane["destination"], p, "deadline"), np.inf) else None)
            for lane, p in flows
        ]
        bounds += [
            (0, abs(net) - term((*at, "minimum"), 0) if net * surplus[at[1]] > 0 else 0)
            for at, net in self.net.items()
        ]
        balances = [
            on_flows(
                lambda x, q, s=s, p=p: (q == p) * ((x["origin"] == s) - (x["destination"] == s))
            )
            + np.sign(net) * left_at([(s, p)])
            for (s, p), net in self.net.items()
        ]
        limits = [(left_at([]), 0)]
        for lane in self.lanes:
            carried = on_flows(lambda x, _, lane=lane: x is lane)
            limits += [(carried, lane["capacity"])] if "capacity" in lane else []
            limits += [(-carried, -lane["minimum"])] if "minimum" in lane else []
        for column, given in (("destination", self.throughput), ("mode", self.fleets)):
            limits += [(on_flows(lambda x, _, n=n, c=column: x[c] == n), given[n]) for n in given]
        limits += [(total(name), most) for name, most in (at_most or {}).items()]

        def least(values):
            rows, most = zip(*limits, strict=True)
            nets = np.array(list(self.net.values()), float)
            options = {
                "integrality": int(whole),
                "options": {"mip_rel_gap": 0, "presolve": not whole},
            }
            return linprog(
                values, rows, np.array(most, float), balances, nets, bounds, **options
            ).fun

        tiers = {key[:2]: tier for key, tier in self.terms.items() if key[2] == "priority"}
        kept = len(limits) - len(at_most or {})
        later, limits[kept:] = limits[kept:], []  # the limits choose among the plans by priority
        for tier in sorted(set(tiers.values())):
            short = left_at([at for at in tiers if tiers[at] == tier and self.net[at] < 0])
            if (found := least(short)) is None:
                return None
            limits.append((short, found + 1e-9))
        limits += later
        return least(sum(float(w) * total(x) for w, x in zip(weights, MEASURES, strict=False)))


def _as_file(rows):
    header = dict.fromkeys(key for row in rows for key, cell in row.items() if cell is not None)
    writer = csv.DictWriter(text := io.StringIO(), header, extrasaction="ignore")
    writer.writeheader()
    writer.writerows(rows)
    return io.StringIO(text.getvalue())


@st.composite
def planners(draw, *features):
    """With these features, or else with a random mixture. Most are built round a feasible flow."""
    rng = draw(st.randoms(use_true_random=True))
    has = set(features) or {each for each in FEATURES if rng.random() < 0.45}
    products = ["flour", "sugar", "salt"][: rng.randint(2, 3)] if "products" in has else [None]
    origins = [f"S{at}" for at in range(rng.randint(2, 3))]
    ends = [f"D{at}" for at in range(rng.randint(2, 4))]
    hubs = ["H0", "H1"] if "hubs" in has else []
    top, unit = rng.choice([2, 9, 30]), rng.choice([1, 1, Fraction(1, 2)])
    planner = Planner(
        products, dict.fromkeys(product(origins + hubs + ends, products), 0), [], hubs=bool(hubs)
    )

    routes = [*product(origins, hubs + ends), *product(hubs, ends), *[("D0", "D1")] * bool(hubs)]
    loads = {}
    for (tail, head), mode in product(routes, ["rail", "road"]):
        for own in products if products[1:] and rng.random() < 0.2 else [None]:
            lane = {"origin": tail, "destination": head, "mode": mode, "product": own}
            lane |= {name: rng.randint(0, top) for name in MEASURES}
            load = 0
            for each in [own] if own else products:
                flow = rng.choice([0, 1, 2, 4]) * unit * (tail in origins and head in ends)
                planner.net[tail, each] += flow
                planner.net[head, each] -= flow
                load += flow
            if "capacity" in has and rng.random() < 0.6:
                lane["capacity"] = load + rng.randint(0, 2)
            if "capacity" in has and load and rng.random() < 0.15:
                lane["minimum"] = unit
            loads[mode] = loads.get(mode, 0) + load
            planner.lanes.append(lane)
    for each in products:
        side = ends if "priority" in has else rng.choice([origins, ends, []])
        for site in side:
            planner.net[site, each] += rng.randint(0, 4) * (1 if site in origins else -1)

    def maybe(feature, site, each, column, value):
        if feature in has and rng.random() < 0.5:
            planner.terms[site, each, column] = value

    for (site, each), net in planner.net.items():
        for name in MEASURES[:2]:
            kind = "storage" if net > 0 else "shortage"
            maybe("left over" * bool(net), site, each, f"{kind} {name}", rng.randint(1, 2 * top))
            maybe(
                "handling" * (site not in origins),
                site,
                each,
                f"handling {name}",
                rng.randint(1, 3),
            )
        maybe("minimum" * bool(net), site, each, "minimum", abs(net) * rng.randint(1, 3) // 4)
        maybe("priority" * (net < 0), site, each, "priority", rng.randint(1, 3))
        maybe(
            "deadline" * (site not in origins),
            site,
            each,
            "deadline",
            rng.randint(top * 2 // 3, top),
        )
    if "throughput" in has:
        planner.throughput = {hub: rng.randint(0, 6) for hub in hubs}
        planner.throughput["D0"] = max(
            0, -sum(planner.net["D0", p] for p in products) + rng.randint(-2, 2)
        )
    if "fleets" in has:
        planner.fleets = {mode: load + rng.randint(0, 4) for mode, load in loads.items()}
    return planner
