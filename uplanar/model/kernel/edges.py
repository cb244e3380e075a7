"""What is read off a list of edges in one pass."""

from collections.abc import Sequence

from ...runtime.native import Memory
from ...runtime.native_arrays import DartGraph, counting, ends_of, listed, never, root_of


def label_components(n: int, pairs: Sequence[tuple[int, int]]) -> list[int]:
    """By union-find, in which the least vertex of a component is its root."""
    memory = Memory()
    ends, parent = ends_of(memory, n, pairs, 0), counting(memory, n)
    m: int = len(pairs)
    for e in range(m):
        u, v = root_of(parent, ends[2 * e]), root_of(parent, ends[2 * e + 1])
        if u < v:
            parent[v] = u
        else:
            parent[u] = v
    label = memory.ints(n, 0)
    count: int = 0
    for v in range(n):
        if parent[v] == v:
            label[v] = count
            count += 1
        else:
            label[v] = label[parent[v]]
    return listed(label, 0, n)


def count_degrees(n: int, edges: Sequence[tuple[int, int]]) -> tuple[list[int], list[int]]:
    """How often each vertex is the first end of an edge, and how often the second."""
    memory = Memory()
    ends, first, second = ends_of(memory, n, edges, 0), memory.ints(n, 0), memory.ints(n, 0)
    m: int = len(edges)
    for e in range(m):
        first[ends[2 * e]] += 1
        second[ends[2 * e + 1]] += 1
    return listed(first, 0, n), listed(second, 0, n)


def incident_edges(n: int, edges: Sequence[tuple[int, int]]) -> list[list[int]]:
    graph = DartGraph(n, edges, never)
    start, darts = graph.start, graph.darts
    for i in range(2 * graph.m):
        darts[i] >>= 1
    return [listed(darts, start[v], start[v + 1]) for v in range(n)]
