"""Running Graphviz in a process of its own, so that a crash or a hang is an error here.

That process is forked where it is safe. Graphviz never sees a
graph in the caller's process, and no program named dot is ever run.
"""

import os
import re
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from typing import NamedTuple

from ...errors import InputError, Notice
from ...runtime import exhaustion
from . import child
from .forking import Ended, ForkedGraphviz, may_fork

LEAST_SECONDS = 30.0
PLACED = "nop2"  # the engine that keeps the given positions and routes
SAID = "Graphviz: "  # begins the kind of a Notice that comes from Graphviz
_BYTES_A_SECOND = 50_000  # of DOT; Graphviz is some twenty times as fast
_MESSAGE = r"(?m)^(?:Warning|Error): *(.*(?:\n(?:\.\.\.|in label).*)*)"
_MOST_BEFORE_REUSE = 100_000  # bytes of DOT; after more, a process holds much memory for nothing
_NOT_INSTALLED = "drawing needs PyGraphviz 2: pip install 'pygraphviz>=2'"


class Output(NamedTuple):
    content: bytes
    messages: list[str]  # Graphviz's warnings, and errors that it got past


_spare: list[ForkedGraphviz] | None = None  # within ``fonts_loaded_once``, the one that measured


@contextmanager
def fonts_loaded_once() -> Iterator[None]:
    """The process that measures a small graph waits, and does the next run as well."""
    global _spare
    spare: list[ForkedGraphviz] = []
    _spare = spare
    try:
        yield
    finally:
        _spare = None
        for forked in spare:
            forked.close()


def run(
    dot: str,
    output_format: str,
    engine: str = PLACED,
    switches: Sequence[str] = (),
    folder: str | None = None,
    patient: bool = False,
    is_traceless: bool = False,
) -> Output:
    """Render a graph, in this working folder. It is repeatable.

    A ``patient`` run has no time limit, since none would suit every graph that neato lays out.
    A run starts afresh, or after one that ``is_traceless``: it leaves nothing that would show.
    """
    data = dot.encode()
    seconds = 0 if patient else LEAST_SECONDS + len(data) / _BYTES_A_SECOND
    job, stays = [engine, output_format], is_traceless and len(data) < _MOST_BEFORE_REUSE
    status, content, errors = _ended(data, job, seconds, switches, folder, stays)
    if status is None:
        raise InputError(f"Graphviz hangs on this graph: stopped after {seconds:.0f} s")
    said = errors.decode(errors="replace")
    told = re.findall(_MESSAGE, said) if "Warning:" in said or "Error:" in said else []
    found = (" ".join(message.split())[:200].rstrip(".") for message in told)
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
    data: bytes,
    job: list[str],
    seconds: float,
    switches: Sequence[str],
    folder: str | None,
    stays: bool = False,
) -> Ended:
    arguments = [_package_folder(), *job, str(seconds), *switches]
    try:
        if may_fork():
            return _forked(data, arguments, folder, stays)
        return _spawned(data, arguments, folder, seconds)
    except OSError as error:
        raise InputError(f"Graphviz cannot be started: {error.strerror}") from None


def _forked(data: bytes, arguments: list[str], folder: str | None, stays: bool) -> Ended:
    is_reused = _spare and not folder and _spare[0].is_alive()
    forked = _spare.pop() if _spare and is_reused else ForkedGraphviz(arguments[0], folder)
    try:
        ended = forked.run(data, arguments)
        if stays and _spare == [] and ended.status == 0:
            _spare.append(forked)
        return ended
    finally:
        if forked not in (_spare or ()):
            forked.close()


def _spawned(data: bytes, arguments: list[str], folder: str | None, seconds: float) -> Ended:
    import subprocess

    try:
        done = subprocess.run(
            [sys.executable, "-P", "-S", child.__file__, *arguments],
            input=data,
            capture_output=True,
            timeout=seconds or None,
            cwd=folder,
            env=child.FIXED_DATE | os.environ,
        )
    except subprocess.TimeoutExpired:
        return Ended(None, b"", b"")
    return Ended(done.returncode, done.stdout, done.stderr)


def _failure(status: int) -> str:
    if status == child.MISSING:
        return _NOT_INSTALLED
    if status < 0:
        return f"Graphviz crashed on this graph: {signal.strsignal(-status)}"
    return "Graphviz failed on this graph"
