"""A limit on work for code that only knows deadlines."""

from copy import copy

from ....runtime.limits import Deadline


class CountedDeadline(Deadline):
    """Passes after so many looks at it, and therefore at the same step on every machine."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self._end, self._taken = count, [0]  # shared with its parts

    def remaining(self) -> float:
        self._taken[0] += 1
        return max(0.0, self._end - self._taken[0])

    def check(self) -> None:
        if not self.remaining():
            raise self.reached()

    def within(self, seconds: float) -> "CountedDeadline":
        earlier = copy(self)
        earlier._end = min(self._end, self._taken[0] + seconds)
        return earlier
