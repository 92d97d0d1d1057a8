"""The model that the stated tables make together."""

from collections.abc import Iterable, Sequence

from motp_graph.intake.from_graph.nodes import GLOBE
from motp_graph.intake.from_tables.lanes import (
    amounts_beside_lanes,
    is_filled,
    lane_headers,
    stated_lanes,
)
from motp_graph.intake.from_tables.modes import mode_headers, stated_modes
from motp_graph.intake.from_tables.places import (
    PlaceRow,
    Sites,
    place_headers,
    place_rows,
)
from motp_graph.intake.from_tables.table import PythonTable, plain_header
from motp_graph.intake.notes import Notes, Part
from motp_graph.intake.rate_card.made_lanes import has_hub_kind
from motp_graph.intake.rate_card.pricing import check_kinds, with_made_lanes, with_priced_lanes
from motp_graph.intake.wording.measures import choose_measures
from motp_graph.intake.wording.vocabulary import ENDS, GAINS, MEASURES
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.numbers import readable
from motp_graph.model.tables.legs import check_leg_count
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.modes import Mode, per_distance_columns
from motp_graph.model.tables.names import NO_MODE
from motp_graph.model.tables.rate_card import every_rate, priced_measures

_OTHER_MEASURES = " To keep it as a measure of your own, name it in objectives= or also=."


def model_of_tables(
    places: PythonTable,
    lanes: PythonTable,
    modes: PythonTable,
    notes: Notes,
    *,
    objectives: Sequence[str] = (),
    also: Sequence[str] = (),
    maximise: Sequence[str] | None = None,
    transship: bool | None = None,
) -> Model:
    named = [*objectives, *also, *(maximise or ())]
    known = list(dict.fromkeys([*named, *MEASURES]))
    lanes = lanes.with_stated_headers(lane_headers(known), _OTHER_MEASURES)
    modes = modes.with_stated_headers(mode_headers(known), _OTHER_MEASURES)
    mode_rows = stated_modes(modes)
    has_card = bool(every_rate(mode_rows))
    makes_lanes = has_card and not lanes.length
    if not lanes.length and not objectives and not has_card:
        raise InputError(f"{lanes.title}: there are no lanes")
    if not makes_lanes:
        _refuse_misspelt_modes(mode_rows, modes, lanes)
    own_rates = lanes.columns.keys() - set(known)
    rated = [name for name in known if not own_rates.isdisjoint(per_distance_columns(name))]
    rated += priced_measures(mode_rows, known)
    offered = [
        *(x for x in rated if x not in lanes.columns),
        *(x for x in lanes.columns if x in known),
    ]
    chosen = choose_measures(offered, objectives, also, maximise)
    measures = list(dict.fromkeys([*chosen.needed, *offered]))
    lanes.require(*(name for name in measures if name not in rated))
    places = places.with_stated_headers(place_headers(measures))

    rows = [*place_rows(places, measures), *amounts_beside_lanes(lanes, measures)]
    if not any(row.amounts for row in rows) and not transship:
        raise InputError("no supply or demand is given; add them to the places or to the lanes")
    with located(modes.title):  # first, as the kinds decide which places are hubs
        check_kinds(mode_rows, places.names("kind"))
    if transship is None:
        transship = has_hub_kind(mode_rows) if makes_lanes else _has_stated_hub(rows, lanes)
    if transship and not places.length:  # so the lanes are all that can name the hubs
        rows += (PlaceRow(lanes.title, name, None, {}) for name in _ends_of(lanes))
    sites, is_rated = Sites(rows, transship), has_card or bool(rated)
    table, own_rows = stated_lanes(lanes, measures, sites, [x.name for x in mode_rows], is_rated)
    check_leg_count(table, len(sites.products), len(sites.periods))
    model = Model(
        sites.places(notes),
        table,
        chosen.objectives,
        modes=mode_rows,
        maximised=tuple(stated_gains(measures) if maximise is None else maximise),
        transship=transship,
        geographic=GLOBE[0] in places.columns,
    )
    _take_notes((places, lanes, modes), rows, notes)
    if makes_lanes:
        return with_made_lanes(model, notes, modes.title)
    if not is_rated:
        return model
    empty = {x: ~is_filled(lanes, x)[own_rows] for x in measures if x in lanes.columns}
    return with_priced_lanes(
        model, empty, notes, modes.title, lambda lane: lanes.where(own_rows.item(lane))
    )


def stated_gains(measures: Iterable[str]) -> list[str]:
    """The measures that are maximised unless the user says otherwise."""
    return [name for name in measures if plain_header(name) in GAINS]


def _ends_of(lanes: PythonTable) -> list[object]:
    return [x for x in dict.fromkeys(x for end in ENDS for x in lanes.names(end)) if x is not None]


def _has_stated_hub(rows: Sequence[PlaceRow], lanes: PythonTable) -> bool:
    """Whether a listed place has no supply and no demand, and lanes both enter and leave it."""
    hubs = {row.name for row in rows} - {row.name for row in rows if row.amounts}
    return bool(hubs and hubs.intersection(*map(lanes.names, ENDS)))


def _refuse_misspelt_modes(modes: Sequence[Mode], table: PythonTable, lanes: PythonTable) -> None:
    """A mode may have no lanes. But it is a slip if the lanes also have an unlisted mode."""
    if not modes or (every_rate(modes) and not any(x is not None for x in lanes.names("mode"))):
        return
    used = dict.fromkeys(NO_MODE if x is None else x for x in lanes.names("mode"))
    idle = [mode.name for mode in modes if mode.name not in used]
    if idle and used.keys() - {mode.name for mode in modes}:
        raise InputError(f"{table.title}: among the lanes, {unknown('mode', idle[0], used)}")


def _take_notes(tables: Sequence[PythonTable], rows: Sequence[PlaceRow], notes: Notes) -> None:
    for table in tables:
        notes.used += (Part(header, table.title) for header in table.columns)
    for row in rows:
        if len(row.amounts) > 1 and all(row.amounts.values()):
            supply, demand = map(readable, row.amounts.values())
            notes.guess(
                row.where,
                f"{row.name} has a supply of {supply} and a demand of {demand}; it serves itself "
                "first, and only the rest is shipped",
            )
