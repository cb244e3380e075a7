"""Biconnected components by depth-first search, in linear time."""

from collections.abc import Callable, Sequence

from ...runtime.native import Ints
from ...runtime.native_arrays import NONE, STRIDE, DartGraph, indices, listed


def find_blocks(
    n: int, edges: Sequence[tuple[int, int]], roots: Sequence[int], check: Callable[[], None]
) -> list[tuple[list[int], list[int], list[tuple[int, int]]]]:
    """The vertices of each block, its edges, and their ends in its own numbering.

    A block comes before the one that it hangs from.
    """
    graph = DartGraph(n, edges, check)
    memory, origin, cursor = graph.memory, graph.origin, graph.cursors()
    given: int = len(roots)
    starts = indices(memory, roots, n, 0)
    depth, low, local = memory.ints(n, NONE), memory.ints(n, 0), memory.ints(n, NONE)
    path, open_edges = memory.ints(n, 0), memory.ints(graph.m, 0)
    mark = memory.ints(n, 0)  # where the edge into each vertex is among the open edges
    opened: int = 0
    steps: int = 0
    found = []
    for i in range(given + n):
        v = starts[i] if i < given else i - given
        if depth[v] != NONE:
            continue
        depth[v] = 0
        path[0] = v
        while True:
            steps += 1
            if not steps & STRIDE:
                check()
            if cursor[v] < graph.start[v + 1]:
                dart = graph.darts[cursor[v]]
                cursor[v] += 1
                w = origin[dart ^ 1]
                if depth[w] < depth[v] - 1 or depth[w] == NONE:
                    open_edges[opened] = dart >> 1
                    opened += 1
                    if depth[w] == NONE:
                        depth[w] = low[w] = depth[v] + 1
                        mark[w] = opened - 1
                        path[depth[w]] = w
                        v = w
                    elif depth[w] < low[v]:
                        low[v] = depth[w]
            elif depth[v]:
                w, v = v, path[depth[v] - 1]
                if low[w] >= depth[v]:
                    found.append(_block(graph, v, open_edges, mark[w], opened, local))
                    opened = mark[w]
                elif low[w] < low[v]:
                    low[v] = low[w]
            else:
                break
    return found


def _block(
    graph: DartGraph, first: int, edges: Ints, start: int, stop: int, local: Ints
) -> tuple[list[int], list[int], list[tuple[int, int]]]:
    vertices, ends = [first], []
    local[first] = 0
    for i in range(start, stop):
        u, v = graph.origin[2 * edges[i]], graph.origin[2 * edges[i] + 1]
        if local[u] == NONE:
            local[u] = len(vertices)
            vertices.append(u)
        if local[v] == NONE:
            local[v] = len(vertices)
            vertices.append(v)
        ends.append((local[u], local[v]))
    for u in vertices:
        local[u] = NONE
    return vertices, listed(edges, start, stop), ends
