"""What the switches and the shares of a Solver model mean for its places and its lanes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from motp_graph.files.sheets.cells.linear import Cell
from motp_graph.files.sheets.cells.sheet import address
from motp_graph.files.sheets.solver.choices.shares import in_amounts
from motp_graph.files.sheets.solver.choices.switches import (
    Switch,
    with_sums_for_places,
    without_switches,
)
from motp_graph.files.sheets.solver.network import Network, Sum, network_of
from motp_graph.files.sheets.solver.program import Program
from motp_graph.intake.notes import Notes
from motp_graph.model.design.choices import DesignRules
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact
from motp_graph.model.tables.places import Place


@dataclass
class Design:
    """A model as a network, and all that was taken out of it to make one."""

    program: Program
    network: Network
    switches: list[Switch] = field(default_factory=list)
    counts: list[Sum] = field(default_factory=list)
    demands: Mapping[Cell, Exact] = field(default_factory=dict)  # of the cells that were shares
    whole_shares: set[Cell] = field(default_factory=set)
    of_places: dict[Sum, Switch] = field(default_factory=dict)
    of_lanes: dict[Cell, Switch] = field(default_factory=dict)

    def lanes_of(self, node: Sum, sign: int) -> set[Cell]:
        """The open lanes that leave a node (1), or that enter it (-1)."""
        return {x for x, own in node.signs.items() if own == sign and self.is_open_lane(x)}

    def is_open_lane(self, cell: Cell) -> bool:
        return cell in self.network.ends and self.network.bound(cell).high != 0


def design_of(program: Program) -> Design:
    """A model that is a network as it stands has no choices, even if its cells are binary."""
    try:
        return Design(program, network_of(program))
    except InputError:
        plain, switches, counts = without_switches(program)
        plain, demands, whole = in_amounts(plain)
        if not switches and not demands:
            raise
    plain = with_sums_for_places(plain, switches)
    design = Design(plain, network_of(plain), switches, counts, demands, whole)
    _drop_idle_bounds(design)
    return design


def _drop_idle_bounds(design: Design) -> None:
    """A link's big number, or a share's bound of 1, is no capacity if an end allows no more."""
    network = design.network
    for cell in design.demands.keys() | {x for each in design.switches for x in each.lanes}:
        bound = network.bound(cell)
        ends = (x for x in network.ends.get(cell, ()) if x.direction)
        limits = (x.high if x.direction > 0 else x.low and -x.low for x in ends)
        if bound.high and any(x is not None and x <= bound.high for x in limits):
            bound.high = None


def turn_for_choices(design: Design, notes: Notes) -> None:
    """Only a place that sends can be closed, and only one that receives has a single source."""
    gated = {frozenset(x for x in each.lanes if design.is_open_lane(x)) for each in design.switches}
    for part in design.network.parts():
        ends = [node for node in part if node.direction and len(node.signs) > 1]
        wanted = {x.direction for x in ends if frozenset(design.lanes_of(x, x.direction)) in gated}
        served = (
            x for x in ends if design.demands.keys() >= x.signs.keys() and _is_one_demand(x, design)
        )
        wanted |= {-node.direction for node in served}
        if wanted == {-1}:
            for node in part:
                node.reverse()
            notes.guess(
                design.program.sheet.where,
                "the lanes were taken to run from the places that are chosen to those that they "
                "serve; the totals are the same either way",
            )


def _is_one_demand(node: Sum, design: Design) -> bool:
    amounts = {abs(bound) for bound in (node.low, node.high) if bound}
    return len(amounts) == 1 and {design.demands[cell] for cell in node.signs} == amounts


def assign_switches(design: Design) -> None:
    """Each switch must close all lanes out of one place, or all into one hub, or only one lane."""
    program = design.program
    owners = {switch.cell: _owner(switch, design) for switch in design.switches}
    has_lane_switches = any(owner is None for owner in owners.values())
    for switch in design.switches:
        lanes = [cell for cell in switch.lanes if design.is_open_lane(cell)]
        owner, quote = owners[switch.cell], switch.links[-1].quote
        is_counted = any(switch.cell in count.signs for count in design.counts)
        if len(lanes) == 1 and has_lane_switches and not is_counted:
            owner = owner if switch.is_open else None  # It is one more switch of a lane.
        if owner is None and len(lanes) != 1:
            cause = f"{switch.name} opens neither one lane nor all the lanes of one place"
            raise program.refusal(quote, cause)
        if owner is None and switch.is_open and switch.charge:
            cause = f"{switch.name} is held at 1, and a lane is paid for only if it is used"
            raise program.refusal(quote, cause)
        if owner is None:
            first = design.of_lanes.setdefault(lanes[0], switch)
        else:
            first = design.of_places.setdefault(owner, switch)
        if first is not switch:
            raise program.refusal(quote, f"{switch.name} opens what {first.name} opens too")
    for cell, switch in design.of_lanes.items():
        if switch.is_open is False:
            design.network.bounds.setdefault(cell, Sum({cell: 1})).high = 0


def _owner(switch: Switch, design: Design) -> Sum | None:
    lanes = {cell for cell in switch.lanes if design.is_open_lane(cell)}
    cell = min(lanes, key=lambda cell: cell[1], default=None)
    owners = []
    if cell:
        for node in design.network.ends[cell]:
            leaving, entering = design.lanes_of(node, 1), design.lanes_of(node, -1)
            is_hub = not node.direction and node.high == 0 and not node.low
            sides = (leaving, entering) if is_hub else (leaving,)
            if any(side and side <= lanes for side in sides) and lanes <= set().union(*sides):
                owners.append(node)
    return min(owners, key=lambda node: abs(node.direction), default=None)


def with_choice(place: Place, switch: Switch | None, objective: str) -> Place:
    if switch is None:
        return place
    return replace(place, fixed=((objective, switch.charge),), open=switch.is_open)


def rules_of(
    design: Design, places: Mapping[Sum, Place], is_met: Mapping[Sum, bool]
) -> DesignRules:
    """`is_met` says of each place whether it moves exactly its amount."""
    for node, switch in design.of_places.items():
        if places[node].role != "hub" and switch.lanes & design.lanes_of(node, -1):
            cause = f"{switch.name} keeps goods from a place that may use them up"
            raise design.program.refusal(switch.links[0].quote, cause)
    least, most = [], []
    for count in design.counts:
        outside = [x for x in design.of_places.values() if x.cell not in count.signs]
        is_of_places = len(count.signs) + len(outside) == len(design.of_places)
        if not is_of_places or any(switch.is_open is None for switch in outside):
            cause = (
                "only the number of all open places can be bound, and not that of some, or of lanes"
            )
            raise design.program.refusal(count.quote, cause)
        already = sum(bool(switch.is_open) for switch in outside)
        least += [] if count.low is None else [int(count.low) + already]
        most += [] if count.high is None else [int(count.high) + already]
    if design.whole_shares:
        _check_single_sources(design, places, is_met)
    at_least = max([0, *least]) or None
    return DesignRules(min(most, default=None), at_least, single_source=bool(design.whole_shares))


def _check_single_sources(
    design: Design, places: Mapping[Sum, Place], is_met: Mapping[Sum, bool]
) -> None:
    """The rule is for every destination, lets modes mix, and allows no part of a demand."""
    unchecked = {cell for cell in design.whole_shares if design.is_open_lane(cell)}
    for node, place in places.items():
        lanes = design.lanes_of(node, -1)
        sources = {end for cell in lanes for end in design.network.ends[cell]} - {node}
        if place.role != "destination" or (len(sources) < 2 and lanes.isdisjoint(unchecked)):
            continue
        if not lanes <= unchecked:
            cause = f"{place.name} may have several sources, while other destinations have one"
        elif len(sources) < len(lanes):
            cause = f"{place.name} must choose between lanes from the same place"
        elif not is_met[node] or node.direction != -1 or not _is_one_demand(node, design):
            cause = f"it lets {place.name} get all of its demand or nothing, or get it twice"
        else:
            unchecked -= lanes
            continue
        raise design.program.refusal(node.quote, cause)
    if unchecked:
        cell = min(unchecked, key=lambda cell: cell[1])
        raise InputError(
            f"{design.program.sheet.where}: the yes-or-no cell {address(cell[1])} sends all or "
            "nothing along a lane, but it does not choose the source of a destination"
        )
