"""Edges that end on a cluster's box may end anywhere on it, so two that cross can trade ends."""

from collections.abc import Sequence
from itertools import combinations
from math import dist

from ..geometry.bezier import from_exit, straight
from ..geometry.plane import Box, Point, between, clipped, holds, length, segments_cross

_MOST_EDGES = 40  # at one box, since each round compares every two
_BOW = 0.5  # points by which a route may be longer than its chord, and still count as straight
_INSIDE = 1.0  # points by which a new route reaches into the box, to be cut like any other


def uncrossed(routes: Sequence[list[Point]], box: Box, nodes: Sequence[Box]) -> list[list[Point]]:
    """Each route starts in the box. Only straight ones change, and none is led through a node."""
    outside = [from_exit(route, lambda point: holds(box, point)) for route in routes]
    ends = {
        i: own[0] for i, own in enumerate(outside) if length(own) < dist(own[0], own[-1]) + _BOW
    }
    far = [route[-1] for route in routes]

    def is_clear(end: Point, start: Point) -> bool:
        return not clipped(between(end, start, 0.01), start, box) and not any(
            clipped(end, start, node) for node in nodes if not holds(node, start)
        )

    # Each trade shortens the routes, so this ends.
    traded = len(ends) <= _MOST_EDGES
    while traded:
        traded = False
        for i, j in combinations(ends, 2):
            if (
                segments_cross(ends[i], far[i], ends[j], far[j])
                and is_clear(ends[j], far[i])
                and is_clear(ends[i], far[j])
            ):
                ends[i], ends[j], traded = ends[j], ends[i], True
    return [
        straight([between(ends[i], far[i], -_INSIDE / dist(ends[i], far[i])), far[i]])
        if ends.get(i, outside[i][0]) != outside[i][0]
        else route
        for i, route in enumerate(routes)
    ]
