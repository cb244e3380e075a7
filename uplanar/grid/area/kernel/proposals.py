"""The trial moves in a crowded box. Each keeps the directed edges rising, and what is fixed.

Where half of the points are taken, one vertex can seldom move alone. So it trades places, shoves
its row aside, or takes along what hangs from it, and its neighbours give way up or down.
"""

from ....runtime.native import Ints
from ....runtime.native_arrays import NONE, indices
from ....runtime.native_random import RandomNumbers
from .conflicts import PricedDrawing
from .constants import (
    CARRY_PERCENT,
    MIRROR_PERCENT,
    MODEST_PERCENT,
    MOST_CARRIED,
    MOST_MOVED,
    NEIGHBOUR_PERCENT,
)


class MoveProposer:
    """``limits`` has each vertex's least and greatest x, and then its least and greatest y."""

    drawing: PricedDrawing
    random: RandomNumbers
    _directed: Ints
    _limits: Ints
    _scales: int  # a step is at most 2 to a power below this

    def __init__(
        self,
        drawing: PricedDrawing,
        directed: list[bool],
        limits: list[int],
        box: tuple[int, int],
        seed: int,
    ) -> None:
        if len(directed) != drawing.graph.m or len(limits) != 4 * drawing.graph.n:
            raise ValueError("the lists differ in length")
        self.drawing, self.random = drawing, RandomNumbers(seed)
        self._directed = indices(drawing.memory, directed, 2, 0)
        self._limits = indices(drawing.memory, limits, max(box) + 1, 0)
        for v in range(drawing.graph.n):
            if self._limits[4 * v + 1] > box[0] or self._limits[4 * v + 3] > box[1]:
                raise IndexError(v)
            if drawing.graph.start[v] == drawing.graph.start[v + 1]:
                raise ValueError("a vertex is on no segment")
        self._scales = max(1, max(box).bit_length() - 1)

    def propose(self, v: int) -> bool:
        """Start a trial near this vertex. If that fails, it is still to be undone."""
        kind = self.random.below(100)
        if kind < CARRY_PERCENT:
            return self._carry(v) and self._give_way()
        return self._jump(v, kind < CARRY_PERCENT + NEIGHBOUR_PERCENT) and self._give_way()

    def _offset(self, reach: int) -> int:
        return self.random.below(2 * reach + 1) - reach

    def _reach(self) -> int:
        """Short steps are the likeliest."""
        one: int = 1
        return one << self.random.below(1 + self.random.below(self._scales))

    def any_neighbour(self, v: int) -> int:
        graph = self.drawing.graph
        i = graph.start[v] + self.random.below(graph.start[v + 1] - graph.start[v])
        return graph.origin[graph.darts[i] ^ 1]

    def _put(self, v: int, x: int, y: int) -> bool:
        limits = self._limits
        if not limits[4 * v] <= x <= limits[4 * v + 1]:
            return False
        if not limits[4 * v + 2] <= y <= limits[4 * v + 3]:
            return False
        self.drawing.move(v, x, y)
        return self.drawing.moved_count <= MOST_MOVED

    def _jump(self, v: int, to_neighbour: bool) -> bool:
        drawing, limits, reach = self.drawing, self._limits, self._reach()
        old_x, old_y = drawing.x[v], drawing.y[v]
        near = self.any_neighbour(v) if to_neighbour else v
        x = min(max(drawing.x[near] + self._offset(reach), limits[4 * v]), limits[4 * v + 1])
        y = drawing.y[near] + self._offset(reach)
        if self.random.below(100) < MODEST_PERCENT:
            y = self._between_neighbours(v, y)
        y = min(max(y, limits[4 * v + 2]), limits[4 * v + 3])
        if x == old_x and y == old_y:
            return False
        drawing.move(v, x, y)
        other = drawing.vertex_at(x, y)
        if other == NONE:
            return True
        if self.random.below(2):
            return self._put(other, old_x, old_y)
        step = 2 * self.random.below(2) - 1
        while other != NONE:
            x += step
            if not self._put(other, x, y):
                return False
            other = drawing.vertex_at(x, y)
        return True

    def _between_neighbours(self, v: int, y: int) -> int:
        """The nearest height at which no neighbour has to give way."""
        graph, heights = self.drawing.graph, self.drawing.y
        for i in range(graph.start[v], graph.start[v + 1]):
            dart = graph.darts[i]
            if self._directed[dart >> 1]:
                far = heights[graph.origin[dart ^ 1]]
                y = max(y, far + 1) if dart & 1 else min(y, far - 1)
        return y

    def _carry(self, v: int) -> bool:
        """Shift or mirror the vertices near this one that lie beyond one of its neighbours."""
        drawing, graph = self.drawing, self.drawing.graph
        held, most = (
            self.any_neighbour(v),
            2 + self.random.below(1 + self.random.below(MOST_CARRIED)),
        )
        drawing.move(v, drawing.x[v], drawing.y[v])
        k: int = 0
        while k < drawing.moved_count:
            u = drawing.moved[k]
            k += 1
            for i in range(graph.start[u], graph.start[u + 1]):
                w = graph.origin[graph.darts[i] ^ 1]
                if w != held and drawing.moved_count < most:
                    drawing.move(w, drawing.x[w], drawing.y[w])
        reach, mirrored = self._reach(), self.random.below(100) < MIRROR_PERCENT
        dx, dy = self._offset(reach), self._offset(reach)
        if mirrored:
            dx, dy = drawing.x[held if self.random.below(2) else v] * 2 + self._offset(1), 0
        elif not dx and not dy:
            return False
        for k in range(drawing.moved_count):
            u = drawing.moved[k]
            x = dx - drawing.x[u] if mirrored else dx + drawing.x[u]
            if not self._put(u, x, drawing.y[u] + dy):
                return False
        return True

    def _give_way(self) -> bool:
        """Push neighbours up or down until the edges rise. None is pushed twice."""
        drawing, graph = self.drawing, self.drawing.graph
        k: int = 0
        while k < drawing.moved_count:
            v = drawing.moved[k]
            k += 1
            for i in range(graph.start[v], graph.start[v + 1]):
                dart = graph.darts[i]
                w, sign = graph.origin[dart ^ 1], 1 - 2 * (dart & 1)
                if not self._directed[dart >> 1] or sign * (drawing.y[w] - drawing.y[v]) > 0:
                    continue
                if drawing.is_moved[w] or not self._put(w, drawing.x[w], drawing.y[v] + sign):
                    return False
        return True
