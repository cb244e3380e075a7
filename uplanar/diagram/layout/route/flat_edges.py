"""The routes of the edges within a rank, in the room that ``place/flat_edges.py`` took."""

from collections.abc import Iterator

from ....geometry.bezier import rounded, straight
from ....geometry.plane import Box, Point, shifted
from ..model import LayoutRoute
from ..place.flat_edges import Flat
from ..place.layered_graph import Cell, LayeredGraph
from ..tuning import geometry as tuning


def flat_route(layered: LayeredGraph, flat: Flat) -> LayoutRoute:
    edge, y = layered.part.edges[flat.edge], layered.y[flat.ends[0].row]
    first, second = (
        shifted(stub, layered.centre(cell)) for stub, cell in zip(flat.stubs, flat.ends)
    )
    smooth = layered.part.graph.splines == "spline"
    middle = (first[-1][0] + second[-1][0]) / 2, y + flat.height
    if flat.arched:
        points = rounded(first + second[::-1], tuning.ARCH_RADIUS if smooth else 0.0)
    else:
        a, b = flat.ends
        left = a.x + layered.part.nodes[a.index].width / 2
        right = b.x - layered.part.nodes[b.index].width / 2
        middle = (left + right) / 2, middle[1]
        points = _between_neighbours(first[0], middle, second[0], right - left)
        if b.place > a.place + 1:  # the label goes beyond the edges that cross this one
            middle = (layered.rows[b.row][b.place - 1].x + right) / 2, middle[1]
    route = LayoutRoute(points if flat.ends[0].index == edge.tail else points[::-1])
    if edge.label:
        face = 1 if flat.arched and flat.height > 0 else -1
        route.label = middle[0], middle[1] + face * (edge.label[1] / 2 + 1)
    return route


def arches_of(layered: LayeredGraph, flats: list[Flat]) -> Iterator[tuple[Cell, Cell, int, Box]]:
    """The room under each arch without ports, which the other edges of its ends keep out of."""
    for flat in flats:
        edge = layered.part.edges[flat.edge]
        if flat.arched and not (edge.tail_port or edge.head_port):
            left, right = (cell.x + stub[-1][0] for cell, stub in zip(flat.ends, flat.stubs))
            y = layered.y[flat.ends[0].row]
            box = left, y + min(flat.height, 0.0), right, y + max(flat.height, 0.0)
            yield *flat.ends, 1 if flat.height > 0 else -1, box


def _between_neighbours(start: Point, middle: Point, end: Point, gap: float) -> list[Point]:
    x, y = middle
    if abs(2 * y - start[1] - end[1]) > 1e-6:
        before = [start, ((start[0] + x - gap / 2) / 2, (start[1] + y) / 2), (x - gap / 2, y)]
        return [
            *before,
            middle,
            (x + gap / 2, y),
            ((end[0] + x + gap / 2) / 2, (end[1] + y) / 2),
            end,
        ]
    if start[1] == end[1]:
        return straight([start, end])
    return [start, (x, start[1]), (x, end[1]), end]
