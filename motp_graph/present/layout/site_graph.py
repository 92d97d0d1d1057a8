"""A network as a layout sees it: its sites, and which of them lanes join."""

from dataclasses import dataclass
from functools import cached_property

import networkx as nx
import numpy as np

from motp_graph.model.column import Indices
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import DiGraph, Lane, Name
from motp_graph.model.tables.places import Place, Role


@dataclass(frozen=True, eq=False)
class SiteGraph:
    """The sites, and the ends of each lane. With several problems, their lanes are in order."""

    sites: list[Place]
    tails: Indices
    heads: Indices
    transship: bool
    geographic: bool
    has_periods: bool

    @staticmethod
    def of(*models: Model) -> "SiteGraph":
        """Make the graph of one problem, or of several with their sites matched by name."""
        transship = any(model.transship for model in models)
        sites: list[Place] = []
        tails, heads = [], []
        for model in {id(model): model for model in models}.values():
            known = _numbered(sites, transship)
            numbers = []
            for site in model.sites:
                number = known.get(_key(site.role, site.name, transship))
                if number is None:
                    number = len(sites)
                    sites.append(site)
                numbers.append(number)
            tails.append(np.array(numbers)[model.lanes.tails])
            heads.append(np.array(numbers)[model.lanes.heads])
        geographic = all(model.geographic for model in models)
        has_periods = any(model.periods for model in models)
        ends = np.concatenate(tails), np.concatenate(heads)
        return SiteGraph(sites, *ends, transship, geographic, has_periods)

    @cached_property
    def routes(self) -> Indices:
        """Each (tail, head) once, without self-loops."""
        keys = np.unique((self.tails * len(self.sites) + self.heads)[self.tails != self.heads])
        return np.column_stack(np.divmod(keys, len(self.sites)))

    def ends(self, lane: Lane) -> tuple[int, int]:
        """The sites that a lane joins."""
        tail = self._numbers[_key("origin", lane[0], self.transship)]
        head = self._numbers[_key("destination", lane[1], self.transship)]
        return tail, head

    @cached_property
    def _numbers(self) -> dict[Name, int]:
        return _numbered(self.sites, self.transship)

    def graph(self) -> DiGraph:
        graph: DiGraph = nx.empty_graph(len(self.sites), nx.DiGraph)
        graph.add_edges_from(self.routes.tolist())
        return graph


def _key(role: Role, name: Name, transship: bool) -> Name:
    """Identify a site. Without transshipment, an origin and a destination may share a name."""
    return name if transship else (role, name)


def _numbered(sites: list[Place], transship: bool) -> dict[Name, int]:
    return {_key(site.role, site.name, transship): at for at, site in enumerate(sites)}
