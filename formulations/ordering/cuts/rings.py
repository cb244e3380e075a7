"""The literals "turning clockwise from due left, e comes before f" at the vertices of one graph.

A *dart* and a *ring* are as in ``graph.embedding``, in the graph's own numbers for its edges.
"""

from itertools import combinations

from uplanar.graph.embedding import Embedding
from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem

from ...backends import FALSE, TRUE, Assignment
from ...backends.branching import BranchAndCut
from ..rules import Encoding
from .triples import keep_transitive

VERTICAL_RANK, EMBEDDING_RANK = 1, 2


class RingLiterals:
    def __init__(self, model: BranchAndCut, encoding: Encoding, edges: list[int]) -> None:
        """``edges`` are those of one graph."""
        whole = encoding.problem
        self.model, self.edges = model, edges
        self._left = encoding.horizontal.left
        self._untied: list[tuple[int, int, int, int]] = []
        self.graph = whole
        if whole.graphs > 1:
            directed = [whole.directed[e] for e in edges]
            ends = [whole.edges[e] for e in edges]
            self.graph = Problem(whole.labels, ends, directed, [0] * len(edges))
        self.origin = [v for edge in self.graph.edges for v in edge]
        self.darts = groups(self.origin)
        self.rises = [encoding.rises_from(v, edges[d >> 1]) for d, v in enumerate(self.origin)]
        self.before: list[dict[int, int]] = [{d: FALSE} for d in range(len(self.origin))]
        for darts in self.darts:
            for a, b in combinations(darts, 2):
                literal = self._defined(a, b)
                self.before[a][b], self.before[b][a] = literal, -literal
            keep_transitive(model, [[self.before[a][b] for b in darts] for a in darts])
        self.tie(fixed_only=True)

    def _defined(self, a: int, b: int) -> int:
        a_up, b_up = self.rises[a], self.rises[b]
        if a_up == -b_up:
            return a_up
        left = self._left(self.edges[a >> 1], self.edges[b >> 1])
        if a_up == b_up and abs(a_up) == TRUE:
            return a_up * left
        before = self.model.variable()
        # Edges that leave upward come before those that leave downward.
        self.model.row([(1, before), (-1, a_up), (1, b_up)], 0, 1)
        self._untied.append((before, a_up, b_up, left))
        return before

    def tie(self, fixed_only: bool) -> None:
        """Add the rows between the new variables and those of "left of", or of its constants."""
        rest = []
        for tie in self._untied:
            before, a_up, b_up, left = tie
            if fixed_only and abs(left) != TRUE:
                rest.append(tie)
                continue
            for sign in (1, -1):
                self.model.clause(-a_up, -b_up, -sign * left, sign * before)
                self.model.clause(a_up, b_up, sign * left, sign * before)
        self._untied = rest

    def embedding_variable(self) -> int:
        """A new one for a choice of embedding or of outer face, which settles the most."""
        self.model.rank([variable := self.model.variable()], EMBEDDING_RANK)
        return variable

    def cycle(self, a: int, b: int, c: int) -> tuple[int, int, int]:
        """Two of these hold if the darts are in clockwise order, and otherwise one."""
        return self.before[a][b], self.before[b][c], self.before[c][a]

    def read(self, value: Assignment) -> list[list[int]]:
        """The ring of each vertex, from due left."""
        return [
            sorted(darts, key=lambda a: -sum(value[each] for each in self.before[a].values()))
            for darts in self.darts
        ]

    def embedding(self, rings: list[list[int]]) -> Embedding:
        """A vertex may have several rings, and is then as if cut apart."""
        following = [0] * len(self.origin)
        for ring in rings:
            for a, b in zip(ring, ring[1:] + ring[:1]):
                following[a] = b
        return Embedding(self.graph.n, self.origin, following)
