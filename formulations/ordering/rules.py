"""The clauses of the ordering encoding, one method for each family."""

from itertools import combinations, product

from uplanar.graph.embedding import Embedding, outer_angles, unfixed_vertices
from uplanar.graph.plane.upward import fans
from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem
from uplanar.model.rational import x_at
from uplanar.model.witness import Witness

from ..backends import FALSE, TRUE, Assignment, Backend
from .horizontal import Horizontal
from .rotations import keep_rotation
from .vertical import Vertical

_LONG_FACE = 24


class Encoding:
    """Everything but transitivity. Without pins and prescribed orders that is already exact, by
    the Hanani-Tutte theorem for monotone drawings, though a witness still needs the rest.
    """

    def __init__(self, model: Backend, problem: Problem, start: Witness | None = None) -> None:
        self.model, self.problem = model, problem
        self.vertical = Vertical(model, problem, (), start)
        self.horizontal = Horizontal(model, problem, start)
        if model.contradicted:
            return
        # What can be merged comes first, while no left-to-right variable exists yet.
        open_passings = self.passing_for_certain()
        self.shared_levels()
        self.pins_beside_drawn_edges()
        self.left_to_right_lists()
        self.fans_of_rotations()
        if model.contradicted:
            return
        for passing in open_passings:
            self.passing(*passing)
        self.rotations()
        self.outer_faces()
        self.long_faces()

    def read(self, value: Assignment) -> Witness | None:
        """The solution; or ``None``, after forbidding the cycles in it."""
        if (height := self.vertical.read(value)) is None:
            return None
        if (orders := self.horizontal.read(value, groups(height))) is None:
            return None
        return Witness(height, orders, self.vertical.direction(value))

    def rises_from(self, v: int, e: int) -> int:
        """The orientation literal "e leaves v upward"."""
        return self.vertical.below(v, self.problem.other(e, v))

    def passing_for_certain(self) -> list[tuple[list[int], int, int, int]]:
        """The rule of passing as equivalences, where the heights are known; returns the rest."""
        problem, table, tier = self.problem, self.vertical.table, self.vertical.tier
        pair, merge = self.horizontal.pair, self.horizontal.merge
        branching = [
            [(tier[v], own) for v, own in enumerate(at) if len(own) > 1]
            for at in self.horizontal.at
        ]
        rest = []
        for f, (a, b) in enumerate(problem.edges):
            for low, high in [(a, b)] if problem.directed[f] else [(a, b), (b, a)]:
                above_low, top = table[tier[low]], tier[high]
                for t, own in branching[problem.graph_of[f]]:
                    first, second = above_low[t], table[t][top]
                    if first == FALSE or second == FALSE:
                        continue
                    if first == second == TRUE:
                        for e in own[1:]:
                            merge(pair(own[0], f), pair(e, f))
                    else:
                        rest.append((own, f, first, second))
        return rest

    def passing(self, own: list[int], f: int, first: int, second: int) -> None:
        """If ``f`` passes the height of a vertex, all the vertex's edges are on one side of it."""
        left, clause = self.horizontal.left, self.model.clause
        unless = [-literal for literal in (first, second) if literal != TRUE]
        sides = list(dict.fromkeys([left(e, f) for e in own]))
        # Implications round a ring make all the sides equal.
        for i, side in enumerate(sides if len(sides) > 1 else ()):
            clause(*unless, -sides[i - 1], side)

    def shared_levels(self) -> None:
        """Of two vertices at one height, one has all its edges left of all the other's."""
        x, pair, merge = self.problem.x, self.horizontal.pair, self.horizontal.merge
        for members in self.vertical.members:
            for u, v in combinations(members, 2):
                nodes = [pair(*ef) for at in self.horizontal.at for ef in product(at[u], at[v])]
                if u in x and v in x:
                    nodes.append(TRUE if x[u] < x[v] else FALSE)
                for node in nodes[1:]:
                    merge(nodes[0], node)

    def pins_beside_drawn_edges(self) -> None:
        """A pin is on the side of a drawn edge where it lies."""
        problem, pair, merge = self.problem, self.horizontal.pair, self.horizontal.merge
        for f, line in problem.drawn.items():
            for v, x in problem.x.items():
                if line[0][1] < problem.y[v] < line[-1][1]:
                    side = TRUE if x < x_at(line, problem.y[v]) else FALSE
                    merge(pair(self.horizontal.at[0][v][0], f), side)

    def left_to_right_lists(self) -> None:
        for lists in (self.problem.incoming, self.problem.outgoing):
            for v, neighbours in lists.items():
                for e, f in combinations(self.problem.edges_to(v, neighbours), 2):
                    self.horizontal.merge(self.horizontal.pair(e, f), TRUE)

    def fans_of_rotations(self) -> None:
        """Cut where its edges turn from entering to leaving, a rotation is two lists."""
        for v, neighbours in self.problem.rotation.items():
            ring = [e for e in self.problem.edges_to(v, neighbours) if self.problem.directed[e]]
            if len({self.problem.edges[e][0] == v for e in ring}) == 2:
                for fan in fans(v, ring, self.problem.edges):
                    for e, f in combinations(fan, 2):
                        self.horizontal.merge(self.horizontal.pair(e, f), TRUE)

    def rotations(self) -> None:
        for v, neighbours in self.problem.rotation.items():
            ring = {e: self.rises_from(v, e) for e in self.problem.edges_to(v, neighbours)}
            keep_rotation(self.model, ring, self.horizontal.left)

    def outer_faces(self) -> None:
        """Underneath a lowest vertex of the component lies an angle of its outer face."""
        problem = self.problem
        if not problem.outer_face:
            return
        embedding = Embedding.prescribed(problem)
        label = problem.components
        for start in outer_angles(problem):
            members = [v for v, c in enumerate(label) if c == label[embedding.origin[start]]]
            underneath: dict[int, list[int]] = {v: [] for v in members}
            for angle in embedding.face(start):
                e, f = angle >> 1, embedding.next[angle] >> 1
                wraps = TRUE if e == f else self.horizontal.left(f, e)
                underneath[embedding.origin[angle]].append(wraps)
            for v in members:
                self.model.clause(*(self.vertical.below(u, v) for u in members), *underneath[v])

    def long_faces(self) -> None:
        """The angles of a known face add up. The rest implies that, but clauses cannot count."""
        problem, model = self.problem, self.model
        if problem.graphs > 1:
            return
        embedding, label = Embedding.prescribed(problem), problem.components
        open_components = {label[v] for v in unfixed_vertices(problem)}
        for face in embedding.faces():
            if len(face) >= _LONG_FACE and label[embedding.origin[face[0]]] not in open_components:
                sizes = [term for angle in face for term in self.angle(embedding, angle)]
                model.equation([*sizes, (4, model.variable())], len(face) + 2)

    def angle(self, embedding: Embedding, angle: int) -> list[tuple[int, int]]:
        """Weighted literals that sum to 0, 1 or 2 for a small, flat or large angle."""
        v, e, f = embedding.origin[angle], angle >> 1, embedding.next[angle] >> 1
        if e == f:
            return [(2, TRUE)]
        e_up, f_up, choice = self.rises_from(v, e), self.rises_from(v, f), self.model.choice
        wraps = FALSE if e_up == -f_up else self.horizontal.left(f, e)
        large = choice(e_up, choice(f_up, wraps, FALSE), choice(f_up, FALSE, -wraps))
        return [(1, choice(e_up, -f_up, f_up)), (2, large)]

    def break_mirror_symmetry(self) -> None:
        """With nothing that tells left from right, one pair may be put either way."""
        p = self.problem
        if not p.edges or p.x or p.incoming or p.outgoing or p.rotation or p.outer_face:
            return
        at = self.horizontal.at[0]
        v = max(range(p.n), key=lambda v: len(at[v]))
        for e, f in combinations(at[v], 2):
            if self.rises_from(v, e) == self.rises_from(v, f):
                self.model.clause(self.horizontal.left(e, f))
                return
