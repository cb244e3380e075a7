"""The inner loops of the search for shared heights, a kernel (see ``runtime/native.py``).

``tiers`` keeps and changes the order from bottom to top, and ``fitting`` tests edges against it.
"""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .fitting import LevelTests
    from .tiers import HeightOrder
else:
    LevelTests, HeightOrder = _built.LevelTests, _built.HeightOrder

__all__ = ["HeightOrder", "LevelTests"]
