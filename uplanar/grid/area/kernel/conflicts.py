"""A drawing in which segments may meet, at a price, and a trial move of a few vertices in it.

Two segments *conflict* if they have a point in common, other than an end that they share. That is
a crossing, or else a *touch*, which no valid drawing has. A vertex without edges is a segment of no
length. Pricing a move takes time for the segments whose boxes meet those of the moved ones.
"""

from typing import Final

from ....runtime.native import Ints, Memory
from ....runtime.native_arrays import NONE, DartGraph, indices, never
from ...search.kernel.boxes import BoxIndex
from ...search.kernel.segments import turn

APART: Final[int] = 0
CROSSING: Final[int] = 1
TOUCH: Final[int] = 2
NO_LIMIT: Final[int] = 1 << 60


def _on_one_side(a: int, b: int) -> bool:
    return (a > 0 and b > 0) or (a < 0 and b < 0)


class PricedDrawing:
    """Compiled, the sides of the box must be under 2**29, so that no product overflows."""

    memory: Memory
    graph: DartGraph
    boxes: BoxIndex
    x: Ints
    y: Ints
    copies: Ints
    price: Ints  # by segment; a conflict costs the prices of both
    conflicts: Ints  # by segment
    troubled: Ints  # the segments with a conflict
    troubled_count: int
    _trouble_place: Ints
    touches: int
    crossings: int  # each pair counted by its copies
    touch_factor: int
    work: int
    moved: Ints  # the vertices of the trial
    moved_count: int
    is_moved: Ints
    other_x: Ints  # by moved vertex, the place in which it is not
    other_y: Ints
    lifted: Ints  # the segments at the moved vertices
    lifted_count: int
    _is_lifted: Ints

    def __init__(
        self,
        segments: list[tuple[int, int]],
        copies: list[int],
        points: list[tuple[int, int]],
        box: tuple[int, int],
    ) -> None:
        n: int = len(points)
        m: int = len(segments)
        if len(copies) != m:
            raise ValueError("the lists differ in length")
        self.memory = memory = Memory()
        self.graph, self.boxes = DartGraph(n, segments, never), BoxIndex(m, box[0], box[1])
        self.x = indices(memory, [x for x, _ in points], box[0] + 1, 0)
        self.y = indices(memory, [y for _, y in points], box[1] + 1, 0)
        self.copies, self.price = memory.copy_of(copies), memory.ints(m, 0)
        self.conflicts, self.troubled = memory.ints(m, 0), memory.ints(m, 0)
        self._trouble_place = memory.ints(m, NONE)
        self.moved, self.is_moved = memory.ints(n, 0), memory.ints(n, 0)
        self.other_x, self.other_y = memory.ints(n, 0), memory.ints(n, 0)
        self.lifted, self._is_lifted = memory.ints(m, 0), memory.ints(m, 0)
        self.troubled_count = self.touches = self.crossings = self.work = 0
        self.moved_count = self.lifted_count = 0
        self.touch_factor = 1

    def enter(self, s: int) -> None:
        """Each segment is entered once, before any move."""
        self._lift(s)
        self._sum(NO_LIMIT, 1)
        self._index(s)
        self._clear()

    def vertex_at(self, x: int, y: int) -> int:
        """One that is not moved, or ``NONE``."""
        ends, found = self.graph.origin, self.boxes.found
        self.work += self.boxes.words
        for k in range(self.boxes.find(x, y, x, y)):
            for dart in range(2 * found[k], 2 * found[k] + 2):
                v = ends[dart]
                if self.x[v] == x and self.y[v] == y and not self.is_moved[v]:
                    return v
        return NONE

    def move(self, v: int, x: int, y: int) -> None:
        """As a part of the trial."""
        if not self.is_moved[v]:
            self.is_moved[v], self.moved[self.moved_count] = 1, v
            self.moved_count += 1
            self.other_x[v], self.other_y[v] = self.x[v], self.y[v]
            for i in range(self.graph.start[v], self.graph.start[v + 1]):
                self._lift(self.graph.darts[i] >> 1)
        self.x[v], self.y[v] = x, y

    def lengthening(self) -> float:
        """What the trial adds to the sum of the squared lengths."""
        ends = self.graph.origin
        total: float = 0.0
        for k in range(self.lifted_count):
            a, b = ends[2 * self.lifted[k]], ends[2 * self.lifted[k] + 1]
            dx, dy = self.x[a] - self.x[b], self.y[a] - self.y[b]
            total += dx * dx + dy * dy
            dx = self._before(a, self.x, self.other_x) - self._before(b, self.x, self.other_x)
            dy = self._before(a, self.y, self.other_y) - self._before(b, self.y, self.other_y)
            total -= dx * dx + dy * dy
        return total

    def settle(self, allowance: int) -> None:
        """Keep the trial if it raises the cost by at most this, and otherwise undo it."""
        troubled = False
        for k in range(self.lifted_count):
            troubled = troubled or self.conflicts[self.lifted[k]] > 0
        if troubled:
            self._exchange()
            allowance += self._sum(NO_LIMIT, 0)
            self._exchange()
        cost = self._sum(allowance, 0) if allowance >= 0 else NO_LIMIT
        if cost > allowance:
            self.undo()
            return
        if troubled:
            self._exchange()
            self._sum(NO_LIMIT, -1)
            self._exchange()
        if cost:
            self._sum(NO_LIMIT, 1)
        for k in range(self.lifted_count):
            self._index(self.lifted[k])
        self._clear()

    def undo(self) -> None:
        self._exchange()
        self._clear()

    def _before(self, v: int, now: Ints, other: Ints) -> int:
        return other[v] if self.is_moved[v] else now[v]

    def _lift(self, s: int) -> None:
        if not self._is_lifted[s]:
            self._is_lifted[s], self.lifted[self.lifted_count] = 1, s
            self.lifted_count += 1

    def _index(self, s: int) -> None:
        a, b = self.graph.origin[2 * s], self.graph.origin[2 * s + 1]
        self.boxes.put(s, self.x[a], self.y[a], self.x[b], self.y[b])
        self.work += 3

    def _exchange(self) -> None:
        for k in range(self.moved_count):
            v = self.moved[k]
            self.x[v], self.other_x[v] = self.other_x[v], self.x[v]
            self.y[v], self.other_y[v] = self.other_y[v], self.y[v]

    def _clear(self) -> None:
        for k in range(self.moved_count):
            self.is_moved[self.moved[k]] = 0
        for k in range(self.lifted_count):
            self._is_lifted[self.lifted[k]] = 0
        self.work += self.moved_count + self.lifted_count
        self.moved_count = self.lifted_count = 0

    def _sum(self, limit: int, sign: int) -> int:
        """The cost of the lifted segments' conflicts, or a part of it that is over the limit.

        They are also counted in if ``sign`` is 1, and out if it is -1.
        """
        x, y, ends, found = self.x, self.y, self.graph.origin, self.boxes.found
        total: int = 0
        for k in range(self.lifted_count):
            s = self.lifted[k]
            a, b = ends[2 * s], ends[2 * s + 1]
            if y[a] == y[b] and a != b:
                total += self._conflict(s, s, TOUCH, sign)
            count = self.boxes.find(x[a], y[a], x[b], y[b])
            self.work += 2 + self.boxes.words + count + k
            for i in range(count + k):
                t = found[i] if i < count else self.lifted[i - count]
                if i >= count or not self._is_lifted[t]:
                    kind = self._meeting(a, b, ends[2 * t], ends[2 * t + 1])
                    if kind != APART:
                        total += self._conflict(s, t, kind, sign)
                        if total > limit:
                            return total
        return total

    def _meeting(self, a: int, b: int, c: int, d: int) -> int:
        x, y = self.x, self.y
        if b in (c, d):
            a, b = b, a
        if a == d:
            c, d = d, c
        at_d = turn(x[a], y[a], x[b], y[b], x[d], y[d])
        if a == c:
            along = (x[b] - x[a]) * (x[d] - x[a]) + (y[b] - y[a]) * (y[d] - y[a])
            return TOUCH if not at_d and along > 0 else APART
        at_c = turn(x[a], y[a], x[b], y[b], x[c], y[c])
        if _on_one_side(at_c, at_d):
            return APART
        at_a = turn(x[c], y[c], x[d], y[d], x[a], y[a])
        at_b = turn(x[c], y[c], x[d], y[d], x[b], y[b])
        if _on_one_side(at_a, at_b):
            return APART
        if at_a and at_b and at_c and at_d:
            return CROSSING
        if max(x[a], x[b]) < min(x[c], x[d]) or max(x[c], x[d]) < min(x[a], x[b]):
            return APART
        if max(y[a], y[b]) < min(y[c], y[d]) or max(y[c], y[d]) < min(y[a], y[b]):
            return APART
        return TOUCH

    def _conflict(self, s: int, t: int, kind: int, sign: int) -> int:
        pairs = self.copies[s] * self.copies[t]
        if sign:
            self._count(s, sign)
            self._count(t, sign)
            if kind == TOUCH:
                self.touches += sign
            else:
                self.crossings += sign * pairs
        return (self.price[s] + self.price[t]) * pairs * (self.touch_factor if kind == TOUCH else 1)

    def _count(self, s: int, sign: int) -> None:
        self.conflicts[s] += sign
        if not self.conflicts[s]:
            self.troubled_count -= 1
            last = self.troubled[self.troubled_count]
            self.troubled[self._trouble_place[s]] = last
            self._trouble_place[last] = self._trouble_place[s]
        elif sign > 0 and self.conflicts[s] == 1:
            self._trouble_place[s], self.troubled[self.troubled_count] = self.troubled_count, s
            self.troubled_count += 1
