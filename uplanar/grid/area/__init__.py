"""The least area: a search that packs a drawing into ever smaller boxes, bounds, and proofs."""

from .boxes import least_area
from .fitting import fit
from .proving import prove
from .shrinking import shorten, shrink

__all__ = ["fit", "least_area", "prove", "shorten", "shrink"]
