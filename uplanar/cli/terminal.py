"""Standard output, and progress on a terminal."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf
from time import monotonic

from ..errors import InputError

INTERRUPTED, BROKEN_PIPE = 130, 141  # what a shell reports for those signals
_QUIET_SECONDS = 1


def say(text: str) -> None:
    with _writing_out():
        print(text, flush=True)


def emit(content: bytes) -> None:
    with _writing_out():
        view = memoryview(content)
        while view:  # an unbuffered stream may take only a part
            view = view[sys.stdout.buffer.write(view) :]
        sys.stdout.buffer.flush()


@contextmanager
def _writing_out() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # Otherwise Python would try the rest again on exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise InputError(f"standard output cannot be written: {error.strerror}") from None


@contextmanager
def working(task: str, limit: float | None = None) -> Iterator[Callable[[str], None]]:
    """On a terminal, once the task has taken a while, a line that counts the seconds.

    It gives a function that names the present step in that line.
    """
    steps = [""]
    if not sys.stderr.isatty():
        yield steps.append
        return
    import threading

    over, started = threading.Event(), monotonic()

    def count() -> None:
        line = ""
        while not over.wait(0.5 if line else _QUIET_SECONDS):
            until = "; --time-limit sets an end" if limit is None else f" of {limit:g} s"
            now = f"{task}: {monotonic() - started:.0f} s{until * (limit != inf)}"
            line = (now + f" ({steps[-1]})" * bool(steps[-1])).ljust(len(line))
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        print(f"\r{' ' * len(line)}\r" * bool(line), end="", file=sys.stderr, flush=True)

    thread = threading.Thread(target=count, daemon=True)
    thread.start()
    try:
        yield steps.append
    finally:
        over.set()
        thread.join()
