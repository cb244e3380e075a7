"""NetworkX's graphs."""

import re
from collections.abc import Mapping
from typing import Any

import networkx as nx

from ...formats.languages.conventions import located
from ...formats.parsed import ParsedGraph
from ...formats.reading import Options
from ...model.digraph import edge_lists
from ...model.values import truth
from ..styled import Attributes, Html, StyledGraph
from . import data
from .assembly import Looks, Named, SourceEdge, assemble
from .pins import add_pins

_MARKUP = re.compile(r"\s*<(table|font|[biu])\b.*</\1>\s*", re.IGNORECASE | re.DOTALL)


def styled(graph: "nx.Graph[Any]") -> StyledGraph:
    """A graph with ``graph``, ``node`` or ``edge`` among its own attributes is in DOT's terms."""
    native = any(isinstance(graph.graph.get(key), Mapping) for key in ("graph", "node", "edge"))
    usual_node, usual_edge = (
        _table(graph, key if native else f"{key}_default") for key in ("node", "edge")
    )
    looks = Looks(data.graph_looks(graph.graph) | _native(_table(graph, "graph")))
    for v, own in graph.nodes(data=True):
        if not native:
            data.add_node(looks, v, {**usual_node, **own})
            continue
        looks.nodes[v] = _native({**usual_node, **own})
        if box := data.text_of(own.get("cluster")):
            looks.parents[v] = Named(box)
    edge_lists(graph)  # which refuses a `directed` that is neither true nor false
    for u, v, own in graph.edges(data=True):
        given = {**usual_edge, **own}
        directed = graph.is_directed() and truth(given.get("directed")) is not False
        attributes = _native(given) if native else data.edge_looks(given)
        looks.edges.append(SourceEdge(u, v, directed, attributes))
    found = assemble(graph, looks)
    found.name = data.text_of(graph.graph.get("name")) or None
    add_pins(found, _pins(graph, found), Options())
    return found


def _table(graph: "nx.Graph[Any]", key: str) -> Mapping[Any, Any]:
    return own if isinstance(own := graph.graph.get(key), Mapping) else {}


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


def _pins(graph: "nx.Graph[Any]", found: StyledGraph) -> ParsedGraph:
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
