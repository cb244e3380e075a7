"""Short ways round boxes that lie anywhere in the plane."""

from collections.abc import Container
from heapq import heappop, heappush
from itertools import pairwise
from math import dist

from ....geometry.box_grid import BoxGrid
from ....geometry.plane import Box, Point, clipped, grown, union
from ..tuning import geometry as tuning


def boxes_hit(line: list[Point], grid: BoxGrid, ignored: Container[int]) -> set[int]:
    return {
        k
        for p, q in pairwise(line)
        for k in grid.along(p, q)
        if k not in ignored and clipped(p, q, grid.boxes[k])
    }


def way_round(
    start: Point, goal: Point, grid: BoxGrid, ignored: set[int], clearance: float
) -> list[Point]:
    """The corners of a shortest way. A box is taken account of once it has been in the way."""
    ignored = ignored.union(*(boxes_hit([end, end], grid, ()) for end in (start, goal)))
    way, known = [start, goal], list[Box]()
    while len(known) < tuning.MOST_OBSTACLES and (hit := boxes_hit(way, grid, ignored)):
        known += _fewer([grid.boxes[k] for k in sorted(hit)], start, goal)
        ignored |= hit
        if not (found := _shortest(start, goal, known, clearance)):
            break
        way = found
    return way


def _fewer(boxes: list[Box], start: Point, goal: Point) -> list[Box]:
    """Many boxes as a few that hold them, since finding a way takes cubic time."""
    if len(boxes) <= tuning.MOST_AT_ONCE:
        return boxes
    boxes = sorted(boxes, key=lambda box: dist(start, box[:2]))
    size, found = -(-len(boxes) // tuning.MERGED), []
    for run in (boxes[i : i + size] for i in range(0, len(boxes), size)):
        whole = union(run)
        holds_end = clipped(start, start, whole) or clipped(goal, goal, whole)
        found += run[: tuning.MOST_AT_ONCE] if holds_end else [whole]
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
        if point not in before and not any(clipped(parent, point, box) for box in boxes):
            before[point] = parent
            for corner in corners:
                if corner not in before:
                    total = length + dist(point, corner)
                    heappush(queue, (total + dist(corner, goal), total, corner, point))
    way = [goal] if goal in before else []
    while way and way[-1] != start:
        way.append(before[way[-1]])
    return way[::-1]
