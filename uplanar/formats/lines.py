"""The lines of a stream as they arrive, in constant memory but for the longest line."""

import codecs
import io
from collections.abc import Iterator
from functools import partial
from importlib import import_module

from . import text, unpacking
from .writing import Path

_CHUNK = 1 << 16  # bytes: what a pipe holds, so one read empties it


def batches(path: Path) -> Iterator[list[bytes]]:
    """Each batch is what could be read without waiting. Lines keep their ends, and all have one.

    The file may be compressed. A byte-order mark is dropped, and UTF-16 or UTF-32 becomes UTF-8.
    """
    begun: list[bytes] = []  # the parts of a line whose end is still to come
    size = number = 0
    for chunk in _as_utf8(_chunks(path)):
        # A return at the very end may be the first half of a line's end.
        end = max(chunk.rfind(b"\n"), chunk.rfind(b"\r", 0, -1)) + 1
        if end:
            lines = b"".join([*begun, chunk[:end]]).splitlines(keepends=True)
            begun, size, number = [], 0, number + len(lines)
            yield lines
        begun.append(chunk[end:])
        if (size := size + len(begun[-1])) > unpacking.MOST_UNPACKED:
            raise unpacking.too_large(unpacking.MOST_UNPACKED, f"line {number + 1} is")
    if last := b"".join(begun):
        yield (last if last.endswith(b"\r") else last + b"\n").splitlines(keepends=True)


def _chunks(path: Path) -> Iterator[bytes]:
    with unpacking.opened(path) as file:
        stream = file if isinstance(file, io.BufferedReader) else io.BufferedReader(file)  # type: ignore[type-var]
        head = stream.peek()
        if head.startswith(unpacking.ZIP):  # its index is at the end, so it cannot be streamed
            yield unpacking.unpacked(unpacking.capped(stream, unpacking.MOST_BYTES), "")[0]
            return
        if module := unpacking.packing(head):
            stream = import_module(module).open(stream)
        yield from iter(partial(stream.read1, _CHUNK), b"")


def _as_utf8(chunks: Iterator[bytes]) -> Iterator[bytes]:
    first = next(chunks, b"")
    encoding = text.stated(first) or ""
    if encoding.startswith(("utf-16", "utf-32")):
        decode = codecs.getincrementaldecoder(encoding)("replace").decode
        first, chunks = decode(first).encode(), (decode(chunk).encode() for chunk in chunks)
    yield first.removeprefix(codecs.BOM_UTF8)
    yield from chunks
