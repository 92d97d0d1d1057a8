"""The one problem that some statements make, and any plan that stands among them."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from itertools import combinations

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.joining.direction import check_direction
from motp_graph.files.sheets.joining.grids import GridContents, grid_contents
from motp_graph.files.sheets.joining.lanes.costs import (
    find_production_costs,
    is_function_of,
    one_of,
    possible_values,
    set_aside_false_grids,
    settle_values,
    why_no_value,
)
from motp_graph.files.sheets.joining.lanes.fixed import (
    fixed_contents,
    take_fixed_columns,
    take_fixed_grids,
)
from motp_graph.files.sheets.joining.lanes.merging import merged_lanes
from motp_graph.files.sheets.joining.lanes.values import LaneValues
from motp_graph.files.sheets.joining.line_meaning import amount_kind
from motp_graph.files.sheets.joining.orientation import orient_and_name
from motp_graph.files.sheets.joining.places.amounts import check_corner, take_amounts
from motp_graph.files.sheets.joining.places.hubs import find_throughputs, plain_hubs
from motp_graph.files.sheets.joining.places.labels import kind_facts, open_facts, rule_facts
from motp_graph.files.sheets.joining.places.place_amounts import PlaceAmounts
from motp_graph.files.sheets.joining.places.planning import (
    fleets_of,
    has_products,
    remove_fleets,
    term_facts,
)
from motp_graph.files.sheets.joining.places.sites import add_positions, sites_of
from motp_graph.files.sheets.joining.plans.plan_grids import remove_plans_and_copies
from motp_graph.files.sheets.joining.plans.results import set_aside_results
from motp_graph.files.sheets.joining.plans.shipments import grid_shipments, list_shipments, plan_of
from motp_graph.files.sheets.joining.remarks import (
    drop_lists_of_orders,
    note_remarks,
    refuse_narrow_fleets,
    set_aside_flags,
)
from motp_graph.files.sheets.layouts.statements import Grid, Labels, LaneList, Line, Statements
from motp_graph.files.sheets.meaning.currencies import check_currencies
from motp_graph.files.sheets.meaning.names import Names
from motp_graph.files.sheets.meaning.titles import mode_word
from motp_graph.files.sheets.meaning.units import check_units_agree
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.intake.facts import Fact, places_from
from motp_graph.intake.finishing import directed
from motp_graph.intake.wording.captions import Wording, wording_of
from motp_graph.intake.wording.measures import Measures, choose_measures
from motp_graph.intake.wording.vocabulary import AMOUNTS, BOUNDS, MEASURES, mentions, words
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.language.messages import Message, Option, Piece
from motp_graph.model.language.words import listed
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import Mode, with_fleets
from motp_graph.model.tables.names import NO_MODE
from motp_graph.model.tables.places import check_place_count


def joined_problem(
    found: Statements, options: Options, notes: SheetNotes, where: str
) -> tuple[Model, PlanData | None]:
    drop_lists_of_orders(found)
    set_aside_flags(found)
    set_aside_results(found, options, notes)
    fleets = remove_fleets(found)
    orient_and_name(found, notes)
    for lanes in found.lists:
        take_fixed_columns(lanes, found, options, notes)
    take_fixed_grids(found, options, notes)
    set_aside_false_grids(found, notes)
    plans = remove_plans_and_copies(found, options, notes)
    _drop_copies(found, notes)
    if not options.assignment:
        check_direction(found)
    contents = grid_contents(found.grids, options, notes)
    offered = {name for each in contents for name in each.names}
    contents += fixed_contents(found, contents)
    for lanes in found.lists:
        settle_values(lanes, found, options, notes)
        offered |= lanes.fields.keys() & {*MEASURES, *options.named}
    if not found.grids and not found.lists:
        raise InputError(
            f"{where}: there are no lanes; they need columns for origin, destination and cost, or "
            "a grid of costs, which ",
            Option("ranges"),
            " can point at. Or a rate card with a cost per km can make them from coordinates",
        )
    declared = [kind.split()[-1] for kind, _ in options.ranges if kind.split()[-1] in offered]
    extra = [name for name in dict.fromkeys(declared) if name not in (*MEASURES, *BOUNDS)]
    measures = choose_measures(
        offered, options.objectives, [*options.also, *extra], options.maximise
    )
    for name in measures.needed:
        if name not in offered:
            raise _not_offered(name, found.lists, offered, where)

    for lanes in found.lists:
        _find_repeated_amounts(lanes, found, notes)
        find_production_costs(lanes, found)
    forget = notes.checkpoint()
    amounts = _read_figures(found, contents, measures, options, notes, where)
    if not options.transship and (hubs := plain_hubs(amounts)):
        forget()
        notes.guess(
            "",
            f"lanes both enter and leave {listed(hubs, most=4)}, so goods may pass through "
            "places; ",
            Option("transship", True),
            " confirms this",
        )
        with_hubs = replace(options, transship=True)
        amounts = _read_figures(found, contents, measures, with_hubs, notes, where)
    values = amounts.lanes
    for grid in found.grids:
        check_corner(grid, notes)
    merged = merged_lanes(values, where)
    amounts.require(where, allows_dead_ends=options.transship)
    amounts.note_empty_rows()
    sites, facts = sites_of(amounts)
    geographic = add_positions(sites, found.lines, values)
    products = _products_with_amounts(values, facts)
    with located(where):
        check_leg_count(merged, len(products))
        check_place_count(len(sites), len(products))
    facts += term_facts(amounts, list(merged.values))
    facts += [*kind_facts(amounts), *rule_facts(amounts)]
    has_plan = bool(plans) or any("amount" in lanes.fields for lanes in found.lists)
    facts += open_facts(amounts, any(x.column.startswith("fixed ") for x in facts), has_plan)
    places = places_from(sites, products, facts, amounts.transship, notes=notes)
    check_currencies(values.currencies, notes)
    refuse_narrow_fleets(fleets, values)
    by_mode = fleets_of(fleets, values)
    with located(where):
        model = Model(
            places,
            merged,
            measures.objectives,
            modes=with_fleets(by_mode, [Mode(name) for name in merged.mode_names]),
            transship=amounts.transship,
            geographic=geographic,
        )
    model = directed(model, options.maximise, notes)
    wording = wording_of(values.captions, model.measures, notes)
    labels = {x.measure: x.label for x in values.labels if x.measure in model.measures}
    model = with_wording(model, wording, values.peers, labels)
    if not options.sheets:
        _refuse_several(found)
    plan = own_plan(model, plans, found.lists, options, notes)
    note_remarks(found, amounts)
    return model, plan


def with_wording(
    model: Model, wording: Wording, sheets: Iterable[Sheet], labels: Mapping[str, str]
) -> Model:
    """Add the units that were saved with a workbook, unless a header has changed since then."""
    for sheet in sheets:
        if sheet.properties:
            wording = wording.with_saved(Wording.among(sheet.properties), labels)
    return replace(model, units=wording.units, titles=wording.titles)


def _read_figures(
    found: Statements,
    contents: list[GridContents],
    measures: Measures,
    options: Options,
    notes: SheetNotes,
    where: str,
) -> PlaceAmounts:
    """Read the values of the lanes, and then the amounts of the places."""
    if options.assignment and has_products(found):
        raise InputError(f"{where}: an assignment has one of everything, and so no products")
    values = LaneValues(options, measures, notes, Names() if has_products(found) else None)
    for lanes, mode in zip(found.lists, default_modes(found.lists), strict=True):
        values.add_list(lanes, mode)
    for content in contents:
        values.add_grid(content)
    check_units_agree(values.labels)
    amounts = PlaceAmounts(values, found.lines)
    if options.assignment:
        amounts.set_all_to_one(where)
        return amounts
    if options.transship:
        find_throughputs(amounts)
    take_amounts(amounts)
    return amounts


def _products_with_amounts(values: LaneValues, amounts: list[Fact]) -> list[str]:
    products = values.products.entries[1:] if values.products else []
    known = dict.fromkeys(fact.product for fact in amounts if fact.product)
    for name, where in products:
        if name not in known:
            raise InputError(
                f"{where}: no place has a supply or demand of it; {unknown('product', name, known)}"
            )
    return [entry.value for entry in products]


def _drop_copies(found: Statements, notes: SheetNotes) -> None:
    def content(lanes: LaneList) -> object:
        modes = next(filter(None, map(mode_word, lanes.titles)), "")
        return modes, {name: each[0].cells.texts() for name, each in lanes.fields.items()}

    sizes = [len(lanes.fields["origin"][0].cells) for lanes in found.lists]
    for at, lanes in reversed(list(enumerate(found.lists))):
        twins = (x for x, size in zip(found.lists[:at], sizes, strict=False) if size == sizes[at])
        if any(
            x.titles[3:] == lanes.titles[3:] != ("",) and content(x) == content(lanes)
            for x in twins
        ):
            found.lists.remove(lanes)


def _find_repeated_amounts(lanes: LaneList, found: Statements, notes: SheetNotes) -> None:
    """A capacity that is the same on all of an origin's lanes is its supply, if none is given."""
    if any(amount_kind(line) == "supply" for line in found.lines) or len(found.lists) > 1:
        return
    origins = lanes.fields["origin"][0].cells.unmerged()
    loose = [each for each in lanes.spare if mentions(each.label, "capacity")]
    has_others = any(
        line.names and line.names.keys & Labels(origins).keys and not line.may_repeat
        for line in found.lines
    )
    columns = lanes.fields.get("capacity", loose)
    if has_others or not columns:
        return
    column = columns[0]
    cells = column.cells.unmerged()
    if is_function_of(cells, origins):
        lanes.fields.pop("capacity", None)
        lanes.spare = [each for each in lanes.spare if each is not column]
        found.lines.append(
            Line(cells, Labels(origins), column.label, lanes, declared="supply", may_repeat=True)
        )
        notes.guess(lanes.where, f"took {column.label!r} as each origin's supply")


def _not_offered(name: str, lists: list[LaneList], offered: set[str], where: str) -> InputError:
    if not lists:
        return InputError(f"{where}: no tableau holds {name}; there is {listed(sorted(offered))}")
    fields = [*(x for each in lists[0].fields.values() for x in each), *lists[0].spare]
    fields.sort(key=lambda each: int(each.cells.columns[0]))
    labels = listed(dict.fromkeys(each.label for each in fields if each.label), most=12)
    hint: Piece
    if choices := possible_values(lists[0]):
        hint = Message("; name it with ", one_of(name, (each.label for each in choices)))
    else:
        hint = why_no_value(lists[0])
    for close in get_close_matches(name, offered, 1, 0.7):
        hint = f"; did you mean {close!r}?"
    for kind in lists[0].fields.keys() & offered:
        if words(name) == words(label := lists[0].fields[kind][0].label)[: len(words(name))]:
            hint = f"; {label!r} is the {kind}, so call it that"
    return InputError(f"{lists[0].where}: there is no {name} column among {labels}", hint)


def default_modes(lists: list[LaneList]) -> list[str]:
    """Lane tables named for their modes, such as road.csv and rail.csv, need no mode column."""
    modes = [next(filter(None, map(mode_word, each.titles)), NO_MODE) for each in lists]
    if len({"mode" in each.fields or mode for mode, each in zip(modes, lists, strict=True)}) < 2:
        return [NO_MODE] * len(lists)
    # Beside lanes that have a mode, the others need one too.
    names = (next(filter(None, each.titles), "other") for each in lists)
    return [mode or name for mode, name in zip(modes, names, strict=True)]


def _refuse_several(found: Statements) -> None:
    """Two sheets with grids and amounts of their own, and no place in common, are two problems."""
    with_amounts = {(line.cells.sheet, amount_kind(line)) for line in found.lines}
    names: dict[Sheet, set[str]] = {}
    for grid in found.grids:
        if (
            grid.down
            and grid.across
            and all((grid.cells.sheet, x) in with_amounts for x in AMOUNTS)
        ):
            names.setdefault(grid.cells.sheet, set()).update(grid.down.keys, grid.across.keys)
    for one, other in combinations(names, 2):
        if one.book and one.book is other.book and names[one].isdisjoint(names[other]):
            raise another_problem(other, one)


def another_problem(sheet: Sheet, first: Sheet) -> InputError:
    return InputError(f"{sheet.where}: it holds another problem than sheet {first.names[0]!r} does")


def own_plan(
    model: Model, grids: list[Grid], lists: list[LaneList], options: Options, notes: SheetNotes
) -> PlanData | None:
    """The amounts that stand in the sheet, if they can be read as a plan of this problem."""
    listed_plans = [each for each in lists if len(each.fields.get("amount", ())) == 1]
    with suppress(InputError):
        shipments = [x for grid in grids for x in grid_shipments(grid, options)]
        shipments += [x for lanes in listed_plans for x in list_shipments(lanes, options, True)]
        plan = plan_of(model, shipments)
        found = [(grid.titles[0] or grid.titles[1], grid.cells) for grid in grids]
        for label, cells in (*found, *(each.fields["amount"][0] for each in listed_plans)):
            notes.mark_plan(f"the plan {label!r}" if label else "a plan", cells)
        return plan if plan.amounts else None
    return None
