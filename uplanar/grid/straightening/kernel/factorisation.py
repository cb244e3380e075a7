"""Sparse positive definite systems, by Cholesky's method one row at a time.

In the order of least degree, a planar system with n unknowns takes about n^1.5 steps.
"""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from typing import Final

from ....runtime.native import Floats, Ints, Memory
from ....runtime.native_arrays import NONE

# A pivot below this share of its diagonal entry is rounding error.
_LEAST_PIVOT = 1e-14
_ROW_STRIDE: Final[int] = 255  # as `STRIDE`, but a row is long work


def least_degree_order(around: list[set[int]], check: Callable[[], None]) -> tuple[list[int], int]:
    """An order of elimination that keeps a matrix sparse, and the multiplications that it takes.

    Each unknown has the set of its neighbours and itself. These sets are used up.
    """
    queue = [(len(around[v]), v) for v in range(len(around))]
    heapify(queue)
    order: list[int] = []
    cost: int = 0
    size: int
    while queue:
        size, v = heappop(queue)
        own = around[v]
        if size == len(own):
            check()
            order.append(v)
            cost += size * size
            around[v] = set()
            own.remove(v)
            for u in own:
                around[u] |= own
                around[u].remove(v)
                heappush(queue, (len(around[u]), u))
    return order, cost


class SparseSystem:
    """A symmetric matrix as a sum of entries, and a right side that becomes the solution."""

    size: int
    work: int
    filled: int  # entries of the latest factor
    right: Floats
    _memory: Memory
    _entries: int
    _first: Ints  # of each row, the latest entry on or left of the diagonal
    _next: Ints
    _column: Ints
    _value: Floats
    _parent: Ints  # in the elimination tree
    _seen: Ints
    _reached: Ints
    _path: Ints
    _start: Ints  # of each column of the factor
    _stop: Ints
    _pivot: Floats
    _sum: Floats
    _factor_memory: Memory
    _room: int
    _factor_row: Ints
    _factor: Floats

    def __init__(self, most_unknowns: int, most_entries: int) -> None:
        self._memory = memory = Memory()
        self.size = self.work = self.filled = self._entries = 0
        self._room = NONE
        self.right = memory.floats(most_unknowns)
        self._pivot = memory.floats(most_unknowns)
        self._sum = memory.floats(most_unknowns)
        self._first = memory.ints(most_unknowns, NONE)
        self._parent = memory.ints(most_unknowns, NONE)
        self._seen = memory.ints(most_unknowns, NONE)
        self._reached = memory.ints(most_unknowns, 0)
        self._path = memory.ints(most_unknowns, 0)
        self._start = memory.ints(most_unknowns, 0)
        self._stop = memory.ints(most_unknowns, 0)
        self._next = memory.ints(most_entries, 0)
        self._column = memory.ints(most_entries, 0)
        self._value = memory.floats(most_entries)

    def clear(self, size: int) -> None:
        self.size, self._entries = size, 0
        for i in range(size):
            self._first[i] = NONE
            self.right[i] = 0.0

    def add(self, i: int, j: int, value: float) -> None:
        """To the entry and its mirror image. Nothing happens if either unknown is ``NONE``."""
        if i != NONE and j != NONE:
            row, entry = max(i, j), self._entries
            self._next[entry], self._first[row] = self._first[row], entry
            self._column[entry], self._value[entry] = min(i, j), value
            self._entries += 1

    def solve(self, check: Callable[[], None]) -> None:
        self._lay_out()
        right = self.right
        for i in range(self.size):
            if not i & _ROW_STRIDE:
                check()
            self._factor_in(i)
        for j in range(self.size):
            for k in range(self._start[j], self._stop[j]):
                right[self._factor_row[k]] -= self._factor[k] * right[j]
        for j in range(self.size - 1, -1, -1):
            value = right[j] / self._pivot[j]
            for k in range(self._start[j], self._stop[j]):
                value -= self._factor[k] * right[self._factor_row[k]]
            right[j] = value

    def _lay_out(self) -> None:
        """Find the elimination tree, and make room for each column."""
        for i in range(self.size):
            self._parent[i], self._stop[i] = NONE, 0
            for k in range(self._reach(i), self.size):
                self._stop[self._reached[k]] += 1
        self.filled = 0
        for j in range(self.size):
            count = self._stop[j]
            self._start[j] = self._stop[j] = self.filled
            self.filled += count
            self.work += count * (count + 24) // 4
        if self.filled > self._room:
            self._room = 2 * self.filled
            self._factor_memory = Memory()
            self._factor_row = self._factor_memory.ints(self._room, 0)
            self._factor = self._factor_memory.floats(self._room)

    def _reach(self, i: int) -> int:
        """Put the columns of the factor's row at the end of ``_reached``, each before its parent.
        Returns where they start.
        """
        start, entry = self.size, self._first[i]
        self._seen[i] = i
        while entry != NONE:
            j = self._column[entry]
            length: int = 0
            while self._seen[j] != i:
                self._seen[j], self._path[length] = i, j
                length += 1
                if self._parent[j] == NONE:
                    self._parent[j] = i
                j = self._parent[j]
            start -= length
            for k in range(length):
                self._reached[start + k] = self._path[k]
            entry = self._next[entry]
        return start

    def _factor_in(self, i: int) -> None:
        total, rows, factor = self._sum, self._factor_row, self._factor
        entry = self._first[i]
        while entry != NONE:
            total[self._column[entry]] += self._value[entry]
            entry = self._next[entry]
        diagonal = pivot = total[i]
        total[i] = 0.0
        for place in range(self._reach(i), self.size):
            j = self._reached[place]
            value, stop = total[j], self._stop[j]
            total[j] = 0.0
            for k in range(self._start[j], stop):
                total[rows[k]] -= factor[k] * value
            rows[stop], factor[stop] = i, value / self._pivot[j]
            pivot -= factor[stop] * value
            self._stop[j] = stop + 1
        least: float = _LEAST_PIVOT * diagonal
        self._pivot[i] = max(abs(pivot), least) if diagonal > 0 else 1.0
