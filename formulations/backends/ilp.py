"""Integer programming through PuLP: its bundled CBC, or any solver that it finds installed."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pulp

from uplanar.errors import InternalError

from . import ilp_solvers
from .base import TRUE, Backend, Terms

# Clauses have no useful relaxation, so CBC's time is best spent on plain branching.
_CBC_ON_CLAUSES = ["cuts off", "heuristics off", "strong 0"]


class Pulp(Backend):
    linear = True

    def __init__(self, name: str) -> None:
        super().__init__()
        self._counts: Counter[str] = Counter()
        self._name, self._options = name, _CBC_ON_CLAUSES
        self._problem = pulp.LpProblem("uplanar")
        self._variables: dict[int, Any] = {}

    def solver_counts(self) -> dict[str, int]:
        return dict(self._counts)

    def _hear(self, solver: str, counts: dict[str, int]) -> None:
        self.solver = solver
        self._counts.update(counts)
        self.account()

    def _constrain(self, terms: Iterable[tuple[int, int]], sense: int, bound: int) -> None:
        weights: Counter[int] = Counter()
        for weight, literal in terms:
            weights[abs(literal)] += weight if literal > 0 else -weight
            bound -= weight if literal < 0 else 0
        for v in weights.keys() - self._variables.keys():
            self._variables[v] = pulp.LpVariable(f"x{v}", cat=pulp.LpBinary)
        row = pulp.LpAffineExpression({self._variables[v]: w for v, w in weights.items()})
        self._problem.addConstraint(pulp.LpConstraint(row, sense, rhs=bound))

    def _clause(self, literals: Sequence[int]) -> None:
        self._constrain(((1, literal) for literal in literals), pulp.LpConstraintGE, 1)

    def _row(self, terms: Terms, low: int, high: int) -> None:
        """PuLP has no row with two sides, so such a row becomes two."""
        if low == high:
            self._options = []
            self._constrain(terms, pulp.LpConstraintEQ, low)
            return
        capped = high < sum(weight for weight, _ in terms)
        if capped:
            self._constrain(terms, pulp.LpConstraintLE, high)
        if low > 0:
            self.rows += capped
            self._constrain(terms, pulp.LpConstraintGE, low)

    def file(self, kind: str) -> bytes:
        self._constrain([(1, TRUE)], pulp.LpConstraintEQ, 1)
        if self.contradicted:
            self._constrain([(1, TRUE)], pulp.LpConstraintEQ, 0)
        self._problem.setObjective(pulp.LpAffineExpression({self._variables[TRUE]: 1}))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model")
            (self._problem.writeLP if kind == "lp" else self._problem.writeMPS)(str(path))
            return path.read_bytes()

    def _solve(self) -> Iterable[int] | None:
        if not self._variables:
            return []
        # Without an objective PuLP adds a dummy variable, and then trips over it on a second solve.
        self._problem.setObjective(
            pulp.LpAffineExpression({next(iter(self._variables.values())): 0})
        )
        status = ilp_solvers.solve(self._name, self._problem, self._options, self._hear)
        if status == pulp.LpStatusInfeasible:
            return None
        if status != pulp.LpStatusOptimal:
            raise InternalError(f"the ILP solver ended with the status {pulp.LpStatus[status]}")
        return [v for v, variable in self._variables.items() if (variable.varValue or 0) < 0.5]
