"""The geometric check: a drawing against the instance as given, in exact arithmetic."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise

from ..errors import DrawingError, InternalError
from ..graph.traversal import groups
from ..model.components import component_labels
from ..model.drawing import Drawing, DrawnEdge
from ..model.drawing_schema import parse_drawing
from ..model.geometry import Clash, sweep
from ..model.instance import Instance
from ..model.rational import Point, show, turn
from .crossings import meetings
from .neighbours import arrangement
from .orders import check_lists, check_orders, not_outer


def check_drawing(
    instance: Instance, drawing: Drawing, crossings: bool = False, merged: bool = False
) -> list[tuple[int, int]]:
    """Raise ``DrawingError``, naming the first fault found, unless the drawing is a solution.

    With ``crossings``, edges may cross, and the indices of those that do are returned in pairs.
    With ``merged``, the caller has made the edges from the instance's, with parallel ones as one.
    """
    _check_vertices(instance, drawing)
    if not merged:
        check_edges(instance, drawing)
    _check_drawn_edges(instance, drawing)
    up = _direction(instance, drawing)

    def upright(point: Point) -> Point:
        return point if up is None else turn(point, up)

    edges = drawing.edges
    points = {v: upright(point) for v, point in drawing.positions.items()}
    graphs: list[dict[int, list[Point]]] = [{} for _ in instance.edge_sets or [None]]
    for e, edge in enumerate(edges):
        bends = edge.bends if up is None else map(upright, edge.bends)
        graphs[edge.graph or 0][e] = [points[edge.source], *bends, points[edge.target]]
    try:
        tangled = [meetings(points, each) for each in graphs if crossings]
        # Only the slower sweep can say what is wrong.
        plane = [
            arrangement(points, each) or sweep(points, each) for each in graphs if not crossings
        ]
        fans = tangled[0] if crossings else plane[0]
    except Clash as clash:
        raise DrawingError(clash.explain(repr, lambda e: _name(edges[e]))) from None
    below = {v: [edges[e].source for e in fan] for v, fan in fans.below.items()}
    above = {v: [edges[e].target for e in fan] for v, fan in fans.above.items()}
    if pairs := sorted(pair for each in tangled for pair in each.pairs):
        check_lists(instance, below, above)
        if instance.outer_face:
            _check_outer_faces(instance, edges, points, graphs[0])
    else:
        check_orders(instance, below, above, lambda v: points[v][1])
    return pairs


def _check_outer_faces(
    instance: Instance,
    edges: Sequence[DrawnEdge],
    points: Mapping[Hashable, Point],
    lines: Mapping[int, Sequence[Point]],
) -> None:
    """Each component counts alone, and its crossings are corners of its faces."""
    index = {v: i for i, v in enumerate(points)}
    label = component_labels(len(index), ((index[e.source], index[e.target]) for e in edges))
    members = groups([label[index[edge.source]] for edge in edges])
    for u, v in instance.outer_face:
        own = members[label[index[u]]]
        found = meetings(
            {w: points[w] for e in own for w in edges[e][:2]},
            {i: lines[e] for i, e in enumerate(own)},
        )
        outer = {edges[own[i]][:2] for i in found.outer_at_start}
        outer |= {edges[own[i]][1::-1] for i in found.outer_at_end}
        if (u, v) not in outer:
            raise not_outer(u, v)


def checked_drawing(instance: Instance, given: object) -> Drawing:
    """A caller's ``Drawing``, result document or ``drawing`` object, read and checked."""
    document = given.to_dict() if isinstance(given, Drawing) else given
    check_drawing(instance, drawing := parse_drawing(document, instance.vertices))
    return drawing


def check_own_drawing(
    instance: Instance, drawing: Drawing, crossings: bool = False
) -> list[tuple[int, int]]:
    """As ``check_drawing``, for one that uplanar made, in which a fault is a defect."""
    try:
        return check_drawing(instance, drawing, crossings)
    except DrawingError as error:
        raise InternalError(f"a drawing failed its check: {error}") from None


def _name(edge: DrawnEdge) -> str:
    graph = "" if edge.graph is None else f" of graph {edge.graph}"
    return f"{edge.source!r} -> {edge.target!r}{graph}"


def _direction(instance: Instance, drawing: Drawing) -> Point | None:
    up = drawing.direction
    if instance.direction == "any":
        if up is None or not any(up):
            raise DrawingError("the drawing does not say which direction is up")
        return up
    if up is not None and (up[0] != 0 or up[1] <= 0):
        raise DrawingError(f"the drawing's direction is {show(up)}, but the instance's is up")
    return None


def _check_vertices(instance: Instance, drawing: Drawing) -> None:
    for v in instance.vertices:
        if v not in drawing.positions:
            raise DrawingError(f"the vertex {v!r} is missing")
    for v in drawing.positions.keys() - set(instance.vertices):
        raise DrawingError(f"the vertex {v!r} is not in the instance")
    for v, (x, y) in instance.positions.items():
        at = drawing.positions[v]
        if at[1] != y or (x is not None and at[0] != x):
            fixed = f"fixed at height {y}" if x is None else f"pinned at {show((x, y))}"
            raise DrawingError(f"the vertex {v!r} is {fixed}, but has moved to {show(at)}")


def check_edges(instance: Instance, drawing: Drawing) -> None:
    directed: Counter[tuple[Hashable, Hashable, int | None]] = Counter()
    directed.update((u, v, None) for u, v in instance.edges)
    directed.update((u, v, i) for i, edges in enumerate(instance.edge_sets) for u, v in edges)
    undirected = Counter(instance.undirected_edges)
    for edge in drawing.edges:
        u, v, _, graph = edge
        if directed[u, v, graph]:
            directed[u, v, graph] -= 1
        elif graph is None and (undirected[u, v] or undirected[v, u]):
            undirected[(u, v) if undirected[u, v] else (v, u)] -= 1
        elif (u, v, graph) in directed:
            raise DrawingError(f"the edge {_name(edge)} is drawn too often")
        elif (v, u, graph) in directed:
            raise DrawingError(f"the edge {_name(edge)} points the other way in the instance")
        else:
            raise DrawingError(f"the edge {_name(edge)} is not in the instance")
    for u, v, graph in +directed:
        raise DrawingError(f"the edge {_name(DrawnEdge(u, v, (), graph))} is missing")
    for u, v in +undirected:
        raise DrawingError(f"the edge {u!r} -- {v!r} is missing")


def _check_drawn_edges(instance: Instance, drawing: Drawing) -> None:
    at = drawing.positions
    unmatched = dict(instance.drawn_edges)
    for u, v, bends, _ in drawing.edges if unmatched else ():
        for a, b, course in ((u, v, bends), (v, u, bends[::-1])):
            if (a, b) in unmatched:
                given = [at[a], *unmatched[a, b], at[b]]
                if _corners(given) == _corners([at[a], *course, at[b]]):
                    del unmatched[a, b]
    for u, v in unmatched:
        raise DrawingError(f"the drawn edge between {u!r} and {v!r} has left its given course")


def _corners(line: Sequence[Point]) -> list[Point]:
    """The inner points at which a polyline changes direction."""
    steps = [(q[0] - p[0], q[1] - p[1]) for p, q in pairwise(line)]
    return [
        point
        for point, (a, b) in zip(line[1:], pairwise(steps))
        if a[0] * b[1] != a[1] * b[0] or a[0] * b[0] + a[1] * b[1] <= 0
    ]
