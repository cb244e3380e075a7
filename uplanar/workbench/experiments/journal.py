"""The file of rows: read tolerantly at its end, strictly elsewhere, and only ever added to."""

import hashlib
import json
import os
import sqlite3
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from typing import IO, Any

import portalocker

from ...errors import InputError
from ...formats import unpacking
from ...formats.reading import blame
from ...model import values
from .jobs import FORMAT, IDENTITY, Row, lost

STATUSES = ("yes", "no", "unknown", "inapplicable", "error")
_START = json.dumps({"format": FORMAT})[:-1].encode()
_NUMBERS = ("seconds", "processor_seconds", "vertices", "edges", "undirected_edges", "pins")
_LARGEST = 1e18  # no true figure comes near it, and sums of such stay finite


def rows(file: IO[bytes]) -> Iterator[Row]:
    """Leaves the file's position before a last row that was cut off, or else at its end."""
    for number, line in enumerate(iter(lambda: file.readline(unpacking.MOST_UNPACKED), b""), 1):
        try:
            if line.strip():
                yield _checked(json.loads(line.removeprefix(b"\xef\xbb\xbf")))
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        except (ValueError, RecursionError):
            begins_a_row = line[: len(_START)] == _START[: len(line)]
            if line.endswith(b"\n") or not begins_a_row or _START in line[1:]:
                raise InputError(f"line {number}: is no row of a batch") from None
            file.seek(-len(line), os.SEEK_CUR)
            return


def _checked(value: object) -> Row:
    row = dict(values.as_object(value, (), "a row of a batch"))
    values.check_format(row, "batch")
    if row.get("status") not in STATUSES or not isinstance(row.get("file"), str):
        raise InputError("is no row of a batch: it needs a file and a status")
    for key in _NUMBERS:
        _check_number(row.get(key), (key,))
    if (statistics := row.get("statistics")) is not None:
        for name, count in values.as_object(statistics, ("statistics",), "an object").items():
            if name != "solver":
                _check_number(count, ("statistics", name))
    return row


def _check_number(number: Any, place: values.Place) -> None:
    if number is not None and not (type(number) in (int, float) and 0 <= number < _LARGEST):
        raise values.fault(place, f"expected a number, {values.found(number)}")


def identity(row: Row) -> bytes:
    return hashlib.sha256(json.dumps([row.get(key) for key in IDENTITY]).encode()).digest()[:16]


def current(found: list[Row]) -> list[Row]:
    """Without the rows of lost jobs that were tried again."""
    if not any(map(lost, found)):
        return found
    standing = {identity(row): row for row in sorted(found, key=lambda row: not lost(row))}
    return [row for row in found if not lost(row) or standing[identity(row)] is row]


class Journal:
    """Which jobs are spoken for is kept on disk, so that memory does not grow with their number."""

    def __init__(self, path: str, file: IO[bytes], known: sqlite3.Connection) -> None:
        self._path, self._file, self._known = path, file, known
        known.executescript(
            "PRAGMA cache_size = -256; CREATE TABLE jobs (key PRIMARY KEY) WITHOUT ROWID"
        )
        file.seek(0)
        with blame(path), unpacking.unreadable():
            for row in rows(file):
                if not lost(row):
                    self.claim(row)
            end = file.tell()
            file.truncate(end)
            file.seek(max(end - 1, 0))
            if file.read(1) not in (b"", b"\n"):
                file.write(b"\n")

    def claim(self, row: Row) -> bool:
        """Whether this job is new."""
        return bool(
            self._known.execute("INSERT OR IGNORE INTO jobs VALUES (?)", [identity(row)]).rowcount
        )

    def add(self, row: Row) -> None:
        try:
            self._file.write(json.dumps(row).encode() + b"\n")
            self._file.flush()
        except OSError as error:
            raise InputError(f"{self._path}: cannot be written: {error.strerror}") from None


@contextmanager
def journal(path: str) -> Iterator[Journal]:
    with ExitStack() as stack:
        try:
            file = open(path, "a+b")  # noqa: SIM115
        except OSError as error:
            raise InputError(f"{path}: cannot be written: {error.strerror}") from None
        stack.callback(_close, file)
        try:
            portalocker.lock(file, portalocker.LOCK_EX | portalocker.LOCK_NB)
        except portalocker.AlreadyLocked:
            raise InputError(f"{path}: another batch is writing to it") from None
        except portalocker.LockException as error:
            # Some network file systems have no locks, and a batch there is still worth running.
            warnings.warn(f"{path}: cannot be locked against other batches: {error}", stacklevel=2)
        yield Journal(path, file, stack.enter_context(closing(sqlite3.connect(""))))


def _close(file: IO[bytes]) -> None:
    with suppress(OSError):  # a row that could not be written has been reported already
        file.close()
