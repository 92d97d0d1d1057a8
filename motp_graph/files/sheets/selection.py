"""Which sheets to read, and whether by their Solver model or by their layout."""

from collections.abc import Sequence
from typing import TypeAlias

from motp_graph.files.options import Options
from motp_graph.files.sheets.cells.sheet import Sheet
from motp_graph.files.sheets.cells.spelling import NUMBER
from motp_graph.files.sheets.joining.problem import another_problem, joined_problem
from motp_graph.files.sheets.layouts.classification import statements_of
from motp_graph.files.sheets.notes import SheetNotes
from motp_graph.files.sheets.planning.problem import planned_problem
from motp_graph.files.sheets.planning.sorting import planner_tables
from motp_graph.files.sheets.rivals import (
    has_amounts_of,
    has_parts_of_problem,
    is_another_problem,
    is_copy,
)
from motp_graph.files.sheets.solver.problem import (
    flaw_of_model,
    has_model,
    is_no_network,
    is_report,
    solver_problem,
)
from motp_graph.files.sheets.tables.table import Table
from motp_graph.files.sheets.unseen import note_unseen
from motp_graph.intake.wording.vocabulary import GAINS, folded
from motp_graph.model.errors import InputError, unknown
from motp_graph.model.language.messages import Message, Option
from motp_graph.model.language.words import counted, listed
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model

Taken: TypeAlias = tuple[Model, PlanData | None]  # with any plan that stands in the input
_MOST_CAUSES = 2  # of other sheets, in one error
_MOST_TRIED = 20  # sheets, each read by itself to see whether it is a whole problem


def read_sheets(options: Options, notes: SheetNotes) -> Taken:
    """Read the sheets that the notes hold."""
    taken = _from_chosen_sheets(options, notes)
    note_unseen(notes)
    if "cost" not in taken[0].measures:
        notes.gain = next((name for name in taken[0].objectives if name in GAINS), "")
    return taken


def _from_chosen_sheets(options: Options, notes: SheetNotes) -> Taken:
    if options.sheets:
        notes.sheets = _named(notes.sheets, options.sheets)
        return _from_sheets(notes.sheets, options, notes)
    sheets = [each for each in notes.sheets if not each.is_hidden and not is_report(each)]
    sheets = _without_other_models(sheets)
    try:
        model, plan = _from_sheets(sheets or notes.sheets, options, notes)
        if not options.ranges:
            _refuse_rivals(model, sheets, options, notes)
    except InputError as error:
        raise _with_choices(error, sheets, options, notes) from None
    return model, plan


def _without_other_models(sheets: list[Sheet]) -> list[Sheet]:
    """Beside a network's model, a model of another kind is no rival. Its sheet is left out."""
    modelled = [sheet for sheet in sheets if has_model(sheet)]
    others = list(filter(is_no_network, modelled)) if len(modelled) > 1 else []
    return sheets if others == modelled else [sheet for sheet in sheets if sheet not in others]


def _named(sheets: list[Sheet], names: Sequence[str]) -> list[Sheet]:
    """Return the sheets of workbooks that have these names, and every table of another file."""
    titles = {folded(each.names[0]): each.names[0] for each in sheets if each.book}
    for name in names:
        if folded(name) not in titles:
            raise unknown("sheet", name, titles.values())
    wanted = set(map(folded, names))
    return [each for each in sheets if not each.book or folded(each.names[0]) in wanted]


def _from_sheets(sheets: list[Sheet], options: Options, notes: SheetNotes) -> Taken:
    modelled = [sheet for sheet in sheets if has_model(sheet)]
    is_one_book = all(sheet.book is sheets[0].book for sheet in sheets)
    is_told_more = options.ranges or options.columns or len(options.named) > 1
    if modelled and is_one_book and not is_told_more:
        return _from_solver(modelled, options, notes)
    unread = {} if options.ranges else {x: cause for x in sheets if (cause := _why_unread(x))}
    for sheet, cause in unread.items():
        notes.guess(sheet.where, cause)
    try:
        return _from_layout(sheets, options, notes)
    except InputError as error:
        flaws = (f"{x.where}: {cause}" for x, cause in unread.items() if x not in modelled)
        raise InputError(Message.joined(". Also, ", [error.message, *flaws])) from None


def _why_unread(sheet: Sheet) -> str:
    """Say what reading the layout means for a sheet's Solver model, if it has one."""
    if has_model(sheet):
        return "the layout was read, so the constraints of its Solver model were not"
    if flaw := flaw_of_model(sheet):
        return f"its Solver model is not whole, as {flaw}, so the layout was read"
    return ""


def _from_layout(sheets: list[Sheet], options: Options, notes: SheetNotes) -> Taken:
    where = listed(dict.fromkeys(sheet.where for sheet in sheets), most=4)
    is_told = options.ranges or options.assignment
    tables = None if is_told else planner_tables(sheets, options, notes)
    if tables is None:
        return _from_statements(sheets, options, notes, where)
    forget = notes.checkpoint()
    try:
        taken = planned_problem(tables, options, notes, where)
    except InputError as refusal:
        if not tables.needing:
            forget()
            return _from_statements(sheets, options, notes, where)
        if tables.is_stated or not _stands_without(tables.needing, sheets, options, notes, where):
            raise
        forget()
        cause = Message("it could not be taken in (", refusal.message.clauses()[0], ")")
        for table in tables.needing:
            notes.mark_left_out("a table", table.body, cause)
        return _from_statements(sheets, options, notes, where)
    if taken is None:
        forget()
    return taken or _from_statements(sheets, options, notes, where)


def _stands_without(
    tables: list[Table], sheets: list[Sheet], options: Options, notes: SheetNotes, where: str
) -> bool:
    """Whether the other tables are a whole problem, so that these may be only its workings."""
    trial = notes.blank_copy()
    try:
        model, _ = _from_statements(sheets, options, trial, where)
    except InputError:
        return False
    is_used = any(trial.is_marked(x.body)[x.body.kinds == NUMBER].any() for x in tables)
    return not is_used and (model.objectives[0] != "distance" or bool(options.objectives))


def _from_statements(sheets: list[Sheet], options: Options, notes: SheetNotes, where: str) -> Taken:
    if not options.ranges and not any(map(notes.tables, sheets)):
        raise InputError(
            f"{where}: no table was found, so there are no lanes; it needs rows of numbers under "
            "a header such as origin,destination,mode,cost,time,supply,demand"
        )
    return joined_problem(statements_of(sheets, options, notes), options, notes, where)


def _from_solver(modelled: list[Sheet], options: Options, notes: SheetNotes) -> Taken:
    """Every model must be read, and all must be the same problem."""
    first, *others = modelled
    model, plan = solver_problem(first, options, notes)
    for sheet in others:
        if solver_problem(sheet, options, notes.blank_copy())[0] != model:
            raise another_problem(sheet, first)
    return model, plan


def _refuse_rivals(model: Model, sheets: list[Sheet], options: Options, notes: SheetNotes) -> None:
    """A sheet that gave nothing to the problem must not hold another one."""
    sources = {part.source for part in notes.used}
    used = [each for each in sheets if each.book and each.where in sources]
    unused = [each for each in sheets if each.book and each not in used and not has_model(each)]
    unused = [each for each in unused if not is_copy(each)] if used else []

    for sheet in unused[:_MOST_TRIED]:
        try:
            is_rival = is_another_problem(
                _from_sheets([sheet], options, notes.blank_copy())[0], model
            )
        except InputError:
            is_rival = has_parts_of_problem(sheet, options, notes) and not has_amounts_of(
                sheet, model
            )
        if is_rival:
            raise another_problem(sheet, used[0])


def _with_choices(
    error: InputError, sheets: list[Sheet], options: Options, notes: SheetNotes
) -> InputError:
    """Add the option for each sheet that makes a problem, and why any other problem is not read."""
    in_books = [each for each in sheets if each.book]
    if len(in_books) < 2 or options.ranges:
        return error
    choices, causes = [], []
    for sheet in (x for at, x in enumerate(in_books) if at < _MOST_TRIED or has_model(x)):
        title, trial = sheet.names[0], notes.blank_copy()
        try:
            _from_sheets(_named(notes.sheets, [title]), options, trial)
        except InputError as refusal:
            is_new = refusal.message != error.message
            if is_new and (has_model(sheet) or has_parts_of_problem(sheet, options, notes)):
                causes.append(_cause(title, refusal.message))
        else:
            is_used = any(part.source == sheet.where for part in trial.used)
            if is_used and not is_copy(sheet):
                choices.append(Option("sheets", title))
    causes.sort(key=lambda cause: cause.has_option)
    # Where each sheet is a whole problem, advice on how to join them would be false.
    fault = error.message.clauses()[0] if len(choices) > 1 else error.message
    message = Message.joined(". Also, ", [fault, *causes[:_MOST_CAUSES]])

    if rest := len(causes[_MOST_CAUSES:]):
        message = Message(message, f". Also, {counted(rest, 'other sheet')} cannot be read")

    if choices:
        offer = Message.joined(" or ", dict.fromkeys(choices))
        message = Message(message, "; to read one sheet by itself, use ", offer)
    return InputError(message)


def _cause(title: str, refusal: Message) -> Message:
    """A hint in the refusal holds only once its sheet is chosen, so it is not repeated here."""
    if refusal.has_option:
        choice = Option("sheets", title)
        return Message(f"sheet {title!r} cannot be read as it is, and ", choice, " says why")
    return refusal
