"""The instances in files, folders, archives and streams, one at a time and not yet parsed."""

import io
import os
import tarfile
import warnings
import zipfile
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from importlib import import_module
from typing import IO, Any, NamedTuple

from ...errors import InputError, printable
from ...formats import kinds, text, unpacking
from ...formats.languages import graph6
from ...formats.reading import Options, Reading, blame, display_name, read_bytes
from ...formats.writing import Path

_ARCHIVES = (".tar", ".tgz", ".tbz2", ".txz", ".zip")
_DEEPEST = 3  # archives in archives, since an archive can contain itself
_PEEK = 1 << 16  # bytes: enough to tell the kind of a file, and the whole of most graphs


class Item(NamedTuple):
    name: str  # with the archive's name before it, or the line's number after it
    file: str  # whose suffix tells the format
    data: bytes = b""
    error: str = ""  # why there is no data

    def read(self, options: Options) -> Reading:
        if self.error:
            raise InputError(self.error)
        return read_bytes(self.data, self.file, options)


def as_paths(paths: Path | Iterable[Path]) -> list[str]:
    """Each must exist, so that a slip of the keyboard is not recorded as a result."""
    names = list(map(os.fsdecode, [paths] if isinstance(paths, str | os.PathLike) else paths))
    for name in names:
        if name != "-" and not os.path.exists(name):
            raise InputError(f"{name}: cannot be read: No such file or directory")
    return [os.path.normpath(name) for name in names]


class Sources:
    """In a folder or archive, a file whose suffix names no format is counted in ``skipped``."""

    def __init__(self, paths: list[str], options: Options, but: Collection[str] = ()) -> None:
        self._paths, self._options = paths, options
        self._but = set(map(os.path.realpath, but))
        self.skipped = 0

    def __iter__(self) -> Iterator[Item]:
        self.skipped = 0
        for path in self._paths:
            yield from self._folder(path) if os.path.isdir(path) else self._file(path)

    def readings(self) -> Iterator[tuple[str, Reading]]:
        """Each name with what it holds. The first that cannot be read is an error."""
        for item in self:
            with blame(item.name):
                reading = item.read(self._options)
            for warning in reading.warnings:
                warnings.warn(printable(f"{item.name}: {warning}"), stacklevel=2)
            yield item.name, reading

    def _wanted(self, name: str) -> bool:
        archive = unpacking.without_packing(name).lower().endswith(_ARCHIVES)
        wanted = bool(archive or self._options.format or kinds.by_suffix(name))
        self.skipped += not wanted
        return wanted

    def files(self) -> Iterator[str]:
        """The names of the files that would be opened."""
        for path in self._paths:
            yield from self._walk(path, []) if os.path.isdir(path) else [path]

    def _walk(self, top: str, closed: list[OSError]) -> Iterator[str]:
        for folder, inner, names in os.walk(top, onerror=closed.append):
            inner[:] = sorted(name for name in inner if not unpacking.hidden(name))
            for name in sorted(names):
                path = os.path.normpath(os.path.join(folder, name))
                ours = unpacking.hidden(name) or os.path.realpath(path) in self._but
                if not ours and os.path.isfile(path) and self._wanted(name):
                    yield path

    def _folder(self, top: str) -> Iterator[Item]:
        closed: list[OSError] = []
        for path in self._walk(top, closed):
            yield from self._file(path)
        for error in closed:
            yield Item(error.filename, "", error=f"cannot be read: {error.strerror}")

    def _file(self, path: str) -> Iterator[Item]:
        return self._guarded(display_name(path), lambda: unpacking.opened(path), 0)

    def _guarded(self, name: str, opener: Callable[[], Any], depth: int) -> Iterator[Item]:
        try:
            with unpacking.unreadable(), opener() as file:
                yield from self._contents(name, file, depth)
        except InputError as error:
            yield Item(name, name, error=str(error))

    def _contents(self, name: str, file: IO[bytes], depth: int) -> Iterator[Item]:
        head, file = _peeked(file)
        limit = unpacking.MOST_UNPACKED if depth else unpacking.MOST_BYTES
        if module := unpacking.packing(head):
            head, file = _peeked(import_module(module).open(file))
            limit = unpacking.MOST_UNPACKED
        if head.startswith(unpacking.ZIP) or unpacking.is_tar(head):
            if depth >= _DEEPEST:
                raise InputError(f"archives are nested deeper than the limit of {_DEEPEST}")
            members = _zipped(file, limit) if head.startswith(unpacking.ZIP) else _tarred(file)
            for inner, opener in members:
                if not unpacking.hidden(inner) and self._wanted(inner):
                    yield from self._guarded(f"{name}/{inner}", opener, depth + 1)
        elif self._is_stream(name, head):
            yield from _lines(name, file, text.stated(head) or "utf-8")
        else:
            yield Item(name, name, unpacking.capped(file, limit))

    def _is_stream(self, name: str, head: bytes) -> bool:
        if kind := self._options.format or kinds.by_suffix(name):
            return kind in kinds.STREAMS
        start = head.decode(text.stated(head) or "utf-8", "replace").lstrip("\ufeff \r\n")
        first = start.partition("\n")[0].strip()
        whole = first.endswith("}") or "\n" not in start  # one object, or too long to tell
        return (first.startswith('{"') and whole) or graph6.recognise(first)


def _peeked(file: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """Its beginning, and the file from its beginning again, though it may be a pipe."""
    head = file.read(_PEEK)
    if len(head) < _PEEK:
        return head, io.BytesIO(head)
    if isinstance(file, io.BufferedReader) and isinstance(file.raw, io.FileIO) and file.seekable():
        file.seek(-len(head), os.SEEK_CUR)
        return head, file
    return head, io.BufferedReader(_Rejoined(head, file))


class _Rejoined(io.RawIOBase):
    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _tarred(file: IO[bytes]) -> Iterator[tuple[str, Callable[[], Any]]]:
    with tarfile.open(fileobj=file, mode="r|") as archive:
        while member := archive.next():
            archive.members.clear()  # type: ignore[attr-defined]  # it would remember them all
            if member.isfile():
                yield member.name.removeprefix("./"), partial(archive.extractfile, member)


def _zipped(file: IO[bytes], limit: int) -> Iterator[tuple[str, Callable[[], Any]]]:
    with zipfile.ZipFile(
        file if file.seekable() else io.BytesIO(unpacking.capped(file, limit))
    ) as archive:
        for member in archive.infolist():
            if not member.is_dir():
                yield member.filename, partial(unpacking.member, archive, member)


def _lines(name: str, file: IO[bytes], encoding: str) -> Iterator[Item]:
    lines = io.TextIOWrapper(file, encoding, "surrogateescape")
    limit = unpacking.MOST_UNPACKED
    for number, line in enumerate(iter(lambda: lines.readline(limit), ""), 1):
        if len(line) >= limit:
            raise unpacking.too_large(limit, f"line {number} is")
        if line := line.strip().lstrip("\ufeff"):
            hint = (
                "line.jsonl"
                if line.startswith('{"') or kinds.by_suffix(name) == "jsonl"
                else "line.g6"
            )
            yield Item(f"{name}:{number}", hint, line.encode(errors="surrogateescape"))
