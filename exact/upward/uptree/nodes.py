"""Nodes, the choices that they offer, and the embedding that a choice in each gives."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import factorial

from uplanar.graph.plane.upward import Rings
from uplanar.graph.spqr import real_edges
from uplanar.runtime.limits import Deadline

from ..kernel import BOTH as BOTH
from ..kernel import CAP as CAP
from ..kernel import EDGE as EDGE
from ..kernel import enter_layout, turned_ring


@dataclass(slots=True)
class Layout:
    """One upward embedding of a skeleton."""

    flipped: bool  # whether it reverses the node's rings
    top_left: list[bool]  # for each handed child, when not flipped
    large: dict[int, int]  # for each sink, the place in its ring that follows its large angle


@dataclass(slots=True, eq=False)
class Node:
    kind: str  # Q, S, P or R
    u: int
    v: int
    marker: str
    into_v: int  # how many of its edges enter v
    handed: bool = False
    edge: int = -1  # of a Q-node
    children: Sequence[Node] = ()
    # For S and R, the children at each vertex, clockwise; at a pole, from the parent on.
    rings: dict[int, list[int]] = field(default_factory=dict)
    layouts: Sequence[Layout] = ()

    @property
    def choices(self) -> int:
        return factorial(len(self.children)) if self.kind == "P" else len(self.layouts) or 1

    def ring(self, w: int, layout: Layout, mirrored: bool) -> list[int]:
        return turned_ring(self.rings[w], layout.large.get(w, 0), layout.flipped != mirrored)

    def sides(self, choice: Choice, mirrored: bool) -> list[bool]:
        """Whether each child is mirrored."""
        if isinstance(choice, Layout):
            turned = choice.flipped != mirrored
            return [c.handed and left != turned for c, left in zip(self.children, choice.top_left)]
        if self.marker == CAP:
            return [mirrored != (child.u != self.u) for child in self.children]
        # Caps open towards the one child that is not a cap.
        sides = [False] * len(choice)
        left = True
        for i in choice:
            child = self.children[i]
            left = left and child.marker == CAP
            sides[i] = child.handed and left == (child.u == self.u)
        return sides


@dataclass(slots=True)
class Root:
    """The leftmost edge, and the rest of the graph unless that edge is all there is."""

    edge: Node
    rest: Node | None

    def nodes(self) -> list[Node]:
        """Parents first, without the Q-nodes."""
        order = [self.rest] if self.rest else []
        for node in order:
            order += (child for child in node.children if child.children)
        return order

    @property
    def mirrored(self) -> bool:
        return self.rest is not None and self.rest.u != self.edge.u


# A layout, or for a P-node its children from left to right as they really are.
Choice = Layout | Sequence[int]
Chooser = Callable[[Node, bool], Choice]


def rings_of(root: Root, choose: Chooser, deadline: Deadline) -> Rings:
    """``choose`` is asked once for each node, with whether it is mirrored."""
    top = [root.edge, root.rest] if root.rest else [root.edge]
    rings = {root.edge.u: top, root.edge.v: top[::-1]}
    fans: dict[tuple[Node, int], list[Node]] = {}
    pending = [(root.rest, root.mirrored)] if root.rest else []
    for node, mirrored in deadline.watch(pending):
        choice, children = choose(node, mirrored), node.children
        if isinstance(choice, Layout):
            enter_layout(node, choice, mirrored, rings, fans)
        else:
            fans[node, node.u] = [children[i] for i in choice]
            fans[node, node.v] = fans[node, node.u][::-1]
        pending += [
            pair for pair in zip(children, node.sides(choice, mirrored)) if pair[0].children
        ]
    return real_edges(rings, fans)
