"""The sweep of ``model/geometry.py``.

A *corner* is an index into the coordinates: first the vertices, then the points of one line after
another. A *spot* is a distinct point, numbered in the order of the sweep. A segment is named by the
corner at its lower end.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Final

from ...runtime.native import Ints, Memory, copy
from ...runtime.native_arrays import NONE, STRIDE
from .ranking import rank_in_place

_SMALL: Final[int] = 1 << 30  # products of differences of smaller numbers fit in 64 bits
_LEAST, _MOST = -_SMALL, _SMALL  # boxed once, to compare boxed numbers with


class Spots:
    count: int
    of_corner: Ints
    small: bool
    x: Ints
    y: Ints
    homogeneous: list[Any]  # where the numbers are not small

    def __init__(self, memory: Memory, xs: list[Any], ys: list[Any]) -> None:
        corners: int = len(xs)
        scratch = Memory()
        x, y = scratch.ints(corners, 0), scratch.ints(corners, 0)
        self.small = _copy_small(xs, x) and _copy_small(ys, y)
        self.of_corner = spot = memory.ints(corners, 0)
        if self.small:
            reach: int = 0
            for corner in range(corners):
                reach = max(reach, x[corner], -x[corner])
            for corner in range(corners):
                spot[corner] = (2 * reach + 1) * y[corner] + x[corner]
            self.count = rank_in_place(scratch, spot, corners)
            self.x, self.y = memory.ints(self.count, 0), memory.ints(self.count, 0)
            for corner in range(corners):
                self.x[spot[corner]], self.y[spot[corner]] = x[corner], y[corner]
        else:
            self._take_any(xs, ys)

    def _take_any(self, xs: list[Any], ys: list[Any]) -> None:
        keys, spot = list(zip(ys, xs)), self.of_corner
        self.homogeneous = []
        previous = None
        for corner in sorted(range(len(keys)), key=keys.__getitem__):
            if keys[corner] != previous:
                previous = keys[corner]
                (a, b), (c, d) = xs[corner].as_integer_ratio(), ys[corner].as_integer_ratio()
                self.homogeneous.append((a * d, c * b, b * d))
            spot[corner] = len(self.homogeneous) - 1
        self.count = len(self.homogeneous)

    def side(self, low: int, high: int, spot: int) -> int:
        """1 if the spot is right of the line that rises through the other two, -1 if left, or 0."""
        if self.small:
            x, y = self.x, self.y
            run, rise = x[high] - x[low], y[high] - y[low]
            area = (x[spot] - x[low]) * rise - (y[spot] - y[low]) * run
            return 1 if area > 0 else -1 if area < 0 else 0
        px, py, pw = self.homogeneous[low]
        qx, qy, qw = self.homogeneous[high]
        rx, ry, rw = self.homogeneous[spot]
        exact = (qy * pw - py * qw) * rx + (px * qw - qx * pw) * ry + (qx * py - px * qy) * rw
        return 1 if exact > 0 else -1 if exact < 0 else 0


def _copy_small(numbers: list[Any], target: Ints) -> bool:
    """False unless all are small integers."""
    for i in range(len(numbers)):
        number = numbers[i]
        if type(number) is not int or not _LEAST < number < _MOST:
            return False
        target[i] = number
    return True


def split_points(points: Iterable[Any], lines: Iterable[Any]) -> tuple[list[Any], list[Any]]:
    """The x and the y of the points, and then of each line's."""
    xs: list[Any] = []
    ys: list[Any] = []
    for line in (points, *lines):
        for x, y in line:
            xs.append(_nearby(x))
            ys.append(_nearby(y))
    return xs, ys


def _nearby(number: Any) -> Any:
    """A small integer is boxed anew, so that later passes read memory in order."""
    if type(number) is int and _LEAST < number < _MOST:
        unboxed: int = number
        return unboxed
    return number


class LineSweep:
    """A fault is its kind, vertices and lines, and is empty if there is none."""

    memory: Memory
    spots: Spots
    spot: Ints  # of each corner
    vertex_at: Ints  # each spot
    bend_at: Ints  # the corner that bends there
    first: Ints  # the segments that start at each spot, as a linked list
    later: Ints
    names: list[Any]  # of the vertices
    line: list[Any]  # of each corner
    ys: list[Any]

    def __init__(self, names: list[Any], xs: list[Any], ys: list[Any]) -> None:
        if not len(names) <= len(xs) == len(ys):
            raise ValueError("not two coordinates for each corner")
        self.memory = memory = Memory()
        self.names, self.ys, self.line = names, ys, [None] * len(names)
        self.spots = Spots(memory, xs, ys)
        count, self.spot = self.spots.count, self.spots.of_corner
        self.vertex_at, self.bend_at = memory.ints(count, NONE), memory.ints(count, NONE)
        self.first, self.later = memory.ints(count, NONE), memory.ints(len(xs), NONE)

    def place(self, lines: Sequence[int], sizes: Sequence[int]) -> tuple[Any, ...]:
        """Take the lines, each with its number of corners, and find faults at single points."""
        spot, names, ys = self.spot, self.names, self.ys
        start: int = len(self.line)
        for v in range(start):
            if self.vertex_at[spot[v]] != NONE:
                return "coincidence", (names[self.vertex_at[spot[v]]], names[v]), ()
            self.vertex_at[spot[v]] = v
        size: int
        for e, size in zip(lines, sizes):
            if not 1 < size <= len(ys) - start:
                raise IndexError(size)
            self.line += [e] * size
            for corner in range(start, start + size - 1):
                if ys[corner] >= ys[corner + 1]:
                    return "fall", (), (e,)
                self.later[corner] = self.first[spot[corner]]
                self.first[spot[corner]] = corner
            for corner in range(start + 1, start + size - 1):
                at = spot[corner]
                if self.vertex_at[at] != NONE:
                    return "touch", (names[self.vertex_at[at]],), (e,)
                if self.bend_at[at] != NONE:
                    return "touch", (), (self.line[self.bend_at[at]], e)
                self.bend_at[at] = corner
            start += size
        return ()

    def run(
        self, below: Any, above: Any, beside: Any, check: Callable[[], None]
    ) -> tuple[Any, ...]:
        """Fill the three tables of an ``Arrangement``."""
        line = self.line
        row, fan = self.memory.ints(len(line), 0), self.memory.ints(len(line), 0)
        none: list[int] = []  # shared, since most pins have no line
        alone = NONE, NONE
        width: int = 0
        for at in range(self.spots.count):
            if not (at + 1) & STRIDE:
                check()
            v = self.vertex_at[at]
            start = stop = self._first_not_left(row, width, at)
            while stop < width and not self._side(row[stop], at):
                if self.spot[row[stop] + 1] != at:
                    if v != NONE:
                        return "touch", (self.names[v],), (line[row[stop]],)
                    return "touch", (), (line[row[stop]], line[self.bend_at[at]])
                stop += 1
            size: int = 0
            segment = self.first[at]
            while segment != NONE:
                i = self._first_not_left(fan, size, self.spot[segment + 1])
                if i < size and not self._side(fan[i], self.spot[segment + 1]):
                    return "touch", (), (line[segment], line[fan[i]])
                copy(fan, i + 1, fan, i, size - i)
                fan[i] = segment
                size += 1
                segment = self.later[segment]
            if v != NONE:
                name = self.names[v]
                below[name] = [line[row[i]] for i in range(start, stop)] if start < stop else none
                above[name] = [line[fan[i]] for i in range(size)] if size else none
                left = line[row[start - 1]] if start else NONE
                beside[name] = (left, line[row[stop]] if stop < width else NONE) if width else alone
            if start + size != stop:
                copy(row, start + size, row, stop, width - stop)
                width += start + size - stop
            copy(row, start, fan, 0, size)
            for end in range(2):
                i = start + end * size
                if 0 < i < width and self._cross(row[i - 1], row[i]):
                    return "crossing", (), (line[row[i - 1]], line[row[i]])
        return ()

    def _side(self, segment: int, at: int) -> int:
        return self.spots.side(self.spot[segment], self.spot[segment + 1], at)

    def _cross(self, s: int, t: int) -> bool:
        """Whether the line of each has the ends of the other strictly on different sides."""
        spot = self.spot
        if self._side(s, spot[t]) * self._side(s, spot[t + 1]) >= 0:
            return False
        return self._side(t, spot[s]) * self._side(t, spot[s + 1]) < 0

    def _first_not_left(self, row: Ints, high: int, at: int) -> int:
        spot = self.spot
        low: int = 0
        while low < high:
            middle = (low + high) >> 1
            if self.spots.side(spot[row[middle]], spot[row[middle] + 1], at) > 0:
                low = middle + 1
            else:
                high = middle
        return low
