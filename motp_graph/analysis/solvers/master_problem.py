"""The small exact linear program that mixes known plans to meet limits on their totals.

    minimise, in turn   the excess over the limits, then each objective in `order`
    subject to          Σ share × total + slack − excess = limit,   for each limit
                        Σ share = 1

Its duals say at which weights to look for a better plan (Dantzig and Wolfe, 1960). Costs are
vectors, compared lexicographically, so one simplex method does all the stages at once.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.weights import only, weighted


class _Variable(NamedTuple):
    costs: tuple[Exact, ...]
    column: tuple[Exact, ...]
    plan: PlanData | None = None


class MasterProblem:
    """The restricted master problem. `limits` and `order` name objectives by their index.

    Without `sizes`, each broken limit has an excess variable of its own. With `sizes`, all the
    limits share one excess variable, and one unit of it relaxes each limit by that limit's size.
    """

    def __init__(
        self,
        limits: Mapping[int, Exact],
        order: Sequence[int],
        first: PlanData,
        sizes: Sequence[Exact] | None = None,
    ) -> None:
        self._limited, self._order = list(limits), order
        rows, free = len(limits) + 1, (0,) * len(order)
        units = [only(row, rows) for row in range(len(limits))]
        self._variables = [self._share(first), *(_Variable((0, *free), unit) for unit in units)]
        # Each row of the tableau is a row of the basis's inverse, then its variable's value.
        self._tableau = [
            [*(Fraction(index == row) for index in range(rows)), Fraction(value)]
            for row, value in enumerate([*limits.values(), 1])
        ]
        self._basis = [*range(1, rows), 0]
        self._pivot(0, rows - 1)
        broken = {row: -cells[-1] for row, cells in enumerate(self._tableau) if cells[-1] < 0}
        if not sizes:
            for row in broken:
                limit = limits[self._limited[row]]
                self._add_excess(Fraction(1, max(limit, -limit) or 1), units[row], row)
        elif broken:
            worst = max(broken, key=lambda row: broken[row] / sizes[row])
            self._add_excess(1, (*sizes, 0), worst)
        self._solve()

    def _add_excess(self, price: Exact, column: Sequence[Exact], row: int) -> None:
        costs = (price, *(0 for _ in self._order))
        self._variables.append(_Variable(costs, tuple(-each for each in column)))
        self._pivot(len(self._variables) - 1, row)

    def add_if_improving(self, plan: PlanData) -> bool:
        """Add a plan as a column if it improves the mix, and return whether it did."""
        variable = self._share(plan)
        if not _improves(variable, self._duals()):
            return False
        self._variables.append(variable)
        self._solve()
        return True

    def levels(self) -> list[list[Exact]]:
        """Return the weightings, in lexicographic order, by which to search for a better plan."""
        levels = []
        for stage, duals in zip([None, *self._order], self._duals(), strict=True):
            weights: list[Exact] = [int(index == stage) for index in range(len(self._order))]
            for index, dual in zip(self._limited, duals, strict=False):
                weights[index] -= dual
            levels.append(weights)
        return levels

    def meets_limits(self) -> bool:
        return not any(variable.costs[0] and value for variable, value in self._solution())

    def mix(self) -> list[tuple[Exact, PlanData]]:
        solution = self._solution()
        return [(value, variable.plan) for variable, value in solution if variable.plan and value]

    def _solution(self) -> list[tuple[_Variable, Fraction]]:
        rows = zip(self._basis, self._tableau, strict=True)
        return [(self._variables[index], row[-1]) for index, row in rows]

    def _share(self, plan: PlanData) -> _Variable:
        """Make the variable for a plan's share of the mix."""
        point = plan.scores
        costs = (0, *(point[index] for index in self._order))
        return _Variable(costs, (*(point[index] for index in self._limited), 1), plan)

    def _duals(self) -> list[list[Exact]]:
        costs = zip(*(self._variables[index].costs for index in self._basis), strict=True)
        inverse = list(zip(*self._tableau, strict=True))[:-1]
        return [[weighted(stage, column) for column in inverse] for stage in costs]

    def _solve(self) -> None:
        """Pivot by Bland's rule, which cannot cycle."""
        while True:
            duals = self._duals()
            better = (index for index, each in enumerate(self._variables) if _improves(each, duals))
            if (entering := next(better, None)) is None:
                return
            *_, row = min(
                (self._tableau[row][-1] / rate, self._basis[row], row)
                for row, rate in enumerate(self._rates(entering))
                if rate > 0
            )
            self._pivot(entering, row)

    def _rates(self, entering: int) -> list[Exact]:
        return [weighted(row[:-1], self._variables[entering].column) for row in self._tableau]

    def _pivot(self, entering: int, row: int) -> None:
        rates = self._rates(entering)
        lead = [cell / rates[row] for cell in self._tableau[row]]
        self._tableau = [
            [cell - rate * leading for cell, leading in zip(cells, lead, strict=True)]
            for cells, rate in zip(self._tableau, rates, strict=True)
        ]
        self._tableau[row], self._basis[row] = lead, entering


def _improves(variable: _Variable, duals: list[list[Exact]]) -> bool:
    """Whether the variable's vector of reduced costs is lexicographically negative."""
    stages = zip(variable.costs, duals, strict=True)
    reduced = (cost - weighted(prices, variable.column) for cost, prices in stages)
    return next((value < 0 for value in reduced if value), False)
