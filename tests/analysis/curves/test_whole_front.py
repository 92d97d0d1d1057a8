import json
from dataclasses import replace
from fractions import Fraction
from itertools import permutations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motp_graph as mg
from examples import shapes
from motp_graph.flow.kernels import is_compiled
from tests.planners import planners
from tests.reference import Lane, Spec, close, solvable, specs
from tests.support import ROOT, case, public, unwarned

FRONTS = json.loads((ROOT / "tests" / "cases" / "whole_fronts.json").read_text())


def undominated(points):
    front = []
    for cost, time in sorted(set(points)):
        front += [(cost, time)] * (not front or time < front[-1][1])
    return front


def by_brute_force(spec):
    """Lane by lane, every whole amount, keeping the best totals for each state of the places."""
    names, most = list(spec.net), sum(net for net in spec.net.values() if net > 0)
    states = {(0,) * len(names): [(0, 0)]}
    for lane in spec.lanes:
        tail, head, grown = names.index(lane.tail), names.index(lane.head), {}
        top = most if lane.capacity is None else lane.capacity
        for (sent, points), amount in product(states.items(), range(lane.minimum, top + 1)):
            after = [x + amount * ((at == tail) - (at == head)) for at, x in enumerate(sent)]
            if after[tail] <= spec.net[lane.tail] and after[head] >= spec.net[lane.head]:
                grown.setdefault(tuple(after), []).extend(
                    (c + amount * lane.values[0], t + amount * lane.values[1]) for c, t in points
                )
        states = {sent: undominated(points) for sent, points in grown.items()}
    shipped = min(most, most - sum(spec.net.values()))
    done = (x for sent, x in states.items() if sum(map(abs, sent)) == 2 * shipped)
    return undominated(point for points in done for point in points)


def check_plans(front):
    for at, (point, is_on) in enumerate(zip(front.points, front.on_curve, strict=True)):
        plan = front.plan(at)
        assert (plan.point, plan.totals) == (point, front.totals[at])
        assert all(amount.denominator == 1 for amount in plan.flows.values())
        assert (plan.weights is not None) == is_on
        if at % max(1, len(front.points) // 4) == 0:
            audit = mg.audit(plan)
            assert (audit.feasible, audit.efficient) == (True, is_on)
            assert not is_on or mg.certify_plan(plan) is not None


def check_against_highs(front, model, step):
    """Each point is the fastest for its cost, and nothing lies between it and the one before."""
    points = front.points
    assert (points[0][0], points[-1][1]) == tuple(close(model.lp(w)) for w in ((1, 0), (0, 1)))
    for at in range(len(points))[:: max(1, len(points) // 5)]:
        cost = points[at][0]
        assert points[at][1] == close(model.lp((0, 1), {"cost": float(cost + step / 4)}, True))
        if at:
            cheaper = {"cost": float(cost - step / 2)}
            assert points[at - 1][1] == close(model.lp((0, 1), cheaper, True))


@pytest.mark.parametrize("name", FRONTS)
def test_the_worked_cases(name):
    front = mg.whole_front(case(name))
    assert (front.points, front.complete) == (list(map(tuple, FRONTS[name])), True)
    check_plans(front)


def test_the_published_fronts():
    instances = list(map(json.loads, public("whole_fronts.jsonl").read_text().splitlines()))
    for instance in instances if is_compiled() else instances[:5]:
        graph = nx.MultiDiGraph()
        for tail, head, mode, cost, time in instance["lanes"]:
            graph.add_edge(("from", tail), ("to", head), mode, cost=cost, time=time)
        nx.set_node_attributes(graph, {x: 1 if x[0] == "to" else -1 for x in graph}, "demand")
        front = mg.whole_front(mg.Problem.from_networkx(graph))
        assert front.points == list(map(tuple, instance["front"])), instance["name"]


@given(solvable(size=2, whole=True, hubs=False, low=-2))
def test_small_problems_agree_with_brute_force(spec):
    front = mg.whole_front(spec.problem())
    assert front.points == by_brute_force(spec)
    check_plans(front)


@settings(max_examples=30)
@given(st.integers(0, 10**6), st.sampled_from([3, 40, 10**7, 10**12, 10**30]))
def test_assignments_agree_with_every_permutation_in_numbers_of_any_length(seed, top):
    rng = np.random.RandomState(seed)
    cost, time = rng.randint(0, 1000, (2, 6, 6)).astype(object) * top // 1000 + rng.randint(
        0, 2, (2, 6, 6)
    )
    problem = mg.Problem.from_arrays([1] * 6, [1] * 6, cost, time)
    every = [(cost[range(6), x].sum(), time[range(6), x].sum()) for x in permutations(range(6))]
    assert mg.whole_front(problem).points == undominated(every)


@settings(max_examples=40)
@given(solvable(whole=True, low=-1))
def test_networks_agree_with_highs(spec):
    front = mg.whole_front(spec.problem())
    check_against_highs(front, spec, Fraction(1, 10))
    check_plans(front)


@settings(max_examples=30)
@given(
    planners("hubs", "throughput", "handling", "minimum", "left over", "capacity")
    | planners("priority", "deadline", "hubs")
    | planners("products", "left over", "handling")
)
def test_the_planners_columns_agree_with_highs(planner):
    assume(all(net % 1 == 0 for net in planner.net.values()) and planner.lp((1, 0)) is not None)
    assume(all(x.get(key, 0) % 1 == 0 for x in planner.lanes for key in ("capacity", "minimum")))
    front = mg.whole_front(planner.problem())
    check_against_highs(front, planner, 1)
    check_plans(front)


@settings(max_examples=12)
@given(st.integers(0, 10**6))
def test_tied_cycles_agree_with_highs(seed):
    """Rates by distance, and modes that differ alike on every route, tie whole segments."""
    rng = np.random.RandomState(seed)
    km, hours = rng.randint(1, 9, (2, 3, 3, 1))
    tables = [
        (km * [2, 5, 11], km * [9, 4, 1]),
        (km + np.array([0, 7, 19]), hours + np.array([12, 5, 0])),
    ]
    values, amounts = np.stack(tables[seed % 2], axis=-1), rng.randint(1, 9, 3).tolist()
    net = {f"S{at}": x for at, x in enumerate(amounts)} | {
        f"D{at}": -x for at, x in enumerate(amounts[::-1])
    }
    lanes = [
        Lane(f"S{i}", f"D{j}", str(m), tuple(values[i, j, m].tolist()))
        for i, j, m in np.ndindex(3, 3, 3)
    ]
    spec = Spec(net, tuple(lanes))
    check_against_highs(mg.whole_front(spec.problem()), spec, 1)


@given(solvable(size=3, whole=True, top=20), st.data())
def test_a_range_or_a_limit_gives_that_part_of_the_front(spec, data):
    points = mg.whole_front(problem := spec.problem()).points
    nudges = st.sampled_from([0, Fraction(1, 20), -1, 2])
    one, other = (data.draw(st.sampled_from(points)) for _ in range(2))
    low, high = sorted(point[0] + data.draw(nudges) for point in (one, other))
    part = mg.whole_front(problem, between=(low, high))
    assert (part.points, part.complete) == ([x for x in points if low <= x[0] <= high], True)
    check_plans(part)

    most = one[1] + abs(data.draw(nudges))
    fast = [point for point in points if point[1] <= most]
    assert mg.whole_front(problem, at_most={"time": most}).points == fast
    assert mg.best_whole_plan(problem, at_most={"time": most}).plan.point == fast[0]
    budget = other[0] + abs(data.draw(nudges))
    best = mg.best_whole_plan(problem, at_most={"cost": budget})
    assert best.plan.point == [point for point in points if point[0] <= budget][-1]
    assert best.gives_up == best.plan.point[1] - best.fractional.point[1]
    assert mg.audit(best.plan).efficient == (best.plan.weights is not None)


@settings(max_examples=30)
@given(solvable(size=3, whole=True, top=20, hubs=False))
def test_a_maximised_objective_mirrors_the_front(spec):
    lanes = tuple(replace(x, values=(-x.values[0], x.values[1])) for x in spec.lanes)
    mirrored = replace(spec, lanes=lanes).problem().with_objectives("cost", "time", maximise="cost")
    points = [(-cost, time) for cost, time in mg.whole_front(spec.problem()).points]
    front, middle = mg.whole_front(mirrored), points[len(points) // 2]
    assert front.points == points
    check_plans(front)
    assert mg.whole_front(mirrored, between=(middle[0], None)).points[-1] == middle
    assert mg.best_whole_plan(mirrored, at_least={"cost": middle[0]}).plan.point == middle


def test_a_huge_front_stops_at_the_limit_with_efficient_points():
    problem = mg.Problem.from_arrays([10**20], [10**20], [[[1, 3, 8]]], [[[9, 6, 0]]])
    shares = []
    with pytest.warns(mg.DataWarning, match="than the limit of 200"):
        front = mg.whole_front(problem, limit=200, progress=shares.append)
    steps = undominated((2 * a + 7 * b, -3 * a - 9 * b) for a in range(300) for b in range(9))
    assert front.points == [(10**20 + cost, 9 * 10**20 + time) for cost, time in steps[:200]]
    assert not front.complete
    assert shares == sorted(shares) and 0.1 < shares[-2] < shares[-1] == 1
    assert mg.whole_front(case("shortage"), limit=len(FRONTS["shortage"])).complete


def test_the_memos_budget(warehouses):
    limit = {"cost": 1263}
    assert mg.whole_plan(warehouses, at_most=limit).plan.point == (1260, 1290)
    assert mg.best_whole_plan(warehouses, at_most=limit).plan.point == (1262, 1289)
    with pytest.raises(mg.InfeasibleError, match=r"in whole units, no plan .* is 1264"):
        mg.best_whole_plan(warehouses, at_most=limit | {"time": 1288})


def test_what_rules_out_whole_units_is_named(warehouses):
    for find in (mg.whole_front, mg.best_whole_plan):
        with pytest.raises(mg.InputError, match=r"whole amounts, but W1 has 50\.5"):
            find(warehouses.with_changes("W1.supply=50.5"))
    with pytest.raises(mg.InputError, match=r"single source.*cannot be listed"):
        mg.whole_front(warehouses.with_rules(single_source=True))
    with pytest.raises(mg.InputError, match="the least first"):
        mg.whole_front(warehouses, between=(9, 5))


@settings(max_examples=25)
@given(specs(objectives=3, whole=True, top=20).filter(Spec.is_solvable))
def test_the_best_whole_plan_under_two_limits(spec):
    plans = mg.payoff_table(problem := spec.problem()).values()
    limits = {name: sum(plan.totals[name] for plan in plans) / 3 + 1 for name in ("time", "co2")}
    limits = {name: int(limit) for name, limit in limits.items()}
    if (expected := spec.lp((1, 0, 0), limits, whole=True)) is None:
        with pytest.raises(mg.InfeasibleError):
            mg.best_whole_plan(problem, at_most=limits)
        return
    with unwarned():
        plan = mg.best_whole_plan(problem, at_most=limits).plan
        front = mg.whole_front(problem, at_most=limits, limit=1)
    assert expected == close(plan.totals["cost"]) and front.points[0] == plan.point[:2]


def big_m():
    cost = [[9, 10**6, 999997], [7, 6, 6], [9, 2, 5]]
    time = [[10**6, 2, 9], [4, 9, 2], [1, 2, 9]]
    with unwarned():
        return mg.Problem.from_arrays([2267, 2986, 2883], [2790, 2710, 3438], cost, time)


def test_a_hard_search_for_one_plan_goes_to_highs(ticking):
    plan = mg.best_whole_plan(big_m(), at_most={"cost": 1133543908}).plan
    assert (plan.totals["time"], plan.status) == (1134012348, "optimal")


def test_a_front_that_runs_out_of_time_says_what_is_missing(ticking):
    everything = mg.whole_front(mg.example("warehouses"), time_limit=10**6).points
    with pytest.warns(mg.DataWarning, match="any with a cost higher than") as caught:
        front = mg.whole_front(mg.example("warehouses"), time_limit=30)
    assert not front.complete and front.points == everything[: len(front.points)] != []
    assert f"higher than {front.points[-1][0]} are missing" in str(caught[0].message)


def test_a_front_among_near_ties_comes_to_an_end(ticking):
    with pytest.warns(mg.DataWarning, match="the search stopped"):
        assert not mg.whole_front(mg.Problem.from_arrays(**shapes.per_km(3)), time_limit=3).complete


def test_a_third_objective_is_said_to_break_no_ties():
    problem = mg.Problem.from_arrays(
        [2], [2], [[[1, 1, 3]]], [[[3, 3, 1]]], others={"co2": [[[9, 1, 1]]]}
    )
    with pytest.warns(mg.DataWarning, match="may be better in co2"):
        assert mg.best_whole_plan(problem, at_most={"time": 5}).plan.point[:2] == (4, 4)


@pytest.mark.parametrize("prove", [mg.reasons, mg.certify_plan])
def test_a_plan_off_the_curve_has_no_prices(warehouses, prove):
    with pytest.raises(mg.InputError, match="no weight makes it optimal"):
        prove(mg.whole_front(warehouses, between=np.array([1262, 1262])).plan(0))
