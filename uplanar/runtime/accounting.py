"""What an answer has cost: processor time, the sizes of the models and the solvers' own counts.

Whoever wants the figures opens an ``Account``. Back ends and workers ``charge`` it as they go, and
a worker passes each charge on to its parent at once, so the figures outlive a time limit.
"""

import os
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import cached_property
from time import process_time, thread_time
from typing import Any, Self

# Every model has these. A solver's own counts follow them, under that solver's names for them.
MODEL_COUNTS = ("models", "variables", "rows", "rounds")


class Statistics:
    """The counts of one model, or the sums over several."""

    def __init__(self, solver: str = "", counts: Mapping[str, int] | None = None) -> None:
        self.solvers = [solver] if solver else []
        self.counts = dict(counts or {})

    def add(self, other: "Statistics") -> None:
        self.solvers += [name for name in other.solvers if name not in self.solvers]
        for name, count in other.counts.items():
            self.counts[name] = self.counts.get(name, 0) + count

    def clear(self) -> None:
        self.solvers, self.counts = [], {}

    def to_dict(self) -> dict[str, Any]:
        """As results show them: empty if there was no model."""
        if not self.counts:
            return {}
        solver = "+".join(sorted(self.solvers)) or "none"
        return {"solver": solver, **dict.fromkeys(MODEL_COUNTS, 0), **self.counts}


Listener = Callable[[Statistics, float], object]


class Account:
    """Adds up what is charged in this thread while it is open. An enclosing one is charged too."""

    def __init__(
        self, listener: Listener | None = None, clock: Callable[[], float] = thread_time
    ) -> None:
        """The ``clock`` tells the processor time that is spent outside workers."""
        self.charged = False
        self.processor_seconds = 0.0  # of workers, and once it is closed also by the clock
        self._listener, self._clock = listener, clock

    @cached_property
    def statistics(self) -> Statistics:
        """Made on first use, since most solves take microseconds and charge nothing."""
        return Statistics()

    def __enter__(self) -> Self:
        self._outer = _open.get()
        _open.set((*self._outer, self))
        self._opened = self._clock()
        return self

    def __exit__(self, *_: object) -> None:
        self.processor_seconds += max(0.0, self._clock() - self._opened)
        _open.set(self._outer)

    def charge(self, statistics: Statistics, worker_seconds: float) -> None:
        self.charged = True
        self.statistics.add(statistics)
        self.processor_seconds += worker_seconds
        if self._listener:
            self._listener(statistics, worker_seconds)


_open: ContextVar[tuple[Account, ...]] = ContextVar("accounts", default=())


def wanted() -> bool:
    return bool(_open.get())


def charge(statistics: Statistics, worker_seconds: float = 0.0) -> None:
    for account in _open.get():
        account.charge(statistics, worker_seconds)


class ModelMeter:
    """Turns the running totals of one model into charges."""

    def __init__(self) -> None:
        self._charged: dict[str, int] = {}

    def update(self, solver: str, totals: Mapping[str, int]) -> None:
        totals = {"models": 1, **totals}
        growth = {name: total - self._charged.get(name, 0) for name, total in totals.items()}
        self._charged |= totals
        charge(Statistics(solver, growth))


_ended_workers = 0.0


def worker_ended(seconds: float) -> None:
    """The system now counts this time among our children's, but it has been charged already."""
    global _ended_workers
    _ended_workers += seconds


def process_seconds() -> float:
    """The processor time of this process and of the programs that it has run, except workers."""
    times = os.times()
    return process_time() + times.children_user + times.children_system - _ended_workers
