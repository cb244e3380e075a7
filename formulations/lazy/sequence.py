"""A problem restated for a sweep that meets one vertex at a time, in O(m log m).

The vertices of a level can be moved slightly apart in height, in any order. If each has an edge
that goes on past the others, the edges still show their left-to-right order, and they can be moved
back. So a vertex without such an edge gets a *stub*, to a new vertex at the end of its level. Pins,
drawn edges and lists then only say that some edges are left of others.
"""

from collections.abc import Iterator
from itertools import pairwise

from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem
from uplanar.model.witness import Witness, ranks
from uplanar.runtime.limits import Deadline


class VertexSequence:
    """Edges keep their numbers, and the stubs follow. Vertices are numbered anew: by level and from
    left to right, then the free ones, then the ends of stubs.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        level = dict(zip(problem.y, ranks(list(problem.y.values()))))
        across = dict(zip(problem.x, ranks(list(problem.x.values()))))
        self.levels = len(set(level.values()))
        self.vertices = sorted(level, key=lambda v: (level[v], across.get(v, -1)))
        self.tier = [level[v] for v in self.vertices]
        self.vertices += (v for v in range(problem.n) if v not in level)
        self.tier += range(self.levels, self.levels + problem.n - len(level))
        self.number = number = sorted(range(problem.n), key=self.vertices.__getitem__)
        self.pins = sorted(number[v] for v in problem.x)
        columns = max(across.values(), default=0) + 1
        self.across = [(across.get(v, 0) + 0.5) / columns for v in self.vertices]
        self.rows = [
            [self.pins[i] for i in row] for row in groups([self.tier[v] for v in self.pins])
        ]

        self.edges: list[tuple[int, int]] = []
        self.directed: list[bool] = []
        self.flat = False  # whether an edge has both ends on one level
        for (a, b), directed in zip(problem.edges, problem.directed):
            u, v = number[a], number[b]
            self.flat |= self.tier[u] == self.tier[v]
            if not directed and a in level and b in level:
                u, v, directed = min(u, v), max(u, v), True
            self.edges.append((u, v))
            self.directed.append(directed)
        self._rising = {u: e for e, (u, _) in enumerate(self.edges) if self.directed[e]}
        for u in range(problem.n):
            alone = not problem.incident[self.vertices[u]]
            if u not in self._rising and (u < len(level) or alone):
                self._rising[u] = len(self.edges)
                self.edges.append((u, len(self.tier)))
                self.directed.append(True)
                self.tier.append(self.tier[u])

    def left_pairs(self, deadline: Deadline) -> Iterator[tuple[int, int]]:
        """Edges of which the first must be left of the second."""
        problem, rising = self._problem, self._rising
        for row in self.rows:
            yield from pairwise(rising[v] for v in row)
        for lists in (problem.incoming, problem.outgoing):
            for v, neighbours in lists.items():
                yield from pairwise(problem.edges_to(v, neighbours))
        if problem.drawn:
            arrangement = problem.arrangement(deadline)
            for v, (left, right) in arrangement.beside.items():
                own = arrangement.above[v] or [rising[self.number[v]]]
                yield from pairwise(e for e in (left, *own, right) if e >= 0)

    def witness(self, heights: list[int], order: list[int]) -> Witness:
        """From the heights of its own vertices and the order of its own edges."""
        problem, m = self._problem, len(self._problem.edges)
        items = (e if e < m else ~self.vertices[self.edges[e][0]] for e in order)
        kept = [item for item in items if item >= 0 or not problem.incident[~item]]
        return Witness(ranks([heights[v] for v in self.number]), [kept])
