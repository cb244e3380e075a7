"""From split components to the nodes of an SPQR-tree: cycles merge, and so do bonds."""

from collections.abc import Callable, Sequence
from typing import Final

from ...runtime.native import Ints
from ...runtime.native_arrays import NONE, DartGraph
from .palm import PalmTree
from .splitting import PathSearch

_SERIES: Final[int] = 0
_PARALLEL: Final[int] = 1
_RIGID: Final[int] = 2


def spqr_nodes(
    n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]
) -> tuple[list[tuple[int, int]], list[str], list[list[int]], list[tuple[int, ...]]]:
    """The ends of all edges, each node's kind and skeleton, and the nodes that hold each edge."""
    if n < 3:
        raise ValueError("an SPQR-tree needs three vertices")
    graph = DartGraph(n, edges, check)
    memory, palm = graph.memory, PalmTree(graph)
    search = PathSearch(palm)
    search.run()
    count, members, start = search.components, search.members, search.start
    kind = _kinds(search)
    home = memory.ints(2 * search.edges, NONE)  # two components for each edge
    for piece in range(count):
        for i in range(start[piece], start[piece + 1]):
            e = members[i]
            home[2 * e if home[2 * e] == NONE else 2 * e + 1] = piece
    # A component's virtual edge leads to a later one, so going backward meets that one first.
    merged, last = memory.ints(search.edges, 0), memory.ints(count, 0)
    for piece in range(count - 1, -1, -1):
        last[piece] = piece
        e = graph.m + piece
        if e < search.edges and kind[piece] != _RIGID and kind[piece] == kind[home[2 * e + 1]]:
            merged[e] = 1
            last[piece] = last[home[2 * e + 1]]
    check()
    node = memory.ints(count, NONE)
    kinds: list[str] = []
    skeletons: list[list[int]] = []
    for piece in range(count):
        if node[last[piece]] == NONE:
            node[last[piece]] = len(kinds)
            kinds.append("S" if kind[piece] == _SERIES else "R" if kind[piece] == _RIGID else "P")
            skeletons.append([])
        node[piece] = node[last[piece]]
        skeleton = skeletons[node[piece]]
        for i in range(start[piece], start[piece + 1]):
            if not merged[members[i]]:
                skeleton.append(members[i])
    ends = list(edges)
    alone = [(i,) for i in range(len(kinds))]
    homes: list[tuple[int, ...]] = [alone[node[home[2 * e]]] for e in range(graph.m)]
    for e in range(graph.m, search.edges):
        ends.append((palm.vertex[palm.tail[e]], palm.vertex[palm.head[e]]))
        homes.append((node[home[2 * e]], node[home[2 * e + 1]]))
    return ends, kinds, skeletons, homes


def _kinds(search: PathSearch) -> Ints:
    graph = search.palm.graph
    kind, seen_in = graph.memory.ints(search.components, 0), graph.memory.ints(graph.n, NONE)
    for piece in range(search.components):
        vertices: int = 0
        for i in range(2 * search.start[piece], 2 * search.start[piece + 1]):
            e = search.members[i >> 1]
            v = search.head[e] if i & 1 else search.tail[e]
            if seen_in[v] != piece:
                seen_in[v] = piece
                vertices += 1
        size = search.start[piece + 1] - search.start[piece]
        kind[piece] = _PARALLEL if vertices == 2 else _SERIES if vertices == size else _RIGID
    return kind
