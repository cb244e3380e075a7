"""From an instance's names to numbers.

Each number in an edge or an order is boxed anew. Sharing one object for each vertex would scatter
the reads of every later pass over memory.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE, STRIDE


class EdgeTable:
    """The distinct edges of one graph, in a hash table with a chain in each bucket.

    They are appended to ``merged``, which may already hold those of other graphs.
    """

    memory: Memory
    index: dict[Hashable, int]
    merged: list[tuple[int, int]]
    before: int  # how many edges those other graphs have
    room: int
    count: int
    mask: int
    bucket: Ints
    chain: Ints
    ends: Ints

    def __init__(
        self, index: dict[Hashable, int], merged: list[tuple[int, int]], room: int
    ) -> None:
        self.memory = memory = Memory()
        self.index, self.merged, self.before = index, merged, len(merged)
        self.room, self.count, self.mask = room, 0, 15
        while self.mask < room:
            self.mask = 2 * self.mask + 1
        self.bucket, self.chain = memory.ints(self.mask + 1, NONE), memory.ints(room, 0)
        self.ends = memory.ints(2 * room, 0)

    def _slot(self, u: int, v: int) -> int:
        return ((u + v) * 40_503 + (u ^ v) * 9_973 + (u * v >> 3)) & self.mask

    def _find(self, u: int, v: int) -> int:
        e = self.bucket[self._slot(u, v)]
        while e != NONE and (self.ends[2 * e] != u or self.ends[2 * e + 1] != v):
            e = self.chain[e]
        return e

    def merge(
        self, edges: Sequence[tuple[Hashable, Hashable]], directed: bool, check: Callable[[], None]
    ) -> list[int]:
        """The place of each edge in ``merged``, which gains those that are new.

        An undirected edge is not new if one between its ends is known, whichever way that points.
        """
        m: int = len(edges)
        if self.count + m > self.room:
            raise ValueError("more edges than there is room for")
        index, ends, first = self.index, self.ends, self.count
        for i in range(m):
            if not (i + 1) & STRIDE:
                check()
            a, b = edges[i]
            ends[2 * (first + i)] = index[a]
            ends[2 * (first + i) + 1] = index[b]
        place = self.memory.ints(m, 0)
        for i in range(m):
            u, v = ends[2 * (first + i)], ends[2 * (first + i) + 1]
            e = NONE if directed else self._find(v, u)
            if e == NONE:
                e = self._find(u, v)
            if e == NONE:
                e, slot = self.count, self._slot(u, v)
                ends[2 * e], ends[2 * e + 1], self.chain[e] = u, v, self.bucket[slot]
                self.bucket[slot] = e
                self.count += 1
            place[i] = e
        for e in range(first, self.count):
            self.merged.append((ends[2 * e], ends[2 * e + 1]))
        return [self.before + place[i] for i in range(m)]

    def polylines(
        self, bends: Mapping[Any, Any], positions: Mapping[Any, Any], check: Callable[[], None]
    ) -> dict[int, list[Any]]:
        """The points of each drawn edge, with both its ends and the lower first."""
        lines: dict[int, list[Any]] = {}
        for (a, b), between in bends.items():
            if not (len(lines) + 1) & STRIDE:
                check()
            u: int = self.index[a]
            v: int = self.index[b]
            e = self._find(u, v)
            if e == NONE:
                e = self._find(v, u)
            if e == NONE:
                raise KeyError((a, b))
            line = [positions[a], *between, positions[b]]
            if line[0][1] > line[-1][1]:
                line.reverse()
            lines[self.before + e] = line
        return lines


def number_positions(
    positions: Mapping[Any, Any], index: dict[Hashable, int]
) -> tuple[dict[int, Any], dict[int, Any]]:
    """The x of each pin, and the y of each vertex that has one."""
    xs, ys = {}, {}
    for name, (x, y) in positions.items():
        v = index[name]
        ys[v] = y
        if x is not None:
            xs[v] = x
    return xs, ys


def number_orders(
    orders: Mapping[Any, Any], index: dict[Hashable, int], least: int, check: Callable[[], None]
) -> dict[int, list[int]]:
    """Those with at least so many neighbours. A shorter one says nothing."""
    numbered: dict[int, list[int]] = {}
    seen: int
    w: int
    for seen, (name, order) in enumerate(orders.items(), 1):
        if not seen & STRIDE:
            check()
        if len(order) >= least:
            own = list(order)  # touches all the names at once, so that their cache misses overlap
            for i in range(len(own)):
                w = index[own[i]]
                own[i] = w
            numbered[index[name]] = own
    return numbered
