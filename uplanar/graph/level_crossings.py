"""The pairs of edges that cross in given orders of the levels, in time O((size + pairs) log size).

At a vertex the edges are taken to spread as the next level has them, so lists are not counted.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Sequence

from .proper import LevelGraph, LevelOrders

Span = tuple[int, int]  # from one place to another


def segments(graph: LevelGraph, orders: LevelOrders, level: int) -> list[tuple[int, int, int]]:
    """Each edge between this level and the next, after its places on the two, sorted."""
    above = {e: i for i, item in enumerate(orders[level + 1]) for e in graph.edges_at(item, 1)}
    return sorted(
        (i, above[e], e) for i, item in enumerate(orders[level]) for e in graph.edges_at(item, 0)
    )


def inversions(edges: Sequence[tuple[Span, Span, int]]) -> int:
    """The weight of the pairs in which one edge starts wholly left of the other and ends wholly
    right of it. Each is given by where it may start, where it may end, and its weight.
    """
    tops = sorted({-top[0] for _, top, _ in edges})
    tree, total = [0] * (len(tops) + 1), 0  # Fenwick's, over the edges that start further left
    waiting = sorted(edges, key=lambda edge: -edge[0][1])
    for (start, _), (_, end), weight in sorted(edges):
        while waiting[-1][0][1] < start:
            _, (top, _), other = waiting.pop()
            at = bisect_right(tops, -top)
            while at < len(tree):
                tree[at] += other
                at += at & -at
        at = bisect_left(tops, -end)
        while at:
            total += tree[at] * weight
            at &= at - 1
    return total


def crossing_points(graph: LevelGraph, orders: LevelOrders) -> int:
    """A pair counts each time that it crosses."""
    return sum(
        inversions(
            [((i, i), (j, j), graph.weights[e]) for i, j, e in segments(graph, orders, level)]
        )
        for level in range(len(orders) - 1)
    )


def crossed_pairs(graph: LevelGraph, orders: LevelOrders) -> int:
    """A pair counts once. Only two edges that both pass a level can cross again."""
    total = crossing_points(graph, orders)
    seen: set[tuple[int, int]] = set()
    for level in range(len(orders) - 1):
        passing = [each for each in segments(graph, orders, level) if graph.passed(each[2])]
        for e, f in _crossing(passing):
            if (pair := (min(e, f), max(e, f))) in seen:
                total -= graph.weights[e] * graph.weights[f]
            seen.add(pair)
    return total


def _crossing(places: Sequence[tuple[int, int, int]]) -> Iterator[tuple[int, int]]:
    earlier: list[tuple[int, int]] = []
    for _, top, e in places:
        for _, f in earlier[bisect_right(earlier, top, key=lambda each: each[0]) :]:
            yield e, f
        insort(earlier, (top, e))
