"""JSON without a list of edges, in which each node names its parents or its children.

Each edge points from the parent, or from what is needed, to the other end.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from ...model.schema import KEYS
from ...model.values import Place, fault
from ..parsed import CHILDREN, NO_PARENT, PARENTS, ParsedGraph
from .conventions import warn
from .json_forms import ENDS, JsonGraph, JsonLink, Table, name_of, shown

_NAMING = ("id", "key", "name")
_Nodes = list[tuple[Place, Table]]


def _plain(key: str) -> str:
    return key.replace("_", "").replace("-", "").lower()


def _relations(node: Table) -> Iterator[str]:
    return (key for key in node if _plain(key) in PARENTS or _plain(key) in CHILDREN)


def nodes_in(document: object) -> _Nodes:
    """Those of a list, of an object by name, of either under one key, or the root of a tree."""
    if not isinstance(document, Mapping):
        return _listed(document, ())
    if "format" in document or any(key in KEYS for key in document if key != "vertices"):
        return []
    if _key(document) and any(_plain(key) in CHILDREN for key in document):
        return [((), document)]
    inner = [found for key, value in document.items() if (found := _listed(value, (key,)))]
    return inner[0] if len(inner) == 1 else _listed(document, ())


def _listed(given: object, place: Place) -> _Nodes:
    if isinstance(given, Mapping) and all(isinstance(n, Mapping) for n in given.values()):
        nodes: _Nodes = [((*place, v), {**node, "id": v}) for v, node in given.items()]
    elif isinstance(given, list) and all(isinstance(node, Mapping) for node in given):
        nodes = [((*place, i), node) for i, node in enumerate(given)]
    else:
        return []
    return nodes if any(any(_relations(node)) for _, node in nodes) else []


def _key(node: Table) -> str | None:
    return next((key for wanted in _NAMING for key in node if key.lower() == wanted), None)


def _name(node: Table, place: Place) -> str:
    if not (key := _key(node)):
        raise fault(place, "the node has no 'id', 'key' or 'name'")
    return name_of(node[key], (*place, key))


def graph_of(parsed: ParsedGraph, nodes: _Nodes) -> JsonGraph:
    """A child that is an object is a node too, unless the list has one of that name."""
    listed = {_name(node, place) for place, node in nodes}
    graph, keys = JsonGraph(), dict[str, None]()
    graph.nodes, links = [], dict[tuple[str, str], Place]()
    for place, node in nodes:
        v, relations = _name(node, place), list(_relations(node))
        graph.nodes.append((place, {k: node[k] for k in node if k not in relations} | {"id": v}))
        keys |= dict.fromkeys(relations)
        for key in relations:
            downward = _plain(key) in CHILDREN
            for at, item in _items(node[key], (*place, key)):
                w = _name(item, at) if isinstance(item, Mapping) else name_of(item, at)
                if w in listed:
                    links[(v, w) if downward else (w, v)] = at
                elif downward and isinstance(item, Mapping):
                    links[v, w] = at
                    nodes.append((at, item))
                elif w.lower() not in NO_PARENT:
                    raise fault(at, f"{w[:40]!r} is not one of the nodes")
    graph.links = [JsonLink(at, dict(zip(ENDS[0], ends)), ENDS[0]) for ends, at in links.items()]
    parsed.title = "a list of nodes in JSON"
    parsed.notes.append(f"edges from {', '.join(map(repr, keys))}")
    warn(parsed, list(_overlooked(graph.nodes, listed)))
    return graph


def _items(value: Any, place: Place) -> list[tuple[Place, Any]]:
    if isinstance(value, list):
        return [((*place, i), item) for i, item in enumerate(value) if item is not None]
    if isinstance(value, Mapping) and not _key(value):  # by name, as with a version for each
        return [((*place, name), name) for name in value]
    return [] if value is None else [(place, value)]


def _overlooked(nodes: _Nodes, names: set[str]) -> Iterator[str]:
    for place, node in nodes:
        for key, value in node.items():
            if isinstance(value, list) and value and all(str(item) in names for item in value):
                yield (
                    f"{shown((*place, key))} names nodes, but is not read; if they are edges, "
                    "call it 'parents' or 'children'"
                )
