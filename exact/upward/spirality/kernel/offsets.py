"""What makes the bearings of an embedded skeleton comparable; see ``graph/plane/corners.py``."""

from collections.abc import Sequence

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, indices


class Offsets:
    """The faces left of the darts ``outside`` may have any sum. All others are inner faces."""

    memory: Memory
    darts: int
    following: Ints
    previous: Ints
    jump: Ints  # a full turn round a vertex adds 2, and its first dart carries that
    offset: Ints  # the odd number that turns a bearing at a dart's far end into one at its near end

    def __init__(
        self, n: int, origin: Sequence[int], following: Sequence[int], outside: Sequence[int]
    ) -> None:
        self.memory = memory = Memory()
        self.darts = darts = len(origin)
        if darts & 1 or len(following) != darts:
            raise ValueError("an embedding needs two darts for each edge")
        vertex, met = indices(memory, origin, n, 0), memory.ints(n, 0)
        self.following = indices(memory, following, darts, 0)
        self.previous, self.jump = memory.ints(darts, NONE), memory.ints(darts, 0)
        self.offset = memory.ints(darts, 0)
        for dart in range(darts):
            if self.previous[self.following[dart]] != NONE:
                raise ValueError("the darts of an embedding must form rings")
            self.previous[self.following[dart]] = dart
            self.offset[dart] = 1 - 2 * (dart & 1)
            if not met[vertex[dart]]:
                met[vertex[dart]], self.jump[dart] = 1, 2
        self._balance(indices(memory, outside, darts, darts), len(outside))

    def _balance(self, entry: Ints, outer: int) -> None:
        """Along a spanning tree of the dual, give every inner face its sum of -2."""
        seen = self.memory.ints(self.darts, 0)
        for i in range(outer):
            self._mark(entry[i], seen)
        count = outer
        done: int = 0
        while done < count:
            dart = entry[done]
            while True:
                if not seen[dart ^ 1]:
                    self._mark(dart ^ 1, seen)
                    entry[count] = dart ^ 1
                    count += 1
                dart = self.following[dart ^ 1]
                if dart == entry[done]:
                    break
            done += 1
        for i in range(count - 1, outer - 1, -1):
            dart = entry[i]
            self.offset[dart] -= 1 + self.jump[dart ^ 1] + self.offset[dart] + self.round_to(dart)
            self.offset[dart ^ 1] = -self.offset[dart]

    def _mark(self, dart: int, seen: Ints) -> None:
        while not seen[dart]:
            seen[dart] = 1
            dart = self.following[dart ^ 1]

    def round_to(self, last: int) -> int:
        """What the other darts of the face left of this one add to its sum."""
        if not 0 <= last < self.darts:
            raise IndexError(last)
        total: int = 0
        dart = self.following[last ^ 1]
        while dart != last:
            total += self.jump[dart ^ 1] + self.offset[dart] - 1
            dart = self.following[dart ^ 1]
        return total

    def alternates(self, directed: Sequence[bool]) -> bool:
        """Whether, of these edges, entering and leaving ones alternate round some vertex."""
        for first in range(self.darts):
            if self.jump[first]:
                way, dart = NONE, first
                runs: int = 0
                while True:
                    if dart & 1 != way and directed[dart >> 1]:
                        way = dart & 1
                        runs += 1
                    dart = self.following[dart]
                    if dart == first:
                        break
                if runs > 3:  # the last may continue the first
                    return True
        return False
