"""Solving within a number of conflicts, which unlike a time is the same on every run."""

from collections.abc import Sequence
from math import inf

from .base import TRUE, Assignment, Backend
from .sat import PER_SOLVE, Cadical, ConflictBudgetExceeded

_MOST_FOR_PREFERENCE = 20_000  # conflicts, some two seconds: a guess that is good pays off sooner


class RationSpent(Exception):
    """The solves have used up their conflicts."""


class Ration:
    """For a series of solves. Only CaDiCaL counts conflicts; others are charged by the solve."""

    def __init__(self, model: Backend, conflicts: float) -> None:
        self._model, self._left = model, conflicts
        self._preferred: list[int] = []
        self._reserve = inf

    def prefer(self, literals: Sequence[int]) -> None:
        """Look among the solutions with these first, for at most half of the conflicts."""
        self._preferred = [literal for literal in literals if literal != TRUE]
        self._reserve = min(self._left / 2, _MOST_FOR_PREFERENCE)

    def solve(self) -> Assignment | None:
        model = self._model
        if self._left <= 0:
            raise RationSpent
        self._left -= PER_SOLVE
        self._reserve -= PER_SOLVE
        if not isinstance(model, Cadical):
            return model.solve()
        if self._preferred:
            if isinstance(found := self._within(model, self._reserve), Assignment):
                return found
            self._preferred = []
        if (found := self._within(model, max(self._left, 1))) is None:
            raise RationSpent
        return found if isinstance(found, Assignment) else None

    def _within(self, model: Cadical, conflicts: float) -> Assignment | list[int] | None:
        before = model.conflicts
        try:
            return model.assuming(
                self._preferred, conflicts if conflicts == inf else int(conflicts)
            )
        except ConflictBudgetExceeded:
            return None
        finally:
            self._left -= model.conflicts - before
            self._reserve -= model.conflicts - before
