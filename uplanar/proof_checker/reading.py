"""Values from a document that may be hostile, and the bound on the work that it may cause."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import InputError, ProofError
from ..model.values import Place, as_list, as_object, fault, found, text_name

MOST_STEPS = 300_000_000  # a step is about a tenth of a microsecond


class TooMuchWork(InputError):
    """The proof is neither accepted nor found to be wrong."""


class StepLimit:
    """Counts work and not time, so that a proof is accepted on every machine or on none."""

    def __init__(self, steps: int = MOST_STEPS) -> None:
        self._steps = self._left = steps

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise TooMuchWork(f"the proof would take more than {self._steps:,} steps to check")


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise ProofError(otherwise)


def fields(value: object, place: Place, *keys: str) -> Mapping[str, Any]:
    """An object with exactly these keys."""
    table = as_object(value, place, "an object", keys)
    for key in keys:
        if key not in table:
            raise fault(place, f"the key {key!r} is missing")
    return table


def items(value: object, place: Place, budget: StepLimit) -> list[tuple[Any, Place]]:
    """The entries of a list, each with its place."""
    entries = as_list(value, place, "a list")
    budget.spend(30 * len(entries))
    return [(entry, (*place, i)) for i, entry in enumerate(entries)]


def names(value: object, place: Place, budget: StepLimit) -> list[str]:
    return [str(text_name(*item)) for item in items(value, place, budget)]


def integers(value: object, place: Place, low: int, high: int, budget: StepLimit) -> Sequence[int]:
    """A list of integers from ``low`` to ``high``. ``True`` and ``1.0`` are none."""
    numbers = as_list(value, place, "a list of integers")
    budget.spend(len(numbers))
    for number in numbers:
        if type(number) is not int:
            raise fault(place, f"expected integers, {found(number)}")
        if not low <= number <= high:
            raise ProofError(str(fault(place, f"a number is not between {low} and {high}")))
    return numbers


def listing(words: Sequence[str], separator: str = ", ") -> str:
    """Names for a message, with the middle of a long list left out."""
    shown = list(map(repr, words))
    return separator.join(shown if len(shown) <= 16 else [*shown[:8], "...", *shown[-6:]])
