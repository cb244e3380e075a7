"""Loops, which nest around their node with their labels between them."""

from collections import defaultdict
from itertools import product
from math import dist

from ....geometry.bezier import flattened_within, rounded
from ....geometry.plane import Point, box_around, length
from ..model import LayoutEdge, LayoutNode, LayoutRoute, Port
from ..parts import LayoutPart
from ..ports import exit_of, sign
from ..tuning import geometry as tuning

End = tuple[Point, Point]  # a point of the node, and the axis by which a loop leaves it

_SIDES: list[Point] = [(1, 0), (0, 1), (-1, 0), (0, -1)]


def loops_of(part: LayoutPart) -> dict[int, LayoutRoute]:
    """The route of each loop, measured from its node."""
    at_node, others = defaultdict(list), defaultdict[int, list[End]](list)
    for e, edge in enumerate(part.edges):
        if edge.tail == edge.head:
            at_node[edge.tail].append(e)
        elif edge.visible:
            for v, port, way in ((edge.tail, edge.tail_port, 1), (edge.head, edge.head_port, -1)):
                others[v].append((port.offset if port else (0.0, 0.0), (0, way)))
    routes: dict[int, LayoutRoute] = {}
    for v, loops in at_node.items():
        edges = [part.edges[e] for e in loops]
        routes.update(zip(loops, _loop_routes(part.nodes[v], edges, others[v])))
    return routes


def _loop_routes(node: LayoutNode, loops: list[LayoutEdge], others: list[End]) -> list[LayoutRoute]:
    """The routes, measured from the node's centre. ``others`` are where other edges leave it."""
    routes, taken = {}, dict.fromkeys(_SIDES, 0.0)  # beyond the node, on each side
    (low, high), (out, up) = tuning.LOOP_HEIGHTS, tuning.LOOP_BULGE
    right, height = node.width / 2, min(max(node.height / 2 - tuning.LOOP_STEP, low), high)
    ported, gap = {}, tuning.LOOP_REACH
    for i, edge in enumerate(loops):
        if edge.tail_port or edge.head_port:
            ported[i] = _ends(node, edge, others)
            continue
        right, height = right + gap, height + tuning.LOOP_STEP
        half = [
            (0.0, 0.0),
            (out * (node.width / 2 + tuning.LOOP_REACH), up * height),
            (right, height),
        ]
        route = routes[i] = LayoutRoute([*((x, -y) for x, y in half), (right, 0.0), *half[::-1]])
        gap = tuning.LOOP_REACH if edge.label else tuning.LOOP_REACH / 2
        if edge.label:
            route.label = right + tuning.LABEL_GAP + edge.label[0] / 2, 0.0
            right += edge.label[0]
            height = max(height, tuning.LOOP_OVER_LABEL * edge.label[1])
        taken[1, 0] = right - node.width / 2
    for i in sorted(ported, key=lambda i: _way_round(node, *ported[i])):
        routes[i] = _between_ports(node, loops[i], ported[i], taken)
    return [routes[i] for i in range(len(loops))]


def covered(route: LayoutRoute, edge: LayoutEdge) -> list[Point]:
    """Points whose bounding box holds the route and its label."""
    points = flattened_within(route.points, tuning.EXTENT_TOLERANCE)
    if route.label and edge.label:
        box = box_around(route.label, edge.label)
        points += box[:2], box[2:]
    return points


def port_heading(node: LayoutNode, port: Port, side: int) -> End:
    """The port's point and the axis by which to leave it, which is toward ``side`` if it may."""
    if port.direction:
        out_x, out_y = map(sign, port.direction)
        return port.offset, (out_x, 0) if out_x == side or not out_y else (0, out_y)
    swapped = LayoutNode(node.height, node.width)
    leaving = exit_of(swapped, Port(port.offset[::-1], None, port.size[::-1]), side, -1)
    if leaving.way == "sideways":
        return leaving.point[::-1], (0, leaving.side)
    return leaving.point[::-1], (side if leaving.way == "ahead" else -side, 0)


def _options(node: LayoutNode, port: Port) -> list[End]:
    """Each side of the node that a port lies on, or else the nearest."""
    x, y = port.offset
    if port.direction:
        out_x, out_y = map(sign, port.direction)
        return [(port.offset, way) for way in ((out_x, 0), (0, out_y)) if any(way)]
    ends = [((x + u * port.size[0] / 2, y + v * port.size[1] / 2), (u, v)) for u, v in _SIDES]
    depths = [_border(node, way) - _along(point, way) for point, way in ends]
    return [
        end
        for end, depth in zip(ends, depths)
        if depth <= max(min(depths), 0) + tuning.LOOP_PASSING
    ]


def _ends(node: LayoutNode, edge: LayoutEdge, others: list[End]) -> tuple[End, End]:
    """Of the sides by which the loop can leave, those that shut in the fewest other edges."""
    tails, heads = (port and _options(node, port) for port in (edge.tail_port, edge.head_port))
    centre = [((0.0, 0.0), way) for _, way in tails or heads or ()]
    label = edge.label or (0.0, 0.0)

    def price(ends: tuple[End, End]) -> tuple[bool, int, float, float]:
        (start, way), (end, other_way) = ends
        low, high = sorted(_along(point, way[::-1]) for point in (start, end))
        shut_in = sum(w == way and low <= _along(at, way[::-1]) <= high for at, w in others)
        return way != other_way, shut_in, _way_round(node, *ends), label[not way[0]]

    return min(product(tails or centre, heads or centre), key=price)


def _along(point: Point, way: Point) -> float:
    return point[0] * way[0] + point[1] * way[1]


def _border(node: LayoutNode, way: Point) -> float:
    return (node.width if way[0] else node.height) / 2


def _way_round(node: LayoutNode, start: End, end: End) -> float:
    path, _ = _path(start, end, {way: _border(node, way) for way in _SIDES})
    return round(length(path), 3)


def _path(start: End, end: End, reach: dict[Point, float]) -> tuple[list[Point], list[Point]]:
    """The shorter way along a rectangle from one end's side to the other's, and its sides."""

    def on_side(point: Point, way: Point) -> Point:
        return (way[0] * reach[way], point[1]) if way[0] else (point[0], way[1] * reach[way])

    first, last, options = _SIDES.index(start[1]), _SIDES.index(end[1]), []
    for turn in (1, -1):
        sides = [_SIDES[(first + turn * i) % 4] for i in range(turn * (last - first) % 4 + 1)]
        path = [on_side(*start)]
        for way in sides[1:]:
            path.append(on_side(path[-1], way))
        options.append(([*path, on_side(*end)], sides))
    # Other edges come and go along y, so of two equal ways the one that passes an x side is better.
    return min(options, key=lambda it: (round(length(it[0]), 3), (1, 0) not in it[1]))


def _between_ports(
    node: LayoutNode, edge: LayoutEdge, ends: tuple[End, End], taken: dict[Point, float]
) -> LayoutRoute:
    """Out to a rectangle around all that is ``taken``, along it, and in again."""
    (start, way), (end, other_way) = ends
    rings = {
        side: max(
            taken[side] + tuning.LOOP_REACH / 2,
            tuning.LOOP_STUB if side in (way, other_way) else tuning.LOOP_PASSING,
        )
        for side in _SIDES
    }
    path, sides = _path(*ends, {side: _border(node, side) + rings[side] for side in _SIDES})
    taken.update((side, rings[side]) for side in sides)
    if len(sides) == 1 and dist(*path) < tuning.LOOP_REACH / 2:
        (x, y), spread = path[0], min(rings[way] / 2, tuning.LOOP_REACH)
        path = [(x + k * abs(way[1]), y + k * abs(way[0])) for k in (-spread, spread)]
    route = LayoutRoute(rounded([start, *path, end], tuning.LOOP_RADIUS))
    if edge.label:
        rooms = [edge.label[not out_x] for out_x, _ in sides]
        i = max(range(len(sides)), key=lambda i: dist(path[i], path[i + 1]) - rooms[i] / 2)
        (x0, y0), (x1, y1), (out_x, out_y) = path[i], path[i + 1], sides[i]
        away = (tuning.LABEL_GAP if out_x else tuning.LABEL_GAP / 2) + rooms[i] / 2
        route.label = (x0 + x1) / 2 + out_x * away, (y0 + y1) / 2 + out_y * away
        taken[sides[i]] += rooms[i]
    return route
