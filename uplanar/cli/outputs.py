"""What ``uplanar draw`` and ``uplanar-dot`` share of dot's flags: -T with -o, -O, -G and -V."""

import os
from itertools import zip_longest
from typing import NamedTuple

from ..errors import InputError
from ..runtime.version import __version__
from . import terminal

_STANDARD_OUTPUT = (None, "-", "/dev/stdout", "/dev/fd/1")
# The formats of which one file can hold several graphs, each after the other.
_JOINABLE = ("dot", "gv", "canon", "xdot", "plain", "ps", "cmap", "imap", "ismap", "pic", "tk")


class Target(NamedTuple):
    format: str
    path: str | None  # None for standard output


def paired(formats: list[str], paths: list[str]) -> list[Target]:
    """In their order. Spare formats go to standard output, and spare paths get the last format."""
    return [
        Target(kind or formats[-1], None if path in _STANDARD_OUTPUT else path)
        for kind, path in zip_longest(formats, paths)
    ]


def automatic_name(source: str, output_format: str, index: int = 0) -> str:
    """For -O: the second graph of ``g.dot`` as ``png:gd`` goes to ``g.dot.2.gd.png``."""
    stem = "noname.gv" if source == "-" else source
    return ".".join([stem, *[str(index + 1)] * bool(index), *output_format.split(":")[::-1]])


def can_be_joined(output_format: str) -> bool:
    return output_format.startswith(_JOINABLE)


def is_stream(path: str) -> bool:
    """A device or a pipe, or a name for an open file. None can be replaced by renaming."""
    if path == "/dev/stderr" or path.startswith(("/dev/fd/", "/proc/")):
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def write_in_place(path: str | None, content: bytes, append: bool = False) -> None:
    """As dot does, for a caller may have the file open already."""
    if path is None:
        return terminal.emit(content)
    try:
        with open(path, "ab" if append or is_stream(path) else "wb") as file:
            file.write(content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def attribute(letter: str, pair: str) -> dict[str, str]:
    key, equals, value = os.fsencode(pair).decode(errors="replace").partition("=")
    if not key:
        raise InputError(f"-{letter}{pair}: expected NAME=VALUE")
    return {key: value if equals else "true"}


def version_line(name: str = "dot") -> str:
    """Programs read Graphviz's version from it, to know which attributes they may use."""
    from ..diagram.graphviz import process

    return f"{name} - graphviz version {process.version()} (uplanar {__version__})"
