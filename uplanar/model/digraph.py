"""NetworkX's graphs out, and its terms in. It is slow to load, so only making one loads it."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from .values import as_list, as_number, as_object, as_pair, fault, found, truth

if TYPE_CHECKING:
    import networkx as nx

Data = Mapping[Any, Any]


class AttributedGraph(NamedTuple):
    """A library's graph, with attributes as NetworkX keeps them."""

    nodes: Mapping[Hashable, Data]
    edges: Sequence[tuple[Hashable, Hashable, Data]]
    directed: bool
    data: Data

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any]) -> AttributedGraph:
        nodes, edges = dict(graph.nodes(data=True)), list(graph.edges(data=True))
        return cls(nodes, edges, graph.is_directed(), graph.graph)


def digraph(
    nodes: Mapping[Hashable, dict[str, Any]],
    edges: Sequence[tuple[Hashable, Hashable, dict[str, Any]]],
) -> nx.DiGraph[Any]:
    """A ``DiGraph`` with these attributes, or a ``MultiDiGraph`` if it takes one to hold them."""
    import networkx as nx

    simple = len({(u, v) for u, v, _ in edges}) == len(edges)
    graph: nx.DiGraph[Any] = nx.DiGraph() if simple else nx.MultiDiGraph()
    graph.add_nodes_from(nodes.items())
    graph.add_edges_from(edges)
    return graph


def edge_lists(graph: AttributedGraph) -> dict[str, list[Any]]:
    """The directed and the undirected edges.

    A file that NetworkX has read, NumPy and pandas each have their own spelling of ``False``.
    """
    lists: dict[str, list[Any]] = {"edges": [], "undirected_edges": []}
    default = graph.data.get("edge_default")  # from GraphML, which NetworkX does not apply
    usual = default.get("directed") if isinstance(default, Mapping) else None
    digraph, unordered = graph.directed, None
    for u, v, own in graph.edges:
        given = own.get("directed", usual)
        marked = None if given is None else truth(given)
        # pandas fills the gaps of a column with NaN or NA.
        if marked is None and given is not None and str(given).lower() not in ("nan", "<na>", ""):
            raise fault(("edge", (u, v), "directed"), f"expected True or False, {found(given)}")
        if marked and not digraph:
            unordered = u, v
        lists["edges" if digraph and marked is not False else "undirected_edges"].append((u, v))
    if unordered:
        warnings.warn(
            f"the edge {unordered!r} is marked as directed, but is read as undirected: "
            "only a DiGraph remembers which end is first",
            stacklevel=4,
        )
    return lists


def translated(graph: AttributedGraph, constraints: Mapping[str, Any]) -> dict[str, Any]:
    """The constraints with ``pos``, ``levels`` and ``embedding`` in the format's terms."""
    keys = dict(constraints)
    pos, levels, embedding = (keys.pop(key, None) for key in ("pos", "levels", "embedding"))
    if pos is not None or levels is not None:
        if keys.get("positions"):
            raise fault(("positions",), "cannot be given as well as pos or levels")
        positions = {v: (None, y) for v, y in _by_node(graph, "levels", levels).items()}
        for v, point in _by_node(graph, "pos", pos).items():
            x, y = as_pair(point, ("pos", v), "a point (x, y)")
            level = positions.get(v, (None, y))[1]
            if as_number(y, ("pos", v, 1)) != as_number(level, ("levels", v)):
                raise fault(("pos", v), f"is at height {y}, but its level is {level}")
            positions[v] = x, y
        keys["positions"] = positions
    if embedding is not None:
        import networkx as nx

        if not isinstance(embedding, nx.PlanarEmbedding):
            raise fault(("embedding",), f"expected a PlanarEmbedding, {found(embedding)}")
        if keys.get("rotation"):
            raise fault(("rotation",), "cannot be given as well as embedding")
        keys["rotation"] = {v: list(embedding.neighbors_cw_order(v)) for v in embedding}
    return keys


def _by_node(graph: AttributedGraph, key: str, given: Any) -> Mapping[Hashable, Any]:
    """From a mapping, the name of an attribute, or for ``levels`` the nodes of each."""
    if isinstance(given, str):
        if not (values := {v: own[given] for v, own in graph.nodes.items() if given in own}):
            raise fault((key,), f"no node has the attribute {given!r}")
        return values
    if key == "pos" or given is None or isinstance(given, Mapping):
        return as_object({} if given is None else given, (key,), "a mapping from nodes")
    level: dict[Hashable, int] = {}
    for y, row in enumerate(as_list(given, (key,), "a mapping, or a list of levels")):
        for v in row if isinstance(row, set) else as_list(row, (key, y), "a list of nodes"):
            if level.setdefault(v, y) != y:
                raise fault((key, y), f"{v!r} is on level {level[v]} already")
    return level
