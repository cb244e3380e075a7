"""The inner loops of the search on a grid, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .annealing import PointAnnealer
    from .segments import SegmentDrawing
    from .separating import Separator
else:
    PointAnnealer, SegmentDrawing = _built.PointAnnealer, _built.SegmentDrawing
    Separator = _built.Separator

__all__ = ["PointAnnealer", "SegmentDrawing", "Separator"]
