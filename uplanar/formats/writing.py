"""Writing files so that they are all complete, or all as they were, and no input is lost."""

import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from itertools import combinations

from ..errors import InputError

Path = str | os.PathLike[str]


def write_whole(path: str, content: str | bytes) -> None:
    write_together({path: content})


def write_together(contents: Mapping[str, str | bytes]) -> None:
    """Write each file beside its path, and only then rename them. A failure undoes the renaming."""
    check_distinct(*contents)
    changes = [_Change(path) for path in contents]
    try:
        for change in changes:
            change.prepare(contents[change.path], reversible=len(changes) > 1)
        for change in changes:
            os.replace(change.draft, change.target)
    except BaseException as error:
        stuck = "".join(each.undo() for each in changes)
        if isinstance(error, OSError):
            raise InputError(f"{change.path}: cannot be written: {error.strerror}{stuck}") from None
        raise
    finally:
        for change in changes:
            change.tidy()


class _Change:
    def __init__(self, path: str) -> None:
        self.path, self.target = path, os.path.realpath(path)
        stem = os.path.join(os.path.dirname(self.target), f".uplanar-{os.urandom(6).hex()}")
        self.draft, self._old = f"{stem}.tmp", f"{stem}.old"
        self._temporary = [self.draft, self._old]
        self._reversible = False

    def prepare(self, content: str | bytes, reversible: bool) -> None:
        with open(self.draft, "xb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        if os.path.isfile(self.target):
            import shutil  # slow to load

            shutil.copymode(self.target, self.draft)
            if reversible:
                try:
                    os.link(self.target, self._old)
                except OSError:  # not every file system has links
                    shutil.copy2(self.target, self._old)
        self._reversible = reversible

    def undo(self) -> str:
        """What to add to the message if even that fails."""
        if not self._reversible or os.path.exists(self.draft):
            return ""
        existed = os.path.exists(self._old)
        try:
            os.replace(self._old, self.target) if existed else os.unlink(self.target)
        except OSError:
            self._temporary.remove(self._old)
            return f"; {self.path} is new" + f", and the old one is kept as {self._old}" * existed
        return ""

    def tidy(self) -> None:
        for name in self._temporary:
            with suppress(OSError):
                os.unlink(name)


def check_distinct(*outputs: str) -> None:
    for one, other in combinations(outputs, 2):
        if len({os.path.normcase(os.path.realpath(name)) for name in (one, other)}) == 1:
            raise InputError(f"{other}: is the same file as the output {one}; choose another name")


def same_file(source: str, output: str) -> bool:
    """Whether the output is a regular file, and the one that is read. ``"-"`` is standard input."""
    if not os.path.isfile(output):
        return False
    if source == "-":
        return os.path.samestat(os.fstat(0), os.stat(output))
    return os.path.exists(source) and os.path.samefile(source, output)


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
            if same_file(source, output):
                raise InputError(f"{output}: is an input file; choose another name for the output")
    return suffix
