"""The DIMACS formats for minimum-cost flow and assignment. A second cost on an arc is its time."""

import re
from collections import Counter
from dataclasses import dataclass, field

from motp_graph.files.options import check_size
from motp_graph.intake.edges import Edge, lanes_from_edges
from motp_graph.intake.notes import Notes, Part
from motp_graph.model.errors import InputError, located
from motp_graph.model.numbers import Exact, exact, exact_amount, ratio
from motp_graph.model.tables.lanes import MAX_LANES
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import NO_MODE
from motp_graph.model.tables.places import Place, role_of

DIMACS = re.compile(r"(?:[ \t]*+(?:c[^\r\n]*+)?+[\r\n]++)*+[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s")
SCALES = "c motp_graph multiplied the amounts by {} and the costs by {}"

_SCALES = re.compile(SCALES.format(*["([1-9][0-9]{0,999})"] * 2))
_FORMS = {
    "min": "p min NODES ARCS (once), n NODE SUPPLY, or a FROM TO LOW CAPACITY COST",
    "asn": "p asn NODES ARCS (once), n NODE, or a FROM TO COST",
}


@dataclass
class _Lines:
    kind: str = "min"
    node_count: int = -1
    arc_count: int = -1
    scales: tuple[int, int] = (1, 1)
    supplies: dict[int, Exact] = field(default_factory=dict)
    arcs: list[tuple[str, int, int, dict[str, Exact | None]]] = field(default_factory=list)

    def take(self, line: str, here: str) -> None:
        match line.split():
            case []:
                pass
            case [word, *_] if word.startswith("c"):
                if scales := _SCALES.match(line):
                    self.scales = int(scales[1]), int(scales[2])
            case ["p", kind, nodes, arcs] if self.node_count < 0:
                if kind not in _FORMS:
                    raise InputError(f"a DIMACS {kind!r} problem is not one of costs and amounts")
                self.kind, self.node_count, self.arc_count = kind, _whole(nodes), _whole(arcs)
                check_size("the problem", "lanes", self.arc_count, MAX_LANES)
            case ["n", node, *supply] if len(supply) == (self.kind == "min"):
                if self._node(node) in self.supplies:
                    raise InputError(f"node {node} is given twice")
                amount = exact_amount(supply[0]) if supply else 1
                self.supplies[self._node(node)] = ratio(amount, self.scales[0])
            case ["a", tail, head, *fields] if len(fields) - 2 * (self.kind == "min") in (1, 2):
                self.arcs.append((here, self._node(tail), self._node(head), self._values(fields)))
            case _:
                raise InputError(f"{line.strip()[:40]!r} is not one of: {_FORMS[self.kind]}")

    def _values(self, fields: list[str]) -> dict[str, Exact | None]:
        data: dict[str, Exact | None] = {}
        if self.kind == "min":
            low, high, *fields = fields
            least = ratio(exact(low), self.scales[0])
            most = None if high.lower().startswith("inf") else ratio(exact(high), self.scales[0])
            # A capacity below the lower bound means none, as LEMON reads it.
            data = {"minimum": least, "capacity": None if most is None or most < least else most}
        values = (ratio(exact(each), self.scales[1]) for each in fields)
        return data | dict(zip(("cost", "time"), values, strict=False))

    def _node(self, text: str) -> int:
        if not 1 <= (node := _whole(text)) <= self.node_count:
            raise InputError(f"node {text} is not between 1 and {self.node_count}")
        return node


def dimacs_problem(text: str, where: str, notes: Notes) -> Model:
    lines = _Lines()
    for number, line in enumerate(re.finditer(r"([^\r\n]*)(?:\r\n|\r|\n|$)", text), 1):
        with located(here := f"{where}, row {number}"):
            lines.take(line[1], here)
    arcs, supplies = lines.arcs, lines.supplies
    if len(arcs) != lines.arc_count or not arcs:
        raise InputError(f"{where}: it declares {lines.arc_count} arcs, and has {len(arcs)}")

    used = sorted({*supplies, *(end for _, *ends, _ in arcs for end in ends)})
    if lines.kind == "asn":
        check_size(where, "nodes without an arc", lines.node_count - len(used), 100_000)
        used = list(range(1, lines.node_count + 1))
    index = {node: place for place, node in enumerate(used)}
    has_parallels = len({arc[1:3] for arc in arcs}) < len(arcs)
    seen: Counter[tuple[int, int]] = Counter()
    edges = []
    for here, tail, head, data in arcs:
        if lines.kind == "asn" and (tail not in supplies or head in supplies):
            raise InputError(f"{here}: an arc must lead from a node with an n line to one without")
        seen[tail, head] += 1
        mode = f"arc {seen[tail, head]}" if has_parallels else NO_MODE
        edges.append(Edge(here, index[tail], index[head], mode, data))
    objectives = ("cost", "time") if any("time" in edge.data for edge in edges) else ("cost",)
    nets = [supplies.get(node, -(lines.kind == "asn")) for node in used]
    places = (
        Place(str(n), role_of(-net), max(net, -net)) for n, net in zip(used, nets, strict=True)
    )
    notes.used += [Part("amounts", where, "the n lines"), Part("lanes", where, "the a lines")]
    lanes = lanes_from_edges(edges, {name: name for name in objectives})
    return Model(tuple(places), lanes, objectives, transship=lines.kind == "min")


def _whole(text: str) -> int:
    number = exact(text)
    if not isinstance(number, int) or number < 0:
        raise InputError(f"{text} is not a whole number")
    return number
