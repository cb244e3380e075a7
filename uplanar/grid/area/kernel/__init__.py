"""Packing a drawing into a crowded box, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

__all__ = ["PackingSearch"]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .repairing import PackingSearch
else:
    globals().update({name: getattr(_built, name) for name in __all__})
