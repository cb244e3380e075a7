"""Places for the parts: side by side in their order, or in shelves if that is much neater."""

from math import sqrt

from ...geometry.plane import Box, Point, Size
from .tuning import geometry as tuning


def pack(sizes: list[Size], gap: Size) -> list[Point]:
    """The corner of each part with the least x and y."""
    padded = [(width + gap[0], height + gap[1]) for width, height in sizes]
    total = sum(width for width, _ in padded)
    row = _shelves(padded, range(len(padded)), total + 1)
    tallest_first = sorted(range(len(padded)), key=lambda i: -padded[i][1])
    side, widest = sqrt(sum(w * h for w, h in padded)), max(width for width, _ in padded)
    limits = {max(widest, side * tuning.SHELF_GROWTH**step) for step in range(tuning.SHELF_WIDTHS)}
    options = [(tuning.SIDE_BY_SIDE * _cost(padded, row), row)]
    for limit in sorted(limits) if len(sizes) > 2 else ():
        corners = _shelves(padded, tallest_first, limit)
        options.append((_cost(padded, corners), corners))
    return min(options, key=lambda option: option[0])[1]


def pack_as_earlier(sizes: list[Size], earlier: list[Box | None], gap: Size) -> list[Point]:
    """Parts that stood side by side, or one above the other, do so again. New ones come beside.

    It takes time quadratic in the number of parts.
    """
    old = {i: box for i, box in enumerate(earlier) if box}
    corners = [[0.0, 0.0] for _ in sizes]
    for axis in (0, 1):
        order = sorted((box[axis] + box[axis + 2], i, box) for i, box in old.items())
        for k, (_, i, box) in enumerate(order):
            for _, j, other in order[:k]:
                if (box[1] < other[3] and other[1] < box[3]) == (axis == 0):
                    end = corners[j][axis] + sizes[j][axis] + gap[axis]
                    corners[i][axis] = max(corners[i][axis], end)
    if new := [i for i in range(len(sizes)) if i not in old]:
        right = max((corners[i][0] + sizes[i][0] + gap[0] for i in old), default=0.0)
        for i, (x, y) in zip(new, pack([sizes[i] for i in new], gap)):
            corners[i] = [right + x, y]
    return [(x, y) for x, y in corners]


def _cost(sizes: list[Size], corners: list[Point]) -> float:
    width, height = (max(at[i] + size[i] for at, size in zip(corners, sizes)) for i in (0, 1))
    longer, shorter = max(width, height), min(width, height)
    return width * height * max(1.0, longer / max(tuning.WIDEST * shorter, tuning.PAGE_WIDTH))


def _shelves(sizes: list[Size], order: list[int] | range, limit: float) -> list[Point]:
    """Fill shelves of this width. Low parts go under each other while the shelf has room."""
    corners = [(0.0, 0.0)] * len(sizes)
    top = bottom = left = right = filled = 0.0
    stacking = not isinstance(order, range)
    for i in order:
        width, height = sizes[i]
        if not (stacking and filled + height <= bottom and left + width <= limit):
            if right + width > limit:
                top, right = bottom, 0.0
            left, filled = right, top
        corners[i] = left, filled
        filled += height
        right, bottom = max(right, left + width), max(bottom, filled)
    return corners
