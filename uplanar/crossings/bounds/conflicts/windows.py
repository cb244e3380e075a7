"""Random subgraphs that are closely knit and small enough for elimination."""

from ....runtime.native import Ints, Memory


class Windows:
    ends: Ints  # two for each edge
    chosen: Ints  # the edges of the last window
    _n: int
    _m: int
    _first: Ints
    _edges_at: Ints
    _links: Ints  # for a vertex outside, how many neighbours it has inside
    _inside: Ints
    _order: Ints
    _state: int
    _memory: Memory

    def __init__(self, n: int, ends: list[int]) -> None:
        self._memory = memory = Memory()
        self._n, self._m, self._state = n, len(ends) // 2, 1
        self.ends = memory.copy_of(ends)
        self.chosen = memory.ints(self._m, 0)
        self._first = memory.ints(n + 1, 0)
        self._edges_at = memory.ints(2 * self._m, 0)
        self._links = memory.ints(n, 0)
        self._inside = memory.ints(n, 0)
        self._order = memory.ints(n, 0)
        for i in range(2 * self._m):
            self._first[self.ends[i]] += 1
        for v in range(n):
            self._first[v + 1] += self._first[v]
        for i in range(2 * self._m):
            self._first[self.ends[i]] -= 1
            self._edges_at[self._first[self.ends[i]]] = i

    def random(self, bound: int) -> int:
        """A number from 0 to ``bound - 1``, by Park and Miller's generator."""
        self._state = self._state * 48271 % 2147483647
        return self._state * bound >> 31

    def choose(self, cycles: int, most: int) -> int:
        """Grow one until it has so many independent cycles. Returns its number of edges."""
        links, inside = self._links, self._inside
        for v in range(self._n):
            links[v] = inside[v] = 0
        count: int = 0
        whim = 20 + self.random(200)
        best = self.ends[self.random(2 * self._m)]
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
                    score = 16 * links[v] + self.random(whim)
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
