"""Newton's method on a triangulation, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

__all__ = ["MeshSpreading", "least_degree_order"]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .factorisation import least_degree_order
    from .spreading import MeshSpreading
else:
    globals().update({name: getattr(_built, name) for name in __all__})
