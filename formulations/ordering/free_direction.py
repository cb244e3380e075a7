"""The vertical order when the direction is free.

As the direction turns through those in which every edge rises, two points swap heights at most
once. One variable for each such moment, "the direction is past it", therefore decides every pair.
A drawing survives a slight turn, so the moments themselves need not be tried.
"""

from fractions import Fraction
from itertools import combinations, pairwise

from uplanar.model.directions import Cone
from uplanar.model.problem import Problem
from uplanar.model.rational import Point

from ..backends import FALSE, TRUE, Assignment, Backend


class FreeDirection:
    def __init__(self, model: Backend, problem: Problem) -> None:
        self._cone = Cone(problem)
        if self._cone.empty:
            model.clause()
        self._past: dict[Fraction, int] = {}
        # A cone spans half a turn at most. With no edge to rise, the other half is open too.
        self._reversed = FALSE if problem.edges else -model.variable()
        self.below = [[FALSE] * problem.n for _ in range(problem.n)]
        for u, v in combinations(range(problem.n), 2):
            moment, later = self._cone.swap(u, v)
            literal = self._is_past(model, moment) * (1 if later else -1)
            literal = model.choice(self._reversed, -literal, literal)
            self.below[u][v], self.below[v][u] = literal, -literal
        for earlier, following in pairwise(sorted(self._past)):
            model.clause(-self._past[following], self._past[earlier])

    def _is_past(self, model: Backend, t: Fraction | None) -> int:
        if t is None or self._cone.passed(t):
            return TRUE
        if self._cone.ahead(t):
            return FALSE
        if t not in self._past:
            self._past[t] = model.variable()
        return self._past[t]

    def read(self, value: Assignment) -> Point:
        cone = self._cone
        lows = [t for t, literal in self._past.items() if value[literal]]
        highs = [t for t, literal in self._past.items() if not value[literal]]
        x, y = cone.between(max(lows, default=cone.low), min(highs, default=cone.high))
        return (-x, -y) if value[self._reversed] else (x, y)
