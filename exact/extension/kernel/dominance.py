"""The dominance drawing of an embedded st-graph, for queries in constant time (Lemma 5)."""

from collections.abc import Sequence

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import counting, ends_of, indices, sort_by


class Dominance:
    """Any two items, each an edge or ``~v``, are one above the other or side by side.

    ``order`` has all the edges, and those out of each vertex come from left to right.
    """

    memory: Memory
    n: int
    m: int
    ends: Ints
    fans: Ints  # the edges by their tails
    start: Ints
    # The places in the topological orders that prefer the left and the right. The edge ``e`` is at
    # ``e``, and the vertex ``v`` at ``m + v``.
    x: Ints
    y: Ints

    def __init__(self, n: int, edges: Sequence[tuple[int, int]], order: Sequence[int]) -> None:
        self.memory = memory = Memory()
        self.n, self.m = n, len(edges)
        m = self.m
        scratch = Memory()
        given, tail = indices(scratch, order, m, 0), scratch.ints(m, 0)
        met: int = 0
        for i in range(len(order)):
            met += 1 - tail[given[i]]
            tail[given[i]] = 1
        if not len(order) == met == m:
            raise ValueError("the order must have each edge once")
        self.ends, self.fans = ends_of(memory, n, edges, 0), memory.ints(m, 0)
        for e in range(m):
            tail[e] = self.ends[2 * e]
        self.start = sort_by(memory, given, m, tail, n, self.fans)
        self.x, self.y = self._traverse(True), self._traverse(False)

    def _traverse(self, left: bool) -> Ints:
        memory, n, m, start = self.memory, self.n, self.m, self.start
        scratch = Memory()
        waiting, place, stack = scratch.ints(n, 0), memory.ints(m + n, 0), scratch.ints(m + n, 0)
        for e in range(m):
            waiting[self.ends[2 * e + 1]] += 1
        used: int = 0
        for v in range(n):
            if not waiting[v]:
                stack[used] = m + v
                used += 1
        done: int = 0
        while used:
            used -= 1
            item = stack[used]
            place[item] = done
            done += 1
            if item >= m:
                first, stop = start[item - m], start[item - m + 1]
                for i in range(first, stop):
                    stack[used] = self.fans[first + stop - 1 - i if left else i]
                    used += 1
            else:
                head = self.ends[2 * item + 1]
                waiting[head] -= 1
                if not waiting[head]:
                    stack[used] = m + head
                    used += 1
        return place

    def index(self, item: int) -> int:
        if not -self.n <= item < self.m:
            raise IndexError(item)
        return item if item >= 0 else self.m + ~item

    def is_left(self, a: int, b: int) -> bool:
        a, b = self.index(a), self.index(b)
        return self.x[a] < self.x[b] and self.y[a] > self.y[b]

    def is_below(self, a: int, b: int) -> bool:
        """Whether a directed path leads from ``a`` to ``b``."""
        a, b = self.index(a), self.index(b)
        return self.x[a] < self.x[b] and self.y[a] < self.y[b]

    def left_to_right(self) -> list[int]:
        """The edges, each before all those to its right."""
        memory, m = self.memory, self.m
        order = memory.ints(m, 0)
        sort_by(memory, counting(memory, m), m, self.x, m + self.n, order)
        return [order[i] for i in range(m)]
