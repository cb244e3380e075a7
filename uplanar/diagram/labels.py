"""Places for the labels that the layout makes no room for: xlabels, and those at edges' ends.

``geometry/labels.py`` chooses among them. The label of a cluster has room, but slides along it to
where fewer edges pass.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from math import atan2, cos, radians, sin

from ..geometry.labels import beside
from ..geometry.plane import Box, Point, Size, point_at
from .layout.tuning.geometry import LABEL_GAP
from .styled import Attributes, number

_GAP = 2.0  # between a label and its node, so that they just do not touch


def slid(label: Box, cluster: Box, lines: list[list[Point]], boxes: list[Box]) -> Box:
    """A cluster's label, moved sideways if fewer of the lines and boxes then meet it."""
    left, bottom, right, top = label
    spans = [(box[0], box[2]) for box in boxes if box[1] < top and bottom < box[3]]
    for line in lines:
        xs = [
            x0 + (x1 - x0) * (min(max(y, bottom), top) - y0) / (y1 - y0) if y0 != y1 else x
            for (x0, y0), (x1, y1) in pairwise(line)
            if min(y0, y1) < top and bottom < max(y0, y1)
            for x, y in ((x0, y0), (x1, y1))
        ]
        if xs and min(xs) < cluster[2] and cluster[0] < max(xs):
            spans.append((min(xs), max(xs)))
    least, most = cluster[0] + LABEL_GAP - left, cluster[2] - LABEL_GAP - right
    shifts = [s for low, high in spans for s in (low - LABEL_GAP - right, high + LABEL_GAP - left)]
    lows, highs = sorted(low for low, _ in spans), sorted(high for _, high in spans)
    shift = min(
        [0.0, *(each for each in shifts if least <= each <= most)],
        key=lambda s: (bisect_left(lows, right + s) - bisect_right(highs, left + s), abs(s)),
    )
    return left + shift, bottom, right + shift, top


def around_node(centre: Point, node: Size, size: Size, rounded: bool) -> Iterator[Point]:
    """The corners, starting top left as dot does, and then the sides."""
    for dx, dy in ((-1, 1), (1, 1), (-1, -1), (1, -1), (-1, 0), (1, 0), (0, 1), (0, -1)):
        reach = 0.75 if rounded and dx and dy else 1
        yield (
            centre[0] + dx * ((node[0] * reach + size[0]) / 2 + _GAP * (not dy)),
            centre[1] + dy * (node[1] * reach + size[1]) / 2,
        )


def near_end(line: list[Point], size: Size, attributes: Attributes) -> Iterator[Point]:
    """``line`` starts at that end. ``labelangle`` and ``labeldistance`` leave no choice."""
    if attributes.get("labelangle") or attributes.get("labeldistance"):
        (x, y), (far_x, far_y) = line[0], point_at(line, 10)[0]
        angle = atan2(far_y - y, far_x - x) + radians(
            number(attributes, "labelangle", -25, -180, 360)
        )
        reach = 10 * number(attributes, "labeldistance", 1, 0, 1000)
        yield x + reach * cos(angle), y + reach * sin(angle)
        return
    dx, dy = point_at(line, 0)[1]
    clear = (abs(dx) * size[0] + abs(dy) * size[1]) / 2
    for farther in (1, 5, 10, 16, 24, 34):
        yield from beside(line, clear + farther, size, LABEL_GAP)
