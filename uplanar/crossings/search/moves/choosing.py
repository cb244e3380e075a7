"""What a move takes out of the diagram."""

from typing import Final

from ....runtime.native import Ints, Memory
from ....runtime.native_random import Chance
from .diagram import Diagram
from .graph import NONE, WireGraph
from .removing import Remover

_WINDOW: Final[int] = 400  # events
# The shares of the moves, in percent. The results change little if any is halved or doubled.
_AT_A_CROSSING: Final[int] = 50
_EDGE_ALONE: Final[int] = 30  # of those at a crossing
_VERTEX_ALONE: Final[int] = 30
_LARGE: Final[int] = 6  # of those with several vertices
_MOST_IN_SMALL: Final[int] = 7
_MOST_IN_LARGE: Final[int] = 24
_HIGH_DEGREE: Final[int] = 16


class Chooser:
    """Picks from a window of events that creeps up the list, so the cursor has not far to go."""

    graph: WireGraph
    diagram: Diagram
    chance: Chance
    remover: Remover
    memory: Memory
    _window: int  # its lowest rank
    _chosen: Ints
    _is_chosen: Ints  # by vertex: equal to _visit
    _visit: int

    def __init__(self, remover: Remover, chance: Chance) -> None:
        self.graph, self.diagram, self.remover = remover.graph, remover.diagram, remover
        self.chance, self.memory = chance, Memory()
        self._chosen = self.memory.ints(self.graph.vertices, 0)
        self._is_chosen = self.memory.ints(self.graph.vertices, 0)
        self._window = self._visit = 0

    def choose(self, largest: int) -> None:
        """Give the remover an edge that is crossed, or at most so many connected vertices."""
        graph, diagram, chance = self.graph, self.diagram, self.chance
        self.remover.begin()
        size = diagram.size()
        self._window = (self._window + size // graph.vertices) % size
        rank = (self._window + chance.below(max(min(size, _WINDOW), size >> 6))) % size
        edge = self._crossed_edge(rank) if chance.below(100) < _AT_A_CROSSING else NONE
        if graph.ceiling != NONE and diagram.cost >= graph.penalty[graph.edges - 1]:
            edge = self._blocking_edge() if chance.below(4) else edge
        if edge == NONE:
            self._take_around(self._vertex(rank), min(self._how_many(), largest), _HIGH_DEGREE)
        elif chance.below(100) < _EDGE_ALONE:
            self.remover.add_edge(edge)
        else:
            v = graph.ends[2 * edge + chance.below(2)]
            self._take_around(v, min(self._how_many(), largest), _HIGH_DEGREE)

    def choose_many(self, count: int) -> None:
        """Give the remover about so many connected vertices, or all."""
        self.remover.begin()
        if count < self.graph.vertices:
            self._take_around(self.chance.below(self.graph.vertices), count, self.graph.edges)
        else:
            for v in range(self.graph.vertices):
                self.remover.add_vertex(v)

    def _crossed_edge(self, rank: int) -> int:
        diagram = self.diagram
        for _ in range(min(diagram.size(), _WINDOW)):
            if diagram.head(rank) >= 0:
                return diagram.head(rank) if self.chance.below(2) else diagram.tail(rank)
            rank = rank + 1 if rank + 1 < diagram.size() else 0
        return NONE

    def _blocking_edge(self) -> int:
        """One of two that cross where an exit path is crossed."""
        graph, diagram = self.graph, self.diagram
        edge, count = NONE, 0
        for rank in range(diagram.size()):
            head, tail = diagram.head(rank), diagram.tail(rank)
            if head >= 0 and graph.price(head, tail) >= graph.penalty[graph.edges - 1]:
                count += 1
                if self.chance.below(count) == 0:
                    edge = head if self.chance.below(2) else tail
        diagram.work += diagram.size() >> 1
        return edge

    def _vertex(self, rank: int) -> int:
        diagram = self.diagram
        if diagram.size() <= _WINDOW:
            return self.chance.below(self.graph.vertices)
        skipped = self.chance.below(4)
        while True:
            head = diagram.head(rank)
            if head < 0 and self.graph.vertex_of[~head] != NONE:
                if skipped == 0:
                    return self.graph.vertex_of[~head]
                skipped -= 1
            rank = rank + 1 if rank + 1 < diagram.size() else 0

    def _how_many(self) -> int:
        if self.chance.below(100) < _VERTEX_ALONE:
            return 1
        if self.chance.below(100) >= _LARGE:
            return 2 + self.chance.below(_MOST_IN_SMALL - 1)
        return 1 + self.chance.below(min(self.graph.vertices, _MOST_IN_LARGE))

    def _take_around(self, v: int, wanted: int, degree: int) -> None:
        graph, chance = self.graph, self.chance
        self._visit += 1
        self._chosen[0], self._is_chosen[v], count = v, self._visit, 1
        self.remover.add_vertex(v)
        for _ in range(20 * wanted if graph.degree(v) else 0):
            if count == wanted:
                break
            u = self._chosen[chance.below(count)]
            w = graph.ends[graph.darts[graph.dart_start[u] + chance.below(graph.degree(u))] ^ 1]
            if self._is_chosen[w] != self._visit:
                self._chosen[count], self._is_chosen[w] = w, self._visit
                count += 1
                # A vertex of high degree is dear to put back, and mostly goes where it was.
                if chance.below(graph.degree(w)) < degree:
                    self.remover.add_vertex(w)
