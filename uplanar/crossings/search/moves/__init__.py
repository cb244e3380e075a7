"""The inner loops of the search for few crossings, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .annealing import Annealer
    from .grid import GridAnnealer
    from .lines import cross_lines
    from .state.graph import WireGraph
else:
    Annealer, GridAnnealer, WireGraph = _built.Annealer, _built.GridAnnealer, _built.WireGraph
    cross_lines = _built.cross_lines

__all__ = ["Annealer", "GridAnnealer", "WireGraph", "cross_lines"]
