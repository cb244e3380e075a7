"""The crossings of one point's segments, for each of its places along a line, all at once.

As the point moves, that number changes only when it passes a segment, or when one of its own
segments passes a point. So the time goes into what lies in the triangles that those sweep, however
often they are crossed. To break ties, the line is thought of as shifted by (ε, ε²), which changes
the count at no valid place.
"""

from ....runtime.native import Ints, Memory
from ..tuning import PLACES
from .segments import SegmentDrawing, opposite


class PlaceSweep:
    """The places are ``(x + t * dx, y + t * dy)`` for t from 0 to ``last``."""

    drawing: SegmentDrawing
    memory: Memory
    cost: Ints  # by place, up to a constant
    blocked: Ints  # by place: whether the drawing would not be valid
    in_doubt: bool  # whether more places may be blocked, since something lies along the line
    x: int
    y: int
    dx: int
    dy: int
    last: int

    def __init__(self, drawing: SegmentDrawing) -> None:
        self.drawing, self.memory = drawing, Memory()
        self.cost, self.blocked = self.memory.ints(PLACES, 0), self.memory.ints(PLACES, 0)

    def run(self, v: int, x: int, y: int, dx: int, dy: int, last: int) -> None:
        """The line must point up, or straight to the left. The drawing must be valid."""
        drawing, graph, cost = self.drawing, self.drawing.graph, self.cost
        self.x, self.y, self.dx, self.dy, self.last = x, y, dx, dy, last
        self.in_doubt = graph.start[v] == graph.start[v + 1]
        for t in range(last + 1):
            cost[t] = self.blocked[t] = 0
        self._pass_segments(v)
        for i in range(graph.start[v], graph.start[v + 1]):
            u, s = drawing.neighbour(i), graph.darts[i] >> 1
            self._pass_points(v, u, drawing.weight[s])
            if dy and not drawing.directed[s]:
                self._block(y - drawing.y[u], y + last * dy - drawing.y[u])
        for t in range(last):
            cost[t + 1] += cost[t]

    def _block(self, first: int, final: int) -> None:
        """The place at which a linear function with these values at the ends is zero."""
        if first == final:
            self.in_doubt = True
        elif first == 0 or final == 0 or opposite(first, final):
            slope = abs(final - first) // self.last
            if abs(first) % slope == 0:
                self.blocked[abs(first) // slope] = 1

    def _change(self, first: int, final: int, amount: int) -> None:
        """From the place on at which such a function becomes positive, or stops being so."""
        slope = abs(final - first) // self.last
        self.cost[(first - 1 if first > 0 else -first) // slope + 1] += amount

    def _pass_segments(self, v: int) -> None:
        drawing, graph = self.drawing, self.drawing.graph
        x, y, ends, found = drawing.x, drawing.y, graph.origin, drawing.segment_boxes.found
        px, py, dx, dy = self.x, self.y, self.dx, self.dy
        qx, qy = px + self.last * dx, py + self.last * dy
        count = drawing.segment_boxes.find(px, py, qx, qy)
        drawing.work += count + drawing.segment_boxes.words // 2
        for k in range(count):
            s = found[k]
            a, b = ends[2 * s], ends[2 * s + 1]
            if y[a] > y[b]:
                a, b = b, a
            ax, ay = x[a], y[a]
            ex, ey = x[b] - ax, y[b] - ay
            first, final = ex * (py - ay) - ey * (px - ax), ex * (qy - ay) - ey * (qx - ax)
            if min(first, final) > 0 or max(first, final) < 0 or a == v or b == v:
                continue
            a_side = dx * (ay - py) - dy * (ax - px)
            b_side = a_side + dx * ey - dy * ex
            if min(a_side, b_side) > 0 or max(a_side, b_side) < 0:
                continue
            self._block(first, final)
            if (first > 0) != (final > 0) and (a_side >= 0) != (b_side >= 0):
                on_left: int = 0  # the weight of the neighbours there, less that on the right
                for i in range(graph.start[v], graph.start[v + 1]):
                    u = ends[graph.darts[i] ^ 1]
                    side = ex * (y[u] - ay) - ey * (x[u] - ax)
                    on_left += drawing.weight[graph.darts[i] >> 1] * ((side > 0) - (side < 0))
                self._change(first, final, drawing.weight[s] * (on_left if first > 0 else -on_left))
                drawing.work += 4 + graph.start[v + 1] - graph.start[v]

    def _pass_points(self, v: int, u: int, weight: int) -> None:
        """The changes on the segment from ``v`` to ``u``."""
        drawing, graph = self.drawing, self.drawing.graph
        x, y, ends, found = drawing.x, drawing.y, graph.origin, drawing.point_boxes.found
        ux, uy, dx, dy = x[u], y[u], self.dx, self.dy
        px, py = self.x - ux, self.y - uy
        qx, qy = px + self.last * dx, py + self.last * dy
        reach = dx * py - dy * px  # how far the line is left of u
        if reach == 0:
            self.in_doubt = True
            return
        count = drawing.point_boxes.find(
            ux + min(0, px, qx), uy + min(0, py, qy), ux + max(0, px, qx), uy + max(0, py, qy)
        )
        drawing.work += 4 + count + drawing.point_boxes.words // 2
        for k in range(count):
            w = found[k]
            ex, ey = x[w] - ux, y[w] - uy
            first, final = ex * py - ey * px, ex * qy - ey * qx
            if min(first, final) > 0 or max(first, final) < 0 or w in (u, v):
                continue
            out = dx * ey - dy * ex
            if not min(0, reach) <= out <= max(0, reach):
                continue
            self._block(first, final)
            if ey < 0 or (ey == 0 and ex > 0):
                ex, ey, first, final = -ex, -ey, -first, -final
            if (first > 0) != (final > 0) and (out != reach or reach < 0):
                on_left: int = 0
                for i in range(graph.start[w], graph.start[w + 1]):
                    z = ends[graph.darts[i] ^ 1]
                    side = ex * (y[z] - uy) - ey * (x[z] - ux) if z != v else 0
                    on_left += drawing.weight[graph.darts[i] >> 1] * ((side > 0) - (side < 0))
                self._change(first, final, weight * (-on_left if first > 0 else on_left))
                drawing.work += 4 + graph.start[w + 1] - graph.start[w]
