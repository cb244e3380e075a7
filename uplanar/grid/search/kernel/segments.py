"""Points on a grid and straight segments between them, with exact tests.

A drawing is *valid* if no segment is level and no point lies on another or on a segment. A test
takes time for the points and segments whose boxes meet the box of what is tested.
"""

from typing import Final

from ....runtime.native import Ints, Memory
from ....runtime.native_arrays import NONE, DartGraph, indices, never
from .boxes import BoxIndex

# What a point may do.
FREE: Final[int] = 0
SIDEWAYS: Final[int] = 1
PINNED: Final[int] = 2
GONE: Final[int] = 3  # a bend that was taken out


class SegmentDrawing:
    """The first points are the vertices. The others are bends, each with two directed segments.

    Compiled, the sides of the box must be under 2**30, so that no product overflows.
    """

    memory: Memory
    graph: DartGraph
    vertices: int
    width: int
    height: int
    x: Ints
    y: Ints
    freedom: Ints
    weight: Ints  # by segment, and 0 once it is gone
    directed: Ints
    point_boxes: BoxIndex
    segment_boxes: BoxIndex
    work: int  # in points and segments looked at

    def __init__(
        self,
        graph: tuple[int, list[tuple[int, int]], list[int], list[bool]],
        points: list[tuple[int, int]],
        freedom: list[int],
        box: tuple[int, int],
    ) -> None:
        """``graph`` has the number of vertices, and each segment's ends, weight and kind."""
        self.vertices, segments, weights, directed = graph
        self.width, self.height = box
        if not len(segments) == len(weights) == len(directed) or len(points) != len(freedom):
            raise ValueError("the lists differ in length")
        self.memory = memory = Memory()
        self.graph = DartGraph(len(points), segments, never)
        self.x = indices(memory, [x for x, _ in points], self.width + 1, 0)
        self.y = indices(memory, [y for _, y in points], self.height + 1, 0)
        self.freedom = indices(memory, freedom, GONE, 0)
        self.weight, self.directed = memory.copy_of(weights), indices(memory, directed, 2, 0)
        self.point_boxes = BoxIndex(self.graph.n, self.width, self.height)
        self.segment_boxes = BoxIndex(self.graph.m, self.width, self.height)
        self.work = 0
        for v in range(self.graph.n):
            self.move(v, self.x[v], self.y[v])

    def work_done(self) -> int:
        return self.work

    def neighbour(self, i: int) -> int:
        """At the far end of the dart in place ``i``."""
        return self.graph.origin[self.graph.darts[i] ^ 1]

    def move(self, v: int, x: int, y: int) -> None:
        graph = self.graph
        self.x[v], self.y[v] = x, y
        self.point_boxes.put(v, x, y, x, y)
        for i in range(graph.start[v], graph.start[v + 1]):
            u = self.neighbour(i)
            self.segment_boxes.put(graph.darts[i] >> 1, x, y, self.x[u], self.y[u])

    def lowest(self, v: int) -> int:
        """The least height at which the point's directed segments rise."""
        graph = self.graph
        lowest: int = 0
        for i in range(graph.start[v], graph.start[v + 1]):
            if graph.darts[i] & 1 and self.directed[graph.darts[i] >> 1]:
                lowest = max(lowest, self.y[self.neighbour(i)] + 1)
        return lowest if self.freedom[v] == FREE else self.y[v]

    def highest(self, v: int) -> int:
        graph, highest = self.graph, self.height
        for i in range(graph.start[v], graph.start[v + 1]):
            if not graph.darts[i] & 1 and self.directed[graph.darts[i] >> 1]:
                highest = min(highest, self.y[self.neighbour(i)] - 1)
        return highest if self.freedom[v] == FREE else self.y[v]

    def crossings(self) -> int:
        """Of a valid drawing, each pair counted by the product of its weights."""
        graph = self.graph
        twice: int = 0
        for s in range(graph.m):
            if self.weight[s]:
                twice += self.weight[s] * self.crossed(graph.origin[2 * s], graph.origin[2 * s + 1])
        return twice // 2

    def crossed(self, a: int, b: int) -> int:
        """The weight of the segments that one between these points crosses."""
        x, y, ends, found = self.x, self.y, self.graph.origin, self.segment_boxes.found
        ax, ay, bx, by = x[a], y[a], x[b], y[b]
        count = self.segment_boxes.find(ax, ay, bx, by)
        self.work += count + self.segment_boxes.words
        total: int = 0
        for k in range(count):
            s = found[k]
            c, d = ends[2 * s], ends[2 * s + 1]
            cx, cy, dx, dy = x[c], y[c], x[d], y[d]
            if opposite(turn(ax, ay, bx, by, cx, cy), turn(ax, ay, bx, by, dx, dy)) and opposite(
                turn(cx, cy, dx, dy, ax, ay), turn(cx, cy, dx, dy, bx, by)
            ):
                total += self.weight[s]
        return total

    def crossings_at(self, v: int) -> int:
        graph = self.graph
        total: int = 0
        for i in range(graph.start[v], graph.start[v + 1]):
            total += self.weight[graph.darts[i] >> 1] * self.crossed(v, self.neighbour(i))
        return total

    def point_at(self, x: int, y: int) -> int:
        """Or ``NONE``."""
        for k in range(self.point_boxes.find(x, y, x, y)):
            v = self.point_boxes.found[k]
            if self.x[v] == x and self.y[v] == y:
                return v
        return NONE

    def points_inside(self, ax: int, ay: int, bx: int, by: int, ignored: int) -> int:
        """How many lie on this segment, strictly between the heights of its ends."""
        x, y, found = self.x, self.y, self.point_boxes.found
        count = self.point_boxes.find(ax, ay, bx, by)
        self.work += count + self.point_boxes.words
        total: int = 0
        for k in range(count):
            w = found[k]
            total += w != ignored and is_inside(ax, ay, bx, by, x[w], y[w])
        return total

    def clashes(self, v: int, vx: int, vy: int) -> int:
        """How many rules of a valid drawing the point would break in this place."""
        graph, x, y, ends = self.graph, self.x, self.y, self.graph.origin
        total: int = 0
        for k in range(self.point_boxes.find(vx, vy, vx, vy)):
            w = self.point_boxes.found[k]
            total += w != v and x[w] == vx and y[w] == vy
        count = self.segment_boxes.find(vx, vy, vx, vy)
        self.work += count + self.segment_boxes.words + self.point_boxes.words
        for k in range(count):
            s = self.segment_boxes.found[k]
            a, b = ends[2 * s], ends[2 * s + 1]
            total += a != v and b != v and is_inside(x[a], y[a], x[b], y[b], vx, vy)
        for i in range(graph.start[v], graph.start[v + 1]):
            u = self.neighbour(i)
            total += (y[u] == vy) + self.points_inside(vx, vy, x[u], y[u], v)
        return total

    def far_end(self, bend: int, upper: int) -> int:
        """The next point below the bend, or above it."""
        return self.neighbour(self._place(bend, upper))

    def _place(self, bend: int, upper: int) -> int:
        i = self.graph.start[bend]
        return i + (self.graph.darts[i] & 1 == upper)

    def unbending_cost(self, bend: int) -> int:
        """The crossings that are added if the bend goes."""
        a, b = self.far_end(bend, 0), self.far_end(bend, 1)
        weight = self.weight[self.graph.darts[self.graph.start[bend]] >> 1]
        return weight * (self.crossed(a, b) - self.crossed(a, bend) - self.crossed(bend, b))

    def unbend(self, bend: int) -> bool:
        """Join the bend's two segments, unless a point is in the way."""
        graph, x, y = self.graph, self.x, self.y
        a, b = self.far_end(bend, 0), self.far_end(bend, 1)
        if self.points_inside(x[a], y[a], x[b], y[b], bend):
            return False
        kept, gone = graph.darts[self._place(bend, 0)], graph.darts[self._place(bend, 1)]
        graph.origin[kept] = b
        for i in range(graph.start[b], graph.start[b + 1]):
            if graph.darts[i] == gone ^ 1:
                graph.darts[i] = kept
        self.weight[gone >> 1], self.freedom[bend] = 0, GONE
        self.point_boxes.drop(bend)
        self.segment_boxes.drop(gone >> 1)
        self.segment_boxes.put(kept >> 1, x[a], y[a], x[b], y[b])
        return True

    def bends_left(self) -> list[int]:
        return [v for v in range(self.vertices, self.graph.n) if self.freedom[v] != GONE]


def turn(ax: int, ay: int, bx: int, by: int, px: int, py: int) -> int:
    """Positive if p is left of the line from a to b, and zero if it is on it."""
    return (bx - ax) * (py - ay) - (by - ay) * (px - ax)


def opposite(a: int, b: int) -> bool:
    return (a < 0 < b) or (b < 0 < a)


def is_inside(ax: int, ay: int, bx: int, by: int, px: int, py: int) -> bool:
    return opposite(ay - py, by - py) and turn(ax, ay, bx, by, px, py) == 0
