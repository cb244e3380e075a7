"""A user's ``WCNF``.

Its variables are bare numbers, and nothing records that the user has chosen one until it is in a
clause. So those that terms may need later are set aside beforehand, by raising ``nv`` past them.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from uplanar.errors import InputError

from ...backends.base import Terms
from ..messages import WcnfSnapshot
from ..recording import ClausalRecording
from .base import Affine, Key, UserModel

# A solver that the user runs may take some memory for each number up to `nv`.
MOST_RESERVED = 2_000_000


class UserWcnf(UserModel):
    """A key is the variable's number in the ``WCNF``."""

    backend = "sat"

    def __init__(self, formula: Any) -> None:
        super().__init__(formula)
        self.recording = ClausalRecording()
        self._ours: dict[int, list[int]] = {}  # our clauses, by their ids
        self._reserved: list[range] = []
        self._promised = 0
        self._spare: Iterator[int] = iter(())
        # Clauses that went straight into the lists have not raised `nv`.
        used = (abs(_literal(literal)) for clause in self._theirs() for literal in clause)
        formula.nv = max(formula.nv, max(used, default=0))

    def _theirs(self) -> Iterator[Sequence[int]]:
        yield from (clause for clause in self._model.hard if id(clause) not in self._ours)
        yield from self._model.soft
        yield from (limit[0] for limit in getattr(self._model, "atms", ()))

    def reserve(self, variables: int) -> None:
        # An encoding that has just been written may have used up what the earlier ones were given.
        self._promised = min(self._promised + variables, MOST_RESERVED)
        first = self._model.nv + 1
        self._reserved.append(range(first, first + self._promised))
        self._model.nv += len(self._reserved[-1])
        self._spare = iter(self._reserved[-1])

    def _new_variable(self, number: int) -> int:
        if (key := next(self._spare, None)) is None:
            key = self._model.nv = self._model.nv + 1
        return int(key)

    def _clause(self, literals: Sequence[int]) -> None:
        keys = self.keys
        clause = [keys[literal] if literal > 0 else -keys[-literal] for literal in literals]
        self._ours[id(clause)] = clause
        self._model.hard.append(clause)

    def _row(self, terms: Terms, low: int, high: int) -> None:
        raise NotImplementedError("the recording has turned each sum into clauses")

    def term(self, literal: int) -> int:
        return int(self.keys[literal] if literal > 0 else -self.keys[-literal])

    def affine(self, expression: object) -> Affine:
        literal = _literal(expression)
        return ([(literal, 1)], 0) if literal > 0 else ([(-literal, -1)], 1)

    def _is_boolean(self, key: int) -> bool:
        return True

    def size(self) -> tuple[int, int]:
        theirs = {abs(literal) for clause in self._theirs() for literal in clause}
        model = self._model
        rows = len(model.hard) + len(model.soft) + len(getattr(model, "atms", ()))
        return len(theirs | self.numbers.keys()), rows

    def snapshot(self, distinct: Sequence[Key]) -> tuple[WcnfSnapshot, dict[Key, int]]:
        model, ours = self._model, self.recording.variables
        column_of: dict[Key, int] = {}

        def number(given: object) -> int:
            key = abs(literal := _literal(given))
            if (variable := self.numbers.get(key)) is None:
                if any(key in block for block in self._reserved):
                    raise InputError(
                        f"the variable {key} is set aside for terms; number your own from nv + 1, "
                        "with nv as it is after formulate"
                    )
                variable = ours + 1 + column_of.setdefault(key, len(column_of))
            return variable if literal > 0 else -variable

        if len(model.soft) != len(model.wght):
            raise InputError(
                f"the WCNF has {len(model.soft)} soft clauses, but not as many weights"
            )
        snapshot = WcnfSnapshot(ours, has_objective=True)
        snapshot.hard = [list(map(number, c)) for c in model.hard if id(c) not in self._ours]
        snapshot.soft = [(_weight(w), list(map(number, c))) for w, c in zip(model.wght, model.soft)]
        for literals, limit, *weights in getattr(model, "atms", ()):
            terms = zip(weights[0] if weights else [1] * len(literals), map(number, literals))
            snapshot.at_most.append((list(terms), limit))
        snapshot.distinct = list(map(number, distinct))
        snapshot.columns = {ours + 1 + column: column for column in column_of.values()}
        snapshot.variables += len(column_of)
        return snapshot, column_of


def _literal(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not value:
        raise InputError(f"a literal of a WCNF is a whole number other than 0, not {value!r:.80}")
    return int(value)


def _weight(value: object) -> Fraction:
    """A float counts as the decimal that it prints as."""
    try:
        if isinstance(value, Real | Decimal):
            return Fraction(int(value) if isinstance(value, Integral) else str(value))
    except ValueError:
        pass
    raise InputError(f"the weight of a soft clause must be a finite number, not {value!r:.80}")
