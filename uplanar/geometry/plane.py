"""Points, polylines and upright boxes. Each function is linear in its input."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from math import dist

Point = tuple[float, float]
Size = tuple[float, float]  # width and height
Box = tuple[float, float, float, float]  # the least x and y, and then the greatest


def between(p: Point, q: Point, share: float) -> Point:
    return p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])


def shifted(points: Iterable[Point], by: Point) -> list[Point]:
    return [(x + by[0], y + by[1]) for x, y in points]


def length(line: Sequence[Point]) -> float:
    return sum(map(dist, line, line[1:]))


def point_at(line: Sequence[Point], way: float) -> tuple[Point, Point]:
    """The point this far along the line, or its end, and the line's direction there."""
    direction = 0.0, 1.0
    for p, q in pairwise(line):
        if step := dist(p, q):
            direction = (q[0] - p[0]) / step, (q[1] - p[1]) / step
            if way <= step:
                return between(p, q, way / step), direction
            way -= step
    return line[-1], direction


def threshold(is_inside: Callable[[float], bool], inner: float, outer: float, step: float) -> float:
    """By bisection, a number that is outside, but within a ``step`` of one that is inside."""
    while outer - inner > step:
        middle = (inner + outer) / 2
        inner, outer = (middle, outer) if is_inside(middle) else (inner, middle)
    return outer


def box_around(centre: Point, size: Size) -> Box:
    (x, y), (width, height) = centre, size
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def bounds(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs), max(ys)


def union(boxes: Iterable[Box]) -> Box:
    left, bottom, right, top = zip(*boxes)
    return min(left), min(bottom), max(right), max(top)


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def moved(box: Box, by: Point) -> Box:
    return box[0] + by[0], box[1] + by[1], box[2] + by[0], box[3] + by[1]


def holds(box: Box, point: Point) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


def overlap(a: Box, b: Box) -> float:
    """The area that two boxes share."""
    width, height = min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])
    return max(width, 0) * max(height, 0)


def clipped(p: Point, q: Point, box: Box) -> tuple[float, float] | None:
    """The shares of a segment at which it enters and leaves the inside of a box, if it does.

    This is the method of Liang and Barsky (1984).
    """
    if (p[0] <= box[0] >= q[0]) or (p[0] >= box[2] <= q[0]):
        return None
    if (p[1] <= box[1] >= q[1]) or (p[1] >= box[3] <= q[1]):
        return None
    first, last = 0.0, 1.0
    for axis in (0, 1):
        low, high, step = box[axis] - p[axis], box[axis + 2] - p[axis], q[axis] - p[axis]
        if step:
            first = max(first, min(low / step, high / step))
            last = min(last, max(low / step, high / step))
        elif not low < 0 < high:
            return None
        if first >= last:
            return None
    return first, last


def segments_cross(p: Point, q: Point, r: Point, s: Point) -> bool:
    """Whether each has an end of the other strictly on either side."""

    def turn(a: Point, b: Point, c: Point) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    return turn(p, q, r) * turn(p, q, s) < 0 and turn(r, s, p) * turn(r, s, q) < 0
