"""Plans, their reasons and their audits as JSON."""

from collections.abc import Mapping, Sequence
from typing import Any

from motp_graph.analysis.bases.tableau import Cell
from motp_graph.analysis.choosing.audit import Audit, proof_of
from motp_graph.analysis.choosing.journeys import Journey
from motp_graph.analysis.choosing.reasons import Reasons
from motp_graph.analysis.choosing.whole_plan import WholePlan
from motp_graph.faces.face import inside
from motp_graph.flow.certificate.violations import Violation
from motp_graph.model.design.choices import ChoiceKind, Counts
from motp_graph.model.design.proof import PROVEN
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.bottlenecks import bottlenecks
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.present.payloads.basics import (
    Payload,
    Quantity,
    by_name,
    cell_payload,
    maximised_payload,
    or_none,
    weights_by_name,
)
from motp_graph.present.text.reasons_text import worth_by_label


def bottlenecks_payload(plan: PlanData) -> list[Payload]:
    return [x.names | {"bound": x.bound, "limit": Quantity(x.limit)} for x in bottlenecks(plan)]


def has_design(model: Model) -> bool:
    return bool(model.choices or model.rules.given)


def design_payload(model: Model, counts: Counts) -> Payload:
    choices = model.choices
    payload: Payload = {"open": choices.named(counts, "place")}
    kinds: dict[ChoiceKind, str] = {"lane": "open_lanes", "source": "sources"}
    for kind in kinds.keys() & choices.of_leg.keys():
        names = choices.named(counts, kind)
        payload[kinds[kind]] = [cell_payload(name) for name in names if isinstance(name, tuple)]
    return dict(sorted(payload.items()))


def shipments_payload(plan: PlanData) -> list[Payload]:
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
        "weights": weights_by_name(model, plan.weights),
        "shipments": shipments_payload(plan),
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
        payload["bottlenecks"] = bottlenecks_payload(plan)
    if has_design(model):
        payload |= design_payload(model, plan.counts)
    if has_design(model) or plan.proof != PROVEN:
        payload |= plan.proof._asdict()
    return payload | maximised_payload(model)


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
                "one_more": or_none(more),
                "one_less": or_none(less),
            }
            for place, price, more, less in prices
        ],
        "reduced_costs": [
            {**cell_payload(lane, headers), "reduced_cost": Quantity(cut)}
            for lane, cut in why.reduced_costs.items()
        ],
        "cost_ranges": [
            {**cell_payload(lane, headers), "lowest": or_none(low), "highest": or_none(high)}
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
        **(proof_of(audit)._asdict() if has_design(inside(audit.plan).model) else {}),
    }
