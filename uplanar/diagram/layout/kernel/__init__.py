"""The inner loops of the layout, a kernel (see ``runtime/native.py``)."""

from typing import TYPE_CHECKING

from ....runtime.kernels import compiled_kernel

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .counting import count_crossings
    from .relaxing import relaxed
    from .sampling import (
        cubics_at,
        furthest_outside,
        gaps_square_to,
        narrow_by_curves,
        narrow_by_solid,
        pull_straight,
        without_collinear,
    )
    from .search import RowSearch
else:
    RowSearch, count_crossings = _built.RowSearch, _built.count_crossings
    relaxed, without_collinear = _built.relaxed, _built.without_collinear
    cubics_at, furthest_outside = _built.cubics_at, _built.furthest_outside
    gaps_square_to, narrow_by_curves = _built.gaps_square_to, _built.narrow_by_curves
    narrow_by_solid, pull_straight = _built.narrow_by_solid, _built.pull_straight

__all__ = [
    "RowSearch",
    "count_crossings",
    "cubics_at",
    "furthest_outside",
    "gaps_square_to",
    "narrow_by_curves",
    "narrow_by_solid",
    "pull_straight",
    "relaxed",
    "without_collinear",
]
