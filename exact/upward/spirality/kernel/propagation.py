"""Bounds on the bearings of a skeleton, narrowed as in Bellman-Ford. Nothing here branches."""

from collections.abc import Callable, Iterable, Sequence
from typing import Final

from uplanar.runtime.native import Ints, Memory, copy
from uplanar.runtime.native_arrays import NONE, STRIDE, listed

from .offsets import Offsets

_UNBOUNDED: Final[int] = 1 << 28  # far above any bearing, which is at most the number of angles


class Bounds:
    memory: Memory
    owner: Offsets
    low: Ints  # the least that each angle's bearing can be
    high: Ints
    # The ranges still open to a child are the first `left` of its stretch of `open`.
    open: Ints
    left: Ints

    def __init__(self, owner: Offsets, children: int, ranges: int) -> None:
        self.memory, self.owner = Memory(), owner
        self.low = self.memory.ints(owner.darts, -_UNBOUNDED)
        self.high = self.memory.ints(owner.darts, _UNBOUNDED)
        self.open, self.left = self.memory.ints(ranges, 0), self.memory.ints(children, 0)

    def lowest(self) -> list[int]:
        return listed(self.low, 0, self.owner.darts)

    def highest(self) -> list[int]:
        return listed(self.high, 0, self.owner.darts)


class Propagation:
    """``tables`` has the ``Shapes.table`` of each of the last edges, from their first ends."""

    frame: Offsets
    check: Callable[[], None]
    children: int
    skipped: int  # the edges before the first child's
    start: Ints  # of each child's ranges
    table: Ints  # at_u, at_v, falls, least and most turn of each range
    failures: Ints
    queue: Ints  # circular, of the children that are waiting
    waiting: Ints
    front: int
    back: int
    steps: int

    def __init__(
        self, frame: Offsets, tables: Sequence[Sequence[int]], check: Callable[[], None]
    ) -> None:
        memory, children = frame.memory, len(tables)
        self.frame, self.check, self.children = frame, check, children
        self.skipped = (frame.darts >> 1) - self.children
        if self.skipped < 0:
            raise ValueError("more children than edges")
        self.start = memory.ints(self.children + 1, 0)
        numbers: list[int] = []
        for child in range(self.children):
            numbers.extend(tables[child])
            self.start[child + 1] = len(numbers) // 5
        self.table, self.failures = memory.copy_of(numbers), memory.ints(self.children, 0)
        self.queue, self.waiting = memory.ints(self.children, 0), memory.ints(self.children, 0)
        self.front = self.back = self.steps = 0

    def corners(self, child: int) -> tuple[int, int, int, int, int, int, int]:
        """The fields of its ``Corners``."""
        frame, dart = self.frame, self._dart(child)
        offset, back = frame.offset[dart], dart ^ 1
        left_u, right_v, shift = frame.previous[dart], frame.previous[back], frame.jump[back]
        return left_u, dart, right_v, back, frame.jump[dart], offset, offset + shift

    def _dart(self, child: int) -> int:
        if not 0 <= child < self.children:
            raise IndexError(child)
        return 2 * (self.skipped + child)

    def shapes(self, bearings: Sequence[int]) -> list[tuple[int, int, int, int]]:
        """The fields of the ``Shape`` that these bearings leave for each child."""
        frame, found = self.frame, []
        for child in range(self.children):
            dart = self._dart(child)
            left_u: int = bearings[frame.previous[dart]]
            right_u: int = bearings[dart] + frame.jump[dart]
            right_v: int = bearings[frame.previous[dart ^ 1]] + frame.offset[dart]
            left_v: int = bearings[dart ^ 1] + frame.offset[dart] + frame.jump[dart ^ 1]
            found.append((right_u - left_u, left_v - right_v, left_u & 1, left_v - left_u))
        return found

    def open_ranges(self, bounds: Bounds, child: int) -> list[int]:
        """By their places in the child's list."""
        self._dart(child)
        bounds, start = self._own(bounds), self.start[child]
        return [bounds.open[start + i] - start for i in range(bounds.left[child])]

    def _own(self, bounds: Bounds) -> Bounds:
        if bounds.owner is not self.frame:
            raise ValueError("these are another skeleton's bounds")
        return bounds

    def _copied(self, old: Bounds | None) -> Bounds:
        ranges, darts = self.start[self.children], self.frame.darts
        new = Bounds(self.frame, self.children, ranges)
        if old is None:
            for i in range(ranges):
                new.open[i] = i
            for i in range(self.children):
                new.left[i] = self.start[i + 1] - self.start[i]
        else:
            given = self._own(old)
            copy(new.low, 0, given.low, 0, darts)
            copy(new.high, 0, given.high, 0, darts)
            copy(new.open, 0, given.open, 0, ranges)
            copy(new.left, 0, given.left, 0, self.children)
        return new

    def fix(self, bearings: Iterable[tuple[int, int]], start: Bounds | None) -> Bounds | None:
        """The bounds once these angles have these bearings, unless that is plainly impossible."""
        bounds = self._copied(start)
        angle: int
        bearing: int
        for angle, bearing in bearings:
            if not 0 <= angle < self.frame.darts:
                raise IndexError(angle)
            if not bounds.low[angle] <= bearing <= bounds.high[angle]:
                self._forget()
                return None
            bounds.low[angle] = bounds.high[angle] = bearing
            self._touch(angle)
        return bounds if self._propagate(bounds) else None

    def split(self, start: Bounds, child: int, first: bool) -> Bounds | None:
        """The same, once the child has only the first of its open ranges, or only the others."""
        self._dart(child)
        bounds, at = self._copied(start), self.start[child]
        if bounds.left[child] < 2:
            raise ValueError("nothing to choose from")
        bounds.left[child] = 1 if first else bounds.left[child] - 1
        if not first:
            copy(bounds.open, at, bounds.open, at + 1, bounds.left[child])
        self._wake(child)
        if self._propagate(bounds):
            return bounds
        self.failures[child] += 1
        return None

    def unsatisfied(self, bounds: Bounds) -> int:
        """The child that failed most of those that the lowest bearings do not suit, or -1."""
        found, low, left = NONE, self._own(bounds).low, bounds.left
        for child in range(self.children):
            if left[child] > 1 and (found == NONE or self.failures[child] > self.failures[found]):
                found = found if self._has_shape(child, low) else child
        return found

    def _has_shape(self, child: int, bearing: Ints) -> bool:
        frame, table, dart = self.frame, self.table, self._dart(child)
        left_u, right_u = bearing[frame.previous[dart]], bearing[dart] + frame.jump[dart]
        right_v = bearing[frame.previous[dart ^ 1]] + frame.offset[dart]
        left_v = bearing[dart ^ 1] + frame.offset[dart] + frame.jump[dart ^ 1]
        for own in range(self.start[child], self.start[child + 1]):
            at = 5 * own
            start = max(left_u, right_v + table[at + 1] - table[at + 4])
            start += (start ^ table[at + 2]) & 1
            end = max(right_v + table[at + 1], start + table[at + 3])
            end += (end ^ (start + table[at + 3])) & 1
            if start <= right_u - table[at] and end <= left_v:
                return True
        return False

    def _wake(self, child: int) -> None:
        if child >= 0 and not self.waiting[child]:
            self.waiting[child] = 1
            self.queue[self.back % self.children] = child
            self.back += 1

    def _touch(self, angle: int) -> None:
        self._wake((angle >> 1) - self.skipped)
        self._wake((self.frame.following[angle] >> 1) - self.skipped)

    def _forget(self) -> None:
        for i in range(self.front, self.back):
            self.waiting[self.queue[i % self.children]] = 0
        self.front = self.back = 0

    def _propagate(self, bounds: Bounds) -> bool:
        """Narrow the bounds round the waiting children; false if one has no shape left."""
        while self.front < self.back:
            self.steps += 1
            if not self.steps & STRIDE:
                self.check()
            child = self.queue[self.front % self.children]
            if not self._narrow(bounds, child):
                self.failures[child] += 1
                self._forget()
                return False
            self.waiting[child] = 0
            self.front += 1
        return True

    def _narrow(self, bounds: Bounds, child: int) -> bool:
        """A child's left path has a bearing at u, its *start*, and one at v, its *end*.

        With all bearings shifted to compare, a range fits exactly if there are two such that

            left_u <= start <= right_u - at_u
            right_v + at_v <= end <= left_v
            least_turn <= end - start <= most_turn

        where the start has the parity of ``falls``, and the end that of ``falls + least_turn``.
        Interpreted, this is the innermost loop of most solves, hence no ``min`` or ``max``.
        """
        frame, table, low, high = self.frame, self.table, bounds.low, bounds.high
        dart = 2 * (self.skipped + child)
        before_u, before_v = frame.previous[dart], frame.previous[dart ^ 1]
        shift_u, offset = frame.jump[dart], frame.offset[dart]
        shift_v = offset + frame.jump[dart ^ 1]
        # The most room that the bounds leave for the child.
        left_u, right_u = low[before_u], high[dart] + shift_u
        right_v, left_v = low[before_v] + offset, high[dart ^ 1] + shift_v
        # How far each of the four can move in, and still leave room for some range.
        max_left_u = max_right_v = -2 * _UNBOUNDED
        min_right_u = min_left_v = 2 * _UNBOUNDED
        first = kept = self.start[child]
        for i in range(first, first + bounds.left[child]):
            at = 5 * bounds.open[i]
            at_u, at_v, falls = table[at], table[at + 1], table[at + 2]
            least_turn, most_turn = table[at + 3], table[at + 4]
            min_end = right_v + at_v
            min_start, max_start = min_end - most_turn, left_v - least_turn
            if min_start < left_u:
                min_start = left_u
            if max_start > right_u - at_u:
                max_start = right_u - at_u
            min_start += (min_start ^ falls) & 1
            max_start -= (max_start ^ falls) & 1
            if min_start > max_start:
                continue
            if min_end < min_start + least_turn:
                min_end = min_start + least_turn
            max_end = max_start + most_turn if max_start + most_turn < left_v else left_v
            min_end += (min_end ^ (falls + least_turn)) & 1
            max_end -= (max_end ^ (falls + least_turn)) & 1
            if min_end > max_end:
                continue
            bounds.open[kept] = bounds.open[i]
            kept += 1
            if max_start > max_left_u:
                max_left_u = max_start
            if min_start + at_u < min_right_u:
                min_right_u = min_start + at_u
            if max_end - at_v > max_right_v:
                max_right_v = max_end - at_v
            if min_end < min_left_v:
                min_left_v = min_end
        bounds.left[child] = kept - first
        if kept == first:
            return False
        if max_left_u < high[before_u]:
            high[before_u] = max_left_u
            self._touch(before_u)
        if min_right_u - shift_u > low[dart]:
            low[dart] = min_right_u - shift_u
            self._touch(dart)
        if max_right_v - offset < high[before_v]:
            high[before_v] = max_right_v - offset
            self._touch(before_v)
        if min_left_v - shift_v > low[dart ^ 1]:
            low[dart ^ 1] = min_left_v - shift_v
            self._touch(dart ^ 1)
        return True
