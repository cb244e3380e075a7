"""Where everything is in the finished picture, and the same as Graphviz's attributes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, pairwise

from ..geometry.bezier import flattened
from ..geometry.plane import (
    Box,
    Point,
    Size,
    bounds,
    box_around,
    clipped,
    length,
    moved,
    shifted,
    union,
)
from . import ends
from .ends import Line
from .graphviz.measuring import LabelKey, Measures
from .layout.model import LayoutResult
from .layout.tuning.geometry import LABEL_GAP
from .request import Request, has_routes, padded, stretches
from .styled import Attributes, StyledGraph, number, visible, words

_LEAST_CUT = 60  # points; cutting a route at two usual nodes takes off no more
_MOST_POINTS_TO_AVOID = 50_000  # of all curves; beyond, sliding is slow and finds no free place
_BESIDE = 20, 10  # in x and y: a route this near to a label is still seen to own it
_PLACES = {"label": "lp", "xlabel": "xlp", "headlabel": "head_lp", "taillabel": "tail_lp"}
_TRUE_TO_SIZE = {"", *words("box circle ellipse Mrecord none oval plain plaintext record rect")}
_TRUE_TO_SIZE |= words("box3d component folder note point rectangle square tab underline")
# What an earlier layout left behind.
_STALE = {
    *("pos", "bb", "rects", "lwidth", "lheight", "xdotversion", *_PLACES.values()),
    *(f"_{part}draw_" for part in ("", "l", "h", "t", "hl", "tl")),
}


@dataclass(eq=False, repr=False)
class Placement:
    """In points. The lists follow the nodes and the edges of the graph."""

    positions: list[Point]
    sizes: list[Size]
    homes: list[int | None]  # the subgraph that is each node's innermost cluster
    lines: list[Line]  # none with splines=none
    clusters: dict[int, Box]  # by subgraph
    labels: dict[LabelKey, Box]
    box: Box
    rects: dict[int, list[Box]] | None = None  # the fields of each record, from its centre

    def line(self, edge: int) -> Line:
        return self.lines[edge] if self.lines else Line([], [None, None])


def place(
    graph: StyledGraph, measures: Measures, asked: Request, layout: LayoutResult
) -> Placement:
    lines = ends.lines(graph, measures, asked, layout) if has_routes(graph) else []
    clusters = {i: box for i, box in zip(asked.subgraphs, layout.cluster_boxes) if box}
    homes = [None if v.cluster is None else asked.subgraphs[v.cluster] for v in asked.graph.nodes]
    found = Placement(layout.positions, measures.sizes, homes, lines, clusters, {}, layout.box)
    found.rects = measures.rects
    centres: dict[LabelKey, Point | None] = {
        ("subgraph", i, "label"): at for i, at in zip(asked.subgraphs, layout.cluster_labels)
    }
    for i, route in enumerate(layout.routes if lines else ()):
        if route.label and not _cut_off(route.label, route.points, lines[i], measures, i):
            centres["edge", i, "label"] = route.label
    for key, centre in centres.items():
        if centre and key in measures.labels:
            found.labels[key] = box_around(centre, measures.labels[key])
    _slide_cluster_labels(found, graph)
    _add_loose_labels(found, graph, measures, asked)
    found.box = _bounds(found)
    _add_graph_label(found, graph.attributes, measures)
    return found if graph.pins else _at_origin(found)


def _cut_off(label: Point, route: list[Point], line: Line, measures: Measures, i: int) -> bool:
    """Whether a label is beside a part of its route that was cut off at a cluster."""
    size = measures.labels.get(("edge", i, "label"), (0, 0))
    whole, rest = flattened(route), flattened(line.curve)
    if length(whole) - length(rest) < _LEAST_CUT:
        return False
    near = box_around(label, (size[0] + 2 * _BESIDE[0], size[1] + 2 * _BESIDE[1]))
    was, stays = (any(clipped(p, q, near) for p, q in pairwise(each)) for each in (whole, rest))
    return was and not stays


def _drawn(found: Placement, graph: StyledGraph) -> list[list[Point]]:
    """The visible edges as polylines, from tip to tip."""
    return [
        [*line.from_end(0), *filter(None, line.tips[1:])]
        for line, edge in zip(found.lines, graph.edges)
        if visible(edge.attributes)
    ]


def _slide_cluster_labels(found: Placement, graph: StyledGraph) -> None:
    """Out of the way of edges, unless ``labeljust`` says where they belong."""
    free = [
        i
        for i in found.clusters
        if ("subgraph", i, "label") in found.labels
        and not graph.subgraphs[i].attributes.get("labeljust")
    ]
    if not free or sum(len(line.curve) for line in found.lines) > _MOST_POINTS_TO_AVOID:
        return
    from ..geometry.box_grid import BoxGrid
    from . import labels

    lines = _drawn(found, graph)
    near_lines = BoxGrid.of(dict(enumerate(map(bounds, lines))))
    labelled = BoxGrid.of({key[1]: box for key, box in found.labels.items() if key[0] == "edge"})
    for i in free:
        label, box = found.labels["subgraph", i, "label"], found.clusters[i]
        strip = box[0], label[1], box[2], label[3]
        near = [lines[k] for k in sorted(near_lines.near(strip))]
        boxes = [labelled.boxes[k] for k in sorted(labelled.near(strip))]
        found.labels["subgraph", i, "label"] = labels.slid(label, box, near, boxes)


def _add_loose_labels(
    found: Placement, graph: StyledGraph, measures: Measures, asked: Request
) -> None:
    owners = ("node", "edge") if found.lines else ("node",)
    loose = [key for key in measures.labels if key[0] in owners and key not in found.labels]
    if not loose:
        return
    from ..geometry.labels import Occupied, near_middle
    from . import labels

    nodes = asked.graph.nodes
    boxes = [box_around(*at) for *at, v in zip(found.positions, found.sizes, nodes) if v.visible]
    drawn = _drawn(found, graph)
    frames = [[(a, b), (c, b), (c, d), (a, d), (a, b)] for a, b, c, d in found.clusters.values()]
    occupied = Occupied([*boxes, *found.labels.values()], drawn + frames)
    for key in sorted(loose, key=lambda key: key[2] == "xlabel"):  # those have most choice
        (owner, i, kind), size = key, measures.labels[key]
        places: Iterator[Point]
        if owner == "node":
            places = labels.around_node(found.positions[i], found.sizes[i], size, nodes[i].round)
        elif kind in ("headlabel", "taillabel"):
            line = found.lines[i].from_end(kind == "headlabel")
            places = labels.near_end(line, size, graph.edges[i].attributes)
        else:
            places = near_middle(found.lines[i].from_end(0), size, LABEL_GAP)
        found.labels[key] = box_around(occupied.take(size, places), size)


def _bounds(found: Placement) -> Box:
    """As Graphviz finds them, with the curves' control points."""
    boxes = [*map(box_around, found.positions, found.sizes)]
    boxes += [*found.clusters.values(), *found.labels.values()]
    boxes += [bounds(line.curve) for line in found.lines if line.curve]
    return union(boxes or [(0.0, 0.0, 0.0, 0.0)])


def _add_graph_label(found: Placement, attributes: Attributes, measures: Measures) -> None:
    key = "graph", 0, "label"
    if key not in measures.labels:
        return
    (left, bottom, right, top), (width, height) = found.box, padded(measures.labels[key])
    sides = {"l": left + width / 2, "r": right - width / 2}
    x = sides.get(attributes.get("labeljust", "")[:1], (left + right) / 2)
    above = attributes.get("labelloc", "").startswith("t")
    y = top + height / 2 if above else bottom - height / 2
    found.labels[key] = box_around((x, y), measures.labels[key])
    found.box = _bounds(found)


def _at_origin(found: Placement) -> Placement:
    by = -found.box[0], -found.box[1]
    if by == (0, 0):
        return found
    return replace(
        found,
        positions=shifted(found.positions, by),
        lines=[
            Line(shifted(line.curve, by), [tip and shifted([tip], by)[0] for tip in line.tips])
            for line in found.lines
        ],
        clusters={i: moved(own, by) for i, own in found.clusters.items()},
        labels={key: moved(own, by) for key, own in found.labels.items()},
        box=moved(found.box, by),
    )


def upside_down(found: Placement) -> Placement:
    """With y growing downward, as ``dot -y`` has it: a box still has its bottom first."""
    height = found.box[1] + found.box[3]

    def point(at: Point) -> Point:
        return at[0], height - at[1]

    def box(own: Box) -> Box:
        return *point(own[:2]), *point(own[2:])

    return replace(
        found,
        positions=[*map(point, found.positions)],
        lines=[
            Line([*map(point, line.curve)], [tip and point(tip) for tip in line.tips])
            for line in found.lines
        ],
        clusters={i: box(own) for i, own in found.clusters.items()},
        labels={key: box(own) for key, own in found.labels.items()},
        box=box(found.box),
        rects={v: [(a, -b, c, -d) for a, b, c, d in own] for v, own in (found.rects or {}).items()},
    )


def with_sizes(graph: StyledGraph, found: Placement, every: bool) -> StyledGraph:
    """Add ``width``, ``height`` and ``rects`` to a placed graph, as dot does.

    Unless ``every`` node is to have them, one that Graphviz would then draw larger keeps its own.
    """
    for i, (own, (width, height)) in enumerate(zip(graph.nodes.values(), found.sizes)):
        if not every and own.get("shape", "").endswith("record"):
            height -= 1  # which Graphviz adds to a record's frame, each time
        if every or not _would_grow(own):
            for key, points in (("width", width), ("height", height)):
                own.pop(key, None)  # so that drawing the output again gives the same text
                own[key] = f"{points / 72:.5g}"
        if fields := (found.rects or {}).get(i):
            own["rects"] = " ".join(_numbers(*moved(each, found.positions[i])) for each in fields)
    for (owner, i, _), (left, bottom, right, top) in found.labels.items():
        if owner in ("graph", "subgraph"):
            own = graph.attributes if owner == "graph" else graph.subgraphs[i].attributes
            own["lwidth"], own["lheight"] = (
                f"{abs(d) / 72:.2f}" for d in (right - left, top - bottom)
            )
    return graph


def _would_grow(node: Attributes) -> bool:
    """Graphviz writes the size of all that it draws, but reads it as that of a box to fill."""
    return (
        node.get("shape", "") not in _TRUE_TO_SIZE
        or number(node, "peripheries", 1, 0, 2) > 1
        or node.get("fixedsize") == "shape"
        or any(map(node.get, ("orientation", "distortion", "skew")))
    )


def placed(graph: StyledGraph, found: Placement) -> StyledGraph:
    """A copy with ``pos``, ``lp`` and ``bb``, and without what would make Graphviz ignore them."""
    copy = replace(
        graph,
        attributes=_fresh(graph.attributes) | {"bb": _numbers(*found.box)},
        nodes={
            v: _fresh(own) | {"pos": _numbers(*at) + "!" * (v in graph.pins)}
            for (v, own), at in zip(graph.nodes.items(), found.positions)
        },
        edges=[replace(edge, attributes=_fresh(edge.attributes)) for edge in graph.edges],
        subgraphs=[
            replace(
                own,
                attributes=_fresh(own.attributes),
                node_defaults=_fresh(own.node_defaults),
                edge_defaults=_fresh(own.edge_defaults),
            )
            for own in graph.subgraphs
        ],
        node_defaults=_fresh(graph.node_defaults),
        edge_defaults=_fresh(graph.edge_defaults),
    )
    _evict(copy, found)
    for attributes in (copy.attributes, *(own.attributes for own in copy.subgraphs)):
        attributes.pop("layout", None)
        if stretches(graph.attributes):
            attributes.pop("ratio", None)
    if graph.edges and not found.lines:
        copy.attributes["splines"] = "none"
    for edge, line in zip(copy.edges, found.lines):
        tips = [f"{mark},{_numbers(*tip)}" for mark, tip in zip("se", line.tips) if tip]
        edge.attributes["pos"] = " ".join([*tips, _points(line.curve)])
    for i, box in found.clusters.items():
        copy.subgraphs[i].attributes["bb"] = _numbers(*box)
    owners = {
        "graph": [copy.attributes],
        "subgraph": [own.attributes for own in copy.subgraphs],
        "node": list(copy.nodes.values()),
        "edge": [edge.attributes for edge in copy.edges],
    }
    for (owner, i, kind), (left, bottom, right, top) in found.labels.items():
        owners[owner][i][_PLACES[kind]] = _numbers((left + right) / 2, (bottom + top) / 2)
    if not graph.nodes:
        copy.attributes.pop("lp", None)  # Graphviz would leave no room for it
    return copy


def _evict(graph: StyledGraph, found: Placement) -> None:
    """As dot does, take a node out of a cluster that could not hold it besides another."""
    if not found.clusters:
        return
    inside: dict[int, set[str]] = {}
    for v, i in zip(graph.nodes, found.homes):
        while i is not None:
            inside.setdefault(i, set()).add(v)
            i = graph.subgraphs[i].parent
    outermost: list[int] = []
    changed = set()
    for i, own in enumerate(graph.subgraphs):
        outermost.append(i if own.parent is None else outermost[own.parent])
        if not own.is_cluster:
            inside[i] = set(own.members) if own.parent is None else inside[own.parent]
        if not inside.setdefault(i, set()).issuperset(own.members):
            own.members = [v for v in own.members if v in inside[i]]
            changed.add(outermost[i])
    for edge in graph.edges:  # written in there, they would bring it back
        if edge.subgraph is not None and outermost[edge.subgraph] in changed:
            edge.subgraph = None


def _fresh(attributes: Attributes) -> Attributes:
    return {key: value for key, value in attributes.items() if key not in _STALE}


def _points(points: list[Point]) -> str:
    """As ``_numbers`` for each, but all at once, since a large picture has a million."""
    text = ("%.2f,%.2f " * len(points) % (*chain.from_iterable(points),)).replace("-0.00", "0.00")
    for end in ", ":
        text = text.replace(f".00{end}", f"#{end}").replace(f"0{end}", end)
    return text.replace("#", "").rstrip()


def _numbers(*values: float) -> str:
    return ",".join(f"{value:z.2f}".rstrip("0").rstrip(".") for value in values)
