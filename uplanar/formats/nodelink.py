"""The node-link JSON of NetworkX and D3."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from . import jsontext
from .shapes import Place, as_list, as_object, fault, found
from .sketch import Outline, Sketch, spot


def recognise(document: object) -> bool:
    if not isinstance(document, Mapping) or "format" in document or "nodes" not in document:
        return False
    return "links" in document or "edges" in document


def _name(value: object, place: Place) -> str:
    if isinstance(value, list):  # a tuple, as in a grid graph
        return f"({', '.join(_name(part, place) for part in value)})"
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise fault(place, f"expected a vertex name, {found(value)}")
    return str(value)


def _flag(table: Mapping[str, Any], default: bool, place: Place) -> bool:
    if not isinstance(value := table.get("directed", default), bool):
        raise fault((*place, "directed"), f"expected true or false, {found(value)}")
    return value


def parse(document: Mapping[str, Any]) -> Sketch:
    sketch = Sketch()
    nodes = as_list(document["nodes"], ("nodes",), "a list of nodes")
    nodes = [as_object(node, ("nodes", i), '{"id": ...}') for i, node in enumerate(nodes)]
    by_index = not any("id" in node for node in nodes)
    for i, node in enumerate(nodes):
        v = _name(node.get("name", i) if by_index else node.get("id"), ("nodes", i, "id"))
        if v in sketch.vertices:
            raise fault(("nodes", i), f"the name {v!r} is taken")
        sketch.vertices[v] = None
        if node.keys() >= {"x", "y"}:
            sketch.spots[v] = spot(f"nodes[{i}]", node["x"], node["y"])
        elif isinstance(pos := node.get("pos"), list) and len(pos) == 2:
            sketch.spots[v] = spot(f"nodes[{i}]", *pos)
        if isinstance(label := node.get("label"), str):
            sketch.captions[v] = label
    if "links" in document and "edges" in document:
        raise fault((), "has both 'links' and 'edges'; keep the one that is meant")
    key, names = "links" if "links" in document else "edges", list(sketch.vertices)
    default = _flag(document, True, ())
    for i, link in enumerate(as_list(document[key], (key,), "a list of edges")):
        link = as_object(link, (key, i), '{"source": ..., "target": ...}')
        ends = []
        for side in ("source", "target"):
            end: Any = link.get(side)
            indexed = by_index and type(end) is int and 0 <= end < len(names)
            ends.append(names[end] if indexed else _name(end, (key, i, side)))
            if ends[-1] not in sketch.vertices:
                raise fault((key, i, side), f"{ends[-1]!r} is not one of the nodes")
        sketch.add_edge(ends[0], ends[1], _flag(link, default, (key, i)))
    return sketch


def write(graph: Outline) -> str:
    nodes: list[dict[str, Any]] = [{"id": v} for v in graph.vertices]
    for node in nodes:
        node.update(zip("xy", map(json.loads, graph.pins.get(node["id"], ()))))
        if node["id"] in graph.captions:
            node["label"] = graph.captions[node["id"]]
    directed = any(directed for _, _, directed in graph.edges)
    edges = [
        {"source": u, "target": v} | ({} if own == directed else {"directed": own})
        for u, v, own in graph.edges
    ]
    multigraph = len({frozenset(edge[:2]) for edge in graph.edges}) < len(edges)
    header = {"directed": directed, "multigraph": multigraph, "graph": {}}
    return jsontext.dumps(header | {"nodes": nodes, "edges": edges}) + "\n"
