"""The heights of the current drawing, which move no further than they must. Near-linear a move."""

from collections.abc import Callable
from typing import Final

from uplanar.runtime.native import Ints
from uplanar.runtime.native_arrays import NONE, DartGraph, counting, indices, listed, sort_by

from .guess import guess_heights
from .precedence import Precedences
from .storage import GrowingInts, sort_by_key

_STEP: Final[int] = 2  # the least rise in y along an arc; the mean of two such rises is one too


class TierHeights:
    """The first ``levels`` *tiers* are the fixed heights, from the bottom. Each other tier is one
    free vertex. A sweep meets the vertices of a tier by their numbers.
    """

    graph: DartGraph
    count: int
    levels: int
    tier: Ints
    low: Ints  # by tier, the highest level that it is known to be on or above
    high: Ints
    rising: Ints  # the vertices from the bottom
    place: Ints  # of each vertex in `rising`
    height: Ints  # the place of the first vertex in its tier
    arcs: Precedences
    _members: Ints
    _first_member: Ints
    _spacing: int  # of the levels in y, which leaves room for all free vertices between two
    _y: Ints
    _order: Ints  # the tiers by y
    _raised: Ints
    _lowered: Ints
    _given: GrowingInts  # the arcs that always hold, two tiers each

    def __init__(
        self,
        edges: list[tuple[int, int]],
        directed: list[bool],
        tier: list[int],
        levels: int,
        check: Callable[[], None],
    ) -> None:
        """The directed edges and the levels must have no cycle together."""
        n: int = len(tier)
        count: int = max(tier) + 1
        if not 0 <= levels <= count == len(set(tier)) or len(directed) != len(edges):
            raise IndexError(levels)
        self.graph = DartGraph(n, edges, check)
        memory = self.graph.memory
        self.count, self.levels, self._spacing = count, levels, 4 * _STEP * (n + 1)
        self.tier = indices(memory, tier, count, 0)
        self.rising, self.place = memory.ints(n, 0), memory.ints(n, 0)
        self.height, self._members = memory.ints(n, 0), memory.ints(n, 0)
        every = counting(memory, n)
        self._first_member = sort_by(memory, every, n, self.tier, count, self._members)
        self.low, self.high = memory.ints(count, NONE), memory.ints(count, levels)
        self._y, self._order = memory.ints(count, 0), counting(memory, count)
        self._raised, self._lowered = memory.ints(count, 0), memory.ints(count, 0)
        self._given, self.arcs = GrowingInts(), Precedences(count)
        self._start(indices(memory, directed, 2, 0))

    def _start(self, directed: Ints) -> None:
        graph, levels = self.graph, self.levels
        for a in range(1, levels):
            self._given.push(a - 1)
            self._given.push(a)
        for e in range(graph.m):
            a, b = self.tier[graph.origin[2 * e]], self.tier[graph.origin[2 * e + 1]]
            if directed[e] and a != b and max(a, b) >= levels:
                self._given.push(a)
                self._given.push(b)
        self.reset_arcs()
        if not self.sort():
            raise ValueError("the edges cannot all rise")
        for a in range(levels):
            self.low[a] = self.high[a] = a
        self._push_up(self.low, 0)
        self._push_down(self.high, 0)
        y, free = graph.memory.ints(graph.n, 0), graph.memory.ints(graph.n, 0)
        for v in range(graph.n):
            a = self.tier[v]
            low = self.low[a] if self.low[a] != NONE else self.high[a]
            high = self.high[a] if self.high[a] < levels else low
            y[v], free[v] = (low + high) * self._spacing // 2, int(a >= levels)
        guess_heights(graph, directed, free, y, self._spacing // 4)
        for v in range(graph.n):
            self._y[self.tier[v]] = y[v]
        self.move()

    def vertex(self, tier: int) -> int:
        return self._members[self._first_member[tier]]

    def heights(self) -> list[int]:
        return listed(self.height, 0, self.graph.n)

    def reset_arcs(self) -> None:
        """Leave only those of the levels and the directed edges."""
        self.arcs.clear(self._order, self.count)
        for i in range(0, self._given.size, 2):
            self.arcs.arc(self._given.at[i], self._given.at[i + 1])

    def sort(self) -> bool:
        """Whether the ``arcs`` have no cycle."""
        return self.arcs.sort(self._order, self.count)

    def move(self) -> None:
        """After ``sort``, make the arcs rise. Of two free vertices, each goes half of the way."""
        raised, lowered, y = self._raised, self._lowered, self._y
        far = self._spacing * (self.levels + self.count)
        for a in range(self.count):
            raised[a] = a * self._spacing if a < self.levels else far
            lowered[a] = a * self._spacing if a < self.levels else -far
        self._push_down(raised, _STEP)
        self._push_up(lowered, _STEP)
        for a in range(self.count):
            raised[a], lowered[a] = min(y[a], raised[a]), max(y[a], lowered[a])
        self._push_up(raised, _STEP)
        self._push_down(lowered, _STEP)
        for a in range(self.count):
            y[a] = (raised[a] + lowered[a]) >> 1
        sort_by_key(self._order, self.count, y)
        place: int = 0
        for i in range(self.count):
            height, a = place, self._order[i]
            for j in range(self._first_member[a], self._first_member[a + 1]):
                v = self._members[j]
                self.rising[place], self.place[v], self.height[v] = v, place, height
                place += 1

    def _push_up(self, y: Ints, step: int) -> None:
        arcs = self.arcs.arcs.at
        for i in range(self.count):
            b = self.arcs.order[i]
            arc = self.arcs.first[b]
            while arc != NONE:
                y[b] = max(y[b], y[arcs[arc]] + step)
                arc = arcs[arc + 1]

    def _push_down(self, y: Ints, step: int) -> None:
        arcs = self.arcs.arcs.at
        for i in range(self.count - 1, -1, -1):
            b = self.arcs.order[i]
            arc = self.arcs.first[b]
            while arc != NONE:
                y[arcs[arc]] = min(y[arcs[arc]], y[b] - step)
                arc = arcs[arc + 1]
