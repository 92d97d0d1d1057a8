"""The table of lanes, as columns of arrays."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from motp_graph.model.column import Column, Indices, Mask, Rows
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, readable
from motp_graph.model.tables.modes import per_distance_columns
from motp_graph.model.tables.names import Name

MAX_LANES = 10_000_000
EVERY_PRODUCT = -1


@dataclass(frozen=True, eq=False)
class Lanes:
    """One row for each lane. Its ends, its mode and its product are numbers in lists of names.

    `tails` and `heads` number the model's sites, `modes` the `mode_names`, and `products` the
    model's products. `capacity` counts only where `capped` is set. A bound that no lane has is
    None. The `values` include what the rates add for the lane's distance.
    """

    tails: Indices
    heads: Indices
    modes: Indices
    mode_names: tuple[Name, ...]
    values: Mapping[str, Column]
    minimum: Column | None = None
    capacity: Column | None = None
    capped: Mask | None = None
    products: Indices | None = None  # each lane's, or EVERY_PRODUCT
    terms: Mapping[str, Column] = field(default_factory=dict)  # of `lane_term_columns`; 0 is none

    def __post_init__(self) -> None:
        terms = {name: column for name, column in self.terms.items() if column.rough.any()}
        object.__setattr__(self, "terms", terms)
        if self.products is not None and (self.products == EVERY_PRODUCT).all():
            object.__setattr__(self, "products", None)
        if self.minimum is not None and not self.minimum.rough.any():
            object.__setattr__(self, "minimum", None)
        if self.capped is None or not self.capped.any():
            object.__setattr__(self, "capacity", None)
            object.__setattr__(self, "capped", None)

    def __len__(self) -> int:
        return len(self.tails)

    def minimum_of(self, lane: int) -> Exact:
        return 0 if self.minimum is None else self.minimum[lane]

    def capacity_of(self, lane: int) -> Exact | None:
        if self.capacity is None or self.capped is None or not self.capped[lane]:
            return None
        return self.capacity[lane]

    def leads(self) -> Indices:
        """How many periods each lane takes."""
        if "lead" not in self.terms:
            return np.zeros(len(self), np.intp)
        lead = self.terms["lead"]
        periods: Indices = np.minimum(lead.numerators() // lead.denominator, 2**31).astype(np.intp)
        return periods

    def minimums(self) -> dict[int, Exact]:
        """The lanes that must carry something, and how much."""
        bound = [] if self.minimum is None else np.flatnonzero(self.minimum.rough).tolist()
        return {lane: self.minimum_of(lane) for lane in bound}

    def take(self, rows: Rows) -> "Lanes":
        return replace(
            self,
            tails=self.tails[rows],
            heads=self.heads[rows],
            modes=self.modes[rows],
            values={name: column.take(rows) for name, column in self.values.items()},
            minimum=None if self.minimum is None else self.minimum.take(rows),
            capacity=None if self.capacity is None else self.capacity.take(rows),
            capped=None if self.capped is None else self.capped[rows],
            products=None if self.products is None else self.products[rows],
            terms={name: column.take(rows) for name, column in self.terms.items()},
        )

    def product_numbers(self) -> Indices:
        return np.full(len(self), EVERY_PRODUCT) if self.products is None else self.products

    def first_overlap(self) -> int | None:
        """A lane for one product, whose route and mode also have a lane for all products."""
        if self.products is None:
            return None
        _, keys = np.unique([self.tails, self.heads, self.modes], axis=1, return_inverse=True)
        is_shared, keys = self.products == EVERY_PRODUCT, keys.ravel()
        rows = np.flatnonzero(~is_shared & np.isin(keys, keys[is_shared]))
        return int(rows[0]) if rows.size else None

    def matches(self, other: "Lanes", sites: Indices, products: Indices) -> bool:
        """Whether these are the other's lanes in some order. The arrays map its numbers to ours."""
        known = {mode: at for at, mode in enumerate(self.mode_names)}
        modes = np.array([known.get(mode, -1) for mode in other.mode_names], np.intp)
        carried = np.append(products, EVERY_PRODUCT)[other.product_numbers()]
        keys = (
            np.array([self.tails, self.heads, self.modes, self.product_numbers()]),
            np.array([sites[other.tails], sites[other.heads], modes[other.modes], carried]),
        )
        orders = [np.lexsort(each) for each in keys]
        if not np.array_equal(keys[0][:, orders[0]], keys[1][:, orders[1]]):
            return False
        own, its = (
            lanes.take(order).columns() for lanes, order in zip((self, other), orders, strict=True)
        )
        return own.keys() == its.keys() and all(own[name].equals(its[name]) for name in own)

    def columns(self) -> dict[str, Column]:
        """Every value and bound, with -1 where there is no capacity."""
        columns = {**self.values, **self.terms}
        if self.minimum is not None:
            columns["minimum"] = self.minimum
        if self.capacity is not None and self.capped is not None:
            scale = self.capacity.denominator
            numerators = np.where(self.capped, self.capacity.numerators(), np.array(-scale))
            columns["capacity"] = Column(numerators, scale)
        return columns

    def check_bounds(self, where: Callable[[int], str]) -> None:
        """Refuse negative or crossed bounds; `where` names a lane's place in the user's data."""
        lead = self.terms.get("lead")
        for kind, bound in (("minimum", self.minimum), ("capacity", self.capacity), ("lead", lead)):
            if bound is not None and bound.rough.min(initial=0) < 0:
                lane = int(np.argmax(bound.rough < 0))
                raise InputError(f"{where(lane)}: {kind} {readable(bound[lane])} is negative")
        if lead is not None and (parts := lead.numerators() % lead.denominator).any():
            lane = int(np.flatnonzero(parts)[0])
            raise InputError(
                f"{where(lane)}: lead {readable(lead[lane])} is not a whole number of periods"
            )
        for lane, minimum in self.minimums().items():
            capacity = self.capacity_of(lane)
            if capacity is not None and minimum > capacity:
                raise InputError(
                    f"{where(lane)}: minimum {readable(minimum)} is above "
                    f"capacity {readable(capacity)}"
                )


def lane_term_columns(measures: Sequence[str]) -> list[str]:
    """Every header that `Lanes.terms` may have, in a problem with these measures."""
    names = [name for name in measures if name != "distance"]
    terms = ["lead", *(f"fixed {name}" for name in measures)]
    terms += (column for name in names for column in per_distance_columns(name))
    return [column for column in terms if column not in names]
