"""The design of each piece of a curve, the table of sites, and what is proven."""

from collections import defaultdict
from typing import Any, TypeAlias

from motp_graph.analysis.curves.curve_data import ConvexCurve, CurveData
from motp_graph.analysis.curves.design_curve import DesignCurveData
from motp_graph.model.design.choices import Choice
from motp_graph.model.numbers import Exact, ratio, readable_weight
from motp_graph.model.plans.plan import CHARGES_OF_CHOICES
from motp_graph.model.tables.model import Model
from motp_graph.present.layout.emphasis import sites_named
from motp_graph.present.pages.filling import fraction_pair
from motp_graph.present.style import Style, place_name
from motp_graph.present.text.design_text import (
    closing_note,
    piece_changes,
    proof_sentence,
    site_headers,
    site_rows,
)

Data: TypeAlias = dict[str, Any]

_MOST_NAMED_OPEN = 3  # in the mark of the first piece
_CHARGE_OF_KIND = {kind: name for name, kinds in CHARGES_OF_CHOICES.items() for kind in kinds}


def designs_data(curve: CurveData) -> Data:
    """A plain curve is one piece, whose design is empty."""
    model, is_searched = curve.model, isinstance(curve, DesignCurveData)
    changes = piece_changes(curve, _MOST_NAMED_OPEN) if isinstance(curve, DesignCurveData) else [""]
    candidates = {choice.name for choice in model.choices.rows if choice.kind == "place"}
    return {
        "pieces": [
            _piece(piece) | {"change": change}
            for piece, change in zip(curve.pieces, changes, strict=True)
        ],
        "candidates": sites_named(model.sites, candidates, model.transship),
        "choiceCharges": [
            [kind, axis]
            for axis, measure in enumerate(model.measures)
            for kind in choice_charges(model, measure)
        ],
        "hasWholeLoads": any(choice.kind == "loads" for choice in model.choices.rows),
        "isProven": curve.proof.status == "optimal",
        "proof": proof_sentence(curve.proof, _subject(curve)) if is_searched else "",
        "siteTable": _site_table(curve) if isinstance(curve, DesignCurveData) else None,
    }


def _subject(curve: CurveData) -> str:
    return "curve" if len(curve.points) > 1 else "plan"


def choice_charges(model: Model, measure: str) -> list[str]:
    """The kinds of charge that a design may add to a measure."""
    kinds = (choice.kind for choice in model.choices.rows if choice.charges.get(measure))
    return list(dict.fromkeys(_CHARGE_OF_KIND[kind] for kind in kinds))


def _piece(piece: ConvexCurve) -> Data:
    model = piece.model
    sums: defaultdict[tuple[str, int, int | None], Exact] = defaultdict(int)
    for at, count in (model.counts or {}).items():
        choice = model.choices.rows[at]
        for measure, charge in choice.charges.items():
            key = (
                _CHARGE_OF_KIND[choice.kind],
                model.measures.index(measure),
                _period(model, choice),
            )
            sums[key] += charge * count
    weights = [piece.weight_range(0)[0], *piece.weights, piece.weight_range(-1)[1]]
    return {
        "charges": [[*key, fraction_pair(ratio(total))] for key, total in sums.items() if total],
        "openSites": sites_named(model.sites, set(model.chosen("place")), model.transship),
        "weights": list(map(readable_weight, weights)),
    }


def _period(model: Model, choice: Choice) -> int | None:
    """Loads leave in a period. A fixed cost belongs to none."""
    if choice.kind != "loads" or not model.periods:
        return None
    assert isinstance(choice.name, tuple)
    return model.periods.index(choice.name[-1])


def _site_table(curve: DesignCurveData) -> Data | None:
    model = curve.model
    if len(model.objectives) == 1 or not model.choices.places:
        return None
    names = {str(site.name): place_name(site.name) for site in model.sites}
    return {
        "headers": site_headers(curve),
        "rows": [[names[name], *cells] for name, *cells in site_rows(curve, Style())],
        "note": closing_note(curve),
    }
