"""A witness completed to a triangulation of a rectangle, in O((n + m) log m) and the row's shifts.

One sweep gives each source a lower neighbour and each sink a higher one. That makes every face a
cycle, and those are cut into triangles. A drawing in which all these triangles run anticlockwise
has no crossing.
"""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...coordinates.levels.edge_order import EdgeOrder

Arc = tuple[int, int]
Corners = tuple[int, int, int]  # of a triangle, anticlockwise


class Triangulation(NamedTuple):
    """The rectangle's corners are four more vertices: bottom left and right, then top left and
    right. No edge is there twice.
    """

    triangles: list[Corners]
    arcs: list[Arc]  # the rising edges, with those that give each vertex one below and one above


def triangulate(order: Sequence[int], ends: Sequence[Arc], level: Sequence[int]) -> Triangulation:
    """For a graph with a vertex or more. ``ends`` has the lower end first."""
    n = len(level)
    height = [*(i + 1 for i in level), 0, 0, *[max(level) + 2] * 2]
    rings, arcs = _rings(order, ends, height)
    joined = {(v, w) for v, ring in enumerate(rings) for w in ring}
    after = {(ring[i - 1], v): w for v, ring in enumerate(rings) for i, w in enumerate(ring)}
    triangles: list[Corners] = []
    for u, v in list(after):
        face = []
        while (u, v) in after:
            face.append(u)
            u, v = v, after.pop((u, v))
        if face and min(face) < n:
            triangles += _cut(face, height, joined)
    return Triangulation(triangles, arcs)


def _rings(
    order: Sequence[int], ends: Sequence[Arc], height: Sequence[int]
) -> tuple[list[list[int]], list[Arc]]:
    """Each vertex's neighbours, clockwise, and the arcs, once only corners are sources or sinks.

    A gap is known by the edge on its left. A new edge lies in one gap, and joins two levels that
    touch this gap with none between them.
    """
    n, m = len(height) - 4, len(ends)
    ends = [*ends, (n, n + 2), (n + 1, n + 3)]
    framed = EdgeOrder(n + 4, ends, [m, *order, m + 1])
    # Each neighbour comes with a key that sorts it from left to right.
    up = [[(place, 0, ends[framed.items[place]][1]) for place in own] for own in framed.up]
    down = [[(place, 0, ends[framed.items[place]][0]) for place in own] for own in framed.down]
    row: list[int] = []

    def touching(vertices: list[int]) -> dict[int, list[int]]:
        gaps: dict[int, list[int]] = {}
        for v in vertices:
            own = framed.own[v]
            for gap in row[max(bisect_left(row, own[0]) - 1, 0) : bisect_right(row, own[-1])]:
                gaps.setdefault(gap, []).append(v)
        return gaps

    latest: dict[int, list[int]] = {}
    for vertices in framed.levels(height):
        for gap, higher in touching(vertices).items():
            lower = latest[gap]
            added = [(u, higher[0]) for u in lower if not up[u]]
            added += ((lower[-1], v) for v in higher if not down[v])
            for i, (u, v) in enumerate(dict.fromkeys(added), 1):
                up[u].append((gap, i, v))
                down[v].append((gap, i, u))
        for v in vertices:
            own = framed.own[v]
            row[bisect_left(row, own[0]) : bisect_right(row, own[-1])] = framed.up[v]
        latest.update(touching(vertices))
    rings = [[w for *_, w in sorted(a) + sorted(b, reverse=True)] for a, b in zip(up, down)]
    for u, v in ((n, n + 1), (n + 2, n + 3)):
        rings[u].append(v)
        rings[v].append(u)
    return rings, [(u, v) for u, own in enumerate(up) for *_, v in own if min(u, v) < n]


def _cut(face: list[int], height: Sequence[int], joined: set[Arc]) -> Iterator[Corners]:
    """Cut off the lowest corner again and again, so that most new edges join the face's two sides.

    If the neighbours of one corner are joined outside the face, those of the next cannot be.
    """
    rest = deque(face)
    rest.rotate(1 - face.index(min(face, key=height.__getitem__)))
    while len(rest) > 3:
        a, b, c = rest[0], rest[1], rest[2]
        if (a, c) in joined:
            rest.rotate(-1)
            continue
        joined.update(((a, c), (c, a)))
        del rest[1]
        rest.rotate(height[a] < height[c])
        yield a, b, c
    yield rest[0], rest[1], rest[2]
