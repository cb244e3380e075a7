"""The variables "e is left of f", and the clauses on them, each made when it is first needed."""

from typing import Final

from uplanar.runtime.native import Ints
from uplanar.runtime.native_arrays import NONE, DartGraph, marks

from .heights import HeightVariables
from .solver import RepairingSolver
from .storage import GrowingInts, PairMap
from .tiers import TierHeights
from .trail import IMPOSSIBLE, RestoringTrail

# Pairs of edges that one explanation may visit. Fewer cost rounds, and more cost variables.
_REACH: Final[int] = 20


class SideVariables:
    """Pins of one tier are numbered from left to right."""

    graph: DartGraph
    solver: RepairingSolver
    tiers: TierHeights
    _heights: HeightVariables
    first: Ints  # by edge, one of its entries
    entries: GrowingInts  # each is another edge, the literal "it is right of this", and the next
    _pinned: Ints
    _literals: PairMap
    _passings: PairMap  # the vertices and darts that have their clauses
    _queue: GrowingInts  # pairs of edges
    _anchored: bool  # whether the clauses round a fault have reached a settled variable
    _trail: RestoringTrail

    def __init__(self, heights: HeightVariables, pins: list[int]) -> None:
        self._heights, self.tiers, self.graph = heights, heights.tiers, heights.tiers.graph
        self.solver, self._trail = heights.solver, heights.solver.trail
        memory = self.graph.memory
        self.first = memory.ints(self.graph.m, NONE)
        self._pinned = marks(memory, pins, self.graph.n, 0)
        self.entries, self._queue = GrowingInts(), GrowingInts()
        self._literals, self._passings = PairMap(), PairMap()
        self._anchored = False

    def numbers(self) -> int:
        return self.entries.room + 2 * (self._literals.room + self._passings.room)

    def left(self, e: int, f: int, holds: bool) -> int:
        """The literal "e is left of f". If it is new, then ``holds`` is its first value."""
        if not (0 <= e < self.graph.m and 0 <= f < self.graph.m):
            raise IndexError(e, f)
        if e > f:
            return self.left(f, e, not holds) ^ 1
        literal = self._literals.get(e, f)
        if literal == NONE:
            literal = self.solver.variable(False) + int(not holds)
            self._literals.put(e, f, literal)
            self._enter(e, f, literal)
            self._enter(f, e, literal ^ 1)
            self._settle_by_pins(e, f, literal)
        return literal

    def _enter(self, e: int, f: int, literal: int) -> None:
        self.entries.push(f)
        self.entries.push(literal)
        self.entries.push(self.first[e])
        self.first[e] = self.entries.size - 3

    def _settle_by_pins(self, e: int, f: int, literal: int) -> None:
        """Of two pins at one height, the left one has all its edges left of all the other's."""
        tier = self.tiers.tier
        for i in range(4):
            u, v = self.graph.origin[2 * e + (i & 1)], self.graph.origin[2 * f + (i >> 1)]
            if u != v and tier[u] == tier[v] and self._pinned[u] and self._pinned[v]:
                self.solver.require_one_of(literal ^ int(u > v), IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE)

    def order_three(self, e: int, f: int, g: int) -> None:
        """Transitivity, both ways round, for three edges of which f is guessed to be the middle."""
        a, b, c = self.left(e, f, True), self.left(f, g, True), self.left(g, e, False)
        self.solver.require_one_of(a, b, c, IMPOSSIBLE)
        self.solver.require_one_of(a ^ 1, b ^ 1, c ^ 1, IMPOSSIBLE)

    def explain(self, e: int, f: int) -> None:
        """The drawing has e left of f, and that is part of a fault. Add the passings that tie this
        pair to others, nearest first, so that the solver learns what a change would take along.
        """
        queue, origin = self._queue, self.graph.origin
        if self._trail.settled(self.left(e, f, True)):
            return
        queue.size = 0
        queue.push(e)
        queue.push(f)
        self._anchored = False
        head: int = 0
        while head < min(queue.size, 2 * _REACH) and not self._anchored:
            e, f = queue.at[head], queue.at[head + 1]
            head += 2
            for end in range(2):
                self.passing(origin[2 * e + end], e, f)
                self.passing(origin[2 * f + end], f, e)

    def passing(self, v: int, e: int, f: int) -> None:
        """If f reaches the height of v, as it does now, then all the edges of v are on one side of
        f. New variables start with the side that e has.
        """
        graph, solver, trail = self.graph, self.solver, self._trail
        place, height = self.tiers.place, self.tiers.height
        dart = 2 * f + (place[graph.origin[2 * f]] > place[graph.origin[2 * f + 1]])
        low, high = graph.origin[dart], graph.origin[dart ^ 1]
        first, end = graph.start[v], graph.start[v + 1]
        trail.work += 5
        if v in (low, high) or not height[low] <= height[v] <= height[high]:
            return
        if end - first < 2 or self._passings.get(v, dart) != NONE:
            return
        self._passings.put(v, dart, 0)
        under, over = self._heights.below(v, low), self._heights.below(high, v)
        own = self.left(e, f, True)
        holds: bool = trail.holds[own] == 1
        for i in range(first, end):
            g = graph.darts[i] >> 1
            if g != e:
                other = self.left(g, f, holds)
                if trail.settled(other):
                    self._anchored = True
                solver.require_one_of(own, other ^ 1, under, over)
                solver.require_one_of(own ^ 1, other, under, over)
                if not trail.settled(other):
                    self._queue.push(g)
                    self._queue.push(f)

    def edges_of(self, variables: set[int]) -> list[int]:
        """The edges that these variables speak of."""
        entries = self.entries.at
        size = self.entries.size
        return [entries[i] for i in range(0, size, 3) if entries[i + 1] >> 1 in variables]
