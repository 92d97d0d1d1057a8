"""Bases as tables for people: a tableau where there is one, and otherwise a list of cells."""

from collections.abc import Sequence
from typing import NamedTuple

from motp_graph.analysis.bases.basis import BasisData
from motp_graph.analysis.bases.basis_graph import bases_in
from motp_graph.analysis.bases.tableau import Cell, is_tabular
from motp_graph.analysis.lessons.step import Step
from motp_graph.faces.face import inside
from motp_graph.model.language.words import counted
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.names import NO_MODE, Graph, Name, lane_label
from motp_graph.present.style import Style
from motp_graph.present.text.document import Document, Table, Text, joined
from motp_graph.present.text.notation import (
    Convention,
    is_textbook,
    number_text,
    potentials,
    row_flags,
)
from motp_graph.present.text.plan_tables import plan_document

_MOST_BASES, _MOST_CELLS = 24, 12
_CUT_SHORT = " The limit cut the search short."


class Entry(NamedTuple):
    """What a tableau shows in one cell."""

    cell: Cell
    value: Text
    reduced: Text
    loss: Exact  # its reduced cost, signed so that less is better
    amount: Exact | None  # None outside the tree
    sign: int  # on the step's cycle, or 0
    minimum: Exact

    @property
    def minimum_text(self) -> Text:
        return (" (min ", self.minimum, ")") if self.minimum else ""

    @property
    def mode(self) -> Name:
        return self.cell[-1] if len(self.cell) == 3 else NO_MODE


def entries(step: Step) -> dict[int, Entry]:
    basis, signs = inside(step.basis), dict(step.cycle)
    tableau = basis.tableau
    cells = {arc: tableau.cell(arc) for arc in tableau.arcs.ids.tolist()}
    reduced, flows = basis.reduced_costs, basis.flows
    return {
        arc: Entry(
            cell,
            number_text(basis, tableau.shown(arc)),
            number_text(basis, reduced[cell]),
            basis.model.sense * reduced[cell],
            flows.get(cell),
            signs.get(cell, 0),
            tableau.minimum(arc),
        )
        for arc, cell in cells.items()
    }


def grid(step: Step) -> tuple[list[int], list[int], dict[tuple[int, int], list[Entry]]]:
    """The nodes of the rows and of the columns, and what each route shows.

    Of a route's lanes, those in the tree or on the cycle are shown, or else the best.
    """
    basis = inside(step.basis)
    network, is_rows = basis.network, row_flags(basis)
    routes: dict[tuple[int, int], list[Entry]] = {}
    for arc, entry in entries(step).items():
        routes.setdefault(network.ends(arc), []).append(entry)
    shown = {
        ends: [each for each in lanes if each.amount is not None or each.sign or each.minimum]
        or [min(lanes, key=lambda each: each.loss)]
        for ends, lanes in routes.items()
    }
    rows = [node for node, is_row in enumerate(is_rows) if is_row]
    return rows, [node for node, is_row in enumerate(is_rows) if not is_row], shown


def node_amounts(basis: BasisData) -> list[Exact]:
    model = basis.model
    return [*(place.amount for place in model.places), model.balance.unused + model.balance.unmet]


def step_tables(step: Step, convention: Convention) -> Document:
    basis = inside(step.basis)
    names = [str(name) for name in basis.formulation.names]
    letters, values = zip(*potentials(basis, convention), strict=True)
    down, across = ("u", "v") if is_textbook(basis, convention) else ("potential",) * 2
    if not is_tabular(basis.model):
        pairs = zip(names, letters, values, strict=True)
        each = joined(
            (name, " " if letter == "π" else f" {letter} = ", x) for name, letter, x in pairs
        )
        return [cell_list(step), ("Potentials: ", each, ".")]
    rows, columns, shown = grid(step)
    amounts = node_amounts(basis)
    body: list[list[Text]] = [
        [
            names[row],
            *(joined(map(_entry, shown.get((row, column), []))) or "closed" for column in columns),
            amounts[row],
            values[row],
        ]
        for row in rows
    ]
    body.append(["demand", *(amounts[column] for column in columns), "", ""])
    body.append([across, *(values[column] for column in columns), "", ""])
    return [Table(["", *(names[column] for column in columns), "supply", down], body)]


def cell_list(step: Step) -> Table:
    full = inside(step.basis).full

    def amount(entry: Entry) -> Text:
        if entry.amount is not None:
            return ("[", entry.amount, "]")
        return ("full ", full[entry.cell]) if entry.cell in full else entry.minimum_text

    rows: list[list[Text]] = [
        [lane_label(entry.cell), entry.value, amount(entry), entry.reduced, _sign(entry).strip()]
        for entry in entries(step).values()
    ]
    return Table(["lane", "value", "amount", "reduced cost", "cycle"], rows)


def _entry(entry: Entry) -> Text:
    shown: Text = entry.reduced if entry.amount is None else ("[", entry.amount, "]")
    mode = "" if entry.mode == NO_MODE else f"{entry.mode} "
    return (mode, entry.value, ": ", shown, entry.minimum_text, _sign(entry))


def _sign(entry: Entry) -> str:
    return {1: " (+)", -1: " (-)", 0: ""}[entry.sign]


def point_phrase(plan: PlanData, style: Style) -> str:
    totals = [style.number(total) for total in plan.point]
    between = "; " if any("," in total for total in totals) else ", "
    return totals[0] if len(totals) == 1 else f"({between.join(totals)})"


def short_cell(cell: Cell) -> str:
    route = f"{cell[0]}>{cell[1]}"
    return " ".join([route, *(str(name) for name in cell[2:] if name != NO_MODE)])


def bases_document(graph: Graph, style: Style) -> Document:
    bases = bases_in(graph)
    first, count = bases[0], len(bases)
    is_multiobjective = len(first.weights) > 1
    at = f" at {style.weights(first.model, first.weights)}" if is_multiobjective else ""
    summary = (
        f"{counted(count, 'optimal basis', 'optimal bases')}{at}, joined by "
        f"{counted(graph.number_of_edges(), 'pivot')}, "
        f"with {counted(graph.graph['plans'], 'distinct plan')}."
    )
    if not graph.graph["complete"]:
        summary += _CUT_SHORT
    shown = style.rows(count, _MOST_BASES)
    document: Document = [summary, _bases_table(graph, bases[:shown], style)]
    document.append(
        "A * marks the limit-cost and the limit-time point of all the optimal plans."
        if is_multiobjective
        else f"Each has {first.model.objectives[0]} {style.number(first.value)}."
    )
    pivots = _pivot_rows(graph, shown, style)
    if pivots:
        document.append(Table(["pivot", "entering", "leaving"], pivots, left=3))
    if shown < count or len(pivots) < graph.number_of_edges():
        document.append(style.summary(f"{shown} bases and {len(pivots)} pivots"))
    return document


def _bases_table(graph: Graph, bases: list[BasisData], style: Style) -> Table:
    header = ["basis", "plan", "tree, with amounts"]
    rows = [
        [str(number), str(graph.nodes[number]["plan"]), _tree_phrase(basis, style)]
        for number, basis in enumerate(bases)
    ]
    if len(bases[0].weights) > 1:
        header += ["limit-cost ", "limit-time "]
        for number, basis in enumerate(bases):
            for end, plan in (("limit_cost", basis.limit_cost), ("limit_time", basis.limit_time)):
                star = "*" if graph.graph[end] == number else " "
                rows[number].append(point_phrase(plan, style) + star)
    return Table(header, rows, left=3)


def _tree_phrase(basis: BasisData, style: Style) -> str:
    cells = [f"{short_cell(cell)} {style.number(x)}" for cell, x in basis.flows.items()]
    cells += [f"{short_cell(cell)} full" for cell in basis.full]
    cells += [f"{short_cell(cell)} min {style.number(x)}" for cell, x in basis.at_minimum.items()]
    kept = style.rows(len(cells), _MOST_CELLS)
    phrase = ", ".join(cells[:kept])
    return f"{phrase} and {len(cells) - kept} more" if kept < len(cells) else phrase


def _pivot_rows(graph: Graph, shown: int, style: Style) -> list[list[str]]:
    """List the pivots between the first `shown` bases."""
    edges = sorted((min(ends), max(ends)) for ends in graph.edges if max(ends) < shown)
    return [
        [
            f"{low} to {high}",
            *(short_cell(graph.edges[low, high][end]) for end in ("entering", "leaving")),
        ]
        for low, high in edges[: style.rows(len(edges), _MOST_BASES)]
    ]


def plans_document(plans: Sequence[PlanData], complete: bool, style: Style) -> Document:
    cut_short = "" if complete else _CUT_SHORT
    document: Document = [f"{counted(len(plans), 'distinct optimal plan')}.{cut_short}"]
    if len(plans[0].model.mode_names) > 1 and plans[0].model.legs.capacity is None:
        document.append(
            "Plans that differ only in tied modes count as one, on the cheapest of them."
        )
    shown = style.rows(len(plans), _MOST_CELLS)
    for number, plan in enumerate(plans[:shown]):
        document += plan_document(plan, f"Plan {number}", style)
    if shown < len(plans):
        document.append(style.summary(f"the first {shown}"))
    return document
