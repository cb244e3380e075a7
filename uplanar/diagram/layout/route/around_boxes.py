"""Short ways round boxes that lie anywhere in the plane."""

from heapq import heappop, heappush
from itertools import pairwise
from math import dist

from ..model import Box, Point
from ..parts import bounds

_MOST_BOXES = 24  # that one way takes account of
_MOST_AT_ONCE = 8
_MERGED = 3


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def enters(p: Point, q: Point, box: Box) -> bool:
    """Whether the segment meets the inside of the box."""
    first, last = 0.0, 1.0
    for axis in (0, 1):
        low, high, step = box[axis] - p[axis], box[axis + 2] - p[axis], q[axis] - p[axis]
        if step:
            first = max(first, min(low / step, high / step))
            last = min(last, max(low / step, high / step))
        elif not low < 0 < high:
            return False
        if first >= last:
            return False
    return True


def way_round(start: Point, goal: Point, boxes: list[Box], clearance: float) -> list[Point]:
    """The corners of a shortest way. A box is taken account of once it has been in the way."""
    others = [box for box in boxes if not enters(start, start, box) and not enters(goal, goal, box)]
    way, known = [start, goal], list[Box]()
    while len(known) < _MOST_BOXES:
        hit = [box for box in others if any(enters(p, q, box) for p, q in pairwise(way))]
        if not hit:
            break
        known += _fewer(hit, start, goal)
        others = sorted(set(others).difference(hit))
        if not (found := _shortest(start, goal, known, clearance)):
            break
        way = found
    return way


def _fewer(boxes: list[Box], start: Point, goal: Point) -> list[Box]:
    """Many boxes as a few that hold them, since finding a way takes cubic time."""
    if len(boxes) <= _MOST_AT_ONCE:
        return boxes
    boxes = sorted(boxes, key=lambda box: dist(start, box[:2]))
    size, found = -(-len(boxes) // _MERGED), []
    for run in (boxes[i : i + size] for i in range(0, len(boxes), size)):
        whole = bounds([corner for box in run for corner in (box[:2], box[2:])])
        holds_end = enters(start, start, whole) or enters(goal, goal, whole)
        found += run[:_MOST_AT_ONCE] if holds_end else [whole]
    return found


def _shortest(start: Point, goal: Point, boxes: list[Box], clearance: float) -> list[Point]:
    """A* among the corners of the grown boxes."""
    corners = [goal]
    for left, top, right, bottom in (grown(box, clearance) for box in boxes):
        corners += (left, top), (right, top), (left, bottom), (right, bottom)
    before: dict[Point, Point] = {}
    queue = [(0.0, 0.0, start, start)]
    while queue and goal not in before:
        _, length, point, parent = heappop(queue)
        if point not in before and not any(enters(parent, point, box) for box in boxes):
            before[point] = parent
            for corner in corners:
                if corner not in before:
                    total = length + dist(point, corner)
                    heappush(queue, (total + dist(corner, goal), total, corner, point))
    way = [goal] if goal in before else []
    while way and way[-1] != start:
        way.append(before[way[-1]])
    return way[::-1]
