"""A user's PuLP problem. The worker gets its rows as numbers, so its names do not matter there."""

from collections import Counter
from collections.abc import Sequence
from itertools import count
from math import inf
from numbers import Real
from typing import Any

import pulp

from uplanar.errors import InputError

from ...backends.base import Terms
from ..messages import IlpSnapshot
from .base import Affine, Key, UserModel


class UserLpProblem(UserModel):
    """A key is the ``LpVariable`` itself."""

    backend = "ilp"
    linear = True

    def __init__(self, problem: Any) -> None:
        super().__init__(problem)
        self._ours: dict[int, Any] = {}  # our constraints, by their ids
        # PuLP tells variables apart by name, and the problem may be a copy with some of ours.
        taken = {v.name.partition("_")[0] for v in self._all_variables()}
        self._prefix = next(name for i in count(1) if (name := f"uplanar{i}") not in taken)

    def _all_variables(self) -> dict[Any, None]:
        sums = [self._model.objective or {}, *self._model.constraints()]
        return dict.fromkeys(variable for each in sums for variable in each.keys())  # noqa: SIM118

    def _new_variable(self, number: int) -> Any:
        return self._model.add_variable(f"{self._prefix}_{number}", cat=pulp.LpBinary)

    def _sum(self, terms: Terms) -> Any:
        weights: Counter[int] = Counter()
        for weight, literal in terms:
            weights[abs(literal)] += weight if literal > 0 else -weight
        constant = sum(weight for weight, literal in terms if literal < 0)
        return pulp.LpAffineExpression({self.keys[v]: w for v, w in weights.items()}, constant)

    def _add(self, terms: Terms, sense: int, bound: int) -> None:
        constraint = pulp.LpConstraint(self._sum(terms), sense, rhs=bound)
        self._ours[id(constraint)] = constraint
        self._model.addConstraint(constraint)

    def _clause(self, literals: Sequence[int]) -> None:
        self._add([(1, literal) for literal in literals], pulp.LpConstraintGE, 1)

    def _row(self, terms: Terms, low: int, high: int) -> None:
        if low == high:
            return self._add(terms, pulp.LpConstraintEQ, low)
        if low > 0:
            self._add(terms, pulp.LpConstraintGE, low)
        if high < sum(weight for weight, _ in terms):
            self._add(terms, pulp.LpConstraintLE, high)

    def term(self, literal: int) -> Any:
        """A new one each time, since ``+=`` changes an expression in place."""
        return self._sum([(1, literal)])

    def affine(self, expression: Any) -> Affine:
        if isinstance(expression, Real):
            return [], expression  # type: ignore[return-value]
        if isinstance(expression, pulp.LpVariable):
            return [(expression, 1)], 0
        if not isinstance(expression, pulp.LpAffineExpression):
            kind = type(expression).__name__
            raise InputError(f"expected a term, a variable or a sum of the LpProblem, not {kind}")
        return [(v, weight) for v, weight in expression.items() if weight], expression.constant

    def _is_boolean(self, key: Any) -> bool:
        low, high, whole = _range(key)
        return whole and low >= 0 and high <= 1

    def size(self) -> tuple[int, int]:
        return len(self._all_variables()), self._model.numConstraints()

    def snapshot(self, distinct: Sequence[Key]) -> tuple[IlpSnapshot, dict[Key, int]]:
        problem = self._model
        if problem.sos1 or problem.sos2:
            raise InputError(
                "solve cannot take special ordered sets; write them as constraints, or formulate "
                "with complete=True and call PuLP's own solve"
            )
        column_of: dict[Key, int] = {}

        def row(expression: Any, sign: int = 1) -> dict[int, float]:
            return {
                column_of.setdefault(variable, len(column_of)): sign * weight
                for variable, weight in expression.items()
            }

        snapshot = IlpSnapshot(self.recording.variables)
        for each in problem.constraints():
            if id(each) not in self._ours:
                low = -inf if each.sense == pulp.LpConstraintLE else -each.constant
                high = inf if each.sense == pulp.LpConstraintGE else -each.constant
                snapshot.rows.append((row(each), low, high))
        if (objective := problem.objective) is not None:
            snapshot.has_objective, snapshot.maximises = True, problem.sense == pulp.LpMaximize
            sign = -1 if snapshot.maximises else 1
            snapshot.costs, snapshot.offset = row(objective, sign), sign * objective.constant
        narrowed = (v for v in self.keys[1:] if (v.lowBound, v.upBound) != (0, 1))
        row(dict.fromkeys([*distinct, *narrowed], 0))
        for key, column in column_of.items():
            low, high, whole = _range(key)
            if key in self.numbers:
                low, high, whole = max(low, 0), min(high, 1), True
                snapshot.columns[self.numbers[key]] = column
            snapshot.ranges.append((low, high, whole))
        snapshot.linking = list(snapshot.columns)
        self._link(snapshot, column_of, distinct)
        return snapshot, column_of


def _range(variable: Any) -> tuple[float, float, bool]:
    low, high = variable.lowBound, variable.upBound
    whole = variable.cat != pulp.LpContinuous
    return -inf if low is None else low, inf if high is None else high, whole
