"""Several searches with different seeds at once, all but one in worker processes."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Event

from ...model.wiring import Wiring
from ...runtime.limits import LimitReached
from ...runtime.workers import worker
from ..budget import WORK_PER_SECOND, Budget
from . import tuning
from .anytime import CrossingSearch

_LEAST_WORK = WORK_PER_SECOND / 2  # that is worth the start of a process


def improve_on_threads(search: CrossingSearch, budget: Budget, enough: int, threads: int) -> None:
    """Each search has the whole budget. ``search`` ends with the best drawing of any."""
    if threads == 1 or budget.left() < _LEAST_WORK:
        return search.improve(budget, enough)
    unwanted, work = Event(), budget.work

    def inspect(_: int) -> None:
        if unwanted.is_set():
            raise LimitReached

    def run(copy: CrossingSearch) -> Wiring | None:
        job = copy, Budget(work, budget.deadline.part(tuning.WORKER_SHARE)), enough
        # A worker that is late, or short of memory, is only one search fewer.
        with suppress(LimitReached):
            observer = worker.Observer(inspect=inspect)
            cost, wiring = worker.call(
                worker.entry_of(search_alone), job, budget.deadline, False, observer
            )
            if cost <= enough:
                budget.end()
            return wiring if isinstance(wiring, Wiring) else None
        return None

    with ThreadPoolExecutor(threads - 1) as pool:
        try:
            others = [pool.submit(run, search.reseeded()) for _ in range(threads - 1)]
            search.improve(budget, enough)
            for other in others:
                if search.cost > enough and (wiring := other.result()):
                    search.offer(wiring)
        finally:
            unwanted.set()


def search_alone(
    search: CrossingSearch, budget: Budget, enough: int
) -> tuple[float, Wiring | None]:
    """What a worker runs."""
    search.start(budget)
    search.improve(budget, enough)
    return search.cost, search.wiring()
