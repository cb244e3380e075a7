"""Taking vertices and edges out of a diagram."""

from ....runtime.native import Ints, Memory
from .diagram import Diagram
from .graph import NONE, WireGraph


class Remover:
    """Collects what is to go, and then removes it all in one walk."""

    graph: WireGraph
    diagram: Diagram
    memory: Memory
    edges: Ints  # those taken out
    edge_count: int
    vertices: Ints
    vertex_count: int
    _going: Ints  # by node
    _bottom: int  # the ranks between which the walk has work to do
    _top: int

    def __init__(self, diagram: Diagram) -> None:
        self.graph, self.diagram, self.memory = diagram.graph, diagram, Memory()
        self.edges = self.memory.ints(self.graph.edges, 0)
        self.vertices = self.memory.ints(self.graph.vertices, 0)
        self._going = self.memory.ints(self.graph.nodes, 0)
        self.begin()

    def begin(self) -> None:
        self.edge_count = self.vertex_count = 0
        self._bottom, self._top = self.diagram.size(), -1

    def add_edge(self, edge: int) -> None:
        if self.diagram.routed[edge] and not self.graph.drawn[edge]:
            self.diagram.routed[edge] = 0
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
                self.diagram.routed[graph.stem[v]] = 0
            self.vertices[self.vertex_count] = v
            self.vertex_count += 1
            self._cover(v)

    def _cover(self, v: int) -> None:
        self._bottom = min(self._bottom, self.diagram.rank(v))
        self._top = max(self._top, self.diagram.rank(self.graph.top[v]))

    def remove(self) -> None:
        diagram = self.diagram
        if self._top < 0:
            return
        diagram.seek(self._bottom)
        events, routed = diagram.events, diagram.routed
        for _ in range(self._top + 1 - self._bottom):
            head, tail = events[2 * diagram.ahead], events[2 * diagram.ahead + 1]
            diagram.ahead += 1
            if head < 0:
                self._pass_node(~head, tail)
                continue
            diagram.swap(head, tail)
            if routed[head] and routed[tail]:
                diagram.put_below(head, tail)
            else:
                diagram.cost -= self.graph.price(head, tail)
        diagram.work += self._top - self._bottom
        diagram.note_reach()

    def _pass_node(self, node: int, left: int) -> None:
        diagram = self.diagram
        diagram.replace(left, 2 * node)
        self._thin(2 * node)
        self._thin(2 * node + 1)
        if self._going[node]:
            self._going[node] = 0
            diagram.index[node] = NONE
            return
        while not diagram.routed[left]:
            left = diagram.left_of[left]
        diagram.put_below(~node, left)

    def _thin(self, fan: int) -> None:
        diagram = self.diagram
        start, size = diagram.fan_start[fan], 0
        for i in range(start, start + diagram.fan_size[fan]):
            if diagram.routed[diagram.fans[i]]:
                diagram.fans[start + size] = diagram.fans[i]
                size += 1
            else:
                diagram.before_changing(fan)
        diagram.fan_size[fan] = size
