"""The problem that a planner's tables make, by way of the stated tables."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import overlap
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.joining.grids import (
    GridContents,
    grid_contents,
    measures_of,
    refuse_grid_of_amounts,
)
from motp_graph.files.sheets.joining.lanes.costs import set_aside_false_grids
from motp_graph.files.sheets.joining.lanes.fixed import (
    fixed_contents,
    take_fixed_columns,
    take_fixed_grids,
)
from motp_graph.files.sheets.joining.line_meaning import amount_kind, line_meaning
from motp_graph.files.sheets.joining.orientation import orient_and_name
from motp_graph.files.sheets.joining.places.place_amounts import END_OF
from motp_graph.files.sheets.joining.plans.plan_grids import remove_plans_and_copies
from motp_graph.files.sheets.joining.plans.results import set_aside_results
from motp_graph.files.sheets.joining.problem import default_modes, own_plan, with_wording
from motp_graph.files.sheets.layouts.classification import stated_by
from motp_graph.files.sheets.layouts.statements import Line, Statements
from motp_graph.files.sheets.meaning.kinds import USUAL_KINDS, kind_in
from motp_graph.files.sheets.meaning.openings import Openings
from motp_graph.files.sheets.meaning.units import rate_unit
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.planning.card import Card, mode_rows
from motp_graph.files.sheets.planning.headers import known_measures
from motp_graph.files.sheets.planning.lanes import (
    grid_table,
    joined_lanes,
    list_table,
    settle_columns,
)
from motp_graph.files.sheets.planning.lengths import Lengths
from motp_graph.files.sheets.planning.place_tables import QUANTITIES, PlaceTable
from motp_graph.files.sheets.planning.places import PlaceRows
from motp_graph.files.sheets.planning.reading import LocatedTable, Reading, Row
from motp_graph.files.sheets.planning.roles import Roles
from motp_graph.files.sheets.planning.sorting import PlannerTables
from motp_graph.files.sheets.stated import with_holding_as_storage
from motp_graph.files.sheets.tables.named_columns import check_named_columns
from motp_graph.files.sheets.tables.table import Table
from motp_graph.intake.finishing import directed
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE
from motp_graph.intake.from_tables.model import model_of_tables
from motp_graph.intake.notes import Notes
from motp_graph.intake.wording.measures import choose_measures
from motp_graph.intake.wording.paid_once import check_paid_once
from motp_graph.intake.wording.vocabulary import (
    AMOUNTS,
    BOUNDS,
    ENDS,
    means,
    words,
)
from motp_graph.model.errors import InputError
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import price_columns
from motp_graph.model.tables.rate_card import without_rates


def planned_problem(
    tables: PlannerTables, options: Options, notes: SheetNotes, where: str
) -> tuple[Model, PlanData | None] | None:
    """Return None if there are neither lanes nor a card to make them."""
    has_card = any(card.has_rates for card in tables.cards)
    sorted_out = [*(x.table for x in tables.cards), *(x.table for x in tables.places)]
    check_named_columns([*tables.others, *sorted_out], options)
    found = _statements(tables, has_card, options, notes)
    plans = remove_plans_and_copies(found, options, notes)
    contents = grid_contents(found.grids, options, notes)
    if not (found.lists or contents or (has_card and tables.places)):
        return None
    reading = Reading(options, notes)
    rates = [x for each in tables.cards for x in each.columns]
    rates += (x for each in found.lists for x in each.fields if " per " in x)
    measures = _measures(found, contents, rates, options)
    wanted = set(measures)
    speeds = (label for card in tables.cards for label in card.labels("speed"))
    lengths = Lengths((x for x in rates if x.split()[0] in wanted), speeds, notes)
    modes = mode_rows(tables.cards, wanted, lengths, reading)
    lists = zip(found.lists, default_modes(found.lists), strict=True)
    parts = [list_table(lanes, mode, wanted, lengths, reading) for lanes, mode in lists]
    contents += fixed_contents(found, contents)
    kept = (*wanted, *BOUNDS, *(f"fixed {name}" for name in wanted))
    parts += (grid_table(x, lengths, reading) for x in contents if x.names[0] in kept)
    lanes = joined_lanes([part for part in parts if part], where)

    roles = Roles(tables.places, tables.cards, lanes, notes)
    headers = [
        *(x for each in tables.places for x in each.columns),
        *map(line_meaning, found.lines),
    ]
    has_fixed = any(str(header).startswith("fixed ") for header in headers)
    has_plan = bool(plans) or any("amount" in each.fields for each in found.lists)
    openings = None if tables.is_stated else Openings(options, notes, has_fixed, has_plan)
    places = PlaceRows(reading, roles, measures, openings)
    places.add_tables(tables.places)
    for line in (line for line in found.lines if not _is_in_places(line, tables)):
        places.add_line(line)
    places.add_missing_months()
    if not tables.is_stated:
        places.take_storage_as_holding()
    rows = places.rows
    if not options.transship and any(x.origins.keys == x.destinations.keys for x in found.grids):
        lanes = _from_supply_to_demand(lanes, rows, notes)
        roles = Roles(tables.places, tables.cards, lanes, notes)
    transship = options.transship or roles.has_unstated_hubs(rows)
    rows += list(roles.unlisted_hubs(rows, allows_dead_ends=options.transship))
    roles.note_slips(rows)
    roles.add_kinds(rows, modes)

    if "distance" in measures and "distance" not in lanes.columns:
        _require_positions(rows, found, tables.cards, where)
    own = Notes()
    model = model_of_tables(
        with_holding_as_storage(LocatedTable.of_rows(where, rows)),
        lanes.with_arrays(),
        LocatedTable.of_rows(tables.cards[0].table.sheet.where if modes else where, modes),
        own,
        objectives=options.objectives,
        also=options.also,
        maximise=options.maximise,
        transship=transship or None,
    )
    notes.guesses += own.guesses
    for fixed in dict.fromkeys(reading.fixed):
        check_paid_once(*fixed, len(model.periods), notes)
    if has_card:
        _check_own_values(model, lanes, tables, notes)
    model = directed(model, options.maximise, notes)
    sheets = dict.fromkeys(table.sheet for table in (*tables.others, *tables.needing))
    labels = {x: y[0].label for each in found.lists for x, y in each.fields.items()}
    labels = {name: labels.get(name, name) for name in model.measures}
    wording = reading.wording(model.measures)
    if "distance" in model.measures and lengths.is_stated and not tables.is_stated:
        wording.units["distance"] = lengths.unit
    model = with_wording(model, wording, sheets, labels)
    return model, own_plan(model, plans, found.lists, options, notes)


def _statements(
    tables: PlannerTables, has_card: bool, options: Options, notes: SheetNotes
) -> Statements:
    """Read the other tables by their layouts. The names of the places show which are grids."""
    outlines = [outline for each in tables.places if (outline := _outline(each))]
    others = [x for x in tables.others if NUMBER in x.body.kinds or _has_ends(x)]
    found = stated_by([*others, *outlines], options, notes, has_lanes=False)
    set_aside_results(found, options, notes)
    for line in (line for line in found.lines if _is_in_places(line, tables)):
        line.end = END_OF.get(amount_kind(line) or "")  # Only its names can then turn a grid.
    orient_and_name(found, notes)
    for lanes in found.lists:
        take_fixed_columns(lanes, found, options, notes)
    take_fixed_grids(found, options, notes, has_card)
    set_aside_false_grids(found, notes)
    for grid in found.grids:
        title = next(filter(None, grid.titles[:3]), "")
        if not measures_of(grid, options) and means("".join(words(title)[-1:]), *AMOUNTS):
            refuse_grid_of_amounts(grid)
        if has_card and not measures_of(grid, options):
            grid.declared = "distance"
            notes.guess(grid.where(), "took this grid as the distances")
    for lanes in found.lists:
        settle_columns(lanes, found, options, notes)
    return found


def _is_in_places(line: Line, tables: PlannerTables) -> bool:
    bodies = (each.table.body for each in tables.places)
    return any(x.sheet is line.cells.sheet and overlap(x.box, line.cells.box) for x in bodies)


def _has_ends(table: Table) -> bool:
    return all(any(means(label, end) for label in table.labels) for end in ENDS)


def _outline(found: PlaceTable) -> Table | None:
    """Return a table's names with one column of its figures, as a plain table of places."""
    columns = {at[0]: header for header, at in found.columns.items() if header in QUANTITIES}
    kind = kind_in((found.table.labels[found.names[0]], *found.table.titles()[:3]))
    subject = found.subject or USUAL_KINDS.get(kind or "", "amount")
    columns = {at: subject if header == "amount" else header for at, header in columns.items()}
    columns |= {each.at: each.header or subject for each in found.across[:1]}
    has_numbers = (found.table.body.kinds == NUMBER).any(axis=0)
    columns = columns or dict.fromkeys(np.flatnonzero(has_numbers)[-1:].tolist(), "throughput")
    if not columns:
        return None
    table = found.table.columns([found.names[0], *columns])
    return replace(table, labels=(table.labels[0], *columns.values()))


def _measures(
    found: Statements, contents: Sequence[GridContents], rates: Sequence[str], options: Options
) -> list[str]:
    """Return the measures that are optimised or totalled, and the distance if rates need it."""
    known = known_measures(options)
    offered = {name for name in known if not set(rates).isdisjoint(price_columns(name))}
    offered.update(name for each in contents for name in each.names)
    partial = set()
    for lanes in found.lists:
        own = lanes.fields.keys() & set(known)
        partial |= {x for x in own - offered if not lanes.fields[x][0].cells.is_filled.all()}
        offered |= own
    chosen = choose_measures(offered, options.objectives, options.also, options.maximise)
    measures = [*chosen.needed, *(name for name in chosen.optional if name not in partial)]
    is_by_distance = any(x in ("speed", "reach") or x.endswith(("km", "mile")) for x in rates)
    return list(dict.fromkeys([*measures, "distance"])) if is_by_distance else measures


def _require_positions(
    places: Sequence[Row], found: Statements, cards: Sequence[Card], where: str
) -> None:
    labels = [label for card in cards for label in card.table.labels]
    labels += (each[0].label for lanes in found.lists for each in lanes.fields.values())
    rates = [(label, unit) for label in labels if (unit := rate_unit(label, "time"))]
    if rates and all(row.cells.keys().isdisjoint((*GLOBE, *PLANE)) for row in places):
        raise InputError(
            f"{where}: {rates[0][0]!r} is for each {rates[0][1]}, but there are no distances; give "
            "the lanes a column called distance, or the places their latitude and longitude"
        )


def _from_supply_to_demand(
    lanes: LocatedTable, places: Sequence[Row], notes: Notes
) -> LocatedTable:
    """A square grid has every pair of places, though goods would not go back to a plant."""
    supplies, demands = ({x.cells["place"] for x in places if y in x.cells} for y in AMOUNTS)
    if not supplies.isdisjoint(demands):
        return lanes
    routes = enumerate(zip(*map(lanes.names, ENDS), strict=True))
    kept = [at for at, (start, end) in routes if start not in demands and end not in supplies]
    notes.guess(
        lanes.title,
        "the grid has every pair of places, and those that reach a supply or leave a demand were "
        "not taken as lanes",
    )
    return lanes.taken(kept)


def _check_own_values(
    model: Model, lanes: LocatedTable, tables: PlannerTables, notes: Notes
) -> None:
    """A lane's own cost may have been worked out from the card, and must not count twice."""
    if tables.is_stated:
        return
    own = without_rates(model).lanes.values
    for name in (name for name in own if name in lanes.columns and name != "distance"):
        whole, stated = model.lanes.values[name].rough, own[name].rough
        where = tables.cards[0].table.where()
        if stated.any() and np.allclose(whole, 2 * stated, rtol=0.02):
            raise InputError(f"{where}: the {name} of each lane is already what this card gives")
        if ((stated != 0) & (whole != stated)).any():
            notes.guess(where, f"the {name} by this rate card was added to each lane's own {name}")
