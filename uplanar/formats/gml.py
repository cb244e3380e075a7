"""GML, through NetworkX's parser."""

import re
from typing import Any

from ..errors import InputError
from .sketch import Outline, Sketch, spot


def _tree(text: str) -> dict[str, Any]:
    """The file's keys and values as they stand.

    NetworkX would refuse repeated edges, and forget which end of an undirected edge came first.
    So the file goes in as an attribute of an empty graph.
    """
    import networkx as nx

    try:
        graph = nx.parse_gml(f"graph [ file [\n{text}\n] end 1 ]")
    except RecursionError:
        raise InputError("the GML is nested too deeply") from None
    except (nx.NetworkXError, ValueError, IndexError, AttributeError, TypeError) as error:
        cause, *place = re.split(r" at \((\d+), \d+\)$", str(error))
        if not place:
            raise InputError(f"not valid GML: {cause[:200]}") from None
        line, last = int(place[0]) - 1, text.count("\n") + 1
        cause = cause[:200] if line <= last else "its brackets or quotes do not pair up"
        raise InputError(f"line {min(line, last)}: not valid GML: {cause}") from None
    tree = graph.graph.get("file")
    if graph.graph.keys() != {"file", "end"} or len(graph) or not isinstance(tree, dict):
        raise InputError("not valid GML: its brackets do not pair up")
    return tree


def _entries(table: dict[str, Any], key: str) -> list[dict[str, Any]]:
    value = table.get(key, [])
    entries = value if isinstance(value, list) else [value]
    for i, entry in enumerate(entries):
        if not isinstance(entry, dict):
            raise InputError(f"{key} {i + 1}: expected [ ... ], found {str(entry)[:40]!r}")
    return entries


def _text(table: dict[str, Any], key: str, place: str) -> str:
    value = table.get(key)
    if value in ((), []):  # which is what NetworkX makes of these two strings
        return str(value)
    if not isinstance(value, str | int | float):
        raise InputError(f"{place}: expected one {key}")
    return str(value)


def parse(text: str) -> Sketch:
    graphs = _entries(_tree(text), "graph")
    if len(graphs) != 1:
        raise InputError(f"expected one graph [ ... ], found {len(graphs)}")
    (graph,) = graphs
    nodes: dict[str, dict[str, Any]] = {}
    for i, node in enumerate(_entries(graph, "node"), 1):
        if nodes.setdefault(own := _text(node, "id", f"node {i}"), node) is not node:
            raise InputError(f"node {i}: the id {own} is taken")
    labels = {
        v: _text(node, "label", f"node id {v}") for v, node in nodes.items() if "label" in node
    }
    sketch = Sketch()
    if len(set(labels.values())) == len(nodes):
        name = labels
    else:
        name, sketch.captions = {v: v for v in nodes}, labels
        sketch.notes += ["named by id, since labels repeat or are missing"] * bool(labels)
    for v, node in nodes.items():
        sketch.vertices[name[v]] = None
        graphics = node.get("graphics")
        if isinstance(graphics, dict) and graphics.keys() >= {"x", "y"}:
            sketch.spots[name[v]] = spot(
                f"node id {v}", graphics["x"], graphics["y"], downward=True
            )
        elif node.keys() >= {"x", "y"}:
            sketch.spots[name[v]] = spot(f"node id {v}", node["x"], node["y"])
        elif isinstance(pos := node.get("pos"), list) and len(pos) == 2:
            sketch.spots[name[v]] = spot(f"node id {v}", *pos)
    for i, edge in enumerate(_entries(graph, "edge"), 1):
        ends = [_text(edge, key, f"edge {i}") for key in ("source", "target")]
        for end in (end for end in ends if end not in name):
            raise InputError(f"edge {i}: no node has the id {end}")
        directed = edge.get("directed", graph.get("directed", 0))
        if directed not in (0, 1):
            raise InputError(f"edge {i}: directed must be 0 or 1, not {str(directed)[:40]!r}")
        sketch.add_edge(name[ends[0]], name[ends[1]], bool(directed))
    if "directed" not in graph and sketch.edges:
        sketch.notes.append("no 'directed 1', so see --directed")
    return sketch


def write(graph: Outline) -> str:
    number = {v: i for i, v in enumerate(graph.vertices)}
    directed = any(directed for _, _, directed in graph.edges)
    lines = ["graph [", f"  directed {directed:d}"]
    pairs = {(u, v) if directed else frozenset((u, v)) for u, v, _ in graph.edges}
    lines += ["  multigraph 1"] * (len(pairs) < len(graph.edges))
    for v, i in number.items():
        label = re.sub('[^ -~]|["&]', lambda match: f"&#{ord(match[0])};", v)
        graphics = ""
        if v in graph.pins:
            x, y = graph.pins[v]
            graphics = f" graphics [ x {x} y {('-' + y).removeprefix('--')} ]"
        lines.append(f'  node [ id {i} label "{label}"{graphics} ]')
    for u, v, own in graph.edges:
        loose = " directed 0" * (own != directed)
        lines.append(f"  edge [ source {number[u]} target {number[v]}{loose} ]")
    return "\n".join([*lines, "]\n"])
