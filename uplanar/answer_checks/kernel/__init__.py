"""The sweeps that check a witness, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ...runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .fans import WitnessSweep
    from .pins import PinSweep
else:
    PinSweep = _built.PinSweep
    WitnessSweep = _built.WitnessSweep

__all__ = ["PinSweep", "WitnessSweep"]
