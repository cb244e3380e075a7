"""The process that solvers run in.

Native solvers cannot be stopped reliably from Python, and CBC is a program of its own. So a job
runs in a child with its own process group, and a time limit or Ctrl-C kills that group. A crash
or an exhausted memory ends the child too, and not the caller. Starting the child costs far more
than a small job, so an idle one is kept for the next; it exits when its parent does.
"""

import atexit
import os
import pickle
import queue
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from math import inf
from typing import Any

from ...errors import InternalError
from .. import accounting, exhaustion
from ..limits import NEVER, Deadline, OutOfMemory
from ..settings import Settings
from .serving import GRACE, Reply, signal_group

_START = (
    "import sys; sys.path[:] = sys.argv[2:]; "
    "import uplanar.runtime.workers.serving as w; w.serve(sys.argv[1])"
)
_HEAD_START = 0.5  # seconds before the rest of a portfolio joins in: about what starting it costs
_LONG_JOB = 5.0  # after which a worker is not kept, since it would sit on the job's memory
_PATIENCE = 0.02  # seconds between looks at the clock, and so by which a limit may be overrun
_POLL = 0.001  # seconds between looks at a worker that is ending, which takes a few of them
_LAST_WORDS = 4096  # bytes at the end of a dead worker's standard error that may say why

Replies = queue.SimpleQueue[tuple["_Worker", Reply | None]]  # ``None`` once the worker has ended

# PuLP loads HiGHS if it is installed, and that can clash with the copy inside OR-Tools. So jobs
# for PuLP have workers of their own.
_idle: dict[bool, list["_Worker"]] = {False: [], True: []}
started = 0  # how many workers this process has started


@dataclass(frozen=True)
class Observer:
    """Hears what a job reports, and may end it by raising when shown the id of its process."""

    hear: Callable[[Any], object] = lambda value: None
    inspect: Callable[[int], object] = lambda pid: None


def entry_of(function: Callable[..., object]) -> str:
    """The name under which a worker finds a function that the caller has imported already."""
    return f"{function.__module__}:{function.__name__}"


def solve(entry: str, arguments: tuple[Any, ...], settings: Settings) -> Any:
    """Call a formulation, with the settings as its last argument, in a variant for each thread."""
    # A worker is killed on time, so it needs no deadline of its own.
    variants = (replace(settings, deadline=NEVER, variant=i) for i in range(settings.threads))
    pulp = (settings.backend or "").startswith("ilp")
    jobs = [(*arguments, variant) for variant in variants]
    with exhaustion.AsLimit("solving"):
        deadline = settings.deadline.for_job()
        return _race(entry, jobs[:1] if pulp else jobs, deadline, pulp, Observer())


def call(
    entry: str,
    arguments: tuple[Any, ...],
    deadline: Deadline,
    pulp: bool = False,
    observer: Observer | None = None,
) -> Any:
    """The value of ``module:function`` on these arguments, computed in a worker."""
    with exhaustion.AsLimit("solving"):
        return _race(entry, [arguments], deadline, pulp, observer or Observer())


def _race(
    entry: str, jobs: list[tuple[Any, ...]], deadline: Deadline, pulp: bool, observer: Observer
) -> Any:
    """The first value of any of the jobs. The others start only if the first takes a while."""
    deadline.check()
    replies: Replies = queue.SimpleQueue()
    running: list[_Worker] = []
    begun = time.monotonic()
    try:
        while True:
            if not running or time.monotonic() - begun > _HEAD_START:
                for job in jobs[len(running) :] if running else jobs[:1]:
                    running.append(_take(_idle[pulp]))
                    running[-1].send(pickle.dumps((entry, job, accounting.wanted())), replies)
            try:
                worker, reply = replies.get(timeout=_PATIENCE)
            except queue.Empty:
                observer.inspect(running[0].process.pid)
            else:
                if reply is None:
                    raise worker.exit_error()
                worker.charge(reply)
                kind, value, _ = reply
                if kind == "error":
                    raise value
                if kind == "value":
                    break
                if kind == "progress":
                    observer.hear(value)
            deadline.check()
        if time.monotonic() - begun <= _LONG_JOB:
            running.remove(worker)
            _idle[pulp].append(worker)
        return value
    finally:
        with ExitStack() as stack:
            for unfinished in running:
                stack.callback(unfinished.charge_the_rest)
                stack.callback(unfinished.stop)


def _take(idle: list["_Worker"]) -> "_Worker":
    while True:
        try:
            worker = idle.pop()
        except IndexError:
            return _Worker()
        if not worker.wait(0):
            return worker
        worker.stop()


@atexit.register
def stop_idle() -> None:
    for idle in _idle.values():
        while idle:
            idle.pop().stop()


def _forget_workers() -> None:
    """A forked copy of the parent must not share its workers."""
    for idle in _idle.values():
        for worker in idle:
            worker.process.returncode = 0
            worker.close_requests()
        idle.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget_workers)


class _Worker:
    def __init__(self) -> None:
        global started
        started += 1
        self._ended = self._overfull = False
        self._charged = self._lifetime = 0.0  # processor seconds; the latter is known at its end
        self._replies: Replies = queue.SimpleQueue()
        with ExitStack() as undo:
            self._errors = undo.enter_context(tempfile.TemporaryFile(buffering=0))
            self.scratch = tempfile.mkdtemp(prefix="uplanar-")
            undo.callback(shutil.rmtree, self.scratch, ignore_errors=True)
            self.process = subprocess.Popen(
                [sys.executable, "-c", _START, self.scratch, *map(os.path.abspath, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                start_new_session=True,
            )
            undo.callback(self.stop)
            # Pipes cannot be waited on with a timeout everywhere, but a thread can.
            threading.Thread(target=self._listen, daemon=True).start()
            undo.pop_all()

    def _listen(self) -> None:
        assert self.process.stdout
        try:
            with self.process.stdout as pipe:
                while True:
                    # Past the pipe's buffer, whose lock a fork or an exit would find held.
                    size = int.from_bytes(_exactly(pipe.fileno(), 8))
                    reply = pickle.loads(_exactly(pipe.fileno(), size))
                    self._replies.put((self, reply))
        except Exception as error:
            self._overfull = isinstance(error, MemoryError)
        self._ended = True
        self._replies.put((self, None))

    def send(self, request: bytes, replies: Replies) -> None:
        """The worker reads at once, whatever else it is doing, so this does not wait for long."""
        self._replies = replies
        assert self.process.stdin
        self._errors.seek(0)  # what earlier jobs printed would only pile up
        self._errors.truncate()
        with suppress(OSError):
            self.process.stdin.write(request)
            self.process.stdin.flush()
        if self._ended:
            replies.put((self, None))

    def charge(self, reply: Reply) -> None:
        """Charge the open account with what the worker has spent since its last reply."""
        kind, value, seconds = reply
        seconds = max(seconds, self._charged)  # its children's share is counted in ticks
        statistics, nested = value if kind == "charge" else (accounting.Statistics(), 0.0)
        accounting.charge(statistics, nested + seconds - self._charged)
        self._charged = seconds

    def charge_the_rest(self) -> None:
        accounting.charge(accounting.Statistics(), max(0.0, self._lifetime - self._charged))

    def wait(self, seconds: float) -> bool:
        """Whether it has ended within this time. ``Popen.wait`` would lose its processor time."""
        if sys.platform == "win32":
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(None if seconds == inf else seconds)
        else:
            end = time.monotonic() + seconds
            while self.process.returncode is None:
                try:
                    pid, status, usage = os.wait4(self.process.pid, os.WNOHANG)
                except ChildProcessError:  # the caller ignores SIGCHLD, or has waited for it
                    self.process.returncode = 0
                    break
                if pid:
                    self.process.returncode = os.waitstatus_to_exitcode(status)
                    self._lifetime = usage.ru_utime + usage.ru_stime
                    accounting.worker_ended(self._lifetime)
                elif time.monotonic() >= end:
                    break
                else:
                    time.sleep(_POLL)
        return self.process.returncode is not None

    def exit_error(self) -> Exception:
        self.wait(1)
        status = self.process.returncode
        self._errors.seek(max(0, self._errors.seek(0, os.SEEK_END) - _LAST_WORDS))
        said = self._errors.read().decode(errors="replace")
        if self._overfull or exhaustion.reported_in(said):
            return OutOfMemory("memory", "memory ran out while solving")
        # Under a cap, native code whose allocation fails may also crash without a word.
        if status == -9 or exhaustion.CAPPED:
            return OutOfMemory("memory", "the solver was ended, most likely by lack of memory")
        return InternalError(f"the solver's process ended with status {status}")

    def stop(self) -> None:
        try:
            signal_group(self.process.pid, force=False)
            self.wait(GRACE)
        finally:
            signal_group(self.process.pid, force=True)
            self.wait(inf)
            self.close_requests()
            shutil.rmtree(self.scratch, ignore_errors=True)

    def close_requests(self) -> None:
        """The other pipe is closed by the thread that reads it."""
        with suppress(OSError):
            assert self.process.stdin
            self.process.stdin.close()
        self._errors.close()


def _exactly(descriptor: int, size: int) -> bytearray:
    data = bytearray()
    while len(data) < size:
        if not (chunk := os.read(descriptor, min(size - len(data), 1 << 16))):
            raise EOFError
        data += chunk
    return data
