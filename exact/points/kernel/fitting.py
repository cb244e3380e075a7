"""Whether some edges are level planar in the present order of the tiers.

A test takes near-linear time in its edges and in the tiers that they span. If vertices share a
tier, ``parity`` tests their order too. That is slower, and may pass edges that have no drawing.
"""

from typing import Final

from uplanar.exact.levels.sweep.merging import LevelSweep
from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, DartGraph, counting, indices, listed, never, sort_by

from .parity import SideEquations
from .tiers import HeightOrder

_STEPS_PER_TEST: Final[int] = 20  # setting one up takes as long as sweeping so many edges
_PAIRS_PER_STEP: Final[int] = 40  # and `parity` passes so many pairs of edges in the time of one
_MOST_PAIRS: Final[int] = 5_000_000  # for which it is run: some hundredths of a second, and 100 MB


class LevelTests:
    """Each edge is *kept* or left out. At first all are kept."""

    memory: Memory
    order: HeightOrder
    graph: DartGraph
    work: int
    graphs: int
    graph_of: Ints
    kept: Ints
    tier: Ints
    pin: Ints  # for each vertex, its rank from left to right, or `NONE`
    members: Ints  # the vertices by tier, those of tier t from `first[t]` on
    first: Ints
    stamp: int
    mark: Ints  # the current stamp, on the vertices of a test
    occupied: Ints  # and on their places
    rising: Ints  # those vertices from the bottom up
    number: Ints  # the index of each in that list
    level_end: Ints  # and the index at which its tier ends there
    tied: bool  # whether two of them share a tier

    def __init__(
        self,
        order: HeightOrder,
        tier: list[int],
        pin: list[int],
        edges: list[tuple[int, int]],
        graph_of: list[int],
    ) -> None:
        n: int = len(tier)
        if len(graph_of) != len(edges) or len(pin) != n:
            raise ValueError("each edge needs a graph, and each vertex a rank")
        self.memory = memory = Memory()
        self.order, self.graph, self.work, self.stamp = order, DartGraph(n, edges, never), 0, 0
        self.graphs, self.tied = max(graph_of, default=0) + 1, False
        self.graph_of = indices(memory, graph_of, self.graphs, 0)
        self.kept, self.pin = memory.ints(len(edges), 1), memory.copy_of(pin)
        self.tier = indices(memory, tier, order.count, 0)
        self.members = memory.ints(n, 0)
        self.first = sort_by(memory, counting(memory, n), n, self.tier, order.count, self.members)
        self.mark, self.occupied = memory.ints(n, 0), memory.ints(order.count, 0)
        self.rising, self.number = memory.ints(n, 0), memory.ints(n, 0)
        self.level_end = memory.ints(n, 0)

    def steps(self) -> int:
        """The edges that have been tested."""
        return self.work

    def keep(self, e: int, kept: bool) -> None:
        if not 0 <= e < self.graph.m:
            raise IndexError(e)
        self.kept[e] = 1 if kept else 0

    def window(self, graph: int, low: int, high: int) -> list[int]:
        """The kept edges with an end at a place from ``low`` to ``high``, of one graph or all."""
        order, darts, origin = self.order, self.graph.darts, self.graph.origin
        edges = []
        for place in range(max(low, 0), min(high + 1, order.count)):
            for i in range(self.first[order.at[place]], self.first[order.at[place] + 1]):
                v = self.members[i]
                for j in range(self.graph.start[v], self.graph.start[v + 1]):
                    e = darts[j] >> 1
                    if not self.kept[e] or (graph != NONE and self.graph_of[e] != graph):
                        continue
                    if origin[2 * e] == v or order.place[self.tier[origin[2 * e]]] < low:
                        edges.append(e)
        return edges

    def fit(self, edges: list[int]) -> bool:
        return self.first_misfit(edges) == NONE

    def first_misfit(self, edges: list[int]) -> int:
        """An edge at a vertex where drawing them from the bottom up fails, or ``NONE``."""
        count: int = len(edges)
        memory, origin = Memory(), self.graph.origin
        given = indices(memory, edges, self.graph.m, 0)
        n = self._number(given, count)
        tail, head, graph = memory.ints(count, 0), memory.ints(count, 0), memory.ints(count, 0)
        for i in range(count):
            tail[i] = self.number[origin[2 * given[i]]]
            head[i] = self.number[origin[2 * given[i] + 1]]
            graph[i] = self.graph_of[given[i]]
        by_graph = memory.ints(count, 0)
        start = sort_by(memory, counting(memory, count), count, graph, self.graphs, by_graph)
        self.work += count + _STEPS_PER_TEST
        misfit: int = NONE
        for g in range(self.graphs):
            if misfit == NONE and start[g] < start[g + 1]:
                misfit = _not_level_planar(n, by_graph, start[g], start[g + 1], tail, head)
        if misfit == NONE and self.tied:
            misfit = self._on_wrong_side(n, by_graph, start, tail, head)
        return NONE if misfit == NONE else given[misfit]

    def _on_wrong_side(self, n: int, by_graph: Ints, start: Ints, tail: Ints, head: Ints) -> int:
        count, width = start[self.graphs], 0
        for g in range(self.graphs):
            if start[g] < start[g + 1]:
                width = max(width, self._width(n, by_graph, start[g], start[g + 1], tail, head))
        pairs = count * width
        for v in range(n):
            pairs += self.level_end[v] - v
        if pairs > _MOST_PAIRS:
            return NONE
        pin = [self.pin[self.rising[v]] for v in range(n)]
        sides = SideEquations(listed(self.level_end, 0, n), pin, count, width)
        misfit: int = NONE
        for g in range(self.graphs):
            if misfit == NONE and start[g] < start[g + 1]:
                misfit = sides.add_graph(by_graph, start[g], start[g + 1], tail, head)
        self.work += sides.work // _PAIRS_PER_STEP
        return misfit

    def _width(self, n: int, edges: Ints, start: int, stop: int, tail: Ints, head: Ints) -> int:
        """The most of these edges that reach one level."""
        memory = Memory()
        begun, ended = memory.ints(n + 1, 0), memory.ints(n + 1, 0)
        for i in range(start, stop):
            begun[self.level_end[tail[edges[i]]]] += 1
            ended[self.level_end[head[edges[i]]]] += 1
        abreast: int = 0
        most: int = 0
        for level in range(n + 1):
            most = max(most, abreast + begun[level])
            abreast += begun[level] - ended[level]
        return most

    def _number(self, given: Ints, count: int) -> int:
        """Number the ends of the edges from the bottom up, and return how many there are."""
        order, origin = self.order, self.graph.origin
        self.stamp += 1
        low, high = order.count, NONE
        for i in range(count):
            for dart in range(2 * given[i], 2 * given[i] + 2):
                place = order.place[self.tier[origin[dart]]]
                self.mark[origin[dart]] = self.occupied[place] = self.stamp
                low, high = min(low, place), max(high, place)
        n: int = 0
        self.tied = False
        for place in range(low, high + 1):
            if self.occupied[place] == self.stamp:
                before = n
                for i in range(self.first[order.at[place]], self.first[order.at[place] + 1]):
                    if self.mark[self.members[i]] == self.stamp:
                        self.rising[n], self.number[self.members[i]] = self.members[i], n
                        n += 1
                for i in range(before, n):
                    self.level_end[i] = n
                self.tied = self.tied or n > before + 1
        return n


def _not_level_planar(n: int, edges: Ints, start: int, stop: int, tail: Ints, head: Ints) -> int:
    """The vertices of one tier are taken one after another, which only allows more."""
    tails = [tail[edges[i]] for i in range(start, stop)]
    reached = LevelSweep(n, tails, [head[edges[i]] for i in range(start, stop)]).advance(0, n)
    for i in range(start, stop):
        if head[edges[i]] == reached:
            return edges[i]
    return NONE
