"""The inner loops of the search for few crossings, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .annealing import Annealer
    from .graph import WireGraph
    from .grid import Grid
    from .lines import cross_lines
else:
    Annealer, Grid, WireGraph = _built.Annealer, _built.Grid, _built.WireGraph
    cross_lines = _built.cross_lines

__all__ = ["Annealer", "Grid", "WireGraph", "cross_lines"]
