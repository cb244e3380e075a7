"""A ``WCNF``: cores raise the bound, in turns with a greedy search that lowers the cost.

The cores come from the heaviest soft clauses first, which is known as stratification. Both work in
one solver, and so share what it learns and the transitivity that it is given.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import inf, lcm
from random import Random

from ...backends import FALSE, TRUE
from ...backends.sat import ConflictBudgetExceeded
from ...maxsat import Cores
from ..messages import Incumbent, WcnfSnapshot
from .lazy import Drawn, LazySolver
from .optimiser import Optimiser

_CORE_TURN = 2_000  # conflicts, as in the search for the fewest crossings
_GREEDY_CONFLICTS, _GREEDY_ROUNDS = 300, 30  # for one more soft clause, at first
_CORES_PER_GREEDY = 2  # in work. Only the cores can end the search.


class MaxSat(Optimiser):
    def __init__(self, lazy: LazySolver, snapshot: WcnfSnapshot) -> None:
        super().__init__()
        self._lazy, self._snapshot, sat = lazy, snapshot, lazy.sat
        self._random = Random(lazy.seed)
        for clause in snapshot.hard:
            sat.clause(*clause)
        for terms, limit in snapshot.at_most:
            sat.row(terms, high=limit)
        # The cost is the offset, plus the weights of the literals that fail, over the scale.
        self._scale = lcm(*(weight.denominator for weight, _ in snapshot.soft))
        self._offset = sum((weight for weight, _ in snapshot.soft if weight < 0), Fraction())
        self._weights: Counter[int] = Counter()
        for weight, clause in snapshot.soft:
            self._weights[self._selector(clause, weight > 0)] += int(abs(weight) * self._scale)
        self._offset += Fraction(self._weights.pop(FALSE, 0), self._scale)
        del self._weights[TRUE]
        self._cores = Cores(sat, +self._weights)
        self._lightest = self._cores.heaviest_below(inf) // 2
        self.raise_bound(self._offset)

    def _selector(self, clause: list[int], wanted: bool) -> int:
        """A literal that says whether the clause is as wanted."""
        if len(clause) <= 1:
            holds = clause[0] if clause else FALSE
        else:
            sat = self._lazy.sat
            sat.clause(-(holds := sat.variable()), *clause)
            for literal in clause:
                sat.clause(holds, -literal)
        return holds if wanted else -holds

    def exclude(self, literals: Sequence[int]) -> None:
        self._lazy.sat.clause(*(-literal for literal in literals))

    def _optimise(self) -> None:
        if not isinstance(first := self._lazy.solve([]), Drawn):
            return self.raise_bound(inf)
        self._offer(first)
        raising, lowering = self._raise(), self._lower()
        used = {raising: 0.0, lowering: 0.0}
        while not self.finished:
            turn, before = min(used, key=used.__getitem__), self._lazy.work
            next(turn)
            used[turn] += (self._lazy.work - before) * (1 if turn is raising else _CORES_PER_GREEDY)

    def _offer(self, drawn: Drawn) -> None:
        value = drawn.value
        failed = sum(weight for literal, weight in self._weights.items() if not value[literal])
        columns = [int(value[v]) for v in self._snapshot.columns]
        self.offer(Incumbent(self._offset + Fraction(failed, self._scale), columns, *drawn))

    def _raise(self) -> Iterator[None]:
        cores, lazy = self._cores, self._lazy
        while True:
            lazy.sat  # noqa: B018, which hands the solver the latest cuts
            with suppress(ConflictBudgetExceeded):
                if (value := cores.step(_CORE_TURN, self._lightest)) is None:
                    self.raise_bound(self._offset + Fraction(cores.least) / self._scale)
                elif drawn := lazy.read(value):
                    self._offer(drawn)
                    self._lightest = cores.heaviest_below(self._lightest) // 2
            yield

    def _lower(self) -> Iterator[None]:
        """Each pass keeps what the best solution satisfies, and adds what else it can, heaviest
        first. From the second pass on it begins by insisting on one literal that fails there.
        """
        lazy, weights, insisted = self._lazy, self._weights, 0
        work = _GREEDY_CONFLICTS + lazy.conflicts_for(_GREEDY_ROUNDS)
        while True:
            assert self.best
            value = self.best.value
            failing = [literal for literal in weights if not value[literal]]
            first = self._random.choices(failing, [weights[f] for f in failing], k=insisted)
            order = self._random.sample(list(weights), len(weights))
            order.sort(key=lambda literal: (not value[literal], -weights[literal]))
            kept: list[int] = []
            for literal in first + order:
                if not value[literal]:
                    with suppress(ConflictBudgetExceeded):
                        if isinstance(found := lazy.solve([*kept, literal], work), Drawn):
                            self._offer(found)
                            value = found.value
                    yield
                if value[literal]:
                    kept.append(literal)
            insisted = 1
