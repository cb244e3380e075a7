"""How much a search may still do: a count of work, a time, or both."""

from __future__ import annotations

from math import inf

from ..runtime.kernels import running_compiled
from ..runtime.limits import NEVER, Deadline

# A rough guide for planning only. With no deadline, what a search does depends on work alone.
WORK_PER_SECOND = 1e8 if running_compiled() else 1e6


class Budget:
    """Work is counted in steps of the moves, so it is the same on every machine."""

    def __init__(self, work: float = inf, deadline: Deadline = NEVER) -> None:
        self.work, self.deadline = work, deadline
        self._used = 0.0
        self._seconds = deadline.remaining()
        self._whole: Budget | None = None

    def spend(self, work: float) -> None:
        self._used += work
        if self._whole:
            self._whole.spend(work)

    def end(self) -> None:
        self.work = 0

    def progress(self) -> float:
        """From 0 to 1, by the work or the time, whichever is further used up."""
        remaining = self.deadline.remaining()
        if remaining == 0 or self._used >= self.work:
            return 1.0
        by_time = 0.0 if remaining == inf else 1 - remaining / self._seconds
        return max(by_time, self._used / self.work)

    def is_spent(self) -> bool:
        return self.progress() >= 1

    def left(self) -> float:
        """About how much work remains."""
        return max(0.0, min(self.work - self._used, self.deadline.remaining() * WORK_PER_SECOND))

    def part(self, share: float, work: float = inf) -> Budget:
        """This share of what is left, but no more than ``work``. Spending it spends this too."""
        rest = min(work, share * max(0, self.work - self._used))
        part = Budget(rest, self.deadline.part(share))
        part._whole = self
        return part
