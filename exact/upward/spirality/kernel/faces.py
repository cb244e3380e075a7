"""Which faces of an R-node's skeleton may still be the outer one."""

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE

from .composition import Q_NODE, PertinentGraph
from .offsets import Offsets
from .shapes import RISING_EDGE


class OuterFaces:
    """An outer face has a source and a sink of the block on it: its lowest and its highest vertex.

    It is no face beside an edge that has failed as the root, either. So most edges need no trial.
    """

    memory: Memory
    # Of each vertex: 1 if it can be a source, plus 2 if it can be a sink.
    extreme: Ints
    face_of: Ints  # each side of each edge, once its skeleton has been entered
    closed: Ints
    faces: int

    def __init__(self, n: int, leaves: list[PertinentGraph]) -> None:
        self.memory = memory = Memory()
        self.extreme, self.faces = memory.ints(n, 3), 0
        # The skeletons have at most 3 m edges in all, and fewer faces than edges.
        self.face_of, self.closed = (
            memory.ints(2 * len(leaves), NONE),
            memory.ints(3 * len(leaves), 0),
        )
        edge: PertinentGraph
        for edge in leaves:
            if edge.shapes is RISING_EDGE:
                self.extreme[edge.u] &= 1
                self.extreme[edge.v] &= 2

    def rules_out(self, e: int) -> bool:
        left, right = self.face_of[2 * e], self.face_of[2 * e + 1]
        return left != NONE and self.closed[left] + self.closed[right] == 2

    def failed(self, e: int, rest: PertinentGraph) -> None:
        """The edge is on no outer face. ``rest`` is the R-node below it."""
        if self.face_of[2 * e] == NONE:
            self._enter(e, rest)
        self.closed[self.face_of[2 * e]] = self.closed[self.face_of[2 * e + 1]] = 1

    def _enter(self, root: int, rest: PertinentGraph) -> None:
        frame: Offsets = rest.skeleton.frame
        seen = self.memory.ints(frame.darts, 0)
        child: PertinentGraph
        for first in range(frame.darts):
            if seen[first]:
                continue
            found: int = 0
            dart = first
            while not seen[dart]:
                seen[dart] = 1
                child = rest if dart < 2 else rest.children[(dart >> 1) - 1]
                if dart < 2 or child.kind == Q_NODE:
                    self.face_of[2 * (root if dart < 2 else child.edge) + (dart & 1)] = self.faces
                    found |= self.extreme[child.u] | self.extreme[child.v]
                else:
                    found = 3  # the child may hold both
                dart = frame.following[dart ^ 1]
            self.closed[self.faces] = 0 if found == 3 else 1
            self.faces += 1
