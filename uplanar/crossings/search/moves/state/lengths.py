"""An estimate of how long the edges of a drawing will be once it is drawn on levels."""

from typing import Final

from .....runtime.native import Ints, Memory
from .events import EventList
from .graph import WireGraph

_NO_CEILING: Final[int] = 1 << 40


class Lengths:
    """Every node goes as low as it can, and then up again if that shortens its edges.

    A node lies above the wires that end in it and the sinks of the faces that it closes. A source
    lies above the bottom of its face. Gaps stand for faces, by the wire on their left.
    """

    graph: WireGraph
    drawing: EventList
    memory: Memory
    _level: Ints  # by node
    _bottom_on_right: Ints  # by sink: whether the lower bottom of its face is on its right
    _reach: Ints  # by wire: the level that it has passed on this walk
    _floor: Ints  # by gap: the lowest level for a source
    _bound: Ints  # by gap: how far its sinks, or its sources on the way down, push its end

    def __init__(self, drawing: EventList) -> None:
        self.graph, self.drawing, self.memory = drawing.graph, drawing, Memory()
        self._level = self.memory.ints(self.graph.nodes, 0)
        self._bottom_on_right = self.memory.ints(self.graph.nodes, 0)
        self._reach = self.memory.ints(self.graph.wires + 2, 0)
        self._floor = self.memory.ints(self.graph.wires + 2, 0)
        self._bound = self.memory.ints(self.graph.wires + 2, 0)

    def total(self) -> int:
        """The number of levels that the edges span, by weight. The drawing must be complete."""
        drawing, reach, floor, bound = self.drawing, self._reach, self._floor, self._bound
        floor[self.graph.border] = bound[self.graph.border] = 0
        for rank in range(drawing.size()):
            head, tail = drawing.head(rank), drawing.tail(rank)
            if head >= 0:
                level = max(reach[head], reach[tail], bound[head] - 1)
                reach[head] = reach[tail] = level
                floor[head], bound[head] = floor[tail], bound[tail]
                floor[tail], bound[tail] = level + 1, 0
            else:
                self._lower(~head, tail)
        length: int = 0
        bound[self.graph.border] = _NO_CEILING
        for rank in range(drawing.size() - 1, -1, -1):
            head, tail = drawing.head(rank), drawing.tail(rank)
            if head >= 0:
                reach[head] = reach[tail] = min(reach[head], reach[tail], bound[tail] + 1)
                bound[tail], bound[head] = bound[head], _NO_CEILING
            else:
                length += self._raise(~head, tail)
        drawing.work += drawing.size() + self.graph.edges
        return length

    def _lower(self, node: int, left: int) -> None:
        drawing, floor, bound = self.drawing, self._floor, self._bound
        below, above = drawing.last(2 * node, left), drawing.last(2 * node + 1, left)
        level: int = floor[left] if below == left else 0
        start = drawing.fan_start[2 * node]
        for i in range(start, start + drawing.fan_size[2 * node]):
            wire = drawing.fans[i]
            level = max(level, self._reach[wire] + 1, 0 if wire == below else bound[wire])
        self._level[node] = level
        self._leave(2 * node + 1)
        start = drawing.fan_start[2 * node + 1]
        for i in range(start, start + drawing.fan_size[2 * node + 1]):
            floor[drawing.fans[i]], bound[drawing.fans[i]] = level + 1, 0
        if above == left:
            self._bottom_on_right[node] = floor[below] < floor[left]
            floor[left] = min(floor[left], floor[below])
            bound[left] = max(bound[left], bound[below], level + 1)
        else:
            floor[above], bound[above] = floor[below], 0 if below == left else bound[below]

    def _raise(self, node: int, left: int) -> int:
        """Returns the node's part of the length."""
        drawing, bound = self.drawing, self._bound
        below, above = drawing.last(2 * node, left), drawing.last(2 * node + 1, left)
        pull = self._weight(2 * node + 1) - self._weight(2 * node)
        if pull >= 0 and above != left:
            level: int = _NO_CEILING
            start = drawing.fan_start[2 * node + 1]
            for i in range(start, start + drawing.fan_size[2 * node + 1]):
                wire = drawing.fans[i]
                level = min(level, self._reach[wire] - 1, level if wire == above else bound[wire])
            self._level[node] = max(level, self._level[node])
        self._leave(2 * node)
        start = drawing.fan_start[2 * node]
        for i in range(start, start + drawing.fan_size[2 * node]):
            bound[drawing.fans[i]] = _NO_CEILING
        if below == left:
            bound[left] = min(bound[left], bound[above], self._level[node] - 1)
        elif above != left:
            bound[below] = bound[above]
        elif self._bottom_on_right[node]:
            bound[below], bound[left] = bound[left], _NO_CEILING
        return -pull * self._level[node]

    def _leave(self, fan: int) -> None:
        start = self.drawing.fan_start[fan]
        for i in range(start, start + self.drawing.fan_size[fan]):
            self._reach[self.drawing.fans[i]] = self._level[fan >> 1]

    def _weight(self, fan: int) -> int:
        weight: int = 0
        start = self.drawing.fan_start[fan]
        for i in range(start, start + self.drawing.fan_size[fan]):
            weight += self.graph.weight[self.drawing.fans[i]]
        return weight
