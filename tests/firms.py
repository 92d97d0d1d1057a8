"""Random firms in the stated tables, and their answers by an LP that is written from the manual.

It shares no code with the package. It has a variable for each shipment, for each amount that a
place moves and for each stock, and no dummy.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product

import numpy as np
from hypothesis import strategies as st
from scipy.optimize import linprog

import motp_graph as mg
from tests.support import unwarned

MEASURES = ("cost", "time")
BIG = 300  # more than any firm ships
MONTHS = ("Jan", "Feb", "Mar")
FEATURES = (
    *("hubs", "products", "periods", "lead", "opening", "production", "rules", "max flow"),
    *("card", "loads", "positions", "own rate", "throughput", "fleets", "capacity", "left over"),
    "priority",
)


@dataclass
class Firm:
    places: list
    lanes: list
    modes: list
    transship: bool
    max_flow: bool = False
    has: set = field(default_factory=set)
    rules: dict = field(default_factory=dict)  # on the design

    def tables(self):
        return {"places": self.places, "lanes": self.lanes, "modes": self.modes}

    def problem(self, **options):
        with unwarned():
            return mg.Problem.from_tables(
                **self.tables(),
                transship=self.transship,
                max_flow=self.max_flow,
                **self.rules,
                **options,
            )

    def names(self, column):
        return list(dict.fromkeys(x[column] for x in self.places if column in x)) or [None]

    def term(self, column, place, product=None, period=None):
        """The figure for exactly this product, or else for all of them."""
        found = None
        for wanted in ((None, None), (product, None), (product, period)):
            for row in self.places:
                if (row["place"], row.get("product"), row.get("period")) == (place, *wanted):
                    found = row.get(column, found)
        return found

    def priced_lanes(self):
        """Each lane with its whole cost and time."""
        rates = {row["mode"]: row for row in self.modes if "product" not in row}
        for lane in self.lanes or self._made_lanes():
            rate, km = rates.get(lane["mode"], {}), lane.get("distance", 0)
            cost = lane.get("cost", 0) + rate.get("base cost", 0)
            cost += (lane.get("cost per km", 0) + rate.get("cost per km", 0)) * km
            per_load = rate.get("cost per load", 0) + rate.get("cost per load per km", 0) * km
            if "load" in rate and self.rules.get("whole_loads"):
                lane = lane | {"load": rate["load"], "per load": per_load}
            elif "load" in rate:
                cost += Fraction(per_load, rate["load"])
            time = lane.get("time", 0) + rate.get("base time", 0)
            time += Fraction(km) / rate["speed"] if "speed" in rate else 0
            yield lane | {"cost": cost, "time": time}

    def _made_lanes(self):
        sites = [row for row in self.places if "latitude" in row]
        for rate, start, end in product(self.modes, sites, sites):
            if (rate.get("from kind"), rate.get("to kind")) == (start["kind"], end["kind"]):
                km = Fraction(str(round(great_circle(start, end) * float(rate["detour"]), 1)))
                if km <= rate.get("reach", math.inf):
                    ends = {"origin": start["place"], "destination": end["place"]}
                    yield ends | {"mode": rate["mode"], "distance": km}

    def lp(self, weights, at_most=None, whole=False):
        """The least weighted total by HiGHS, or None if there is no plan."""
        program = Program(self)
        for tier in program.tiers():
            if (most := program.least(dict.fromkeys(tier, -1), whole)) is None:
                return None
            program.rows.append((dict.fromkeys(tier, -1), -math.inf, most + 1e-9))
        for name, most in (at_most or {}).items():
            program.rows.append((program.totals[name], -math.inf, most - program.constants[name]))
        values = defaultdict(int)
        for weight, name in zip(weights, MEASURES, strict=True):
            for variable, value in program.totals[name].items():
                values[variable] += weight * value
        least = program.least(values, whole)
        constant = sum(w * program.constants[x] for w, x in zip(weights, MEASURES, strict=True))
        return None if least is None else least + float(constant)


def great_circle(start, end):
    """By the angle between two unit vectors."""

    def vector(row):
        up, across = math.radians(row["latitude"]), math.radians(row["longitude"])
        return np.array(
            [math.cos(up) * math.cos(across), math.cos(up) * math.sin(across), math.sin(up)]
        )

    a, b = vector(start), vector(end)
    return 6371 * math.atan2(np.linalg.norm(np.cross(a, b)), a @ b)


class Program:
    def __init__(self, firm):
        self.firm, self.bounds, self.rows = firm, {}, []
        self.totals = {name: defaultdict(int) for name in MEASURES}
        self.constants = dict.fromkeys(MEASURES, 0)
        self.sites, self.products, self.periods = map(firm.names, ("place", "product", "period"))
        self.nodes = list(product(self.sites, self.products, self.periods))
        self.inflows = {node: {} for node in self.nodes}
        self.may_go_short, self.counts = [], set()
        self._add_shipments()
        self._add_amounts()
        self._add_stock()
        self._add_choices()
        for node, inflows in self.inflows.items():
            self.rows.append((inflows, -self.opening(*node), -self.opening(*node)))

    def opening(self, site, each, period):
        is_first = period == self.periods[0]
        return (is_first and self.firm.term("opening stock", site, each, period)) or 0

    def surplus(self, each):
        own = [node for node in self.nodes if node[1] == each]
        supply, demand = (
            sum(self.firm.term(x, *node) or 0 for node in own) for x in ("supply", "demand")
        )
        return supply + sum(self.opening(*node) for node in own) - demand

    def charge(self, variable, kind, node, sign=1):
        for name in MEASURES:
            self.totals[name][variable] += sign * (self.firm.term(f"{kind} {name}", *node) or 0)

    def _add_shipments(self):
        firm, groups = self.firm, defaultdict(dict)
        self.lanes = list(firm.priced_lanes())
        for (at, lane), each in product(enumerate(self.lanes), self.products):
            for leaves, arrives in zip(
                self.periods, self.periods[lane.get("lead", 0) :], strict=False
            ):
                variable, end = ("ship", at, each, leaves), (lane["destination"], each, arrives)
                self.bounds[variable] = 0, None
                self.inflows[lane["origin"], each, leaves][variable] = -1
                self.inflows[end][variable] = 1
                self.charge(variable, "handling", end)
                for name in MEASURES:
                    self.totals[name][variable] += lane[name]
                groups["lane", at, leaves][variable] = 1
                for own in {None, each}:
                    groups["arrivals", end[0], own, arrives][variable] = 1
                    groups["fleet", lane["mode"], own, leaves][variable] = 1
        fleets = {
            (x["mode"], x.get("product")): x["capacity"] for x in firm.modes if "capacity" in x
        }
        for (kind, subject, *part), members in groups.items():
            least, most = 0, None
            if kind == "lane":
                least, most = (
                    self.lanes[subject].get("minimum", 0),
                    self.lanes[subject].get("capacity"),
                )
            elif kind == "fleet":
                most = fleets.get((subject, part[0]))
            else:
                most = firm.term(
                    "throughput" if part[0] is None else "product throughput", subject, *part
                )
            self.rows.append((members, least, math.inf if most is None else most))

    def _add_amounts(self):
        for node, (kind, sign) in product(self.nodes, (("supply", 1), ("demand", -1))):
            if (amount := self.firm.term(kind, *node)) is None:
                continue
            is_spare = self.firm.max_flow or sign * self.surplus(node[1]) > 0
            rule = self.firm.term("rule", *node) or ("<=" if is_spare else "=")
            variable = (kind, *node)
            self.bounds[variable] = 0 if rule == "<=" else amount, None if rule == ">=" else amount
            self.inflows[node][variable] = sign
            if kind == "supply":
                self.charge(variable, "production", node)
            if rule == "<=":
                left_over = "storage" if kind == "supply" else "shortage"
                self.charge(variable, left_over, node, -1)
                for name in MEASURES:
                    self.constants[name] += amount * (
                        self.firm.term(f"{left_over} {name}", *node) or 0
                    )
                self.may_go_short += [variable] if kind == "demand" else []

    def _add_stock(self):
        term, stores = self.firm.term, defaultdict(dict)
        for site, each in product(self.sites, self.products):
            keeps = any(
                term(x, site, each) is not None for x in ("holding cost", "holding capacity")
            )
            for period, later in zip(self.periods, self.periods[1:] if keeps else (), strict=False):
                variable = ("keep", site, each, period)
                self.bounds[variable] = 0, None
                self.inflows[site, each, period][variable] = -1
                self.inflows[site, each, later][variable] = 1
                self.charge(variable, "holding", (site, each, period))
                stores[site, period][variable] = 1
            if self.firm.max_flow or self.surplus(each) > 0:
                self.bounds["left", site, each] = 0, self.opening(site, each, self.periods[0])
                self.inflows[site, each, self.periods[-1 if keeps else 0]]["left", site, each] = -1
        for (site, _), members in stores.items():
            if (most := term("holding capacity", site)) is not None:
                self.rows.append((members, 0, most))

    def _add_choices(self):
        """The plainest model: one big bound for each choice."""
        firm, rules, opened = self.firm, self.firm.rules, {}
        ships = [(x, self.lanes[x[1]]) for x in self.bounds if x[0] == "ship"]

        def choice(name, members, size, charges, bounds=(0, 1)):
            self.bounds[name] = bounds
            self.counts.add(name)
            self.rows.append((dict.fromkeys(members, 1) | {name: -size}, -math.inf, 0))
            for measure, charge in zip(MEASURES, charges, strict=False):
                self.totals[measure][name] += charge or 0

        for site in self.sites:
            fixed, is_open = (
                [firm.term(f"fixed {x}", site) for x in MEASURES],
                firm.term("open", site),
            )
            if fixed != [None, None] or is_open == "no":
                bounds = {None: (0, 1), "yes": (1, 1), "no": (0, 0)}[is_open]
                choice(
                    ("open", site), [x for x, y in ships if y["origin"] == site], BIG, fixed, bounds
                )
                opened |= {("open", site): 1} if fixed != [None, None] else {}
        if opened:
            self.rows.append((opened, rules.get("min_open", 0), rules.get("max_open", math.inf)))
        for at, lane in enumerate(self.lanes):
            own = [x for x, _ in ships if x[1] == at]
            if "fixed cost" in lane:
                choice(("lane", at), own, BIG, [lane["fixed cost"]])
            for period in self.periods if "load" in lane else ():
                members = [x for x in own if x[3] == period]
                choice(("loads", at, period), members, lane["load"], [lane["per load"]], (0, None))
        for town in {x["place"] for x in firm.places if "demand" in x and "single_source" in rules}:
            for site in self.sites:
                members = [x for x, y in ships if (y["origin"], y["destination"]) == (site, town)]
                choice(("source", site, town), members, BIG, [])
            self.rows.append(({("source", site, town): 1 for site in self.sites}, 0, 1))

    def tiers(self):
        tiers = defaultdict(list)
        for variable in self.may_go_short:
            tiers[self.firm.term("priority", *variable[1:]) or math.inf].append(variable)
        return [tiers[x] for x in sorted(tiers) if x != math.inf or self.firm.max_flow]

    def least(self, values, whole=False):
        def dense(entries):
            return [float(entries.get(variable, 0)) for variable in self.bounds]

        rows = [(dense(x), most) for x, _, most in self.rows if most != math.inf]
        rows += [
            ([-a for a in dense(x)], -least) for x, least, _ in self.rows if least != -math.inf
        ]
        result = linprog(
            dense(values),
            [row for row, _ in rows],
            [float(most) for _, most in rows],
            bounds=list(self.bounds.values()),
            integrality=[whole or variable in self.counts for variable in self.bounds],
            options={"mip_rel_gap": 0, "presolve": not whole and not self.counts},
        )
        return result.fun


@st.composite
def firms(draw, *features, besides=FEATURES):
    """With these features, and a random mixture of those `besides`."""
    rng = draw(st.randoms(use_true_random=True))
    has = {*features, *(each for each in besides if rng.random() < 0.3)}
    if has & {"loads", "positions"}:
        has.add("card")
    return _Builder(rng, has).firm()


class _Builder:
    def __init__(self, rng, has):
        self.rng, self.has = rng, has
        self.products = ["flour", "salt"] if "products" in has else [None]
        self.periods = MONTHS[: rng.randint(2, 3)] if "periods" in has else [None]
        self.kinds = {
            "Mill": "plant",
            "Forge": "plant",
            "Ayr": "town",
            "Bath": "town",
            "Cork": "town",
        }
        self.stages = [("plant", "town")]
        if "hubs" in has:
            self.kinds |= {"North": "depot", "South": "depot"}
            self.stages += [("plant", "depot"), ("depot", "town")]

    def some(self, feature, share, **cells):
        is_given = feature in self.has and self.rng.random() < share
        return {name.replace("_", " "): cell for name, cell in cells.items() if is_given}

    def firm(self):
        places = [self.site_row(name, kind) for name, kind in self.kinds.items()]
        places += self.amount_rows()
        lanes = [] if "positions" in self.has else list(self.lanes())
        return Firm(
            places, lanes, self.modes(), "hubs" in self.has, "max flow" in self.has, self.has
        )

    def site_row(self, name, kind):
        number, some, row = self.rng.randint, self.some, {"place": name, "kind": kind}
        row |= some(
            "positions", 1, latitude=number(4800, 5000) / 100, longitude=number(0, 300) / 100
        )
        row |= some("periods", 0.6, holding_cost=number(0, 3))
        row |= some("periods", 0.4, holding_capacity=number(0, 8))
        if kind == "plant":
            row |= some(
                "production", 0.8, production_cost=number(1, 9), production_time=number(0, 2)
            )
            row |= some("left over", 0.5, storage_cost=number(1, 5))
        elif kind == "town":
            row |= some("left over", 0.5, shortage_cost=number(1, 40))
            row |= some("priority", 0.6, priority=number(1, 2))
        if kind != "plant":
            row |= some("throughput", 0.5, throughput=number(0 if kind == "depot" else 8, 20))
            row |= some("throughput", 0.5, handling_cost=number(1, 3))
        if kind != "depot":
            row |= some("rules", 0.6, rule=self.rng.choice(["=", "<=", "<=", ">="]))
        return row

    def amount_rows(self):
        number, supply = self.rng.randint, self.rng.choice([(2, 6), (6, 14), (8, 20)])
        for (name, kind), each, period in product(self.kinds.items(), self.products, self.periods):
            row = {}
            if kind == "plant":
                row["supply"] = number(*supply)
                row |= self.some("production", 0.2 * bool(period), production_cost=number(1, 9))
            elif kind == "town":
                row["demand"] = number(1, 6)
            elif each is not None:
                row |= self.some("throughput", 0.3, product_throughput=number(0, 6))
            if period == self.periods[0]:
                row |= self.some("opening", 0.4, opening_stock=number(1, 5))
            names = {"place": name, "product": each, "period": period}
            if row:
                yield {key: x for key, x in names.items() if x is not None} | row

    def lanes(self):
        number, some = self.rng.randint, self.some
        for start, end, mode in product(self.kinds, self.kinds, ("rail", "road")):
            if (self.kinds[start], self.kinds[end]) in self.stages:
                lane = {"origin": start, "destination": end, "mode": mode}
                if "card" not in self.has or self.rng.random() < 0.3:
                    lane |= {"cost": number(0, 12), "time": number(0, 12)}
                if self.has & {"card", "own rate"}:
                    lane["distance"] = Fraction(number(10, 900), 10)
                lane |= some("own rate", 0.5, cost_per_km=Fraction(number(1, 9), 100))
                lane |= some("capacity", 0.5, capacity=number(2, 9))
                lane |= some("capacity", 0.04, minimum=1)
                is_slow = mode == "rail" and "periods" in self.has
                yield lane | some("lead", 0.7 * is_slow, lead=number(1, 2))

    def modes(self):
        number, some, rows = self.rng.randint, self.some, []
        names = [{"mode": "rail"}, {"mode": "road"}]
        if "positions" in self.has:
            names = [
                {"mode": f"{mode} {at}", "from kind": start, "to kind": end}
                | {"detour": Fraction(number(10, 15), 10)}
                | some("positions", 0.3 * (mode == "rail"), reach=number(80, 250))
                for mode, (at, (start, end)) in product(("rail", "road"), enumerate(self.stages))
            ]
        for row in names:
            row |= some(
                "card", 1, cost_per_km=Fraction(number(1, 20), 100), speed=number(3, 9) * 10
            )
            row |= some("card", 0.5, base_cost=number(1, 5), base_time=number(1, 6))
            per_km = Fraction(number(0, 9), 10)
            row |= some(
                "loads",
                0.7,
                load=number(2, 7),
                cost_per_load=number(5, 30),
                cost_per_load_per_km=per_km,
            )
            rows.append(row | some("fleets", 0.5, capacity=number(4, 25)))
            if self.products[1:] and (own := some("fleets", 0.4, capacity=number(2, 10))):
                rows.append({"mode": row["mode"], "product": "salt"} | own)
        return rows


DESIGN_FEATURES = ("sites", "counts", "fixed lanes", "single source", "whole loads")


@st.composite
def designs(draw, *features, besides=FEATURES):
    """A firm with these whole-number choices."""
    needed = ["loads"] if "whole loads" in features else []
    firm = draw(firms(*needed, *(x for x in features if x in FEATURES), besides=besides))
    rng = draw(st.randoms(use_true_random=True))
    if {"sites", "counts"} & set(features):
        sites = [row for row in firm.places if row.get("kind") in ("plant", "depot")]
        for row in sites:
            row["fixed cost"] = rng.choice([0, 10, 25, 60])
            row |= {"fixed time": rng.randint(1, 20)} if rng.random() < 0.2 else {}
            row |= {"open": rng.choice(["yes", "no"])} if rng.random() < 0.1 else {}
        if "counts" in features:
            firm.rules[rng.choice(["max_open", "min_open"])] = rng.randint(1, len(sites))
    if "fixed lanes" in features:
        for lane in rng.sample(firm.lanes, min(5, len(firm.lanes))):
            lane["fixed cost"] = rng.randint(5, 40)
    if "single source" in features:
        firm.rules["single_source"] = True
    if "whole loads" in features and any("load" in row for row in firm.modes):
        firm.rules["whole_loads"] = True
    return firm
