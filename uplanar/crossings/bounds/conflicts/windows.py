"""Random subgraphs that are closely knit and small enough for elimination."""

from ....runtime.native import Ints, Memory
from ....runtime.native_arrays import counting, sort_by
from ....runtime.native_random import RandomNumbers


class Windows:
    ends: Ints  # two for each edge
    chosen: Ints  # the edges of the last window
    rng: RandomNumbers
    _n: int
    _m: int
    _first: Ints
    _edges_at: Ints
    _links: Ints  # for a vertex outside, how many neighbours it has inside
    _inside: Ints
    _order: Ints
    _memory: Memory

    def __init__(self, n: int, ends: list[int]) -> None:
        self._memory = memory = Memory()
        self._n, self._m, self.rng = n, len(ends) // 2, RandomNumbers(0)
        self.ends = memory.copy_of(ends)
        self.chosen = memory.ints(self._m, 0)
        self._edges_at = memory.ints(2 * self._m, 0)
        self._links = memory.ints(n, 0)
        self._inside = memory.ints(n, 0)
        self._order = memory.ints(n, 0)
        darts = counting(memory, 2 * self._m)
        self._first = sort_by(memory, darts, 2 * self._m, self.ends, n, self._edges_at)

    def choose(self, cycles: int, most: int) -> int:
        """Grow one until it has so many independent cycles. Returns its number of edges."""
        links, inside = self._links, self._inside
        for v in range(self._n):
            links[v] = inside[v] = 0
        count: int = 0
        whim = 20 + self.rng.below(200)
        best = self.ends[self.rng.below(2 * self._m)]
        while best >= 0 and cycles > 0:
            inside[best] = 1
            self._order[count] = best
            count += 1
            cycles -= max(0, links[best] - 1)
            for i in range(self._first[best], self._first[best + 1]):
                links[self.ends[self._edges_at[i] ^ 1]] += 1
            best = -1
            top: int = 0
            for v in range(self._n):
                if links[v] and not inside[v]:
                    score = 16 * links[v] + self.rng.below(whim)
                    if score > top:
                        best, top = v, score
        self._drop_leaves(count)
        size: int = 0
        for place in range(count):
            v = self._order[place]
            if inside[v]:
                inside[v] = 2
                for i in range(self._first[v], self._first[v + 1]):
                    if inside[self.ends[self._edges_at[i] ^ 1]] == 2 and size < most:
                        self.chosen[size] = self._edges_at[i] >> 1
                        size += 1
        return size

    def _drop_leaves(self, count: int) -> None:
        """Each vertex but the first has an earlier neighbour, so one pass backwards will do."""
        for place in range(count):
            v = self._order[count - 1 - place]
            if self._links[v] < 2:
                self._inside[v] = 0
                for i in range(self._first[v], self._first[v + 1]):
                    self._links[self.ends[self._edges_at[i] ^ 1]] -= 1
