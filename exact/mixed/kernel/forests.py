"""Directing a forest of undirected edges in a triangulation; see ``../forests.py``."""

from collections.abc import Callable, Sequence

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, STRIDE, indices


class ForestWays:
    """A dart's way is 1 if it rises, -1 if it falls, and 0 while that is open.

    Vertices are known by their *places*: tree by tree, with parents first. The darts of each lie
    together in that order, clockwise, and a *slot* is an index into them.
    """

    check: Callable[[], None]
    memory: Memory
    n: int
    darts: int
    origin: Ints
    place: Ints  # of each vertex
    root: Ints  # the first place of each place's tree
    end: Ints  # and for that, where the tree ends
    start: Ints  # the first slot of each place
    slot: Ints  # of each dart
    twin: Ints  # the slot of the same edge at its other end
    way: Ints  # of each slot

    def __init__(
        self,
        n: int,
        origins: Sequence[int],
        rotation: Sequence[int],
        directed: Sequence[bool],
        check: Callable[[], None],
    ) -> None:
        self.memory = memory = Memory()
        self.check, self.n, self.darts = check, n, 2 * len(directed)
        darts = self.darts
        if not len(origins) == len(rotation) == darts:
            raise ValueError("an embedding needs two darts for each edge")
        self.origin = origin = indices(memory, origins, n, 0)
        following, last = indices(memory, rotation, darts, 0), memory.ints(n, NONE)
        given = memory.ints(darts, 0)
        for dart in range(darts):
            last[origin[dart]] = dart
            given[dart] = 1 - 2 * (dart & 1) if directed[dart >> 1] else 0
        self.place, self.root, self.end = memory.ints(n, NONE), memory.ints(n, 0), memory.ints(n, 0)
        self.start, self.slot = memory.ints(n + 1, 0), memory.ints(darts, NONE)
        self.twin, self.way = memory.ints(darts, 0), memory.ints(darts, 0)
        self._number(following, last, given)
        if self.start[n] != darts:
            raise ValueError("the darts of an embedding must form rings")
        for dart in range(darts):
            self.twin[self.slot[dart]] = self.slot[dart ^ 1]

    def _number(self, following: Ints, last: Ints, given: Ints) -> None:
        vertex = self.memory.ints(self.n, 0)
        count: int = 0
        slots: int = 0
        for first in range(self.n):
            if self.place[first] != NONE:
                continue
            root = done = self.place[first] = count
            vertex[count] = first
            count += 1
            while done < count:
                dart, self.root[done] = last[vertex[done]], root
                while dart != NONE and self.slot[dart] == NONE:
                    self.slot[dart], self.way[slots] = slots, given[dart]
                    slots += 1
                    if not given[dart] and self.place[self.origin[dart ^ 1]] == NONE:
                        vertex[count] = self.origin[dart ^ 1]
                        self.place[vertex[count]] = count
                        count += 1
                    dart = following[dart]
                done += 1
                self.start[done] = slots
                if not done & STRIDE:
                    self.check()
            self.end[root] = count

    def orient(self, pairs: Sequence[tuple[int, int]] | None) -> list[bool] | None:
        """Whether each dart rises, for the first of these that can be the source and the sink.

        Without ``pairs``, the ends of each dart are tried.
        """
        if not self._from_the_leaves(0, self.n):
            return None
        for at in range(self.n):
            if not self._keep_bimodal(at):
                return None
        # Every open edge can now go either way, so a vertex can be the source if nothing enters it.
        barred = self.memory.ints(self.n, 0)  # 1 for no source, plus 2 for no sink
        for at in range(self.n):
            for slot in range(self.start[at], self.start[at + 1]):
                barred[at] |= 1 if self.way[slot] < 0 else 2 * self.way[slot]
        before = self.memory.ints(self.darts, 0)
        for slot in range(self.darts):
            before[slot] = self.way[slot]
        u: int
        v: int
        for i in range(self.darts if pairs is None else len(pairs)):
            if pairs is None:
                u, v = self.origin[i], self.origin[i ^ 1]
            else:
                u, v = pairs[i]
                if not (0 <= u < self.n and 0 <= v < self.n):
                    raise IndexError(pairs[i])
            source, sink = self.place[u], self.place[v]
            if not (barred[source] & 1 or barred[sink] & 2) and self._admits(source, sink, before):
                return self._completed()
        return None

    def _admits(self, source: int, sink: int, before: Ints) -> bool:
        """If not, the two trees get back the ways that they had before."""
        self.check()
        for slot in range(self.start[source], self.start[source + 1]):
            self._fix(slot, 1)
        for slot in range(self.start[sink], self.start[sink + 1]):
            self._fix(slot, -1)
        one, other = self.root[source], self.root[sink]
        passes: bool = one == other or self._from_the_leaves(other, self.end[other])
        if passes and self._from_the_leaves(one, self.end[one]):
            return True
        for slot in range(self.start[one], self.start[self.end[one]]):
            self.way[slot] = before[slot]
        for slot in range(self.start[other], self.start[self.end[other]]):
            self.way[slot] = before[slot]
        return False

    def _completed(self) -> list[bool]:
        for at in range(self.n):
            # Continuing the run before it adds no change of direction.
            way: int = 1
            for slot in range(self.start[at], self.start[at + 1]):
                way = self.way[slot] or way
            for slot in range(self.start[at], self.start[at + 1]):
                if self.way[slot]:
                    way = self.way[slot]
                else:
                    self._fix(slot, way)
        return [self.way[self.slot[dart]] > 0 for dart in range(self.darts)]

    def _fix(self, slot: int, way: int) -> None:
        self.way[slot], self.way[self.twin[slot]] = way, -way

    def _from_the_leaves(self, first: int, end: int) -> bool:
        at = end
        while at > first and self._keep_bimodal(at - 1):
            at -= 1
        return at == first

    def _keep_bimodal(self, at: int) -> bool:
        """Once edges go both ways, an open one between two alike must join them."""
        first, end = self.start[at], self.start[at + 1]
        runs: int = 0
        last = first  # slot whose way is known
        way: int = 0
        for slot in range(first, end):
            if self.way[slot]:
                runs += 1 if self.way[slot] != way else 0
                last, way = slot, self.way[slot]
        if runs > 3:  # the last run may continue the first
            return False
        if runs > 1:
            stop = last + 1
            last -= end - first
            for slot in range(first, stop):
                if self.way[slot]:
                    for k in range(last + 1, slot if self.way[slot] == way else last):
                        self._fix(k if k >= first else k + end - first, way)
                    last, way = slot, self.way[slot]
        return True
