"""Several searches with different seeds at once, all but one in worker processes."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from threading import Event
from typing import TypeVar

from ...model.wiring import Wiring
from ...runtime.limits import LimitReached
from ...runtime.workers import worker
from ..budget import WORK_PER_SECOND, Budget
from . import tuning
from .anytime import CrossingSearch

Job = TypeVar("Job")
Found = TypeVar("Found")

_LEAST_WORK = WORK_PER_SECOND / 2  # that is worth the start of a process


def improve_on_threads(search: CrossingSearch, budget: Budget, enough: int, threads: int) -> None:
    """Each search has the whole budget. ``search`` ends with the best drawing of any."""
    with rivals(search_alone, search.reseeded, budget, enough, threads) as wirings:
        search.improve(budget, enough)
        while search.cost > enough and (wiring := next(wirings, None)):
            search.offer(wiring)


@contextmanager
def rivals(
    alone: Callable[[Job, Budget, int], tuple[float, Found | None]],
    new_job: Callable[[], Job],
    budget: Budget,
    enough: int,
    threads: int,
) -> Iterator[Iterator[Found]]:
    """Runs ``alone`` in a worker for each thread but one, and gives the drawings that they find.

    ``alone`` returns a cost too. If that is ``enough``, the budget ends.
    """
    if threads == 1 or budget.left() < _LEAST_WORK:
        yield iter(())
        return
    unwanted, work = Event(), budget.work

    def inspect(_: int) -> None:
        if unwanted.is_set():
            raise LimitReached

    def run(job: Job) -> Found | None:
        arguments = job, Budget(work, budget.deadline.part(tuning.WORKER_SHARE)), enough
        found: Found | None = None
        # A worker that is late, or short of memory, is only one search fewer.
        with suppress(LimitReached):
            observer = worker.Observer(inspect=inspect)
            entry = worker.entry_of(alone)
            cost, found = worker.call(entry, arguments, budget.deadline, False, observer)
            if cost <= enough:
                budget.end()
        return found

    with ThreadPoolExecutor(threads - 1) as pool:
        try:
            others = [pool.submit(run, new_job()) for _ in range(threads - 1)]
            yield (found for other in others if (found := other.result()))
        finally:
            unwanted.set()


def search_alone(
    search: CrossingSearch, budget: Budget, enough: int
) -> tuple[float, Wiring | None]:
    """What a worker runs."""
    search.start(budget)
    search.improve(budget, enough)
    return search.cost, search.wiring()
