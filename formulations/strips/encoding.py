"""The variables of the strips encoding, and the clauses that it starts with.

Directions and angles are as in ``angles``, with short forms for the sums that occur most. Each free
vertex has a variable "it is above" for each level, and no edge leads to a lower strip. Every
variable is true where the guess has it so, since solvers try "true" first.
"""

from bisect import bisect
from itertools import combinations, pairwise
from typing import NamedTuple

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.model.problem import Problem

from ..backends import FALSE, TRUE, Assignment, Backend
from .guess import Guess
from .levels import Levels

_SMALL_DEGREE = 8  # up to which a vertex gets plain clauses, whose number is cubic in its degree


class StripsAssignment(NamedTuple):
    rising: list[bool]  # by dart
    large: set[int]
    label: list[int]  # by vertex, as in `Levels`


class StripsEncoding:
    """For a connected problem. ``ways`` has the directions that are known, as in ``forcing``."""

    def __init__(
        self, model: Backend, problem: Problem, embedding: Embedding, ways: list[int], guess: Guess
    ) -> None:
        self.model, self.problem, self.embedding = model, problem, embedding
        self.levels, self.faces = Levels(problem), embedding.faces()
        self.face_of = {a: i for i, face in enumerate(self.faces) for a in face}
        height = guess.height
        self.outer = self._outer_faces(self.face_of[guess.outer])
        self.rising: list[int] = []
        for (u, v), way in zip(problem.edges, ways[::2]):
            forward = way * TRUE or self._guessed(height[u] < height[v])
            self.rising += forward, -forward
        self.large = [FALSE] * len(ways)
        rings = embedding.rings()
        for ring in rings:
            if not {1, -1} <= {ways[a] for a in ring}:
                for a in ring:
                    self.large[a] = self._guessed(a in guess.large)
        lines = sorted(height[row[0]] for row in self.levels.members)
        self._above = [
            [self._guessed(i < bisect(lines, h)) for i in range(len(lines))]
            if v not in problem.y
            else []
            for v, h in enumerate(height)
        ]
        self.flat = [
            model.choice(self.rising[a], -self.rising[b], self.rising[b])
            for a, b in enumerate(embedding.next)
        ]
        for ring in rings:
            self._vertex(ring)
        for face, outer in zip(self.faces, self.outer):
            self._face(face, outer)
        self._lists()
        self._strips()

    def at_least(self, v: int, label: int) -> int:
        """The literal "v has this label or a higher one"."""
        if v in self.levels.label:
            return TRUE if self.levels.label[v] >= label else FALSE
        if not 0 < label <= 2 * len(self.levels):
            return TRUE if label <= 0 else FALSE
        return self._above[v][(label - 1) // 2]

    def read(self, value: Assignment) -> StripsAssignment:
        fixed = self.levels.label
        return StripsAssignment(
            [value[literal] for literal in self.rising],
            {a for a, literal in enumerate(self.large) if value[literal]},
            [fixed.get(v, 2 * sum(value[x] for x in row)) for v, row in enumerate(self._above)],
        )

    def _guessed(self, holds: bool) -> int:
        return self.model.variable() * (1 if holds else -1)

    def _outer_faces(self, guessed: int) -> list[int]:
        if self.problem.outer_face:
            given = self.face_of[outer_angles(self.problem)[0]]
            return [TRUE if i == given else FALSE for i in range(len(self.faces))]
        outer = [self._guessed(i == guessed) for i in range(len(self.faces))]
        self.model.clause(*outer)
        earlier = FALSE
        for i, literal in enumerate(outer):
            so_far = self._guessed(i >= guessed)
            self.model.clause(-literal, so_far)
            self.model.clause(-earlier, so_far)
            self.model.clause(-earlier, -literal)
            earlier = so_far
        return outer

    def _sizes(self, angles: list[int]) -> list[tuple[int, int]]:
        return [term for a in angles for term in ((1, self.flat[a]), (2, self.large[a]))]

    def _vertex(self, ring: list[int]) -> None:
        """Two flat angles, or one large. The number of flat ones is even by itself."""
        clause = self.model.clause
        if len(ring) > _SMALL_DEGREE:
            for a in ring:
                clause(-self.large[a], -self.flat[a])
            return self.model.equation(self._sizes(ring), 2)
        flat = [self.flat[a] for a in ring if self.flat[a] != FALSE]
        large = [self.large[a] for a in ring if self.large[a] != FALSE]
        for i in range(max(len(flat), 1)):
            clause(*flat[:i], *flat[i + 1 :], *large)
        for a, b, c in combinations(flat, 3):
            clause(-a, -b, -c)
        for i, literal in enumerate(large):
            for other in (*large[:i], *flat):
                clause(-literal, -other)

    def _face(self, face: list[int], outer: int) -> None:
        if len(face) != 3:
            return self.model.equation([*self._sizes(face), (4, -outer)], len(face) + 2)
        self.model.clause(*(-self.flat[a] for a in face))
        for a in face:
            self.model.clause(-self.large[a], outer)
            self.model.clause(-outer, self.flat[a], self.large[a])

    def _lists(self) -> None:
        """From one listed edge to the next, all angles are small."""
        problem = self.problem
        for end, lists in enumerate((problem.outgoing, problem.incoming)):
            for v, neighbours in lists.items():
                darts = [2 * e + end for e in problem.edges_to(v, neighbours)]
                for angle, stop in pairwise(darts[::-1] if end else darts):
                    while angle != stop:
                        self.model.clause(-self.flat[angle])
                        self.model.clause(-self.large[angle])
                        angle = self.embedding.next[angle]

    def _strips(self) -> None:
        clause, origin = self.model.clause, self.embedding.origin
        for row in self._above:
            for lower, higher in pairwise(row):
                clause(-higher, lower)
        for label in range(1, 2 * len(self.levels), 2):
            reaches = [self.at_least(v, label) for v in range(self.problem.n)]
            above = [self.at_least(v, label + 1) for v in range(self.problem.n)]
            for dart, rises in enumerate(self.rising):
                if rises != FALSE:
                    clause(-rises, -reaches[origin[dart]], above[origin[dart ^ 1]])
