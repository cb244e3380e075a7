"""What the commands share: exit status, warnings, and reading and writing one file."""

import argparse
import sys

from ..errors import printable
from ..formats import reading, writing
from ..model.instance import Instance, summary
from ..pictures.output import check_picture
from .options import reading_keywords
from .terminal import BROKEN_PIPE as BROKEN_PIPE
from .terminal import INTERRUPTED as INTERRUPTED
from .terminal import emit as emit
from .terminal import say as say
from .terminal import working as working

NO, BAD_INPUT, UNKNOWN, INTERNAL_ERROR = 1, 2, 3, 70

_SOURCES = {"up": "bottom", "down": "top", "right": "left"}


def warn(message: str) -> None:
    print("uplanar:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)


def fail(status: int, message: str) -> int:
    warn(message)
    return status


def read(arguments: argparse.Namespace) -> tuple[Instance, str]:
    """The instance, and a line on how the file was read."""
    found = reading.read_file(arguments.file, reading.Options(**reading_keywords(arguments)))
    for warning in found.warnings:
        warn(f"warning: {reading.display_name(arguments.file)}: {warning}")
    return found.instance, f"read: {summary(found.instance)} ({found.manner})"


def output_suffix(arguments: argparse.Namespace, *inputs: str) -> str | None:
    return None if arguments.output is None else check_picture(arguments.output, *inputs)


def sources(arguments: argparse.Namespace) -> str:
    """The picture faces the way the file's coordinates do, unless it is told otherwise."""
    if not hasattr(arguments, "sources"):
        return "bottom"
    return arguments.sources or _SOURCES[getattr(arguments, "flow", "up")]


def save(arguments: argparse.Namespace, content: str | bytes) -> None:
    writing.write_whole(arguments.output, content)
    if not getattr(arguments, "json", False):
        say(printable(f"wrote: {arguments.output}"))


def exit_status(arguments: argparse.Namespace, status: str) -> int:
    no = NO if getattr(arguments, "exit_code", False) else 0
    return {"yes": 0, "no": no, "unknown": UNKNOWN}[status]
