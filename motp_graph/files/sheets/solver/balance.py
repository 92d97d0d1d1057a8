"""Turning Solver's bounds on places into supplies and demands.

The library's rule on balance lets the larger of total supply and total demand fall short, and meets
every other amount exactly. Most Solver models have the same optimum under it, and are read as plain
problems. In any other model, each place gets the rule that its constraints state.
"""

from typing import NamedTuple

from motp_graph.files.sheets.solver.network import Network, Sum
from motp_graph.files.sheets.solver.program import Program
from motp_graph.intake.notes import Notes
from motp_graph.model.numbers import Exact, readable
from motp_graph.model.tables.places import Role, Rule, role_of

Amounts = dict[Sum, Exact]  # what each node sends; negative for what it receives


class Stated(NamedTuple):
    """What Solver's constraints say of one place."""

    role: Role
    sent: Exact  # its supply, or its demand negated
    rule: Rule | None = None
    minimum: Exact = 0


def amounts_of(network: Network, program: Program) -> dict[Sum, Stated]:
    for node in network.nodes:
        _drop_redundant_bound(node)
    amounts = {x: (x.low if x.high is None else x.high) or 0 for x in network.nodes}
    if _follows_rule_on_balance(network, program, amounts):
        return {node: Stated(role_of(-amount), amount) for node, amount in amounts.items()}
    stated = {node: _with_rule(node, network, program) for node in network.nodes}
    _check_totals(stated, program)
    return stated


def _drop_redundant_bound(node: Sum) -> None:
    if node.low is not None and node.high is not None:
        if node.direction == 1 and node.low <= 0 < node.high:
            node.low = None
        elif node.direction == -1 and node.low < 0 <= node.high:
            node.high = None


def _follows_rule_on_balance(network: Network, program: Program, amounts: Amounts) -> bool:
    """Whether the model allows what that rule allows, and no further freedom does any good."""
    surplus = sum(amounts.values())
    for node, amount in amounts.items():
        is_range = None not in (node.low, node.high) and node.low != node.high
        is_held = amount * surplus > 0 and (node.low if surplus > 0 else node.high) is not None
        if is_range or is_held:
            return False
    # In Solver's model, a keeper may send less than its amount and a maker may send more, though
    # the rule on balance does not allow that.
    keepers = [x for x in amounts if x.low is None and not (surplus > 0 and amounts[x] > 0)]
    makers = [x for x in amounts if x.high is None and not (surplus < 0 and amounts[x] < 0)]
    shipping_less, shipping_more = (makers, keepers) if surplus >= 0 else (keepers, makers)
    if not surplus and not (keepers and makers):
        return True  # The totals are equal, so every amount must be met exactly.
    if shipping_less:
        every_lane_pays = max(_scores(network, program), default=0) <= 0
        return every_lane_pays and not program.has_choices and _is_open_tableau(network, amounts)
    return not shipping_more or _gains_nothing_by_more(network, program)


def _scores(network: Network, program: Program) -> list[Exact]:
    sign = -1 if program.is_maximised else 1
    return [sign * program.objective.factors.get(cell, 0) for cell in network.ends]


def _gains_nothing_by_more(network: Network, program: Program) -> bool:
    has_minimums = any((bound.low or 0) > 0 for bound in network.bounds.values())
    return min(_scores(network, program), default=0) >= 0 and not has_minimums


def _with_rule(node: Sum, network: Network, program: Program) -> Stated:
    low, high = node.low, node.high
    if -1 not in node.signs.values():  # Nothing enters it, so it cannot send less than nothing.
        low = max(low or 0, 0)
    if 1 not in node.signs.values():
        high = min(high or 0, 0)
    if low is None and high is not None and high > 0:
        # It may also keep goods that reach it, which is of no use unless some must be sent.
        is_pushed = any((each.low or 0) > 0 for each in network.nodes)
        if not is_pushed and _gains_nothing_by_more(network, program):
            low = 0
    if low is not None and high is not None and low > high:
        raise program.refusal(node.quote, "no amount that the place could ship meets it")
    if low is not None and low == high:
        return Stated(role_of(-low), low, "=" if low else None)
    if low is not None and low >= 0:
        return Stated("origin", low, ">=") if high is None else Stated("origin", high, "<=", low)
    if high is None or high > 0:
        cause = "it lets one place either supply goods or use them up"
        raise program.refusal(node.quote, cause)
    if low is None:
        return Stated("destination", high, ">=")
    return Stated("destination", low, "<=", -high)


def _check_totals(stated: dict[Sum, Stated], program: Program) -> None:
    """Refuse a model in which one side must move more than the other side may."""
    for role, other, cause in (
        ("origin", "destination", "the origins must send {}, and the destinations take at most {}"),
        ("destination", "origin", "the destinations must get {}, and the origins have at most {}"),
    ):
        least = {
            node: x.minimum if x.rule == "<=" else max(x.sent, -x.sent)
            for node, x in stated.items()
            if x.role == role
        }
        others = [x for x in stated.values() if x.role == other]
        needed, most = sum(least.values()), sum(max(x.sent, -x.sent) for x in others)
        if needed > most and all(x.rule != ">=" for x in others):
            quote = next(node.quote for node, amount in least.items() if amount)
            raise program.refusal(quote, cause.format(readable(needed), readable(most)))


def throughputs_of(network: Network, program: Program, stated: dict[Sum, Stated]) -> Amounts:
    """Return the most that may arrive at each hub that has a limit."""
    throughputs: Amounts = {}
    for hub, limit in network.hub_limits:
        most = limit.high or 0
        if any(hub.signs.get(cell) == 1 for cell in limit.signs):  # It bounds what leaves.
            if stated[hub].role != "hub" and hub.low != hub.high:
                cause = "it limits what leaves a place whose own amount may vary"
                raise program.refusal(limit.quote, cause)
            most -= stated[hub].sent
        if most < 0:
            raise program.refusal(limit.quote, "the place must send more than that")
        throughputs[hub] = min(most, throughputs.get(hub, most))
    return throughputs


def keep_whole(network: Network, program: Program, notes: Notes) -> None:
    """Make every bound whole if Solver asks for integers. Some optimal plan is then whole too."""
    if not program.whole:
        return
    for each in [*network.nodes, *network.bounds.values(), *(x for _, x in network.hub_limits)]:
        if not each.round_inward():
            continue
        if not program.whole.issuperset(network.ends):
            cause = "it is not a whole number, while only some changing cells must be whole"
            raise program.refusal(each.quote, cause)
        if each.low is not None and each.high is not None and each.low > each.high:
            raise program.refusal(each.quote, "Solver asks for whole amounts, and none meet it")
        notes.guess(
            program.sheet.where,
            "Solver asks for whole amounts, so its bounds were rounded to whole numbers",
        )


def _is_open_tableau(network: Network, amounts: Amounts) -> bool:
    """Whether every origin can ship freely to every destination, and no amount may be exceeded."""
    senders = [node for node in amounts if node.direction == 1 and node.high is not None]
    takers = [node for node in amounts if node.direction == -1 and node.low is not None]
    routes = set()
    for cell, ends in network.ends.items():
        capacity = network.bound(cell).high
        if capacity is None or any(capacity >= max(amounts[x], -amounts[x]) for x in ends):
            routes.add(frozenset(ends))
    return len(senders) + len(takers) == len(amounts) and len(routes) == len(senders) * len(takers)
