"""The parts of a graph that can be laid out alone, turned so that their ranks run along y.

Within a part, x runs along a rank and y grows with the ranks, so "above" means on an earlier rank.
"""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from ...geometry.plane import Box, Point, Size, bounds, box_around
from ...graph.traversal import groups
from ...model.components import component_labels
from .model import Cluster, LayoutEdge, LayoutGraph, LayoutNode, Port, RankKind
from .tuning import layering as tuning


class RankAxes(NamedTuple):
    """The change between a picture's coordinates and a part's."""

    sideways: bool
    flow: int  # the sign of the picture's axis along which the ranks run

    @classmethod
    def of(cls, graph: LayoutGraph) -> "RankAxes":
        return cls(graph.rankdir in ("LR", "RL"), 1 if graph.rankdir in ("LR", "BT") else -1)

    def inward(self, point: Point) -> Point:
        x, y = self.size(point)
        return x, self.flow * y

    def outward(self, point: Point) -> Point:
        return self.size((point[0], self.flow * point[1]))

    def size(self, size: Size) -> Size:
        return (size[1], size[0]) if self.sideways else size

    def outward_box(self, box: Box) -> Box:
        return bounds([self.outward(box[:2]), self.outward(box[2:])])


@dataclass(eq=False, repr=False)
class Enclosure:
    """A cluster of a part. They are listed in preorder, and the first is the whole part."""

    parent: int = 0
    padding: Box = (0.0, 0.0, 0.0, 0.0)  # left, above, right and below
    least: Size = (0.0, 0.0)


@dataclass(eq=False, repr=False)
class LayoutPart:
    """Its nodes, edges and clusters have numbers of their own."""

    graph: LayoutGraph
    reading: int  # 1 if what comes first belongs at low x, and -1 if at high x
    nodes: list[LayoutNode] = field(default_factory=list)
    edges: list[LayoutEdge] = field(default_factory=list)
    cluster: list[int] = field(default_factory=list)  # by node
    clusters: list[Enclosure] = field(default_factory=lambda: [Enclosure()])
    ranks: list[tuple[int, RankKind, list[int]]] = field(default_factory=list)  # with a cluster
    orders: list[tuple[int, list[int]]] = field(default_factory=list)  # from low x to high
    node_orders: list[list[int]] = field(default_factory=list)
    node_names: list[int] = field(default_factory=list)  # the numbers in the whole graph
    edge_names: list[int] = field(default_factory=list)
    cluster_names: list[int] = field(default_factory=lambda: [-1])

    @property
    def for_clarity(self) -> bool:
        return self.graph.prefer == "clarity"

    def common_cluster(self, u: int, v: int) -> int:
        """The innermost that holds both nodes."""
        a, b = self.cluster[u], self.cluster[v]
        while a != b:  # in preorder, the later of two is never around the other
            a, b = min(a, b), self.clusters[max(a, b)].parent
        return a

    def around(self, c: int) -> list[int]:
        """A cluster and those around it, without the whole part."""
        chain = []
        while c:
            chain.append(c)
            c = self.clusters[c].parent
        return chain

    def node_boxes(self, positions: list[Point]) -> list[Box]:
        return [box_around(at, (v.width, v.height)) for at, v in zip(positions, self.nodes)]

    def contents(self, c: int) -> list[int]:
        return [v for v, inner in enumerate(self.cluster) if not c or c in self.around(inner)]


def split(graph: LayoutGraph) -> list[LayoutPart]:
    axes, n = RankAxes.of(graph), len(graph.nodes)
    label = component_labels(n + len(graph.clusters), _ties(graph))
    reading = -1 if axes.sideways else 1
    parts = [LayoutPart(graph, reading) for _ in range(max(label[:n], default=-1) + 1)]
    cluster_number = _add_clusters(graph, axes, parts, label[n:])
    number, edge_number = [], []
    for v, node in enumerate(graph.nodes):
        part = parts[label[v]]
        number.append(len(part.nodes))
        width, height = axes.size((node.width, node.height))
        pin = node.pin and axes.inward(node.pin)
        earlier = node.earlier and axes.inward(node.earlier)
        part.nodes.append(replace(node, width=width, height=height, pin=pin, earlier=earlier))
        part.cluster.append(0 if node.cluster is None else cluster_number[node.cluster])
        part.node_names.append(v)
    for e, edge in enumerate(graph.edges):
        part = parts[label[edge.tail]]
        edge_number.append(len(part.edges))
        part.edges.append(_turned_edge(edge, number, axes))
        part.edge_names.append(e)
    ranks = [(0, kind, members) for kind, members in graph.ranks]
    ranks += ((cluster_number[c], kind, members) for c, kind, members in graph.cluster_ranks)
    for c, kind, members in ranks:
        if members:
            parts[label[members[0]]].ranks.append((c, kind, [number[v] for v in members]))
    for v, edges in graph.orders:
        parts[label[v]].orders.append((number[v], [edge_number[e] for e in edges[::reading]]))
    for members in filter(None, graph.node_orders):
        parts[label[members[0]]].node_orders.append([number[v] for v in members[::reading]])
    return parts


def _ties(graph: LayoutGraph) -> list[tuple[int, int]]:
    """Pairs of nodes and clusters that have to be in one part."""
    n = len(graph.nodes)
    ties = [(edge.tail, edge.head) for edge in graph.edges]
    ties += ((v, n + c) for v, node in enumerate(graph.nodes) if (c := node.cluster) is not None)
    ties += ((n + c, n + p) for c, it in enumerate(graph.clusters) if (p := it.parent) is not None)
    ties += ((v, n + c) for c, _, members in graph.cluster_ranks for v in members)
    together = [*graph.node_orders, *(members for _, members in graph.ranks)]
    together.append([v for v, node in enumerate(graph.nodes) if node.level is not None])
    if graph.prefer == "clarity" and not graph.packer:  # numbered boxes stand in one line
        series: dict[str, list[int]] = {}
        for c, cluster in enumerate(graph.clusters):
            if cluster.series and cluster.parent is None:
                series.setdefault(cluster.series[0], []).append(n + c)
        together += series.values()
    extreme = any(kind != "same" and members for kind, members in graph.ranks)
    if extreme or any(node.pin for node in graph.nodes):
        together.append(list(range(n)))
    return ties + [pair for members in together for pair in pairwise(members)]


def _add_clusters(
    graph: LayoutGraph, axes: RankAxes, parts: list[LayoutPart], label: list[int]
) -> list[int]:
    """Hand each cluster that holds a node to its part, and return their numbers there."""
    count = len(graph.clusters)
    used = {node.cluster for node in graph.nodes}
    for c in reversed(range(count)):
        if c in used:
            used.add(graph.clusters[c].parent)
    parents = [count if each.parent is None else each.parent for each in graph.clusters]
    children, number = groups(parents, count + 1), [0] * (count + 1)
    waiting = children[count][::-1]
    while waiting:
        if (c := waiting.pop()) in used:
            part = parts[label[c]]
            number[c] = len(part.clusters)
            part.clusters.append(_enclosure(graph.clusters[c], number[parents[c]], axes))
            part.cluster_names.append(c)
            waiting += children[c][::-1]
    return number


def _enclosure(cluster: Cluster, parent: int, axes: RankAxes) -> Enclosure:
    margin, (width, height) = max(cluster.margin, 1.0), cluster.label or (0.0, 0.0)
    top, bottom = (height, 0.0) if cluster.label_at_top else (0.0, height)
    corners = (-margin, -margin - bottom), (margin, margin + top)
    left, above, right, below = bounds([axes.inward(corner) for corner in corners])
    return Enclosure(parent, (-left, -above, right, below), axes.size((width, height)))


def _turned_edge(edge: LayoutEdge, number: list[int], axes: RankAxes) -> LayoutEdge:
    def turned(port: Port | None) -> Port | None:
        if port is None or port == Port():
            return None
        direction = port.direction and axes.inward(port.direction)
        return Port(axes.inward(port.offset), direction, axes.size(port.size))

    return replace(
        edge,
        tail=number[edge.tail],
        head=number[edge.head],
        label=edge.label and axes.size(edge.label),
        tail_port=turned(edge.tail_port),
        head_port=turned(edge.head_port),
        minlen=max(edge.minlen, 0),
        weight=min(max(edge.weight, 0.0), tuning.MOST_WEIGHT),
    )
