"""Every connected planar graph up to a size, once up to renaming, and its acyclic orientations.

NetworkX's atlas has the graphs up to 7 vertices. Larger ones get one vertex after another, and are
compared with those found before. That takes about a millisecond for each that is tried.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

import networkx as nx

from ...graph.planarity import is_planar

Arc = tuple[int, int]

_ATLAS = 7  # where it ends
_MOST_NEIGHBOURS = 5  # every planar graph has a vertex with no more


def connected_planar_graphs(size: int) -> Iterator["nx.Graph[int]"]:
    """Those with two vertices or more, the smaller first."""
    layer = []  # the edges of the largest planar graphs so far, connected or not
    for graph in nx.graph_atlas_g():
        if 2 <= len(graph) <= size and is_planar(len(graph), list(graph.edges)):
            layer += [list(graph.edges)] * (len(graph) == _ATLAS)
            if nx.is_connected(graph):
                yield graph
    for n in range(_ATLAS + 1, size + 1):
        smaller, layer = layer, []
        for edges in with_another_vertex(n, smaller):
            layer.append(edges)
            if nx.is_connected(graph := _graph(n, edges)):
                yield graph


def with_another_vertex(n: int, smaller: Iterable[list[Arc]]) -> Iterator[list[Arc]]:
    """The planar graphs on ``n`` vertices, from those on one fewer.

    Each arises by adding a vertex whose degrees, as ``_degrees`` has them, are the least.
    """
    found: dict[object, list[list[Arc]]] = {}
    sizes = range(_MOST_NEIGHBOURS + 1)
    fans = [[(v, n - 1) for v in own] for k in sizes for own in combinations(range(n - 1), k)]
    for old in smaller:
        least = min(_degrees(n - 1, old))[0]
        for edges in (old + fan for fan in fans if len(fan) <= least + 1):
            degrees = _degrees(n, edges)
            if degrees[-1] == min(degrees) and is_planar(n, edges):
                alike = found.setdefault(tuple(sorted(degrees)), [])
                if not any(nx.is_isomorphic(_graph(n, edges), _graph(n, each)) for each in alike):
                    alike.append(edges)
                    yield edges


def _degrees(n: int, edges: list[Arc]) -> list[tuple[int, ...]]:
    """Each vertex's degree, the number of triangles at it, and the degrees of its neighbours."""
    around: list[set[int]] = [set() for _ in range(n)]
    for u, v in edges:
        around[u].add(v)
        around[v].add(u)
    return [
        (
            len(own),
            sum(len(own & around[w]) for w in own) // 2,
            *sorted(len(around[w]) for w in own),
        )
        for own in around
    ]


def _graph(n: int, edges: list[Arc]) -> "nx.Graph[int]":
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(edges)
    return graph


def acyclic_choices(n: int, options: Sequence[Sequence[Arc | None]]) -> Iterator[list[Arc]]:
    """The arcs of each way to take one of every list of options that closes no cycle."""
    # How many have been chosen, the arcs among those, and a bit for all that each vertex reaches.
    stack: list[tuple[int, list[Arc], list[int]]] = [(0, [], [1 << v for v in range(n)])]
    while stack:
        done, arcs, reach = stack.pop()
        if done == len(options):
            yield arcs
            continue
        for arc in reversed(options[done]):
            if arc is None:
                stack.append((done + 1, arcs, reach))
            elif not (gained := reach[arc[1]]) >> arc[0] & 1:
                wider = [own | gained if own >> arc[0] & 1 else own for own in reach]
                stack.append((done + 1, [*arcs, arc], wider))
