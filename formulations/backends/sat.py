"""CaDiCaL, through python-sat."""

from collections.abc import Iterable, Sequence

from pysat.solvers import Cadical195

from .base import Backend

# CaDiCaL holds the interpreter's lock. Coming up for air lets the worker see that its parent died.
_CONFLICTS_AT_A_TIME = 10_000
# Stay near the first guess and the last solution. Eliminated variables would come back with any
# values, and in an ordering each of those costs another round of transitivity.
_STEADY = {"elim": 0, "inprocessing": 0, "lucky": 0, "rephase": 0, "stabilizeonly": 1}


class Cadical(Backend):
    incremental = True

    def __init__(self, seed: int, steady: bool) -> None:
        super().__init__()
        self._solver = Cadical195()
        self._solver.configure(_STEADY if steady else {})
        if seed:
            self._solver.configure({"seed": seed, "shuffle": 1, "shufflerandom": 1})

    def _clause(self, literals: Sequence[int]) -> None:
        self._solver.add_clause(literals)

    def _equation(self, terms: Sequence[tuple[int, int]], total: int) -> None:
        from pysat.card import CardEnc, EncType

        literals = [literal for weight, literal in terms for _ in range(weight)]
        # A totalizer propagates best, but is quadratic.
        encoding = EncType.totalizer if len(literals) <= 200 else EncType.cardnetwrk
        formula = CardEnc.equals(literals, total, top_id=self.variables, encoding=encoding)
        self.variables = max(self.variables, formula.nv)
        self._solver.append_formula(formula.clauses)

    def _solve(self) -> Iterable[int] | None:
        status = None
        while status is None:
            self._solver.conf_budget(_CONFLICTS_AT_A_TIME)
            status = self._solver.solve_limited()
        if not status:
            return None
        return [-literal for literal in self._solver.get_model() or () if literal < -1]
