"""Graphs in JSON, in any of its forms: what their nodes are called and how edges point."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from ...errors import close_match
from ...model.schema import KEYS
from ...model.values import fault, found
from .. import jsontext
from ..parsed import ParsedGraph, WritableGraph
from . import contest
from .conventions import Arrows, located, settle_groups, warn
from .json_forms import (
    ENDS,
    JsonGraph,
    JsonLink,
    graph_in,
    is_directed,
    name_of,
    recognise,
    shown,
    some_keys,
)

_FORMS = (
    'JSON is read as an instance, {"edges": [["a", "b"]]}; as "nodes" with "edges" or "links"; as '
    'Cytoscape\'s "elements"; as a list of edges with "source" and "target"; or as a list of nodes '
    'with an "id" and "parents" or "children"'
)
_PLACES = (
    "the edges' numbers are read as places in the list of nodes, from 0; "
    "if each is a node's {0!r}, write 'id' for {0!r}"
)


def parse(document: Any) -> ParsedGraph | None:
    """Nothing for what is to be read as an instance file."""
    parsed = ParsedGraph()
    if recognise(document):
        graph = graph_in(parsed, document)
        parsed.grid = contest.sides_in(document)
    elif isinstance(document, Mapping) and ("format" in document or "edges" in document):
        return None
    else:
        from . import json_parents

        if not (nodes := json_parents.nodes_in(document)):
            _check_form(document)
            return None
        graph = json_parents.graph_of(parsed, nodes)
    _add_graph(parsed, graph)
    return parsed


def _check_form(document: object) -> None:
    """Refuse what is in none of the forms, unless it is an instance file with a misspelt key."""
    first = document[0] if isinstance(document, list) and document else document
    if not isinstance(first, Mapping):
        what = f"expected a JSON object, or a list of objects or of pairs, {found(document)}"
    elif first is not document:
        what = f"is a list of objects with the keys {some_keys(first)}, which name no edges"
    elif first and not any(close_match(key, ("format", *KEYS)) for key in first):
        what = f"has the keys {some_keys(first)}, which name no edges"
    else:
        return
    raise fault((), f"{what}; {_FORMS}")


def _add_graph(parsed: ParsedGraph, graph: JsonGraph) -> None:
    names, by_index = _names(parsed, graph)
    for v, (place, node) in zip(names, graph.nodes or ()):
        if v in parsed.vertices:
            raise fault(place, f"the name {v!r} is taken")
        parsed.vertices[v] = None
        parsed.node_data[v] = node
        if position := located(parsed, shown(place), node, graph.downward):
            parsed.coordinates[v] = position
        if isinstance(label := node.get("label", node.get("name")), str):
            parsed.captions[v] = label
    arrows = Arrows(parsed)
    for link in graph.links:
        ends = []
        for side in link.sides:
            end, place = _end(link, side), (*link.place, side)
            ends.append(names[end] if by_index else name_of(end, place))
            if graph.nodes is None:
                parsed.vertices[ends[-1]] = None
            elif ends[-1] not in parsed.vertices:
                raise fault(place, f"{ends[-1]!r} is not one of the nodes")
        directed = is_directed(link.data, graph.directed, link.place)
        arrows.add(ends[0], ends[1], directed, _heads(link.data.get("arrows")))
        parsed.edge_data.append(link.data)
    arrows.report()
    warn(parsed, list(_overlooked(parsed, graph)))
    for v, node in parsed.node_data.items():
        if (group := node.get("parent")) is not None and v != str(group) in parsed.vertices:
            parsed.parents[v] = str(group)
    if graph.cytoscape and not graph.networkx:
        settle_groups(parsed, dict.fromkeys(parsed.parents.values()))


def _overlooked(parsed: ParsedGraph, graph: JsonGraph) -> Iterator[str]:
    """Attributes that look like more of the graph."""
    for place, node in graph.nodes or ():
        for key in node.keys() & ("children", "nodes", "links", "edges"):
            if isinstance(inner := node[key], list) and inner and isinstance(inner[0], Mapping):
                yield f"{shown((*place, key))} is not read; list all nodes and edges at the top"
        for key in () if graph.links else ("parents", "parentIds", "dependsOn"):
            if node.get(key):
                yield f"{shown((*place, key))} is not read, unless you delete the list of edges"
    for place, data, sides in graph.links:
        if "from" in data and sides != ENDS[1]:
            other = [str(data.get(side)) for side in ENDS[1]]
            if other != [str(data[side]) for side in sides] and parsed.vertices.keys() >= {*other}:
                yield f"{shown(place)}: its ends are 'source' and 'target', not 'from' and 'to'"


def _end(link: JsonLink, side: str) -> Any:
    """D3 replaces each end by its node, once it has laid the graph out."""
    end = link.data.get(side)
    if isinstance(end, Mapping):
        return next((end[key] for key in ("id", "name", "index") if key in end), end)
    return end


def _names(parsed: ParsedGraph, graph: JsonGraph) -> tuple[list[str], bool]:
    """The nodes' names, and whether the edges give places in the list of nodes instead."""
    nodes = graph.nodes or []
    ends = [_end(link, side) for link in graph.links for side in link.sides]
    could_index = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    keys = ["id"] if could_index and not graph.graphology else ["id", "key"]
    key = next((key for key in keys if any(key in node for _, node in nodes)), None)
    names = [
        name_of(node.get(key) if key else node.get("name", i), (*place, key or "name"))
        for i, (place, node) in enumerate(nodes)
    ]
    if not could_index:
        return names, False
    if not key and all("key" in node for _, node in nodes):
        stated = [str(node["key"]) for _, node in nodes]
        if set(stated).issuperset(map(str, ends)) and any(stated[i] != str(i) for i in ends):
            parsed.warnings.append(_PLACES.format("key"))
    known, used = set(names), set(ends)
    if key:
        # If any end is an id, one that is not is a mistake.
        by_index = bool(used) and known.isdisjoint(map(str, used))
        parsed.notes += ["edges give places in the list of nodes, from 0"] * by_index
        return names, by_index
    if len(known) < len(names):
        parsed.notes.append("named by place in the list, since names repeat")
        return list(map(str, range(len(names)))), True
    if known.issuperset(map(str, used)) and any(names[end] != str(end) for end in used):
        if graph.networkx:
            return names, False
        parsed.warnings.append(_PLACES.format("name"))
    return names, True


def _heads(arrows: object) -> tuple[bool, bool] | None:
    """vis.js names an edge's arrowheads. Without one at ``from``, it points as it is written."""
    if isinstance(arrows, str):
        heads = [side in arrows.lower() for side in ("from", "to")]
    elif isinstance(arrows, Mapping):
        settings = (arrows.get(side) for side in ("from", "to"))
        heads = [bool(s.get("enabled", True) if isinstance(s, Mapping) else s) for s in settings]
    else:
        return None
    return (heads[0], heads[1]) if any(heads) else None


def write(graph: WritableGraph) -> str:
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
