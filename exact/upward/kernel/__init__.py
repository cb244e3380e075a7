"""The tests for a single source and for a fixed embedding, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

__all__ = [
    "BOTH",
    "CAP",
    "EDGE",
    "FaceSinkForest",
    "MarkedSkeleton",
    "UpTrees",
    "draw_as_embedded",
    "draw_embedded",
    "draw_single_source",
    "enter_layout",
    "turned_ring",
]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .building import UpTrees, draw_single_source
    from .flows import draw_as_embedded, draw_embedded
    from .markers import BOTH, CAP, EDGE, MarkedSkeleton
    from .rings import enter_layout, turned_ring
    from .sinks import FaceSinkForest
else:
    globals().update({name: getattr(_built, name) for name in __all__})
