"""The verdict on a user's own plan, for people."""

from motp_graph.analysis.choosing.audit import Audit, proof_of
from motp_graph.faces.face import inside
from motp_graph.model.design.proof import PROVEN
from motp_graph.model.language.words import listed
from motp_graph.model.numbers import ratio
from motp_graph.present.style import Style
from motp_graph.present.text.design_text import doubt_sentences
from motp_graph.present.text.document import Document, Table
from motp_graph.present.text.plan_tables import totals_cells, totals_header, totals_phrase


def own_plan_phrase(audit: Audit) -> str:
    """How the amounts that stand in a sheet compare with the optimum."""
    style = Style()
    opening = f"the plan in the sheet has {totals_phrase(inside(audit.plan), style)}"
    if not audit.feasible:
        return f"{opening}, but is not feasible: {audit.violations[0]}"
    if audit.efficient:
        return f"{opening}, which is {'efficient' if len(audit.savings) > 1 else 'optimal'}"
    name = next(name for name, saving in audit.savings.items() if saving)
    best, gain = audit.alternatives[name].totals[name], audit.savings[name]
    otherwise = ", and is otherwise no worse" if len(audit.savings) > 1 else ""
    return (
        f"{opening}; the optimum has {name} {style.number(best)}, which is "
        f"{style.number(gain)} better{otherwise}"
    )


def audit_document(audit: Audit, style: Style) -> Document:
    document: Document = [f"Your plan: {totals_phrase(inside(audit.plan), style)}."]
    if not audit.feasible:
        broken = Table(["what it breaks"], [[fault] for fault in audit.violations])
        return [*document, "It is not feasible.", broken]
    proof = proof_of(audit)
    if audit.efficient and proof != PROVEN:
        return [
            *document,
            "It is feasible, and no better plan was found.",
            *doubt_sentences({"": proof}, "verdict"),
        ]
    if audit.efficient:
        return [
            *document,
            "It is feasible and efficient: no plan beats it in one objective and matches the rest.",
        ]
    model = inside(audit.plan).model
    rows = []
    for name, better in audit.alternatives.items():
        saving, total = audit.savings[name], audit.plan.totals[name]
        share = f" ({style.share(ratio(saving, total))})" if 0 < saving <= total else ""
        others = listed(other for other in model.objectives if other != name)
        worse = "worse" if model.maximised else "more"
        label = f"{name}, with no {worse} {others}" if others else name
        rows.append(
            [
                label,
                style.number(saving) + share,
                *totals_cells(model, better.totals, inside(better).delivered, style),
            ]
        )
    header = [f"it could {'better' if model.maximised else 'save'}", "by", *totals_header(model)]
    document += ["It is feasible, but not efficient.", Table(header, rows)]
    return [*document, *doubt_sentences({"": proof}, "best alternative")]
