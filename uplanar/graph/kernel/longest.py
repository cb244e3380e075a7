"""Longest paths by the method of Bellman and Ford, with a queue.

The queue starts in topological order, so the time is linear without cycles, and else O(n m).
"""

from collections.abc import Sequence

from ...runtime.native_arrays import DartGraph, listed, never
from .orders import sort_topologically


def longest_paths(n: int, arcs: Sequence[tuple[int, int, int]]) -> list[int]:
    """The least numbers from 0 up with ``x[v] >= x[u] + length`` for each arc, or none."""
    graph = DartGraph(n, [(arc[0], arc[1]) for arc in arcs], never)
    memory, length = graph.memory, graph.memory.copy_of([arc[2] for arc in arcs])
    x, steps, waiting, queue = (
        memory.ints(n, 0),
        memory.ints(n, 0),
        memory.ints(n, 0),
        memory.ints(n, 0),
    )
    size = sort_topologically(n, graph.m, graph.origin, queue)
    for i in range(size):
        waiting[queue[i]] = 1
    for v in range(n):
        if not waiting[v]:
            waiting[v], queue[size] = 1, v
            size += 1
    start: int = 0
    while size:
        u = queue[start]
        start = (start + 1) % n
        size -= 1
        waiting[u] = 0
        for i in range(graph.start[u], graph.start[u + 1]):
            dart = graph.darts[i]
            v = graph.origin[dart ^ 1]
            if not dart & 1 and x[u] + length[dart >> 1] > x[v]:
                x[v], steps[v] = x[u] + length[dart >> 1], steps[u] + 1
                if steps[v] > n:
                    return []
                if not waiting[v]:
                    waiting[v], queue[(start + size) % n] = 1, v
                    size += 1
    return listed(x, 0, n)
