"""The ordering encoding with the variables "e and f may cross".

Edges that cross have no one left-to-right order, so each vertex says for itself on which side the
edges pass it, and in which order its own edges meet it. A pair that stays apart agrees with all of
those. That alone counts the pairs that cross an odd number of times. It becomes exact once every
level can be put in a row, and the cycles that prevent it are forbidden as they turn up.

An optional edge has a variable "it is dropped", which lifts every clause about it.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, pairwise, permutations, product

from uplanar.graph.traversal import find_cycle, groups, least_first
from uplanar.model.problem import Problem
from uplanar.model.rational import x_at
from uplanar.model.wiring import Wiring

from ..backends import FALSE, TRUE, Assignment, Backend
from .exits import ExitPaths
from .rotations import keep_rotation
from .rows import wiring_from_rows
from .transitivity import forbid_cycle
from .vertical import Vertical

ANYWHERE = -1


def mandatory_part(problem: Problem, optional: Collection[int]) -> Problem:
    """The vertices and their positions, with the edges that cannot be dropped."""
    bare = replace(problem, incoming={}, outgoing={}, rotation={}, outer_face=[])
    return bare.part(range(problem.n), [e for e in range(len(problem.edges)) if e not in optional])


class Crossings:
    """Items are edges, and vertices as ``~v``. ``problem`` includes the exit paths."""

    def __init__(
        self,
        model: Backend,
        problem: Problem,
        assumed: Sequence[tuple[int, int]] = (),
        optional: Collection[int] = (),
        may_cross: bool = True,
    ) -> None:
        """For each ``(u, v)`` that is ``assumed``, u is below v.

        Only the problem's mandatory part need be sound, but each drawn edge by itself must be.
        """
        self.model, self._given, self._may_cross = model, problem, may_cross
        edges = range(len(problem.edges))
        self.dropped = [-model.variable() if e in optional else FALSE for e in edges]
        self._exits = ExitPaths(model, problem, self.dropped)
        self.problem = problem = self._exits.problem
        self.dropped += [FALSE] * (len(problem.edges) - len(edges))
        # If nothing crosses, all the rows are parts of one left-to-right order.
        self.planar = not may_cross and not self._given.outer_face
        rising = mandatory_part(problem, optional) if optional else problem
        self.vertical = Vertical(model, rising, [*assumed, *self._exits.under_ends])
        self.apart: dict[tuple[int, int], int] = {}  # "e and f do not cross", with e < f
        self.forbids_rows = False  # until then, `apart` may as well mean "they cross evenly"
        self.sides: dict[tuple[int, int, int], int] = {}  # what `left` has made so far
        self._incident = [
            [e for e in own if problem.other(e, v) != v] for v, own in enumerate(problem.incident)
        ]
        if not model.contradicted:
            self.optional_edges(optional)
            self.passing()
            self.shared_levels()
            self.fans()

    def left(self, a: int, b: int, at: int = ANYWHERE) -> int:
        """For two edges ``at`` a vertex, this is their order just beside it."""
        if a > b:
            return -self.left(b, a, at)
        if (a, b, at) not in self.sides:
            self.sides[a, b, at] = self._fixed(a, b) or self.model.variable()
        return self.sides[a, b, at]

    def _fixed(self, a: int, b: int) -> int:
        """A constant for a pin beside a pin or a drawn edge, and otherwise 0."""
        problem = self.problem
        if a >= 0 > b:
            return -self._fixed(b, a)
        if ~a not in problem.x or not (b in problem.drawn or ~b in problem.x):
            return 0
        x = problem.x[~b] if b < 0 else x_at(problem.drawn[b], problem.y[~a])
        return TRUE if problem.x[~a] < x else FALSE

    def agree(self, e: int, f: int, side: int, *unless: int) -> None:
        """Unless they cross, ``e`` is left of ``f`` exactly if ``side`` holds."""
        if self.problem.graph_of[e] == self.problem.graph_of[f] and TRUE not in unless:
            pair = min(e, f), max(e, f)
            if pair not in self.apart:
                self.apart[pair] = self._new_apart(*pair)
            if self.apart[pair] != FALSE:
                unless = (*unless, self.dropped[e], self.dropped[f], -self.apart[pair])
                self.model.clause(*unless, -side, self.left(e, f))
                self.model.clause(*unless, side, -self.left(e, f))

    def _new_apart(self, e: int, f: int) -> int:
        if f >= len(self._given.edges):
            return self._exits.avoids(f, e)
        both_drawn = e in self.problem.drawn and f in self.problem.drawn
        return self.model.variable() if self._may_cross and not both_drawn else TRUE

    def optional_edges(self, optional: Collection[int]) -> None:
        """One that is kept rises."""
        for e in sorted(optional):
            (u, v), below = self.problem.edges[e], self.vertical.below
            backward = FALSE if self.problem.directed[e] else below(v, u)
            self.model.clause(self.dropped[e], below(u, v), backward)

    def ways_to_pass(self, e: int, v: int) -> list[tuple[int, int]]:
        """Pairs of literals that put the height of ``v`` strictly between the ends of ``e``."""
        (a, b), below = self.problem.edges[e], self.vertical.below
        ends = ((a, b), (b, a))[: 2 - self.problem.directed[e]]
        ways = ((below(low, v), below(v, high)) for low, high in ends)
        return [way for way in ways if FALSE not in way]

    def passing(self) -> None:
        for f, v in product(range(len(self.problem.edges)), range(self.problem.n)):
            for first, second in self.ways_to_pass(f, v):
                side = self.left(~v, f)
                for e in self._incident[v]:
                    self.agree(e, f, side, -first, -second)

    def shared_levels(self) -> None:
        incident = self._incident
        for members in self.vertical.members:
            for u, v in combinations(members, 2):
                side = self.left(~u, ~v)
                for e, f in product(incident[u], incident[v]):
                    self.agree(e, f, side)
            for u, v, w in combinations([~v for v in members], 3):
                forbid_cycle(self.model, (self.left(u, v), self.left(v, w), self.left(w, u)))

    def fans(self) -> None:
        problem, model, dropped = self.problem, self.model, self.dropped
        for v, edges in enumerate(self._incident):
            up = {e: self.vertical.below(v, problem.other(e, v)) for e in edges}
            for e, f in combinations(edges, 2):
                for way in (1, -1):
                    self.agree(e, f, self.left(e, f, v), way * up[e], way * up[f])
            for e, f, g in combinations(edges, 3):
                forbid_cycle(model, (self.left(e, f, v), self.left(f, g, v), self.left(g, e, v)))
            for end, lists in ((1, problem.incoming), (0, problem.outgoing)):
                listed = self._edges_to(v, lists.get(v, ()))
                for e, f in combinations([e for e in listed if problem.edges[e][end] == v], 2):
                    model.clause(dropped[e], dropped[f], self.left(e, f, v))
            if ring := {e: up[e] for e in self._edges_to(v, problem.rotation.get(v, ()))}:
                keep_rotation(model, ring, partial(self.left, at=v), dropped)

    def _edges_to(self, v: int, neighbours: Sequence[int]) -> list[int]:
        """Two opposite edges can lead to one neighbour, if one of them is optional."""
        return [e for w in neighbours for e in self._incident[v] if self.problem.other(e, v) == w]

    def break_mirror_symmetry(self) -> None:
        """With nothing that tells left from right, two edges at a vertex may lie either way."""
        p = self.problem
        if p.edges and not (p.x or p.incoming or p.outgoing or p.rotation or p.outer_face):
            v = max(range(p.n), key=lambda v: len(p.incident[v]))
            fan = sorted(p.incident[v], key=lambda e: -len(p.incident[p.other(e, v)]))
            for e, f in combinations(fan, 2):
                if self.vertical.below(v, p.other(e, v)) == self.vertical.below(v, p.other(f, v)):
                    return self.model.clause(self.left(e, f, v))

    def read(self, value: Assignment) -> Wiring | None:
        """The solution, without the dropped edges; or ``None``, after forbidding its cycles."""
        height = self.vertical.read(value)
        if height is None:
            return None
        kept = ([e for e in own if not value[self.dropped[e]]] for own in self._incident)
        fans = [
            sorted(edges, key=lambda e: sum(value[self.left(f, e, v)] for f in edges if f != e))
            for v, edges in enumerate(kept)
        ]
        rows = list(self._rows(value, height, fans))
        if [] in rows:
            return None
        n, m = self._given.n, len(self._given.edges)
        fans = [[e for e in fan if e < m] for fan in fans[:n]]
        rows = [[item for item in row if -n <= item < m] for row in rows]
        return wiring_from_rows(self._given, height, fans, rows, self.vertical.direction(value))

    def _rows(
        self, value: Assignment, height: list[int], fans: list[list[int]]
    ) -> Iterator[list[int]]:
        """Each level's items, as near as may be to the order below; nothing if there is a cycle."""
        problem = self.problem
        rising: list[int] = []
        for y, level in enumerate(groups(height)):
            arriving = (max(problem.edges[e], key=height.__getitem__) for e in rising)
            items = [~v if height[v] == y else e for e, v in zip(rising, arriving)]
            items = list(dict.fromkeys([*items, *(~v for v in level)]))
            after: list[list[int]] = [[] for _ in items]
            for (i, a), (j, b) in combinations(enumerate(items), 2):
                if min(a, b) < 0 or value[self.apart.get((min(a, b), max(a, b)), FALSE)]:
                    first, second = (i, j) if value[self.left(a, b)] else (j, i)
                    after[first].append(second)
            row = [items[i] for i in least_first(after, range(len(items)))]
            if len(row) < len(items):
                self._forbid([items[i] for i in _short_cycle(after)], level[0], height)
            yield row if len(row) == len(items) else []
            rising = []
            for item in row if len(row) == len(items) else items:
                own = [item] if item >= 0 else fans[~item]
                rising += (e for e in own if max(height[v] for v in problem.edges[e]) > y)

    def _forbid(self, cycle: list[int], v: int, height: list[int]) -> None:
        """These cannot lie round in a circle at the height of ``v``, either way."""
        self.forbids_rows = True
        steps = list(pairwise([*cycle, cycle[0]]))
        given = [self.apart[min(step), max(step)] for step in steps if min(step) >= 0]
        for e in (item for item in cycle if item >= 0):
            low, high = sorted(self.problem.edges[e], key=height.__getitem__)
            given.append(-self.dropped[e])
            if not self.planar:
                given += self.vertical.below(low, v), self.vertical.below(v, high)
        for way in (1, -1):
            self.model.clause(*(-g for g in given), *(way * self.left(*step) for step in steps))


def _short_cycle(after: list[list[int]]) -> list[int]:
    cycle = find_cycle(after)
    while True:
        chords = (
            (i, j)
            for i, j in permutations(range(len(cycle)), 2)
            if (j - i) % len(cycle) > 1 and cycle[j] in after[cycle[i]]
        )
        if (chord := next(chords, None)) is None:
            return cycle
        i, j = chord
        cycle = cycle[j : i + 1] if j < i else cycle[: i + 1] + cycle[j:]
