"""The rules on amounts, as they stand in cells: alone, or before a figure as in ">= 20"."""

from motp_graph.files.sheets.cells.sheet import Cells
from motp_graph.files.sheets.cells.spelling import DASHES, without_rule
from motp_graph.intake.wording.rules import rule_in


def rule_texts(cells: Cells) -> list[str | None]:
    """A spreadsheet takes a sign such as "==" for a formula, and then shows only an error."""
    cells = cells.unmerged()
    spots = zip(cells.rows.tolist(), cells.columns.tolist(), strict=True)
    typed = (cells.sheet.formulas.get(spot, "") for spot in spots)
    texts = (x if rule_in(x) else text for x, text in zip(typed, cells.texts(), strict=True))
    return [text.strip('"') if text and text not in DASHES else None for text in texts]


def rules_in_figures(cells: Cells) -> list[str | None]:
    texts, _, codes = cells.unmerged().distinct
    rules = [rule_in(text.removesuffix(without_rule(text))) for text in texts]
    return [rules[code] for code in codes.tolist()]
