"""Unit propagation, to replay a SAT solver's proof: a kernel (``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ...runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .propagator import Propagator
else:
    Propagator = _built.Propagator

__all__ = ["Propagator"]
