"""Tables of Python values: read with no guess if their headers are stated, and with their types."""

from dataclasses import replace

from motp_graph.files.formats.frames import names_by_text
from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.intake.finishing import directed
from motp_graph.intake.from_tables.model import model_of_tables
from motp_graph.intake.from_tables.table import PythonTable, plain_header
from motp_graph.intake.notes import Notes
from motp_graph.intake.wording.measures import choose_measures
from motp_graph.intake.wording.vocabulary import is_total
from motp_graph.model.errors import InputError
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name, plain_name
from motp_graph.model.tables.places import LIMITS


def stated_model(sheets: list[Sheet], options: Options, notes: SheetNotes) -> Model | None:
    """None unless the sheets are such tables, one of each kind at most, and make a problem."""
    tables = {_kind(sheet.table): sheet.table for sheet in sheets if sheet.table is not None}
    is_told_more = options.columns or options.ranges or options.sheets or options.decimal
    if len(tables) < len(sheets) or is_told_more or options.assignment:
        return None
    places, lanes, modes = (
        replace(tables.get(kind, PythonTable.of(kind, ())), title=kind)
        for kind in ("places", "lanes", "modes")
    )
    trial = Notes()
    try:
        model = model_of_tables(
            with_holding_as_storage(places),
            lanes,
            modes,
            trial,
            objectives=options.objectives,
            also=options.also,
            maximise=options.maximise,
            transship=options.transship or None,
        )
    except InputError:
        return None
    chosen = choose_measures(model.measures, options.objectives, options.also, options.maximise)
    has_spare_measure = not set(model.measures) <= {*chosen.needed, *chosen.optional}
    if has_spare_measure or any(is_total(str(site.name)) for site in model.sites):
        return None  # `read` leaves such things out, and says so
    notes.used += trial.used
    notes.guesses += trial.guesses
    notes.sheets = []  # every column is used
    return directed(model, options.maximise, notes)


def with_holding_as_storage(places: PythonTable) -> PythonTable:
    """With no periods, a holding cost is paid on the supply that is not used."""
    headers = {plain_header(header): header for header in places.columns}
    if any(cell is not None for cell in places.cells(headers.get("period"))):
        return places
    renamed = {}
    for plain, header in headers.items():
        storage = plain.replace("holding ", "storage ", 1)
        if plain.startswith("holding ") and plain not in LIMITS and storage not in headers:
            renamed[header] = storage
    return replace(places, columns={renamed.get(x, x): y for x, y in places.columns.items()})


def _kind(table: PythonTable) -> str:
    headers = set(map(plain_header, table.columns))
    if "origin" in headers:
        return "lanes"
    return "modes" if "mode" in headers else "places"


def with_own_names(model: Model, sheets: list[Sheet]) -> Model:
    """The model, with each name as the Python value that it was before it became text."""
    tables = [sheet.table for sheet in sheets if sheet.table is not None]
    if not tables or len(tables) < len(sheets):
        return model
    names = (
        *(site.name for site in model.sites),
        *model.mode_names,
        *model.products,
        *model.periods,
    )
    values: dict[Name, list[object]] = {}
    for table in tables:
        for text, own in names_by_text(table, set(map(str, names))).items():
            values.setdefault(text, []).extend(own)
    own_name = {text: _as_name(text, own) for text, own in values.items()}

    def renamed(name: Name) -> Name:
        return own_name.get(name, name)

    places = (
        replace(x, name=renamed(x.name), product=renamed(x.product), period=renamed(x.period))
        for x in model.places
    )
    return replace(
        model,
        places=tuple(places),
        lanes=replace(model.lanes, mode_names=tuple(map(renamed, model.mode_names))),
        modes=tuple(
            replace(x, name=renamed(x.name), fleets={renamed(y): z for y, z in x.fleets.items()})
            for x in model.modes
        ),
    )


def _as_name(text: Name, values: list[object]) -> Name:
    """Text wins over a number that looks the same. A column with a gap has ids as floats."""
    if any(isinstance(value, str) for value in values):
        return text
    name = plain_name(values[0])
    return int(name) if isinstance(name, float) and name.is_integer() else name
