"""The nodes of an UP-tree as they are built, and the embedding that their first choices give.

``../uptree/nodes.py`` has the form in which they are shown, with the meaning of each field.
"""

from collections.abc import Callable, Sequence
from typing import Any

from uplanar.graph.kernel.assembling import renumbered
from uplanar.graph.kernel.left_right import LeftRight
from uplanar.runtime.native import Memory
from uplanar.runtime.native_arrays import NONE, STRIDE, ends_of, listed

from .markers import BOTH, CAP, EDGE, MarkedSkeleton
from .rings import turned_ring


class MarkedNode:
    kind: str
    u: int
    v: int
    marker: str
    into_v: int
    handed: bool
    edge: int
    children: list["MarkedNode"]
    rings: dict[int, list[int]] | None
    layouts: list[tuple[bool, list[bool], dict[int, int]]] | None
    shown: Any  # its other form, once that is made
    # In the embedding that is being read off: its side, and its children round each pole.
    mirrored: bool
    round_u: list["MarkedNode"]
    round_v: list["MarkedNode"]

    def __init__(self, kind: str, u: int, v: int, children: list["MarkedNode"]) -> None:
        """With the fields of a real edge."""
        self.kind, self.u, self.v, self.children = kind, u, v, children
        self.marker, self.into_v, self.handed, self.edge = EDGE, 1, False, NONE
        self.rings = self.layouts = self.shown = None

    def lay_out(self, vertices: list[int], origin: list[int], following: list[int]) -> bool:
        """Give the node its rings and layouts; false if it has none.

        Edge 0 of the embedding is the parent's marker and edge ``i + 1`` is child ``i``, each from
        its own u. The outer face is on one side of edge 0; on the right, the mirror image is the
        layout.
        """
        # Where the paper has Ms for the parent, Muv admits the same embeddings. That spares us the
        # test of whether one pole reaches the other.
        markers = [CAP if self.marker == BOTH and not self.handed else EDGE]
        child: MarkedNode
        for child in self.children:
            markers.append(child.marker)
        skeleton = MarkedSkeleton(len(vertices), origin, following, markers)
        if not skeleton.bimodal():
            return False
        self.rings, self.layouts = skeleton.rings(vertices), []
        for flipped in range(2 if self.kind == "R" else 1):
            found = skeleton.layout(flipped == 1, vertices)
            if found is not None:
                self.layouts.append((flipped == 1, found[0], found[1]))
        return len(self.layouts) > 0

    def show(self, make: Callable[..., Any], check: Callable[[], None]) -> Any:
        """Its other form. ``make`` gets the fields of each node that has none yet."""
        order = [self] if self.shown is None else []
        node: MarkedNode
        child: MarkedNode
        for node in order:
            for child in node.children:
                if child.shown is None:
                    order.append(child)
        while order:
            node = order.pop()
            if not (len(order) + 1) & STRIDE:
                check()
            children = []
            for child in node.children:
                children.append(child.shown)
            own = node.kind, node.u, node.v, node.marker, node.into_v, node.handed, node.edge
            node.shown = make(own, children, node.rings, node.layouts)
        return self.shown

    def take_first_choice(self, inner: dict[int, list["MarkedNode"]]) -> None:
        """Order its children round each vertex, and give each its side."""
        child: MarkedNode
        if self.rings is None or self.layouts is None:
            self.round_u, self.round_v = self.children, self.children[::-1]
            left: bool = True  # caps open towards the one child that is not a cap
            for child in self.children:
                left = left and child.marker == CAP
                if self.marker == CAP:
                    child.mirrored = self.mirrored != (child.u != self.u)
                else:
                    child.mirrored = child.handed and left == (child.u == self.u)
            return
        flipped, top_left, large = self.layouts[0]
        turned: bool = flipped != self.mirrored
        for i in range(len(self.children)):
            child = self.children[i]
            child.mirrored = child.handed and top_left[i] != turned
        for w, ring in self.rings.items():
            around = [self.children[i] for i in turned_ring(ring, large.get(w, 0), turned)]
            if w == self.u:
                self.round_u = around
            elif w == self.v:
                self.round_v = around
            else:
                inner[w] = around


def embedded_skeleton(
    nodes: Sequence[MarkedNode], cycle: bool, check: Callable[[], None]
) -> tuple[list[int], list[int], list[int]] | None:
    """With an edge for each node: the vertices in order of appearance, and a planar rotation."""
    ends = []
    node: MarkedNode
    for node in nodes:
        ends.append((node.u, node.v))
    vertices, dense = renumbered(ends)
    if not cycle:
        planarity = LeftRight(len(vertices), dense, check)
        if not planarity.test():
            return None
        rotation = planarity.embed()
        return vertices, rotation[0], rotation[1]
    memory = Memory()
    darts: int = 2 * len(dense)
    origin, both = ends_of(memory, len(vertices), dense, 0), memory.ints(len(vertices), 0)
    for dart in range(darts):
        both[origin[dart]] ^= dart
    return vertices, listed(origin, 0, darts), [both[origin[dart]] ^ dart for dart in range(darts)]


def first_rings(
    edge: MarkedNode, rest: MarkedNode | None, check: Callable[[], None]
) -> dict[int, list[int]]:
    """The edges round each vertex, with this leftmost one and the first choice in each node."""
    if rest is None:
        return {edge.u: [edge.edge], edge.v: [edge.edge]}
    inner = {edge.u: [edge, rest], edge.v: [rest, edge]}
    rest.mirrored = rest.u != edge.u
    pending = [rest]
    steps: int
    node: MarkedNode
    child: MarkedNode
    for steps, node in enumerate(pending, 1):
        if not steps & STRIDE:
            check()
        node.take_first_choice(inner)
        for child in node.children:
            if child.children:
                pending.append(child)
    return {w: _edges_round(w, ring) for w, ring in inner.items()}


def _edges_round(w: int, ring: list[MarkedNode]) -> list[int]:
    stack, edges = list(ring), []
    node: MarkedNode
    while stack:
        node = stack.pop()
        if node.children:
            stack.extend(node.round_u if w == node.u else node.round_v)
        else:
            edges.append(node.edge)
    edges.reverse()
    return edges
