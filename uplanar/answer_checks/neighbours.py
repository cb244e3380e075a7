"""That rising polylines do not meet, by a sweep that stops only at vertices.

Two lines are neighbours in the row from one vertex to another. When that ends, every bend that
either has made in the meantime is compared with the other line. If no neighbours ever meet, nothing
does. So a bend costs two comparisons, and only a vertex costs a search of the row.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cmp_to_key
from itertools import pairwise
from operator import lt
from typing import Any

from ..model.geometry import Arrangement
from ..model.rational import Number, Point, proportional

Line = tuple[Sequence[Number], Sequence[Number]]  # the x of its points, and their y


def arrangement(
    points: Mapping[Any, Point], lines: Mapping[int, Sequence[Point]]
) -> Arrangement | None:
    """What ``geometry.sweep`` returns, or None where that would raise ``Clash``."""
    corners = [*points.values(), *(point for line in lines.values() for point in line)]
    xs, ys = (proportional([point[k] for point in corners]) for k in (0, 1))
    vertex_at = dict(zip(zip(ys, xs), points))
    if len(vertex_at) < len(points):
        return None
    line: dict[int, Line] = {}
    starting: dict[Point, list[int]] = {at: [] for at in vertex_at}
    stop = len(points)
    for e, given in lines.items():
        start, stop = stop, stop + len(given)
        line[e] = xs[start:stop], (own := ys[start:stop])
        if not all(map(lt, own, own[1:])):
            return None
        starting[own[0], xs[start]].append(e)
    ending = Counter((y[-1], x[-1]) for x, y in line.values())

    def offset(e: int) -> Any:
        """Positive if the line is right of the vertex."""
        own_x, own_y = line[e]
        i = bisect_left(own_y, y, 1)
        return (own_x[i] - x) * (y - own_y[i - 1]) + (own_x[i - 1] - x) * (own_y[i] - y)

    def turn(e: int, f: int) -> Any:
        """Negative if the first line leaves the vertex on the left of the second."""
        (ex, ey), (fx, fy) = line[e], line[f]
        return (ex[1] - x) * (fy[1] - y) - (fx[1] - x) * (ey[1] - y)

    found, by_slope = Arrangement(), cmp_to_key(turn)
    row: list[int] = []
    since: dict[int, Number] = {}  # from which height each line has had its right neighbour
    for at in sorted(vertex_at):
        (y, x), v = at, vertex_at[at]
        start = bisect_left(row, 0, key=offset)
        stop = start + ending[at]
        below, left, right = row[start:stop], row[max(start - 1, 0) : start], row[stop : stop + 1]
        if stop > len(row) or (left and offset(left[0]) >= 0) or (right and offset(right[0]) <= 0):
            return None
        for e in below:
            if line[e][1][-1] != y or line[e][0][-1] != x:
                return None
        for e, f in pairwise(left + below + right):
            if not _apart(line[e], line[f], since[e], y):
                return None
        if len(fan := starting[at]) > 1:
            fan.sort(key=by_slope)
            if not all(map(turn, fan, fan[1:])):
                return None
        row[start:stop] = fan
        for e in left + fan:
            since[e] = y
        found.below[v], found.above[v] = below, fan
        found.beside[v] = left[0] if left else -1, right[0] if right else -1
    return found


def _apart(left: Line, right: Line, low: Number, high: Number) -> bool:
    """Whether the lines are in this order at each bend strictly between the two heights."""
    (ax, ay), (bx, by) = left, right
    if low == high:
        return True
    i, j = bisect_right(ay, low), bisect_right(by, low)
    while True:
        p, q = ay[i], by[j]
        if p < q:
            if p >= high:
                return True
            if (bx[j] - ax[i]) * (p - by[j - 1]) <= (ax[i] - bx[j - 1]) * (q - p):
                return False
            i += 1
        elif q >= high:
            return True
        elif q < p:
            if (bx[j] - ax[i]) * (q - ay[i - 1]) <= (ax[i - 1] - bx[j]) * (p - q):
                return False
            j += 1
        elif ax[i] >= bx[j]:
            return False
        else:
            i, j = i + 1, j + 1
