"""What SAT solvers and their files share: sums, written as clauses."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product

from .base import FALSE, TRUE, Backend, Terms

# A totalizer propagates best, but is quadratic: some 40,000 clauses for this many literals.
_TOTALIZER = 200


class Clausal(Backend):
    def _row(self, terms: Terms, low: int, high: int) -> None:
        most = sum(weight for weight, _ in terms)
        if low == high:
            self._equation(terms, low)
            return
        if high < most:
            self.at_most(terms, high)
        if low > 0:
            self.at_most([(weight, -literal) for weight, literal in terms], most - low)

    def _equation(self, terms: Terms, total: int) -> None:
        from pysat.card import CardEnc, EncType

        literals = [literal for weight, literal in terms for _ in range(weight)]
        encoding = EncType.totalizer if len(literals) <= _TOTALIZER else EncType.cardnetwrk
        formula = CardEnc.equals(literals, total, top_id=self.variables, encoding=encoding)
        self._add_encoded(formula.clauses, formula.nv)

    def counter(self, literals: Sequence[int], most: int | None = None) -> list[int]:
        """Literals of which number i, from 0, holds if more than i of these do; up to ``most``."""
        from pysat.card import ITotalizer

        most = len(literals) if most is None else min(most, len(literals))
        with ITotalizer(list(literals), most, self.variables) as totalizer:
            self._add_encoded(totalizer.cnf.clauses, totalizer.top_id)
            return list(totalizer.rhs)

    def at_most(self, terms: Terms, limit: int) -> None:
        """The positive weights of the true literals, given as (weight, literal), sum to no more.

        This is a tree of partial sums, with a variable for each value that a sum can reach.
        """
        for weight, literal in terms:
            if weight > limit:
                self.clause(-literal)
        sums = [{weight: literal} for weight, literal in sorted(terms) if weight <= limit]
        while len(sums) > 1:
            added = [self._added(a, b, limit) for a, b in zip(sums[::2], sums[1::2])]
            sums = added + sums[2 * len(added) :]

    def _added(self, first: dict[int, int], second: dict[int, int], limit: int) -> dict[int, int]:
        total: dict[int, int] = defaultdict(self.variable)
        nothing = 0, TRUE
        for (a, has_a), (b, has_b) in product(
            [nothing, *first.items()], [nothing, *second.items()]
        ):
            if a + b:
                self.clause(-has_a, -has_b, total[a + b] if a + b <= limit else FALSE)
        return total

    def _add_encoded(self, clauses: Sequence[Sequence[int]], variables: int) -> None:
        self.variables = max(self.variables, variables)
        self.rows += len(clauses)
        for clause in clauses:
            self._clause(clause)
