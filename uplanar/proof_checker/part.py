"""The part of an instance that a proof is about.

Erase the rest from a drawing of the instance, and a drawing of the part remains. So if the part has
none, the instance has none. A proof names only vertices and edges; their constraints come from the
instance.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence

from ..errors import ProofError
from ..model.instance import Instance, text_names
from ..model.rational import Number, Point
from .reading import require

Edge = tuple[str, str, int]  # its ends in either order, and its edge set
Dart = tuple[str, str]  # an edge, walked from the first vertex to the second


def every_edge(instance: Instance) -> dict[Edge, bool]:
    """Whether each is directed, as listed. Parallel copies count as one."""
    text = text_names(instance.vertices)
    edges = {(text[u], text[v], 0): False for u, v in instance.undirected_edges}
    for graph, own in enumerate(instance.edge_sets or [instance.edges]):
        edges.update(((text[u], text[v], graph), True) for u, v in own)
    return edges


class Part:
    def __init__(self, instance: Instance, vertices: Iterable[str], edges: Iterable[Edge]) -> None:
        # Equal names can print differently, as 1 and 1.0 do. So each is looked up, not printed.
        self._text = text = text_names(instance.vertices)
        known, directed = set(text.values()), every_edge(instance)
        # For each vertex, its edges by their other end and their edge set.
        self.around: dict[str, dict[tuple[str, int], Edge]] = {}
        for v in vertices:
            if v not in known or v in self.around:
                raise ProofError(f"the vertex {v!r} is not in the instance, or is named twice")
            self.around[v] = {}
        self.edges: dict[Edge, None] = {}
        self.arcs: set[Dart] = set()  # the pairs that a directed edge makes rise
        for u, v, graph in edges:
            if (u, v, graph) not in directed and (v, u, graph) not in directed:
                raise ProofError(f"the instance has no edge between {u!r} and {v!r}")
            if u not in self.around or v not in self.around or self.joins(u, v, graph):
                raise ProofError(f"the edge from {u!r} to {v!r} lacks an end, or is named twice")
            self._add((u, v, graph))
            self.arcs.update(arc for arc in ((u, v), (v, u)) if directed.get((*arc, graph)))

        fixed = {text[v]: at for v, at in instance.positions.items() if text[v] in self.around}
        self.any_direction = instance.direction == "any"
        self.pins: dict[str, Point] = {v: (x, y) for v, (x, y) in fixed.items() if x is not None}
        # With a free direction, y is no height.
        self.height: dict[str, Number] = {
            v: y for v, (_, y) in fixed.items() if not self.any_direction
        }
        self.drawn: dict[Dart, list[Point]] = {}  # the whole course, from the lower end
        for (a, b), bends in instance.drawn_edges.items():
            if self.joins(u := text[a], v := text[b]):
                line = [self.pins[u], *bends, self.pins[v]]
                rises = line[0][1] <= line[-1][1]
                self.drawn[(u, v) if rises else (v, u)] = line if rises else line[::-1]
        self.incoming = self._kept(instance.incoming)
        self.outgoing = self._kept(instance.outgoing)
        self.rotation = self._kept(instance.rotation)
        self.outer = self._outer_darts(instance)  # those with the unbounded face on their left

    def joins(self, u: str, v: str, graph: int = 0) -> bool:
        return (v, graph) in self.around.get(u, ())

    def only_graph(self) -> int:
        graphs = {graph for _, _, graph in self.edges}
        require(len(graphs) == 1, "this evidence needs edges, all of one edge set")
        return graphs.pop()

    def _add(self, edge: Edge) -> None:
        u, v, graph = edge
        self.edges[edge] = None
        self.around[u][v, graph] = self.around[v][u, graph] = edge

    def _kept(self, orders: Mapping[Hashable, Sequence[Hashable]]) -> dict[str, list[str]]:
        text = self._text
        return {
            text[v]: [text[w] for w in order if self.joins(text[v], text[w])]
            for v, order in orders.items()
            if text[v] in self.around
        }

    def _outer_darts(self, instance: Instance) -> set[Dart]:
        """Walk round each outer face, and through every edge that the part lacks."""
        if not instance.outer_face:
            return set()
        # Where there is an outer face, a rotation lists all the neighbours of a vertex with three.
        text = self._text
        rings = {text[v]: {text[w]: None for w in ring} for v, ring in instance.rotation.items()}
        for u, v, _ in every_edge(instance):
            rings.setdefault(u, {})[v] = rings.setdefault(v, {})[u] = None
        onward = following({v: list(ring) for v, ring in rings.items()})
        reached: set[Dart] = set()
        pending = [(text[u], text[v]) for u, v in instance.outer_face]
        while pending:
            u, v = dart = pending.pop()
            if dart not in reached:
                reached.add(dart)
                pending += [onward[dart]] if self.joins(u, v) else [onward[dart], (v, u)]
        return {dart for dart in reached if self.joins(*dart)}

    def contract(self, v: str) -> None:
        """Let one edge stand for u -> v -> w. In a drawing, v becomes a bend of that edge."""
        require(len(self.around.get(v, ())) == 2, f"{v!r} does not have exactly two edges")
        (u, graph), (w, other) = self.around[v]
        if (u, v) not in self.arcs:
            u, w = w, u
        require(
            graph == other and len({u, v, w}) == 3 and {(u, v), (v, w)} <= self.arcs,
            f"the edges of {v!r} are no directed path in one edge set",
        )
        require(not self.joins(u, w, graph), f"the neighbours of {v!r} are joined already")
        for edge in self.around.pop(v).values():
            del self.edges[edge]
        for table in (self.pins, self.height, self.incoming, self.outgoing, self.rotation):
            table.pop(v, None)
        for end, far in ((u, w), (w, u)):
            del self.around[end][v, graph]
            for orders in (self.incoming, self.outgoing, self.rotation):
                if v in orders.get(end, ()):
                    orders[end][orders[end].index(v)] = far
            if (end, v) in self.outer:
                self.outer.add((end, far))
            for dart in ((end, v), (v, end)):
                self.arcs.discard(dart)
                self.outer.discard(dart)
                self.drawn.pop(dart, None)
        self._add((u, w, graph))
        self.arcs.add((u, w))


def following(rings: Mapping[str, Sequence[str]]) -> dict[Dart, Dart]:
    """For clockwise rings of neighbours, the next dart of the face on each dart's left."""
    return {(ring[i - 1], v): (v, w) for v, ring in rings.items() for i, w in enumerate(ring)}


def faces(rings: Mapping[str, Sequence[str]]) -> list[list[Dart]]:
    onward, found = following(rings), []
    for dart in list(onward):
        walk = []
        while dart in onward:
            walk.append(dart)
            dart = onward.pop(dart)
        if walk:
            found.append(walk)
    return found
