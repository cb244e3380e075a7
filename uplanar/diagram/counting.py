"""The crossings of the picture as it is delivered. ``docs/diagrams.md`` says what counts as one."""

from ..geometry.plane import Point, grown
from .document import DIGITS
from .layout.route.counting import crossings_of_paths
from .placement import Placement
from .styled import StyledGraph, visible

_SHARED_END = 2.0  # points: lines that meet this near to an end of each merge there


def delivered_crossings(graph: StyledGraph, found: Placement, sideways: bool) -> int:
    """The count is fastest along the ranks, which run ``sideways`` or not."""
    scale: int = 10**DIGITS  # since `round` with digits is five times as slow

    def written(point: Point) -> Point:
        x, y = round(point[0] * scale) / scale, round(point[1] * scale) / scale
        return (y, x) if sideways else (x, y)

    lines = []
    for line, edge in zip(found.lines, graph.edges):
        if visible(edge.attributes):
            curve, (start, end) = line.curve, line.tips
            tail = [start, start, curve[0]] if start else []
            head = [curve[-1], end, end] if end else []
            lines.append([*map(written, tail + curve + head)])
    ends = [(grown(line[0] * 2, _SHARED_END), grown(line[-1] * 2, _SHARED_END)) for line in lines]
    return crossings_of_paths(lines, ends)
