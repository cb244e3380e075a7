"""A picture of pinned nodes without rows: edges run straight, or round the nodes in their way."""

from bisect import bisect
from itertools import pairwise
from math import dist

from ..bezier import flattened, rounded, shifted, toward
from ..model import Box, LayoutEdge, LayoutRoute, Point
from ..order.tables import Tables
from ..parts import LayoutPart, bounds
from ..place.layered_graph import LABEL_GAP
from ..place.loops import port_heading
from .around_boxes import enters, grown, way_round
from .drawing import PartDrawing, loops_of, moved

_CLEARANCE = 8.0
_PARALLEL_GAP = 16.0
_STUB = 16.0


def without_rows(tables: Tables, scale: float) -> PartDrawing:
    part = tables.acyclic.part
    positions = _positions(tables, scale)
    boxes = [_box(part, v, at) for v, at in enumerate(positions)]
    routes = {e: moved(route, positions[part.edges[e].tail]) for e, route in loops_of(part).items()}
    for bundle in tables.acyclic.bundles:
        for i, e in enumerate(bundle.edges):
            offset = _PARALLEL_GAP * (i - (len(bundle.edges) - 1) / 2)
            offset *= 1 if part.edges[e].tail == bundle.tail else -1
            routes[e] = _route(part, part.edges[e], positions, boxes, offset)
    in_order = [routes[e] for e in range(len(part.edges))]
    return PartDrawing(part, positions, in_order, _cluster_boxes(part, boxes))


def _box(part: LayoutPart, v: int, at: Point) -> Box:
    (x, y), node = at, part.nodes[v]
    return x - node.width / 2, y - node.height / 2, x + node.width / 2, y + node.height / 2


def _positions(tables: Tables, scale: float) -> list[Point]:
    """A free node gets a y from its rank, and the free x nearest to its placed neighbours."""
    part, rank = tables.acyclic.part, tables.shortest
    at = {v: (n.pin[0] * scale, n.pin[1] * scale) for v, n in enumerate(part.nodes) if n.pin}
    known = sorted({rank[v]: y for v, (_, y) in at.items()}.items())
    step = max(node.height for node in part.nodes) + part.graph.ranksep
    far = max(rank) + 1
    known = [(known[0][0] - far, known[0][1] - far * step), *known]
    known.append((known[-1][0] + far, known[-1][1] + far * step))
    neighbours: list[list[int]] = [[] for _ in rank]
    for u, v in tables.ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    order = list(at)
    seen = set(order)
    for u in order:
        order += (fresh := [v for v in dict.fromkeys(neighbours[u]) if v not in seen])
        seen.update(fresh)
    for v in order[len(at) :] + [v for v in range(len(rank)) if v not in seen]:
        (r0, y0), (r1, y1) = known[bisect(known, rank[v], key=lambda each: each[0]) - 1 :][:2]
        y = y0 + (y1 - y0) * (rank[v] - r0) / (r1 - r0)
        near = [at[u][0] for u in neighbours[v] if u in at] or [at[order[0]][0]]
        at[v] = _free_x(part, at, v, (sum(near) / len(near), y)), y
    return [at[v] for v in range(len(rank))]


def _free_x(part: LayoutPart, at: dict[int, Point], v: int, wanted: Point) -> float:
    node, gap = part.nodes[v], max(part.graph.nodesep, 2 * _CLEARANCE)
    taken = [
        (x - reach, x + reach)
        for u, (x, y) in at.items()
        if abs(y - wanted[1]) < (node.height + part.nodes[u].height) / 2 + gap
        for reach in [(node.width + part.nodes[u].width) / 2 + gap]
    ]
    options = sorted(
        [wanted[0], *(x for each in taken for x in each)], key=lambda x: abs(x - wanted[0])
    )
    return next(x for x in options if not any(low < x < high for low, high in taken))


def _route(
    part: LayoutPart, edge: LayoutEdge, positions: list[Point], boxes: list[Box], offset: float
) -> LayoutRoute:
    stubs, blocking = [], set(range(len(boxes)))
    for v, other, port in (
        (edge.tail, edge.head, edge.tail_port),
        (edge.head, edge.tail, edge.head_port),
    ):
        if port is None:
            stubs.append([positions[v]])
            blocking.discard(v)
            continue
        side = 1 if positions[other][0] >= positions[v][0] else -1
        (x, y), (out_x, out_y) = port_heading(part.nodes[v], port, side)
        stubs.append(shifted([(x, y), (x + _STUB * out_x, y + _STUB * out_y)], positions[v]))
    stops = [stubs[0][-1], stubs[1][-1]]
    if offset and (length := dist(*stops)):
        (x0, y0), (x1, y1) = stops
        bow = (y0 - y1) * offset / length, (x1 - x0) * offset / length
        middle = shifted([toward(stops[0], stops[1], 0.5)], bow)[0]
        if not any(enters(middle, middle, grown(box, _CLEARANCE)) for box in boxes):
            stops.insert(1, middle)
    obstacles = [grown(boxes[v], 2.0) for v in sorted(blocking) if part.nodes[v].visible]
    if part.graph.splines == "line":
        obstacles = []
    corners = list(stubs[0])
    for start, goal in pairwise(stops):
        corners += way_round(start, goal, obstacles, _CLEARANCE + abs(offset) / 2)[1:]
    corners += stubs[1][-2::-1]
    radius = 2 * _CLEARANCE if part.graph.splines == "spline" else 0.0
    points = rounded(corners, radius)
    while radius and radius < dist(corners[0], corners[-1]) and len(corners) > 2:
        wider = rounded(corners, radius := 2 * radius)
        if any(enters(p, q, box) for p, q in pairwise(flattened(wider)) for box in obstacles):
            break
        points = wider
    return LayoutRoute(points, edge.label and _label(flattened(points), edge.label, boxes))


def _label(line: list[Point], size: Point, boxes: list[Box]) -> Point:
    """Beside the line, as near to its middle as the nodes allow."""
    total, options = sum(map(dist, line, line[1:])), list[Point]()
    for share in (0.5, 0.4, 0.6, 0.3, 0.7):
        rest = share * total
        for p, q in pairwise(line):
            if 0 < rest <= (length := dist(p, q)):
                (x, y), normal = (
                    toward(p, q, rest / length),
                    ((p[1] - q[1]) / length, (q[0] - p[0]) / length),
                )
                away = LABEL_GAP + (abs(normal[0]) * size[0] + abs(normal[1]) * size[1]) / 2
                options += ((x + way * normal[0], y + way * normal[1]) for way in (-away, away))
            rest -= length

    def overlaps(at: Point) -> int:
        return sum(
            all(box[i] - size[i] / 2 < at[i] < box[i + 2] + size[i] / 2 for i in (0, 1))
            for box in boxes
        )

    return min(options, key=overlaps, default=line[0])


def _cluster_boxes(part: LayoutPart, node_boxes: list[Box]) -> list[Box]:
    corners: list[list[Point]] = [[] for _ in part.clusters]
    for c, box in zip(part.cluster, node_boxes):
        corners[c] += box[:2], box[2:]
    boxes = []
    for c in reversed(range(len(corners))):
        cluster, (left, top, right, bottom) = part.clusters[c], bounds(corners[c])
        left, top = left - cluster.padding[0], top - cluster.padding[1]
        right, bottom = right + cluster.padding[2], bottom + cluster.padding[3]
        wider = max(cluster.least[0] - right + left, 0) / 2
        higher = max(cluster.least[1] - bottom + top, 0) / 2
        boxes.append((left - wider, top - higher, right + wider, bottom + higher))
        corners[cluster.parent] += boxes[-1][:2], boxes[-1][2:]
    return boxes[::-1]


def breaks_clusters(drawn: PartDrawing) -> bool:
    part, boxes = drawn.part, list(enumerate(drawn.boxes))[1:]
    contents = [(part.cluster[v], _box(part, v, at)) for v, at in enumerate(drawn.positions)]
    for inner, other in contents + boxes:
        around = part.around(inner)
        for c, box in boxes:
            meet = all(other[i] < box[i + 2] and box[i] < other[i + 2] for i in (0, 1))
            if (
                meet
                and c not in around
                and (other is not drawn.boxes[inner] or inner not in part.around(c))
            ):
                return True
    return False


def breaks_ranks(drawn: PartDrawing) -> bool:
    for c, kind, members in drawn.part.ranks:
        ys, own = (
            [drawn.positions[v][1] for v in each] for each in (drawn.part.contents(c), members)
        )
        y = own[0] if kind == "same" else min(ys) if kind in ("min", "source") else max(ys)
        alone = kind not in ("source", "sink") or ys.count(y) == len(set(members))
        if not alone or set(own) != {y}:
            return True
    return False
