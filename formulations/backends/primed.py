"""CP-SAT, with a head start from CaDiCaL.

CP-SAT starts afresh for each round of constraints that are added on demand, and a large ordering
takes dozens of rounds. So CaDiCaL goes through them first. CP-SAT gets the constraints that were
needed, and the solution as a hint. The answer, yes or no, is still its own.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress

from .base import Assignment, Terms
from .cpsat import CpSat
from .rationing import Ration, RationSpent
from .sat import Cadical


class PrimedCpSat(CpSat):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self._twin: Cadical | None = Cadical(seed, steady=True)

    def _clause(self, literals: Sequence[int]) -> None:
        super()._clause(literals)
        if self._twin:
            self._twin.clause(*literals)

    def _row(self, terms: Terms, low: int, high: int) -> None:
        super()._row(terms, low, high)
        if self._twin:  # its clauses for the sum need variables that we then must not use
            self._twin.variables = self.variables
            self._twin.row(terms, low, high)
            self.variables = self._twin.variables

    def prime(self, accept: Callable[[Assignment], object], conflicts: float) -> None:
        """``accept`` returns something true, or else adds what the solution lacks."""
        assert self._twin
        ration = Ration(self._twin, conflicts)
        with suppress(RationSpent):
            while (value := ration.solve()) is not None:
                if accept(value):
                    self._hint({v: value[v] for v in self._variables})
                    self._presolve = False  # which would trade the hint for a solution with cycles
                    break
        self._twin = None
