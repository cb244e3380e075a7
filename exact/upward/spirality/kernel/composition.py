"""Parts of a block with their feasible sets, and the way back from a shape to an embedding."""

from collections.abc import Callable
from typing import Final

from .parallel import parallel, share_parallel
from .rigid import RigidSkeleton
from .series import series, share_series
from .shapes import EDGE_PADDINGS, Padding, Shape, Shapes, mirrored, with_poles_swapped

Q_NODE: Final[int] = 0
S_NODE: Final[int] = 1
P_NODE: Final[int] = 2
R_NODE: Final[int] = 3


class PertinentGraph:
    """A part of a block between the poles u and v. The four functions below make them."""

    kind: int
    u: int
    v: int
    # For an R-node, only on demand: next to the root, one shape is all that counts.
    shapes: Shapes | None
    children: list["PertinentGraph"]
    sets: list[Shapes]  # of the children of an S- or P-node, each from its pole nearest u
    edge: int  # of a Q-node
    middle: int  # the vertex between the two children of an S-node
    skeleton: RigidSkeleton
    first_darts: list[tuple[int, int]]  # each vertex of that skeleton, with a dart at it
    # Once it has been given its shape: the children at each pole, clockwise from the parent on;
    # and for a Q-node the parts of the angles beside it that it claims.
    round_u: list["PertinentGraph"]
    round_v: list["PertinentGraph"]
    padding: Padding

    def __init__(self, kind: int, u: int, v: int) -> None:
        self.kind, self.u, self.v, self.shapes = kind, u, v, None

    def seen_from(self, pole: int) -> Shapes:
        if self.shapes is None:
            self.shapes = self.skeleton.feasible()
        return self.shapes if pole == self.u else self.shapes.from_v()

    def admits(self, pole: int, shape: Shape) -> bool:
        """Whether it can look like this from that pole."""
        if self.kind == R_NODE:
            return self.skeleton.admits(self.from_u(pole, shape))
        at_u, at_v, falls, turn = shape
        return self.seen_from(pole).has(at_u, at_v, falls, turn)

    def from_u(self, pole: int, shape: Shape) -> Shape:
        return shape if pole == self.u else with_poles_swapped(shape)


def q_node(u: int, v: int, edge: int, shapes: Shapes) -> PertinentGraph:
    node = PertinentGraph(Q_NODE, u, v)
    node.edge, node.shapes = edge, shapes
    return node


def s_node(u: int, first: PertinentGraph, second: PertinentGraph) -> PertinentGraph:
    middle = first.u + first.v - u
    node = PertinentGraph(S_NODE, u, second.u + second.v - middle)
    node.middle, node.children = middle, [first, second]
    node.sets = [first.seen_from(u), second.seen_from(middle)]
    node.shapes = series(node.sets[0], node.sets[1])
    return node


def p_node(u: int, v: int, children: list[PertinentGraph]) -> PertinentGraph:
    node = PertinentGraph(P_NODE, u, v)
    node.children, node.sets = children, []
    child: PertinentGraph
    for child in children:
        node.sets.append(child.seen_from(u))
    node.shapes = parallel(node.sets)
    return node


def r_node(
    vertices: list[int], origin: list[int], skeleton: RigidSkeleton, children: list[PertinentGraph]
) -> PertinentGraph:
    """The skeleton numbers its vertices in the order in which its darts meet them."""
    node = PertinentGraph(R_NODE, vertices[0], vertices[1])
    node.children, node.skeleton, node.first_darts = children, skeleton, []
    for dart in range(len(origin)):
        if origin[dart] == len(node.first_darts):
            node.first_darts.append((vertices[origin[dart]], dart))
    return node


class OuterAngle:
    """The outer face is left of ``edge`` as seen from ``pole``, with at least this angle there."""

    edge: int
    pole: int
    leaving: bool  # whether the edge rises from the pole
    outside: int

    def __init__(self, edge: int, pole: int, leaving: bool, outside: int) -> None:
        self.edge, self.pole, self.leaving, self.outside = edge, pole, leaving, outside

    def rest(self) -> Shape:
        """What the rest of the block must then look like from the pole (Lemma 12)."""
        return 2 - self.outside, 2, 0 if self.leaving else 1, 0


class Realisation:
    """The upward embedding of a block with a given outer angle, found from the root down."""

    pending: list[tuple[PertinentGraph, Shape]]
    inner: dict[int, list[PertinentGraph]]  # the parts round each vertex, where it is no pole
    turned: list[int]  # the undirected edges that rise towards their first end

    def __init__(
        self,
        edge: PertinentGraph,
        rest: PertinentGraph,
        angle: OuterAngle,
        check: Callable[[], None],
    ) -> None:
        self.pending = []
        self.inner = {edge.u: [edge, rest], edge.v: [edge, rest]}
        forward: bool = edge.u == angle.pole
        self.turned = [edge.edge] if forward != angle.leaving else []
        edge.padding = angle.outside if forward else 0, 0, 0, 0 if forward else angle.outside
        self._give(rest, angle.pole, angle.rest())
        part: PertinentGraph
        while self.pending:
            part, shape = self.pending.pop()
            if part.kind == S_NODE:
                self._series(part, shape)
            elif part.kind == P_NODE:
                self._parallel(part, shape)
            else:
                self._rigid(part, shape)
            check()

    def _give(self, part: PertinentGraph, pole: int, shape: Shape) -> None:
        if part.kind == Q_NODE:
            falls, part.padding = EDGE_PADDINGS[part.from_u(pole, shape)]
            if falls:
                self.turned.append(part.edge)
        else:
            self.pending.append((part, part.from_u(pole, shape)))

    def _series(self, part: PertinentGraph, shape: Shape) -> None:
        first, second = part.children
        one, other = share_series(part.sets[0], part.sets[1], shape)
        self._give(first, part.u, one)
        self._give(second, part.middle, other)
        part.round_u, self.inner[part.middle], part.round_v = [first], part.children, [second]

    def _parallel(self, part: PertinentGraph, shape: Shape) -> None:
        part.round_u = []
        for i, own in share_parallel(part.sets, shape):
            part.round_u.append(part.children[i])
            self._give(part.children[i], part.u, own)
        part.round_v = part.round_u[::-1]

    def _rigid(self, part: PertinentGraph, shape: Shape) -> None:
        shapes = part.skeleton.share(shape)
        flipped: bool = shapes is None
        if flipped:
            shapes = part.skeleton.share(mirrored(shape))
        assert shapes is not None
        child: PertinentGraph
        for i in range(len(shapes)):
            child = part.children[i]
            self._give(child, child.u, mirrored(shapes[i]) if flipped else shapes[i])
        for w, dart in part.first_darts:
            ring = [part.children[place] for place in part.skeleton.children_round(dart)]
            if flipped:
                ring.reverse()
            if w == part.u:
                part.round_u = ring
            elif w == part.v:
                part.round_v = ring
            else:
                self.inner[w] = ring

    def rings(self) -> dict[int, list[int]]:
        """The edges round each vertex, clockwise from its largest angle on."""
        return {w: _from_largest_angle(w, _q_nodes(w, ring)) for w, ring in self.inner.items()}


def _q_nodes(w: int, ring: list[PertinentGraph]) -> list[PertinentGraph]:
    stack, edges = list(ring), []
    part: PertinentGraph
    while stack:
        part = stack.pop()
        if part.kind == Q_NODE:
            edges.append(part)
        else:
            stack.extend(part.round_u if w == part.u else part.round_v)
    edges.reverse()
    return edges


def _from_largest_angle(w: int, ring: list[PertinentGraph]) -> list[int]:
    edge: PertinentGraph = ring[-1]
    after: int = edge.padding[1 if edge.u == w else 2]
    largest: int = -1
    start: int = 0
    numbers: list[int] = []
    for edge in ring:
        before: int = edge.padding[0 if edge.u == w else 3]
        if after + before > largest:
            largest, start = after + before, len(numbers)
        after = edge.padding[1 if edge.u == w else 2]
        numbers.append(edge.edge)
    return numbers[start:] + numbers[:start] if start else numbers
