"""A topological order in which two nodes can change places, in time linear in what lies between."""

from typing import Final

from uplanar.runtime.native import Ints, Memory, copy
from uplanar.runtime.native_arrays import DartGraph, indices, listed, never

_ABOVE_LOW: Final[int] = 1
_BELOW_HIGH: Final[int] = 2


class HeightOrder:
    memory: Memory
    graph: DartGraph
    count: int
    work: int
    at: Ints  # the tier at each place, from the bottom
    place: Ints
    kind: Ints  # during an exchange, which of the two tiers a path joins it to
    saved: Ints  # `at` before the last exchange, from `start` to `stop - 1`
    start: int
    stop: int
    first_moved: int  # the tiers that it moved now lie from here to `last_moved - 1`
    last_moved: int

    def __init__(self, order: list[int], arcs: list[tuple[int, int]]) -> None:
        self.memory, self.count, self.work = Memory(), len(order), 0
        self.graph = DartGraph(self.count, arcs, never)
        self.at = indices(self.memory, order, self.count, 0)
        self.place = self.memory.ints(self.count, 0)
        self.kind = self.memory.ints(self.count, 0)
        self.saved = self.memory.ints(self.count, 0)
        self.start = self.stop = self.first_moved = self.last_moved = 0
        if len(set(order)) < self.count:
            raise ValueError("each tier needs one place")
        for i in range(self.count):
            self.place[self.at[i]] = i

    def places(self, tiers: list[int]) -> list[int]:
        memory = Memory()
        given = indices(memory, tiers, self.count, 0)
        return [self.place[given[i]] for i in range(len(tiers))]

    def steps(self) -> int:
        return self.work

    def moved(self) -> list[int]:
        """Those of the last exchange. The other tiers have kept their order."""
        return listed(self.at, self.first_moved, self.last_moved)

    def exchange(self, start: int, last: int, cut: int) -> int:
        """Bring the tier at the place ``last`` below the one at ``start``.

        The two meet just below the place ``cut``, each with the tiers that it must push ahead.
        Returns how many have moved, which is none if a path leads from one to the other.
        """
        if not 0 <= start < last < self.count or not start <= cut <= last + 1:
            raise IndexError(cut)
        self.start = self.stop = self.first_moved = self.last_moved = start
        self.work += last - start
        for i in range(start, last + 1):
            self.kind[self.at[i]] = 0
        self._spread(start, last, _ABOVE_LOW)
        if self.kind[self.at[last]]:
            return 0
        self._spread(last, start, _BELOW_HIGH)
        self.stop = last + 1
        copy(self.saved, start, self.at, start, self.stop - start)
        self.first_moved = self._gather(start, start, cut, _ABOVE_LOW, False)
        middle = self._gather(self.first_moved, cut, self.stop, _BELOW_HIGH, True)
        self.last_moved = self._gather(middle, start, cut, _ABOVE_LOW, True)
        self._gather(self.last_moved, cut, self.stop, _BELOW_HIGH, False)
        return self.last_moved - self.first_moved

    def undo(self) -> None:
        """Take back the last exchange."""
        for i in range(self.start, self.stop):
            self.at[i] = self.saved[i]
            self.place[self.at[i]] = i

    def _spread(self, first: int, last: int, kind: int) -> None:
        """Mark what paths reach from the place ``first`` on, toward ``last``."""
        graph = self.graph
        step: int = 1 if first < last else -1
        self.kind[self.at[first]] = kind
        i = first
        while i != last:
            tier = self.at[i]
            if self.kind[tier] == kind:
                for j in range(graph.start[tier], graph.start[tier + 1]):
                    other = graph.origin[graph.darts[j] ^ 1]
                    if step * i < step * self.place[other] <= step * last:
                        self.kind[other] = kind
            i += step

    def _gather(self, to: int, start: int, stop: int, kind: int, wanted: bool) -> int:
        for i in range(start, stop):
            tier = self.saved[i]
            if (self.kind[tier] == kind) == wanted:
                self.at[to], self.place[tier] = tier, to
                to += 1
        return to
