"""A smaller problem with the same fewest crossing points, and its drawings for the whole.

Three steps apply where no constraint is near. A leaf can be put just beside its neighbour. Of a
path ``a -> v -> b`` one edge can be so short that the lighter takes all the crossings. Parallel
edges can all follow the route of the one that crosses least.
"""

from collections.abc import Sequence
from dataclasses import replace

from ...model.problem import Problem
from ...model.wiring import Wiring
from .restoring import LeafStep, ParallelStep, PathStep, Restoring, Step


class Simplified:
    """``problem`` and ``copies`` are what is left. Edges that a step makes get new numbers."""

    def __init__(self, whole: Problem, copies: Sequence[int]) -> None:
        self._whole = whole
        self._ends, self._weight = list(whole.edges), list(copies)
        self._directed = list(whole.directed)
        self._steps: list[Step] = []
        self._edge_to = [{whole.other(e, v): e for e in whole.incident[v]} for v in range(whole.n)]
        self._gone: set[int] = set()
        if whole.graphs == 1:
            self._simplify()
            edges = sorted({e for around in self._edge_to for e in around.values()})
        else:
            edges = list(range(len(whole.edges)))
        self._vertices = [v for v in range(whole.n) if v not in self._gone]
        self._edges = edges
        self.copies = [self._weight[e] for e in edges]
        graph_of = whole.graph_of + [0] * (len(self._ends) - len(whole.edges))
        grown = replace(whole, edges=self._ends, directed=self._directed, graph_of=graph_of)
        self.problem = grown.part(self._vertices, edges)

    def _simplify(self) -> None:
        whole = self._whole
        constrained = {*whole.y, *whole.incoming, *whole.outgoing, *whole.rotation}
        constrained.update(v for dart in whole.outer_face for v in dart)
        waiting = list(range(whole.n))
        while waiting:
            v = waiting.pop()
            around = self._edge_to[v]
            if 1 <= len(around) <= 2 and constrained.isdisjoint((v, *around)):
                neighbours = list(around)
                if self._remove(v):
                    waiting += neighbours

    def _remove(self, v: int) -> bool:
        around = self._edge_to[v]
        edges = sorted(around.values(), key=lambda e: self._ends[e][0] == v)
        (a, first), (second, b) = self._ends[edges[0]], self._ends[edges[-1]]
        if len(edges) == 1:
            self._steps.append(LeafStep(v, edges[0], a + b - v, b == v))
        elif first != second or not all(self._directed[e] for e in (*edges, *self._between(a, b))):
            return False
        else:
            edge = self._new_edge(a, b, min(self._weight[e] for e in edges))
            self._steps.append(PathStep(edge, v, *edges))
            for twin in self._between(a, b):
                both = self._new_edge(a, b, self._weight[edge] + self._weight[twin])
                self._steps.append(ParallelStep(both, edge, twin))
                edge = both
            self._edge_to[a][b] = self._edge_to[b][a] = edge
        for w in around:
            del self._edge_to[w][v]
        around.clear()
        self._gone.add(v)
        return True

    def _between(self, a: int, b: int) -> list[int]:
        return [self._edge_to[a][b]] if b in self._edge_to[a] else []

    def _new_edge(self, a: int, b: int, weight: int) -> int:
        self._ends.append((a, b))
        self._weight.append(weight)
        self._directed.append(True)
        return len(self._ends) - 1

    def lift(self, wiring: Wiring) -> Wiring:
        """The whole problem's drawing, with no more crossing points."""
        if not self._steps:
            return wiring
        restoring = Restoring(self._whole.n, self._ends, self._weight)
        restoring.start(self.problem, wiring, self._vertices, self._edges)
        for step in reversed(self._steps):
            restoring.undo(step)
        return Wiring(list(restoring.events()), restoring.leaving, wiring.direction)
