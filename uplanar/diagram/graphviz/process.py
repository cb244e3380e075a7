"""Running Graphviz in a process of its own, so that a crash or a hang is an error here."""

import os
import re
import signal
import subprocess
import sys
from typing import NamedTuple

from ...errors import InputError, Notice
from ...runtime import exhaustion
from . import child

LEAST_SECONDS = 30.0
_BYTES_A_SECOND = 50_000  # of DOT; Graphviz is some twenty times as fast
_MESSAGE = re.compile(r"^(?:Warning|Error): *(.*(?:\n(?:\.\.\.|in label).*)*)", re.MULTILINE)


class Output(NamedTuple):
    content: bytes
    messages: list[str]  # Graphviz's warnings, and errors that it got past


def run(dot: str, output_format: str) -> Output:
    """Render a graph whose nodes have positions. Each run starts afresh, and so is repeatable."""
    data = dot.encode()
    seconds = LEAST_SECONDS + len(data) / _BYTES_A_SECOND
    command = [sys.executable, "-P", "-S", child.__file__, output_format, str(int(seconds) + 2)]
    try:
        done = subprocess.run(
            [*command, *map(str, sys.path)],
            input=data,
            capture_output=True,
            timeout=seconds,
            env={"SOURCE_DATE_EPOCH": "0", **os.environ},  # the date in a PDF
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"Graphviz hangs on this graph: stopped after {seconds:.0f} s") from None
    except OSError as error:
        raise InputError(f"Graphviz cannot be started: {error.strerror}") from None
    said = done.stderr.decode(errors="replace")
    found = (" ".join(message.split())[:200].rstrip(".") for message in _MESSAGE.findall(said))
    messages = list(dict.fromkeys(found))
    if done.returncode and exhaustion.CAPPED:
        raise MemoryError  # under a cap, a library can fail in any way
    if done.returncode:
        lines = [line[:200] for line in said.splitlines() if "Fontconfig" not in line]
        last = (messages or lines)[-1:]
        raise InputError(_failure(done.returncode) + "".join(f" ({each})" for each in last))
    # Graphviz tells of one fault in each run, and ends with where it was in that run's input.
    return Output(
        done.stdout, [Notice(f"{m} (says Graphviz)", m.partition(" in ")[0]) for m in messages]
    )


def _failure(status: int) -> str:
    if status == child.MISSING:
        return "drawing needs PyGraphviz 2: pip install 'pygraphviz>=2'"
    if status < 0:
        return f"Graphviz crashed on this graph: {signal.strsignal(-status)}"
    return "Graphviz failed on this graph"
