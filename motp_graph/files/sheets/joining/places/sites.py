"""The places, with their amounts and their coordinates."""

from dataclasses import replace

from motp_graph.files.sheets.joining.lanes.values import LaneValues
from motp_graph.files.sheets.joining.line_meaning import line_meaning, named_end
from motp_graph.files.sheets.joining.places.place_amounts import PlaceAmounts
from motp_graph.files.sheets.layouts.statements import Line
from motp_graph.files.sheets.meaning.notation import Notation
from motp_graph.intake.facts import HUB_HINT, Fact
from motp_graph.intake.from_graph.nodes import GLOBE, PLANE
from motp_graph.intake.wording.vocabulary import AMOUNTS, folded
from motp_graph.model.errors import InputError
from motp_graph.model.numbers import Exact, ratio, readable
from motp_graph.model.tables.places import Place, Role, role_of

_ROLES: dict[str, Role] = {"supply": "origin", "demand": "destination"}


def sites_of(amounts: PlaceAmounts) -> tuple[list[Place], list[Fact]]:
    """Return the places with their amounts. Those by product, or at both ends, are facts."""
    lanes, facts = amounts.lanes, []
    sites: list[Place] = []
    if not amounts.transship:
        shared = [key for key in lanes.origins.keys if key in lanes.destinations.keys]
        named_twice = [key for key in shared if not key.isdigit()]
        if named_twice:
            name, where = lanes.origins.entries[lanes.origins.keys[named_twice[0]]]
            lanes.notes.guess(where, f"took {name} as two places, one at each end; ", HUB_HINT)
    for kinds in [AMOUNTS] if amounts.transship else [(kind,) for kind in AMOUNTS]:
        for number, (name, first) in enumerate(amounts.names[kinds[0]].entries):
            supplies, demands = (
                amounts.entries[x].get(number, {}) if x in kinds else {} for x in AMOUNTS
            )
            need: Exact = 0
            for product in supplies | demands:
                supply, demand = (
                    x[product].value if product in x else 0 for x in (supplies, demands)
                )
                where = (supplies | demands)[product].where
                if supply and demand:
                    lanes.notes.guess(
                        where,
                        f"{name} has a supply of {readable(supply)} and a demand of "
                        f"{readable(demand)}; it serves itself first, and only the rest is shipped",
                    )
                need = ratio(demand - supply)
                if lanes.products or (supply and demand):
                    named, need = amounts.product_name(product), 0
                    for kind, own in zip(AMOUNTS, (supplies, demands), strict=True):
                        if product in own:
                            facts.append(Fact(len(sites), named, kind, own[product].value, where))
            if lanes.products and not any(folded(name) in amounts.ends[kind] for kind in kinds):
                # A misspelt name in one product's row causes no error, because the real place still
                # has its other products. So say it here.
                lanes.notes.guess(first, f"{name} has no lanes, so took it as a place apart")
            role = role_of(need) if amounts.transship else _ROLES[kinds[0]]
            sites.append(Place(name, role, max(need, -need)))
    return sites, facts


def add_positions(places: list[Place], lines: list[Line], lanes: LaneValues) -> bool:
    """Give the places their coordinates, and say whether those are on the globe."""
    kinds = set()
    for table in dict.fromkeys(line.table for line in lines):
        found = {line_meaning(line): line for line in reversed(lines) if line.table == table}
        axes = next((each for each in (GLOBE, PLANE) if set(each) <= found.keys()), None)
        if axes is None:
            continue
        _read_positions(places, found[axes[0]], found[axes[1]], lanes)
        kinds.add(axes)
        if len(kinds) > 1:
            raise InputError(
                f"{found[axes[0]].cells.where()}: one table has latitudes, and another x and y"
            )
    return GLOBE in kinds


def _read_positions(places: list[Place], across: Line, up: Line, lanes: LaneValues) -> None:
    """Set the position of each place that the two lines name. Other names are ignored."""
    is_given = across.cells.is_filled | up.cells.is_filled
    cells = [line.cells[is_given] for line in (across, up)]
    notation = Notation(up.cells.sheet, lanes.options.decimal, cells)
    xs, ys = (
        notation.labelled(each, line.label)[0].rough.tolist()
        for each, line in zip(cells, (across, up), strict=True)
    )
    names = [name for name, given in zip(up.places.texts(), is_given, strict=True) if given]
    offset = 0 if lanes.options.transship else len(lanes.origins.entries)
    end = up.end or named_end(replace(up, titles=()))
    sides = (("origin", lanes.origins, 0), ("destination", lanes.destinations, offset))
    for row, (name, position) in enumerate(zip(names, zip(xs, ys, strict=True), strict=True)):
        where = cells[1].where(row)
        if line_meaning(up) == "latitude" and (abs(position[1]) > 90 or abs(position[0]) > 360):
            raise InputError(f"{where}: {position[1]}, {position[0]} is not on the globe")
        for side, known, first in sides:
            number = known.find(name, where) if end in (None, side) else None
            if number is not None:
                if places[first + number].position not in (None, position):
                    raise InputError(f"{where}: {name} is given two positions")
                places[first + number] = replace(places[first + number], position=position)
    for each in cells:
        lanes.notes.mark_used("coordinates", each)
