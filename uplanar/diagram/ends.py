"""The ends of the routes: cut at the outlines of nodes and clusters, with room for arrowheads."""

from dataclasses import dataclass
from math import dist, hypot

from ..geometry.bezier import flattened, from_exit, straight
from ..geometry.plane import Box, Point, box_around, holds, length
from .graphviz.measuring import Measures
from .layout.model import LayoutResult, Port
from .outlines import NodeOutline
from .request import Request
from .styled import StyledGraph, flag

_SIDES = ("tail", "head")


@dataclass
class Line:
    """An arrowhead reaches from the end of the curve to its tip."""

    curve: list[Point]
    tips: list[Point | None]  # at the tail and at the head

    def from_end(self, side: int) -> list[Point]:
        """A polyline that starts at the tail, 0, or the head, 1."""
        points = flattened(self.curve[::-1] if side else self.curve)
        return [tip, *points] if (tip := self.tips[side]) else points


def lines(
    graph: StyledGraph, measures: Measures, asked: Request, layout: LayoutResult
) -> list[Line]:
    routes = [list(route.points) for route in layout.routes]
    boxes = {
        graph.subgraphs[i].name: box
        for i, box in zip(asked.subgraphs, layout.cluster_boxes)
        if box and flag(graph.attributes, "compound", False)
    }
    if boxes:
        _trade_ends(routes, asked, layout)
    for side, word in enumerate(_SIDES):
        meeting: dict[tuple[int, str], list[int]] = {}
        for i, (styled, edge) in enumerate(zip(graph.edges, asked.graph.edges)):
            own, ends = styled.attributes, (edge.tail, edge.head)
            v, port = ends[side], (edge.tail_port, edge.head_port)[side]
            centre, box = layout.positions[v], boxes.get(own.get(f"l{word}", ""))
            if layout.routes[i].joins[side]:
                continue
            if box and holds(box, centre) and not holds(box, layout.positions[ends[1 - side]]):
                routes[i] = _outside_box(routes[i], box)
            elif not flag(own, f"{word}clip", True):
                routes[i] = _from_middle(routes[i], centre, port)
            elif not port:
                routes[i] = _outside_node(routes[i], centre, measures.outlines[v])
                if own.get(f"same{word}") and edge.tail != edge.head:
                    meeting.setdefault((v, own[f"same{word}"]), []).append(i)
        for (v, _), edges in meeting.items():
            _join([routes[i] for i in edges], layout.positions[v], measures.outlines[v])
        for route in routes:
            route.reverse()
    return [
        _with_arrows(route, [0.0 if joins else own for own, joins in zip(lengths, laid.joins)])
        for route, lengths, laid in zip(routes, measures.arrows, layout.routes)
    ]


def _trade_ends(routes: list[list[Point]], asked: Request, layout: LayoutResult) -> None:
    """Among the plain edges that end on one box, before any route is cut."""
    from .box_ends import uncrossed

    sizes = ((node.width, node.height) for node in asked.graph.nodes)
    nodes = list(map(box_around, layout.positions, sizes))
    for side, step in enumerate((1, -1)):
        at_box: dict[int, list[int]] = {}
        for i, (edge, laid) in enumerate(zip(asked.graph.edges, layout.routes)):
            plain = not (edge.label or edge.tail_port or edge.head_port or any(laid.joins))
            if (cluster := edge.boxes[side]) is not None and edge.visible and plain:
                at_box.setdefault(cluster, []).append(i)
        for cluster, edges in at_box.items():
            if box := layout.cluster_boxes[cluster]:
                own = [i for i in edges if holds(box, routes[i][::step][0])]
                own = [i for i in own if not holds(box, routes[i][::step][-1])]
                for i, route in zip(own, uncrossed([routes[i][::step] for i in own], box, nodes)):
                    routes[i] = route[::step]


def _outside_box(curve: list[Point], box: Box) -> list[Point]:
    return from_exit(curve, lambda point: holds(box, point))


def _outside_node(curve: list[Point], centre: Point, outline: NodeOutline) -> list[Point]:
    x, y = centre
    if not outline.holds(curve[0][0] - x, curve[0][1] - y):
        # It starts within the node's box, but beside a narrow shape such as a star.
        curve = _from_middle(curve, centre, None)
    return from_exit(curve, lambda point: outline.holds(point[0] - x, point[1] - y))


def _from_middle(curve: list[Point], centre: Point, port: Port | None) -> list[Point]:
    x, y = port.offset if port else (0, 0)
    start = centre[0] + x, centre[1] + y
    return curve if dist(start, curve[0]) < 0.01 else straight([start, curve[0]]) + curve[1:]


def _join(routes: list[list[Point]], centre: Point, outline: NodeOutline) -> None:
    """Move the starts to one point of the outline, in the middle of where they were."""
    steps = [(route[0][0] - centre[0], route[0][1] - centre[1]) for route in routes]
    way = [sum(step[axis] / (hypot(*step) or 1) for step in steps) for axis in (0, 1)]
    if hypot(*way) > 0.01:
        x, y = outline.border(*way)
        for route, (old_x, old_y) in zip(routes, steps):
            route[:2] = [(px + x - old_x, py + y - old_y) for px, py in route[:2]]


def _with_arrows(curve: list[Point], lengths: list[float]) -> Line:
    tips: list[Point | None] = []
    needed = sum(lengths)
    # On an edge that is too short, the arrowheads overlap the line but still point the right way.
    short = needed and dist(curve[0], curve[-1]) < 1.25 * needed
    share = min(1, 0.8 * length(flattened(curve, 4)) / needed) if short else 1
    for own in lengths:
        tips.append(curve[0] if own else None)
        curve = _beyond(curve, own * share)[::-1]
    return Line(curve, tips)


def _beyond(curve: list[Point], radius: float) -> list[Point]:
    return from_exit(curve, lambda point: dist(point, curve[0]) < radius)
