"""The forms of a graph in JSON: the node-link form of NetworkX and D3, and its relatives.

Those are NetworkX's adjacency form, vis.js, Cytoscape, Graphology and the JSON Graph Format.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from ...model.values import Place, as_list, as_object, as_pair, fault, found, truth
from ..parsed import ParsedGraph
from .conventions import warn

ENDS = (("source", "target"), ("from", "to"))
_EDGE_LISTS = ("links", "edges", "adjacency")
_CONSTRAINTS = {
    *("undirected_edges", "positions", "drawn_edges", "incoming", "outgoing"),
    *("rotation", "outer_face", "edge_sets"),
}
_GRAPH_KEYS = {*_CONSTRAINTS, *_EDGE_LISTS, "vertices", "hyperedges"}
_NAMING = ("id", "key", "name")
_DEEPEST_NAME = 20
Table = Mapping[str, Any]


class JsonLink(NamedTuple):
    place: Place
    data: Table
    sides: tuple[Any, Any]  # the keys of its ends


@dataclass
class JsonGraph:
    """Any of the forms, with each node's and edge's attributes in one table."""

    nodes: list[tuple[Place, Table]] | None = None  # None if the edges alone name them
    links: list[JsonLink] = field(default_factory=list)
    directed: bool = True
    networkx: bool = False  # whether NetworkX wrote it
    graphology: bool = False
    cytoscape: bool = False
    downward: bool = False  # whether y grows that way


def recognise(document: object) -> bool:
    """An instance file has no ``nodes``, and there an edge is no object."""
    if isinstance(document, list):
        return _has_ends(document) or _are_elements(document) or _are_pairs(document)
    if not isinstance(document, Mapping) or "format" in document:
        return False
    if "nodes" in document:
        return any(key in document for key in _EDGE_LISTS)
    inner = document.get("graph")
    return (
        "elements" in document
        or (isinstance(inner, Mapping) and "nodes" in inner)
        or (
            _CONSTRAINTS.isdisjoint(document)
            and any(_has_ends(document.get(key)) for key in ("links", "edges"))
        )
    )


def _has_ends(links: object) -> bool:
    first = links[0] if isinstance(links, list) and links else None
    return isinstance(first, Mapping) and any(u in first or v in first for u, v in ENDS)


def _are_pairs(items: list[Any]) -> bool:
    """Of words. Numbers may as well be a matrix."""
    first = items[0] if items else None
    return isinstance(first, list) and list(map(type, first)) == [str, str]


def _are_elements(items: object) -> bool:
    first = items[0] if isinstance(items, list) and items else None
    data = first.get("data") if isinstance(first, Mapping) and "id" not in first else None
    return isinstance(data, Mapping) and ("id" in data or "source" in data)


def some_keys(table: Table) -> str:
    return ", ".join(repr(key[:20]) for key in list(table)[:6]) or "none"


def shown(place: Place) -> str:
    return str(fault(place, "")).removesuffix(": ")


def graph_in(parsed: ParsedGraph, document: Any) -> JsonGraph:
    root: Place = ()
    if isinstance(document, list):
        document = {
            "elements" if _are_elements(document) and not _has_ends(document) else "edges": document
        }
    elif _are_elements(document.get("nodes")):
        document = {"directed": document.get("directed", True), "elements": document}
    if "nodes" not in document and "elements" not in document:
        inner = document.get("graph")
        if isinstance(inner, Mapping) and "nodes" in inner:
            _check_unread(parsed, document, root, ("graph",))
            root, document = ("graph",), inner
    options = document.get("options")
    undirected = isinstance(options, Mapping) and options.get("type") == "undirected"
    graph = JsonGraph(
        directed=is_directed(document, not undirected, root), networkx="multigraph" in document
    )
    if "nodes" not in document and "elements" in document:
        _check_unread(parsed, document, root, ("elements",))
        _add_elements(parsed, graph, document["elements"])
        return graph
    keys = [key for key in _EDGE_LISTS if key in document]
    if len(keys) > 1:
        raise fault(root, f"has both {keys[0]!r} and {keys[1]!r}; keep the one that is meant")
    listed = "nodes" if "nodes" in document else "vertices"
    _check_unread(parsed, document, root, (listed, *keys))
    if listed in document:
        graph.nodes = _nodes(document[listed], (*root, listed))
    graph.graphology = isinstance(options, Mapping) or "attributes" in document
    for key in keys:
        items = as_list(document[key], (*root, key), "a list of edges")
        if key == "adjacency":
            _add_neighbours(graph, items, (*root, key))
        else:
            graph.links = [_link(item, (*root, key, i)) for i, item in enumerate(items)]
    return graph


def _check_unread(parsed: ParsedGraph, table: Table, root: Place, read: Sequence[str]) -> None:
    """Other keys are the writer's own business, unless they seem to hold part of the graph."""
    warn(
        parsed,
        [
            f"{shown((*root, repr(key)))} is not read, since this is no instance file"
            for key, value in table.items()
            if key not in read and value and (key in _GRAPH_KEYS or _has_ends(value))
        ],
    )


def _nodes(given: object, place: Place) -> list[tuple[Place, Table]]:
    if isinstance(given, Mapping):
        return [
            ((*place, v), {**_flat(as_object(node, (*place, v), "{...}")), "id": v})
            for v, node in given.items()
        ]
    nodes = as_list(given, place, "a list of nodes")
    return [
        ((*place, i), _flat(node) if isinstance(node, Mapping) else {"id": node})
        for i, node in enumerate(nodes)
    ]


def _flat(table: Table) -> Table:
    """With the attributes that some forms keep in an object of their own."""
    for key in ("data", "attributes", "metadata", "viz"):
        if isinstance(inner := table.get(key), Mapping):
            label = {"label": inner["name"]} if "name" in inner else {}
            table = {**label, **{k: v for k, v in inner.items() if k not in _NAMING}, **table}
    return table


def _link(item: object, place: Place) -> JsonLink:
    what = '{"source": ..., "target": ...}'
    if not isinstance(item, Mapping):
        return JsonLink(place, dict(zip(ENDS[0], as_pair(item, place, what))), ENDS[0])
    inner = item.get("data")
    wrapped = isinstance(inner, Mapping) and "source" not in item and "from" not in item
    data = {**item["data"], **item} if wrapped else item
    complete = (pair for pair in ENDS if pair[0] in data and pair[1] in data)
    begun = (pair for pair in ENDS if pair[0] in data or pair[1] in data)
    if not (sides := next(complete, None) or next(begun, None)):
        keys = some_keys(data)
        raise fault(
            place, f"expected the keys 'source' and 'target', or 'from' and 'to'; found {keys}"
        )
    return JsonLink(place, data, sides)


def _add_elements(parsed: ParsedGraph, graph: JsonGraph, elements: object) -> None:
    """Cytoscape has nodes and edges in two lists or in one."""
    graph.nodes, graph.cytoscape = [], True
    lists: dict[Place, object] = {("elements",): elements}
    if isinstance(elements, Mapping):
        _check_unread(parsed, elements, ("elements",), ("nodes", "edges"))
        lists = {("elements", key): elements.get(key, []) for key in ("nodes", "edges")}
    for root, items in lists.items():
        for i, item in enumerate(as_list(items, root, "a list of elements")):
            element = as_object(item, (*root, i), '{"data": ...}')
            data = {**as_object(element.get("data"), (*root, i, "data"), '{"id": ...}')}
            group = root[1] if root[1:] else element.get("group")
            if group == "edges" or (group != "nodes" and ("source" in data or "target" in data)):
                graph.links.append(_link(data, (*root, i, "data")))
                continue
            if isinstance(element.get("position"), Mapping):
                data |= {"x": None, "y": None, "pos": element["position"]}
                graph.downward = True
            if graph.networkx and "value" in data:  # the node itself, as the edges name it
                data["id"] = data["value"]
            graph.nodes.append(((*root, i), data))


def _add_neighbours(graph: JsonGraph, rows: Sequence[Any], place: Place) -> None:
    """NetworkX's adjacency form lists an undirected edge at both its ends."""
    nodes = graph.nodes or []
    if len(rows) != len(nodes):
        raise fault(place, f"expected a list for each of the {len(nodes)} nodes, found {len(rows)}")
    awaited: Counter[tuple[str, str]] = Counter()
    for i, (row, (own, node)) in enumerate(zip(rows, nodes)):
        u = name_of(node.get("id"), (*own, "id"))
        for j, item in enumerate(as_list(row, (*place, i), "a list of neighbours")):
            data = as_object(item, (*place, i, j), '{"id": ...}')
            v = name_of(data.get("id"), (*place, i, j, "id"))
            if awaited[u, v]:
                awaited[u, v] -= 1
                continue
            awaited[v, u] += not graph.directed and u != v
            graph.links.append(JsonLink((*place, i, j), {**data, "source": u}, ("source", "id")))


def name_of(value: object, place: Place, depth: int = 0) -> str:
    if isinstance(value, list):  # a tuple, as in a grid graph
        if depth == _DEEPEST_NAME:
            raise fault(place, f"the name is nested deeper than the limit of {_DEEPEST_NAME}")
        return f"({', '.join(name_of(part, place, depth + 1) for part in value)})"
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise fault(place, f"expected a vertex name, {found(value)}")
    return str(value)


def is_directed(table: Table, default: bool, place: Place) -> bool:
    for key in ("directed", "undirected"):
        if key in table:
            value = table[key]
            if isinstance(value, list | dict) or (meaning := truth(value)) is None:
                raise fault((*place, key), f"expected true or false, {found(value)}")
            return meaning == (key == "directed")
    kind = table.get("type")  # as in Gephi's tables
    return default and not (isinstance(kind, str) and kind.lower() == "undirected")
