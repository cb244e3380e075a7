"""Lower bounds from Euler's formula, in near-linear time. They ignore all constraints."""

from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from math import perm

from ...runtime.limits import Deadline

Edges = Sequence[tuple[int, int]]  # of a simple graph on the vertices 0 to n - 1


def counted(n: int, edges: Edges, deadline: Deadline) -> Iterator[tuple[int, int]]:
    """Pairs of bounds: on the edges to delete, and on the pairs of edges that cross."""
    yield (excess := len(edges) - 3 * n + 6 if n > 2 else 0), excess
    around = _neighbours(n, edges, deadline)
    slope = 2 if _is_bipartite(around, deadline) else 3
    m = len(edges)
    for k, (_, degree) in zip(range(n, 4, -1), peeled(around, deadline)):
        if (excess := m - slope * (k - 2)) > 0:
            yield excess, max(excess, _sampled(k, m, slope))
        m -= degree
    while len(around) > 5:
        around = _contracted(around, deadline)
        k, m = len(around), sum(map(len, around)) // 2
        if k > 2:
            yield (genus := -(-(m - 3 * k + 6) // 6)), genus


def densest_last(n: int, edges: Edges, deadline: Deadline) -> list[int]:
    """The vertices, in an order in which each has the least degree of those that remain."""
    return [v for v, _ in peeled(_neighbours(n, edges, deadline), deadline)]


def peeled(around: Sequence[set[int]], deadline: Deadline) -> Iterator[tuple[int, int]]:
    """Each time a vertex of the least degree among those that remain, with that degree."""
    degree = list(map(len, around))
    heap = [(d, v) for v, d in enumerate(degree)]
    heapify(heap)
    for _ in deadline.watch(range(len(around))):
        while degree[(top := heappop(heap))[1]] != top[0]:
            pass
        d, v = top
        yield v, d
        degree[v] = -1
        for w in around[v]:
            if degree[w] > 0:
                degree[w] -= 1
                heappush(heap, (degree[w], w))


def _sampled(n: int, m: int, slope: int) -> int:
    """Euler's bound, averaged over all sets of k vertices, for about the best k."""
    k = max(5, min(n, 3 * slope * n * n // (2 * m) - 4))
    excess = m * perm(k, 2) - slope * (k - 2) * perm(n, 2)
    return -(-excess * perm(n - 2, 2) // perm(k, 4))


def _neighbours(n: int, edges: Edges, deadline: Deadline) -> list[set[int]]:
    around: list[set[int]] = [set() for _ in range(n)]
    for u, v in deadline.watch(edges):
        around[u].add(v)
        around[v].add(u)
    return around


def _is_bipartite(around: Sequence[set[int]], deadline: Deadline) -> bool:
    side: dict[int, bool] = {}
    for root in range(len(around)):
        reached = [] if root in side else [root]
        side.setdefault(root, False)
        for v in deadline.watch(reached):
            for w in around[v]:
                if w not in side:
                    side[w] = not side[v]
                    reached.append(w)
                elif side[w] == side[v]:
                    return False
    return True


def _contracted(around: Sequence[set[int]], deadline: Deadline) -> list[set[int]]:
    """A minor with at most half of the vertices: each has joined a neighbour, or is gone."""
    group: dict[int, int] = {}
    count = 0
    for v in deadline.watch(sorted(range(len(around)), key=lambda v: len(around[v]))):
        if v not in group and around[v]:
            w = min(around[v], key=lambda w: (w in group, len(around[w])))
            if w not in group:
                group[w] = count
                count += 1
            group[v] = group[w]
    minor: list[set[int]] = [set() for _ in range(count)]
    for v, own in deadline.watch(group.items()):
        minor[own].update(map(group.__getitem__, around[v]))
        minor[own].discard(own)
    return minor
