"""The orders that a problem gives by neighbours, in darts. All take linear time."""

from collections.abc import Mapping, Sequence

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE, DartGraph, listed, never


class Neighbourhoods:
    graph: DartGraph
    far: Ints  # the other end of each of the graph's darts, in their order
    # For each neighbour of the vertex that was read last, that vertex and the dart from it.
    reached: Ints
    widest: int  # the largest degree
    ring: Ints  # the darts of its order

    def __init__(self, n: int, edges: Sequence[tuple[int, int]]) -> None:
        self.graph = graph = DartGraph(n, edges, never)
        self.reached, self.far = graph.memory.ints(2 * n, NONE), graph.memory.ints(2 * graph.m, 0)
        for i in range(2 * graph.m):
            self.far[i] = graph.origin[graph.darts[i] ^ 1]
        self.widest = 1
        for v in range(n):
            self.widest = max(self.widest, graph.start[v + 1] - graph.start[v])
        self.ring = graph.memory.ints(self.widest, 0)

    def _read(self, v: int, order: Sequence[int], parity: int) -> int:
        """Fill ``ring`` and return its size. Darts of this parity are left out."""
        graph, reached = self.graph, self.reached
        size: int = len(order)
        if not (0 <= v < graph.n and size <= self.widest):
            raise IndexError(v)
        for i in range(graph.start[v], graph.start[v + 1]):
            if graph.darts[i] & 1 != parity:
                reached[2 * self.far[i]], reached[2 * self.far[i] + 1] = v, graph.darts[i]
        for i in range(size):
            w: int = order[i]
            if not 0 <= w < graph.n or reached[2 * w] != v:
                raise KeyError(w)
            self.ring[i] = reached[2 * w + 1]
        return size

    def dart(self, v: int, w: int) -> int:
        self._read(v, (w,), NONE)
        return self.ring[0]

    def rotation(self, orders: Mapping[int, Sequence[int]]) -> tuple[list[int], list[int]]:
        """Each dart's origin and the dart after it: as ordered where that is full."""
        graph, ring = self.graph, self.ring
        scratch = Memory()
        start, darts, following = graph.start, graph.darts, scratch.ints(2 * graph.m, 0)
        for v in range(graph.n):
            for i in range(start[v], start[v + 1]):
                following[darts[i]] = darts[i + 1 if i + 1 < start[v + 1] else start[v]]
        w: int
        for w, order in orders.items():
            size = self._read(w, order, NONE)
            if size == start[w + 1] - start[w]:
                for i in range(size):
                    following[ring[i]] = ring[i + 1 if i + 1 < size else 0]
        return listed(graph.origin, 0, 2 * graph.m), listed(following, 0, 2 * graph.m)

    def alternating(self, orders: Mapping[int, Sequence[int]], directed: Sequence[bool]) -> int:
        """The first vertex round which incoming and outgoing edges alternate, or -1."""
        v: int
        for v, order in orders.items():
            way = NONE
            changes: int = 0
            for i in range(self._read(v, order, NONE)):
                if self.ring[i] & 1 != way and directed[self.ring[i] >> 1]:
                    way = self.ring[i] & 1
                    changes += 1
            if changes > 3:  # the first is no change, and the last run may continue the first
                return v
        return NONE

    def fans(
        self, orders: Mapping[int, Sequence[int]], parity: int, unlisted: list[int]
    ) -> list[Sequence[int]]:
        """The edges out of each vertex (0) or into it (1): as ordered where that is full.

        The other vertices with two edges or more are added to ``unlisted``.
        """
        graph, ring = self.graph, self.ring
        fans: list[Sequence[int]] = []
        for v in range(graph.n):
            size: int = 0
            for i in range(graph.start[v], graph.start[v + 1]):
                if graph.darts[i] & 1 == parity:
                    ring[size] = graph.darts[i]
                    size += 1
            if size > 1:
                order = orders.get(v, ())
                if len(order) == size:
                    self._read(v, order, 1 - parity)
                else:
                    unlisted.append(v)
            fans.append([ring[i] >> 1 for i in range(size)])
        return fans

    def opposed_edge(self) -> int:
        """The first edge that is a loop or the reverse of another, or -1."""
        graph = self.graph
        scratch = Memory()
        enters, found = scratch.ints(graph.n, NONE), NONE
        for v in range(graph.n):
            for i in range(graph.start[v], graph.start[v + 1]):
                if graph.darts[i] & 1:
                    enters[self.far[i]] = v
            for i in range(graph.start[v], graph.start[v + 1]):
                dart = graph.darts[i]
                if not dart & 1 and enters[self.far[i]] == v:
                    found = dart >> 1 if found == NONE else min(found, dart >> 1)
        return found
