"""Calling a library that ends its process when it is refused memory, as NumPy's BLAS does."""

import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from . import exhaustion
from .limits import NEVER, OutOfMemory

T = TypeVar("T")


def call(function: Callable[..., T], *arguments: Any) -> T:
    """In a worker if memory is capped, and otherwise here, which is quicker."""
    if not exhaustion.CAPPED:
        return function(*arguments)
    from .workers import worker  # slow to load

    value: T
    try:
        value, messages = worker.call(worker.entry_of(_with_warnings), (function, arguments), NEVER)
    except OutOfMemory:
        raise MemoryError from None  # as if the function had raised it here
    for message in messages:
        warnings.warn(message, stacklevel=2)
    return value


def _with_warnings(function: Callable[..., T], arguments: tuple[Any, ...]) -> tuple[T, list[str]]:
    with warnings.catch_warnings(record=True) as caught:
        return function(*arguments), [str(each.message) for each in caught]
