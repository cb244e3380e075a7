"""Where each label goes: the spot beside its vertex that covers the least ink."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import dist

from .figure import Pixel

_CELL = 5
_MOST_INK = 1_000_000  # pixels of edge, past which only vertices and labels are avoided
_SPOTS = (
    (10, 0, "start"),
    (-10, 0, "end"),
    (0, 19, "middle"),
    (0, -19, "middle"),
    (10, 12, "start"),
    (-10, 12, "end"),
    (10, -12, "start"),
    (-10, -12, "end"),
)


class Ink:
    def __init__(self, vertices: Sequence[Pixel], lines: Sequence[Sequence[Pixel]]) -> None:
        self._cells: Counter[tuple[int, int]] = Counter()
        pieces = [(p, q, dist(p, q)) for line in lines for p, q in pairwise(line)]
        if sum(length for _, _, length in pieces) <= _MOST_INK:
            for (x0, y0), (x1, y1), length in pieces:
                steps = int(length / _CELL) + 1
                for t in (i / steps for i in range(steps)):
                    x, y = x0 + t * (x1 - x0), y0 + t * (y1 - y0)
                    self._cells[int(x // _CELL), int(y // _CELL)] += 1
        for x, y in vertices:
            self._cells.update(dict.fromkeys(_box(x - 4, x + 4, y), 5))

    def place(self, vertex: Pixel, width: float) -> tuple[Pixel, str]:
        """The label's anchor point and its ``text-anchor``. The spot is then taken."""
        options: list[tuple[int, int, list[tuple[int, int]], Pixel, str]] = []
        for dx, dy, anchor in _SPOTS:
            x, y = vertex[0] + dx, vertex[1] + dy
            left = x - {"start": 0, "middle": width / 2, "end": width}[anchor]
            cells = list(_box(left, left + width, y))
            covered = sum(self._cells.get(cell, 0) for cell in cells)
            options.append((covered, len(options), cells, (x, y), anchor))
            if not covered:
                break
        _, _, cells, spot, anchor = min(options)
        self._cells.update(dict.fromkeys(cells, 5))
        return spot, anchor


def _box(left: float, right: float, y: float) -> Iterator[tuple[int, int]]:
    return product(
        range(int(left // _CELL), int(right // _CELL) + 1),
        range(int((y - 6) // _CELL), int((y + 6) // _CELL) + 1),
    )
