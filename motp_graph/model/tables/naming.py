"""From the rows of a model to the user's names, and back."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from motp_graph.model.column import Indices
from motp_graph.model.errors import InputError
from motp_graph.model.language.words import listed
from motp_graph.model.tables.lanes import EVERY_PRODUCT, Lanes
from motp_graph.model.tables.names import (
    LANE_NAMES,
    Lane,
    Name,
    Route,
    lane_label,
    part_key,
    part_label,
)
from motp_graph.model.tables.places import Place, node_keys, site_numbers
from motp_graph.model.tables.shared_bounds import SharedBounds


@dataclass(frozen=True, eq=False)
class Naming:
    """The fields are those of the model."""

    sites: Sequence[Place]
    places: Sequence[Place]
    products: Sequence[Name]
    periods: Sequence[Name]
    lanes: Lanes
    legs: Lanes
    lane_of_leg: Indices
    transship: bool

    def lane(self, row: int) -> Lane:
        """A lane's origin, destination and mode, and its product if it is for only one."""
        names = self._route_and_mode(self.lanes, self.sites, row)
        if self.lanes.products is None or self.lanes.products[row] == EVERY_PRODUCT:
            return names
        return *names, self.products[self.lanes.products[row]]

    def leg(self, row: int) -> Lane:
        """The names under `leg_headers`. A leg's period is the one in which its goods leave."""
        names = self._route_and_mode(self.legs, self.places, row)
        if not self.products and not self.periods:
            return names
        return *names, *self.places[self.legs.tails[row]].within.values()

    def legs_at(self, rows: Sequence[int]) -> list[Lane]:
        """As `leg`, but quicker for many."""
        legs, within = self.legs, [tuple(place.within.values()) for place in self.places]
        names = [place.name for place in self.places]
        ends = (each[rows].tolist() for each in (legs.tails, legs.heads, legs.modes))
        return [
            (names[tail], names[head], legs.mode_names[mode], *within[tail])
            for tail, head, mode in zip(*ends, strict=True)
        ]

    @property
    def leg_headers(self) -> tuple[str, ...]:
        parts = (("product", self.products), ("period", self.periods))
        return *LANE_NAMES[:3], *(header for header, names in parts if names)

    def _route_and_mode(self, table: Lanes, ends: Sequence[Place], row: int) -> Lane:
        origin, destination = ends[table.tails[row]], ends[table.heads[row]]
        return origin.name, destination.name, table.mode_names[table.modes[row]]

    def subject(self, bounds: SharedBounds, group: int) -> Name:
        """The lane, site or mode that a shared bound is about."""
        row = bounds.subjects[group]
        if bounds.is_of_lanes:
            return self.lane(row)
        return self.lanes.mode_names[row] if bounds.kind == "fleet" else self.places[row].name

    def bound_key(self, bounds: SharedBounds, group: int) -> Name:
        """The subject, with the product or the period if the bound is for only one."""
        return part_key(self.subject(bounds, group), bounds.within[group])

    def bound_label(self, bounds: SharedBounds, group: int) -> str:
        within = bounds.within[group].values()
        if bounds.is_of_lanes:
            return lane_label((*self.lane(bounds.subjects[group]), *within))
        return part_label(self.subject(bounds, group), within)

    @cached_property
    def site_nodes(self) -> list[Name]:
        """Each site as a node of a NetworkX graph."""
        return node_keys(self.sites)

    @cached_property
    def nodes(self) -> list[Name]:
        """Each place as a node of a NetworkX graph."""
        if not self.products and not self.periods:
            return self.site_nodes
        sites = site_numbers(self.places, self.transship)
        pairs = zip(sites, self.places, strict=True)
        return [part_key(self.site_nodes[site], place.within) for site, place in pairs]

    def edge(self, row: int) -> tuple[Name, Name, Name]:
        """A lane as an edge of a NetworkX graph. Its key is its mode, with any product."""
        tail, head = (self.site_nodes[ends[row]] for ends in (self.lanes.tails, self.lanes.heads))
        key = self.lane(row)[2:]
        return tail, head, key if len(key) > 1 else key[0]

    def legs_of_route(self, origin: Name, destination: Name) -> dict[tuple[Name, ...], int]:
        """The row of each leg of a route, by its mode and any product and period."""
        senders, receivers = self._ends
        if origin not in senders or destination not in receivers:
            return {}
        order, keys = self._sorted_routes
        key = senders[origin] * len(self.sites) + receivers[destination]
        start, stop = np.searchsorted(keys, [key, key + 1])
        return {self.leg(row)[2:]: row for row in order[start:stop].tolist()}

    def legs_named(self, names: Lane | Route) -> list[int]:
        """The rows of the legs whose names start with these."""
        rows, rest = self.legs_of_route(*names[:2]), names[2:]
        return [row for key, row in rows.items() if key[: len(rest)] == rest]

    def leg_named(self, names: Lane | Route) -> int:
        """The row of the one leg that a user names. The error says why there is none."""
        kinds = self.leg_headers
        if not isinstance(names, tuple) or not 2 <= len(names) <= len(kinds):
            raise InputError(f"{names!r} is not a lane, which is ({', '.join(kinds)})")
        rows = self.legs_named(names)
        if not rows:
            raise InputError(f"the problem has no lane {lane_label(names)}")
        for at in range(len(names), len(kinds)):
            choices = dict.fromkeys(self.leg(row)[at] for row in rows)
            if len(choices) > 1:
                raise InputError(
                    f"{lane_label(names)} needs a {kinds[at]}: it has {listed(choices)}"
                )
        return rows[0]

    @cached_property
    def _ends(self) -> list[dict[Name, int]]:
        return [
            {x.name: at for at, x in enumerate(self.sites) if self.transship or x.role == role}
            for role in ("origin", "destination")
        ]

    @cached_property
    def _sorted_routes(self) -> tuple[Indices, Indices]:
        keys = (self.lanes.tails * len(self.sites) + self.lanes.heads)[self.lane_of_leg]
        order = np.argsort(keys, kind="stable")
        return order, keys[order]
