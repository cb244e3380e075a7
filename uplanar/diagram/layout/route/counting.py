"""The crossings of paths of cubic Bézier pieces. ``kernel/counting.py`` has the method."""

from collections.abc import Sequence
from itertools import chain
from math import ceil

from ....geometry.plane import Box, Point
from ..kernel import count_crossings

_RESOLUTION = 1 << 29  # the kernel's numbers stay under twice this
_SHIFT = 0.1  # points: well above the rounding of an output, and too little to be seen
_TOLERANCE = 0.02  # points, by which a polyline may miss its curve; far less than a line's width


def crossings_of(lines: Sequence[Sequence[Point]], ends: Sequence[tuple[Box, Box]]) -> int:
    """As ``crossings_of_paths``, for polylines."""
    paths = [[point for corner in line for point in [corner] * 3][1:-1] for line in lines]
    return crossings_of_paths(paths, ends)


def crossings_of_paths(paths: Sequence[Sequence[Point]], ends: Sequence[tuple[Box, Box]]) -> int:
    """Each path has two boxes. Two paths that meet within a box of each do not cross there.

    Paths that only touch, or run together, do not cross either. So each pair counts as it does
    after the best of four slight shifts of one path.
    """
    if len(paths) < 2:
        return 0
    rows = [[*chain.from_iterable(path)] for path in paths]
    corners = [k for pair in ends for box in pair for k in box]
    reach = max(max(max(row), -min(row)) for row in (corners, *rows) if row)
    scale = _RESOLUTION / (reach + _SHIFT)
    pieces: list[int] = []
    for i, row in enumerate(rows):
        numbers = [round(k * scale) for k in row]
        for at in range(0, len(numbers) - 2, 6):
            pieces += numbers[at : at + 8]
            pieces.append(i)
    boxes = [round(k * scale) for k in corners]
    sure, *doubtful = count_crossings(pieces, boxes, ceil(_SHIFT * scale), ceil(_TOLERANCE * scale))
    by_pair: dict[tuple[int, int], list[int]] = {}
    for first, second, bits in zip(doubtful[::3], doubtful[1::3], doubtful[2::3]):
        by_pair.setdefault((first, second), []).append(bits)
    return sure + sum(
        min(sum(bits >> direction & 1 for bits in own) for direction in range(4))
        for own in by_pair.values()
    )
