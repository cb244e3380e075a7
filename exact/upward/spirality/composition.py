"""Parts of a block with their feasible sets, and the way back from a shape to an embedding."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

from uplanar.graph.plane.upward import Rings
from uplanar.graph.spqr import real_edges
from uplanar.runtime.limits import Deadline

from ..kernel import from_largest_angles
from .parallel import parallel, share_parallel
from .shapes import EITHER_EDGE, RISING_EDGE, Shape, Shapes, pad_edge, series, share_series

# Each child with the pole from which its shape is given, and the children round each vertex.
Plan = tuple[list[tuple["Component", int, Shape]], dict[int, list["Component"]]]


class Component(ABC):
    def __init__(self, u: int, v: int) -> None:
        self.u, self.v = u, v

    @property
    @abstractmethod
    def shapes(self) -> Shapes: ...

    @abstractmethod
    def plan(self, shape: Shape) -> Plan:
        """How it takes one of its shapes. Rings are clockwise, at a pole from the parent on."""

    def admits(self, shape: Shape) -> bool:
        return shape in self.shapes

    def seen_from(self, pole: int) -> Shapes:
        return self.shapes if pole == self.u else self.shapes.from_v


class Edge(Component):
    def __init__(self, u: int, v: int, edge: int, directed: bool) -> None:
        self.u, self.v, self.edge, self.directed = u, v, edge, directed

    @property
    def shapes(self) -> Shapes:
        return RISING_EDGE if self.directed else EITHER_EDGE

    def plan(self, shape: Shape) -> Plan:
        return [], {}


class Series(Component):
    def __init__(self, u: int, first: Component, second: Component) -> None:
        self._middle = first.u + first.v - u
        super().__init__(u, second.u + second.v - self._middle)
        self._parts = first, second
        self._sets = first.seen_from(u), second.seen_from(self._middle)
        self._shapes = series(*self._sets)

    @property
    def shapes(self) -> Shapes:
        return self._shapes

    def plan(self, shape: Shape) -> Plan:
        first, second = self._parts
        one, other = share_series(*self._sets, shape)
        shares = [(first, self.u, one), (second, self._middle, other)]
        return shares, {self.u: [first], self._middle: [first, second], self.v: [second]}


class Parallel(Component):
    def __init__(self, u: int, v: int, children: list[Component]) -> None:
        super().__init__(u, v)
        self._children = children
        self._sets = [child.seen_from(u) for child in children]
        self._shapes = parallel(self._sets)

    @property
    def shapes(self) -> Shapes:
        return self._shapes

    def plan(self, shape: Shape) -> Plan:
        shares = [(self._children[i], self.u, own) for i, own in share_parallel(self._sets, shape)]
        row = [child for child, _, _ in shares]
        return shares, {self.u: row, self.v: row[::-1]}


class OuterAngle(NamedTuple):
    """The outer face is left of ``edge`` as seen from ``pole``, with at least this angle there."""

    edge: int
    pole: int
    leaving: bool  # whether the edge rises from the pole
    outside: int

    @property
    def rest(self) -> Shape:
        """What the rest of the block must then look like from the pole (Lemma 12)."""
        return Shape(2 - self.outside, 2, int(not self.leaving), 0)


def realise(
    edge: Edge, rest: Component, angle: OuterAngle, deadline: Deadline
) -> tuple[Rings, set[int]]:
    """The upward embedding with this outer angle, and the undirected edges that it turns round."""
    pole, outside = angle.pole, angle.outside
    turned = {edge.edge} if (edge.u == pole) != angle.leaving else set()
    rings: dict[int, list[Component]] = {edge.u: [edge, rest], edge.v: [edge, rest]}
    fans: dict[tuple[Component, int], list[Component]] = {}
    # Each edge's first end, and the parts of the four angles beside it that it claims.
    claims: dict[int, tuple[int, tuple[int, ...]]] = {edge.edge: (pole, (outside, 0, 0, 0))}
    pending = [(rest, pole, angle.rest)]
    for part, start, shape in pending:
        shape = shape if start == part.u else shape.from_v()
        if type(part) is Edge:
            falls, padding = pad_edge(shape)
            claims[part.edge] = part.u, padding
            if falls:
                turned.add(part.edge)
            continue
        deadline.check()
        shares, around = part.plan(shape)
        pending += shares
        for w, ring in around.items():
            if w == part.u or w == part.v:
                fans[part, w] = ring
            else:
                rings[w] = ring
    return from_largest_angles(real_edges(rings, fans), claims), turned
