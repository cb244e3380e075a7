"""A worker's own side: taking jobs, replying, and going when its parent does."""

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
from contextlib import nullcontext, suppress
from typing import Any, BinaryIO, Literal

from ...errors import InputError, InternalError
from .. import exhaustion
from ..accounting import Account, Statistics, process_seconds
from ..limits import LimitReached
from .loading import load

# Seconds between asking a process group to stop and killing it. That is time enough to remove its
# files, and a solver that does not listen overruns a limit by no more.
GRACE = 0.2

# The job's value, its error, what it has found so far, or a charge for the parent's account.
Kind = Literal["value", "error", "progress", "charge"]
# With each reply goes the processor time that the worker has used in all its life.
Reply = tuple[Kind, Any, float]

_parent: list[BinaryIO] = []  # in a worker, where its replies go


def signal_group(leader: int, force: bool) -> None:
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
    jobs: queue.SimpleQueue[tuple[str, tuple[Any, ...], bool]] = queue.SimpleQueue()

    def leave(*_: object) -> None:
        with suppress(OSError):
            while sys.platform != "win32":
                os.wait()  # the solver's own programs got the same signal; leave no zombie
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(0)

    def listen() -> None:
        try:
            while True:
                jobs.put(pickle.load(requests))
        except Exception as error:
            with suppress(Exception):  # if the parent lives, it reads here why we went
                os.write(2, type(error).__name__.encode())
        # The parent is gone, perhaps killed outright, so nobody else will clean up.
        signal_group(os.getpid(), force=False)
        time.sleep(GRACE)
        shutil.rmtree(scratch, ignore_errors=True)
        signal_group(os.getpid(), force=True)

    signal.signal(signal.SIGTERM, leave)
    threading.Thread(target=listen, daemon=True).start()
    while True:
        _reply(*_attempt(*jobs.get()))


def report(value: object) -> None:
    """From a job: pass on what it has found so far, in case it is stopped."""
    _reply("progress", value)


def _charge(statistics: Statistics, worker_seconds: float) -> None:
    _reply("charge", (statistics, worker_seconds))


def _reply(kind: Kind, value: object) -> None:
    for pipe in _parent:
        data = pickle.dumps((kind, value, process_seconds()))
        pipe.writelines((len(data).to_bytes(8), data))
        pipe.flush()


def _attempt(entry: str, arguments: tuple[Any, ...], accounted: bool) -> tuple[Kind, Any]:
    try:
        with exhaustion.AsLimit("solving"), Account(_charge) if accounted else nullcontext():
            return "value", load(entry)(*arguments)
    except (InputError, InternalError, LimitReached) as error:
        return "error", error
    except Exception:
        return "error", InternalError(f"in the solver's process:\n{traceback.format_exc()}")
