"""CP-SAT, from OR-Tools."""

from collections.abc import Iterable, Sequence
from typing import Any

from ortools.sat.python import cp_model

from uplanar.errors import InternalError

from .base import Backend


class CpSat(Backend):
    def __init__(self, seed: int) -> None:
        super().__init__()
        self._model = cp_model.CpModel()
        self._variables: dict[int, cp_model.IntVar] = {}
        self.seed = seed
        self._linear = False

    def _literal(self, literal: int) -> Any:
        if abs(literal) not in self._variables:
            self._variables[abs(literal)] = self._model.new_bool_var("")
        return self._variables[literal] if literal > 0 else ~self._variables[-literal]

    def _clause(self, literals: Sequence[int]) -> None:
        self._model.add_bool_or([self._literal(literal) for literal in literals])

    def _equation(self, terms: Sequence[tuple[int, int]], total: int) -> None:
        self._linear = True
        literals = [self._literal(literal) for _, literal in terms]
        weights = [weight for weight, _ in terms]
        self._model.add(cp_model.LinearExpr.weighted_sum(literals, weights) == total)

    def _solve(self) -> Iterable[int] | None:
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1  # the same answer on every run
        solver.parameters.random_seed = 1 + self.seed
        solver.parameters.catch_sigint_signal = False
        # The linear relaxation is what proves counting arguments; on plain clauses it only costs.
        solver.parameters.linearization_level = 2 if self._linear else 0
        status = solver.solve(self._model)
        if status == cp_model.INFEASIBLE:
            return None
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            raise InternalError(f"CP-SAT ended with the status {solver.status_name(status)}")
        values = {v: solver.boolean_value(variable) for v, variable in self._variables.items()}
        # The next solve, with a few more clauses, should start from here.
        self._model.proto.clear_solution_hint()
        for v, value in values.items():
            self._model.add_hint(self._variables[v], value)
        return [v for v, value in values.items() if not value]
