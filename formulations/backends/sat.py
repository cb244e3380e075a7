"""CaDiCaL, through python-sat."""

from collections.abc import Iterable, Sequence
from math import inf

from pysat.solvers import Cadical195

from uplanar.runtime.limits import LimitReached

from .base import Assignment
from .clausal import Clausal

# CaDiCaL holds the interpreter's lock. Between calls the worker can see that its parent has died.
_CONFLICTS_AT_A_TIME = 10_000
PER_SOLVE = 20  # conflicts that a solve counts for at least, since reading it takes time
# Stay near the first guess and the last solution. Eliminated variables would come back with any
# values, and in an ordering each of those costs another round of transitivity.
_STEADY = {"elim": 0, "inprocessing": 0, "lucky": 0, "rephase": 0, "stabilizeonly": 1}


class ConflictBudgetExceeded(Exception):
    """A solve has used up its conflicts."""


class Cadical(Clausal):
    solver = "cadical"
    incremental = True

    def __init__(self, seed: int, steady: bool, most_conflicts: float = inf) -> None:
        """After ``most_conflicts`` in all its solves, the next raises ``LimitReached``."""
        super().__init__()
        self._left = most_conflicts
        self._solver = Cadical195()
        self._solver.configure(_STEADY if steady else {})
        self._solver.configure({"seed": seed})
        self.seed = seed

    @property
    def conflicts(self) -> int:
        """In all its solves so far."""
        return int(self._solver.accum_stats()["conflicts"])

    def solver_counts(self) -> dict[str, int]:
        return dict(self._solver.accum_stats())

    def _clause(self, literals: Sequence[int]) -> None:
        self._solver.add_clause(literals)

    def _solve(self) -> Iterable[int] | None:
        return self._false_variables() if self._search((), inf) else None

    def assuming(self, literals: Sequence[int], conflicts: float = inf) -> Assignment | list[int]:
        """A solution with these literals, or some of them that no solution has together.

        Raises ``ConflictBudgetExceeded`` after this many conflicts.
        """
        self.rounds += not self.contradicted
        self.account()
        if self.contradicted or not self._search(literals, conflicts):
            return [] if self.contradicted else self._solver.get_core() or []
        return Assignment(self._false_variables())

    def _search(self, literals: Sequence[int], conflicts: float) -> bool:
        while conflicts > 0:
            if self._left < inf:
                self._left -= PER_SOLVE
                if self.conflicts >= self._left:
                    raise LimitReached("time-limit", "the limit on conflicts was reached")
            self._solver.conf_budget(min(conflicts, _CONFLICTS_AT_A_TIME))
            status = self._solver.solve_limited(literals)
            self.account()
            if status is not None:
                return bool(status)
            conflicts -= _CONFLICTS_AT_A_TIME
        raise ConflictBudgetExceeded

    def _false_variables(self) -> list[int]:
        return [-literal for literal in self._solver.get_model() or () if literal < -1]
