"""A user's ``CpModel``. It cannot be pickled, so the worker gets it as text."""

import re
from collections.abc import Sequence
from numbers import Real
from typing import Any

from ortools.sat.python import cp_model, cp_model_helper

from uplanar.errors import InputError

from ...backends.base import Terms
from ..messages import CpSatSnapshot
from .base import Affine, Key, UserModel

_INTERVAL = re.compile(r"^(\s*(?:[xy]_)?intervals: )(\d+)$", re.M)  # refers to a constraint
# Any other whole number is taken to name a variable, which is safe if a later release adds a field.
_REFERENCE = re.compile(
    r"^\s*(?!(?:coeffs|domain|values|offset|(?:[xy]_)?intervals|tails|heads|transition_\w+"
    r"|starting_state|final_states|m(?:in|ax)_level|scaling_factor):)\w+: (-?\d+)$",
    re.M,
)


class UserCpModel(UserModel):
    """A key is a variable's index."""

    backend = "cp-sat"
    linear = True

    def __init__(self, model: cp_model.CpModel) -> None:
        super().__init__(model)
        self._proto = model.proto
        self._ours: set[int] = set()  # the indices of our constraints

    def flush(self) -> None:
        first = len(self._proto.constraints)
        super().flush()
        self._ours.update(range(first, len(self._proto.constraints)))

    def _new_variable(self, number: int) -> int:
        self._proto.variables.add().domain.extend((0, 1))
        return len(self._proto.variables) - 1

    def _references(self, literals: Sequence[int]) -> list[int]:
        keys = self.keys
        return [keys[literal] if literal > 0 else ~keys[-literal] for literal in literals]

    def not_all_equal(self, a: int, b: int, c: int) -> None:
        self.clause(-a, -b, -c)
        self.clause(a, b, c)

    def _clause(self, literals: Sequence[int]) -> None:
        self._proto.constraints.add().bool_or.literals.extend(self._references(literals))

    def _row(self, terms: Terms, low: int, high: int) -> None:
        total = sum(weight * self.term(literal) for weight, literal in terms)
        self._model.add_linear_constraint(total, low, high)

    def term(self, literal: int) -> Any:
        variable = cp_model.IntVar(self._proto, self.keys[abs(literal)])
        return variable if literal > 0 else ~variable

    def affine(self, expression: object) -> Affine:
        if isinstance(expression, Real):
            return [], expression  # type: ignore[return-value]
        if not isinstance(expression, cp_model.LinearExpr):
            kind = type(expression).__name__
            raise InputError(f"expected a term, a variable or a sum of the CpModel, not {kind}")
        whole = expression.is_integer()
        flat = (cp_model_helper.FlatIntExpr if whole else cp_model_helper.FlatFloatExpr)(expression)
        for variable in flat.vars:
            if variable.model_proto is not self._proto:
                raise InputError(f"the variable {variable!s:.80} belongs to another model")
        return [(v.index, weight) for v, weight in zip(flat.vars, flat.coeffs)], flat.offset

    def _is_boolean(self, key: int) -> bool:
        return set(self._proto.variables[key].domain) <= {0, 1}

    def size(self) -> tuple[int, int]:
        return len(self._proto.variables), len(self._proto.constraints)

    def snapshot(self, distinct: Sequence[Key]) -> tuple[CpSatSnapshot, dict[Key, int]]:
        proto = self._proto
        if fault := self._model.validate():
            raise InputError(f"CP-SAT finds the model invalid: {fault:.300}")
        text = self._users_part()
        spoken_of = {max(index, ~index) for index in map(int, _REFERENCE.findall(text))}
        domains = [list(variable.domain) for variable in proto.variables]
        spoken_of.update(index for index, domain in enumerate(domains) if domain != [0, 1])
        floating = proto.has_floating_point_objective()
        snapshot = CpSatSnapshot(
            self.recording.variables,
            columns={number: key for number, key in enumerate(self.keys) if number},
            linking=[self.numbers[index] for index in spoken_of if index in self.numbers],
            has_objective=floating or proto.has_objective(),
            maximises=(floating and proto.floating_point_objective.maximize)
            or (proto.has_objective() and proto.objective.scaling_factor < 0),
            text="".join(f"variables {{ domain: {domain} }}\n" for domain in domains) + text,
        )
        column_of: dict[Key, int] = {i: i for i in range(len(domains)) if i not in self.numbers}
        self._link(snapshot, {key: key for key in distinct}, distinct)  # type: ignore[misc]
        return snapshot, column_of

    def _users_part(self) -> str:
        """Reading a field that is not set would set it, hence the tests."""
        proto = self._proto
        theirs = [i for i in range(len(proto.constraints)) if i not in self._ours]
        place = {index: i for i, index in enumerate(theirs)}
        fields: list[tuple[str, object]] = [("constraints", proto.constraints[i]) for i in theirs]
        fields += (("search_strategy", strategy) for strategy in proto.search_strategy)
        for name in ("objective", "floating_point_objective", "solution_hint"):
            if getattr(proto, f"has_{name}")():
                fields.append((name, getattr(proto, name)))
        text = "".join(f"{name} {{\n{message}}}\n" for name, message in fields)
        text += "".join(f"assumptions: {literal}\n" for literal in proto.assumptions)
        return _INTERVAL.sub(lambda found: f"{found[1]}{place[int(found[2])]}", text)
