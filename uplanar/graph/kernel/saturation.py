"""From an embedding with its large angles to a witness, by completion to a planar st-graph.

The faces are saturated as by Bertolazzi, Di Battista, Liotta and Mannino, in linear time.
"""

from collections.abc import Callable, Iterable, Sequence

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE, STRIDE, indices, listed, marks
from .left_right import LeftRight
from .orders import sort_topologically
from .rings import faces_not_inner


def st_edge_order(
    n: int, edges: Sequence[tuple[int, int]], m: int, check: Callable[[], None]
) -> list[int] | None:
    """The first ``m`` edges from left to right, in an embedding of an st-graph, if it is planar.

    The edge ``m`` leaves the source, and is to be the leftmost.
    """
    planarity = LeftRight(n, edges, check)
    if not planarity.test():
        return None
    plane, given = UpwardPlane(0, (), (), (), (), check), planarity.given
    plane.adopt(planarity, 0)
    leftmost = NONE
    for own in range(len(edges)):
        if given[own] >> 1 == m:
            leftmost = 2 * own + (given[own] & 1)
    order = []
    e: int
    for e in plane.order(leftmost, 0, len(edges)):
        if given[e] >> 1 < m:
            order.append(given[e] >> 1)
    return order


class UpwardPlane:
    """An embedding in which every dart rises or falls, with room for the edges that complete it."""

    check: Callable[[], None]
    memory: Memory
    n: int
    darts: int
    room: int  # for darts
    origin: Ints
    following: Ints
    up: Ints
    large: Ints

    def __init__(
        self,
        n: int,
        origin: Sequence[int],
        following: Sequence[int],
        rising: Sequence[bool],
        large: Iterable[int],
        check: Callable[[], None],
    ) -> None:
        self.n, self.darts, self.check = n, len(origin), check
        self.memory = memory = Memory()
        darts = self.darts
        if darts & 1 or len(following) != darts:
            raise ValueError("an embedding needs two darts for each edge")
        spare = darts + 4 * n + 8
        self.room = darts + spare
        self.origin = indices(memory, origin, n, spare)
        self.following = indices(memory, following, darts, spare)
        self.up, self.large = memory.ints(darts + spare, 0), marks(memory, large, darts, spare)
        followed = memory.ints(darts, 0)
        for dart in range(darts):
            self.up[dart] = 1 if rising[dart] else 0
            after = self.following[dart]
            if followed[after] or self.origin[after] != self.origin[dart]:
                raise ValueError("the darts of an embedding must form rings")
            followed[after] = 1

    def adopt(self, planarity: LeftRight, spare: int) -> None:
        """Become the embedding of a test that succeeded, in its numbers, with so many darts spare.

        Each edge rises as it was listed.
        """
        self.n, self.darts = planarity.graph.n, 2 * planarity.graph.m
        self.room = self.darts + spare
        self.following = self.memory.ints(self.room, 0)
        planarity.rotate(self.following)
        self.origin, self.up = self.memory.ints(self.room, 0), self.memory.ints(self.room, 0)
        self.large = self.memory.ints(self.room, 0)
        for e in range(planarity.graph.m):
            self.origin[2 * e], self.origin[2 * e + 1] = planarity.tail[e], planarity.head[e]
            self.up[2 * e + (planarity.given[e] & 1)] = 1

    def outer_angles(self) -> list[int]:
        """An angle of each face in which most switches are large."""
        faces = faces_not_inner(self.darts, self.following, self.up, self.large)
        return [angle for angle, excess in faces if excess > 0]

    def complete(self, outer: Sequence[int]) -> int:
        """Make it an st-graph, given an angle of each component's outer face. Call it only once.

        Returns the leftmost dart out of the source, or -1 if the large angles do not fit.
        """
        count: int = len(outer)
        if count > self.n:
            return NONE
        feet = indices(self.memory, outer, self.darts, 0)
        for i in range(count):
            angle = feet[i]
            while not (self.large[angle] and self.up[angle]):
                angle = self.following[angle] ^ 1
                if angle == feet[i]:
                    return NONE
            feet[i] = angle
            self.large[angle] = 0
        # Two edges from a new source to a new sink frame everything. Standing each component on
        # that source turns the outer faces into one ordinary inner face.
        self.n += 2
        leftmost = self.join(~(self.n - 2), ~(self.n - 1))
        rightmost = self.join(leftmost, leftmost ^ 1)
        for i in range(count):
            self.join(leftmost, feet[i])
        darts, following, up = self.darts, self.following, self.up
        seen, switches = self.memory.ints(darts, 0), self.memory.ints(darts, 0)
        for start in range(darts):
            if not (start + 1) & STRIDE:
                self.check()
            if seen[start]:
                continue
            size: int = 0
            excess: int = 0
            framing: bool = False
            angle = start
            while not seen[angle]:
                seen[angle] = 1
                if angle == rightmost:
                    framing = True
                if up[angle] == up[following[angle]]:
                    switches[size] = angle
                    size += 1
                    excess += 2 * self.large[angle] - 1
                angle = following[angle] ^ 1
            if not framing:
                if excess != -2:
                    return NONE
                if size > 2:
                    self._saturate(switches, size)
        return leftmost

    def _saturate(self, switches: Ints, room: int) -> None:
        """A large switch and two small ones: an edge from first to third cuts off an st-face.

        The switches are a circular queue from ``front`` to ``back``.
        """
        large = self.large
        front: int = 0
        back = room
        while back - front > 2:
            first, third = switches[(back - 3) % room], switches[(back - 1) % room]
            if large[first] and not large[switches[(back - 2) % room]] and not large[third]:
                back -= 2
                angle = self.join(third, first) if self.up[first] else self.join(first, third) ^ 1
                switches[(back - 1) % room] = angle
            else:
                switches[back % room] = switches[front % room]
                front += 1
                back += 1

    def join(self, lower: int, upper: int) -> int:
        """An edge between two angles, or ``~v`` for a vertex without edges. Returns its dart."""
        if not (-self.n <= min(lower, upper) <= max(lower, upper) < self.darts < self.room - 1):
            raise IndexError((lower, upper))
        self.up[self.darts] = 1
        self._add_dart(lower)
        self._add_dart(upper)
        return self.darts - 2

    def _add_dart(self, angle: int) -> None:
        dart = self.darts
        self.darts += 1
        if angle < 0:
            self.origin[dart], self.following[dart] = ~angle, dart
        else:
            self.origin[dart], self.following[dart] = self.origin[angle], self.following[angle]
            self.following[angle] = dart

    def order(self, leftmost: int, n: int, m: int) -> list[int]:
        """In an st-graph, the first ``m`` edges from left to right, then the vertices they miss.

        A search that always turns left meets an edge before all those to its right.
        """
        if not (0 <= leftmost < self.darts and 2 * m <= self.darts and n <= self.n):
            raise IndexError(leftmost)
        origin, following, up = self.origin, self.following, self.up
        scratch = Memory()
        first_out, stack = scratch.ints(self.n, NONE), scratch.ints(self.darts, 0)
        for before in range(self.darts):
            if up[following[before]] and not up[before]:
                first_out[origin[before]] = following[before]
        v = origin[leftmost]
        first_out[v] = leftmost
        used: int = 0
        order = []
        self.check()
        while True:
            first = dart = first_out[v]
            first_out[v] = NONE
            bottom = used
            while dart != NONE:
                stack[used] = dart
                used += 1
                dart = following[dart]
                if dart == first or not up[dart]:
                    break
            for i in range((used - bottom) >> 1):
                stack[bottom + i], stack[used - 1 - i] = stack[used - 1 - i], stack[bottom + i]
            if not used:
                break
            used -= 1
            if stack[used] < 2 * m:
                order.append(stack[used] >> 1)
            v = origin[stack[used] ^ 1]
        touched = scratch.ints(self.n, 0)
        for dart in range(2 * m):
            touched[origin[dart]] = 1
        for v in range(n):
            if not touched[v]:
                order.append(~v)
        return order

    def heights(self, n: int) -> list[int]:
        """For the first ``n`` vertices, the places in a topological order."""
        self.check()
        scratch = Memory()
        ends = scratch.ints(self.darts, 0)
        for e in range(self.darts >> 1):
            dart = 2 * e if self.up[2 * e] else 2 * e + 1
            ends[2 * e], ends[2 * e + 1] = self.origin[dart], self.origin[dart ^ 1]
        order, height = scratch.ints(self.n, 0), scratch.ints(self.n, 0)
        for rank in range(sort_topologically(self.n, self.darts >> 1, ends, order)):
            height[order[rank]] = rank
        return listed(height, 0, min(n, self.n))
