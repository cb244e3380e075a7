"""The names of ``native.py`` for a compiled kernel. Only ``setup.py`` reads this file."""

# mypy: ignore-errors
import cython
from cython.cimports.cpython.mem import PyMem_Free, PyMem_Malloc
from cython.cimports.libc.math import log, sqrt  # noqa: F401
from cython.cimports.libc.string import memmove, memset

from .native import Floats, Ints

# Short arrays share blocks of this many numbers: on a small graph, allocating each by itself
# takes longer than using it. Clearing a block that is hardly used costs about one allocation.
_SHARED_BLOCK = cython.declare(cython.longlong, 256)


class Memory:
    _latest: cython.pp_void  # each block starts with the address of the one before
    _free: Ints
    _room: int

    def __dealloc__(self) -> None:
        while self._latest:
            block: cython.pp_void = self._latest
            self._latest = cython.cast(cython.pp_void, block[0])
            PyMem_Free(block)

    def _block(self, count: int) -> Ints:
        block: cython.pp_void = cython.cast(cython.pp_void, PyMem_Malloc(8 * count + 8))
        if not block:
            raise MemoryError
        memset(block, 0, 8 * count + 8)
        block[0] = self._latest
        self._latest = block
        return cython.cast(cython.p_longlong, block) + 1

    def ints(self, count: int, fill: int) -> Ints:
        if count < 0:
            raise ValueError("negative count")
        size: int = count + 1
        numbers: Ints
        if size > _SHARED_BLOCK:
            numbers = self._block(size)
        else:
            if size > self._room:
                self._free = self._block(_SHARED_BLOCK)
                self._room = _SHARED_BLOCK
            numbers = self._free
            self._free += size
            self._room -= size
        if fill:
            for i in range(count):
                numbers[i] = fill
        return numbers

    def copy_of(self, values: list) -> Ints:
        numbers: Ints = self.ints(len(values), 0)
        for i in range(len(values)):
            numbers[i] = values[i]
        return numbers

    def floats(self, count: int) -> Floats:
        return cython.cast(cython.p_double, self.ints(count, 0))


def copy(target: Ints, to: int, source: Ints, start: int, count: int) -> None:
    if count > 0:
        memmove(target + to, source + start, 8 * count)


def whole(number: float) -> int:
    return cython.cast(cython.longlong, number)
