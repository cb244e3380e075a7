"""The left-right planarity test (de Fraysseix and Rosenstiehl, as presented by Brandes).

It takes linear time. The graph must be simple.
"""

from collections.abc import Callable, Sequence

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE, STRIDE, DartGraph, counting, listed, sort_by


class LeftRight:
    """Vertices and edges are renumbered as the search meets them, so that the later passes read
    memory nearly in order. The new dart ``2 * e`` leaves the tail of ``e``.
    """

    graph: DartGraph
    given: Ints  # the graph's dart that leaves the tail of each edge
    depth: Ints
    parent: Ints  # the tree edge into each vertex
    tail: Ints
    head: Ints
    low: Ints  # the least depth that an edge's subtree returns to
    nesting: Ints
    out: Ints  # the edges by their tails, and there by nesting
    out_start: Ints
    lowest_return: Ints
    # An edge lies on the side of its reference, times its sign.
    reference: Ints
    sign: Ints
    # A stack of pairs of intervals of back edges that must lie on opposite sides. Each pair takes
    # four numbers: left low, left high, right low, right high.
    conflicts: Ints
    used: int
    merged: Ints

    def __init__(self, n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]) -> None:
        self.graph = graph = DartGraph(n, edges, check)
        memory, m = graph.memory, graph.m
        self.depth, self.parent = memory.ints(n, NONE), memory.ints(n, NONE)
        self.tail, self.head = memory.ints(m, NONE), memory.ints(m, NONE)
        self.low, self.nesting, self.out = memory.ints(m, 0), memory.ints(m, 0), counting(memory, m)
        self.lowest_return = memory.ints(m, NONE)
        self.reference, self.sign = memory.ints(m, NONE), memory.ints(m, 1)
        self.given, self.merged, self.used = memory.ints(m, 0), memory.ints(4, NONE), 0

    def test(self) -> bool:
        graph = self.graph
        if graph.n > 2 and graph.m > 3 * graph.n - 6:
            return False
        back_edges = self._orient()
        self._sort_out(2 * graph.n)
        scratch = Memory()  # what one pass needs is freed, so that the next can use those pages
        self.conflicts = scratch.ints(4 * back_edges + 4, 0)
        depth, parent, out, start = self.depth, self.parent, self.out, self.out_start
        done = scratch.ints(graph.n, 0)
        floor = scratch.ints(graph.m, 0)  # how high the conflicts stood on entering an edge
        steps: int = 0
        for root in range(graph.n):
            v = root
            while not depth[root]:
                steps += 1
                if not steps & STRIDE:
                    graph.check()
                if start[v] + done[v] < start[v + 1]:
                    e = out[start[v] + done[v]]
                    done[v] += 1
                    floor[e] = self.used
                    if parent[self.head[e]] == e:
                        v = self.head[e]
                        continue
                    self.lowest_return[e] = e
                    self._push(NONE, NONE, e, e)
                elif v == root:
                    break
                else:
                    e = parent[v]
                    v = self.tail[e]
                    self._trim_back_edges(e)
                if self.low[e] < depth[v]:
                    if done[v] == 1:
                        self.lowest_return[parent[v]] = self.lowest_return[e]
                    elif not self._constrain(e, parent[v], floor[e]):
                        return False
        return True

    def _orient(self) -> int:
        """Search depth first, directing the edges and finding how low each returns.

        Returns the number of back edges.
        """
        graph, depth, parent, tail, low = self.graph, self.depth, self.parent, self.tail, self.low
        memory, start, origin = Memory(), graph.start, graph.origin
        number, second = memory.ints(graph.n, NONE), memory.ints(graph.m, 0)
        cursor, stop = memory.ints(graph.n, 0), memory.ints(graph.n, 0)
        vertices: int = 0
        edges: int = 0
        back_edges: int = 0
        steps: int = 0
        for first in range(graph.n):
            if number[first] != NONE:
                continue
            v = root = number[first] = vertices
            vertices += 1
            depth[v], cursor[v], stop[v] = 0, start[first], start[first + 1]
            while True:
                steps += 1
                if not steps & STRIDE:
                    graph.check()
                if cursor[v] < stop[v]:
                    dart = graph.darts[cursor[v]]
                    cursor[v] += 1
                    far = origin[dart ^ 1]
                    w = number[far]
                    if w == v:
                        raise ValueError("the planarity test was given a loop")
                    if w > v or (v != root and dart == self.given[parent[v]] ^ 1):
                        continue  # the edge has been met from its other end
                    e = edges
                    edges += 1
                    self.given[e], tail[e] = dart, v
                    low[e] = second[e] = depth[v]
                    if w == NONE:
                        w = self.head[e] = number[far] = vertices
                        vertices += 1
                        parent[w], depth[w] = e, depth[v] + 1
                        cursor[w], stop[w] = start[far], start[far + 1]
                        v = w
                        continue
                    self.head[e], low[e] = w, depth[w]
                    back_edges += 1
                elif v == root:
                    break
                else:
                    e = parent[v]
                    v = tail[e]
                self.nesting[e] = 2 * low[e] + (1 if second[e] < depth[v] else 0)
                above = parent[v]
                if above != NONE:
                    if low[e] < low[above]:
                        second[above] = min(low[above], second[e])
                        low[above] = low[e]
                    else:
                        reach = low[e] if low[e] > low[above] else second[e]
                        second[above] = min(second[above], reach)
        return back_edges

    def _sort_out(self, bound: int) -> None:
        scratch, m = Memory(), self.graph.m
        nested = scratch.ints(m, 0)
        sort_by(scratch, self.out, m, self.nesting, bound, nested)
        self.out_start = sort_by(self.graph.memory, nested, m, self.tail, self.graph.n, self.out)

    def _push(self, left_low: int, left_high: int, right_low: int, right_high: int) -> None:
        conflicts, at = self.conflicts, self.used
        conflicts[at], conflicts[at + 1] = left_low, left_high
        conflicts[at + 2], conflicts[at + 3] = right_low, right_high
        self.used = at + 4

    def _constrain(self, e: int, above: int, floor: int) -> bool:
        """Put the back edges of ``e`` on one side, opposite those of its siblings in the way."""
        conflicts, merged = self.conflicts, self.merged
        merged[0] = merged[1] = merged[2] = merged[3] = NONE
        while self.used > floor:
            self.used -= 4
            left, right = self.used, self.used + 2
            if conflicts[left + 1] != NONE and conflicts[right + 1] != NONE:
                return False
            interval = right if conflicts[left + 1] == NONE else left
            if self.low[conflicts[interval]] > self.low[above]:
                self._extend(2, interval)
            else:
                self.reference[conflicts[interval]] = self.lowest_return[above]
        while self.used:
            left, right = self.used - 4, self.used - 2
            if self._in_the_way(right, e):
                if self._in_the_way(left, e):
                    return False
                left, right = right, left
            elif not self._in_the_way(left, e):
                break
            self.used -= 4
            self._extend(2, right)
            self._extend(0, left)
        if merged[1] != NONE or merged[3] != NONE:
            self._push(merged[0], merged[1], merged[2], merged[3])
        return True

    def _in_the_way(self, interval: int, e: int) -> bool:
        top = self.conflicts[interval + 1]
        return top != NONE and self.low[top] > self.low[e]

    def _extend(self, side: int, interval: int) -> None:
        merged, top = self.merged, self.conflicts[interval + 1]
        if top != NONE:
            if merged[side + 1] == NONE:
                merged[side + 1] = top
            else:
                self.reference[merged[side]] = top
            merged[side] = self.conflicts[interval]

    def _trim_back_edges(self, e: int) -> None:
        """Going back along the tree edge ``e``, drop the back edges that end at its tail."""
        conflicts, low, reference = self.conflicts, self.low, self.reference
        v = self.tail[e]
        depth = self.depth[v]
        while self.used:
            left, right = conflicts[self.used - 4], conflicts[self.used - 2]
            if (left != NONE and low[left] != depth) or (right != NONE and low[right] != depth):
                break
            if left != NONE:
                self.sign[left] = -1
            self.used -= 4
        if not self.used:
            return
        pair = self.used - 4
        for side in range(2):
            own, other = pair + 2 * side, pair + 2 - 2 * side
            while conflicts[own + 1] != NONE and self.head[conflicts[own + 1]] == v:
                conflicts[own + 1] = reference[conflicts[own + 1]]
            if conflicts[own + 1] == NONE and conflicts[own] != NONE:
                reference[conflicts[own]] = conflicts[other]
                self.sign[conflicts[own]] = -1
                conflicts[own] = NONE
        if low[e] < depth:
            left, right = conflicts[pair + 1], conflicts[pair + 3]
            higher: bool = left != NONE and (right == NONE or low[left] > low[right])
            reference[e] = left if higher else right

    def embed(self) -> tuple[list[int], list[int]]:
        """After a test that succeeded: each dart's origin, and the dart that follows it."""
        scratch, given, darts = Memory(), self.given, 2 * self.graph.m
        following = scratch.ints(darts, 0)
        self.rotate(following)
        rotation = scratch.ints(darts, 0)
        for dart in range(darts):
            after = following[dart]
            rotation[given[dart >> 1] ^ (dart & 1)] = given[after >> 1] ^ (after & 1)
        return listed(self.graph.origin, 0, darts), listed(rotation, 0, darts)

    def rotate(self, following: Ints) -> None:
        """Fill in the dart that follows each, in the new numbers. Call it only once."""
        graph, sign, parent, out = self.graph, self.sign, self.parent, self.out
        memory, n, m = Memory(), graph.n, graph.m
        self._resolve_signs()
        for e in range(m):
            self.nesting[e] = 2 * n + sign[e] * self.nesting[e]
        self._sort_out(4 * n)
        graph.check()
        start = self.out_start
        previous = memory.ints(2 * m, 0)
        for v in range(n):
            last = NONE if parent[v] == NONE else 2 * parent[v] + 1
            if last != NONE:
                following[last] = previous[last] = last
            for i in range(start[v], start[v + 1]):
                dart = 2 * out[i]
                if last == NONE:
                    following[dart] = previous[dart] = dart
                else:
                    _insert(following, previous, last, dart)
                last = dart
        graph.check()
        # A back edge arrives beside the tree edge by which the search left its head, inside
        # the earlier ones on the right and outside those on the left.
        leaving, leftmost, done = memory.ints(n, 0), memory.ints(n, 0), memory.ints(n, 0)
        for root in range(n):
            v = root
            while not self.depth[root]:
                if start[v] + done[v] < start[v + 1]:
                    e = out[start[v] + done[v]]
                    done[v] += 1
                    w = self.head[e]
                    if parent[w] == e:
                        leaving[v] = leftmost[v] = 2 * e
                        v = w
                    elif sign[e] > 0:
                        _insert(following, previous, leaving[w], 2 * e + 1)
                    else:
                        _insert(following, previous, previous[leftmost[w]], 2 * e + 1)
                        leftmost[w] = 2 * e + 1
                elif v == root:
                    break
                else:
                    v = self.tail[parent[v]]

    def _resolve_signs(self) -> None:
        sign, reference = self.sign, self.reference
        scratch = Memory()
        chain = scratch.ints(self.graph.m, 0)
        for first in range(self.graph.m):
            e = first
            length: int = 0
            while reference[e] != NONE:
                chain[length] = e
                length += 1
                e = reference[e]
            while length:
                length -= 1
                e = chain[length]
                sign[e] *= sign[reference[e]]
                reference[e] = NONE


def _insert(following: Ints, previous: Ints, before: int, dart: int) -> None:
    after = following[before]
    following[before] = previous[after] = dart
    following[dart], previous[dart] = after, before
