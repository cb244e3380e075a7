"""The rounds of the lazy ordering encoding, a kernel (``runtime/native.py``)."""

from typing import TYPE_CHECKING

from uplanar.runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .heights import HeightVariables
    from .sides import SideVariables
    from .solver import RepairingSolver
    from .sweep import GuessSweep
    from .tiers import TierHeights
else:
    GuessSweep, HeightVariables = _built.GuessSweep, _built.HeightVariables
    RepairingSolver, SideVariables = _built.RepairingSolver, _built.SideVariables
    TierHeights = _built.TierHeights

__all__ = ["GuessSweep", "HeightVariables", "RepairingSolver", "SideVariables", "TierHeights"]
