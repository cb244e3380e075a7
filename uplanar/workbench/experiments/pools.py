"""Where a batch's jobs run: in local processes, or on a Dask cluster."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from ...errors import InputError
from ...runtime.workers import worker
from .jobs import LOST, BatchJob, Row, run

_CONNECTION_TIMEOUT = 10  # seconds for a scheduler to answer


class Pool(NamedTuple):
    submit: Callable[[BatchJob], Future[Row]]
    row: Callable[[BatchJob, Future[Row]], Row]  # of a job that is done
    window: int  # how many jobs to have under way


@contextmanager
def local(workers: int) -> Iterator[Pool]:
    """Each thread only waits for a process of its own."""
    over = threading.Event()

    def stopped() -> None:
        if over.is_set():
            raise CancelledError

    threads = ThreadPoolExecutor(workers)
    try:
        submit = partial(threads.submit, partial(run, stopped=stopped))
        yield Pool(submit, lambda job, future: future.result(), 2 * workers)
    finally:
        over.set()
        threads.shutdown(cancel_futures=True)
        worker.stop_idle()


def _run_while_wanted(job: BatchJob) -> Row:
    """On a Dask worker. Dask only marks a running task whose client has gone, and lets it run."""
    import distributed

    host = distributed.get_worker()
    key = host.get_current_task()

    def stopped() -> None:
        task = host.state.tasks.get(key)
        if task is None or task.state == "cancelled" or host.status.name in ("closing", "closed"):
            # Not a failure, in case the scheduler has come to want the task again just now.
            raise distributed.Reschedule

    return run(job, stopped)


@contextmanager
def cluster(address: str) -> Iterator[Pool]:
    """Dask gives the jobs of a worker that is lost to another."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            "this needs Dask: install uplanar's extra, as in pip install '.[dask]'"
        ) from None

    def cluster_error(error: BaseException) -> InputError:
        return InputError(f"the cluster at {address}: {error!r:.300}; the rows so far are kept")

    def submit(job: BatchJob) -> Future[Row]:
        try:
            future: Future[Row] = executor.submit(_run_while_wanted, job)
        except (OSError, RuntimeError, distributed.client.ClosedClientError) as error:
            raise cluster_error(error) from None
        return future

    def row(job: BatchJob, future: Future[Row]) -> Row:
        try:
            return future.result()
        except distributed.KilledWorker:
            return job.row("error", "crash", LOST)
        except Exception as error:
            raise cluster_error(error) from None

    try:
        client = distributed.Client(address, timeout=_CONNECTION_TIMEOUT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        executor = client.get_executor(pure=False)
        yield Pool(submit, row, max(32, 4 * sum(client.nthreads().values())))
