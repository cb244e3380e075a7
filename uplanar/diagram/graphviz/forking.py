"""A forked process that runs Graphviz, which spares starting Python again.

Its input and outputs are files in memory. It can do one job after another, and then loads the
fonts only once, which is most of the work for a small graph.
"""

import marshal
import os
import signal
import sys
from contextlib import suppress
from typing import NamedTuple

from . import child


class Ended(NamedTuple):
    status: int | None  # None if it ran out of time
    content: bytes
    said: bytes


def may_fork() -> bool:
    """Not with a second thread, which may hold a lock, nor if the caller has used Graphviz."""
    if not hasattr(os, "memfd_create") or "pygraphviz" in sys.modules:
        return False
    try:
        alone = len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False
    return alone and signal.getsignal(signal.SIGCHLD) == signal.SIG_DFL


class ForkedGraphviz:
    """It has to be closed. If its parent is killed instead, it ends once it has no job."""

    def __init__(self, package_folder: str, working_folder: str | None) -> None:
        with suppress(ImportError):  # which the child reports
            child.extension(package_folder)  # once for all children, and it starts no thread
        self._pid = 0
        self._descriptors: list[int] = []
        try:
            for name in ("input", "output", "errors"):
                self._descriptors.append(os.memfd_create(name))
            for _ in range(2):
                self._descriptors += os.pipe()
            *self._streams, jobs, self._jobs, self._statuses, statuses = self._descriptors
            if not (pid := os.fork()):
                os.close(self._jobs)
                _serve(self._streams, jobs, statuses, working_folder)
            self._pid = pid
            os.close(self._descriptors.pop())  # so that the child's end is seen
        except BaseException:
            self.close()
            raise

    def is_alive(self) -> bool:
        if self._pid and os.waitpid(self._pid, os.WNOHANG)[0]:
            self._pid = 0
        return bool(self._pid)

    def run(self, data: bytes, arguments: list[str]) -> Ended:
        """The ``arguments`` are those of ``child.main``."""
        for stream, content in zip(self._streams, (data, b"", b"")):
            with open(stream, "wb", closefd=False) as file:
                file.seek(0)
                file.write(content)
                file.truncate()
                file.seek(0)
        with open(self._jobs, "wb", closefd=False) as jobs:
            marshal.dump(arguments, jobs)
        if answer := os.read(self._statuses, 1):
            status = answer[0]
        else:
            pid, self._pid = self._pid, 0
            status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        return Ended(None if status == -signal.SIGALRM else status, *map(_whole, self._streams[1:]))

    def close(self) -> None:
        if self._pid:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)
            self._pid = 0
        while self._descriptors:
            os.close(self._descriptors.pop())


def _whole(stream: int) -> bytes:
    with open(stream, "rb", closefd=False) as file:
        file.seek(0)
        return file.read()


def _serve(streams: list[int], jobs: int, statuses: int, folder: str | None) -> None:
    """It never returns, so that none of the caller's code runs twice."""
    try:
        import gc

        gc.disable()  # or else it might close the caller's files and flush their buffers
        if faulthandler := sys.modules.get("faulthandler"):
            faulthandler.disable()
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
        os.environ.update(child.FIXED_DATE | os.environ)
        if folder:
            os.chdir(folder)
        with open(jobs, "rb") as waiting:
            while True:
                status = child.main(*marshal.load(waiting))
                signal.setitimer(signal.ITIMER_REAL, 0)
                os.write(statuses, bytes([status]))
    except BaseException as error:
        os.write(2, f"{type(error).__name__}: {error}\n".encode(errors="replace"))
    finally:
        os._exit(child.FAILED)
