"""The mixed-integer program in the user's own units and in exact numbers, for other solvers."""

import math
from collections.abc import Iterator

from motp_graph.formulation.formulate import formulate, formulate_relaxed
from motp_graph.formulation.linear_program import (
    Constraint,
    LinearProgram,
    Terms,
    Variable,
    linear_program,
    word,
)
from motp_graph.formulation.mixed.formulate import MixedFormulation
from motp_graph.model.design.choices import Choice
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.model import Model
from motp_graph.model.weights import Weights, weighted

_PREFIXES = {"place": "open", "lane": "use", "source": "serve", "loads": "loads"}
_LARGEST_EXACT = 2**53  # of whole numbers in a float


def program_of(model: Model, weights: Weights) -> LinearProgram:
    """The flows are those of the relaxed network. Each open choice adds a whole-number variable."""
    if not model.needs_design:
        return linear_program(formulate(model), weights)
    variables, constraints = linear_program(formulate_relaxed(model), weights)
    mixed, first = MixedFormulation(model), max(variables) + 1
    for at, choice in enumerate(mixed.choices):
        charges = model.scores(choice.charges.get(name, 0) for name in model.objectives)
        most = mixed.most_counts[at]
        variables[first + at] = Variable(
            _name(at, choice), weighted(weights, charges), choice.least, most, is_whole=True
        )
    limits = constraints[len(constraints) - len(model.limits) :]  # they come last
    for row, measure in zip(limits, model.limits, strict=True):
        own = ((first + at, x.charges.get(measure, 0)) for at, x in enumerate(mixed.choices))
        row.terms.extend(term for term in own if term[1])
    return LinearProgram(variables, [*constraints, *_links(mixed, first), *_rules(mixed, first)])


def _name(at: int, choice: Choice) -> str:
    names = choice.name if isinstance(choice.name, tuple) else (choice.name,)
    return word(f"{_PREFIXES[choice.kind]}{at}", *names)


def _links(mixed: MixedFormulation, first: int) -> Iterator[Constraint]:
    number = 0
    for links in mixed.links:
        rows: list[Terms] = [[] for _ in links.sizes]
        for leg, row in zip(links.legs.tolist(), links.rows.tolist(), strict=True):
            rows[row].append((leg, 1))
        for terms, at, size in zip(rows, links.choices.tolist(), links.sizes.tolist(), strict=True):
            choice = mixed.choices[at]
            terms.append((first + at, -_exact_size(size, choice, mixed.network.scale)))
            yield Constraint(word(f"link{number}", _name(at, choice)), terms, "<=", 0)
            number += 1


def _exact_size(size: float, choice: Choice, scale: int) -> Exact:
    """A load is a true bound. Any other size only has to be large enough, so it is rounded up."""
    units = math.ceil(size if size < _LARGEST_EXACT else size * (1 + 1e-9))
    most = ratio(units, scale)
    return most if choice.load is None else min(most, choice.load)


def _rules(mixed: MixedFormulation, first: int) -> Iterator[Constraint]:
    """These rows have only whole numbers."""
    number = 0
    for block in mixed.rule_rows:
        rows: list[Terms] = [[] for _ in block.most]
        entries = (each.tolist() for each in (block.rows, block.variables, block.factors))
        for row, variable, factor in zip(*entries, strict=True):
            rows[row].append((first + variable - mixed.arc_count, int(factor)))
        for terms, least, most in zip(rows, block.least.tolist(), block.most.tolist(), strict=True):
            if least > 0:
                yield Constraint(f"least{number}", terms, ">=", int(least))
            if most < math.inf:
                yield Constraint(f"most{number}", terms, "<=", int(most))
            number += 1
