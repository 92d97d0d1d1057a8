# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""A log of how the potentials changed over one interval of the walk.

The log lets the interval check price the arcs that were not candidates. It lists the `nodes` that
each step moved. It also has a bit for each node and step, so that the few steps which moved only
one end of an arc are quick to find. Potentials are traced back from the end of the interval.
"""

from typing import Any

NONE = -1
_NEVER = float("inf")
_BELOW, _ABOVE, _WELL_ABOVE = 1 - 2.0**-48, 1 + 2.0**-48, 1 + 2.0**-44
_SHORT = 2**31  # two such numbers multiply within 64 bits
_WORD = 32  # steps, of which the latest has the lowest bit


class PotentialLog:
    """`errors` bound the rounding errors of a cost and of a saving, as in `Tournament`."""

    def __init__(self, nodes: Any, bits: Any, by_step: list[Any], errors: tuple[int, int]) -> None:
        self.nodes, self.bits = nodes, bits
        self.costs, self.savings, self.cost_shifts, self.time_shifts, self.stops = by_step[:5]
        self.prices = by_step[5]
        self.words = (len(self.prices) + _WORD - 1) // _WORD
        self.entries = self.steps = 0
        self.cost_error, self.saving_error = errors
        self.step_of_bit = [0] * 37  # the bits of a word leave different remainders by 37
        for step in range(_WORD):
            self.step_of_bit[_bit(step) % 37] = step

    def is_full(self) -> bool:
        return self.entries + len(self.bits) // self.words > len(self.nodes)

    def begin(self, price: float, cost: int, saving: int) -> None:
        self.costs[self.steps], self.savings[self.steps] = cost, saving
        self.prices[self.steps], self.stops[self.steps] = price, self.entries
        self.steps += 1

    def record(self, tree: Any, cost: int, time: int) -> None:
        step, entry = self.steps - 1, self.entries
        self.cost_shifts[step], self.time_shifts[step] = cost, time
        word, bit = step // _WORD, _bit(step % _WORD)
        for row in range(tree.count):
            node = tree.moved[row]
            self.nodes[entry + row] = node
            self.bits[node * self.words + word] |= bit
        self.entries = self.stops[step] = entry + tree.count

    def find_deviations(self, by_step: list[Any], by_node: list[Any]) -> None:
        """Find each node's `lowest` and `highest` deviation from the line of its potential."""
        on_cost, on_time, along = by_step
        cost_at, time_at, start, rise, lowest, highest = by_node
        for step in range(self.steps - 1, -1, -1):
            for entry in range(self.stops[step - 1] if step else 0, self.stops[step]):
                node = self.nodes[entry]
                deviation = on_cost[step] * cost_at[node] + on_time[step] * time_at[node]
                deviation -= start[node] + along[step] * rise[node]
                lowest[node] = min(lowest[node], deviation)
                highest[node] = max(highest[node], deviation)
                cost_at[node] -= self.cost_shifts[step]
                time_at[node] -= self.time_shifts[step]

    def find_misses(
        self, sources: Any, targets: Any, costs: Any, times: Any, horizon: float, misses: Any
    ) -> None:
        """Find, for each arc, the first step before which it may have had to enter, or NONE.

        `costs` and `times` are the arcs' reduced costs at the end of the interval. The horizon
        counts as one more step.
        """
        prices, cost_error, saving_error = self.prices, self.cost_error, self.saving_error
        for row in range(len(sources)):
            cost, saving, missed = costs[row], -times[row], NONE
            price = self._lowest_price(cost, saving)
            if price != _NEVER and (
                price <= horizon or (self.steps and self._is_before(cost, saving, self.steps - 1))
            ):
                missed = self._first_from(price)
            for word in range((self.steps + _WORD - 1) // _WORD - 1, -1, -1):
                near = self.bits[sources[row] * self.words + word]
                apart = near ^ self.bits[targets[row] * self.words + word]
                while apart:
                    bit = apart & -apart
                    apart -= bit
                    step = word * _WORD + self.step_of_bit[bit % 37]
                    sign = 1 if near & bit else -1
                    cost -= sign * self.cost_shifts[step]
                    saving += sign * self.time_shifts[step]
                    most = prices[step] * (saving + saving_error) * _WELL_ABOVE
                    if cost - cost_error <= most and self._is_before(cost, saving, step):
                        missed = self._first_from(self._lowest_price(cost, saving))
            misses[row] = missed

    def _lowest_price(self, cost: int, saving: int) -> float:
        if saving + self.saving_error <= 0:
            return _NEVER
        return (cost - self.cost_error) * _BELOW / (saving + self.saving_error)

    def _is_before(self, cost: int, saving: int, step: int) -> bool:
        if self._lowest_price(cost, saving) > self.prices[step] * _ABOVE:
            return False
        its_cost, its_saving = self.costs[step], self.savings[step]
        is_short = max(cost, -cost, saving, its_cost, its_saving) < _SHORT
        if is_short and not self.cost_error and not self.saving_error:
            return bool(cost * its_saving < its_cost * saving)
        return True

    def _first_from(self, price: float) -> int:
        """The first step whose price may be at least this one."""
        low, high = 0, self.steps
        while low < high:
            middle = (low + high) >> 1
            if self.prices[middle] * _WELL_ABOVE < price:
                low = middle + 1
            else:
                high = middle
        return low


def _bit(step: int) -> int:
    one = 1
    return one << (_WORD - 1 - step)
