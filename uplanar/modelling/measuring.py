"""The value of each term, read off a drawing's exact coordinates and nothing else."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product

from ..model.drawing import Drawing
from ..model.rational import Point, lean, turn, x_at
from .encoded import Encoded

Line = Sequence[Point]


class Geometry:
    """Its methods take what an encoding's terms take. ``may_cross`` says whether they do cross."""

    def __init__(
        self, encoded: Encoded, drawing: Drawing, crossed: Sequence[tuple[int, int]]
    ) -> None:
        """``crossed`` has indices into the drawing's edges."""

        def upright(point: Point) -> Point:
            return point if drawing.direction is None else turn(point, drawing.direction)

        self._problem, names = encoded.problem, encoded.names
        self._points = [upright(drawing.positions[name]) for name in encoded.instance.vertices]
        self._lines: list[list[Line]] = [[] for _ in self._problem.edges]  # the copies of each
        numbers = []
        for source, target, bends, graph in drawing.edges:
            u, v = names.vertex(source, "drawing"), names.vertex(target, "drawing")
            numbers.append(e := names.between(u, v, graph or 0))
            self._lines[e].append([self._points[u], *map(upright, bends), self._points[v]])
        self._crossed = {frozenset((numbers[i], numbers[j])) for i, j in crossed}

    def below(self, u: int, v: int) -> bool:
        return self._points[u][1] < self._points[v][1]

    def dropped(self, e: int) -> bool:
        return not self._lines[e]

    def may_cross(self, e: int, f: int) -> bool:
        return frozenset((e, f)) in self._crossed

    def left(self, e: int, f: int) -> bool:
        pairs = list(product(self._lines[e], self._lines[f]))
        return bool(pairs) and all(_is_left(*pair) for pair in pairs)

    def large(self, v: int, e: int) -> bool:
        """The large angle follows the rightmost edge of a source, or the leftmost of a sink."""
        point, own = self._points[v], self._problem.incident[v]
        up = [(lean(point, line[1]), f) for f in own for line in self._lines[f] if line[0] == point]
        down = [
            (lean(point, line[-2]), f) for f in own for line in self._lines[f] if line[-1] == point
        ]
        return not (up and down) and e == (max(up) if up else min(down))[1]


def _is_left(first: Line, second: Line) -> bool:
    low, high = max(first[0][1], second[0][1]), min(first[-1][1], second[-1][1])
    if low >= high:
        return False
    inner = {y for _, y in (*first, *second) if low < y < high} or {Fraction(low + high, 2)}
    return all(x_at(first, y) < x_at(second, y) for y in inner) and all(
        x_at(first, y) <= x_at(second, y) for y in (low, high)
    )
