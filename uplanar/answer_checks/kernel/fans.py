"""The sweep over one graph of a witness. Each test returns the fault, or an empty string."""

from collections.abc import Callable, Mapping, Sequence

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE, STRIDE, counting, ends_of, indices, listed, sort_by
from .places import PlaceSet


class WitnessSweep:
    """An edge or a vertex without edges is known by its *place* in the witness's order.

    The edges that enter ``v`` are the fan ``2 * v``, and those that leave it the fan ``2 * v + 1``.
    """

    check: Callable[[], None]
    memory: Memory
    n: int
    m: int
    ends: Ints
    height: Ints
    places: int
    place_of: Ints  # each edge of this graph
    first: Ints  # the place of each vertex's leftmost edge
    last: Ints
    # Each edge has two *tips*: 2 * place at its upper end, and 2 * place + 1 at its lower.
    fan_of: Ints
    tips: Ints  # fan by fan, left to right
    start: Ints
    vertices: Ints  # from bottom to top, and left to right on each level

    def __init__(
        self,
        edges: Sequence[tuple[int, int]],
        ranks: Sequence[int],
        check: Callable[[], None],
    ) -> None:
        self.check, self.n, self.m = check, len(ranks), len(edges)
        self.memory = memory = Memory()
        self.ends = ends_of(memory, self.n, edges, 0)
        self.height = indices(memory, ranks, self.n, 0)

    def rises(self, directed: Sequence[bool]) -> str:
        for e in range(self.m):
            rise = self.height[self.ends[2 * e + 1]] - self.height[self.ends[2 * e]]
            if not rise or (rise < 0 and directed[e]):
                return "an edge falls"
        return ""

    def arrange(self, graph_of: Sequence[int], graph: int, order: Sequence[int]) -> str:
        """Take the order of one graph. The tests below need this to have passed."""
        memory, n, ends, height = self.memory, self.n, self.ends, self.height
        self.places = places = len(order)
        self.place_of = place_of = memory.ints(self.m, NONE)
        self.first = first = memory.ints(n, NONE)
        self.last = last = memory.ints(n, NONE)
        self.fan_of = fan_of = memory.ints(2 * places, 2 * n)
        fault = "the order misses or repeats something"
        item: int
        for place in range(places):
            item = order[place]
            if item >= 0:
                if item >= self.m or place_of[item] != NONE:
                    return fault
                place_of[item] = place
                u, v = ends[2 * item], ends[2 * item + 1]
                if height[u] > height[v]:
                    u, v = v, u
                fan_of[2 * place], fan_of[2 * place + 1] = 2 * v, 2 * u + 1
                if first[u] == NONE:
                    first[u] = place
                if first[v] == NONE:
                    first[v] = place
                last[u] = last[v] = place
        for place in range(places):
            if fan_of[2 * place] == 2 * n:
                item = order[place]
                if ~item >= n or first[~item] != NONE:
                    return fault
                first[~item] = last[~item] = place
        for e in range(self.m):
            if (graph_of[e] == graph) == (place_of[e] == NONE):
                return fault
        for v in range(n):
            if first[v] == NONE:
                return fault
        self.tips, every = memory.ints(2 * places, 0), counting(memory, max(n, 2 * places))
        self.start = sort_by(memory, every, 2 * places, fan_of, 2 * n + 1, self.tips)
        self.vertices, by_place = memory.ints(n, 0), memory.ints(n, 0)
        sort_by(memory, every, n, first, places, by_place)
        sort_by(memory, by_place, n, height, n, self.vertices)
        return ""

    def planar(self) -> str:
        first, last, start, tips = self.first, self.last, self.start, self.tips
        row = PlaceSet(self.memory, self.places)
        for i in range(self.n):
            if not (i + 1) & STRIDE:
                self.check()
            v, before = self.vertices[i], self.vertices[i - 1 if i else 0]
            if i and self.height[before] == self.height[v] and last[before] >= first[v]:
                return "two vertices of one level are entangled"
            for k in range(start[2 * v], start[2 * v + 1]):
                row.remove(tips[k] >> 1)
            if first[v] + 1 < last[v] and 0 <= row.nearest(first[v], 1) < last[v]:
                return "an edge passes between a vertex's edges"
            for k in range(start[2 * v + 1], start[2 * v + 2]):
                row.add(tips[k] >> 1)
        return ""

    def in_order(self) -> list[int]:
        return listed(self.vertices, 0, self.n)

    def neighbours(self, fan: int) -> list[int]:
        """At the far ends of a fan, left to right."""
        if not 0 <= fan < 2 * self.n:
            raise IndexError(fan)
        return [self._far_end(k) for k in range(self.start[fan], self.start[fan + 1])]

    def _far_end(self, k: int) -> int:
        return self.fan_of[self.tips[k] ^ 1] >> 1

    def keeps(self, key: str, orders: Mapping[int, Sequence[int]]) -> str:
        """Whether the ``incoming``, ``outgoing`` or ``rotation`` orders hold."""
        n, start = self.n, self.start
        owner, rank = self.memory.ints(n, NONE), self.memory.ints(n, 0)
        ups: int = key != "incoming"
        downs: int = key != "outgoing"
        v: int
        w: int
        for v, order in orders.items():
            size: int = len(order)
            for i in range(size):
                w = order[i]
                if not 0 <= w < n:
                    raise IndexError(w)
                owner[w], rank[w] = v, size - 1 - i if not ups else i
            if not 0 <= v < n:
                raise IndexError(v)
            # Clockwise: the edges that leave from left to right, then the others back.
            leaving = ups * (start[2 * v + 2] - start[2 * v + 1])
            expected = NONE if ups and downs else 0
            met: int = 0
            for i in range(leaving + downs * (start[2 * v + 1] - start[2 * v])):
                w = self._far_end(start[2 * v + 1] + (i if i < leaving else leaving - 1 - i))
                if owner[w] == v:
                    if expected != NONE and expected != rank[w]:
                        break
                    expected = (rank[w] + 1) % size
                    met += 1
            if met != size:
                return f"the {key} order at {v} is not kept"
        return ""
