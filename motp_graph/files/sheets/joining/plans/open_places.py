"""The sheet of open places that is saved with a plan."""

from dataclasses import replace

from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.layouts.statements import Labels
from motp_graph.intake.wording.rules import as_yes_or_no
from motp_graph.intake.wording.vocabulary import composed
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.plans.plan import PlanData


def with_saved_open_places(plan: PlanData, sheet: Sheet) -> PlanData:
    """Shipments alone do not show a place that is open, and so is paid for, but sends nothing."""
    if [sheet.text(0, 0), sheet.text(0, 1)] != ["place", "open"]:
        raise InputError(f"{sheet.where}: its first two columns must be place and open")
    cells = sheet.cells(range(1, len(sheet.codes)), [0, 1])
    sites = {composed(str(site.name)): site.name for site in plan.model.sites}
    also_open = []
    for row, name in enumerate(map(composed, Labels(cells[:, 0]).texts())):
        with located(cells[:, 0].where(row)):
            if name and as_yes_or_no(sheet.text(row + 1, 1) or "no"):
                if name not in sites:
                    raise unknown("place", name, sites)
                also_open.append(sites[name])
    return replace(plan, also_open=tuple(also_open))
