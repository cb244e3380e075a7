"""From exact coordinates to pixels, at a scale that leaves room for the names."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from ..model.drawing import Drawing
from ..model.rational import Number, Point, clamped
from .figure import Pixel

_BETWEEN_EDGES = 18  # pixels, so that two neighbouring edges are easy to tell apart


class Viewport:
    """``across`` and ``along`` are the pixels that the drawing's x and y take up."""

    def __init__(self, drawing: Drawing, sources: str, extra: Iterable[Point] = ()) -> None:
        self._drawing, self._sources = drawing, sources
        bends = (bend for edge in drawing.edges for bend in edge.bends)
        self._points = points = [*drawing.positions.values(), *bends, *extra] or [(0, 0)]
        self._left, self._bottom = min(x for x, _ in points), min(y for _, y in points)
        self.wide = max(x for x, _ in points) - self._left
        self.tall = max(y for _, y in points) - self._bottom
        self.across = self.along = 0.0

    def fit(self, column: float, row: float) -> None:
        """Put typical neighbours this far apart. The axes are stretched separately, except where
        the drawing has a direction of its own.
        """
        vertices = self._drawing.positions.values()
        room = max(len(vertices), 8)  # however uneven the spacing, the picture stays this small
        levels = sorted({y for _, y in vertices})
        self.along = _size(self.tall, [b - a for a, b in pairwise(levels)], row, room)
        rows: dict[Number, dict[Number, float]] = {y: {} for y in levels}  # with each one's room
        for i, (x, y) in enumerate(self._points):
            rows.get(y, {}).setdefault(x, column if i < len(vertices) else _BETWEEN_EDGES)
        gaps = [
            clamped(Fraction(self.wide, b - a), 0, 1e9) * (xs[a] + xs[b]) / 2
            for xs in rows.values()
            for a, b in pairwise(sorted(xs))
        ]
        self.across = _size(self.wide, [], column, room)
        if gaps:
            self.across = min(self.across, sorted(gaps)[len(gaps) * 7 // 8])
        if self.tall and (self._drawing.direction or not gaps):
            aspect = clamped(Fraction(self.wide, self.tall), 0.001, 1000)
            if self._drawing.direction:
                side = max(420, 200 * len(vertices) ** 0.5)
                self.across, self.along = side * min(aspect, 1), side / max(aspect, 1)
            elif self.wide:
                self.across = min(max(self.along * aspect, 2 * column), column * room / 2)

    @property
    def size(self) -> Pixel:
        return (self.along, self.across) if self._sources == "left" else (self.across, self.along)

    def share(self, point: Point) -> Pixel:
        """Its place in a picture of size 1 by 1. The drawing is turned, never mirrored."""
        x = float(Fraction(point[0] - self._left, self.wide or 1))
        y = float(Fraction(point[1] - self._bottom, self.tall or 1))
        return {"bottom": (x, 1 - y), "top": (1 - x, y), "left": (y, x)}[self._sources]


def _size(extent: Number, gaps: Sequence[Number], pixels: float, room: int) -> float:
    """The pixels for ``extent`` if the smaller gaps are to measure ``pixels``."""
    if not gaps:
        return pixels * room if extent else 0
    return pixels * clamped(Fraction(extent, sorted(gaps)[len(gaps) // 4]), 0, room)
