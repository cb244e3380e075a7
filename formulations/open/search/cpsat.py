"""CP-SAT as the master."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from math import inf, isfinite
from typing import Any

from ortools.sat.python import cp_model

from uplanar.errors import InputError, InternalError
from uplanar.runtime.settings import Settings

from ...backends import FALSE, TRUE, Assignment
from ...backends.base import Terms
from ...backends.cpsat import counts_of
from ..messages import Cost, CpSatSnapshot, Incumbent
from .benders import Ending, Master, Proposal

_EXACT_FLOATS = 2**53
# In CP-SAT's own measure of work, which is near a second. Restarts then waste a bounded share.
_FIRST_TURN, _LONGER = 2.0, 1.7


class CpSatMaster(Master):
    solver = "cp-sat"
    patience = 10  # it learns clauses itself, so little is gained by keeping the encoding from it
    most_triples = 50_000  # loaded in about a second, which one restart for a cycle costs too

    def __init__(self, snapshot: CpSatSnapshot, settings: Settings) -> None:
        super().__init__()
        self._snapshot, self._settings = snapshot, settings
        self._model = cp_model.CpModel()
        self._proto = proto = self._model.proto
        if not proto.parse_text_format(snapshot.text):
            raise InternalError("the copy of the CpModel cannot be read")
        self._columns, self._counts = snapshot.columns, Counter[str]()
        self._sign = -1 if snapshot.maximises else 1
        self._has_sums = False
        self._clause([TRUE])
        self._costs: list[tuple[int, float]] = []
        self._offset: float = 0
        if proto.has_floating_point_objective():
            real = proto.floating_point_objective
            self._costs = [(i, self._sign * c) for i, c in zip(real.vars, real.coeffs)]
            self._offset = self._sign * real.offset
        elif proto.has_objective():  # which is negated already, if it is to be maximised
            whole = proto.objective
            scale = _tidy(abs(whole.scaling_factor) or 1.0)
            self._costs = [(i, scale * c) for i, c in zip(whole.vars, whole.coeffs)]
            self._offset = scale * _tidy(whole.offset)
        costs = dict(self._costs)
        self.prices = {v: abs(costs.get(self._columns[v], 0)) for v in snapshot.linking}
        ranges = ((list(proto.variables[i].domain), weight) for i, weight in self._costs)
        self.least = self._offset + sum(min(w * ends[0], w * ends[-1]) for ends, w in ranges)
        self._turns = 0

    def solver_counts(self) -> dict[str, int]:
        return dict(self._counts)

    def _reference(self, literal: int) -> int:
        return self._columns[literal] if literal > 0 else ~self._columns[-literal]

    def not_all_equal(self, a: int, b: int, c: int) -> None:
        self.clause(-a, -b, -c)
        self.clause(a, b, c)

    def _clause(self, literals: Sequence[int]) -> None:
        self._proto.constraints.add().bool_or.literals.extend(list(map(self._reference, literals)))

    def _row(self, terms: Terms, low: int, high: int) -> None:
        self._has_sums = True
        row, shift = self._proto.constraints.add().linear, sum(w for w, lit in terms if lit < 0)
        row.vars.extend([self._columns[abs(literal)] for _, literal in terms])
        row.coeffs.extend([weight if literal > 0 else -weight for weight, literal in terms])
        row.domain.extend([low - shift, high - shift])

    def users_sums(self) -> Iterator[tuple[Terms, float, float]]:
        ours = {
            self._reference(sign * v): sign * v for v in self._snapshot.linking for sign in (1, -1)
        }
        ours |= {self._reference(TRUE): TRUE, self._reference(FALSE): FALSE}
        for constraint in self._proto.constraints:
            for terms, low, high in _as_sums(constraint):
                if all(reference in ours for _, reference in terms):
                    yield [(weight, ours[reference]) for weight, reference in terms], low, high

    def search(
        self,
        seconds: float,
        start: Incumbent | None,
        hear: Callable[[Proposal], bool] | None,
        hear_bound: Callable[[Cost], None],
    ) -> Ending:
        if start:
            self._hint(start)
        solver, self.proposal = self._solver(seconds), None
        master = self

        class Listener(cp_model.CpSolverSolutionCallback):
            def on_solution_callback(self) -> None:
                master.proposal = master._proposal(self.response_proto)
                if hear and hear(master.proposal):
                    self.stop_search()

        def heard_bound(bound: float) -> None:
            if isfinite(bound) and abs(bound) < _EXACT_FLOATS:
                hear_bound(self._sign * _tidy(bound))

        if self._snapshot.has_objective and hear:
            solver.best_bound_callback = heard_bound
            self._take_turn(solver.parameters)
        ending = self._run(solver, self._model, Listener() if hear else None)
        self._turns += solver.deterministic_time >= solver.parameters.max_deterministic_time
        if solver.response_proto.solution or ending == "optimal":
            last = self._proposal(solver.response_proto)
            if self.proposal is None or self.proposal.columns != last.columns:
                self.proposal = last
        return ending

    def _take_turn(self, parameters: Any) -> None:
        """Cores prove some objectives and the linear relaxation others, and one worker runs only
        one of the two. So they take turns, each longer than the last.
        """
        if self._settings.threads == 1:
            parameters.max_deterministic_time = _FIRST_TURN * _LONGER**self._turns
            if (self._turns + self._has_sums) % 2:
                parameters.linearization_level = 2
            else:
                parameters.optimize_with_core, parameters.linearization_level = True, 0

    def completed(self, value: Assignment, seconds: float) -> Proposal | None:
        model, solver = self._model.clone(), self._solver(seconds)
        fixed = [self._reference(v if value[v] else -v) for v in self._snapshot.linking]
        model.proto.constraints.add().bool_and.literals.extend(fixed)
        self._run(solver, model, None)
        return self._proposal(solver.response_proto) if solver.response_proto.solution else None

    def _hint(self, start: Incumbent) -> None:
        """This takes the place of the user's hint, in the worker's copy."""
        values = list(map(int, start.columns))
        for v, column in self._columns.items():
            values[column] = int(start.value[v])
        self._proto.clear_solution_hint()
        self._proto.solution_hint.vars.extend(list(range(len(values))))
        self._proto.solution_hint.values.extend(values)

    def _solver(self, seconds: float) -> cp_model.CpSolver:
        solver = cp_model.CpSolver()
        parameters = solver.parameters
        parameters.num_workers = self._settings.threads
        parameters.random_seed = 1 + self._settings.seed
        parameters.catch_sigint_signal = False
        if seconds < inf:
            parameters.max_deterministic_time = seconds
        # By default a solution within 1e-4 of the bound is called optimal, and real coefficients
        # are rounded to six digits.
        parameters.absolute_gap_limit = 0
        parameters.mip_wanted_precision = parameters.mip_drop_tolerance = 1e-300
        if self._has_sums:
            parameters.linearization_level = 2
        return solver

    def _run(self, solver: cp_model.CpSolver, model: cp_model.CpModel, listener: Any) -> Ending:
        self.rounds += 1
        self.account()
        status = solver.solve(model, listener)
        self._counts.update(counts_of(solver))
        self.account()
        if status == cp_model.MODEL_INVALID:
            raise InputError(f"CP-SAT finds the model invalid: {solver.solution_info():.300}")
        if status == cp_model.INFEASIBLE:
            return "infeasible"
        return "optimal" if status == cp_model.OPTIMAL else "stopped"

    def _proposal(self, response: Any) -> Proposal:
        values = list(response.solution)
        cost = self._offset + sum(weight * values[column] for column, weight in self._costs)
        return Proposal(
            cost, values, Assignment(v for v, i in self._columns.items() if not values[i])
        )


def _as_sums(constraint: Any) -> Iterator[tuple[Terms, float, float]]:
    """What it says of its references, if it is of a kind that plainly counts them."""
    unless = [(1, ~reference) for reference in constraint.enforcement_literal]
    if constraint.has_bool_or():
        yield [*unless, *((1, reference) for reference in constraint.bool_or.literals)], 1, inf
    elif constraint.has_bool_and():
        yield from (([*unless, (1, each)], 1, inf) for each in constraint.bool_and.literals)
    elif unless:
        return
    elif constraint.has_at_most_one():
        yield [(1, reference) for reference in constraint.at_most_one.literals], 0, 1
    elif constraint.has_exactly_one():
        yield [(1, reference) for reference in constraint.exactly_one.literals], 1, 1
    elif constraint.has_linear():
        row, domain = constraint.linear, list(constraint.linear.domain)
        if domain and min(row.vars, default=0) >= 0:
            yield list(zip(row.coeffs, row.vars)), domain[0], domain[-1]


def _tidy(number: float) -> float:
    return int(number) if number.is_integer() else number
