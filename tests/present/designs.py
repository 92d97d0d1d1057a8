"""Problems with whole-number choices, for the tests of pictures and pages."""

from functools import cache

import motp_graph as mg
from motp_graph.analysis.curves.design_curve import DesignCurveData
from motp_graph.faces.face import inside
from motp_graph.model.design.proof import Proof
from tests.support import ROOT

RULES = {
    "fixed_places": {},
    "fixed_lanes": {},
    "max_open": {"max_open": 2},
    "single_source": {"single_source": True},
    "whole_loads": {"whole_loads": True},
    "design_periods": {},
}


@cache
def design_case(name):
    paths = sorted((ROOT / "tests" / "cases" / "networks" / name).glob("*.csv"))
    problem = mg.read(*paths, transship=name not in ("fixed_lanes", "whole_loads"))
    return mg.efficient_curve(problem.with_rules(**RULES[name]))


def three_sites(first="Agra"):
    """One site serves 10 units, by rail or by road. The curve, worked out by hand, is

    - Agra from (20, 100) to (40, 80);
    - a jump at the time 80 to Bhuj, from (70, 80), which is only a limit, to (90, 60);
    - a jump in both to Kota, which has the one plan (150, 20).
    """
    rents = {first: 10, "Bhuj": 60, "Kota": 140}
    places = [{"place": name, "supply": 10, "fixed cost": rent} for name, rent in rents.items()]
    lanes = [
        {"origin": origin, "destination": "Town", "mode": mode, "cost": cost, "time": time}
        for origin, mode, cost, time in [
            (first, "rail", 1, 10),
            (first, "road", 3, 8),
            ("Bhuj", "rail", 1, 8),
            ("Bhuj", "road", 3, 6),
            ("Kota", "road", 1, 2),
        ]
    ]
    return mg.Problem.from_tables([*places, {"place": "Town", "demand": 10}], lanes, max_open=1)


def unproven(curve, gap):
    """The same curve, as a search that ran out of time would give it."""
    inner = inside(curve)
    proof = Proof("time limit", gap)
    return mg.Curve(DesignCurveData(inner.model, inner.pieces, proof, inner.closings))
