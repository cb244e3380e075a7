"""The graph and constraints that the moves work on.

A *node* is what an event of the drawing can be, apart from a crossing, and a *wire* is what runs
between two nodes. A free vertex is a node and an edge is a wire, each under its own number.

A vertex at a fixed height is two nodes: its edges from below end in the node with its own number,
and the others start at ``top[v]``. A wire that nothing may cross, its *stem*, joins the two. Each
fixed height has a node without wires, its *marker*, which lies between the two nodes of each
vertex at that height. Shrinking the stems to the marker puts the vertices on one level.
"""

from math import isqrt
from typing import Final

from .....runtime.native import Ints, Memory
from .....runtime.native_arrays import NONE, sort_by

FORBIDDEN: Final[int] = 1 << 44  # the price of crossing a stem


class WireGraph:
    """The keys of ``tables`` are the names of the attributes. A *dart* is ``2 * edge + end``."""

    memory: Memory
    vertices: int
    edges: int
    nodes: int
    wires: int
    border: int  # the wire that stands for the left end of a row; the next, for the right end
    plain: bool  # whether every crossing costs the product of the weights
    ceiling: int  # a vertex that stays above all others, or NONE

    ends: Ints  # by dart: the vertex. A directed edge runs from end 0 to end 1.
    directed: Ints
    drawn: Ints  # whether an edge must stay as it is
    weight: Ints  # by wire
    group: Ints  # by wire: edges of different groups cross for free
    component: Ints  # by wire
    penalty: Ints  # by wire: if not 0, the price of crossing it for its own component alone
    kind: Ints  # by wire
    kinds: int
    factor: Ints  # at kinds * kind + other kind: by how much a crossing's price is multiplied
    list_rank: Ints  # by dart: its place in the vertex's left-to-right list, or NONE
    ring_rank: Ints  # by dart: its place in the vertex's rotation, or NONE
    top: Ints
    marker: Ints  # by vertex, or NONE
    stem: Ints  # by vertex, or NONE
    pin_rank: Ints  # by vertex: its place among the pins of its level, or NONE

    dart_start: Ints  # the darts at v are darts[dart_start[v] : dart_start[v + 1]]
    darts: Ints
    ordered: Ints  # by vertex: whether it has a list or a rotation
    movable: Ints  # by vertex
    vertex_of: Ints  # by node or stem's node; NONE for a marker
    stem_vertex: Ints  # by wire, or NONE
    immobile: Ints  # by node: whether other events may not slide past it

    def __init__(self, tables: dict[str, list[int]], nodes: int, ceiling: int) -> None:
        memory = Memory()
        self.memory = memory
        self.vertices, self.edges = len(tables["top"]), len(tables["directed"])
        self.nodes, self.wires = nodes, len(tables["weight"])
        self.border, self.ceiling = self.wires, ceiling
        self.plain = tables["factor"] == [1] and not any(tables["penalty"] + tables["group"])
        self.kind, self.factor = memory.copy_of(tables["kind"]), memory.copy_of(tables["factor"])
        self.kinds = isqrt(len(tables["factor"]))
        self.ends = memory.copy_of(tables["ends"])
        self.directed = memory.copy_of(tables["directed"])
        self.drawn = memory.copy_of(tables["drawn"])
        self.weight = memory.copy_of(tables["weight"])
        self.group = memory.copy_of(tables["group"])
        self.component = memory.copy_of(tables["component"])
        self.penalty = memory.copy_of(tables["penalty"])
        self.list_rank = memory.copy_of(tables["list_rank"])
        self.ring_rank = memory.copy_of(tables["ring_rank"])
        self.top = memory.copy_of(tables["top"])
        self.marker = memory.copy_of(tables["marker"])
        self.stem = memory.copy_of(tables["stem"])
        self.pin_rank = memory.copy_of(tables["pin_rank"])
        self._index_darts()
        self._index_nodes()

    def _index_darts(self) -> None:
        memory, count = self.memory, 2 * self.edges
        self.darts, backward = memory.ints(count, 0), memory.copy_of(list(range(count))[::-1])
        self.dart_start = sort_by(memory, backward, count, self.ends, self.vertices, self.darts)
        self.ordered, self.movable = memory.ints(self.vertices, 0), memory.ints(self.vertices, 1)
        for dart in range(count):
            v = self.ends[dart]
            if self.list_rank[dart] != NONE or self.ring_rank[dart] != NONE:
                self.ordered[v] = 1
            if self.drawn[dart >> 1]:
                self.movable[v] = 0

    def _index_nodes(self) -> None:
        self.vertex_of = self.memory.ints(self.nodes, NONE)
        self.stem_vertex = self.memory.ints(self.wires + 2, NONE)
        self.immobile = self.memory.ints(self.nodes, 1)
        for v in range(self.vertices):
            self.vertex_of[v] = v
            self.vertex_of[self.top[v]] = v
            if self.stem[v] != NONE:
                self.stem_vertex[self.stem[v]] = v
                self.plain = False
            elif v == self.ceiling:
                self.movable[v] = 0
            else:
                self.immobile[v] = 0

    def vertex_count(self) -> int:
        return self.vertices

    def degree(self, v: int) -> int:
        return self.dart_start[v + 1] - self.dart_start[v]

    def price(self, edge: int, wire: int) -> int:
        """What it costs for the edge to cross the wire."""
        if self.plain:
            return self.weight[edge] * self.weight[wire]
        if wire >= self.edges:
            return FORBIDDEN
        if self.penalty[edge] or self.penalty[wire]:
            if self.component[edge] != self.component[wire]:
                return 0
            return abs(self.penalty[edge] - self.penalty[wire])
        if self.group[edge] != self.group[wire]:
            return 0
        factor = self.factor[self.kinds * self.kind[edge] + self.kind[wire]]
        return factor * self.weight[edge] * self.weight[wire]

    def alike(self, edge: int, other: int) -> bool:
        """Whether each may take the other's route, at the same price."""
        if self.drawn[edge] or self.drawn[other] or self.penalty[edge] or self.penalty[other]:
            return False
        if self.weight[edge] != self.weight[other] or self.kind[edge] != self.kind[other]:
            return False
        return self.component[edge] == self.component[other] or self.ceiling == NONE
