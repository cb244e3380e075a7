"""A solution that the user's own solver has found, which need not be one."""

from collections.abc import Callable
from typing import Any

from ..errors import InputError
from ..formulations.backends import TRUE, Assignment
from ..formulations.open.libraries import UserModel
from .encoded import Encoded
from .solution import ModelSolution


def solution_from(encoded: Encoded, model: UserModel, value: Callable[[Any], Any]) -> ModelSolution:
    if not callable(value):
        raise InputError(f"expected a function from terms to their values, not {value!r:.80}")

    def holds(variable: int) -> bool:
        given = value(term := model.term(variable))
        try:
            return float(given) > 0.5
        except (TypeError, ValueError):
            fault = f"the value of {term} is {given!r:.80}, not 0 or 1; has the model been solved?"
            raise InputError(fault) from None

    recording = model.recording
    assignment = Assignment(v for v in range(TRUE, recording.variables + 1) if not holds(v))
    if not assignment[TRUE] or not recording.satisfied_by(assignment):
        raise InputError(
            "these values are no solution of the model as it is now, with every term that has "
            "been named"
        )
    with recording.trial():
        shape = encoded.encoding.read(assignment)
    if shape is None:
        raise InputError(
            "these values have a cycle in an order, and so describe no drawing; use solve, or "
            "formulate with complete=True"
        )
    return ModelSolution(encoded, shape, dict(encoded.terms), assignment)
