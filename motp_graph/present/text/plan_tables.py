"""Problems, plans, their reasons and their audits as tables for people."""

from collections.abc import Iterable, Mapping

from motp_graph.analysis.choosing.audit import Audit
from motp_graph.analysis.choosing.journeys import Journey
from motp_graph.analysis.choosing.reasons import Reasons
from motp_graph.analysis.choosing.whole_plan import WholePlan
from motp_graph.faces.face import inside
from motp_graph.formulation.formulate import formulate
from motp_graph.model.bottlenecks import bottlenecks
from motp_graph.model.design.proof import PROVEN, Proof
from motp_graph.model.messages import Option
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.phrases import amounts_phrase, best_phrase
from motp_graph.model.plan import PlanData, average
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import NO_MODE, Lane, Name
from motp_graph.model.tables.places import split_column
from motp_graph.model.units import average_unit, total_unit
from motp_graph.model.words import listed
from motp_graph.present.style import Style
from motp_graph.present.text.design_text import design_part, doubt_sentences, proof_sentence
from motp_graph.present.text.document import Document, Heading, Table

_MOST_ROWS = 40


def _averaged(model: Model, name: str) -> bool:
    """Whether a total is a time, which means little without its average for each unit."""
    return name == "time" or ("time" not in model.measures and name in model.objectives[1:2])


def best_title(model: Model, name: str) -> str:
    """Return a title such as "Least cost" or "Most profit"."""
    best = best_phrase(model, name)
    return best[0].upper() + best[1:]


def totals_header(model: Model) -> list[str]:
    header = []
    for name in model.measures:
        header.append(name)
        if _averaged(model, name):
            header.append(f"average {name}")
    return header


def totals_cells(
    model: Model, totals: Mapping[str, Exact], delivered: Exact, style: Style
) -> list[str]:
    cells = []
    for name, total in totals.items():
        cells.append(style.number(total))
        if _averaged(model, name):
            cells.append(style.number(average(total, delivered)))
    return cells


def units_sentence(measures: Iterable[str], units: Mapping[str, str]) -> str:
    """Name the totals' units in a sentence that starts with a space, or return "" if unknown."""
    known = [f"{name} in {unit}" for name in measures if (unit := total_unit(name, units))]
    return f" The totals are of {listed(known)}." if known else ""


def totals_phrase(plan: PlanData, style: Style) -> str:
    """Return a phrase such as "cost 2060, time 700 (3.5 a unit)", with any stated units."""
    model, phrases = plan.model, []
    for name, total in plan.totals.items():
        phrase = f"{name} {style.number(total)} {total_unit(name, model.units)}".rstrip()
        if name in model.maximised and name in model.objectives:
            phrase += " (maximised)"
        if _averaged(model, name):
            unit = average_unit(name, model.units)
            each = f"{unit} on average" if unit else "a unit"
            phrase += f" ({style.number(plan.averages[name])} {each})"
        phrases.append(phrase)
    return ", ".join(phrases)


def _lane_table(model: Model, header: list[str], rows: Mapping[Lane, list[str]]) -> Table:
    names = model.naming.leg_headers
    shown = [
        at for at, name in enumerate(names) if name != "mode" or model.mode_names != (NO_MODE,)
    ]
    body = [[*(str(lane[at]) for at in shown), *cells] for lane, cells in rows.items()]
    return Table([*(names[at] for at in shown), *header], body, left=len(shown))


def _shipments_table(plan: PlanData, style: Style) -> Table:
    model, legs = plan.model, plan.model.legs
    header = ["amount", *(f"unit {name}" for name in model.measures)]
    if model.lanes.capacity is not None:
        header.append("capacity")
    if plan.vehicles:
        header.append("loads")
    rows, uncounted = {}, dict(plan.vehicles)
    for row in sorted(plan.amounts, key=lambda row: model.period_of_place[legs.tails[row]]):
        cells = [style.number(plan.amounts[row])]
        cells += [style.number(legs.values[name][row]) for name in model.measures]
        if (capacity := model.lanes.capacity_of(model.lane_of_leg.item(row))) is not None:
            cells.append("full" if plan.is_full(row) else style.number(capacity))
        elif model.lanes.capacity is not None:
            cells.append("")
        if plan.vehicles:  # products share the loads, which stand in the first one's row
            cells.append(str(uncounted.pop(model.departure_of_leg.item(row), "")))
        rows[model.naming.leg(row)] = cells
    return _lane_table(model, header, rows)


def plan_document(plan: PlanData, title: str, style: Style) -> Document:
    model = plan.model
    document: Document = [f"{title}: {totals_phrase(plan, style)}.", _shipments_table(plan, style)]
    document += design_part(plan, style)
    if len(model.mode_names) > 1 and plan.amounts:
        used = (f"{mode} {style.share(share)}" for mode, share in plan.mode_shares.items() if share)
        document.append(f"By mode: {', '.join(used)}.")
    if plan.vehicles:
        counts = (f"{mode} {count:,}".lstrip() for mode, count in plan.vehicles_by_mode.items())
        paid = "A part load counts as one here, but each unit pays only its share of a full load."
        if model.rules.whole_loads:
            paid = "Each is paid for in full."
        document.append(f"Loads: {', '.join(counts)}. {paid}")
    document += _stock_part(plan, style)
    amounts = {
        "Unused supply": plan.unused_supply,
        "Unmet demand": plan.unmet_demand,
        "Above the stated amount": plan.excess,
    }
    for label, left in amounts.items():
        if left:
            most = style.rows(len(left), _MOST_ROWS) if model.periods else len(left)
            document.append(f"{label}: {amounts_phrase(model, left, most, style.number)}.")
    document += most_flow_part(plan, style)
    charges = (f"{kind} {name} {style.number(x)}" for (kind, name), x in plan.charges.items() if x)
    if included := listed(charges, len(plan.charges)):
        document.append(f"The totals include {included}.")
    document += _use_of_bounds(plan, style)
    if model.is_design_chosen or plan.proof != PROVEN:
        document.append(proof_sentence(plan.proof, "plan", style))
    return document


def _stock_part(plan: PlanData, style: Style) -> Document:
    model = plan.model
    if not plan.carried_over:
        return []
    by_site: dict[tuple[Name, ...], dict[Name, Exact]] = {}
    for row, amount in plan.carried_over.items():
        *site, period = model.places[row].names.values()
        by_site.setdefault(tuple(site), {})[period] = amount
    names, periods = ["place", "product"] if model.products else ["place"], model.periods[:-1]
    rows = [
        [*map(str, site), *(style.number(kept[x]) if x in kept else "" for x in periods)]
        for site, kept in by_site.items()
    ]
    table = Table([*names, *map(str, periods)], rows, left=len(names))
    return ["Stock at the end of each period:", table]


def most_flow_part(plan: PlanData, style: Style) -> Document:
    """How much gets through, and what holds back the rest."""
    if not plan.model.max_flow:
        return []
    if not plan.unmet_demand:
        return ["Every demand is met."]
    by_bound: dict[str, list[str]] = {}
    for each in bottlenecks(plan):
        by_bound.setdefault(each.bound, []).append(f"{each.label} ({style.number(each.limit)})")
    causes = [
        f"the {bound} of {listed(own, style.rows(len(own), 12))}" for bound, own in by_bound.items()
    ]
    demand = plan.delivered + sum(plan.unmet_demand.values())
    said = f"Of a demand of {style.number(demand)}, {style.number(plan.delivered)} can get through."
    if not causes:
        return [f"{said} No open lane leads from a supply to the places that go short."]
    return [f"{said} The bottleneck is {'; and '.join(causes)}."]


def _use_of_bounds(plan: PlanData, style: Style) -> Document:
    """The fullest come first."""
    uses: dict[str, list[tuple[Exact, str]]] = {}
    closed = set(plan.closed_places)
    for shared in plan.model.shared_bounds:
        if shared.is_of_lanes:
            continue
        for group, (load, limit) in enumerate(zip(plan.use_of(shared), shared.limits, strict=True)):
            if (
                shared.kind == "throughput"
                and plan.model.places[shared.subjects[group]].name in closed
            ):
                continue
            label = plan.model.naming.bound_label(shared, group)
            use = f"{label} {style.number(load)} of {style.number(limit)}"
            uses.setdefault(shared.kind, []).append((limit - load, use))
    document: Document = []
    for kind, own in uses.items():
        phrases = [use for _, use in sorted(own, key=lambda each: each[0])]
        document.append(f"{kind.capitalize()} used: {listed(phrases, style.rows(len(own), 12))}.")
    return document


def journeys_document(model: Model, found: list[Journey], style: Style) -> Document:
    names = ["origin", "destination"]
    if model.products:
        names.append("product")
    rows = [
        [
            *(str(getattr(each, name)) for name in names),
            ", ".join(_stage(model, leg) for leg in each.legs),
            *map(style.number, [each.amount, *each.per_unit.values()]),
        ]
        for each in found
    ]
    header = [*names, "by way of", "amount", *(f"unit {name}" for name in model.measures)]
    kinds = {split_column(column)[0] for column in model.term_columns}
    charges = listed(kind for kind in ("production", "handling", "holding") if kind in kinds)
    note = f"Each is from door to door{f', with {charges}' if charges else ''}."
    if model.transship:
        note += " Goods mix at hubs, so other splits may give the same totals."
    return [Heading("Journeys"), Table(header, rows, left=len(names) + 1), note]


def _stage(model: Model, leg: Lane) -> str:
    """ "rail to Leeds", or with periods "rail to Leeds in Jan"."""
    when = f" in {leg[-1]}" if model.periods else ""
    return f"{leg[2]} to {leg[1]}{when}".lstrip()


def whole_document(whole: WholePlan, style: Style, is_best: bool) -> Document:
    name, plan = whole.minimised, inside(whole.plan)
    if not whole.gives_up:
        return [f"This plan is in whole units, and gives up no {name} against the fractional one."]
    loss = (
        f"It gives up {style.number(whole.gives_up)} in {name} against the fractional plan's "
        f"{style.number(whole.fractional.totals[name])}."
    )
    if is_best or plan.weights is None:
        best = "the best plan" if plan.proof == PROVEN else "the best plan that was found"
        return [f"This is {best} in whole units. {loss}"]
    # Totals of whole plans differ by whole steps of the lanes' values.
    may_lose = whole.gives_up * formulate(plan.model).scores(name).denominator >= 1
    said = f"This plan is in whole units and on the curve. {loss}"
    if not may_lose:
        return [said]
    best = style.spell(Option("best_whole", True))
    return [f"{said} One off the curve may give up less; {best} finds the best."]


def reasons_document(plan: PlanData, why: Reasons, style: Style) -> Document:
    model, unit = plan.model, why.unit
    others = {name: rate for name, rate in why.rates.items() if rate and name != unit}
    sign = model.sign(unit)
    total = unit + "".join(
        f" {'+' if model.sign(name) == sign else '-'} {style.number(rate)} x {name}"
        for name, rate in others.items()
    )
    aims, improves = ("maximises", "rises") if unit in model.maximised else ("minimises", "falls")
    values = model.legs.values[unit]

    def price(lane: Lane) -> str:
        return style.number(values[model.naming.leg_named(lane)])

    def end(value: Exact | None) -> str:
        return "any" if value is None else style.number(value)

    nearest = sorted(why.reduced_costs.items(), key=lambda item: item[1])
    shown = nearest[: style.rows(len(nearest), _MOST_ROWS)]
    opening = (
        f"The plan {aims} {total}. A shadow price is what one more unit of a place's supply "
        "or demand adds to that total."
    )
    if model.balance.is_by_totals and not model.balance.unused and not model.balance.unmet:
        opening += " Supply equals demand, so add an origin's price to a destination's."
    if model.design is not None:
        opening += " These figures hold while the design stays as it is."
    document: Document = [
        Heading("Reasons"),
        opening,
        *_price_table(model, why, style),
        *_worth_table(model, why, style),
        f"The basis stays optimal while any one used lane's {unit} is within its range:",
        _lane_table(
            model,
            [unit, "lowest", "highest"],
            {lane: [price(lane), *map(end, ends)] for lane, ends in why.cost_ranges.items()},
        ),
    ]
    if shown:
        document += [
            f"An unused lane is worth using once its {unit} {improves} by its reduced cost:",
            _lane_table(
                model,
                [unit, "reduced cost"],
                {lane: [price(lane), style.number(cut)] for lane, cut in shown},
            ),
        ]
    if len(shown) < len(nearest):
        document.append(style.summary(f"the nearest {len(shown)} of {len(nearest):,}"))
    if why.degenerate:
        document.append(
            "The basis is degenerate: another one gives the same plan with other figures. So a "
            "lane may have to fall further, and a shadow price may hold in one direction only."
        )
    return document


def _price_table(model: Model, why: Reasons, style: Style) -> Document:
    """The shadow prices. Both sides are shown too, if any of them differs from its price."""
    header = ["place", "role", "amount", "shadow price"]
    prices = why.shadow_prices.values()
    sides = list(zip(why.one_more.values(), why.one_less.values(), strict=True))
    rows, differs = [], False
    for place, price, (more, less) in zip(model.places, prices, sides, strict=True):
        has_a_unit = place.amount >= 1
        differs = differs or more != price or (has_a_unit and less != price)
        cells = ["no plan" if side is None else style.number(side) for side in (more, less)]
        amounts = [style.number(place.amount), style.number(price)]
        rows.append([place.label, place.role, *amounts, cells[0], cells[1] if has_a_unit else "-"])
    if not differs:
        return [Table(header, [row[: len(header)] for row in rows], left=2)]

    reading = (
        "A shadow price may not hold for a whole unit, or on both sides. The last two columns are "
        "exact: 'one more' is how much the total rises if only that place's amount is one unit "
        "higher, and 'one less' is how much it falls if it is one unit lower."
    )
    if any(place.role == "hub" for place in model.places):
        reading += " At a hub, the unit is one of demand."
    if model.balance.is_by_totals and any(
        -1 < surplus < 1 for surplus in model.balance.surpluses.values()
    ):
        reading += (
            " Where supply equals demand, such a change leaves a unit of supply unused or a unit "
            "of demand unmet, wherever that is best. So do not add these figures in pairs."
        )
    return [Table([*header, "one more", "one less"], rows, left=2), reading]


def _worth_table(model: Model, why: Reasons, style: Style) -> Document:
    rows = [
        [kind, label, style.number(worth)]
        for kind, each in worth_by_label(model, why).items()
        for label, worth in each.items()
    ]
    opening = "One more unit of a bound would improve that total by its worth:"
    return [opening, Table(["bound", "of", "worth"], rows, left=2)] if rows else []


def worth_by_label(model: Model, why: Reasons) -> dict[str, dict[str, Exact]]:
    """The worth of each throughput and fleet, by its kind and then by words: "Crewe (Jan)"."""
    by_key = {"throughput": why.throughput_worth, "fleet": why.fleet_worth}
    worth: dict[str, dict[str, Exact]] = {kind: {} for kind in by_key}
    for shared in model.shared_bounds:
        for group in range(len(shared.limits) if shared.kind in worth else 0):
            if (key := model.naming.bound_key(shared, group)) in by_key[shared.kind]:
                worth[shared.kind][model.naming.bound_label(shared, group)] = by_key[shared.kind][
                    key
                ]
    return worth


def own_plan_phrase(audit: Audit) -> str:
    """How the amounts that stand in a sheet compare with the optimum."""
    style = Style()
    opening = f"the plan in the sheet has {totals_phrase(inside(audit.plan), style)}"
    if not audit.feasible:
        return f"{opening}, but is not feasible: {audit.violations[0]}"
    if audit.efficient:
        return f"{opening}, which is {'efficient' if len(audit.savings) > 1 else 'optimal'}"
    name = next(name for name, saving in audit.savings.items() if saving)
    best, gain = audit.alternatives[name].totals[name], audit.savings[name]
    otherwise = ", and is otherwise no worse" if len(audit.savings) > 1 else ""
    return (
        f"{opening}; the optimum has {name} {style.number(best)}, which is "
        f"{style.number(gain)} better{otherwise}"
    )


def audit_document(audit: Audit, style: Style) -> Document:
    document: Document = [f"Your plan: {totals_phrase(inside(audit.plan), style)}."]
    if not audit.feasible:
        broken = Table(["what it breaks"], [[fault] for fault in audit.violations])
        return [*document, "It is not feasible.", broken]
    proof = Proof.weakest(inside(plan).proof for plan in audit.alternatives.values())
    if audit.efficient and proof != PROVEN:
        return [
            *document,
            "It is feasible, and no better plan was found.",
            *doubt_sentences({"": proof}, "verdict"),
        ]
    if audit.efficient:
        return [
            *document,
            "It is feasible and efficient: no plan beats it in one objective and matches the rest.",
        ]
    model = inside(audit.plan).model
    rows = []
    for name, better in audit.alternatives.items():
        saving, total = audit.savings[name], audit.plan.totals[name]
        share = f" ({style.share(ratio(saving, total))})" if 0 < saving <= total else ""
        others = listed(other for other in model.objectives if other != name)
        worse = "worse" if model.maximised else "more"
        label = f"{name}, with no {worse} {others}" if others else name
        rows.append(
            [
                label,
                style.number(saving) + share,
                *totals_cells(model, better.totals, inside(better).delivered, style),
            ]
        )
    header = [f"it could {'better' if model.maximised else 'save'}", "by", *totals_header(model)]
    document += ["It is feasible, but not efficient.", Table(header, rows)]
    return [*document, *doubt_sentences({"": proof}, "best alternative")]
