"""The order that directed edges impose while they are out of the drawing.

The events always keep an order in which the missing vertices and edges can be put back.
"""

from .....runtime.native import Ints, Memory
from .....runtime.native_arrays import NONE
from ..state.events import EventList
from ..state.graph import WireGraph


class MissingEdgeOrder:
    graph: WireGraph
    drawing: EventList
    memory: Memory
    _reached: Ints  # by vertex: equal to _visit
    _visit: int
    _stack: Ints

    def __init__(self, drawing: EventList) -> None:
        self.graph, self.drawing, self.memory = drawing.graph, drawing, Memory()
        self._reached = self.memory.ints(self.graph.vertices, 0)
        self._stack = self.memory.ints(self.graph.vertices + 1, 0)
        self._visit = 0

    def begin(self) -> None:
        self._visit += 1

    def reached(self, v: int) -> bool:
        return self._reached[v] == self._visit

    def lowest(self, v: int) -> int:
        """The least rank that a missing free vertex may take."""
        self.begin()
        return self.follow(v, False)

    def highest(self, v: int) -> int:
        self.begin()
        return self.follow(v, True)

    def follow(self, v: int, upward: bool) -> int:
        """Reach what must stay above (or below) the vertex by a path of missing edges.

        Returns the rank nearest to those events that leaves them all on their side.
        """
        graph, drawing = self.graph, self.drawing
        limit: int = 0
        if upward:
            limit = drawing.size() if graph.ceiling == NONE else drawing.rank(graph.ceiling)
        self._stack[0], size = v, 1
        while size:
            size -= 1
            u = self._stack[size]
            drawing.work += graph.degree(u) >> 1
            for i in range(graph.dart_start[u], graph.dart_start[u + 1]):
                dart = graph.darts[i]
                w = graph.ends[dart ^ 1]
                onward: bool = graph.directed[dart >> 1] == 1 and dart & 1 != upward
                if not onward or drawing.routed[dart >> 1] or self.reached(w):
                    continue
                self._reached[w] = self._visit
                node = w if graph.marker[w] == NONE else graph.marker[w]
                if drawing.index[node] == NONE:
                    self._stack[size] = w
                    size += 1
                elif upward:
                    limit = min(limit, drawing.rank(node))
                else:
                    limit = max(limit, drawing.rank(node) + 1)
        return limit
