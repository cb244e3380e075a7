"""Giving each source and sink its large angle; ``../fixed_embedding.py`` explains the flow."""

from collections.abc import Callable, Sequence
from typing import Any

from uplanar.graph.kernel.left_right import LeftRight
from uplanar.graph.kernel.saturation import UpwardPlane
from uplanar.runtime.native import Ints
from uplanar.runtime.native_arrays import NONE, STRIDE, counting, indices, root_of


def draw_embedded(
    n: int,
    origin: Sequence[int],
    following: Sequence[int],
    outer: Sequence[int],
    check: Callable[[], None],
) -> tuple[str, Any]:
    """For an acyclic digraph, with an angle of each prescribed outer face: one of three findings.

    - ``"drawn"``: the heights and the order of a witness.
    - ``"rotation"``: it is not planar, or not bimodal.
    - ``"component"``: the least vertex of one that has no large angles to fit, and whether its
      outer face was prescribed.
    """
    plane = UpwardPlane(n, origin, following, [True, False] * (len(origin) // 2), (), check)
    flow = AngleFlow(plane)
    if not flow.bimodal_and_planar():
        return "rotation", None
    failed = flow.assign(outer)
    if failed != NONE:
        return "component", (failed, flow.outer[failed] != NONE and not flow.chosen[failed])
    leftmost = plane.complete(flow.outer_angles())
    if leftmost == NONE:
        return "drawn", None
    return "drawn", (plane.heights(n), plane.order(leftmost, n, len(origin) // 2))


def draw_as_embedded(
    n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]
) -> tuple[str, Any]:
    """The same for the embedding that the planarity test finds, or else ``"not planar"``."""
    planarity = LeftRight(n, edges, check)
    if not planarity.test():
        return "not planar", None
    origin, following = planarity.embed()
    return draw_embedded(n, origin, following, (), check)


class AngleFlow:
    """Marks the large angles of the ``plane``. All components are worked on together.

    A face is known by its first angle, and a component by its least vertex.
    """

    plane: UpwardPlane
    component: Ints  # of each vertex
    outer: Ints  # the outer face of each component
    chosen: Ints  # whether that was chosen here
    face_of: Ints
    room: Ints  # how many more large angles each face takes
    some_angle: Ints  # of each vertex
    held: Ints  # the large angle of each
    free: Ints  # the sources and sinks that have none yet
    waiting: int  # their number
    # The searches, of which one starts from each free vertex.
    phase: int
    seen: Ints  # the last phase to reach each face
    came: Ints  # and the angle by which it did
    queue: Ints
    start_of: Ints  # each vertex's search
    queued: int

    def __init__(self, plane: UpwardPlane) -> None:
        self.plane = plane
        memory, n, darts = plane.memory, plane.n, plane.darts
        self.component = counting(memory, n)
        for dart in range(0, darts, 2):
            u = root_of(self.component, plane.origin[dart])
            v = root_of(self.component, plane.origin[dart + 1])
            self.component[max(u, v)] = min(u, v)
        for v in range(n):
            self.component[v] = self.component[self.component[v]]
        self.outer, self.chosen = memory.ints(n, NONE), memory.ints(n, 0)
        self.face_of, self.room = memory.ints(darts, NONE), memory.ints(darts, 0)
        self.some_angle, self.held = memory.ints(n, NONE), memory.ints(n, NONE)
        self.free, self.start_of = memory.ints(n, 0), memory.ints(n, 0)
        self.seen, self.came = memory.ints(darts, 0), memory.ints(darts, 0)
        self.queue = memory.ints(darts + n, 0)  # a phase enters each face once
        self.waiting = self.phase = self.queued = 0

    def bimodal_and_planar(self) -> bool:
        """Also finds the faces, the sources and the sinks. Call it once, and first."""
        plane = self.plane
        origin, following = plane.origin, plane.following
        flat = plane.memory.ints(plane.n, 0)
        euler: int = -(plane.darts >> 1)
        for first in range(plane.darts):
            self.some_angle[origin[first]] = first
            flat[origin[first]] += (first ^ following[first]) & 1
            if self.face_of[first] == NONE:
                switches: int = 0
                angle = first
                while self.face_of[angle] == NONE:
                    self.face_of[angle] = first
                    switches += 1 - ((angle ^ following[angle]) & 1)
                    angle = following[angle] ^ 1
                self.room[first] = (switches >> 1) - 1
                euler += 1
        for v in range(plane.n):
            if flat[v] > 2:
                return False
            if self.some_angle[v] != NONE:
                euler += -1 if self.component[v] == v else 1
                if not flat[v]:
                    self.free[self.waiting] = v
                    self.waiting += 1
        return euler == 0  # no component's sum is above 2, so none is below

    def assign(self, outer: Sequence[int]) -> int:
        """Returns the first component for which there is no way, or -1."""
        plane = self.plane
        given = indices(plane.memory, outer, plane.darts, 0)
        for i in range(len(outer)):
            self._open(self.face_of[given[i]], 0)
        self._maximise()
        failed = self._unfilled()
        # Where every inner share is met, two vertices are left, which need a face that both reach.
        self._start_phase()
        done: int = 0
        while done < self.queued:
            v = self.queue[done]
            done += 1
            angle = self.some_angle[v]
            while self.outer[self.component[v]] == NONE:
                face = self.face_of[angle]
                if self.seen[face] != self.phase:
                    self._enter(angle)
                elif self.start_of[plane.origin[self.came[face]]] != self.start_of[v]:
                    self._open(face, 1)
                angle = plane.following[angle]
                if angle == self.some_angle[v]:
                    break
        self._maximise()
        for i in range(self.waiting):
            failed = min(failed, self.component[self.free[i]])
        return failed if failed < plane.n else NONE

    def outer_angles(self) -> list[int]:
        return [self.outer[v] for v in range(self.plane.n) if self.outer[v] != NONE]

    def _open(self, face: int, chosen: int) -> None:
        """Make it the outer face, unless its component has one."""
        own = self.component[self.plane.origin[face]]
        if self.outer[own] == NONE:
            self.outer[own], self.chosen[own] = face, chosen
            self.room[face] += 2

    def _unfilled(self) -> int:
        """The first component in which some face lacks a large angle, or ``n``."""
        first = self.plane.n
        for face in range(self.plane.darts):
            if self.room[face]:
                first = min(first, self.component[self.plane.origin[face]])
        return first

    def _start_phase(self) -> None:
        self.phase += 1
        self.queued = self.waiting
        for i in range(self.waiting):
            self.queue[i] = self.start_of[self.free[i]] = self.free[i]

    def _enter(self, entry: int) -> None:
        """The search goes on to the vertices whose large angles are in this angle's face."""
        plane, angle = self.plane, entry
        self.seen[self.face_of[entry]], self.came[self.face_of[entry]] = self.phase, entry
        while True:
            if plane.large[angle]:
                self.start_of[plane.origin[angle]] = self.start_of[plane.origin[entry]]
                self.queue[self.queued] = plane.origin[angle]
                self.queued += 1
            angle = plane.following[angle] ^ 1
            if angle == entry:
                return

    def _maximise(self) -> None:
        """In each phase, search from every free vertex at once, and augment where that can."""
        before = NONE
        while 0 < self.waiting != before:
            self._start_phase()
            done: int = 0
            while done < self.queued:
                v = self.queue[done]
                if not done & STRIDE and self.plane.darts > STRIDE:
                    self.plane.check()
                done += 1
                if self.held[self.start_of[v]] == NONE:
                    self._advance(v)
            before, self.waiting = self.waiting, 0
            for i in range(before):
                if self.held[self.free[i]] == NONE:
                    self.free[self.waiting] = self.free[i]
                    self.waiting += 1

    def _advance(self, v: int) -> None:
        plane, face_of, room = self.plane, self.face_of, self.room
        first = best = self.some_angle[v]
        angle = plane.following[first]
        while angle != first:
            if room[face_of[angle]] > room[face_of[best]]:
                best = angle
            angle = plane.following[angle]
        if room[face_of[best]] > 0:
            room[face_of[best]] -= 1
            while True:  # each vertex on the path makes room for the one before
                left = self.held[plane.origin[best]]
                self.held[plane.origin[best]], plane.large[best] = best, 1
                if left == NONE:
                    return
                plane.large[left] = 0
                best = self.came[face_of[left]]
        while True:
            if self.seen[face_of[angle]] != self.phase:
                self._enter(angle)
            angle = plane.following[angle]
            if angle == first:
                return
