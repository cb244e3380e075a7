"""What goes into a layout and what comes out of it.

Lengths are in points. Sizes, offsets and positions are those of the finished picture, whatever its
``rankdir``: x grows to the right and y upward, as in Graphviz. Nodes, edges and clusters are named
by their places in the lists of the ``LayoutGraph``.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...geometry.plane import Box, Point, Size, shifted

Direction = Literal["TB", "BT", "LR", "RL"]
RankKind = Literal["same", "min", "max", "source", "sink"]
Preference = Literal["clarity", "crossings"]
Packer = Callable[[list[Size]], list[Point]]  # from the sizes of parts to their lower left corners

PINS_SCALED = "pins scaled"  # a kind of Notice


@dataclass(eq=False, repr=False)
class LayoutNode:
    """``pin`` fixes the centre. If pinned nodes lack room, all pins are scaled by one factor."""

    width: float
    height: float
    cluster: int | None = None  # the innermost one that holds it
    pin: Point | None = None
    level: float | None = None  # equal levels share a rank, and greater ones get later ranks
    group: str = ""  # edges within a group are kept straight
    visible: bool = True
    round: bool = False  # the outline lies within the ellipse of this size
    earlier: Point | None = None  # its centre in a picture whose arrangement is to be kept


class Port(NamedTuple):
    """Where an edge ends, measured from the centre of its node.

    ``direction`` points out of the node, as (0, 1) for the compass point n and (1, -1) for se.
    Without one, the port is a field or cell of ``size`` with its centre at ``offset``, and the
    layout picks the side of it by which the edge leaves.
    """

    offset: Point = (0.0, 0.0)
    direction: Point | None = None
    size: Size = (0.0, 0.0)


@dataclass(eq=False, repr=False)
class LayoutEdge:
    """``minlen``, ``weight`` and ``constraint`` mean what they do to dot."""

    tail: int
    head: int
    label: Size | None = None
    tail_port: Port | None = None
    head_port: Port | None = None
    minlen: int = 1
    weight: float = 1.0
    constraint: bool = True
    visible: bool = True
    directed: bool = True  # an undirected edge may run against the ranks to save crossings
    reshaped: bool = False  # the caller will cut its route short or move its ends
    arrowless: bool = False  # so that within a rank it reads the same either way
    look: str | None = None  # edges with the same one may merge into one line
    boxes: tuple[int | None, ...] = (None, None)  # the clusters at which tail and head are cut


@dataclass(eq=False, repr=False)
class Cluster:
    """A box around nodes. Its parent comes before it in the list."""

    parent: int | None = None
    label: Size | None = None
    label_at_top: bool = True
    label_side: Literal["l", "c", "r"] = "c"
    margin: float = 8.0
    series: tuple[str, int] | None = None  # of a title such as "lane 2": its words and its number
    rankdir: Direction | None = None  # of what it holds, if that is its own
    label_slides: bool = True  # along its side of the box, out of the way of edges


@dataclass(eq=False, repr=False)
class LayoutGraph:
    """``orders`` are lists of edges that share an end, each from left to right.

    With a ``rankdir`` of LR or RL they read from top to bottom. ``node_orders`` do the same for
    nodes, and hold for those of a list that share a rank. ``cluster_ranks`` are first or last
    only within the cluster that each names.
    """

    nodes: list[LayoutNode]
    edges: list[LayoutEdge]
    clusters: list[Cluster] = field(default_factory=list)
    ranks: list[tuple[RankKind, list[int]]] = field(default_factory=list)
    cluster_ranks: list[tuple[int, RankKind, list[int]]] = field(default_factory=list)
    orders: list[tuple[int, list[int]]] = field(default_factory=list)  # the shared node, the edges
    node_orders: list[list[int]] = field(default_factory=list)
    rankdir: Direction = "TB"
    nodesep: float = 18.0
    ranksep: float = 36.0
    equal_ranks: bool = False  # ranksep="equally"
    splines: Literal["spline", "polyline", "line", "ortho"] = "spline"
    prefer: Preference = "clarity"
    levels_to_scale: bool = True  # false if the nodes' levels only number the rows
    wants_bound: bool = True  # false if nobody will ask whether the crossings are the fewest
    packer: Packer | None = None  # in place of the usual arrangement of the parts


@dataclass
class LayoutRoute:
    """Cubic Bézier pieces from tail to head: 3k + 1 points.

    An end without a port is inside its node, and has to be clipped at the outline. An end with a
    port is at the port's point, or on the border of its field, and is final.
    """

    points: list[Point]
    label: Point | None = None  # its centre
    joins: tuple[bool, bool] = (False, False)  # whether tail and head end on another edge instead

    def moved(self, by: Point) -> "LayoutRoute":
        label = self.label and shifted([self.label], by)[0]
        return LayoutRoute(shifted(self.points, by), label, self.joins)


@dataclass
class LayoutResult:
    """``box`` starts at the origin unless there are pins, and has no room for a graph label."""

    positions: list[Point]  # of the centres
    routes: list[LayoutRoute]
    cluster_boxes: list[Box | None]  # None for a cluster without nodes
    cluster_labels: list[Point | None]  # their centres
    box: Box
    crossings: int  # between visible edges
    bound: int  # on the crossings of any picture with the same edges turned; see bound.py
    turned: list[int]  # the directed edges that run against the ranks
    unhonoured: list[str]  # a short phrase for each kind of wish that could not be met

    @classmethod
    def blank(cls, graph: LayoutGraph, box: Box) -> "LayoutResult":
        """With a place in each list for all that the graph has."""
        positions, routes = [(0.0, 0.0)] * len(graph.nodes), [LayoutRoute([])] * len(graph.edges)
        count = len(graph.clusters)
        return cls(positions, routes, [None] * count, [None] * count, box, 0, 0, [], [])

    @property
    def fewest(self) -> bool:
        return self.crossings == self.bound
