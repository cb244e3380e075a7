"""Boxes in a grid of squares, so that finding those near a place takes no time for the others."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise, product
from math import ceil, dist, floor, sqrt

from .plane import Box, Point, between, bounds, union


class BoxGrid:
    """A search returns the numbers of all boxes that it meets, and of some others nearby."""

    def __init__(self, side: float) -> None:
        self.boxes: dict[int, Box] = {}
        self._side = max(side, 1.0)
        self._squares: dict[tuple[int, int], list[int]] = {}

    @classmethod
    def of(cls, boxes: Mapping[int, Box]) -> "BoxGrid":
        """With about as many squares as boxes, however far apart those are."""
        left, bottom, right, top = union(boxes.values() or [(0.0, 0.0, 0.0, 0.0)])
        spread = max(right - left, top - bottom) / max(len(boxes), 1)
        share = sqrt((right - left) * (top - bottom) / max(len(boxes), 1))
        grid = cls(max(usual_side(boxes.values()), spread, share))
        for number, box in boxes.items():
            grid.add(number, box)
        return grid

    def add(self, number: int, box: Box) -> None:
        self.boxes[number] = box
        for square in self._covered(box):
            self._squares.setdefault(square, []).append(number)

    def near(self, box: Box) -> set[int]:
        if (box[2] - box[0]) * (box[3] - box[1]) > len(self.boxes) * self._side**2:
            return set(self.boxes)
        return {number for square in self._covered(box) for number in self._squares.get(square, ())}

    def along(self, p: Point, q: Point) -> set[int]:
        steps = ceil(dist(p, q) / self._side) or 1
        if steps == 1:
            return self.near((min(p[0], q[0]), min(p[1], q[1]), max(p[0], q[0]), max(p[1], q[1])))
        if steps > len(self.boxes):  # then looking at all is quicker
            return set(self.boxes)
        stops = [*(between(p, q, k / steps) for k in range(steps)), q]
        return set().union(*(self.near(bounds(ends)) for ends in pairwise(stops)))

    def _covered(self, box: Box) -> Iterator[tuple[int, int]]:
        (left, bottom, right, top), side = box, self._side
        columns = range(floor(left / side), floor(right / side) + 1)
        return product(columns, range(floor(bottom / side), floor(top / side) + 1))


def usual_side(boxes: Iterable[Box]) -> float:
    """That of squares of which the boxes cover a few each on average, even if one is huge."""
    squares = [max(right - left, top - bottom) ** 2 for left, bottom, right, top in boxes]
    return sqrt(sum(squares) / max(len(squares), 1))
