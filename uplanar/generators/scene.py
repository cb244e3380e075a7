"""An upward planar drawing, from which an instance is cut."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from ..rational import Point

Edge = tuple[int, int]


@dataclass
class Scene:
    points: dict[int, tuple[int, int]]
    bends: dict[Edge, list[Point]]  # for each edge, from its lower end to its upper

    def fans(self) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
        """Each vertex's lower and upper neighbours, left to right."""
        below: dict[int, list[tuple[Fraction, int]]] = {v: [] for v in self.points}
        above: dict[int, list[tuple[Fraction, int]]] = {v: [] for v in self.points}
        for (u, v), bends in self.bends.items():
            line = [self.points[u], *bends, self.points[v]]
            for fan, (p, q), other in ((above[u], line[:2], v), (below[v], line[:-3:-1], u)):
                fan.append((Fraction(q[0] - p[0], abs(q[1] - p[1])), other))
        lower, upper = (
            {v: [w for _, w in sorted(fan)] for v, fan in side.items()} for side in (below, above)
        )
        return lower, upper

    def induced(self, vertices: Collection[int]) -> "Scene":
        return Scene(
            {v: point for v, point in self.points.items() if v in vertices},
            {(u, v): b for (u, v), b in self.bends.items() if u in vertices and v in vertices},
        )
