"""Removing vertices that can always be put back, in linear time.

A vertex goes if no constraint mentions it or its edges, and it has

- one edge: it returns as a short stub at its neighbour;
- two edges that can be drawn as one rising path: it returns on the edge that joins its
  neighbours, or beside that edge if the graph already had it.
"""

from dataclasses import replace

from ..graph.kernel import Dissolver
from ..graph.traversal import groups
from ..model.problem import Problem
from ..model.witness import Refusal, Witness, ranks
from ..runtime.limits import Deadline


class Reduction:
    """``kernel`` has the same answer as the problem, and ``lift`` carries a witness back."""

    def __init__(self, problem: Problem, deadline: Deadline, wanted: bool = True) -> None:
        self.kernel = self._problem = problem
        if not wanted:
            return
        fixed = () if problem.is_unconstrained() else _constrained(problem)
        if problem.graphs > 1 or len(fixed) == problem.n:
            return
        self._dissolver = Dissolver(problem.n, problem.edges, problem.directed)
        if self._dissolver.run(fixed, deadline.check):
            self._vertices = self._dissolver.vertices()
            edges, directed, kept = self._dissolver.edges()
            drawn = problem.drawn
            if fixed:
                kernel = problem.part(self._vertices, ())
                kernel.edges, kernel.directed, kernel.graph_of = edges, directed, [0] * len(edges)
            else:
                labels = list(map(problem.labels.__getitem__, self._vertices))
                kernel = Problem(labels, edges, directed, [0] * len(edges))
                kernel.any_direction = problem.any_direction
            self.kernel = kernel
            if drawn:
                kernel.drawn = {i: drawn[e] for i, e in enumerate(kept) if e in drawn}

    def blame(self, refusal: Refusal) -> Refusal:
        """The kernel's refusal in the problem's numbers, less the edges that stand for paths."""
        if self.kernel is self._problem:
            return refusal
        refusal = refusal.renamed(self._vertices)
        real = set(self._problem.edges)
        return replace(refusal, edges=[edge for edge in refusal.edges if edge in real])

    def lift(self, witness: Witness) -> Witness:
        if self.kernel is self._problem:
            return witness
        height, order = self._dissolver.lift(ranks(witness.height), witness.orders[0])
        return Witness(height, [order], witness.direction)


def _constrained(problem: Problem) -> set[int]:
    fixed = set(problem.y)
    for table in (problem.incoming, problem.outgoing, problem.rotation):
        fixed.update(table, *table.values())
    if problem.outer_face:
        label = problem.components
        members = groups(label)
        fixed.update(*(members[label[u]] for u, _ in problem.outer_face))
    return fixed
