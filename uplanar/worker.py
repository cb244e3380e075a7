"""The process that solvers run in.

Native solvers cannot be stopped reliably from Python, and CBC is a program of its own. So a job
runs in a child with its own process group, and a time limit or Ctrl-C kills that group. A crash
or an exhausted memory ends the child too, and not the caller. Starting the child costs far more
than a small job, so an idle one is kept for the next; it exits when its parent does.
"""

import atexit
import importlib
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from typing import Any, BinaryIO

from .errors import InputError, InternalError
from .limits import NEVER, Deadline, LimitReached
from .witness import Settings

_START = "import sys; sys.path[:] = sys.argv[2:]; import uplanar.worker as w; w.serve(sys.argv[1])"
_GRACE = 0.2  # seconds between asking the group to stop and killing it
_HEAD_START = 0.5  # seconds before the other variants of a portfolio join in
_LONG_JOB = 5.0  # after which a worker is not kept, since it would sit on the job's memory

# A reply says whether the job failed, or has ``None`` there if it is only a report of progress.
Replies = queue.SimpleQueue[tuple["_Worker", tuple[bool | None, Any] | None]]

# PuLP loads HiGHS if it is installed, and that can clash with the copy inside OR-Tools. So jobs
# for PuLP have workers of their own.
_idle: dict[bool, list["_Worker"]] = {False: [], True: []}


_parent: list[BinaryIO] = []  # in a worker, where its replies go
started = 0  # how many workers this process has started


@dataclass(frozen=True)
class Observer:
    """Hears what a job reports, and may end it by raising when shown the id of its process."""

    hear: Callable[[Any], object] = lambda value: None
    inspect: Callable[[int], object] = lambda pid: None


def load(entry: str) -> Any:
    module, _, function = entry.partition(":")
    return getattr(importlib.import_module(module), function)


def solve(entry: str, arguments: tuple[Any, ...], settings: Settings) -> Any:
    """Call a formulation, with the settings as its last argument, in a variant for each thread."""
    # A worker is killed on time, so it needs no deadline of its own.
    variants = (replace(settings, deadline=NEVER, variant=i) for i in range(settings.threads))
    pulp = (settings.backend or "").startswith("ilp")
    jobs = [(*arguments, variant) for variant in variants]
    return _race(entry, jobs[:1] if pulp else jobs, settings.deadline, pulp, Observer())


def call(
    entry: str,
    arguments: tuple[Any, ...],
    deadline: Deadline,
    pulp: bool = False,
    observer: Observer | None = None,
) -> Any:
    """The value of ``module:function`` on these arguments, computed in a worker."""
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
                    running[-1].send(pickle.dumps((entry, job)), replies)
            try:
                worker, reply = replies.get(timeout=0.02)
            except queue.Empty:
                observer.inspect(running[0].process.pid)
            else:
                if reply is None or reply[0] is not None:
                    break
                observer.hear(reply[1])
            deadline.check()
        failed, value = reply or (True, worker.obituary())
        if failed:
            raise value
        if time.monotonic() - begun <= _LONG_JOB:
            running.remove(worker)
            _idle[pulp].append(worker)
        return value
    finally:
        with ExitStack() as stack:
            for loser in running:
                stack.callback(loser.stop)


def _take(idle: list["_Worker"]) -> "_Worker":
    while True:
        try:
            worker = idle.pop()
        except IndexError:
            return _Worker()
        if worker.process.poll() is None:
            return worker
        worker.stop()


@atexit.register
def stop_idle() -> None:
    for idle in _idle.values():
        while idle:
            idle.pop().stop()


def _disown() -> None:
    """A forked copy of the parent must not share its workers."""
    for idle in _idle.values():
        for worker in idle:
            worker.process.returncode = 0
            worker.close_pipes()
        idle.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown)


class _Worker:
    def __init__(self) -> None:
        global started
        started += 1
        self.scratch = tempfile.mkdtemp(prefix="uplanar-")
        try:
            self.process = subprocess.Popen(
                [sys.executable, "-c", _START, self.scratch, *map(os.path.abspath, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        except BaseException:
            os.rmdir(self.scratch)
            raise

    def send(self, request: bytes, replies: Replies) -> None:
        def carry() -> None:
            assert self.process.stdin and self.process.stdout
            try:
                self.process.stdin.write(request)
                self.process.stdin.flush()
                while (reply := pickle.load(self.process.stdout))[0] is None:
                    replies.put((self, reply))
                replies.put((self, reply))
            except Exception:
                replies.put((self, None))

        # Pipes cannot be waited on with a timeout everywhere, but a thread can.
        threading.Thread(target=carry, daemon=True).start()

    def obituary(self) -> Exception:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        if self.process.returncode == -9:
            return LimitReached("memory", "the solver was killed, most likely for lack of memory")
        return InternalError(f"the solver's process ended with status {self.process.returncode}")

    def stop(self) -> None:
        try:
            _signal_group(self.process.pid, force=False)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(_GRACE)
        finally:
            _signal_group(self.process.pid, force=True)
            self.process.wait()
            self.close_pipes()
            shutil.rmtree(self.scratch, ignore_errors=True)

    def close_pipes(self) -> None:
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                assert pipe
                pipe.close()


def _signal_group(leader: int, force: bool) -> None:
    with suppress(OSError):
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(leader)], capture_output=True)
        else:
            os.killpg(leader, signal.SIGKILL if force else signal.SIGTERM)


def serve(scratch: str) -> None:
    """The worker's life: answer requests on standard input until it closes."""
    requests = os.fdopen(os.dup(0), "rb")
    _parent.append(os.fdopen(os.dup(1), "wb"))
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1):  # solvers print, and their programs must not hold our pipes
        os.dup2(nowhere, descriptor)
    tempfile.tempdir = scratch
    jobs: queue.SimpleQueue[tuple[str, tuple[Any, ...]]] = queue.SimpleQueue()

    def leave(*_: object) -> None:
        with suppress(OSError):
            while sys.platform != "win32":
                os.wait()  # the solver's own programs got the same signal; leave no zombie
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(0)

    def listen() -> None:
        with suppress(Exception):
            while True:
                jobs.put(pickle.load(requests))
        # The parent is gone, perhaps killed outright, so nobody else will clean up.
        _signal_group(os.getpid(), force=False)
        time.sleep(_GRACE)
        shutil.rmtree(scratch, ignore_errors=True)
        _signal_group(os.getpid(), force=True)

    signal.signal(signal.SIGTERM, leave)
    threading.Thread(target=listen, daemon=True).start()
    while True:
        _reply(*_attempt(*jobs.get()))


def report(value: object) -> None:
    """From a job: pass on what it has found so far, in case it is stopped."""
    _reply(None, value)


def _reply(failed: bool | None, value: object) -> None:
    for pipe in _parent:
        pickle.dump((failed, value), pipe)
        pipe.flush()


def _attempt(entry: str, arguments: tuple[Any, ...]) -> tuple[bool, Any]:
    try:
        return False, load(entry)(*arguments)
    except (InputError, InternalError, LimitReached) as error:
        return True, error
    except MemoryError:
        return True, LimitReached("memory", "the model does not fit in memory")
    except Exception:
        return True, InternalError(f"in the solver's process:\n{traceback.format_exc()}")
