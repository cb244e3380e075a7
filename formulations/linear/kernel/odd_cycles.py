"""Short cycles with an odd number of odd edges, which give the cuts of Barahona and Mahjoub.

Dijkstra's search from a node gives each node the parity of its path. An edge that disagrees with
those closes an odd cycle, and the shortest of all is found from any node on it. So a search need go
only half as far as the cycles may be long.
"""

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import counting, indices, sort_by


class OddCycles:
    _work: int
    _n: int
    _start: Ints
    _dart: Ints  # edge e has the darts 2e and 2e + 1
    _head: Ints  # by the place of a dart: twice the node that it reaches, plus 1 if it is odd
    _length: Ints
    _origin: Ints
    _search: int
    _seen: Ints  # twice the last search that reached a node, plus 1 once it has settled there
    _distance: Ints
    _parity: Ints
    _came_by: Ints
    _closed: Ints
    _heap: Ints
    _size: int
    _memory: Memory

    def __init__(self, n: int, ends: list[int], odd: list[int], lengths: list[int]) -> None:
        """``ends`` has two for each edge."""
        darts: int = len(ends)
        if not darts == 2 * len(odd) == 2 * len(lengths):
            raise IndexError(darts)
        self._memory = memory = Memory()
        self._n, self._search, self._size, self._work = n, 0, 0, 0
        self._origin = indices(memory, ends, n, 0)
        self._dart = memory.ints(darts, 0)
        self._start = sort_by(memory, counting(memory, darts), darts, self._origin, n, self._dart)
        self._head = memory.ints(darts, 0)
        self._length = memory.ints(darts, 0)
        parity, length = indices(memory, odd, 2, 0), indices(memory, lengths, 2147483647, 0)
        for at in range(darts):
            dart = self._dart[at]
            self._head[at] = 2 * self._origin[dart ^ 1] + parity[dart >> 1]
            self._length[at] = max(1, length[dart >> 1])
        self._seen = memory.ints(n, 0)
        self._distance = memory.ints(n, 0)
        self._parity = memory.ints(n, 0)
        self._came_by = memory.ints(n, 0)
        self._closed = memory.ints(darts // 2, 0)
        self._heap = memory.ints(darts + 2, 0)

    def near(self, source: int, limit: int, work: int, most: int) -> list[list[int]]:
        """The edges of up to ``most`` odd cycles shorter than ``limit``, from ``work`` darts.

        An edge closes only one cycle, in all searches together, so that the cycles differ.
        """
        if not 0 <= source < self._n:
            raise IndexError(source)
        n, seen, distance, parity = self._n, self._seen, self._distance, self._parity
        self._search += 1
        reached = 2 * self._search
        seen[source], distance[source], parity[source] = reached, 0, 0
        self._size = 0
        self._push(source)
        cycles: list[list[int]] = []
        work += self._work
        while self._size and self._work < work and len(cycles) < most:
            v = self._pop() % n
            if seen[v] > reached:
                continue
            seen[v] += 1
            self._work += 8 + self._start[v + 1] - self._start[v]
            for at in range(self._start[v], self._start[v + 1]):
                w, side = self._head[at] >> 1, parity[v] ^ self._head[at] & 1
                far = distance[v] + self._length[at]
                if seen[w] > reached:
                    dart = self._dart[at]
                    is_new = side != parity[w] and not self._closed[dart >> 1]
                    if is_new and far + distance[w] - 2 * distance[self._fork(v, w)] < limit:
                        self._closed[dart >> 1] = 1
                        cycles.append(self._cycle(dart))
                elif 2 * far < limit and (seen[w] < reached or far < distance[w]):
                    seen[w], distance[w], parity[w] = reached, far, side
                    self._came_by[w] = self._dart[at]
                    self._push(far * n + w)
        return cycles

    def work(self) -> int:
        return self._work

    def _fork(self, u: int, v: int) -> int:
        """The last node that the paths to these two share."""
        while u != v:
            if self._distance[u] < self._distance[v]:
                u, v = v, u
            u = self._origin[self._came_by[u]]
            self._work += 1
        return u

    def _cycle(self, dart: int) -> list[int]:
        edges = [dart >> 1]
        fork = self._fork(self._origin[dart], self._origin[dart ^ 1])
        for side in range(2):
            v = self._origin[dart ^ side]
            while v != fork:
                edges.append(self._came_by[v] >> 1)
                v = self._origin[self._came_by[v]]
        return edges

    def _push(self, key: int) -> None:
        heap = self._heap
        self._size += 1
        at = self._size
        while at > 1 and heap[at >> 1] > key:
            heap[at] = heap[at >> 1]
            at >>= 1
        heap[at] = key

    def _pop(self) -> int:
        heap = self._heap
        least, key = heap[1], heap[self._size]
        self._size -= 1
        at: int = 1
        while 2 * at <= self._size:
            child = 2 * at
            if child < self._size and heap[child + 1] < heap[child]:
                child += 1
            if heap[child] >= key:
                break
            heap[at] = heap[child]
            at = child
        heap[at] = key
        return least
