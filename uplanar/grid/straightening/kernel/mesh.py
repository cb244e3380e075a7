"""A triangulation with a point for each vertex, whose added edges can be flipped."""

from ....runtime.native import Floats, Ints, Memory
from ....runtime.native_arrays import NONE, indices


def next_corner(corner: int) -> int:
    """Anticlockwise in its triangle."""
    return corner - 2 if corner % 3 == 2 else corner + 1


class TriangleMesh:
    """Triangle ``t`` has the corners ``3t`` to ``3t + 2``. Each stands also for the side from it to
    the next. Vertex ``v`` lies at ``at[2v]``, ``at[2v + 1]``.
    """

    n: int
    corners: int
    vertex: Ints
    across: Ints  # the same side in the other triangle, or NONE on the frame
    kept: Ints  # 1 for a side that must not be flipped
    at: Floats
    memory: Memory

    def __init__(
        self, at: list[float], triangles: list[tuple[int, int, int]], edges: list[tuple[int, int]]
    ) -> None:
        n: int = len(at) // 2
        self.n, self.corners = n, 3 * len(triangles)
        self.memory = memory = Memory()
        self.vertex = indices(memory, [v for a, b, c in triangles for v in (a, b, c)], n, 0)
        self.across = memory.ints(self.corners, NONE)
        self.at = memory.floats(2 * n)
        for i in range(2 * n):
            self.at[i] = at[i]
        sides = {(self.vertex[i], self.vertex[next_corner(i)]): i for i in range(self.corners)}
        self.kept = memory.ints(self.corners, 0)
        for u, v in edges:
            self.kept[sides[u, v]] = self.kept[sides[v, u]] = 1
        for (u, v), side in sides.items():
            self.across[side] = sides.get((v, u), NONE)

    def can_flip(self, side: int) -> bool:
        """Whether the other diagonal is no edge yet, by a walk round either of its ends."""
        return self._is_new(side) or self._is_new(self.across[side])

    def _is_new(self, side: int) -> bool:
        """False also if the walk meets the frame."""
        other = self.opposite(self.across[side])
        first = corner = next_corner(next_corner(side))
        while self.vertex[next_corner(corner)] != other:
            corner = self.across[next_corner(next_corner(corner))]
            if corner == first:
                return True
            if corner == NONE:
                return False
        return False

    def area(self, a: int, b: int, c: int) -> float:
        """Twice that of the triangle, and negative if it runs clockwise."""
        at = self.at
        x, y = at[2 * a], at[2 * a + 1]
        return (at[2 * b] - x) * (at[2 * c + 1] - y) - (at[2 * c] - x) * (at[2 * b + 1] - y)

    def squared_sides(self, a: int, b: int, c: int) -> float:
        return self._squared(a, b) + self._squared(b, c) + self._squared(c, a)

    def _squared(self, a: int, b: int) -> float:
        dx, dy = self.at[2 * a] - self.at[2 * b], self.at[2 * a + 1] - self.at[2 * b + 1]
        return dx * dx + dy * dy

    def opposite(self, side: int) -> int:
        """The vertex of its triangle that is not on this side."""
        return self.vertex[next_corner(next_corner(side))]

    def flip(self, side: int) -> None:
        """Put the other diagonal of its two triangles in its place."""
        twin = self.across[side]
        after, twin_after = next_corner(side), next_corner(twin)
        beyond, twin_beyond = self.across[after], self.across[twin_after]
        apex, twin_apex = self.opposite(side), self.opposite(twin)
        self.vertex[after], self.vertex[twin_after] = twin_apex, apex
        self.kept[side], self.kept[twin] = self.kept[twin_after], self.kept[after]
        self.kept[after] = self.kept[twin_after] = 0
        self._join(side, twin_beyond)
        self._join(twin, beyond)
        self._join(after, twin_after)

    def _join(self, side: int, other: int) -> None:
        self.across[side] = other
        if other != NONE:
            self.across[other] = side
