"""Finding the header and the title above a table's first row of numbers."""

import re

import numpy as np

from motp_graph.files.sheets.cells.spelling import EMPTY, MARK, NUMBER, TEXT
from motp_graph.files.sheets.tables.column_span import (
    CLAIMED,
    LONGEST_GAP,
    ColumnSpan,
    is_free,
    run_through,
)
from motp_graph.files.sheets.tables.mistyped_rows import is_mistyped_row, stands_for_number
from motp_graph.files.sheets.tables.table import is_count, is_margin_word
from motp_graph.intake.wording.unit_words import is_unit
from motp_graph.intake.wording.vocabulary import ENDS, MEASURES, meaning_of, means, mentions
from motp_graph.model.column import Indices
from motp_graph.model.units import USUAL_SPELLINGS, pattern_of

_FARTHEST = 200  # the most rows between a header and the first number
_USUAL_UNIT = re.compile(rf"[(\[].*[)\]]|%|(units?|{pattern_of(USUAL_SPELLINGS)})(/\w+)?", re.I)


def find_header(span: ColumnSpan, seed: int) -> tuple[int | None, int]:
    """Return the row of the header, or None, and the first row of the body.

    The span is widened to take in the whole header.
    """
    numbers = span.columns_of(NUMBER, seed)
    above, top = _words_above(span, seed, numbers)
    headed = numbers[:0] if above is None else numbers[is_free(span.kinds[above, numbers])]
    has_names = span.row(seed)[0] != NUMBER
    # A header must have words over this many of the numbers.
    if has_names:
        enough = len(numbers) // 2 + 1
    elif len(numbers) > 2:
        enough = len(numbers) - 1
    else:
        enough = len(numbers)
    ends_in_word = span.row(seed)[-1] == TEXT and is_margin_word(span.words(seed)[-1])
    if (len(headed) < enough or ends_in_word) and _is_numbered_header(span, seed, numbers):
        return seed, span.next_filled(seed) or seed + 1
    if above is not None:
        left, right = run_through(span.kinds[above], int(headed[0]))
        if len(headed) >= enough or (has_names and right - left > 1):
            span.take_in_run(above, int(headed[0]))
            return above, top
    return None, top if above is None else seed


def _words_above(span: ColumnSpan, seed: int, numbers: Indices) -> tuple[int | None, int]:
    """Return the nearest row with words above these numbers, and the first row of the body."""
    top, letters, gap = seed, None, 0
    for row in range(seed - 1, max(-1, seed - _FARTHEST), -1):
        kinds = span.kinds[row, numbers]
        if CLAIMED in kinds or gap > LONGEST_GAP:
            break
        if _is_of_metres(span, row, numbers):
            continue
        if TEXT in kinds:
            if _is_of_units(span, row, numbers):
                continue
            if is_mistyped_row(span, row, numbers, _topmost(span, row, numbers)):
                top = row
                continue
            if letters is None or 2 * np.count_nonzero(kinds) > len(numbers):
                return row, top
            break
        if not is_free(span.row(row)).any():
            gap += 1
        elif (gap and top < seed) or is_margin_word(span.first_text(row)):
            break
        # Every lane of this row is closed or empty. Or it is a header of names such as X and M,
        # which look like marks of closed lanes.
        else:
            if all(text.isalpha() for text in span.texts(row, numbers)):
                letters = row, top
            top = row
    has_mistyped_row = TEXT in span.kinds[top:seed, numbers]
    return letters or (None, top if has_mistyped_row else seed)


def _topmost(span: ColumnSpan, row: int, numbers: Indices) -> int | None:
    """Return the header further up that this row would have if it were a row of the body."""
    for above in range(row - 1, max(-1, row - _FARTHEST), -1):
        kinds = span.kinds[above, numbers]
        if (kinds == TEXT).all() and not any(map(stands_for_number, span.texts(above, numbers))):
            return above
        if CLAIMED in kinds or (not kinds.any() and above < row - 1):
            break
    return None


def _is_of_units(span: ColumnSpan, row: int, numbers: Indices) -> bool:
    """Whether a row only gives the units of the header above it, as "€/t, days" does."""
    if row == 0 or not (span.kinds[row - 1, numbers] == TEXT).all():
        return False
    words = span.texts(row, numbers[span.kinds[row, numbers] == TEXT])
    if all(map(meaning_of, span.texts(row - 1, numbers))):
        return all(_USUAL_UNIT.fullmatch(word) or is_unit(word) for word in words)
    # The row "From, To, Miles" is the header itself, even if a title stands above "Miles".
    names_an_end = any(means(word, *ENDS) for word in span.words(row))
    return not names_an_end and all(map(_USUAL_UNIT.fullmatch, words))


def _is_of_metres(span: ColumnSpan, row: int, numbers: Indices) -> bool:
    """Whether a row has only "m" under the header. With no name beside it, it is no big M."""
    is_under_header = row > 0 and (span.kinds[row - 1, numbers] == TEXT).all()
    texts = {span.sheet.text(row, column) for column in span.columns}
    return bool(is_under_header) and texts == {"", "m"}


def _is_numbered_header(span: ColumnSpan, row: int, numbers: Indices) -> bool:
    """Whether the first row of numbers is a header, as when destinations are named 1, 2, 3."""
    below = span.next_filled(row)
    corner = span.first_text(row) if span.left < numbers[0] else ""
    if below is None or is_margin_word(corner):
        return False
    under, texts = span.kinds[below], span.texts(row, numbers)
    if not np.isin(under[numbers], (NUMBER, MARK, EMPTY)).all():
        return False
    words = span.columns_of(TEXT, row)
    if NUMBER in under[words[words > span.left]]:  # as in the header "1, 2, 3, Supply"
        return True
    is_years = len(texts) > 1 and re.fullmatch(r"20\d\d", texts[0]) is not None
    if is_years and corner and texts == [str(int(texts[0]) + at) for at in range(len(texts))]:
        return True
    is_distinct = len(set(texts)) == len(texts)
    outdented = under[span.left - 1] if span.left and not corner else EMPTY
    if outdented == TEXT:
        return is_distinct
    is_caption = mentions(corner, *ENDS, *MEASURES, "place") and not re.search(r"\d", corner)
    if (is_caption or re.search(r"[/\\]", corner)) and under[span.left] != EMPTY:
        is_like_names = meaning_of(corner) == meaning_of(span.first_text(below))
        return is_distinct and len(texts) > 1 and not is_like_names
    is_framed = outdented == NUMBER or (bool(corner) and not corner[-1].isdigit())
    return is_count(texts) and (is_framed or (texts[0] == "0" and len(texts) > 2))


def column_label(span: ColumnSpan, header: int | None, column: int) -> str:
    """Return the header of a column. If that cell is empty, use the text just above it.

    For example, "Supply" often stands one row higher than the names of the destinations.
    """
    if header is None:
        return ""
    label = span.sheet.text(header, column)
    if not label and header > 0 and column > span.left and span.kinds[header - 1, column] == TEXT:
        return span.sheet.text(header - 1, column)
    return label


def find_title(span: ColumnSpan, start: int, has_header: bool) -> str:
    """Return the nearest line of words above a table.

    A word such as "Destinations" over the names of the columns is not a title.
    """
    for row in range(start - 1, max(-1, start - 3 - LONGEST_GAP), -1):
        if CLAIMED in span.row(row):
            break
        words = span.words(row)
        if not words and span.left and span.kinds[row, span.left - 1] == TEXT:
            words = [span.sheet.text(row, span.left - 1)]
        elif has_header and row == start - 1 and len(span.columns) > 2:
            is_raised = len(words) > 1
            words = [x for x in words if not (means(x, *ENDS) or (is_raised and is_margin_word(x)))]
        if words:
            return " ".join(words)
    return ""
