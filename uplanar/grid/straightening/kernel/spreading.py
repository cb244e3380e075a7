"""Untangling a triangulation, and then spreading it evenly over its frame, in x and y together.

Each triangle and each edge has a *clearance*, which must be positive: about the triangle's least
altitude, and the edge's rise. The sum of their reciprocals is minimised by the Gauss-Newton
method, with damping. While some triangles run clockwise, each area c counts as the positive
(c + sqrt(c^2 + s^2)) / 2, and the softness s shrinks step by step (Garanzha et al., "Foldover-free
maps in 50 lines of code"). A step takes about n^1.5 time. Nothing here is trusted.
"""

from collections.abc import Callable
from typing import Final

from ....runtime.native import Floats, Ints, sqrt
from ....runtime.native_arrays import NONE, ends_of
from .factorisation import SparseSystem, least_degree_order
from .mesh import TriangleMesh, next_corner

_HALVINGS: Final[int] = 30  # of a step, before it is given up
_DOUBLINGS: Final[int] = 3  # Newton's own step widens a narrow place only by half
_FLIP_ROUNDS: Final[int] = 4  # after each step; later steps make up for what is left
_TERM_WORK: Final[int] = 3  # for one term's value, in the units of `Budget`
_LEAST_DAMPING = 1e-4  # keeps the matrix definite
_MOST_DAMPING = 2.0  # outweighs the curvature that Gauss and Newton leave out
_HUGE = 1e300


def _reciprocal(clearance: float, softness: float) -> float:
    if not softness:
        return 1 / clearance if clearance > 0 else _HUGE
    squared = softness * softness
    root = sqrt(clearance * clearance + squared)
    return 2 / (root + clearance) if clearance > 0 else 2 * (root - clearance) / squared


class MeshSpreading:
    """The edges rise from the start, and are never flipped. ``coordinates`` and ``free`` have x and
    y by turns.
    """

    _mesh: TriangleMesh
    _system: SparseSystem
    _check: Callable[[], None]
    _m: int
    _ends: Ints
    _free: list[bool]
    _unknown: Ints  # of each coordinate, or NONE
    _unknowns: int
    _sparse: int  # the entries of the factor when the unknowns were last ordered
    _before: Floats
    _slope: Floats  # of one clearance, in its six coordinates
    _places: Ints  # and their unknowns
    _metric: Floats  # xx, xy and yy of one triangle's damping
    _damping: float
    _softness: float
    _least: float
    _energy: float
    _work: int

    def __init__(
        self,
        triangles: list[tuple[int, int, int]],
        edges: list[tuple[int, int]],
        coordinates: list[float],
        free: list[bool],
        check: Callable[[], None],
    ) -> None:
        self._mesh = mesh = TriangleMesh(coordinates, triangles, edges)
        memory = mesh.memory
        self._m, self._ends = len(edges), ends_of(memory, mesh.n, edges, 0)
        self._system = SparseSystem(2 * mesh.n, 7 * mesh.corners + 3 * self._m)
        self._unknown, self._places = memory.ints(2 * mesh.n, NONE), memory.ints(6, NONE)
        self._before, self._slope = memory.floats(2 * mesh.n), memory.floats(6)
        self._metric = memory.floats(3)
        self._free, self._check, self._damping, self._work = free, check, 1.0, 0
        self._order()
        self.soften(0.0)

    def soften(self, softness: float) -> None:
        """It may be 0 only if the least clearance is positive."""
        self._softness = softness
        self._measure()

    def least_clearance(self) -> float:
        return self._least

    def coordinates(self) -> list[float]:
        return [self._mesh.at[i] for i in range(2 * self._mesh.n)]

    def triangles(self) -> list[tuple[int, int, int]]:
        vertex = self._mesh.vertex
        return [(vertex[i], vertex[i + 1], vertex[i + 2]) for i in range(0, self._mesh.corners, 3)]

    def take_work(self) -> int:
        """What has been done since the last call."""
        work = self._work + self._system.work
        self._work = self._system.work = 0
        return work

    def step(self) -> float:
        """Returns the share by which the sum fell."""
        energy = self._energy
        self._assemble()
        self._system.solve(self._check)
        self._search_line()
        self._flip()
        self._measure()
        if not self._sparse:
            self._sparse = self._system.filled
        elif 2 * self._system.filled > 3 * self._sparse:
            self._order()
        return 1 - self._energy / energy

    def _order(self) -> None:
        mesh = self._mesh
        moving = [self._free[2 * v] or self._free[2 * v + 1] for v in range(mesh.n)]
        around = [{v} for v in range(mesh.n)]
        for side in range(mesh.corners):
            u, v = mesh.vertex[side], mesh.vertex[next_corner(side)]
            if moving[u] and moving[v]:
                around[u].add(v)
                around[v].add(u)
        order, cost = least_degree_order(around, self._check)
        self._work += 2 * cost + 500 * mesh.n
        self._unknowns = self._sparse = 0
        for v in order:
            for i in range(2 * v, 2 * v + 2):
                self._unknown[i] = self._unknowns if self._free[i] else NONE
                self._unknowns += self._free[i]

    def _size(self, a: int, b: int, c: int) -> float:
        """What a triangle's area is divided by. A tangle would shrink to a point to lessen it."""
        return 1.0 if self._softness else sqrt(self._mesh.squared_sides(a, b, c))

    def _clearance(self, a: int, b: int, c: int) -> float:
        area = self._mesh.area(a, b, c)
        return area / self._size(a, b, c) if area else 0.0

    def _rise(self, e: int) -> float:
        at = self._mesh.at
        return at[2 * self._ends[2 * e + 1] + 1] - at[2 * self._ends[2 * e] + 1]

    def _measure(self) -> None:
        vertex, triangles = self._mesh.vertex, self._mesh.corners // 3
        self._energy, self._least = 0.0, _HUGE
        for t in range(triangles):
            clearance = self._clearance(vertex[3 * t], vertex[3 * t + 1], vertex[3 * t + 2])
            self._energy += _reciprocal(clearance, self._softness)
            self._least = min(self._least, clearance)
        for e in range(self._m):
            self._energy += _reciprocal(self._rise(e), 0.0)
        self._work += _TERM_WORK * (triangles + self._m)

    def _assemble(self) -> None:
        self._system.clear(self._unknowns)
        for t in range(self._mesh.corners // 3):
            self._add_triangle(3 * t)
        for e in range(self._m):
            for k in range(2):
                self._places[k] = self._unknown[2 * self._ends[2 * e + k] + 1]
                self._slope[k] = 2.0 * k - 1
            self._add_term(self._rise(e), 0.0, 2, 0.0)
        self._work += 5 * _TERM_WORK * self._mesh.corners

    def _add_triangle(self, first: int) -> None:
        vertex, at = self._mesh.vertex, self._mesh.at
        size = self._size(vertex[first], vertex[first + 1], vertex[first + 2])
        clearance = self._clearance(vertex[first], vertex[first + 1], vertex[first + 2])
        shrinking = 0.0 if self._softness else clearance / (size * size)
        for k in range(3):
            self._metric[k] = 0.0
        for k in range(3):
            a, b = 2 * vertex[first + k], 2 * vertex[next_corner(first + k)]
            c = 2 * self._mesh.opposite(first + k)
            self._slope[2 * k] = (at[b + 1] - at[c + 1]) / size
            self._slope[2 * k + 1] = (at[c] - at[b]) / size
            for i in range(3):
                self._metric[i] += self._slope[2 * k + i // 2] * self._slope[2 * k + (i + 1) // 2]
            for axis in range(2):
                outward = (at[a + axis] - at[b + axis]) + (at[a + axis] - at[c + axis])
                self._slope[2 * k + axis] -= shrinking * outward
                self._places[2 * k + axis] = self._unknown[a + axis]
        self._add_term(clearance, self._softness, 6, self._damping)

    def _add_term(self, clearance: float, softness: float, count: int, damping: float) -> None:
        """The damping is a spring on each side. It measures a move by the triangle's own shape, so
        that the corners of a needle can slide along it.
        """
        root = sqrt(clearance * clearance + softness * softness)
        force = _reciprocal(clearance, softness) / root
        stiffness, spring = 2 * force / root, damping * force / root
        for i in range(count):
            if self._places[i] != NONE:
                self._system.right[self._places[i]] += force * self._slope[i]
                for j in range(i + 1):
                    pull = (2 if i // 2 == j // 2 else -1) * spring * self._metric[i % 2 + j % 2]
                    value = stiffness * self._slope[i] * self._slope[j] + pull
                    self._system.add(self._places[i], self._places[j], value)

    def _search_line(self) -> None:
        for i in range(2 * self._mesh.n):
            self._before[i] = self._mesh.at[i]
        energy, length = self._energy, 1.0
        for _ in range(_HALVINGS):
            if self._energy_after(length) < energy:
                break
            length /= 2
        else:
            length = 0.0
        if length < 1:
            self._damping = min(4 * self._damping, _MOST_DAMPING)
        else:
            self._damping = max(self._damping / 3, _LEAST_DAMPING)
            for _ in range(_DOUBLINGS):
                energy = self._energy
                if not self._energy_after(2 * length) < energy:
                    break
                length *= 2
        self._energy_after(length)

    def _energy_after(self, length: float) -> float:
        for i in range(2 * self._mesh.n):
            self._mesh.at[i] = self._before[i]
            if length and self._unknown[i] != NONE:
                self._mesh.at[i] += length * self._system.right[self._unknown[i]]
        self._measure()
        return self._energy

    def _flip(self) -> None:
        mesh = self._mesh
        for _ in range(_FLIP_ROUNDS):
            self._work += _TERM_WORK * mesh.corners
            flipped = False
            for side in range(mesh.corners):
                if mesh.across[side] > side and not mesh.kept[side]:
                    a, b = mesh.vertex[side], mesh.vertex[next_corner(side)]
                    c, d = mesh.opposite(side), mesh.opposite(mesh.across[side])
                    gains = self._pair(c, d, b, a) < self._pair(a, b, c, d)
                    if gains and (not self._softness or mesh.can_flip(side)):
                        mesh.flip(side)
                        flipped = True
            if not flipped:
                break

    def _pair(self, a: int, b: int, left: int, right: int) -> float:
        """The terms of the two triangles on the edge from ``a`` to ``b``."""
        one, other = self._clearance(a, b, left), self._clearance(b, a, right)
        return _reciprocal(one, self._softness) + _reciprocal(other, self._softness)
