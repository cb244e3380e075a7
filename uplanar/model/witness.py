"""What a method returns: a witness of a drawing, or a refusal.

Wherever edges and vertices share one list, as in a witness, each entry is an *item*: an edge ``e``
is ``e``, and a vertex ``v`` is ``~v``. That is ``-v - 1``, which is negative even for vertex 0. So
``item >= 0`` tests for an edge, and ``~item`` gives the vertex back.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .kernel import ranks as ranks
from .problem import Problem
from .rational import Point


@dataclass
class Witness:
    """A drawing up to deformation, in linear space.

    ``height`` ranks the vertices, ties allowed, and so orients the undirected edges. ``orders``
    has one list for each graph: its edges from left to right, with ``~v`` as the place of each
    vertex ``v`` that has no edge in it. Among everything that reaches a vertex's height, the
    vertex's own edges must be consecutive.

    A drawing may show another witness that looks better, unless this one is ``binding``. Then every
    two vertices compare in height, and every two edges lie side by side, just as they do here.
    """

    height: list[int]
    orders: list[list[int]]
    direction: Point | None = None
    binding: bool = False

    def fans(self, problem: Problem, graph: int = 0) -> tuple[list[list[int]], list[list[int]]]:
        """The edges that enter and that leave each vertex, left to right."""
        down: list[list[int]] = [[] for _ in self.height]
        up: list[list[int]] = [[] for _ in self.height]
        for e in self.orders[graph]:
            if e >= 0:
                low, high = sorted(problem.edges[e], key=self.height.__getitem__)
                up[low].append(e)
                down[high].append(e)
        return down, up


@dataclass
class Refusal:
    """A ``no``, with the vertices and edges to blame."""

    kind: str
    message: str
    vertices: Sequence[int] = ()
    edges: Sequence[tuple[int, int]] = ()
    # Finds the edges when that costs more than the answer did; run only if somebody asks.
    find_edges: Callable[[], Sequence[tuple[int, int]]] | None = None

    def renamed(self, names: Sequence[int]) -> "Refusal":
        """The same refusal, for a problem in which vertex ``v`` is called ``names[v]``."""
        edges = self.find_edges() if self.find_edges else self.edges
        return Refusal(
            self.kind,
            self.message,
            [names[v] for v in self.vertices],
            [(names[u], names[v]) for u, v in edges],
        )


Outcome = Witness | Refusal


def impossible() -> Refusal:
    """The ``no`` of a search that has nothing more specific to say."""
    return Refusal("infeasible", "every upward drawing has a crossing or breaks a constraint")
