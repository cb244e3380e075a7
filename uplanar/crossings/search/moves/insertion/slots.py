"""Where in a fan an edge may go, given the lists and the rotation at its vertex."""

from .....runtime.native import Ints, Memory
from .....runtime.native_arrays import NONE
from ..state.events import EventList
from ..state.graph import WireGraph


class Slots:
    """Slot ``i`` of a fan has ``i`` of its wires on the left."""

    graph: WireGraph
    drawing: EventList
    memory: Memory
    allowed: Ints

    def __init__(self, drawing: EventList) -> None:
        self.graph, self.drawing, self.memory = drawing.graph, drawing, Memory()
        self.allowed = self.memory.ints(self.graph.edges + 2, 1)

    def find(self, edge: int, fan: int) -> None:
        """Set ``allowed`` for each slot of the fan."""
        v = self.graph.vertex_of[fan >> 1]
        for slot in range(self.drawing.fan_size[fan] + 1):
            self.allowed[slot] = 1
        if self.graph.ordered[v]:
            dart = self._dart(edge, v)
            if self.graph.list_rank[dart] != NONE:
                self._keep_list(v, fan, self.graph.list_rank[dart])
            if self.graph.ring_rank[dart] != NONE:
                self._keep_ring(v, fan, self.graph.ring_rank[dart])

    def gap(self, fan: int, slot: int, left: int) -> int:
        """The gap of the row that is this slot, if the fan follows the wire ``left``."""
        return self.drawing.fans[self.drawing.fan_start[fan] + slot - 1] if slot else left

    def _dart(self, edge: int, v: int) -> int:
        return 2 * edge if self.graph.ends[2 * edge] == v else 2 * edge + 1

    def _dart_in(self, fan: int, i: int, v: int) -> int:
        return self._dart(self.drawing.fans[self.drawing.fan_start[fan] + i], v)

    def _keep_list(self, v: int, fan: int, rank: int) -> None:
        size = self.drawing.fan_size[fan]
        first, last = 0, size
        for i in range(size):
            other = self.graph.list_rank[self._dart_in(fan, i, v)]
            if other > rank:
                last = min(last, i)
            elif other != NONE:
                first = i + 1
        for slot in range(size + 1):
            if slot < first or slot > last:
                self.allowed[slot] = 0

    def _keep_ring(self, v: int, fan: int, rank: int) -> None:
        """Clockwise, a vertex has its upper fan from the left, then its lower from the right."""
        lower, upper = 2 * v, 2 * self.graph.top[v] + 1
        above = self.drawing.fan_size[upper]
        total = above + self.drawing.fan_size[lower]
        degree = self.graph.degree(v)
        before = after = NONE  # the places of the edges that come just before and just after
        nearest, farthest = degree, 0
        for place in range(total):
            if place < above:
                other = self.graph.ring_rank[self._dart_in(upper, place, v)]
            else:
                other = self.graph.ring_rank[self._dart_in(lower, total - 1 - place, v)]
            if other != NONE:
                onward = (other - rank + degree) % degree
                if onward < nearest:
                    nearest, after = onward, place
                if onward > farthest:
                    farthest, before = onward, place
        if before == after:
            return
        for slot in range(self.drawing.fan_size[fan] + 1):
            place = slot if fan == upper else total - slot
            if after < place <= before or (before < after and not before < place <= after):
                self.allowed[slot] = 0
