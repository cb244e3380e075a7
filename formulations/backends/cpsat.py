"""CP-SAT, from OR-Tools."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ortools.sat.python import cp_model

from uplanar.errors import InternalError

from .base import Backend, Terms


def counts_of(solver: cp_model.CpSolver) -> dict[str, int]:
    """The statistics of its last solve."""
    response = solver.response_proto
    return {
        "conflicts": response.num_conflicts,
        "branches": response.num_branches,
        "propagations": response.num_binary_propagations + response.num_integer_propagations,
        "restarts": response.num_restarts,
        "simplex_iterations": response.num_lp_iterations,
    }


class CpSat(Backend):
    solver = "cp-sat"
    linear = True

    def __init__(self, seed: int) -> None:
        super().__init__()
        self._model = cp_model.CpModel()
        self._variables: dict[int, cp_model.IntVar] = {}
        self.seed = seed
        self._has_sums = False
        self._presolve = True
        self._counts: Counter[str] = Counter()

    def solver_counts(self) -> dict[str, int]:
        return dict(self._counts)

    def not_all_equal(self, a: int, b: int, c: int) -> None:
        """Clauses propagate as well as the row does, and need no linear relaxation."""
        self.clause(-a, -b, -c)
        self.clause(a, b, c)

    def _literal(self, literal: int) -> Any:
        if abs(literal) not in self._variables:
            self._variables[abs(literal)] = self._model.new_bool_var("")
        return self._variables[literal] if literal > 0 else ~self._variables[-literal]

    def _clause(self, literals: Sequence[int]) -> None:
        self._model.add_bool_or([self._literal(literal) for literal in literals])

    def _row(self, terms: Terms, low: int, high: int) -> None:
        self._has_sums = True
        literals = [self._literal(literal) for _, literal in terms]
        weights = [weight for weight, _ in terms]
        total = cp_model.LinearExpr.weighted_sum(literals, weights)
        self._model.add_linear_constraint(total, low, high)

    def _solve(self) -> Iterable[int] | None:
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1  # the same answer on every run
        solver.parameters.random_seed = 1 + self.seed
        solver.parameters.catch_sigint_signal = False
        # The linear relaxation is what proves counting arguments; on plain clauses it only costs.
        solver.parameters.linearization_level = 2 if self._has_sums else 0
        solver.parameters.cp_model_presolve = self._presolve
        status = solver.solve(self._model)
        self._counts.update(counts_of(solver))
        if status == cp_model.INFEASIBLE:
            return None
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            raise InternalError(f"CP-SAT ended with the status {solver.status_name(status)}")
        values = {v: solver.boolean_value(variable) for v, variable in self._variables.items()}
        # The next solve, with a few more clauses, should start from here.
        self._hint(values)
        return [v for v, value in values.items() if not value]

    def _hint(self, values: Mapping[int, bool]) -> None:
        self._model.proto.clear_solution_hint()
        for v, value in values.items():
            self._model.add_hint(self._variables[v], value)
