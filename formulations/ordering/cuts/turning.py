"""Rows from the fact that a simple closed curve turns round exactly once.

Walk round a cycle of k edges. The edges that fall and the angles that hold the direction due left
number k - 1 together if the inside is on the left, and k + 1 otherwise. That is an equation with
one new variable, for any cycle and in any embedding. It is added for the cycles that bound a face
of a block in a solution. A round takes time linear in the graph and in its adjacent pairs of edges.
"""

from collections import defaultdict
from itertools import combinations

from uplanar.graph.blocks import blocks
from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.graph.plane.completion import witness_from_angles
from uplanar.model.witness import Witness

from ...backends import TRUE, Assignment
from .rings import RingLiterals

Cycle = list[tuple[int, int]]  # its angles, each from a dart clockwise to the next


class Turning:
    def __init__(self, rings: RingLiterals) -> None:
        self._rings, self._model = rings, rings.model
        self._outside: dict[frozenset[int], int] = {}  # "the outside is on the left", by the darts
        self._block = {e: i for i, block in enumerate(blocks(rings.graph)) for e in block.edge_ids}
        if rings.graph.outer_face:
            given = Embedding.prescribed(rings.graph)
            for angle in outer_angles(rings.graph):
                self._equation([(a, given.next[a]) for a in given.face(angle)], TRUE)

    def separate(self, value: Assignment) -> bool:
        """Whether rows were added that the solution may violate."""
        known, rings = self._model.rows, self._rings.read(value)
        parts = defaultdict(list)
        for v, ring in enumerate(rings):
            for dart in ring:
                parts[v, self._block[dart >> 1]].append(dart)
        apart = self._rings.embedding(list(parts.values()))
        cycles = [[(a, apart.next[a]) for a in face] for face in apart.faces() if len(face) > 2]
        # Faces of an embedding that is not planar may pass a vertex twice.
        cycles = [c for c in cycles if len({apart.origin[a] for a, _ in c}) == len(c)]
        outside = [self._left_is_outside(cycle) for cycle in cycles]
        embedding = self._rings.embedding(rings)
        if self._model.rows == known and self._is_planar(embedding):
            inner = [cycle for cycle, literal in zip(cycles, outside) if not value[literal]]
            cycle_at = {a: i for i, cycle in enumerate(inner) for a, _ in cycle}
            for face in embedding.faces():
                for i, j in combinations({cycle_at[a] for a in face if a in cycle_at}, 2):
                    self._not_nested(inner[i], inner[j])
        return self._model.rows > known or self._model.contradicted

    def rounded(self, value: Assignment) -> Witness | None:
        """Heights and an order of all the edges that go with the solution's rings, if any do."""
        rings = self._rings.read(value)
        if not self._is_planar(embedding := self._rings.embedding(rings)):
            return None
        rising = [value[literal] for literal in self._rings.rises]
        large = [ring[-1] for ring in rings if ring and rising[ring[0]] == rising[ring[-1]]]
        return witness_from_angles(embedding, rising, large)

    def _is_planar(self, embedding: Embedding) -> bool:
        """By Euler's formula. The rows of ``parity`` see to it, except at very high degrees."""
        graph, vertices = self._rings.graph, set(embedding.origin)
        components = len({graph.components[v] for v in vertices})
        return len(vertices) - len(graph.edges) + embedding.count_faces() == 2 * components

    def _left_is_outside(self, cycle: Cycle) -> int:
        darts = frozenset(a for a, _ in cycle)
        if darts not in self._outside:
            self._outside[darts] = literal = -self._rings.embedding_variable()
            self._outside[frozenset(b for _, b in cycle)] = -literal
            self._equation(cycle, literal)
        return self._outside[darts]

    def _equation(self, cycle: Cycle, outside: int) -> None:
        before, rises = self._rings.before, self._rings.rises
        terms = [(1, each) for a, b in cycle for each in (-before[a][b], rises[a])]
        self._model.equation([*terms, (-2, outside)], len(cycle) - 1)

    def _not_nested(self, first: Cycle, second: Cycle) -> None:
        """Of two cycles in different blocks, not each lies inside the other."""
        one, other = self._side(first, second), self._side(second, first)
        self._model.row([(1, literal) for literal in one + other], 3, 5)
        self._model.row([(1, literal) for literal in one] + [(-1, each) for each in other], -1, 1)

    def _side(self, cycle: Cycle, other: Cycle) -> list[int]:
        """Four literals, of which two hold if ``other`` lies outside, and else one or three."""
        origin = self._rings.origin
        angle_at = {origin[a]: (a, b) for a, b in cycle}
        frontier = [dart for angle in other for dart in angle]
        seen = {origin[dart] for dart in frontier}
        for dart in frontier:  # each leads from its origin toward the other cycle
            if origin[dart] in angle_at:
                a, b = angle_at[origin[dart]]
                return [*self._rings.cycle(a, dart, b), -self._left_is_outside(cycle)]
            for onward in self._rings.darts[origin[dart]]:
                if origin[onward ^ 1] not in seen:
                    seen.add(origin[onward ^ 1])
                    frontier.append(onward ^ 1)
        raise AssertionError("the cycles share a face, and so a component")
