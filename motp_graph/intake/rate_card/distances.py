"""The distance of a lane, from the positions of its ends."""

import numpy as np

from motp_graph.model.column import Column, Floats, Indices, Integers
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import Rate
from motp_graph.model.tables.rate_card import KM_IN_A_MILE, distance_unit

EARTH_RADIUS = 6371.0  # km
_FARTHEST = 1e15  # tenths of a unit that a float still counts exactly


class Distances:
    """It counts in *steps*: tenths of a km on the globe, and tenths of a unit on a plane."""

    def __init__(self, model: Model) -> None:
        self._sites, self._is_on_globe = model.sites, model.geographic
        self._positions = np.array([site.position or (np.nan, np.nan) for site in model.sites])
        is_converted = model.geographic and distance_unit(model) == "mile"
        self.step: Exact = ratio(1, 10 * KM_IN_A_MILE if is_converted else 10)

    def require(self, sites: Indices, purpose: str) -> None:
        for at in np.unique(sites).tolist():
            name, position = self._sites[at].name, self._sites[at].position
            if position is None:
                raise InputError(f"{purpose}, but {name} has no latitude and longitude")
            if self._is_on_globe and (abs(position[1]) > 90 or abs(position[0]) > 360):
                raise InputError(
                    f"{purpose}, but latitude {position[1]:g} and longitude {position[0]:g} of "
                    f"{name} are not on the globe"
                )

    def steps(self, tails: Indices, heads: Indices, rate: Rate | None) -> Integers:
        """The straight distances times the rate's detour, rounded. The two arrays broadcast."""
        detour = 1.0 if rate is None else float(rate.figures.get("detour", 1))
        starts, ends = self._positions[tails], self._positions[heads]
        if self._is_on_globe:
            straight = _great_circle(np.radians(starts), np.radians(ends))
        else:
            straight = np.hypot(*np.moveaxis(ends - starts, -1, 0))
        steps = np.rint(straight * detour * 10)
        if steps.max(initial=0) > _FARTHEST:
            raise InputError("the positions are too far apart; give them in larger units")
        return steps.astype(np.int64)

    def as_column(self, steps: Integers) -> Column:
        return Column(steps).times(Column.filled(self.step, len(steps)))


def _great_circle(starts: Floats, ends: Floats) -> Floats:
    """By the haversine formula, from longitudes and latitudes in radians."""
    across, up = np.moveaxis(np.sin((ends - starts) / 2) ** 2, -1, 0)
    haversine = up + np.cos(starts[..., 1]) * np.cos(ends[..., 1]) * across
    distances: Floats = 2 * EARTH_RADIUS * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))
    return distances
