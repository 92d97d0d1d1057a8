"""What a picture of a network brings forward, and what it leaves out."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Literal, TypeAlias

import numpy as np

from motp_graph.model.column import Floats, Indices
from motp_graph.model.tables.names import Name
from motp_graph.model.tables.places import Place
from motp_graph.present.layout.arrange import Arrangement
from motp_graph.present.layout.site_graph import SiteGraph

# A depot passes goods on to the destinations. The other hubs are junctions, or have no way out.
Rank: TypeAlias = Literal["origin", "depot", "destination", "hub"]
RANKS: tuple[Rank, ...] = ("origin", "depot", "destination", "hub")  # the most prominent first

_FEW_HUBS, _FEW_OF_A_KIND = 12, 60
_SPARSE = 4.5  # a grid has 4 routes for each place
_SAMPLE = 100  # of the routes, whose crossings are counted
_MOST_CROSSINGS = 1.5  # for each route, on average


def site_ranks(site_graph: SiteGraph) -> list[Rank]:
    sites, senders = site_graph.sites, set(site_graph.routes[:, 0].tolist())
    hubs = {at for at in senders if sites[at].role == "hub"}
    ends = {at for at, site in enumerate(sites) if site.role == "destination"}
    have_kinds = all(sites[at].kind is not None for at in hubs)
    depots = set()
    if len(hubs) <= max(len(ends), _FEW_OF_A_KIND if have_kinds else _FEW_HUBS):
        depots |= hubs
    if 2 * len(ends & senders) < len(ends):  # depots that have a demand of their own
        depots |= ends & senders
    return ["depot" if at in depots else site.role for at, site in enumerate(sites)]


def sites_named(sites: Sequence[Place], names: Collection[Name], transship: bool) -> list[int]:
    """The numbers of some sites that a design opens or closes.

    Without transshipment these are origins, and a destination may have the same name.
    """
    senders = (at for at, site in enumerate(sites) if transship or site.role == "origin")
    return [at for at in senders if sites[at].name in names]


def rank_names(site_graph: SiteGraph, ranks: Sequence[Rank]) -> dict[Rank, str]:
    """What a legend calls each rank: the user's word if its sites are of one kind."""
    kinds: defaultdict[Rank, set[Name]] = defaultdict(set)
    for site, rank in zip(site_graph.sites, ranks, strict=True):
        kinds[rank].add(site.kind)
    names: dict[Rank, str] = {rank: "hub" if rank == "depot" else rank for rank in kinds}
    for rank, (kind, *others) in kinds.items():
        if kind is not None and not others:
            names[rank] = str(kind)
    return names


def shows_unused(site_graph: SiteGraph, arrangement: Arrangement) -> bool:
    """Whether the lanes are so few, and cross so seldom, that the unused ones hide nothing."""
    count, routes, spots = len(site_graph.sites), site_graph.routes, arrangement.spots
    if not site_graph.transship or arrangement.kind == "layers" or spots is None:
        return False
    if len(arrangement.positioned_sites) < count or len(routes) > _SPARSE * count:
        return False
    return _mean_crossings(spots, routes) <= _MOST_CROSSINGS


def _mean_crossings(spots: Floats, routes: Indices) -> float:
    routes = np.unique(np.sort(routes), axis=0)  # the two ways of a road are one line
    if not len(routes):
        return 0
    starts, ends = spots[routes.T]
    counts = []
    for start, end in spots[routes[:: 1 + len(routes) // _SAMPLE]]:
        straddle = _side(start, end, starts) * _side(start, end, ends) < 0
        are_straddled = _side(starts, ends, start) * _side(starts, ends, end) < 0
        counts.append(np.count_nonzero(straddle & are_straddled))
    return float(np.mean(counts))


def _side(start: Floats, end: Floats, point: Floats) -> Floats:
    """1 if the point is to the left of the line, -1 if to the right, and 0 if on it."""
    (dx, dy), (x, y) = (end - start).T, (point - start).T
    sides: Floats = np.sign(dx * y - dy * x)
    return sides
