"""The inner loops of the layout, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .counting import count_crossings
    from .search import RowSearch
else:
    RowSearch, count_crossings = _built.RowSearch, _built.count_crossings

__all__ = ["RowSearch", "count_crossings"]
