"""The sheet of stock that is saved with a plan."""

from dataclasses import replace

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.layouts.statements import Labels
from motp_graph.files.sheets.meaning.notation import Notation
from motp_graph.intake.notes import Notes
from motp_graph.intake.wording.vocabulary import composed
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model


def with_saved_stock(plan: PlanData, sheet: Sheet, options: Options, notes: Notes) -> PlanData:
    """Shipments alone do not say when a plant makes its goods. But they may have been edited."""
    kept = _stock_in(sheet, plan.model, options)
    if kept is not None and _fits(saved := replace(plan, kept=kept)):
        return saved
    notes.guess(
        sheet.where,
        "this stock does not fit the shipments and the problem, so it was worked out again",
    )
    return plan


def _stock_in(sheet: Sheet, model: Model, options: Options) -> dict[int, Exact] | None:
    """None unless the sheet is as it was saved, and each of its places can hold stock."""
    headers = [*model.places[0].names, "amount"]
    cells = sheet.cells(range(len(sheet.codes)), range(sheet.codes.shape[1]))
    if cells[0].texts() != headers:
        return None
    rows = {
        tuple(composed(str(name)) for name in model.places[each.row].names.values()): each.row
        for each in model.holdings
    }
    names = (map(composed, Labels(cells[1:, at]).texts()) for at in range(len(headers) - 1))
    own = [rows.get(key) for key in zip(*names, strict=True)]
    figures = cells[1:, len(headers) - 1]
    notation = Notation(sheet, options.decimal, [figures])
    amounts, _ = notation.labelled(figures, "amount", (), is_amount=True)
    kept = {row: amounts[at] for at, row in enumerate(own) if row is not None}
    return kept if len(kept) == len(own) else None


def _fits(plan: PlanData) -> bool:
    """Whether each place that holds stock keeps to its capacity and its amount."""
    model = plan.model
    for row, _, capacity in model.holdings:
        kept = plan.stock.get(row, 0)
        if kept < 0 or (capacity is not None and kept > capacity):
            return False
    for row in {row for holding in model.holdings for row in holding[:2] if row is not None}:
        place = model.places[row]
        moved = plan.net_outflows[row] if place.role == "origin" else -plan.net_outflows[row]
        most = model.balance.most(place)
        if moved < model.balance.least(place) or (most is not None and moved > most):
            return False
    return True
