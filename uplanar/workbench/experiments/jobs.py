"""One row of a batch: one instance and one method, in a process that can be lost."""

import hashlib
import platform
import sys
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import metadata
from time import monotonic
from typing import Any

from ... import api
from ...errors import Inapplicable, InputError, InternalError
from ...formats.reading import Options, Reading
from ...model.instance import Instance
from ...model.witness import Refusal
from ...registry import REGISTERED
from ...results.result import Result
from ...runtime.accounting import Account
from ...runtime.limits import MEMORY_LIMIT, Deadline, LimitReached
from ...runtime.settings import Settings
from ...runtime.version import __version__
from ...runtime.workers import serving, worker
from .sources import Item

FORMAT = "uplanar-batch/1"
# Together these say which job a row is for.
IDENTITY = (
    "file",
    "sha256",
    "requested",
    "backend",
    "seed",
    "time_limit",
    "memory_limit",
    "reading",
    "prove",
)
_RERUN = 2  # seconds, below which loading code would be much of a solve's time
_GRACE = 30  # seconds past the time limit, for reading and for a method that does not watch it
LOST = "every worker that was given this job was lost"
_USUAL_READING = vars(Options())

Row = dict[str, Any]


@dataclass(frozen=True)
class BatchJob:
    item: Item
    options: Options
    method: str
    backend: str | None
    seed: int
    time_limit: float | None
    memory_limit: float | None
    custom: bytes = b""  # a registered method, pickled
    prove: bool = False

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.item.data).hexdigest()

    def row(self, status: str = "error", kind: str = "", message: str = "") -> Row:
        """Without what only reading and solving can tell."""
        return {
            "format": FORMAT,
            "file": self.item.name,
            "status": status,
            "method": None,
            "polynomial": False,
            **dict.fromkeys(("seconds", "processor_seconds", "statistics")),
            **dict.fromkeys(("vertices", "edges", "undirected_edges", "pins")),
            "reason": {"kind": kind, "message": message} if kind else None,
            "requested": self.method,
            "backend": self.backend,
            "seed": self.seed,
            "time_limit": self.time_limit,
            "memory_limit": self.memory_limit,
            "reading": {k: v for k, v in vars(self.options).items() if v != _USUAL_READING[k]},
            **({"prove": True} if self.prove else {}),
            "sha256": self.digest,
            "versions": _versions(),
        }


def check_ilp(backends: Collection[str | None]) -> None:
    """Having no solver for ``ilp`` is one error beforehand, and not one for each instance."""
    if "ilp" in backends:
        api.check_installed(Settings("ilp:"))


def lost(row: Row) -> bool:
    """Whether the row tells of a cluster's trouble, and nothing of the job."""
    return row.get("reason") == {"kind": "crash", "message": LOST}


@cache
def _versions() -> dict[str, str]:
    names = "python-sat", "ortools", "pulp", "highspy"
    solvers = {name: metadata.version(name) for name in names}
    return {"uplanar": __version__, "python": platform.python_version(), **solvers}


def run(job: BatchJob, stopped: Callable[[], None] = lambda: None) -> Row:
    """Whatever becomes of the job's process, there is a row. ``stopped`` raises to call it off."""
    account = Account()

    def inspect(pid: int) -> None:
        stopped()
        if job.memory_limit is not None and _megabytes(pid) > job.memory_limit:
            raise LimitReached("memory", f"the memory limit of {job.memory_limit:g} MB was reached")

    def call(function: Callable[[BatchJob], Row]) -> Row:
        deadline = Deadline(None if job.time_limit is None else job.time_limit + _RERUN + _GRACE)
        observer = worker.Observer(lambda _: account.statistics.clear(), inspect)
        found: Row = worker.call(worker.entry_of(function), (job,), deadline, observer=observer)
        return found

    def with_proof(row: Row) -> Row:
        """In a call of its own, so that the answer outlives a proof that fails."""
        if not job.prove or row["status"] != "no":
            return row
        try:
            return row | call(proof)
        except LimitReached as limit:
            kind, message = limit.args
        except (InputError, InternalError) as error:
            kind, message = "crash", str(error)
        return row | {"proof": None, "unproven": {"kind": kind, "message": message}}

    try:
        with account:
            row = job.row() | call(answer)
        return with_proof(row)
    except LimitReached as limit:
        row = job.row("unknown", *limit.args)
        row["statistics"] = account.statistics.to_dict() or None
    except InputError as error:
        return job.row("error", "input", str(error))
    except InternalError as error:
        row = job.row("error", "crash", str(error))
    with suppress(LimitReached, InputError, InternalError):
        row |= call(measure)
    return row


def _megabytes(pid: int) -> float:
    """Of a process, with the solvers that it has started."""
    import psutil

    total = 0
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        for each in (process, *process.children(recursive=True)):
            total += each.memory_info().rss
    return total / 1e6


def measure(job: BatchJob) -> Row:
    """In a process of its own, for a job whose first one was lost."""
    return _as_read(job.item.read(job.options))


def _as_read(reading: Reading) -> Row:
    instance = reading.instance
    return {
        **({"warnings": reading.warnings} if reading.warnings else {}),
        "vertices": len(instance.vertices),
        "edges": len(instance.edges) + sum(map(len, instance.edge_sets)),
        "undirected_edges": len(instance.undirected_edges),
        "pins": len(instance.positions),
    }


def answer(job: BatchJob) -> Row:
    """In the job's process."""
    reading = job.item.read(job.options)
    instance = reading.instance
    if job.custom:
        import cloudpickle

        REGISTERED[job.method] = cloudpickle.loads(job.custom)
    loaded = len(sys.modules), worker.started
    try:
        result = _solve(job, instance)
    except Inapplicable as error:
        reason = {"kind": "method", "message": str(error)}
        return _as_read(reading) | {"status": "inapplicable", "reason": reason}
    if loaded != (len(sys.modules), worker.started) and result.seconds < _RERUN and not job.custom:
        result = _solve(job, instance)
    row: Row = {key: getattr(result, key) for key in ("status", "method", "polynomial")}
    detail = result._detail  # `reason` would go on to look for the edges to blame
    if result.status != "yes" and isinstance(detail, Refusal):
        row["reason"] = {"kind": detail.kind, "message": detail.message}
    assert result.processor_seconds is not None
    row["seconds"] = round(result.seconds, 6)
    row["processor_seconds"] = round(result.processor_seconds, 6)
    return row | {"statistics": result.statistics} | _as_read(reading)


def proof(job: BatchJob) -> Row:
    """In the job's process, after a ``no``."""
    from ...prover.proving import HasDrawing, prove_with

    instance = job.item.read(job.options).instance
    try:
        return {"proof": prove_with(_settings(job, None), instance).to_dict()}
    except HasDrawing:
        message = "the method said no, but the instance has a drawing"
        return {"status": "error", "reason": {"kind": "wrong", "message": message}}


def _solve(job: BatchJob, instance: Instance) -> Result:
    serving.report(None)  # the figures of an earlier solve no longer count
    return api.solve_with(_settings(job, job.backend), instance, job.method)


def _settings(job: BatchJob, backend: str | None) -> Settings:
    memory = MEMORY_LIMIT if job.memory_limit is None else job.memory_limit
    return api.settings_for(backend, job.time_limit, monotonic(), 1, memory, job.seed)
