"""The graphs of NetworkX, and of the libraries whose attributes are read in the same way."""

import re
from collections.abc import Mapping
from typing import Any

from ...formats.languages.conventions import located
from ...formats.parsed import ParsedGraph
from ...formats.reading import Options
from ...model.digraph import AttributedGraph, edge_lists
from ...model.values import truth
from ..styled import Attributes, Html, StyledGraph
from . import data
from .assembly import Looks, Named, SourceEdge, assemble
from .pins import add_pins

_MARKUP = re.compile(r"\s*<(table|font|[biu])\b.*</\1>\s*", re.IGNORECASE | re.DOTALL)


def styled(graph: AttributedGraph) -> StyledGraph:
    """A graph with ``graph``, ``node`` or ``edge`` among its own attributes is in DOT's terms."""
    native = any(isinstance(graph.data.get(key), Mapping) for key in ("graph", "node", "edge"))
    usual_node, usual_edge = (
        _table(graph, key if native else f"{key}_default") for key in ("node", "edge")
    )
    looks = Looks(data.graph_looks(graph.data) | _native(_table(graph, "graph")))
    for v, own in graph.nodes.items():
        if not native:
            data.add_node(looks, v, {**usual_node, **own})
            continue
        looks.nodes[v] = _native({**usual_node, **own})
        if box := data.text_of(own.get("cluster")):
            looks.parents[v] = Named(box)
    edge_lists(graph)  # which refuses a `directed` that is neither true nor false
    for u, v, own in graph.edges:
        given = {**usual_edge, **own}
        directed = graph.directed and truth(given.get("directed")) is not False
        attributes = _native(given) if native else data.edge_looks(given)
        looks.edges.append(SourceEdge(u, v, directed, attributes))
    found = assemble(graph.nodes, looks)
    found.name = data.text_of(graph.data.get("name")) or None
    add_pins(found, _pins(graph, found), Options())
    return found


def _table(graph: AttributedGraph, key: str) -> Mapping[Any, Any]:
    return own if isinstance(own := graph.data.get(key), Mapping) else {}


def _native(given: Mapping[Any, Any]) -> Attributes:
    """As PyGraphviz takes them. pydot leaves the quotes on."""
    found: Attributes = {}
    for key, value in given.items():
        if isinstance(key, str) and key != "key" and (text := data.text_of(value)) is not None:
            if re.fullmatch(r'"(?:[^"\\]|\\.)*"', text, re.DOTALL):
                text = text[1:-1].replace('\\"', '"')
            elif key.endswith("label"):
                text = _label(text, "record" in str(given.get("shape")) and key == "label")
            found[key] = text
    return found


def _label(text: str, in_record: bool) -> str:
    """HTML is written between < and >, but ``read_dot`` returns it without them."""
    if text[:1] + text[-1:] == "<>" and data.balanced(text[1:-1]):
        return Html(text[1:-1])
    return Html(text) if _MARKUP.fullmatch(text) and data.balanced(text) and not in_record else text


def _pins(graph: AttributedGraph, found: StyledGraph) -> ParsedGraph:
    """Nodes whose ``pos`` ends in ! or that have ``pin``, as in DOT."""
    parsed = ParsedGraph()
    for name, v in found.keys.items():
        own = graph.nodes[v]
        pos: Any = own.get("pos")
        pos = (
            pos.strip('"')
            if isinstance(pos, str)
            else list(pos)
            if hasattr(pos, "__iter__")
            else pos
        )
        pinned = (isinstance(pos, str) and pos.endswith("!")) or truth(own.get("pin", False))
        if pinned and (position := located(parsed, "pos", {**own, "pos": pos})):
            parsed.vertices[name], parsed.coordinates[name] = None, position
            parsed.pinned.add(name)
    return parsed
