"""From the sweep's embedding to the order of a witness, by completion to st-graphs in linear time.

The sweep has shown that the embedding has a drawing on these heights. Take four successive switches
z, a, b, c of a face, where the heights of a and b lie between those of z and c. Their path cannot
turn the same way twice without crossing itself, so exactly one of a and b has a large angle. Pull
the drawing apart along the path, as in ``merging``. Then there is room for an edge from a to c if
that one is a, and else from z to b. Either takes a and b out of the face.

From the lowest switch on, one stack finds such a path until only the lowest and highest switch are
left. Each component is then a planar st-graph, which suits any heights that rise along its edges.
Darts and angles are those of ``uplanar.graph.embedding``; even darts rise.
"""

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE

from .merging import LevelSweep


class FaceCompletion:
    memory: Memory
    m: int
    darts: int
    next: Ints
    large: Ints
    level: Ints  # for each angle not yet walked; a large one lies just beyond its vertex
    switches: Ints
    stack: Ints

    def __init__(self, sweep: LevelSweep) -> None:
        self.memory, self.m, self.darts = Memory(), sweep.m, 2 * sweep.m
        most = 2 * (sweep.m + sweep.n)  # each new edge uses up a large angle
        self.next = self.memory.ints(most, NONE)
        self.large = self.memory.ints(most, 0)
        self.level = self.memory.ints(most, NONE)
        self.switches = self.memory.ints(most, NONE)
        self.stack = self.memory.ints(most, NONE)
        ropes, ring, below = sweep.forest.ropes, self.switches, self.stack
        for v in range(sweep.n):
            up, down = ropes.read(sweep.forest.fan[v], ring), ropes.read(sweep.arrived[v], below)
            for i in range(up):
                ring[i] *= 2
            for i in range(down):
                ring[up + i] = 2 * below[down - 1 - i] + 1
            ring[up + down] = ring[0]
            for i in range(up + down):
                self.next[ring[i]], self.level[ring[i]] = ring[i + 1], 2 * v + 1
            if (up == 0) != (down == 0):
                self.large[ring[up + down - 1]] = 1
                self.level[ring[up + down - 1]] += 1 if down else -1

    def complete(self, start: int, stop: int) -> None:
        """Complete the faces of these angles."""
        for first in range(start, stop):
            if self.level[first] < 0:
                continue
            count, lowest, angle = 0, 0, first
            while self.level[angle] >= 0:
                self.level[angle] = ~self.level[angle]
                if (angle ^ self.next[angle]) & 1 == 0:
                    self.switches[count] = angle
                    if self.level[angle] > self.level[self.switches[lowest]]:
                        lowest = count
                    count += 1
                angle = self.next[angle] ^ 1
            self._cut(count, lowest)

    def order(self) -> list[int]:
        """The edges, as a search that always turns left meets them."""
        order = []
        for angle in range(0, self.darts, 2):
            waiting = self.large[angle]  # one source is left in each component
            self.stack[0] = self.next[angle]
            while waiting:
                waiting -= 1
                dart = self.stack[waiting]
                if dart < 2 * self.m:
                    order.append(dart >> 1)
                if not (self.next[dart] & 1 or self.large[dart]):
                    self.stack[waiting] = self.next[dart]
                    waiting += 1
                if not self.next[dart ^ 1] & 1:  # it is the leftmost edge into its head
                    self.stack[waiting] = self.next[dart ^ 1]
                    waiting += 1
        return order

    def _cut(self, count: int, lowest: int) -> None:
        stack, level, size = self.stack, self.level, 0
        for i in range(count + 1):
            c = self.switches[(lowest + i) % count]
            sign = 1 if c & 1 else -1  # the levels in a walked face are negated
            while size >= 3:
                z, a, b = stack[size - 3], stack[size - 2], stack[size - 1]
                if sign * (level[a] - level[c]) < 0 or sign * (level[z] - level[b]) < 0:
                    break
                if self.large[a] == self.large[b]:
                    raise ValueError("the embedding has no drawing on these heights")
                if self.large[a]:
                    rest = self._add_edge(a, c, c & 1)
                    self.large[rest], level[rest] = self.large[c], level[c]
                    self.large[c], c = 0, rest
                else:
                    self._add_edge(z, b, c & 1)
                self.large[a] = self.large[b] = 0
                size -= 2
            stack[size] = c
            size += 1

    def _add_edge(self, one: int, other: int, rising: int) -> int:
        """Join two angles. Returns the new dart at the second."""
        dart = self.darts + rising
        self.darts += 2
        self.next[dart], self.next[other] = self.next[other], dart
        self.next[dart ^ 1], self.next[one] = self.next[one], dart ^ 1
        return dart
