"""The arrays of a kernel when it runs as Python. ``native_c.py`` has the same names for C.

A kernel is ordinary typed Python that keeps to these rules, so that both forms agree:

- ``int`` is a signed 64-bit number, and must not overflow.
- ``Ints`` is a bare pointer. It has no length and no negative indices, nothing checks an index,
  and it is valid only while the ``Memory`` that it came from is alive. So is ``Floats``.
- A class declares every attribute in its body, and has no base class and no subclass.
- A function with a pointer in its signature can be called only from inside the kernel.
- Its modules import by ``from module import name``, without ``as``. Of the package they import
  only modules that keep these rules too, such as ``native_arrays`` or those of another kernel.
- All those modules are compiled into it, and share one namespace. So two kernels that share a
  class each have their own copy of it, and cannot pass its objects to each other.
"""

from math import log, sqrt

__all__ = ["Floats", "Ints", "Memory", "copy", "log", "sqrt", "whole"]

Ints = list[int]
Floats = list[float]


class Memory:
    """Owns the arrays of one computation."""

    def ints(self, count: int, fill: int) -> Ints:
        return [fill] * count

    def copy_of(self, values: list[int]) -> Ints:
        return list(values)

    def floats(self, count: int) -> Floats:
        return [0.0] * count


def copy(target: Ints, to: int, source: Ints, start: int, count: int) -> None:
    """Copy ``count`` numbers. The two stretches may overlap."""
    target[to : to + count] = source[start : start + count]


def whole(number: float) -> int:
    """Rounded toward zero."""
    return int(number)
