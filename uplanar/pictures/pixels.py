"""Geometry in pixels: whether boxes are clear, where a line leaves one, and round corners."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import dist, hypot
from typing import Any

from ..geometry.bezier import flattened, parabola, rounded
from ..geometry.plane import between, box_around, clipped, grown, threshold
from .figure import Box, Pixel

_CLEARANCE = 2
_FILLET = 16


def _gap(box: Box, point: Pixel) -> float:
    """How far outside the box the point is. Along a line this is convex."""
    x = abs(point[0] - box.centre[0]) - box.width / 2 + box.rounding
    y = abs(point[1] - box.centre[1]) - box.height / 2 + box.rounding
    return hypot(max(x, 0), max(y, 0)) + min(max(x, y), 0) - box.rounding


def _touches(box: Box, p: Pixel, q: Pixel) -> bool:
    span = clipped(p, q, grown(box_around(box.centre, (box.width, box.height)), _CLEARANCE))
    steps = (span[0] + (span[1] - span[0]) * i / 16 for i in range(17)) if span else ()
    return any(_gap(box, between(p, q, t)) < _CLEARANCE for t in steps)


def _across(box: Box) -> float:
    return box.centre[0]


def crowded(boxes: Sequence[Box], lines: Sequence[tuple[Sequence[int], Sequence[Pixel]]]) -> bool:
    """Whether two boxes touch, or a line touches a box that is not one of its two."""
    rows: dict[float, list[Box]] = {}
    for box in sorted(boxes, key=_across):
        rows.setdefault(box.centre[1], []).append(box)
    heights = sorted(rows)
    reach = max((box.height for box in boxes), default=0) + _CLEARANCE
    widest = max((box.width for box in boxes), default=0) + 6

    def around(x: float, top: float) -> Iterator[Box]:
        for y in heights[bisect_left(heights, top) : bisect_right(heights, top + reach)]:
            start = bisect_left(rows[y], x - widest, key=_across)
            yield from rows[y][start : bisect_right(rows[y], x + widest, key=_across)]

    for box in boxes:
        x, y = box.centre
        for other in around(x, y):
            if other is not box and abs(other.centre[0] - x) < (other.width + box.width) / 2 + 6:
                return True
    if not boxes:
        return False
    tree = _tree(list(boxes))
    for ends, line in lines:
        for p, q in pairwise(line):
            low, high = min(p[1], q[1]) - reach / 2, max(p[1], q[1]) + reach / 2
            for box in _near(tree, p, q):
                if box.number not in ends and low <= box.centre[1] <= high and _touches(box, p, q):
                    return True
    return False


# The centre and the half sides of a rectangle round some boxes, and its one box or its two parts.
Tree = tuple[float, float, float, float, Any]


def _tree(boxes: list[Box]) -> Tree:
    if len(boxes) == 1:
        box = boxes[0]
        return *box.centre, box.width / 2 + _CLEARANCE, box.height / 2 + _CLEARANCE, box
    xs, ys = zip(*(box.centre for box in boxes))
    tall = max(ys) - min(ys) > max(xs) - min(xs)
    boxes.sort(key=lambda box: box.centre[tall])
    parts = [_tree(boxes[: len(boxes) // 2]), _tree(boxes[len(boxes) // 2 :])]
    (x0, y0, w0, h0, _), (x1, y1, w1, h1, _) = parts
    left, right = min(x0 - w0, x1 - w1), max(x0 + w0, x1 + w1)
    top, bottom = min(y0 - h0, y1 - h1), max(y0 + h0, y1 + h1)
    return (left + right) / 2, (top + bottom) / 2, (right - left) / 2, (bottom - top) / 2, parts


def _near(tree: Tree, p: Pixel, q: Pixel) -> Iterator[Box]:
    """The boxes whose rectangles the segment meets. Many that it passes are skipped at once."""
    (mx, my), dx, dy = between(p, q, 0.5), (q[0] - p[0]) / 2, (q[1] - p[1]) / 2
    run, rise, waiting = abs(dx), abs(dy), [tree]
    for x, y, w, h, inside in waiting:
        x, y = x - mx, y - my
        if abs(y) <= h + rise and abs(x) <= w + run and abs(dx * y - dy * x) <= w * rise + h * run:
            if isinstance(inside, Box):
                yield inside
            else:
                waiting += inside


def leaving(box: Box, line: Sequence[Pixel], margin: float = 0) -> list[Pixel]:
    """The line, which starts inside the box, from where it first gets clear of it."""
    i = next((i for i in range(1, len(line)) if _gap(box, line[i]) > margin), 0)
    if not i:
        return list(line)
    p, q = line[i - 1 : i + 1]
    t = threshold(lambda t: _gap(box, between(p, q, t)) <= margin, 0, 1, 0.1 / (dist(p, q) or 0.1))
    return [between(p, q, t), *line[i:]]


def filleted(line: Sequence[Pixel]) -> list[Pixel]:
    """Each bend as a short parabola. The last segment keeps a straight stretch for its arrow."""
    return flattened(rounded(line, _FILLET, at_ends=0.4), 6)


def bowed(p: Pixel, q: Pixel) -> list[Pixel]:
    """An arc that keeps off the straight line, or a loop."""
    if dist(p, q) < 1:
        return filleted([p, (p[0] + 44, p[1] - 22), (p[0] + 44, p[1] + 22), q])
    (x, y), swing = between(p, q, 0.5), min(0.3, 60 / dist(p, q))
    pull = x + swing * (q[1] - p[1]), y - swing * (q[0] - p[0])
    return flattened(parabola(p, pull, q), 20)
