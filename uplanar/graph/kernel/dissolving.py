"""Removing vertices of degree one and two, and putting them back into a witness, in linear time.

``presolve/reduce.py`` states the rules.
"""

from collections.abc import Callable, Iterable, Sequence

from ...runtime.native import Ints
from ...runtime.native_arrays import NONE, STRIDE, counting, indices, listed
from .shrinking import ShrinkingGraph


def core(n: int, pairs: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    """The edges left once each vertex with one neighbour is gone, and each with two is an edge."""
    graph = ShrinkingGraph(n, pairs)
    origin, queue = graph.origin, counting(graph.memory, 3 * n)
    done: int = 0
    count = n
    while done < count:
        v = queue[done]
        done += 1
        if 0 < graph.degree[v] <= 2:
            last = graph.last_dart(v)
            queue[count] = w = origin[last ^ 1]
            count += 1
            if graph.degree[v] == 2:
                first = graph.dart_before(last)
                queue[count] = u = origin[first ^ 1]
                count += 1
                graph.remove(first)
                if graph.between(u, w) == NONE:
                    graph.add(u, w)
            graph.remove(last)
    return [(origin[2 * e], origin[2 * e + 1]) for e in range(graph.m) if graph.present[e]]


class Dissolver:
    graph: ShrinkingGraph
    given: int  # the number of edges at the start
    directed: Ints
    gone: Ints
    # For each step: the darts of the vertex that went, the second -1 if it had only one, and the
    # edge that it returns on or beside.
    steps: int
    first: Ints
    second: Ints
    carrier: Ints

    def __init__(self, n: int, edges: Sequence[tuple[int, int]], directed: Sequence[bool]) -> None:
        self.graph = graph = ShrinkingGraph(n, edges)
        memory = graph.memory
        self.given, self.steps = graph.m, 0
        self.directed, self.gone = memory.ints(graph.m + n, 1), memory.ints(n, 0)
        for e in range(graph.m):
            self.directed[e] = 1 if directed[e] else 0
        self.first, self.second = memory.ints(n, NONE), memory.ints(n, NONE)
        self.carrier = memory.ints(n, NONE)

    def run(self, fixed: Iterable[int], check: Callable[[], None]) -> bool:
        """Remove all that can go but the fixed vertices. False if nothing can."""
        graph = self.graph
        stays, queue = graph.memory.ints(graph.n, 0), counting(graph.memory, 3 * graph.n)
        v: int
        for v in fixed:
            if not 0 <= v < graph.n:
                raise IndexError(v)
            stays[v] = 1
        done: int = 0
        count = graph.n
        while done < count:
            v = queue[done]
            done += 1
            if not done & STRIDE:
                check()
            if not stays[v] and 0 < graph.degree[v] <= 2 and self._remove(v):
                queue[count] = graph.origin[self.first[self.steps - 1] ^ 1]
                count += 1
                if self.second[self.steps - 1] != NONE:
                    queue[count] = graph.origin[self.second[self.steps - 1] ^ 1]
                    count += 1
        return self.steps > 0

    def _way(self, dart: int) -> int:
        """1 if the dart must rise, -1 if it must fall, and 0 if it may do either."""
        return self.directed[dart >> 1] * (1 - 2 * (dart & 1))

    def _remove(self, v: int) -> bool:
        graph = self.graph
        first = graph.last_dart(v)
        second = carrier = NONE
        if graph.degree[v] == 2:
            second = first
            first = graph.dart_before(second)
            u, w = graph.origin[first ^ 1], graph.origin[second ^ 1]
            arriving, leaving = self._way(first ^ 1), self._way(second)  # walking from u to w
            carrier = graph.between(u, w)
            if carrier == NONE:
                if arriving != leaving or not leaving:
                    return False
                carrier = graph.add(u, w) if leaving > 0 else graph.add(w, u)
            else:
                way = self._way(2 * carrier if graph.origin[2 * carrier] == u else 2 * carrier + 1)
                if (arriving and arriving != way) or (leaving and leaving != way):
                    return False
            graph.remove(second)
        graph.remove(first)
        self.first[self.steps], self.second[self.steps] = first, second
        self.carrier[self.steps] = carrier
        self.steps += 1
        self.gone[v] = 1
        return True

    def vertices(self) -> list[int]:
        return [v for v in range(self.graph.n) if not self.gone[v]]

    def edges(self) -> tuple[list[tuple[int, int]], list[bool], list[int]]:
        """Those left: their ends among the vertices left, which are directed, and their numbers."""
        graph = self.graph
        new = graph.memory.ints(graph.n + 1, 0)
        for v in range(graph.n):
            new[v + 1] = new[v] + 1 - self.gone[v]
        ends, directed, kept = [], [], []
        for e in range(graph.m):
            if graph.present[e]:
                ends.append((new[graph.origin[2 * e]], new[graph.origin[2 * e + 1]]))
                directed.append(self.directed[e] == 1)
                kept.append(e)
        return ends, directed, kept

    def lift(self, ranks: Sequence[int], order: Sequence[int]) -> tuple[list[int], list[int]]:
        """The heights and the order of a witness for the whole, from those for what is left."""
        graph = self.graph
        vertices, kept = self.vertices(), [e for e in range(graph.m) if graph.present[e]]
        start = [kept[item] if item >= 0 else ~vertices[~item] for item in order]
        return self._lift_heights(ranks), self._lift_order(start)

    def _lift_order(self, start: Sequence[int]) -> list[int]:
        """A witness's order for the whole, from one of what is left, in the whole's numbers.

        Each edge returns directly to the right of an earlier item, in a linked list that has the
        edge ``e`` at ``n + e`` and the vertex ``v`` at ``n + ~v``.
        """
        graph = self.graph
        n, origin = graph.n, graph.origin
        end = n + graph.m
        right, anchor = graph.memory.ints(end + 1, end), graph.memory.ints(n, end)
        met = graph.memory.ints(end, 0)
        at = end
        item: int
        for item in start:
            if not -n <= item < graph.m or met[n + item]:
                raise IndexError(item)
            met[n + item] = 1
            right[at] = n + item
            at = n + item
            if item < 0:
                anchor[~item] = at
            else:
                anchor[origin[2 * item]] = anchor[origin[2 * item + 1]] = at
        for step in range(self.steps - 1, -1, -1):
            first, second = self.first[step], self.second[step]
            at = anchor[origin[first ^ 1]] if second == NONE else n + self.carrier[step]
            anchor[origin[first]] = own = n + (first >> 1)
            right[own] = right[at]
            right[at] = own
            if second != NONE:
                right[n + (second >> 1)] = right[at]
                right[at] = n + (second >> 1)
        order = []
        at = right[end]
        while at != end:
            item = at - n
            if item < self.given if item >= 0 else graph.latest[~item] == NONE:
                order.append(item)
            at = right[at]
        return order

    def _lift_heights(self, ranks: Sequence[int]) -> list[int]:
        """From the ranks of the vertices left. Each other gets a level next to a neighbour's."""
        graph = self.graph
        memory, n, origin = graph.memory, graph.n, graph.origin
        if len(ranks) != n - self.steps:
            raise ValueError("not one height for each vertex")
        given, level = indices(memory, ranks, n - self.steps, 0), memory.ints(n, 0)
        left: int = 0
        count: int = 0
        for v in range(n):
            if not self.gone[v]:
                level[v] = given[left] + 1
                count = max(count, level[v])
                left += 1
        # The levels are a circular linked list, in which 0 is below the lowest.
        higher, lower = memory.ints(n + 1, 0), memory.ints(n + 1, count)
        for i in range(count):
            higher[i], lower[i + 1] = i + 1, i
        rising = memory.ints(graph.m, 0)  # the dart of each edge that goes up
        for e in range(graph.m):
            falls: bool = level[origin[2 * e]] >= level[origin[2 * e + 1]]
            rising[e] = 2 * e + 1 if graph.present[e] and falls else 2 * e
        for step in range(self.steps - 1, -1, -1):
            first, second = self.first[step], self.second[step]
            if second == NONE:
                base = level[origin[first ^ 1]]
                if not first & 1:
                    base = lower[base]
            else:
                bottom = origin[rising[self.carrier[step]]]
                base = level[bottom]
                if origin[first ^ 1] != bottom:
                    first, second = second, first
                rising[first >> 1], rising[second >> 1] = first ^ 1, second
            count += 1
            level[origin[first]] = count
            higher[count], lower[count] = higher[base], base
            lower[higher[base]] = count
            higher[base] = count
        rank = memory.ints(n + 1, 0)
        at = higher[0]
        for i in range(count):
            rank[at] = i
            at = higher[at]
        for v in range(n):
            level[v] = rank[level[v]]
        return listed(level, 0, n)
