"""The crossings of polylines, by a sweep that compares the segments which share a height."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

from ....geometry.plane import Box, Point
from ..kernel import count_crossings

_RESOLUTION = 1 << 29  # the kernel's numbers stay under twice this
_SHIFT = 0.1  # points: well above the rounding of an output, and too little to be seen


def crossings_of(lines: Sequence[Sequence[Point]], ends: Sequence[tuple[Box, Box]]) -> int:
    """Each line has two boxes. Two lines that meet within a box of each do not cross there.

    Lines that only touch, or run together, do not cross either. So each pair counts as it does
    after the best of four slight shifts of one line.
    """
    if len(lines) < 2:
        return 0
    left, top = lines[0][0]
    corners = [corner for pair in ends for box in pair for corner in (box[:2], box[2:])]
    reach = max(max(abs(x - left), abs(y - top)) for line in (corners, *lines) for x, y in line)
    scale = _RESOLUTION / (reach + _SHIFT)
    segments = []
    for i, line in enumerate(lines):
        points = [(round((y - top) * scale), round((x - left) * scale)) for x, y in line]
        segments += [(*min(p, q), *max(p, q), i) for p, q in pairwise(points) if p != q]
    segments.sort()
    sure, *doubtful = count_crossings(
        [k for y0, x0, y1, x1, i in segments for k in (x0, y0, x1, y1, i)],
        [round(k * scale) for x, y in corners for k in (x - left, y - top)],
        ceil(_SHIFT * scale),
    )
    by_pair: dict[tuple[int, int], list[int]] = {}
    for first, second, bits in zip(doubtful[::3], doubtful[1::3], doubtful[2::3]):
        by_pair.setdefault((first, second), []).append(bits)
    return sure + sum(
        min(sum(bits >> direction & 1 for bits in own) for direction in range(4))
        for own in by_pair.values()
    )
