"""The user's own plan, from a list of shipments or a grid of them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.spelling import CLOSED
from motp_graph.files.sheets.joining.grids import cell_place
from motp_graph.files.sheets.joining.lanes.values import one_field
from motp_graph.files.sheets.joining.plans.long_decimals import as_meant
from motp_graph.files.sheets.joining.plans.periods import period_called
from motp_graph.files.sheets.layouts.statements import Grid, Labels, LaneList
from motp_graph.files.sheets.meaning.notation import Notation
from motp_graph.intake.wording.vocabulary import ENDS, composed
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.numbers import Exact, non_negative
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import LANE_NAMES, NO_MODE, UNMET, UNUSED, Lane, Name, lane_label


class Shipment(NamedTuple):
    where: str
    names: tuple[str, ...]  # the origin, the destination, and any mode and product
    amount: Exact
    period: str = ""  # in which it leaves


def list_shipments(
    lanes: LaneList, options: Options, may_be_blank: bool = False
) -> Iterator[Shipment]:
    kinds = [*ENDS, "mode"] if "mode" in lanes.fields else ENDS
    names = [Labels(one_field(lanes, kind, options).cells.unmerged()).texts() for kind in kinds]
    if "product" in lanes.fields:
        if "mode" not in lanes.fields:
            names.append([NO_MODE] * len(names[0]))
        names.append(Labels(lanes.fields["product"][0].cells.unmerged()).texts())
    label, cells = one_field(lanes, "amount", options)
    notation = Notation(cells.sheet, options.decimal, [cells])
    amounts, _ = notation.labelled(cells, label, CLOSED if may_be_blank else (), is_amount=True)
    for row, lane in enumerate(zip(*names, strict=True)):
        yield Shipment(cells.where(row), lane, amounts[row])


def grid_shipments(grid: Grid, options: Options) -> Iterator[Shipment]:
    """A cell with 0 in it is a shipment too, as in a degenerate basis; an empty one is not."""
    notation = Notation(grid.cells.sheet, options.decimal, [grid.cells])
    amounts, is_blank = notation.column(
        grid.cells, lambda at: cell_place(grid, at), CLOSED, is_amount=True
    )
    routes = ((origin, end) for origin in grid.origins.texts() for end in grid.destinations.texts())
    for at, route in enumerate(routes):
        if not is_blank[at]:
            yield Shipment(grid.cells.where(at), route, amounts[at])


def shipment_rows(model: Model, shipments: Iterable[Shipment]) -> dict[int, Exact]:
    """The amount that each named lane is given, by its row."""
    places = {composed(str(place.name)): place.name for place in model.places}
    modes = {composed(str(mode)): mode for mode in model.mode_names}
    products = {composed(str(product)): product for product in model.products}
    kinds = list(zip(LANE_NAMES, (places, places, modes, products), strict=True))
    if not products:
        kinds.pop()
    amounts: dict[int, tuple[Exact, str]] = {}
    for where, texts, amount, period in shipments:
        with located(where):
            names: list[Name] = []
            for (kind, known), text in zip(kinds, texts, strict=False):
                if composed(text) in known:
                    names.append(known[composed(text)])
                elif text or kind != "mode" or NO_MODE in modes:
                    raise unknown(kind, text, known)
                elif products and texts[3:]:  # the route's only mode
                    keys = model.naming.legs_of_route(names[0], names[1])
                    if len({key[0] for key in keys}) != 1:
                        model.naming.leg_named(tuple(names))
                    names.append(next(iter(keys))[0])
            lane = tuple(names)
            if not amount and not model.naming.legs_of_route(*lane[:2]):
                continue
            if not period or not model.periods:
                row = model.naming.leg_named(lane)
            elif (leg := _leg_leaving(model, lane, period)) is not None:
                row, lane = leg, model.naming.leg(leg)
            elif amount:
                raise InputError(
                    f"goods that leave in {period} on {lane_label(lane)} would arrive after the "
                    "last period"
                )
            else:
                continue
            if row in amounts:
                raise InputError(f"{lane_label(lane)} is given twice, first in {amounts[row][1]}")
            amounts[row] = as_meant(non_negative(amount)), where
    return {row: amount for row, (amount, _) in amounts.items()}


def _leg_leaving(model: Model, lane: Lane, text: str) -> int | None:
    """The lane's leg in the period that the text names. None if its goods would come too late."""
    if (period := period_called(text, model.periods)) is None:
        raise unknown("period", text, model.periods)
    legs = model.naming.legs_named(lane)
    rows = [row for row in legs if model.naming.leg(row)[-1] == period]
    if not legs or rows[1:]:
        model.naming.leg_named(lane)  # which says what is wrong, or what more is needed
    return rows[0] if rows else None


def start_cells(model: Model, shipments: list[Shipment]) -> dict[Lane, Exact]:
    """A student's basis by cell. Zeros are kept, unless they fill every cell that is not used.

    A line called "dummy", "unused" or "unmet" is the one that takes up an imbalance.
    """
    known = {
        composed(str(name)): name for name in (*(x.name for x in model.places), *model.mode_names)
    }
    is_filled_in = len({each.names[:2] for each in shipments}) >= len(
        model.amounts("origin")
    ) * len(model.amounts("destination"))
    is_filled_in &= len(shipments) >= len(model.places) + bool(
        model.balance.unused or model.balance.unmet
    )
    cells: dict[Lane, Exact] = {}
    for where, texts, amount, _ in (each for each in shipments if each.amount or not is_filled_in):
        with located(where):
            names = []
            for kind, text in zip(LANE_NAMES, filter(None, texts), strict=False):
                if composed(text) in known:
                    names.append(known[composed(text)])
                elif text.strip("()").casefold() in ("dummy", "unused", "unmet"):
                    names.append(UNUSED if model.balance.unused else UNMET)
                else:
                    raise unknown(kind, text, known)
            if tuple(names) in cells:
                raise InputError(f"{lane_label(tuple(names))} is given twice")
            cells[tuple(names)] = amount
    return cells


def plan_of(model: Model, shipments: Iterable[Shipment]) -> PlanData:
    return PlanData(model, shipment_rows(model, shipments))
