"""One move: take a few vertices and edges out of the drawing, and put them back cheaply."""

from ....runtime.native import Ints, Memory
from ....runtime.native_arrays import NONE
from ....runtime.native_random import RandomNumbers
from ..tuning import MARGIN, MOST_SLIDES, SLIDE_PERCENT
from .insertion.placing import Placer
from .insertion.routing import EdgeRouter
from .insertion.sliding import Slider
from .removing import Remover
from .state.events import EventList
from .state.graph import WireGraph


class Rebuilder:
    graph: WireGraph
    drawing: EventList
    rng: RandomNumbers
    memory: Memory
    remover: Remover
    placer: Placer
    router: EdgeRouter
    slider: Slider
    _present: Ints  # by missing vertex: how many of its neighbours are in the drawing
    _darts: Ints

    def __init__(self, drawing: EventList, rng: RandomNumbers) -> None:
        self.graph, self.drawing, self.rng = drawing.graph, drawing, rng
        self.memory = Memory()
        self.remover, self.placer = Remover(drawing), Placer(drawing, rng)
        self.router, self.slider = EdgeRouter(drawing, rng), Slider(drawing, rng)
        self._present = self.memory.ints(self.graph.vertices, 0)
        self._darts = self.memory.ints(self.graph.edges + 1, 0)

    def take_out(self) -> None:
        """Remove what has been given to ``remover``."""
        self.remover.remove()
        self._count_present()

    def take_missing(self) -> None:
        """Begin a move that adds the vertices which the drawing lacks."""
        self.remover.begin()
        for v in range(self.graph.vertices):
            if self.drawing.index[v] == NONE:
                self.remover.vertices[self.remover.vertex_count] = v
                self.remover.vertex_count += 1
        self._count_present()

    def _count_present(self) -> None:
        graph, drawing, remover = self.graph, self.drawing, self.remover
        for k in range(remover.vertex_count):
            v = remover.vertices[k]
            self._present[v] = 0
            for i in range(graph.dart_start[v], graph.dart_start[v + 1]):
                self._present[v] += drawing.index[graph.ends[graph.darts[i] ^ 1]] != NONE

    def complete(self) -> bool:
        return self.remover.vertex_count == 0 and self.remover.edge_count == 0

    def put_back_one(self, most: int) -> bool:
        """A vertex with its edges, or at the end a lone edge. False if that costs too much."""
        remover = self.remover
        if remover.vertex_count:
            return self._add_vertex(self._next_vertex(), most)
        while remover.edge_count:
            i = self.rng.below(remover.edge_count)
            edge = remover.edges[i]
            remover.edge_count -= 1
            remover.edges[i] = remover.edges[remover.edge_count]
            if not self.drawing.routed[edge]:
                self._make_way(2 * edge)
                self._make_way(2 * edge + 1)
                return self.router.add(edge, most)
        return True

    def _next_vertex(self) -> int:
        """Mostly one with many neighbours in the drawing, since those say where it belongs."""
        remover = self.remover
        best, highest = 0, -1
        for i in range(remover.vertex_count):
            present = self._present[remover.vertices[i]]
            if present or highest < 1000:
                score = self.rng.below(1000)
                if present:
                    score += 1000 + 300 * min(present, 3)
                if score > highest:
                    best, highest = i, score
        self.drawing.work += remover.vertex_count
        v = remover.vertices[best]
        remover.vertex_count -= 1
        remover.vertices[best] = remover.vertices[remover.vertex_count]
        return v

    def _add_vertex(self, v: int, most: int) -> bool:
        graph, drawing, darts = self.graph, self.drawing, self._darts
        count: int = 0
        for i in range(graph.dart_start[v], graph.dart_start[v + 1]):
            far = graph.darts[i] ^ 1
            self._present[graph.ends[far]] += 1
            if drawing.index[graph.ends[far]] != NONE:
                other = self.rng.below(count + 1)
                darts[count] = darts[other]
                darts[other] = far
                count += 1
        for i in range(min(count, MOST_SLIDES)):
            self._make_way(darts[i])
        if not self.placer.add(v, most, MARGIN):
            return False
        for i in range(count):  # noqa: SIM110 (a generator would not be compiled)
            if not self.router.add(darts[i] >> 1, most):
                return False
        return True

    def _make_way(self, dart: int) -> None:
        """Perhaps slide this end of a missing edge away from the other."""
        if self.rng.below(100) < SLIDE_PERCENT:
            upward = dart & 1 if self.graph.directed[dart >> 1] else self.rng.below(2)
            self.slider.slide(self.drawing.rank(self.graph.ends[dart]), upward == 1, MARGIN)
