"""A graph on fixed levels, with a place on each level for each edge that passes it."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from operator import and_, le

from ..model.problem import Problem
from ..model.rational import Number, Point
from ..model.witness import ranks
from .traversal import groups

# For each level from the bottom, its *items* from left to right: the edges that pass it, and its
# vertices as ``~v``.
LevelOrders = list[list[int]]

UNLISTED = -1


@dataclass
class OrderedLevels:
    """A drawing up to deformation, in which edges cross only where two of these orders differ."""

    orders: LevelOrders
    leaving: list[list[int]]  # the edges that rise from each vertex, left to right
    entering: list[list[int]]
    direction = None  # as for a ``Wiring``; levels are always horizontal

    def edges_beside(self, level: int, above: bool) -> list[int]:
        """From left to right, just above the level or just below it."""
        fans = self.leaving if above else self.entering
        return [e for item in self.orders[level] for e in (fans[~item] if item < 0 else [item])]


@dataclass
class LevelGraph:
    """Outer faces are left out, and so are rotations with all their edges on one side."""

    level: list[int]  # of each vertex
    vertices: list[list[int]]  # on each level
    ends: list[tuple[int, int]]  # the lower first
    weights: list[int]
    pinned: LevelOrders  # the items whose order is given
    # The rank of each edge in the list of its lower end and in that of its upper, or ``UNLISTED``.
    ranks: tuple[list[int], list[int]]

    @classmethod
    def of(cls, problem: Problem, copies: Sequence[int]) -> LevelGraph:
        """Each vertex must have a height, and no edge may be horizontal."""
        heights = sorted(set(problem.y.values()))
        number = {y: i for i, y in enumerate(heights)}
        level = [number[problem.y[v]] for v in range(problem.n)]
        ends = problem.rising(level)
        fixed: list[list[tuple[Number, int]]] = [[] for _ in heights]
        for v, x in problem.x.items():
            fixed[level[v]].append((x, ~v))
        for e, line in problem.drawn.items():
            for i in range(level[ends[e][0]] + 1, level[ends[e][1]]):
                fixed[i].append((x_at(line, heights[i]), e))
        pinned = [[item for _, item in sorted(row)] for row in fixed]
        return cls(level, groups(level), ends, list(copies), pinned, _list_ranks(problem, ends))

    @cached_property
    def fans(self) -> tuple[list[list[int]], list[list[int]]]:
        """The edges that rise from each vertex, and those that end in it."""
        fans: tuple[list[list[int]], list[list[int]]] = (
            [[] for _ in self.level],
            [[] for _ in self.level],
        )
        for e, (u, v) in enumerate(self.ends):
            fans[0][u].append(e)
            fans[1][v].append(e)
        return fans

    def passed(self, e: int) -> range:
        return range(self.level[self.ends[e][0]] + 1, self.level[self.ends[e][1]])

    def size(self) -> int:
        """The number of items on all levels."""
        return sum(self._widths)

    def item(self, e: int, level: int) -> int:
        """What the edge is at on a level that it reaches."""
        u, v = self.ends[e]
        return ~u if self.level[u] == level else ~v if self.level[v] == level else e

    def edges_at(self, item: int, side: int) -> list[int]:
        """Those that go up from it for side 0, and down for side 1."""
        return [item] if item >= 0 else self.fans[side][~item]

    def items(self) -> LevelOrders:
        """In some order that keeps the pins."""
        rows = [[~v for v in row] for row in self.vertices]
        for e in range(len(self.ends)):
            for i in self.passed(e):
                rows[i].append(e)
        return [self.keeping_pins(i, row) for i, row in enumerate(rows)]

    def is_free(self, level: int) -> bool:
        """Whether its items have more than one order."""
        return self._widths[level] > max(1, len(self.pinned[level]))

    def has_separate_levels(self) -> bool:
        """Whether each free level lies between fixed ones, and no edge passes a fixed one."""
        free = list(map(self.is_free, range(len(self.vertices))))
        passed = (width > len(row) for width, row in zip(self._widths, self.vertices))
        return not any(map(and_, free, free[1:])) and all(map(le, passed, free))

    def part(self, edges: Sequence[int]) -> LevelGraph:
        """These edges with their ends, and the levels that hold one, all numbered anew."""
        kept = sorted({v for e in edges for v in self.ends[e]})
        levels = sorted({self.level[v] for v in kept})
        level = ranks([self.level[v] for v in kept])
        new = {e: i for i, e in enumerate(edges)} | {~v: ~i for i, v in enumerate(kept)}
        return LevelGraph(
            level,
            groups(level),
            [(~new[~self.ends[e][0]], ~new[~self.ends[e][1]]) for e in edges],
            [self.weights[e] for e in edges],
            [[new[item] for item in self.pinned[i] if item in new] for i in levels],
            ([self.ranks[0][e] for e in edges], [self.ranks[1][e] for e in edges]),
        )

    @cached_property
    def _widths(self) -> list[int]:
        change = [0] * (len(self.vertices) + 1)
        for u, v in self.ends:
            change[self.level[u] + 1] += 1
            change[self.level[v]] -= 1
        return [len(row) + passing for row, passing in zip(self.vertices, accumulate(change))]

    def keeping_pins(self, level: int, row: Sequence[int]) -> list[int]:
        """The row, with its pinned items put in order among their own places."""
        pins, upcoming = set(self.pinned[level]), iter(self.pinned[level])
        return [next(upcoming) if item in pins else item for item in row]


def x_at(line: Sequence[Point], y: Number) -> Number:
    """Where a rising line passes a height between its ends."""
    above = bisect_left(line, y, key=lambda point: point[1])
    (x0, y0), (x1, y1) = line[above - 1], line[above]
    return x0 + (x1 - x0) * Fraction(y - y0, y1 - y0)


def _list_ranks(problem: Problem, ends: Sequence[tuple[int, int]]) -> tuple[list[int], list[int]]:
    """Of a list and a rotation at one vertex, each side takes the one that says more."""
    table = [UNLISTED] * len(ends), [UNLISTED] * len(ends)
    for v in {*problem.outgoing, *problem.incoming, *problem.rotation}:
        chains = [
            problem.edges_to(v, lists.get(v, ())) for lists in (problem.outgoing, problem.incoming)
        ]
        ring = problem.edges_to(v, problem.rotation.get(v, ()))
        for i, (e, f) in enumerate(pairwise(ring[-1:] + ring)):
            if ends[e][1] == v == ends[f][0]:
                turned = ring[i:] + ring[:i]
                up = [g for g in turned if ends[g][0] == v]
                down = [g for g in reversed(turned) if ends[g][1] == v]
                chains = [max(chains[0], up, key=len), max(chains[1], down, key=len)]
                break
        for side, chain in enumerate(chains):
            for rank, e in enumerate(chain):
                table[side][e] = rank
    return table
