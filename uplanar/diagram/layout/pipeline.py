"""The layout of a whole graph, from those of its parts."""

from collections.abc import Iterator
from math import inf

from ...crossings.budget import WORK_PER_SECOND, Budget
from ...geometry.plane import Box, Point, bounds
from ...runtime.limits import Deadline
from ...runtime.settings import Settings
from .model import Cluster, LayoutGraph, LayoutResult, LayoutRoute
from .packing import pack
from .parts import LayoutPart, RankAxes, split
from .route.drawing import PartDrawing
from .solving import picture_of

_LEAST_PART_GAP = 8.0
_WORK_PER_PAIR = 20_000  # of edges
_WORK_PER_EDGE = 600_000
_MOST_WORK = 4e8
_SEARCH_SHARE = 0.85  # of a time limit


def lay_out(
    graph: LayoutGraph, *, time_limit: float | None = None, threads: int = 1, seed: int = 0
) -> LayoutResult:
    """Place the nodes, edges, labels and clusters of a graph, with few crossings.

    Without a ``time_limit`` the effort is a count of work, so one seed always gives one layout.

    >>> from uplanar.diagram.layout import LayoutEdge, LayoutNode
    >>> layout = lay_out(LayoutGraph([LayoutNode(54, 36), LayoutNode(54, 36)], [LayoutEdge(0, 1)]))
    >>> layout.positions, layout.crossings
    ([(27.0, 90.0), (27.0, 18.0)], 0)
    """
    layout = LayoutResult(
        positions=[(0.0, 0.0)] * len(graph.nodes),
        routes=[LayoutRoute([])] * len(graph.edges),
        cluster_boxes=[None] * len(graph.clusters),
        cluster_labels=[None] * len(graph.clusters),
        box=(0.0, 0.0, 0.0, 0.0),
        crossings=0,
        fewest=True,
        turned=[],
        unhonoured=[],
    )
    drawings, parts = [], split(graph)
    settings = Settings(deadline=Deadline(time_limit), threads=threads, seed=seed)
    for part, budget in zip(parts, _budgets(parts, settings.deadline)):
        picture = picture_of(part, budget, settings)
        drawings.append(drawn := picture.drawn)
        layout.crossings += picture.crossings
        layout.fewest &= picture.crossings <= picture.bound
        layout.unhonoured += picture.unhonoured
        layout.turned += (
            name
            for name, edge in zip(part.edge_names, part.edges)
            if edge.directed and drawn.positions[edge.tail][1] > drawn.positions[edge.head][1]
        )
    if drawings:
        _assemble(graph, drawings, layout)
    layout.turned.sort()
    layout.unhonoured = list(dict.fromkeys(layout.unhonoured))
    return layout


def _budgets(parts: list[LayoutPart], deadline: Deadline) -> Iterator[Budget]:
    """Each is made when its part's turn comes, and so gets the time that the others left."""
    works = [
        min(_WORK_PER_PAIR * len(part.edges), _WORK_PER_EDGE) * len(part.edges) for part in parts
    ]
    scale = min(1.0, _MOST_WORK / (sum(works) or 1)) * WORK_PER_SECOND / 1e8
    rest = sum(works)
    for work in works:
        if deadline.remaining() < inf:
            yield Budget(inf, deadline.part(_SEARCH_SHARE * work / (rest or 1)))
        else:
            yield Budget(work * scale)
        rest -= work


def _assemble(graph: LayoutGraph, drawings: list[PartDrawing], layout: LayoutResult) -> None:
    axes, reading = RankAxes.of(graph), drawings[0].part.reading
    extents = [drawn.extent() for drawn in drawings]
    sizes = [(right - left, bottom - top) for left, top, right, bottom in extents]
    gap = max(graph.nodesep, _LEAST_PART_GAP), max(graph.ranksep, _LEAST_PART_GAP)
    shifts = [
        axes.outward((x - left if reading > 0 else -x - right, y - top))
        for (x, y), (left, top, right, _) in zip(pack(sizes, gap), extents)
    ]
    corners = [
        (x + dx, y + dy)
        for extent, (dx, dy) in zip(extents, shifts)
        for x, y in (axes.outward(extent[:2]), axes.outward(extent[2:]))
    ]
    left, bottom, right, top = bounds(corners)
    if any(node.pin for node in graph.nodes):
        shifts, layout.box = [(0.0, 0.0)], axes.outward_box(extents[0])
    else:
        shifts = [(dx - left, dy - bottom) for dx, dy in shifts]
        layout.box = 0.0, 0.0, right - left, top - bottom
    for drawn, shift in zip(drawings, shifts):
        _enter(drawn, axes, shift, layout)


def _enter(drawn: PartDrawing, axes: RankAxes, shift: Point, layout: LayoutResult) -> None:
    def placed(point: Point) -> Point:
        x, y = axes.outward(point)
        return x + shift[0], y + shift[1]

    part = drawn.part
    for v, position in zip(part.node_names, drawn.positions):
        layout.positions[v] = placed(position)
    for e, route in zip(part.edge_names, drawn.routes):
        layout.routes[e] = LayoutRoute(
            [*map(placed, route.points)], route.label and placed(route.label)
        )
    for c, inner in zip(part.cluster_names[1:], drawn.boxes[1:]):
        box = layout.cluster_boxes[c] = bounds([placed(inner[:2]), placed(inner[2:])])
        layout.cluster_labels[c] = _label_centre(part.graph.clusters[c], box)


def _label_centre(cluster: Cluster, box: Box) -> Point | None:
    if cluster.label is None:
        return None
    (left, bottom, right, top), (width, height) = box, cluster.label
    x = {"l": left + width / 2, "c": (left + right) / 2, "r": right - width / 2}[cluster.label_side]
    return x, top - height / 2 if cluster.label_at_top else bottom + height / 2
