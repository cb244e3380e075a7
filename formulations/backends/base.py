"""What an encoding may ask of a solver: Boolean variables, clauses and linear equations.

A literal is a variable's number, or minus that for its negation. Variable 1 is always true, so
that an encoding can treat what it has fixed like any other literal.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

TRUE = 1
FALSE = -1


class Assignment:
    """``assignment[literal]``. A variable made after the solve counts as true."""

    def __init__(self, false_variables: Iterable[int]) -> None:
        self._false = set(false_variables)

    def __getitem__(self, literal: int) -> bool:
        return literal not in self._false if literal > 0 else -literal in self._false


class Backend(ABC):
    # Whether solving again after a few more clauses is much cheaper than starting over.
    incremental = False
    seed = 0  # for the solver, and for any guess that an encoding makes

    def __init__(self) -> None:
        self.variables = 1
        self.contradicted = False

    def variable(self) -> int:
        self.variables += 1
        return self.variables

    def clause(self, *literals: int) -> None:
        """At least one of the literals holds."""
        if TRUE in literals:
            return
        if FALSE in literals:
            literals = tuple(literal for literal in literals if literal != FALSE)
        if literals:
            self._clause(literals)
        else:
            self.contradicted = True

    def equation(self, terms: Iterable[tuple[int, int]], total: int) -> None:
        """The positive weights of the true literals, given as (weight, literal), sum to this."""
        open_terms = []
        for weight, literal in terms:
            if literal == TRUE:
                total -= weight
            elif literal != FALSE:
                open_terms.append((weight, literal))
        if not 0 <= total <= sum(weight for weight, _ in open_terms):
            self.contradicted = True
        elif open_terms:
            self._equation(open_terms, total)

    def choice(self, condition: int, then: int, otherwise: int) -> int:
        """A literal for ``then if condition else otherwise``."""
        if abs(condition) == TRUE or then == otherwise:
            return otherwise if condition == FALSE else then
        if abs(then) == abs(otherwise) == TRUE:
            return condition * then
        result = self.variable()
        for guard, value in ((-condition, then), (condition, otherwise)):
            self.clause(guard, -value, result)
            self.clause(guard, value, -result)
        return result

    def solve(self) -> Assignment | None:
        """A solution, or ``None`` if there is none. More constraints may be added afterwards."""
        false_variables = None if self.contradicted else self._solve()
        return None if false_variables is None else Assignment(false_variables)

    def file(self, kind: str) -> bytes:
        """The model as ``dimacs``, ``lp`` or ``mps``, whichever this back end can write."""
        raise NotImplementedError(kind)

    @abstractmethod
    def _clause(self, literals: Sequence[int]) -> None: ...

    @abstractmethod
    def _equation(self, terms: Sequence[tuple[int, int]], total: int) -> None: ...

    @abstractmethod
    def _solve(self) -> Iterable[int] | None:
        """The variables that a solution makes false."""
