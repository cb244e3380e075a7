"""Finding and packing sets of pairs of which one must cross, a kernel (``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .finding import ConflictFinder
else:
    ConflictFinder = _built.ConflictFinder

__all__ = ["ConflictFinder"]
