"""A model that is kept as data, to be copied into a solver's or a user's."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..backends import FALSE, TRUE, Assignment, Backend
from ..backends.base import Terms
from ..backends.clausal import Clausal


class Writer(Backend):
    """A back end that takes constraints, and is solved by other means than ``solve``."""

    def _solve(self) -> Iterable[int] | None:
        raise NotImplementedError("this model is solved elsewhere")


class _Sum(NamedTuple):
    terms: Terms
    low: int
    high: int


class _NotAllEqual(tuple[int, ...]):
    """Three literals. It is not kept as two clauses, because a linear solver needs only one row."""


class Recording(Writer):
    linear = True

    def __init__(self) -> None:
        super().__init__()
        self.entries: list[tuple[int, ...] | _Sum] = []  # a plain tuple is a clause
        self._conjunctions: dict[frozenset[int], int] = {}

    def _clause(self, literals: Sequence[int]) -> None:
        self.entries.append(tuple(literals))

    def _row(self, terms: Terms, low: int, high: int) -> None:
        self.entries.append(_Sum(terms, low, high))

    def not_all_equal(self, a: int, b: int, c: int) -> None:
        if TRUE in (abs(a), abs(b), abs(c)):
            self.clause(-a, -b, -c)
            self.clause(a, b, c)
        else:
            self.entries.append(_NotAllEqual((a, b, c)))

    def all_of(self, literals: Iterable[int]) -> int:
        """A literal that holds exactly if all of these do. Asking twice gives the same one."""
        open_literals = frozenset(literals) - {TRUE}
        if FALSE in open_literals or any(-literal in open_literals for literal in open_literals):
            return FALSE
        if len(open_literals) <= 1:
            return next(iter(open_literals), TRUE)
        if open_literals not in self._conjunctions:
            self._conjunctions[open_literals] = self.variable()
            self.define(self.variables, sorted(open_literals))
        return self._conjunctions[open_literals]

    def any_of(self, literals: Iterable[int]) -> int:
        return -self.all_of(-literal for literal in literals)

    def define(self, conjunction: int, literals: Sequence[int]) -> None:
        for literal in literals:
            self.clause(-conjunction, literal)
        self.clause(conjunction, *(-literal for literal in literals))

    def satisfied_by(self, value: Assignment) -> bool:
        def holds(entry: tuple[int, ...] | _Sum) -> bool:
            if isinstance(entry, _Sum):
                return entry.low <= sum(w for w, lit in entry.terms if value[lit]) <= entry.high
            values = {value[literal] for literal in entry}
            return len(values) == 2 if isinstance(entry, _NotAllEqual) else True in values

        return not self.contradicted and all(map(holds, self.entries))

    @contextmanager
    def trial(self) -> Iterator[None]:
        """The constraints that are recorded meanwhile are taken out again."""
        size, contradicted = len(self.entries), self.contradicted
        try:
            yield
        finally:
            self.contradicted = contradicted
            del self.entries[size:]

    def replay(self, target: Backend, start: int) -> int:
        """Copy the entries from number ``start`` on, and return where to start next time.

        The two share one numbering, so what the target needs for its sums is skipped here.
        """
        target.variables = max(target.variables, self.variables)
        target.contradicted |= self.contradicted
        for entry in self.entries[start:]:
            if isinstance(entry, _Sum):
                target.row(*entry)
            elif isinstance(entry, _NotAllEqual):
                target.not_all_equal(*entry)
            else:
                target.clause(*entry)
        self.variables = target.variables
        return len(self.entries)

    def replay_within(self, target: Backend, variables: Iterable[int]) -> None:
        """Copy the clauses that have only these variables."""
        allowed = {sign * v for v in variables for sign in (1, -1)}
        for entry in self.entries:
            if not isinstance(entry, _Sum | _NotAllEqual) and allowed.issuperset(entry):
                target.clause(*entry)


class ClausalRecording(Clausal, Recording):
    """For a library that has only clauses, so that the variables of its sums get values too."""
