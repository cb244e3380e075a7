"""The inner loops of the linear ordering problem, a kernel (``runtime/native.py``)."""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .insertion import InsertionSearch
    from .pairs import PairTable
    from .triangles import TriangleScan
else:
    InsertionSearch, PairTable = _built.InsertionSearch, _built.PairTable
    TriangleScan = _built.TriangleScan

__all__ = ["InsertionSearch", "PairTable", "TriangleScan"]
