"""The depth-first tree on which Hopcroft and Tarjan's path search runs."""

from ...runtime.native import Ints
from ...runtime.native_arrays import NONE, STRIDE, DartGraph, counting, sort_by


class PalmTree:
    """Vertices are renumbered so that a first child has the highest numbers.

    An edge with ``head > tail`` is a tree arc, and any other a frond. The arrays of edges have room
    for as many virtual edges as there are real ones.
    """

    graph: DartGraph
    tail: Ints
    head: Ints
    vertex: Ints  # the graph's name for each number
    size: Ints  # of each subtree
    low: Ints  # the lowest vertex that each subtree reaches
    second: Ints  # and the second lowest
    out: Ints  # the edges by their tails, in the order in which to follow them
    out_start: Ints
    starts_path: Ints
    arriving: Ints  # the frond into each vertex that is visited first
    next_arriving: Ints

    def __init__(self, graph: DartGraph) -> None:
        self.graph = graph
        memory, n, m = graph.memory, graph.n, graph.m
        self.tail, self.head = memory.ints(2 * m, NONE), memory.ints(2 * m, NONE)
        self.vertex, self.size = memory.ints(n, 0), memory.ints(n, 1)
        self.low, self.second = counting(memory, n), counting(memory, n)
        self.out, self.starts_path = memory.ints(m, 0), memory.ints(m, 0)
        self.arriving, self.next_arriving = memory.ints(n, NONE), memory.ints(2 * m, NONE)
        self._search()
        key, by_key = memory.ints(m, 0), memory.ints(m, 0)
        for e in range(m):
            v, w = self.tail[e], self.head[e]
            key[e] = 3 * w + 1 if w < v else 3 * self.low[w] + (2 if self.second[w] >= v else 0)
        sort_by(memory, counting(memory, m), m, key, 3 * n, by_key)
        self.out_start = sort_by(memory, by_key, m, self.tail, n, self.out)
        graph.check()
        self._renumber(self._walk())
        self.out_start = sort_by(memory, by_key, m, self.tail, n, self.out)

    def _search(self) -> None:
        """Number in preorder; find subtree sizes and the two lowest vertices that each reaches."""
        graph = self.graph
        cursor, number = graph.cursors(), graph.memory.ints(graph.n, NONE)
        parent, last_from = graph.memory.ints(graph.n, 0), graph.memory.ints(graph.n, NONE)
        for v in range(graph.n):
            last_from[v] = v
            for i in range(graph.start[v], graph.start[v + 1]):
                w = graph.origin[graph.darts[i] ^ 1]
                if last_from[w] == v:
                    raise ValueError("an SPQR-tree needs a simple graph")
                last_from[w] = v
        count: int = 1
        steps: int = 0
        v = number[0] = 0
        while True:
            steps += 1
            if not steps & STRIDE:
                graph.check()
            own = self.vertex[v]
            if cursor[own] < graph.start[own + 1]:
                dart = graph.darts[cursor[own]]
                cursor[own] += 1
                if self.tail[dart >> 1] != NONE:
                    continue
                other = graph.origin[dart ^ 1]
                self.tail[dart >> 1] = v
                if number[other] == NONE:
                    self.vertex[count], parent[count] = other, v
                    v = self.head[dart >> 1] = number[other] = count
                    count += 1
                else:
                    self.head[dart >> 1] = number[other]
                    self._reach(v, number[other])
            elif v > 1 and self.low[v] < parent[v]:
                w, v = v, parent[v]
                self.size[v] += self.size[w]
                self._reach(v, self.low[w])
                self._reach(v, self.second[w])
            elif v == 1 and count == graph.n:
                self.size[0] = count
                return
            else:
                raise ValueError("an SPQR-tree needs a biconnected graph")

    def _reach(self, v: int, target: int) -> None:
        if target < self.low[v]:
            self.second[v] = self.low[v]
            self.low[v] = target
        elif self.low[v] < target < self.second[v]:
            self.second[v] = target

    def _walk(self) -> Ints:
        """Follow the sorted edges, marking where paths start. Returns the new numbers."""
        memory, n = self.graph.memory, self.graph.n
        new, last_arriving = memory.ints(n, 0), memory.ints(n, NONE)
        free = memory.ints(n, n)  # one past the highest number still to be given below each vertex
        stack = memory.ints(self.graph.m, 0)
        stack[0] = self.out[0]
        used: int = 1
        fresh: int = 1
        while used:
            used -= 1
            e = stack[used]
            v, w = self.tail[e], self.head[e]
            self.starts_path[e] = fresh
            fresh = 1 if w < v else 0
            if fresh:
                if last_arriving[w] == NONE:
                    self.arriving[new[w]] = e
                else:
                    self.next_arriving[last_arriving[w]] = e
                last_arriving[w] = e
            else:
                free[w] = free[v]
                free[v] -= self.size[w]
                new[w] = free[v]
                for i in range(self.out_start[w + 1] - 1, self.out_start[w] - 1, -1):
                    stack[used] = self.out[i]
                    used += 1
        return new

    def _renumber(self, new: Ints) -> None:
        memory, n = self.graph.memory, self.graph.n
        for e in range(self.graph.m):
            self.tail[e], self.head[e] = new[self.tail[e]], new[self.head[e]]
        low, second = memory.ints(n, 0), memory.ints(n, 0)
        vertex, size = memory.ints(n, 0), memory.ints(n, 0)
        for v in range(n):
            low[new[v]], second[new[v]] = new[self.low[v]], new[self.second[v]]
            vertex[new[v]], size[new[v]] = self.vertex[v], self.size[v]
        self.low, self.second, self.vertex, self.size = low, second, vertex, size
