"""The inner loops of cutting-plane methods, a kernel (``runtime/native.py``)."""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .odd_cycles import OddCycles
    from .sweeps import RowSweeps
else:
    OddCycles, RowSweeps = _built.OddCycles, _built.RowSweeps

__all__ = ["OddCycles", "RowSweeps"]
