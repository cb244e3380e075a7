"""The clock behind ``time_limit``, and the signal that a limit was reached."""

import math
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import chain, islice
from time import monotonic
from typing import TypeVar

T = TypeVar("T")

MEMORY_LIMIT = 4000  # megabytes that a model may be expected to take


class LimitReached(Exception):
    """Ends a solve with ``unknown``. Its arguments are the reason's kind and message."""


class OutOfMemory(LimitReached):
    """Memory did run out, as opposed to a model that was refused for its expected size."""


class Deadline:
    """A moment that long loops look at. Solvers cannot, so they run in a process we can kill."""

    def __init__(self, seconds: float | None = None, started: float | None = None) -> None:
        self._seconds = math.inf if seconds is None else seconds
        self._end = (monotonic() if started is None else started) + self._seconds

    def check(self) -> None:
        if monotonic() >= self._end:
            raise self.reached()

    def reached(self) -> LimitReached:
        return LimitReached("time-limit", f"the time limit of {self._seconds:g} s was reached")

    def remaining(self) -> float:
        """In seconds, and never negative."""
        return max(0.0, self._end - monotonic())

    def within(self, seconds: float) -> "Deadline":
        """This one, or an earlier one so many seconds from now, with the same message."""
        earlier = copy(self)
        earlier._end = min(self._end, monotonic() + seconds)
        return earlier

    def part(self, share: float) -> "Deadline":
        """The end of this share of the time that remains."""
        return self.within(share * self.remaining()) if self._end < math.inf else self

    def for_job(self) -> "Deadline":
        """What to look at while waiting for a worker."""
        return self

    def watch(self, items: Iterable[T]) -> Iterable[T]:
        """``items``, with a look at the clock every thousand or so."""
        return items if self._end == math.inf else chain.from_iterable(self._stretches(iter(items)))

    def _stretches(self, items: Iterator[T]) -> Iterator[Iterable[T]]:
        for first in items:
            self.check()
            yield (first,)
            yield islice(items, 1000)


class CountedDeadline(Deadline):
    """Passes after so many looks at it, and therefore at the same step on every machine."""

    def __init__(self, count: int, per_job: int = 1) -> None:
        """A worker's job counts for ``per_job`` looks, and must have a limit of its own."""
        super().__init__(count)
        self._end, self._per_job, self._taken = count, per_job, [0]  # shared with its parts

    def check(self) -> None:
        if not self.remaining():
            raise self.reached()

    def reached(self) -> LimitReached:
        return LimitReached("time-limit", f"the limit of {self._seconds} steps was reached")

    def remaining(self) -> float:
        self._taken[0] += 1
        return max(0.0, self._end - self._taken[0])

    def within(self, seconds: float) -> "CountedDeadline":
        earlier = copy(self)
        earlier._end = min(self._end, self._taken[0] + seconds)
        return earlier

    def for_job(self) -> Deadline:
        self.check()
        self._taken[0] += self._per_job
        return NEVER


NEVER = Deadline()
