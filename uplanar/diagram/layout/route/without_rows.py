"""A picture of pinned nodes without rows: edges run straight, or round the nodes in their way."""

from itertools import pairwise
from math import dist

from ....geometry.bezier import flattened, rounded
from ....geometry.box_grid import BoxGrid
from ....geometry.labels import Occupied, near_middle
from ....geometry.plane import Box, Point, between, grown, overlap, shifted, union
from ....graph.traversal import groups
from ....runtime.limits import Deadline
from ..model import LayoutEdge, LayoutRoute
from ..order.tables import Tables
from ..parts import LayoutPart
from ..place.free_nodes import positions_among_pins
from ..place.loops import loops_of, port_heading
from ..tuning import geometry as tuning
from .around_boxes import boxes_hit, way_round
from .drawing import PartDrawing


def without_rows(tables: Tables, scale: float, latest: Deadline) -> PartDrawing:
    """An edge whose turn comes after the ``latest`` runs straight, whatever is in its way."""
    part = tables.acyclic.part
    positions = positions_among_pins(tables, scale)
    boxes = part.node_boxes(positions)
    solid = [
        v for v, node in enumerate(part.nodes) if node.visible and part.graph.splines != "line"
    ]
    obstacles = BoxGrid.of({v: grown(boxes[v], tuning.PIN_GRAZE) for v in solid})
    surroundings = BoxGrid.of({v: grown(box, tuning.PIN_CLEARANCE) for v, box in enumerate(boxes)})
    routes = {e: route.moved(positions[part.edges[e].tail]) for e, route in loops_of(part).items()}
    is_late = False
    for bundle in tables.acyclic.bundles:
        if solid and not is_late and not latest.remaining():
            obstacles, is_late = BoxGrid.of({}), True
        for i, e in enumerate(bundle.edges):
            offset = tuning.PIN_PARALLEL_GAP * (i - (len(bundle.edges) - 1) / 2)
            offset *= 1 if part.edges[e].tail == bundle.tail else -1
            routes[e] = _route(part, part.edges[e], positions, obstacles, surroundings, offset)
    in_order = [routes[e] for e in range(len(part.edges))]
    lines = [flattened(route.points) for route in in_order]
    occupied = Occupied(boxes, lines if any(edge.label for edge in part.edges) else [])
    for edge, route, line in zip(part.edges, in_order, lines):
        if edge.label and not route.label:
            route.label = occupied.take(edge.label, near_middle(line, edge.label, tuning.LABEL_GAP))
    drawn = PartDrawing(part, positions, in_order, _cluster_boxes(part, boxes))
    lost = {
        "ways round pinned nodes, for lack of time": is_late,
        "clusters among pins": _breaks_clusters(drawn),
        "ranks among pins": _breaks_ranks(drawn),
        "a left-to-right order": bool(part.orders or part.node_orders),
        "concentrate with pins": any(edge.look is not None for edge in part.edges),
        "splines=ortho with pins": part.graph.splines == "ortho",
    }
    drawn.unhonoured = tables.acyclic.unhonoured + [name for name in lost if lost[name]]
    return drawn


def _route(
    part: LayoutPart,
    edge: LayoutEdge,
    positions: list[Point],
    obstacles: BoxGrid,
    surroundings: BoxGrid,
    offset: float,
) -> LayoutRoute:
    stubs, own = [], set()
    for v, other, port in (
        (edge.tail, edge.head, edge.tail_port),
        (edge.head, edge.tail, edge.head_port),
    ):
        if port is None:
            stubs.append([positions[v]])
            own.add(v)
            continue
        side = 1 if positions[other][0] >= positions[v][0] else -1
        (x, y), (out_x, out_y) = port_heading(part.nodes[v], port, side)
        stubs.append(
            shifted(
                [(x, y), (x + tuning.PIN_STUB * out_x, y + tuning.PIN_STUB * out_y)], positions[v]
            )
        )
    stops = [stubs[0][-1], stubs[1][-1]]
    if offset and (length := dist(*stops)):
        (x0, y0), (x1, y1) = stops
        bow = (y0 - y1) * offset / length, (x1 - x0) * offset / length
        middle = shifted([between(stops[0], stops[1], 0.5)], bow)[0]
        if not boxes_hit([middle, middle], surroundings, ()):
            stops.insert(1, middle)
    corners = list(stubs[0])
    for start, goal in pairwise(stops):
        corners += way_round(start, goal, obstacles, own, tuning.PIN_CLEARANCE + abs(offset) / 2)[
            1:
        ]
    corners += stubs[1][-2::-1]
    radius = 2 * tuning.PIN_CLEARANCE if part.graph.splines == "spline" else 0.0
    points = rounded(corners, radius)
    while radius and radius < dist(corners[0], corners[-1]) and len(corners) > 2:
        wider = rounded(corners, radius := 2 * radius)
        if boxes_hit(flattened(wider), obstacles, own):
            break
        points = wider
    return LayoutRoute(points)


def _cluster_boxes(part: LayoutPart, node_boxes: list[Box]) -> list[Box]:
    contents = [[node_boxes[v] for v in own] for own in groups(part.cluster, len(part.clusters))]
    boxes = []
    for c in reversed(range(len(contents))):
        cluster, (left, top, right, bottom) = part.clusters[c], union(contents[c])
        left, top = left - cluster.padding[0], top - cluster.padding[1]
        right, bottom = right + cluster.padding[2], bottom + cluster.padding[3]
        wider = max(cluster.least[0] - right + left, 0) / 2
        higher = max(cluster.least[1] - bottom + top, 0) / 2
        boxes.append((left - wider, top - higher, right + wider, bottom + higher))
        contents[cluster.parent].append(boxes[-1])
    return boxes[::-1]


def _breaks_clusters(drawn: PartDrawing) -> bool:
    part, boxes = drawn.part, list(enumerate(drawn.boxes))[1:]
    contents = list(zip(part.cluster, part.node_boxes(drawn.positions)))
    grid = BoxGrid.of(dict(boxes))
    for inner, other in contents + boxes if boxes else ():
        around = set(part.around(inner))
        for c, box in ((c, drawn.boxes[c]) for c in grid.near(other)):
            is_inside = other is drawn.boxes[inner] and inner in part.around(c)
            if overlap(box, other) and c not in around and not is_inside:
                return True
    return False


def _breaks_ranks(drawn: PartDrawing) -> bool:
    for c, kind, members in drawn.part.ranks:
        own = [drawn.positions[v][1] for v in members]
        ys = own if kind == "same" else [drawn.positions[v][1] for v in drawn.part.contents(c)]
        y = own[0] if kind == "same" else min(ys) if kind in ("min", "source") else max(ys)
        alone = kind not in ("source", "sink") or ys.count(y) == len(set(members))
        if not alone or set(own) != {y}:
            return True
    return False
