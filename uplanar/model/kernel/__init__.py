"""The inner loops of the model, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ...runtime.kernels import compiled_kernel

__all__ = [
    "LineSweep",
    "count_degrees",
    "incident_edges",
    "label_components",
    "merge_edges",
    "ranks",
]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .edges import count_degrees, incident_edges, label_components, merge_edges
    from .ranking import ranks
    from .sweeping import LineSweep
else:
    globals().update({name: getattr(_built, name) for name in __all__})
