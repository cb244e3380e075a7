"""The linear inequalities that x-coordinates must meet, once the heights are given."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ...coordinates.levels.edge_order import EdgeOrder

# A weight for each of some x-coordinates, and the least that their sum may be.
LeastSum = tuple[list[tuple[int, Any]], float]
Pair = tuple[int, int]
Passing = tuple[int, int, int, int]  # a vertex, the ends of an edge, and 1 if that is on its right


def neighbours(
    order: EdgeOrder, ends: Sequence[Pair], level: list[int]
) -> tuple[list[Pair], list[Passing]]:
    """The vertices that are next to each other on a level, and the edges next to each vertex."""
    abreast: list[Pair] = []
    passings: list[Passing] = []
    row: list[int] = []
    for vertices in order.levels(level):
        abreast += pairwise(vertices)
        for v in vertices:
            del row[bisect_left(row, order.own[v][0]) : bisect_right(row, order.own[v][-1])]
        for v in vertices:
            at = bisect_left(row, order.own[v][0])
            for side, beside in ((-1, row[max(at - 1, 0) : at]), (1, row[at : at + 1])):
                passings += ((v, *ends[order.items[place]], side) for place in beside)
        for v in vertices:
            at = bisect_left(row, order.own[v][0])
            row[at:at] = order.up[v]
    return abreast, passings


def least_gaps(
    abreast: list[Pair], passings: list[Passing], y: Sequence[Any]
) -> Iterator[LeastSum]:
    for u, v in abreast:
        yield [(v, 1), (u, -1)], 1
    for v, a, b, side in passings:
        t = (y[v] - y[a]) / (y[b] - y[a])
        yield [(a, side * (1 - t)), (b, side * t), (v, -side)], 0.5
