"""Paths of cubic Bézier pieces, as lists of 3k + 1 points. Each function is linear in the path."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from math import ceil, dist, inf, sqrt

from .plane import Point, between, threshold

_STEPS = 8  # samples of a piece, enough for the gentle curves of edges
_PRECISION = 0.02  # of a cut, which is about that of the numbers in an output
_FLAT = 0.05  # a piece whose control points lie this near to its chord is straight
_SAME = 1e-6  # points this near differ only by rounding


def straight(corners: Sequence[Point]) -> list[Point]:
    path = [*corners[:1]]
    for start, end in pairwise(corners):
        path += between(start, end, 1 / 3), between(start, end, 2 / 3), end
    return path


def parabola(start: Point, corner: Point, end: Point) -> list[Point]:
    return [start, between(start, corner, 2 / 3), between(end, corner, 2 / 3), end]


def rounded(corners: Sequence[Point], radius: float, at_ends: float = 1.0) -> list[Point]:
    """The polyline, with each corner cut by a parabola that begins at most so far from it.

    That takes up to half of an inner segment, and the share ``at_ends`` of the first or last.
    """
    corners = [*corners[:1], *(q for p, q in pairwise(corners) if dist(p, q) > _SAME)]
    if len(corners) < 3 or not radius:
        return straight(corners if len(corners) > 1 else corners * 2)
    path = corners[:1]
    for i, corner in enumerate(corners[1:-1], 1):
        shares = (at_ends if i == 1 else 0.5), (at_ends if i == len(corners) - 2 else 0.5)
        enter, leave = (
            between(corner, other, min(share, radius / dist(corner, other)))
            for other, share in zip((corners[i - 1], corners[i + 1]), shares)
        )
        if dist(path[-1], enter) > _SAME:
            path += straight([path[-1], enter])[1:]
        path += parabola(enter, corner, leave)[1:]
    if dist(path[-1], corners[-1]) > _SAME:
        path += straight([path[-1], corners[-1]])[1:]
    return path


def pieces(path: Sequence[Point]) -> Iterator[Sequence[Point]]:
    return (path[i : i + 4] for i in range(0, len(path) - 3, 3))


def _at(piece: Sequence[Point], t: float) -> Point:
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = piece
    s = 1 - t
    a, b, c, d = s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t
    return a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3


def flattened(path: Sequence[Point], steps: int = _STEPS) -> list[Point]:
    """A polyline with so many segments for each curved piece, and one for each straight piece."""
    points = [*path[:1]]
    for piece in pieces(path):
        (x0, y0), (x1, y1), (x2, y2), (x3, y3) = piece
        dx, dy = x3 - x0, y3 - y0
        bulge = abs((x1 - x0) * dy - (y1 - y0) * dx) + abs((x2 - x0) * dy - (y2 - y0) * dx)
        if bulge >= _FLAT * (abs(dx) + abs(dy)):
            points += [
                (a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3)
                for a, b, c, d in _weights(steps)
            ]
        points.append(piece[3])
    return points


@cache
def _weights(steps: int) -> list[tuple[float, float, float, float]]:
    """Those of the control points in ``_at``, between so many equal steps."""
    shares = [(1 - step / steps, step / steps) for step in range(1, steps)]
    return [(s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t) for s, t in shares]


def flattened_within(path: Sequence[Point], tolerance: float) -> list[Point]:
    """A polyline that is nowhere further than this from the path, by Wang's bound (1984)."""
    points = [*path[:1]]
    for piece in pieces(path):
        bend = max(dist(between(p, r, 0.5), q) for p, q, r in (piece[:3], piece[1:]))
        steps = ceil(sqrt(1.5 * bend / tolerance))
        points += (_at(piece, step / steps) for step in range(1, steps))
        points.append(piece[3])
    return points


def from_exit(path: list[Point], holds: Callable[[Point], bool]) -> list[Point]:
    """From where it first leaves a region. All of it, if it starts outside or never leaves."""
    for i, piece in enumerate(pieces(path) if holds(path[0]) else ()):
        if t := _exit(piece, holds):
            if t == 1 and path[3 * i + 4 :]:
                return path[3 * i + 3 :]
            a, b, c = (between(p, q, t) for p, q in pairwise(piece))
            inner = between(b, c, t)  # de Casteljau's construction
            return [between(between(a, b, t), inner, t), inner, c, *path[3 * i + 3 :]]
    return path


def _exit(piece: Sequence[Point], holds: Callable[[Point], bool]) -> float | None:
    for k in range(1, _STEPS + 1):
        if not holds(_at(piece, k / _STEPS)):
            speed = 3 * max(map(dist, piece, piece[1:]))
            step = _PRECISION / speed if speed else inf
            return threshold(lambda t: holds(_at(piece, t)), (k - 1) / _STEPS, k / _STEPS, step)
    return None
