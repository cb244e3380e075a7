"""Graphs in flat arrays, compiled into each kernel that imports this module.

Numbers from outside are checked here, since C would not check them.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Final

from .native import Ints, Memory

NONE: Final[int] = -1
STRIDE: Final[int] = 4095  # a long loop calls `check` when its count has none of these bits


def never() -> None:
    """The ``check`` of a single pass, which is over too soon to need one."""


def listed(numbers: Ints, start: int, stop: int) -> list[int]:
    return [numbers[i] for i in range(start, stop)]


def indices(memory: Memory, values: Sequence[int], bound: int, spare: int) -> Ints:
    """The values, which must lie from 0 to ``bound - 1``, with room for so many more."""
    count: int = len(values)
    numbers = memory.ints(count + spare, 0)
    for i in range(count):
        value: int = values[i]
        if not 0 <= value < bound:
            raise IndexError(value)
        numbers[i] = value
    return numbers


def marks(memory: Memory, members: Iterable[int], bound: int, spare: int) -> Ints:
    """For each number below the bound, and so many more, 1 if it is a member and else 0."""
    marked = memory.ints(bound + spare, 0)
    member: int
    for member in members:
        if not 0 <= member < bound:
            raise IndexError(member)
        marked[member] = 1
    return marked


def ends_of(memory: Memory, n: int, edges: Sequence[tuple[int, int]], spare: int) -> Ints:
    """The vertex that each dart leaves, with room for so many more edges."""
    m: int = len(edges)
    ends = memory.ints(2 * (m + spare), 0)
    u: int
    v: int
    for e in range(m):
        u, v = edges[e]
        if not (0 <= u < n and 0 <= v < n):
            raise IndexError(edges[e])
        ends[2 * e] = u
        ends[2 * e + 1] = v
    return ends


def counting(memory: Memory, count: int) -> Ints:
    numbers = memory.ints(count, 0)
    for i in range(count):
        numbers[i] = i
    return numbers


def sort_by(memory: Memory, items: Ints, count: int, key: Ints, bound: int, target: Ints) -> Ints:
    """A stable counting sort into ``target``. Returns where each key starts, and the last ends."""
    start = memory.ints(bound + 2, 0)
    for i in range(count):
        start[key[items[i]] + 2] += 1
    for k in range(2, bound + 1):
        start[k] += start[k - 1]
    for i in range(count):
        item = items[i]
        k = key[item] + 1
        target[start[k]] = item
        start[k] += 1
    return start


def root_of(parent: Ints, v: int) -> int:
    """In a union-find, where a root is its own parent. It halves the path that it walks."""
    while parent[v] != v:
        parent[v] = parent[parent[v]]
        v = parent[v]
    return v


class DartGraph:
    """The darts at ``v`` are ``darts[start[v]]`` to ``darts[start[v + 1] - 1]``, by number."""

    n: int
    m: int
    check: Callable[[], None]
    memory: Memory
    origin: Ints
    start: Ints
    darts: Ints

    def __init__(self, n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]) -> None:
        self.n, self.m, self.check = n, len(edges), check
        self.memory = memory = Memory()
        self.origin = ends_of(memory, n, edges, 0)
        self.darts = memory.ints(2 * self.m, 0)
        every = counting(memory, 2 * self.m)
        self.start = sort_by(memory, every, 2 * self.m, self.origin, n, self.darts)

    def cursors(self) -> Ints:
        """For each vertex, the place of its first dart."""
        cursor = self.memory.ints(self.n, 0)
        for v in range(self.n):
            cursor[v] = self.start[v]
        return cursor
