"""The layouts that a table may have. Each function offers one, or returns None.

A table is first judged by itself. If it has names down one side, it is judged again once the names
in all the tables are known, to tell a tableau from a table of places.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

from motp_graph.files.sheets.cells.spelling import NUMBER, TEXT
from motp_graph.files.sheets.layouts.labelled.sides import Sides
from motp_graph.files.sheets.layouts.labelled.tableau import (
    is_tableau,
    may_be_tableau,
    read_place_table,
    read_tableau,
)
from motp_graph.files.sheets.layouts.lane_columns import Columns, Headers, columns_by_shape
from motp_graph.files.sheets.layouts.name_index import NameIndex
from motp_graph.files.sheets.layouts.offers import Evidence, Offer
from motp_graph.files.sheets.layouts.statements import Statements
from motp_graph.files.sheets.tables.table import Table, is_margin_word
from motp_graph.intake.wording.vocabulary import is_total

# A table of lanes is given by its columns. The other two kinds are read with the other tables.
Shape = Columns | Literal["names down the side", "numbers alone"]
Reader = Callable[[Sides, Statements], None]


class OtherTables(NamedTuple):
    """What the whole input has."""

    names: NameIndex
    has_lanes: bool
    has_tableau: bool


def lanes_with_named_ends(headers: Headers) -> Offer[Shape] | None:
    if not headers.has_ends:
        return None
    evidence = Evidence.HEADERS if headers.has_values else Evidence.SOME_HEADERS
    return Offer(headers.columns, evidence, "as lanes with the ends that its headers name")


def lanes_by_shape(headers: Headers) -> Offer[Shape] | None:
    if headers.has_ends or (columns := columns_by_shape(headers)) is None:
        return None
    return Offer(columns, Evidence.SHAPE, "as lanes between its columns of names")


def amounts_by_product(headers: Headers) -> Offer[Shape] | None:
    if not headers.is_of_product_amounts:
        return None
    return Offer("names down the side", Evidence.PRODUCT_AMOUNTS, "as amounts of products")


def names_down_the_side(headers: Headers) -> Offer[Shape] | None:
    table = headers.table
    if _is_bare(table):
        return None
    has_margins = has_margin_row(table) or _has_total_corner(table)
    evidence = Evidence.MARGINS if has_margins else Evidence.NONE
    return Offer("names down the side", evidence, "as a row for each place")


def numbers_alone(headers: Headers) -> Offer[Shape] | None:
    if not _is_bare(headers.table):
        return None
    return Offer("numbers alone", Evidence.NONE, "as numbers with no labels")


def marked_tableau(sides: Sides, others: OtherTables) -> Offer[Reader] | None:
    if not is_tableau(sides):
        return None
    return Offer(read_tableau, Evidence.MARGINS, "as a tableau with margins")


def tableau_by_shape(sides: Sides, others: OtherTables) -> Offer[Reader] | None:
    """Offer a plain grid if nothing else gives lanes, or if it has the columns of a tableau."""
    source = sides.labelled.source
    is_like = any(others.names.is_used_elsewhere(source, name) for name in sides.columns.names)
    if not may_be_tableau(sides) or (others.has_lanes and not (others.has_tableau and is_like)):
        return None
    return Offer(read_tableau, Evidence.SHAPE, "as a tableau")


def table_of_places(sides: Sides, others: OtherTables) -> Offer[Reader]:
    return Offer(read_place_table, Evidence.NONE, "as a table of places")


BY_ITSELF = (
    lanes_with_named_ends,
    lanes_by_shape,
    amounts_by_product,
    names_down_the_side,
    numbers_alone,
)
AMONG_OTHERS = (marked_tableau, tableau_by_shape, table_of_places)


def _is_bare(table: Table) -> bool:
    return table.header is None and TEXT not in table.body.kinds[:, :2]


def has_margin_row(table: Table) -> bool:
    """Whether the first row or one of the last three is a word such as "Demand", then numbers."""
    for row in {0, *range(len(table.body))[-3:]}:
        cells = table.body[row][table.body.is_filled[row]][:2]
        if len(cells) == 2 and is_margin_word(cells.texts()[0]) and cells.kinds[1] == NUMBER:
            return True
    return False


def _has_total_corner(table: Table) -> bool:
    """Whether the last row holds totals and the last column totals or amounts, as in a tableau."""
    last, (label, *_) = table.labels[-1], table.body[-1].texts()
    return (
        is_total(label) and (is_total(last) or is_margin_word(last)) and len(table.text_columns) < 2
    )
