"""The number of crossings that the finished routes show."""

from itertools import pairwise

from ....geometry.bezier import flattened
from ..kernel import count_crossings
from .drawing import PartDrawing

_RESOLUTION = 1 << 29
_MARGIN = 1.0  # edges that meet this near to a node that they share do not cross


def crossings_of(drawn: PartDrawing) -> int:
    part = drawn.part
    shown = [e for e, edge in enumerate(part.edges) if edge.visible]
    if len(shown) < 2:
        return 0
    lines = [flattened(drawn.routes[e].points, 10) for e in shown]
    left, top = drawn.positions[0]
    reach = max(max(abs(x - left), abs(y - top)) for line in lines for x, y in line)
    scale = _RESOLUTION / (reach + max(node.width + node.height for node in part.nodes) + 9)
    segments, boxes = [], []
    for i, (e, line) in enumerate(zip(shown, lines)):
        points = [(round((y - top) * scale), round((x - left) * scale)) for x, y in line]
        segments += [(*min(p, q), *max(p, q), i) for p, q in pairwise(points) if p != q]
        for v in (part.edges[e].tail, part.edges[e].head):
            (x, y), node = drawn.positions[v], part.nodes[v]
            for side in (-1, 1):
                boxes.append(round((x - left + side * (node.width / 2 + _MARGIN)) * scale))
                boxes.append(round((y - top + side * (node.height / 2 + _MARGIN)) * scale))
    segments.sort()
    return count_crossings(
        [k for y0, x0, y1, x1, i in segments for k in (x0, y0, x1, y1, i)], boxes
    )
