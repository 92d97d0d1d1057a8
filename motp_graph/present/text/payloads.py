"""Results as JSON. The keys are part of the public interface."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from motp_graph.analysis.bases.basis import BasisData
from motp_graph.analysis.bases.tableau import Cell
from motp_graph.analysis.choosing.audit import Audit
from motp_graph.analysis.choosing.journeys import Journey
from motp_graph.analysis.choosing.reasons import Reasons
from motp_graph.analysis.choosing.whole_plan import WholePlan
from motp_graph.analysis.curves.bottleneck_curve import BottleneckData
from motp_graph.analysis.curves.curve_data import CurveData
from motp_graph.analysis.curves.design_curve import DesignCurveData
from motp_graph.analysis.curves.efficient_vertices import VerticesData
from motp_graph.analysis.curves.whole_front import FrontData
from motp_graph.faces.face import inside
from motp_graph.files.account import Account
from motp_graph.flow.certificate.violations import Violation
from motp_graph.intake.what_if.limits import average_limits
from motp_graph.model.bottlenecks import bottlenecks
from motp_graph.model.design.choices import ChoiceKind, Counts
from motp_graph.model.design.proof import PROVEN
from motp_graph.model.messages import Speller
from motp_graph.model.notices import NoticeData
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plan import PlanData, average
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import LANE_NAMES, Graph
from motp_graph.model.weights import Weights
from motp_graph.present.text.reasons_text import worth_by_label

Payload: TypeAlias = dict[str, Any]

_MOST_PLANS = 5000  # a longer front lists its plans only if they are asked for


@dataclass(frozen=True)
class Quantity:
    """A number that exact output spells as text, unlike a count or an index."""

    value: Exact


def as_json(payload: Payload, exact: bool) -> str:
    def spell(quantity: Quantity) -> object:
        value = quantity.value
        return str(value) if exact else int(value) if value.denominator == 1 else float(value)

    return json.dumps(payload, default=spell, indent=2) + "\n"


def _each(values: Sequence[Exact | None]) -> list[Quantity | None]:
    return list(map(_or_none, values))


def by_name(values: Mapping[Any, Exact]) -> dict[str, Quantity]:
    return {str(name): Quantity(value) for name, value in values.items()}


def _weights(model: Model, weights: Weights | None) -> dict[str, Quantity] | None:
    return by_name(dict(zip(model.objectives, weights, strict=True))) if weights else None


def cell_payload(cell: Cell, headers: Sequence[str] = LANE_NAMES) -> Payload:
    return dict(zip(headers, cell, strict=False))


def _maximised(model: Model) -> Payload:
    return {"maximised": model.maximised} if model.maximised else {}


def _of_problem(
    model: Model, plan_at: Callable[[int], PlanData], delivered: list[Exact]
) -> Payload:
    """`delivered` has an amount for each of a result's plans."""
    unused, unmet = _left_over(model, plan_at, delivered)
    payload = {
        **_maximised(model),
        **({"limits": by_name(model.limits)} if model.limits else {}),
        **({"average_limits": by_name(x)} if (x := average_limits(model)) else {}),
        "total_unused_supply": _or_none(unused),
        "total_unmet_demand": _or_none(unmet),
    }
    if not model.balance.is_by_totals:
        payload["delivered"] = _each(delivered)
    if model.max_flow and delivered:
        payload["bottlenecks"] = _bottlenecks(plan_at(0))
    return payload


def _left_over(
    model: Model, plan_at: Callable[[int], PlanData], delivered: list[Exact]
) -> list[Exact | None]:
    """The unused supply and the unmet demand. Each is None if it differs among the plans."""
    if model.balance.is_by_totals:
        return [model.balance.unused, model.balance.unmet]
    is_fixed = len(set(delivered)) == 1 and all(place.rule != ">=" for place in model.places)
    plans = map(plan_at, range(1 if is_fixed else len(delivered)))
    totals = [(sum(x.unused_supply.values()), sum(x.unmet_demand.values())) for x in plans]
    sides = ({each[side] for each in totals} for side in (0, 1))
    return [ratio(own.pop()) if len(own) == 1 else None for own in sides]


def _or_none(value: Exact | None) -> Quantity | None:
    return None if value is None else Quantity(value)


def _bottlenecks(plan: PlanData) -> list[Payload]:
    return [x.names | {"bound": x.bound, "limit": Quantity(x.limit)} for x in bottlenecks(plan)]


def notices_payload(notices: Sequence[NoticeData], spell: Speller) -> Payload:
    rows = [{"kind": x.kind, "source": x.source, "text": x.text.spelled(spell)} for x in notices]
    return {"notices": rows} if rows else {}


def curve_payload(curve: CurveData) -> Payload:
    model = curve.model
    return {
        "objectives": model.objectives,
        "points": [by_name(totals) for totals in curve.totals],
        "weights": _each(curve.weights),
        "prices": _each(curve.prices),
        "averages": [
            by_name({name: average(total, delivered) for name, total in totals.items()})
            for totals, delivered in zip(curve.totals, curve.delivered, strict=True)
        ],
        "mode_shares": [by_name(shares) for shares in curve.mode_shares],
        **_of_problem(model, curve.plan, curve.delivered),
        **(_pieces(curve) if _has_design(model) else {}),
    }


def _has_design(model: Model) -> bool:
    return bool(model.choices or model.rules.given)


def _pieces(curve: CurveData) -> Payload:
    pieces = [
        _design(each.model, each.model.counts or {}) | {"points": list(map(by_name, each.totals))}
        for each in curve.pieces
    ]
    payload = {"pieces": pieces, **curve.proof._asdict()}
    if isinstance(curve, DesignCurveData) and len(curve.model.objectives) > 1:
        payload["closing"] = {
            str(name): {"least": x.least, "most": x.most, "ever_needed": x.is_ever_needed}
            for name, x in curve.closings.items()
        }
    return payload


def _design(model: Model, counts: Counts) -> Payload:
    choices = model.choices
    payload: Payload = {"open": choices.named(counts, "place")}
    kinds: dict[ChoiceKind, str] = {"lane": "open_lanes", "source": "sources"}
    for kind in kinds.keys() & choices.of_leg.keys():
        names = choices.named(counts, kind)
        payload[kinds[kind]] = [cell_payload(name) for name in names if isinstance(name, tuple)]
    return dict(sorted(payload.items()))


def front_payload(front: FrontData, has_every_plan: bool) -> Payload:
    points = range(len(front.points))
    has_plans = has_every_plan or len(points) <= _MOST_PLANS
    return {
        "objectives": front.model.objectives,
        "points": [by_name(totals) for totals in front.totals],
        "on_curve": front.on_curve,
        "complete": front.complete,
        "corners": [by_name(totals) for totals in front.curve.totals],
        "weights": _each(front.curve.weights),
        "shipments_by_point": [_shipments(front.plan(at)) for at in points] if has_plans else None,
        **_of_problem(front.model, front.plan, front.flow_sequence.delivered()),
    }


def bottleneck_payload(curve: BottleneckData) -> Payload:
    names = (curve.model.objectives[0], "slowest_lane")
    points = [by_name(dict(zip(names, point, strict=True))) for point in curve.points]
    return {
        "objectives": names,
        "points": points,
        "weights": [],
        **_of_problem(curve.model, curve.plan, curve.delivered),
        **(curve.proof._asdict() if curve.model.needs_design else {}),
    }


def vertices_payload(vertices: VerticesData) -> Payload:
    model = vertices.model
    plans = [vertices.plan(corner) for corner in range(len(vertices.points))]
    return {
        "objectives": model.objectives,
        "points": [by_name(plan.totals) for plan in plans],
        "weights": [_weights(model, plan.weights) for plan in plans],
        "regions": [
            [_weights(model, weights) for weights in vertices.region(at)]
            for at in range(len(plans))
        ],
        "shipments_by_point": [_shipments(plan) for plan in plans],
        "payoff": {name: by_name(plan.totals) for name, plan in vertices.payoff.items()},
        "complete": vertices.complete,
        **_of_problem(model, vertices.plan, [plan.delivered for plan in plans]),
    }


def _shipments(plan: PlanData) -> list[Payload]:
    headers = plan.model.naming.leg_headers
    return [{**cell_payload(x, headers), "amount": Quantity(plan.flows[x])} for x in plan.flows]


def _by_place(model: Model, amounts: Mapping[Any, Exact]) -> Payload:
    """By place, then by any product, and then by any period."""
    if not model.has_parts:
        return by_name(amounts)
    nested: Payload = {}
    for (*outer, last), amount in amounts.items():
        level = nested
        for name in outer:
            level = level.setdefault(str(name), {})
        level[str(last)] = Quantity(amount)
    return nested


def journeys_payload(model: Model, found: Sequence[Journey]) -> list[Payload]:
    def stage(leg: Cell) -> Payload:
        return cell_payload(leg[:3]) | ({"period": leg[-1]} if model.periods else {})

    return [
        {"origin": each.origin, "destination": each.destination}
        | ({} if each.product is None else {"product": each.product})
        | {"legs": list(map(stage, each.legs)), "amount": Quantity(each.amount)}
        | {"per_unit": by_name(each.per_unit), "totals": by_name(each.totals)}
        for each in found
    ]


def plan_payload(plan: PlanData) -> Payload:
    model = plan.model
    payload: Payload = {
        "totals": by_name(plan.totals),
        "averages": by_name(plan.averages),
        "weights": _weights(model, plan.weights),
        "shipments": _shipments(plan),
        "mode_shares": by_name(plan.mode_shares),
        "unused_supply": _by_place(model, plan.unused_supply),
        "unmet_demand": _by_place(model, plan.unmet_demand),
    }
    if plan.charges:
        payload["charges"] = by_name({" ".join(term): x for term, x in plan.charges.items()})
    if model.periods:
        kept = plan.carried_over.items()
        payload["stock"] = [model.places[row].names | {"amount": Quantity(x)} for row, x in kept]
    if plan.vehicles:
        payload["loads"] = [
            model.departure_names(departure) | {"loads": count}
            for departure, count in plan.vehicles.items()
        ]
        payload["loads_by_mode"] = {str(mode): x for mode, x in plan.vehicles_by_mode.items()}
    if not model.balance.is_by_totals:
        payload["delivered"] = Quantity(plan.delivered)
    if model.max_flow:
        payload["bottlenecks"] = _bottlenecks(plan)
    if _has_design(model):
        payload |= _design(model, plan.counts)
    if _has_design(model) or plan.proof != PROVEN:
        payload |= plan.proof._asdict()
    return payload | _maximised(model)


def whole_payload(whole: WholePlan) -> Payload:
    return {
        "minimised": whole.minimised,
        "gives_up": Quantity(whole.gives_up),
        "fractional": by_name(whole.fractional.totals),
    }


def reasons_payload(model: Model, why: Reasons) -> Payload:
    headers, worth = model.naming.leg_headers, worth_by_label(model, why)
    prices = zip(
        model.places,
        why.shadow_prices.values(),
        why.one_more.values(),
        why.one_less.values(),
        strict=True,
    )
    return {
        "unit": why.unit,
        "rates": by_name(why.rates),
        "shadow_prices": [
            {
                **place.names,
                "role": place.role,
                "shadow_price": Quantity(price),
                "one_more": _or_none(more),
                "one_less": _or_none(less),
            }
            for place, price, more, less in prices
        ],
        "reduced_costs": [
            {**cell_payload(lane, headers), "reduced_cost": Quantity(cut)}
            for lane, cut in why.reduced_costs.items()
        ],
        "cost_ranges": [
            {**cell_payload(lane, headers), "lowest": _or_none(low), "highest": _or_none(high)}
            for lane, (low, high) in why.cost_ranges.items()
        ],
        "degenerate": why.degenerate,
        "throughput_worth": by_name(worth["throughput"]),
        "fleet_worth": by_name(worth["fleet"]),
    }


def _violation(broken: Violation) -> Payload:
    names = {"place": broken.place, "mode": broken.mode, "product": broken.product}
    names["period"] = broken.period
    about = {key: name for key, name in names.items() if name is not None}
    about |= cell_payload(broken.lane or ())
    figures = {"limit": broken.limit, "amount": broken.amount, "by": broken.by}
    return {**about, "bound": broken.bound, **by_name(figures)}


def audit_payload(audit: Audit) -> Payload:
    return {
        "totals": by_name(audit.plan.totals),
        "averages": by_name(audit.plan.averages),
        "feasible": audit.feasible,
        "violations": audit.violations,
        "broken": list(map(_violation, audit.broken)),
        "efficient": audit.efficient,
        "savings": by_name(audit.savings),
        "alternatives": {
            name: plan_payload(inside(plan)) for name, plan in audit.alternatives.items()
        },
    }


def account_payload(account: Account, spell: Speller) -> Payload:
    problem, reading = account.problem, inside(account)
    totals = {"supply": problem.supply, "demand": problem.demand} if problem else {}
    return {
        "problem": problem and str(problem),
        "error": None if reading.error is None else reading.error.spelled(spell),
        **{f"total_{kind}": Quantity(sum(each.values())) for kind, each in totals.items()},
        "used": [part._asdict() for part in account.used],
        "guesses": [guess.spelled(spell) for guess in reading.guesses],
        "left_out": [part._asdict() for part in account.left_out],
    }


def _basis(basis: BasisData) -> Payload:
    roles = [*(place.role for place in basis.model.places), "balance"]
    nodes = zip(basis.formulation.names, roles, basis.potentials.values(), strict=False)
    modes = basis.tied_modes
    return {
        "tree": [
            {**cell_payload(cell), "amount": Quantity(amount), "tied_modes": modes[cell]}
            for cell, amount in basis.flows.items()
        ],
        **{
            key: [{**cell_payload(cell), "amount": Quantity(x)} for cell, x in amounts.items()]
            for key, amounts in (("full", basis.full), ("at_minimum", basis.at_minimum))
        },
        "potentials": [
            {"place": name, "role": role, "potential": Quantity(value)}
            for name, role, value in nodes
        ],
        "limit_cost": by_name(basis.limit_cost.totals),
        "limit_time": by_name(basis.limit_time.totals),
    }


def bases_payload(graph: Graph) -> Payload:
    edges = sorted(sorted(ends) for ends in graph.edges)
    return {
        "bases": [
            {**_basis(inside(data["basis"])), "plan": data["plan"]}
            for _, data in graph.nodes.items()
        ],
        "edges": edges,
        "pivots": [
            {end: cell_payload(cell) for end, cell in graph.edges[a, b].items()} for a, b in edges
        ],
        **graph.graph,
    }


def plans_payload(plans: Sequence[PlanData], complete: bool) -> Payload:
    listed = [plan_payload(plan) for plan in plans]
    return {
        "bases": [],
        "edges": [],
        "plans": len(plans),
        "complete": complete,
        "optimal_plans": listed,
    }
