"""A Solver model as a problem, where the two have the same optimum."""

from collections import Counter
from dataclasses import replace

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.linear import Cell, FormulaError
from motp_graph.files.sheets.cells.references import cells_of
from motp_graph.files.sheets.cells.sheet import Sheet, address
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.solver.balance import (
    Amounts,
    Stated,
    amounts_of,
    keep_whole,
    throughputs_of,
)
from motp_graph.files.sheets.solver.cautions import note_cautions
from motp_graph.files.sheets.solver.choices.design import (
    Design,
    assign_switches,
    design_of,
    rules_of,
    turn_for_choices,
    with_choice,
)
from motp_graph.files.sheets.solver.direction import orient
from motp_graph.files.sheets.solver.naming import Named, place_names
from motp_graph.files.sheets.solver.network import Sum
from motp_graph.files.sheets.solver.program import read_program, setting
from motp_graph.files.sheets.solver.saved_values import check_saved_values, standing_plan
from motp_graph.files.sheets.solver.units import captions_of
from motp_graph.files.sheets.solver.used_cells import note_used_cells
from motp_graph.intake.design_rules import with_rules
from motp_graph.intake.edges import Edge, lanes_from_edges
from motp_graph.intake.wording.captions import wording_of
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import NO_MODE, Name
from motp_graph.model.tables.places import Place

_NOISE = 10**4  # Solver leaves its amounts a little off; a plan is compared to this many parts


def has_model(sheet: Sheet) -> bool:
    """Whether Solver's names are there, and still lead to cells."""
    return sheet.has_unread_model or (_has_names(sheet) and not flaw_of_model(sheet))


def flaw_of_model(sheet: Sheet) -> str:
    """Say why the names that Solver has left on a sheet make no model, if they make none."""
    if not _has_names(sheet):
        return ""
    if setting(sheet, "num") == "0" or not setting(sheet, "lhs1"):
        return "it has no constraints"
    for name, part in [("adj", "changing cells"), ("opt", "objective"), ("lhs1", "constraints")]:
        if not _cells(sheet, name):
            return f"it has lost its {part}"
    owner, spot = _cells(sheet, "opt")[0]
    return "" if spot in owner.formulas else f"its objective {address(spot)} has no formula"


def _has_names(sheet: Sheet) -> bool:
    """Names of the whole workbook show on every sheet, but the model is where its cells are."""
    changing, cells = setting(sheet, "adj"), _cells(sheet, "adj")
    home = cells[0][0] if cells else sheet
    return bool(changing) and (home is sheet or setting(home, "adj") != changing)


def _cells(sheet: Sheet, name: str) -> list[Cell]:
    try:
        return cells_of(setting(sheet, name), sheet)
    except FormulaError:
        return []


def is_no_network(sheet: Sheet) -> bool:
    """Whether its model is plainly of another kind, such as a product mix or a blend.

    In a network, even one with further constraints, most changing cells are in two plain sums.
    """
    if sheet.has_unread_model:
        return False
    try:
        program = read_program(sheet)
    except InputError:
        return False
    sums = [each.factors for each in program.constraints if len(each.factors) > 1]
    plain = [factors for factors in sums if len(set(map(abs, factors.values()))) == 1]
    counts = Counter(cell for factors in plain for cell in factors)
    in_two = sum(count > 1 for count in counts.values())
    return len(plain) < len(sums) and 2 * in_two < len(program.changing) - len(program.binary)


def is_report(sheet: Sheet) -> bool:
    """Whether it is one of the reports that Solver adds."""
    return bool(sheet.book) and any(
        sheet.text(0, at).startswith("Microsoft Excel ") for at in (0, 1)
    )


def solver_problem(
    sheet: Sheet, options: Options, notes: SheetNotes
) -> tuple[Model, PlanData | None]:
    if sheet.has_unread_model:
        raise InputError(
            f"{sheet.where}: it has a Solver model, whose formulas can be read only from an xlsx "
            "workbook; save the file as .xlsx"
        )
    whole = read_program(sheet)
    check_saved_values(whole)
    design = design_of(whole)
    program, network = design.program, design.network
    keep_whole(network, program, notes)
    orient(network, place_names(network.nodes, program), sheet.where, notes)
    turn_for_choices(design, notes)
    assign_switches(design)
    amounts = amounts_of(network, program)
    throughputs = throughputs_of(network, program, amounts)

    nodes = sorted(network.nodes, key=lambda node: (-node.direction, node.constraints[0].left[1]))
    names = place_names(nodes, program)
    has_hubs = any(
        node.signs and (not node.direction or node.direction * amounts[node].sent < 0)
        for node in nodes
    )
    transship = options.transship or has_hubs
    places = _places(nodes, amounts, throughputs, names, transship)
    objective = (*options.named, "profit" if program.is_maximised else "cost")[0]
    switches = map(design.of_places.get, nodes)
    places = [with_choice(*pair, objective) for pair in zip(places, switches, strict=True)]
    edges = _edges(design, nodes, objective)
    if not edges:
        raise InputError(f"{sheet.where}: Solver's model has no lanes")
    fixed = f"fixed {objective}"
    lanes = lanes_from_edges(list(edges.values()), {objective: objective}, terms={fixed: fixed})
    maximised = options.maximise
    if maximised is None:
        maximised = (objective,) if program.is_maximised else ()
    units, titles = wording_of(captions_of(program, nodes, objective, notes), [objective], notes)
    model = Model(
        tuple(places),
        lanes,
        (objective,),
        maximised=maximised,
        transship=transship,
        units=units,
        titles=titles,
    )
    model = _with_rules(model, design, nodes)
    note_cautions(program, network, edges, notes)
    own_names = [cell for _, cell in names.values() if cell]
    note_used_cells(whole, [each.cell for each in design.switches], own_names, notes)
    standing = standing_plan(whole)
    amounts_sent = [standing[cell] * design.demands.get(cell, 1) for cell in edges]
    opened = [
        place.name
        for node, place in zip(nodes, places, strict=True)
        if node in design.of_places and round(standing[design.of_places[node].cell])
    ]
    return model, _plan(model, amounts_sent, opened)


def _with_rules(model: Model, design: Design, nodes: list[Sum]) -> Model:
    if not design.program.has_choices:
        return model
    places = dict(zip(nodes, model.places, strict=True))
    is_met = {node: model.balance.rule(place) == "=" for node, place in places.items()}
    rules = rules_of(design, places, is_met)
    with located(design.program.sheet.where):
        _ = model.choices  # which refuses a switch that gains
        return with_rules(model, rules)


def _places(
    nodes: list[Sum],
    amounts: dict[Sum, Stated],
    throughputs: Amounts,
    names: dict[Sum, Named],
    transship: bool,
) -> list[Place]:
    counts = Counter(name for name, _ in names.values())
    places = []
    for node in nodes:
        (role, sent, rule, minimum), name = amounts[node], names[node][0]
        if not transship:
            role = "destination" if node.direction < 0 or sent < 0 else "origin"
        elif counts[name] > 1:
            name = f"{name} ({address(node.constraints[0].left[1])})"
        place = Place(name, role, max(sent, -sent), rule=rule, minimum=minimum)
        places.append(replace(place, throughput=throughputs.get(node)))
    return places


def _edges(design: Design, nodes: list[Sum], objective: str) -> dict[Cell, Edge]:
    program, network = design.program, design.network
    index = {node: at for at, node in enumerate(nodes)}
    routes = {}
    for cell in (each for each in program.changing if each in network.ends):
        bound = network.bound(cell)
        if (bound.low or 0) < 0:
            raise program.refusal(bound.quote, "an amount cannot be negative")
        if bound.high != 0 or bound.low:
            tail, head = sorted(network.ends[cell], key=lambda node: -node.signs[cell])
            routes[cell] = index[tail], index[head]
    counts = Counter(routes.values())
    edges = {}
    for cell, route in routes.items():
        bound, name = network.bound(cell), f"cell {address(cell[1])}"
        data = {"minimum": bound.low or 0, "capacity": bound.high}
        data[objective] = program.objective.factors.get(cell, 0)
        if cell in design.of_lanes:
            data[f"fixed {objective}"] = design.of_lanes[cell].charge
        mode = name if counts[route] > 1 else NO_MODE
        edges[cell] = Edge(f"{cell[0].where}, {name}", *route, mode, data)
    return edges


def _plan(model: Model, standing: list[Exact], opened: list[Name]) -> PlanData | None:
    amounts = {row: max(0, ratio(round(x * _NOISE), _NOISE)) for row, x in enumerate(standing)}
    return PlanData(model, amounts, also_open=tuple(opened)) if any(amounts.values()) else None
