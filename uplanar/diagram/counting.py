"""The crossings of the picture as it is delivered. ``docs/diagrams.md`` says what counts as one."""

from ..geometry.bezier import flattened_within
from ..geometry.plane import Point, grown
from .document import DIGITS
from .layout.route.counting import crossings_of
from .placement import Placement
from .styled import StyledGraph, visible

_TOLERANCE = 0.02  # points, by which a polyline may miss its curve; far less than a line's width
_SHARED_END = 2.0  # points: lines that meet this near to an end of each merge there


def delivered_crossings(graph: StyledGraph, found: Placement, sideways: bool) -> int:
    """The count is fastest along the ranks, which run ``sideways`` or not."""

    def written(point: Point) -> Point:
        x, y = round(point[0], DIGITS), round(point[1], DIGITS)
        return (y, x) if sideways else (x, y)

    lines = []
    for line, edge in zip(found.lines, graph.edges):
        if visible(edge.attributes):
            tail, head = ([written(tip)] if tip else [] for tip in line.tips)
            lines.append(tail + flattened_within([*map(written, line.curve)], _TOLERANCE) + head)
    ends = [(grown(line[0] * 2, _SHARED_END), grown(line[-1] * 2, _SHARED_END)) for line in lines]
    return crossings_of(lines, ends)
