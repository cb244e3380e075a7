"""Clusters with a direction of their own. Each is laid out alone, and is then one node of the rest.

An edge from outside ends on the box, or runs straight in from the side that faces it. If a node is
in the way of that, the cluster takes the direction of its surroundings, as it does in Mermaid.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...geometry.bezier import straight
from ...geometry.plane import Point, box_around, clipped, grown, moved, shifted
from .model import LayoutEdge, LayoutGraph, LayoutNode, LayoutResult, Port
from .parts import RankAxes
from .tuning import geometry as tuning

End = tuple[int, int]  # an edge, and 0 for its tail or 1 for its head


class _Excerpt(NamedTuple):
    """Some of a graph. Each table gives the new number for an old one."""

    graph: LayoutGraph
    nodes: dict[int, int]
    edges: dict[int, int]
    clusters: dict[int, int]


class _Inset(NamedTuple):
    cluster: int
    excerpt: _Excerpt
    layout: LayoutResult
    passages: dict[End, tuple[Port, Point]]  # on the border and in the member, from the centre


def with_own_directions(
    graph: LayoutGraph, lay_out: Callable[[LayoutGraph], LayoutResult]
) -> LayoutResult:
    """``lay_out`` gets the outermost such clusters, and then the rest."""
    top: list[int | None] = []  # for each cluster, the outermost turned one that it is or is in
    for c, cluster in enumerate(graph.clusters):
        around = None if cluster.parent is None else top[cluster.parent]
        top.append(c if around is None and cluster.rankdir not in (None, graph.rankdir) else around)
    members = defaultdict(list)
    for v, node in enumerate(graph.nodes):
        if node.cluster is not None and (own := top[node.cluster]) is not None:
            members[own].append(v)
    insets = []
    for c, nodes in members.items():
        excerpt = _excerpt(graph, nodes, [d for d, own in enumerate(top) if own == c])
        excerpt.graph.rankdir = graph.clusters[c].rankdir or graph.rankdir
        if not _is_bound(graph, excerpt):
            inset = _Inset(c, excerpt, lay_out(excerpt.graph), {})
            insets += [inset] * _find_passages(graph, inset)
    rest = _rest(graph, insets)
    layout = _combined(graph, rest, lay_out(rest.graph), insets)
    layout.unhonoured += ["the direction of a subgraph"] * (len(insets) < len(members))
    return layout


def _excerpt(graph: LayoutGraph, nodes: list[int], clusters: list[int]) -> _Excerpt:
    node, cluster = ({old: new for new, old in enumerate(each)} for each in (nodes, clusters))
    inner = [e for e, edge in enumerate(graph.edges) if edge.tail in node and edge.head in node]
    edge = {old: new for new, old in enumerate(inner)}

    def box(c: int | None) -> int | None:
        return None if c is None else cluster.get(c)

    def kept(members: list[int]) -> list[int]:
        return [node[v] for v in members if v in node]

    own = replace(
        graph,
        nodes=[replace(graph.nodes[v], cluster=box(graph.nodes[v].cluster)) for v in nodes],
        edges=[
            replace(it, tail=node[it.tail], head=node[it.head], boxes=(*map(box, it.boxes),))
            for it in map(graph.edges.__getitem__, inner)
        ],
        clusters=[
            replace(graph.clusters[c], parent=box(graph.clusters[c].parent)) for c in clusters
        ],
        ranks=[(kind, kept(members)) for kind, members in graph.ranks],
        cluster_ranks=[(cluster[c], k, kept(m)) for c, k, m in graph.cluster_ranks if c in cluster],
        orders=[(node[v], [edge[e] for e in o if e in edge]) for v, o in graph.orders if v in node],
        node_orders=[*map(kept, graph.node_orders)],
    )
    return _Excerpt(own, node, edge, cluster)


def _is_bound(graph: LayoutGraph, excerpt: _Excerpt) -> bool:
    """Whether something that is stated in terms of the outer ranks speaks of a member."""
    own = excerpt.graph
    is_ranked = any(members for _, members in own.ranks) or any(own.node_orders)
    has_pins = any(node.pin for node in graph.nodes)
    return is_ranked or has_pins or any(node.level is not None for node in own.nodes)


def _find_passages(graph: LayoutGraph, inset: _Inset) -> bool:
    """Whether every edge from outside can reach its member."""
    (own, number, _, clusters), layout = inset.excerpt, inset.layout
    fans = defaultdict(list)
    for e, edge in enumerate(graph.edges):
        ends = edge.tail, edge.head
        for end, port in enumerate((edge.tail_port, edge.head_port)):
            box = edge.boxes[end]
            is_cut = box is not None and (box == inset.cluster or box not in clusters)
            if ends[end] in number and ends[1 - end] not in number and not is_cut:
                if port:
                    return False
                fans[number[ends[end]], end].append(e)
    axes, centre = RankAxes.of(graph), (layout.box[2] / 2, layout.box[3] / 2)
    solids = [box_around(at, (v.width, v.height)) for at, v in zip(layout.positions, own.nodes)]
    solids += (
        box_around(r.label, e.label)
        for r, e in zip(layout.routes, own.edges)
        if r.label and e.label
    )
    for (v, end), fan in fans.items():
        x, y = axes.inward(shifted([layout.positions[v]], (-centre[0], -centre[1]))[0])
        width = axes.size((own.nodes[v].width, own.nodes[v].height))[0]
        gap, travel = min(tuning.FAN_GAP, 2 * tuning.ANCHOR_REACH * width / len(fan)), 1 - 2 * end
        for i, e in enumerate(fan):
            across = x + gap * (i - (len(fan) - 1) / 2) * (-1 if axes.sideways else 1)
            way = [axes.outward((across, at)) for at in (travel * axes.size(centre)[1], y)]
            p, q = shifted(way, centre)
            others = solids[:v] + solids[v + 1 :]
            if any(clipped(p, q, grown(box, tuning.CLEARANCE)) for box in others):
                return False
            inset.passages[e, end] = Port(way[0], axes.outward((0, travel))), way[1]
    return True


def _rest(graph: LayoutGraph, insets: list[_Inset]) -> _Excerpt:
    """Each inset is one node of it, in the place of its first member."""
    firsts = [next(iter(inset.excerpt.nodes)) for inset in insets]
    leader = {v: first for first, inset in zip(firsts, insets) for v in inset.excerpt.nodes}
    ports = {end: port for inset in insets for end, (port, _) in inset.passages.items()}
    nodes = [*graph.nodes]
    for v, inset in zip(firsts, insets):
        nodes[v] = LayoutNode(*inset.layout.box[2:], graph.clusters[inset.cluster].parent)
        nodes[v].earlier = graph.nodes[v].earlier
    edges: list[LayoutEdge] = []
    for e, edge in enumerate(graph.edges):
        tail, head = leader.get(edge.tail, edge.tail), leader.get(edge.head, edge.head)
        edges.append(replace(edge, tail=-1 if tail == head and tail in leader else tail, head=head))
        if tail in leader:
            edges[-1].tail_port, edges[-1].look = ports.get((e, 0)), None
        if head in leader:
            edges[-1].head_port, edges[-1].look = ports.get((e, 1)), None
    inner = {c for inset in insets for c in inset.excerpt.clusters}
    rest = _excerpt(
        replace(graph, nodes=nodes, edges=edges),
        [v for v in range(len(nodes)) if leader.get(v, v) == v],
        [c for c in range(len(graph.clusters)) if c not in inner],
    )
    for cluster in rest.graph.clusters:
        cluster.rankdir = None
    return rest


def _combined(
    graph: LayoutGraph, rest: _Excerpt, outer: LayoutResult, insets: list[_Inset]
) -> LayoutResult:
    """No bound is claimed, since none was found for the whole."""
    whole = LayoutResult.blank(graph, outer.box)
    _enter(whole, rest, outer, (0.0, 0.0))
    for inset in insets:
        x, y = outer.positions[rest.nodes[next(iter(inset.excerpt.nodes))]]
        corner = x - inset.layout.box[2] / 2, y - inset.layout.box[3] / 2
        _enter(whole, inset.excerpt, inset.layout, corner)
        for (e, end), (port, goal) in inset.passages.items():
            lead, route = straight(shifted([goal, port.offset], (x, y)))[:-1], whole.routes[e]
            route.points = route.points + lead[::-1] if end else lead + route.points
    whole.turned.sort()
    whole.unhonoured = list(dict.fromkeys(whole.unhonoured))
    return whole


def _enter(whole: LayoutResult, excerpt: _Excerpt, layout: LayoutResult, by: Point) -> None:
    for old, new in excerpt.nodes.items():
        whole.positions[old] = shifted([layout.positions[new]], by)[0]
    for old, new in excerpt.edges.items():
        whole.routes[old] = layout.routes[new].moved(by)
    for old, new in excerpt.clusters.items():
        box, label = layout.cluster_boxes[new], layout.cluster_labels[new]
        whole.cluster_boxes[old] = box and moved(box, by)
        whole.cluster_labels[old] = label and shifted([label], by)[0]
    names = list(excerpt.edges)
    whole.turned += (names[e] for e in layout.turned)
    whole.crossings += layout.crossings
    whole.unhonoured += layout.unhonoured
