"""What an encoding may ask of a solver: Boolean variables, clauses and linear rows.

A literal is a variable's number, or minus that for its negation. Variable 1 is always true, so
that an encoding can treat what it has fixed like any other literal.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from math import ceil, floor, inf

from uplanar.runtime import accounting

TRUE = 1
FALSE = -1

Terms = Sequence[tuple[int, int]]  # of a sum, each as (weight, literal)


class Assignment:
    """``assignment[literal]``. A variable made after the solve counts as true."""

    def __init__(self, false_variables: Iterable[int]) -> None:
        self._false = set(false_variables)

    def __getitem__(self, literal: int) -> bool:
        return literal not in self._false if literal > 0 else -literal in self._false


class Backend(ABC):
    solver = ""  # its name in the statistics
    # Whether a row is one constraint to the solver, and not many clauses.
    linear = False
    # Whether solving again after a few more clauses is much cheaper than starting over.
    incremental = False
    seed = 0  # for the solver, and for any guess that an encoding makes

    def __init__(self) -> None:
        self.variables = 1
        self.rows = 0  # constraints that the solver was given, be they clauses or sums
        self.rounds = 0  # times that the solver was called
        self.contradicted = False
        self._meter = accounting.ModelMeter()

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
            self.rows += 1
            self._clause(literals)
        else:
            self.contradicted = True

    def row(self, terms: Iterable[tuple[int, int]], low: float = -inf, high: float = inf) -> None:
        """The whole weights of the true literals, given as (weight, literal), sum to this range."""
        open_terms, constant = [], 0
        for weight, literal in terms:
            if weight < 0:
                constant += weight
                weight, literal = -weight, -literal
            if literal == TRUE:
                constant += weight
            elif literal != FALSE and weight:
                open_terms.append((weight, literal))
        most = sum(weight for weight, _ in open_terms)
        low, high = ceil(max(low - constant, 0)), floor(min(high - constant, most))
        if low > high:
            self.contradicted = True
        elif low > 0 or high < most:
            self.rows += self.linear  # otherwise its clauses are counted
            self._row(open_terms, low, high)

    def equation(self, terms: Iterable[tuple[int, int]], total: int) -> None:
        self.row(terms, total, total)

    def not_all_equal(self, a: int, b: int, c: int) -> None:
        """With "u before v", "v before w" and "w before u", this is transitivity."""
        if self.linear:
            self.row([(1, a), (1, b), (1, c)], 1, 2)
        else:
            self.clause(-a, -b, -c)
            self.clause(a, b, c)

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
        self.rounds += not self.contradicted
        self.account()
        false_variables = None if self.contradicted else self._solve()
        self.account()
        return None if false_variables is None else Assignment(false_variables)

    def solver_counts(self) -> dict[str, int]:
        """The solver's own statistics, over all rounds so far."""
        return {}

    def account(self) -> None:
        """Charge the open account with what has been added to the figures since the last time."""
        if accounting.wanted():
            size = {"variables": self.variables - 1, "rows": self.rows, "rounds": self.rounds}
            self._meter.update(self.solver, size | self.solver_counts())

    def file(self, kind: str) -> bytes:
        """The model as ``dimacs``, ``lp`` or ``mps``, whichever this back end can write."""
        raise NotImplementedError(kind)

    @abstractmethod
    def _clause(self, literals: Sequence[int]) -> None: ...

    @abstractmethod
    def _row(self, terms: Terms, low: int, high: int) -> None:
        """The weights are positive, and 0 <= low <= high <= their sum."""

    @abstractmethod
    def _solve(self) -> Iterable[int] | None:
        """The variables that a solution makes false."""
