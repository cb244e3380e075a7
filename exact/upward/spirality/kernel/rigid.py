"""The feasible set of an R-node, from the bearings of its embedded skeleton.

Where propagation leaves a choice open, the caller's search makes it.
"""

from collections.abc import Callable
from typing import Any

from uplanar.runtime.native import Ints
from uplanar.runtime.native_arrays import NONE

from .offsets import Offsets
from .propagation import Bounds, Propagation
from .shapes import NO_SHAPE, Shape, Shapes, mirrored, widened

# An `outer_faces.RigidSearch`, which the kernel cannot import.
Searcher = Any


class RigidSkeleton:
    """Edge 0 is the parent, from u to v. ``children`` has the others' sets, from their u."""

    searcher: Searcher
    children: list[Shapes]
    frame: Offsets
    propagation: Propagation
    turn: int  # of the left path, less the difference between the bearings at its ends
    shares: dict[Shape, list[Shape] | None]

    def __init__(
        self,
        frame: Offsets,
        children: list[Shapes],
        searcher: Searcher,
        check: Callable[[], None],
    ) -> None:
        self.frame, self.children, self.searcher = frame, children, searcher
        self.propagation = Propagation(frame, [child.table() for child in children], check)
        self.turn = 1 + frame.round_to(1)
        self.shares = {}

    def feasible(self) -> Shapes:
        known: Shapes = NO_SHAPE
        at_u: int
        at_v: int
        falls: int
        for at_u in range(3):
            for falls in range(2):
                start = self._start(at_u, falls)
                if start is None:
                    continue
                least, most = start.low[self.frame.previous[1]], start.high[1]
                for at_v in range(3):
                    for bearing in range(least, most + at_v + 1):
                        turn = bearing + self.turn - falls
                        new: bool = not known.has(at_u, at_v, falls, turn)
                        if new and self._finish(start, at_v, bearing):
                            known = widened(known, (at_u, at_v, falls, turn))
        return known

    def admits(self, shape: Shape) -> bool:
        return self.share(shape) is not None or self.share(mirrored(shape)) is not None

    def share(self, shape: Shape) -> list[Shape] | None:
        """A shape for each child that gives this embedding of the skeleton the one asked for."""
        if shape not in self.shares:
            at_u, at_v, falls, turn = shape
            start = self._start(at_u, falls)
            found = None if start is None else self._finish(start, at_v, turn - self.turn + falls)
            self.shares[shape] = self.propagation.shapes(found) if found else None
        return self.shares[shape]

    def _start(self, at_u: int, falls: int) -> Bounds | None:
        return self.propagation.fix([(0, falls), (self.frame.previous[0], falls + at_u)], None)

    def _finish(self, start: Bounds, at_v: int, left_v: int) -> list[int] | None:
        corners = [(1, left_v - at_v), (self.frame.previous[1], left_v)]
        bounds = self.propagation.fix(corners, start)
        if bounds is None:
            return None
        if self.propagation.unsatisfied(bounds) == NONE and not self.searcher.takes_all:
            return bounds.lowest()
        found: list[int] | None = self.searcher.bearings(self.propagation, self.children, bounds)
        return found

    def children_round(self, dart: int) -> list[int]:
        """Clockwise from this dart on, by their places in the list."""
        following: Ints = self.frame.following
        ring = []
        at = dart
        while True:
            if at > 1:
                ring.append((at >> 1) - 1)
            at = following[at]
            if at == dart:
                return ring
