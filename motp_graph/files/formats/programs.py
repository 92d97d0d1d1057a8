"""A problem at one weight, written out for other solvers: as LP, MPS or DIMACS."""

from fractions import Fraction
from itertools import groupby

from motp_graph.files.formats.dimacs import SCALES
from motp_graph.formulation.formulate import formulate
from motp_graph.formulation.formulation import Formulation
from motp_graph.formulation.linear_program import (
    LinearProgram,
    Terms,
    arc_variables,
    node_balances,
    weighted_constant,
)
from motp_graph.formulation.mixed.written_out import program_of
from motp_graph.formulation.side_bounds import side_phrase
from motp_graph.model.column import amounts_denominator
from motp_graph.model.errors import InputError, warn
from motp_graph.model.language.phrases import choices_phrase
from motp_graph.model.numbers import Exact, lossless
from motp_graph.model.tables.model import Model
from motp_graph.model.weights import Weights

_TERMS_A_LINE = 6
_SMALLEST_SAFE, _LARGEST_SAFE = Fraction(1, 10**6), 10**12
_MPS_ROWS = {"=": "E", "<=": "L", ">=": "G"}


def lp_text(model: Model, weights: Weights) -> str:
    """In CPLEX's LP format."""
    variables, constraints = _program(model, weights)
    sense = model.sense

    def expression(terms: Terms) -> str:
        parts = [
            f"{'-' if factor < 0 else '+'} {_decimal(max(factor, -factor))} {variables[arc].name}"
            for arc, factor in terms or [(min(variables), 0)]
        ]
        starts = range(0, len(parts), _TERMS_A_LINE)
        return "\n   ".join(" ".join(parts[at : at + _TERMS_A_LINE]) for at in starts)

    objective = [(arc, sense * variable.score) for arc, variable in variables.items()]
    lines = ["Maximize" if sense < 0 else "Minimize", f" total: {expression(objective)}"]
    lines.append("Subject To")
    for name, terms, relation, bound in constraints:
        lines.append(f" {name}: {expression(terms)} {relation} {_decimal(bound)}")
    lines.append("Bounds")
    for name, _, least, most, _ in variables.values():
        if most is not None:
            lines.append(f" {_decimal(least)} <= {name} <= {_decimal(most)}")
        elif least:
            lines.append(f" {name} >= {_decimal(least)}")
    whole = [variable for variable in variables.values() if variable.is_whole]
    binary = [f" {x.name}" for x in whole if (x.least, x.most) == (0, 1)]
    general = [f" {x.name}" for x in whole if (x.least, x.most) != (0, 1)]
    for section, names in (("Binaries", binary), ("Generals", general)):
        if names:
            lines += [section, *names]
    return "\n".join([*lines, "End\n"])


def mps_text(model: Model, weights: Weights) -> str:
    """In free MPS. It always minimises: CBC ignores OBJSENSE, and GLPK refuses it."""
    variables, constraints = _program(model, weights)
    entries = {arc: [("total", variable.score)] for arc, variable in variables.items()}
    for row in constraints:
        for arc, factor in row.terms:
            entries[arc].append((row.name, factor))

    lines = []
    if model.sense < 0:
        lines.append("* The objective is negated: the maximum is minus the minimum of this file.")
        warn(
            f"MPS only minimises, so the {model.objectives[0]} is negated: change the "
            "sign of the solver's total, or save an .lp file"
        )
    lines += [
        "NAME motp FREE",  # without FREE, CBC reads some lines by the columns of fixed MPS
        "ROWS",
        " N total",
        *(f" {_MPS_ROWS[row.relation]} {row.name}" for row in constraints),
    ]
    lines.append("COLUMNS")
    for is_whole, group in groupby(variables, lambda arc: variables[arc].is_whole):
        own = [f" {variables[x].name} {row} {_decimal(y)}" for x in group for row, y in entries[x]]
        lines += [" start 'MARKER' 'INTORG'", *own, " end 'MARKER' 'INTEND'"] if is_whole else own
    lines += ["RHS", *(f" amounts {row.name} {_decimal(row.bound)}" for row in constraints)]
    lines.append("BOUNDS")
    for name, _, least, most, _ in variables.values():
        if least:
            lines.append(f" LO bounds {name} {_decimal(least)}")
        if most is not None:
            lines.append(f" UP bounds {name} {_decimal(most)}")
    return "\n".join([*lines, "ENDATA\n"])


def _program(model: Model, weights: Weights) -> LinearProgram:
    """The program, with a warning if it has a number that solvers in floats may not honour."""
    variables, constraints = program = program_of(model, weights)
    numbers = {x for variable in variables.values() for x in (variable.score, variable.least)}
    # A huge upper bound does no harm, as a solver takes it for none.
    uppers = {variable.most or 0 for variable in variables.values()}
    for row in constraints:
        numbers.update(factor for _, factor in row.terms)
        (uppers if row.relation == "<=" and row.bound > 0 else numbers).add(row.bound)
    sizes = {max(x, -x) for x in numbers} | {x for x in uppers if x < _LARGEST_SAFE}
    if unsafe := [size for size in sizes if size and not _SMALLEST_SAFE <= size <= _LARGEST_SAFE]:
        kind = "above 1e12" if max(unsafe) > _LARGEST_SAFE else "below 1e-6"
        warn(
            f"some numbers are {kind} in size, so a solver that rounds may miss the optimum; "
            "choose units that bring them nearer to 1"
        )
    return program


def _decimal(value: Exact) -> str:
    text = lossless(value)
    return text if "/" not in text and len(text) < 25 else repr(float(value))


def dimacs_text(model: Model, weights: Weights) -> str:
    """DIMACS has only integers, balanced totals and finite capacities, and always minimises."""
    if model.needs_design:
        raise InputError(
            f"DIMACS holds only one network, and cannot state {choices_phrase(model)}; use .lp or "
            ".mps"
        )
    formulation = formulate(model)
    network = formulation.network
    if len(network.side_rows):
        raise InputError(f"DIMACS cannot state {side_phrase(model)}; use .lp or .mps")
    arcs, nets = arc_variables(formulation, weights), node_balances(formulation)
    bounds = [bound or 0 for arc in arcs for bound in (arc.least, arc.most)]
    ample = sum(max(net, 0) for net in nets) + sum(bounds)
    unit, price = amounts_denominator([*nets, *bounds]), amounts_denominator(x.score for x in arcs)

    lines = [f"c node {node} {about}" for node, about in enumerate(_nodes(formulation), 1)]
    if unit * price > 1:
        lines.append(SCALES.format(unit, price))
        warn(f"DIMACS holds only integers, so its totals are {unit * price} times the true ones")
    if constant := weighted_constant(formulation, weights):
        warn(f"DIMACS holds no constant, so add {lossless(constant)} to its true total")
    if model.sense < 0:
        warn(f"DIMACS only minimises, so its costs are the {model.objectives[0]} negated")
    lines.append(f"p min {len(nets)} {len(arcs)}")
    lines += (f"n {node} {net * unit}" for node, net in enumerate(nets, 1) if net)
    for arc, (_, score, least, most, _) in enumerate(arcs):
        (tail, head), capacity = network.ends(arc), ample if most is None else most
        lines.append(f"a {tail + 1} {head + 1} {least * unit} {capacity * unit} {score * price}")
    return "\n".join([*lines, ""])


def _nodes(formulation: Formulation) -> list[str]:
    """What each node is."""
    places = formulation.model.places
    inlets = [f"is where goods arrive at {places[row].label!a}" for row in formulation.split_places]
    dummy_count = formulation.network.node_count - len(places) - len(inlets)
    dummies = ["takes up the difference of the totals"] * dummy_count
    return [*(f"is {place.label!a}" for place in places), *dummies, *inlets]
