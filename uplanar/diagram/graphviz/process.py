"""Running Graphviz in a process of its own, so that a crash or a hang is an error here.

That process is forked where it is safe, which spares starting Python again. Graphviz never sees a
graph in the caller's process, and no program named dot is ever run.
"""

import os
import re
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from typing import NamedTuple

from ...errors import InputError, Notice
from ...runtime import exhaustion
from . import child

LEAST_SECONDS = 30.0
PLACED = "nop2"  # the engine that keeps the given positions and routes
SAID = "Graphviz: "  # begins the kind of a Notice that comes from Graphviz
_BYTES_A_SECOND = 50_000  # of DOT; Graphviz is some twenty times as fast
_MESSAGE = r"(?m)^(?:Warning|Error): *(.*(?:\n(?:\.\.\.|in label).*)*)"
_FIXED_DATE = {"SOURCE_DATE_EPOCH": "0"}  # in a PDF
_NOT_INSTALLED = "drawing needs PyGraphviz 2: pip install 'pygraphviz>=2'"


class Output(NamedTuple):
    content: bytes
    messages: list[str]  # Graphviz's warnings, and errors that it got past


class _Ended(NamedTuple):
    status: int | None  # None if it ran out of time
    content: bytes
    said: bytes


def run(
    dot: str,
    output_format: str,
    engine: str = PLACED,
    switches: Sequence[str] = (),
    folder: str | None = None,
    patient: bool = False,
) -> Output:
    """Render a graph, in this working folder. Each run starts afresh, and so is repeatable.

    A ``patient`` run has no time limit, since none would suit every graph that neato lays out.
    """
    data = dot.encode()
    seconds = 0 if patient else LEAST_SECONDS + len(data) / _BYTES_A_SECOND
    status, content, errors = _ended(data, [engine, output_format], seconds, switches, folder)
    if status is None:
        raise InputError(f"Graphviz hangs on this graph: stopped after {seconds:.0f} s")
    said = errors.decode(errors="replace")
    found = (" ".join(message.split())[:200].rstrip(".") for message in re.findall(_MESSAGE, said))
    messages = list(dict.fromkeys(found))
    if status and exhaustion.CAPPED:
        raise MemoryError  # under a cap, a library can fail in any way
    if status:
        lines = [line[:200] for line in said.splitlines() if "Fontconfig" not in line]
        last = (messages or lines)[-1:]
        raise InputError(_failure(status) + "".join(f" ({each})" for each in last))
    # Graphviz tells of one fault in each run, and ends with where it was in that run's input.
    return Output(
        content, [Notice(f"{m} (says Graphviz)", SAID + m.partition(" in ")[0]) for m in messages]
    )


@cache
def choices(engine: str, output_format: str) -> list[str]:
    """What Graphviz offers in place of an engine or a format that it lacks, such as ``?``."""
    ended = _ended(b"graph{}", [engine, output_format], LEAST_SECONDS, (), None)
    if ended.status == child.MISSING:
        raise InputError(_NOT_INSTALLED)
    return ended.said.decode(errors="replace").partition("Use one of:")[2].split("\n")[0].split()


def version() -> str:
    try:
        graphviz = child.extension(_package_folder())
        parts = ("MAJOR", "MINOR", "PATCH")
        return ".".join(str(getattr(graphviz, f"GRAPHVIZ_{part}_VERSION")) for part in parts)
    except (ImportError, AttributeError):
        raise InputError(_NOT_INSTALLED) from None


def _package_folder() -> str:
    spec = find_spec("pygraphviz")
    return os.path.dirname(spec.origin) if spec and spec.origin else ""


def _ended(
    data: bytes, job: list[str], seconds: float, switches: Sequence[str], folder: str | None
) -> _Ended:
    arguments = [_package_folder(), *job, str(seconds), *switches]
    try:
        if _may_fork():
            return _forked(data, arguments, folder)
        return _spawned(data, arguments, folder, seconds)
    except OSError as error:
        raise InputError(f"Graphviz cannot be started: {error.strerror}") from None


def _may_fork() -> bool:
    """Not with a second thread, which may hold a lock, nor if the caller has used Graphviz."""
    if not hasattr(os, "memfd_create") or "pygraphviz" in sys.modules:
        return False
    try:
        alone = len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False
    return alone and signal.getsignal(signal.SIGCHLD) == signal.SIG_DFL


def _forked(data: bytes, arguments: list[str], folder: str | None) -> _Ended:
    with suppress(ImportError):  # which the child reports
        child.extension(arguments[0])  # once for all children, and it starts no thread
    with (
        open(os.memfd_create("input"), "w+b") as given,
        open(os.memfd_create("output"), "w+b") as content,
        open(os.memfd_create("errors"), "w+b") as said,
    ):
        given.write(data)
        given.seek(0)
        if not (pid := os.fork()):
            _become_child([given.fileno(), content.fileno(), said.fileno()], arguments, folder)
        try:
            status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        except BaseException:
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
            raise
        content.seek(0)
        said.seek(0)
        return _Ended(None if status == -signal.SIGALRM else status, content.read(), said.read())


def _become_child(streams: list[int], arguments: list[str], folder: str | None) -> None:
    """It never returns, so that none of the caller's code runs twice."""
    status = child.FAILED
    try:
        import gc

        gc.disable()  # or else it might close the caller's files and flush their buffers
        if faulthandler := sys.modules.get("faulthandler"):
            faulthandler.disable()
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
        os.environ.update(_FIXED_DATE | os.environ)
        if folder:
            os.chdir(folder)
        status = child.main(*arguments)
    except BaseException as error:
        os.write(2, f"{type(error).__name__}: {error}\n".encode(errors="replace"))
    finally:
        os._exit(status)


def _spawned(data: bytes, arguments: list[str], folder: str | None, seconds: float) -> _Ended:
    import subprocess

    try:
        done = subprocess.run(
            [sys.executable, "-P", "-S", child.__file__, *arguments],
            input=data,
            capture_output=True,
            timeout=seconds or None,
            cwd=folder,
            env=_FIXED_DATE | os.environ,
        )
    except subprocess.TimeoutExpired:
        return _Ended(None, b"", b"")
    return _Ended(done.returncode, done.stdout, done.stderr)


def _failure(status: int) -> str:
    if status == child.MISSING:
        return _NOT_INSTALLED
    if status < 0:
        return f"Graphviz crashed on this graph: {signal.strsignal(-status)}"
    return "Graphviz failed on this graph"
