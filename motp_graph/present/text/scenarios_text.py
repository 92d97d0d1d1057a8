"""Scenarios as a table for people, and as JSON."""

from motp_graph.analysis.comparing.scenarios import Outcome, ScenariosData
from motp_graph.model.language.messages import Option
from motp_graph.model.language.phrases import best_phrase, bound_phrase, summary
from motp_graph.model.language.words import counted
from motp_graph.model.numbers import Exact
from motp_graph.present.payloads.basics import Payload, Quantity, by_name
from motp_graph.present.payloads.curves import curve_payload
from motp_graph.present.style import Style
from motp_graph.present.text.comparison_text import open_phrase, signed, unit_of
from motp_graph.present.text.design_text import doubt_sentences
from motp_graph.present.text.document import Document, Table
from motp_graph.present.text.plan_tables import units_sentence


def limit_phrase(scenarios: ScenariosData, style: Style) -> str:
    """Return a phrase such as " with average time at most 3.5", or "" if there is no limit."""
    model, phrases = scenarios.model, []
    for name, most in scenarios.at.items():
        figure = f"{style.number(most)} {unit_of(name, model.objectives, model.units)}".rstrip()
        phrases.append(f" with {bound_phrase(model, name, figure)}")
    return "".join(phrases)


def difference_phrase(outcome: Outcome, style: Style) -> str:
    """Return a phrase such as "+202 (10%)", or "" if there is nothing to compare."""
    difference, share = outcome.difference, outcome.share
    if difference is None:
        return ""
    percent = f" ({style.share(max(share, -share))})" if share else ""
    return signed(difference, style) + percent


def scenarios_document(scenarios: ScenariosData, style: Style) -> Document:
    model, outcomes = scenarios.model, scenarios.outcomes
    document: Document = [f"{summary(model)}: {counted(len(outcomes) - 1, 'scenario')}."]
    document += [_table(scenarios, style), _explanation(scenarios, style)]
    document += doubt_sentences({name: curve.proof for name, curve in scenarios.curves.items()})
    changes = [[x.name, x.words or "no change"] for x in scenarios.scenarios[1:]]
    if shared := scenarios.scenarios[0].words:
        document.append(f"All of these are {shared}.")
    document.append(Table(["scenario", "change"], changes, left=2))
    plans = {x.scenario.name: x.plan for x in outcomes if x.plan is not None}
    if any(plan.model.choices.places for plan in plans.values()):
        opened = [[name, open_phrase(plan, style)] for name, plan in plans.items()]
        document.append(Table(["scenario", "open"], opened, left=2))
    for outcome in outcomes:
        name, _, curve, cause = outcome.scenario
        if outcome.plan is None:
            why = cause.spelled(style.spell) if curve is None else scenarios.remark(outcome)
            document.append(f"{name}: {why}.")
    return document


def _table(scenarios: ScenariosData, style: Style) -> Table:
    model, records = scenarios.model, list(map(scenarios.record, scenarios.outcomes))
    first, *second = model.objectives
    averages = [f"average {name}" for name in second]
    # Each header, with the key of its figure in a record.
    before = {first: first, **{name: name for name in averages}}
    if second and scenarios.compared == second[0]:
        before[second[0]] = second[0]
    after = {best_phrase(model, name): f"best {name}" for name in (first, *averages) if second}
    if len({row["delivered"] for row in records} - {None}) > 1:
        after["delivered"] = "delivered"
    if any(row["unmet demand"] for row in records):
        after["unmet demand"] = "unmet demand"

    def cell(figure: Exact | None) -> str:
        return "-" if figure is None else style.number(figure)

    rows = []
    for number, (outcome, row) in enumerate(zip(scenarios.outcomes, records, strict=True)):
        gap = difference_phrase(outcome, style) if number else ""
        if outcome.plan is None:
            gap = "infeasible" if outcome.scenario.curve is None else "out of reach"
        figures = ([cell(row[key]) for key in keys.values()] for keys in (before, after))
        rows.append([row["scenario"], *next(figures), gap, *next(figures)])
    return Table(["scenario", *before, "difference", *after], rows)


def _explanation(scenarios: ScenariosData, style: Style) -> str:
    model = scenarios.model
    said = (
        f"Each row has the best plan{limit_phrase(scenarios, style)}, and its difference in "
        f"{scenarios.compared} from the first row."
    )
    if scenarios.limit_reason:
        another = style.spell(Option("at", {"NAME": "X"}))
        said += f" The limit is {scenarios.limit_reason}; {another} sets another."
    if len(model.objectives) > 1:
        said += " The two columns after the difference are the ends of its whole curve."
    return said + units_sentence(model.objectives[:1], model.units)


def scenarios_payload(scenarios: ScenariosData) -> Payload:
    rows = [_outcome_payload(scenarios, outcome) for outcome in scenarios.outcomes]
    return {"at": by_name(scenarios.at), "compared": scenarios.compared, "scenarios": rows}


def _outcome_payload(scenarios: ScenariosData, outcome: Outcome) -> Payload:
    def number(figure: Exact | None) -> Quantity | None:
        return None if figure is None else Quantity(figure)

    (name, words, curve, _), plan, difference, share = outcome
    return {
        "name": name,
        "change": words,
        "feasible": curve is not None,
        "cause": scenarios.remark(outcome) or None,
        "totals": plan and by_name(plan.totals),
        "averages": plan and by_name(plan.averages),
        "delivered": plan and number(plan.delivered),
        "difference": number(difference),
        "share": number(share),
        "curve": curve and curve_payload(curve),
    }
