"""What the three libraries have in common: a copy of the recording, and the way back from it."""

import weakref
from abc import abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any

from uplanar.errors import InputError

from ...backends import FALSE, TRUE
from ..messages import Snapshot
from ..recording import Recording, Writer

Key = Hashable  # how a library tells its variables apart
Affine = tuple[list[tuple[Key, float]], float]  # variables with their coefficients, and a constant


class UserModel(Writer):
    """It holds the model weakly, so that it can be kept for as long as the model lives."""

    backend = ""  # the name of the back end that is most like it

    def __init__(self, model: Any) -> None:
        super().__init__()
        self._model: Any = weakref.proxy(model)
        self.recording = Recording()
        self.keys: list[Any] = [None]  # for each variable of the recording
        self.numbers: dict[Key, int] = {}  # and the way back
        self._copied = 0

    def flush(self) -> None:
        """Write what the recording has gained."""
        recording = self.recording
        new = range(len(self.keys), recording.variables + 1)
        for number in new:
            self.keys.append(key := self._new_variable(number))
            self.numbers[key] = number
        if TRUE in new:
            self._clause([TRUE])
        if recording.contradicted and not self.contradicted:
            self._clause([FALSE])
        self._copied = recording.replay(self, self._copied)
        if new:
            # This always holds. Solvers give no value to a variable that is in no constraint.
            self._clause(list(dict.fromkeys([TRUE, *new])))

    def reserve(self, variables: int) -> None:
        """So many more may be needed after the user has made variables of their own."""

    def boolean(self, term: object) -> Key | None:
        """The variable of a term, or of a Boolean of the user's. ``None`` for a constant."""
        terms, constant = self.affine(term)
        if not terms and constant in (0, 1):
            return None
        if len(terms) == 1:
            ((key, coefficient),) = terms
            if {constant, constant + coefficient} == {0, 1} and self._is_boolean(key):
                return None if self.numbers.get(key) == TRUE else key
        raise InputError(f"expected a term or a variable that is 0 or 1, not {term!s:.80}")

    def _link(self, snapshot: Snapshot, column_of: dict[Key, int], distinct: Sequence[Key]) -> None:
        """The user's variables among the ``distinct`` ones are numbered after ours."""
        for key in distinct:
            if (variable := self.numbers.get(key)) is None:
                variable = snapshot.variables = snapshot.variables + 1
            snapshot.columns[variable] = column_of[key]
            snapshot.distinct.append(variable)
        snapshot.linking = sorted({*snapshot.linking, *snapshot.distinct} - {TRUE})

    @abstractmethod
    def term(self, literal: int) -> Any:
        """In the library's own type."""

    @abstractmethod
    def affine(self, expression: object) -> Affine:
        """Raises ``InputError`` unless it is a term, a variable or a sum of this model."""

    @abstractmethod
    def snapshot(self, distinct: Sequence[Key]) -> tuple[Snapshot, dict[Key, int]]:
        """Also returns the column of each variable of the user's."""

    @abstractmethod
    def size(self) -> tuple[int, int]:
        """How many variables and rows the whole model has."""

    @abstractmethod
    def _new_variable(self, number: int) -> Key: ...

    @abstractmethod
    def _is_boolean(self, key: Any) -> bool: ...
