"""The Hanani-Tutte test for level planarity, one edge at a time.

For distinct heights, choose on which side of each vertex every edge passes. Two edges with no
common end then cross an even number of times exactly when they are the same way round at the bottom
and at the top of the heights they share. If all such pairs do, there is a drawing with no crossing
(Fulek, Pelsmajer, Schaefer and Štefankovič). So the test is a system of equivalences. A solution of
it need not be a drawing, and none is used as one.

To draw, each sink gets an edge upward and each source one downward, every time to a vertex for
which the test still passes. The result is a planar st-graph, and any embedding of that suits any
heights that rise along it.

With w edges abreast, the test takes O(m w) steps and O(n w) space. Each new edge takes O(w) more
for each vertex that it passes, so O(n^2 w) in all at the very worst. ``level_planarity`` is far
faster; this method is its independent check.
"""

from collections.abc import Sequence

from uplanar.errors import InternalError
from uplanar.graph.parity import Equivalences
from uplanar.graph.planarity import planar_embedding
from uplanar.graph.plane.completion import witness_from_st_graph
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .heights import Edges, decide, untied


def solve(problem: Problem, settings: Settings) -> Outcome:
    return decide(problem, draw, settings.deadline)


def draw(height: Sequence[int], edges: Edges, deadline: Deadline) -> list[int] | None:
    """The order of a witness for these heights, along which the edges rise."""
    n, tails, heads, isolated = untied(height, edges)
    top = n + 1  # 0 and `top` are a new source and sink
    sides = EdgeSides(top + 1, deadline)
    if not all(sides.add(u + 1, v + 1) for u, v in zip(tails, heads)):
        return None
    for fans, step in ((sides.up, 1), (sides.down, -1)):
        for v in range(1, top)[::-step]:
            if not fans[v]:
                sides.extend(v, step)

    closed = [*sides.edges, (0, top)]
    embedding = planar_embedding(top + 1, closed, deadline)
    if embedding is None:
        raise InternalError("a level planar st-graph is not planar")
    rising, leftmost = [True, False] * len(closed), 2 * len(sides.edges)
    witness = witness_from_st_graph(embedding, rising, leftmost, 0, len(edges), deadline)
    return witness.orders[0] + isolated


class EdgeSides:
    """Vertices are numbered from the bottom up."""

    def __init__(self, n: int, deadline: Deadline) -> None:
        self.edges: list[tuple[int, int]] = []
        self.down: list[list[int]] = [[] for _ in range(n)]
        self.up: list[list[int]] = [[] for _ in range(n)]
        self._deadline = deadline
        self._system = Equivalences()
        # For each vertex and each edge that passes it, the literal "the vertex is on its left".
        self._left: list[dict[int, int]] = [{} for _ in range(n)]

    def add(self, u: int, v: int) -> bool:
        """Add an edge; if that ends level planarity, return false and be of no further use."""
        return self._grow(u, 1, v)

    def extend(self, u: int, step: int) -> None:
        """Add an edge from ``u`` upward (1) or downward (-1), to the nearest vertex that it can
        reach and keep the graph level planar.

        In any drawing, an edge that has come as far as a vertex can either end there or pass it.
        So if it cannot end, passing is safe, and nothing is ever taken back.
        """
        if not self._grow(u, step, None):
            raise AssertionError("an edge could neither end at a vertex nor pass it")

    def _grow(self, u: int, step: int, end: int | None) -> bool:
        self._deadline.check()
        system, new = self._system, len(self.edges)
        behind, ahead = (self.down, self.up)[::step]
        beside = dict(self._left[u])  # "the new edge is on its left", for the edges abreast of it
        for v in self._deadline.watch(range(u + step, len(self._left) if step > 0 else -1, step)):
            left = self._left[v]
            if end in (v, None):
                if system.merge_all((side, left[f]) for f, side in beside.items() if f in left):
                    low, high = sorted((u, v))
                    self.edges.append((low, high))
                    self.up[low].append(new)
                    self.down[high].append(new)
                    return True
                if end is not None:
                    return False
            sides = [beside.pop(f) for f in behind[v] if f in beside]
            side = sides.pop() if sides else system.new()
            if not all(system.merge(side, other) for other in sides):
                return False
            left[new] = -side
            for f in ahead[v]:
                beside[f] = side
        return False
