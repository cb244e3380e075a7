"""Level planarity for distinct heights, a kernel (see ``runtime/native.py``).

``merging`` decides, with the PQ-trees of ``forest`` and the reduction in ``reducing``. What they
note in ``ropes`` is an upward embedding, and ``faces`` completes that to an st-graph. It all
takes O(m) steps and union-find operations. ``docs/levels.md`` has the whole argument.
"""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .faces import FaceCompletion
    from .merging import LevelSweep
    from .untying import break_ties, rising_edges
else:
    FaceCompletion, LevelSweep = _built.FaceCompletion, _built.LevelSweep
    break_ties, rising_edges = _built.break_ties, _built.rising_edges

__all__ = ["FaceCompletion", "LevelSweep", "break_ties", "rising_edges"]
