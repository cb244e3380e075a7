"""The terms of the angles encoding.

It knows which way each edge runs, and no other height. The first term that needs more adds the
ordering encoding to the model, tied to the angles.
"""

from collections.abc import Callable
from math import comb

from uplanar.model.problem import Problem
from uplanar.model.witness import Witness, ranks

from ... import angles
from ...backends import FALSE, Assignment
from ..recording import Recording
from .base import OpenEncoding, Start
from .plane import OrderingTerms


class AngleTerms(OpenEncoding):
    def __init__(self, model: Recording, problem: Problem, admit: Callable[[], None]) -> None:
        """``admit`` raises if the ordering encoding would be too large."""
        super().__init__(model, problem)
        self._angles, self._admit = angles.encode(model, problem), admit
        origin = self._angles.embedding.origin
        self._darts = {(v, origin[dart ^ 1]): dart for dart, v in enumerate(origin)}
        self._ordering: OrderingTerms | None = None
        self._complete = False

    def large(self, v: int, e: int) -> int:
        return self._angles.large[self._darts[v, self.problem.other(e, v)]]

    def below(self, u: int, v: int) -> int:
        if (u, v) in self._darts:
            return self._angles.rising[self._darts[u, v]]
        return FALSE if u == v else self._ordered().below(u, v)

    def left(self, e: int, f: int) -> int:
        return self._ordered().left(e, f)

    def _ordered(self) -> OrderingTerms:
        if self._ordering is None:
            self._admit()
            self._ordering = ordering = OrderingTerms(self.model, self.problem)
            embedding, rising, large, _ = self._angles
            for (u, v), dart in self._darts.items():
                _, is_large = ordering.encoding.angle(embedding, dart)[-1]
                self.model.define(large[dart], [is_large])
                self.model.define(rising[dart], [ordering.below(u, v)])
            if self._complete:
                ordering.complete()
            self.vertical, self.triples = ordering.vertical, ordering.triples
        return self._ordering

    def read(self, value: Assignment) -> Witness | None:
        if self._ordering:
            return self._ordering.read(value)
        witness = self._angles.witness(value)
        distinct = ranks([(height, v) for v, height in enumerate(witness.height)])
        return Witness(distinct, witness.orders, binding=True)

    def suggest(self, start: Start) -> list[int]:
        return self._ordering.suggest(start) if self._ordering else []

    def complete(self) -> None:
        self._complete = True

    def tighten(self) -> None:
        if self._ordering:
            self._ordering.tighten()
        self.triples = 0

    def most_late_variables(self) -> int:
        n, m = self.problem.n, len(self.problem.edges)
        # Heights, sides, the terms on them, and a generous allowance for rotations and faces.
        return comb(n, 2) + 5 * comb(m + n, 2) + 1000 * m
