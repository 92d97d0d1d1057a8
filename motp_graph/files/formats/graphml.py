"""Reading GraphML as a NetworkX graph.

NetworkX's own reader ignores the default of a key with for="all", skips nested graphs, and rounds
numbers to floats. So this module reads the XML elements itself.
"""

import re
from collections import Counter
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import networkx as nx

from motp_graph.files.options import MAX_NESTING, check_size
from motp_graph.intake.wording.vocabulary import AMOUNTS, BOUNDS, MEASURES, means
from motp_graph.model.errors import InputError, located
from motp_graph.model.tables.lanes import MAX_LANES
from motp_graph.model.tables.names import NO_MODE, MultiDiGraph, Name


def graphml_graph(text: str, where: str) -> MultiDiGraph:
    check_size(where, "lanes", text.count("<edge "), MAX_LANES)
    # The text is decoded already, so its declared encoding is dropped.
    root = _parse(re.sub(r"^\s*<\?xml[^>]*>", "", text), where)
    with located(where):
        if root.tag != "graphml" or len(root.findall("graph")) != 1:
            raise InputError("it is not GraphML with one graph")
        if root.find(".//hyperedge") is not None:
            raise InputError("it has a hyperedge, but a lane joins two places")
        keys = {key.get("id"): key for key in root.findall("key")}
        graph: MultiDiGraph = nx.MultiDiGraph()
        graph.graph.update(_data(root.findall("graph")[0], keys))
        for node in root.iter("node"):
            if node.get("id") is None or node.get("id") in graph:
                raise InputError(f"a node's id, {node.get('id')!r}, is missing or given twice")
            graph.add_nodes_from([(node.get("id"), _data(node, keys))])
        edges = [(edge, inner) for inner in root.iter("graph") for edge in inner.findall("edge")]
        for (edge, inner), mode in zip(edges, _modes([edge for edge, _ in edges]), strict=True):
            tail, head = edge.get("source"), edge.get("target")
            default = "false" if inner.get("edgedefault") == "undirected" else "true"
            if edge.get("directed", default) in ("false", "0") or None in (tail, head):
                raise InputError(
                    f"the edge from {tail} to {head} is not directed, as a DiGraph's are; "
                    "give a two-way lane as an edge each way"
                )
            if graph.has_edge(tail, head, mode):
                raise InputError(f"two edges from {tail} to {head} have the same id")
            graph.edges[tail, head, graph.add_edge(tail, head, mode)].update(_data(edge, keys))
    return graph


def _modes(edges: list[Element]) -> list[Name]:
    """Return the mode of each edge, which is its id.

    There are no modes if the ids only number the edges and no two edges are parallel.
    """
    seen: Counter[tuple[str | None, str | None]] = Counter()
    modes: list[Name] = []
    for edge in edges:
        route, given = (edge.get("source"), edge.get("target")), edge.get("id")
        if given is None:
            modes.append(seen[route])
        else:
            modes.append(int(given) if given.isdecimal() else given)
        seen[route] += 1
    is_serial = len(set(modes)) == len(modes) and all(re.search(r"\d", str(x)) for x in modes)
    if len(seen) == len(modes) and (is_serial or not any(modes)):
        return [NO_MODE] * len(modes)
    return modes


def _data(element: Element, keys: dict[str | None, Element]) -> dict[str, Any]:
    # A default with for="all" applies only where it makes sense. A node gets no capacity.
    foreign = {"node": (*MEASURES, *BOUNDS), "edge": AMOUNTS}.get(element.tag, ())
    texts = {
        name: key.findtext("default")
        for name, key in keys.items()
        if key.get("for") == element.tag
        or (key.get("for", "all") == "all" and not means(key.get("attr.name", ""), *foreign))
    }
    for data in element.findall("data"):
        if data.get("key") not in keys:
            raise InputError(f"no key has the id {data.get('key')!r}")
        texts[data.get("key")] = None if len(data) else data.text or ""
    return {
        keys[name].get("attr.name", str(name)): _typed(text, keys[name].get("attr.type"))
        for name, text in texts.items()
        if text is not None and (text.strip() or element.tag == "graph")
    }


def _typed(text: str, kind: str | None) -> object:
    """Convert the text of an attribute. A decimal number stays text, so that it is read exactly."""
    word = text.strip().casefold()
    if kind == "boolean":
        return word in ("true", "1")
    if kind in ("int", "long") and re.fullmatch(r"[-+]?[0-9]{1,999}", word):
        return int(word)
    return float("inf") if kind != "string" and word in ("inf", "infinity") else text


def _parse(text: str, where: str) -> Element:
    """Build the tree without namespaces, refusing deep nesting and entities on the way."""
    parser, builder, depth = expat.ParserCreate(), TreeBuilder(), 0
    own = re.search(r"<(\w+:)graphml\b", text[:10_000])
    prefix = own[1] if own else ""

    def enter(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        check_size(where, "levels of nesting", depth, MAX_NESTING)
        builder.start(tag.removeprefix(prefix), attributes)

    def leave(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.removeprefix(prefix))

    def refuse_entity(*_: object) -> None:
        raise InputError(f"{where}: it declares XML entities, which are not read")

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(f"{where}, row {error.lineno}: it is not sound XML ({cause})") from None
    return builder.close()
