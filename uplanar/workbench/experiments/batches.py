"""Running methods over many instances, with a row for each as it finishes."""

import os
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice, product
from math import inf
from typing import Any, NoReturn

from tqdm import tqdm

from ... import api
from ...dispatch import table
from ...errors import InputError, printable, whole_number
from ...formats.reading import Options
from ...formats.writing import Path, check_output
from ...registry import REGISTERED
from ...runtime.limits import MEMORY_LIMIT
from . import pools
from .jobs import BatchJob, Row, check_ilp
from .journal import journal
from .sources import Sources, as_paths

_FILES_WARNED_OF = 5  # a collection's files tend to need the same guess, and the rows have them all


def batch(
    paths: Path | Iterable[Path],
    output: Path,
    *,
    methods: str | Sequence[str] = ("auto",),
    backends: str | Sequence[str | None] = (None,),
    time_limit: float | None = None,
    memory_limit: float | None = None,
    workers: int = 1,
    seed: int = 0,
    scheduler: str | None = None,
    progress: bool = False,
    prove: bool = False,
    **reading: Any,
) -> Counter[str]:
    """Solve many instances, and add a row to a file for each as it finishes.

    There is one job for each instance, method and back end. Jobs that already have a row are
    skipped, so the same call resumes a batch that was interrupted.

    Parameters
    ----------
    paths : path or iterable of paths
        Files, folders, or tar or zip archives. A file may have a graph on each line.
    output : str or path-like
        The JSON Lines file for the rows.
    methods, backends : str or sequence of str
        The values of ``method`` and ``backend`` to pass to :func:`solve`.
    time_limit : float, optional
        Seconds for each job.
    memory_limit : float, optional
        Megabytes for each job, with its solvers.
    workers : int
        How many processes run jobs at once.
    seed : int
        Varies the solvers' search.
    scheduler : str, optional
        The address of a Dask cluster on which to run the jobs instead.
    progress : bool
        Show a progress bar.
    prove : bool
        Put a checked proof into the row of each ``no``. Making it gets the time limit again.
    **reading
        The keywords of :func:`read`.

    Returns
    -------
    collections.Counter
        The new rows by status, the jobs that were ``"done before"``, and the files that were
        ``"skipped"`` for their suffix. With ``prove``, each ``no`` is also ``"proven"`` or
        ``"unproven"``.

    Raises
    ------
    InputError
        If an argument is ill formed, there is no instance, or the output cannot be written. A bad
        file among the instances only gets a row with the status ``"error"``.

    Warns
    -----
    UserWarning
        For each guess in reading the first five files that needed one. The rows have them all.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.write(uplanar.Instance(edges=[("a", "b")]), "edge.json")
    >>> uplanar.batch("edge.json", "rows.jsonl")
    Counter({'yes': 1})
    >>> uplanar.batch("edge.json", "rows.jsonl")
    Counter({'done before': 1})
    """
    options, names, output = Options(**reading), as_paths(paths), os.fsdecode(output)
    methods = [methods] if isinstance(methods, str) else methods
    backends = [backends] if isinstance(backends, str) else backends
    for backend in backends:
        limit = MEMORY_LIMIT if memory_limit is None else memory_limit
        api.check_installed(api.settings_for(backend, time_limit, inf, 1, limit, seed))
    if scheduler is None:
        check_ilp(backends)
    seconds, megabytes = (None if x is None else float(x) for x in (time_limit, memory_limit))
    choices = [
        (method, backend, _pickled(method)) for method, backend in product(methods, backends)
    ]
    whole_number(workers, "the number of workers", 1, 1024)
    check_output(output, None, *names)
    sources = Sources(names, options, but=[output])
    tally: Counter[str] = Counter()
    doubts = _Doubts()
    with (
        pools.local(workers) if scheduler is None else pools.cluster(scheduler) as pool,
        journal(output) as book,
        _bar(sources, names, len(choices), progress) as bar,
    ):

        def jobs() -> Iterator[BatchJob]:
            for item in sources:
                for method, backend, custom in choices:
                    job = BatchJob(
                        item, options, method, backend, seed, seconds, megabytes, custom, prove
                    )
                    if book.claim(job.row()):
                        yield job
                    else:
                        tally["done before"] += 1
                        bar.update()

        for row in _finished(pool, jobs()):
            book.add(row)
            doubts.note(row)
            tally[row["status"]] += 1
            if "proof" in row:
                tally["proven" if row["proof"] else "unproven"] += 1
            bar.update()
    doubts.warn(output)
    tally["skipped"] = sources.skipped
    if tally.total() == sources.skipped:
        raise InputError(f"there is no instance in {', '.join(names)}")
    return +tally


class _Doubts:
    """The rows have every warning from reading. Those of the first few files are also raised."""

    def __init__(self) -> None:
        self._shown: dict[str, list[str]] = {}
        self._others = 0

    def note(self, row: Row) -> None:
        if "warnings" not in row:
            return
        if len(self._shown) < _FILES_WARNED_OF:
            self._shown[row["file"]] = row["warnings"]
        self._others += row["file"] not in self._shown

    def warn(self, output: str) -> None:
        messages = [f"{file}: {each}" for file, own in self._shown.items() for each in own]
        if self._others:
            messages.append(f"{output}: more rows with 'warnings' from reading: {self._others:,}")
        for message in messages:
            warnings.warn(printable(message), stacklevel=3)


def _pickled(method: str) -> bytes:
    if method in REGISTERED:
        import cloudpickle

        try:
            return bytes(cloudpickle.dumps(REGISTERED[method]))
        except Exception as error:
            raise InputError(f"the method {method!r} cannot be sent to a worker: {error}") from None
    if method != table.AUTO:
        table.by_name(method)
    return b""


def _bar(sources: Sources, names: list[str], each: int, wanted: bool) -> "tqdm[NoReturn]":
    rereadable = all(os.path.isdir(name) or os.path.isfile(name) for name in names)
    total = each * sum(1 for _ in sources) if wanted and rereadable else None
    return tqdm(total=total, disable=not wanted, unit="row", leave=False)


def _finished(pool: pools.Pool, jobs: Iterator[BatchJob]) -> Iterator[Row]:
    running: dict[Future[Row], BatchJob] = {}
    while True:
        for job in islice(jobs, pool.window - len(running)):
            running[pool.submit(job)] = job
        if not running:
            return
        done, _ = wait(running, return_when=FIRST_COMPLETED)
        for future in [future for future in running if future in done]:
            yield pool.row(running.pop(future), future)
