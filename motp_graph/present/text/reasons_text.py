"""The reasons for a plan as tables for people."""

from motp_graph.analysis.choosing.reasons import Reasons
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Lane
from motp_graph.present.style import Style
from motp_graph.present.text.document import Document, Heading, Table
from motp_graph.present.text.plan_tables import MOST_ROWS, lane_table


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
    shown = nearest[: style.rows(len(nearest), MOST_ROWS)]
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
        lane_table(
            model,
            [unit, "lowest", "highest"],
            {lane: [price(lane), *map(end, ends)] for lane, ends in why.cost_ranges.items()},
        ),
    ]
    if shown:
        document += [
            f"An unused lane is worth using once its {unit} {improves} by its reduced cost:",
            lane_table(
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
        if shared.kind not in worth:
            continue
        for group in range(len(shared.limits)):
            if (key := model.naming.bound_key(shared, group)) in by_key[shared.kind]:
                worth[shared.kind][model.naming.bound_label(shared, group)] = by_key[shared.kind][
                    key
                ]
    return worth
