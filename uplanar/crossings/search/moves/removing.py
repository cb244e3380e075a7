"""Taking vertices and edges out of a drawing."""

from ....runtime.native import Ints, Memory
from ....runtime.native_arrays import NONE
from .state.events import EventList
from .state.graph import WireGraph


class Remover:
    """Collects what is to go, and then removes it all in one walk."""

    graph: WireGraph
    drawing: EventList
    memory: Memory
    edges: Ints  # those taken out
    edge_count: int
    vertices: Ints
    vertex_count: int
    _going: Ints  # by node
    _bottom: int  # the ranks between which the walk has work to do
    _top: int

    def __init__(self, drawing: EventList) -> None:
        self.graph, self.drawing, self.memory = drawing.graph, drawing, Memory()
        self.edges = self.memory.ints(self.graph.edges, 0)
        self.vertices = self.memory.ints(self.graph.vertices, 0)
        self._going = self.memory.ints(self.graph.nodes, 0)
        self.begin()

    def begin(self) -> None:
        self.edge_count = self.vertex_count = 0
        self._bottom, self._top = self.drawing.size(), -1

    def add_edge(self, edge: int) -> None:
        if self.drawing.routed[edge] and not self.graph.drawn[edge]:
            self.drawing.routed[edge] = 0
            self.edges[self.edge_count] = edge
            self.edge_count += 1
            self._cover(self.graph.ends[2 * edge])
            self._cover(self.graph.ends[2 * edge + 1])

    def add_vertex(self, v: int) -> None:
        """Of a vertex that cannot move, only the edges go."""
        graph = self.graph
        for i in range(graph.dart_start[v], graph.dart_start[v + 1]):
            self.add_edge(graph.darts[i] >> 1)
        if graph.movable[v] and not self._going[v]:
            self._going[v] = 1
            self._going[graph.top[v]] = 1
            if graph.stem[v] != NONE:
                self.drawing.routed[graph.stem[v]] = 0
            self.vertices[self.vertex_count] = v
            self.vertex_count += 1
            self._cover(v)

    def _cover(self, v: int) -> None:
        self._bottom = min(self._bottom, self.drawing.rank(v))
        self._top = max(self._top, self.drawing.rank(self.graph.top[v]))

    def remove(self) -> None:
        drawing = self.drawing
        if self._top < 0:
            return
        drawing.seek(self._bottom)
        events, routed = drawing.events, drawing.routed
        for _ in range(self._top + 1 - self._bottom):
            head, tail = events[2 * drawing.ahead], events[2 * drawing.ahead + 1]
            drawing.ahead += 1
            if head < 0:
                self._pass_node(~head, tail)
                continue
            drawing.swap(head, tail)
            if routed[head] and routed[tail]:
                drawing.put_below(head, tail)
            else:
                drawing.cost -= self.graph.price(head, tail)
        drawing.work += self._top - self._bottom
        drawing.note_reach()

    def _pass_node(self, node: int, left: int) -> None:
        drawing = self.drawing
        drawing.replace(left, 2 * node)
        self._thin(2 * node)
        self._thin(2 * node + 1)
        if self._going[node]:
            self._going[node] = 0
            drawing.index[node] = NONE
            return
        while not drawing.routed[left]:
            left = drawing.left_of[left]
        drawing.put_below(~node, left)

    def _thin(self, fan: int) -> None:
        drawing = self.drawing
        start, size = drawing.fan_start[fan], 0
        for i in range(start, start + drawing.fan_size[fan]):
            if drawing.routed[drawing.fans[i]]:
                drawing.fans[start + size] = drawing.fans[i]
                size += 1
            else:
                drawing.before_changing(fan)
        drawing.fan_size[fan] = size
