"""Integer programming through PuLP: its bundled CBC, or any solver that it finds installed."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pulp

from uplanar.errors import InputError, InternalError, suggestion

from .base import TRUE, Backend

_BUNDLED = "PULP_CBC_CMD"
# Clauses have no useful relaxation, so CBC's time is best spent on plain branching.
_CBC_ON_CLAUSES = ["cuts off", "heuristics off", "strong 0"]


def installed(name: str) -> str:
    """PuLP's name for the solver that the user calls ``name``, as in ``gurobi`` or ``GLPK_CMD``."""
    known = {solver.upper(): solver for solver in pulp.listSolvers()}
    wanted = _BUNDLED if name.upper() == "CBC" else name.upper()
    matches = [known[key] for key in (wanted, f"{wanted}_PY", f"{wanted}_CMD") if key in known]
    if not matches:
        raise InputError(f"PuLP has no solver {name!r}; {suggestion(name, known.values())}")
    for solver in matches:
        if pulp.getSolver(solver, msg=False).available():
            return str(solver)
    available = ", ".join(pulp.listSolvers(onlyAvailable=True))
    raise InputError(f"the PuLP solver {name!r} is not installed; these are: {available}")


class Pulp(Backend):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._solver = pulp.getSolver(installed(name or _BUNDLED), msg=False)
        self._solver.tmpDir = tempfile.gettempdir()
        if self._solver.name == _BUNDLED:
            self._solver.options = _CBC_ON_CLAUSES
        self._problem = pulp.LpProblem("uplanar")
        self._variables: dict[int, Any] = {}

    def _row(self, terms: Iterable[tuple[int, int]], sense: int, bound: int) -> None:
        weights: Counter[int] = Counter()
        for weight, literal in terms:
            weights[abs(literal)] += weight if literal > 0 else -weight
            bound -= weight if literal < 0 else 0
        for v in weights.keys() - self._variables.keys():
            self._variables[v] = pulp.LpVariable(f"x{v}", cat=pulp.LpBinary)
        row = pulp.LpAffineExpression({self._variables[v]: w for v, w in weights.items()})
        self._problem.addConstraint(pulp.LpConstraint(row, sense, rhs=bound))

    def _clause(self, literals: Sequence[int]) -> None:
        self._row(((1, literal) for literal in literals), pulp.LpConstraintGE, 1)

    def _equation(self, terms: Sequence[tuple[int, int]], total: int) -> None:
        self._solver.options = []
        self._row(terms, pulp.LpConstraintEQ, total)

    def file(self, kind: str) -> bytes:
        self._row([(1, TRUE)], pulp.LpConstraintEQ, 1)
        if self.contradicted:
            self._row([(1, TRUE)], pulp.LpConstraintEQ, 0)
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
        status = self._problem.solve(self._solver)
        if status == pulp.LpStatusInfeasible:
            return None
        if status != pulp.LpStatusOptimal:
            raise InternalError(
                f"{self._solver.name} ended with the status {pulp.LpStatus[status]}"
            )
        return [v for v, variable in self._variables.items() if (variable.varValue or 0) < 0.5]
