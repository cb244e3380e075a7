"""The inner loops of the model, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ...runtime.kernels import compiled_kernel

__all__ = [
    "EdgeTable",
    "LineSweep",
    "count_degrees",
    "edges_by_label",
    "incident_edges",
    "interleaved_heights",
    "items_in_whole",
    "label_components",
    "number_orders",
    "number_positions",
    "part_edges",
    "ranks",
    "split_points",
]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .edges import count_degrees, incident_edges, label_components
    from .numbering import EdgeTable, number_orders, number_positions
    from .parts import edges_by_label, interleaved_heights, items_in_whole, part_edges
    from .ranking import ranks
    from .sweeping import LineSweep, split_points
else:
    globals().update({name: getattr(_built, name) for name in __all__})
