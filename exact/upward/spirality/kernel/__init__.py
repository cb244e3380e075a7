"""From a graph's edges to its witness by spirality, a kernel (see ``runtime/native.py``).

``cut_vertices`` puts the blocks together, ``block`` chooses the outer face of one, and
``composition`` ties a feasible set to each of its parts. ``shapes`` has those sets, and
``series``, ``parallel`` and ``rigid`` compose them. Nothing here searches.
"""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

__all__ = [
    "BlockTree",
    "Bounds",
    "Offsets",
    "Propagation",
    "Shape",
    "Shapes",
    "closure",
]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .cut_vertices import BlockTree
    from .offsets import Offsets
    from .propagation import Bounds, Propagation
    from .shapes import Shape, Shapes, closure
else:
    globals().update({name: getattr(_built, name) for name in __all__})
