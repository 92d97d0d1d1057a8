"""How an input was read, as JSON."""

from collections.abc import Sequence

from motp_graph.faces.face import inside
from motp_graph.files.account import Account
from motp_graph.model.language.messages import Speller
from motp_graph.model.language.notices import NoticeData
from motp_graph.present.payloads.basics import Payload, Quantity


def notices_payload(notices: Sequence[NoticeData], spell: Speller) -> Payload:
    rows = [{"kind": x.kind, "source": x.source, "text": x.text.spelled(spell)} for x in notices]
    return {"notices": rows} if rows else {}


def account_payload(account: Account, spell: Speller) -> Payload:
    problem, reading = account.problem, inside(account)
    totals = {"supply": problem.supply, "demand": problem.demand} if problem else {}
    return {
        "problem": problem and str(problem),
        "error": None if reading.error is None else reading.error.spelled(spell),
        **{f"total_{kind}": Quantity(sum(each.values())) for kind, each in totals.items()},
        "used": [part._asdict() for part in account.used],
        "guesses": [guess.spelled(spell) for guess in reading.guesses],
        "left_out": [part._asdict() for part in account.left_out],
    }
