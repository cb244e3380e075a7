"""Directions for undirected edges, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

__all__ = ["ForestWays", "StackedTriangles", "draw_undirected"]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .augmenting import draw_undirected
    from .forests import ForestWays
    from .stacked import StackedTriangles
else:
    globals().update({name: getattr(_built, name) for name in __all__})
