"""The lanes that a rate card makes where there is no table of lanes."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from motp_graph.intake.facts import HUB_HINT
from motp_graph.intake.rate_card.distances import Distances
from motp_graph.model.column import Column, Indices, Integers
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import ratio
from motp_graph.model.tables.lanes import MAX_LANES, Lanes
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import Mode, Rate
from motp_graph.model.tables.places import Role
from motp_graph.model.tables.rate_card import depends_on_distance, every_rate, rate_of_lane

_PAIRS_AT_ONCE = 1 << 20


def has_hub_kind(modes: Iterable[Mode]) -> bool:
    """Whether the card's lanes both enter and leave places of some kind."""
    kinds = [rate.kinds for rate in every_rate(modes)]
    left, entered = (
        {str(x[end]).casefold() for x in kinds if x[end] is not None} for end in (0, 1)
    )
    return not left.isdisjoint(entered)


def made_lanes(model: Model) -> Lanes:
    """The lanes with their distances, and 0 for every other value."""
    card = [(at, mode, rate) for at, mode in enumerate(model.modes) for rate in mode.rates]
    ends = [_ends(model, mode, rate) for _, mode, rate in card]
    pairs = zip(card, ends, strict=True)
    _check_count(sum(_pair_count(*own) for (*_, x), own in pairs if "reach" not in x.figures))

    distances, count = Distances(model), 0
    has_distances = any(depends_on_distance(x) or "reach" in x.figures for *_, x in card)
    blocks: list[Integers] = [np.empty((5, 0), np.int64)]
    for number, ((at, mode, rate), (tails, heads)) in enumerate(zip(card, ends, strict=True)):
        if has_distances:
            distances.require(np.append(tails, heads), f"the lanes of {mode.name} need distances")
        for block in _within_reach(distances if has_distances else None, rate, tails, heads):
            _check_count(count := count + block.shape[1], is_all=False)
            blocks.append(np.vstack([block, np.full((2, block.shape[1]), [[at], [number]])]))
    tails, heads, steps, modes, rates = np.hstack(blocks)

    values = dict.fromkeys(model.lanes.values, Column(np.zeros(count, np.int64)))
    if has_distances:
        values["distance"] = distances.as_column(steps)
    lanes = Lanes(tails, heads, modes, model.mode_names, values)
    # Two rows of one mode may join the same places. The row that prices the lane makes it.
    return lanes.take(rate_of_lane(replace(model, lanes=lanes)) == rates)


def _ends(model: Model, mode: Mode, rate: Rate) -> tuple[Indices, Indices]:
    def sites_at(end: Role, kind: object) -> Indices:
        roles = [{model.places[row].role for row in rows} for rows in model.place_rows.T.tolist()]
        if kind is None:
            return np.flatnonzero([end in own for own in roles])
        found = np.flatnonzero([site.kind == kind for site in model.sites])
        if others := [at for at in found.tolist() if not model.transship and end not in roles[at]]:
            verb, amount = ("leave", "supply") if end == "origin" else ("reach", "demand")
            name = model.sites[others[0]].name
            raise InputError(f"{mode.name} would {verb} {name}, which has no {amount}; ", HUB_HINT)
        return found

    return sites_at("origin", rate.from_kind), sites_at("destination", rate.to_kind)


def _pair_count(tails: Indices, heads: Indices) -> int:
    return len(tails) * len(heads) - len(np.intersect1d(tails, heads))


def _check_count(count: int, is_all: bool = True) -> None:
    if count > MAX_LANES:
        made = f"{count:,} lanes, which passes" if is_all else "more lanes than"
        raise InputError(
            f"the rate card would make {made} the limit of {MAX_LANES:,}; set a"
            f"{'' if is_all else ' shorter'} reach for each mode, so that it joins only places "
            "that are near each other"
        )


def _within_reach(
    distances: Distances | None, rate: Rate, tails: Indices, heads: Indices
) -> Iterator[Integers]:
    """Yield blocks of lanes, each with a row of tails, of heads, and of distances in steps."""
    for some in np.array_split(tails, len(tails) * len(heads) // _PAIRS_AT_ONCE + 1):
        is_lane = some[:, None] != heads
        steps = np.zeros(is_lane.shape, np.int64)
        if distances is not None:
            steps = distances.steps(some[:, None], heads[None, :], rate)
            if "reach" in rate.figures:
                is_lane &= steps <= min(
                    math.floor(ratio(rate.figures["reach"], distances.step)), 2**62
                )
        down, across = np.nonzero(is_lane)
        yield np.array([some[down], heads[across], steps[is_lane]])
