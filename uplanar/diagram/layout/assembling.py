"""The layout of the whole graph, in the picture's coordinates, from the drawings of its parts."""

from ...geometry.plane import Box, Point, bounds, box_around, moved, union
from .model import Cluster, LayoutGraph, LayoutResult, LayoutRoute
from .packing import pack, pack_as_earlier
from .parts import LayoutPart, RankAxes
from .route.drawing import PartDrawing
from .tuning import geometry as tuning


def assembled(graph: LayoutGraph, drawings: list[PartDrawing]) -> LayoutResult:
    axes = RankAxes.of(graph)
    shifts, box = _shifts(graph, axes, drawings) if drawings else ([], (0.0, 0.0, 0.0, 0.0))
    layout = LayoutResult.blank(graph, box)
    layout.crossings = sum(each.crossings for each in drawings)
    layout.bound = sum(each.bound for each in drawings)
    layout.turned = sorted(
        name
        for each in drawings
        for name, edge in zip(each.part.edge_names, each.part.edges)
        if edge.directed and each.positions[edge.tail][1] > each.positions[edge.head][1]
    )
    layout.unhonoured = list(dict.fromkeys(note for each in drawings for note in each.unhonoured))
    for drawn, shift in zip(drawings, shifts):
        _enter(drawn, axes, shift, layout)
    return layout


def _shifts(
    graph: LayoutGraph, axes: RankAxes, drawings: list[PartDrawing]
) -> tuple[list[Point], Box]:
    """How far each part moves, and the box around all. A graph with pins is one part, and stays."""
    extents, reading = [drawn.extent() for drawn in drawings], drawings[0].part.reading
    if any(node.pin for node in graph.nodes):
        return [(0.0, 0.0)], axes.outward_box(extents[0])
    sizes = [(right - left, bottom - top) for left, top, right, bottom in extents]
    gap = max(graph.nodesep, tuning.LEAST_PART_GAP), max(graph.ranksep, tuning.LEAST_PART_GAP)
    if graph.packer and len(sizes) > 1:
        corners = zip(graph.packer([*map(axes.size, sizes)]), map(axes.outward_box, extents))
        shifts = [(x - box[0], y - box[1]) for (x, y), box in corners]
    else:
        earlier = [_earlier_box(drawn.part) for drawn in drawings]
        packed = pack_as_earlier(sizes, earlier, gap) if any(earlier) else pack(sizes, gap)
        shifts = [
            axes.outward((x - left if reading > 0 else -x - right, y - top))
            for (x, y), (left, top, right, _) in zip(packed, extents)
        ]
    left, bottom, right, top = union(map(moved, map(axes.outward_box, extents), shifts))
    return [(dx - left, dy - bottom) for dx, dy in shifts], (0.0, 0.0, right - left, top - bottom)


def _earlier_box(part: LayoutPart) -> Box | None:
    """Around its nodes in an earlier picture, with x in the direction of reading."""
    boxes = [
        box_around((part.reading * node.earlier[0], node.earlier[1]), (node.width, node.height))
        for node in part.nodes
        if node.earlier
    ]
    return union(boxes) if boxes else None


def _enter(drawn: PartDrawing, axes: RankAxes, shift: Point, layout: LayoutResult) -> None:
    def placed(point: Point) -> Point:
        x, y = axes.outward(point)
        return x + shift[0], y + shift[1]

    part, flow, (dx, dy) = drawn.part, axes.flow, shift
    for v, position in zip(part.node_names, drawn.positions):
        layout.positions[v] = placed(position)
    for e, route in zip(part.edge_names, drawn.routes):
        if axes.sideways:  # as `placed`, which is too slow for a million points
            points = [(flow * y + dx, x + dy) for x, y in route.points]
        else:
            points = [(x + dx, flow * y + dy) for x, y in route.points]
        layout.routes[e] = LayoutRoute(points, route.label and placed(route.label), route.joins)
    for c, inner in zip(part.cluster_names[1:], drawn.boxes[1:]):
        box = layout.cluster_boxes[c] = bounds([placed(inner[:2]), placed(inner[2:])])
        layout.cluster_labels[c] = _label_centre(part.graph.clusters[c], box)
    for c, centre in drawn.titles.items():
        layout.cluster_labels[part.cluster_names[c]] = placed(centre)


def _label_centre(cluster: Cluster, box: Box) -> Point | None:
    if cluster.label is None:
        return None
    (left, bottom, right, top), (width, height) = box, cluster.label
    x = {"l": left + width / 2, "c": (left + right) / 2, "r": right - width / 2}[cluster.label_side]
    return x, top - height / 2 if cluster.label_at_top else bottom + height / 2
