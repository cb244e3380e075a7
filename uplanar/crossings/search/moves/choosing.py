"""What a move takes out of the drawing."""

from ....runtime.native import Ints, Memory
from ....runtime.native_arrays import NONE
from ....runtime.native_random import RandomNumbers
from ..tuning import (
    AT_A_CROSSING,
    EDGE_ALONE,
    HIGH_DEGREE,
    LARGE_MOVE,
    MOST_IN_LARGE,
    MOST_IN_SMALL,
    VERTEX_ALONE,
    WINDOW,
)
from .removing import Remover
from .state.events import EventList
from .state.graph import WireGraph


class Chooser:
    """Picks from a window of events that creeps up the list, so the cursor has not far to go."""

    graph: WireGraph
    drawing: EventList
    rng: RandomNumbers
    remover: Remover
    memory: Memory
    _window: int  # its lowest rank
    _chosen: Ints
    _is_chosen: Ints  # by vertex: equal to _visit
    _visit: int

    def __init__(self, remover: Remover, rng: RandomNumbers) -> None:
        self.graph, self.drawing, self.remover = remover.graph, remover.drawing, remover
        self.rng, self.memory = rng, Memory()
        self._chosen = self.memory.ints(self.graph.vertices, 0)
        self._is_chosen = self.memory.ints(self.graph.vertices, 0)
        self._window = self._visit = 0

    def choose(self, largest: int) -> None:
        """Give the remover an edge that is crossed, or at most so many connected vertices."""
        graph, drawing, rng = self.graph, self.drawing, self.rng
        self.remover.begin()
        size = drawing.size()
        self._window = (self._window + size // graph.vertices) % size
        rank = (self._window + rng.below(max(min(size, WINDOW), size >> 6))) % size
        edge = self._crossed_edge(rank) if rng.below(100) < AT_A_CROSSING else NONE
        if graph.ceiling != NONE and drawing.cost >= graph.penalty[graph.edges - 1]:
            edge = self._blocking_edge() if rng.below(4) else edge
        if edge == NONE:
            self._take_around(self._vertex(rank), min(self._how_many(), largest), HIGH_DEGREE)
        elif rng.below(100) < EDGE_ALONE:
            self.remover.add_edge(edge)
        else:
            v = graph.ends[2 * edge + rng.below(2)]
            self._take_around(v, min(self._how_many(), largest), HIGH_DEGREE)

    def choose_many(self, count: int) -> None:
        """Give the remover about so many connected vertices, or all."""
        self.remover.begin()
        if count < self.graph.vertices:
            self._take_around(self.rng.below(self.graph.vertices), count, self.graph.edges)
        else:
            for v in range(self.graph.vertices):
                self.remover.add_vertex(v)

    def _crossed_edge(self, rank: int) -> int:
        drawing = self.drawing
        for _ in range(min(drawing.size(), WINDOW)):
            if drawing.head(rank) >= 0:
                return drawing.head(rank) if self.rng.below(2) else drawing.tail(rank)
            rank = rank + 1 if rank + 1 < drawing.size() else 0
        return NONE

    def _blocking_edge(self) -> int:
        """One of two that cross where an exit path is crossed."""
        graph, drawing = self.graph, self.drawing
        edge, count = NONE, 0
        for rank in range(drawing.size()):
            head, tail = drawing.head(rank), drawing.tail(rank)
            if head >= 0 and graph.price(head, tail) >= graph.penalty[graph.edges - 1]:
                count += 1
                if self.rng.below(count) == 0:
                    edge = head if self.rng.below(2) else tail
        drawing.work += drawing.size() >> 1
        return edge

    def _vertex(self, rank: int) -> int:
        drawing = self.drawing
        if drawing.size() <= WINDOW:
            return self.rng.below(self.graph.vertices)
        skipped = self.rng.below(4)
        while True:
            head = drawing.head(rank)
            if head < 0 and self.graph.vertex_of[~head] != NONE:
                if skipped == 0:
                    return self.graph.vertex_of[~head]
                skipped -= 1
            rank = rank + 1 if rank + 1 < drawing.size() else 0

    def _how_many(self) -> int:
        if self.rng.below(100) < VERTEX_ALONE:
            return 1
        if self.rng.below(100) >= LARGE_MOVE:
            return 2 + self.rng.below(MOST_IN_SMALL - 1)
        return 1 + self.rng.below(min(self.graph.vertices, MOST_IN_LARGE))

    def _take_around(self, v: int, wanted: int, degree: int) -> None:
        graph, rng = self.graph, self.rng
        self._visit += 1
        self._chosen[0], self._is_chosen[v], count = v, self._visit, 1
        self.remover.add_vertex(v)
        for _ in range(20 * wanted if graph.degree(v) else 0):
            if count == wanted:
                break
            u = self._chosen[rng.below(count)]
            w = graph.ends[graph.darts[graph.dart_start[u] + rng.below(graph.degree(u))] ^ 1]
            if self._is_chosen[w] != self._visit:
                self._chosen[count], self._is_chosen[w] = w, self._visit
                count += 1
                if rng.below(graph.degree(w)) < degree:
                    self.remover.add_vertex(w)
