"""The outline of a node, measured from its centre."""

from math import hypot
from typing import NamedTuple

from ..geometry.plane import Point, threshold


class NodeOutline(NamedTuple):
    """A polygon, or without ``corners`` the ellipse of this size."""

    width: float
    height: float
    corners: tuple[Point, ...] = ()

    @classmethod
    def box(cls, width: float, height: float) -> "NodeOutline":
        x, y = width / 2, height / 2
        return cls(width, height, ((-x, -y), (x, -y), (x, y), (-x, y)))

    def holds(self, x: float, y: float) -> bool:
        if 2 * abs(x) >= self.width or 2 * abs(y) >= self.height:
            return False
        if not self.corners:
            return hypot(x / self.width, y / self.height) < 0.5
        inside = False
        x0, y0 = self.corners[-1]
        for x1, y1 in self.corners:
            if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
                inside = not inside
            x0, y0 = x1, y1
        return inside

    def border(self, x: float, y: float) -> Point:
        """Where the ray from the centre in this direction leaves."""
        far = hypot(self.width, self.height) / (hypot(x, y) or 1)
        outer = threshold(lambda t: self.holds(x * t, y * t), 0.0, far, far * 1e-6)
        return x * outer, y * outer

    def within_ellipse(self, width: float, height: float) -> bool:
        return width * height > 0 and all(
            hypot(x / width, y / height) < 0.53 for x, y in self.corners
        )
