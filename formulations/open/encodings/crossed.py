"""The terms of the crossings encoding, which also serves for optional edges.

Edges that may cross have no one variable for their order. The term "e is left of f" then says that
no vertex *shows* f on the left: by lying between the two, by being an end of one that the other
passes, or by the order in which both meet it. If none does, any crossings of the two enclose
nothing, and undoing them changes no other term. So the term may demand that they stay apart.
"""

from collections.abc import Collection, Iterator
from itertools import product
from math import comb

from uplanar.model.problem import Problem
from uplanar.model.wiring import Wiring

from ...backends import FALSE, TRUE, Assignment
from ...ordering.complete import complete_heights, complete_rows, most_triples
from ...ordering.crossings import Crossings
from ...ordering.vertical import Vertical
from ..recording import Recording
from .base import OpenEncoding, Start, overlap


class CrossingTerms(OpenEncoding):
    vertical: Vertical

    def __init__(
        self, model: Recording, problem: Problem, optional: Collection[int], crossings: bool
    ) -> None:
        super().__init__(model, problem)
        self._encoding = encoding = Crossings(model, problem, (), optional, crossings)
        self.vertical, self._crossings = encoding.vertical, crossings
        self.triples = comb(len(self.vertical.members), 3)
        if encoding.planar:
            self.triples = most_triples(problem, by_level=False)
        self._tight = False

    def below(self, u: int, v: int) -> int:
        return self.vertical.below(u, v)

    def dropped(self, e: int) -> int:
        return self._encoding.dropped[e]

    def may_cross(self, e: int, f: int) -> int:
        """A variable of its own, since even edges that cannot cross can be allowed to."""
        allowed = -self.model.variable()
        self.model.clause(allowed, self._apart(e, f), self.dropped(e), self.dropped(f))
        return allowed

    def _apart(self, e: int, f: int) -> int:
        return self._encoding.apart.get((min(e, f), max(e, f)), TRUE)

    def left(self, e: int, f: int) -> int:
        model = self.model
        if (min(e, f), max(e, f)) not in self._encoding.apart:
            return FALSE
        if FALSE in (both := [*overlap(self, e, f), -self.dropped(e), -self.dropped(f)]):
            return FALSE
        if self._apart(e, f) == TRUE:
            return model.all_of([*both, self._encoding.left(e, f)])
        # Never an older variable, whose value in an older solution would be no answer to this.
        holds = model.variable()
        model.define(holds, [*both, *(-shown for shown in self._shown_left(f, e))])
        model.clause(-holds, self._apart(e, f))
        return holds

    def _shown_left(self, e: int, f: int) -> Iterator[int]:
        """Given that they overlap, each of these literals puts e left of f at some height."""
        edges, left, tier = self.problem.edges, self._encoding.left, self.vertical.tier
        for v in range(self.problem.n):
            at_e, at_f = v in edges[e], v in edges[f]
            passes = [self._passes(g, v) for g, ends in ((e, at_e), (f, at_f)) if not ends]
            if at_e and at_f:
                yield left(e, f, v)
            elif FALSE not in passes:
                sides = [TRUE if at_e else left(e, ~v), TRUE if at_f else left(~v, f)]
                yield self.model.all_of(passes + sides)
        for u, v in product(edges[e], edges[f]):
            if u != v and tier[u] == tier[v]:
                yield left(~u, ~v)

    def _passes(self, e: int, v: int) -> int:
        return self.model.any_of(map(self.model.all_of, self._encoding.ways_to_pass(e, v)))

    def read(self, value: Assignment) -> Wiring | None:
        return self._encoding.read(value)

    def suggest(self, start: Start) -> list[int]:
        """Without crossings, an optional edge of each pair that crosses is dropped."""
        gone: set[int] = set()
        for pair in () if self._crossings else sorted(start.crossed):
            if gone.isdisjoint(pair):
                gone.update([e for e in pair if self.dropped(e) != FALSE][:1])
        m, crossed, apart = (
            len(self.problem.edges),
            set(start.crossed),
            self._encoding.apart.items(),
        )
        return [
            *self.vertical.describe(start.witness.height),
            *(self.dropped(e) if e in gone else -self.dropped(e) for e in range(m)),
            *(-lit if pair in crossed else lit for pair, lit in apart if pair[1] < m),
        ]

    def complete(self) -> None:
        self.tighten()
        if not self._encoding.planar:
            complete_rows(self._encoding)

    def tighten(self) -> None:
        if not self._tight:
            complete_heights(self._encoding)
            if self._encoding.planar:
                complete_rows(self._encoding)
        self._tight, self.triples = True, 0

    def most_late_variables(self) -> int:
        n, m = self.problem.n, len(self.problem.edges)
        # For a pair: two for the overlap, one each way, `may_cross`, and what each vertex shows.
        return comb(m, 2) * 5 + self._crossings * n * m * (m + 2)
