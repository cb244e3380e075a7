"""The bytes of a file, unpacked if they are compressed, within the stated limits."""

import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import IO, TYPE_CHECKING

from ..errors import InputError
from .writing import Path

if TYPE_CHECKING:
    import zipfile

MOST_BYTES, MOST_UNPACKED = 1024 << 20, 256 << 20
# By suffix: how such a file begins, and the module that handles it.
PACKINGS = {
    ".gz": (b"\x1f\x8b\x08", "gzip"),
    ".bz2": (b"BZh", "bz2"),
    ".xz": (b"\xfd7zXZ\x00", "lzma"),
}
ZIP = b"PK\x03\x04"
_ZSTANDARD = b"\x28\xb5\x2f\xfd"
# Files that people take for graphs or tables, by how they begin.
_NOT_READ = {
    b"7z\xbc\xaf\x27\x1c": "is a 7-Zip archive; unpack it first",
    b"Rar!\x1a\x07": "is a RAR archive; unpack it first",
    b"\xd0\xcf\x11\xe0": "is an office document; save the sheet as CSV",
    b"\x93NUMPY": "is a NumPy array in binary; write it with numpy.savetxt",
    b"PAR1\x15": "is a Parquet table; save it as CSV",
    b"%PDF-": "is a PDF document, which holds no graph that can be read",
    b"{\\rtf": "is rich text; save it as plain text",
    b"PK\x05\x06": "is an empty archive",
}
_LOOKED_AT = 2000  # characters of a name that may be a graph
_BZIP2_BLOCKS = (b"1AY&SY", b"\x17rE8P\x90")  # since "BZh" could begin a name


@contextmanager
def opened(path: Path) -> Iterator[IO[bytes]]:
    """``"-"`` is standard input. Whatever goes wrong with reading inside is an input error."""
    with unreadable():
        if path == "-":
            yield sys.stdin.buffer
        else:
            with open(path, "rb") as file:
                yield file


@contextmanager
def within_memory() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise InputError("is too large for the memory that is free") from None


@contextmanager
def unreadable() -> Iterator[None]:
    try:
        with within_memory():
            yield
    except Exception as error:
        if isinstance(error, OSError) and error.strerror:
            raise InputError(f"cannot be read: {error.strerror}") from None
        # The modules' own exceptions, without loading those modules for every plain file.
        theirs = type(error).__module__ in ("_lzma", "tarfile", "zipfile")
        if theirs or isinstance(error, OSError | EOFError | zlib.error):
            raise InputError(f"is damaged or cut short: {error}") from None
        raise


def packing(head: bytes) -> str | None:
    """The module that unpacks a file with this beginning."""
    if head.startswith(_ZSTANDARD):
        raise InputError("is compressed with Zstandard; gzip, bzip2, xz and zip are read")
    for mark, module in PACKINGS.values():
        if head.startswith(mark) and (module != "bz2" or head[4:10] in _BZIP2_BLOCKS):
            return module
    return None


def capped(file: IO[bytes], limit: int, what: str = "is") -> bytes:
    data = io.BytesIO()
    while chunk := file.read(1 << 20):
        if data.write(chunk) and data.tell() > limit:
            raise too_large(limit, what)
    return data.getvalue()


def too_large(limit: int, what: str) -> InputError:
    return InputError(f"{what} larger than the limit of {limit >> 20:,} MB")


def is_graph_text(path: object) -> bool:
    """Whether what was given as a file's name is rather its content."""
    if not isinstance(path, str) or os.path.exists(path):
        return False
    return bool(
        re.search(r"(?is)graph\b.*\{.*\}|\n.*\S|\w *(?:->|-->) *\w", path[:_LOOKED_AT] + path[-9:])
    )


def shortened(name: str) -> str:
    """For a message, which should not repeat a whole graph."""
    return " ".join(name.split())[:40] + "..." * (len(name) > 40) if is_graph_text(name) else name


def raw(path: Path) -> bytes:
    if is_graph_text(path):
        raise InputError(
            "cannot be read: it looks like a graph's text, but a string is the name of a file; "
            "in Python pass io.StringIO(text) to draw or solve, and in a shell pipe the text in"
        )
    with opened(path) as file:
        if path != "-" and os.fstat(file.fileno()).st_size > MOST_BYTES:
            raise too_large(MOST_BYTES, "is")
        return capped(file, MOST_BYTES)


def unpacked(data: bytes, name: str) -> tuple[bytes, str]:
    """The content and its name, which loses the packing's suffix. One layer is removed."""
    with unreadable():
        if module := packing(data):
            with import_module(module).open(io.BytesIO(data)) as file:
                data = capped(file, MOST_UNPACKED, "unpacks to something")
        elif data.startswith(ZIP):
            try:
                data, name = _only_member(data)
            except InputError:
                raise
            except (ValueError, NotImplementedError, OverflowError) as error:
                raise InputError(f"is damaged or cut short: {error}") from None
    if data.startswith(ZIP):
        raise InputError("holds a zip archive in turn; unpack it, or use 'uplanar batch'")
    if packing(data):
        raise InputError("holds a compressed file in turn; unpack it once first")
    for mark, cause in _NOT_READ.items():
        if data.startswith(mark):
            raise InputError(cause)
    if is_tar(data):
        raise InputError("is a tar archive; 'uplanar batch' reads those")
    return data, without_packing(name)


def is_tar(head: bytes) -> bool:
    return head[257:262] == b"ustar" and b"\0" in head[:257]


def without_packing(name: str) -> str:
    stem, suffix = os.path.splitext(name)
    return stem if suffix.lower() in PACKINGS else name


def hidden(name: str) -> bool:
    """What editors and archivers leave lying about."""
    parts = name.replace(os.sep, "/").split("/")
    return any(part == "__MACOSX" or (part[:1] == "." and part.strip(".")) for part in parts)


def _only_member(data: bytes) -> tuple[bytes, str]:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/") and not hidden(name)]
        if "[Content_Types].xml" in names or "mimetype" in names:
            raise InputError("is an office document; save the sheet as CSV")
        if len(names) != 1:
            raise InputError(f"is an archive of {len(names)} files; 'uplanar batch' reads those")
        with member(archive, names[0]) as file:
            return capped(file, MOST_UNPACKED, "unpacks to something"), names[0]


def member(archive: "zipfile.ZipFile", name: "str | zipfile.ZipInfo") -> IO[bytes]:
    try:
        return archive.open(name)
    except (RuntimeError, NotImplementedError):
        raise InputError("is encrypted, or packed by a method that is not read") from None
