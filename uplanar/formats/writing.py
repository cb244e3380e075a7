"""Writing a file so that it is complete or absent."""

import os
import shutil
from collections.abc import Collection
from contextlib import suppress

from ..errors import InputError

Path = str | os.PathLike[str]


def write_whole(path: str, content: str | bytes) -> None:
    """Write beside ``path``, then rename, so that a failure leaves the old file untouched."""
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".uplanar-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        if os.path.isfile(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            os.unlink(draft)


def check_output(output: str, suffixes: Collection[str] | None, *sources: str) -> str:
    """The output's suffix. What is bound to fail should fail before a long solve."""
    suffix = os.path.splitext(output)[1].lower()
    if suffixes is not None and suffix not in suffixes:
        raise InputError(f"{output}: the output's name must end in one of {' '.join(suffixes)}")
    if not os.path.isdir(os.path.dirname(os.path.realpath(output))):
        raise InputError(f"{output}: cannot be written: its folder does not exist")
    if os.path.exists(output):
        if not os.path.isfile(output):
            raise InputError(f"{output}: cannot be written: it is not a regular file")
        for source in sources:
            if source == "-":
                same = os.path.samestat(os.fstat(0), os.stat(output))
            else:
                same = os.path.exists(source) and os.path.samefile(source, output)
            if same:
                raise InputError(f"{output}: is an input file; choose another name for the output")
    return suffix
