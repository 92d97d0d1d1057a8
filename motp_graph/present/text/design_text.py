"""Designs, their pieces of the curve, and what is proven of them, in words and tables."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction

from motp_graph.analysis.curves.curve_data import ConvexCurve
from motp_graph.analysis.curves.design_curve import Closing, DesignCurveData
from motp_graph.model.design.choices import ChoiceKind, Counts
from motp_graph.model.design.proof import Proof
from motp_graph.model.language.messages import Option
from motp_graph.model.language.words import counted, listed
from motp_graph.model.numbers import Exact, ratio, readable
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import NO_MODE, Name, lane_label
from motp_graph.present.style import Style, spread
from motp_graph.present.text.document import Document, Table

_MOST_PIECES = 40
_FLOAT_NOISE = 1e-12  # of a total; where two designs cross, floats may differ by this
_MOST_NAMED = 3  # changes of one kind from a piece to the next


def proof_sentence(proof: Proof, subject: str, style: Style | None = None) -> str:
    """`subject` is "plan" or "curve". With no style, the sentence suggests no option."""
    if proof.status == "optimal":
        return f"This {subject} is proven to be the best."
    stop = {
        "within gap": "The search ended",
        "time limit": "The search reached its time limit",
        "interrupted": "The search was stopped",
    }[proof.status]
    reach = "It is not known how much better a plan could be."
    if proof.gap == 0:
        reach = "No plan is better in what was asked, but one that ties may be better otherwise."
    elif proof.gap is not None:
        reach = f"No plan can be better by more than {_percentage(proof.gap)}."
    said = f"{stop}, so this {subject} is not proven to be the best. {reach}"
    if proof.status == "time limit" and style is not None:
        said += f" {style.spell(Option('time_limit'))} allows more time."
    return said


def doubt_sentences(proofs: Mapping[str, Proof], noun: str = "curve") -> list[str]:
    """Say which of some named curves are not proven. A curve that stands alone may have no name."""
    sentences = []
    for name, proof in proofs.items():
        if proof.status != "optimal":
            subject = f"The {noun} “{name}”" if name else f"The {noun}"
            reach = "it is not known how much better a plan could be"
            if proof.gap == 0:
                reach = "a plan that ties may be better in another objective"
            elif proof.gap is not None:
                reach = f"a plan may be better by up to {_percentage(proof.gap)}"
            sentences.append(f"{subject} is not proven: {reach}.")
    return sentences


def _percentage(share: float) -> str:
    """Rounded up to two digits, since it is a bound."""
    step = Fraction(10) ** (int(f"{100 * share:e}".partition("e")[2]) - 1)
    return f"{readable(ratio(-(-Fraction(100 * share) // step) * step))}%"


def design_part(plan: PlanData, style: Style) -> Document:
    """What a plan opens. The shipments already show its lanes, sources and loads."""
    opened, closed = plan.chosen("place"), plan.closed_places
    if not opened and not closed:
        return []
    said = f"Open: {listed(opened, len(opened)) or 'none'}."
    return [f"{said} Closed: {listed(closed, style.rows(len(closed), 12))}." if closed else said]


def change_phrase(before: Model, after: Model) -> str:
    """What differs between two designs: "open Nagpur, close Pune"."""
    old, new = before.counts or {}, after.counts or {}

    def gained(kind: ChoiceKind, one: Counts, other: Counts) -> list[Name]:
        more = {at: count for at, count in one.items() if count > other.get(at, 0)}
        return after.choices.named(more, kind)

    phrases = []
    for verb, names in (("open", gained("place", new, old)), ("close", gained("place", old, new))):
        phrases += [f"{verb} {listed(names, _MOST_NAMED + 1)}"] if names else []
    if phrases:  # the lanes and the sources follow from that
        return ", ".join(phrases)
    for verb, names in (("open", gained("lane", new, old)), ("close", gained("lane", old, new))):
        phrases += [f"{verb} {_lanes(names)}"] if names else []
    if routes := gained("source", new, old):
        served = [f"{x[1]} from {x[0]}" for x in routes if isinstance(x, tuple)]
        phrases.append(f"serve {listed(served, _MOST_NAMED)}")
    if not phrases and "loads" in after.choices.of_leg:
        return _change_of_loads(before, after)
    return ", ".join(phrases) or "other sources"


def _change_of_loads(before: Model, after: Model) -> str:
    """ "2 more loads by road, 1 fewer load by rail"."""
    changes = Counter[Name]()
    for model, sign in ((after, 1), (before, -1)):
        for at, count in (model.counts or {}).items():
            choice = model.choices.rows[at]
            if choice.kind == "loads" and isinstance(choice.name, tuple):
                changes[choice.name[2]] += sign * count
    phrases = []
    for mode, change in changes.most_common():
        if change:
            loads = counted(abs(change), "more load" if change > 0 else "fewer load")
            phrases.append(loads if mode == NO_MODE else f"{loads} by {mode}")
    return ", ".join(phrases) or "loads on other lanes"


def _lanes(names: Sequence[Name]) -> str:
    if len(names) > 1:
        return counted(len(names), "lane")
    return listed(lane_label(name) for name in names if isinstance(name, tuple))


def piece_changes(curve: DesignCurveData, most_named: int | None = None) -> list[str]:
    """For each piece, how its design differs from the one before. The first says what is open."""
    models = [piece.model for piece in curve.pieces]
    opened = models[0].chosen("place")
    first = f"open {listed(opened, most_named or len(opened))}" if opened else "the cheapest design"
    return [first, *map(change_phrase, models, models[1:])]


def _shown_time(curve: DesignCurveData, time: Exact) -> Exact:
    """The average, if every plan delivers the same amount and the second objective is a time."""
    return ratio(time, curve.delivered[0]) if time_header(curve).startswith("average ") else time


def time_header(curve: DesignCurveData) -> str:
    second = curve.model.objectives[1]
    return "average time" if second == "time" and curve.always_delivered else second


def pieces_part(curve: DesignCurveData, style: Style) -> Document:
    def span(values: Sequence[Exact]) -> str:
        return " to ".join(dict.fromkeys(map(style.number, (values[0], values[-1]))))

    def row(at: int, piece: ConvexCurve) -> list[str]:
        own = [number for number, corner in enumerate(curve.corners) if corner.piece == at]
        corners = " to ".join(dict.fromkeys(map(str, own[:1] + own[-1:])))
        costs, times = zip(*piece.points, strict=True)
        return [
            str(at),
            changes[at],
            corners,
            span(costs),
            span([_shown_time(curve, x) for x in times]),
        ]

    changes, starts = piece_changes(curve), [piece.points[0] for piece in curve.pieces]
    shown = spread(starts, style.rows(len(starts), _MOST_PIECES))
    header = ["piece", "design", "corners", curve.model.objectives[0], time_header(curve)]
    document: Document = [
        "Each piece has one design. The table says what changes from the piece before.",
        Table(header, [row(at, curve.pieces[at]) for at in shown], left=2),
    ]
    if len(shown) < len(starts):
        document.append(style.summary(f"{len(shown)} of {len(starts):,} pieces"))
    return document


def site_rows(curve: DesignCurveData, style: Style) -> list[list[str]]:
    """For each place with a fixed cost: its name, when it is open, and what closing it adds."""
    choices, rows = curve.model.choices, []
    for choice in (choices.rows[at] for at in choices.places):
        spans = curve.open_spans(choice.name)
        when = (
            listed(_span_phrase(curve, first, last, style) for first, last in spans[::-1])
            or "never"
        )
        if choice.least == choice.most:
            closing = "it is settled"
        else:
            closing = _closing_phrase(curve, curve.closings.get(choice.name)) if spans else ""
        rows.append([str(choice.name), when, closing])
    return sorted(rows, key=lambda row: (row[1] == "never", row[1] != "always"))


def _span_phrase(curve: DesignCurveData, first: int, last: int, style: Style) -> str:
    if (first, last) == (0, len(curve.pieces) - 1):
        return "always"
    # A design stays the best until the time allows the next cheaper one.
    slowest = curve.pieces[first - 1].points[-1][1] if first else None
    fastest = curve.pieces[last].points[-1][1]
    start = style.number(_shown_time(curve, fastest))
    if slowest is None:
        return (
            f"{start} or {'less' if curve.model.objectives[1] in curve.model.maximised else 'more'}"
        )
    return f"{start} to {style.number(_shown_time(curve, slowest))}"


def _closing_phrase(curve: DesignCurveData, closing: Closing | None) -> str:
    if closing is None:
        return "no plan without it" if curve.is_exhaustive else "no plan found without it"
    noise = _FLOAT_NOISE * max(abs(float(curve.points[end][0])) for end in (0, -1))
    figures = (end if end > noise else 0 for end in (closing.least, closing.most))
    ends = (readable(ratio(Fraction(f"{end:.3g}"))) for end in figures)
    return " to ".join(dict.fromkeys(ends)) + (" *" if closing.is_ever_needed else "")


def closing_note(curve: DesignCurveData) -> str:
    first = curve.model.objectives[0]
    said = f"The last column gives the change in {first} at the same {time_header(curve)}, "
    if curve.is_exhaustive:
        said += "with the best design that lacks the place."
    else:
        said += "with the best design that was tried without the place; another may do better."
    if any(closing.is_ever_needed for closing in curve.closings.values()):
        said += " A * means that no such design reaches the fastest of those times."
    return said


def site_headers(curve: DesignCurveData) -> list[str]:
    first = curve.model.objectives[0]
    is_gain = first in curve.model.maximised
    effect = f"{first} lost by closing it" if is_gain else f"{first} of closing it"
    return ["place", f"open, by the limit on {time_header(curve)}", effect]


def sites_part(curve: DesignCurveData, style: Style) -> Document:
    if not (rows := site_rows(curve, style)):
        return []
    return [Table(site_headers(curve), rows, left=2), closing_note(curve)]
