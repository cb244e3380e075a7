"""Greedy label placement: each label takes, of a few places, the one that covers least.

Boxes and points of lines are kept in a grid, so a place costs only the time for what lies near it.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from math import ceil, dist, floor, inf

from .plane import Box, Point, Size, between, box_around, length, overlap, point_at

_MOST_CELLS = 32  # along one side of a box, so that a huge one takes no long time
_SPACING = 4.0  # of the points of a line, which no label is low enough to slip between
_MOST_POINTS = 200_000  # past which they are spaced more widely, to bound the time
_RANK_COST = 1.0  # of each step down the list of places, so that a graze does not decide


class Occupied:
    """What is in a picture already. A place costs the area that it would cover."""

    def __init__(
        self,
        boxes: Iterable[Box],
        lines: Sequence[Sequence[Point]],
        width: float = 3.0,
        cell: float = 64.0,
    ) -> None:
        """The lines count as being of this ``width``. A ``cell`` of a label's size is fastest."""
        self._cell, self._point_cost = cell, width * _SPACING
        self._boxes: dict[tuple[int, int], list[Box]] = {}
        self._points: dict[tuple[int, int], list[Point]] = {}
        for box in boxes:
            self._add(box)
        spacing = max(_SPACING, sum(map(length, lines)) / _MOST_POINTS)
        for p, q in (pair for line in lines for pair in pairwise(line)):
            count = ceil(dist(p, q) / spacing)
            for x, y in (between(p, q, k / count) for k in range(count)):
                self._points.setdefault((floor(x / cell), floor(y / cell)), []).append((x, y))

    def take(self, size: Size, centres: Iterable[Point]) -> Point:
        """The best of these centres for a label, which is then in the way of later ones."""
        least, best = inf, (0.0, 0.0)
        for rank, centre in enumerate(centres):
            cost = self._cost(box_around(centre, size), _RANK_COST * rank, least)
            if cost < least:
                least, best = cost, centre
        self._add(box_around(best, size))
        return best

    def _add(self, box: Box) -> None:
        for cell in self._cells(box):
            self._boxes.setdefault(cell, []).append(box)

    def _cost(self, box: Box, cost: float, enough: float) -> float:
        left, bottom, right, top = box
        seen: set[Box] = set()
        for cell in self._cells(box) if cost < enough else ():
            points = self._points.get(cell, ())
            cost += self._point_cost * sum(left < x < right and bottom < y < top for x, y in points)
            for other in self._boxes.get(cell, ()):
                if other[1] < top and bottom < other[3] and other not in seen:
                    seen.add(other)
                    cost += overlap(box, other)
            if cost >= enough:
                break
        return cost

    def _cells(self, box: Box) -> Iterator[tuple[int, int]]:
        left, bottom, right, top = (floor(side / self._cell) for side in box)
        return product(range(left, right + 1)[:_MOST_CELLS], range(bottom, top + 1)[:_MOST_CELLS])


def beside(line: Sequence[Point], way: float, size: Size, gap: float) -> Iterator[Point]:
    """The centres for a label on either side of the point that is this far along a line."""
    (x, y), (dx, dy) = point_at(line, way)
    reach = (abs(dy) * size[0] + abs(dx) * size[1]) / 2 + gap
    yield x + dy * reach, y - dx * reach
    yield x - dy * reach, y + dx * reach


def near_middle(line: Sequence[Point], size: Size, gap: float) -> Iterator[Point]:
    whole = length(line)
    for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        yield from beside(line, whole * share, size, gap)
