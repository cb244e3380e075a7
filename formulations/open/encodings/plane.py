"""The terms of the ordering encoding."""

from dataclasses import replace
from itertools import combinations
from math import comb

from uplanar.model.problem import Problem
from uplanar.model.witness import Witness

from ...backends import FALSE, TRUE, Assignment
from ...ordering.complete import complete_ordering
from ...ordering.rules import Encoding
from ...ordering.vertical import Vertical
from ..recording import Recording
from .base import OpenEncoding, Start, overlap


class OrderingTerms(OpenEncoding):
    vertical: Vertical

    def __init__(self, model: Recording, problem: Problem) -> None:
        super().__init__(model, problem)
        self.encoding = Encoding(model, problem)
        self.vertical, self._horizontal = self.encoding.vertical, self.encoding.horizontal
        self._tight = False
        if not model.contradicted:
            self._compare_all_that_can_meet()
            self.triples = comb(len(self.vertical.members), 3) + self._horizontal.most_triples()

    def _compare_all_that_can_meet(self) -> None:
        """The rules skip a few such pairs, whose variables ``read`` would then have to make."""
        problem, below = self.problem, self.vertical.below
        ends = [problem.edges[n] if n >= 0 else (~n,) for n in self._horizontal.names]
        # For each item, the vertices that are surely above all of it.
        above = [{v for v in range(problem.n) if below(u, v) == TRUE} for u in range(problem.n)]
        over = [set.intersection(*(above[u] for u in own)) for own in ends]
        for at in self._horizontal.at:
            for a, b in combinations(sorted({item for own in at for item in own}), 2):
                if not over[a].issuperset(ends[b]) and not over[b].issuperset(ends[a]):
                    self._horizontal.left(a, b)

    def below(self, u: int, v: int) -> int:
        return self.vertical.below(u, v)

    def left(self, e: int, f: int) -> int:
        if self.model.contradicted or FALSE in (shared := overlap(self, e, f)):
            return FALSE
        return self.model.all_of([*shared, self._horizontal.left(e, f)])

    def read(self, value: Assignment) -> Witness | None:
        witness = self.encoding.read(value)
        return witness and replace(witness, binding=True)

    def suggest(self, start: Start) -> list[int]:
        literals, horizontal = self.vertical.describe(start.witness.height), self._horizontal
        place: dict[int, int] = {}
        for at, order in zip(horizontal.at, start.witness.orders):
            place |= {at[~item][0] if item < 0 else item: i for i, item in enumerate(order)}
        return literals + [
            literal if place[a] < place[b] else -literal for a, b, literal in horizontal.literals()
        ]

    def complete(self) -> None:
        self.tighten()

    def tighten(self) -> None:
        if not self._tight and not self.model.contradicted:
            complete_ordering(self.encoding)
        self._tight, self.triples = True, 0

    def most_late_variables(self) -> int:
        return 4 * comb(len(self.problem.edges), 2)  # two for the overlap, and one each way
