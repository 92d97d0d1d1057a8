"""What the page needs to know. Amounts and totals are integers in text, so it can stay exact."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from motp_graph.analysis.bases.basis import Basis
from motp_graph.analysis.bases.tableau import Tableau, why_no_tree
from motp_graph.analysis.curves.curve import Curve
from motp_graph.flow.simplex.duals import tree_under
from motp_graph.model.column import amounts_denominator
from motp_graph.model.numbers import Exact, ratio, readable, readable_weight
from motp_graph.model.weights import weighted
from motp_graph.present.layout.layers import layer_numbers, map_positions, untangled
from motp_graph.present.style import mode_looks
from motp_graph.present.text.notation import potentials

_TREE_PLACES, _TREE_CORNERS = 30, 300


def page_data(curve: Curve) -> dict[str, Any]:
    problem, lanes = curve.problem, curve.problem._lanes
    changes = list(curve._history.amount_changes())
    rows = sorted({row for change in changes for row in change})
    number = {row: at for at, row in enumerate(rows)}
    amounts = [amount for change in changes for amount in change.values()]
    capacities = [lanes.capacity_of(row) for row in rows]
    unit = amounts_denominator(
        [*amounts, *(p.amount for p in problem._places), *(each or 0 for each in capacities)]
    )
    total_unit = amounts_denominator(total for totals in curve.totals for total in totals.values())
    is_small = len(problem._places) <= _TREE_PLACES and len(curve.points) <= _TREE_CORNERS
    positions = _positions(curve, rows) * len(problem._surpluses)

    def whole(value: Exact, scale: int = unit) -> str:
        return str(int(value * scale))

    return {
        "summary": str(problem),
        "objectives": problem.objectives,
        "measures": problem.measures,
        "signs": [problem._sign(name) for name in problem.measures],
        "unit": str(unit),
        "totalUnit": str(total_unit),
        "shipped": float(problem._shipped),
        "modes": [
            {"name": str(mode), "colour": look.colour, "dashes": look.dashes}
            for mode, look in zip(problem.modes, mode_looks(problem.modes), strict=True)
        ],
        "isMap": map_positions(problem) is not None,
        "hasHubs": problem.transship,
        "places": [
            {"name": str(place.name), "role": place.role, "balance": whole(place.balance), "at": at}
            | ({} if place.product is None else {"product": str(place.product)})
            for place, at in zip(problem._places, positions, strict=True)
        ],
        "sites": [{"role": site.role, "balance": whole(site.balance)} for site in problem._sites]
        if problem.products
        else None,
        "lanes": [
            [
                *(int(column[row]) for column in (lanes.tails, lanes.heads, lanes.modes)),
                problem._stated_rows.item(row),
                None if capacity is None else whole(capacity),
                *(float(lanes.values[name][row]) for name in problem.measures),
            ]
            for row, capacity in zip(rows, capacities, strict=True)
        ],
        "totals": [[whole(total, total_unit) for total in each.values()] for each in curve.totals],
        "weights": [readable_weight(weight) for weight in curve.weights],
        "prices": [float(price) for price in curve.prices],
        "changes": [[[number[row], whole(x)] for row, x in change.items()] for change in changes],
        "compromise": _compromise(curve),
        "trees": [_tree(curve, corner) for corner in range(len(curve.points))]
        if is_small and not why_no_tree(problem)
        else None,
    }


def _positions(curve: Curve, ever_used: list[int]) -> list[tuple[float, float]]:
    """One position for each place, kept along the whole curve so that only the arcs move."""
    problem = curve.problem
    if on_map := map_positions(problem):
        return [(x, -y) for x, y in on_map]
    lanes, places, last = problem._stated, range(len(problem._sites)), len(curve.points) - 1

    def routes_of(rows: Iterable[int]) -> list[tuple[int, int]]:
        stated = problem._stated_rows[list(rows)]
        return sorted(
            set(zip(lanes.tails[stated].tolist(), lanes.heads[stated].tolist(), strict=True))
        )

    layer = layer_numbers(problem, places, routes_of(ever_used))
    routes = routes_of(
        row for corner in (0, last // 2, last) for row in curve.plan(corner)._amounts
    )
    depth = max(1, *layer.values())
    columns = untangled([[p for p in places if layer[p] == at] for at in range(depth + 1)], routes)
    spots = {
        place: (at / depth, (rank + 0.5) / len(column))
        for at, column in enumerate(columns)
        for rank, place in enumerate(column)
    }
    return [spots[place] for place in places]


def _compromise(curve: Curve) -> dict[str, Any]:
    """The corner of least relative deviation; by range where an optimum is not positive."""
    points = curve.points
    totals = list(zip(*points, strict=True))
    best = [each[-axis] for axis, each in enumerate(totals)]
    is_by_range = min(best) <= 0
    sizes = [max(each) - min(each) for each in totals] if is_by_range else best
    weights = curve.problem._scores(ratio(1, size or 1) for size in sizes)
    corner = min(range(len(points)), key=lambda at: weighted(weights, points[at]))
    return {"corner": corner, "isByRange": is_by_range}


def _tree(curve: Curve, corner: int) -> dict[str, Any]:
    plan = curve.plan(corner)
    weights = plan.weights or ()
    tree, _ = tree_under(curve._history.network, plan, list(weights))
    network = tree.network
    basis = Basis(Tableau(network, weights, is_of_curve=True), tree.arcs(), tree.flow())
    places = len(plan.problem._places)
    return {
        "weight": readable_weight(weights[-1]),
        "potentials": [
            f"{letter} = {value if value.denominator < 100 else readable(value)}"
            for letter, value in potentials(basis, "textbook")
            if isinstance(value, int | Fraction)
        ],
        "arcs": [
            [
                *network.ends(arc),
                int(plan.problem._lanes.modes[arc]) if arc < network.lane_count else None,
                float(basis._amount(arc)),
            ]
            for arc in basis._arcs
        ],
        "balancer": str(network.names[places]) if network.node_count > places else None,
    }
