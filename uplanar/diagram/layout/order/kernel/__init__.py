"""The inner loops for the order of a large part, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from .....runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .counting import row_crossings
    from .sifting import BlockOrder
else:
    BlockOrder, row_crossings = _built.BlockOrder, _built.row_crossings

__all__ = ["BlockOrder", "row_crossings"]
