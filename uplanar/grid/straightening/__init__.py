"""From a witness to straight edges without crossings: on the grid, or in floats for ``layout``."""

from .integers import straighten

__all__ = ["straighten"]
